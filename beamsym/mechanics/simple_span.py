"""A member's simple-span moment diagram, load by load, in parts of known area and centroid."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise

from sympy import Expr

from beamsym.algebra.written import (
    Bracketed,
    Over,
    Terms,
    as_fraction,
    raised,
    terms,
    times,
    worked_out,
)
from beamsym.mechanics.areas import SPANDRELS, XI, Shape
from beamsym.mechanics.fixed_end import bulge
from beamsym.mechanics.free_body import FreeBody, spread_between
from beamsym.mechanics.members import End, Member
from beamsym.mechanics.resultants import ResultantCouple, ResultantForce, layers, resultants
from beamsym.mechanics.series import product
from beamsym.model.layout import Node
from beamsym.model.loads import Distributed, TabledLoad, of_kind
from beamsym.notation.quantities import Side
from beamsym.notation.symbols import x

TRIANGLE = SPANDRELS[1]
_SIDES: tuple[Side, Side] = ("left", "right")


@dataclass(frozen=True, eq=False)
class SpanArea:
    """`height` and `along`, its centroid's distance from the member's left end, are as written."""

    member: Member
    shape: Shape
    height: Expr
    along: Expr
    outline: tuple[tuple[Expr, Expr, Expr], ...]  # start, end and formula

    @cached_property
    def area(self) -> Expr:
        """As written."""
        base = self.member.gap(self.outline[0][0], self.outline[-1][1])
        return times(as_fraction(self.shape.fullness), base, value_of(self.member, self.height))

    @cached_property
    def size(self) -> Expr:
        return value_of(self.member, self.area)

    @cached_property
    def centroid(self) -> Expr:
        return value_of(self.member, self.along)

    @property
    def ratio(self) -> Expr:
        """The rigidity under it, over the beam's."""
        return self.member.layout.segment_at(self.outline[0][0]).ratio

    def arm(self, side: Side) -> Expr:
        """The distance from one end of the member to its centroid."""
        return (
            self.centroid if side == "left" else self.member.gap(self.centroid, self.member.length)
        )


def value_of(member: Member, written: Expr) -> Expr:
    return member.layout.tidy(worked_out(written))


def load_areas(member: Member, load: TabledLoad) -> list[SpanArea]:
    """Triangles under the chords that join the key ordinates, and a bulge on each loaded chord."""
    nodes = _key_nodes(member, load.edges)
    found = list(_triangles(member, nodes, partial(_simple_moment, member, load)))
    for chord in pairwise(nodes):
        for part in of_kind(spread_between([load], member.layout, *chord), Distributed):
            found += _bulges(member, part)
    return found


def end_areas(end: End, moment: Expr) -> list[SpanArea]:
    """The diagram of a sagging moment at one end alone."""
    member = end.member

    def ordinate(node: Node, _: Side) -> Expr:
        reach = member.gap(*(node.at, end.far.node.at)[:: end.sense])
        return moment if node is end.node else Over(product(moment, reach), member.length)

    return list(_triangles(member, _key_nodes(member, ()), ordinate))


def _key_nodes(member: Member, edges: tuple[Expr, ...]) -> list[Node]:
    fixed = (member.left, member.right, *member.steps)
    return [node for node in member.nodes if node in fixed or node.at in edges]


def _simple_moment(member: Member, load: TabledLoad, node: Node, bearer: Side) -> Expr:
    """Each force times the distances from the ends to the nearer of it and the node, over L."""
    layout, start, end = member.layout, member.left.at, member.right.at
    before, after = member.gap(start, node.at), member.gap(node.at, end)
    moments, body = [], FreeBody(layout, (), [load])
    for side in _SIDES if before != 0 and after != 0 else ():
        for push in resultants(body.beside(node, side, bearer).loads, layout, -1):
            if isinstance(push, ResultantForce):
                near = member.gap(start, push.at) if side == "left" else before
                far = after if side == "left" else member.gap(push.at, end)
                moments.append(product(push.size, *push.factors, near, far))
            elif isinstance(push, ResultantCouple):
                sign, reach = (1, after) if side == "left" else (-1, before)
                moments.append(product(sign * push.size, reach))
    return terms(*(Over(moment, member.length) for moment in moments))


def _triangles(
    member: Member, nodes: list[Node], ordinate: Callable[[Node, Side], Expr]
) -> Iterator[SpanArea]:
    """One triangle with its apex at each ordinate; two where the moment or the rigidity jumps.

    `ordinate` is told which side bears a load at the node, and gives the moment on the other.
    """
    for k, node in enumerate(nodes):
        before, after = nodes[max(k - 1, 0)], nodes[min(k + 1, len(nodes) - 1)]
        left, right = ordinate(node, "right"), ordinate(node, "left")
        whole = value_of(member, left) == value_of(member, right) and node not in member.steps
        halves = [(before, node, left), (node, after, right)]
        for first, last, height in [(before, after, left)] if whole else halves:
            if value_of(member, height) != 0:
                yield _triangle(member, (first.at, node.at, last.at), height)


def _triangle(member: Member, corners: tuple[Expr, Expr, Expr], height: Expr) -> SpanArea:
    first, apex, last = corners
    distances = (member.gap(member.left.at, corner) for corner in corners)
    # A sum is bracketed, so that three distances still read as three.
    mean = Over(Terms(*(Bracketed(gap) if gap.is_Add else gap for gap in distances)), 3)
    outline = tuple(
        (start, end, value_of(member, height) * (x - foot) / (apex - foot))
        for start, end, foot in ((first, apex, first), (apex, last, last))
        if start != end
    )
    return SpanArea(member, TRIANGLE, height, mean, outline)


def _bulges(member: Member, load: Distributed) -> Iterator[SpanArea]:
    base = member.gap(*load.edges)
    for layer in layers(load, member.layout):
        shape = bulge(layer.peak)
        height = Over(product(layer.height, raised(base, 2)), 1 / shape.height)
        share = Over(times(shape.centroid.p, base), shape.centroid.q)
        along = terms(member.gap(member.left.at, load.start), share)
        curve = layer.height * base**2 * shape.curve.xreplace({XI: (x - load.start) / base})
        yield SpanArea(member, shape, height, along, ((load.start, load.end, curve),))
