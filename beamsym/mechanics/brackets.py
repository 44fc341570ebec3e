"""The moment and the curvature along a whole beam, as brackets that start at its nodes."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

from sympy import Expr, sign

from beamsym.algebra.written import Over, times
from beamsym.mechanics.free_body import FreeBody
from beamsym.mechanics.resultants import ResultantCouple
from beamsym.mechanics.series import Series, Term
from beamsym.model.layout import Layout, Segment
from beamsym.model.loads import Distributed, Load, PointLoad, SpreadLoad, of_kind


def run_on(layout: Layout) -> dict[Load, list[Distributed]]:
    """Each load that stops short, as one that runs on to the end and one that cancels the extra."""
    end = layout.length
    return {
        load: [replace(load, end=end), replace(load, start=load.end, end=end, value=-load.value)]
        for load in of_kind(layout.loads, Distributed)
        if load.end != end
    }


def bracket_moment(body: FreeBody, unreduced: bool = False) -> Series:
    """The sagging moment. `unreduced` leaves each intensity in sight, as 9.3/2."""
    found = [
        Term(-held.size, held.at)
        if isinstance(held, ResultantCouple)
        else Term(held.size, held.at, 1)
        for held in body.reactions
    ]
    for load in body.loads:
        if isinstance(load, PointLoad):
            found += [Term(-load.force, load.at, 1), Term(-load.couple, load.at)]
        else:
            found += [_moment_of(rate, unreduced) for rate in _between(load, -load.intensity)]
    return _in_order(found, body.layout)


def bracket_curvature(moment: Series, layout: Layout) -> Series:
    """EIv'': the moment over each segment's share of EI, and any heating."""
    segments = layout.segments
    found = [replace(t, size=t.size / segments[layout.rank(t.origin)].ratio) for t in moment]
    for before, after in stiffness_steps(layout):
        earlier = Series.about(begun_by(before, moment, layout).value, after.start)
        found += earlier.scaled(layout.tidy(1 / after.ratio - 1 / before.ratio))
    for load in layout.spread_loads:
        found += _between(load, layout.rigidity_value * load.curvature)
    return Series.of(_in_order(found, layout)).changed(layout.tidy)


def stiffness_steps(layout: Layout) -> list[tuple[Segment, Segment]]:
    return [(a, b) for a, b in pairwise(layout.segments) if a.ratio != b.ratio]


def begun_by(segment: Segment, series: Series, layout: Layout) -> Series:
    """The terms that are not zero in a segment."""
    return Series(tuple(term for term in series if layout.rank(term.origin) <= segment.index))


def _between(load: SpreadLoad, value: Expr) -> Series:
    """A polynomial that is switched on where a load starts, and cancelled from where it ends."""
    return Series.about(value, load.start) + Series.about(-value, load.end)


def _moment_of(rate: Term, unreduced: bool) -> Term:
    """Of an upward load per length."""
    divisor = (rate.power + 1) * (rate.power + 2)
    size = rate.size / divisor
    if unreduced and rate.size.is_number:
        size = times(sign(rate.size), Over(abs(rate.size), divisor))
    return Term(size, rate.origin, rate.power + 2)


def _in_order(parts: Iterable[Term], layout: Layout) -> Series:
    inside = (term for term in parts if term.origin != layout.length)
    return Series(tuple(sorted(inside, key=lambda term: layout.rank(term.origin))))
