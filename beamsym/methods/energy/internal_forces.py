"""Bending moments read from the cuts that an energy method has made already."""

from __future__ import annotations

from sympy import Eq, Expr

from beamsym.algebra.calculus import value_at
from beamsym.algebra.written import put
from beamsym.mechanics.series import Series
from beamsym.methods.energy.curves import BySection
from beamsym.methods.energy.moments import Cut, Moments
from beamsym.model.layout import Segment
from beamsym.notation.quantities import Side
from beamsym.notation.symbols import x
from beamsym.notation.units import MOMENT
from beamsym.steps import naming
from beamsym.steps.formulas import Formula, show_curve
from beamsym.working.records import Name


class ByCuts(BySection):
    """`moments` is there only if the working `bends`; otherwise statics answers as usual."""

    moments: Moments

    def _in_x(self, cut: Cut) -> Expr:
        return self.unknowns.known(cut.moment).xreplace({cut.s: cut.reach(x)})

    def _with_values(self, cut: Cut) -> str:
        return " and the reactions known" * bool(cut.moment.has(*self.unknowns.values))

    def write_moment(self, segment: Segment) -> Formula:
        if not self.bends:
            return super().write_moment(segment)
        layout, cut = self.layout, self.moments.cut(segment)
        moment = self._in_x(cut)
        moment = moment if moment.is_polynomial(x) else layout.tidy(moment, segment)
        series = Series.about(moment, cut.origin.at, cut.way)
        series = series.changed(lambda size: layout.tidy(size, segment))
        if not cut.moment.has(cut.s, *self.unknowns.values):
            return Formula(self.moments.line(cut), series)
        self.sheet.say(
            "In {}, with {}{}, {} becomes",
            *(Name(segment.name), Eq(cut.s, cut.reach(x), evaluate=False)),
            *(self._with_values(cut), self.moments.line(cut)),
        )
        return Formula(show_curve(self.sheet, "moment", segment, series.written()), series)

    def _cut_for(self, at: Expr, side: Side | None) -> Cut:
        """Where the moment does not jump, either cut will do: best one already on the page."""
        options, node = [self.segment_for(at, side)], self.layout.node_at(at)
        if node and not side and node not in self.statics.couples and node.couple() == 0:
            options.append(self.layout.segment_at(at, "right"))
        return min(
            map(self.moments.cut, options),
            key=lambda cut: (not self.moments.is_stated(cut.segment), cut.origin.at != at),
        )

    def write_value(self, label: Expr, curve: str, at: Expr, side: Side | None) -> Expr:
        if curve != "moment" or not self.bends:
            return super().write_value(label, curve, at, side)
        sheet, layout, cut = self.sheet, self.layout, self._cut_for(at, side)
        if not cut.moment.is_polynomial(cut.s):
            return super().write_value(label, curve, at, side)
        reach, total = layout.tidy(cut.reach(at)), value_at(self._in_x(cut), at)
        sheet.say(
            "In {}, with {}{}, {} gives",
            *(Name(cut.segment.name), Eq(cut.s, naming.position(layout, reach), evaluate=False)),
            *(self._with_values(cut), self.moments.line(cut)),
        )
        written = put(self.moments.shown(cut, cut.moment), {cut.s: reach, **self.unknowns.values})
        at_origin = [cut.moment.xreplace({cut.s: 0})] if reach == 0 else []
        sheet.show(label, *at_origin, written, sheet.result(total, MOMENT))
        return total
