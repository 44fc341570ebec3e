"""The smooth lengths of the elastic curve, between hinges, and what holds each in place."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from sympy import Expr, S

from beamsym.methods.area.diagram import Diagram
from beamsym.model.layout import Node
from beamsym.notation.quantities import Side


@dataclass(frozen=True)
class Hold:
    """A point where something is known: that the curve is `level`, or its deflection."""

    at: Expr
    node: Node | None  # None where only the slope is known, at the middle of a symmetric beam
    level: bool = False

    @property
    def is_clamped(self) -> bool:
        return self.level and self.node is not None

    @property
    def moves(self) -> bool:
        return self.node is None or self.node.support is None


@dataclass(frozen=True, eq=False)
class Member:
    start: Expr
    end: Expr
    holds: tuple[Hold, ...]  # left to right


class Members:
    """In an order in which each rests only on supports and on the members before it."""

    def __init__(self, diagram: Diagram) -> None:
        self._diagram, self._layout = diagram, diagram.layout
        hinges = [
            n.at for n in self._layout.nodes if n.hinge and diagram.way(n.at, diagram.end) > 0
        ]
        waiting = list(pairwise([S.Zero, *hinges, diagram.end]))
        self.in_order: list[Member] = []
        while waiting:
            members = (Member(*ends, self._holds(*ends)) for ends in waiting)
            member = next(own for own in members if _stands(own.holds))
            self.in_order.append(member)
            waiting.remove((member.start, member.end))

    def _holds(self, start: Expr, end: Expr) -> tuple[Hold, ...]:
        diagram, found = self._diagram, []
        placed = {at for member in self.in_order for at in (member.start, member.end)}
        run = diagram.segments(start, end)
        middle = self._layout.node_at(diagram.end)
        level = diagram.halved and end == diagram.end and not (middle and middle.hinge)
        for node in (run[0].left, *(segment.right for segment in run)):
            if diagram.way(node.at, end) >= 0 and (node.support or node.at in placed):
                fixed = node.support is not None and node.support.kind == "fixed"
                found.append(Hold(node.at, node, fixed or (level and node is middle)))
        if level and not (middle and middle.support):
            found.append(Hold(end, None, level=True))
        return tuple(found)

    def holding(self, at: Expr, side: Side | None = None) -> Member:
        """The member with this point in it; at a hinge, the one on `side`, or else the first."""
        way = self._diagram.way
        found = [m for m in self.in_order if way(m.start, at) >= 0 and way(at, m.end) >= 0]
        beside = [m for m in found if side and at != (m.start if side == "left" else m.end)]
        return (beside or found)[0]

    def window(self, member: Member, places: Sequence[Expr]) -> tuple[Expr, Expr]:
        """What to draw: the member or, if under half of it, the spans with `places`."""
        diagram, start, end = self._diagram, member.start, member.end
        if diagram.halved and end == diagram.end == member.holds[-1].at and member.holds[-1].level:
            end = diagram.mirror(start)
        stops = [start, *(node.at for node in self._layout.supported), end]
        first, last = min(places, key=diagram.order), max(places, key=diagram.order)
        left = max((at for at in stops if diagram.way(at, first) >= 0), key=diagram.order)
        right = min((at for at in stops if diagram.way(last, at) >= 0), key=diagram.order)
        return (
            (left, right)
            if 2 * diagram.order(right - left) < diagram.order(end - start)
            else (start, end)
        )

    def footing(self, member: Member) -> list[Expr]:
        """Where it is held, and where the members that it rests on are."""
        found = [hold.at for hold in member.holds]
        for hold in member.holds:
            if hold.node and hold.moves:
                found += self.footing(self.holding(hold.at))
        return found

    def around(self, member: Member, at: Expr) -> list[Hold]:
        """The nearest hold to each side of a point, other than one at the point itself."""
        way = self._diagram.way
        before = [hold for hold in member.holds if way(hold.at, at) > 0]
        after = [hold for hold in member.holds if way(at, hold.at) > 0]
        return [*before[-1:], *after[:1]]


def _stands(holds: Sequence[Hold]) -> bool:
    placed = sum(hold.node is not None for hold in holds)
    return placed > 1 or (placed == 1 and any(hold.level for hold in holds))
