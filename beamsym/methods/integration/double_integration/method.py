"""Double integration: each segment's moment, its two integrals, and their constants."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from sympy import Expr, S, expand

from beamsym.algebra.constant import Constant
from beamsym.algebra.written import Over, terms
from beamsym.mechanics.cut_moment import is_free_to_the_right, moment_at_cut
from beamsym.mechanics.series import Series
from beamsym.mechanics.symmetry import mirror_curve, mirror_segment
from beamsym.methods.integration.double_integration.continuity import (
    carry_over,
    continuity_conditions,
    is_seamless,
)
from beamsym.methods.integration.double_integration.extent import half_is_enough, needed_segments
from beamsym.methods.integration.family import Integrals, Integration
from beamsym.model.layout import Segment
from beamsym.notation.quantities import MOVEMENTS, Quantity, Side
from beamsym.notation.symbols import x
from beamsym.steps.cuts import explain_loads, write_cut
from beamsym.steps.formulas import Formula, show_curve, write_image
from beamsym.steps.naming import in_segment, length_name, x_equals
from beamsym.steps.unknowns import Condition
from beamsym.working.records import Name
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet


class DoubleIntegration(Integration):
    title = "Double integration"

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        layout = self.layout
        self._from_right = is_free_to_the_right(layout)
        self._halved = self.statics.symmetric and half_is_enough(layout)
        half = layout.segments[: (len(layout.segments) + 1) // 2]
        self._segments = half if self._halved else needed_segments(layout, wanted)
        self._moments: dict[Segment, Formula] = {}
        self._integrals: dict[Segment, Integrals] = {}

    def begin(self) -> None:
        if self.statics.are_needed(self.wanted):
            self.find_reactions(self.layout.nodes[0 if self._from_right else -1])
        if self.bends:
            self._find_moments()
            self._integrate()
            self._find_constants()

    def _find_moments(self) -> None:
        sheet, layout, segments = self.sheet, self.layout, self._segments
        cuts = {s: moment_at_cut(self.statics.body, s, self._from_right)[0] for s in segments}
        sheet.step("Bending moment")
        sheet.say(
            "Measure {x} from {end}. Cut the beam at {x} and take moments about the cut for the "
            "part to its {from_right:?right|left}, with a {sagging} moment positive.",
            x=x,
            end=Name(layout.nodes[0].name),
            from_right=self._from_right,
        )
        if not self.statics.are_needed(self.wanted):
            sheet.say("This part has the free end, so no reaction acts on it.")
        if self._halved:
            sheet.say("By symmetry, the left half of the beam is enough.")
        elif len(segments) < len(layout.segments):
            name = length_name(layout, segments[0].start, segments[-1].end)
            sheet.say("Only the length {name} is needed.", name=name)
        explain_loads(sheet, cuts, cuts.values())
        for before, segment in zip([None, *segments], segments, strict=False):
            where = in_segment(layout, segment)
            if before and cuts[before] == cuts[segment]:
                sheet.say(
                    "Nothing acts at {node}, so the same moment holds in {segment}.",
                    node=Name(segment.left.name),
                    segment=where,
                )
                self._moments[segment] = self._moments[before]
                continue
            if len(layout.segments) > 1:
                sheet.say("In {segment}:", segment=where)
            self._moments[segment] = write_cut(self.statics, segment, collect=False)

    def _integrate(self) -> None:
        sheet, layout = self.sheet, self.layout
        self.state_law()
        prismatic = (moment.series for s, moment in self._moments.items() if not s.ratio.has(x))
        if any(term.origin != 0 and term.power for series in prismatic for term in series):
            sheet.say("Each bracket is integrated whole.")
        self.explain_heat()
        for segment in self._segments:
            stretch, series = (segment.start, segment.end), self._write_curvature(segment)
            self._integrals[segment] = {}
            for curve in MOVEMENTS:
                series = series.integral(segment, layout) + Series((self.constant(curve),))
                line = sheet.show(self.left_side(curve, segment), series.written(), stretch=stretch)
                self._integrals[segment][curve] = Formula(line, series, layout.rigidity)
        if any(found["slope"].series.value.has(Constant) for found in self._integrals.values()):
            sheet.say("These terms may nearly cancel, so carry more figures than are printed.")

    def _write_curvature(self, segment: Segment) -> Series:
        sheet, layout, name = self.sheet, self.layout, Name(segment.name)
        moment, sides = self._moments[segment].series, []
        series, split = moment.over_stiffness(segment, layout)
        heat = Series.about(layout.rigidity_value * segment.thermal_curvature, segment.start)
        if segment.ratio != 1:
            sheet.say(
                "In {segment} the rigidity is {rigidity}. "
                "Dividing{split:? and splitting into partial fractions},",
                segment=name,
                rigidity=segment.ratio * layout.rigidity,
                split=split,
            )
            if moment.terms:
                sides = [terms(Over(moment.written(), segment.ratio), heat.written())]
        elif len(layout.segments) > 1:
            sheet.say("In {segment}:", segment=name)
        left, stretch = self.left_side("curvature", segment), (segment.start, segment.end)
        sheet.show(left, *sides, (series + heat).written(), stretch=stretch)
        return series + heat

    def _find_constants(self) -> None:
        layout, integrals, first = self.layout, self._integrals, self._segments[0]
        joints = {a.right: (integrals[a], integrals[b]) for a, b in pairwise(integrals)}
        seamless = {node: sides for node, sides in joints.items() if is_seamless(node, sides)}
        self.open_constants()
        self.unknowns.apply(self.support_conditions(first.left, integrals[first]))
        if seamless:
            carry_over(self.statics, seamless)
        conditions: list[Condition] = []
        for segment in integrals:
            node = segment.right
            if not (self._halved and segment is mirror_segment(layout, segment)):
                conditions += self.support_conditions(node, integrals[segment])
            if node in joints and node not in seamless:
                conditions += continuity_conditions(layout, node, joints[node])
        if self._halved:
            middle, slope = expand(layout.length / 2), integrals[self._segments[-1]]["slope"]
            reason = phrase(
                "By symmetry the beam is level at its middle, so {line} at {place} gives",
                line=slope.equation,
                place=x_equals(layout, middle),
            )
            conditions.append(Condition(slope.series.at(middle, layout.tidy), S.Zero, reason))
        self.unknowns.apply(conditions)

    def _solved(self, curve: str, segment: Segment) -> Series:
        if segment in self._integrals:
            series = self._integrals[segment][curve].series
            return Series.of(series.knowing(self.unknowns.values, self.layout))
        image = self._solved(curve, mirror_segment(self.layout, segment))
        return mirror_curve(self.layout, curve, image)

    def movement_piece(self, curve: str, segment: Segment) -> Expr:
        return self._solved(curve, segment).value / self.layout.rigidity

    def segment_for(self, at: Expr, side: Side | None) -> Segment:
        """Where the integrated length begins, take the side that lies within it."""
        is_before = super().segment_for(at, side).index < self._segments[0].index
        return super().segment_for(at, side or ("right" if is_before else "left"))

    def write_movement(self, curve: str, segment: Segment) -> Formula:
        if segment not in self._integrals:
            image = self.formula(curve, mirror_segment(self.layout, segment))
            return write_image(self.sheet, curve, segment, image)
        general = self._integrals[segment][curve]
        self.unknowns.finish(general.series.value)
        self.sheet.say(
            "With the values found, {line} gives the {curve}{segments:| in {segment}}:",
            line=general.equation,
            curve=curve,
            segments=self.layout.segments,
            segment=Name(segment.name),
        )
        return show_curve(self.sheet, curve, segment, self._solved(curve, segment))

    def write_moment(self, segment: Segment) -> Formula:
        if segment not in self._moments:
            return super().write_moment(segment)
        first = self._moments[segment]
        series = Series.of(first.series.knowing(self.unknowns.values, self.layout))
        if series == first.series:
            return first
        self.sheet.say("With the reactions known, {line} becomes", line=first.equation)
        return show_curve(self.sheet, "moment", segment, series)
