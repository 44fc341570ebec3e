"""Curves for a method that finds the deflection at a general section."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from sympy import Expr

from beamsym.mechanics.series import Series, Term
from beamsym.mechanics.symmetry import mirror_segment
from beamsym.model.layout import Layout, Segment
from beamsym.notation.symbols import x
from beamsym.steps.derivation import Derivation
from beamsym.steps.formulas import Formula, show_curve, write_derivative, write_image
from beamsym.steps.powers import powers_of

# EI times the upward deflection at x, and what writes the lines that lead up to that formula.
# The writer returns the sides that come before it.
AtSection = tuple[Expr, Callable[[], list[Expr]]]


def _as_series(curve: Expr, segment: Segment, layout: Layout) -> Series:
    if not curve.is_polynomial(x):
        series = Series.about(layout.tidy(curve, segment))
        return series.changed(lambda size: layout.tidy(size, segment))
    sizes = powers_of(x, curve, layout)
    return Series(tuple(Term(sizes[power], power=power) for power in sorted(sizes)))


class SectionCurves:
    """The slope is the deflection's derivative, and half of a symmetric beam mirrors the other."""

    def __init__(self, method: Derivation, at_section: Callable[[Segment], AtSection]) -> None:
        self._method, self._sheet, self._layout = method, method.sheet, method.layout
        self._at_section, self._deflection = cache(at_section), cache(self._find_deflection)
        self.written: set[Segment] = set()  # those whose deflection is on the page

    def _image_before(self, segment: Segment) -> Segment | None:
        image = mirror_segment(self._layout, segment)
        return image if self._method.statics.symmetric and image.index < segment.index else None

    def _find_deflection(self, segment: Segment) -> Series:
        if image := self._image_before(segment):
            return self._deflection(image).mirrored(self._layout.length)
        return _as_series(self._at_section(segment)[0], segment, self._layout)

    def piece(self, curve: str, segment: Segment) -> Expr:
        series = self._deflection(segment)
        return (series.derivative() if curve == "slope" else series).value / self._layout.rigidity

    def write(self, curve: str, segment: Segment) -> Formula:
        sheet, formula = self._sheet, self._method.formula
        if curve == "slope" and not self.written:
            sheet.say("First find the deflection curve, whose derivative is the slope.")
        self.written.add(segment)
        if curve == "slope":
            return write_derivative(sheet, curve, segment, formula("deflection", segment))
        if image := self._image_before(segment):
            return write_image(sheet, curve, segment, formula(curve, image))
        series, write_steps = self._deflection(segment), self._at_section(segment)[1]
        return show_curve(sheet, curve, segment, series, *write_steps())
