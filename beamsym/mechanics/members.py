"""A beam as members: spans between supports, overhangs, and stretches of either."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from sympy import Expr, expand

from beamsym.algebra.written import times
from beamsym.mechanics.free_body import spread_between
from beamsym.mechanics.restraints import Restraint
from beamsym.model.layout import Layout, Node, Segment, pair_name
from beamsym.model.loads import TabledLoad
from beamsym.notation.quantities import Side


def imposed(node: Node, curve: str) -> Expr | None:
    """The slope or deflection that a support sets; None where the beam is free to choose."""
    holds = node.is_fixed if curve == "slope" else node.support is not None
    return -Restraint(node, curve == "slope").imposed if holds else None


@dataclass(frozen=True, eq=False)
class Member:
    """The beam between two nodes of `layout`. `free` is the side of an overhang's tip."""

    layout: Layout
    left: Node
    right: Node
    free: Side | None = None

    @property
    def name(self) -> str:
        return pair_name(self.left.name, self.right.name)

    @cached_property
    def length(self) -> Expr:
        return self.gap(self.left.at, self.right.at)

    def gap(self, start: Expr, end: Expr) -> Expr:
        return self.layout.tidy(expand(end - start))

    @property
    def nodes(self) -> tuple[Node, ...]:
        return self.layout.nodes[self.left.index : self.right.index + 1]

    @property
    def segments(self) -> tuple[Segment, ...]:
        return self.layout.segments[self.left.index : self.right.index]

    @property
    def outward_segments(self) -> tuple[Segment, ...]:
        """From an overhang's support to its tip, or else from left to right."""
        return self.segments[:: self.way]

    @property
    def steps(self) -> list[Node]:
        """The nodes within it where the rigidity changes."""
        return [a.right for a, b in pairwise(self.segments) if a.ratio != b.ratio]

    @property
    def ratio(self) -> Expr:
        """Its rigidity over the beam's, for a member with no steps."""
        return self.segments[0].ratio

    @property
    def rigidity(self) -> Expr:
        return self.ratio * self.layout.rigidity

    def times_rigidity(self, number: Expr) -> Expr:
        """As written: 4EI, or 4(2EI) where it is twice as stiff as the beam."""
        return number * self.rigidity if self.ratio == 1 else times(number, self.rigidity)

    @property
    def start(self) -> Node:
        """Where a cut's free body begins: an overhang's tip, or else the left end."""
        return self.right if self.free == "right" else self.left

    @property
    def root(self) -> Node | None:
        """Where an overhang is held."""
        return None if self.free is None else self.right if self.free == "left" else self.left

    @property
    def turns(self) -> bool:
        """Whether it is an overhang that turns with its support, as well as bending."""
        return self.root is not None and not self.root.is_fixed

    def origin(self, way: int) -> Node:
        """The end from which a distance in this direction is measured."""
        return self.left if way > 0 else self.right

    def is_middle(self, at: Expr) -> bool:
        return bool(expand(2 * at - self.left.at - self.right.at) == 0)

    @property
    def way(self) -> int:
        """-1 for an overhang that reaches to the left."""
        return -1 if self.free == "left" else 1

    @property
    def ends(self) -> tuple[End, End]:
        return End(self, "left"), End(self, "right")

    def end_at(self, at: Expr) -> End:
        return next(end for end in self.ends if end.node.at == at)

    @property
    def held_ends(self) -> list[End]:
        return [end for end in self.ends if end.side != self.free]

    @cached_property
    def loads(self) -> list[TabledLoad]:
        """What it carries. A load on one of its ends acts on the joint, unless that is a tip."""
        spread = spread_between(self.layout.loads, self.layout, self.left, self.right)
        joints = [end.node for end in self.held_ends]
        pointed = [load for node in self.nodes if node not in joints for load in node.loads]
        return [p for p in (*spread, *pointed) if isinstance(p, TabledLoad) and p.value != 0]

    def holds(self, segment: Segment) -> bool:
        return self.left.index <= segment.index < self.right.index


@dataclass(frozen=True)
class End:
    member: Member
    side: Side

    @property
    def node(self) -> Node:
        return self.member.left if self.side == "left" else self.member.right

    @property
    def far(self) -> End:
        return End(self.member, self.facing)

    @property
    def facing(self) -> Side:
        """The side of its node that the member lies on."""
        return "right" if self.side == "left" else "left"

    @property
    def sense(self) -> int:
        """1 where a clockwise end moment sags the member, and -1 where it hogs it."""
        return 1 if self.side == "left" else -1

    @property
    def name(self) -> str:
        """AB is the end A of the member from A to B."""
        return pair_name(self.node.name, self.far.node.name)


def members_of(layout: Layout, held: Sequence[Node] | None = None) -> list[Member]:
    """From left to right, parted at the supports, or only at those that are `held`."""
    held = layout.supported if held is None else held
    joints = dict.fromkeys((layout.nodes[0], *held, layout.nodes[-1]))
    return [
        Member(layout, a, b, "left" if a not in held else "right" if b not in held else None)
        for a, b in pairwise(joints)
    ]


def spans_of(layout: Layout) -> list[Member]:
    return [member for member in members_of(layout) if not member.free]
