"""Real work: the work of a beam's one load equals the strain energy that it stores."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, S

from beamsym.algebra.written import Bracketed, Over, times
from beamsym.mechanics.restraints import Restraint, restraints_of
from beamsym.mechanics.symmetry import is_symmetric
from beamsym.methods.energy.least_work.method import LeastWork
from beamsym.methods.energy.trials import trial_load
from beamsym.model.layout import Layout
from beamsym.model.loads import Couple, Distributed, Force, Temperature
from beamsym.notation.quantities import DIMENSIONS, MOVEMENTS, Quantity, Side, is_movement
from beamsym.solver.quantities import strain_energy
from beamsym.steps import naming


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
        if load.value == 0:
            return "a load of zero does no work"
        assert isinstance(load, Force | Couple)
        node = layout.node_at(load.at)
        assert node is not None
        held = Restraint(node, isinstance(load, Couple))
        if held in restraints_of(layout) and not held.moves:
            return f"the support at {node.name} takes the load directly, so the load does no work"
        movements = [quantity for quantity in wanted if is_movement(quantity)]
        if movements and all(_is_under(load, quantity, layout) for quantity in movements):
            return None
        curve, noun = ("slope", "couple") if isinstance(load, Couple) else ("deflection", "load")
        where = ", ".join(part for part in (node.name, node.loads[0].side) if part)
        return f"it gives only the {curve} under the {noun}, which is {curve}({where})"

    def explain(self) -> None:
        if self.layout.redundancy:
            super().explain()
            self.sheet.say(
                "The balance of work and energy is a single equation, which is needed for the "
                "movement. So the reactions are first fixed by least work."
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
        stored = self.strain_energy(energy)
        work = times(Over(1, 2), size, movement)
        sheet.say(
            "The {} grows steadily from zero, so its work is half its final size times the {} {}, "
            "measured in its own direction. All of that work is stored:",
            *(("couple", "rotation") if is_couple else ("load", "movement")),
            movement,
        )
        sheet.show(work, energy)
        along = 2 * stored / size
        rule = times(Over(2, size), Bracketed(layout.tidy(stored)))
        sheet.show(movement, rule, sheet.result(along, DIMENSIONS[curve]))
        return self.convert(label, movement, curve, along)


def _is_under(load: Force | Couple, quantity: Quantity, layout: Layout) -> bool:
    curve = "slope" if isinstance(load, Couple) else "deflection"
    if quantity.extreme:
        return quantity.extreme == (curve, 0) and not quantity.positions and _peaks_at(load, layout)
    if quantity.curve or quantity.name != curve:
        return False
    node = layout.node_at(layout.position(quantity.positions[0]))
    return bool(
        node and node.loads and node.loads[0].side in (None, quantity.side or node.loads[0].side)
    )


def _peaks_at(load: Force | Couple, layout: Layout) -> bool:
    """Whether the movement plainly peaks there: at a cantilever's tip, or by symmetry."""
    ends = [layout.nodes[0], layout.nodes[-1]]
    if any(node.hinge or node.sliding_hinge for node in layout.nodes):
        return False
    if layout.supported in ([ends[0]], [ends[1]]):
        return load.at in (S.Zero, layout.length) and load.at != layout.supported[0].at
    return layout.supported == ends and isinstance(load, Force) and is_symmetric(layout)
