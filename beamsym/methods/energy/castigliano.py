"""Castigliano's theorem, and the redundants that make the energy least."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from sympy import Eq, Expr, Integral, S, Symbol

from beamsym.algebra.written import Bracketed, Over, Raised, terms, times
from beamsym.mechanics.restraints import Restraint
from beamsym.methods.energy import principle, tables
from beamsym.methods.energy.redundants import Redundants
from beamsym.methods.energy.trials import TrialSystem
from beamsym.methods.energy.work import WorkEquation
from beamsym.methods.energy.work_terms import Portion
from beamsym.solver.quantities import strain_energy
from beamsym.working.sheet import Meaning

# With more integrals than this, U written out in full only repeats the table.
_MOST_INTEGRALS = 2


class Castigliano:
    def __init__(self, work: WorkEquation) -> None:
        self._work, self._primary, self._sheet = work, work.primary, work.primary.sheet
        self._is_strained = principle.is_strained(self._sheet.layout)
        self.energy = self._sheet.label("U_c" if self._is_strained else "U")
        self._in_full: Sequence[Expr] = ()  # the terms of U as last written

    def partial(self, of: Symbol, by: Symbol, meaning: Meaning | None = None) -> Expr:
        """∂of/∂by. For the check, its value is put in the numerator."""
        label = self._sheet.label
        return Over(label(f"∂ {of.name}", meaning), label(f"∂ {by.name}", S.One))

    def state(self) -> None:
        sheet, force = self._sheet, self._sheet.label("F")
        sheet.step("Castigliano's theorem")
        if self._is_strained:
            sheet.say(
                "Not all of the deformation comes from loads, so use the complementary energy"
            )
            principle.explain_letters(sheet, sheet.law(self.energy, principle.energy(sheet, True)))
        else:
            self._work.define_strain_energy()
        sheet.say(
            "The point where a force {force} acts moves along that force by the derivative of "
            "{energy}{turns:?, and a couple gives a rotation in the same way}:",
            force=force,
            energy=self.energy,
            turns=self._primary.needs_rotations,
        )
        rates = (self.partial(sheet.label(name), force) for name in ("M", "R", "M_R"))
        self._work.law = sheet.law(self.partial(self.energy, force), principle.work(sheet, *rates))

    def find_redundants(self) -> None:
        sheet, redundants = self._sheet, Redundants(self._work)
        sheet.say(
            "The beam cannot part from a support, so the derivative of {energy} for a redundant is "
            "zero: the redundant takes the value that makes the energy least.",
            energy=self.energy,
        )
        redundants.tabulate([self.partial(sheet.label("M"), k) for k in redundants.labels.values()])
        first, *others = redundants.systems.values()
        if not others:
            self.write_energy(first, lambda portion: portion.cut.shown({}))
        redundants.solve(lambda held: self._state_least(held, redundants.systems[held]))

    def _state_least(self, held: Restraint, system: TrialSystem) -> Expr:
        label = self._primary.statics.label_of(held)
        rate = self.partial(self.energy, label, S.Zero)
        self._sheet.say_apart(
            "For {redundant} the condition is {zero}{rates:?, and equilibrium gives {rates}}.",
            redundant=label,
            zero=Eq(rate, 0, evaluate=False),
            rates=self.support_rates(system, label),
        )
        return rate

    def support_rates(self, system: TrialSystem, by: Symbol) -> list[Expr]:
        """How the reactions of the supports that move change with a load or a redundant."""
        return [
            Eq(self.partial(label, by), rate, evaluate=False)
            for held, rate in system.reactions.items()
            if held.moves and (label := self._primary.statics.label_of(held)) != by
        ]

    def write_energy(self, system: TrialSystem, moment_in: Callable[[Portion], Expr]) -> None:
        """U in full, where bending is all of it and it fits on a line or two."""
        sheet, layout, portions = self._sheet, self._sheet.layout, system.portions
        is_plain = all(s.is_polynomial and s.thermal_curvature == 0 for s in layout.segments)
        is_rigid = all(support.is_rigid for support in layout.supports)
        fits = tables.covers(portions, system.body.layout) and len(portions) <= _MOST_INTEGRALS
        if not (is_plain and is_rigid and fits):
            return
        stored = []
        for portion in portions:
            cut, limits = portion.cut, portion.limits
            rigidity = cut.segment.ratio * layout.rigidity
            twice = 2 * rigidity if cut.segment.ratio == 1 else times(2, Bracketed(rigidity))
            square = Over(Raised(moment_in(portion), 2), twice)
            integral = Integral(square, (cut.s, limits.lower, limits.upper))
            stored.append(times(portion.count, integral))
        if stored != self._in_full:
            self._in_full = stored
            sheet.say("So the energy to be differentiated is")
            sheet.show(sheet.label("U", strain_energy), terms(*stored))
