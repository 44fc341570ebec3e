"""Fast 60-digit evaluation, for comparing, checking and drawing. No answer is made from it."""

from __future__ import annotations

import decimal
from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache, reduce, wraps
from typing import Any, ParamSpec, TypeVar

import mpmath
from sympy import Abs, Expr, Float, Integral, Piecewise, Symbol, exp, log

DIGITS = 60
NEGLIGIBLE = Decimal("1e-40")
_CONTEXT = decimal.Context(prec=DIGITS)

Point = Mapping[Symbol, Decimal]
Evaluator = Callable[[Point], Decimal]
_P = ParamSpec("_P")
_R = TypeVar("_R")


def precise(function: Callable[_P, _R]) -> Callable[_P, _R]:
    """Run a function's Decimal arithmetic at full precision, whatever the caller's context."""

    @wraps(function)
    def wrapped(*args: _P.args, **kwargs: _P.kwargs) -> _R:
        with decimal.localcontext(_CONTEXT):
            return function(*args, **kwargs)

    return wrapped


def evaluate(expr: Expr, point: Point | None = None) -> Decimal:
    """The value at a point. Raises ArithmeticError where it is not a finite real."""
    return evaluator(expr)(point or {})


@precise
def agree(first: Decimal, second: Decimal) -> bool:
    return abs(first - second) <= Decimal("1e-24") * max(abs(first), abs(second)) + Decimal("1e-34")


@lru_cache(maxsize=50_000)
def evaluator(expr: Expr) -> Evaluator:
    if expr.is_Symbol:
        return lambda point: point[expr]
    compiled = _compile(expr)
    if expr.is_Rational or not expr.free_symbols:
        constant = compiled({})
        return lambda _: constant
    return compiled


def _compile(expr: Expr) -> Evaluator:
    if expr.is_Rational:
        return lambda _: _CONTEXT.divide(expr.p, expr.q)
    if hasattr(expr, "numeric"):
        numeric: Evaluator = expr.numeric
        return _remembering(numeric, expr) if getattr(expr, "is_slow", False) else numeric
    if isinstance(expr, Piecewise):
        return lambda point: evaluate(next(v for v, c in expr.args if holds(c, point)), point)
    if isinstance(expr, Integral):
        return lambda point: _quadrature(expr, point)
    if not expr.args or expr.is_Atom or hasattr(expr, "poly"):
        return lambda _: _from_sympy(expr)
    parts = [evaluator(argument) for argument in expr.args]
    first = parts[0]
    if expr.is_Add:
        return lambda point: _total([part(point) for part in parts])
    if expr.is_Mul:
        return lambda point: reduce(_CONTEXT.multiply, [part(point) for part in parts])
    if expr.is_Pow:
        return lambda point: _power(first(point), parts[1](point))
    simple = {exp: _CONTEXT.exp, log: _logarithm, Abs: _CONTEXT.abs}.get(expr.func)
    if simple:
        return lambda point: simple(first(point))
    name = expr.func.__name__
    if name in ("sin", "cos", "tan", "sinh", "cosh", "atan"):
        return lambda point: _by_mpmath(getattr(mpmath, name), first(point))
    return lambda point: _from_sympy(expr.func(*(Float(str(p(point)), DIGITS) for p in parts)))


def _remembering(compiled: Evaluator, expr: Expr) -> Evaluator:
    names = list(expr.free_symbols)

    @lru_cache(maxsize=8)
    def at(*values: Decimal) -> Decimal:
        return compiled(dict(zip(names, values, strict=True)))

    return lambda point: at(*(point[name] for name in names))


def _total(terms: list[Decimal]) -> Decimal:
    """A sum in which full cancellation gives exactly zero, not rounding dust."""
    total = reduce(_CONTEXT.add, terms)
    largest = max(term.adjusted() for term in terms if term) if total else 0
    return total if total.adjusted() > largest - (DIGITS - 12) else Decimal(0)


def _power(base: Decimal, exponent: Decimal) -> Decimal:
    if base == 0 and exponent < 0:
        raise ZeroDivisionError
    if exponent != exponent.to_integral_value() and _CONTEXT.multiply(exponent, 2) % 1 == 0:
        return _CONTEXT.power(_CONTEXT.sqrt(base), int(exponent * 2))
    return _CONTEXT.power(base, exponent)


def _logarithm(value: Decimal) -> Decimal:
    if value <= 0:
        raise ArithmeticError("logarithm of a number that is not positive")
    return _CONTEXT.ln(value)


def _by_mpmath(function: Any, argument: Decimal) -> Decimal:
    with mpmath.workdps(DIGITS):
        result = Decimal(str(function(mpmath.mpf(str(argument)))))
    return Decimal(0) if abs(result) < abs(argument) * Decimal("1e-50") else result


def _from_sympy(number: Expr) -> Decimal:
    value = number.evalf(DIGITS)
    if not (value.is_Number and value.is_finite):
        raise ArithmeticError(f"{number} is not a finite real number")
    return Decimal(str(value))


def _quadrature(integral: Integral, point: Point) -> Decimal:
    variable, lower, upper = integral.limits[-1]
    inner = integral.limits[:-1]
    integrand = evaluator(Integral(integral.function, *inner) if inner else integral.function)

    low, high = sorted(evaluate(end, point) for end in (lower, upper))

    def height(place: Any) -> Any:
        # Rounding must not step past an end, where a square root may turn complex.
        inside = min(max(Decimal(str(place)), low), high)
        return mpmath.mpf(str(integrand({**point, variable: inside})))

    with mpmath.workdps(45):
        ends = [mpmath.mpf(str(evaluate(end, point))) for end in (lower, upper)]
        # Gauss is exact for polynomials at once; tanh-sinh copes with a singular end.
        rule = "gauss-legendre" if integral.function.is_polynomial(variable) else "tanh-sinh"
        area, _ = mpmath.quad(height, ends, method=rule, maxdegree=6, error=True)
        size = max(abs(height((k * ends[0] + (7 - k) * ends[1]) / 7)) for k in (1, 3, 6))
        return Decimal(str(mpmath.chop(area, size * abs(ends[1] - ends[0]) * 1e-36) or 0))


def holds(condition: Any, point: Point) -> bool:
    """Whether a SymPy condition is true at a point; one that is undefined there is not."""
    if condition in (True, False):
        return bool(condition)
    if not condition.is_Relational:
        combine = all if condition.func.__name__ == "And" else any
        return combine(holds(part, point) for part in condition.args)
    try:
        left, right = evaluate(condition.lhs, point), evaluate(condition.rhs, point)
    except ArithmeticError:
        return False
    if agree(left, right):
        return "=" in condition.rel_op and condition.rel_op != "!="
    return condition.rel_op == "!=" or ("<" if left < right else ">") in condition.rel_op


def sign_at(expr: Expr, point: Point | None = None) -> int:
    """The sign at a point; 0 also where the value is undefined."""
    try:
        return sign_of(evaluate(expr, point))
    except ArithmeticError:
        return 0


def sign_of(number: Decimal | Fraction | int) -> int:
    return (number > 0) - (number < 0)
