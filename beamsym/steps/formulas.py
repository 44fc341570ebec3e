"""A curve in one segment, as a line on the sheet."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from sympy import Expr, S

from beamsym.algebra.written import Over, times
from beamsym.mechanics.series import Series
from beamsym.model.layout import Segment
from beamsym.notation.quantities import LETTERS
from beamsym.solver.quantities import section_modulus
from beamsym.steps.naming import curve_meaning
from beamsym.working.records import Equation, Name
from beamsym.working.sheet import Sheet


@dataclass(frozen=True)
class Formula:
    """A curve in one segment, as it stands on the sheet: `scale` times the curve is `series`."""

    equation: Equation
    series: Series
    scale: Expr = S.One

    @property
    def value(self) -> Expr:
        return self.series.value / self.scale


def show_curve(
    sheet: Sheet,
    curve: str,
    segment: Segment,
    *sides: Expr,
    scale: Expr = S.One,
    rests_on: Sequence[Expr] = (),
) -> Equation:
    """Write `scale`·curve = sides, true within a segment."""
    label = sheet.label(LETTERS[curve], curve_meaning(curve, segment))
    stretch = (segment.start, segment.end)
    sheet.add(
        line := sheet.equation(times(scale, label), *sides, stretch=stretch, rests_on=rests_on)
    )
    return line


def write_shear(sheet: Sheet, segment: Segment, moment: Formula) -> Formula:
    series = moment.series.derivative()
    sheet.say(
        "The shear force in {segment} is the derivative of the moment {line}:",
        segment=Name(segment.name),
        line=moment.equation,
    )
    return Formula(show_curve(sheet, "shear", segment, series.written()), series)


def write_stress(sheet: Sheet, segment: Segment, moment: Formula, label: Expr) -> Formula:
    """`label` is the section modulus."""
    modulus = section_modulus(segment)
    stress = sheet.layout.tidy(moment.value / modulus, segment)
    sheet.say(
        "With the moment from {line}, the stress in {segment} is",
        line=moment.equation,
        segment=Name(segment.name),
    )
    ratio = Over(sheet.label("M", curve_meaning("moment", segment)), label)
    series = moment.series.scaled(1 / modulus) if modulus.is_number else Series.about(stress)
    sides = (ratio, Over(moment.series.written(), modulus), series.written())
    return Formula(show_curve(sheet, "stress", segment, *sides), series)
