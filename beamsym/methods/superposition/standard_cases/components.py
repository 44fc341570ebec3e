"""Matching each load on a member with standard cases."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from sympy import Expr, S, Symbol, cancel, expand

from beamsym.algebra.written import Label
from beamsym.mechanics.standard.case import StandardCase
from beamsym.mechanics.standard.catalogue import CASES
from beamsym.methods.superposition.standard_cases.members import Member
from beamsym.model.layout import Layout, Node, Segment
from beamsym.model.loads import Couple, Distributed, Force
from beamsym.notation.symbols import symbol, x

L, a, b = map(symbol, "Lab")
MemberLoad = Force | Couple | Distributed


@dataclass(frozen=True, eq=False)
class Component:
    """A standard case as it stands on a member: perhaps mirrored, perhaps reversed."""

    member: Member
    case: StandardCase
    way: int  # -1 where the table's x runs from right to left
    sense: int  # -1 where the load acts against the table's
    size: Expr
    edge: Node  # where the load acts, or ends

    @property
    def origin(self) -> Node:
        return self.member.end(self.way)

    @property
    def load_symbol(self) -> Symbol:
        return self.case.solved.layout.load_symbols[0]

    def local(self, at: Expr) -> Expr:
        """A position on the beam as the table's x."""
        return expand(self.way * (at - self.origin.at))

    @cached_property
    def values(self) -> dict[Symbol, Expr]:
        """What each of the table's symbols stands for."""
        found, length = {self.load_symbol: self.size}, self.member.length
        if self.case.named_lengths:
            found |= {a: self.local(self.edge.at), b: length - self.local(self.edge.at)}
        return {**found, L: length}

    def sign(self, curve: str) -> int:
        """What the table's formula is multiplied by: a mirror turns a slope over."""
        return self.sense * (self.way if curve == "slope" else 1)

    def table_segment(self, segment: Segment) -> Segment:
        beyond = (segment.index >= self.edge.index) == (self.way > 0)
        return self.case.solved.layout.segments[-1 if beyond else 0]

    def table_place(self, at: Expr) -> Expr:
        """The place for which the table has a formula of its own, or else x."""
        places = [S.Zero, L, *([a] if a in self.values else [])]
        places += [] if self.member.root else [L / 2]
        here = self.local(at)
        return next((p for p in places if expand(p.xreplace(self.values) - here) == 0), x)

    def _on_beam(self, formula: Expr) -> Expr:
        return formula.xreplace({**self.values, x: self.local(x)})

    def movement(self, curve: str, segment: Segment) -> Expr:
        """EI times its slope or deflection in a segment of the beam."""
        solved = self.case.solved
        formula = expand(solved.piece(curve, self.table_segment(segment)) * solved.layout.rigidity)
        return self.sign(curve) * self._on_beam(formula)

    def intensity(self, segment: Segment) -> Expr:
        return self.sense * self._on_beam(self.table_segment(segment).intensity)

    @property
    def load(self) -> MemberLoad:
        """Its load, placed on the beam."""
        (own,) = self.case.solved.layout.loads
        value = self.sense * self._on_beam(own.value)
        if isinstance(own, Distributed):
            start, end = (self.origin.at, self.edge.at)[:: self.way]
            return Distributed(start, end, value, own.key)
        assert isinstance(own, Force | Couple)
        return replace(own, at=self.edge.at, value=value * (self.way if type(own) is Couple else 1))


def components_of(load: MemberLoad, member: Member, layout: Layout) -> list[Component]:
    if not isinstance(load, Distributed):
        node, way = _node(layout, load.at), member.way
        size = load.value * (way if isinstance(load, Couple) else 1)
        return [_component(member, _point_case(load, node, member), way, size, node, layout)]
    options = [
        list(_differences(load, member, way, triangle, layout))
        for way in ([member.way] if member.root else [1, -1])
        for triangle in ("rising", "falling")
    ]
    return min(options, key=lambda own: (len(own), sum(part.sense < 0 for part in own)))


def _node(layout: Layout, at: Expr) -> Node:
    node = layout.node_at(at)
    assert node is not None
    return node


def _point_case(load: Force | Couple, node: Node, member: Member) -> str:
    kind = "point" if isinstance(load, Force) else "couple"
    if member.root:
        return kind + "-end" * (node is member.end(-member.way))
    if isinstance(load, Force):
        central = expand(2 * node.at - member.left.at - member.right.at) == 0
        return f"{kind}-centre" if central else kind
    return kind + {member.left: "-left", member.right: "-right"}.get(node, "")


def _component(
    member: Member, loading: str, way: int, size: Expr, edge: Node, layout: Layout
) -> Component:
    sense = None if size.has(Label) else layout.facts.sign(size)
    sense = sense or (-1 if size.could_extract_minus_sign() and not size.is_Add else 1)
    case = CASES[f"{'cantilever' if member.root else 'simple'}-{loading}"]
    return Component(member, case, way, sense, layout.tidy(sense * size), edge)


def _differences(
    load: Distributed, member: Member, way: int, triangle: str, layout: Layout
) -> Iterator[Component]:
    """The load carried back to one end of the member, less the part that is not there."""
    origin = member.end(way)
    near, far = (_node(layout, at) for at in (load.start, load.end)[::way])
    for edge, sign in ((far, 1), (near, -1)):
        if edge is origin:
            continue
        first, last = (sign * cancel(load.value.xreplace({x: n.at})) for n in (origin, edge))
        level, peak = (first, last - first) if triangle == "rising" else (last, first - last)
        whole = edge is member.end(-way)
        for shape, size in (("uniform", level), (triangle, cancel(peak))):
            if size == 0:
                continue
            if whole and shape == "falling" and not member.root:
                yield _component(member, "rising", -way, size, origin, layout)
            else:
                yield _component(member, shape + "-part" * (not whole), way, size, edge, layout)
