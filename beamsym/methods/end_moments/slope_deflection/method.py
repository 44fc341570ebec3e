"""Slope deflection: end moments in terms of joint rotations, found by balancing the joints."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, S

from beamsym.algebra.written import Label, put, terms, times
from beamsym.mechanics.members import End, Member
from beamsym.mechanics.series import product
from beamsym.methods.end_moments import reach
from beamsym.methods.end_moments.clockwise import LockedJointMethod, chord_meaning
from beamsym.methods.end_moments.frame import at_end
from beamsym.methods.end_moments.slope_deflection.joints import Joints
from beamsym.model.layout import Layout, Node
from beamsym.notation.quantities import Quantity
from beamsym.notation.units import LENGTH, MOMENT, NUMBER
from beamsym.steps.unknowns import evaluated
from beamsym.steps.values import Found
from beamsym.working.records import Equation, Name, Together
from beamsym.working.sentences import phrase


class SlopeDeflection(LockedJointMethod):
    """A point that is no joint is made one, by taking the stretch up to it as a member."""

    title = "Slope deflection"

    @classmethod
    def refusal(cls, layout: Layout, wanted: Sequence[Quantity]) -> str | None:
        return (
            reach.beam_refusal(layout)
            or reach.step_refusal(layout)
            or reach.determinate_refusal(layout, wanted)
            or (None if any(map(reach.is_point_movement, wanted)) else reach.locked_refusal(layout))
        )

    def find_end_moments(self) -> None:
        sheet = self.sheet
        self._joints = joints = Joints(self, sheet.step("The slope-deflection equation"))
        self._bent: dict[Member, tuple[Label, Equation]] = {}  # its chord, and a line that has it
        self.state_convention(" and rotations")
        self.write_chords()
        if not self.frame.spans:
            sheet.step("The support")
            joints.hold()
            self.write_overhangs()
            return
        sheet.step("Fixed-end moments")
        self.lock()
        self.fixing.write(self.spans)
        self.write_overhangs()
        sheet.step("Member equations")
        joints.hold()
        joints.write_member_equations()
        joints.balance()
        shown = not all(map(self._needs_no_moment, self.wanted))
        if shown:
            joints.write_end_moments()
        self.mirror_moments(shown)

    def _needs_no_moment(self, quantity: Quantity) -> bool:
        """Whether a joint's rotation is all that it takes."""
        if quantity.name != "slope" or quantity.curve:
            return False
        return self.frame.end_at(self.layout.position(quantity.positions[0]), None) is not None

    def write_point_movement(self, label: Expr, curve: str, at: Expr) -> Expr:
        if end := self.frame.end_at(at, None):
            self._joints.recover(end.node)
            return self._write_slope(label, end.node)
        anchor = self.frame.anchor(at)
        member = self._bend(anchor, at)
        if curve == "slope":
            return self._write_slope(label, member.end_at(at).node)
        chord, line = self._bent[member]
        if chord not in self.unknowns.values:
            self.sheet.say("Then from {},", line)
            self._settle(line.sides[0], put(line.sides[1], self.unknowns.values), chord)
        base, way = self.movement("deflection", anchor.at), member.end_at(at).sense
        self.sheet.say(
            "A clockwise turn of the chord {} {} {}, so with deflection positive upward",
            *(Name(member.name), "raises" if way > 0 else "lowers", Name(self.frame.name(at))),
        )
        rule = terms(base.label if base.value != 0 else S.Zero, times(way, chord, member.length))
        return self.frame.work_out(label, rule, [base], LENGTH)

    def _write_slope(self, label: Expr, node: Node) -> Expr:
        self.sheet.say("The slope is positive counter-clockwise, so")
        return self.frame.work_out(label, -self._joints.rotation(node), (), NUMBER)

    def _bend(self, anchor: Node, at: Expr) -> Member:
        """Find a point's rotation from a member that starts at a known joint."""
        if anchor.support:
            self._joints.recover(anchor)
        else:
            self._bend(self.frame.anchor(anchor.at), anchor.at)
        sheet, member = self.sheet, self.frame.stretch(anchor.at, at)
        if member in self._bent:
            return member
        ends = [member.end_at(anchor.at)] if self.is_level(at) else member.ends
        moments = self._write_known_ends(ends)
        if not self.fixing.quote([member]) and member.loads:
            sheet.say("Its fixed-end moments are")
        self.fixing.write([member])
        chord = self.unknowns.new(f"psi_{member.name}", NUMBER, chord_meaning(member))
        turn = self._joints.rotation(member.end_at(at).node)
        if ends[1:]:
            sheet.say("The slope-deflection equations for its two ends are then")
        else:
            self.unknowns.define(turn, S.Zero)
            sheet.say(
                "By symmetry {} does not turn, so one equation is enough:",
                Name(self.frame.name(at)),
            )
        lines = [
            sheet.equation(
                own.value, self._joints.moment(end, chord), rule=phrase("{}:", own.label)
            )
            for own, end in zip(moments, ends, strict=True)
        ]
        self._bent[member] = chord, lines[0]
        if ends[1:]:
            self._subtract(lines[0], lines[1], turn, chord)
        else:
            self._settle(moments[0].value, lines[0].sides[1], chord)
        return member

    def _subtract(self, first: Equation, second: Equation, turn: Label, chord: Label) -> None:
        sheet, layout = self.sheet, self.layout
        sheet.add(first)
        sheet.add(second)
        sheet.say("Subtracting {} from {} removes {}:", second, first, chord)
        left, right = (
            evaluated(one, layout) - evaluated(other, layout)
            for one, other in zip(first.sides, second.sides, strict=True)
        )
        rest = layout.tidy(right.xreplace({turn: S.Zero, chord: S.Zero}))
        gathered = terms(product(layout.tidy(right.diff(turn)), turn), rest)
        self._settle(layout.tidy(left), gathered, turn)

    def _settle(self, left: Expr, right: Expr, unknown: Label) -> None:
        gap = evaluated(right, self.layout) - evaluated(left, self.layout)
        self.unknowns.define(unknown, -gap.xreplace({unknown: S.Zero}) / gap.diff(unknown))
        line = self.sheet.equation(left, right)
        self.sheet.add(Together((line, self.unknowns.stated(unknown)), "so"))

    def _write_known_ends(self, ends: Sequence[End]) -> list[Found]:
        sheet, member, found, lines = self.sheet, ends[0].member, [], []
        for end in ends:
            tip = end.node.index in (0, len(member.layout.segments)) and not end.node.support
            bending = Found(S.Zero, -end.sense * end.node.couple()) if tip else self.sagging(end)
            label = sheet.label(f"M_{end.name}", at_end("moment", end, end.sense))
            own = self.frame.end_at(end.node.at, end.facing)
            sources = [self.frame.moments[own] if own else times(end.sense, bending.label)]
            found.append(Found(label, self.layout.tidy(end.sense * bending.value)))
            lines.append(
                sheet.equation(label, *sources * (not tip), sheet.result(found[-1].value, MOMENT))
            )
        sheet.say(
            "Take {} as a member. Its clockwise end {} known:",
            *(
                Name(member.name),
                "moments are" if ends[1:] else phrase("moment at {} is", Name(ends[0].node.name)),
            ),
        )
        sheet.add(Together(tuple(lines)))
        return found
