"""A method that finds the moments at the supports, and the rest from them."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from typing import ClassVar

from sympy import Expr, S, expand

from beamsym.algebra.written import times
from beamsym.mechanics.members import End, Member, imposed
from beamsym.methods.end_moments.curves import ElasticCurve
from beamsym.methods.end_moments.frame import Frame
from beamsym.methods.end_moments.free_bodies import FreeBodies
from beamsym.methods.end_moments.reach import is_curved, is_point_movement
from beamsym.methods.end_moments.sections import Sections
from beamsym.model.layout import Segment
from beamsym.notation.quantities import DIMENSIONS, MOVEMENTS, Quantity, Side
from beamsym.notation.units import FORCE, MOMENT, RIGIDITY
from beamsym.solver.quantities import extremes, pieces
from beamsym.steps import naming
from beamsym.steps.derivation import Derivation
from beamsym.steps.formulas import Formula, show_curve
from beamsym.steps.letters import rename_couple
from beamsym.steps.maxima import peaks_of
from beamsym.steps.unknowns import evaluated
from beamsym.steps.values import Found
from beamsym.working.sheet import Sheet


class EndMomentMethod(Derivation):
    """A subclass finds the end moments and the slopes at the supports; curves follow from them."""

    clockwise: ClassVar[bool]

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self.frame = Frame(sheet, self.unknowns, self.clockwise)
        if not self.clockwise:
            for node in self.statics.couples:
                rename_couple(self.statics, node)
        self.bodies = FreeBodies(self.frame, self.statics)
        self.sections = Sections(self.frame, self.bodies)
        self._curve = ElasticCurve(self, self.frame)
        self._inner_moments: dict[Expr, Found] = {}
        self._explained: set[str] = set()
        self._curved: set[Member] = set()  # those whose curves are written
        self.points = {
            self.layout.position(raw)
            for quantity in filter(is_point_movement, wanted)
            for raw in quantity.positions
        }

    @abstractmethod
    def find_end_moments(self) -> None:
        """Write the method's own steps, and leave every end moment in `unknowns`."""

    @abstractmethod
    def write_point_movement(self, label: Expr, curve: str, at: Expr) -> Expr:
        """Write a slope or deflection that no support fixes, and return it."""

    def movement_piece(self, curve: str, segment: Segment) -> Expr:
        return self._curve.piece(curve, segment)

    def write_movement(self, curve: str, segment: Segment) -> Formula:
        return self._curve.write(curve, segment)

    def begin(self) -> None:
        self.find_end_moments()
        asked = {
            (quantity.name, self.layout.position(quantity.positions[0]))
            for quantity in self.wanted
            if quantity.name.startswith("reaction")
        }
        if asked:
            self.statics.step = self.sheet.step("Reactions")
            self.bodies.write_reactions(
                [node for node in self.statics.forces if ("reaction", node.at) in asked],
                [node for node in self.statics.couples if ("reaction_moment", node.at) in asked],
            )
        self._write_curves()

    def _write_curves(self) -> None:
        """The curves that peaks are sought in, in a step of their own unless curves are asked."""
        sought = [quantity for quantity in self.wanted if is_curved(quantity)]
        needed = {own for quantity in sought for own in self._formulas_for(quantity)}
        self._curved = {self.frame.member_of(segment) for segment, _ in needed}
        if any(quantity.curve for quantity in sought):
            return
        self.sheet.step("The elastic curve")
        # Spans come first, since an overhang starts from the slope at its support.
        for member in sorted(self.frame.members, key=lambda member: bool(member.free)):
            for segment in member.outward_segments:
                for curve in MOVEMENTS:
                    if (segment, curve) in needed:
                        self.formula(curve, segment)

    def _formulas_for(self, quantity: Quantity) -> list[tuple[Segment, str]]:
        if quantity.extreme is None:
            between = [self.layout.position(raw) for raw in quantity.positions]
            return [(piece.segment, quantity.name) for piece in pieces(self, "moment", between)]
        curve, direction = quantity.extreme
        return [
            (peak.piece.segment, curve)
            for extreme in extremes(quantity, self)
            for peak in peaks_of(extreme, direction)
            if peak.root and not (curve == "deflection" and self.is_level(peak.place))
        ]

    def is_level(self, at: Expr) -> bool:
        """Whether it is the middle of a symmetric beam."""
        return self.statics.symmetric and expand(2 * at - self.layout.length) == 0

    def is_first(self, topic: str) -> bool:
        """True once for each topic, so that it is explained once."""
        first = topic not in self._explained
        self._explained.add(topic)
        return first

    def write_support_movements(self) -> None:
        """The step that puts each imposed movement in terms of EI, like everything else."""
        moved = [
            (curve, node)
            for node in self.layout.supported
            for curve in MOVEMENTS[::-1]
            if imposed(node, curve)
        ]
        if moved:
            self.sheet.step("Movement of the supports")
            self.sheet.say("With deflections positive upward and slopes counter-clockwise,")
            for curve, node in moved:
                self.value(curve, node.at)

    def movement(self, curve: str, at: Expr) -> Found:
        """A slope or deflection, with nothing said where a support keeps it at zero."""
        node = self.layout.node_at(at)
        if node and imposed(node, curve) == 0:
            return Found(naming.value_label(self.sheet, curve, at), S.Zero)
        return self.value(curve, at)

    def sagging(self, end: End) -> Found:
        """The bending moment just inside the end of any member or stretch."""
        at, frame = end.node.at, self.frame
        if own := frame.end_at(at, end.facing):
            label = frame.sagging(own)
            return Found(label, self.unknowns.known(evaluated(label, self.layout)))
        side = end.facing if frame.jumps(at) else None
        if at in self.layout.names or self.has_value("moment", at, side):
            return self.value("moment", at, side)
        if at not in self._inner_moments:
            label = frame.lettered("moment", at)
            self._inner_moments[at] = Found(label, self.sections.write_moment_at(label, at, side))
        return self._inner_moments[at]

    def write_value(self, label: Expr, curve: str, at: Expr, side: Side | None) -> Expr:
        node, end = self.layout.node_at(at), self.frame.end_at(at, side)
        if curve in MOVEMENTS and node and (movement := imposed(node, curve)) is not None:
            return self._write_imposed(label, curve, movement)
        if curve == "slope" and self.is_level(at):
            self.sheet.say("By symmetry the beam is level at its middle.")
            return S.Zero
        # A span's curve starts from the slope at its left support, so that cannot be read from it.
        starts = any(span.left is node for span in self.frame.spans)
        on_curve = self.frame.member_at(at) in self._curved and not starts
        if curve in MOVEMENTS and on_curve and at not in self.points:
            return self.read_curve(label, curve, at)
        if curve in MOVEMENTS:
            return self.write_point_movement(label, curve, at)
        if curve == "moment" and end:
            return self._write_sagging(label, end)
        if curve == "moment":
            return self.sections.write_moment_at(label, at, side)
        if curve == "shear" and end:
            self.bodies.find([end])
            self.sheet.say(
                "An upward force on the {} end of a member is a {} shear, so",
                *(end.side, "positive" if end.sense > 0 else "negative"),
            )
            return self.frame.work_out(label, times(end.sense, self.bodies.shears[end]), (), FORCE)
        return super().write_value(label, curve, at, side)

    def read_curve(self, label: Expr, curve: str, at: Expr) -> Expr:
        return super().write_value(label, curve, at, None)

    def segment_for(self, at: Expr, side: Side | None) -> Segment:
        """On the side of the point that its member is worked from."""
        inward: Side = "right" if self.frame.member_at(at).free == "left" else "left"
        return self.layout.segment_at(at, side or inward)

    def _write_sagging(self, label: Expr, end: End) -> Expr:
        if not self.is_first(f"{end.side} end"):
            self.sheet.say("With sagging positive,")
        else:
            self.sheet.say(
                "A clockwise moment on the {} end of a member {} it, so with sagging positive",
                *(end.side, "sags" if end.sense > 0 else "hogs"),
            )
        return self.frame.work_out(label, self.frame.sagging(end), (), MOMENT)

    def _write_imposed(self, label: Expr, curve: str, movement: Expr) -> Expr:
        rigidity, known = self.layout.rigidity, self.layout.rigidity_value
        if rigidity == known:
            self.sheet.show(label, self.sheet.result(movement, DIMENSIONS[curve]))
            return movement
        scaled = self.sheet.result(known * movement, DIMENSIONS[curve] * RIGIDITY)
        self.sheet.show(times(rigidity, label), times(known, movement), scaled)
        return known * movement / rigidity

    def piece(self, curve: str, segment: Segment) -> Expr:
        if curve in MOVEMENTS:
            return self.movement_piece(curve, segment)
        moment = self.sections.moment_in(segment)[1]
        return (moment if curve == "moment" else moment.derivative()).value

    def write_moment(self, segment: Segment) -> Formula:
        self.sections.introduce_cut(segment)
        written, series = self.sections.moment_in(segment)
        return Formula(show_curve(self.sheet, "moment", segment, written, series.written()), series)
