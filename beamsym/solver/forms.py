"""Linear forms in the unknowns and the loads, over a field that holds only the beam's symbols.

Loads enter linearly, so their symbols ride along as keys and stay out of the elimination.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from sympy import EX, QQ, Add, Expr, Mul, S, Symbol

from beamsym.algebra.calculus import multiply_out
from beamsym.algebra.numeric import Point, sign_at

Number = Any  # an element of the field
# Each key is an Unknown, or a load's symbols (1 for a plain number).
Form = dict[Any, Number]


@dataclass(eq=False, slots=True)
class Unknown:
    """A reaction, a constant of integration, or the jump at a release."""

    serial: int


def combine(*terms: tuple[Number, Form]) -> Form:
    """The sum of forms, each times a number."""
    total: Form = {}
    for weight, form in terms:
        if not weight:
            continue
        for key, size in form.items():
            total[key] = total[key] + weight * size if key in total else weight * size
    return {key: size for key, size in total.items() if size}


class Field:
    """Rational functions of the beam's symbols or, where those will not do, any expressions."""

    def __init__(self, symbols: Iterable[Symbol], rational: bool) -> None:
        self._symbols = sorted(symbols, key=str)
        self._own = set(self._symbols)
        self.rational = rational
        self.domain = EX if not rational else QQ.frac_field(*self._symbols) if self._symbols else QQ
        self.one = self.domain.one

    def number(self, value: Expr) -> Number:
        if self.domain is QQ:
            return QQ(value.p, value.q)
        return self.domain.from_sympy(value)

    def form(self, value: Expr) -> Form:
        if value.is_Rational:
            return {S.One: self.number(value)} if value else {}
        return combine(*map(self._term, Add.make_args(multiply_out(value))))

    def _term(self, term: Expr) -> tuple[Number, Form]:
        inside: list[Expr] = []
        outside: list[Expr] = []
        for part in Mul.make_args(term):
            fits = part.free_symbols <= self._own and (not self.rational or is_rational(part))
            (inside if fits else outside).append(part)
        return self.number(Mul(*inside)), {Mul(*outside): self.one}

    def expression(self, form: Form) -> Expr:
        return Add(*(self.domain.to_sympy(size) * key for key, size in form.items()))

    def complexity(self, number: Number) -> int:
        """How much harder dividing by this makes later arithmetic."""
        if self.domain is QQ:
            return 0
        return len(number.numer) if self.rational else int(number.ex.count_ops())

    def is_zero(self, number: Number, sample: Point) -> bool:
        # General expressions have no canonical form: log(4) - 2 log(2) can pass for non-zero.
        return not number or (not self.rational and sign_at(number.ex, sample) == 0)


def is_rational(value: Expr) -> bool:
    """Whether it is built from symbols and fractions by arithmetic alone."""
    if value.is_Atom:
        return bool(value.is_Rational or value.is_Symbol)
    if value.is_Pow:
        return bool(value.exp.is_Integer) and is_rational(value.base)
    return (value.is_Add or value.is_Mul) and all(map(is_rational, value.args))
