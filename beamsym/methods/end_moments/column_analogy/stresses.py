"""The load on the analogous column, and the stresses that it causes at the fixed ends."""

from __future__ import annotations

from sympy import Eq, Expr, S

from beamsym.algebra.written import Label, Over, terms, times
from beamsym.mechanics.members import End, is_fixed
from beamsym.mechanics.series import product
from beamsym.methods.end_moments.areas import Area
from beamsym.methods.end_moments.column_analogy.section import Column, write_property
from beamsym.methods.end_moments.frame import at_end
from beamsym.methods.end_moments.sagging import SupportMomentMethod
from beamsym.model.layout import Layout
from beamsym.notation.units import FORCE, LENGTH, MOMENT, NUMBER, Dimension
from beamsym.steps import naming
from beamsym.steps.unknowns import evaluated
from beamsym.steps.values import Found
from beamsym.working.records import Name

_NOTHING = Found(S.Zero, S.Zero)


def weight(layout: Layout, area: Area, *arm: Expr) -> Expr:
    """An area of the M/EI diagram, or its moment, as written."""
    size, rigidity = area.size.value, area.ratio * layout.rigidity
    if area.ratio != 1 and size.is_number:
        return times(Over(size, rigidity), *arm)
    return product(layout.tidy(size / rigidity), *arm)


class Stresses:
    def __init__(self, method: SupportMomentMethod, column: Column) -> None:
        self._method, self._column = method, column
        self._frame, self._sheet, self._layout = method.frame, method.sheet, method.layout
        self._fixed = [end for end in column.span.ends if is_fixed(end.node)]

    def write(self) -> None:
        """Leaves the moments at the fixed ends among the known values."""
        sheet, column = self._sheet, self._column
        sheet.step("Load and stresses")
        load, moment = self._write_loading()
        sheet.say("The stress in the column at any point is the value of {} there.", Label("M_i"))
        direct = gradient = _NOTHING
        if column.area and load.value != 0:
            sheet.say("The direct stress is")
            direct = self._write_ratio(load, column.area, MOMENT)
        if moment.value != 0:
            sheet.say("The bending stress grows with {} at the rate", Label("y"))
            gradient = self._write_ratio(moment, column.inertia, FORCE)
            stresses = [self._write_stress(end, direct, gradient) for end in self._fixed]
        else:
            uniform = "this" if direct.value != 0 else "zero"
            sheet.say("So {} is {} all along the span.", Label("M_i"), uniform)
            stresses = [Found(sheet.label("M_i", direct.value), direct.value)] * len(self._fixed)
        sheet.say("The simple span has no moment at a released end, so")
        for end, stress in zip(self._fixed, stresses, strict=True):
            simple = Found(sheet.label(f"M_s,{end.node.name}", S.Zero), S.Zero)
            label, rule = self._frame.moments[end], terms(simple.label, times(-1, stress.label))
            self._frame.unknowns.define(
                label, self._frame.work_out(label, rule, [stress, simple], MOMENT)
            )

    def _write_loading(self) -> tuple[Found, Found]:
        """The column's load, and that load's moment about the centroid."""
        sheet, column, layout = self._sheet, self._column, self._layout
        areas = self._method.areas.of(column.span)
        forces = [weight(layout, area) for area in areas]
        moments = [weight(layout, area, self._arm(area)) for area in areas]
        sheet.say(
            "The column is loaded with the diagram of {} over the rigidity. Distances {} run to "
            "the right from the centroid.",
            *(Label("M_s"), Label("y")),
        )
        turns = {end: self._method.movement("slope", end.node.at).value for end in self._fixed}
        if any(turn != 0 for turn in turns.values()):
            sheet.say(
                "A fixed end that turns adds a load there: its slope at a left end, and the "
                "opposite at a right end."
            )
        for end, turn in turns.items():
            forces.append(end.sense * turn)
            moments.append(product(end.sense * turn, column.fibre(end)) if turn != 0 else S.Zero)
        left, right = (self._method.movement("deflection", e.node.at) for e in column.span.ends)
        if left.value != right.value:
            rise = terms(right.label, times(-1, left.label))
            sheet.say("The movement of the supports adds a couple, {}.", rise)
            moments += [right.value, -left.value]
        load = _NOTHING
        if column.area and terms(*forces) != 0:
            sheet.say("The total load is")
            load = write_property(self._frame, "N", terms(*forces), NUMBER)
        if terms(*moments) == 0:
            sheet.say("Nothing acts off the centroid, so the column does not bend.")
            return load, _NOTHING
        sheet.say("The moment about the centroid is")
        return load, write_property(self._frame, "M_col", terms(*moments), LENGTH)

    def _arm(self, area: Area) -> Expr:
        """From the column's centroid to an area's, as written."""
        along, centroid = area.centroid.value, self._column.centroid
        return S.Zero if self._column.span.gap(centroid, along) == 0 else terms(along, -centroid)

    def _write_ratio(self, above: Found, below: Found, size: Dimension) -> Found:
        layout = self._layout
        rule, total = Over(above.label, below.label), layout.tidy(above.value / below.value)
        written = Over(*(layout.tidy(layout.rigidity * own.value) for own in (above, below)))
        self._sheet.show(rule, written, self._sheet.result(total, size))
        return Found(rule, total)

    def _write_stress(self, end: End, direct: Found, gradient: Found) -> Found:
        sheet, layout, fibre = self._sheet, self._layout, self._column.fibre(end)
        y = sheet.label("y", fibre)
        where = Eq(y, naming.position(layout, fibre), evaluate=False)
        sheet.say("At {}, where {},", Name(end.node.name), where)
        rule = terms(direct.label, times(gradient.label, y))
        written = terms(direct.value, product(gradient.value, fibre))
        label = sheet.label(f"M_i,{end.node.name}", at_end("moment", end, -1))
        stress = layout.tidy(evaluated(written, layout))
        sheet.show(label, rule, written, sheet.result(stress, MOMENT))
        return Found(label, stress)
