"""The bending moment at a cut, in x, from the free body to one side of it."""

from __future__ import annotations

from dataclasses import replace

from sympy import Expr, Integral, Mul, Rational, S, expand

from beamsym.algebra.calculus import definite_integral, integral_from, value_at
from beamsym.algebra.written import Label, Over, signed, terms, times
from beamsym.mechanics.free_body import FreeBody, Reaction
from beamsym.mechanics.resultants import Resultant, ResultantCouple, ResultantForce, resultants
from beamsym.mechanics.series import Series, Term, product
from beamsym.model.layout import Layout, Segment
from beamsym.model.loads import Distributed, SpreadLoad, is_straight
from beamsym.notation.quantities import Side
from beamsym.notation.symbols import x

STRIP = Label("xi")  # the position of a strip of load, in an integral

Moment = tuple[Expr, Series]  # as written, and as terms


def is_free_to_the_right(layout: Layout) -> bool:
    """Whether it is a cantilever held at its left end, best cut from the right."""
    return layout.supported == [layout.nodes[0]]


def moment_at_cut(body: FreeBody, segment: Segment, from_right: bool = False) -> Moment:
    """The sagging moment in a segment."""
    side: Side = "right" if from_right else "left"
    layout, way = body.layout, -1 if from_right else 1
    found: list[Moment] = []
    for acting in body.cut(segment, side).inward(side):
        if isinstance(acting, Reaction):
            found.append(_of_resultant(acting, way, layout))
        elif isinstance(acting, SpreadLoad) and acting.intensity != 0 and x in acting.edges:
            whole = next(p for p in segment.loads if (p.key, p.value) == (acting.key, acting.value))
            start, end = (whole.start, acting.end) if from_right else (acting.start, whole.end)
            found.append(_of_cut_load(Distributed(start, end, acting.intensity), way, layout))
        else:
            found += [_of_resultant(part, way, layout) for part in resultants([acting], layout)]
    series = Series.of(term for _, part in found for term in part)
    return terms(*(written for written, _ in found)), series


def _of_resultant(resultant: Resultant, way: int, layout: Layout) -> Moment:
    if isinstance(resultant, ResultantCouple):
        return -way * resultant.size, Series((Term(-way * resultant.size, resultant.at, 0, way),))
    if isinstance(resultant, ResultantForce):
        term = Term(Mul(resultant.size, *resultant.factors), expand(resultant.at), 1, way)
        return resultant.written(arm=term.reach), Series((term,))
    load = resultant.load
    edge = load.end if way > 0 else load.start
    total, moment = (
        layout.tidy(-definite_integral(load.value * arm, load.start, load.end, layout.facts))
        for arm in (S.One, way * (edge - x))
    )
    series = Series.of([Term(total, edge, 1, way), Term(moment, edge, 0, way)])
    return _integral(load, load.start, load.end, way), series


def _of_cut_load(load: Distributed, way: int, layout: Layout) -> Moment:
    """The share of a load that lies between where it starts and the cut."""
    origin = load.start if way > 0 else load.end
    limits = (origin, x) if way > 0 else (x, origin)
    if not load.value.is_polynomial(x):
        bounds = (load.start, load.end, layout.facts)
        moment = -load.value
        for _ in range(2):
            moment = integral_from(moment, *bounds)
            moment -= value_at(moment, origin, "-") if way < 0 else 0
        return _integral(load, *limits, way), Series.about(
            layout.tidy(moment, layout.segment_at(load.start))
        )
    heights = Series.about(load.value, origin, way)
    series = Series.of(
        replace(t, size=-t.size / ((t.power + 1) * (t.power + 2)), power=t.power + 2)
        for t in heights
    )
    if not is_straight(load.value):
        return _integral(load, *limits, way), series
    return terms(*map(_shape_moment, heights)), series


def _shape_moment(height: Term) -> Expr:
    """A rectangle's or a triangle's area times its arm."""
    reach = height.reach
    if height.power == 0:
        return ResultantForce(-height.size, height.origin, (reach,)).written(arm=Over(reach, 2))
    sign, size = signed(height.size)
    return product(Rational(-sign, 2), times(size, reach), reach, Over(reach, 3))


def _integral(load: Distributed, lower: Expr, upper: Expr, way: int) -> Expr:
    moment = times(load.value.xreplace({x: STRIP}), way * (x - STRIP))
    return times(-1, Integral(moment, (STRIP, lower, upper)))
