"""Exact numbers that are too long to be worth opening up."""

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


def opened(expr: Expr) -> Expr:
    """The plain SymPy expression, for users."""
    done: dict[Expr, Expr] = {}

    def plain(part: Expr) -> Expr:
        for constant in (inner := part.atoms(Constant)) - set(done):
            done[constant] = plain(constant.value)
        return part.xreplace(done) if inner else part

    return plain(expr)
