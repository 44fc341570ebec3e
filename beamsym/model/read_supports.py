"""Supports, from their tables."""

from __future__ import annotations

from collections.abc import Iterable
from typing import get_args

from beamsym.errors import InputError
from beamsym.model.parts import Support, SupportKind
from beamsym.model.tables import InputTable
from beamsym.model.values import ValueReader
from beamsym.notation.units import (
    INTENSITY,
    LENGTH,
    MOMENT,
    NUMBER,
)

_SUPPORT_VALUES = {"k": INTENSITY, "k_rot": MOMENT, "settlement": LENGTH, "rotation": NUMBER}
_SUPPORT_KINDS = {name: name for name in get_args(SupportKind)}
_SUPPORT_KINDS |= dict.fromkeys(("clamped", "built-in", "builtin", "encastre"), "fixed")
_SUPPORT_KINDS |= {"pinned": "pin", "simple": "simple", "simply-supported": "simple"}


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
