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
    claim: ClaimedValue
    answer: RightAnswer
    direction: str | None

    @property
    def signs(self) -> tuple[int, ...]:
        """A claim that names no direction may follow the opposite convention."""
        return (1,) if self.direction else (1, -1)

    @cached_property
    def formula(self) -> Expr:
        """With the signs that it was written with, whichever direction it names."""
        return self.claim.factor * self.claim.value

    @cached_property
    def right(self) -> RightAnswer:
        """The answer along that direction."""
        return self.answer.changed(lambda value: self.claim.factor * value)

    def is_(self, answer: RightAnswer, factor: Expr | int = 1) -> bool:
        """Whether the claim is surely `factor` times this answer."""
        found = match(self.claim.times(1 / S(factor)), answer, _ON_THE_WAY, prove=False)
        if found.grade == Grade.NEAR:
            return self.claim.is_number and any(f.digits >= 3 for f in self.claim.source.figures)
        tight = found.ratio is None or abs(found.ratio - 1) <= ROUNDING
        return bool(found.grade and tight)

    def has_size_of(self, answer: RightAnswer, factor: Expr | int = 1) -> bool:
        """The same, but of either sign where the claim names no direction."""
        return any(self.is_(answer, sign * factor) for sign in self.signs)

    @property
    def any_dimension(self) -> bool:
        """Whether it is a formula, which cannot equal a quantity of another kind by chance."""
        given = self.question.layout.already_in
        return not (self.claim.is_numeric or self.claim.written.has(*given))

    @cached_property
    def ratio(self) -> Decimal | None:
        return match(self.claim, self.answer, Decimal(0), prove=False).ratio
