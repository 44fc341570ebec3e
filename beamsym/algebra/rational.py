"""Rational functions on FLINT's polynomials, whose gcd and factoring far outrun SymPy's."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce
from operator import add, mul

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz
from sympy import Add, Expr, Integer, Mul, Rational, S, default_sort_key

from beamsym.algebra.constant import Constant
from beamsym.errors import NoClosedFormError

_LONGEST_NUMBER = 6  # terms, in a sum of logarithms or radicals

INFINITE = (S.NaN, S.ComplexInfinity, S.Infinity, S.NegativeInfinity)
Factors = list[tuple[Expr, int]]


class Ratio:
    """A quotient of polynomials in lowest terms, with a monic denominator."""

    __slots__ = ("above", "below")

    def __init__(self, above: fmpq_mpoly, below: fmpq_mpoly) -> None:
        self.above, self.below = above, below

    @classmethod
    def reduced(cls, above: fmpq_mpoly, below: fmpq_mpoly) -> Ratio:
        return cls(above, below) if below.is_one() else cls(*_cancelled(above, below))

    def __bool__(self) -> bool:
        return not self.above.is_zero()

    def __neg__(self) -> Ratio:
        return Ratio(-self.above, self.below)

    def __add__(self, other: Ratio) -> Ratio:
        if self.below == other.below:
            return Ratio.reduced(self.above + other.above, self.below)
        mine, theirs = _cancelled(self.below, other.below)
        return Ratio.reduced(self.above * theirs + other.above * mine, self.below * theirs)

    def __mul__(self, other: Ratio | int) -> Ratio:
        if isinstance(other, int):
            return Ratio(self.above * other, self.below)
        if self.below.is_one() and other.below.is_one():
            return Ratio(self.above * other.above, self.below)
        first, second = _cancelled(self.above, other.below), _cancelled(other.above, self.below)
        return Ratio(first[0] * second[0], first[1] * second[1])

    def __truediv__(self, other: Ratio | int) -> Ratio:
        return Ratio(self.above / other, self.below) if isinstance(other, int) else self * other**-1

    def __pow__(self, power: int) -> Ratio:
        if power >= 0:
            return Ratio(self.above**power, self.below**power)
        lead = self.above.leading_coefficient()
        return Ratio(self.below / lead, self.above / lead) ** -power


def _cancelled(first: fmpq_mpoly, second: fmpq_mpoly) -> tuple[fmpq_mpoly, fmpq_mpoly]:
    if second.is_one():
        return first, second
    common = first.gcd(second)
    return (first, second) if common.is_one() else (first / common, second / common)


def generators_of(expr: Expr) -> set[Expr]:
    """What an expression is built from by arithmetic: symbols, functions, radicals, π."""
    if expr.is_Rational:
        return set()
    if expr.is_Add or expr.is_Mul:
        return set().union(*map(generators_of, expr.args))
    return generators_of(expr.base) if expr.is_Pow and expr.exp.is_Integer else {expr}


def is_rational(expr: Expr) -> bool:
    """Whether it is built from symbols and fractions by arithmetic alone."""
    return all(part.is_Symbol for part in generators_of(expr))


def as_rational(number: fmpq | fmpz) -> Rational:
    return Rational.from_coprime_ints(int(number.numerator), int(number.denominator))


class RationalFunctions:
    """The way between SymPy expressions and ratios of polynomials in some generators."""

    def __init__(self, generators: Iterable[Expr], spare: int = 0) -> None:
        """`spare` more generators are taken on as they are met."""
        self.generators = list(generators)
        self.ring = fmpq_mpoly_ctx.get(("g", max(1, len(self.generators) + spare)), "lex")
        self._unit = self.ring.constant(1)
        self._known = {
            name: Ratio(generator, self._unit)
            for name, generator in zip(self.generators, self.ring.gens(), strict=False)
        }
        self.one = Ratio(self._unit, self._unit)

    def ratio(self, expr: Expr) -> Ratio:
        if expr.is_Rational:
            return Ratio(self.ring.constant(fmpq(expr.p, expr.q)), self._unit)
        if expr not in self._known:
            if expr.is_Pow and expr.exp.is_Integer:
                found = self.ratio(expr.base) ** int(expr.exp)
            elif expr.is_Add or expr.is_Mul:
                found = reduce(add if expr.is_Add else mul, map(self.ratio, expr.args))
            elif len(self.generators) < self.ring.nvars():
                found = Ratio(self.ring.gen(len(self.generators)), self._unit)
                self.generators.append(expr)
            else:
                raise NoClosedFormError(
                    "the formulas would hold too many different roots and logarithms; "
                    "use fewer tapers, or steps of constant stiffness"
                )
            self._known[expr] = found
        return self._known[expr]

    def monomial(self, powers: Sequence[int | fmpz], size: Expr = S.One) -> Expr:
        pairs = zip(self.generators, map(int, powers), strict=False)
        return Mul(size, *(base if n == 1 else base ** Integer(n) for base, n in pairs if n))

    def polynomial(self, polynomial: fmpq_mpoly) -> Expr:
        return Add(*(self.monomial(term, as_rational(size)) for term, size in polynomial.terms()))

    def factors(self, ratio: Ratio) -> tuple[Rational, Factors]:
        """A number, and irreducible polynomials with whole coefficients, each with its power."""
        if len(ratio.above) == len(ratio.below) == 1:
            ((upper, size),), (lower,) = ratio.above.terms(), ratio.below.monoms()
            triples = zip(self.generators, upper, lower, strict=False)
            return as_rational(size), [(base, int(m - n)) for base, m, n in triples if m != n]
        (top, above), (bottom, below) = ratio.above.factor(), ratio.below.factor()
        powers = [*above, *((base, -power) for base, power in below)]
        return as_rational(top / bottom), [(self._factor(base), int(n)) for base, n in powers]

    def _factor(self, polynomial: fmpq_mpoly) -> Expr:
        expr = self.polynomial(polynomial)
        return Constant(expr) if len(polynomial) > _LONGEST_NUMBER and expr.is_number else expr

    def expression(self, ratio: Ratio, *others: Expr) -> Expr:
        """A ratio in factors, times any other expressions."""
        number, powers = self.factors(ratio)
        return Mul(number, *(base if n == 1 else base**n for base, n in powers), *others)


def factored(expr: Expr) -> Expr:
    """Over one denominator and in factors, with radicals and functions taken as they stand."""
    field = RationalFunctions(sorted(generators_of(expr), key=default_sort_key))
    try:
        whole = field.ratio(expr)
        if any(part.is_Pow for part in field.generators):  # multiplied out, √3·√3 has become 3
            expr = field.polynomial(whole.above) / field.polynomial(whole.below)
            field = RationalFunctions(sorted(generators_of(expr), key=default_sort_key))
            whole = field.ratio(expr)
        number, powers = field.factors(whole)
    except ZeroDivisionError:
        return S.ComplexInfinity
    product = Mul(*(base**n for base, n in powers))
    # SymPy would multiply a lone number into the bracket.
    return Mul(number, product, evaluate=not (product.is_Add and number != 1))


def cancelled(expr: Expr) -> Expr:
    """So that a zero or a one shows itself."""
    return expr if expr.is_Atom or expr.has(*INFINITE) else Mul(*Mul.make_args(factored(expr)))
