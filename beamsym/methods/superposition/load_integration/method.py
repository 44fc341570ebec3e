"""The working: each point-load formula is stated, and then integrated over the loads."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from sympy import Expr, S

from beamsym.algebra.written import Between, Over, times
from beamsym.mechanics.cut_moment import is_free_to_the_right
from beamsym.mechanics.restraints import Restraint, restraints_of
from beamsym.mechanics.symmetry import mirror_node
from beamsym.methods.energy.curves import BySection
from beamsym.methods.energy.work import Entry, total_of
from beamsym.methods.superposition.load_integration.point_load import PointLoad
from beamsym.methods.superposition.load_integration.strips import Strip, Strips
from beamsym.model.layout import Layout, Segment
from beamsym.model.loads import Distributed, Temperature
from beamsym.notation.quantities import DIMENSIONS, LETTERS, MOVEMENTS, Quantity, Side
from beamsym.notation.symbols import x
from beamsym.notation.units import FORCE, MOMENT, RIGIDITY, Dimension
from beamsym.steps import naming
from beamsym.working.records import Equation, Name, Paragraph
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet

_STATED = "By the formula for a point load, the strip's share of the {} is"


class LoadIntegration(BySection):
    title = "Load integration"

    @classmethod
    def refusal(cls, layout: Layout, wanted: Sequence[Quantity]) -> str | None:
        inner = layout.nodes[1:-1]
        if held := next((node for node in inner if node.support), None):
            return f"it takes a single span with no overhang, and {held.name} is an inner support"
        if any(node.hinge or node.sliding_hinge for node in inner):
            return "its point-load formulas are for a span with no hinge"
        if not all(own.is_rigid for own in layout.supports):
            return "its point-load formulas are for supports that neither give nor move"
        if any(
            own.ratio != layout.segments[0].ratio or own.ratio.has(x) for own in layout.segments
        ):
            return "its point-load formulas are for a span of one stiffness throughout"
        if any(isinstance(load, Temperature) for load in layout.loads):
            return "a temperature difference is not made up of point loads"
        if not layout.loads:
            return "the beam has no distributed load to integrate"
        if not all(isinstance(load, Distributed) for load in layout.loads):
            return "it takes distributed loads only, and the beam has a point load or a couple"
        return None

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self._point = PointLoad(sheet)
        self._strips = Strips(sheet, self._point)
        self._sections: dict[Segment, tuple[dict[bool, Expr], list[Entry]]] = {}
        self._stated: dict[object, Equation] = {}

    def begin(self) -> None:
        self._strips.explain()
        needed = self._needed_reactions()
        if needed or any(quantity.name.startswith("reaction") for quantity in self.wanted):
            self.statics.step = self.sheet.step("Reactions")
        for own in needed:
            self._write_reaction(own, needed)

    def _is_end_moment(self, curve: str, at: Expr) -> bool:
        return curve == "moment" and at in (S.Zero, self.layout.length)

    def _needed_reactions(self) -> list[Restraint]:
        """Those asked for, and those on the free body of any cut that is to be made."""
        layout, asked, cuts = self.layout, set(), False
        for quantity in self.wanted:
            at = [layout.position(raw) for raw in quantity.positions]
            curve = quantity.extreme[0] if quantity.extreme else quantity.name
            if curve.startswith("reaction"):
                asked.add((at[0], curve == "reaction_moment"))
            elif quantity.extreme or quantity.curve:
                cuts |= curve != "deflection" and (curve != "slope" or bool(quantity.extreme))
            elif curve not in (*MOVEMENTS, "deviation"):
                cuts |= not (at and self._is_end_moment(curve, at[0]))
        return [
            own
            for own in restraints_of(layout)
            if (own.node.at, own.is_couple) in asked
            or (cuts and own.node.index == 0 and not is_free_to_the_right(self.layout))
        ]

    def _write_reaction(self, own: Restraint, needed: Sequence[Restraint]) -> None:
        sheet, labels = self.sheet, self.statics.couples if own.is_couple else self.statics.forces
        label, image = (
            labels[own.node],
            Restraint(mirror_node(self.layout, own.node), own.is_couple),
        )
        if self.statics.symmetric and own.node.index and image in needed:
            mirrored = -labels[image.node] if own.is_couple else labels[image.node]
            self.unknowns.define(label, mirrored)
            sheet.say("By symmetry,")
            sheet.show(label, mirrored, self.unknowns.stated(label).sides[-1])
            return
        formula = self._point.reaction(own.node.index > 0, own.is_couple)
        what = phrase(
            "{} at {}", "reaction moment" if own.is_couple else "reaction", Name(own.node.name)
        )
        value = self._write_whole(label, what, formula, MOMENT if own.is_couple else FORCE)
        self.unknowns.define(label, value)

    def _write_whole(
        self, left: Expr, what: Paragraph, formula: Expr, dimension: Dimension
    ) -> Expr:
        """For something at an end of the span, which has one formula wherever the load is."""
        sheet = self.sheet
        sheet.say(_STATED, what)
        line = sheet.show(*self._point.share(left, formula))
        found = self._strips.integrals(
            self._strips.whole, {False: formula}, self.layout.segments[0]
        )
        return self._write_sum(left, [line], found, dimension)

    def _write_sum(
        self,
        left: Expr,
        lines: Sequence[Equation],
        found: Sequence[Entry],
        dimension: Dimension,
        note: Paragraph | str = "",
    ) -> Expr:
        sheet = self.sheet
        sheet.say("Integrating {} over the load{},", list(lines), note)
        sides = self.tally.write(found)
        if found[1:]:
            sheet.say("Adding them,")
        sheet.show(left, *sides, sheet.result(total_of(found), dimension))
        return total_of(found)

    def _formulas_for(
        self, curve: str, strips: Sequence[Strip], share: Expr | None = None
    ) -> dict[bool, Expr]:
        sides = dict.fromkeys(strip.on_left for strip in strips)
        return {side: self._point.curve(curve, side, share) for side in sides}

    def _state(
        self, left: Expr, what: Paragraph, formulas: Mapping[bool, Expr], at: Expr
    ) -> list[Equation]:
        """The formulas for a load to each side of a section, unless already on the page."""
        sheet, point = self.sheet, self._point
        new = {side: own for side, own in formulas.items() if (side, own) not in self._stated}
        if new:
            sheet.say(_STATED, what)
        for side, formula in sorted(new.items(), reverse=True):
            ends = (S.Zero, at) if side else (at, point.span)
            rule = phrase("{}:", Between(ends[0], point.place, ends[1]))
            self._stated[side, formula] = sheet.show(*point.share(left, formula), rule=rule)
        return [self._stated[side, formulas[side]] for side in sorted(formulas, reverse=True)]

    def _write_end_moment(self, label: Expr, what: Paragraph, at: Expr) -> Expr:
        sheet, node = self.sheet, self.layout.nodes[-(at != 0)]
        couple = self.statics.couples.get(node)
        if couple is None:
            sheet.say("The beam is free to turn there, so no load causes a moment.")
            return S.Zero
        if couple not in self.unknowns.values:
            formula = self._point.curve("moment", at != 0, S(int(at != 0)))
            return self._write_whole(label, what, formula, MOMENT)
        return self.write_support_moment(label, node)

    def write_value(self, label: Expr, curve: str, at: Expr, side: Side | None) -> Expr:
        layout, point, segment = self.layout, self._point, self.segment_for(at, side)
        what = phrase("{} {}", naming.NOUNS[curve], naming.place(layout, at))
        if self._is_end_moment(curve, at):
            return self._write_end_moment(label, what, at)
        if curve not in MOVEMENTS or segment in self.with_curves:
            return super().write_value(label, curve, at, side)
        left, dimension = times(layout.rigidity, label), DIMENSIONS[curve] * RIGIDITY
        strips, share = self._strips.beside(segment, at), (at / layout.length).cancel()
        halved = share == S.Half and curve == "deflection" and self.statics.symmetric
        strips = [strip for strip in strips if strip.on_left or not halved]
        if share in (0, 1):
            (formula,) = self._formulas_for(curve, strips, share).values()
            return self._write_whole(left, what, formula, dimension) / layout.rigidity
        note: Paragraph | str = " on the left half, and doubling it by symmetry" * halved
        if share == S.Half:
            formulas = self._formulas_for(curve, strips, share)
            lines = self._state(left, what, formulas, Over(point.span, 2))
        else:
            formulas = self._formulas_for(curve, strips)
            lines = self._state_general(curve, formulas)
            note = phrase(", with {}", naming.x_equals(layout, at))
        found = self._strips.integrals(strips, formulas, segment, at, 1 + halved)
        return self._write_sum(left, lines, found, dimension, note) / layout.rigidity

    def _state_general(self, curve: str, formulas: Mapping[bool, Expr]) -> list[Equation]:
        left = times(self.layout.rigidity, self.sheet.label(LETTERS[curve], S.Zero))
        return self._state(left, phrase("{} at {}", curve, x), formulas, x)

    def _at_section(self, segment: Segment) -> tuple[dict[bool, Expr], list[Entry]]:
        if segment not in self._sections:
            strips = self._strips.beside(segment, x)
            formulas = self._formulas_for("deflection", strips)
            self._sections[segment] = formulas, self._strips.integrals(strips, formulas, segment)
        return self._sections[segment]

    def section_deflection(self, segment: Segment) -> Expr:
        return total_of(self._at_section(segment)[1])

    def write_section(self, segment: Segment) -> list[Expr]:
        sheet, (formulas, found) = self.sheet, self._at_section(segment)
        lines = self._state_general("deflection", formulas)
        sheet.say(
            "For a section in {}, integrate {} over the load:",
            naming.in_segment(self.layout, segment),
            lines,
        )
        sides = self.tally.write(found, segment)
        if found[1:]:
            sheet.say("Adding them,")
        return sides
