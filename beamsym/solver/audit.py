"""A second look at each maximum, by walking along the curve.

It takes no derivative and finds no root, so it shares no fault with the search.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal

from sympy import cos, sin

from beamsym.algebra.numeric import Point, evaluate, evaluator, precise
from beamsym.errors import VerificationError
from beamsym.notation.symbols import x
from beamsym.solver.pieces import Piece

_STEPS_ON_A_POLYNOMIAL, _STEPS_ON_ANY_CURVE, _NARROWINGS = 16, 64, 20
_GOLDEN = Decimal("0.381966")
_INSET = Decimal("1e-26")  # since a taper's formula can be 0/0 at an end
_CLOSE = Decimal("1e-11")


@precise
def audit_maximum(
    pieces: Sequence[Piece], direction: int, point: Point, stated: tuple[Decimal, Decimal] | None
) -> None:
    """Raise unless the curve has the stated height at the stated place, and nowhere passes it."""
    walks = [_Walk(piece, point) for piece in pieces]
    slack = _CLOSE * max(abs(height) for walk in walks for height in walk.heights)
    senses, top = (direction,) if direction else (1, -1), Decimal(0)
    if stated:
        place, height = stated
        top = max(sense * height for sense in senses)
        there = (walk.height(place) for walk in walks if walk.reaches(place))
        if top < -slack or not any(abs(found - height) <= slack for found in there):
            raise _defect(f"the curve is not {height:.6g} at x = {place:.6g}")
    for walk in walks:
        for place, height in (peak for sense in senses for peak in walk.peaks(sense, top)):
            if height > top + slack:
                raise _defect(f"the curve is larger than {top:.6g} at x = {place:.6g}")


def _defect(what: str) -> VerificationError:
    return VerificationError(
        f"a maximum failed its check: {what}. This is a defect in beamsym, not in the problem"
    )


class _Walk:
    def __init__(self, piece: Piece, point: Point) -> None:
        self._formula: Callable[[Point], Decimal] = evaluator(piece.formula)
        self._point = dict(point)
        start, end = evaluate(piece.start, point), evaluate(piece.end, point)
        self._start, self._end = start + (end - start) * _INSET, end - (end - start) * _INSET
        steps = _STEPS_ON_A_POLYNOMIAL if piece.formula.is_polynomial(x) else _STEPS_ON_ANY_CURVE
        for angle in (wave.args[0] for wave in piece.formula.atoms(sin, cos)):
            first, last = (evaluate(angle, {**point, x: at}) for at in (start, end))
            steps += int(abs(last - first))
        self._places = [start + (end - start) * k / steps for k in range(steps + 1)]
        self.heights = list(map(self.height, self._places))

    def reaches(self, place: Decimal) -> bool:
        slack = _CLOSE * (self._end - self._start)
        return self._start - slack <= place <= self._end + slack

    def height(self, place: Decimal) -> Decimal:
        self._point[x] = min(max(place, self._start), self._end)
        return self._formula(self._point)

    def peaks(self, sense: int, top: Decimal) -> Iterator[tuple[Decimal, Decimal]]:
        """By golden sections around each step that is no lower than its neighbours."""
        heights = [sense * height for height in self.heights]
        for k, height in enumerate(heights):
            near = slice(max(k - 1, 0), k + 2)
            if height < max(heights[near]):
                continue
            yield self._places[k], height
            # Between steps it rises by less than it changes from one to the next.
            if height + (height - min(heights[near])) <= top:
                continue
            low, *_, high = self._places[near]
            for _ in range(_NARROWINGS):
                step = (high - low) * _GOLDEN
                left, right = (sense * self.height(at) for at in (low + step, high - step))
                low, high = (low, high - step) if left > right else (low + step, high)
            yield low + step, max(left, right)
