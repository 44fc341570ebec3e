"""Judging all of one problem's claims."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from beamsym.errors import InputError
from beamsym.model.tables import InputTable
from beamsym.printing.order import Style
from beamsym.studies.checking.judge_claim import judge
from beamsym.studies.checking.judged_claim import JudgedClaim
from beamsym.studies.checking.questions import SolvedProblem
from beamsym.studies.checking.verdict import Verdict, unreadable
from beamsym.studies.engine import Engine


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
