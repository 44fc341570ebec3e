"""Curves for a method that finds the deflection at a general section."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence

from sympy import Expr

from beamsym.mechanics.series import Series, Term
from beamsym.mechanics.symmetry import mirror_segment
from beamsym.methods.energy.powers import powers_of
from beamsym.methods.energy.work import Tally
from beamsym.model.layout import Layout, Node, Segment
from beamsym.notation.quantities import Quantity
from beamsym.notation.symbols import x
from beamsym.notation.units import MOMENT
from beamsym.steps.derivation import Derivation
from beamsym.steps.formulas import Formula, show_curve
from beamsym.working.records import Name
from beamsym.working.sheet import Sheet


def _as_series(curve: Expr, segment: Segment, layout: Layout) -> Series:
    if not curve.is_polynomial(x):
        series = Series.about(layout.tidy(curve, segment))
        return series.changed(lambda size: layout.tidy(size, segment))
    sizes = powers_of(x, curve, layout)
    return Series(tuple(Term(sizes[power], power=power) for power in sorted(sizes)))


class BySection(Derivation):
    """The slope is the deflection's derivative, and half of a symmetric beam mirrors the other."""

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self.tally = Tally(sheet)
        self._deflections: dict[Segment, Series] = {}
        self.with_curves: set[Segment] = set()  # those whose deflection is on the page

    @abstractmethod
    def section_deflection(self, segment: Segment) -> Expr:
        """EI times the upward deflection at x, with nothing written."""

    @abstractmethod
    def write_section(self, segment: Segment) -> list[Expr]:
        """Write what leads up to that formula, and return the sides that come before it."""

    def write_support_moment(self, label: Expr, node: Node) -> Expr:
        """The bending moment at an end, from the couple that the support has been found to give."""
        couple = self.statics.couples[node]
        sagging = couple if node.index else -couple
        self.sheet.say("The support's couple is the moment there, counted positive when it sags:")
        self.sheet.show(label, sagging, self.sheet.result(self.unknowns.known(sagging), MOMENT))
        return self.unknowns.known(sagging)

    def _image_before(self, segment: Segment) -> Segment | None:
        image = mirror_segment(self.layout, segment)
        return image if self.statics.symmetric and image.index < segment.index else None

    def _deflection(self, segment: Segment) -> Series:
        layout = self.layout
        if image := self._image_before(segment):
            return self._deflection(image).mirrored(layout.length)
        if segment not in self._deflections:
            self._deflections[segment] = _as_series(
                self.section_deflection(segment), segment, layout
            )
        return self._deflections[segment]

    def movement_piece(self, curve: str, segment: Segment) -> Expr:
        series = self._deflection(segment)
        return (series.derivative() if curve == "slope" else series).value / self.layout.rigidity

    def write_movement(self, curve: str, segment: Segment) -> Formula:
        sheet, layout, name = self.sheet, self.layout, Name(segment.name)
        series, sides = self._deflection(segment), []
        if curve == "slope" and not self.with_curves:
            sheet.say("First find the deflection curve, whose derivative is the slope.")
        self.with_curves.add(segment)
        if curve == "slope":
            source = self.formula("deflection", segment).equation
            sheet.say("The slope in {} is the derivative of {}:", name, source)
            series = series.derivative()
        elif image := self._image_before(segment):
            source = self.formula(curve, image).equation
            sheet.say(
                "By symmetry the deflection in {} is {} with {} in place of {}:",
                *(name, source, layout.length - x, x),
            )
        else:
            sides = self.write_section(segment)
        line = show_curve(
            self.sheet, curve, segment, *sides, series.written(), scale=layout.rigidity
        )
        return Formula(line, series, layout.rigidity)
