"""Functions that switch from one formula to another, such as |x - a|, and the formula in force."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import combinations

from sympy import (
    Abs,
    Expr,
    Heaviside,
    Max,
    Min,
    Mod,
    Mul,
    Piecewise,
    S,
    acos,
    asin,
    atan,
    ceiling,
    cos,
    cosh,
    floor,
    frac,
    pi,
    preorder_traversal,
    sign,
    sin,
    sinh,
    tan,
)
from sympy.core.relational import Relational

from beamsym.algebra.numeric import sign_of
from beamsym.algebra.rational import factored
from beamsym.errors import InputError
from beamsym.notation.symbols import x

_SWITCHES = (Abs, sign, Heaviside, Max, Min, Piecewise, floor)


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
