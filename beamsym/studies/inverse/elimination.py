"""Exact roots of equations in a few unknowns. Spurious roots are allowed; none is left out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise, product

from sympy import (
    CRootOf,
    Dummy,
    Expr,
    Function,
    Lambda,
    Mul,
    Poly,
    Pow,
    Rational,
    S,
    Symbol,
    factor,
    factor_list,
    resultant,
    together,
)

from beamsym.algebra.numeric import evaluate, precise, sign_at
from beamsym.algebra.roots import RootBetween, constant_roots, possible_roots
from beamsym.errors import NoClosedFormError
from beamsym.notation.symbols import x

_HIGHEST_DEGREE = 150
_z = Symbol("z", real=True)


def _stand_ins(*equations: Expr) -> dict[Expr, Dummy]:
    """A symbol for each part that polynomial arithmetic cannot look into."""
    return {
        part: Dummy()
        for equation in equations
        for part in equation.atoms(Function, Pow, CRootOf, RootBetween)
        if not (part.is_Pow and part.exp.is_Integer)
    }


def factors(equation: Expr, unknowns: Sequence[Symbol]) -> list[Expr] | None:
    """The factors that can make an expression zero; None if it always is."""
    opaque = _stand_ins(equation)
    restore = {dummy: part for part, dummy in opaque.items()}
    above = together(equation.xreplace(opaque)).as_numer_denom()[0].expand()
    if above.xreplace(restore).expand() == 0:
        return None
    found = (base.xreplace(restore) for base, _ in factor_list(above)[1])
    return [base for base in found if base.has(*unknowns) and not base.is_Symbol]


def eliminate(equations: Sequence[Expr], name: Symbol) -> list[Expr]:
    """Equations without `name` that hold wherever all of these do."""
    having = [equation for equation in equations if equation.has(name)]
    if not having[1:]:
        return [equation for equation in equations if not equation.has(name)]
    if not all(equation.is_polynomial(name) for equation in having):
        raise no_formula()
    first, *others = sorted(having, key=lambda equation: Poly(equation, name).degree())
    opaque = _stand_ins(*having)
    restore = {dummy: part for part, dummy in opaque.items()}
    joined = (resultant(first.xreplace(opaque), other.xreplace(opaque), name) for other in others)
    return [*(e for e in equations if not e.has(name)), *(e.xreplace(restore) for e in joined)]


def no_formula() -> NoClosedFormError:
    return NoClosedFormError(
        "the solution has no formula in the other symbols; give their values in `given`"
    )


def systems(equations: Sequence[Expr], unknowns: Sequence[Symbol]) -> Iterator[tuple[Expr, ...]]:
    """One factor from each equation, in every way. Equations that always hold are dropped."""
    split = (factors(equation, unknowns) for equation in equations)
    for chosen in product(*(parts for parts in split if parts is not None)):
        yield tuple(dict.fromkeys(chosen))


def values_of(name: Symbol, system: Sequence[Expr], others: Sequence[Symbol]) -> list[Expr] | None:
    """The values that one unknown can take in a system; None if the system leaves it free."""
    if not others:
        return roots(system[0], name) if system else None
    found: list[Expr] = []
    for reduced in systems(eliminate(system, others[0]), [name, *others[1:]]):
        values = values_of(name, reduced, others[1:])
        if values is None:
            return None
        found += values
    return list(dict.fromkeys(found))


@lru_cache(maxsize=512)
def roots(equation: Expr, name: Symbol) -> list[Expr]:
    """The positive roots of an irreducible expression; of a linear one, its root of either sign."""
    function = equation.xreplace({name: x})
    if not function.is_polynomial(x):
        return _transcendental_roots(function)
    sizes = Poly(function, x).all_coeffs()
    degree = len(sizes) - 1
    if degree > _HIGHEST_DEGREE:
        raise no_formula()
    if degree and not any(sizes[1:-1]):
        power = factor(-sizes[-1] / sizes[0])
        return [] if degree > 1 and power.is_negative else [power ** Rational(1, degree)]
    if degree <= 2 or (degree == 4 and sizes[1] == sizes[3] == 0):
        return [root.place for root in possible_roots(function, S.Zero, S.One)]
    ratio = factor(sizes[-1] / sizes[0])
    scale = ratio.as_independent(*ratio.free_symbols, as_Add=False)[1] ** Rational(1, degree)
    scaled = [factor(size / sizes[0] / scale**k) for k, size in enumerate(sizes)]
    if any(size.free_symbols for size in scaled):
        raise no_formula()
    # Fujiwara's bound on the size of a root.
    reach = max(abs(evaluate(size)) ** (Decimal(1) / k) for k, size in enumerate(scaled) if k)
    monic = sum(size * x ** (degree - k) for k, size in enumerate(scaled))
    return [scale * root for root in constant_roots(monic, S.Zero, Rational(f"{3 * reach:.1e}"))]


@precise
def _transcendental_roots(function: Expr) -> list[Expr]:
    """Found by their changes of sign, over forty orders of magnitude."""
    if function.free_symbols != {x}:
        raise no_formula()
    # The grid avoids round numbers, where a formula is likeliest to be 0/0.
    grid = (Rational(f"{1.0137 * 10 ** (k / 24):.4e}") for k in range(-480, 481))
    signs = [(at, sign) for at in grid if (sign := sign_at(function, {x: evaluate(at)}))]
    rule = Lambda(_z, function.xreplace({x: _z}))
    return [RootBetween(rule, a, b, 0) for (a, sa), (b, sb) in pairwise(signs) if sa != sb]


def in_standard_form(value: Expr) -> Expr:
    """With SymPy's own name for each root of a polynomial. That is too slow for every trial."""
    swaps = {}
    for root in value.atoms(RootBetween):
        if root.is_number and root.equation.is_polynomial(x):
            polynomial = Poly(root.equation.xreplace({x: _z}), _z)
            if polynomial.domain.is_ZZ or polynomial.domain.is_QQ:
                index = polynomial.count_roots(None, root.args[1]) + root.args[3]
                swaps[root] = CRootOf(polynomial, index)
    return Mul(*(part.xreplace(swaps) for part in Mul.make_args(value)))
