"""Integrals in x, in closed form and real over the stretch where they are used."""

from __future__ import annotations

from decimal import Decimal
from functools import lru_cache

from sympy import Add, Dummy, Expr, Function, Symbol, Tuple, expand, expand_log, limit, log

from beamsym.algebra.facts import Facts
from beamsym.algebra.integration import (
    NoRuleError,
    has_no_closed_form,
    integral_of,
    shapes_of,
    stands_alone,
)
from beamsym.algebra.integration import multiply_out as multiply_out
from beamsym.algebra.numeric import evaluate, precise
from beamsym.algebra.quadrature import is_integral
from beamsym.algebra.rational import INFINITE, cancelled
from beamsym.algebra.roots import RootBetween
from beamsym.errors import NoClosedFormError
from beamsym.notation.symbols import x

_SAMPLES = 8
_u = Dummy("u", positive=True)


def antiderivative(expr: Expr, lower: Expr, upper: Expr, facts: Facts) -> Expr:
    """An integral in x that is real and continuous from `lower` to `upper`."""
    if expr.is_polynomial(x):
        terms = (term.as_coeff_exponent(x) for term in Add.make_args(multiply_out(expr)))
        return Add(*(size * x ** (power + 1) / (power + 1) for size, power in terms))
    total = Add(
        *(size * _integral(shape, lower, upper, facts) for shape, size in shapes_of(expr).items())
    )
    logs = {
        part: _pure_logarithm(part.args[0], lower, upper)
        for part in total.atoms(log)
        if part.has(x) and not expr.has(part)
    }
    total = multiply_out(total)
    return total.xreplace({old: new for old, new in logs.items() if stands_alone(old, total)})


def _integral(shape: Expr, lower: Expr, upper: Expr, facts: Facts) -> Expr:
    names = Tuple(shape, lower, upper).free_symbols - {x}
    # Not every value of k keeps 1 - kx/L above zero, so more than one sample may be needed.
    for point in facts.samples(names, _SAMPLES):
        try:
            found = _checked_integral(shape, lower, upper, frozenset(point.items()))
        except NoRuleError:
            cause = f"beamsym gave up on the integral of {shape}, since it has no rule for it"
            if has_no_closed_form(shape):
                cause = f"the integral of {shape} has no closed form"
            fix = "use a polynomial for such a load, or constant steps for such a taper"
            raise NoClosedFormError(f"{cause}; {fix}") from None
        if found is not None:
            return found
    raise NoClosedFormError(
        f"beamsym gave up on the integral of {shape}, since no one formula holds from {lower} to "
        f"{upper}; keep the load finite and real and the stiffness above zero there, "
        "or add each smooth piece with its own from and to"
    )


@lru_cache(maxsize=1024)
@precise
def _checked_integral(
    shape: Expr, lower: Expr, upper: Expr, values: frozenset[tuple[Symbol, Decimal]]
) -> Expr | None:
    """None unless it is real with these values, and agrees with a quadrature."""
    point = dict(values)
    try:
        start, end = evaluate(lower, point), evaluate(upper, point)
        found = integral_of(shape, {**point, x: (start * 53 + end * 47) / 100})
        is_right = shape.is_polynomial(x) or is_integral(found, shape, start, end, point)
    except ArithmeticError:
        return None
    return found if is_right else None


def _pure_logarithm(argument: Expr, lower: Expr, upper: Expr) -> Expr:
    """The logarithm of a ratio, so that no length stands alone inside it."""
    for end in (lower, upper):
        if (start := expand(argument.xreplace({x: end}))) != 0:
            return log(expand(argument / start) if not start.is_Add else argument / start)
    return log(argument)


def value_at(expr: Expr, place: Expr, side: str = "+") -> Expr:
    """An expression in x at a place; where it is 0/0 or 0·∞ there, its limit from `side`."""
    value = expr.xreplace({x: place})
    if expr.is_polynomial(x) or place.has(RootBetween):
        return value
    value = value.replace(
        lambda e: isinstance(e, Function), lambda f: f.func(*map(cancelled, f.args))
    )
    value = value.replace(
        lambda e: e.is_Pow and e.base.is_Add, lambda p: cancelled(p.base) ** p.exp
    )
    if value.has(*INFINITE):
        near = expr.xreplace({x: place + (_u if side == "+" else -_u)})
        value = limit(expand(near), _u, 0, "+")
    if value.has(*INFINITE):
        raise NoClosedFormError(
            f"the load or the curvature has no finite integral at x = {place}; "
            "keep the load finite and the stiffness above zero there"
        )
    return expand_log(value, factor=True)


def integral_from(expr: Expr, lower: Expr, upper: Expr, facts: Facts) -> Expr:
    """The integral from `lower` to x, for x up to `upper`."""
    primitive = antiderivative(expr, lower, upper, facts)
    return primitive - value_at(primitive, lower)


def definite_integral(expr: Expr, lower: Expr, upper: Expr, facts: Facts) -> Expr:
    return value_at(integral_from(expr, lower, upper, facts), upper, "-")
