"""The theorem of three moments: one equation for each support where the moment is unknown."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Dummy, Expr, S

from beamsym.algebra.written import put, terms, times
from beamsym.mechanics.members import End, imposed, is_fixed
from beamsym.methods.end_moments import reach
from beamsym.methods.end_moments.sagging import SupportMomentMethod
from beamsym.methods.end_moments.three_moment.load_terms import LoadTerms
from beamsym.methods.end_moments.three_moment.theorem import Wing, state_theorem, three_moments
from beamsym.model.layout import Layout
from beamsym.notation.quantities import DIMENSIONS, MOVEMENTS, Quantity
from beamsym.steps.unknowns import Condition, evaluated
from beamsym.steps.values import Found
from beamsym.working.records import Name, Step, Together
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet

# With more equations than this, only the first of each form is also written in letters.
_MOST_IN_LETTERS = 3


class ThreeMoment(SupportMomentMethod):
    """An equation belongs to the one or two ends that meet at its middle point.

    With one end, the span on the other side has zero length, and brings in the slope there.
    """

    title = "The three-moment equation"

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self._load_terms = LoadTerms(self.frame, self.areas)
        self._opening = Step(phrase(""))  # where the theorem is stated
        self._stated_with_movements = False
        self._forms: set[object] = set()

    @classmethod
    def refusal(cls, layout: Layout, wanted: Sequence[Quantity]) -> str | None:
        if len(layout.supported) < 2:
            return "it needs a span between two supports, and this beam has only one support"
        return (
            reach.beam_refusal(layout)
            or reach.step_refusal(layout)
            or reach.determinate_refusal(layout, wanted)
        )

    def find_end_moments(self) -> None:
        sheet, frame = self.sheet, self.frame
        self._opening = sheet.step("The theorem")
        sheet.step("Moments at the supports")
        self.write_known_moments()
        middles = self._middles()
        if middles:
            unknown = dict.fromkeys(frame.moments[ends[0]] for ends in middles)
            known = bool(self.unknowns.values)
            words = (
                "That leaves {} to be found."
                if known
                else "The unknowns are the bending moments {}."
            )
            sheet.say(words, list(unknown))
            middles = self._use_symmetry(middles)
        self.write_support_movements()
        if not middles:
            return
        sheet.step("Simple-span moment diagrams")
        walls = [ends[0].node.at for ends in middles if not ends[1:]]
        self._load_terms.write([end for ends in middles for end in ends], walls)
        sheet.step("Three-moment equation{}", "s" * (len(middles) > 1))
        dependent = [label for label, known in self.unknowns.values.items() if known.has(*unknown)]
        for ends in middles:
            self._introduce(ends)
            if len(middles) <= _MOST_IN_LETTERS:
                self._forms.clear()
            self.unknowns.apply([Condition(*self._equation(ends))])
        if dependent:
            sheet.say("It follows that")
            sheet.add(Together(tuple(map(self.unknowns.stated, dependent))))

    def _middles(self) -> list[list[End]]:
        found: list[list[End]] = []
        for node, ends in self.frame.joints.items():
            held = [end for end in ends if not end.member.free]
            found += [[end] for end in held] if is_fixed(node) else [held] * (len(held) > 1)
        return found

    def _use_symmetry(self, middles: list[list[End]]) -> list[list[End]]:
        frame, half = self.frame, (len(middles) + 1) // 2
        jumps = any(frame.jumps(node.at) for node in frame.joints)
        if jumps or not middles[half:] or not self.statics.symmetric:
            return middles
        lines = []
        for end, *_ in middles[half:]:
            own, other = frame.moments[end], frame.moments[frame.mirror(end)]
            self.unknowns.define(own, other)
            lines.append(self.sheet.equation(own, other))
        self.sheet.say("The beam and its loads are symmetric, so")
        self.sheet.add(Together(tuple(lines)))
        return middles[:half]

    def _introduce(self, ends: Sequence[End]) -> None:
        first, *others = ends
        if others:
            points = [Name(n.name) for n in (first.far.node, first.node, others[0].far.node)]
            self.sheet.say("For the points {},", points)
        else:
            self.sheet.say(
                "The fixed support at {} acts as a span of zero length beside {}, so",
                *(Name(first.node.name), Name(first.member.name)),
            )

    def _state_theorem(self, ends: Sequence[End], sought: bool) -> None:
        """With the terms in v only once something needs them."""
        moved = any(imposed(node, curve) for node in self.frame.joints for curve in MOVEMENTS)
        if self._opening.blocks and (self._stated_with_movements or not sought):
            return
        self._stated_with_movements = moved or sought
        self._opening.blocks.clear()
        moments = [evaluated(self._load_terms.moment(end), self.layout) for end in ends]
        with self.sheet.back_in(self._opening):
            state_theorem(self.sheet, ends, moments, self._stated_with_movements)

    def _equation(
        self, ends: Sequence[End], sought: tuple[str, Expr, Expr] | None = None
    ) -> tuple[Expr, Expr]:
        """Write the theorem in letters, and return its sides with what is known put in.

        `sought` is the curve, place and label of a movement that is to stay unknown.
        """
        self._state_theorem(ends, sought is not None)
        rigidity, load_terms = self.layout.rigidity, self._load_terms
        known: dict[Expr, Expr] = {}
        moved: dict[Expr, Expr] = {}

        def letter(found: Found) -> Expr:
            if not found.value.has(*self.frame.moments.values()):
                known[found.label] = found.value
            return found.label

        def movement(curve: str, at: Expr) -> Expr:
            if sought and sought[:2] == (curve, at):
                return sought[2]
            found = self.movement(curve, at)
            if found.value == 0:
                return S.Zero
            label = self.frame.lettered(curve, at)
            moved[label] = found.value
            return label

        wings = {}
        for end in ends:
            outer, inner = (movement("deflection", own.node.at) for own in (end.far, end))
            wings[end.facing] = Wing(
                letter(self.sagging(end.far)),
                letter(self.sagging(end)),
                letter(load_terms.length(end.member)),
                end.member.ratio,
                load_terms.found[end].label if end in load_terms.found else S.Zero,
                terms(outer, times(-1, inner)),
            )
        slope = S.Zero if ends[1:] else movement("slope", ends[0].node.at)
        pair = (wings.get("left"), wings.get("right"))
        left, right = three_moments(*pair, 6 * rigidity, slope)
        form = (*wings, bool(moved), len({wing.inner for wing in wings.values()}), bool(sought))
        if form not in self._forms or (sought and len(self.frame.spans) <= _MOST_IN_LETTERS):
            self._forms.add(form)
            self.sheet.show(left, right)
        if any(own.has(*rigidity.free_symbols) for own in moved.values()):
            right = three_moments(*pair, S(6), slope)[1]
            right = right.xreplace({sought[2]: rigidity * sought[2]}) if sought else right
            moved = {label: self.layout.tidy(rigidity * own) for label, own in moved.items()}
        sizes = {found.label: found.value for found in load_terms.found.values()}
        return put(left, known), put(right.xreplace(sizes), known | moved)

    def write_point_movement(self, label: Expr, curve: str, at: Expr) -> Expr:
        ends = self._ends_for_slope(at) if curve == "slope" else self._ends_for_deflection(at)
        for end in (own for near in ends for own in near.member.ends):
            self.sagging(end)
            if curve == "slope" or end.node.at != at:
                self.movement("deflection", end.node.at)
        if curve == "deflection" and not ends[1:]:
            self.movement("slope", ends[0].node.at)
        self._load_terms.write(ends)
        name, own = Name(self.frame.name(at)), self.frame.lettered(curve, at)
        if curve == "slope" and not self.is_first("slope"):
            self.sheet.say(
                "With a span of zero length at {}, {} gives", name, Name(ends[0].member.name)
            )
        elif curve == "slope":
            self.sheet.say(
                "Put a span of zero length at {}, beside {}. It lies along the tangent, so its "
                "rise over its length is the slope {}, positive counter-clockwise:",
                *(name, Name(ends[0].member.name), own),
            )
        elif not self.is_first("deflection"):
            self._introduce(ends)
        else:
            self.sheet.say(
                "The three points need not be supports, so {} can be one of them, displaced "
                "upward by {}.",
                *(name, own),
            )
            self._introduce(ends)
        sides, unknown = self._equation(ends, (curve, at, own)), Dummy()
        left, right = (evaluated(side.xreplace({own: unknown}), self.layout) for side in sides)
        found = self.layout.tidy((left - right.xreplace({unknown: 0})) / right.diff(unknown))
        result = self.sheet.equation(label, own, self.sheet.result(found, DIMENSIONS[curve]))
        self.sheet.add(Together((self.sheet.equation(*sides), result), "so"))
        return found

    def _end_at(self, at: Expr, other: Expr) -> End:
        return self.frame.stretch(at, other).end_at(at)

    def _ends_for_slope(self, at: Expr) -> list[End]:
        """A span at a support; elsewhere, the stretch from a point of known deflection."""
        for span in self.frame.spans:
            for end in span.ends:
                if end.node.at == at:
                    return [end]
        return [self._end_at(at, self.frame.anchor(at).at)]

    def _ends_for_deflection(self, at: Expr) -> list[End]:
        """The point is the middle one within a span, and an outer one on an overhang."""
        member = self.frame.member_at(at)
        if not member.free:
            return [self._end_at(at, member.left.at), self._end_at(at, member.right.at)]
        anchor = self.frame.anchor(at)
        inner = [] if is_fixed(anchor) else self._ends_for_slope(anchor.at)
        return [*inner, self._end_at(anchor.at, at)][:: -1 if member.free == "left" else 1]
