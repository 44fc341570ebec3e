"""Linear forms in the unknowns and the loads, over a field that holds only the beam's symbols.

Loads enter linearly, so their symbols ride along as keys and stay out of the elimination.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Any

from flint import fmpq
from sympy import Add, Expr, Mul, S, Symbol, default_sort_key, sift

from beamsym.algebra.calculus import multiply_out
from beamsym.algebra.numeric import sign_at
from beamsym.algebra.rational import RationalFunctions, as_rational, is_rational
from beamsym.model.layout import Layout
from beamsym.notation.symbols import x

Number = Any  # an element of the field
# Each key is an Unknown, or a load's symbols (1 for a plain number).
Form = dict[Any, Number]


@dataclass(eq=False, slots=True)
class Unknown:
    """A reaction, a constant of integration, or the jump at a release."""

    serial: int


def added(*forms: Form) -> Form:
    total: Form = {}
    for form in forms:
        for key, size in form.items():
            total[key] = total[key] + size if key in total else size
    return {key: size for key, size in total.items() if size}


def scaled(form: Form, weight: Number) -> Form:
    return {key: size * weight for key, size in form.items()} if weight else {}


class Field:
    """Plain fractions, for a beam with no symbols of its own."""

    def __init__(self, symbols: Iterable[Symbol] = ()) -> None:
        self.symbols = set(symbols)
        self.one = self.number(S.One)

    def number(self, value: Expr) -> Number:
        return fmpq(value.p, value.q)

    def product(self, number: Number, *others: Expr) -> Expr:
        """A number as an expression, times any others."""
        return Mul(as_rational(number), *others)

    def holds(self, part: Expr) -> bool:
        return part.free_symbols <= self.symbols and is_rational(part)

    def complexity(self, number: Number) -> int:
        """How much harder dividing by this makes later arithmetic."""
        return 0

    def is_zero(self, number: Number) -> bool:
        return not number

    def form(self, value: Expr) -> Form:
        if value.is_Rational:
            return {S.One: self.number(value)} if value else {}
        return added(*map(self._term, Add.make_args(multiply_out(value))))

    def _term(self, term: Expr) -> Form:
        inside, outside = sift(Mul.make_args(term), self.holds, binary=True)
        return {Mul(*outside): self.number(Mul(*inside))}

    def expression(self, form: Form) -> Expr:
        return Add(*(self.product(size, key) for key, size in form.items()))


class RationalField(Field):
    """Rational functions of the beam's symbols."""

    def __init__(self, symbols: Collection[Symbol], spare: int = 0) -> None:
        self._functions = RationalFunctions(sorted(symbols, key=default_sort_key), spare)
        super().__init__(symbols)

    def number(self, value: Expr) -> Number:
        return self._functions.ratio(value)

    def product(self, number: Number, *others: Expr) -> Expr:
        return self._functions.expression(number, *others)

    def complexity(self, number: Number) -> int:
        return len(number.above)


class GeneralField(RationalField):
    """With the logarithms that tapers bring, and radicals in positions, taken as symbols."""

    def __init__(self, layout: Layout) -> None:
        self._sample = layout.sample
        super().__init__(layout.beam_symbols, spare=16 + 8 * len(layout.segments))

    def holds(self, part: Expr) -> bool:
        return bool(part.free_symbols <= self.symbols)

    def is_zero(self, number: Number) -> bool:
        # They are not independent, as symbols are: log(4) - 2 log(2) can pass for non-zero.
        return sign_at(self._functions.polynomial(number.above), self._sample) == 0


def field_for(layout: Layout) -> Field:
    """The simplest field that holds the unloaded beam."""
    springs = [k for support in layout.supports for k in support.springs]
    ratios = {segment.ratio for segment in layout.segments}
    sizes = [*layout.names, *ratios, *(layout.rigidity_value / k for k in springs)]
    if any(ratio.has(x) for ratio in ratios) or not all(map(is_rational, sizes)):
        return GeneralField(layout)
    return RationalField(layout.beam_symbols) if layout.beam_symbols else Field()
