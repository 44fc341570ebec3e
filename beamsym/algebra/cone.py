"""The region where linear inequalities between positive symbols hold, as its edge rays.

Every point of the region is a positive mix of the rays. So the rays settle the sign of a
linear form, prove polynomials positive, and give sample points, all without a search.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from sympy import Add, Expr, S

from beamsym.algebra.numeric import evaluate

# Coefficients by symbol; the constant term is under the key 1.
Form = dict[Expr, Fraction]


def linear_form(expr: Expr) -> Form | None:
    """The coefficients of an expression, or None where it is not linear."""
    form: Form = {}
    for term in Add.make_args(expr):
        number, name = term.as_coeff_Mul()
        if name != 1 and not name.is_Symbol:
            number, name = term.as_independent(*term.free_symbols, as_Add=False)
            if name != 1 and not name.is_Symbol:
                return None
        size = Fraction(number.p, number.q) if number.is_Rational else Fraction(evaluate(number))
        form[name] = form.get(name, Fraction(0)) + size
    return form


@dataclass(frozen=True)
class Ray:
    direction: Form
    on: frozenset[Expr]  # the boundaries this ray lies in

    def height(self, form: Form) -> Fraction:
        return sum((form.get(s, 0) * size for s, size in self.direction.items()), Fraction(0))


@lru_cache(maxsize=512)
def edge_rays(positives: tuple[Expr, ...]) -> tuple[Ray, ...]:
    """The rays of the region where each linear expression is positive (double description)."""
    axes = sorted({S.One}.union(*(p.free_symbols for p in positives)), key=str)
    rays = [Ray({axis: Fraction(1)}, frozenset(axes) - {axis}) for axis in axes]
    for positive in positives:
        form = linear_form(positive)
        assert form is not None
        heights = [(ray, ray.height(form)) for ray in rays]
        crossings = [
            _crossing(above, up, below, down, positive)
            for above, up in heights
            for below, down in heights
            if up > 0 > down and sum(above.on & below.on <= ray.on for ray in rays) == 2
        ]
        kept = [Ray(r.direction, r.on if h else r.on | {positive}) for r, h in heights if h >= 0]
        rays = kept + crossings
    return tuple(rays)


def _crossing(above: Ray, up: Fraction, below: Ray, down: Fraction, boundary: Expr) -> Ray:
    mix = {
        axis: up * below.direction.get(axis, 0) - down * above.direction.get(axis, 0)
        for axis in {**above.direction, **below.direction}
    }
    scale = mix.get(S.One) or max(mix.values())
    return Ray({s: size / scale for s, size in mix.items()}, above.on & below.on | {boundary})
