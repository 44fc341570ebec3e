"""The strain energy, from the moments that an energy method has found already."""

from __future__ import annotations

from sympy import Expr, S

from beamsym.algebra.written import Raised, times
from beamsym.methods.energy import principle, tables
from beamsym.methods.energy.redundants import Compatibility
from beamsym.methods.energy.trials import of_real_moments
from beamsym.methods.energy.work import at_spring, bending, total_of
from beamsym.notation.units import MOMENT, RIGIDITY
from beamsym.working.records import Equation
from beamsym.working.sentences import inline


class StoredEnergy(Compatibility):
    _stored: Expr | None = None
    _definition: Equation | None = None

    def define_strain_energy(self) -> Equation:
        """Have its general formula on the page."""
        sheet = self.sheet
        if self._definition is None:
            sheet.say("The strain energy is")
            self._definition = sheet.law(sheet.label("U"), principle.energy(sheet, False))
            principle.explain_letters(sheet, self._definition)
        return self._definition

    def strain_energy(self, label: Expr) -> Expr:
        if not self.bends:
            return super().strain_energy(label)
        sheet, rigidity = self.sheet, self.layout.rigidity
        if self._stored is None:
            self._stored = self._write_sum(label) / (2 * rigidity)
        else:
            sheet.say("As found above,")
        sheet.show(label, sheet.result(self._stored, MOMENT))
        return self._stored

    def _write_sum(self, energy: Expr) -> Expr:
        """Write 2EI times the energy."""
        sheet, layout, twice = self.sheet, self.layout, 2 * self.layout.rigidity
        trial = self.halved(of_real_moments(self.moments, layout, self.unknowns.known))
        parts, moments = trial.parts, tables.real_moments(self, inline(sheet.label("M")))
        self.moments.state(part.cut for part in parts)
        found = [bending(p, layout, Raised(moments.cell(p), 2), p.m, p.m) for p in parts]
        for own in self.open_reactions:
            if own.spring is not None and (force := layout.tidy(self.reaction_of(own))) != 0:
                found.append(at_spring(layout, own, force**2, Raised(force, 2)))
        law = self.define_strain_energy()
        if parts:
            tables.note_omissions(sheet, parts, trial, [sheet.label("M")])
        if parts and layout.redundancy:
            sheet.say("In {}, {}:", sheet.label("M"), self.redundants_are_known)
            tables.tabulate(sheet, parts, [moments])
        elif any(part.cut.segment.ratio != 1 for part in parts):
            sheet.say("The rigidity varies along the beam:")
            tables.tabulate(sheet, parts, [moments])
        self.announce(found, law, twice)
        if not found:
            return S.Zero
        sides = self.tally.write(found)
        if found[1:]:
            sheet.say("Adding them,")
        sheet.show(times(twice, energy), *sides, sheet.result(total_of(found), MOMENT * RIGIDITY))
        sheet.say("Hence")
        return total_of(found)
