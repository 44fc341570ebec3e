"""Every place where a function of x changes sign within a stretch, as a formula."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal

from sympy import (
    Dummy,
    Expr,
    Mul,
    Poly,
    Rational,
    S,
    acos,
    asin,
    atan,
    cos,
    exp,
    expand,
    factor,
    log,
    pi,
    sin,
    tan,
)

from beamsym.algebra.numeric import Point, evaluate, precise
from beamsym.algebra.rational import factored
from beamsym.algebra.roots import constant_roots, radicals
from beamsym.notation.symbols import x

_along = Dummy("x", positive=True)
_MOST_LEVELS = 200
_SCANS = 8  # of a function that cannot be inverted, each over an equal part of the stretch


class NoFormulaError(Exception):
    """The places may exist, but cannot be written down."""


@dataclass(frozen=True)
class Zeros:
    """`sign` settles the sign of anything free of x, and `point` has values that agree with it.

    The places that are yielded include some beyond the stretch; the caller sorts them out.
    """

    start: Expr
    end: Expr
    sign: Callable[[Expr], int]
    point: Point

    @precise
    def height(self, function: Expr, share: Decimal) -> Decimal:
        start, end = (evaluate(at, self.point) for at in (self.start, self.end))
        return evaluate(function, {**self.point, x: start + (end - start) * share})

    def of(self, function: Expr) -> Iterator[Expr]:
        for part in Mul.make_args(factored(function)):
            base, power = part.as_base_exp()
            if not power.is_odd or part.xreplace({x: _along}).is_nonnegative:
                continue
            if base.has(x):
                yield from self._of_factor(base)
            else:
                self.sign(base)

    def whole_numbers(self, function: Expr) -> Iterator[Expr]:
        """Where it is a whole number. One level more on each side shows that no others are met."""
        heights = [self.height(function, Decimal(k) / 16) for k in range(17)]
        levels = range(math.ceil(min(heights)) - 1, math.floor(max(heights)) + 2)
        if levels.stop - levels.start > _MOST_LEVELS:
            raise NoFormulaError
        for level in levels:
            yield from self.of(function - level)

    def _of_factor(self, function: Expr) -> Iterator[Expr]:
        if function.is_polynomial(x) and (polynomial := Poly(function, x)).degree() <= 2:
            return self._of_quadratic(*(polynomial.nth(n) for n in (2, 1, 0)))
        offset, varying = function.as_independent(x, as_Add=True)
        size, shape = factored(varying).as_independent(x, as_Add=False)
        if shape.is_Pow or isinstance(shape, exp | log | sin | cos | tan):
            self.sign(size)
            return self._inverted(shape, -offset / size)
        for wave in function.atoms(sin):
            angle = wave.args[0]
            along, across = function.coeff(wave), function.coeff(cos(angle))
            rest = expand(function - along * wave - across * cos(angle))
            if rest == 0 and not (along.has(x) or across.has(x)) and self.sign(along):
                return self.whole_numbers((angle + atan(across / along)) / pi)
        return self._scanned(function)

    def _of_quadratic(self, a: Expr, b: Expr, c: Expr) -> Iterator[Expr]:
        if a == 0 or not self.sign(a):
            yield from [factor(-c / b)] if self.sign(b) else ()
        elif self.sign(b**2 - 4 * a * c) > 0:
            places = radicals((a, b, c))
            assert places
            yield from places

    def _inverted(self, shape: Expr, level: Expr) -> Iterator[Expr]:
        inside = shape.args[0]
        if isinstance(shape, log):
            yield from self.of(inside - exp(level))
        elif isinstance(shape, tan):
            for angle in (atan(level), pi / 2):
                yield from self.whole_numbers((inside - angle) / pi)
        elif isinstance(shape, sin | cos):
            if self.sign(1 - level) > 0 and self.sign(1 + level) > 0:
                first = asin(level) if isinstance(shape, sin) else acos(level)
                for angle in (first, pi - first if isinstance(shape, sin) else -first):
                    yield from self.whole_numbers((inside - angle) / (2 * pi))
        else:
            base, power = shape.as_base_exp()
            yield from self._of_power(base, power, level)

    def _of_power(self, base: Expr, power: Expr, level: Expr) -> Iterator[Expr]:
        sense = self.sign(level)
        if power.has(x):
            if not base.is_positive or base.has(x):
                raise NoFormulaError
            yield from self.of(power * log(base) - log(level)) if sense > 0 else ()
            return
        if power.is_odd or sense > 0:
            for way in (1, -1) if power.is_even else (sense,):
                yield from self.of(base - way * (sense * level) ** (1 / power))

    def _scanned(self, function: Expr) -> Iterator[Expr]:
        """With no symbol left but the scale, a search finds the places that are plain shares."""
        length = self.end - self.start
        scaled = function.xreplace({x: self.start + length * x})
        scaled = scaled.replace(lambda f: f.is_Function, lambda f: f.func(*map(factored, f.args)))
        size, shape = factored(scaled).as_independent(x, as_Add=False)
        if shape.free_symbols - {x}:
            raise NoFormulaError
        self.sign(size)
        for k in range(_SCANS):
            # They overlap, so that a root on a border is within one of them.
            ends = Rational(k, _SCANS), min(Rational(8 * k + 9, 8 * _SCANS), S.One)
            for share in constant_roots(shape, *ends):
                if not share.is_Rational:
                    raise NoFormulaError
                yield self.start + length * share
