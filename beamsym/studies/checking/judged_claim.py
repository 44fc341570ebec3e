"""One judged claim, as a report gives it."""

from __future__ import annotations

from typing import Any

from beamsym.notation.claims import claim_text
from beamsym.printing.order import Style
from beamsym.render.inline import text_of
from beamsym.studies.checking.verdict import Verdict
from beamsym.studies.checking.wording import expected_lines

_FIELDS = ("file", "quantity", "claimed", "read_as", "expected", "verdict", "hint")


class JudgedClaim:
    """Its fields are those of `beamsym check --json`. Text that there is none of is empty."""

    def __init__(
        self,
        file: str | None,
        quantity: str,
        claimed: object,
        ruling: Verdict,
        style: Style,
        strict: bool,
    ) -> None:
        self.file = file
        self.quantity = quantity
        self.claimed = claim_text(claimed)
        self.read_as = text_of(ruling.reading, style)
        self.expected = "; ".join(expected_lines(ruling.questions))
        self.verdict: str = ruling.outcome
        self.hint = text_of(ruling.hint, style)
        self.passed = self.verdict == "correct" if strict else ruling.passes

    def to_dict(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _FIELDS}

    def __repr__(self) -> str:
        hint = f" {self.hint}" if self.hint else ""
        return f"<{self.quantity} = {self.claimed}: {self.verdict}.{hint}>"
