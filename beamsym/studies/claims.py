"""Judging all of one problem's claims, and each as a report gives it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from beamsym.errors import InputError
from beamsym.model.tables import InputTable
from beamsym.notation.claims import claim_text
from beamsym.printing.house import Style
from beamsym.render.inline import text_of
from beamsym.studies.checking.judge_claim import judge
from beamsym.studies.checking.questions import SolvedProblem
from beamsym.studies.checking.verdict import Verdict, unreadable
from beamsym.studies.checking.wording import expected_lines
from beamsym.studies.engine import Engine

_FIELDS = ("file", "quantity", "claimed", "read_as", "expected", "verdict", "hint")
_LONGEST_QUOTE = 200


class JudgedClaim:
    """Its fields are those of `beamsym check --json`. Text that there is none of is empty."""

    def __init__(
        self,
        file: str | None,
        quantity: str,
        claimed: object,
        verdict: Verdict,
        style: Style,
        strict: bool,
    ) -> None:
        self.file = file
        self.quantity = quantity
        self.claimed = claim_text(claimed)
        self.read_as = text_of(verdict.reading, style)
        self.expected = "; ".join(expected_lines(verdict.questions))
        self.verdict: str = verdict.outcome
        self.hint = text_of(verdict.hint, style)
        self.passed = self.verdict == "correct" if strict else verdict.passes

    def to_dict(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _FIELDS}

    def __repr__(self) -> str:
        hint = f" {self.hint}" if self.hint else ""
        return f"<{self.quantity} = {self.claimed}: {self.verdict}.{hint}>"


def quoted(text: str) -> str:
    """A user's text on one line, with nothing in it that a terminal would act on."""
    plain = "".join(c if c.isprintable() else " " if c.isspace() else "\ufffd" for c in text)
    return plain if len(plain) <= _LONGEST_QUOTE else plain[: _LONGEST_QUOTE - 3] + "..."


@dataclass(frozen=True)
class CheckedProblem:
    """Each claim as a report gives it, with the verdict that it was written from."""

    problem: Engine
    claims: dict[JudgedClaim, Verdict]
    style: Style


def check_problem(
    problem: Engine, typed: Sequence[tuple[str, object]] | None, share: Decimal, strict: bool
) -> CheckedProblem:
    """The `typed` quantities and values or, with none, the claims in its file."""
    task, claims = problem.task, {}
    solved = SolvedProblem(
        task.solved, task.unknowns, problem.beam.layout, problem.solve_for, share
    )
    listed = [({"quantity": quantity, "value": value}, "claim") for quantity, value in typed or ()]
    for raw, key in problem.tables.items("claims") if typed is None else listed:
        quantity, claimed = "", raw
        try:
            entry = InputTable(raw, key)
            quantity, claimed = str(entry.get("quantity", "")).strip(), entry.get("value", "")
            entry.allow(("quantity", "value"))
            verdict = judge(solved, str(entry["quantity"]), entry["value"])
        except InputError as error:
            verdict = unreadable(InputError(f"in {error.key}: {error.message}"))
        claims[JudgedClaim(problem.file, quantity, claimed, verdict, solved.style, strict)] = (
            verdict
        )
    return CheckedProblem(problem, claims, solved.style)
