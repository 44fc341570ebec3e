"""Supports and loads, from their tables. A kind of load has a builder and an entry in `_KINDS`."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import get_args

from sympy import Expr, Symbol

from beamsym.errors import InputError, warn
from beamsym.model.loads import Couple, Distributed, Force, Load, PointLoad, Temperature
from beamsym.model.parts import Support, SupportKind
from beamsym.model.tables import InputTable
from beamsym.model.values import ValueReader
from beamsym.notation.dimensions import stem
from beamsym.notation.symbols import symbol, x
from beamsym.notation.units import (
    INTENSITY,
    LENGTH,
    MOMENT,
    NUMBER,
    TEMPERATURE,
    Unit,
    split_unit,
)

_SUPPORT_VALUES = {"k": INTENSITY, "k_rot": MOMENT, "settlement": LENGTH, "rotation": NUMBER}
_SUPPORT_KINDS = {name: name for name in get_args(SupportKind)}
_SUPPORT_KINDS |= dict.fromkeys(("clamped", "built-in", "builtin", "encastre"), "fixed")
_SUPPORT_KINDS |= {"pinned": "pin", "simple": "simple", "simply-supported": "simple"}
_DOWN = {"down": 1, "up": -1, "downward": 1, "upward": -1, "downwards": 1, "upwards": -1}
_CCW = {"ccw": 1, "cw": -1, "counter-clockwise": 1, "counterclockwise": 1, "clockwise": -1}
_CCW |= {"anticlockwise": 1, "anti-clockwise": 1, "acw": 1}
_RANGE = re.compile(r"0 ?[-–—] ?\w+|[\d.]+ ?([A-Za-z][\w/]*) ?[-–—] ?[\d.]+ ?\1")
_TWO_NUMBERS = re.compile(r"[\d.]+ [-–—] [\d.]+ ?[A-Za-z]")
_NEGATIVE = re.compile(r"[-−–][^-−–+]+")  # `-10 kN` and `-P`, but not a sum such as `-x + 2`
_LOAD_LETTERS = ("P", "F", "Q", "W", "M", "w", "q")


def read_supports(tables: Iterable[InputTable], reader: ValueReader) -> tuple[Support, ...]:
    """A simple support is a roller, unless the beam needs it as its pin."""
    listed = [table.allow(("type", "at", *_SUPPORT_VALUES)) for table in tables]
    for table in listed:
        if "hinge" in str(table.get("type")).lower():
            raise InputError(
                'a hinge could be a support or a joint; write type = "pin", or hinges = [...]',
                table.path("type"),
            )
    kinds = [table.word("type", _SUPPORT_KINDS) for table in listed]
    if "simple" in kinds and not {"pin", "fixed"} & set(kinds):
        kinds[kinds.index("simple")] = "pin"
    return tuple(
        _read_support(table, "roller" if kind == "simple" else kind, reader)
        for table, kind in zip(listed, kinds, strict=True)
    )


def _read_support(table: InputTable, kind: SupportKind, reader: ValueReader) -> Support:
    at = reader.place(table, "at")
    values = {n: reader.field(table, n, d) for n, d in _SUPPORT_VALUES.items() if n in table}
    support = Support(kind, at, table.key, **values)
    if not support.reactions:
        raise InputError("a spring needs its stiffness; add k or k_rot", table.key)
    misplaced = {
        "k": support.stops_deflection and 'cannot give; use type = "spring"',
        "k_rot": support.stops_rotation and 'cannot turn; use type = "pin" or "spring"',
        "settlement": not support.resists_deflection and "does not hold the beam up; remove this",
        "rotation": not support.resists_rotation and 'lets the beam turn; use type = "fixed"',
    }
    for name in values:
        if misplaced[name]:
            raise InputError(f"this {support.noun} {misplaced[name]}", table.path(name))
    return support


@dataclass(frozen=True)
class _LoadKind:
    keys: tuple[str, ...]
    directions: Mapping[str, int]
    build: Callable[[InputTable, ValueReader, int], Load]  # with the sign of its direction


def read_load(table: InputTable, reader: ValueReader) -> Load:
    if "type" not in table:
        table.allow(["type", *dict.fromkeys(key for kind in _KINDS.values() for key in kind.keys)])
    kind: _LoadKind = table.word("type", _KINDS)
    table.allow(("type", *kind.keys))
    sense = table.word("direction", kind.directions) if "direction" in table else 1
    if "direction" in table and _NEGATIVE.fullmatch(str(table.get("value")).strip()):
        warn(f"{table.key} has a minus sign and a direction, so it acts against that direction")
    return kind.build(table, reader, sense)


def _at_point(kind: type[PointLoad], table: InputTable, reader: ValueReader, sense: int) -> Load:
    at, value = reader.place(table, "at"), sense * reader.field(table, "value", kind.dimension)
    _refuse_swap(table, [at], value, reader.length_symbols)
    side = table.word("side", {"left": "left", "right": "right"}) if "side" in table else None
    return kind(at, value, table.key, side)


def _distributed(table: InputTable, reader: ValueReader, sense: int) -> Load:
    start, end = reader.extent(table)
    return Distributed(start, end, sense * _intensity(table, reader, start, end), table.key)


def _uniform(table: InputTable, reader: ValueReader, sense: int) -> Load:
    load = _distributed(table, reader, sense)
    if load.value.has(x):
        raise InputError('this load is not uniform; use type = "distributed"', table.path("type"))
    return load


def _temperature(table: InputTable, reader: ValueReader, _sense: int) -> Load:
    start, end = reader.extent(table)
    alpha = reader.field(table, "alpha", TEMPERATURE**-1)
    difference = reader.field(table, "difference", TEMPERATURE, varying=True)
    depth = reader.field(table, "depth", LENGTH, varying=True)
    if depth.is_nonpositive:
        raise InputError("the depth must be above zero", table.path("depth"))
    return Temperature(start, end, alpha, difference, depth, table.key)


_POINT_KEYS = ("at", "value", "direction", "side")
_SPREAD_KEYS = ("from", "to", "value", "start", "end", "direction")
_KINDS = {
    "point": _LoadKind(_POINT_KEYS, _DOWN, partial(_at_point, Force)),
    "moment": _LoadKind(_POINT_KEYS, _CCW, partial(_at_point, Couple)),
    "distributed": _LoadKind(_SPREAD_KEYS, _DOWN, _distributed),
    "temperature": _LoadKind(("from", "to", "alpha", "depth", "difference"), {}, _temperature),
}
_KINDS |= {"force": _KINDS["point"], "couple": _KINDS["moment"]}
_KINDS |= dict.fromkeys(("udl", "uniform"), _LoadKind(_SPREAD_KEYS, _DOWN, _uniform))


def _refuse_swap(
    table: InputTable, places: Sequence[Expr], value: Expr, lengths: set[Symbol]
) -> None:
    """`point(P, L)` and `udl(0, L, w)` have their arguments in the wrong order."""
    for name in (name for at in places for name in at.free_symbols - lengths):
        if stem(name) in _LOAD_LETTERS and value.free_symbols <= lengths:
            order = "at, value" if "at" in table else "value, from, to"
            raise InputError(
                f"{name} stands as a position, and {table['value']} as the load; swap them "
                f"(in Python the order is {order})",
                table.key,
            )


def _check_for_a_range(table: InputTable, value: Expr) -> None:
    """`2 - 6 kN/m` is hardly ever a difference, but `9 kN/m - 3 kN/m` may be."""
    text, fix = str(table["value"]).strip(), "a load that varies takes `start` and `end`"
    amount, unit = split_unit(value)
    if _TWO_NUMBERS.match(text) and amount.is_number and unit != 1:
        raise InputError(f"'{text}' could be a range; {fix}", table.path("value"))
    if _RANGE.fullmatch(text):
        warn(f"'{text}' is read as a difference; {fix}")


def _intensity(table: InputTable, reader: ValueReader, start: Expr, end: Expr) -> Expr:
    lengths = reader.length_symbols
    if "start" not in table and "end" not in table:
        value = reader.field(table, "value", INTENSITY, varying=True)
        _refuse_swap(table, [start, end], value, lengths)
        _check_for_a_range(table, value)
        return value
    if "value" in table:
        raise InputError(
            "give either value, or start and end, not both; positions go in from and to",
            table.path("value"),
        )
    first, last = (reader.field(table, name, INTENSITY) for name in ("start", "end"))
    names = first.free_symbols | last.free_symbols
    points = {symbol(name) for name in reader.points if name not in _LOAD_LETTERS}
    if names and names <= (lengths | points) - first.atoms(Unit) - last.atoms(Unit):
        raise InputError(
            "start and end are the load's sizes; positions go in from and to", table.path("start")
        )
    if start == end:
        raise InputError("from and to are the same place; make them differ", table.key)
    return first + (last - first) * (x - start) / (end - start)
