"""How large an error a claim's rounding leaves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from decimal import Decimal

from beamsym.algebra.numeric import Point, evaluate, precise
from beamsym.notation.symbols import x
from beamsym.solver.quantities import Branch
from beamsym.studies.checking.amount import Amount, Column, Trial, change, heights
from beamsym.studies.checking.answer import Answer
from beamsym.studies.checking.rounding import largest_term

_STEPS = 24
# The first and the last are a hair inside the stretch, since a curve may jump at its ends.
_SHARES = [Decimal("1e-9"), *(Decimal(k) / _STEPS for k in range(1, _STEPS)), 1 - Decimal("1e-9")]


@precise
def relative_error(amount: Amount, answer: Answer) -> Decimal:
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


def _trials(amount: Amount, answer: Answer) -> Iterator[tuple[Trial, Column]]:
    """For each set of the symbols' values, the whole claim, and the curve's values beside it."""
    if answer.cases[0].branch.stretch is None:
        for case in answer.cases:
            for point in case.points:
                own = [point]
                yield Trial(own, heights(amount.value, own), heights(case.value, own)), []
        return
    varies = not amount.is_numeric
    for point in answer.cases[0].points[: None if varies else 1]:
        points, right = _along([case.branch for case in answer.cases], point)
        yield Trial(points, heights(amount.value, points), right), _along(answer.beside, point)[1]


def _along(pieces: Sequence[Branch], point: Point) -> tuple[list[Point], Column]:
    points, values = [], []
    for piece in pieces:
        start, end = (evaluate(at, point) for at in piece.stretch or ())
        own: list[Point] = [{**point, x: start + (end - start) * share} for share in _SHARES]
        points += own
        values += heights(piece.value, own)
    return points, values
