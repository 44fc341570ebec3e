"""Real work: the work of a beam's one load equals the strain energy that it stores."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr

from beamsym.algebra.written import Bracketed, Label, Over, Raised, times
from beamsym.methods.energy import tables
from beamsym.methods.energy.integrals import Share
from beamsym.methods.energy.tables import real_moments, tabulate
from beamsym.methods.energy.trials import of_real_moments, trial_load
from beamsym.methods.energy.work import Entry, integral_over, total_of, write_entries
from beamsym.methods.least_work import LeastWork
from beamsym.methods.shared import naming
from beamsym.methods.shared.derivation import MOVEMENTS, is_movement
from beamsym.model.layout import Layout
from beamsym.model.parts import Couple, Distributed, Force, Temperature
from beamsym.notation.quantities import DIMENSIONS, Quantity, Side
from beamsym.notation.units import MOMENT, RIGIDITY
from beamsym.solver.quantities import strain_energy
from beamsym.working.records import Name, phrase


class RealWork(LeastWork):
    """Its one equation gives the movement, so any redundants are first found by least work."""

    title = "Real work"

    @classmethod
    def refusal(cls, layout: Layout, wanted: Sequence[Quantity]) -> str | None:
        if any(isinstance(load, Temperature) for load in layout.loads):
            return "heat bends the beam without the load's work, so work and energy do not balance"
        if any(own.settlement != 0 or own.rotation != 0 for own in layout.supports):
            return "a support that is moved does work too, so the load's alone is not the energy"
        if any(isinstance(load, Distributed) for load in layout.loads):
            return "a distributed load works through the whole curve, not through one deflection"
        if len(layout.loads) != 1:
            return (
                "its one equation gives the movement under a single load, "
                f"and the beam has {naming.plural(len(layout.loads), 'load')}"
            )
        (load,) = layout.loads
        assert isinstance(load, Force | Couple)
        movements = [quantity for quantity in wanted if is_movement(quantity)]
        if movements and all(_is_under(load, quantity, layout) for quantity in movements):
            return None
        curve, noun = ("slope", "couple") if isinstance(load, Couple) else ("deflection", "load")
        node = layout.node_at(load.at)
        assert node is not None
        where = ", ".join(part for part in (node.name, node.loads[0].side) if part)
        return f"it gives only the {curve} under the {noun}, which is {curve}({where})"

    def explain(self) -> None:
        if self.layout.redundancy:
            sheet = self.sheet
            sheet.step("Strain energy")

            springs = any(own.spring is not None for own in self.open_reactions)
            sheet.say(
                "Bending stores the strain energy {}{}. The balance of work and energy is one "
                "equation, which is kept for the movement, so least work has to fix the "
                "reactions first.",
                tables.stored_energy(sheet, sheet.label("U")),
                ", and a spring the square of its reaction over twice its stiffness" * springs,
            )

    def write_value(self, label: Expr, curve: str, at: Expr, side: Side | None) -> Expr:
        if curve not in MOVEMENTS:
            return super().write_value(label, curve, at, side)
        sheet, layout = self.sheet, self.layout
        (real,) = layout.loads
        is_couple, sign = isinstance(real, Couple), layout.facts.sign(real.value) or 1
        size = sign * real.value
        load = trial_load(
            layout, is_couple, sign if is_couple else -sign, at, self.segment_for(at, side), side
        )
        movement, energy = self.movement_along(load, label, side), sheet.label("U", strain_energy)
        stored = self._find_energy(energy)
        work = times(Over(1, 2), size, movement)
        sheet.say(
            "The {} grows steadily from zero, so its work is half its final size times the {} {}, "
            "measured in its own direction. All of that work is stored:",
            *(("couple", "rotation") if is_couple else ("load", "movement")),
            movement,
        )
        sheet.show(work, energy, sheet.result(stored, MOMENT))
        along = 2 * stored / size
        rule = times(Over(2, size), Bracketed(layout.tidy(stored)))
        sheet.show(movement, rule, sheet.result(along, DIMENSIONS[curve]))
        return self.convert(label, movement, curve, along)

    def _find_energy(self, energy: Label) -> Expr:
        sheet, layout, rigidity = self.sheet, self.layout, self.layout.rigidity
        parts = self.halved(of_real_moments(self.moments, layout, self.unknowns.known)).parts
        self.moments.state(part.cut for part in parts)
        found, moments = [], real_moments(self, phrase("{}", sheet.label("M")))
        for part in parts:
            square = Raised(moments.cell(part), 2)
            found.append(
                Entry(part.name(layout), integral_over(part, layout, square, part.m**2, True))
            )
        bent = len(found)
        for own in self.open_reactions:
            force = layout.tidy(self.reaction_of(own))
            if own.spring is not None and force != 0:
                written = times(layout.rigidity_value, Over(Raised(force, 2), own.spring))
                value = layout.tidy(layout.rigidity_value * force**2 / own.spring)
                found.append(
                    Entry(phrase("Spring at {}", Name(own.node.name)), Share(written, (), value))
                )

        sheet.say(
            "The beam stores the strain energy {}{}.",
            tables.stored_energy(sheet, energy),
            phrase(", and each spring adds {}", Over(Raised(Label("R"), 2), times(2, Label("k"))))
            if found[bent:]
            else "",
        )
        tables.note_halving(sheet, parts)
        if layout.redundancy or any(own.ratio != 1 for own in layout.segments):
            tabulate(sheet, parts, [moments])
        if found[1:]:
            sheet.say("Multiplied by {}, the terms are", 2 * rigidity)
        sides = write_entries(sheet, found)
        if found[1:]:
            sheet.say("Adding them,")
        sheet.show(
            times(2 * rigidity, energy), *sides, sheet.result(total_of(found), MOMENT * RIGIDITY)
        )
        return total_of(found) / (2 * rigidity)


def _is_under(load: Force | Couple, quantity: Quantity, layout: Layout) -> bool:
    if quantity.curve or quantity.name != ("slope" if isinstance(load, Couple) else "deflection"):
        return False
    node = layout.node_at(layout.position(quantity.positions[0]))
    return bool(
        node and node.loads and node.loads[0].side in (None, quantity.side or node.loads[0].side)
    )
