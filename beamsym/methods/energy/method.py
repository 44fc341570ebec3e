"""Movements by an energy method: a trial load, the terms of its work, and their sum."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from sympy import Expr

from beamsym.algebra.written import Over, put, terms, times
from beamsym.methods.energy.redundants import Compatibility
from beamsym.methods.energy.restraints import Pointed, Restraint, ways_to_hold
from beamsym.methods.energy.trials import Trial, TrialStatics, by_statics, trial_load
from beamsym.methods.energy.work import Entry, entries, total_of
from beamsym.methods.shared import naming
from beamsym.methods.shared.derivation import MOVEMENTS
from beamsym.model.layout import Node, Segment
from beamsym.notation.quantities import DIMENSIONS, Quantity, Side
from beamsym.notation.symbols import x
from beamsym.notation.units import RIGIDITY
from beamsym.solver.quantities import value as value_of
from beamsym.working.records import Name, phrase
from beamsym.working.sheet import Sheet


@dataclass(frozen=True)
class Probe:
    """A trial load set where a movement is wanted."""

    load: Pointed
    segment: Segment
    side: Side | None
    trial: Trial
    size: Expr  # what the page calls the load
    statics: TrialStatics | None = None  # none for a real load, whose reactions are known
    kept: tuple[Restraint, ...] = ()

    @property
    def wall(self) -> Node | None:
        """The rigid wall that takes it all, if one does: then m needs no reactions."""
        nodes = {own.node for own in self.trial.reactions}
        held = [own for own in self.kept if own.node in nodes]
        alone = len(nodes) == 1 and len(held) == 2 and not any(own.moves for own in held)
        return held[0].node if alone else None


class EnergyMethod(Compatibility):
    """The methods differ in how they argue for each step, and share the arithmetic."""

    reaction_letters: ClassVar[tuple[str, str]]

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self._general: dict[Segment, tuple[Probe, list[Entry]]] = {}
        self._balanced: list[Mapping[Restraint, Expr]] = []  # trial reactions on the page

    @abstractmethod
    def trial_size(self, is_couple: bool) -> Expr:
        """The size of a new trial load."""

    @abstractmethod
    def introduce(self, probe: Probe, movement: Expr) -> list[Expr]:
        """Write the trial load and its table. Return any other names of EI times the movement."""

    def probe(self, is_couple: bool, at: Expr, segment: Segment, side: Side | None) -> Probe:
        """A downward force or a counter-clockwise couple, held so as to give the fewest terms.

        At a general section the force is upward, so that its work is the curve itself.
        """
        layout, size, options = self.layout, self.trial_size(is_couple), []
        load = trial_load(layout, is_couple, 1 if is_couple or at == x else -1, at, segment, side)
        for kept in ways_to_hold(layout, segment):
            statics = TrialStatics(self.sheet, kept, load, size, self.reaction_letters)
            trial = by_statics(self.moments, layout, load, statics.per_unit)
            trial = trial if at == x else self.halved(trial)
            options.append(Probe(load, segment, side, trial, size, statics, kept))
        return min(options, key=lambda option: option.trial.term_count)

    def write_trial_reactions(self, probe: Probe) -> None:
        sheet, statics = self.sheet, probe.statics
        if probe.wall or statics is None:
            return
        if probe.load.at == x and statics.per_unit in self._balanced:
            sheet.say("Its reactions are the same as before.")
            return
        self._balanced.append(statics.per_unit)
        force, couple = map(sheet.label, self.reaction_letters)
        letters = [phrase("{} upward", force)]
        letters += [phrase("{} counter-clockwise", couple)] * bool(statics.couples)
        sheet.say("Its reactions, {}, follow from equilibrium.", letters)
        for line in statics.lines:
            sheet.add(line)

    def _entries(self, probe: Probe) -> list[Entry]:
        return entries(self.layout, probe.trial, self.unknowns.known, self.reaction_of)

    def movement_along(self, load: Pointed, label: Expr, side: Side | None) -> Expr:
        """The name of a movement along a load; `label` itself if it is positive that way."""
        if load.size == 1:
            return label
        curve, at = "slope" if load.is_couple else "deflection", load.at
        point = ",".join(part for part in (self.layout.names.get(at), side) if part)
        name = ("phi" if load.is_couple else "Delta") + f"_{point}" * (at in self.layout.names)
        return self.sheet.label(name, lambda beam: -value_of(beam, curve, at, side))

    def convert(self, label: Expr, movement: Expr, curve: str, along: Expr) -> Expr:
        """From a movement along the trial load to the usual signs."""
        if movement == label:
            return along
        own, usual = (
            ("clockwise", "counter-clockwise") if curve == "slope" else ("downward", "upward")
        )
        self.sheet.say("{} is positive {} and {} {}, so", movement, own, label, usual)
        self.sheet.show(label, times(-1, movement), self.sheet.result(-along, DIMENSIONS[curve]))
        return -along

    def write_value(self, label: Expr, curve: str, at: Expr, side: Side | None) -> Expr:
        segment, layout, sheet = self.segment_for(at, side), self.layout, self.sheet
        if curve not in MOVEMENTS or segment in self.with_curves:
            return super().write_value(label, curve, at, side)
        for own in self.open_reactions:
            if own.node.at == at and own.is_couple == (curve == "slope"):
                return self._write_support(label, curve, own)
        probe = self.probe(curve == "slope", at, segment, side)
        movement = self.movement_along(probe.load, label, side)
        found = self._entries(probe)
        sides = self._write_work(probe, movement, found)
        total = sheet.result(total_of(found), DIMENSIONS[curve] * RIGIDITY)
        sheet.show(times(layout.rigidity, movement), *sides, total)
        return self.convert(label, movement, curve, total_of(found) / layout.rigidity)

    def _write_work(self, probe: Probe, movement: Expr, found: Sequence[Entry]) -> list[Expr]:
        """Write all but the sum, and return the sides between its name and its result."""
        self.moments.state(part.cut for part in probe.trial.parts)
        names = self.introduce(probe, movement)
        if not found:
            self.sheet.say("Every term of {} is zero, so", self.law)
            return names
        self.announce(found)
        sides = self.tally.write(found, probe.segment if probe.load.at == x else None)
        if found[1:]:
            self.sheet.say("Adding them,")
        return [*names, *sides]

    def _write_support(self, label: Expr, curve: str, own: Restraint) -> Expr:
        """The movement of a support needs no work equation."""
        sheet, name = self.sheet, self.label_of(own)
        rule, total = -own.imposed, -own.imposed
        if own.spring is None:
            sheet.say("The beam moves with the {}:", naming.the_support(own.node))
        else:
            sheet.say(
                "The spring at {} yields by its reaction over its stiffness:", Name(own.node.name)
            )
            rule = terms(rule, times(-1, Over(name, own.spring)))
            total -= self.reaction_of(own) / own.spring
        sheet.show(
            label, rule, put(rule, self.unknowns.values), sheet.result(total, DIMENSIONS[curve])
        )
        return total

    def _at_section(self, segment: Segment) -> tuple[Probe, list[Entry]]:
        if segment not in self._general:
            probe = self.probe(False, x, segment, None)
            self._general[segment] = probe, self._entries(probe)
        return self._general[segment]

    def section_deflection(self, segment: Segment) -> Expr:
        return total_of(self._at_section(segment)[1])

    def write_section(self, segment: Segment) -> list[Expr]:
        probe, found = self._at_section(segment)
        movement = self.sheet.label("v", naming.curve_meaning("deflection", segment))
        return self._write_work(probe, movement, found)
