"""Working out each symbol's dimension from the places where it is used."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from sympy import Abs, Expr, Heaviside, Max, Min, Piecewise, Symbol, sign
from sympy.core.relational import Relational

from beamsym.notation.symbols import x
from beamsym.notation.units import LENGTH, NUMBER, Dimension, Unit


class DimensionClashError(Exception):
    """Two things that must have one dimension do not."""


@dataclass(frozen=True)
class _Product:
    """A known dimension times powers of the dimensions of symbols that are still open."""

    known: Dimension = NUMBER
    open: dict[Symbol, Fraction] = field(default_factory=dict)

    def times(self, other: _Product, power: Fraction | int = 1) -> _Product:
        powers = dict(self.open)
        for name, exponent in other.open.items():
            powers[name] = powers.get(name, Fraction(0)) + exponent * power
        known = self.known if other.known is NUMBER else self.known * other.known**power
        return _Product(known, {s: p for s, p in powers.items() if p})


class Dimensions:
    """What is known so far of the symbols' dimensions."""

    def __init__(self, known: Mapping[Symbol, Dimension] | None = None) -> None:
        self._solved: dict[Symbol, _Product] = {x: _Product(LENGTH)}
        for name, dimension in (known or {}).items():
            self.require(name, dimension)

    def require(self, value: Expr, dimension: Dimension) -> None:
        """Record that `value` has this dimension, or raise DimensionClashError."""
        if value != 0:
            self._equate(self._product(value), _Product(dimension))

    def require_alike(self, first: Expr, second: Expr) -> None:
        if first != 0 and second != 0:
            self._equate(self._product(first), self._product(second))

    def of(self, value: Expr) -> Dimension | None:
        """The dimension of `value`, or None while it is open."""
        product = self._reduced(self._product(value))
        return None if product.open else product.known

    def _product(self, value: Expr) -> _Product:
        if isinstance(value, Unit):
            return _Product(value.dimension)
        if value.is_number:
            return _Product()
        if hasattr(value, "dimensioned_like"):
            return self._product(value.dimensioned_like)
        if value.is_Symbol:
            return _Product(open={value: Fraction(1)})
        if value.is_Pow and value.exp.is_Rational:
            return _Product().times(self._product(value.base), Fraction(value.exp.p, value.exp.q))
        if isinstance(value, Heaviside | sign):
            self._product(value.args[0])
            return _Product()
        arguments = value.args
        if isinstance(value, Piecewise):
            for condition in value.atoms(Relational):
                self.require_alike(*condition.args)
            arguments = [piece.expr for piece in value.args]
        parts = [self._product(argument) for argument in arguments if argument != 0]
        is_alike = value.is_Add or isinstance(value, Abs | Max | Min | Piecewise)
        result = parts.pop() if is_alike and parts else _Product()
        for part in parts:
            if value.is_Mul:
                result = result.times(part)
            else:
                self._equate(part, result)
        return result

    def _reduced(self, product: _Product) -> _Product:
        result = _Product(product.known)
        for name, power in product.open.items():
            solved = self._solved.get(name)
            part = self._reduced(solved) if solved else _Product(open={name: Fraction(1)})
            result = result.times(part, power)
        return result

    def _equate(self, first: _Product, second: _Product) -> None:
        ratio = self._reduced(first.times(second, -1))
        if not ratio.open:
            if ratio.known != NUMBER:
                raise DimensionClashError
            return
        name = min(ratio.open, key=str)
        rest = _Product(ratio.known, {s: p for s, p in ratio.open.items() if s != name})
        self._solved[name] = _Product().times(rest, -1 / ratio.open[name])
