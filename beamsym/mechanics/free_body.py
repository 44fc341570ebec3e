"""A beam, or a part of it, cut free with all that acts on it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from sympy import Expr

from beamsym.algebra.written import terms
from beamsym.mechanics.resultants import (
    Resultant,
    ResultantCouple,
    ResultantForce,
    resultants,
    total_moment,
)
from beamsym.model.layout import Layout, Node, Segment
from beamsym.model.loads import Load, PointLoad, SpreadLoad
from beamsym.notation.quantities import Side
from beamsym.notation.symbols import x

Reaction = ResultantForce | ResultantCouple


def spread_between(
    loads: Iterable[Load], layout: Layout, first: Node, last: Node
) -> list[SpreadLoad]:
    """The loads that act along a stretch, cut off at two nodes."""
    found = []
    for load in loads:
        if isinstance(load, SpreadLoad):
            start = max(layout.rank(load.start), first.index)
            end = min(layout.rank(load.end), last.index)
            if start < end:
                found.append(replace(load, start=layout.nodes[start].at, end=layout.nodes[end].at))
    return found


@dataclass(frozen=True, eq=False)
class FreeBody:
    """`reactions` are what holds it: a support's, or the shear and moment on a member's end."""

    layout: Layout
    reactions: Sequence[Reaction]
    loads: Sequence[Load]

    @classmethod
    def whole(cls, layout: Layout, reactions: Sequence[Reaction]) -> FreeBody:
        pointed = [load for node in layout.nodes for load in node.loads]
        return cls(layout, reactions, [*pointed, *layout.spread_loads])

    @property
    def resultants(self) -> list[Resultant]:
        return [*self.reactions, *resultants(self.loads, self.layout)]

    def force(self) -> Expr:
        """The sum of the upward forces, as written."""
        return terms(*(resultant.force() for resultant in self.resultants))

    def moment(self, about: Expr) -> Expr:
        """The sum of the counter-clockwise moments, as written."""
        return total_moment(self.resultants, about, self.layout)

    def beside(self, node: Node, side: Side, bearer: Side = "right") -> FreeBody:
        """The part to one side of a node. What is at it and names no side goes to the `bearer`."""
        layout = self.layout

        def is_on_it(at: Expr, named: Side | None = None) -> bool:
            if at == node.at:
                return (named or bearer) == side
            return (layout.rank(at) < node.index) == (side == "left")

        ends = (layout.nodes[0], node) if side == "left" else (node, layout.nodes[-1])
        pointed = [p for p in self.loads if isinstance(p, PointLoad) and is_on_it(p.at, p.side)]
        held = [reaction for reaction in self.reactions if is_on_it(reaction.at)]
        return FreeBody(layout, held, [*pointed, *spread_between(self.loads, layout, *ends)])

    def cut(self, segment: Segment, side: Side, at: Expr = x) -> FreeBody:
        """The part to one side of a section in a segment. A load across it stops at `at`."""
        nodes, beyond = self.layout.nodes, segment.index + 1
        passed = {node.at for node in (nodes[:beyond] if side == "left" else nodes[beyond:])}
        loads: list[Load] = []
        for load in self.loads:
            if passed.issuperset(load.edges):
                loads.append(load)
            elif isinstance(load, SpreadLoad):
                start, end = (edge if edge in passed else at for edge in load.edges)
                if start != end:
                    loads.append(replace(load, start=start, end=end))
        return FreeBody(self.layout, [r for r in self.reactions if r.at in passed], loads)

    def inward(self, side: Side) -> list[Reaction | Load]:
        """All that acts on it, in the order met in walking in from its end on one side."""
        way = 1 if side == "left" else -1

        def distance(acting: Reaction | Load) -> int:
            at = acting.edges[::way][0] if isinstance(acting, SpreadLoad) else acting.at
            return way * self.layout.rank(at)

        return sorted([*self.reactions, *self.loads], key=distance)
