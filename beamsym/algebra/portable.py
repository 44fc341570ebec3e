"""Answers in a form that SymPy alone can read back from text."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, Float, Poly, acos, cos, pi, re, sqrt

from beamsym.algebra.numeric import DIGITS, Point, evaluate
from beamsym.algebra.rational import factored
from beamsym.algebra.roots import RootBetween
from beamsym.notation.symbols import x


def portable(value: Expr, points: Sequence[Point]) -> Expr:
    """With named roots as 30-digit numbers or, for a cubic in symbols, in cosines.

    `points` are values of the symbols for which the value holds. Any other root keeps its name.
    """
    swaps = {
        root: Float(str(evaluate(root)), 30) if root.is_number else _in_cosines(root, points)
        for root in value.atoms(RootBetween)
    }
    return value.xreplace(swaps)


def _in_cosines(root: RootBetween, points: Sequence[Point]) -> Expr:
    try:
        places = [float(evaluate(root, point)) for point in points]
    except (ArithmeticError, KeyError):
        return root
    if not places or not root.equation.is_polynomial(x) or Poly(root.equation, x).degree() != 3:
        return root
    a, b, c, d = Poly(root.equation, x).all_coeffs()
    centre, square = factored(-b / (3 * a)), factored((b**2 - 3 * a * c) / (9 * a**2))
    lift = factored(-(2 * b**3 - 9 * a * b * c + 27 * a**2 * d) / (54 * a**3))
    for turn in range(3 if square != 0 else 0):
        angle = (acos(lift / sqrt(square) ** 3) + 2 * pi * turn) / 3
        formula = centre + 2 * sqrt(square) * cos(angle)
        found = [
            complex(
                formula.xreplace({name: Float(str(v), DIGITS) for name, v in point.items()}).evalf()
            )
            for point in points
        ]
        if all(abs(own - at) < 1e-10 * abs(at) for own, at in zip(found, places, strict=True)):
            # With one real root the formula passes through complex numbers.
            return re(formula, evaluate=False) if any(own.imag for own in found) else formula
    return root
