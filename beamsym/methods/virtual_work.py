"""Virtual work: a unit load where the movement is wanted, and the integral of Mm/EI."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Eq, Expr, S

from beamsym.algebra.written import Over, times
from beamsym.figures.diagrams import diagram
from beamsym.figures.shapes import Shape
from beamsym.methods.energy import tables
from beamsym.methods.energy.method import EnergyMethod, Probe
from beamsym.methods.energy.redundants import Redundant
from beamsym.methods.energy.sketches import sketch, sketch_redundant
from beamsym.methods.energy.tables import Column, real_moments, tabulate
from beamsym.methods.energy.trials import Trial
from beamsym.methods.shared import naming
from beamsym.methods.shared.derivation import is_movement
from beamsym.notation.symbols import x
from beamsym.notation.units import LENGTH, NUMBER
from beamsym.solver.extremes import Piece
from beamsym.working.records import Paragraph, phrase


class VirtualWork(EnergyMethod):
    title = "Virtual work"
    reaction_letters = ("r", "mu")

    def trial_size(self, is_couple: bool) -> Expr:
        return S.One

    def explain(self) -> None:
        sheet, label = self.sheet, self.sheet.label
        sheet.step("The work equation")
        m, force, couple = label("m"), label("r"), label("mu")
        bending = tables.law_integral(
            sheet, Over(times(label("M"), m), tables.local_rigidity(sheet))
        )
        sheet.say(
            "Let a unit load act alone, and cause a bending moment {}, sagging positive. Its work "
            "through the real movement {} of its point equals the work of {} through the real "
            "curvature, so {} along the beam. A positive {} is a movement in the direction of "
            "the unit load. A unit couple gives a rotation in the same way.",
            *(m, label("Delta"), m, Eq(label("Delta"), bending, evaluate=False), label("Delta")),
        )
        if not all(own.is_rigid for own in self.layout.supports):
            sheet.say(
                "The unit load's reactions, forces {} upward and couples {} counter-clockwise, "
                "do work where a support moves.",
                *(force, couple),
            )
        tables.explain_other_terms(sheet, m, force, couple)
        if self.layout.redundancy and any(map(is_movement, self.wanted)):
            sheet.say(
                "The unit load has only to be in equilibrium, so it may stand on any statically "
                "determinate beam that is left when supports are removed."
            )

    def introduce_redundants(self, redundants: Sequence[Redundant]) -> None:
        sheet, several = self.sheet, len(redundants) > 1
        sheet.say(
            "Remove the loads, and let {}. The other reactions follow from the equations of "
            "equilibrium above.",
            "each redundant in turn be 1 and the rest be 0"
            if several
            else phrase("{} be 1", redundants[0].label),
        )
        if self.statics.symmetric and any(
            2 * own.restraint.node.index != len(self.layout.segments) for own in redundants
        ):
            sheet.say("By symmetry, a redundant acts together with its mirror image.")
        columns = [real_moments(self, phrase("{}", sheet.label("M")))]
        names = [sheet.label(f"m_{k + 1}" if several else "m") for k in range(len(redundants))]
        for name, own in zip(names, redundants, strict=True):
            trial = own.trial
            sheet.draw(
                sketch_redundant(sheet, own.restraint, trial, self.statics.symmetric),
                self._diagram(trial, name, own.restraint.is_couple),
            )
            columns.append(
                Column(
                    phrase("{}", name),
                    lambda part, own=own: self.moments.shown(part.cut, tables.m_in(own, part)),  # type: ignore[misc]
                    lambda part, own=own: own.trial.moment(part, part.cut.from_right),  # type: ignore[misc]
                )
            )
        parts = tables.parts_of(redundants)
        sheet.say("The same cuts as before give {}.", names)
        tables.note_halving(sheet, parts)
        tabulate(sheet, parts, columns)

    def redundant_rule(self, redundant: Redundant) -> tuple[Paragraph, Expr | None]:
        own = redundant.restraint
        movement = "rotation" if own.is_couple else "deflection"
        if own.moves:
            reason = phrase(
                "The beam stays with the {}, so the terms for {}, that support's among them, "
                "add up to zero.",
                *(naming.the_support(own.node), Eq(redundant.label, 1, evaluate=False)),
            )
        else:
            reason = phrase(
                "The {} allows no {}, so the work for {} is zero.",
                *(naming.the_support(own.node), movement, Eq(redundant.label, 1, evaluate=False)),
            )
        return reason, None

    def introduce(self, probe: Probe, movement: Expr) -> list[Expr]:
        sheet, layout, trial = self.sheet, self.layout, probe.trial
        m, is_couple = sheet.label("m"), probe.load.is_couple
        sheet.say(
            "Apply a {} {}{}.",
            "counter-clockwise unit couple" if is_couple else "downward unit load",
            tables.where(layout, probe),
            phrase(", carried by {} alone", tables.carried_by(self, probe.kept))
            if layout.redundancy
            else "",
        )
        drawable = probe.load.at.free_symbols <= layout.symbols and trial.parts
        sheet.draw(sketch(sheet, probe), *[self._diagram(trial, m, is_couple)] if drawable else [])
        if probe.needs_statics and probe.statics:
            for line in probe.statics.lines:
                sheet.add(line)
        if trial.parts:
            sheet.say(
                "The same cuts as before give {}.{}",
                m,
                phrase(" In {} the redundants now have their values.", sheet.label("M"))
                if layout.redundancy
                else "",
            )
        tables.note_omissions(sheet, trial, m)
        unit = Column(
            phrase("{}", m),
            lambda part: self.moments.shown(part.cut, part.m),
            lambda part: trial.moment(part, True),
        )
        tabulate(sheet, trial.parts, [real_moments(self, phrase("{}", sheet.label("M"))), unit])
        return []

    def _diagram(self, trial: Trial, name: Expr, is_couple: bool) -> list[Shape]:
        layout, scene = self.layout, self.sheet.scene
        pieces = []
        for part in trial.whole:
            cut = part.cut
            formula = trial.moment(part, False).xreplace({cut.s: cut.reach(x)}).expand()
            pieces.append(Piece(cut.segment, part.start, part.end, layout.tidy(formula)))
        return diagram(scene, pieces, scene.set(name), NUMBER if is_couple else LENGTH)
