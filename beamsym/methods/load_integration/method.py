"""The working: each point-load formula is stated, and then integrated over the loads."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from sympy import Eq, Expr, S

from beamsym.algebra.written import Between, Bracketed, Over, put, times, worked_out
from beamsym.figures.scene import measured
from beamsym.figures.trial_loads import element_panel
from beamsym.methods.energy.curves import BySection
from beamsym.methods.energy.integrals import Range, integrate
from beamsym.methods.energy.restraints import Restraint, restraints_of
from beamsym.methods.energy.work import Entry, total_of, write_entries
from beamsym.methods.load_integration.point_load import PointLoad
from beamsym.methods.shared import naming
from beamsym.methods.shared.derivation import MOVEMENTS
from beamsym.methods.shared.symmetry import mirror_node
from beamsym.model.layout import Layout, Segment
from beamsym.model.parts import Distributed, Temperature
from beamsym.notation.quantities import DIMENSIONS, LETTERS, Quantity, Side
from beamsym.notation.symbols import x
from beamsym.notation.units import FORCE, INTENSITY, MOMENT, RIGIDITY, Dimension
from beamsym.working.records import Equation, Name, Paragraph, phrase
from beamsym.working.sheet import Sheet


@dataclass(frozen=True)
class Strip:
    """A stretch of one load, all on one side of the section."""

    load: Distributed
    start: Expr
    end: Expr
    on_left: bool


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
        self._loads = [load for load in self.layout.loads if isinstance(load, Distributed)]
        self._point = PointLoad(sheet)
        self._stated: dict[object, Equation] = {}

    def begin(self) -> None:
        self._explain()
        needed = self._needed_reactions()
        if needed or any(quantity.name.startswith("reaction") for quantity in self.wanted):
            self.reactions_step = self.sheet.step("Reactions")
        for own in needed:
            self._write_reaction(own, needed)

    def _explain(self) -> None:
        sheet, layout, point = self.sheet, self.layout, self._point
        sheet.step("The load as point loads")
        named = len(self._loads) == 1 and self._loads[0].value in layout.load_symbols
        letter = "w" if sheet.label("w").name == "w" else "q"
        w, element = self._loads[0].value if named else sheet.label(letter), sheet.label("d xi")
        first = Name(layout.nodes[0].name)
        span = Eq(point.span, naming.position(layout, layout.length), evaluate=False)
        sheet.say(
            "A strip {} of the load, at a distance {} from {}, is a point load {}, positive "
            "downward. Effects add, so each is the formula for a point load {} at {}, with the strip "
            "in place of {}, integrated over the load. The formulas count reactions and deflections "
            "positive upward, couples and slopes counter-clockwise, and bending moments sagging.{}",
            *(element, point.place, first, times(w, element), point.load, point.place, point.load),
            "" if point.span == layout.length else phrase(" The span is {}.", span),
        )
        sheet.draw(element_panel(sheet.scene, self._loads, times(w, element), point.place))
        heights = [
            phrase(
                "{} for {}",
                Eq(
                    w,
                    self._height(load)
                    if load.value.has(x)
                    else measured(layout, load.value, INTENSITY),
                    evaluate=False,
                ),
                self._extent(load.start, load.end),
            )
            for load in self._loads
        ]
        if not named:
            overlap = any(own.loads[1:] for own in layout.segments)
            sheet.say("Here {}{}.", heights, ", which add where they overlap" * overlap)

    def _height(self, load: Distributed) -> Expr:
        tidied = self.layout.tidy(load.value, self.layout.segment_at(load.start))
        return tidied.xreplace({x: self._point.place})

    def _extent(self, start: Expr, end: Expr) -> Expr:
        ends = [at if at == x else naming.position(self.layout, at) for at in (start, end)]
        return Between(ends[0], self._point.place, ends[1])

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
            or (cuts and own.node.index == 0 and not self.from_right)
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
        sheet.say("For a point load, the {} is", what)
        line = sheet.show(self._stand_in(left, formula), formula)
        strips = [Strip(load, load.start, load.end, False) for load in self._loads]
        found = self._entries(strips, {False: formula}, self.layout.segments[0])
        return self._write_sum(left, [line], found, dimension)

    def _stand_in(self, left: Expr, formula: Expr) -> Expr:
        """The same name, for what the point load alone causes."""
        (name,) = left.free_symbols & set(self.sheet.meanings) - {self._point.span}
        scale = worked_out(left) / name
        return left.xreplace({name: self.sheet.label(name.name, worked_out(formula) / scale)})

    def _write_sum(
        self,
        left: Expr,
        lines: Sequence[Equation],
        found: Sequence[Entry],
        dimension: Dimension,
        note: str = "",
    ) -> Expr:
        sheet = self.sheet
        sheet.say("Integrating {} over the load{},", list(lines), note)
        sides = write_entries(sheet, found)
        if found[1:]:
            sheet.say("Adding them,")
        sheet.show(left, *sides, sheet.result(total_of(found), dimension))
        return total_of(found)

    def _entries(
        self, strips: Sequence[Strip], formulas: Mapping[bool, Expr], near: Segment, at: Expr = x
    ) -> list[Entry]:
        layout, point, found = self.layout, self._point, []
        values = {point.span: layout.length, x: at}
        for strip in strips:
            per_load = formulas[strip.on_left].xreplace({point.load: S.One})
            if worked_out(per_load) == 0:
                continue
            shown = put(per_load, {k: layout.tidy(v) for k, v in values.items() if k != v})
            height = self._height(strip.load)
            written = height if per_load == 1 else times(Bracketed(height), Bracketed(shown))
            over = Range(
                point.place,
                *map(layout.tidy, (strip.start, strip.end)),
                (strip.load.start, strip.load.end),
            )
            share = integrate(
                written, height * worked_out(per_load).xreplace(values), over, layout, near
            )
            found.append(Entry(phrase(""), share))
        return found

    def _strips(self, segment: Segment, at: Expr) -> Iterator[Strip]:
        """The loads, divided at a position in a segment."""
        rank = {node.at: node.index for node in self.layout.nodes}
        for load in self._loads:
            starts_left, ends_left = (rank[end] <= segment.index for end in (load.start, load.end))
            if starts_left and load.start != at:
                yield Strip(load, load.start, load.end if ends_left else at, True)
            if not ends_left and load.end != at:
                yield Strip(load, at if starts_left else load.start, load.end, False)

    def _formulas_for(
        self, curve: str, strips: Sequence[Strip], share: Expr | None = None
    ) -> dict[bool, Expr]:
        sides = dict.fromkeys(strip.on_left for strip in strips)
        ratio = self.layout.segments[0].ratio
        found = {side: self._point.curve(curve, side, share) for side in sides}
        return {side: own if ratio == 1 else Over(own, ratio) for side, own in found.items()}

    def _state(
        self, left: Expr, what: Paragraph, formulas: Mapping[bool, Expr], at: Expr
    ) -> list[Equation]:
        """The formulas for a load to each side of a section, unless they are on the page already."""
        sheet, point = self.sheet, self._point
        new = {side: own for side, own in formulas.items() if (side, own) not in self._stated}
        if new:
            sheet.say("For a point load, the {} is", what)
        for side, formula in sorted(new.items(), reverse=True):
            ends = (S.Zero, at) if side else (at, point.span)
            rule = phrase("{}:", Between(ends[0], point.place, ends[1]))
            self._stated[side, formula] = sheet.show(
                self._stand_in(left, formula), formula, rule=rule
            )
        return [self._stated[side, formulas[side]] for side in sorted(formulas, reverse=True)]

    def write_value(self, label: Expr, curve: str, at: Expr, side: Side | None) -> Expr:
        layout, point, segment = self.layout, self._point, self.segment_for(at, side)
        what = phrase("{} {}", naming.NOUNS[curve], naming.place(layout, at))
        if self._is_end_moment(curve, at):
            formula = point.curve(curve, at != 0, at / layout.length)
            if formula != 0:
                return self._write_whole(label, what, formula, MOMENT)
            self.sheet.say("The beam is free to turn there, so no load causes a moment.")
            return S.Zero
        if curve not in MOVEMENTS or segment in self.with_curves:
            return super().write_value(label, curve, at, side)
        left, dimension = times(layout.rigidity, label), DIMENSIONS[curve] * RIGIDITY
        strips, share = list(self._strips(segment, at)), (at / layout.length).cancel()
        halved = share == S.Half and curve == "deflection" and self.statics.symmetric
        strips = [strip for strip in strips if strip.on_left or not halved]
        if share in (0, 1):
            (formula,) = self._formulas_for(curve, strips, share).values()
            return self._write_whole(left, what, formula, dimension) / layout.rigidity
        note = " on the left half, and doubling it by symmetry" * halved
        if share == S.Half:
            formulas = self._formulas_for(curve, strips, share)
            lines = self._state(left, what, formulas, Over(point.span, 2))
        else:
            formulas = self._formulas_for(curve, strips)
            lines = self._state_general(curve, formulas)
            note = phrase(", with {}", naming.x_equals(layout, at))
        found = self._entries(strips, formulas, segment, at)
        found = [Entry(entry.source, entry.share.doubled()) if halved else entry for entry in found]
        return self._write_sum(left, lines, found, dimension, note) / layout.rigidity

    def _state_general(self, curve: str, formulas: Mapping[bool, Expr]) -> list[Equation]:
        left = times(self.layout.rigidity, self.sheet.label(LETTERS[curve], S.Zero))
        return self._state(left, phrase("{} at {}", curve, x), formulas, x)

    def _at_section(self, segment: Segment) -> tuple[dict[bool, Expr], list[Entry]]:
        strips = list(self._strips(segment, x))
        formulas = self._formulas_for("deflection", strips)
        return formulas, self._entries(strips, formulas, segment)

    def section_deflection(self, segment: Segment) -> Expr:
        return total_of(self._at_section(segment)[1])

    def write_section(self, segment: Segment) -> None:
        sheet, (formulas, found) = self.sheet, self._at_section(segment)
        lines = self._state_general("deflection", formulas)
        sheet.say(
            "For a section in {}, integrate {} over the load:",
            naming.in_segment(self.layout, segment),
            lines,
        )
        stretch = (segment.start, segment.end)
        sides = write_entries(sheet, found, stretch)
        if len(found) == 1:
            self.show_curve("deflection", segment, *sides, scale=self.layout.rigidity)
        sheet.say("Adding, and collecting terms," if found[1:] else "Collecting terms,")
