"""Whether a claim's numbers are the right ones, rounded.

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
from beamsym.notation.printed import Figure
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


@dataclass(frozen=True)
class _Play:
    """What half of a figure's last digit adds to the claim at each point."""

    figure: Figure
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
def is_rounded(amount: ClaimedValue, trial: SideBySide) -> bool:
    plays = [play for play in _plays(amount, trial) if _may_be_rounded(play, amount)]
    moves = _fit(plays, trial)
    return moves is not None and all(map(_Play.allows, plays, moves))


@precise
def misprints(amount: ClaimedValue, trial: SideBySide) -> list[Misprint] | None:
    """The coefficients that are off by more than rounding; None if something else is wrong."""
    if not amount.may_be_rounded:
        return None
    plays = [p for p in _plays(amount, trial) if p.is_linear]
    plays = [play for play in plays if play.figure.is_decimal or amount.is_numeric]
    moves = _fit(plays, trial)
    if moves is None:
        return None
    found = []
    for play, move in zip(plays, moves, strict=True):
        size, slack = evaluate(play.figure.size), evaluate(play.figure.slack)
        if abs(move) > _TIE - 1 and not (_may_be_rounded(play, amount) and play.allows(move)):
            needed = size + move * slack
            found.append(
                Misprint(size, needed if abs(needed) > _NOTHING_LEFT * size else Decimal(0))
            )
    return found


def _may_be_rounded(play: _Play, amount: ClaimedValue) -> bool:
    """An integer must be the number itself, and not the 2 of √2, 2π, 1/2EI or 2wL."""
    if play.figure.is_decimal:
        return True
    if not (amount.is_numeric and play.is_linear):
        return False
    if not amount.is_number:
        return play.figure.digits >= _DIGITS_OF_A_ROUNDED_INTEGER
    written = amount.source.written
    number = written.as_independent(*written.free_symbols, as_Add=False)[0]
    return len(amount.source.figures) == 1 and bool(number.is_Rational)


@precise
def is_out_of_reach(amount: ClaimedValue, trial: SideBySide, tolerance: Decimal) -> bool:
    """A quick look at the worst point: whether no rounding or tolerance could mend it there."""
    if not amount.may_be_rounded:
        return True
    gaps = [abs(gap) for gap in change(trial.right, trial.claimed)]
    k = gaps.index(max(gaps))
    worst = SideBySide([trial.points[k]], [trial.claimed[k]], [trial.right[k]])
    reach = Decimal(0)
    for figure in amount.source.figures:
        if figure.slack:
            steps = 1 + tolerance * evaluate(figure.size / figure.slack)
            with suppress(ArithmeticError):
                reach += steps * max(abs(own) for (own,) in _effects(figure, amount, worst))
    return gaps[k] > 3 * reach


@precise
def largest_term(amount: ClaimedValue, trial: SideBySide) -> Decimal:
    """Roughly, the size of the largest term that a printed number multiplies."""
    few = SideBySide(trial.points[::_EVERY], trial.claimed[::_EVERY], trial.right[::_EVERY])
    sizes = [Decimal(0)]
    for figure in amount.source.figures:
        if figure.slack and figure.is_decimal:
            with suppress(ArithmeticError):
                rise = _effects(figure, amount, few)[1]
                sizes.append(max(map(abs, rise)) * evaluate(figure.size / figure.slack))
    return max(sizes)


def _effects(figure: Figure, amount: ClaimedValue, trial: SideBySide) -> list[Column]:
    """What lowering and raising a figure by half of its last digit add to the claim."""
    ends = map(amount.convert, figure.ends)
    return [change(heights(amount.factor * end, trial.points), trial.claimed) for end in ends]


def _plays(amount: ClaimedValue, trial: SideBySide) -> list[_Play]:
    """The figures that are each the only number in some term. A product of numbers is exact."""
    plays = []
    for figure in amount.source.figures:
        try:
            fall, rise = _effects(figure, amount, trial)
        except ArithmeticError:
            continue
        ratio = common_ratio(fall, rise)
        if any(rise) and ratio is not None and ratio < 0:
            plays.append(_Play(figure, rise, ratio))
    return [
        play
        for play in plays
        if play.figure.slack
        and sum(common_ratio(play.rise, other.rise) is not None for other in plays) == 1
    ]


def _fit(plays: Sequence[_Play], trial: SideBySide) -> Column | None:
    """The multiple of each play's rise that makes the claim right, if there are any."""
    if not plays:
        return None
    rows, claimed, right = [], trial.claimed, trial.right
    for k, gap in enumerate(change(right, claimed)):
        row = [*(play.rise[k] for play in plays), gap]
        if size := max(abs(claimed[k]), abs(right[k]), *map(abs, row)):
            rows.append([str(entry / size) for entry in row])
    with mpmath.workdps(2 * DIGITS):
        whole = mpmath.matrix([list(map(mpmath.mpf, row)) for row in rows])
        rises, gaps = whole[:, : len(plays)], whole[:, len(plays)]
        # The slight stiffening picks the least moves where several sets of them would do.
        normal = rises.T * rises + mpmath.eye(len(plays)) * mpmath.mpf(10) ** -(DIGITS + 10)
        moves = mpmath.lu_solve(normal, rises.T * gaps)
        if mpmath.norm(rises * moves - gaps, "inf") > mpmath.mpf(str(DUST)):
            return None
        return [Decimal(str(move)) for move in moves]


_STEPS = 24
# The first and the last are a hair inside the stretch, since a curve may jump at its ends.
_SHARES = [Decimal("1e-9"), *(Decimal(k) / _STEPS for k in range(1, _STEPS)), 1 - Decimal("1e-9")]


@precise
def relative_error(amount: ClaimedValue, answer: RightAnswer) -> Decimal:
    """The largest error over the largest value.

    Sets of the symbols' values differ in scale, so each is taken over the claim's largest term.
    A formula whose terms cancel for some of them is then not blamed for that.
    """
    errors, values = [], []
    for trial, beside in _trials(amount, answer):
        largest = max(map(abs, (*trial.right, *beside)))
        if scale := max(largest, largest_term(amount, trial)):
            errors.append(max(map(abs, change(trial.claimed, trial.right))) / scale)
            values.append(largest / scale)
    return max(errors) / max(values)


def _trials(amount: ClaimedValue, answer: RightAnswer) -> Iterator[tuple[SideBySide, Column]]:
    """For each set of the symbols' values, the whole claim, and the curve's values beside it."""
    if answer.cases[0].branch.stretch is None:
        for case in answer.cases:
            for point in case.points:
                own = [point]
                yield SideBySide(own, heights(amount.value, own), heights(case.value, own)), []
        return
    varies = not amount.is_numeric
    for point in answer.cases[0].points[: None if varies else 1]:
        points, right = _along([case.branch for case in answer.cases], point)
        yield (
            SideBySide(points, heights(amount.value, points), right),
            _along(answer.beside, point)[1],
        )


def _along(pieces: Sequence[Branch], point: Point) -> tuple[list[Point], Column]:
    points, values = [], []
    for piece in pieces:
        start, end = (evaluate(at, point) for at in piece.stretch or ())
        own: list[Point] = [{**point, x: start + (end - start) * share} for share in _SHARES]
        points += own
        values += heights(piece.value, own)
    return points, values
