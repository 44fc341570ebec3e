"""The forces and couples on part of a beam, with distributed loads as their resultants."""

from __future__ import annotations

from dataclasses import dataclass

from sympy import Expr, Integral, Rational, S, expand

from beamsym.algebra.numeric import evaluate, sign_at
from beamsym.algebra.written import times
from beamsym.methods.shared.terms import factors_of, product
from beamsym.model.layout import Layout
from beamsym.model.parts import Distributed
from beamsym.notation.symbols import x


@dataclass(frozen=True)
class Push:
    """An upward force at a position: `size` times any `factors`, kept apart for writing."""

    size: Expr
    at: Expr
    factors: tuple[Expr, ...] = ()

    def written(self, sign: int = 1, arm: Expr = S.One) -> Expr:
        """The force times an arm."""
        if abs(self.size) == S.Half and len(self.factors) == 1:  # 0.5 high, and no triangle
            return times(*factors_of(product(sign * self.size, *self.factors)), arm)
        return product(sign * self.size, *self.factors, arm)

    def force(self) -> Expr:
        return self.written()

    def moment(self, about: Expr, layout: Layout) -> Expr:
        """Counter-clockwise, written with a positive arm."""
        arm = expand(self.at - about)
        side = sign_at(arm, layout.sample) or 1
        return self.written(side, layout.tidy(side * arm))


@dataclass(frozen=True)
class Turn:
    """A counter-clockwise couple."""

    size: Expr
    at: Expr

    def force(self) -> Expr:
        return S.Zero

    def moment(self, about: Expr, layout: Layout) -> Expr:
        return self.size


@dataclass(frozen=True)
class Spread:
    """A downward load of no simple shape, which has to be integrated."""

    load: Distributed

    def force(self) -> Expr:
        return self._integral(S.One)

    def moment(self, about: Expr, layout: Layout) -> Expr:
        return self._integral(x - about)

    def _integral(self, arm: Expr) -> Expr:
        load = self.load
        return times(-1, Integral(times(load.value, arm), (x, load.start, load.end)))


Action = Push | Turn | Spread


def is_straight(value: Expr) -> bool:
    return bool(value.is_polynomial(x)) and not expand(value.diff(x)).has(x)


def resultants(load: Distributed, layout: Layout) -> list[Push | Spread]:
    """A rectangle and a triangle, each at its centroid, or else the load itself."""
    if not is_straight(load.value):
        return [Spread(load)]
    tidy, reach = layout.tidy, load.end - load.start
    ends = [(expand(load.value.xreplace({x: at})), at) for at in (load.start, load.end)]
    (low, foot), (high, peak) = sorted(ends, key=lambda end: abs(evaluate(end[0], layout.sample)))
    found: list[Push | Spread] = []
    if low != 0:
        found.append(Push(-tidy(low), (load.start + load.end) / 2, (tidy(reach),)))
    if rise := tidy(expand(high - low)):
        sign = -1 if rise.could_extract_minus_sign() and not rise.is_Add else 1
        found.append(Push(Rational(-sign, 2), (foot + 2 * peak) / 3, (sign * rise, tidy(reach))))
    return found
