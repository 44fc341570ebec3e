"""Moment-area: slopes and deflections from areas of the M/EI diagram and their moments."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from sympy import Expr, S

from beamsym.algebra.written import terms, times
from beamsym.figures.tangents import Measure
from beamsym.mechanics.series import Series, product
from beamsym.mechanics.symmetry import OTHER_SIDE
from beamsym.methods.area.description import CURVATURE, caption, describe
from beamsym.methods.area.diagram import Bay
from beamsym.methods.area.family import AreaMethod
from beamsym.methods.area.moment_area.compatibility import Compatibility
from beamsym.methods.area.moment_area.curve import Curve
from beamsym.methods.area.moment_area.members import Hold, Member, Members
from beamsym.methods.area.moment_area.tangents import Tangents
from beamsym.methods.area.moment_area.theorems import Theorems
from beamsym.methods.area.plates import section_in
from beamsym.model.layout import Segment
from beamsym.notation.quantities import Quantity, Side
from beamsym.steps import naming
from beamsym.steps.formulas import Formula, show_curve
from beamsym.working.records import Name
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet


class MomentArea(AreaMethod):
    title = "Moment-area method"

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self._members = Members(self.diagram)
        self._curve = Curve(self.diagram, self._members, self.unknowns)
        self._theorems = Theorems(self)
        self._tangents = Tangents(self, self._members, self._theorems)
        self._bases: dict[Segment, Hold] = {}
        self._sectioned: set[tuple[Member, Hold]] = set()  # the figures that show a section at x

    def work_from_areas(self) -> None:
        self.sheet.step("The {} diagram", CURVATURE)
        bays = self._bays_needed()
        if shapes := describe(self.sheet, self.diagram, self.ledger, bays):
            words = phrase("The {} diagram, positive when sagging.", CURVATURE)
            ends = (bays[0].start, bays[-1].end)
            self.plates.add_diagram(
                shapes, ends, caption=caption(self.sheet, words, bool(self.unknowns.held))
            )
            self.tables.tabulate_parts(shapes)
        if self.unknowns.held:
            self.begin_redundants()
            compatibility = Compatibility(self, self._theorems, self._tangents)
            for member in self._members.in_order:
                for condition in compatibility.conditions(member):
                    self.statics.impose([condition])
            self.finish_redundants()
        self._find_reference_tangents()

    def _bays_needed(self) -> list[Bay]:
        """From the first to the last place that the answers or the redundants depend on."""
        diagram, members = self.diagram, self._members
        if not self.wants_only_points():
            return diagram.bays
        points = self.places_wanted()[0]
        used = members.in_order if self.unknowns.held else [members.holding(*p) for p in points]
        places = [at for at, _ in points] + [at for m in used for at in members.footing(m)]
        first, last = min(places, key=diagram.order), max(places, key=diagram.order)
        within = [
            b
            for b in diagram.bays
            if min(diagram.way(first, b.end), diagram.way(b.start, last)) > 0
        ]
        return within or diagram.bays

    def _find_reference_tangents(self) -> None:
        """A step for the sloping tangents that the answers will be measured from."""
        self.sheet.step("Reference tangent")
        points, segments = self.places_wanted()
        # An overhang can only use its support's tangent, which may then serve the span too.
        for at, side in sorted(points, key=lambda p: len(self._holds_around(*p))):
            member = self._members.holding(at, side)
            if all(hold.at != at for hold in member.holds):
                self._tangents.slope(member, self._tangents.reference(member, at).at)
        for segment in segments:
            member = self._members.holding(segment.start, "right")
            self._tangents.slope(member, self._base(segment).at)

    def _holds_around(self, at: Expr, side: Side | None) -> list[Hold]:
        return self._members.around(self._members.holding(at, side), at)

    def _nearest(self, segment: Segment) -> list[Hold]:
        """The holds to each side of a segment that a formula can start from."""
        inside = (
            2 * segment.start + min(segment.end, self.diagram.end, key=self.diagram.order)
        ) / 3
        return [hold for hold in self._holds_around(inside, None) if hold.node]

    def _base(self, segment: Segment) -> Hold:
        if segment not in self._bases:
            member = self._members.holding(segment.start, "right")
            holds = self._nearest(segment)
            self._bases[segment] = self._tangents.easiest(
                member, holds, lambda at: self.diagram.strip(at, segment).shapes
            )
        return self._bases[segment]

    def own_series(self, curve: str, segment: Segment) -> Series:
        base = self._bases.get(segment) or self._nearest(segment)[0]
        return self._curve.series(curve, segment, base)

    def write_series(self, curve: str, segment: Segment) -> Formula:
        member, base = self._members.holding(segment.start, "right"), self._base(segment)
        slope, height = self._tangents.slope(member, base.at), self._tangents.deflection(base.at)
        strip, rigidity = self.diagram.strip(base.at, segment), self.layout.rigidity
        section, name = section_in(segment, strip.way), self.ledger.name(base.at)
        gained = self.sheet.label(f"t_x/{name.text}")
        marks = [Measure("reach", (segment.start, segment.end)[strip.way > 0], S.Zero)]
        if curve == "deflection" and (member, base) not in self._sectioned:
            self._sectioned.add((member, base))
            marks.append(Measure("deviation", section, gained))
        self._tangents.measure(member, base, *marks)
        if self.ledger.lacks(strip.shapes):
            words = phrase(
                "For a section in {}, draw the diagram{} from {} to the section.",
                naming.in_segment(self.layout, segment),
                *(" by parts" * (len(strip.cut) > 1), name),
            )
            self.sheet.add(replace(words, apart=True))
            self.ledger.enter(strip.shapes)
            self.plates.add_diagram(strip.shapes, [base.at], section)
            self.tables.tabulate_parts(strip.shapes)
        self.tables.locate(strip.complete, curve)
        if not self._theorems.is_first_use(f"{curve} at a section"):
            self.sheet.say(
                "As before, from the tangent at {}, the {} in {} is",
                name,
                curve,
                Name(segment.name),
            )
        elif curve == "slope":
            self.sheet.say(
                "By the first theorem, the slope in {} is that at {} {} the area up to there:",
                *(Name(segment.name), name, "plus" if strip.way > 0 else "less"),
            )
        else:
            self.sheet.say(
                "The deflection in {} is the height that the tangent from {} has reached, plus "
                "the deviation {}. By the second theorem, that is the moment of the area about "
                "the section:",
                *(Name(segment.name), name, gained),
            )
        if curve == "slope":
            areas = strip.written(curve)
            written = terms(slope.value, *areas if strip.way > 0 else [times(-1, terms(*areas))])
        else:
            rise = product(strip.way * slope.value, strip.reach(base.at))
            written = terms(height.value, rise, *strip.written(curve))
        series = strip.series(curve, slope.value, height.value)
        line = show_curve(self.sheet, curve, segment, written, series.written(), scale=rigidity)
        return Formula(line, series, rigidity)

    def write_point(self, label: Expr, curve: str, at: Expr, side: Side | None) -> Expr:
        before = self.lines_written()
        if curve == "slope":
            known = self._tangents.slope(self._members.holding(at, side or "left"), at)
        else:
            known = self._tangents.deflection(at)
        if known.line is None:
            self.sheet.say("By symmetry the beam is level at its middle.")
        elif self.lines_written() == before:
            self.sheet.say("This {} was found in {}.", curve, known.line)
        return known.value

    def deviation(self, label: Expr, there: Expr, base: Expr, side: Side | None) -> Expr:
        way = self.diagram.way(base, there) if self.is_drawn(there) and self.is_drawn(base) else 0
        towards: Side = "right" if way > 0 else "left"
        member = self._members.holding(base, side or towards) if way else None
        if member is None or member is not self._members.holding(there, OTHER_SIDE[towards]):
            return super().deviation(label, there, base, side)
        before = self.lines_written()
        hold = next((h for h in member.holds if h.at == base), Hold(base, None))
        known = self._tangents.deviation(member, there, hold)
        if self.lines_written() == before:
            self.sheet.say("This deviation was found in {}.", known.line)
        return known.value / self.layout.rigidity
