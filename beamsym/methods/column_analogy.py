"""The column analogy: a span's fixing moments as the stresses in a column loaded off centre."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from sympy import Eq, Expr, S, cancel, expand

from beamsym.algebra.written import Label, Over, Raised, terms, times
from beamsym.figures.column import analogous_column
from beamsym.methods.shared import naming
from beamsym.methods.shared.derivation import Found
from beamsym.methods.shared.terms import product
from beamsym.methods.shared.unknowns import evaluated
from beamsym.methods.spans import reach
from beamsym.methods.spans.area_table import arm_from
from beamsym.methods.spans.areas import Area
from beamsym.methods.spans.frame import at_end
from beamsym.methods.spans.members import End, Member, is_fixed
from beamsym.methods.spans.sagging import SupportMomentMethod
from beamsym.model.layout import Layout
from beamsym.model.parts import Couple
from beamsym.notation.quantities import DIMENSIONS, Quantity
from beamsym.notation.units import FORCE, LENGTH, MOMENT, NUMBER, RIGIDITY, Dimension
from beamsym.working.records import Name, phrase


@dataclass(frozen=True)
class Column:
    """The section's properties. A hinged one has no finite `area`."""

    area: Found | None
    centroid: Expr  # from the span's left end
    inertia: Found


class ColumnAnalogy(SupportMomentMethod):
    title = "Column analogy"

    @classmethod
    def refusal(cls, layout: Layout, wanted: Sequence[Quantity]) -> str | None:
        if not layout.redundancy:
            return "the beam is statically determinate, so it has no indeterminate moment to find"
        if len(layout.supported) > 2:
            return "it works on a single span, and this beam has more than two supports"
        return reach.beam_refusal(layout)

    @property
    def _span(self) -> Member:
        return self.frame.spans[0]

    @cached_property
    def _bent_span(self) -> Member:
        """The span again, to hold its final diagram apart from its released one."""
        return replace(self._span)

    @property
    def _hinge(self) -> End | None:
        return next((end for end in self._span.ends if not is_fixed(end.node)), None)

    def find_end_moments(self) -> None:
        self.write_support_movements()
        self._release()
        column = self._write_section()
        self._write_stresses(column)

    def _release(self) -> None:
        sheet, span, hinge = self.sheet, self._span, self._hinge
        sheet.step("The released beam")
        simple, fixing = Label("M_s"), Label("M_i")
        sheet.say(
            "With sagging positive, write the bending moment in {} as {}. Here {} is the moment "
            "with the fixing released, which leaves a simple span, and {} varies linearly.",
            Name(span.name),
            Eq(Label("M"), terms(simple, times(-1, fixing)), evaluate=False),
            *(simple, fixing),
        )
        self.write_known_moments()
        moments = {hinge: self.sagging(hinge).value} if hinge else {}
        self._show_areas(span, moments, "The released moments")

    def _show_areas(self, member: Member, moments: dict[End, Expr], caption: str) -> None:
        if not self.areas.split(member, moments):
            self.sheet.say("Nothing bends {} as a simple span.", Name(member.name))
            return
        if self.areas.of(member)[1:]:
            self.sheet.say("Split the moment diagram of {} into parts.", Name(member.name))
        couples = [
            Couple(end.node.at, -end.sense * moment, "")
            for end, moment in moments.items()
            if moment != 0
        ]
        self.areas.draw([member], caption, couples)
        hinge = self._hinge
        self.areas.write([member], member is not self._span or bool(hinge and hinge.sense < 0))

    def _define(
        self, name: str, written: Expr, size: Dimension, known: Sequence[Found] = ()
    ) -> Found:
        label = self.sheet.label(name)
        self.sheet.meanings[label] = self.frame.work_out(label, written, known, size)
        return Found(label, self.sheet.meanings[label])

    def _write_section(self) -> Column:
        sheet, span, hinge = self.sheet, self._span, self._hinge
        sheet.step("The analogous column")
        sheet.say(
            "The column's section is as long as the span, and its width is one over the rigidity."
        )
        nodes = [span.left, *span.steps, span.right]
        strips = [Member(self.layout, left, right) for left, right in pairwise(nodes)]
        sizes = [Over(strip.length, strip.rigidity) for strip in strips]
        middles = [span.gap(span.left.at, (s.left.at + s.right.at) / 2) for s in strips]
        plain = [self.layout.tidy(evaluated(size, self.layout)) for size in sizes]
        first_moment = terms(*(times(size, at) for size, at in zip(sizes, middles, strict=True)))
        if hinge:
            centroid = span.gap(span.left.at, hinge.node.at)
        else:
            centroid = self.layout.tidy(evaluated(first_moment, self.layout) / sum(plain))
        scene = self.frame.scene_of([span])
        assert scene is not None
        sheet.draw(analogous_column(scene, nodes, span.left.at + centroid, hinge and hinge.node))
        area = None
        if hinge:
            sheet.say(
                "The beam turns freely at {}, which counts as an infinite area there. So the "
                "centroid is at {}, and the direct stress is zero.",
                *[Name(hinge.node.name)] * 2,
            )
        else:
            sheet.say("Its area is")
            area = self._define("A_col", terms(*sizes), LENGTH / RIGIDITY)
            if expand(2 * centroid - span.length) == 0:
                sheet.say("The centroid is at mid-span.")
            else:
                sheet.say("The distance of the centroid from {} is", Name(span.left.name))
                self._define("x_col", Over(first_moment, area.value), LENGTH)
        offsets = [self._offset(at, centroid) for at in middles]
        sheet.say(
            "The second moment of area about the centroid{} is",
            ", with each strip's area times the square of its offset added," * any(offsets),
        )
        parts = []
        for strip, size, offset in zip(strips, sizes, offsets, strict=True):
            parts.append(Over(Raised(strip.length, 3), strip.times_rigidity(S(12))))
            parts.append(times(size, Raised(offset, 2)) if offset != 0 else S.Zero)
        return Column(area, centroid, self._define("I_col", terms(*parts), LENGTH**3 / RIGIDITY))

    def _offset(self, along: Expr, centroid: Expr) -> Expr:
        return self.layout.tidy(cancel(along - centroid))

    def _weight(self, area: Area, *arm: Expr) -> Expr:
        """An area of the M/EI diagram, or its moment."""
        return product(
            self.layout.tidy(area.size.value / (area.ratio * self.layout.rigidity)), *arm
        )

    def _arm(self, area: Area, column: Column) -> Expr:
        """From the column's centroid to an area's, as written."""
        along = area.centroid.value
        return (
            S.Zero if self._offset(along, column.centroid) == 0 else terms(along, -column.centroid)
        )

    def _write_loading(self, column: Column) -> tuple[Found | None, Found]:
        """The column's load, and that load's moment about the centroid."""
        sheet, span = self.sheet, self._span
        areas, known = self.areas.of(span), []
        forces = [self._weight(area) for area in areas]
        moments = [self._weight(area, self._arm(area, column)) for area in areas]
        sheet.say(
            "The column is loaded with the diagram of {} over the rigidity. Distances {} run to "
            "the right from the centroid.",
            *(Label("M_s"), Label("y")),
        )
        for end in span.ends:
            drop = self.movement("deflection", end.node.at)
            turn = self.movement("slope", end.node.at) if is_fixed(end.node) else None
            if drop.value != 0:
                known.append(drop)
                moments.append(times(-end.sense, drop.label))
            if turn and turn.value != 0:
                known.append(turn)
                forces.append(times(end.sense, turn.label))
                moments.append(times(end.sense, turn.label, self._fibre(end, column)))
        if known:
            sheet.say(
                "A fixed end that turns adds its angle as a point load, and the rise of the right "
                "support above the left adds a couple."
            )
        load = None
        if column.area:
            sheet.say("The total load is")
            load = self._define("N", terms(*forces), NUMBER, known)
        if terms(*moments) == 0:
            sheet.say("It acts through the centroid, so it does not bend the column.")
            return load, Found(S.Zero, S.Zero)
        sheet.say("{} moment about the centroid is", "Its" if load else "The load's")
        return load, self._define("M_col", terms(*moments), LENGTH, known)

    def _fibre(self, end: End, column: Column) -> Expr:
        return self._offset(self._span.gap(self._span.left.at, end.node.at), column.centroid)

    def _write_stresses(self, column: Column) -> None:
        sheet, frame = self.sheet, self.frame
        sheet.step("Load and stresses")
        load, moment = self._write_loading(column)
        fixed = [end for end in self._span.ends if is_fixed(end.node)]
        sheet.say(
            "The stress in the column at any {} is the value of {} there.", Label("y"), Label("M_i")
        )
        direct, gradient = Found(S.Zero, S.Zero), Found(S.Zero, S.Zero)
        if load and column.area and load.value != 0:
            direct = self._write_ratio("The direct stress is", load, column.area, MOMENT)
        if moment.value != 0:
            words = phrase("The bending stress grows with {} at the rate", Label("y"))
            gradient = self._write_ratio(words, moment, column.inertia, FORCE)
        stresses = []
        for end in fixed if gradient.value != 0 else ():
            fibre, y = self._fibre(end, column), sheet.label("y", self._fibre(end, column))
            where = Eq(y, naming.position(self.layout, fibre), evaluate=False)
            sheet.say("At {}, where {},", Name(end.node.name), where)
            rule = terms(direct.label, times(gradient.label, y))
            written = terms(direct.value, product(gradient.value, fibre))
            label = sheet.label(f"M_i,{end.node.name}", at_end("moment", end, -1))
            stresses.append(Found(label, self.layout.tidy(evaluated(written, self.layout))))
            sheet.show(label, rule, written, sheet.result(stresses[-1].value, MOMENT))
        if not stresses:
            sheet.say(
                "So {} has this value all along the span."
                if direct.value != 0
                else "Here nothing stresses the column, so {} is zero.",
                Label("M_i"),
            )
            stresses = [Found(sheet.label("M_i", direct.value), direct.value)] * len(fixed)
        sheet.say("The simple span has no moment at a released end, so")
        for end, stress in zip(fixed, stresses, strict=True):
            simple = sheet.label(f"M_s,{end.node.name}", S.Zero)
            rule = terms(simple, times(-1, stress.label))
            label = frame.moments[end]
            known = [stress, Found(simple, S.Zero)]
            self.unknowns.define(label, frame.work_out(label, rule, known, MOMENT))

    def _write_ratio(self, words: object, above: Found, below: Found, size: Dimension) -> Found:
        rule, total = Over(above.label, below.label), self.layout.tidy(above.value / below.value)
        self.sheet.say("{}", words)
        self.sheet.show(rule, Over(above.value, below.value), self.sheet.result(total, size))
        return Found(rule, total)

    def write_point_movement(self, label: Expr, curve: str, at: Expr) -> Expr:
        """The column's load less its stress is M/EI; its shear and moment are the movements."""
        frame = self.frame
        if not frame.end_at(at, None) and frame.member_at(at).free:
            anchor = frame.anchor(at)
        else:
            anchor = next(end.node for end in self._span.ends if is_fixed(end.node))
        slope = self.movement("slope", anchor.at)
        level = self.movement("deflection", anchor.at) if curve == "deflection" else slope
        member = frame.stretch(anchor.at, at)
        member = self._bent_span if member is self._span else member
        there = next(end for end in member.ends if end.node.at == at)
        if member not in self.areas:
            moments = {end: self.sagging(end).value for end in member.ends}
            self._show_areas(member, moments, "The final moments")
        areas, way = self.areas.of(member), -there.sense
        start = slope.label if slope.value != 0 else S.Zero
        self.sheet.say(
            "The column's load less its stress is the curvature, {}. Starting from {}, its {} {}:",
            Over(Label("M"), self.layout.rigidity),
            Name(anchor.name),
            "area gives the slope at" if curve == "slope" else "moment gives the deflection of",
            Name(there.node.name),
        )
        if curve == "slope":
            rule = terms(start, times(way, terms(*map(self._weight, areas))))
        else:
            bending = (self._weight(area, arm_from(there, area)) for area in areas)
            base = level.label if level.value != 0 else S.Zero
            rule = terms(base, times(way, start, member.length), *bending)
        return frame.work_out(label, rule, (slope, level), DIMENSIONS[curve])
