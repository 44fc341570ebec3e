"""How nearly a claimed value matches an answer: exactly, to its digits, or within a tolerance."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from enum import IntEnum

from beamsym.algebra.numeric import precise
from beamsym.notation.printed import SURE_DIGITS
from beamsym.studies.checking.claimed_value import ClaimedValue
from beamsym.studies.checking.identity import is_identical
from beamsym.studies.checking.right_answer import DUST, RightAnswer, SideBySide, change
from beamsym.studies.checking.rounding import (
    Misprint,
    is_out_of_reach,
    is_rounded,
    misprints,
    relative_error,
)

COARSEST = Decimal("0.05")  # the largest error that rounding excuses
_NOISE = Decimal(10) ** (1 - SURE_DIGITS)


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
    error: Decimal = Decimal(0)  # what is left where rounding, or the tolerance, explains it

    @property
    def is_too_coarse(self) -> bool:
        return not self.grade and bool(self.error)


def best(matches: Iterable[Match]) -> Match:
    return max(
        matches, key=lambda found: (found.grade, found.is_too_coarse), default=Match(Grade.APART)
    )


@precise
def match(
    claim: ClaimedValue, answer: RightAnswer, tolerance: Decimal, prove: bool = True
) -> Match:
    """Without `prove`, equal formulas are graded AGREED, which saves the algebra."""
    try:
        both = SideBySide.of(claim.value, answer)
        ratio = both.ratio
        if ratio is not None and abs(ratio - 1) <= DUST:
            proofs = {is_identical(claim.value, c, answer.facts) for c in answer.cases if prove}
            if False not in proofs:
                proved = proofs == {True} and not answer.untested
                return Match(Grade.IDENTICAL if proved else Grade.AGREED, ratio)
            return Match(Grade.APART)
        if not any(both.claimed) or not any(both.right):
            return Match(Grade.APART, ratio)
        return _inexact(claim, answer, both, tolerance)
    except ArithmeticError:
        return Match(Grade.APART)


def _inexact(
    claim: ClaimedValue, answer: RightAnswer, both: SideBySide, tolerance: Decimal
) -> Match:
    ratio = both.ratio
    if claim.source.has_noise and _is_noise(claim, answer, both):
        return Match(Grade.ROUNDED, ratio)
    hopeless = is_out_of_reach(claim, both, tolerance)
    rounded = not hopeless and is_rounded(claim, both)
    off: tuple[Misprint, ...] = ()
    if ratio is not None:
        near = abs(ratio - 1) <= tolerance + DUST
    else:
        # A sum whose coefficients were each rounded on the way has no single factor to be off by.
        off = () if hopeless or rounded else tuple(misprints(claim, both) or ())
        near = bool(off) and all(
            abs(m.printed - m.needed) <= tolerance * abs(m.needed) for m in off
        )
    if not (rounded or near):
        return Match(Grade.APART, ratio, off)
    # Each coefficient may be well rounded and their sum still far out, where they nearly cancel.
    error = abs(ratio - 1) if ratio and not answer.beside else relative_error(claim, answer)
    if rounded and error <= COARSEST + DUST:
        return Match(Grade.ROUNDED, ratio, error=error)
    fair = error <= max(COARSEST, tolerance) + DUST
    return Match(Grade.NEAR if fair else Grade.APART, ratio, off, error)


def _is_noise(claim: ClaimedValue, answer: RightAnswer, both: SideBySide) -> bool:
    """Whether it is as right as floating point leaves a sum, with stray terms such as 1e-15."""
    gap = max(map(abs, change(both.claimed, both.right)))
    hopeful = gap <= _NOISE * max(map(abs, both.right))
    return hopeful and relative_error(claim, answer) <= _NOISE
