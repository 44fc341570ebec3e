"""A member's simple-span moment diagram, load by load, in parts of known area and centroid."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from sympy import Expr, S

from beamsym.algebra.written import Bracketed, Over, Terms, raised, terms, times, worked_out
from beamsym.mechanics import fixed_end
from beamsym.mechanics.areas import XI
from beamsym.mechanics.members import End, Member, SpanLoad
from beamsym.mechanics.resultants import ResultantForce, layers
from beamsym.mechanics.series import product
from beamsym.model.layout import Node
from beamsym.model.loads import Couple, Distributed
from beamsym.notation.quantities import Side
from beamsym.notation.symbols import x

Ordinate = Callable[[Node, Side], Expr]


@dataclass(frozen=True)
class Worked:
    written: Expr
    value: Expr


@dataclass(frozen=True)
class Area:
    """`centroid` is measured from the member's left end. `outline` is (start, end, formula)."""

    shape: str
    height: Worked
    size: Worked
    centroid: Worked
    ratio: Expr
    outline: tuple[tuple[Expr, Expr, Expr], ...]


def load_areas(member: Member, load: SpanLoad) -> list[Area]:
    """Triangles under the chords that join the key ordinates, and a bulge on each loaded chord."""
    edges = (load.start, load.end) if isinstance(load, Distributed) else (load.at,)
    nodes = _key_nodes(member, edges)
    found = list(_triangles(member, nodes, partial(_simple_moment, member, load)))
    if isinstance(load, Distributed):
        for left, right in pairwise(nodes):
            if part := _within(member, load, left, right):
                found += _bulges(member, part, left)
    return found


def end_areas(end: End, moment: Expr) -> list[Area]:
    """The diagram of a sagging moment at one end alone."""
    member = end.member

    def ordinate(node: Node, _: Side) -> Expr:
        reach = member.gap(*(node.at, end.far.node.at)[:: end.sense])
        if node is end.node:
            return moment
        return S.Zero if reach == 0 else Over(product(moment, reach), member.length)

    return list(_triangles(member, _key_nodes(member, ()), ordinate))


def _key_nodes(member: Member, edges: tuple[Expr, ...]) -> list[Node]:
    fixed = (member.left, member.right, *member.steps)
    return [node for node in member.nodes if node in fixed or node.at in edges]


def _rank(member: Member, at: Expr) -> int:
    return next(node.index for node in member.nodes if node.at == at)


def _within(member: Member, load: Distributed, left: Node, right: Node) -> Distributed | None:
    start = max(_rank(member, load.start), left.index)
    end = min(_rank(member, load.end), right.index)
    nodes = member.layout.nodes
    return replace(load, start=nodes[start].at, end=nodes[end].at) if start < end else None


def _simple_moment(member: Member, load: SpanLoad, node: Node, side: Side) -> Expr:
    """Each force times the distances from the ends to the nearer of it and the node, over L."""
    start, end = member.left.at, member.right.at
    before, after = member.gap(start, node.at), member.gap(node.at, end)
    if before == 0 or after == 0:
        return S.Zero
    if isinstance(load, Distributed):
        left = _within(member, load, member.left, node)
        right = _within(member, load, node, member.right)
        parts: list[tuple[SpanLoad | None, bool]] = [(left, True), (right, False)]
    else:
        place = _rank(member, load.at)
        passed = place < node.index or (place == node.index and side == "right")
        if isinstance(load, Couple):
            turned = product(-load.value, after) if passed else product(load.value, before)
            return Over(turned, member.length)
        parts = [(load, passed)]
    moments = []
    for part, passed in parts:
        for push in member.actions([part] if part else [], -1):
            assert isinstance(push, ResultantForce)
            near = member.gap(start, push.at) if passed else before
            far = after if passed else member.gap(push.at, end)
            moments.append(Over(product(push.size, *push.factors, near, far), member.length))
    return terms(*moments)


def _worked(member: Member, written: Expr) -> Worked:
    return Worked(written, member.layout.tidy(worked_out(written)))


def _triangles(member: Member, nodes: list[Node], ordinate: Ordinate) -> Iterator[Area]:
    """One triangle with its apex at each ordinate; two where the moment or the rigidity jumps."""
    for k, node in enumerate(nodes):
        before, after = nodes[max(k - 1, 0)], nodes[min(k + 1, len(nodes) - 1)]
        left, right = (_worked(member, ordinate(node, side)) for side in ("left", "right"))
        whole = left.value == right.value and node not in member.steps
        halves = [(before, node, left), (node, after, right)]
        for first, last, height in [(before, after, left)] if whole else halves:
            if height.value != 0:
                yield _triangle(member, (first, node, last), height)


def _whole(distance: Expr) -> Expr:
    """Bracketed if it is a sum, so that three distances still read as three."""
    return Bracketed(distance) if distance.is_Add else distance


def _triangle(member: Member, corners: tuple[Node, Node, Node], height: Worked) -> Area:
    first, apex, last = corners
    size = times(Over(1, 2), member.gap(first.at, last.at), height.value)
    mean = Over(Terms(*(_whole(member.gap(member.left.at, own.at)) for own in corners)), 3)
    outline = tuple(
        (a.at, b.at, height.value * (x - foot.at) / (apex.at - foot.at))
        for a, b, foot in ((first, apex, first), (apex, last, last))
        if a is not b
    )
    ratio = member.layout.segments[first.index].ratio
    return Area("triangle", height, _worked(member, size), _worked(member, mean), ratio, outline)


def _bulges(member: Member, load: Distributed, left: Node) -> Iterator[Area]:
    base, ratio = member.gap(load.start, load.end), member.layout.segments[left.index].ratio
    for layer in layers(load, member.layout):
        unit = fixed_end.bulge(layer.peak)
        height = _worked(member, Over(product(layer.height, raised(base, 2)), 1 / unit.height))
        size = _worked(member, times(Over(*unit.fullness.as_numer_denom()), base, height.value))
        share = Over(times(unit.centroid.p, base), unit.centroid.q)
        centroid = terms(member.gap(member.left.at, load.start), share)
        curve = layer.height * base**2 * unit.curve.xreplace({XI: (x - load.start) / base})
        outline = ((load.start, load.end, curve),)
        shape = "cubic" if layer.peak else "parabola"
        yield Area(shape, height, size, _worked(member, centroid), ratio, outline)
