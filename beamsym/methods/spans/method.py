"""A method that finds the moments at the supports, and the rest from them."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from typing import ClassVar

from sympy import Expr, S

from beamsym.algebra.written import Label, Over, Terms, put, terms, times
from beamsym.methods.shared import naming
from beamsym.methods.shared.derivation import MOVEMENTS, Derivation, Formula, Found
from beamsym.methods.shared.unknowns import evaluated
from beamsym.methods.spans.frame import Frame
from beamsym.methods.spans.free_bodies import FreeBodies
from beamsym.methods.spans.members import End, Member, is_fixed
from beamsym.model.layout import Node, Segment
from beamsym.notation.quantities import DIMENSIONS, Quantity, Side
from beamsym.notation.units import FORCE, MOMENT, RIGIDITY, Dimension
from beamsym.working.records import Name
from beamsym.working.sheet import Sheet


class EndMomentMethod(Derivation):
    """A subclass finds the end moments, and perhaps the slope and deflection of a point."""

    clockwise: ClassVar[bool]

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self.frame = Frame(sheet, self.unknowns, self.clockwise)
        if not self.clockwise:
            # M_A is the bending moment here, so the reaction moment needs another name.
            for node, label in self.statics.couples.items():
                name = f"M_R,{node.name}"
                self.statics.couples[node] = self.unknowns.new(name, MOMENT, sheet.meanings[label])
        self.bodies = FreeBodies(self.frame, self.statics)

    @abstractmethod
    def find_end_moments(self) -> None:
        """Write the method's own steps, and leave every end moment in `unknowns`."""

    def write_point_movement(self, label: Expr, curve: str, at: Expr) -> Expr:
        """Write a slope or deflection that no support fixes, and return it."""
        raise AssertionError(f"{self.title} should have refused to find a {curve}")

    def movement_piece(self, curve: str, segment: Segment) -> Expr:
        raise AssertionError(f"{self.title} should have refused the {curve} curve")

    def write_movement(self, curve: str, segment: Segment) -> Formula:
        raise AssertionError(f"{self.title} should have refused the {curve} curve")

    def begin(self) -> None:
        self.find_end_moments()
        asked = {
            (quantity.name, self.layout.position(quantity.positions[0]))
            for quantity in self.wanted
            if quantity.name.startswith("reaction")
        }
        if asked:
            self.reactions_step = self.sheet.step("Reactions")
            self.bodies.write_reactions(
                [node for node in self.statics.forces if ("reaction", node.at) in asked],
                [node for node in self.statics.couples if ("reaction_moment", node.at) in asked],
            )

    def work_out(self, label: Expr, rule: Expr, known: Sequence[Found], size: Dimension) -> Expr:
        """Write label = rule = the rule with values put in = its value, and return the value."""
        values = {**self.unknowns.values, **{found.label: found.value for found in known}}
        written = put(rule, values)
        total = self.layout.tidy(evaluated(written, self.layout))
        trivial = total == 0 or (len(rule.free_symbols) == 1 and not rule.has(Terms, Over))
        between = [] if trivial and rule.has(Label) else [written]
        self.sheet.show(label, rule, *between, self.sheet.result(total, size))
        return total

    def write_overhangs(self) -> None:
        overhangs = [member for member in self.frame.members if member.free]
        for member in overhangs:
            (root,) = member.held_ends
            names = (Name(member.name), Name(root.node.name))
            kind = "overhang" if self.frame.spans else "cantilever"
            if not member.loads:
                self.sheet.say("The {} {} carries no load, so", kind, names[0])
            elif member is overhangs[0] or not overhangs[0].loads:
                self.sheet.say(
                    "The {} {} is statically determinate. Taking moments of its loads about {},",
                    *(kind, *names),
                )
            else:
                self.sheet.say("Likewise for {}, about {},", *names)
            actions = member.actions(member.loads, root.sense * self.frame.sign(root))
            total = terms(*(action.moment(root.node.at, self.layout) for action in actions))
            label = self.frame.moments[root]
            self.unknowns.define(label, self.work_out(label, total, (), MOMENT))

    def write_support_movements(self) -> None:
        """The step that puts each imposed movement in terms of EI, like everything else."""
        moved = [
            (curve, node)
            for node in self.layout.supported
            for curve in MOVEMENTS[::-1]
            if _imposed(node, curve) != 0
        ]
        if moved:
            self.sheet.step("Movement of the supports")
            self.sheet.say("With deflections positive upward and slopes counter-clockwise,")
            for curve, node in moved:
                self.value(curve, node.at)

    def movement(self, curve: str, at: Expr) -> Found:
        """A slope or deflection, with nothing said where a support keeps it at zero."""
        node = self.layout.node_at(at)
        if node and _is_held(node, curve) and _imposed(node, curve) == 0:
            return Found(naming.value_label(self.sheet, curve, at), S.Zero)
        return self.value(curve, at)

    def sagging(self, end: End) -> Found:
        """The bending moment just inside the end of any member or stretch."""
        at, frame = end.node.at, self.frame
        if own := frame.end_at(at, end.facing):
            label = frame.sagging(own)
            return Found(label, self.unknowns.known(evaluated(label, self.layout)))
        return self.value("moment", at, end.facing if frame.jumps(at) else None)

    def value(self, curve: str, at: Expr, side: Side | None = None) -> Found:
        if curve == "moment" and not self.clockwise and (end := self.frame.end_at(at, side)):
            return self.sagging(end)
        return super().value(curve, at, side)

    def write_value(self, label: Expr, curve: str, at: Expr, side: Side | None) -> Expr:
        node, end = self.layout.node_at(at), self.frame.end_at(at, side)
        if curve in MOVEMENTS and node and _is_held(node, curve):
            return self._write_imposed(label, curve, _imposed(node, curve))
        if curve in MOVEMENTS:
            return self.write_point_movement(label, curve, at)
        if curve == "moment" and end:
            self.sheet.say(
                "A clockwise moment on the {} end of a member {} it, so with sagging positive",
                *(end.side, "sags" if end.sense > 0 else "hogs"),
            )
            return self.work_out(label, self.frame.sagging(end), (), MOMENT)
        if curve == "moment":
            return self._write_inner_moment(label, at, side)
        if curve == "shear" and end:
            self.bodies.find([end])
            self.sheet.say("An upward force on a left end is a positive shear, so")
            return self.work_out(label, times(end.sense, self.bodies.shears[end]), (), FORCE)
        return super().write_value(label, curve, at, side)

    def _write_imposed(self, label: Expr, curve: str, imposed: Expr) -> Expr:
        rigidity, known = self.layout.rigidity, self.layout.rigidity_value
        if rigidity == known:
            self.sheet.show(label, self.sheet.result(imposed, DIMENSIONS[curve]))
            return imposed
        scaled = self.sheet.result(known * imposed, DIMENSIONS[curve] * RIGIDITY)
        self.sheet.show(times(rigidity, label), times(known, imposed), scaled)
        return known * imposed / rigidity

    def _write_inner_moment(self, label: Expr, at: Expr, side: Side | None) -> Expr:
        member = self.frame.member_at(at)
        start = member.right if member.free == "right" else member.left
        towards: Side = "right" if member.free == "right" else "left"
        node = self.layout.node_at(at)
        if node is start:
            moment = start.couple() * (1 if towards == "right" else -1)
            self.sheet.say("The free end carries {}, so", "a couple" if moment else "no couple")
            self.sheet.show(label, self.sheet.result(moment, MOMENT))
            return moment
        self._find_start_shear(member)
        stretch = self.frame.stretch(start.at, at)
        beyond = node.couple() if node and side and side != towards else S.Zero
        self.sheet.say(
            "Taking moments about {} for the part {}, with sagging positive,",
            *(Name(self.frame.name(at)), Name(stretch.name)),
        )
        return self.work_out(label, self.bodies.moment_at(member, stretch, beyond), (), MOMENT)

    def _find_start_shear(self, member: Member) -> None:
        if end := self.bodies.start_of(member):
            self.bodies.find([end])

    def piece(self, curve: str, segment: Segment) -> Expr:
        if curve in MOVEMENTS:
            return self.movement_piece(curve, segment)
        moment = self.bodies.moment_in(self.frame.member_at(segment.end), segment)[1]
        return (moment if curve == "moment" else moment.derivative()).value

    def write_moment(self, segment: Segment) -> Formula:
        member = self.frame.member_at(segment.end)
        self._find_start_shear(member)
        self.sheet.say(
            "Cut the beam in {}, and take moments about the cut for the part that reaches to {}:",
            naming.in_segment(self.layout, segment),
            Name((member.right if member.free == "right" else member.left).name),
        )
        written, series = self.bodies.moment_in(member, segment)
        return Formula(self.show_curve("moment", segment, written, series.written()), series)


def _is_held(node: Node, curve: str) -> bool:
    return is_fixed(node) if curve == "slope" else node.support is not None


def _imposed(node: Node, curve: str) -> Expr:
    assert node.support is not None
    return node.support.rotation if curve == "slope" else -node.support.settlement
