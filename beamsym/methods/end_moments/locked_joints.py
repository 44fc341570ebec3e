"""The beam with its joints locked, from which the methods with clockwise moments start."""

from __future__ import annotations

from sympy import S

from beamsym.algebra.written import Label, Over, put, terms, times
from beamsym.figures.glyphs import Arrow
from beamsym.figures.members import Body, member_rows
from beamsym.mechanics.fixed_end import fixing_terms
from beamsym.mechanics.members import End, Member
from beamsym.methods.end_moments.continuous_beam import ContinuousBeam, at_end
from beamsym.methods.end_moments.family import EndMomentMethod
from beamsym.methods.end_moments.fixed_end_moments import FixedEndMoments
from beamsym.notation.units import NUMBER, RIGIDITY
from beamsym.working.records import Equation, Name
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Meaning

_LEFT, _RIGHT = Label("left"), Label("right")


def chord_meaning(member: Member) -> Meaning:
    """The clockwise rotation of the line that joins a member's ends."""
    left, right = (at_end("deflection", end) for end in member.ends)
    return lambda solved: (left(solved) - right(solved)) / member.length


def balancing(beam: ContinuousBeam, end: End) -> Equation:
    """Find an end moment from all else on its joint. The line is not yet shown."""
    others = (-beam.moments[other] for other in beam.joints[end.node] if other != end)
    return beam.summed(beam.moments[end], terms(*others, -end.node.couple()))


class LockedJoints:
    """`ends` and `spans` are those that are worked: all, or a symmetric beam's left half."""

    def __init__(self, method: EndMomentMethod) -> None:
        self._method, self._beam, self._sheet = method, method.beam, method.sheet
        ends, halved = method.beam.ends, method.statics.symmetric and method.beam.spans
        self.ends = ends[: len(ends) // 2] if halved else ends
        self.span_ends = [end for end in self.ends if not end.member.free]
        self.spans = list(dict.fromkeys(end.member for end in self.span_ends))
        self.fixing = FixedEndMoments(method.beam)
        self.chords = dict.fromkeys(self.spans, S.Zero)

    def state_convention(self, rotations: bool = False) -> None:
        end = (self.span_ends or self.ends)[0]
        self._sheet.say(
            "In this method {moment} is the moment on the end {end} of the member {member}. End "
            "moments{rotations:? and rotations} are positive {clockwise}.",
            moment=self._beam.moments[end],
            end=Name(end.node.name),
            member=Name(end.member.name),
            rotations=rotations,
        )

    def write_chords(self) -> None:
        """The rotation of each span whose supports move by different amounts."""
        sheet, layout, tidy = self._sheet, self._beam.layout, self._beam.layout.tidy
        # Times EI where that has been multiplied into the movements.
        scale = S.One if layout.rigidity == layout.rigidity_value else layout.rigidity
        for span in self.spans:
            left, right = (self._method.movement("deflection", end.node.at) for end in span.ends)
            if left.value == right.value:
                continue
            if not any(self.chords.values()):
                sheet.say("The chord of a span turns {clockwise} as its right end drops:")
            chord = self.chords[span] = tidy((left.value - right.value) / span.length)
            label = sheet.label(f"psi_{span.name}", chord_meaning(span))
            rule = Over(terms(scale * left.label, times(-1, scale * right.label)), span.length)
            sizes = {_LEFT: tidy(scale * left.value), _RIGHT: tidy(scale * right.value)}
            written = put(Over(terms(_LEFT, times(-1, _RIGHT)), span.length), sizes)
            result = sheet.result(scale * chord, NUMBER if scale == 1 else RIGIDITY)
            sheet.show(scale * label, rule, written, result)

    def lock(self) -> None:
        """Quote the standard results, and draw each different loading with its ends fixed."""
        sheet, bodies = self._sheet, dict[object, Body]()
        if self._beam.statics.symmetric:
            sheet.say("The beam and its loads are symmetric, so its left half is enough.")
        sheet.say("Lock every joint against turning, so that each span is fixed at both ends.")
        self.fixing.quote(self.spans)
        for span in self.spans:
            if loading := tuple(term.written for term in fixing_terms(span.ends[0])):
                labels = {end.node.at: sheet.label(f"FEM_{end.name}") for end in span.ends}
                ends = [Arrow(at, fem, False, is_couple=True) for at, fem in labels.items()]
                bodies.setdefault(loading, Body(span.left, span.right, span.loads, ends))
        for row in member_rows(sheet.scene, [*bodies.values()], locked=True) if bodies else ():
            sheet.draw(row)

    def mirror_moments(self, shown: bool = True) -> None:
        """The end moments of a symmetric beam's right half."""
        beam, others = self._beam, self._beam.ends[len(self.ends) :]
        lines = [beam.summed(beam.moments[end], -beam.mirrored(end)) for end in others]
        lines = [line for line in lines if shown and line.sides[-1] != 0]
        self._sheet.together(phrase("By symmetry,"), lines)
