"""Concentrated forces and couples, and choosing the reactions that hold a released beam."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from sympy import Expr, Matrix, Rational, S

from beamsym.methods.shared.symmetry import mirror_node
from beamsym.model.layout import Layout, Node, Segment
from beamsym.model.parts import Support


@dataclass(frozen=True)
class Pointed:
    """An upward force or a counter-clockwise couple.

    `rank` orders it along the beam with no comparing of symbols: a node has its index,
    and what lies within a segment has that segment's index and a fraction.
    """

    is_couple: bool
    size: Expr
    at: Expr
    rank: float

    @property
    def noun(self) -> str:
        return "couple" if self.is_couple else "load"

    @property
    def direction(self) -> str:
        """Which way it acts, with its article."""
        if self.is_couple:
            return "a counter-clockwise" if self.size > 0 else "a clockwise"
        return "an upward" if self.size > 0 else "a downward"

    def moment_at(self, place: Expr, from_right: bool) -> Expr:
        """The sagging moment that it causes at a cut, as part of the free body on that side."""
        moment = -self.size if self.is_couple else self.size * (place - self.at)
        return -moment if from_right else moment


@dataclass(frozen=True)
class Restraint:
    """One reaction: a support's force, or its couple."""

    node: Node
    is_couple: bool

    @property
    def support(self) -> Support:
        assert self.node.support is not None
        return self.node.support

    @property
    def spring(self) -> Expr | None:
        return self.support.k_rot if self.is_couple else self.support.k

    @property
    def imposed(self) -> Expr:
        """The support's given movement, against the direction of a positive reaction."""
        return -self.support.rotation if self.is_couple else self.support.settlement

    @property
    def moves(self) -> bool:
        return self.spring is not None or self.imposed != 0

    def acting(self, size: Expr) -> Pointed:
        return Pointed(self.is_couple, size, self.node.at, self.node.index)


def restraints_of(layout: Layout) -> list[Restraint]:
    return [
        Restraint(node, is_couple)
        for node, own in zip(layout.supported, layout.supports, strict=True)
        for is_couple, resists in ((False, own.resists_deflection), (True, own.resists_rotation))
        if resists
    ]


def choose_redundants(layout: Layout, symmetric: bool) -> list[Restraint]:
    """What is left over once a wall, or else the outermost supports, hold the beam.

    The innermost hold a continuous beam instead (but for two symmetric spans), so that the moments
    taken from the ends have the redundants in them as they stand.

    Of a symmetric beam's redundants, only those that symmetry and equilibrium leave open.
    """
    held = layout.supported
    first, last = held[0], held[-1]

    def preference(own: Restraint) -> tuple[object, ...]:
        outer = own.node in (first, last)
        off_centre = abs(2 * held.index(own.node) + 1 - len(held))
        place = not outer if symmetric and not held[3:] else off_centre
        mirrored = symmetric and 2 * own.node.index > len(layout.segments)
        if outer and _is_wall(own):
            return not mirrored, False, -own.node.index, own.is_couple
        return not mirrored, True, own.is_couple, own.moves, place, -own.node.index

    order = sorted(restraints_of(layout), key=preference)
    kept = _basis(layout, order, symmetric)
    return [own for own in restraints_of(layout) if own not in kept]


def ways_to_hold(layout: Layout, segment: Segment) -> list[tuple[Restraint, ...]]:
    """Statically determinate choices of restraints near a segment: a wall, or the span's ends."""
    before = [node for node in layout.supported if node.index <= segment.index][::-1]
    after = [node for node in layout.supported if node.index > segment.index]
    steps = {node: count for side in (before, after) for count, node in enumerate(side)}
    every = restraints_of(layout)

    def nearness(own: Restraint) -> tuple[object, ...]:
        return own.is_couple, steps[own.node], abs(own.node.index - segment.index - 0.5)

    order = sorted(every, key=nearness)
    walls = [own.node for own in every if own.is_couple and _is_wall(own)]
    orders = [[*(own for own in order if own.node is wall), *order] for wall in walls]
    bases = (_basis(layout, own, False) for own in (*orders, order))
    return list(dict.fromkeys(tuple(own for own in every if own in kept) for kept in bases))


def as_supports(kept: Sequence[Restraint]) -> list[Support]:
    """Rigid supports that give these reactions and no others."""
    kinds: dict[Node, str] = {}
    for own in kept:
        kinds[own.node] = "fixed" if own.node in kinds else "guided" if own.is_couple else "roller"
    return [Support(kind, node.at, "") for node, kind in kinds.items()]


def _is_wall(own: Restraint) -> bool:
    return own.support.kind == "fixed"


def _basis(layout: Layout, order: Sequence[Restraint], symmetric: bool) -> list[Restraint]:
    """The earliest restraints that the equations of equilibrium can be solved for."""
    numbers = {name: Rational(Fraction(value)) for name, value in layout.sample.items()}
    units = [replace(own.acting(S.One), at=own.node.at.xreplace(numbers)) for own in order]

    def left_of(node: Node, moment: bool, beyond: int = 0) -> list[Expr]:
        at = node.at.xreplace(numbers)
        return [
            (unit.moment_at(at, False) if moment else S(int(not unit.is_couple)))
            * int(unit.rank < node.index + beyond)
            for unit in units
        ]

    rows = [left_of(layout.nodes[-1], moment, 1) for moment in (False, True)]
    rows += [left_of(n, n.hinge) for n in layout.nodes if n.hinge or n.sliding_hinge]
    for own in order if symmetric else ():
        image = Restraint(mirror_node(layout, own.node), own.is_couple)
        sign = 1 if own.is_couple else -1
        rows.append([S((other == own) + sign * (other == image)) for other in order])
    return [order[column] for column in Matrix(rows).rref()[1]]
