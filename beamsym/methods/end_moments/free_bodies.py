"""From end moments to end shears and reactions: each member as a free body."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr

from beamsym.algebra.linear import solve_linear
from beamsym.algebra.written import Label, Terms, put, terms, times
from beamsym.figures.members import Body, EndActions, free_bodies
from beamsym.mechanics.members import End, Member
from beamsym.mechanics.symmetry import mirror_node
from beamsym.methods.end_moments.frame import Frame, at_end, listed
from beamsym.model.layout import Node
from beamsym.notation.units import FORCE, MOMENT, Dimension
from beamsym.steps.statics import Statics, sum_rule
from beamsym.steps.unknowns import Condition, evaluated
from beamsym.working.records import Name, Together
from beamsym.working.sentences import phrase

_AT_A_TIME = 3  # members drawn together, above their own equations


class FreeBodies:
    """An end shear is the upward force on that end of its member."""

    def __init__(self, frame: Frame, statics: Statics) -> None:
        self._frame, self._statics = frame, statics
        self._sheet, self._unknowns, self._layout = frame.sheet, frame.unknowns, frame.layout
        self._drawn: set[Member] = set()
        self.shears = {end: self._shear_label(end) for end in frame.ends}

    def _shear_label(self, end: End) -> Label:
        if self._frame.joints[end.node] == [end] and end.node.force() == 0:
            return self._statics.forces[end.node]
        return self._unknowns.new(f"V_{end.name}", FORCE, at_end("shear", end, end.sense))

    def _draw(self, members: Sequence[Member]) -> None:
        frame, bodies = self._frame, []
        for member in members:
            if member in self._drawn:
                continue
            self._drawn.add(member)
            ends = []
            for end in member.held_ends:
                moment = frame.moments[end]
                turning = frame.sign(end) * end.sense * (self._unknowns.known(moment) != 0)
                ends.append(EndActions(end.node, moment, turning, self.shears[end]))
            bodies.append(Body(member.left, member.right, member.loads, ends))
        if bodies:
            for row in free_bodies(self._sheet.scene, bodies):
                self._sheet.draw(row)

    def _balance(self, end: End, by_forces: bool) -> Expr:
        """The upward forces on a member, or their counter-clockwise moment about its far end."""
        member, frame = end.member, self._frame
        actions = member.actions(member.loads)
        if by_forces:
            shears = [self.shears[own] for own in member.held_ends]
            return terms(*shears, *(action.force() for action in actions))
        return terms(
            times(-end.sense, self.shears[end], member.length),
            *(frame.sagging(own, -own.sense) for own in member.ends),
            *(action.moment(end.far.node.at, self._layout) for action in actions),
        )

    def shear(self, end: End) -> Expr:
        """The shear at the end of a span, with nothing written."""
        label = self.shears[end]
        if label in self._unknowns.values:
            return self._unknowns.values[label]
        balance = self._unknowns.known(evaluated(self._balance(end, False), self._layout))
        return solve_linear([balance], [label])[0]

    def find(self, ends: Sequence[End]) -> None:
        """Write the shears at these ends, unless they are known."""
        known = self._unknowns.values
        ends = [end for end in ends if self.shears[end] not in known]
        if not ends:
            return
        members = list(dict.fromkeys(end.member for end in ends))
        if self._drawn.issuperset(members):
            self._sheet.say(
                "From the free {} of {},", "bodies" if members[1:] else "body", listed(members)
            )
        elif len(self._frame.members) == 1:
            self._sheet.say("With its end moments known, the beam is a free body.")
        else:
            self._sheet.say(
                "Take {} as {}, with the end moments now known.",
                listed(members),
                "free bodies" if members[1:] else "a free body",
            )
        if not self._drawn:
            self._sheet.say(
                "In the sums, forces are positive upward and moments counter-clockwise."
            )
        for k in range(0, len(members), _AT_A_TIME):
            group = members[k : k + _AT_A_TIME]
            self._draw(group)
            for end in (end for end in ends if end.member in group):
                by_forces = bool(end.member.free) or self.shears[end.far] in known
                rule = sum_rule("F" if by_forces else f"M_{end.far.node.name}")
                rule = phrase("{}, {}", Name(end.member.name), rule) if members[1:] else rule
                self._unknowns.apply([Condition(self._balance(end, by_forces), rule=rule)])

    def write_reactions(self, forces: Sequence[Node], couples: Sequence[Node]) -> None:
        images = {node: mirror_node(self._layout, node) for node in forces}
        copied = [
            node
            for node, image in images.items()
            if self._statics.symmetric and image.index < node.index and image in images
        ]
        self._write_forces([node for node in forces if node not in copied])
        lines = []
        for node in copied:
            own, other = (self._statics.forces[one] for one in (node, images[node]))
            self._unknowns.define(own, other)
            lines.append(self._sheet.equation(own, other))
        if lines:
            self._sheet.say("By symmetry,")
            self._sheet.add(Together(tuple(lines)))
        self._write_couples(couples)

    def _write_forces(self, forces: Sequence[Node]) -> None:
        frame, statics = self._frame, self._statics
        self.find([end for node in forces for end in frame.joints[node]])
        shared = [node for node in forces if statics.forces[node] not in self._unknowns.values]
        if shared:
            loaded = any(node.force() != 0 for node in shared)
            self._sheet.say(
                "A support carries the end shears beside it{}:", ", and any load on it" * loaded
            )
        for node in shared:
            total = terms(*(self.shears[end] for end in frame.joints[node]), node.force())
            self._write_sum(statics.forces[node], total, FORCE)

    def _write_couples(self, couples: Sequence[Node]) -> None:
        frame, statics = self._frame, self._statics
        if couples:
            self._sheet.say(
                "A reaction moment is positive counter-clockwise, so it {}{}:",
                "is the opposite of the clockwise moment on the beam there"
                if frame.clockwise
                else "hogs the beam to its right and sags the beam to its left",
                ", and it also balances any couple on the support"
                * any(node.couple() != 0 for node in couples),
            )
        for node in couples:
            held = (frame.sagging(end, -end.sense) for end in frame.joints[node])
            self._write_sum(statics.couples[node], terms(*held, -node.couple()), MOMENT)

    def _write_sum(self, label: Label, total: Expr, dimension: Dimension) -> None:
        unknowns = self._unknowns
        unknowns.define(label, evaluated(total, self._layout))
        result = self._sheet.result(unknowns.values[label], dimension)
        between = [put(total, unknowns.values)] * isinstance(total, Terms)
        self._sheet.show(label, total, *between, result)
