"""A check of an integral against the area under its integrand, which shares no rule with it."""

from __future__ import annotations

import math
from decimal import Decimal

from sympy import Expr

from beamsym.algebra.numeric import Point, evaluator, precise
from beamsym.notation.symbols import x

_MARGIN = Decimal("1e-7")  # of the stretch, left out at each end, where a formula may be 0·∞
_TOLERANCE = Decimal("1e-8")
_MOST_HALVINGS = 26  # enough to close in on a pole at an end
# The tanh-sinh rule, as shares of a stretch with their weights. It copes with a steep end.
_STEP = 1 / 7
_RULE = [
    (
        Decimal(1 / (1 + math.exp(-math.pi * math.sinh(t)))),
        Decimal(_STEP * math.pi / 4 * math.cosh(t) / math.cosh(math.pi / 2 * math.sinh(t)) ** 2),
    )
    for t in (k * _STEP for k in range(-21, 22))
]


@precise
def is_integral(primitive: Expr, integrand: Expr, start: Decimal, end: Decimal, at: Point) -> bool:
    """Whether the primitive rises by the area, so that it has no jump and no wrong branch.

    Raises ArithmeticError where either is not a finite real.
    """
    height, level = evaluator(integrand), evaluator(primitive)

    def strips(low: Decimal, high: Decimal) -> list[Decimal]:
        width = high - low
        return [width * weight * height({**at, x: low + width * share}) for share, weight in _RULE]

    def agrees(low: Decimal, high: Decimal, size: Decimal | None, halvings: int) -> bool:
        areas = strips(low, high)
        size = size or sum(map(abs, areas), Decimal(0))
        rise = level({**at, x: high}) - level({**at, x: low})
        if abs(rise - sum(areas)) <= _TOLERANCE * size + Decimal("1e-40"):
            return True
        parts = ((low, (low + high) / 2), ((low + high) / 2, high))
        return halvings > 0 and all(agrees(*part, size, halvings - 1) for part in parts)

    # Two unequal parts, so that symmetry cannot hide a fault.
    margin, inner = (end - start) * _MARGIN, start + (end - start) * Decimal("0.4713")
    parts = ((start + margin, inner), (inner, end - margin))
    return all(agrees(*part, None, _MOST_HALVINGS) for part in parts)
