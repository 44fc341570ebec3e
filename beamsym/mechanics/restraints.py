"""The reactions that supports give, one at a time."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from sympy import Expr

from beamsym.algebra.written import Over, terms, times
from beamsym.mechanics.resultants import ResultantCouple, ResultantForce
from beamsym.model.layout import Layout, Node
from beamsym.model.parts import Support, SupportKind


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
        return self.support.spring(self.is_couple)

    @property
    def imposed(self) -> Expr:
        """The support's given movement, against the direction of a positive reaction."""
        return self.support.imposed(self.is_couple)

    @property
    def moves(self) -> bool:
        return self.spring is not None or self.imposed != 0

    def movement(self, reaction: Expr) -> Expr:
        """How far the support moves along a positive reaction, as written."""
        if self.spring is None:
            return -self.imposed
        return terms(-self.imposed, times(-1, Over(reaction, self.spring)))

    def acting(self, size: Expr) -> ResultantForce | ResultantCouple:
        return (ResultantCouple if self.is_couple else ResultantForce)(size, self.node.at)


def restraints_of(layout: Layout) -> list[Restraint]:
    return [
        Restraint(node, is_couple)
        for node, support in zip(layout.supported, layout.supports, strict=True)
        for is_couple in support.reactions
    ]


def as_supports(kept: Sequence[Restraint]) -> list[Support]:
    """Rigid supports that give these reactions and no others."""
    kinds: dict[Node, SupportKind] = {}
    for held in kept:
        kinds[held.node] = (
            "fixed" if held.node in kinds else "guided" if held.is_couple else "roller"
        )
    return [Support(kind, node.at, "") for node, kind in kinds.items()]
