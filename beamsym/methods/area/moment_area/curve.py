"""The elastic curve from the two theorems, with nothing written: for figures and for maxima."""

from __future__ import annotations

from sympy import Add, Expr, S, expand

from beamsym.mechanics.series import Series
from beamsym.methods.area.diagram import Diagram
from beamsym.methods.area.moment_area.members import Hold, Member, Members
from beamsym.model.layout import Segment
from beamsym.steps.unknowns import Unknowns


class Curve:
    """Every value is EI times a slope or a deflection. The redundants must be known."""

    def __init__(self, diagram: Diagram, members: Members, unknowns: Unknowns) -> None:
        self._diagram, self._members, self._unknowns = diagram, members, unknowns
        self._slopes: dict[tuple[Member, Hold], Expr] = {}
        self._series: dict[tuple[str, Segment, Hold], Series] = {}

    def _turn(self, base: Expr, there: Expr) -> Expr:
        area = Add(*(shape.area for shape in self._diagram.between(base, there)))
        return self._diagram.way(base, there) * self._unknowns.known(area)

    def _deviation(self, there: Expr, base: Expr) -> Expr:
        shapes = self._diagram.between(base, there)
        moment = Add(*(shape.area * (there - shape.centroid) for shape in shapes))
        return self._diagram.way(base, there) * self._unknowns.known(moment)

    def _slope(self, member: Member, hold: Hold) -> Expr:
        if hold.level:
            return S.Zero
        if (member, hold) not in self._slopes:
            other = self._members.around(member, hold.at)[0]
            if other.level:
                slope = self._turn(other.at, hold.at)
            else:
                rise = self._height(other) - self._height(hold)
                slope = (rise - self._deviation(other.at, hold.at)) / (other.at - hold.at)
            self._slopes[member, hold] = self._diagram.layout.tidy(slope)
        return self._slopes[member, hold]

    def _height(self, hold: Hold) -> Expr:
        """The deflection at a support, or at a hinge, which an earlier member carries."""
        if not hold.moves:
            return S.Zero
        member = self._members.holding(hold.at)
        base = self._members.around(member, hold.at)[0]
        rise = self._slope(member, base) * (hold.at - base.at)
        return expand(self._height(base) + rise + self._deviation(hold.at, base.at))

    def series(self, curve: str, segment: Segment, base: Hold) -> Series:
        if (curve, segment, base) not in self._series:
            slope = self._slope(self._members.holding(segment.start, "right"), base)
            strip = self._diagram.strip(base.at, segment)
            self._series[curve, segment, base] = strip.series(curve, slope, self._height(base))
        return self._series[curve, segment, base]
