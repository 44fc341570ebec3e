"""Answers in a form that SymPy alone can read back from text.

SymPy refuses to compare a number that is complex or undefined, and multiplies out a Piecewise that
stands in a condition. So these formulas are real for all values, and choose by steps.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache

from sympy import (
    Abs,
    Expr,
    Float,
    Heaviside,
    Lambda,
    Max,
    Min,
    Mul,
    Piecewise,
    S,
    Symbol,
    Tuple,
    atan2,
    cbrt,
    cos,
    default_sort_key,
    pi,
    sign,
    sqrt,
)
from sympy.printing.str import StrPrinter

from beamsym.algebra.along import root_is_alone
from beamsym.algebra.facts import Facts
from beamsym.algebra.numeric import evaluate
from beamsym.algebra.rational import factored
from beamsym.algebra.roots import AtRoot, RootBetween
from beamsym.algebra.sign_changes import coefficients_of
from beamsym.notation.symbols import x


class _Printer(StrPrinter):
    def _print_Exp1(self, _: Expr) -> str:
        return "exp(1)"  # SymPy's own name for it is E, which here is the modulus


def sympy_text(expr: Expr) -> str:
    return str(_Printer().doprint(expr))


def portable_text(whole: Expr, facts: Facts, swaps: Mapping[Expr, Expr]) -> str:
    """Each named root becomes 30 digits or, up to a cubic in symbols, a formula.

    `swaps` are the symbols' names in the text.
    """
    formulas = _Formulas(facts)

    def text(part: Expr) -> str:
        part = swapped(part, {held: held.args[0](held.args[1]) for held in part.atoms(AtRoot)})
        roots = sorted(part.atoms(RootBetween), key=default_sort_key)
        written = {root: swapped(formulas.of(root), swaps) for root in roots}
        # A long formula is written once, as the argument of a Lambda, which SymPy applies.
        long = [root for root in roots if written[root].has(Max)]
        names = [Symbol(f"x__{count}") for count, _ in enumerate(long, 1)]
        named = dict(zip(long, names, strict=True))
        body = sympy_text(swapped(part, {**swaps, **written, **named}))
        arguments = ", ".join(sympy_text(written[root]) for root in long)
        return f"Lambda({tuple(names)}, {body})({arguments})" if long else body

    if isinstance(whole, Tuple):
        return f"[{', '.join(map(text, whole))}]"
    if isinstance(whole, Piecewise):
        return f"Piecewise({', '.join(f'({text(v)}, {text(c)})' for v, c in whole.args)})"
    return text(whole)


def swapped(expr: Expr, swaps: Mapping[Expr, Expr]) -> Expr:
    """As `xreplace`, but with no attempt to settle a comparison, which is slow."""
    if expr in swaps or not expr.args or not expr.has(*swaps):
        return swaps.get(expr, expr)
    parts = (swapped(part, swaps) for part in expr.args)
    is_slow = expr.is_Relational or isinstance(expr, Abs | Max | Min | Heaviside | sign | Piecewise)
    return expr.func(*parts, evaluate=False) if is_slow else expr.func(*parts)


def real_everywhere(value: Expr, facts: Facts) -> Expr:
    """The same wherever it is real, by taking the size of what may be negative under a root."""
    if isinstance(value, RootBetween) or not value.args or not value.free_symbols:
        return value
    parts = [real_everywhere(part, facts) for part in value.args]
    if value.is_Pow and not value.exp.is_Integer and facts.strict_sign(value.base) != 1:
        parts[0] = Abs(parts[0], evaluate=False)
    return value if parts == list(value.args) else value.func(*parts)


class _Formulas:
    def __init__(self, facts: Facts) -> None:
        self._facts, self._sign = facts, facts.strict_sign
        self.of = cache(self._of)

    def _of(self, root: RootBetween) -> Expr:
        if root.is_number:
            return Float(str(evaluate(root)), 30)
        sizes = (coefficients_of(root.equation) if root.way else None) or ()
        lower, upper = root.args[1:3]
        if len(sizes) == 5 and sizes[1] == sizes[3] == 0:
            place = sqrt(Abs(self._quadratic(sizes[::2], root.way), evaluate=False))
        elif len(sizes) == 4:
            place = self._cubic(sizes, root.way, root.args[3], lower)
        elif len(sizes) == 3:
            place = self._quadratic(sizes, root.way)
        elif len(sizes) == 2:
            place = -sizes[1] / self._nonzero(sizes[0])
        else:
            return self._named(root)
        return Max(lower, Min(upper, place, evaluate=False), evaluate=False)

    def _named(self, root: RootBetween) -> Expr:
        function, *others = root.args
        if any(name.name == "z" for name in root.free_symbols):
            function = Lambda(Symbol("x"), function(Symbol("x")))
        if root.way:
            ends = [self._sign(root.equation.xreplace({x: end})) for end in others[:2]]
            if ends == [-root.way, root.way] and root_is_alone(root, self._facts):
                others.pop()  # it is always there, and the only one
        return root.func(function, *others)

    def _step(self, value: Expr, at_zero: int) -> Expr:
        known = self._sign(value)
        if known is None:
            return Heaviside(factored(value), at_zero, evaluate=False)
        return S(int(known > 0) if known else at_zero)

    def _is_zero(self, value: Expr) -> Expr:
        return S.Zero if self._sign(value) else 1 - sign(value, evaluate=False) ** 2

    def _nonzero(self, value: Expr) -> Expr:
        return value + self._is_zero(value)

    def _size(self, value: Expr) -> Expr:
        known = self._sign(value)
        return Abs(factored(value), evaluate=False) if known is None else known * factored(value)

    def _quadratic(self, sizes: Sequence[Expr], way: int) -> Expr:
        """By whichever of its two formulas adds terms of one sign, so that a may be zero."""
        a, b, c = sizes
        reach, turned = way * sqrt(self._size(b**2 - 4 * a * c)), self._step(way * b, 1)
        above = turned * 2 * c + (1 - turned) * (reach - b)
        below = turned * (-b - reach) + (1 - turned) * 2 * a
        return above / (below + 1 - sign(below, evaluate=False) ** 2)

    def _cubic(self, sizes: Sequence[Expr], way: int, index: int, lower: Expr) -> Expr:
        """In cosines where it has three real roots, and by Cardano's formula where it has one."""
        lead = self._nonzero(sizes[0])
        b, c, d = (size / lead for size in sizes[1:])
        centre, square = factored(-b / 3), factored((b**2 - 3 * c) / 9)
        lift = factored(-(2 * b**3 - 9 * b * c + 27 * d) / 54)
        excess = factored(lift**2 - square**3)
        single, reach = self._step(excess, 1), sqrt(self._size(excess))
        cube = cbrt(self._size(lift) + reach)
        alone = sign(lift, evaluate=False) * (cube + square / (cube + self._is_zero(lift)))
        # The middle root crosses against the leading coefficient; the outer two cross with it.
        monic = x**3 + b * x**2 + c * x + d
        ahead = (((-1) ** (n + 1) * monic.diff(x, n)).xreplace({x: lower}) for n in range(3))
        first = S.Zero if index else Mul(*(self._step(height, 0) for height in ahead))
        rank = 1 + self._step(way * sizes[0], 0) * (1 - 2 * first)
        angle = (atan2(reach + single, lift, evaluate=False) + 2 * pi * (rank + 1)) / 3
        among = 2 * sqrt(self._size(square)) * cos(angle, evaluate=False)
        place = centre + single * alone + (1 - single) * among
        flat = self._is_zero(sizes[0])
        return place if flat == 0 else (1 - flat) * place + flat * self._quadratic(sizes[1:], way)
