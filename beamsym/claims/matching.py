"""How nearly a claimed value matches an answer: exactly, to its digits, or within a tolerance."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from enum import IntEnum

from beamsym.algebra.numeric import precise
from beamsym.claims.amount import DUST, Amount, Trial
from beamsym.claims.answer import Answer
from beamsym.claims.identity import is_identical
from beamsym.claims.rounding import Misprint, is_out_of_reach, is_rounded, misprints


class Grade(IntEnum):
    APART = 0
    NEAR = 1  # within the tolerance
    ROUNDED = 2  # right to its printed digits
    AGREED = 3  # equal at every point tried
    IDENTICAL = 4


@dataclass(frozen=True)
class Match:
    grade: Grade
    ratio: Decimal | None = None  # claimed over right, where that is one number throughout
    misprints: tuple[Misprint, ...] = ()  # where it is not, and only coefficients are off


@precise
def match(amount: Amount, answer: Answer, tolerance: Decimal, prove: bool = True) -> Match:
    """Without `prove`, equal formulas are graded AGREED, which saves the algebra."""
    try:
        trial = Trial.of(amount.value, answer)
        ratio = trial.ratio
        if ratio is not None and abs(ratio - 1) <= DUST:
            proofs = {is_identical(amount.value, c, answer.facts) for c in answer.cases if prove}
            if False not in proofs:
                return Match(Grade.IDENTICAL if proofs == {True} else Grade.AGREED, ratio)
            return Match(Grade.APART)
        if not any(trial.claimed) or not any(trial.right):
            return Match(Grade.APART, ratio)
        hopeless = is_out_of_reach(amount, trial, tolerance)
        if not hopeless and is_rounded(amount, trial):
            return Match(Grade.ROUNDED, ratio)
        if ratio is not None:
            return Match(Grade.NEAR if abs(ratio - 1) <= tolerance + DUST else Grade.APART, ratio)
        # A sum whose coefficients were each rounded on the way has no single factor to be off by.
        off = [] if hopeless else misprints(amount, trial) or []
    except ArithmeticError:
        return Match(Grade.APART)
    near = off and all(abs(m.printed - m.needed) <= tolerance * abs(m.needed) for m in off)
    return Match(Grade.NEAR if near else Grade.APART, None, tuple(off))
