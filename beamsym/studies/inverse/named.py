"""An answer that is not one of the beam's own quantities: a solved symbol, or a least I."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from sympy import Expr, S

from beamsym.model.layout import Layout
from beamsym.notation.quantities import Quantity
from beamsym.notation.symbols import E
from beamsym.notation.units import LENGTH, MOMENT, NUMBER, STRESS, Dimension, Unit
from beamsym.solver.answers import Finding
from beamsym.solver.quantities import Branch

KIND = "unknown"


@dataclass(frozen=True)
class Named(Quantity):
    measures: Dimension = NUMBER

    def __str__(self) -> str:
        return self.name

    @property
    def extreme(self) -> None:
        return None

    @property
    def kind(self) -> str:
        return KIND

    @property
    def dimension(self) -> Dimension:
        return self.measures


def spelled(name: Expr) -> str:
    """A symbol or a product of symbols as users type it: EI."""
    return str(name).replace("*", "")


def named_finding(named: Named, found: Sequence[Branch], unit: Expr, layout: Layout) -> Finding:
    """A finding that is given in `unit` where it is a plain number."""
    return Finding(
        named, tuple(found), layout.with_units(chosen={**layout.units.chosen, KIND: unit})
    )


def usual_unit(name: Expr | None, dimension: Dimension, layout: Layout) -> Expr:
    """Positions are in the beam's unit of length; sections and settlements in mm or inches."""
    units = layout.units
    turns = name is not None and any(support.rotation.has(name) for support in layout.supports)
    if turns and dimension == NUMBER:
        return units.answer_unit("slope")
    if units.system is None:
        return S.One
    if dimension == STRESS:
        stress = units.answer_unit("stress")
        return Unit("GPa") if name == E and stress == Unit("MPa") else stress
    is_section = dimension in (LENGTH**3, LENGTH**4) or (
        dimension == LENGTH and name in layout.symbols - layout.length_symbols
    )
    if is_section:
        return units.answer_unit("deflection") ** dimension.length
    return units.answer_unit("moment") if dimension == MOMENT else units.unit(dimension)
