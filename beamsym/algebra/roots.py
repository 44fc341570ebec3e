"""Exact real roots: radicals where they are usable, and otherwise a named root."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from sympy import (
    Add,
    CRootOf,
    Expr,
    Float,
    Lambda,
    Mul,
    Poly,
    Pow,
    Rational,
    S,
    Symbol,
    expand,
    factor,
    factor_terms,
    sqrt,
)

from beamsym.algebra.constant import PeakPlace
from beamsym.algebra.numeric import NEGLIGIBLE, Point, agree, evaluate, precise
from beamsym.algebra.rational import cancelled, factored
from beamsym.algebra.sign_changes import coefficients_of, numeric_roots, sign_changes
from beamsym.notation.symbols import x

_LONGEST_VALUE = 70  # operations; past this, the place is named and not put in
_z = Symbol("z", real=True)


class RootBetween(Expr):
    """`RootBetween(Lambda(z, f), lower, upper, k)`: the k-th root of f in an open interval.

    With a fifth argument of 1 or -1, only the roots at which f rises, or falls, are counted. That
    keeps a peak's name the same while other roots come and go. Such a root has a value for any
    numbers: where it has left the interval, it is the bound at which f is nearer to zero.
    """

    is_commutative = is_real = True
    is_slow = True  # so its value at a point is remembered

    def __new__(cls, function: Lambda, lower: Expr, upper: Expr, *counts: int) -> Expr:
        root = Expr.__new__(cls, function, S(lower), S(upper), *map(S, counts))
        return root if root.free_symbols or not root.is_always_real else _in_numbers(root)

    @property
    def is_number(self) -> bool:
        return not self.free_symbols

    @property
    def is_always_real(self) -> bool:
        return bool(self.way)

    @property
    def way(self) -> int:
        return int(self.args[4]) if self.args[4:] else 0

    @property
    def equation(self) -> Expr:
        """The expression in x that is zero at this root."""
        return self.args[0](x)

    @property
    def dimensioned_like(self) -> Expr:
        return self.args[2]

    def numeric(self, point: Point) -> Decimal:
        function, lower, upper, index = self.args[:4]
        (name,), ends = function.variables, (evaluate(lower, point), evaluate(upper, point))
        changes = sign_changes(function.expr, *ends, point, name)
        found = [place for place, way in changes if self.way in (0, way)]
        if found and (self.way or index < len(found)):
            return found[min(int(index), len(found) - 1)]
        if not self.way:
            raise ArithmeticError("no such root")
        return min(ends, key=lambda end: abs(_beside(function, end, ends, point)))

    def _eval_evalf(self, prec: int) -> Float | None:
        return None if self.free_symbols else Float(str(evaluate(self)), precision=prec)


class HighestBetween(RootBetween):
    """`HighestBetween(Lambda(z, f), lower, upper)`: the first place where f is at its highest.

    It names a peak of a curve that is not a polynomial, whose roots cannot be counted in symbols.
    """

    @property
    def is_always_real(self) -> bool:
        return True

    @property
    def equation(self) -> Expr:
        return self.args[0](x).diff(x)

    @precise
    def numeric(self, point: Point) -> Decimal:
        function, lower, upper = self.args
        ends = evaluate(lower, point), evaluate(upper, point)
        inner = (place for place, way in sign_changes(self.equation, *ends, point) if way < 0)
        heights = {at: _beside(function, at, ends, point) for at in (ends[0], *inner, ends[1])}
        return next(at for at, height in heights.items() if agree(height, max(heights.values())))


class AtRoot(Expr):
    """`AtRoot(Lambda(z, f), root)`: f at a named root, which stands once until it has a value.

    SymPy's time over a comparison grows with every copy of the root.
    """

    is_commutative = is_real = is_slow = True

    def __new__(cls, function: Lambda, root: Expr) -> Expr:
        return Expr.__new__(cls, function, root) if is_implicit(root) else function(root)

    def numeric(self, point: Point) -> Decimal:
        function, root = self.args
        return evaluate(function.expr, {**point, function.variables[0]: evaluate(root, point)})


def _in_z(function: Expr) -> Lambda:
    return Lambda(_z, function.xreplace({x: _z}))


def at_root(function: Expr, root: Expr) -> Expr:
    return AtRoot(_in_z(function), root)


@precise
def _beside(function: Lambda, at: Decimal, ends: Sequence[Decimal], point: Point) -> Decimal:
    """Its value a hair inside the interval, since a taper's formula can be 0/0 at an end."""
    inside = at + (sum(ends) - 2 * at) * Decimal("1e-28")
    return evaluate(function.expr, {**point, function.variables[0]: inside})


def _in_numbers(root: RootBetween) -> Expr:
    """A float for floats; otherwise a fraction or a radical, if it has one."""
    place = evaluate(root)
    if root.has(Float):
        return Float(str(place), 17)
    equation, (lower, upper) = root.equation, root.args[1:3]
    factors = zero_factors(equation) if _has_rational_coefficients(equation) else []
    formulas = (form for part in factors for form in radicals(coefficients_of(part) or ()) or ())
    known = (lower, upper, *(formula for formula in formulas if formula.is_real))
    return next((formula for formula in known if agree(evaluate(formula), place)), root)


@dataclass(frozen=True)
class Root:
    """A place where `factor` may be zero; whether it is real and in range depends on symbols."""

    place: Expr
    factor: Expr
    may_drop_degree: bool = False  # so nothing may be divided by the factor's leading coefficient


@lru_cache(maxsize=1024)
def zero_factors(function: Expr) -> list[Expr]:
    """The irreducible factors that can make a function zero at some x above zero."""
    if not function.has(x):
        return []
    powers = (part.as_base_exp() for part in Mul.make_args(factored(function)))
    return [base for base, power in powers if base.has(x) and base != x and not power.is_negative]


def named_root(function: Expr, lower: Expr, upper: Expr, index: int, way: int) -> Expr:
    return RootBetween(_in_z(function), lower, upper, index, way)


def highest_place(function: Expr, lower: Expr, upper: Expr) -> Expr:
    return HighestBetween(_in_z(function), lower, upper)


def is_implicit(place: Expr) -> bool:
    """Whether a root is known only as the root of an equation in the symbols."""
    return any(root.free_symbols for root in place.atoms(RootBetween))


def possible_roots(function: Expr, lower: Expr, upper: Expr) -> list[Root]:
    """Every root that a function of x can have between two bounds, and perhaps some outside."""
    parts = zero_factors(function)
    return [Root(place, part) for part in parts for place in places_of(part, lower, upper)]


@lru_cache(maxsize=1024)
def places_of(function: Expr, lower: Expr, upper: Expr) -> list[Expr]:
    coefficients = coefficients_of(function)
    if coefficients is not None and (found := radicals(coefficients)) is not None:
        return found
    scale = upper if upper.free_symbols else S.One
    scaled = factored(factored_inside(function.xreplace({x: x * scale})))
    scaled = Mul(*(part for part in Mul.make_args(scaled) if part.has(x)))
    start, end = factor(lower / scale), upper / scale
    if scaled.free_symbols == {x} and _has_rational_coefficients(scaled):
        return [scale * root for root in _algebraic_roots(scaled)]
    if scaled.free_symbols == {x} and start.is_number:
        return [scale * root for root in constant_roots(scaled, start, end)]
    count = len(coefficients) - 1 if coefficients else 3
    return [RootBetween(_in_z(function), lower, upper, k) for k in range(count)]


def factored_inside(expr: Expr) -> Expr:
    """With the arguments of roots and functions in factors, so that a scale comes out of them."""
    return expr.replace(
        lambda part: part.is_Function or part.is_Pow,
        lambda part: part.func(*map(cancelled, part.args)),
    )


def _has_rational_coefficients(function: Expr) -> bool:
    coefficients = coefficients_of(function)
    return coefficients is not None and all(c.is_Rational for c in coefficients)


def _algebraic_roots(polynomial: Expr) -> list[Expr]:
    poly = Poly(polynomial.xreplace({x: _z}), _z)
    return [CRootOf(poly, k) for k in range(poly.count_roots())]


def constant_roots(function: Expr, lower: Expr, upper: Expr) -> list[Expr]:
    """The roots in an interval of a function with no other symbol than x."""
    roots = []
    named = _in_z(function)
    numbers = numeric_roots(function, evaluate(lower), evaluate(upper), {})
    for k, number in enumerate(map(Fraction, numbers)):
        simple = number.limit_denominator(1000)
        is_simple = abs(simple - number) < NEGLIGIBLE
        roots.append(Rational(simple) if is_simple else RootBetween(named, lower, upper, k))
    return roots


def radicals(coefficients: Sequence[Expr]) -> list[Expr] | None:
    if len(coefficients) == 2:
        return [factor(-coefficients[1] / coefficients[0])]
    if len(coefficients) == 3:
        a, b, c = coefficients
        centre, reach = factor(-b / (2 * a)), square_root((b**2 - 4 * a * c) / (4 * a**2))
        return [] if reach is None else [centre - reach, centre + reach]
    if len(coefficients) == 5 and coefficients[1] == coefficients[3] == 0:
        squares = radicals(coefficients[::2]) or []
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
    has_radical = any(power.free_symbols and not power.exp.is_Integer for power in place.atoms(Pow))

    def is_short(formula: Expr) -> bool:
        return not has_radical or formula.count_ops() <= _LONGEST_VALUE

    if not root.may_drop_degree and is_short(place) and is_short(found := _reduced(function, root)):
        return found
    return function.xreplace({x: PeakPlace(place)})


def _reduced(function: Expr, root: Root) -> Expr:
    place = root.place
    remainder = Poly(function, x).rem(Poly(root.factor, x)).as_expr()
    if place.has(CRootOf) or Poly(root.factor, x).degree() != 2:
        (number,) = place.atoms(CRootOf) or (place.as_independent(*place.free_symbols)[0],)
        if number.is_Rational or (place / number).has(CRootOf):
            return factor(remainder.xreplace({x: place}))
        return factor(remainder.xreplace({x: x * place / number})).xreplace({x: number})
    surds = [p for p in place.atoms(Pow) if p.exp == S.Half and p.base.is_Add]
    if len(surds) != 1:
        return factor(expand(remainder.xreplace({x: place})))
    (radical,) = surds
    in_z = expand(remainder.xreplace({x: place.xreplace({radical: _z})}))
    even, odd = in_z.as_independent(_z, as_Add=True)
    odd = odd.xreplace({_z: S.One})
    if not factor(odd / radical.base).as_numer_denom()[1].has(*factor(radical.base).atoms(Add)):
        return factor(even) + factor(odd / radical.base) * radical**3
    return factor(even) + factor(odd) * radical
