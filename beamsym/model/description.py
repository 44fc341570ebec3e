"""A beam as described: every value read and in working units, nothing yet put in order."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from sympy import Expr, Symbol

from beamsym.errors import InputError, blame, suggest
from beamsym.model.display_units import Units, read_units
from beamsym.model.parts import Load, Place, Support, map_values
from beamsym.model.read_parts import read_extent, read_load, read_support
from beamsym.model.stiffness import (
    STIFFNESS_KEYS,
    Definition,
    Stiffness,
    Stretch,
    read_stiffness,
)
from beamsym.model.tables import Table
from beamsym.model.values import ValueReader
from beamsym.notation.dimensions import DimensionClashError
from beamsym.notation.expressions import parse_inequality
from beamsym.notation.symbols import E, I, symbol, x
from beamsym.notation.units import LENGTH, NUMBER, RIGIDITY, STRESS, Unit

BEAM_KEYS = (
    *("length", "points", "assume", *STIFFNESS_KEYS, "segments", "supports"),
    *("hinges", "sliding_hinges", "loads", "given", "units"),
)


@dataclass(frozen=True)
class Parts:
    length: Place
    points: tuple[Place, ...]
    supports: tuple[Support, ...]
    hinges: tuple[Place, ...]
    sliding_hinges: tuple[Place, ...]
    loads: tuple[Load, ...]
    stiffness: Stiffness
    stretches: tuple[Stretch, ...]
    assumed: tuple[Place, ...]  # each `at` is assumed positive
    given: tuple[Definition, ...]


@dataclass(frozen=True)
class Description:
    parts: Parts
    as_written: Parts  # the same, with the units that the user wrote still on the values
    units: Units
    own_symbols: Mapping[Symbol, Symbol]  # the caller's SymPy symbols, by ours, where they differ


def describe(content: Mapping[str, object]) -> Description:
    """Read the tables that describe a beam."""
    table = Table(content).allow(BEAM_KEYS)
    reader = ValueReader()
    points = _read_points(table.table("points"), reader)
    if "length" in table:
        length = Place(reader.position(table["length"], "length"), "length")
    elif points:
        length = points[-1]
    else:
        raise InputError('the beam has no length; add length = "L", or a table of points')
    supports = tuple(read_support(item, reader) for item in table.tables("supports"))
    hinges, sliding_hinges = (
        tuple(Place(reader.position(raw, key), key) for raw, key in table.items(name))
        for name in ("hinges", "sliding_hinges")
    )
    loads = tuple(read_load(item, reader, length.at) for item in table.tables("loads"))
    stiffness = read_stiffness(table, reader)
    stretches = tuple(_read_stretch(item, reader, length.at) for item in table.tables("segments"))
    names = reader.symbols | stiffness.rigidity.free_symbols | {E, I}
    given = _read_given(table.table("given"), reader, names)
    system = reader.check_units({name for value in given for name in value.name.free_symbols})
    assumed = _read_assumptions(table, reader, has_units=system is not None)
    dimensions = {}
    for name in sorted(reader.symbols | {E, I}, key=str):
        dimensions[name] = reader.dimensions.of(name) or NUMBER
        reader.dimensions.require(name, dimensions[name])
    if any(own.rigidity.has(x) for own in (stiffness, *(s.stiffness for s in stretches))):
        dimensions = {symbol("I_0"): LENGTH**4, symbol("E_0"): STRESS} | dimensions
    units = read_units(table.table("units"), system, dimensions)
    parts = Parts(
        length,
        points,
        supports,
        hinges,
        sliding_hinges,
        loads,
        stiffness,
        stretches,
        assumed,
        given,
    )
    renamed = {ours: own for ours, own in reader.own_symbols.items() if ours != own}
    return Description(map_values(parts, units.measure), parts, units, renamed)


def _read_points(table: Table, reader: ValueReader) -> tuple[Place, ...]:
    points = []
    for raw_name, raw in table.entries.items():
        name, key = raw_name.strip(), table.path(raw_name)
        if not name[:1].isalpha() or not name.replace("_", "").rstrip("'").isalnum() or name == "x":
            raise InputError(
                "name a point with letters and digits, such as B or C1, but not x", key
            )
        points.append(Place(reader.value(raw, LENGTH, key), key, name))
    reader.points = {point.name: point.at for point in points}
    return tuple(points)


def _read_stretch(table: Table, reader: ValueReader, length: Expr) -> Stretch:
    table.allow(("from", "to", *STIFFNESS_KEYS))
    if not any(name in table for name in STIFFNESS_KEYS):
        raise InputError("a segment needs its stiffness; add EI, E, I or section", table.key)
    return Stretch(*read_extent(table, reader, length), read_stiffness(table, reader), table.key)


def _read_given(table: Table, reader: ValueReader, names: set[Symbol]) -> tuple[Definition, ...]:
    if table.entries:
        reader.infer_dimensions()
    spelled = {raw: reader.expression(raw, NUMBER, table.path(raw)) for raw in table.entries}
    given: list[Definition] = []
    for raw_name, raw in table.entries.items():
        key = table.path(raw_name)
        name = symbol(raw_name) if symbol(raw_name) in names else spelled[raw_name]
        is_rigidity = name.is_Mul and len(name.args) == 2 and name.has(E)
        if not (name.is_Symbol or is_rigidity) or not name.free_symbols <= names:
            known = sorted(str(name) for name in names if not isinstance(name, Unit))
            raise InputError(f"the problem has no such symbol; {suggest(raw_name, known)}", key)
        if any(
            name.has(*other.name.free_symbols) and (E in (name, other.name) or name == other.name)
            for other in given
        ):
            raise InputError(f"{raw_name} already has a value; remove one of the two", key)
        dimension = RIGIDITY if is_rigidity else reader.dimensions.of(name)
        if dimension is None:
            dimension = reader.dimensions.of(reader.expression(raw, None, key)) or NUMBER
            reader.dimensions.require(name, dimension)
        value = reader.value(raw, dimension, key)
        if value == 0:
            raise InputError("every symbol is above zero; remove what this one sizes instead", key)
        if value.is_nonpositive:
            raise InputError(
                "every symbol is positive; put the minus sign or a direction where it is used", key
            )
        names = names | value.free_symbols
        given.append(Definition(name, value))
    return tuple(given)


def _read_assumptions(table: Table, reader: ValueReader, has_units: bool) -> tuple[Place, ...]:
    assumed = []
    for raw, key in table.items("assume"):
        with blame(key):
            if getattr(raw, "is_Relational", False) and hasattr(raw, "lts"):
                pairs = [tuple(reader.expression(side, None, key) for side in (raw.lts, raw.gts))]
            else:
                pairs = list(parse_inequality(str(raw)))
            for smaller, larger in pairs:
                _check_assumption(smaller, larger, reader, has_units)
                assumed.append(Place(larger - smaller, key))
    return tuple(assumed)


def _check_assumption(smaller: Expr, larger: Expr, reader: ValueReader, has_units: bool) -> None:
    units = (larger - smaller).atoms(Unit)
    if units and not has_units:
        raise InputError("the problem's values have no units; leave the unit out")
    try:
        if has_units:
            reader.dimensions.require_alike(smaller, larger)
    except DimensionClashError:
        raise InputError("its sides differ in dimension; give each number its unit") from None
