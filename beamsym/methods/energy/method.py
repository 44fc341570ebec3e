"""The course that every energy method takes: statics, moments, redundants, then movements."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from sympy import Eq, Expr, S

from beamsym.algebra.written import Label, Over, put, terms, times
from beamsym.methods.energy.curves import BySection
from beamsym.methods.energy.moments import Moments
from beamsym.methods.energy.restraints import (
    Pointed,
    Restraint,
    choose_redundants,
    nearest_restraints,
    restraints_of,
)
from beamsym.methods.energy.trials import (
    Trial,
    TrialStatics,
    by_derivative,
    by_statics,
    trial_load,
)
from beamsym.methods.energy.work import Entry, entries, total_of, write_entries
from beamsym.methods.shared import naming
from beamsym.methods.shared.derivation import MOVEMENTS, is_movement
from beamsym.methods.shared.unknowns import Condition
from beamsym.model.layout import Segment
from beamsym.notation.quantities import DIMENSIONS, Quantity, Side
from beamsym.notation.symbols import x
from beamsym.notation.units import RIGIDITY
from beamsym.solver.quantities import value as value_of
from beamsym.working.records import Name, Paragraph, Together, phrase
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


@dataclass(frozen=True)
class Redundant:
    restraint: Restraint
    label: Label
    trial: Trial


class EnergyMethod(BySection):
    """The methods differ in how they argue for each step, and share the arithmetic."""

    reaction_letters: ClassVar[tuple[str, str]]
    moments: Moments

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self._general: dict[Segment, tuple[Probe, list[Entry]]] = {}
        self.open_reactions: dict[Restraint, Expr] = {}  # in terms of the redundants

    @abstractmethod
    def explain(self) -> None:
        """Write the step that states the principle and its signs."""

    @abstractmethod
    def introduce_redundants(self, redundants: Sequence[Redundant]) -> None:
        """Write what leads up to the equations for the redundants."""

    @abstractmethod
    def redundant_rule(self, redundant: Redundant) -> tuple[Paragraph, Expr | None]:
        """Why its equation holds, and what the sum that is zero is called, if anything."""

    @abstractmethod
    def trial_size(self, is_couple: bool) -> Expr:
        """The size of a new trial load."""

    @abstractmethod
    def introduce(self, probe: Probe, movement: Expr) -> list[Expr]:
        """Write the trial load and its table. Return any other names of EI times the movement."""

    @property
    def needs_reactions(self) -> bool:
        return super().needs_reactions or not all(own.is_rigid for own in self.layout.supports)

    def begin(self) -> None:
        sheet, layout = self.sheet, self.layout
        chosen = choose_redundants(layout, self.statics.symmetric) if layout.redundancy else []
        self.unknowns.held = set(map(self.label_of, chosen))
        if self.needs_reactions:
            self.find_reactions()
            self.unknowns.finish()
            self._name_redundants(chosen)
            self.open_reactions = {own: self._reaction(own) for own in restraints_of(layout)}
        if not chosen and not any(map(is_movement, self.wanted)):
            return
        self.moments = Moments(self.statics, sheet.step("Bending moments"), self.needs_reactions)
        self.explain()
        if chosen:
            self._find_redundants(chosen)

    def label_of(self, own: Restraint) -> Label:
        return (self.statics.couples if own.is_couple else self.statics.forces)[own.node]

    def _reaction(self, own: Restraint) -> Expr:
        return self.unknowns.known(self.label_of(own))

    def _name_redundants(self, chosen: Sequence[Restraint]) -> None:
        if not chosen:
            return
        assert self.reactions_step is not None
        extra = self.layout.redundancy
        fewer = phrase(", and symmetry leaves {}", naming.plural(len(chosen), "unknown"))
        opening = phrase(
            "The beam has {} more than equilibrium can fix{}. Take {} as {}, and find the "
            "others in terms of {}.",
            *(naming.plural(extra, "reaction"), fewer if len(chosen) < extra else ""),
            list(map(self.label_of, chosen)),
            *(("the redundants", "them") if chosen[1:] else ("the redundant", "it")),
        )
        self.reactions_step.blocks.insert(0, opening)

    def halved(self, trial: Trial) -> Trial:
        return trial.halved(self.layout) if self.statics.symmetric else trial

    def _find_redundants(self, chosen: Sequence[Restraint]) -> None:
        sheet, unknowns, layout = self.sheet, self.unknowns, self.layout
        self.reactions_step = sheet.step("Redundants" if chosen[1:] else "Redundant")
        redundants = []
        for own in chosen:
            label = self.label_of(own)
            trial = by_derivative(self.moments, layout, label, (), self.open_reactions)
            redundants.append(Redundant(own, label, self.halved(trial)))
            self.moments.state(part.cut for part in redundants[-1].trial.parts)
        self.introduce_redundants(redundants)
        earlier = {label: v for label, v in unknowns.values.items() if v.has(*unknowns.held)}
        unknowns.held = set()
        for redundant in redundants:
            found = entries(layout, redundant.trial, S, self.open_reactions.__getitem__)
            reason, name = self.redundant_rule(redundant)
            sheet.add(reason)
            sides = write_entries(sheet, found)
            total = layout.tidy(total_of(found))
            if len(found) == 1:
                sheet.show(*[name] * (name is not None), *sides, total)
            lead = phrase("Setting {} to zero,", "their sum" if found[1:] else "this")
            unknowns.apply([Condition(total, reason=lead)])
        self._substitute_back(earlier)

    def _substitute_back(self, earlier: dict[Label, Expr]) -> None:
        sheet, unknowns = self.sheet, self.unknowns
        springs = any(own.spring is not None for own in self.open_reactions)
        values_only = all(quantity.name in MOVEMENTS for quantity in self.wanted)
        if not earlier or (values_only and not springs):
            return
        sheet.say("The equations of equilibrium then give the other reactions:")
        lines = []
        for label in filter(earlier.__contains__, map(self.label_of, self.open_reactions)):
            filled = [put(earlier[label], unknowns.values)] * (not earlier[label].is_Symbol)
            lines.append(sheet.equation(label, *filled, unknowns.stated(label).sides[-1]))
        sheet.add(Together(tuple(lines)))

    def probe(self, is_couple: bool, at: Expr, segment: Segment, side: Side | None) -> Probe:
        """A downward force or a counter-clockwise couple, on the nearest supports that hold it."""
        load = trial_load(self.layout, is_couple, 1 if is_couple else -1, at, segment, side)
        kept, size = nearest_restraints(self.layout, segment), self.trial_size(is_couple)
        statics = TrialStatics(self.sheet, kept, load, size, self.reaction_letters)
        trial = by_statics(self.moments, self.layout, load, statics.per_unit)
        trial = trial if at == x else self.halved(trial)
        return Probe(load, segment, side, trial, size, statics, tuple(kept))

    def _entries(self, probe: Probe) -> list[Entry]:
        return entries(self.layout, probe.trial, self.unknowns.known, self._reaction)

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
            total -= self._reaction(own) / own.spring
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
