"""Polynomials as they are set out for integrating by hand."""

from __future__ import annotations

from sympy import Add, Expr, Mul, S, Symbol, factor, factor_terms, fraction

from beamsym.algebra.calculus import multiply_out
from beamsym.algebra.written import Label, Over, raised, terms, times
from beamsym.figures.scene import style_of
from beamsym.mechanics.integrands import by_function
from beamsym.mechanics.series import product
from beamsym.model.layout import Layout, Segment


def is_negative(size: Expr) -> bool:
    """Whether it is written with a minus sign in front."""
    return all(term.as_coeff_Mul()[0] < 0 for term in Add.make_args(size))


def powers_of(
    variable: Symbol, value: Expr, layout: Layout, near: Segment | None = None
) -> dict[int, Expr]:
    """A polynomial's coefficients. Any x in them lies in `near`.

    The powers rise, except that a difference of two terms opens with the positive one.
    """
    sizes: dict[int, list[Expr]] = {}
    for term in Add.make_args(multiply_out(value)):
        size, power = term.as_coeff_exponent(variable)
        sizes.setdefault(int(power), []).append(size)
    tidied = {power: layout.tidy(Add(*sizes[power]), near) for power in sorted(sizes)}
    kept = [(power, size) for power, size in tidied.items() if size != 0]
    turned = [is_negative(size) for _, size in kept] == [True, False]
    return dict(kept[::-1] if turned else kept)


def from_powers(variable: Symbol, sizes: dict[int, Expr], layout: Layout) -> Expr:
    return terms(*(_monomial(size, raised(variable, n), layout) for n, size in sizes.items()))


def in_powers(variable: Symbol, value: Expr, layout: Layout, near: Segment | None = None) -> Expr:
    """A polynomial multiplied out; any other function is left as it is."""
    if not value.is_polynomial(variable):
        return value
    return from_powers(variable, powers_of(variable, value, layout, near), layout)


def by_functions(variable: Symbol, value: Expr, layout: Layout, near: Segment | None) -> Expr:
    """The polynomial part, then a term for each sine, logarithm or reciprocal."""
    found = []
    for shape, size in by_function(variable, value).items():
        powers = powers_of(variable, size, layout, near)
        if shape != 1 and len(powers) == 1:
            ((power, multiple),) = powers.items()
            found.append(multiple * variable**power * shape)
        else:
            found.append(times(from_powers(variable, powers, layout), shape))
    return terms(*found)


def _monomial(size: Expr, power: Expr, layout: Layout) -> Expr:
    """Ps/2, but 2.5s in a problem that is worked in decimals."""
    above, below = fraction(size)
    if size.is_Mul and above.is_Add and is_negative(size):
        return product(S.NegativeOne, _monomial(-size, power, layout))
    if power == 1 or below == 1 or style_of(layout).decimals:
        return product(size, power)
    return Over(product(above, power), layout.tidy(below))


def split(variable: Symbol, value: Expr, layout: Layout, near: Segment | None) -> tuple[Expr, Expr]:
    """The constant that a person would take outside an integral, and what is left inside."""
    if not value.is_polynomial(variable):
        outside, inside = factor_terms(value).as_independent(variable, as_Add=False)
        return outside, inside
    sizes, decimals = powers_of(variable, value, layout, near), style_of(layout).decimals
    if len(sizes) == 1:
        ((power, size),) = sizes.items()
        return (S.One, value) if decimals and size.is_number else (size, variable**power)
    unknowns = value.atoms(Label) - {variable}
    if not sizes or value.free_symbols == {variable} or len(unknowns) > 1:
        return S.One, value
    parts = Mul.make_args(factor(value))
    outside = Mul(*(p for p in parts if not p.has(variable) and (p.free_symbols or not decimals)))
    if not fraction(outside)[0].free_symbols or unknowns - outside.free_symbols:
        return S.One, value
    # What is left has its lowest power positive: L - s, and not s - L.
    if is_negative(layout.tidy(sizes[min(sizes)] / outside, near)):
        outside = -outside
    inside = Add(*(layout.tidy(size / outside, near) * variable**n for n, size in sizes.items()))
    return layout.tidy(outside, near), inside


def factored(
    variable: Symbol, value: Expr, layout: Layout, near: Segment | None = None, scale: Expr = S.One
) -> Expr:
    """`scale` times a moment. A straight line has what its terms share in front: (x/L)(L - s)."""
    if not value.is_polynomial(variable):
        return by_functions(variable, scale * value, layout, near)
    if set(powers_of(variable, value, layout, near)) != {0, 1}:
        return in_powers(variable, scale * value, layout, near)
    outside, inside = split(variable, value, layout, near)
    if scale != 1 and is_negative(multiply_out(inside)):
        outside, inside = -outside, -inside
    return product(scale * outside, in_powers(variable, inside, layout, near))
