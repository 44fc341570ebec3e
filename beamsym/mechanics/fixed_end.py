"""Standard results for one span of constant EI, all derived from a simple span's moments.

End moments and rotations are clockwise, as (left, right). Lengths are shares of the span.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

from sympy import Expr, Matrix, Poly, S, factor

from beamsym.algebra.written import Label
from beamsym.mechanics.areas import XI, Shape, integral
from beamsym.notation.quantities import Side

NEAR, FAR, SPAN, SIZE = (Label(name) for name in ("a", "b", "L", "P"))

# The sagging moment along a simple span under a unit moment at each end.
_UNIT_MOMENTS = (1 - XI, -XI)
_INTENSITIES: dict[Side | None, Expr] = {None: S.One, "left": 1 - NEAR, "right": NEAR}


def _simple_moments() -> tuple[Expr, Expr]:
    """The moment at XI, to the left and to the right of a unit load at NEAR."""
    return (1 - NEAR) * XI, NEAR * (1 - XI)


@cache
def _stiffness() -> Matrix:
    """The end moments for unit end rotations: the inverse of the flexibilities."""
    return Matrix([[integral(m * n, XI) for n in _UNIT_MOMENTS] for m in _UNIT_MOMENTS]).inv()


@dataclass(frozen=True)
class Stiffness:
    """Multiples of EI/L: the moments that turning one end takes there and at the other."""

    near: Expr
    far: Expr

    @property
    def carry_over(self) -> Expr:
        return self.far / self.near

    @property
    def propped(self) -> Expr:
        """At the end that turns, when the other is free to turn too."""
        return self.near - self.far * self.carry_over

    @property
    def mirrored(self) -> Expr:
        """At either end, when the two turn equally and oppositely."""
        return self.near - self.far

    @property
    def sway(self) -> Expr:
        """At either end, when the chord turns and the ends do not."""
        return self.near + self.far


def stiffness() -> Stiffness:
    return Stiffness(*_stiffness().row(0))


@cache
def _unit_fixing() -> dict[Side, Expr]:
    """The moments that turn the ends of a simple span back to level, for a unit load at NEAR."""
    before, after = _simple_moments()
    turns = [
        integral(before * m, XI, upper=NEAR) + integral(after * m, XI, lower=NEAR)
        for m in _UNIT_MOMENTS
    ]
    left, right = -_stiffness() * Matrix(turns)
    return {"left": left, "right": right}


def _in_lengths(share: Expr, power: int) -> Expr:
    """A polynomial in the share NEAR, as a formula in the distances from the two ends."""
    number, factors = Poly(share, NEAR).factor_list()
    formula = number * SPAN**power
    for part, count in factors:
        at_left, at_right = part.eval(0), part.eval(1)
        formula *= (factor(at_left * FAR + at_right * NEAR) / SPAN) ** count
    return formula


@cache
def fixing_by_force(side: Side) -> Expr:
    """The fixed-end moment for a downward force SIZE, NEAR from the left and FAR from the right."""
    return SIZE * _in_lengths(_unit_fixing()[side], 1)


@cache
def fixing_by_couple(side: Side) -> Expr:
    """Likewise for a counter-clockwise couple: two opposite forces drawn together."""
    return SIZE * _in_lengths(-_unit_fixing()[side].diff(NEAR), 0)


@cache
def fixing_by_layer(peak: Side | None, side: Side) -> Expr:
    """Likewise for a uniform or triangular load of height SIZE over the whole span."""
    return SIZE * SPAN**2 * integral(_INTENSITIES[peak] * _unit_fixing()[side], NEAR)


@cache
def bulge(peak: Side | None) -> Shape:
    """A simple span's moment diagram under a unit uniform or triangular load."""
    before, after = (_INTENSITIES[peak] * moment for moment in _simple_moments())
    curve = integral(after, NEAR, upper=XI) + integral(before, NEAR, lower=XI)
    return Shape("cubic" if peak else "parabola", curve, S.Half)
