"""A method that starts from the beam with its joints locked, and counts moments clockwise."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from sympy import Expr, S

from beamsym.algebra.written import Label, Over, put, terms, times
from beamsym.figures.members import Body, EndActions, locked_spans
from beamsym.mechanics.members import End, Member
from beamsym.methods.end_moments.family import EndMomentMethod
from beamsym.methods.end_moments.fixed_end import FixedEndMoments, differently_loaded
from beamsym.notation.quantities import Quantity
from beamsym.notation.units import NUMBER, RIGIDITY
from beamsym.solver.quantities import value
from beamsym.steps.values import Found
from beamsym.working.records import Name, Together
from beamsym.working.sheet import Meaning, Sheet

_LEFT, _RIGHT = Label("left"), Label("right")


def chord_meaning(member: Member) -> Meaning:
    """The clockwise rotation of the line that joins a member's ends."""
    left, right = member.left.at, member.right.at
    return lambda beam: (
        (value(beam, "deflection", left) - value(beam, "deflection", right)) / (right - left)
    )


class LockedJointMethod(EndMomentMethod):
    clockwise = True

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self.fixing = FixedEndMoments(sheet)
        self.chords: dict[Member, Found] = {}

    @cached_property
    def ends(self) -> list[End]:
        """The ends that are worked: all, or those in a symmetric beam's left half."""
        ends = self.frame.ends
        return ends[: len(ends) // 2] if self.statics.symmetric and self.frame.spans else ends

    @cached_property
    def spans(self) -> list[Member]:
        return list(dict.fromkeys(end.member for end in self.ends if not end.member.free))

    def write_overhangs(self) -> None:
        self.sections.write_overhangs([end.member for end in self.ends if end.member.free])

    def mirror_moments(self, shown: bool = True) -> None:
        """The end moments of a symmetric beam's right half."""
        frame, lines = self.frame, []
        for end in frame.ends[len(self.ends) :]:
            label, image = frame.moments[end], -frame.moments[frame.mirror(end)]
            self.unknowns.define(label, image)
            if self.unknowns.values[label] != 0:
                lines.append(
                    self.sheet.equation(label, image, self.unknowns.stated(label).sides[1])
                )
        if lines and shown:
            self.sheet.say("By symmetry,")
            self.sheet.add(Together(tuple(lines)))

    def state_convention(self, also: str = "") -> None:
        end = next((e for e in self.frame.ends if not e.member.free), self.frame.ends[0])
        self.sheet.say(
            "In this method {} is the moment on the end {} of the member {}. End moments{} "
            "are positive clockwise.",
            *(self.frame.moments[end], Name(end.node.name), Name(end.member.name), also),
        )

    def write_chords(self) -> None:
        """The rotation of each span whose supports move by different amounts."""
        self.write_support_movements()
        for span in self.spans:
            left, right = (self.movement("deflection", end.node.at) for end in span.ends)
            if left.value != right.value:
                if not self.chords:
                    self.sheet.say("The chord of a span turns clockwise as its right end drops:")
                self.chords[span] = self._write_chord(span, left, right)

    def _write_chord(self, span: Member, left: Found, right: Found) -> Found:
        """Times EI where that has been multiplied into the movements."""
        layout, sheet = self.layout, self.sheet
        scale = S.One if layout.rigidity == layout.rigidity_value else layout.rigidity
        label = sheet.label(f"psi_{span.name}", chord_meaning(span))
        rule = Over(terms(scale * left.label, times(-1, scale * right.label)), span.length)
        first, second = (layout.tidy(scale * end.value) for end in (left, right))
        written = put(
            Over(terms(_LEFT, times(-1, _RIGHT)), span.length), {_LEFT: first, _RIGHT: second}
        )
        chord = layout.tidy((left.value - right.value) / span.length)
        result = sheet.result(scale * chord, NUMBER if scale == 1 else RIGIDITY)
        sheet.show(scale * label, rule, written, result)
        return Found(label, chord)

    def chord(self, span: Member) -> Expr:
        return self.chords[span].value if span in self.chords else S.Zero

    def lock(self) -> None:
        """Quote the standard results, and draw each different loading with its ends fixed."""
        sheet = self.sheet
        if self.statics.symmetric:
            sheet.say("The beam and its loads are symmetric, so its left half is enough.")
        sheet.say("Lock every joint against turning, so that each span is fixed at both ends.")
        self.fixing.quote(self.spans)
        bodies = []
        for span in differently_loaded(self.spans):
            ends = [EndActions(e.node, sheet.label(f"FEM_{e.name}"), 1) for e in span.ends]
            bodies.append(Body(span.left, span.right, span.loads, ends))
        for row in locked_spans(sheet.scene, bodies) if bodies else ():
            sheet.draw(row)
