"""A wrong claim, against which each explanation is tested."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from sympy import Expr, S

from beamsym.studies.checking.claimed_value import ClaimedValue
from beamsym.studies.checking.matching import Grade, match
from beamsym.studies.checking.questions import Question
from beamsym.studies.checking.right_answer import RightAnswer

# A number with few digits is within its rounding of too many things to prove a diagnosis.
ROUNDING = Decimal("0.005")
_ON_THE_WAY = Decimal("0.001")


@dataclass(frozen=True)
class WrongClaim:
    """A wrong claim, and the answer in the same terms."""

    question: Question
    amount: ClaimedValue
    answer: RightAnswer
    direction: str | None

    def is_(self, answer: RightAnswer, factor: Expr | int = 1, loosely: bool = False) -> bool:
        """Whether the claim is surely `factor` times this answer or, `loosely`, may well be."""
        if loosely:
            return bool(
                match(self.amount.times(1 / S(factor)), answer, ROUNDING, prove=False).grade
            )
        found = match(self.amount.times(1 / S(factor)), answer, _ON_THE_WAY, prove=False)
        if found.grade == Grade.NEAR:
            return self.amount.is_number and self._digits >= 3
        tight = found.ratio is None or abs(found.ratio - 1) <= ROUNDING
        return bool(found.grade and tight)

    def has_size_of(self, answer: RightAnswer, factor: Expr | int = 1) -> bool:
        """The same, but of either sign where the claim names no direction."""
        return self.is_(answer, factor) or (not self.direction and self.is_(answer, -factor))

    @property
    def any_dimension(self) -> bool:
        """Whether it is a formula, which cannot equal a quantity of another kind by chance."""
        given = self.question.layout.already_in
        return not (self.amount.is_numeric or self.amount.source.written.has(*given))

    @property
    def _digits(self) -> int:
        return max((figure.digits for figure in self.amount.source.figures), default=0)

    @cached_property
    def ratio(self) -> Decimal | None:
        return match(self.amount, self.answer, Decimal(0), prove=False).ratio
