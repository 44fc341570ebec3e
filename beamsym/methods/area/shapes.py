"""The shapes that an M/EI diagram is cut into, and how their sizes are written."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from math import factorial

from sympy import Add, Expr, S, expand

from beamsym.algebra.written import (
    Bracketed,
    Over,
    Terms,
    Written,
    as_fraction,
    raised,
    signed,
    terms,
    times,
)
from beamsym.mechanics.areas import HALF_PARABOLA, PARABOLA, SPANDRELS, Shape
from beamsym.mechanics.series import Term, product
from beamsym.methods.area.ordinates import Ordinate, as_length
from beamsym.model.layout import Layout


@dataclass(frozen=True)
class Cause:
    """What a shape drawn by parts is due to: a load, a reaction, or the moment or shear at a cut.

    It bends a cantilever by `moment` times the distance from it to the power `degree`.
    """

    noun: str
    size: Expr = field(default=S.Zero, compare=False)  # a reaction's is its name
    degree: int = 0
    moment: Expr = field(default=S.Zero, compare=False)
    needs: tuple[Ordinate, ...] = field(default=(), compare=False)


@dataclass(frozen=True)
class AreaShape:
    """The area under a curve of degree n that rises from nothing at `foot` to `height` at `tip`.

    A load on a simple span has its height at an `apex` instead, and falls away again to the tip,
    unless that is the middle of a symmetric beam. Heights and areas are EI times those of M/EI.
    """

    foot: Expr
    tip: Expr
    way: int  # +1 if the tip is to the right of the foot
    degree: int
    height: Expr
    cause: Cause | None = None  # None in a diagram drawn whole
    ratio: Expr = S.One  # the multiple of EI that its cause's moment is divided by
    written: Expr | None = None  # its height, where that is not its load times its base
    apex: Expr | None = None
    under: AreaShape | None = field(default=None, compare=False)  # what it stands on
    needs: tuple[Ordinate, ...] = field(default=(), compare=False)

    @property
    def form(self) -> Shape:
        if self.apex is None or self.is_peaked:
            return SPANDRELS[self.degree]
        return HALF_PARABOLA if self.apex == self.tip else PARABOLA

    @property
    def is_peaked(self) -> bool:
        """Whether it is a triangle with its apex between the ends of its base."""
        return self.apex is not None and self.degree == 1

    @property
    def corners(self) -> tuple[Expr, ...]:
        return (self.foot, self.tip, self.apex) if self.is_peaked else (self.foot, self.tip)

    @property
    def base(self) -> Expr:
        return expand(self.way * (self.tip - self.foot))

    @property
    def area(self) -> Expr:
        return self.base * self.height * self.form.fullness

    @property
    def centroid(self) -> Expr:
        if self.is_peaked:
            return expand(Add(*self.corners) / 3)
        return expand(self.foot + (self.tip - self.foot) * self.form.centroid)

    def term(self, layout: Layout) -> Term:
        """The height in x of a part of a cantilever's diagram."""
        assert self.cause is not None
        return Term(layout.tidy(self.cause.moment / self.ratio), self.foot, self.degree, self.way)

    def written_height(self, layout: Layout) -> Expr:
        """The moment of its cause, over the multiple of EI."""
        if self.written is not None:
            return self.written
        degree, base = self.degree, layout.tidy(self.base)
        load = layout.tidy(self.term(layout).size * self.ratio * factorial(degree))
        if degree == 3:
            load = layout.tidy(load * base)  # the intensity that it has reached at the tip
        moment = product(load, raised(as_length(base), min(degree, 2)))
        below = times(factorial(degree), self.ratio)
        return moment if below == 1 else Over(moment, below)

    def written_area(self, layout: Layout, height: Expr | None, over: Expr) -> Expr:
        """Its share of base times height, which is divided by `over`, with the sign in front."""
        sign, size = signed(self.height if height is None else height)
        if height is None and self.under and self.under.degree == 0:
            low = sign * self.under.height
            size = terms(layout.tidy(size + low), times(-1, low))
        base = as_length(layout.tidy(self.base))
        return times(sign, as_fraction(self.form.fullness), base, divided(size, over))

    def arm(self, layout: Layout, about: Expr, way: int) -> tuple[Expr, Expr]:
        """To the centroid from a point, going `way`: as a gap plus part of the base, and in all."""
        near, base = self.foot if way == self.way else self.tip, layout.tidy(self.base)
        gap, total = (layout.tidy(expand(way * (at - about))) for at in (near, self.centroid))
        if self.is_peaked:
            lengths = (layout.tidy(expand(way * (self.apex - near))), base)
            return terms(
                gap, Over(Terms(*(Bracketed(k) if k.is_Add else k for k in lengths)), 3)
            ), total
        if gap == 0 and self.base.is_Symbol:
            return total, total
        share = self.form.centroid if near == self.foot else 1 - self.form.centroid
        return terms(gap, times(as_fraction(share), as_length(base))), total

    def mirrored(self, length: Expr) -> AreaShape:
        foot, tip = expand(length - self.foot), expand(length - self.tip)
        apex = None if self.apex is None else expand(length - self.apex)
        under = self.under and self.under.mirrored(length)
        return replace(self, foot=foot, tip=tip, way=-self.way, apex=apex, under=under)


def labour(shapes: Sequence[AreaShape]) -> int:
    """How much there is to work out: each shape, and the moment or shear that a part is due to."""
    return len(shapes) + sum(bool(shape.cause and shape.needs) for shape in shapes)


def divided(value: Expr, rigidity: Expr) -> Expr:
    """A value over EI, with a sum kept as one numerator."""
    if rigidity == 1:
        return value
    return Over(value, rigidity) if value.is_Add or value.has(Written) else value / rigidity
