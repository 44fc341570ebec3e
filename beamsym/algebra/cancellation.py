"""How many digits a formula loses in floating point.

That of a taper from h₁ to h₂ divides a difference of nearly equal terms by a power of h₁ − h₂.
"""

from __future__ import annotations

from functools import cache, partial

from sympy import Abs, Add, Expr, Mul, S, log, sift

EPSILON = 2.0**-53
# With each value that shapes a curve moved by a few parts in 10¹⁵, no two are equal, and this many
# digits outlast a twelfth power of their difference.
NUDGED_DIGIT, MANY_DIGITS = 15, 200

_size = partial(Abs, evaluate=False)


def error_bound(formula: Expr) -> Expr:
    """The rounding error of working it out, to first order and in units of EPSILON."""

    @cache
    def carried(part: Expr) -> Expr:
        if part.is_Atom or (part.is_Pow and all(factor.is_Atom for factor in part.args)):
            return S.Zero
        if part.is_Add:
            return Add(*(whole(term) for term in part.args if not term.is_Atom))
        if part.is_Mul:
            exact, rounded = sift(part.args, lambda factor: carried(factor) == 0, binary=True)
            shares = (
                whole(factor) * Mul(*(_size(other) for other in rounded if other is not factor))
                for factor in rounded
            )
            return _size(Mul(*exact)) * Add(*shares)
        if part.is_Pow:
            base, power = part.args
            by_power = S.Zero if power.is_Atom else _size(part * log(base)) * whole(power)
            return _size(power * base ** (power - 1)) * whole(base) + by_power
        if isinstance(part, Abs):
            return carried(part.args[0])
        if part.is_Function and len(part.args) == 1:
            return _size(part.fdiff()) * whole(part.args[0])
        return S.Zero

    def whole(part: Expr) -> Expr:
        return _size(part) + carried(part)

    return whole(formula)
