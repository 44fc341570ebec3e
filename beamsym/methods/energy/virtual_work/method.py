"""Virtual work: a unit load where the movement is wanted, and the integral of Mm/EI."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from sympy import Expr, S

from beamsym.algebra.written import times
from beamsym.figures.diagrams import diagram
from beamsym.figures.shapes import Shape
from beamsym.methods.energy import principle, tables
from beamsym.methods.energy.family import EnergyMethod
from beamsym.methods.energy.probe import Probe
from beamsym.methods.energy.redundants import Redundant
from beamsym.methods.energy.sketches import sketch, sketch_redundant
from beamsym.methods.energy.tables import Column, real_moments, tabulate
from beamsym.methods.energy.trials import Trial
from beamsym.notation.quantities import Quantity, is_movement
from beamsym.notation.symbols import x
from beamsym.notation.units import LENGTH, NUMBER
from beamsym.solver.pieces import Piece
from beamsym.steps import naming
from beamsym.working.records import Name, Paragraph
from beamsym.working.sentences import inline, phrase
from beamsym.working.sheet import Sheet


class VirtualWork(EnergyMethod):
    title = "Virtual work"
    reaction_letters = ("r", "mu")

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self._names: dict[Expr, Expr] = {}  # what each redundant's m is called

    def trial_size(self, is_couple: bool) -> Expr:
        return S.One

    def explain(self) -> None:
        sheet, label = self.sheet, self.sheet.label
        sheet.step("The work equation")
        m, force, couple = label("m"), label("r"), label("mu")
        sheet.say(
            "A unit load, acting alone, causes a bending moment {}, sagging positive. Its work "
            "through the real movement {} of its point equals the internal work, so",
            *(m, label("Delta")),
        )
        self.law = sheet.law(label("Delta"), principle.work(sheet, m, force, couple))
        sheet.say("{} is positive along the unit load.", label("Delta"))
        if self.needs_rotations:
            sheet.say("A unit couple gives a rotation in the same way.")
        moving = {own.is_couple for own in self.open_reactions if own.moves}
        if moving:
            kinds = [phrase("forces {}", force), phrase("couples {}", couple)]
            sheet.say(
                "The unit load's reaction {} do work where a support moves.",
                [kinds[is_couple] for is_couple in sorted(moving)],
            )
        principle.explain_letters(sheet, self.law)
        if self.layout.redundancy and any(map(is_movement, self.wanted)):
            sheet.say(
                "The unit load has only to be in equilibrium, so it may stand on any statically "
                "determinate beam that is left when supports are removed."
            )

    def _is_paired(self, redundant: Redundant) -> bool:
        central = 2 * redundant.restraint.node.index == len(self.layout.segments)
        return self.statics.symmetric and not central

    def introduce_redundants(self, redundants: Sequence[Redundant]) -> None:
        sheet, several = self.sheet, len(redundants) > 1
        sheet.say(
            "Remove the loads, and let {}. {}",
            "each redundant in turn be 1 and the rest be 0"
            if several
            else phrase("{} be 1", redundants[0].label),
            phrase("The {} carries it.", naming.the_support(self.wall))
            if self.wall
            else "The other reactions follow from the equations of equilibrium above.",
        )
        if any(map(self._is_paired, redundants)):
            sheet.say("By symmetry, a redundant acts with its mirror image, and both do work.")
        columns = [real_moments(self, inline(sheet.label("M")))]
        names = [sheet.label(f"m_{k + 1}" if several else "m") for k in range(len(redundants))]
        for name, own in zip(names, redundants, strict=True):
            trial = own.trial
            sheet.draw(
                sketch_redundant(sheet, own.restraint, trial, self.statics.symmetric, self.wall),
                self._diagram(trial, name, own.restraint.is_couple),
            )
            columns.append(tables.redundant_column(self.layout, name, own))
            self._names[own.label] = name
        parts = tables.parts_of(redundants)
        sheet.say("The same cuts as before give {}.", names)
        if parts:
            tables.note_omissions(sheet, parts, redundants[0].trial, names)
        tabulate(sheet, parts, columns)

    def redundant_rule(self, redundant: Redundant) -> tuple[Paragraph, Expr]:
        own, name = redundant.restraint, self._names[redundant.label]
        support = naming.the_support(own.node)
        gap = self.sheet.label(f"{'phi' if own.is_couple else 'Delta'}_{own.node.name}", S.Zero)
        movement = "rotation" if own.is_couple else "deflection"
        if own.moves:
            template = "The beam moves with the {}, so their relative {} {} is zero."
            if own.spring is not None:
                support = phrase("spring at {}", Name(own.node.name))
        else:
            template = "The {} allows no {}, so {} is zero."
        reason = phrase(template, support, movement, gap)
        if len(self._names) > 1:
            reason = phrase("{} Here use {}.", reason, name)
        return reason, times(1 + self._is_paired(redundant), gap)

    def introduce(self, probe: Probe, movement: Expr) -> list[Expr]:
        sheet, layout, trial, load = self.sheet, self.layout, probe.trial, probe.load
        m, real = sheet.label("m"), sheet.label("M")
        sheet.say(
            "Apply {} unit {} {}{}.",
            *(load.direction, load.noun, tables.where(layout, probe)),
            phrase(", carried by {} alone", tables.carried_by(layout, probe))
            if layout.redundancy
            else "",
        )
        drawable = load.at.free_symbols <= layout.symbols and trial.parts
        diagrams = [self._diagram(trial, m, load.is_couple)] if drawable else []
        sheet.draw(sketch(sheet, probe), *diagrams)
        self.write_trial_reactions(probe)
        if trial.parts:
            sheet.say(
                "The same cuts as before give {}{}.{}",
                *(m, ", from the side away from the wall" * bool(probe.wall and layout.redundancy)),
                phrase(" In {}, {}.", real, self.redundants_are_known) if layout.redundancy else "",
            )
        tables.note_omissions(sheet, trial.parts, trial, [m])
        unit = Column(
            inline(m), lambda part: part.shown(layout), lambda part: trial.moment(part, True)
        )
        tabulate(sheet, trial.parts, [real_moments(self, inline(real)), unit])
        return []

    def _diagram(self, trial: Trial, name: Expr, is_couple: bool) -> list[Shape]:
        layout = self.layout
        # In the working's symbols, and not the numbers that go in last.
        scene = replace(self.sheet.scene, layout=replace(layout, pending={}))
        pieces = []
        for part in trial.whole:
            cut = part.cut
            formula = trial.moment(part, False).xreplace({cut.s: cut.reach(x)}).expand()
            pieces.append(Piece(cut.segment, part.start, part.end, layout.tidy(formula)))
        return diagram(scene, pieces, scene.set(name), NUMBER if is_couple else LENGTH)
