"""Integrals of a power of x times a power, an exponential or a sine of a quadratic."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from math import comb

from sympy import (
    Add,
    Expr,
    Mul,
    Poly,
    S,
    acosh,
    asin,
    asinh,
    atan,
    cos,
    erf,
    erfi,
    exp,
    expand,
    fresnelc,
    fresnels,
    log,
    pi,
    sin,
    sqrt,
)

from beamsym.algebra.numeric import Point, sign_at
from beamsym.algebra.rational import factored
from beamsym.notation.symbols import x


@dataclass(frozen=True)
class _Quadratic:
    """a·t² + d, where t = x - centre."""

    whole: Expr
    a: Expr
    centre: Expr
    d: Expr
    point: Point

    @property
    def t(self) -> Expr:
        return x - self.centre

    def sign(self, value: Expr) -> int:
        return sign_at(value, self.point)

    def root(self, value: Expr) -> Expr:
        """Of its size, with squares taken out."""
        parts = [part.as_base_exp() for part in Mul.make_args(factored(value))]
        return Mul(*((self.sign(base) * base) ** (power * S.Half) for base, power in parts))

    def times(self, polynomial: Expr, moment: Callable[[int], Expr]) -> Expr:
        """The integral of polynomial·f, given that of tᵏ·f for each k."""
        terms = Poly(expand(polynomial.xreplace({x: x + self.centre})), x).terms()
        return Add(*(size * moment(k) for (k,), size in terms))

    def raised(self, n: Expr) -> Expr:
        return expand(self.whole ** (n // 1)) * self.whole ** (n % 1) if n > 0 else self.whole**n

    def of_power(self, k: int, n: Expr) -> Expr:
        """The integral of tᵏ times its n-th power."""
        half, odd = divmod(k, 2)
        rule = self._odd if odd else self._even
        terms = (comb(half, j) * (-self.d) ** (half - j) * rule(n + j) for j in range(half + 1))
        return Add(*terms) / self.a**half

    def _odd(self, n: Expr) -> Expr:
        if n == -1:
            return log(self.sign(self.whole) * self.whole) / (2 * self.a)
        return self.raised(n + 1) / (2 * self.a * (n + 1))

    def _even(self, n: Expr) -> Expr:
        a, d, t = self.a, self.d, self.t
        if n >= 0:
            return (t * self.raised(n) + (n and 2 * n * d * self._even(n - 1))) / (2 * n + 1)
        if n < -1:
            return ((2 * n + 3) * self._even(n + 1) - t * self.raised(n + 1)) / (2 * (n + 1) * d)
        spread = self.root(d / a)
        reach = expand(t / spread)
        if n == -1 and self.sign(a * d) > 0:
            return atan(reach) / (a * spread)
        if n == -1:
            first, second = (log(self.sign(gap) * gap) for gap in (reach - 1, reach + 1))
            return (first - second) / (2 * a * spread)
        if self.sign(d) > 0:
            return (asinh if self.sign(a) > 0 else asin)(reach) / self.root(a)
        return self.sign(t) * acosh(self.sign(t) * reach) / self.root(a)

    def of_function(self, k: int, function: type[Expr]) -> Expr:
        """The integral of tᵏ times its exponential, sine or cosine."""
        if k:
            sense, primitive = {exp: (1, exp), sin: (-1, cos), cos: (1, sin)}[function]
            rest = (k - 1) * self.of_function(k - 2, primitive) if k > 1 else 0
            return sense * (self.t ** (k - 1) * primitive(self.whole) - rest) / (2 * self.a)
        rate, sense = self.root(self.a), self.sign(self.a)
        if function is exp:
            bell = (erfi if sense > 0 else erf)(expand(rate * self.t))
            return exp(self.d) * sqrt(pi) * bell / (2 * rate)
        rate *= sqrt(2 / pi)
        even, odd = (fresnel(expand(rate * self.t)) / rate for fresnel in (fresnelc, fresnels))
        if function is cos:
            return cos(self.d) * even - sense * sin(self.d) * odd
        return sin(self.d) * even + sense * cos(self.d) * odd


def integral_of_quadratic(shape: Expr, point: Point) -> Expr | None:
    """None for a shape of any other kind."""
    factors = Mul.make_args(shape)
    polynomial = Mul(*(part for part in factors if part.is_polynomial(x)))
    rest = Mul(*(part for part in factors if not part.is_polynomial(x)))
    if rest.is_Mul and all(isinstance(part, exp) for part in rest.args):
        rest = exp(Add(*(part.args[0] for part in rest.args)))
    is_power = rest.is_Pow and (2 * rest.exp).is_Integer
    if not (is_power or isinstance(rest, exp | sin | cos)):
        return None
    inside = rest.args[0]
    if not inside.is_polynomial(x) or Poly(inside, x).degree() != 2:
        return None
    a, b, c = Poly(inside, x).all_coeffs()
    quadratic = _Quadratic(
        inside, factored(a), factored(-b / (2 * a)), factored(c - b**2 / (4 * a)), point
    )
    if not quadratic.sign(quadratic.a) or (is_power and not quadratic.sign(quadratic.d)):
        return None
    if is_power:
        return quadratic.times(polynomial, lambda k: quadratic.of_power(k, rest.exp))
    return quadratic.times(polynomial, lambda k: quadratic.of_function(k, rest.func))
