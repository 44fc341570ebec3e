"""A method whose unknowns are the bending moments over the supports."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, S

from beamsym.algebra.written import terms
from beamsym.mechanics.members import is_fixed
from beamsym.methods.end_moments.area_table import AreaTable
from beamsym.methods.end_moments.family import EndMomentMethod
from beamsym.notation.quantities import Quantity, Side
from beamsym.notation.units import MOMENT
from beamsym.steps import naming
from beamsym.steps.values import Found
from beamsym.working.records import Name, Together
from beamsym.working.sheet import Sheet


class SupportMomentMethod(EndMomentMethod):
    clockwise = False

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self.areas = AreaTable(self.frame)
        self._asked = {
            self.layout.position(quantity.positions[0])
            for quantity in wanted
            if quantity.name == "moment" and not quantity.curve
        }

    def has_value(self, curve: str, at: Expr, side: Side | None) -> bool:
        over_support = curve == "moment" and self.frame.end_at(at, side) is not None
        return over_support or super().has_value(curve, at, side)

    def value(self, curve: str, at: Expr, side: Side | None = None) -> Found:
        """A support moment is found already. It is recalled, unless its box is about to do so."""
        end = self.frame.end_at(at, side)
        if curve != "moment" or end is None:
            return super().value(curve, at, side)
        if at not in self._asked:
            self.sheet.add(self.unknowns.stated(self.frame.moments[end]))
        return self.sagging(end)

    def write_known_moments(self) -> None:
        """What statics says of the support moments: at overhangs, pinned ends and couples."""
        sheet, frame, unknowns = self.sheet, self.frame, self.unknowns
        self.sections.write_overhangs([member for member in frame.members if member.free])
        pinned = {node: ends for node, ends in frame.joints.items() if not is_fixed(node)}
        bare = [node for node, ends in pinned.items() if not ends[1:] and node.couple() == 0]
        if bare:
            supports = [naming.the_support(node) for node in bare]
            sheet.say("The {} {} no moment, so", supports, "take" if bare[1:] else "takes")
            labels = [frame.moments[pinned[node][0]] for node in bare]
            for label in labels:
                unknowns.define(label, S.Zero)
            sheet.add(Together(tuple(map(unknowns.stated, labels))))
        for node, ends in pinned.items():
            if node.couple() == 0:
                continue
            end = ends[0] if ends[-1].member.free else ends[-1]
            others = [frame.moments[other] for other in ends if other != end]
            sheet.say(
                "The couple at {} {}, so",
                Name(node.name),
                "makes the moment jump" if others else "is the only moment on that end",
            )
            label, moment = frame.moments[end], terms(*others, -end.sense * node.couple())
            unknowns.define(label, frame.work_out(label, moment, (), MOMENT))
