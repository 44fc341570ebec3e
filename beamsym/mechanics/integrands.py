"""Integrands that are no polynomials, set out a function at a time: tapers and curved loads."""

from __future__ import annotations

from decimal import Decimal
from itertools import combinations

from sympy import Add, Expr, Function, Mul, S, Symbol

from beamsym.algebra.calculus import antiderivative, multiply_out
from beamsym.algebra.constant import Constant
from beamsym.algebra.numeric import agree, evaluate, precise, sign_at
from beamsym.algebra.rational import factored
from beamsym.model.layout import Layout, Segment
from beamsym.notation.symbols import x


def by_function(variable: Symbol, value: Expr) -> dict[Expr, Expr]:
    """The polynomial that multiplies each sine, logarithm or reciprocal; under 1, the rest."""
    numbers: dict[tuple[Expr, Expr], Expr] = {}
    for term in Add.make_args(multiply_out(value)):
        factors = Mul.make_args(term)
        shape = Mul(*(part for part in factors if not part.is_polynomial(variable)))
        number = Mul(*(part for part in factors if part.is_number))
        key = shape, term / shape / number
        numbers[key] = numbers.get(key, S.Zero) + number
    sizes: dict[Expr, Expr] = {S.One: S.Zero}
    for (shape, rest), number in numbers.items():
        if sign_at(number, {}):  # sums over a cubic's roots cancel without showing it
            sizes[shape] = sizes.get(shape, S.Zero) + number * rest
    return sizes


@precise
def _in_one_form(value: Expr, integrand: Expr) -> Expr:
    """Integrals over a cubic give the same function with its argument set out in several ways."""
    found = [function for function in value.atoms(Function) if function.has(Constant)]
    found.sort(key=lambda function: (not integrand.has(function), len(str(function))))
    names = sorted(value.free_symbols, key=str) if found else []
    point = {name: Decimal("0.37") + k for k, name in enumerate(names)}
    for first, other in combinations(found, 2):
        arguments = (evaluate(function.args[0], point) for function in (first, other))
        if first.func is other.func and agree(*arguments):
            value = value.xreplace({other: first})
    return value


def _stretch(layout: Layout, segment: Segment) -> tuple[Expr, Expr]:
    """From where a segment's taper begins to its own end, so that its logarithms read alike."""
    if not all(load.value.is_polynomial(x) for load in layout.loads):
        return segment.start, segment.end
    first = segment
    while first.index and first.ratio.has(x):
        before = layout.segments[first.index - 1]
        if before.ratio != first.ratio:
            break
        first = before
    return first.start, segment.end


def primitive_of(value: Expr, layout: Layout, segment: Segment) -> tuple[Expr, list[Expr]]:
    """An integral in x: its polynomial part, with no constant, and a term for each function."""
    primitive = antiderivative(value, *_stretch(layout, segment), layout.facts)
    sizes = by_function(x, _in_one_form(primitive, value))
    polynomial = sizes.pop(S.One)
    functions = [
        (size if size.has(Constant) else factored(size)) * shape for shape, size in sizes.items()
    ]
    return polynomial - polynomial.xreplace({x: 0}), functions


def partial_fractions(value: Expr, layout: Layout, segment: Segment) -> tuple[Expr, list[Expr]]:
    """A ratio of polynomials in x: its quotient, and fractions that integrate at sight.

    They are read back from the integral, so that they match its terms one for one.
    """
    polynomial, functions = primitive_of(value, layout, segment)
    rates = (function.diff(x) for function in functions)
    return polynomial.diff(x), [rate if rate.has(Constant) else factored(rate) for rate in rates]
