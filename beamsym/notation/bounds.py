"""How large an expression may grow. Each bound is checked as the expression is built."""

from __future__ import annotations

import math

import sympy
from sympy import Expr, Pow, Rational

from beamsym.errors import InputError

MAX_EXPONENT = 40
MAX_BITS = 2000
MAX_TERMS = 5000
MAX_STOREYS = 8


def refuse_nested_growth(argument: Expr) -> None:
    """A tower of exponentials outgrows any precision, and no beam has one."""
    towers = any(not power.exp.is_Rational for power in argument.atoms(Pow))
    if towers or argument.has(sympy.exp, sympy.sinh, sympy.cosh):
        raise InputError("an exponential may not stand inside an exponent or a function")


def bits(value: Expr) -> int:
    return max((max(abs(n.p), n.q).bit_length() for n in value.atoms(Rational)), default=0)


def _degree(value: Expr) -> Expr:
    """An upper bound on the degree that multiplying out would reach."""
    if value.is_Pow and value.exp.is_Rational:
        return _degree(value.base) * max(abs(value.exp), 1)
    if value.is_Mul:
        return sum(map(_degree, value.args))
    return max(map(_degree, value.args), default=0 if value.is_Rational else 1)


def _terms(value: Expr) -> int:
    """An upper bound on the terms of its numerator, or of a denominator if that has more."""
    if value.is_Pow and value.exp.is_Rational:
        power = math.ceil(abs(value.exp))
        count = math.comb(_terms(value.base) + power - 1, power)
        return count if value.exp > 0 or count > MAX_TERMS else 1
    counts = map(_terms, value.args)
    return math.prod(counts) if value.is_Mul else sum(counts) if value.is_Add else 1


def _storeys(value: Expr) -> int:
    """SymPy takes twice as long over each further storey of a continued fraction or root."""
    return max(map(_storeys, value.args), default=-1) + (not (value.is_Add or value.is_Mul))


def bounded(value: Expr) -> Expr:
    if bits(value) > MAX_BITS:
        raise InputError("a number in it is too large; use a smaller one")
    if _degree(value) > 2 * MAX_EXPONENT:
        raise InputError(f"its degree may be at most {2 * MAX_EXPONENT}; use lower powers")
    if _terms(value) > MAX_TERMS:
        raise InputError(
            f"multiplied out, it may have at most {MAX_TERMS:,} terms; use lower powers"
        )
    if _storeys(value) > MAX_STOREYS:
        raise InputError(
            f"powers, fractions and functions may nest at most {MAX_STOREYS} deep; simplify it"
        )
    return value
