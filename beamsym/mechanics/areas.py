"""The one table of areas and centroids, derived from the shapes' curves."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from sympy import Expr, Poly, S

from beamsym.algebra.written import Label

XI = Label("xi")  # a share of the base


def integral(body: Expr, over: Expr, lower: Expr = S.Zero, upper: Expr = S.One) -> Expr:
    """Of a polynomial, or of a power whose exponent is a symbol."""
    is_plain = body.is_polynomial(over)
    primitive = Poly(body, over).integrate().as_expr() if is_plain else body.integrate(over)
    return (primitive.xreplace({over: upper}) - primitive.xreplace({over: lower})).expand()


@dataclass(frozen=True)
class Shape:
    """The area under a curve in XI, on a base of 1. Its height is measured at `measured_at`."""

    noun: str
    curve: Expr
    measured_at: Expr = S.One

    @cached_property
    def height(self) -> Expr:
        return self.curve.xreplace({XI: self.measured_at})

    @cached_property
    def fullness(self) -> Expr:
        """Its area over base times height."""
        return integral(self.curve, XI) / self.height

    @cached_property
    def centroid(self) -> Expr:
        """As a share of the base, from where XI is 0."""
        return integral(self.curve * XI, XI) / integral(self.curve, XI)


_NOUNS = ("rectangle", "triangle", "parabolic spandrel", "cubic spandrel", "quartic spandrel")
SPANDRELS = tuple(Shape(noun, XI**degree) for degree, noun in enumerate(_NOUNS))
PARABOLA = Shape("parabola", XI * (1 - XI), S.Half)
HALF_PARABOLA = Shape("half parabola", XI * (2 - XI))
