"""Whether a claim's numbers are the right ones, rounded, and how large an error that leaves.

Each printed number may really be anything within half of its last digit. The claim is right to
its digits if some such numbers make it equal to the answer at every point.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

import mpmath

from beamsym.algebra.numeric import DIGITS, Point, evaluate, precise
from beamsym.notation.printed import PrintedNumber
from beamsym.notation.symbols import x
from beamsym.solver.quantities import Branch
from beamsym.studies.checking.claimed_value import ClaimedValue
from beamsym.studies.checking.right_answer import (
    DUST,
    Column,
    RightAnswer,
    SideBySide,
    change,
    common_ratio,
    heights,
)

# In a curve, an integer with fewer digits than this is taken to be meant exactly.
_DIGITS_OF_A_ROUNDED_INTEGER = 3
_NOTHING_LEFT = Decimal("1e-12")
_EVERY = 6
_TIE = 1 + Decimal("1e-18")
_STEPS = 24
# The first and the last are a hair inside the stretch, since a curve may jump at its ends.
_SHARES = [Decimal("1e-9"), *(Decimal(k) / _STEPS for k in range(1, _STEPS)), 1 - Decimal("1e-9")]


@dataclass(frozen=True)
class _Leeway:
    """What half of a figure's last digit adds to the claim at each point."""

    figure: PrintedNumber
    rise: Column
    fall: Decimal  # what lowering it adds, as a (negative) multiple of `rise`

    @property
    def is_linear(self) -> bool:
        """Whether it multiplies its term, and is not a divisor or under a root."""
        return abs(self.fall + 1) <= DUST

    def allows(self, move: Decimal) -> bool:
        return self.fall * _TIE <= move <= _TIE


@dataclass(frozen=True)
class Misprint:
    """A coefficient of a sum, and what it has to be."""

    printed: Decimal
    needed: Decimal


@precise
def is_rounded(claim: ClaimedValue, both: SideBySide) -> bool:
    leeways = [leeway for leeway in _leeways(claim, both) if _may_be_rounded(leeway, claim)]
    moves = _fit(leeways, both)
    return moves is not None and all(map(_Leeway.allows, leeways, moves))


@precise
def misprints(claim: ClaimedValue, both: SideBySide) -> list[Misprint] | None:
    """The coefficients that are off by more than rounding; None if something else is wrong."""
    if not claim.may_be_rounded:
        return None
    leeways = [p for p in _leeways(claim, both) if p.is_linear]
    leeways = [leeway for leeway in leeways if leeway.figure.is_decimal or claim.is_numeric]
    moves = _fit(leeways, both)
    if moves is None:
        return None
    found = []
    for leeway, move in zip(leeways, moves, strict=True):
        size, slack = evaluate(leeway.figure.size), evaluate(leeway.figure.slack)
        if abs(move) > _TIE - 1 and not (_may_be_rounded(leeway, claim) and leeway.allows(move)):
            needed = size + move * slack
            found.append(
                Misprint(size, needed if abs(needed) > _NOTHING_LEFT * size else Decimal(0))
            )
    return found


def _may_be_rounded(leeway: _Leeway, claim: ClaimedValue) -> bool:
    """An integer must be the number itself, and not the 2 of √2, 2π, 1/2EI or 2wL."""
    if leeway.figure.is_decimal:
        return True
    if not (claim.is_numeric and leeway.is_linear):
        return False
    if not claim.is_number:
        return leeway.figure.digits >= _DIGITS_OF_A_ROUNDED_INTEGER
    written = claim.written
    number = written.as_independent(*written.free_symbols, as_Add=False)[0]
    return len(claim.source.figures) == 1 and bool(number.is_Rational)


@precise
def is_out_of_reach(claim: ClaimedValue, both: SideBySide, tolerance: Decimal) -> bool:
    """A quick look at the worst point: whether no rounding or tolerance could mend it there."""
    if not claim.may_be_rounded:
        return True
    gaps = [abs(gap) for gap in change(both.right, both.claimed)]
    k = gaps.index(max(gaps))
    worst = SideBySide([both.points[k]], [both.claimed[k]], [both.right[k]])
    reach = Decimal(0)
    for figure in claim.source.figures:
        if figure.slack:
            steps = 1 + tolerance * evaluate(figure.size / figure.slack)
            with suppress(ArithmeticError):
                reach += steps * max(abs(effect) for (effect,) in _effects(figure, claim, worst))
    return gaps[k] > 3 * reach


@precise
def _largest_term(claim: ClaimedValue, both: SideBySide) -> Decimal:
    """Roughly, the size of the largest term that a printed number multiplies."""
    few = SideBySide(both.points[::_EVERY], both.claimed[::_EVERY], both.right[::_EVERY])
    sizes = [Decimal(0)]
    for figure in claim.source.figures:
        if figure.slack and figure.is_decimal:
            with suppress(ArithmeticError):
                rise = _effects(figure, claim, few)[1]
                sizes.append(max(map(abs, rise)) * evaluate(figure.size / figure.slack))
    return max(sizes)


def _effects(figure: PrintedNumber, claim: ClaimedValue, both: SideBySide) -> list[Column]:
    """What lowering and raising a figure by half of its last digit add to the claim."""
    ends = map(claim.convert, figure.ends)
    return [change(heights(claim.factor * end, both.points), both.claimed) for end in ends]


def _leeways(claim: ClaimedValue, both: SideBySide) -> list[_Leeway]:
    """The figures that are each the only number in some term. A product of numbers is exact."""
    leeways = []
    for figure in claim.source.figures:
        try:
            fall, rise = _effects(figure, claim, both)
        except ArithmeticError:
            continue
        ratio = common_ratio(fall, rise)
        if any(rise) and ratio is not None and ratio < 0:
            leeways.append(_Leeway(figure, rise, ratio))
    return [
        leeway
        for leeway in leeways
        if leeway.figure.slack
        and sum(common_ratio(leeway.rise, other.rise) is not None for other in leeways) == 1
    ]


def _fit(leeways: Sequence[_Leeway], both: SideBySide) -> Column | None:
    """The multiple of each leeway's rise that makes the claim right, if there are any."""
    if not leeways:
        return None
    rows, claimed, right = [], both.claimed, both.right
    for k, gap in enumerate(change(right, claimed)):
        row = [*(leeway.rise[k] for leeway in leeways), gap]
        if size := max(abs(claimed[k]), abs(right[k]), *map(abs, row)):
            rows.append([str(entry / size) for entry in row])
    with mpmath.workdps(2 * DIGITS):
        whole = mpmath.matrix([list(map(mpmath.mpf, row)) for row in rows])
        rises, gaps = whole[:, : len(leeways)], whole[:, len(leeways)]
        # The slight stiffening picks the least moves where several sets of them would do.
        normal = rises.T * rises + mpmath.eye(len(leeways)) * mpmath.mpf(10) ** -(DIGITS + 10)
        moves = mpmath.lu_solve(normal, rises.T * gaps)
        if mpmath.norm(rises * moves - gaps, "inf") > mpmath.mpf(str(DUST)):
            return None
        return [Decimal(str(move)) for move in moves]


@precise
def relative_error(claim: ClaimedValue, answer: RightAnswer) -> Decimal:
    """The largest error over the largest value.

    Sets of the symbols' values differ in scale, so each is taken over the claim's largest term.
    A formula whose terms cancel for some of them is then not blamed for that.
    """
    errors, values = [], []
    for both, beside in _by_values(claim, answer):
        largest = max(map(abs, (*both.right, *beside)))
        if scale := max(largest, _largest_term(claim, both)):
            errors.append(max(map(abs, change(both.claimed, both.right))) / scale)
            values.append(largest / scale)
    return max(errors) / max(values)


def _by_values(claim: ClaimedValue, answer: RightAnswer) -> Iterator[tuple[SideBySide, Column]]:
    """For each set of the symbols' values, the whole claim, and the curve's values beside it."""
    if answer.cases[0].branch.stretch is None:
        for case in answer.cases:
            for point in case.points:
                mine, right = heights(claim.value, [point]), heights(case.value, [point])
                yield SideBySide([point], mine, right), []
        return
    varies = not claim.is_numeric
    for point in answer.cases[0].points[: None if varies else 1]:
        points, right = _along([case.branch for case in answer.cases], point)
        yield (
            SideBySide(points, heights(claim.value, points), right),
            _along(answer.beside, point)[1],
        )


def _along(pieces: Sequence[Branch], point: Point) -> tuple[list[Point], Column]:
    points, values = [], []
    for piece in pieces:
        start, end = (evaluate(at, point) for at in piece.stretch or ())
        inside: list[Point] = [{**point, x: start + (end - start) * share} for share in _SHARES]
        points += inside
        values += heights(piece.value, inside)
    return points, values
