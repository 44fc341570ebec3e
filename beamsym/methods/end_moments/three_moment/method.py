"""The theorem of three moments: one equation for each support where the moment is unknown."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, S

from beamsym.algebra.linear import solve_linear
from beamsym.algebra.written import put, terms, times
from beamsym.mechanics.members import End
from beamsym.methods.end_moments.continuous_beam import length_of
from beamsym.methods.end_moments.family import EndMomentMethod, beam_refusal, determinate_refusal
from beamsym.methods.end_moments.known_moments import write_support_moments
from beamsym.methods.end_moments.three_moment.load_terms import LoadTerms
from beamsym.methods.end_moments.three_moment.theorem import (
    AdjacentSpan,
    state_theorem,
    three_moments,
)
from beamsym.model.layout import Layout
from beamsym.notation.quantities import DIMENSIONS, Quantity
from beamsym.steps.unknowns import Condition, evaluated
from beamsym.steps.values import Found
from beamsym.working.records import Name, Together
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet

# With more equations than this, only the first of each form is also written in letters.
_MOST_IN_LETTERS = 3


class ThreeMoment(EndMomentMethod):
    """An equation belongs to the one or two ends that meet at its middle point.

    With one end, the span on the other side has zero length, and brings in the slope there.
    """

    title = "The three-moment equation"
    clockwise = False

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self._load_terms = LoadTerms(self.beam)
        self._applied: list[Sequence[End]] = []  # where the theorem has been put to use
        self._moves = not all(support.is_rigid for support in self.layout.supports)

    @classmethod
    def refusal(cls, layout: Layout, wanted: Sequence[Quantity]) -> str | None:
        if len(layout.supported) < 2:
            return "it needs a span between two supports, and this beam has only one support"
        return beam_refusal(layout) or determinate_refusal(layout, wanted)

    def begin(self) -> None:
        self.sheet.step("The theorem")
        self.sheet.later(self._state_theorem)
        self.sheet.step("Moments at the supports")
        write_support_moments(self.beam)
        middles = self._choose_unknowns()
        self.write_support_movements()
        if middles:
            self._write_load_terms(middles)
            self._write_equations(middles)
        self.write_reactions_and_curves()

    def _state_theorem(self) -> None:
        """With the terms in v only if something needs them."""
        for ends in self._applied[:1]:
            moments = [evaluated(self._load_terms.moment(end), self.layout) for end in ends]
            state_theorem(self.sheet, ends, moments, self._moves)

    def _choose_unknowns(self) -> list[list[End]]:
        """The ends at the middle point of each equation that is needed."""
        beam, middles = self.beam, list[list[End]]()
        for node, ends in beam.joints.items():
            held = [end for end in ends if not end.member.free]
            middles += [[end] for end in held] if node.is_fixed else [held] * (len(held) > 1)
        if middles:
            self.sheet.say(
                "That leaves {unknown} to be found."
                if self.unknowns.values
                else "The unknowns are the bending moments {unknown}.",
                unknown=list(dict.fromkeys(beam.moments[ends[0]] for ends in middles)),
            )
        if any(beam.jumps(node.at) for node in beam.joints) or not self.statics.symmetric:
            return middles
        half = (len(middles) + 1) // 2
        images = {beam.moments[ends[0]]: beam.mirrored(ends[0]) for ends in middles[half:]}
        beam.equate(phrase("The beam and its loads are symmetric, so"), images)
        return middles[:half]

    def _write_load_terms(self, middles: Sequence[list[End]]) -> None:
        self.sheet.step("Simple-span moment diagrams")
        walls = [ends[0].node.at for ends in middles if not ends[1:]]
        self._load_terms.write([end for ends in middles for end in ends], walls)

    def _write_equations(self, middles: Sequence[list[End]]) -> None:
        unknowns = self.unknowns
        self.sheet.step("Three-moment {middles:equation|equations}", middles=middles)
        dependent = [label for label, known in unknowns.values.items() if unknowns.open_in(known)]
        for ends in middles:
            self._introduce(ends)
            unknowns.apply([Condition(*self._equation(ends, len(middles) <= _MOST_IN_LETTERS))])
        self.sheet.together(phrase("It follows that"), map(unknowns.stated, dependent))

    def _introduce(self, ends: Sequence[End]) -> None:
        if ends[1:]:
            points = [Name(end.node.name) for end in (ends[0].far, ends[0], ends[1].far)]
            self.sheet.say("For the points {points},", points=points)
        else:
            words = "The fixed support at {wall} acts as a span of zero length beside {span}, so"
            self.sheet.say(words, wall=Name(ends[0].node.name), span=Name(ends[0].member.name))

    def _equation(
        self, ends: Sequence[End], in_letters: bool, sought: tuple[str, Expr, Expr] | None = None
    ) -> tuple[Expr, Expr]:
        """Its sides with what is known put in. One of a new form is always shown in letters.

        `sought` is the curve, place and label of a movement that is to stay unknown.
        """
        self._applied.append(ends)
        rigidity, load_terms = self.layout.rigidity, self._load_terms
        known: dict[Expr, Expr] = {}
        moved: dict[Expr, Expr] = {}

        def letter(found: Found) -> Expr:
            if not self.unknowns.open_in(found.value):
                known[found.label] = found.value
            return found.label

        def movement(curve: str, at: Expr) -> Expr:
            if sought and sought[:2] == (curve, at):
                return sought[2]
            if (size := self.movement(curve, at).value) == 0:
                return S.Zero
            moved[label := self.beam.lettered(curve, at)] = size
            return label

        spans = {}
        for end in ends:
            outer, inner = (movement("deflection", point.node.at) for point in (end.far, end))
            found = (self.sagging(end.far), self.sagging(end), length_of(self.sheet, end.member))
            load = load_terms.found[end].label if end in load_terms.found else S.Zero
            rise = terms(outer, times(-1, inner))
            spans[end.facing] = AdjacentSpan(end.member.ratio, load, rise, *map(letter, found))
        slope = S.Zero if ends[1:] else movement("slope", ends[0].node.at)
        pair = (spans.get("left"), spans.get("right"))
        left, right = three_moments(*pair, 6 * rigidity, slope)
        form = (*spans, bool(moved), len({span.inner for span in spans.values()}), bool(sought))
        if self.sheet.is_first(form) or in_letters:
            self.sheet.show(left, right)
        if any(size.has(*rigidity.free_symbols) for size in moved.values()):
            right = three_moments(*pair, S(6), slope)[1]
            right = right.xreplace({sought[2]: rigidity * sought[2]}) if sought else right
            moved = {label: self.layout.tidy(rigidity * size) for label, size in moved.items()}
        sizes = {found.label: found.value for found in load_terms.found.values()}
        return put(left, known), put(right.xreplace(sizes), known | moved)

    def write_point_movement(self, label: Expr, curve: str, at: Expr) -> Expr:
        sheet, self._moves = self.sheet, True
        ends = self._ends_for_slope(at) if curve == "slope" else self._ends_for_deflection(at)
        for end in (end for near in ends for end in near.member.ends):
            self.sagging(end)
            if curve == "slope" or end.node.at != at:
                self.movement("deflection", end.node.at)
        if curve == "deflection" and not ends[1:]:
            self.movement("slope", ends[0].node.at)
        self._load_terms.write(ends)
        unknown = self.beam.lettered(curve, at)
        self._introduce_movement(curve, self.beam.name(at), unknown, ends)
        sides = self._equation(ends, len(self.beam.spans) <= _MOST_IN_LETTERS, (curve, at, unknown))
        left, right = (evaluated(side, self.layout) for side in sides)
        found = self.layout.tidy(solve_linear([left - right], [unknown])[0])
        result = sheet.equation(label, unknown, sheet.result(found, DIMENSIONS[curve]))
        sheet.add(Together((sheet.equation(*sides), result), "so"))
        return found

    def _introduce_movement(self, curve: str, at: Name, unknown: Expr, ends: Sequence[End]) -> None:
        first, span = self.sheet.is_first(curve), Name(ends[0].member.name)
        if curve == "slope" and first:
            words = (
                "Put a span of zero length at {at}, beside {span}. It lies along the tangent, so "
                "its rise over its length is the slope {slope}, positive {counter_clockwise}:"
            )
            self.sheet.say(words, at=at, span=span, slope=unknown)
        elif curve == "slope":
            self.sheet.say("With a span of zero length at {at}, {span} gives", at=at, span=span)
        else:
            if first:
                self.sheet.say(
                    "The three points need not be supports, so {at} can be one of them, displaced "
                    "{upward} by {rise}.",
                    at=at,
                    rise=unknown,
                )
            self._introduce(ends)

    def _ends_for_slope(self, at: Expr) -> list[End]:
        """A span at a support; elsewhere, the stretch from a point of known deflection."""
        ends = [end for span in self.beam.spans for end in span.ends if end.node.at == at]
        return ends[:1] or [self.beam.stretch(at, self.beam.anchor(at).at).end_at(at)]

    def _ends_for_deflection(self, at: Expr) -> list[End]:
        """The point is the middle one within a span, and an outer one on an overhang."""
        beam, member = self.beam, self.beam.member_at(at)
        if not member.free:
            return [beam.stretch(at, end.node.at).end_at(at) for end in member.ends]
        anchor = beam.anchor(at)
        inner = [] if anchor.is_fixed else self._ends_for_slope(anchor.at)
        return [*inner, beam.stretch(anchor.at, at).end_at(anchor.at)][:: member.way]
