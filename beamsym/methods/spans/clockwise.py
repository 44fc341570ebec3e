"""A method that starts from the beam with its joints locked, and counts moments clockwise."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, S

from beamsym.algebra.written import Label, Over, put, terms, times
from beamsym.figures.members import Body, EndActions, locked_spans
from beamsym.methods.shared.derivation import Found
from beamsym.methods.spans.fixed_end import FixedEndMoments
from beamsym.methods.spans.members import Member
from beamsym.methods.spans.method import EndMomentMethod
from beamsym.notation.quantities import Quantity
from beamsym.notation.units import NUMBER, RIGIDITY
from beamsym.solver.quantities import value
from beamsym.working.records import Name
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
        for span in self.frame.spans:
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

    def lock(self, spans: Sequence[Member]) -> None:
        """Draw the spans with their ends fixed, and quote the standard results for their loads."""
        sheet = self.sheet
        sheet.say("Lock every joint against turning, so that each span is fixed at both ends.")
        self.fixing.quote(spans)
        bodies = []
        for span in spans:
            ends = [EndActions(e.node, sheet.label(f"FEM_{e.name}"), 1) for e in span.ends]
            bodies.append(Body(span.left, span.right, span.loads, ends))
        for row in locked_spans(sheet.scene, bodies):
            sheet.draw(row)
