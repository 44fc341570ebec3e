"""Double integration: a moment function for each segment, integrated twice."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

from sympy import Eq, Expr, S, expand

from beamsym.algebra.written import Over, Terms, terms
from beamsym.methods.shared import naming
from beamsym.methods.shared.cuts import moment_at_cut
from beamsym.methods.shared.derivation import MOVEMENTS, Formula, is_movement
from beamsym.methods.shared.integration import Integrated, Integration
from beamsym.methods.shared.naming import NOUNS, in_segment
from beamsym.methods.shared.symmetry import mirror_segment
from beamsym.methods.shared.terms import Series
from beamsym.methods.shared.unknowns import Condition
from beamsym.model.layout import Segment
from beamsym.notation.quantities import Quantity, Side
from beamsym.notation.symbols import x
from beamsym.working.records import Name, phrase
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
        if self.needs_reactions:
            self.find_reactions()
            self.note_redundants()
        if not self.bends:
            return
        self._find_moments()
        self._integrate()
        redundant = self.layout.redundancy > 0
        step = self.sheet.step("Constants and reactions" if redundant else "Constants")
        self.unknowns.apply(self._conditions())
        self.unknowns.finish()
        if redundant:
            self.reactions_step = step

    @cached_property
    def _halved(self) -> bool:
        """Whether symmetry lets the left half stand for the whole."""
        middle = self.layout.node_at(expand(self.layout.length / 2))
        held = middle and middle.support and middle.support.resists_rotation
        released = middle and (middle.hinge or middle.sliding_hinge)
        return len(self.layout.segments) > 1 and self.statics.symmetric and not (held or released)

    @cached_property
    def _segments(self) -> Sequence[Segment]:
        """Those that the supports or the answers need; an idle overhang is left out."""
        layout, segments = self.layout, self.layout.segments
        if self._halved:
            return segments[: (len(segments) + 1) // 2]
        first, last = layout.supported[0].index, layout.supported[-1].index
        needed = list(range(first, last)) or [min(first, len(segments) - 1)]
        for quantity in filter(is_movement, self.wanted):
            if not quantity.positions:
                return segments
            for at in map(layout.position, quantity.positions):
                sides: list[Side] = [quantity.side] if quantity.side else ["left", "right"]
                near = [layout.segment_at(at, side).index for side in sides]
                needed.append(min(near, key=lambda index: abs(index - needed[0])))
        return segments[min(needed) : max(needed) + 1]

    def _find_moments(self) -> None:
        sheet = self.sheet
        sheet.step("Bending moment")
        side = "right" if self.from_right else "left"
        sheet.say(
            "Measure {} from {}. Cut the beam at {} and take moments about the cut for the part "
            "to its {}, with a sagging moment positive.{}{}",
            *(x, Name(self.layout.nodes[0].name), x, side),
            " This part has the free end, so no reaction acts on it."
            * (len(self.layout.supported) == 1 and not self.needs_reactions),
            " By symmetry, the left half of the beam is enough." * self._halved,
        )
        cuts = {s: moment_at_cut(self.statics, s, self.from_right)[0] for s in self._segments}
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
            self._moments[segment] = self.write_cut(segment)

    def _integrate(self) -> None:
        sheet, layout = self.sheet, self.layout
        sheet.step("Integrate twice")
        law = Eq(self.left_side("curvature", None), sheet.label("M"), evaluate=False)
        moments = self._moments.values()
        kept = any(t.origin != 0 and t.power for moment in moments for t in moment.series)
        sheet.say(
            "The beam bends according to {}. One integration gives the slope {}, and a second "
            "the deflection {}, positive upward.{}",
            law,
            Eq(sheet.label("theta"), sheet.label("v'"), evaluate=False),
            sheet.label("v"),
            " Each bracket is integrated whole." * kept,
        )
        self.explain_heat()
        for segment in self._segments:
            stretch, sides = (segment.start, segment.end), []
            series = self._moments[segment].series
            if segment.ratio != 1:
                rigidity = segment.ratio * layout.rigidity
                sheet.say("In {} the rigidity is {}, so", Name(segment.name), rigidity)
                sides = [Over(series.written(), segment.ratio)] if series.terms else []
                series = self._divided(series, segment)
            elif len(layout.segments) > 1:
                sheet.say("In {}:", Name(segment.name))
            if segment.thermal_curvature != 0:
                series, sides = (
                    series + self.thermal_terms(segment.thermal_curvature, segment.start),
                    [],
                )
            sheet.show(
                self.left_side("curvature", segment), *sides, series.written(), stretch=stretch
            )
            found = []
            for curve in MOVEMENTS:
                series = series.integral(segment, layout) + Series((self.constant(curve),))
                line = sheet.show(self.left_side(curve, segment), series.written(), stretch=stretch)
                found.append(Formula(line, series, layout.rigidity))
            self._integrated[segment] = Integrated(*found)

    def _divided(self, moment: Series, segment: Segment) -> Series:
        if not segment.ratio.has(x):
            return moment.scaled(1 / segment.ratio)
        return Series.about(self.layout.tidy(moment.value / segment.ratio, segment))

    def _conditions(self) -> Iterator[Condition]:
        layout, segments = self.layout, self._segments
        yield from self.support_conditions(segments[0].left, self._integrated[segments[0]])
        for segment, after in pairwise([*segments, None]):
            assert segment is not None
            if not (self._halved and after is None and segment is mirror_segment(layout, segment)):
                yield from self.support_conditions(segment.right, self._integrated[segment])
            if after:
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
            sides = [_addends(formula.series.at(node.at, layout.tidy)) for formula in (left, right)]
            shared = [term for term in sides[0] if term in sides[1]]
            shared = shared if len(shared) > _MOST_SHARED else []
            reason = phrase(
                "The {} is the same on both sides of {}{}, so {} and {} agree at {}{}:",
                *(
                    NOUNS[curve],
                    "the hinge at " * (node.hinge or node.sliding_hinge),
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
            return self._integrated[segment][curve].series.knowing(
                self.unknowns.values, self.layout
            )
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
        line = self.show_curve(curve, segment, series.written(), scale=layout.rigidity)
        return Formula(line, series, layout.rigidity)

    def write_moment(self, segment: Segment) -> Formula:
        if segment not in self._moments:
            return super().write_moment(segment)
        first = self._moments[segment]
        series = first.series.knowing(self.unknowns.values, self.layout)
        if series == first.series:
            return first
        self.sheet.say("With the reactions known, {} becomes", first.equation)
        return Formula(self.show_curve("moment", segment, series.written()), series)


def _addends(written: Expr) -> tuple[Expr, ...]:
    return tuple(written.args) if isinstance(written, Terms) else (written,)
