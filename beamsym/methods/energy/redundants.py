"""The opening of every energy method: statics, the moments, and then the redundants."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace

from sympy import Expr, S

from beamsym.algebra.written import Label, put, terms
from beamsym.methods.energy.curves import BySection
from beamsym.methods.energy.moments import Moments
from beamsym.methods.energy.restraints import (
    Restraint,
    choose_redundants,
    restraints_of,
)
from beamsym.methods.energy.trials import (
    Trial,
    by_derivative,
)
from beamsym.methods.energy.work import entries, total_of, write_entries
from beamsym.methods.shared import naming
from beamsym.methods.shared.derivation import MOVEMENTS, is_movement
from beamsym.methods.shared.terms import product
from beamsym.methods.shared.unknowns import Condition
from beamsym.notation.quantities import Quantity
from beamsym.working.records import Paragraph, Together, phrase
from beamsym.working.sheet import Sheet


@dataclass(frozen=True)
class Redundant:
    restraint: Restraint
    label: Label
    trial: Trial


class Compatibility(BySection):
    """The reactions of any beam, with one equation of work for each redundant."""

    moments: Moments

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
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
            self.open_reactions = {own: self.reaction_of(own) for own in restraints_of(layout)}
        if not chosen and not any(map(is_movement, self.wanted)):
            return
        self.moments = Moments(self.statics, sheet.step("Bending moments"), self.needs_reactions)
        self.explain()
        if chosen:
            self._find_redundants(chosen)

    def label_of(self, own: Restraint) -> Label:
        return (self.statics.couples if own.is_couple else self.statics.forces)[own.node]

    def reaction_of(self, own: Restraint) -> Expr:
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
            sheet.add(replace(reason, apart=True))
            sheet.say(
                "Multiplied by {}, {}", layout.rigidity, "its terms are" if found[1:] else "it is"
            )
            sides = write_entries(sheet, found)
            total = layout.tidy(total_of(found))
            if len(found) == 1:
                sheet.show(*[name] * (name is not None), *sides, total)
            lead = phrase("Setting {} to zero,", "their sum" if found[1:] else "this")
            unknowns.apply([Condition(*self._arranged(total, redundants), lead)])
        self._substitute_back(earlier)

    def _arranged(self, total: Expr, redundants: Sequence[Redundant]) -> tuple[Expr, Expr]:
        """An equation in several redundants has them on the left, and the loads on the right."""
        tidy, labels = self.layout.tidy, [own.label for own in redundants if total.has(own.label)]
        if len(labels) < 2:
            return total, S.Zero
        left = terms(*(product(tidy(total.diff(label)), label) for label in labels))
        return left, tidy(-total.xreplace(dict.fromkeys(labels, S.Zero)))

    def _substitute_back(self, earlier: dict[Label, Expr]) -> None:
        sheet, unknowns = self.sheet, self.unknowns
        springs = any(own.spring is not None for own in self.open_reactions)
        values_only = all(q.name in MOVEMENTS or "deflection" in q.name for q in self.wanted)
        if not earlier or (values_only and not springs):
            return
        sheet.say("The equations of equilibrium then give the other reactions:")
        lines = []
        for label in filter(earlier.__contains__, map(self.label_of, self.open_reactions)):
            filled = [put(earlier[label], unknowns.values)] * (not earlier[label].is_Symbol)
            lines.append(sheet.equation(label, *filled, unknowns.stated(label).sides[-1]))
        sheet.add(Together(tuple(lines)))
