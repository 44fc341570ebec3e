"""What each symbol measures: worked out from the places where it is used, or else by custom."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice, product

from sympy import Abs, Expr, Heaviside, Max, Min, Piecewise, Symbol, sign
from sympy.core.relational import Relational

from beamsym.notation.symbols import split_name, x
from beamsym.notation.units import (
    FORCE,
    INTENSITY,
    LENGTH,
    MOMENT,
    NUMBER,
    STRESS,
    Dimension,
    Unit,
    split_unit,
    unit_dimension,
)

# The first letter of each is the one to offer for a value of that dimension.
LETTERS = {
    FORCE: "P F Q W R V",
    INTENSITY: "w q p g",
    MOMENT: "M",
    LENGTH: "L a b c d e h l r s t delta Delta",
    STRESS: "E G",
    LENGTH**2: "A",
    LENGTH**4: "I J",
    NUMBER: "theta",
}
CUSTOMARY = {letter: kind for kind, letters in LETTERS.items() for letter in letters.split()}
# The g of ρg counts as a number, so that no mass is needed.
_RARER = {
    LENGTH: "B D H R",
    FORCE: "H p q w",
    INTENSITY: "W k",
    STRESS: "p q",
    FORCE / LENGTH**3: "gamma rho",
    MOMENT: "k",
    NUMBER: "g k gamma rho",
}
_MOST_TRIALS = 64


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


def stem(name: Expr) -> str:
    return split_name(name.name)[0]


def symbols_in(value: Expr) -> list[Symbol]:
    return sorted(value.free_symbols - value.atoms(Unit) - {x}, key=str)


def has_plain_x(value: Expr, dimension: Dimension | None) -> bool:
    """In `3x^2 kN/m` the unit is already the one needed, so x is a plain number."""
    amount, unit = split_unit(value)
    return unit != 1 and amount.free_symbols == {x} and unit_dimension(unit) == dimension


@dataclass(frozen=True)
class Uses:
    """The dimensions that a problem shows its symbols to have, and the symbols with values."""

    shown: frozenset[tuple[Symbol, Dimension]] = frozenset()
    given: frozenset[Symbol] = frozenset()

    def adding(self, dimensions: Mapping[Symbol, Dimension]) -> Uses:
        return Uses(frozenset({**dimensions, **dict(self.shown)}.items()), self.given)

    def meanings(self, name: Symbol) -> list[Dimension]:
        """The likeliest first. With none, the symbol could be anything."""
        if shown := dict(self.shown).get(name):
            return [shown]
        tables = (*LETTERS.items(), *_RARER.items())
        return [dimension for dimension, letters in tables if stem(name) in letters.split()]

    def dimension_of(self, value: Expr) -> Dimension | None:
        with suppress(DimensionClashError):
            meant = {name: kinds[0] for name in symbols_in(value) if (kinds := self.meanings(name))}
            return Dimensions(meant).of(value)
        return None

    def fits(
        self,
        value: Expr,
        dimension: Dimension | None,
        rarely: bool = False,
        free: Collection[Symbol] = (),
    ) -> bool:
        """Whether a value can have a dimension; with None, whether its terms can be alike."""
        if has_plain_x(value, dimension):
            return True
        names = [name for name in symbols_in(value) if name not in free and self.meanings(name)]
        for meant in islice(product(*map(self.meanings, names)), _MOST_TRIALS if rarely else 1):
            known = Dimensions(dict(zip(names, meant, strict=True)))
            with suppress(DimensionClashError):
                known.require(value, dimension) if dimension else known.of(value)
                return True
        return False


NO_USES = Uses()
