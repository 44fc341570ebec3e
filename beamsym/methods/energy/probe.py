"""A trial load set where a movement is wanted, with the supports that carry it."""

from __future__ import annotations

from dataclasses import dataclass

from sympy import Expr

from beamsym.mechanics.restraints import Pointed, Restraint
from beamsym.methods.energy.trials import Trial
from beamsym.model.layout import Layout, Node, Segment
from beamsym.notation.quantities import Side


@dataclass(frozen=True)
class Probe:
    load: Pointed
    segment: Segment
    side: Side | None
    trial: Trial
    size: Expr  # what the page calls the load
    kept: tuple[Restraint, ...] = ()  # none for a real load, whose reactions are known

    @property
    def wall(self) -> Node | None:
        """The rigid wall that takes it all, if one does: then m needs no reactions."""
        nodes = {own.node for own in self.trial.reactions}
        held = [own for own in self.kept if own.node in nodes]
        alone = len(nodes) == 1 and len(held) == 2 and not any(own.moves for own in held)
        return held[0].node if alone else None

    def loaded(self, layout: Layout) -> list[Restraint]:
        """The restraints, without those beyond a release that passes nothing on."""
        ranks = [self.load.rank, *(own.node.index for own in self.trial.reactions)]
        releases = [node for node in layout.nodes if node.hinge or node.sliding_hinge]
        at_load = [node.index for node in releases if node.at == self.load.at]
        ranks[:1] = at_load or ranks[:1]
        first = max((node.index for node in releases if node.index <= min(ranks)), default=0)
        last = min((n.index for n in releases if n.index >= max(ranks)), default=len(layout.nodes))
        return [own for own in self.kept if first <= own.node.index <= last]
