"""The redundants, from one equation of work for each."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from sympy import Expr, S

from beamsym.algebra.written import terms, times
from beamsym.mechanics.restraints import Restraint
from beamsym.mechanics.series import product
from beamsym.methods.energy import tables
from beamsym.methods.energy.trials import by_derivative
from beamsym.methods.energy.work import WorkEquation
from beamsym.steps.tally import total_of
from beamsym.steps.unknowns import Condition
from beamsym.working.sentences import phrase


class Redundants:
    """Their step. `systems` has what each one does when it alone is 1."""

    def __init__(self, work: WorkEquation) -> None:
        self._work, self._primary, self._sheet = work, work.primary, work.primary.sheet
        statics, released = work.primary.statics, work.primary.released
        self.labels = {held: statics.label_of(held) for held in released}
        self.systems = {held: by_derivative(work.moments, k) for held, k in self.labels.items()}
        statics.step = self._sheet.step("{released:Redundant|Redundants}", released=released)

    def tabulate(self, names: Sequence[Expr]) -> None:
        """The real moment and, under these names, each one's m, wherever any of them bends."""
        sheet, systems = self._sheet, self.systems.values()
        bent = {portion.stretch.index: portion for system in systems for portion in system.portions}
        portions = [bent[index] for index in sorted(bent)]
        if portions:
            tables.note_omissions(sheet, portions, sheet.layout, *names)
        columns = map(tables.trial_moments, names, systems)
        tables.tabulate(sheet, portions, tables.real_moments(sheet.label("M"), {}), *columns)

    def solve(self, state_condition: Callable[[Restraint], Expr]) -> None:
        """`state_condition` says why a sum is zero, and returns the name of that sum."""
        sheet, unknowns = self._sheet, self._primary.unknowns
        # Every equation is set up before any is solved, so that each has all the names in it.
        sums = {held: system.terms for held, system in self.systems.items()}
        unknowns.held = set()
        for held, worked in sums.items():
            name = state_condition(held)
            self._work.announce(self.systems[held])
            sides = self._work.tally.write(worked)
            if len(worked) == 1:
                sheet.show(times(sheet.layout.rigidity, name), *sides)
            lead = phrase(
                "{several:?Setting their sum|Working this out and setting it} to zero,",
                several=len(worked) > 1,
            )
            unknowns.apply([Condition(*self._arranged(total_of(worked)), lead)])
        self._primary.substitute_back()

    def _arranged(self, total: Expr) -> tuple[Expr, Expr]:
        """An equation in several redundants has them on the left, and the loads on the right."""
        tidy = self._sheet.layout.tidy
        total = tidy(total)
        labels = [label for label in self.labels.values() if total.has(label)]
        if len(labels) < 2:
            return total, S.Zero
        left = terms(*(product(tidy(total.diff(label)), label) for label in labels))
        return left, tidy(-total.xreplace(dict.fromkeys(labels, S.Zero)))
