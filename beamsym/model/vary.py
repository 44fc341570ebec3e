"""The `vary` table: the values that a given symbol may take, and dealing them to students."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Context
from hashlib import sha256
from itertools import count
from math import prod

from sympy import Expr, Rational

from beamsym.errors import InputError, blame
from beamsym.model.tables import MAX_ITEMS, InputTable
from beamsym.notation.expressions import exact
from beamsym.notation.symbols import symbol
from beamsym.notation.units import LENGTH, SI, split_unit, unit_dimension, unit_text

_RANGE = ("from", "to", "step")


@dataclass(frozen=True)
class Choices:
    """The different values of one symbol, as they would be typed in `given`."""

    name: str
    values: tuple[str, ...]


def read_vary(table: InputTable) -> list[Choices]:
    found: list[Choices] = []
    for name, raw in table.entries.items():
        key = table.path(name)
        if any(symbol(name) == symbol(other.name) for other in found):
            raise InputError("this symbol is varied twice; remove one", key)
        with blame(key):
            values = _stepped(InputTable(raw, key)) if isinstance(raw, dict) else _listed(raw)
        found.append(Choices(name, values))
    return found


def _read(raw: object) -> Expr:
    """What a value measures is not known here, but feet and inches show that it is a length."""
    return exact(raw, LENGTH if re.search(r"(?:['\"′″’”]|in|ft)\.?$", str(raw)) else None)


def _listed(raw: object) -> tuple[str, ...]:
    if not isinstance(raw, list | tuple) or not raw:
        raise InputError(
            'expected a list of choices, ["4 m", "5 m"], or a range, '
            '{ from = "4 m", to = "8 m", step = "0.5 m" }'
        )
    by_size: dict[Expr, str] = {}
    for value in raw:
        by_size.setdefault(SI.measure(_read(value)), str(value).strip())
    return tuple(by_size.values())


def _stepped(table: InputTable) -> tuple[str, ...]:
    table.allow(_RANGE)
    start, unit = _number(table, "from")
    if start <= 0:
        raise InputError("every symbol is positive; start above zero", table.path("from"))
    first, last, step = (_amount_in(unit, table, name) for name in _RANGE)
    if step <= 0 or last < first:
        raise InputError("a range runs upward: make `step` positive, and `to` at least `from`")
    steps = (last - first) // step
    if steps >= MAX_ITEMS:
        raise InputError(f"a range may have at most {MAX_ITEMS} values; use a larger step")
    suffix = "" if unit == 1 else " " + unit_text(unit).removeprefix("1")
    return tuple(_digits(first + k * step) + suffix for k in range(steps + 1))


def _number(table: InputTable, name: str) -> tuple[Rational, Expr]:
    raw = table[name]
    with blame(table.path(name)):
        amount, unit = split_unit(_read(raw))
        if not amount.is_Rational:
            raise InputError("a range takes plain numbers; for formulas, use a list of choices")
    return amount, unit


def _amount_in(unit: Expr, table: InputTable, name: str) -> Rational:
    amount, stated = _number(table, name)
    if amount == 0:  # zero is read without its unit
        return amount
    ratio = SI.measure(stated / unit)
    if unit_dimension(stated) != unit_dimension(unit) or not ratio.is_Rational:
        raise InputError(f"give it in the same unit as '{table['from']}'", table.path(name))
    return amount * ratio


def _digits(number: Rational) -> str:
    decimal = Context(prec=30).divide(number.p, number.q)
    return f"{decimal:f}" if Rational(str(decimal)) == number else f"({number})"


def combinations(varied: Sequence[Choices]) -> int:
    return prod(len(choices.values) for choices in varied)


def deal(problems: Sequence[Sequence[Choices]], seed: int) -> Iterator[list[dict[str, str]]]:
    """The values for each problem, sheet after sheet.

    Each problem goes through its combinations in a shuffled order. Once they have all been
    used, a sheet that would repeat an earlier one becomes the next one that does not.
    """
    sizes = [combinations(varied) for varied in problems]
    decks = [_shuffled(size, f"{seed}/{place}") for place, size in enumerate(sizes)]
    total, dealt = prod(sizes), set[int]()
    for cards in zip(*decks, strict=True):
        sheet = sum(card * prod(sizes[:place]) for place, card in enumerate(cards))
        if len(dealt) == total:
            dealt.clear()
        while sheet in dealt:
            sheet = (sheet + 1) % total
        dealt.add(sheet)
        yield list(map(_values, problems, _places(sheet, sizes)))


def _values(varied: Sequence[Choices], combination: int) -> dict[str, str]:
    places = _places(combination, [len(choices.values) for choices in varied])
    return {choices.name: choices.values[k] for choices, k in zip(varied, places, strict=True)}


def _places(number: int, bases: Sequence[int]) -> Iterator[int]:
    """Its digits in a mixed base, lowest first."""
    for base in bases:
        number, digit = divmod(number, base)
        yield digit


def _shuffled(size: int, seed: str) -> Iterator[int]:
    """Fisher and Yates's shuffle of range(size), over and over, drawn only as far as needed.

    It draws from a hash since `random` does not promise the same shuffle in every Python.
    """
    for turn in count():
        moved: dict[int, int] = {}
        for k in range(size):
            chance = int.from_bytes(sha256(f"{seed}/{turn}/{k}".encode()).digest())
            pick = k + chance % (size - k)
            yield moved.get(pick, pick)
            moved[pick] = moved.get(k, k)
