"""The joints' rotations and the end moments, from an equation for each end and each joint."""

from __future__ import annotations

from sympy import Eq, Expr, S

from beamsym.algebra.written import Label, terms
from beamsym.mechanics.fixed_end import stiffness
from beamsym.mechanics.members import End, imposed
from beamsym.mechanics.series import product
from beamsym.mechanics.symmetry import mirror_node
from beamsym.methods.end_moments.family import EndMomentMethod
from beamsym.methods.end_moments.locked_joints import LockedJoints, balancing
from beamsym.methods.end_moments.slope_deflection.equation import (
    GeneralMember,
    member_moment,
    propped_moment,
)
from beamsym.model.layout import Node
from beamsym.notation.units import MOMENT, NUMBER
from beamsym.solver.quantities import value
from beamsym.steps import naming
from beamsym.steps.cells import read_alike
from beamsym.steps.unknowns import Condition, evaluated
from beamsym.working.records import Equation, Name
from beamsym.working.sentences import phrase

_MOST_CITED = 6


class JointRotations:
    def __init__(self, method: EndMomentMethod, locked: LockedJoints) -> None:
        self._method, self._locked, self._beam = method, locked, method.beam
        self._sheet, self._unknowns, self._layout = method.sheet, method.unknowns, method.layout
        self._rotations: dict[Expr, Label] = {}
        self._applied: list[End] = []  # where the full equation has been put to use
        self._lines: dict[End, Equation] = {}
        self._forms: dict[End, Expr] = {}  # what each member equation comes to
        self._pins: list[End] = []  # the ends whose rotations the modified equation removes

    def rotation(self, node: Node) -> Label:
        if node.at not in self._rotations:
            self._rotations[node.at] = self._unknowns.new(
                f"phi_{node.name}", NUMBER, lambda solved: -value(solved, "slope", node.at)
            )
        return self._rotations[node.at]

    def moment(self, end: End, chord: Expr) -> Expr:
        """The slope-deflection equation's value for an end, as written."""
        self._applied.append(end)
        turns = [self._unknowns.known(self.rotation(node)) for node in (end.node, end.far.node)]
        factor = end.member.times_rigidity(stiffness().far)
        return member_moment(factor, end.member.length, (*turns, chord), self._fixing(end)[0])

    def _fixing(self, end: End) -> list[Expr]:
        return [self._locked.fixing.found[either].value for either in (end, end.far)]

    def state_equation(self) -> None:
        """With the chord's rotation only if something needs it."""
        inside = not all(map(self._beam.end_at, self._method.points))
        sways = any(self._locked.chords.values()) or inside or not self._beam.spans
        for end in self._applied[:1]:
            GeneralMember(self._sheet, end, sways, self._fixing(end)).state_equation()

    def hold(self) -> None:
        """The rotations that the supports or symmetry settle."""
        beam, turns = self._beam, {node: self.rotation(node) for node in self._beam.joints}
        still = [node for node in turns if imposed(node, "slope") == 0]
        words = "The fixed {walls:support at {walls} does|supports at {walls} do} not turn, so"
        walls = [Name(node.name) for node in still]
        beam.equate(phrase(words, walls=walls), {turns[node]: S.Zero for node in still})
        for node in (node for node in turns if imposed(node, "slope")):
            slope = self._method.movement("slope", node.at)
            self._sheet.say("The {support} is turned, so", support=naming.the_support(node))
            turn = beam.work_out(turns[node], -slope.label, NUMBER, slope)
            self._unknowns.define(turns[node], turn)
        if beam.statics.symmetric:
            right = [node for node in list(turns)[len(turns) // 2 :] if not node.is_fixed]
            pairs = [(turns[node], turns[mirror_node(self._layout, node)]) for node in right]
            images = {turn: S.Zero if turn is image else -image for turn, image in pairs}
            beam.equate(phrase("By symmetry,"), images)

    def _is_inner(self, node: Node) -> bool:
        return sum(not end.member.free for end in self._beam.joints[node]) > 1

    @property
    def _free(self) -> set[Node]:
        """The joints whose rotations are yet to be found."""
        return {n for n in self._beam.joints if self.rotation(n) not in self._unknowns.values}

    def _known_moment(self, end: End) -> Expr:
        return self._unknowns.values[self._beam.moments[end]]

    def write_member_equations(self) -> None:
        sheet, moments, ends = self._sheet, self._beam.moments, self._locked.span_ends
        free = [end for end in ends if {end.node, end.far.node} <= self._free]
        self._pins = [e for e in free if self._is_inner(e.far.node) and not self._is_inner(e.node)]
        written = {end: self.moment(end, self._locked.chords[end.member]) for end in ends}
        if self._pins:
            written |= self._modify()
        else:
            sheet.say("The slope-deflection equation for each end of a span is then")
        for end in (end for end in ends if end not in self._pins):
            self._unknowns.define(moments[end], evaluated(written[end], self._layout))
            self._forms[end], fixing = self._known_moment(end), self._locked.fixing.found[end]
            collected = self._collected(end)
            between = [] if read_alike(sheet, written[end], collected) else [written[end]]
            between = [fixing.label] if written[end] == fixing.value else between
            last = collected if collected.has(Label) else sheet.result(collected, MOMENT)
            self._lines[end] = sheet.show(moments[end], *between, last)

    def _modify(self) -> dict[End, Expr]:
        """Write the moments at the outer supports, and return the equations that use them."""
        sheet, locked, pins, written = self._sheet, self._locked, self._pins, {}
        words = phrase(
            "The beam turns freely at the outer {pins:support|supports} {pins}, so statics gives "
            "the end {pins:moment|moments} there:",
            pins=[Name(pin.node.name) for pin in pins],
        )
        sheet.together(words, (balancing(self._beam, pin) for pin in pins))
        near = pins[0].far
        general = GeneralMember(sheet, near, any(locked.chords.values()), self._fixing(near))
        general.state_modified(loaded=any(self._known_moment(pin) != 0 for pin in pins))
        sheet.say(
            "With this for {moments}{others:? and the full equation for the others},",
            moments=[self._beam.moments[pin.far] for pin in pins],
            others=len(locked.span_ends) > 2 * len(pins),
        )
        for pin in pins:
            span, fixing, far = pin.member, self._fixing(pin.far), self._known_moment(pin)
            factor = span.times_rigidity(stiffness().propped)
            turns = (self.rotation(pin.far.node), locked.chords[span])
            written[pin.far] = propped_moment(factor, span.length, turns, fixing, far)
        return written

    def _collected(self, end: End, solved: bool = False) -> Expr:
        """An end's moment, rotation by rotation; once `solved`, with the values of EIφ put in."""
        tidy, values = self._layout.tidy, self._unknowns.values
        form, scale = self._forms.get(end, self._known_moment(end)), self._layout.rigidity
        turns = [turn for turn in self._rotations.values() if form.has(turn)]
        if solved:
            parts = [product(tidy(form.diff(t) / scale), tidy(values[t] * scale)) for t in turns]
        else:
            parts = [product(tidy(form.diff(turn)), turn) for turn in turns]
        return terms(*parts, tidy(form.xreplace(dict.fromkeys(turns, S.Zero))))

    def balance(self) -> None:
        joints = sorted(self._free - {pin.node for pin in self._pins}, key=lambda node: node.index)
        if joints:
            self._sheet.step("Joint equilibrium and rotations")
            self._sheet.say(
                "At a joint that is free to turn, the end moments{loaded:? and any "
                "{counter_clockwise} couple on the joint} add up to zero.",
                loaded=any(node.couple() != 0 for node in joints),
            )
            self._unknowns.apply(map(self._equilibrium, joints))

    def _equilibrium(self, node: Node) -> Condition:
        ends, couple = self._beam.joints[node], node.couple()
        total = Eq(terms(*(self._beam.moments[end] for end in ends), couple), 0, evaluate=False)
        name, cited = Name(node.name), [self._lines[end] for end in ends if end in self._lines]
        reason = phrase("At {name}, {total}, so from {cited}", name=name, total=total, cited=cited)
        return Condition(terms(*map(self._collected, ends), couple), reason=reason)

    def write_end_moments(self) -> None:
        sheet, beam = self._sheet, self._beam
        sheet.step("End moments")
        open_ = [end for end, line in self._lines.items() if line.sides[-1].has(Label)]
        ends = [end for end in open_ if end.node.is_fixed or self._is_inner(end.node)]
        if ends:
            few = len(ends) <= _MOST_CITED
            cited = [self._lines[end] for end in ends] if few else "the member equations"
            turn = self._layout.rigidity * Label("phi")
            sheet.say("Put {turn} back into {cited}:", turn=turn, cited=cited)
        for end in ends:
            result = sheet.result(self._known_moment(end), MOMENT)
            sheet.show(beam.moments[end], self._collected(end, solved=True), result)
        outer = [end for end in open_ if end not in ends and self._known_moment(end) != 0]
        words = phrase("From the joint equation at {at},", at=[Name(e.node.name) for e in outer])
        sheet.together(words, (balancing(beam, end) for end in outer))

    def recover(self, node: Node) -> None:
        """Find a rotation that the modified equation removed, from the full one."""
        for pin in self._pins:
            if self._unknowns.known(self.rotation(node)).has(self.rotation(pin.node)):
                words = "The full equation for {moment} gives the rotation at {pin}:"
                self._sheet.say(words, moment=self._beam.moments[pin], pin=Name(pin.node.name))
                side = self.moment(pin, self._locked.chords[pin.member])
                self._unknowns.apply([Condition(self._known_moment(pin), side)])
