"""Concentrated forces and couples, and choosing the reactions that hold a released beam."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from sympy import Expr

from beamsym.model.layout import Layout, Node
from beamsym.model.parts import Support, SupportKind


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


def as_supports(kept: Sequence[Restraint]) -> list[Support]:
    """Rigid supports that give these reactions and no others."""
    kinds: dict[Node, SupportKind] = {}
    for own in kept:
        kinds[own.node] = "fixed" if own.node in kinds else "guided" if own.is_couple else "roller"
    return [Support(kind, node.at, "") for node, kind in kinds.items()]
