"""Movements by an energy method: a trial load, the terms of its work, and their sum."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar

from sympy import Eq, Expr

from beamsym.algebra.written import Over, put, terms, times
from beamsym.figures.trial_loads import spare_letter
from beamsym.mechanics.releases import ways_to_hold
from beamsym.mechanics.restraints import Pointed, Restraint
from beamsym.methods.energy.powers import in_powers
from beamsym.methods.energy.probe import Probe
from beamsym.methods.energy.stored import StoredEnergy
from beamsym.methods.energy.trials import TrialStatics, by_statics, trial_load
from beamsym.methods.energy.work import Entry, entries, total_of
from beamsym.model.layout import Segment
from beamsym.notation.quantities import DIMENSIONS, MOVEMENTS, Quantity, Side
from beamsym.notation.symbols import x
from beamsym.notation.units import RIGIDITY
from beamsym.solver.quantities import value as value_of
from beamsym.steps import naming
from beamsym.working.records import Name
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet


class EnergyMethod(StoredEnergy):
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
        """A downward force or a counter-clockwise couple, held so as to give the fewest terms."""
        layout, size, options = self.layout, self.trial_size(is_couple), []
        load = trial_load(layout, is_couple, 1 if is_couple else -1, at, segment, side)
        for kept in ways_to_hold(layout, segment):
            statics = TrialStatics(self.sheet, kept, load, size, self.reaction_letters)
            trial = by_statics(self.moments, layout, load, statics.per_unit)
            trial = trial if at == x else self.halved(trial)
            options.append(Probe(load, segment, side, trial, size, kept))
        return min(options, key=lambda option: option.trial.term_count)

    def write_trial_reactions(self, probe: Probe) -> None:
        sheet, layout, reactions = self.sheet, self.layout, probe.trial.reactions
        if probe.wall:
            if layout.supported[1:] and not layout.redundancy:
                sheet.say("The {} carries all of it.", naming.the_support(probe.wall))
            return
        if probe.load.at == x and reactions in self._balanced:
            sheet.say("Its reactions are the same as before.")
            return
        self._balanced.append(reactions)
        loaded = probe.loaded(layout)
        if idle := list(dict.fromkeys(own.node for own in probe.kept if own not in loaded)):
            names = [Name(node.name) for node in idle]
            sheet.say("{} {} none of it.", names, "take" if idle[1:] else "takes")
        statics = TrialStatics(sheet, loaded, probe.load, probe.size, self.reaction_letters)
        force, couple = map(sheet.label, self.reaction_letters)
        letters = [phrase("{} (upward)", force)]
        letters += [phrase("{} (counter-clockwise)", couple)] * bool(statics.couples)
        sheet.say("Its reactions {} follow from equilibrium.", letters)
        for line in statics.lines:
            sheet.add(line)

    def _entries(self, probe: Probe) -> list[Entry]:
        return entries(self.layout, probe.trial, self.unknowns.known, self.reaction_of)

    def movement_along(self, load: Pointed, label: Expr, side: Side | None) -> Expr:
        """The name of a movement along a load; `label` itself if it is positive that way."""
        if load.size == 1:
            return label
        curve, at = "slope" if load.is_couple else "deflection", load.at
        point = self.layout.names.get(at, spare_letter(self.layout))
        name = f"{'phi' if load.is_couple else 'Delta'}_{point}{f',{side}' if side else ''}"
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
        if found[1:]:
            sheet.say("Adding them,")
        total = sheet.result(total_of(found), DIMENSIONS[curve] * RIGIDITY)
        sheet.show(times(layout.rigidity, movement), *sides, total)
        return self.convert(label, movement, curve, total_of(found) / layout.rigidity)

    def _write_work(self, probe: Probe, movement: Expr, found: Sequence[Entry]) -> list[Expr]:
        """Write all but the sum, and return the sides between its name and its result."""
        self.moments.state(part.cut for part in probe.trial.parts)
        names = self.introduce(probe, movement)
        self.announce(found, self.law, self.layout.rigidity)
        sides = self.tally.write(found, probe.segment if probe.load.at == x else None)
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
        return -total_of(self._at_section(segment)[1])

    def write_section(self, segment: Segment) -> list[Expr]:
        sheet, layout = self.sheet, self.layout
        probe, found = self._at_section(segment)
        movement = sheet.label("Delta", lambda beam: -beam.piece("deflection", segment))
        left, sides = times(layout.rigidity, movement), self._write_work(probe, movement, found)
        if found[1:]:
            named = Eq(left, *sides, evaluate=False) if sides else left
            sheet.say("Their sum is {}, which is positive downward, so", named)
        else:
            total = in_powers(x, layout.tidy(total_of(found), segment), layout)
            sheet.show(left, *sides, total, stretch=(segment.start, segment.end))
            sheet.say("{} is positive downward, so", movement)
        return [times(-1, layout.rigidity, movement)]
