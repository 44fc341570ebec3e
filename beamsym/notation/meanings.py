"""What a symbol measures: by its other uses in the problem, or else by custom."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice, product

from sympy import Expr, Symbol

from beamsym.notation.dimensions import DimensionClashError, Dimensions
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
