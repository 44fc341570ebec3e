"""Integrals over a cubic with no rational root, such as the I of a tapered I-section or box."""

from __future__ import annotations

from sympy import CRootOf, Expr, Mul, Poly, S, Symbol, atan, log, sqrt

from beamsym.algebra.constant import Constant
from beamsym.algebra.numeric import Point, sign_at
from beamsym.algebra.rational import factored
from beamsym.notation.symbols import x

_z = Symbol("z", real=True)


def integral_over_cubic(shape: Expr, point: Point) -> Expr | None:
    """By partial fractions about the cubic's exact real roots; None for any other shape.

    The cubic may hold one length, as in x³ + L²x + L³.
    """
    scale, *others = shape.free_symbols - {x} or {S.One}
    if others or not shape.is_rational_function(x):
        return None
    size, scaled = shape.xreplace({x: x * scale}).factor().as_independent(x, as_Add=False)
    above, below = (Poly(part.xreplace({x: _z}), _z) for part in scaled.as_numer_denom())
    if scaled.free_symbols != {x} or not (below.domain.is_ZZ and above.domain.is_ZZ):
        return None
    if below.degree() != 3 or above.degree() > 2 or not below.is_irreducible:
        return None
    place = x / scale
    roots = [CRootOf(below, k) for k in range(below.count_roots())]
    residues = [above.as_expr(root) / below.diff().as_expr(root) for root in roots]
    total = sum(
        Constant(residue) * log(sign_at(place - root, point) * (place - Constant(root)))
        for root, residue in zip(roots, residues, strict=True)
    )
    if len(roots) == 1:
        # What is left is (rate·z + offset)/((z - centre)² + spread²).
        (root,), (residue,) = roots, residues
        _, second, first, _ = below.monic().all_coeffs()
        top, middle = (above.nth(k) / below.LC() for k in (2, 1))
        centre = -(second + root) / 2
        spread = sqrt(first - 2 * centre * root - centre**2)
        rate = top - residue
        offset = middle + 2 * centre * residue + rate * root
        reach = (place - Constant(centre)) / Constant(spread)
        total += Constant(rate / 2) * log(1 + reach**2)
        total += Constant((offset + rate * centre) / spread) * atan(reach)
    return size * scale * total


def integral_of_logarithm(shape: Expr, point: Point) -> Expr | None:
    """Of the logarithm of a quadratic with no real root, which the first integral leaves."""
    if not isinstance(shape, log) or not shape.args[0].is_polynomial(x):
        return None
    quadratic = Poly(shape.args[0], x)
    if quadratic.degree() != 2 or not shape.has(Constant):
        return None
    a, b, c = quadratic.all_coeffs()
    scale = Mul(*shape.free_symbols - {x})
    centre = Constant(factored(-b / (2 * a) / scale)) * scale
    square = factored((c / a - (b / (2 * a)) ** 2) / scale**2)
    if sign_at(square, point) <= 0:
        return None
    spread = Constant(sqrt(square)) * scale
    return (x - centre) * shape - 2 * x + 2 * spread * atan((x - centre) / spread)
