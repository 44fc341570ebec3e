"""A straight-lined moment diagram, cut into rectangles and triangles as it stands."""

from __future__ import annotations

from sympy import Expr, cancel, expand

from beamsym.methods.area.ordinates import Ordinates
from beamsym.methods.area.spandrels import Spandrel
from beamsym.model.layout import Layout, Segment

# A zero at a multiple of these is a place that a person would split the diagram at.
_ROUND_LENGTHS = 20
_SIMPLE_SHARES = 6


def under_line(
    layout: Layout, ordinates: Ordinates, segment: Segment, start: Expr, end: Expr
) -> list[Spandrel]:
    """The shapes under the diagram between two positions in a segment with no distributed load."""
    needs = (ordinates.at("moment", start, "right"), ordinates.at("moment", end, "left"))
    left, right = (layout.tidy(ordinates.value(own) / segment.ratio) for own in needs)

    def falling(height: Expr, foot: Expr = end, under: Spandrel | None = None) -> Spandrel:
        return Spandrel(foot, start, -1, 1, layout.tidy(height), under=under, needs=needs)

    def rising(height: Expr, foot: Expr = start, under: Spandrel | None = None) -> Spandrel:
        return Spandrel(foot, end, 1, 1, layout.tidy(height), under=under, needs=needs)

    if left == 0 or right == 0:
        return [shape for shape in (falling(left), rising(right)) if shape.height != 0]
    signs = [layout.facts.sign(value) for value in (left, right, expand(right - left))]
    if signs[2] == 0:
        return [Spandrel(start, end, 1, 0, left, needs=needs)]
    if None not in signs and signs[0] == signs[1]:
        if signs[2] == signs[0]:
            block = Spandrel(start, end, 1, 0, left, needs=needs)
            return [block, rising(right - left, under=block)]
        block = Spandrel(end, start, -1, 0, right, needs=needs)
        return [block, falling(left - right, under=block)]
    fraction = cancel(left / (left - right))
    if fraction.is_Rational and 0 < fraction < 1:
        zero = expand(start + fraction * (end - start))
        if (zero * _ROUND_LENGTHS).is_Integer if zero.is_number else fraction.q <= _SIMPLE_SHARES:
            return [falling(left, zero), rising(right, zero)]
    # Any straight line is the sum of two triangles, whatever the signs of its ends.
    first = falling(left)
    return [first, rising(right, under=first)]
