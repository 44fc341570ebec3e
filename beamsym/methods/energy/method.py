"""Movements by an energy method: a trial load, the terms of its work, and their sum."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from sympy import Eq, Expr

from beamsym.algebra.written import Over, put, terms, times
from beamsym.methods.energy.redundants import Compatibility
from beamsym.methods.energy.restraints import (
    Pointed,
    Restraint,
    ways_to_hold,
)
from beamsym.methods.energy.trials import (
    Trial,
    TrialStatics,
    by_statics,
    trial_load,
)
from beamsym.methods.energy.work import Entry, entries, total_of, write_entries
from beamsym.methods.shared import naming
from beamsym.methods.shared.derivation import MOVEMENTS
from beamsym.model.layout import Segment
from beamsym.notation.quantities import DIMENSIONS, Quantity, Side
from beamsym.notation.symbols import x
from beamsym.notation.units import RIGIDITY
from beamsym.solver.quantities import value as value_of
from beamsym.working.records import Name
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
    def needs_statics(self) -> bool:
        """Not on a cantilever with a rigid wall, where m is taken from the free side."""
        return len({own.node for own in self.kept}) > 1 or any(own.moves for own in self.kept)


class EnergyMethod(Compatibility):
    """The methods differ in how they argue for each step, and share the arithmetic."""

    reaction_letters: ClassVar[tuple[str, str]]

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self._general: dict[Segment, tuple[Probe, list[Entry]]] = {}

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
            options.append(Probe(load, segment, side, trial, size, statics, kept))
        return min(options, key=lambda option: option.trial.term_count)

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
        if found[1:]:
            sheet.say("Adding them,")
        sheet.show(*sides, total)
        return self.convert(label, movement, curve, total_of(found) / layout.rigidity)

    def _write_work(self, probe: Probe, movement: Expr, found: Sequence[Entry]) -> list[Expr]:
        """Write all but the sum, and return its sides short of the result."""
        sheet, own = self.sheet, probe.segment
        self.moments.state(part.cut for part in probe.trial.parts)
        left = [times(self.layout.rigidity, movement), *self.introduce(probe, movement)]
        if not found:
            sheet.say("Every term of the work is zero, so")
            return left
        if found[1:]:
            sheet.say("Multiplied by {}, the terms are", self.layout.rigidity)
        else:
            sheet.say("Then")
        return [*left, *write_entries(sheet, found, (own.start, own.end))]

    def _write_support(self, label: Expr, curve: str, own: Restraint) -> Expr:
        """The movement of a support needs no work equation."""
        sheet, name = self.sheet, self.label_of(own)
        rule, total = -own.imposed, -own.imposed
        if own.spring is None:
            sheet.say("The beam moves with the {}:", naming.the_support(own.node))
        else:
            sheet.say(
                "The spring at {} gives by its reaction over its stiffness:", Name(own.node.name)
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

    def write_section(self, segment: Segment) -> None:
        sheet = self.sheet
        probe, found = self._at_section(segment)
        movement = sheet.label("Delta", lambda beam: -beam.piece("deflection", segment))
        sides = self._write_work(probe, movement, found)
        if found[1:]:
            sheet.say("Their sum is {}.", sides[0])
        else:
            total = self.layout.tidy(total_of(found), segment)
            sheet.show(*sides, total, stretch=(segment.start, segment.end))
        sheet.say(
            "The deflection is positive upward, so {}, and",
            Eq(sheet.label("v"), times(-1, movement), evaluate=False),
        )
