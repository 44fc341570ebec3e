"""The joints' rotations and the end moments, from an equation for each end and each joint."""

from __future__ import annotations

from sympy import Eq, Expr, S

from beamsym.algebra.written import Label, terms
from beamsym.mechanics.fixed_end import stiffness
from beamsym.mechanics.members import End, imposed, is_fixed
from beamsym.mechanics.series import product
from beamsym.methods.end_moments.clockwise import LockedJointMethod
from beamsym.methods.end_moments.slope_deflection.equation import (
    Letters,
    member_moment,
    propped_moment,
)
from beamsym.model.layout import Node
from beamsym.notation.units import MOMENT, NUMBER
from beamsym.solver.quantities import value
from beamsym.steps import naming
from beamsym.steps.cells import read_alike
from beamsym.steps.unknowns import Condition, evaluated
from beamsym.working.records import Equation, Name, Step, Together
from beamsym.working.sentences import phrase

_MOST_CITED = 6


class Joints:
    """The general equation goes into the `opening` step when it is first used."""

    def __init__(self, method: LockedJointMethod, opening: Step) -> None:
        self._method, self._frame, self._unknowns = method, method.frame, method.unknowns
        self._sheet, self._layout = method.sheet, method.layout
        self._opening: Step | None = opening
        self._rotations: dict[Expr, Label] = {}
        self._lines: dict[End, Equation] = {}
        self._forms: dict[End, Expr] = {}  # what each member equation comes to
        self._pins: list[End] = []  # the ends whose rotations the modified equation removes

    def rotation(self, node: Node) -> Label:
        if node.at not in self._rotations:
            self._rotations[node.at] = self._unknowns.new(
                f"phi_{node.name}", NUMBER, lambda beam: -value(beam, "slope", node.at)
            )
        return self._rotations[node.at]

    def hold(self) -> None:
        """The rotations that the supports or symmetry settle."""
        sheet, unknowns, joints = self._sheet, self._unknowns, self._layout.supported
        for node in joints:
            self.rotation(node)
        still = [node for node in joints if imposed(node, "slope") == 0]
        for node in still:
            unknowns.define(self.rotation(node), S.Zero)
        if still:
            words = "supports at {} do" if still[1:] else "support at {} does"
            sheet.say(f"The fixed {words} not turn, so", [Name(node.name) for node in still])
            sheet.add(Together(tuple(unknowns.stated(self.rotation(node)) for node in still)))
        for node in (node for node in joints if imposed(node, "slope")):
            slope, label = self._method.movement("slope", node.at), self.rotation(node)
            unknowns.define(label, -slope.value)
            sheet.say("The {} is turned, so", naming.the_support(node))
            sheet.show(label, -slope.label, sheet.result(-slope.value, NUMBER))
        pairs = zip(joints[len(joints) // 2 :], joints[(len(joints) - 1) // 2 :: -1], strict=True)
        lines = []
        for node, other in pairs if self._method.statics.symmetric else ():
            if not is_fixed(node):
                mirrored = S.Zero if node is other else -self.rotation(other)
                unknowns.define(self.rotation(node), mirrored)
                lines.append(sheet.equation(self.rotation(node), mirrored))
        if lines:
            sheet.say("By symmetry,")
            sheet.add(Together(tuple(lines)))

    def moment(self, end: End, chord: Expr) -> Expr:
        """The slope-deflection equation's value for an end, as written."""
        method, fixing = self._method, self._method.fixing.found[end].value
        if self._opening:
            inside = not all(self._frame.end_at(at, None) for at in method.points)
            sways = bool(method.chords) or inside or chord != 0
            with self._sheet.back_in(self._opening):
                Letters(self._sheet, end, sways).state_equation(fixing)
            self._opening = None
        turns = [self._unknowns.known(self.rotation(own.node)) for own in (end, end.far)]
        factor = end.member.times_rigidity(stiffness().far)
        return member_moment(factor, end.member.length, (*turns, chord), fixing)

    def _is_inner(self, node: Node) -> bool:
        return sum(not end.member.free for end in self._frame.joints[node]) > 1

    def _is_free(self, node: Node) -> bool:
        return self.rotation(node) not in self._unknowns.values

    def write_member_equations(self) -> None:
        ends = [end for end in self._method.ends if not end.member.free]
        self._pins = [
            end
            for end in ends
            if all(map(self._is_free, (end.node, end.far.node)))
            and self._is_inner(end.far.node) > self._is_inner(end.node)
        ]
        written = {end: self.moment(end, self._method.chord(end.member)) for end in ends}
        if self._pins:
            self._modify()
            written |= {pin.far: self._modified(pin.far) for pin in self._pins}
            self._sheet.say(
                "With this for {}{},",
                [self._frame.moments[pin.far] for pin in self._pins],
                " and the full equation for the others" * (len(ends) > 2 * len(self._pins)),
            )
        else:
            self._sheet.say("The slope-deflection equation for each end of a span is then")
        for end in (end for end in ends if end not in self._pins):
            self._write_member_equation(end, written[end])

    def _modify(self) -> None:
        """The moments at the outer supports, and the equation that uses them."""
        sheet, method, names = self._sheet, self._method, [Name(p.node.name) for p in self._pins]
        sheet.say(
            "The beam turns freely at the outer support{} {}, so statics gives the end {} there:",
            *("s" * (len(names) > 1), names, "moments" if names[1:] else "moment"),
        )
        sheet.add(Together(tuple(map(self._frame.balancing, self._pins))))
        loaded = any(self._known_moment(pin) != 0 for pin in self._pins)
        pin = self._pins[0]
        fixing = [method.fixing.found[end].value for end in (pin.far, pin)]
        Letters(sheet, pin.far, bool(method.chords)).state_modified(fixing, loaded)

    def _known_moment(self, end: End) -> Expr:
        return self._unknowns.values[self._frame.moments[end]]

    def _modified(self, end: End) -> Expr:
        method, member = self._method, end.member
        fixing = [method.fixing.found[own].value for own in (end, end.far)]
        turns = (self.rotation(end.node), method.chord(member))
        factor = member.times_rigidity(stiffness().propped)
        return propped_moment(factor, member.length, turns, fixing, self._known_moment(end.far))

    def _write_member_equation(self, end: End, written: Expr) -> None:
        label, fixing = self._frame.moments[end], self._method.fixing.found[end]
        self._unknowns.define(label, evaluated(written, self._layout))
        self._forms[end] = self._unknowns.values[label]
        collected = self._collected(end)
        between = [written] * (not read_alike(self._sheet, written, collected))
        between = [fixing.label] if written == fixing.value else between
        last = collected if collected.has(Label) else self._sheet.result(collected, MOMENT)
        self._lines[end] = self._sheet.show(label, *between, last)

    def _collected(self, end: End, solved: bool = False) -> Expr:
        """An end's moment, rotation by rotation; once `solved`, with the values of EIφ put in."""
        layout, values = self._layout, self._unknowns.values
        form = self._forms.get(end, self._known_moment(end))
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

    def balance(self) -> None:
        frame, conditions = self._frame, []
        nodes = [n for n in frame.joints if self._is_free(n)]
        nodes = [n for n in nodes if all(pin.node is not n for pin in self._pins)]
        for node in nodes:
            ends = frame.joints[node]
            total = terms(*(frame.moments[end] for end in ends), node.couple())
            reason = phrase(
                "At {}, {}, so from {}",
                *(Name(node.name), Eq(total, 0, evaluate=False)),
                [self._lines[end] for end in ends if end in self._lines],
            )
            written = terms(*map(self._collected, ends), node.couple())
            conditions.append(Condition(written, reason=reason))
        if conditions:
            self._sheet.step("Joint equilibrium and rotations")
            self._sheet.say(
                "At a joint that is free to turn, the end moments{} add up to zero.",
                " and any counter-clockwise couple on the joint"
                * any(node.couple() != 0 for node in nodes),
            )
            self._unknowns.apply(conditions)

    def write_end_moments(self) -> None:
        sheet, frame = self._sheet, self._frame
        sheet.step("End moments")
        open_ = [end for end, line in self._lines.items() if line.sides[-1].has(Label)]
        outer = [end for end in open_ if not (is_fixed(end.node) or self._is_inner(end.node))]
        if ends := [end for end in open_ if end not in outer]:
            cited = [self._lines[end] for end in ends]
            sheet.say(
                "Put {} back into {}:",
                self._layout.rigidity * Label("phi"),
                cited if len(cited) <= _MOST_CITED else "the member equations",
            )
        for end in ends:
            result = sheet.result(self._known_moment(end), MOMENT)
            sheet.show(frame.moments[end], self._collected(end, solved=True), result)
        if loaded := [end for end in outer if self._known_moment(end) != 0]:
            sheet.say("From the joint equation at {},", [Name(end.node.name) for end in loaded])
            sheet.add(Together(tuple(map(frame.balancing, loaded))))

    def recover(self, node: Node) -> None:
        """Find a rotation that the modified equation removed, from the full one."""
        for pin in self._pins:
            if self._unknowns.known(self.rotation(node)).has(self.rotation(pin.node)):
                label = self._frame.moments[pin]
                self._sheet.say(
                    "The full equation for {} gives the rotation at {}:", label, Name(pin.node.name)
                )
                side = self.moment(pin, self._method.chord(pin.member))
                self._unknowns.apply([Condition(self._known_moment(pin), side)])
