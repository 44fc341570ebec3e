"""The opening of every energy method: statics, the moments, and then the redundants."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace

from sympy import Expr, Integral, S

from beamsym.algebra.written import Label, put, terms, times
from beamsym.mechanics.releases import release_reactions
from beamsym.mechanics.restraints import Restraint, restraints_of
from beamsym.mechanics.series import product
from beamsym.methods.energy.internal_forces import ByCuts
from beamsym.methods.energy.moments import Moments
from beamsym.methods.energy.trials import Trial, by_derivative
from beamsym.methods.energy.work import Entry, entries, total_of
from beamsym.model.layout import Node
from beamsym.notation.quantities import Quantity, Side, is_movement
from beamsym.steps import naming
from beamsym.steps.unknowns import Condition
from beamsym.working.records import Equation, Figure, Paragraph, Step, Together
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet


@dataclass(frozen=True)
class Redundant:
    restraint: Restraint
    label: Label
    trial: Trial


class Compatibility(ByCuts):
    """The reactions of any beam, with one equation of work for each redundant."""

    law: Equation  # the principle, as `explain` states it

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self.open_reactions: dict[Restraint, Expr] = {}  # in terms of the redundants
        self._chosen: Sequence[Restraint] = ()
        self.wall: Node | None = None  # the support that holds the beam once the redundants go

    @abstractmethod
    def explain(self) -> None:
        """Write the step that states the principle and its signs."""

    @abstractmethod
    def introduce_redundants(self, redundants: Sequence[Redundant]) -> None:
        """Write what leads up to the equations for the redundants."""

    @abstractmethod
    def redundant_rule(self, redundant: Redundant) -> tuple[Paragraph, Expr]:
        """Why its equation holds, and the name of the sum that is zero."""

    @property
    def needs_reactions(self) -> bool:
        return self.statics.are_needed(self.wanted) or not all(
            own.is_rigid for own in self.layout.supports
        )

    def begin(self) -> None:
        sheet, layout = self.sheet, self.layout
        chosen = release_reactions(layout, self.statics.symmetric) if layout.redundancy else []
        self.unknowns.held = set(map(self.label_of, chosen))
        self._chosen = chosen
        if self.needs_reactions:
            self._spare_wall()
            self.statics.find_reactions()
            self.unknowns.finish()
            with sheet.back_in(Step(phrase(""))):  # the checks of m still need the idle reactions
                self.unknowns.apply(self.statics.conditions() if self.statics.idle else ())
            self._name_redundants(chosen)
            self.open_reactions = {own: self.reaction_of(own) for own in restraints_of(layout)}
        if not self.bends:
            return
        in_x = any(is_movement(q) and q.curve for q in self.wanted)
        # A determinate cantilever's deflection nearly always peaks at its end, with no curve.
        in_x |= len(layout.supported) > 1 and any(is_movement(q) and q.extreme for q in self.wanted)
        step = sheet.step("Bending moments")
        self.moments = Moments(self.statics, step, self.needs_reactions, in_x)
        self.explain()
        if chosen:
            self._find_redundants(chosen)

    def _spare_wall(self) -> None:
        """A wall at an end that holds all but the redundants need be on no free body."""
        layout, statics = self.layout, self.statics
        kept = [own for own in restraints_of(layout) if own not in self._chosen]
        node = kept[0].node if kept else None
        at_end = node in (layout.nodes[0], layout.nodes[-1])
        if node and at_end and all(own.node is node and not own.moves for own in kept):
            statics.spare(node, self.wanted)
            statics.idle -= {
                self.label_of(own)
                for own in restraints_of(layout)
                if own in self._chosen or self._is_needed(own)
            }
            self.wall = node if statics.idle and kept[1:] else None

    @property
    def needs_rotations(self) -> bool:
        """Whether any movement or redundant is found with a couple."""
        curves = [q.extreme[0] if q.extreme else q.name for q in self.wanted if not q.curve]
        return any(own.is_couple for own in self._chosen) or bool(
            {"slope", "deviation"} & {*curves}
        )

    @property
    def redundants_are_known(self) -> str:
        several = len(self._chosen) > 1
        return (
            "the redundants now have their values" if several else "the redundant now has its value"
        )

    def label_of(self, own: Restraint) -> Label:
        return (self.statics.couples if own.is_couple else self.statics.forces)[own.node]

    def reaction_of(self, own: Restraint) -> Expr:
        return self.unknowns.known(self.label_of(own))

    def _name_redundants(self, chosen: Sequence[Restraint]) -> None:
        if not chosen:
            return
        assert self.statics.step is not None
        extra = self.layout.redundancy
        fewer = phrase(", and symmetry leaves {}", naming.plural(len(chosen), "unknown"))
        opening = phrase(
            "The beam has {} more than equilibrium can fix{}. Take {} as {}{}.",
            *(naming.plural(extra, "reaction"), fewer if len(chosen) < extra else ""),
            list(map(self.label_of, chosen)),
            "the redundants" if chosen[1:] else "the redundant",
            f", and find the others in terms of {'them' if chosen[1:] else 'it'}"
            * (not self.statics.idle),
        )
        blocks = self.statics.step.blocks
        place = [isinstance(block, Figure) for block in blocks].index(True) + 1
        if self.statics.step.equations:
            blocks.insert(place, opening)
        else:  # the next step draws the same free body
            blocks[:place] = [opening]
            self.statics.step.title = phrase("Choice of redundant{}", "s" * bool(chosen[1:]))

    def halved(self, trial: Trial) -> Trial:
        return trial.halved(self.layout) if self.statics.symmetric else trial

    def announce(self, found: Sequence[Entry], law: Equation, multiple: Expr) -> None:
        """The words before the terms of a sum, which is worked as a multiple of `law`."""
        if found[1:]:
            self.sheet.say("Multiplied by {}, the terms of {} are", multiple, law)
        elif not found:
            self.sheet.say("Every term of {} is zero, so", law)
        elif found[0].share.written.has(Integral):
            self.sheet.say("By {},", law)
        else:
            self.sheet.say("Bending adds nothing to {}, which leaves the support's term:", law)

    def _find_redundants(self, chosen: Sequence[Restraint]) -> None:
        sheet, unknowns, layout = self.sheet, self.unknowns, self.layout
        self.statics.step = sheet.step("Redundants" if chosen[1:] else "Redundant")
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
            self.announce(found, self.law, layout.rigidity)
            sides, total = self.tally.write(found), layout.tidy(total_of(found))
            if len(found) == 1:
                sheet.show(times(layout.rigidity, name), *sides)
            doing = "Setting their sum" if found[1:] else "Working this out and setting it"
            lead = phrase("{} to zero,", doing)
            unknowns.apply([Condition(*self._arranged(total, redundants), lead)])
        self._substitute_back(earlier)

    def _arranged(self, total: Expr, redundants: Sequence[Redundant]) -> tuple[Expr, Expr]:
        """An equation in several redundants has them on the left, and the loads on the right."""
        tidy, labels = self.layout.tidy, [own.label for own in redundants if total.has(own.label)]
        if len(labels) < 2:
            return total, S.Zero
        left = terms(*(product(tidy(total.diff(label)), label) for label in labels))
        return left, tidy(-total.xreplace(dict.fromkeys(labels, S.Zero)))

    def _is_end_couple(self, own: Restraint) -> bool:
        """Whether it is a couple that alone makes up the bending moment at an end."""
        return own.is_couple and own.node.at in (0, self.layout.length) and own.node.couple() == 0

    def write_value(self, label: Expr, curve: str, at: Expr, side: Side | None) -> Expr:
        for own in self.open_reactions if curve == "moment" else ():
            if own.node.at == at and self._is_end_couple(own) and self._is_needed(own):
                return self.write_support_moment(label, own.node)
        return super().write_value(label, curve, at, side)

    def _is_needed(self, own: Restraint) -> bool:
        """Whether a reaction is asked for, or is a spring's and so enters a later sum."""
        names = ["reaction_moment" if own.is_couple else "reaction"]
        names += ["moment"] * self._is_end_couple(own)
        return any(
            (
                q.name in names
                and not q.curve
                and self.layout.position(q.positions[0]) == own.node.at
            )
            or (own.spring is not None and (is_movement(q) or q.name == "strain_energy"))
            for q in self.wanted
        )

    def _substitute_back(self, earlier: dict[Label, Expr]) -> None:
        sheet, unknowns = self.sheet, self.unknowns
        lines: list[Equation] = []
        alike: dict[Expr, Label] = {}
        for label in map(self.label_of, filter(self._is_needed, self.open_reactions)):
            if (formula := earlier.get(label)) is not None:
                filled = formula if formula.is_Symbol else put(formula, unknowns.values)
                result = unknowns.stated(label).sides[-1]
                lines.append(sheet.equation(label, alike.get(formula, filled), result))
                alike.setdefault(formula, label)
        if lines:
            sheet.say("The equations of equilibrium then give")
            sheet.add(Together(tuple(lines)))
