"""Polynomials as they are set out for integrating by hand."""

from __future__ import annotations

from sympy import Add, Expr, Mul, S, Symbol, factor, factor_terms, fraction

from beamsym.algebra.calculus import multiply_out
from beamsym.algebra.written import Label, Over, raised, terms
from beamsym.figures.scene import style_of
from beamsym.methods.shared.terms import product
from beamsym.model.layout import Layout, Segment


def powers_of(
    variable: Symbol, value: Expr, layout: Layout, near: Segment | None = None
) -> dict[int, Expr]:
    """A polynomial's coefficients, by rising power. Any x in them lies in `near`."""
    sizes: dict[int, list[Expr]] = {}
    for term in Add.make_args(multiply_out(value)):
        size, power = term.as_coeff_exponent(variable)
        sizes.setdefault(int(power), []).append(size)
    tidied = {power: layout.tidy(Add(*sizes[power]), near) for power in sorted(sizes)}
    return {power: size for power, size in tidied.items() if size != 0}


def from_powers(variable: Symbol, sizes: dict[int, Expr], layout: Layout) -> Expr:
    """In rising powers, except that a difference of two terms opens with the positive one."""
    powers = list(sizes)
    if [sizes[power].could_extract_minus_sign() for power in powers] == [True, False]:
        powers.reverse()
    return terms(*(_monomial(sizes[n], raised(variable, n), layout) for n in powers))


def in_powers(variable: Symbol, value: Expr, layout: Layout, near: Segment | None = None) -> Expr:
    """A polynomial multiplied out; any other function is left as it is."""
    if not value.is_polynomial(variable):
        return value
    return from_powers(variable, powers_of(variable, value, layout, near), layout)


def _monomial(size: Expr, power: Expr, layout: Layout) -> Expr:
    """Ps/2, but 2.5s in a problem that is worked in decimals, where s/6 is the exception."""
    above, below = fraction(size)
    share = abs(above.as_coeff_Mul()[0]) == 1 and below.is_Integer and below < 100 and 1000 % below
    if power == 1 or below == 1 or (style_of(layout).decimals and not share):
        return product(size, power)
    return Over(product(above, power), below)


def split(variable: Symbol, value: Expr, layout: Layout, near: Segment | None) -> tuple[Expr, Expr]:
    """The constant that a person would take outside an integral, and what is left inside."""
    if not value.is_polynomial(variable):
        outside, inside = factor_terms(value).as_independent(variable, as_Add=False)
        return outside, inside
    sizes, decimals = powers_of(variable, value, layout, near), style_of(layout).decimals
    if len(sizes) == 1:
        ((power, size),) = sizes.items()
        return (S.One, value) if decimals and size.is_number else (size, variable**power)
    if not sizes or value.atoms(Label) - {variable} or value.free_symbols == {variable}:
        return S.One, value
    parts = Mul.make_args(factor(value))
    outside = Mul(*(p for p in parts if not p.has(variable) and (p.free_symbols or not decimals)))
    if not fraction(outside)[0].free_symbols:
        return S.One, value
    inside = multiply_out((value / outside).cancel())
    sign = -1 if all(t.could_extract_minus_sign() for t in Add.make_args(inside)) else 1
    outside = layout.tidy(sign * outside, near)
    if outside.could_extract_minus_sign() and sign == 1 and not outside.is_Add:
        sign, outside = -1, -outside
    return outside, sign * inside


def factored(
    variable: Symbol, value: Expr, layout: Layout, near: Segment | None, scale: Expr = S.One
) -> Expr:
    """`scale` times a polynomial, with what its terms share in front: (x/L)(L - s)."""
    if len(powers_of(variable, value, layout, near)) < 2:
        return in_powers(variable, scale * value, layout, near)
    outside, inside = split(variable, value, layout, near)
    if all(term.could_extract_minus_sign() for term in Add.make_args(multiply_out(inside))):
        outside, inside = -outside, -inside
    return product(scale * outside, in_powers(variable, inside, layout, near))
