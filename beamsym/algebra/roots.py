"""Exact real roots: radicals where they are usable, and otherwise a named root."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

from sympy import (
    Add,
    CRootOf,
    Expr,
    Float,
    Lambda,
    Mul,
    Poly,
    Rational,
    S,
    Symbol,
    expand,
    factor,
    factor_terms,
    sqrt,
)

from beamsym.algebra.numeric import DIGITS, NEGLIGIBLE, Point, evaluate, evaluator, precise
from beamsym.algebra.rational import RationalFunctions, factored, generators_of
from beamsym.notation.symbols import x

_SCAN = 96
_z = Symbol("z", real=True)


class RootBetween(Expr):
    """`RootBetween(Lambda(z, f), lower, upper, k)`: the k-th root of f in an open interval."""

    is_commutative = True
    is_real = True

    def __new__(cls, function: Lambda, lower: Expr, upper: Expr, index: int) -> RootBetween:
        root: RootBetween = Expr.__new__(cls, function, S(lower), S(upper), S(index))
        return root

    @property
    def is_number(self) -> bool:
        return not self.free_symbols

    @property
    def equation(self) -> Expr:
        """The expression in x that is zero at this root."""
        return self.args[0](x)

    @property
    def dimensioned_like(self) -> Expr:
        return self.args[2]

    def numeric(self, point: Point) -> Decimal:
        function, lower, upper, index = self.args
        ends = evaluate(lower, point), evaluate(upper, point)
        found = numeric_roots(function.expr, *ends, point, *function.variables)
        if index >= len(found):
            raise ArithmeticError("no such root")
        return found[int(index)]

    def _eval_evalf(self, prec: int) -> Float | None:
        return None if self.free_symbols else Float(str(evaluate(self)), precision=prec)


@lru_cache(maxsize=256)
def _coefficients(function: Expr, variable: Symbol = x) -> tuple[Expr, ...] | None:
    """From the highest power down, if it is a polynomial."""
    if not function.is_polynomial(variable):
        return None
    field = RationalFunctions([variable, *sorted(generators_of(function) - {variable}, key=str)])
    whole, found = field.ratio(function), []
    rest, below = whole.above, field.polynomial(whole.below)
    while not rest.is_zero():
        rest, last = divmod(rest, field.ring.gen(0))
        found.append(field.polynomial(last) / below)
    return tuple(reversed(found))


@precise
def numeric_roots(
    function: Expr, lower: Decimal, upper: Decimal, point: Point, variable: Symbol = x
) -> list[Decimal]:
    """Where a function changes sign strictly inside an interval."""
    coefficients = _coefficients(function, variable)
    if coefficients is not None:
        return _polynomial_roots(tuple(evaluate(c, point) for c in coefficients), lower, upper)
    height = evaluator(function)
    margin = (upper - lower) * Decimal("1e-12")
    step = (upper - lower - 2 * margin) / (_SCAN + 1)
    grid = [lower + margin + step * k for k in range(_SCAN + 2)]
    return _crossings(lambda place: height({**point, variable: place}), grid)


@lru_cache(maxsize=64)  # each root of a polynomial asks for them all
def _polynomial_roots(
    numbers: tuple[Decimal, ...], lower: Decimal, upper: Decimal
) -> list[Decimal]:
    if len(numbers) < 2:
        return []

    def height(place: Decimal) -> Decimal:
        total = size = Decimal(0)
        for number in numbers:
            total, size = total * place + number, size * abs(place) + abs(number)
        return total if abs(total) > size * Decimal("1e-54") else Decimal(0)

    degree = len(numbers) - 1
    turning = _polynomial_roots(
        tuple(n * (degree - k) for k, n in enumerate(numbers[:-1])), lower, upper
    )
    return _crossings(height, [lower, *turning, upper])


def _crossings(height: Callable[[Decimal], Decimal], grid: Sequence[Decimal]) -> list[Decimal]:
    heights = [(place, value) for place in grid if (value := height(place))]
    return [_refine(height, a, fa, b, fb) for (a, fa), (b, fb) in pairwise(heights) if fa * fb < 0]


def _refine(
    height: Callable[[Decimal], Decimal], a: Decimal, fa: Decimal, b: Decimal, fb: Decimal
) -> Decimal:
    """The Illinois method, with a bisection now and then so that it cannot stall."""
    for step in range(1, 12 * DIGITS):
        c = (a + b) / 2 if step % 6 == 0 else (a * fb - b * fa) / (fb - fa)
        fc = height(c)
        if fc == 0 or abs(b - a) < abs(c) * Decimal("1e-54"):
            break
        a, fa = (b, fb) if fc * fb < 0 else (a, fa / 2)
        b, fb = c, fc
    return c


@dataclass(frozen=True)
class Root:
    """A place where `factor` may be zero; whether it is real and in range depends on symbols."""

    place: Expr
    factor: Expr


def possible_roots(function: Expr, lower: Expr, upper: Expr) -> list[Root]:
    """Every root that a function of x can have between two bounds, and perhaps some outside."""
    roots: list[Root] = []
    for part in Mul.make_args(factored(function)):
        base, power = part.as_base_exp()
        if base.has(x) and base != x and not power.is_negative:
            roots += [Root(place, base) for place in _places(base, lower, upper)]
    return roots


def _places(function: Expr, lower: Expr, upper: Expr) -> list[Expr]:
    coefficients = _coefficients(function)
    if coefficients is not None and (radicals := _radicals(coefficients)) is not None:
        return radicals
    scale = upper if upper.free_symbols else S.One
    scaled = function.xreplace({x: x * scale})
    # The scale must come out of roots and functions too.
    scaled = factored(scaled.replace(lambda part: part.is_Function or part.is_Pow, _with_factors))
    scaled = Mul(*(part for part in Mul.make_args(scaled) if part.has(x)))
    start, end = factor(lower / scale), upper / scale
    if scaled.free_symbols == {x} and _has_rational_coefficients(scaled):
        return [scale * root for root in _algebraic_roots(scaled)]
    if scaled.free_symbols == {x} and start.is_number:
        return [scale * root for root in constant_roots(scaled, start, end)]
    count = len(coefficients) - 1 if coefficients else 3
    return [
        RootBetween(Lambda(_z, function.xreplace({x: _z})), lower, upper, k) for k in range(count)
    ]


def _with_factors(part: Expr) -> Expr:
    return part.func(*(a if a.is_Atom else Mul(*Mul.make_args(factored(a))) for a in part.args))


def _has_rational_coefficients(function: Expr) -> bool:
    coefficients = _coefficients(function)
    return coefficients is not None and all(c.is_Rational for c in coefficients)


def _algebraic_roots(polynomial: Expr) -> list[Expr]:
    poly = Poly(polynomial.xreplace({x: _z}), _z)
    return [CRootOf(poly, k) for k in range(poly.count_roots())]


def constant_roots(function: Expr, lower: Expr, upper: Expr, variable: Symbol = x) -> list[Expr]:
    """The roots in an interval of a function with no other symbol than its variable."""
    roots, bound = [], _z if variable == x else variable
    for k, number in enumerate(
        numeric_roots(function, evaluate(lower), evaluate(upper), {}, variable)
    ):
        simple = Fraction(number).limit_denominator(1000)
        if abs(simple - Fraction(number)) < NEGLIGIBLE:
            roots.append(Rational(simple))
        else:
            roots.append(
                RootBetween(Lambda(bound, function.xreplace({variable: bound})), lower, upper, k)
            )
    return roots


def _radicals(coefficients: Sequence[Expr]) -> list[Expr] | None:
    if len(coefficients) == 2:
        return [factor(-coefficients[1] / coefficients[0])]
    if len(coefficients) == 3:
        a, b, c = coefficients
        centre, reach = factor(-b / (2 * a)), square_root((b**2 - 4 * a * c) / (4 * a**2))
        return [] if reach is None else [centre - reach, centre + reach]
    if len(coefficients) == 5 and coefficients[1] == coefficients[3] == 0:
        squares = _radicals(coefficients[::2]) or []
        return [sqrt(factor_terms(square)) for square in squares if not square.is_negative]
    return None


def square_root(value: Expr) -> Expr | None:
    """A square root, of either sign, with square factors taken out; None if never real."""
    if value.is_negative:
        return None
    outside, inside = S.One, []
    for part in Mul.make_args(factor(value)):
        base, power = part.as_base_exp()
        if part.is_number:
            inside += [abs(part), part / abs(part)]
        elif not power.is_Integer:
            inside.append(part)
        else:
            outside *= base ** (power // 2)
            inside.append(base ** (power % 2))
    plain = Mul(*(part for part in inside if part.is_positive and not part.is_Add))
    rest = expand(Mul(*(part for part in inside if part.is_Add or not part.is_positive)))
    return None if rest.is_negative else outside * sqrt(plain) * sqrt(rest)


def value_at_root(function: Expr, root: Root) -> Expr:
    """A function of x at a root, reduced by the root's own equation so that it stays short."""
    place = root.place
    if place.has(RootBetween) or not (function.is_polynomial(x) and root.factor.is_polynomial(x)):
        return function.xreplace({x: place})
    remainder = Poly(function, x).rem(Poly(root.factor, x)).as_expr()
    if place.has(CRootOf) or Poly(root.factor, x).degree() != 2:
        (number,) = place.atoms(CRootOf) or (place.as_independent(*place.free_symbols)[0],)
        if number.is_Rational or (place / number).has(CRootOf):
            return factor(remainder.xreplace({x: place}))
        return factor(remainder.xreplace({x: x * place / number})).xreplace({x: number})
    radicals = [p for p in place.atoms(type(sqrt(x))) if p.exp == S.Half and p.base.is_Add]
    if len(radicals) != 1:
        return factor(expand(remainder.xreplace({x: place})))
    (radical,) = radicals
    even, odd = expand(remainder.xreplace({x: place.xreplace({radical: _z})})).as_independent(
        _z, as_Add=True
    )
    odd = odd.xreplace({_z: S.One})
    if not factor(odd / radical.base).as_numer_denom()[1].has(*_sums(radical.base)):
        return factor(even) + factor(odd / radical.base) * radical**3
    return factor(even) + factor(odd) * radical


def _sums(expr: Expr) -> set[Expr]:
    return set(factor(expr).atoms(Add))
