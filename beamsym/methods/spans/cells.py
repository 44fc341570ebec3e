"""Cells and headings for tables of working."""

from __future__ import annotations

from collections.abc import Iterable

from sympy import Eq, Expr

from beamsym.notation.units import Dimension, unit_text
from beamsym.working.records import Equation, Paragraph, phrase
from beamsym.working.sheet import Sheet


def worked_cell(sheet: Sheet, written: Expr, value: Expr, checks: list[Equation]) -> Paragraph:
    """ "written = value", or the value alone where the two look the same."""
    checks.append(sheet.equation(written, value))
    same = sheet.scene.set(written, inline=False) == sheet.scene.set(value, inline=False)
    return phrase("{}", value if same else Eq(written, value, evaluate=False))


def unit_note(sheet: Sheet, values: Iterable[Expr], dimension: Dimension) -> str:
    """ " (kN·m)", if that is the unit of the numbers in all the values."""
    units = {sheet.layout.units.unit_of(value, dimension) for value in values if value != 0}
    unit = units.pop() if len(units) == 1 else None
    return "" if unit is None or unit == 1 else f" ({unit_text(unit)})"
