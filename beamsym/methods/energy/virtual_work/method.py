"""Virtual work: a unit load where the movement is wanted, and the integral of Mm/EI."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from sympy import Expr, S

from beamsym.algebra.written import times
from beamsym.figures.diagrams import diagram
from beamsym.figures.shapes import Shape
from beamsym.figures.trial_loads import trial_panel
from beamsym.mechanics.restraints import Restraint
from beamsym.mechanics.symmetry import mirror_node
from beamsym.methods.energy import applying, principle, tables
from beamsym.methods.energy.family import EnergyMethod
from beamsym.methods.energy.redundants import Redundants
from beamsym.methods.energy.trials import TrialLoad, TrialSystem, moment_by_statics
from beamsym.notation.quantities import Quantity, is_movement
from beamsym.notation.symbols import x
from beamsym.notation.units import LENGTH, NUMBER
from beamsym.solver.pieces import Piece
from beamsym.steps import naming
from beamsym.working.records import Name
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet


class VirtualWork(EnergyMethod):
    title = "Virtual work"

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self._reactions = applying.TrialReactions(sheet, ("r", "mu"))

    def begin(self) -> None:
        self.primary.find_reactions()
        if self.bends:
            self.moments.cut_segments()
            self._state_work_equation()
        if self.primary.released:
            self._find_redundants()

    def _state_work_equation(self) -> None:
        sheet = self.sheet
        sheet.step("The work equation")
        movement, m, force, couple = map(sheet.label, ("Delta", "m", "r", "mu"))
        sheet.say(
            "A unit load, acting alone, causes a bending moment {m}, {sagging} positive. Its work "
            "through the real movement {movement} of its point equals the internal work, so",
            m=m,
            movement=movement,
        )
        self.work.law = sheet.law(movement, principle.work(sheet, m, force, couple))
        sheet.say("{movement} is positive along the unit load.", movement=movement)
        if self.primary.needs_rotations:
            sheet.say("A unit couple gives a rotation in the same way.")
        kinds = [phrase("forces {r}", r=force), phrase("couples {mu}", mu=couple)]
        if moving := sorted({held.is_couple for held in self.primary.restraints if held.moves}):
            sheet.say(
                "The unit load's reaction {kinds} do work where a support moves.",
                kinds=[kinds[is_couple] for is_couple in moving],
            )
        principle.explain_letters(sheet, self.work.law)
        if self.layout.redundancy and any(map(is_movement, self.wanted)):
            sheet.say(
                "The unit load has only to be in equilibrium, so it may stand on any statically "
                "determinate beam that is left when supports are removed."
            )

    def _find_redundants(self) -> None:
        sheet, wall, redundants = self.sheet, self.primary.wall, Redundants(self.work)
        labels = list(redundants.labels.values())
        sheet.say(
            "Remove the loads, and let {labels:{labels} be 1|each redundant in turn be 1 and the "
            "rest be 0}.",
            labels=labels,
        )
        if wall:
            sheet.say("The {wall} carries it.", wall=naming.the_support(wall))
        else:
            sheet.say("The other reactions follow from the equations of equilibrium above.")
        if any(self._image(held) != held for held in redundants.systems):
            sheet.say("By symmetry, a redundant acts with its mirror image, and both do work.")
        names = {}
        for k, (held, system) in enumerate(redundants.systems.items(), 1):
            names[held] = sheet.label(f"m_{k}" if labels[1:] else "m")
            sheet.draw(
                self._sketch(held, system), self._diagram(system, names[held], held.is_couple)
            )
        sheet.say("The same cuts as before give {names}.", names=list(names.values()))
        redundants.tabulate(list(names.values()))
        redundants.solve(lambda held: self._state_compatibility(held, names[held]))

    def _image(self, held: Restraint) -> Restraint:
        """In a symmetric beam a redundant acts together with its mirror image."""
        image = Restraint(mirror_node(self.layout, held.node), held.is_couple)
        return image if self.statics.symmetric else held

    def _sketch(self, held: Restraint, system: TrialSystem) -> list[Shape]:
        units = {k: size for k, size in system.reactions.items() if k in (held, self._image(held))}
        others = {k: size for k, size in system.reactions.items() if k not in units}
        scene, loads = self.sheet.scene, applying.arrows(self.layout, units)
        if self.primary.wall:
            return trial_panel(scene, loads, (), [self.primary.wall])
        return trial_panel(scene, loads, applying.arrows(self.layout, others))

    def _state_compatibility(self, held: Restraint, m: Expr) -> Expr:
        sheet, node = self.sheet, held.node
        gap = sheet.label(f"{'phi' if held.is_couple else 'Delta'}_{node.name}", S.Zero)
        spring = phrase("spring at {node}", node=Name(node.name))
        sheet.say_apart(
            "The beam moves with the {support}, so their relative {movement} {gap} is zero."
            if held.moves
            else "The {support} allows no {movement}, so {gap} is zero.",
            support=naming.the_support(node) if held.spring is None else spring,
            movement="rotation" if held.is_couple else "deflection",
            gap=gap,
        )
        if self.primary.released[1:]:
            sheet.say("Here use {m}.", m=m)
        return gap if self._image(held) == held else times(2, gap)

    def find_movement(self, load: TrialLoad, movement: Expr) -> Expr:
        self._apply_unit_load(load)
        self._reactions.write(load)
        self._tabulate_moments(load.system)
        return self.work.write_movement(load, movement)

    def _apply_unit_load(self, load: TrialLoad) -> None:
        sheet, layout, system = self.sheet, self.layout, load.system
        sheet.say(
            "Apply {way:a} unit {noun} {where}{is_released:?, carried by {supports} alone}.",
            **applying.words_for(sheet, load),
        )
        panels = [applying.sketch(sheet, load)]
        if load.at.free_symbols <= layout.symbols and system.portions:
            panels.append(self._diagram(system, sheet.label("m"), load.is_couple))
        sheet.draw(*panels)

    def _tabulate_moments(self, system: TrialSystem) -> None:
        sheet, is_released = self.sheet, self.layout.redundancy > 0
        m, moment = sheet.label("m"), sheet.label("M")
        if system.portions:
            template = "The same cuts as before give {m}{wall:?, from the side away from the wall}."
            sheet.say(template, m=m, wall=is_released and system.wall)
        if system.portions and is_released:
            sheet.say("In {M}, {known}.", M=moment, known=self.primary.redundants_are_known)
        tables.note_omissions(sheet, system.portions, system.body.layout, m)
        real = tables.real_moments(moment, self.unknowns.values)
        tables.tabulate(sheet, system.portions, real, tables.trial_moments(m, system, "right"))

    def _diagram(self, system: TrialSystem, name: Expr, is_couple: bool) -> list[Shape]:
        layout, pieces = self.layout, []
        # In the working's symbols, and not the numbers that go in last.
        scene = replace(self.sheet.scene, layout=replace(layout, pending={}))
        for stretch in system.body.layout.segments:
            formula = layout.tidy(moment_by_statics(system.body, stretch, "left", x).expand())
            pieces.append(
                Piece(layout.segment_at(stretch.start), stretch.start, stretch.end, formula)
            )
        return diagram(scene, pieces, scene.set(name), NUMBER if is_couple else LENGTH)
