"""What the energy methods share: they find a movement as the work of a load along it."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence

from sympy import Expr

from beamsym.algebra.written import put, times, worked_out
from beamsym.figures.trial_loads import spare_letter
from beamsym.mechanics.restraints import Restraint
from beamsym.methods.energy.moments import SegmentMoments
from beamsym.methods.energy.primary import PrimaryStructure
from beamsym.methods.energy.trials import TrialLoad
from beamsym.methods.energy.work import WorkEquation
from beamsym.model.layout import Segment
from beamsym.notation.quantities import DIMENSIONS, MOVEMENTS, Quantity, Side
from beamsym.notation.symbols import x
from beamsym.solver.quantities import value as value_of
from beamsym.steps import naming
from beamsym.steps.derivation import Derivation
from beamsym.steps.formulas import Formula
from beamsym.steps.general_section import AtSection, SectionCurves
from beamsym.steps.tally import total_of
from beamsym.steps.values import write_end_moment
from beamsym.working.records import Name
from beamsym.working.sheet import Sheet


class EnergyMethod(Derivation):
    """The methods differ in how they argue for each step, and share the arithmetic.

    The beam is cut only if the working `bends`; otherwise statics answers as usual.
    """

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self.primary = PrimaryStructure(self.statics, wanted)
        self.moments = SegmentMoments(self.primary)
        self.work = WorkEquation(self.moments)
        self._curves = SectionCurves(self, self._at_section)

    def choose_load(self, unit: TrialLoad) -> TrialLoad:
        """What acts where a movement is wanted, if not this unit load."""
        return unit

    @abstractmethod
    def find_movement(self, load: TrialLoad, movement: Expr) -> Expr:
        """Write the steps to the movement along a load, which has this name, and return it."""

    def write_value(self, label: Expr, curve: str, at: Expr, side: Side | None) -> Expr:
        primary = self.primary
        found = primary.restraints if primary.has_reactions else []
        there = [held for held in found if held.node.at == at]
        if curve == "moment":
            if any(primary.is_end_couple(held) and primary.is_needed(held) for held in there):
                return write_end_moment(self.statics, label, there[0].node)
            if self.bends and (cut := self.moments.cut_for(at, side)).moment.is_polynomial(cut.s):
                return self.moments.write_value(label, cut, at)
        if curve not in MOVEMENTS or self.segment_for(at, side) in self._curves.written:
            return super().write_value(label, curve, at, side)
        for held in there:
            if held.is_couple == (curve == "slope"):
                return self._write_support(label, curve, held)
        return self.write_by_work(label, curve, at, side)

    def _write_support(self, label: Expr, curve: str, held: Restraint) -> Expr:
        """The movement of a support needs no work equation."""
        sheet, node = self.sheet, Name(held.node.name)
        if held.spring is None:
            sheet.say("The beam moves with the {support}:", support=naming.the_support(held.node))
        else:
            sheet.say("The spring at {node} yields by its reaction over its stiffness:", node=node)
        rule = held.movement(self.statics.label_of(held))
        total = self.unknowns.known(worked_out(rule))
        sheet.show(
            label, rule, put(rule, self.unknowns.values), sheet.result(total, DIMENSIONS[curve])
        )
        return total

    def write_by_work(self, label: Expr, curve: str, at: Expr, side: Side | None) -> Expr:
        """The movement along a trial load, and then with the usual sign."""
        sheet, layout, directions = self.sheet, self.layout, self.sheet.house.directions
        is_couple, segment = curve == "slope", self.segment_for(at, side)
        load = self.choose_load(TrialLoad(self.moments, is_couple, at, segment, side))
        if load.sense == 1:
            return self.find_movement(load, label)
        point = ",".join(filter(None, (layout.names.get(at, spare_letter(layout)), side)))
        name = f"{'phi' if is_couple else 'Delta'}_{point}"
        movement = sheet.label(name, lambda beam: -value_of(beam, curve, at, side))
        total = -self.find_movement(load, movement)
        sheet.say(
            "{movement} is positive {along} and {label} {usual}, so",
            movement=movement,
            along=directions.of(is_couple, -1),
            label=label,
            usual=directions.of(is_couple, 1),
        )
        sheet.show(label, times(-1, movement), sheet.result(total, DIMENSIONS[curve]))
        return total

    def _at_section(self, segment: Segment) -> AtSection:
        load = self.choose_load(TrialLoad(self.moments, False, x, segment))

        def write() -> list[Expr]:
            movement = self.sheet.label("Delta", lambda beam: -beam.piece("deflection", segment))
            self.find_movement(load, movement)
            return [times(-1, self.layout.rigidity, movement)]

        return load.sense * total_of(load.system.terms), write

    def movement_piece(self, curve: str, segment: Segment) -> Expr:
        return self._curves.piece(curve, segment)

    def write_movement(self, curve: str, segment: Segment) -> Formula:
        return self._curves.write(curve, segment)

    def write_moment(self, segment: Segment) -> Formula:
        return self.moments.write_in_x(segment) if self.bends else super().write_moment(segment)

    def strain_energy(self, label: Expr) -> Expr:
        return self.work.write_strain_energy(label) if self.bends else super().strain_energy(label)
