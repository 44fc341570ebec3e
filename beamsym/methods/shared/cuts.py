"""The bending moment at a cut, from the free body to one side of it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from sympy import Eq, Expr, Integral, Mul, Rational, S, expand

from beamsym.algebra.calculus import definite_integral, integral_from, value_at
from beamsym.algebra.written import Label, Over, terms, times
from beamsym.methods.shared.actions import Push, Spread, Turn, is_straight, resultants
from beamsym.methods.shared.naming import length_name
from beamsym.methods.shared.statics import Statics
from beamsym.methods.shared.terms import Series, Term, product
from beamsym.model.layout import Layout, Segment
from beamsym.model.parts import Distributed, Force
from beamsym.notation.symbols import x
from beamsym.working.records import Name, Paragraph, phrase

_XI = Label("xi")
Contribution = tuple[Expr, Series]  # as written, and as terms


def is_free_to_the_right(layout: Layout) -> bool:
    """Whether it is a cantilever held at its left end, best cut from the right."""
    return layout.supported == [layout.nodes[0]]


def gradient_notes(layout: Layout, cut: Iterable[Segment]) -> list[Paragraph]:
    """Where the rate of each sloping load comes from, which a number in a moment would hide."""
    found = []
    for load in dict.fromkeys(load for segment in cut for load in segment.loads):
        if isinstance(load, Distributed) and load.value.has(x) and is_straight(load.value):
            first, last = (expand(load.value.xreplace({x: at})) for at in (load.start, load.end))
            rate, reach = layout.tidy(load.value.diff(x)), layout.tidy(load.end - load.start)
            if rate.is_number and first.is_number and reach != 1:
                low, high = (first, last) if rate > 0 else (last, first)
                rise = Eq(Over(terms(high, times(-1, low)), reach), abs(rate), evaluate=False)
                name = length_name(layout, load.start, load.end)
                found.append(phrase("The load on {} changes by {} per unit length.", name, rise))
    return found


def strip_notes(written: Iterable[Expr], layout: Layout) -> list[Paragraph]:
    """What the variable of any integral in these moments is."""
    if not any(moment.has(_XI) for moment in written):
        return []
    start = Name(layout.nodes[0].name)
    return [phrase("In an integral, {} is the distance from {} to a strip of load.", _XI, start)]


def moment_at_cut(statics: Statics, segment: Segment, from_right: bool = False) -> Contribution:
    """The sagging moment in a segment, with the reactions still as their names."""
    layout, way = statics.layout, -1 if from_right else 1
    nodes = (
        layout.nodes[segment.index + 1 :][::-1] if from_right else layout.nodes[: segment.index + 1]
    )
    whole = (layout.nodes[0], layout.nodes[-1])
    spread = list(statics.spread_between(*whole))
    passed = {node.at for node in nodes}
    found: list[Contribution] = []
    for node in nodes:
        own = [
            Push(-p.value, p.at) if isinstance(p, Force) else Turn(p.value, p.at)
            for p in node.loads
        ]
        found += [_of_action(action, way, layout) for action in (*statics.reactions_at(node), *own)]
        for load in spread:
            near, far = (load.start, load.end)[::way]
            if near == node.at and far in passed:
                found += [_of_action(part, way, layout) for part in resultants(load, layout)]
            elif near == node.at:
                found.append(_of_cut_load(load, way, layout))
    series = Series.of(term for _, part in found for term in part)
    return terms(*(written for written, _ in found)), series


def _of_action(action: Push | Turn | Spread, way: int, layout: Layout) -> Contribution:
    if isinstance(action, Turn):
        return -way * action.size, Series((Term(-way * action.size, action.at, 0, way),))
    if isinstance(action, Push):
        term = Term(Mul(action.size, *action.factors), expand(action.at), 1, way)
        return action.written(arm=term.reach), Series((term,))
    load = action.load
    edge = load.end if way > 0 else load.start
    total, moment = (
        layout.tidy(-definite_integral(load.value * arm, load.start, load.end, layout.facts))
        for arm in (S.One, way * (edge - x))
    )
    series = Series.of([Term(total, edge, 1, way), Term(moment, edge, 0, way)])
    return _integral(load, load.start, load.end, way), series


def _of_cut_load(load: Distributed, way: int, layout: Layout) -> Contribution:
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
        return Push(-height.size, height.origin, (reach,)).written(arm=Over(reach, 2))
    sign = -1 if height.size.could_extract_minus_sign() and not height.size.is_Add else 1
    return product(Rational(-sign, 2), times(sign * height.size, reach), reach, Over(reach, 3))


def _integral(load: Distributed, lower: Expr, upper: Expr, way: int) -> Expr:
    moment = times(load.value.xreplace({x: _XI}), way * (x - _XI))
    return times(-1, Integral(moment, (_XI, lower, upper)))
