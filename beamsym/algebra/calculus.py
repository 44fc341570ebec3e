"""Integrals in x, in closed form and real over the stretch where they are used."""

from __future__ import annotations

from functools import lru_cache

from sympy import (
    Add,
    Dummy,
    Expr,
    Function,
    Integral,
    Mul,
    Piecewise,
    Poly,
    Pow,
    RootSum,
    S,
    apart,
    expand,
    expand_log,
    hyper,
    integrate,
    limit,
    log,
    meijerg,
)

from beamsym.algebra.budget import within_budget
from beamsym.algebra.cubics import integral_of_logarithm, integral_over_cubic
from beamsym.algebra.facts import Facts
from beamsym.algebra.numeric import Point, evaluate, precise, sign_at
from beamsym.algebra.rational import factored
from beamsym.algebra.roots import RootBetween
from beamsym.errors import NoClosedFormError
from beamsym.notation.symbols import x

_u = Dummy("u", positive=True)
_INFINITE = (S.NaN, S.ComplexInfinity, S.Infinity, S.NegativeInfinity)


def multiply_out(expr: Expr) -> Expr:
    """Expand products of sums, but leave denominators and functions' arguments whole."""
    held = {
        part: Dummy()
        for part in expr.atoms(Function, Pow)
        if not part.is_Pow or (part.base.is_Add and not (part.exp.is_Integer and part.exp > 0))
    }
    return expand(expr.xreplace(held)).xreplace({dummy: part for part, dummy in held.items()})


@precise
def inner_point(expr: Expr, lower: Expr, upper: Expr, facts: Facts) -> Point:
    """Sample values for an expression's symbols, with x a little off the stretch's middle."""
    names = (expr.free_symbols | lower.free_symbols | upper.free_symbols) - {x}
    (point,) = facts.samples(names, 1)
    return {**point, x: (evaluate(lower, point) * 53 + evaluate(upper, point) * 47) / 100}


def antiderivative(expr: Expr, lower: Expr, upper: Expr, facts: Facts) -> Expr:
    """An integral in x that is real from `lower` to `upper`."""
    if expr.is_polynomial(x):
        terms = (term.as_coeff_exponent(x) for term in Add.make_args(multiply_out(expr)))
        return Add(*(size * x ** (power + 1) / (power + 1) for size, power in terms))
    point = inner_point(expr, lower, upper, facts)
    shapes: dict[Expr, Expr] = {}
    for term in Add.make_args(multiply_out(expr)):
        size, shape = term.as_independent(x, as_Add=False)
        parts = apart(shape, x) if shape.is_rational_function(x) else shape
        for part in Add.make_args(parts):
            own, shape = part.as_independent(x, as_Add=False)
            shapes[shape] = shapes.get(shape, S.Zero) + size * own
    total = Add(
        *(
            size * _integral(shape, point)
            for shape, raw in shapes.items()
            if (size := factored(raw))
        )
    )
    logs = {
        part: _pure_logarithm(part.args[0], lower, upper)
        for part in total.atoms(log)
        if part.has(x) and not expr.has(part)
    }
    # Rescaling a logarithm changes only the constant of integration if nothing in x multiplies it.
    total = multiply_out(total)
    return total.xreplace({old: new for old, new in logs.items() if not total.coeff(old).has(x)})


def _pure_logarithm(argument: Expr, lower: Expr, upper: Expr) -> Expr:
    """The logarithm of a ratio, so that no length stands alone inside it."""
    for end in (lower, upper):
        if (start := expand(argument.xreplace({x: end}))) != 0:
            return log(expand(argument / start) if not start.is_Add else argument / start)
    return log(argument)


def _integral(shape: Expr, point: Point) -> Expr:
    for rule in (integral_over_cubic, integral_of_logarithm):
        if (found := rule(shape, point)) is not None:
            return found
    inner = {f.args[0] for f in shape.atoms(Function) if f.has(x)}
    inner |= {p.base for p in shape.atoms(Pow) if p.has(x) and not (p.exp.is_Integer and p.exp > 0)}
    argument = inner.pop() if len(inner) == 1 else x
    if not (argument.is_polynomial(x) and Poly(argument, x).degree() == 1):
        argument = x
    argument *= sign_at(argument, point)
    rate, offset = Poly(argument, x).all_coeffs()
    in_u = shape.xreplace({argument: _u, -argument: -_u, x: (_u - offset) / rate})
    total = S.Zero
    for term in Add.make_args(multiply_out(in_u)):
        size, part = term.as_independent(_u, as_Add=False)
        result = _standard_integral(part)
        if result is None:
            raise NoClosedFormError(
                f"the integral of {shape} has no closed form; "
                "use a polynomial for such a load, or constant steps for such a taper"
            )
        total += size * result
    return (total / rate).xreplace({_u: argument})


@lru_cache(maxsize=512)
def _standard_integral(part: Expr) -> Expr | None:
    result = within_budget(lambda: integrate(part, _u, conds="none", meijerg=False))
    unusable = (Integral, Piecewise, RootSum, hyper, meijerg, S.ImaginaryUnit, *_INFINITE)
    return None if result is None or result.has(*unusable) else result


def value_at(expr: Expr, place: Expr, side: str = "+") -> Expr:
    """An expression in x at a place; where it is 0/0 or 0·∞ there, its limit from `side`."""
    value = expr.xreplace({x: place})
    if expr.is_polynomial(x) or place.has(RootBetween):
        return value
    value = value.replace(
        lambda e: isinstance(e, Function), lambda f: f.func(*map(_cancelled, f.args))
    )
    value = value.replace(
        lambda e: e.is_Pow and e.base.is_Add, lambda p: _cancelled(p.base) ** p.exp
    )
    if value.has(*_INFINITE):
        near = expr.xreplace({x: place + (_u if side == "+" else -_u)})
        value = limit(expand(near), _u, 0, "+")
    if value.has(*_INFINITE):
        raise NoClosedFormError(
            f"the load or the curvature has no finite integral at x = {place}; "
            "keep the load finite and the stiffness above zero there"
        )
    return expand_log(value, factor=True)


def _cancelled(expr: Expr) -> Expr:
    """So that a zero or a one shows itself."""
    return expr if expr.is_Atom or expr.has(*_INFINITE) else Mul(*Mul.make_args(factored(expr)))


def integral_from(expr: Expr, lower: Expr, upper: Expr, facts: Facts) -> Expr:
    """The integral from `lower` to x, for x up to `upper`."""
    primitive = antiderivative(expr, lower, upper, facts)
    return primitive - value_at(primitive, lower)


def definite_integral(expr: Expr, lower: Expr, upper: Expr, facts: Facts) -> Expr:
    return value_at(integral_from(expr, lower, upper, facts), upper, "-")
