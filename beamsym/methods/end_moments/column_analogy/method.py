"""The column analogy: a span's fixing moments as the stresses in a column loaded off centre."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from sympy import Eq, Expr, Rational, S

from beamsym.algebra.written import Label, Over, terms, times
from beamsym.mechanics.members import End, Member, is_fixed
from beamsym.methods.end_moments import reach
from beamsym.methods.end_moments.area_table import arm_from
from beamsym.methods.end_moments.areas import Area
from beamsym.methods.end_moments.column_analogy.section import write_section
from beamsym.methods.end_moments.column_analogy.stresses import Stresses, weight
from beamsym.methods.end_moments.sagging import SupportMomentMethod
from beamsym.model.layout import Layout
from beamsym.model.loads import Couple
from beamsym.model.variants import variant
from beamsym.notation.quantities import DIMENSIONS, Quantity, is_movement
from beamsym.working.records import Name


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
    def _bare_span(self) -> Member:
        """The span without its loads, to hold the diagrams of the fixing moments."""
        bare, span = variant(self.layout, loads=()), self._span
        return Member(bare, bare.nodes[span.left.index], bare.nodes[span.right.index])

    @property
    def _hinge(self) -> End | None:
        return next((end for end in self._span.ends if not is_fixed(end.node)), None)

    def find_end_moments(self) -> None:
        self.write_support_movements()
        self._release()
        Stresses(self, write_section(self.frame, self._span, self._hinge)).write()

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
            if member is not self._bare_span:
                self.sheet.say("Nothing bends {} as a simple span.", Name(member.name))
            return
        if member is self._bare_span:
            self.sheet.say("Add the diagram of each fixing moment to the released parts.")
        elif member is not self._span:
            self.sheet.say("Treat {} as a simple span with its end moments.", Name(member.name))
        elif self.areas.of(member)[1:]:
            self.sheet.say("Split the moment diagram into parts.")
        couples = [
            Couple(end.node.at, -end.sense * self._as_drawn(moment), "")
            for end, moment in moments.items()
            if moment != 0
        ]
        self.areas.draw([member], caption, couples)
        whole = member in (self._span, self._bare_span)
        deflects = any(is_movement(q) and q.kind != "slope" for q in self.wanted)
        self.areas.write([member], centroids=member is self._span or deflects, from_right=not whole)

    def _as_drawn(self, moment: Expr) -> Expr:
        """Rounded, since a figure shows a load with all its digits."""
        rounds = moment.is_number and self.sheet.scene.style.decimals
        return Rational(str(moment.evalf(self.sheet.house.figures + 1))) if rounds else moment

    def _final_areas(self, member: Member) -> list[Area]:
        """The parts of a stretch's true moment diagram, shown when first needed."""
        whole = member is self._span
        own = self._bare_span if whole else member
        if own not in self.areas:
            ends = [end for end in own.ends if is_fixed(end.node) or not whole]
            moments = {end: self.sagging(end).value for end in ends}
            self._show_areas(own, moments, "The fixing moments" if whole else "The final moments")
        return [*(self.areas.of(member) if whole else ()), *self.areas.of(own)]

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
        there = member.end_at(at)
        areas, way = self._final_areas(member), -there.sense
        start = slope.label if slope.value != 0 else S.Zero
        self.sheet.say(
            "The column's load less its stress is the curvature, {}. Starting from {}, its {} {}:",
            Over(Label("M"), self.layout.rigidity),
            Name(anchor.name),
            "area gives the slope at" if curve == "slope" else "moment gives the deflection of",
            Name(there.node.name),
        )
        if curve == "slope":
            rule = terms(start, times(way, terms(*(weight(self.layout, area) for area in areas))))
        else:
            bending = (weight(self.layout, area, arm_from(there, area)) for area in areas)
            base = level.label if level.value != 0 else S.Zero
            rule = terms(base, times(way, start, member.length), *bending)
        return frame.work_out(label, rule, (slope, level), DIMENSIONS[curve])
