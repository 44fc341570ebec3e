"""Letters that would be new symbols, but look like a point, the length or the coordinate."""

from __future__ import annotations

import re
from collections.abc import Collection

from sympy import Add, Expr, Function, Symbol

from beamsym.errors import InputError, blame
from beamsym.model.point_names import refuse_other_case, refuse_unknown_points
from beamsym.model.values import ValueReader
from beamsym.notation.meanings import stem, symbols_in
from beamsym.notation.symbols import symbol, x
from beamsym.notation.units import MOMENT


def check_letters(reader: ValueReader, vouched: Collection[Symbol]) -> None:
    lengths = reader.length_symbols
    known = {*lengths, *reader.uses.given, *vouched, *map(symbol, reader.points)}
    placed = [entry for entry in reader.entries if entry.is_position]
    for entry in placed:
        with blame(entry.key):
            refuse_other_case(entry.value, known, reader.length)
            refuse_unknown_points(entry.value, {*known, *reader.caller_symbols}, reader.points)
    span = Add(*reader.length.free_symbols & {symbol("L"), symbol("l")})
    for entry in reader.entries:
        # The l of a couple Pl is its arm.
        if entry.dimension != MOMENT or not re.fullmatch("[A-Z][lL]", entry.text):
            with blame(entry.key):
                refuse_other_case(entry.value, known, span)
    known |= {name for e in reader.entries if not e.varying for name in e.value.free_symbols}
    for entry in (entry for entry in reader.entries if entry.varying):
        for name in symbols_in(entry.value):
            is_constant = name in known or (name in reader.caller_symbols and "_" in name.name)
            if not is_constant and _is_like_the_coordinate(name, entry.value, lengths):
                raise InputError(
                    f"in '{entry.text}', {name} would be a constant; the coordinate is plain "
                    "x, measured from the beam's left end, and a power is written x^2 "
                    f'(for a constant, add assume = ["{name} > 0"])',
                    entry.key,
                )


def _is_like_the_coordinate(name: Symbol, value: Expr, lengths: Collection[Symbol]) -> bool:
    """The z of `w0 z/L` is, and the spacing s of `q s` is not."""
    if stem(name) in ("x", "X"):
        return True
    if name.name not in ("y", "z", "s", "u", "xi", "zeta") or value.has(x):
        return False
    is_shaped = any(part.has(name) for part in value.atoms(Add, Function))
    is_alone = symbols_in(value) == [name] and value != name and name.name in ("y", "z")
    return is_shaped or is_alone or value.has(*lengths) or name.name == "xi"
