"""Exact numbers and places that are too long to be worth opening up."""

from __future__ import annotations

from decimal import Decimal

from sympy import AtomicExpr, Expr, Float
from sympy.printing.str import StrPrinter

from beamsym.algebra.numeric import Point, evaluate


class Constant(AtomicExpr):
    """Algebra carries it as it would a symbol, and the page shows it as a decimal."""

    is_commutative = is_number = is_real = True
    __slots__ = ("value",)

    def __new__(cls, value: Expr) -> Expr:
        if value.is_Atom:
            return value
        constant = AtomicExpr.__new__(cls)
        constant.value = value
        return constant

    def __getnewargs__(self) -> tuple[Expr]:
        return (self.value,)

    def _hashable_content(self) -> tuple[Expr]:
        return (self.value,)

    def numeric(self, _: Point) -> Decimal:
        return evaluate(self.value)

    def _eval_evalf(self, prec: int) -> Expr:
        return Float(str(evaluate(self)), precision=prec)

    def _sympystr(self, _: StrPrinter) -> str:
        return f"{evaluate(self):.12g}"


class PeakPlace(Expr):
    """A place's formula, kept whole inside a value; the page calls it x_m and states it once."""

    is_commutative = is_real = True

    def __new__(cls, formula: Expr) -> Expr:
        return formula if formula.is_number else Expr.__new__(cls, formula)

    @property
    def dimensioned_like(self) -> Expr:
        return self.args[0]

    def numeric(self, point: Point) -> Decimal:
        return evaluate(self.args[0], point)


def opened_places(expr: Expr) -> Expr:
    return expr.xreplace({place: place.args[0] for place in expr.atoms(PeakPlace)})


def opened(expr: Expr) -> Expr:
    """The plain SymPy expression, for users."""
    done: dict[Expr, Expr] = {}

    def plain(part: Expr) -> Expr:
        for constant in (inner := part.atoms(Constant)) - set(done):
            done[constant] = plain(constant.value)
        return part.xreplace(done) if inner else part

    return plain(opened_places(expr))
