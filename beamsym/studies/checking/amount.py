"""A claimed value in the answer's terms, and its values at the answer's points."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property, lru_cache

from sympy import Expr, S, Symbol

from beamsym.algebra.numeric import Evaluator, Point, evaluator, precise
from beamsym.algebra.written import Macaulay
from beamsym.notation.expressions import Bracket
from beamsym.notation.printed import Value
from beamsym.notation.symbols import x
from beamsym.notation.units import Unit
from beamsym.studies.checking.answer import Answer

AGREED_DIGITS = 24
DUST = Decimal(10) ** -AGREED_DIGITS

Column = list[Decimal]


@dataclass(frozen=True)
class Amount:
    """A claimed value, and how to bring it into the terms of the answer."""

    source: Value
    convert: Callable[[Expr], Expr]
    stiffness: frozenset[Symbol]  # the symbols that a number may stand over
    factor: Expr = S.One
    origin: Expr | None = None  # the right end, for a position that was written from there

    @cached_property
    def value(self) -> Expr:
        return self.factor * self.convert(self.source.written)

    def times(self, factor: Expr | int) -> Amount:
        return replace(self, factor=self.factor * factor)

    def in_own_terms(self, answer: Answer) -> tuple[Amount, Answer]:
        """Both measured from the end that the claim names, as its error must be."""
        if (end := self.origin) is None or self.factor != 1:
            return self, answer
        own = replace(self, convert=lambda value: end - self.convert(value), origin=None)
        return own, answer.changed(lambda at: end - at)

    @cached_property
    def is_numeric(self) -> bool:
        """Whether it has no symbols but x and those of the stiffness."""
        written = self.source.written
        return bool(written.free_symbols - written.atoms(Unit) <= {*self.stiffness, x})

    @property
    def may_be_rounded(self) -> bool:
        """A formula in symbols and whole numbers is meant exactly."""
        return self.is_numeric or self.source.has_decimals

    @property
    def is_number(self) -> bool:
        """Whether it is one number, alone or over EI."""
        return self.is_numeric and not self.source.written.has(x)


def heights(value: Expr, points: Sequence[Point]) -> Column:
    """The value at each point. Raises ArithmeticError where it is not a finite real."""
    return list(map(_evaluator(value), points))


@lru_cache(maxsize=1024)
def _evaluator(value: Expr) -> Evaluator:
    return evaluator(value.replace(Bracket, Macaulay))


@precise
def common_ratio(above: Column, below: Column) -> Decimal | None:
    """The one number that turns `below` into `above`, if there is one."""
    pairs = [(a, b) for a, b in zip(above, below, strict=True) if a or b]
    if not pairs:
        return Decimal(1)
    if not all(b for _, b in pairs):
        return None
    first, *others = (a / b for a, b in pairs)
    return first if all(abs(other - first) <= DUST * abs(first) for other in others) else None


@precise
def change(after: Column, before: Column) -> Column:
    """The differences, with those that are only the arithmetic's own rounding made zero."""
    pairs = zip(after, before, strict=True)
    return [a - b if abs(a - b) > DUST * DUST * abs(a) else Decimal(0) for a, b in pairs]


@dataclass(frozen=True)
class Trial:
    """A claim and the answer at the same points, over all the answer's cases."""

    points: list[Point]
    claimed: Column
    right: Column

    @classmethod
    def of(cls, claimed: Expr, answer: Answer) -> Trial:
        own = [(case, list(case.probing(claimed))) for case in answer.cases]
        points = [point for _, some in own for point in some]
        right = [height for case, some in own for height in heights(case.value, some)]
        return cls(points, heights(claimed, points), right)

    @cached_property
    def ratio(self) -> Decimal | None:
        """Claimed over right, where that is one number throughout."""
        return common_ratio(self.claimed, self.right)
