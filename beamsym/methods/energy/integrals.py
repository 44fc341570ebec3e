"""Definite integrals as they are worked by hand: multiplied out, then power by power."""

from __future__ import annotations

from dataclasses import dataclass

from sympy import Add, Expr, Integral, S, Symbol, fraction

from beamsym.algebra.calculus import antiderivative, multiply_out, value_at
from beamsym.algebra.tidy import size_of
from beamsym.algebra.written import Bracketed, Over, put, raised, terms, times
from beamsym.figures.scene import style_of
from beamsym.methods.shared.terms import product
from beamsym.model.layout import Layout, Segment
from beamsym.notation.symbols import x

_LONGEST_PRIMITIVE = 45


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
    """Ps/2, but 2.5s in a problem that is worked in decimals, where s/6 is the exception."""
    above, below = fraction(size)
    share = abs(above.as_coeff_Mul()[0]) == 1 and below.is_Integer and below < 100 and 1000 % below
    if power == 1 or below == 1 or (style_of(layout).decimals and not share):
        return product(size, power)
    return Over(product(above, power), below)


def integrate(
    written: Expr, value: Expr, over: Range, layout: Layout, near: Segment, divisor: Expr = S.One
) -> Share:
    """The integral of `value`, which the page shows as `written`. `divisor` is kept outside."""
    integral = Integral(written, (over.variable, over.lower, over.upper))
    if not value.is_polynomial(over.variable):
        return _by_primitive(integral, value, over, layout, near)
    stage, total = [], S.Zero
    sizes = powers_of(over.variable, value, layout)
    divisor = divisor if len(sizes) > 1 else S.One
    for power, size in sizes.items():
        upper, lower = (
            S.Zero if e == 0 else raised(e, power + 1) for e in (over.upper, over.lower)
        )
        rise = terms(upper, times(-1, lower))
        lead = size if divisor == 1 else layout.tidy(size * divisor)
        stage.append(product(lead, Over(rise, power + 1) if power else rise))
        total += size * (over.upper ** (power + 1) - over.lower ** (power + 1)) / (power + 1)
    plain = len(stage) < 2 and over.lower == 0 and over.upper.is_Symbol
    whole = terms(*stage) if divisor == 1 else times(Over(1, divisor), Bracketed(terms(*stage)))
    return Share(integral, () if plain else (whole,), layout.tidy(total, near))


def _by_primitive(integral: Expr, value: Expr, over: Range, layout: Layout, near: Segment) -> Share:
    shapes: dict[Expr, Expr] = {}
    for term in Add.make_args(multiply_out(value)):
        size, shape = term.as_independent(over.variable, as_Add=False)
        # The section's own x must stay outside while the variable borrows its name.
        rest, outside = size.as_independent(x, as_Add=False)
        shapes[outside] = shapes.get(outside, S.Zero) + rest * shape.xreplace({over.variable: x})
    total, whole = S.Zero, S.Zero
    for outside, shape in shapes.items():
        primitive = antiderivative(shape, *over.within, layout.facts)
        upper, lower = (
            primitive if end == x else value_at(primitive, end, side)
            for end, side in ((over.upper, "-"), (over.lower, "+"))
        )
        total += outside * (upper - lower)
        whole += multiply_out(outside * primitive.xreplace({x: over.variable}))
    return Share(integral, _between_limits(whole, over), layout.tidy(total, near))


def _between_limits(primitive: Expr, over: Range) -> tuple[Expr, ...]:
    """The antiderivative with each limit put in, unless it is long or needs a limit taken."""
    ends = [{over.variable: end} for end in (over.upper, over.lower)]
    if size_of(primitive) > _LONGEST_PRIMITIVE or any(
        primitive.xreplace(end).has(S.NaN, S.ComplexInfinity) for end in ends
    ):
        return ()
    upper, lower = (put(primitive, end) for end in ends)
    if lower == 0:
        return (upper,)
    return (terms(S.Zero if upper == 0 else Bracketed(upper), times(-1, Bracketed(lower))),)
