"""Definite integrals as they are worked by hand: multiplied out, then power by power."""

from __future__ import annotations

from dataclasses import dataclass

from sympy import Add, Expr, Integral, S, Symbol, fraction

from beamsym.algebra.calculus import antiderivative, multiply_out, value_at
from beamsym.algebra.written import Bracketed, Over, raised, terms, times
from beamsym.figures.scene import style_of
from beamsym.methods.shared.terms import product
from beamsym.model.layout import Layout, Segment
from beamsym.notation.symbols import x


@dataclass(frozen=True)
class Share:
    """One term of a sum: as first written, with its limits put in, and its value."""

    written: Expr
    stages: tuple[Expr, ...]
    value: Expr

    def doubled(self) -> Share:
        stages = tuple(times(2, Bracketed(stage)) for stage in self.stages)
        return Share(times(2, self.written), stages, 2 * self.value)


@dataclass(frozen=True)
class Range:
    """The limits of a variable. Where the integrand is no polynomial, it is x by another name,
    and it stays within `within`. Either limit may be x, for a general section."""

    variable: Symbol
    lower: Expr
    upper: Expr
    within: tuple[Expr, Expr]


def powers_of(variable: Symbol, value: Expr, layout: Layout) -> dict[int, Expr]:
    """A polynomial's coefficients, by rising power."""
    sizes: dict[int, Expr] = {}
    for term in Add.make_args(multiply_out(value)):
        size, power = term.as_coeff_exponent(variable)
        sizes[int(power)] = sizes.get(int(power), S.Zero) + size
    tidied = {power: layout.tidy(sizes[power]) for power in sorted(sizes)}
    return {power: size for power, size in tidied.items() if size != 0}


def in_powers(variable: Symbol, value: Expr, layout: Layout) -> Expr:
    """A polynomial written in rising powers; any other function is left as it is."""
    if not value.is_polynomial(variable):
        return value
    sizes = powers_of(variable, value, layout)
    return terms(*(_monomial(size, raised(variable, n), layout) for n, size in sizes.items()))


def _monomial(size: Expr, power: Expr, layout: Layout) -> Expr:
    """Ps/2 and s/6, but 2.5s in a problem that is worked in decimals."""
    above, below = fraction(size)
    decimal = below.is_Integer and (
        10**6 % below == 0 or below > 99 or abs(above.as_coeff_Mul()[0]) > 99
    )
    if power == 1 or below == 1 or (decimal and style_of(layout).decimals):
        return product(size, power)
    return Over(product(above, power), below)


def integrate(written: Expr, value: Expr, over: Range, layout: Layout, near: Segment) -> Share:
    """The integral of `value`, which the page shows as `written`."""
    integral = Integral(written, (over.variable, over.lower, over.upper))
    if not value.is_polynomial(over.variable):
        return Share(integral, (), layout.tidy(_by_primitive(value, over, layout), near))
    stage, total = [], S.Zero
    for power, size in powers_of(over.variable, value, layout).items():
        upper, lower = (
            S.Zero if e == 0 else raised(e, power + 1) for e in (over.upper, over.lower)
        )
        rise = terms(upper, times(-1, lower))
        stage.append(product(size, Over(rise, power + 1) if power else rise))
        total += size * (over.upper ** (power + 1) - over.lower ** (power + 1)) / (power + 1)
    plain = len(stage) < 2 and over.lower == 0 and over.upper.is_Symbol
    return Share(integral, () if plain else (terms(*stage),), layout.tidy(total, near))


def _by_primitive(value: Expr, over: Range, layout: Layout) -> Expr:
    shapes: dict[Expr, Expr] = {}
    for term in Add.make_args(multiply_out(value)):
        size, shape = term.as_independent(over.variable, as_Add=False)
        # The section's own x must stay outside while the variable borrows its name.
        rest, outside = size.as_independent(x, as_Add=False)
        shapes[outside] = shapes.get(outside, S.Zero) + rest * shape.xreplace({over.variable: x})
    total = S.Zero
    for outside, shape in shapes.items():
        primitive = antiderivative(shape, *over.within, layout.facts)
        upper, lower = (
            primitive if end == x else value_at(primitive, end, side)
            for end, side in ((over.upper, "-"), (over.lower, "+"))
        )
        total += outside * (upper - lower)
    return total
