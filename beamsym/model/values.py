"""Reading a beam's values, and checking their units against one another."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass

from sympy import Expr, S, Symbol

from beamsym.errors import InputError, blame, suggest
from beamsym.model.tables import Table
from beamsym.notation.dimensions import DimensionClashError, Dimensions
from beamsym.notation.expressions import exact
from beamsym.notation.symbols import E, I, symbol, x
from beamsym.notation.unit_spelling import SYMBOL_LIKE
from beamsym.notation.units import (
    FORCE,
    LENGTH,
    NUMBER,
    SI,
    STRESS,
    TEMPERATURE,
    UNIT_NAMES,
    US_CUSTOMARY,
    Dimension,
    Unit,
    UnitSystem,
    split_unit,
    unit_dimension,
    unit_text,
)

_NUMBER_AND_WORD = re.compile(r"[\d.eE+-]*\d\s+([A-Za-z]{2,})(?:[*/.^][\w*/.^]*)?")
_NUMBER_AND_LETTER = re.compile(r"[\d.eE+-]*\d(\s*)([MKntT])(?:[/. -]?(?:m|ft))?")


@dataclass(frozen=True)
class _Entry:
    value: Expr
    dimension: Dimension
    key: str
    text: str


class ValueReader:
    """Reads values with their units still on them, and remembers each for the unit check."""

    def __init__(self) -> None:
        self.points: dict[str, Expr] = {}
        self.own_symbols: dict[Symbol, Symbol] = {}
        self.dimensions = Dimensions()
        self._entries: list[_Entry] = []

    def expression(self, raw: object, dimension: Dimension | None, key: str) -> Expr:
        with blame(key):
            value = exact(raw, dimension)
        if isinstance(raw, Expr):
            self.own_symbols.update({symbol(own.name): own for own in raw.free_symbols})
        return value

    def value(self, raw: object, dimension: Dimension, key: str, varying: bool = False) -> Expr:
        value = self.expression(raw, dimension, key)
        if value.has(x):
            if not varying:
                raise InputError("x is the coordinate along the beam; use another letter", key)
            value = self._with_x_in_units(value, dimension, key)
        self._entries.append(_Entry(value, dimension, key, str(raw).strip()))
        return value

    def field(self, table: Table, name: str, dimension: Dimension, varying: bool = False) -> Expr:
        return self.value(table[name], dimension, table.path(name), varying)

    def position(self, raw: object, key: str) -> Expr:
        with blame(key):
            named = named_position(raw, self.points)
        if named is not None:
            return named
        return with_points(self.value(raw, LENGTH, key), self.points)

    def _with_x_in_units(self, value: Expr, dimension: Dimension, key: str) -> Expr:
        """In `3x^2 kN/m`, x is a plain number: the position in the unit of the positions."""
        amount, unit = split_unit(value)
        if unit == 1 or amount.free_symbols != {x} or unit_dimension(unit) != dimension:
            return value
        lengths = set(self._units_used(LENGTH, only_positions=True))
        if len(lengths) != 1:
            raise InputError('the unit of x is unclear; write it out, as in "3(x/(1 m)) kN/m"', key)
        return amount.xreplace({x: x / lengths.pop()}) * unit

    @property
    def symbols(self) -> set[Symbol]:
        found = {name for entry in self._entries for name in entry.value.free_symbols}
        return {name for name in found if name != x and not isinstance(name, Unit)}

    def infer_dimensions(self) -> _Entry | None:
        """Learn the symbols' dimensions, and return the first value that does not fit."""
        misfit = None
        for entry in self._entries:
            try:
                self.dimensions.require(entry.value, entry.dimension)
            except DimensionClashError:
                misfit = misfit or entry
        for name, dimension in ((I, LENGTH**4), (E, STRESS)):
            if self.dimensions.of(name) is None:
                self.dimensions.require(name, dimension)
        return misfit

    def check_units(self, given: set[Symbol]) -> UnitSystem | None:
        """The system that the values mostly use, or None where they use no units."""
        misfit = self.infer_dimensions()
        used = [(unit, e) for e in self._entries for unit in e.value.atoms(Unit)]
        if all(unit.dimension == NUMBER for unit, _ in used):
            misfit = next((e for _, e in used if e.dimension != NUMBER), None)
            if misfit is None:
                return None
        self._check_unit_names(used, given)
        system = self._system({unit.name for unit, _ in used})
        if misfit:
            raise InputError(_misfit_message(misfit, system, self.dimensions), misfit.key)
        return system

    def _check_unit_names(self, used: list[tuple[Unit, _Entry]], given: set[Symbol]) -> None:
        uses = Counter(name for e in set(map(_spelling, self._entries)) for name in e[1])
        for entry in self._entries:
            word = _NUMBER_AND_WORD.fullmatch(entry.text)
            loose = entry.value.free_symbols - given - {E, I, x} - entry.value.atoms(Unit)
            if loose and (message := _lone_letter(entry)):
                raise InputError(message, entry.key)
            if word and any(uses[name] == 1 for name in loose):
                unknown = word[0].split(maxsplit=1)[1]
                raise InputError(
                    f"'{unknown}' is not a known unit; {suggest(unknown, UNIT_NAMES)} "
                    "(for a product of symbols, leave out the space)",
                    entry.key,
                )
        for entry in self._entries:
            names = {name.name for name in entry.value.free_symbols - entry.value.atoms(Unit)}
            for unit, other in used if names & SYMBOL_LIKE else ():
                if unit.name in names & SYMBOL_LIKE:
                    raise InputError(
                        f"{unit.name} is a symbol in '{entry.text}' and a unit in '{other.text}'; "
                        "rename the symbol, or write the unit straight after its number",
                        entry.key,
                    )

    def _units_used(self, dimension: Dimension, only_positions: bool = False) -> list[Unit]:
        """Most used first; positions settle the length, and loads the force."""
        chief = re.compile(r"(points\..*|length|.*\.(at|from|to)|.*hinges.*)$")
        if dimension != LENGTH:
            chief = re.compile("loads")
        ranked: Counter[Unit] = Counter()
        for entry in self._entries:
            weight = 1000 if chief.match(entry.key) else 0 if only_positions else 1
            if entry.key.startswith("given") and entry.dimension.length < 2:
                weight = 30
            for unit in sorted(entry.value.atoms(Unit), key=str):
                if unit.dimension == dimension and weight:
                    ranked[unit] += weight
        return [unit for unit, _ in ranked.most_common()]

    def _system(self, names: set[str]) -> UnitSystem:
        lengths, forces = self._units_used(LENGTH), self._units_used(FORCE)
        first = (lengths + forces)[:1]
        customary = first[0].name in US_CUSTOMARY if first else bool(names & US_CUSTOMARY)
        force, length = ("lb" if "psi" in names else "kip", "ft") if customary else ("kN", "m")
        return UnitSystem(
            (*forces, Unit(force))[0],
            (*lengths, Unit(length))[0],
            (*self._units_used(TEMPERATURE), SI.temperature)[0],
        )


def _lone_letter(entry: _Entry) -> str | None:
    """In a file with units, a length of `6 M` or a load of `10 t` is not so many of a symbol."""
    found = _NUMBER_AND_LETTER.fullmatch(entry.text)
    if found is None or entry.key.endswith((".k", ".k_rot")):
        return None
    space, letter = found.groups()
    if entry.dimension == LENGTH and letter == "M":
        fault = "write m for metres"
    elif entry.dimension.force == 1 and letter in "Kn":
        fault = "write kip for kips" if letter == "K" else "write N for newtons"
    elif entry.dimension.force == 1 and (letter == "t" or (letter == "T" and space)):
        fault = "a tonne is a mass, so give the weight in kN"
    else:
        return None
    return f"'{letter}' is not a known unit; {fault} (for a symbol, write *{letter})"


def _spelling(entry: _Entry) -> tuple[str, frozenset[Symbol]]:
    """Values that differ only in their number count as one use of their letters."""
    word = _NUMBER_AND_WORD.fullmatch(entry.text)
    return word[1] if word else entry.key, frozenset(entry.value.free_symbols)


def _misfit_message(entry: _Entry, system: UnitSystem, dimensions: Dimensions) -> str:
    usual = {STRESS: "ksi" if system.length.name in US_CUSTOMARY else "GPa"}
    unit = usual.get(entry.dimension) or unit_text(system.unit(entry.dimension))
    if entry.value.is_number:
        return f'this problem uses units, so the number needs one, as in "{entry.text} {unit}"'
    try:
        found = dimensions.of(entry.value)
    except DimensionClashError:
        return f"the terms of '{entry.text}' differ in dimension; give each number its unit"
    fix = "leave out the unit" if entry.dimension == NUMBER else f"use a unit such as {unit}"
    return f"'{entry.text}' is {found}, but {entry.dimension} is needed; {fix}"


def named_position(raw: object, points: dict[str, Expr]) -> Expr | None:
    """The position that `raw` names, if it is a point's name."""
    return points.get(raw.strip()) if isinstance(raw, str) else None


def with_points(value: Expr, points: dict[str, Expr]) -> Expr:
    """Put in the points named in an expression such as `(A + B)/2`."""
    if value.is_Number:
        return value
    lengths = {name for at in points.values() for name in S(at).free_symbols}
    named = {symbol(name): at for name, at in points.items()}
    return value.xreplace({name: at for name, at in named.items() if name not in lengths})
