"""The shapes that an M/EI diagram is cut into, with their areas and centroids."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Self

from sympy import Expr, Rational, S, expand

from beamsym.algebra.written import Over, Written, terms, times
from beamsym.mechanics.series import Term
from beamsym.methods.area.ordinates import Ordinate, as_length
from beamsym.model.layout import Layout
from beamsym.working.records import Paragraph
from beamsym.working.sentences import phrase

_NOUNS = ("rectangle", "triangle", "parabolic spandrel", "cubic spandrel")


@dataclass(frozen=True)
class Part:
    """What one load adds to a diagram by parts: EI times M/EI, from where the load acts."""

    term: Term
    source: str  # tells apart two parts that happen to be equal
    cause: Paragraph = field(compare=False)  # up to the name of its `place`, if it has one
    place: Expr | None
    ratio: Expr  # the multiple of EI that the term was divided by
    written: Expr | None = None  # its height, where that is not its load times its base


@dataclass(frozen=True)
class Spandrel:
    """The area under a curve of degree n that rises from nothing at `foot` to `height` at `tip`.

    Degree 0 is a rectangle and degree 1 a triangle. Heights and areas are EI times those of M/EI.
    """

    foot: Expr
    tip: Expr
    way: int  # +1 if the tip is to the right of the foot
    degree: int
    height: Expr
    part: Part | None = None  # None in a diagram drawn whole
    under: Spandrel | None = field(default=None, compare=False)  # what it stands on
    needs: tuple[Ordinate, ...] = field(default=(), compare=False)

    @property
    def base(self) -> Expr:
        return expand(self.way * (self.tip - self.foot))

    @property
    def noun(self) -> str:
        return _NOUNS[self.degree]

    @property
    def notes(self) -> list[Paragraph]:
        """What a reader must be told of its area and centroid."""
        words = (
            "A {} has {} of the area of its enclosing rectangle, and its centroid is {} of the "
            "base from its tall end."
        )
        shares = (share(*self.fullness), share(1, self.degree + 2))
        return [phrase(words, self.noun, *shares)] * (self.degree > 1)

    @property
    def fullness(self) -> tuple[int, int]:
        """Its share of the enclosing rectangle."""
        return 1, self.degree + 1

    @property
    def corners(self) -> tuple[Expr, ...]:
        """The positions that a figure dimensions."""
        return self.foot, self.tip

    @property
    def area(self) -> Expr:
        return self.base * self.height * Rational(*self.fullness)

    @property
    def centroid(self) -> Expr:
        return expand(self.tip - self.way * self.base / (self.degree + 2))

    def written_area(self, layout: Layout, height: Expr | None, over: Expr) -> Expr:
        """Its share of base times height, which is divided by `over`, with the sign in front."""
        own = self.height if height is None else height
        sign = -1 if own.could_extract_minus_sign() and not own.is_Add else 1
        size = sign * own
        if height is None and self.under and self.under.degree == 0:
            low = sign * self.under.height
            size = terms(layout.tidy(size + low), times(-1, low))
        base = as_length(layout.tidy(self.base))
        return times(sign, share(*self.fullness), base, divided(size, over))

    def arm(self, layout: Layout, about: Expr, way: int) -> tuple[Expr, Expr]:
        """To the centroid from a point, going `way`: as a gap plus part of the base, and in all."""
        near = self.foot if way == self.way else self.tip
        gap, within = layout.tidy(expand(way * (near - about))), self.written_arm(layout, near)
        total = layout.tidy(expand(way * (self.centroid - about)))
        if gap == 0 and self.base.is_Symbol and len(self.corners) == 2:
            return total, total
        return terms(gap, within), total

    def written_arm(self, layout: Layout, near: Expr) -> Expr:
        """From its foot or its tip to its centroid."""
        shares = self.degree + 1 if near == self.foot else 1
        return times(share(shares, self.degree + 2), as_length(layout.tidy(self.base)))

    def mirrored(self, length: Expr) -> Self:
        foot, tip = expand(length - self.foot), expand(length - self.tip)
        under = self.under and self.under.mirrored(length)
        return replace(self, foot=foot, tip=tip, way=-self.way, under=under)


def labour(shapes: Sequence[Spandrel]) -> int:
    """How much there is to work out: each shape, and the moment or shear that a part is due to."""
    return len(shapes) + sum(bool(shape.part and shape.needs) for shape in shapes)


def share(above: int, below: int) -> Expr:
    """A fraction that stays one in a problem with decimals."""
    return S.One if above == below else Over(above, below)


def divided(value: Expr, rigidity: Expr) -> Expr:
    """A value over EI, with a sum kept as one numerator."""
    if rigidity == 1:
        return value
    return Over(value, rigidity) if value.is_Add or value.has(Written) else value / rigidity
