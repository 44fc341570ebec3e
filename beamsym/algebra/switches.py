"""Functions that switch formula, such as |x - a|: where they do, and the formula in force."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import combinations

from sympy import (
    Abs,
    Dummy,
    Expr,
    Heaviside,
    Max,
    Min,
    Mod,
    Mul,
    Piecewise,
    Poly,
    Rational,
    S,
    acos,
    asin,
    atan,
    ceiling,
    cos,
    cosh,
    exp,
    expand,
    factor,
    floor,
    frac,
    log,
    pi,
    preorder_traversal,
    sign,
    sin,
    sinh,
    tan,
)
from sympy.core.relational import Relational

from beamsym.algebra.numeric import Point, evaluate, precise, sign_of
from beamsym.algebra.rational import factored
from beamsym.algebra.roots import constant_roots, radicals
from beamsym.errors import InputError
from beamsym.notation.symbols import x

_SWITCHES = (Abs, sign, Heaviside, Max, Min, Piecewise, floor)
_along = Dummy("x", positive=True)
_MOST_LEVELS = 200
_SCANS = 8  # of a function that cannot be inverted, each over an equal part of the stretch


def has_switch(value: Expr) -> bool:
    return any(switch.has(x) for switch in value.atoms(*_SWITCHES))


def first_switch(value: Expr) -> Expr | None:
    """The outermost switch that does not wait on another."""
    for part in preorder_traversal(value):
        if isinstance(part, _SWITCHES) and part.has(x) and not any(map(has_switch, triggers(part))):
            return part
    return None


def triggers(switch: Expr) -> list[Expr]:
    """It switches where one of these changes sign or, for `floor`, passes a whole number."""
    if isinstance(switch, Piecewise):
        tests = (test for piece in switch.args for test in piece.cond.atoms(Relational))
        return sorted({test.lhs - test.rhs for test in tests}, key=str)
    if isinstance(switch, Max | Min):
        return [first - second for first, second in combinations(switch.args, 2)]
    return [switch.args[0]]


def in_force(switch: Expr, height: Callable[[Expr], Decimal]) -> Expr:
    """Its formula over a stretch where it does not switch; `height` evaluates there."""
    if isinstance(switch, Piecewise):
        for formula, condition in switch.args:
            tests = condition.atoms(Relational)
            truths = {test: test.func(sign_of(height(test.lhs - test.rhs)), 0) for test in tests}
            if (holds := condition.xreplace(truths)) == S.true:
                return formula
            if holds != S.false:
                raise InputError(f"cannot read the condition {condition}; use inequalities in x")
        raise InputError("no case of the Piecewise holds on part of it; end it with (0, True)")
    if isinstance(switch, Max | Min):
        best, *others = switch.args
        for other in others:
            best = other if (height(other - best) > 0) == isinstance(switch, Max) else best
        return best
    inside = switch.args[0]
    if isinstance(switch, floor):
        return S(math.floor(height(inside)))
    sense = sign_of(height(inside))
    if isinstance(switch, Abs):
        return -inside if sense < 0 else inside
    return switch.func(sense, *switch.args[1:])


def exposed(value: Expr) -> Expr:
    """The same value with every hidden switch written as one: √(x² - 6x + 9) is |x - 3|."""
    if not value.has(x) or value.is_polynomial(x):
        return value
    return value.replace(lambda part: part.is_Pow or part.is_Function, _as_switch)


def _as_switch(part: Expr) -> Expr:
    if not part.has(x):
        return part
    inside = part.args[0]
    if part.is_Pow:
        return part if part.exp.is_integer or part.exp.has(x) else _root(part)
    if isinstance(part, ceiling):
        return -floor(-inside)
    if isinstance(part, Mod | frac):
        period = part.args[1] if part.args[1:] else S.One
        return inside - period * floor(inside / period)
    if isinstance(part, atan) and isinstance(inside, tan):
        return _wrapped(inside.args[0], pi)
    if isinstance(part, asin | acos) and isinstance(inside, sin | cos):
        angle = Abs(_wrapped(inside.args[0] - pi / 2 * int(isinstance(inside, sin)), 2 * pi))
        return angle if isinstance(part, acos) else pi / 2 - angle
    return part


def _wrapped(angle: Expr, period: Expr) -> Expr:
    return angle - period * floor((angle / period).expand() + S.Half)


def _root(power: Expr) -> Expr:
    """With each square factor taken out as a size."""
    for radicand in _spellings(power.base):
        factors = [part.as_base_exp() for part in Mul.make_args(factored(radicand))]
        squares = [(base, n) for base, n in factors if base.has(x) and n.is_even]
        rest = Mul(*(base**n for base, n in factors if (base, n) not in squares))
        if squares and (radicand == power.base or not rest.has(x)):
            sizes = (Abs(base) ** (n * power.exp) for base, n in squares)
            return Mul(*sizes) * rest**power.exp
    return power


def _spellings(radicand: Expr) -> Iterator[Expr]:
    """Itself, and the forms in which 1 - cos²u, 1 + cos u and their like are squares."""
    yield radicand
    for wave in sorted(radicand.atoms(sin, cos, sinh, cosh), key=str):
        angle = wave.args[0]
        if isinstance(wave, sin | cos):
            other = sin(angle) if isinstance(wave, cos) else cos(angle)
            half = angle / 2 - pi / 4 * int(isinstance(wave, sin))
            square, halved = 1 - other**2, [1 - 2 * sin(half) ** 2, 2 * cos(half) ** 2 - 1]
        elif isinstance(wave, cosh):
            square = 1 + sinh(angle) ** 2
            halved = [1 + 2 * sinh(angle / 2) ** 2, 2 * cosh(angle / 2) ** 2 - 1]
        else:
            square, halved = cosh(angle) ** 2 - 1, []
        yield radicand.xreplace({wave**2: square})
        yield from (radicand.xreplace({wave: form}) for form in halved)


class NoFormulaError(Exception):
    """The places may exist, but cannot be written down."""


@dataclass(frozen=True)
class Zeros:
    """Every place where a function of x changes sign within a stretch, as a formula.

    `sign` settles the sign of anything free of x, and `point` has values that agree with it.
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
