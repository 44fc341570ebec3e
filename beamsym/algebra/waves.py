"""Integrals of a power of x times exponentials, sines, cosines and their hyperbolic kin."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from sympy import Add, Ci, Ei, Expr, Mul, S, Si, cos, cosh, exp, expand, log, sin, sinh

from beamsym.algebra.numeric import Point, sign_at
from beamsym.algebra.rational import factored
from beamsym.notation.symbols import x

_MOST_WAVES = 400  # once products have become sums


def rate_of(argument: Expr) -> Expr | None:
    """The slope of an expression that is linear in x."""
    rate = expand(argument).diff(x)
    return None if rate.has(x) else factored(rate)


@dataclass(frozen=True)
class _Wave:
    """e^growth (even·cos(angle) + odd·sin(angle)), or the same with cosh and sinh."""

    growth: Expr
    angle: Expr
    even: Expr
    odd: Expr
    hyperbolic: bool

    @property
    def value(self) -> Expr:
        first, second = (cosh, sinh) if self.hyperbolic else (cos, sin)
        return exp(self.growth) * (self.even * first(self.angle) + self.odd * second(self.angle))

    @property
    def rates(self) -> tuple[Expr, Expr]:
        return factored(self.growth.diff(x)), factored(self.angle.diff(x))

    def sized(self, even: Expr, odd: Expr) -> _Wave:
        return _Wave(self.growth, self.angle, even, odd, self.hyperbolic)

    def derivative(self) -> _Wave:
        a, b = self.rates
        turn = b if self.hyperbolic else -b
        return self.sized(a * self.even + b * self.odd, a * self.odd + turn * self.even)

    def integral(self) -> _Wave:
        a, b = self.rates
        turn = b if self.hyperbolic else -b
        below = factored(a**2 - b * turn)
        even, odd = a * self.even - b * self.odd, a * self.odd - turn * self.even
        return self.sized(factored(even / below), factored(odd / below))


def integral_of_waves(shape: Expr, point: Point) -> Expr | None:
    """By parts, once products have become sums. Over a linear divisor it takes Ei, Si and Ci."""
    factors = Mul.make_args(shape)
    power = Mul(*(part for part in factors if part.is_rational_function(x)))
    waves = _as_waves([part for part in factors if not part.is_rational_function(x)])
    base, order = power.as_base_exp() if power != 1 else (x, S.Zero)
    if waves is None or power == shape or (rate := rate_of(base)) is None:
        return None
    total = S.Zero
    for wave in waves:
        if wave.rates == (0, 0):
            logarithm = log(sign_at(base, point) * base)
            term = wave.value * (logarithm if order == -1 else power * base / (order + 1)) / rate
        elif order >= 0:
            term = Add(*_by_parts(power, wave))
        elif (term := _over_a_line(base, int(-order), wave, point)) is None:
            return None
        total += term
    return total


def _by_parts(polynomial: Expr, wave: _Wave) -> Iterator[Expr]:
    while polynomial != 0:
        wave = wave.integral()
        yield polynomial * wave.value
        polynomial = -polynomial.diff(x)


def _over_a_line(line: Expr, order: int, wave: _Wave, point: Point) -> Expr | None:
    rate = line.diff(x)
    if order > 1:
        rest = _over_a_line(line, order - 1, wave.derivative(), point)
        if rest is None:
            return None
        return (rest - wave.value / line ** (order - 1)) / (rate * (order - 1))
    (a, b), reach = wave.rates, line / rate
    growth, phase = expand(wave.growth - a * reach), expand(wave.angle - b * reach)
    if b == 0:
        level = _Wave(growth, phase, wave.even, wave.odd, wave.hyperbolic).value
        return level * Ei(expand(a * reach)) / rate
    if a != 0:
        return None
    angle = expand(b * reach)
    if wave.hyperbolic:
        rising = (wave.even + wave.odd) * exp(growth + phase) * Ei(angle)
        return (rising + (wave.even - wave.odd) * exp(growth - phase) * Ei(-angle)) / (2 * rate)
    even = wave.even * cos(phase) + wave.odd * sin(phase)
    odd = wave.odd * cos(phase) - wave.even * sin(phase)
    return exp(growth) * (even * Ci(sign_at(angle, point) * angle) + odd * Si(angle)) / rate


def _as_waves(factors: list[Expr]) -> list[_Wave] | None:
    """A product as a sum of single waves; None if it has a factor of another kind."""
    growth, turning = S.Zero, list[Expr]()
    for part in factors:
        base, power = part.as_base_exp()
        if base.is_positive and not base.has(x) and rate_of(power) is not None:
            growth += power * log(base)
        elif isinstance(base, sin | cos | sinh | cosh) and power.is_Integer and power > 0:
            if rate_of(base.args[0]) is None:
                return None
            turning += [base] * int(power)
        else:
            return None
    # Beside an exponential or a sine, sinh and cosh become exponentials, whose rates may cancel.
    hyperbolic = growth == 0 and all(isinstance(factor, sinh | cosh) for factor in turning)
    waves = {(expand(growth), S.Zero): (S.One, S.Zero)}
    for factor in turning:
        grown: dict[tuple[Expr, Expr], tuple[Expr, Expr]] = {}
        for (growth, angle), sizes in waves.items():
            for new in _times(_Wave(growth, angle, *sizes, hyperbolic), factor):
                sense = -1 if new.angle.could_extract_minus_sign() else 1
                key = new.growth, sense * new.angle
                even, odd = grown.get(key, (0, 0))
                grown[key] = even + new.even, odd + sense * new.odd
        waves = grown
        if len(waves) > _MOST_WAVES:
            return None
    return [_Wave(*key, *sizes, hyperbolic) for key, sizes in waves.items()]


def _times(wave: _Wave, factor: Expr) -> Iterator[_Wave]:
    """The product, as the waves of the sum and of the difference."""
    angle, even, odd = expand(factor.args[0]), wave.even / 2, wave.odd / 2
    for sense in (1, -1):
        growth, turned = wave.growth, wave.angle + sense * angle
        if isinstance(factor, sinh | cosh) and not wave.hyperbolic:
            size = sense if isinstance(factor, sinh) else 1
            yield _Wave(growth + sense * angle, wave.angle, size * even, size * odd, False)
        elif isinstance(factor, cos | cosh):
            yield _Wave(growth, turned, even, odd, wave.hyperbolic)
        else:
            turn = sense if wave.hyperbolic else -sense
            yield _Wave(growth, turned, turn * odd, sense * even, wave.hyperbolic)
