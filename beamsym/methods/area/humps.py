"""A simple span's moment diagram under forces and a uniform load, with one shape for each."""

from __future__ import annotations

from dataclasses import dataclass, replace

from sympy import Expr, S, expand

from beamsym.algebra.written import Bracketed, Over, Terms, times
from beamsym.methods.area.ordinates import as_length
from beamsym.methods.area.spandrels import Spandrel, share
from beamsym.model.layout import Layout
from beamsym.working.records import Paragraph
from beamsym.working.sentences import phrase

_HALF_CENTROID = (5, 8)  # of half a parabola's base, from its low end


@dataclass(frozen=True)
class Hump(Spandrel):
    """A triangle or a parabola from `foot` to `tip`, with its `height` at `apex`.

    The parabola in the middle span of a symmetric beam stops at its apex.
    """

    apex: Expr = S.Zero

    @property
    def is_half(self) -> bool:
        return bool(self.apex == self.tip)

    @property
    def noun(self) -> str:
        return "triangle" if self.degree == 1 else "half parabola" if self.is_half else "parabola"

    @property
    def notes(self) -> list[Paragraph]:
        if self.degree == 1:
            return [
                phrase("A force gives a triangle, with its centroid at the mean of its corners.")
            ]
        area = "A uniform load gives a parabola, with {} of the area of its enclosing rectangle."
        half = "The centroid of half a parabola is {} of the base from its low end."
        return [
            phrase(area, share(*self.fullness)),
            *[phrase(half, share(*_HALF_CENTROID))] * self.is_half,
        ]

    @property
    def fullness(self) -> tuple[int, int]:
        return self.degree, self.degree + 1

    @property
    def corners(self) -> tuple[Expr, ...]:
        return (self.foot, self.tip, *[self.apex] * (self.degree == 1))

    @property
    def centroid(self) -> Expr:
        if self.is_half:
            above, below = _HALF_CENTROID
            return expand(self.foot + self.way * self.base * above / below)
        return expand((self.foot + self.apex + self.tip) / 3)

    def written_arm(self, layout: Layout, near: Expr) -> Expr:
        base = layout.tidy(self.base)
        if self.degree == 1:
            inward = self.way if near == self.foot else -self.way
            lengths = (layout.tidy(expand(inward * (self.apex - near))), base)
            return Over(Terms(*(Bracketed(own) if own.is_Add else own for own in lengths)), 3)
        above, below = _HALF_CENTROID if self.is_half else (1, 2)
        return times(share(above if near == self.foot else below - above, below), as_length(base))

    def mirrored(self, length: Expr) -> Hump:
        return replace(super().mirrored(length), apex=expand(length - self.apex))
