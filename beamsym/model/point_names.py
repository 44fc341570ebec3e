"""The names of points within a position, and the slips that look like them."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from contextlib import suppress

from sympy import Expr, S, Symbol

from beamsym.errors import InputError
from beamsym.model.landmarks import WORDS
from beamsym.notation.dimensions import DimensionClashError, Dimensions
from beamsym.notation.meanings import symbols_in
from beamsym.notation.symbols import symbol
from beamsym.notation.units import LENGTH, NUMBER, Unit


def is_like_a_point(name: Symbol) -> bool:
    return not isinstance(name, Unit) and bool(re.fullmatch(r"[A-KM-WYZ](?:_\d+)?", name.name))


def refuse_unknown_points(at: Expr, known: Collection[Symbol], points: Collection[str]) -> None:
    """A capital that the problem does not have is a slip, and not a new length."""
    for name in sorted(at.free_symbols, key=str):
        if is_like_a_point(name) and name not in known:
            names = list(points)
            listed = ", ".join(names if len(names) < 27 else [*names[:3], "...", names[-1]])
            fix = f"the points are {listed}" if points else "add a table of `points`"
            raise InputError(
                f"there is no point {name.name.replace('_', '')}; {fix} "
                "(for an unknown distance, use a small letter)"
            )


def refuse_no_length(at: Expr, raw: object, points: Mapping[str, Expr]) -> None:
    """A point's name is a length already, so `B mm` is no position."""
    units = at.atoms(Unit)
    if not units or (at.free_symbols == units and all(u.dimension != NUMBER for u in units)):
        return  # a plain amount is told which unit it needs
    lengths = {name for place in points.values() for name in S(place).free_symbols}
    names = at.free_symbols & {*map(symbol, points), *lengths, *WORDS.values()} - units
    with suppress(DimensionClashError):
        Dimensions(dict.fromkeys(names, LENGTH)).require(at, LENGTH)
        if all(unit.dimension != NUMBER for unit in units):
            return
    raise InputError(f"'{raw}' is not a length; give each number its unit, and none to a name")


def refuse_other_case(value: Expr, known: Collection[Symbol], length: Expr) -> None:
    """`l/2` on a beam of length L."""
    for name in symbols_in(value):
        meant = symbol(name.name[0].swapcase() + name.name[1:])
        if name not in known and meant in symbols_in(length):
            raise InputError(
                f"the beam's length has {meant}, and {name} would be a new symbol; write {meant} "
                f'(for another length, add assume = ["{name} < {meant}"])'
            )


def with_points(value: Expr, points: dict[str, Expr]) -> Expr:
    """Put in the points named in an expression such as `(A + B)/2`."""
    if value.free_symbols <= value.atoms(Unit):
        return value
    lengths = {name for at in points.values() for name in S(at).free_symbols}
    named = {symbol(name): at for name, at in points.items()}
    return value.xreplace({name: at for name, at in named.items() if name not in lengths})
