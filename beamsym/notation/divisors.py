"""Where a divisor ends: `PL^3/48EI` has all of 48EI below the bar, and `b/12 h^3` only the 12.

Each place where it could end gives a reading, and the one with the needed dimension is taken.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from math import prod

from lark import Token
from sympy import Expr, pi

from beamsym.errors import InputError
from beamsym.notation.dimensions import Uses
from beamsym.notation.symbols import x
from beamsym.notation.units import Dimension

_MOST_READINGS = 256
_DEPTH = {"_OPEN": 1, "_LANGLE": 1, "_CLOSE": -1, "_RANGLE": -1}
_FACTOR_STARTS = ("NUMBER", "SYMBOL", "FUNCTION", "CHOICE", "_OPEN", "_LANGLE")


@dataclass(frozen=True)
class _Divisor:
    """Tokens from `start` up to `end`. One that is `unusual` needs the dimension on its side."""

    start: int
    end: int
    unusual: bool = False


def _factor_end(tokens: Sequence[Token], place: int) -> int:
    """Where the factor that starts here ends, with its sign and its power."""
    depth, wanted = 0, 1
    while place < len(tokens):
        kind = tokens[place].type
        if not depth and not wanted and kind != "_POWER":
            break
        if not depth and kind == "_POWER":
            wanted += 1
        depth += _DEPTH.get(kind, 0)
        if not depth and kind in ("NUMBER", "SYMBOL", "_CLOSE", "_RANGLE"):
            wanted -= 1
        place += 1
    return place


def _is_number_above(tokens: Sequence[Token], bar: int) -> bool:
    depth = 0
    for token in reversed(tokens[:bar]):
        depth -= _DEPTH.get(token.type, 0)
        if depth < 0 or (not depth and token.type in ("_PLUS", "_MINUS", "_TIMES", "_COMMA")):
            break
        if token.type in ("SYMBOL", "UNIT") and token.value != pi:
            return False
    return True


def _divisors(tokens: Sequence[Token], bar: int, text: str) -> Iterator[_Divisor]:
    """The grammar's own comes first."""
    ends = [_factor_end(tokens, bar + 1)]
    while ends[-1] < len(tokens) and tokens[ends[-1]].type in _FACTOR_STARTS:
        ends.append(_factor_end(tokens, ends[-1]))
    *inner, last = ends
    yield _Divisor(bar + 1, last)
    for end in inner:
        before, after = tokens[end - 1], tokens[end]
        is_letter = after.type == "SYMBOL" or text[after.start_pos or 0] == "√"
        is_fraction = end == bar + 2 and before.type == "NUMBER" and _is_number_above(tokens, bar)
        if before.end_pos != after.start_pos or not is_letter or is_fraction:
            yield _Divisor(bar + 1, end)
        elif before.type != "SYMBOL" or after.value == x:
            yield _Divisor(bar + 1, end, unusual=True)
    if last < len(tokens) and tokens[last].type == "UNIT":  # 60 kN/6 m, but 15/2 kN
        yield _Divisor(bar + 1, last + 1, unusual=True)


def _bracketed(tokens: Sequence[Token], divisors: Sequence[_Divisor]) -> list[Token]:
    """The tokens with the end of each divisor spelled out. Those that are added have no width."""
    spelled = []
    for place, token in enumerate(tokens):
        marks = ["_OPEN" for divisor in divisors if divisor.start == place < divisor.end - 1]
        spelled += [Token(kind, "(", token.start_pos, end_pos=token.start_pos) for kind in marks]
        spelled.append(token)
        ending = [divisor for divisor in divisors if divisor.end == place + 1]
        marks = ["_CLOSE" for divisor in ending if divisor.start < place]
        if ending and any(after.type in _FACTOR_STARTS for after in tokens[place + 1 : place + 2]):
            marks.append("_TIMES")
        for kind in marks:
            mark = ")" if kind == "_CLOSE" else "*"
            spelled.append(Token(kind, mark, token.end_pos, end_pos=token.end_pos))
    return spelled


def _has_x_below(tokens: Sequence[Token]) -> bool:
    """Whether a divisor whose end was in doubt has x as a factor."""
    added: list[bool] = []
    for token in tokens:
        if _DEPTH.get(token.type) == 1:
            added.append(token.start_pos == token.end_pos)
        elif token.type in _DEPTH:
            added.pop()
        elif token.value == x and added[-1:] == [True]:
            return True
    return False


def _typed(tokens: Sequence[Token], text: str) -> str:
    for token in reversed(tokens):
        if token.start_pos == token.end_pos:
            text = text[: token.start_pos] + token.value + text[token.end_pos :]
    return text.replace("* ", "*").replace(" *", "*")


def with_divisors_ended(
    tokens: Sequence[Token],
    text: str,
    dimension: Dimension | None,
    uses: Uses,
    build: Callable[[Sequence[Token]], Expr],
) -> Sequence[Token]:
    """The tokens of the one reading that is plausible. InputError if more than one is."""
    bars = (place for place, token in enumerate(tokens) if token.type == "_OVER")
    choices = [ends for bar in bars if (ends := list(_divisors(tokens, bar, text)))[1:]]
    if not choices:
        return tokens
    plain = build(tokens)
    is_usual = all(end.unusual for choice in choices for end in choice[1:])
    is_long = prod(map(len, choices)) > _MOST_READINGS
    if is_usual and (is_long or uses.fits(plain, dimension)):
        return tokens
    if is_long:
        raise InputError("it is unclear where its divisors end; put each one in brackets")
    readings: dict[Expr, tuple[int, list[Token]]] = {}
    for divisors in sorted(product(*choices), key=lambda ends: sum(d.unusual for d in ends)):
        spelled = _bracketed(tokens, divisors)
        with suppress(InputError):
            readings.setdefault(build(spelled), (sum(d.unusual for d in divisors), spelled))
    # A letter's rarer meaning can speak for the usual reading, but cannot settle an open one.
    trials = ((dimension, False), (dimension, is_usual), (None, False))
    fitting = ([value for value in readings if uses.fits(value, *trial)] for trial in trials)
    likely = [readings[value] for value in next(filter(None, fitting), list(readings))]
    first, *others = (spelled for oddness, spelled in likely if oddness == likely[0][0])
    if not others and not is_usual and _has_x_below(first):  # the 18 of W/18 x may be an area
        usual = (spelled for oddness, spelled in readings.values() if not oddness)
        others = [spelled for spelled in usual if not _has_x_below(spelled)]
    if others:
        raise InputError(
            "it is unclear what is below the bar; "
            f"write {_typed(others[0], text)}, or {_typed(first, text)}"
        )
    return first
