"""Slope deflection: end moments in terms of joint rotations, found by balancing the joints."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from sympy import Eq, Expr, S

from beamsym.algebra.written import Label, terms, times
from beamsym.methods.shared import naming
from beamsym.methods.shared.derivation import Found
from beamsym.methods.shared.terms import product
from beamsym.methods.shared.unknowns import Condition, evaluated
from beamsym.methods.slope_deflection.equation import member_moment, solve_member, state_equation
from beamsym.methods.spans import reach
from beamsym.methods.spans.cells import read_alike
from beamsym.methods.spans.clockwise import LockedJointMethod, chord_meaning
from beamsym.methods.spans.frame import at_end
from beamsym.methods.spans.members import End, Member, imposed, is_fixed
from beamsym.methods.spans.standard import stiffness
from beamsym.model.layout import Layout, Node
from beamsym.notation.quantities import Quantity
from beamsym.notation.units import LENGTH, MOMENT, NUMBER
from beamsym.solver.quantities import value
from beamsym.working.records import Equation, Name, Step, Together, phrase
from beamsym.working.sheet import Sheet

_MOST_CITED = 6


class SlopeDeflection(LockedJointMethod):
    title = "Slope deflection"

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self._rotations: dict[Expr, Label] = {}
        self._lines: dict[End, Equation] = {}
        self._forms: dict[End, Expr] = {}  # what each member equation comes to
        self._opening: Step | None = None  # until the general equation is written there

    @classmethod
    def refusal(cls, layout: Layout, wanted: Sequence[Quantity]) -> str | None:
        return (
            reach.beam_refusal(layout)
            or reach.step_refusal(layout)
            or reach.determinate_refusal(layout, wanted)
            or (None if any(map(reach.is_point_movement, wanted)) else reach.locked_refusal(layout))
        )

    def _rotation(self, node: Node) -> Label:
        if node.at not in self._rotations:
            self._rotations[node.at] = self.unknowns.new(
                f"phi_{node.name}", NUMBER, lambda beam: -value(beam, "slope", node.at)
            )
        return self._rotations[node.at]

    @cached_property
    def _ends(self) -> list[End]:
        """The ends of spans that get an equation: all, or those in a symmetric beam's left half."""
        ends = [end for span in self.frame.spans for end in span.ends]
        return ends[: len(ends) // 2] if self.statics.symmetric else ends

    def find_end_moments(self) -> None:
        self._opening = self.sheet.step("The slope-deflection equation")
        self.state_convention(" and rotations")
        self.write_chords()
        if not self.frame.spans:
            self.sheet.step("The support")
            self._hold_joints()
            self.sections.write_overhangs()
            return
        spans = list(dict.fromkeys(end.member for end in self._ends))
        self.sheet.step("Fixed-end moments")
        self.lock(spans)
        self.fixing.write(spans)
        self.sections.write_overhangs()
        self.sheet.step("Member equations")
        self._hold_joints()
        for end in self._ends:
            self._write_member_equation(end)
        self._balance_joints()
        self._write_end_moments()

    def _hold_joints(self) -> None:
        """The rotations that the supports or symmetry settle."""
        sheet, unknowns, joints = self.sheet, self.unknowns, self.layout.supported
        for node in joints:
            self._rotation(node)
        still = [node for node in joints if imposed(node, "slope") == 0]
        for node in still:
            unknowns.define(self._rotation(node), S.Zero)
        if still:
            words = "supports at {} do" if still[1:] else "support at {} does"
            sheet.say(f"The fixed {words} not turn, so", [Name(node.name) for node in still])
            sheet.add(Together(tuple(unknowns.stated(self._rotation(node)) for node in still)))
        for node in (node for node in joints if imposed(node, "slope")):
            slope, label = self.movement("slope", node.at), self._rotation(node)
            unknowns.define(label, -slope.value)
            sheet.say("The {} is turned, so", naming.the_support(node))
            sheet.show(label, -slope.label, sheet.result(-slope.value, NUMBER))
        pairs = zip(joints[len(joints) // 2 :], joints[(len(joints) - 1) // 2 :: -1], strict=True)
        lines = []
        for node, other in pairs if self.statics.symmetric else ():
            if not is_fixed(node):
                mirrored = S.Zero if node is other else -self._rotation(other)
                unknowns.define(self._rotation(node), mirrored)
                lines.append(sheet.equation(self._rotation(node), mirrored))
        if lines:
            sheet.say("The beam and its loads are symmetric, so its left half is enough, with")
            sheet.add(Together(tuple(lines)))

    def _equation(self, end: End, chord: Expr) -> Expr:
        if self._opening:
            sways = bool(self.chords) or not all(self.frame.end_at(at, None) for at in self.points)
            with self.sheet.back_in(self._opening):
                state_equation(self.sheet, end, self.fixing.found[end].value, sways)
            self._opening = None
        turns = [self.unknowns.known(self._rotation(own.node)) for own in (end, end.far)]
        factor, fixing = end.member.times_rigidity(stiffness().far), self.fixing.found[end].value
        return member_moment(factor, end.member.length, (*turns, chord), fixing)

    def _write_member_equation(self, end: End) -> None:
        if not self._lines:
            self.sheet.say("The slope-deflection equation for each end of a span is then")
        label, written = self.frame.moments[end], self._equation(end, self.chord(end.member))
        self.unknowns.define(label, evaluated(written, self.layout))
        self._forms[end] = self.unknowns.values[label]
        collected = self._collected(end)
        between = [written] * (not read_alike(self.sheet, written, collected))
        last = collected if collected.has(Label) else self.sheet.result(collected, MOMENT)
        self._lines[end] = self.sheet.show(label, *between, last)

    def _collected(self, end: End, solved: bool = False) -> Expr:
        """An end's moment, rotation by rotation; once `solved`, with the values of EIφ put in."""
        layout, values = self.layout, self.unknowns.values
        form = self._forms.get(end, values[self.frame.moments[end]])
        turns = [turn for turn in self._rotations.values() if form.has(turn)]
        scale = layout.rigidity if solved else S.One
        parts = (
            product(
                layout.tidy(form.diff(turn) / scale),
                layout.tidy(values[turn] * scale) if solved else turn,
            )
            for turn in turns
        )
        return terms(*parts, layout.tidy(form.xreplace(dict.fromkeys(turns, S.Zero))))

    def _balance_joints(self) -> None:
        conditions = []
        for node, ends in self.frame.joints.items():
            if self._rotation(node) not in self.unknowns.values:
                total = terms(*(self.frame.moments[end] for end in ends), node.couple())
                reason = phrase(
                    "At {}, {}, so from {}",
                    *(Name(node.name), Eq(total, 0, evaluate=False)),
                    [self._lines[end] for end in ends if end in self._lines],
                )
                written = terms(*map(self._collected, ends), node.couple())
                conditions.append(Condition(written, reason=reason))
        if conditions:
            self.sheet.step("Joint equilibrium and rotations")
            applied = any(node.couple() != 0 for node in self.frame.joints)
            self.sheet.say(
                "At a joint that is free to turn, the end moments{} add up to zero.",
                " and any counter-clockwise couple on the joint" * applied,
            )
            self.unknowns.apply(conditions)

    def _write_end_moments(self) -> None:
        sheet, frame, unknowns = self.sheet, self.frame, self.unknowns
        lines = {
            end: line
            for end, line in self._lines.items()
            if line.sides[-1].has(Label) and (is_fixed(end.node) or self._is_inner(end.node))
        }
        shown = not all(map(self._is_support_slope, self.wanted))
        if lines and shown:
            sheet.step("End moments")
            cited = list(lines.values()) if len(lines) <= _MOST_CITED else "the member equations"
            sheet.say("Put {} back into {}:", self.layout.rigidity * Label("phi"), cited)
            for end in lines:
                label = frame.moments[end]
                result = sheet.result(unknowns.values[label], MOMENT)
                sheet.show(label, self._collected(end, solved=True), result)
        mirrored = [end for end in frame.ends if frame.moments[end] not in unknowns.values]
        for end in mirrored:
            unknowns.define(frame.moments[end], -frame.moments[frame.mirror(end)])
        if mirrored and shown:
            sheet.say("By symmetry,")
            sheet.add(Together(tuple(unknowns.stated(frame.moments[end]) for end in mirrored)))

    def _is_support_slope(self, quantity: Quantity) -> bool:
        places = map(self.layout.position, quantity.positions)
        at_point = quantity.name == "slope" and not quantity.curve
        return at_point and all(self.frame.end_at(at, None) for at in places)

    def _is_inner(self, node: Node) -> bool:
        return sum(not end.member.free for end in self.frame.joints[node]) > 1

    def write_point_movement(self, label: Expr, curve: str, at: Expr) -> Expr:
        if self.frame.end_at(at, None):
            return self._write_slope(label, at)
        anchor = self.frame.anchor(at)
        if at not in self._rotations:
            self._bend(anchor, at)
        if curve == "slope":
            return self._write_slope(label, at)
        member, base = self.frame.stretch(anchor.at, at), self.movement("deflection", anchor.at)
        chord, way = self.chords[member], 1 if member.left.at == at else -1
        self.sheet.say(
            "A clockwise turn of the chord {} {} {}, so with deflection positive upward",
            *(Name(member.name), "raises" if way > 0 else "lowers", Name(self.frame.name(at))),
        )
        rule = terms(
            base.label if base.value != 0 else S.Zero, times(way, chord.label, member.length)
        )
        return self.frame.work_out(label, rule, (base, chord), LENGTH)

    def _write_slope(self, label: Expr, at: Expr) -> Expr:
        self.sheet.say("The slope is positive counter-clockwise, so")
        return self.frame.work_out(label, -self._rotations[at], (), NUMBER)

    def _bend(self, anchor: Node, at: Expr) -> None:
        """Find a point's rotation and its chord from a member that starts at a known joint."""
        if anchor.at not in self._rotations:
            self._bend(self.frame.anchor(anchor.at), anchor.at)
        member = self.frame.stretch(anchor.at, at)
        moments = self._write_known_ends(member)
        self.fixing.quote([member])
        self.fixing.write([member])
        chord = self.unknowns.new(f"psi_{member.name}", NUMBER, chord_meaning(member))
        turn = self._rotation(next(end.node for end in member.ends if end.node.at == at))
        sides = [self._equation(end, chord) for end in member.ends]
        solve_member(self.frame, moments, sides, turn, chord)
        self.chords[member] = Found(chord, self.unknowns.values[chord])

    def _write_known_ends(self, member: Member) -> list[Found]:
        sheet, found, lines = self.sheet, [], []
        for end in member.ends:
            tip = end.node.index in (0, len(member.layout.segments)) and not end.node.support
            bending = Found(S.Zero, S.Zero) if tip and end.node.couple() == 0 else self.sagging(end)
            label = sheet.label(f"M_{end.name}", at_end("moment", end, end.sense))
            own = self.frame.end_at(end.node.at, end.facing)
            source = self.frame.moments[own] if own else times(end.sense, bending.label)
            found.append(Found(label, self.layout.tidy(end.sense * bending.value)))
            lines.append(sheet.equation(label, source, sheet.result(found[-1].value, MOMENT)))
        sheet.say("Take {} as a member. Its clockwise end moments are known:", Name(member.name))
        sheet.add(Together(tuple(lines)))
        return found
