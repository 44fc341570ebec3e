"""The working: moments, their integrals, and the conditions that fix the constants."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from sympy import Expr, S, expand

from beamsym.algebra.constant import Constant
from beamsym.algebra.written import Over, terms
from beamsym.mechanics.cut_moment import is_free_to_the_right, moment_at_cut
from beamsym.mechanics.integrands import partial_fractions
from beamsym.mechanics.series import Series, Term, addends
from beamsym.mechanics.symmetry import mirror_segment
from beamsym.methods.integration.double_integration.extent import needed_segments
from beamsym.methods.integration.family import Integrated, Integration
from beamsym.model.layout import Segment
from beamsym.notation.quantities import MOVEMENTS, Quantity, Side
from beamsym.notation.symbols import x
from beamsym.steps import naming
from beamsym.steps.cuts import gradient_notes, strip_notes, write_cut
from beamsym.steps.formulas import Formula, show_curve
from beamsym.steps.naming import NOUNS, in_segment
from beamsym.steps.unknowns import Condition
from beamsym.working.records import Name, Together
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet

# With more terms than this on both sides of a continuity condition, they are cancelled at sight.
_MOST_SHARED = 2


class DoubleIntegration(Integration):
    title = "Double integration"

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self._moments: dict[Segment, Formula] = {}
        self._integrated: dict[Segment, Integrated] = {}

    def begin(self) -> None:
        if self.statics.are_needed(self.wanted):
            self.balance(self.layout.nodes[0 if is_free_to_the_right(self.layout) else -1])
        if not self.bends:
            return
        self._find_moments()
        self._integrate()
        self.open_constants()
        first = self._segments[0]
        self.unknowns.apply(self.support_conditions(first.left, self._integrated[first]))
        self._carry_over()
        self.unknowns.apply(self._conditions())

    @cached_property
    def _halved(self) -> bool:
        """Whether symmetry lets the left half stand for the whole."""
        middle = self.layout.node_at(expand(self.layout.length / 2))
        held = middle and middle.support and middle.support.resists_rotation
        released = middle and (middle.hinge or middle.sliding_hinge)
        return len(self.layout.segments) > 1 and self.statics.symmetric and not (held or released)

    @cached_property
    def _segments(self) -> Sequence[Segment]:
        if self._halved:
            return self.layout.segments[: (len(self.layout.segments) + 1) // 2]
        return needed_segments(self.layout, self.wanted)

    def _find_moments(self) -> None:
        sheet = self.sheet
        sheet.step("Bending moment")
        side = "right" if is_free_to_the_right(self.layout) else "left"
        sheet.say(
            "Measure {} from {}. Cut the beam at {} and take moments about the cut for the part "
            "to its {}, with a sagging moment positive.{}{}",
            *(x, Name(self.layout.nodes[0].name), x, side),
            " This part has the free end, so no reaction acts on it."
            * (len(self.layout.supported) == 1 and not self.statics.are_needed(self.wanted)),
            " By symmetry, the left half of the beam is enough." * self._halved,
        )
        cuts = {
            s: moment_at_cut(self.statics.body, s, is_free_to_the_right(self.layout))[0]
            for s in self._segments
        }
        if not self._halved and len(self._segments) < len(self.layout.segments):
            ends = (self._segments[0].start, self._segments[-1].end)
            sheet.say("Only the length {} is needed.", naming.length_name(self.layout, *ends))
        for note in (*gradient_notes(self.layout, cuts), *strip_notes(cuts.values(), self.layout)):
            sheet.add(note)
        for before, segment in pairwise([None, *self._segments]):
            assert segment is not None
            where = in_segment(self.layout, segment)
            if before and cuts[before] == cuts[segment]:
                sheet.say(
                    "Nothing acts at {}, so the same moment holds in {}.",
                    *(Name(segment.left.name), where),
                )
                self._moments[segment] = self._moments[before]
                continue
            if len(self.layout.segments) > 1:
                sheet.say("In {}:", where)
            self._moments[segment] = write_cut(self.statics, segment, collect=False)

    def _integrate(self) -> None:
        sheet, layout = self.sheet, self.layout
        self.state_law()
        prismatic = (own.series for s, own in self._moments.items() if not s.ratio.has(x))
        if any(term.origin != 0 and term.power for series in prismatic for term in series):
            sheet.say("Each bracket is integrated whole.")
        self.explain_heat()
        for segment in self._segments:
            stretch, series = (segment.start, segment.end), self._write_curvature(segment)
            found = []
            for curve in MOVEMENTS:
                series = series.integral(segment, layout) + Series((self.constant(curve),))
                line = sheet.show(self.left_side(curve, segment), series.written(), stretch=stretch)
                found.append(Formula(line, series, layout.rigidity))
            self._integrated[segment] = Integrated(*found)
        if any(own.slope.series.value.has(Constant) for own in self._integrated.values()):
            sheet.say("These terms may nearly cancel, so carry more figures than are printed.")

    def _write_curvature(self, segment: Segment) -> Series:
        sheet, layout = self.sheet, self.layout
        series = moment = self._moments[segment].series
        ratio, sides = segment.ratio, []
        if ratio != 1:
            sheet.say("In {} the rigidity is {}.", Name(segment.name), ratio * layout.rigidity)
            series, split = self._divided(moment, segment)
            sheet.say("Dividing{},", " and splitting into partial fractions" * split)
            sides = [Over(moment.written(), ratio)] if moment.terms else []
        elif len(layout.segments) > 1:
            sheet.say("In {}:", Name(segment.name))
        if segment.thermal_curvature != 0:
            heat = self.thermal_terms(segment.thermal_curvature, segment.start)
            series, sides = series + heat, [terms(side, heat.written()) for side in sides]
        left, stretch = self.left_side("curvature", segment), (segment.start, segment.end)
        sheet.show(left, *sides, series.written(), stretch=stretch)
        return series

    def _divided(self, moment: Series, segment: Segment) -> tuple[Series, bool]:
        """The moment over the segment's share of EI, and whether it is in partial fractions."""
        if not segment.ratio.has(x):
            return moment.scaled(1 / segment.ratio), False
        value = moment.value / segment.ratio
        if value.is_rational_function(x):
            quotient, fractions = partial_fractions(value, self.layout, segment)
            series = Series.about(quotient) + map(Term, fractions)
            if series.terms[1:]:
                return series, bool(fractions)
        return Series.about(self.layout.tidy(value, segment)), False

    def _is_seamless(self, before: Segment, after: Segment) -> bool:
        """Whether the curves differ only by their constants and by brackets that start between."""
        node = before.right
        if node.hinge or node.sliding_hinge:
            return False

        def lasting(segment: Segment) -> list[set[Term]]:
            own = self._integrated[segment]
            bare = (own.slope.series.terms[:-1], own.deflection.series.terms[:-2])
            return [{term for term in curve if term.origin != node.at} for curve in bare]

        return lasting(before) == lasting(after)

    def _carry_over(self) -> None:
        """The continuity conditions that need no arithmetic."""
        pairs = [pair for pair in pairwise(self._segments) if self._is_seamless(*pair)]
        if not pairs:
            return
        self.sheet.say(
            "The slope and the deflection are the same on both sides of {}. A bracket is zero "
            "where it starts and the other terms cancel, so the constants carry over:",
            [Name(before.right.name) for before, _ in pairs],
        )
        for before, after in pairs:
            first, second = (
                self.unknowns.equate(
                    *(self._integrated[own][curve].series.terms[-1].size for own in (after, before))
                )
                for curve in MOVEMENTS
            )
            rule = phrase("At {}:", Name(before.right.name)) if pairs[1:] else None
            self.sheet.add(Together((replace(first, rule=rule), second)))

    def _conditions(self) -> Iterator[Condition]:
        """Those beyond the left end."""
        layout, segments = self.layout, self._segments
        for segment, after in pairwise([*segments, None]):
            assert segment is not None
            if not (self._halved and after is None and segment is mirror_segment(layout, segment)):
                yield from self.support_conditions(segment.right, self._integrated[segment])
            if after and not self._is_seamless(segment, after):
                yield from self._continuity(segment, after)
        if self._halved:
            middle, slope = expand(layout.length / 2), self._integrated[segments[-1]].slope
            reason = phrase(
                "By symmetry the beam is level at its middle, so {} at {} gives",
                *(slope.equation, naming.x_equals(layout, middle)),
            )
            yield Condition(slope.series.at(middle, layout.tidy), S.Zero, reason)

    def _continuity(self, before: Segment, after: Segment) -> Iterator[Condition]:
        node, layout = before.right, self.layout
        for curve, released in zip(MOVEMENTS, (node.hinge, node.sliding_hinge), strict=True):
            if released:
                continue
            left, right = (self._integrated[segment][curve] for segment in (before, after))
            sides = [addends(formula.series.at(node.at, layout.tidy)) for formula in (left, right)]
            shared = [term for term in sides[0] if term in sides[1]]
            shared = shared if len(shared) > _MOST_SHARED else []
            reason = phrase(
                "The {} is the same on both sides of {}{}, so {} and {} agree at {}{}:",
                *(
                    NOUNS[curve],
                    "the hinge at " * node.hinge + "the sliding hinge at " * node.sliding_hinge,
                    Name(node.name),
                ),
                *(left.equation, right.equation, naming.x_equals(layout, node.at)),
                ", where the terms they share cancel" * bool(shared),
            )
            first, second = (
                terms(*(term for term in side if term not in shared)) for side in sides
            )
            yield Condition(first, second, reason, isolate=right.series.terms[-1].size)

    def _solved(self, curve: str, segment: Segment) -> Series:
        if segment in self._integrated:
            series = self._integrated[segment][curve].series
            return Series.of(series.knowing(self.unknowns.values, self.layout))
        other = self._solved(curve, mirror_segment(self.layout, segment))
        return other.mirrored(self.layout.length).scaled(S(-1 if curve == "slope" else 1))

    def movement_piece(self, curve: str, segment: Segment) -> Expr:
        return self._solved(curve, segment).value / self.layout.rigidity

    def segment_for(self, at: Expr, side: Side | None) -> Segment:
        segment = super().segment_for(at, side)
        return (
            segment
            if side or segment in self._integrated
            else self.layout.segment_at(
                at, "right" if segment.index < self._segments[0].index else "left"
            )
        )

    def write_movement(self, curve: str, segment: Segment) -> Formula:
        layout, name = self.layout, Name(segment.name)
        if segment in self._integrated:
            source = self._integrated[segment][curve].equation
            self.unknowns.finish(self._integrated[segment][curve].series.value)
            where = phrase(" in {}", name) if len(layout.segments) > 1 else ""
            self.sheet.say("With the values found, {} gives the {}{}:", source, NOUNS[curve], where)
        else:
            source = self.formula(curve, mirror_segment(layout, segment)).equation
            self.sheet.say(
                "By symmetry the {} in {} is {} with {} in place of {}{}:",
                *(NOUNS[curve], name, source, layout.length - x, x),
                " and the sign changed" * (curve == "slope"),
            )
        series = self._solved(curve, segment)
        line = show_curve(self.sheet, curve, segment, series.written(), scale=layout.rigidity)
        return Formula(line, series, layout.rigidity)

    def write_moment(self, segment: Segment) -> Formula:
        if segment not in self._moments:
            return super().write_moment(segment)
        first = self._moments[segment]
        series = Series.of(first.series.knowing(self.unknowns.values, self.layout))
        if series == first.series:
            return first
        self.sheet.say("With the reactions known, {} becomes", first.equation)
        return Formula(show_curve(self.sheet, "moment", segment, series.written()), series)
