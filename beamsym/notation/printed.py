"""A claimed value with its numbers as they were printed, since their digits say how exact it is."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from lark import Token
from sympy import Expr, Rational, S

from beamsym.errors import InputError
from beamsym.notation.expressions import build

SURE_DIGITS = 12  # those after them are the noise of floating-point arithmetic
_MOST_FIGURES = 30
_PRINTED = re.compile(r"(\d*)(?:(\.)(\d*))?(?:[eE]([+-]?\d+))?")


@dataclass(frozen=True)
class PrintedNumber:
    """A number as it was printed."""

    size: Rational
    slack: Rational  # half of its last digit; 0 where it is a fraction
    digits: int
    is_decimal: bool
    value: Value
    place: int  # among the value's tokens

    @cached_property
    def ends(self) -> list[Expr]:
        """The whole value with this number lowered, and raised. ArithmeticError if it has none."""
        tokens, step = list(self.value.tokens), self.slack or self.size / 10
        ends = []
        for size in (self.size - step, self.size + step):
            tokens[self.place] = Token("NUMBER", size)
            try:
                ends.append(self.value.factor * build(tokens))
            except InputError as error:
                raise ArithmeticError(error.message) from None
        return ends


@dataclass(frozen=True)
class Value:
    """One expression of a claim, with its units still on it."""

    written: Expr
    tokens: tuple[Token, ...] = ()
    text: str = ""
    factor: Expr = S.One  # what the tokens leave out: a list's shared unit, or a label's EI

    def times(self, factor: Expr) -> Value:
        return replace(self, written=self.written * factor, factor=self.factor * factor)

    @property
    def has_decimals(self) -> bool:
        numbers = (self.text[t.start_pos : t.end_pos] for t in self.tokens if t.type == "NUMBER")
        return any(re.search(r"\.\d|[eE]-", number) for number in numbers)

    @property
    def has_noise(self) -> bool:
        numbers = re.findall(r"\d*\.\d+", self.text)
        return any(len(number.replace(".", "").lstrip("0")) > SURE_DIGITS for number in numbers)

    @cached_property
    def figures(self) -> list[PrintedNumber]:
        """The numbers that could have been rounded."""
        places = list(_coefficients(self.tokens))
        return [self._figure(place) for place in places] if len(places) <= _MOST_FIGURES else []

    def _figure(self, place: int) -> PrintedNumber:
        token = self.tokens[place]
        printed = _PRINTED.fullmatch(self.text[token.start_pos : token.end_pos])
        whole, point, decimals, power = printed.groups("") if printed else ("", "", "", "")
        digits = (whole + decimals).lstrip("0")
        spare = 0 if point else min(len(digits) - len(digits.rstrip("0")), max(len(digits) - 2, 0))
        slack = S(10) ** (int(power or 0) - len(decimals) + spare) / 2 if printed else S.Zero
        is_decimal = bool(decimals) or power.startswith("-")
        if (noise := len(digits) - spare - SURE_DIGITS) > 0:
            # A whole last digit, since the noise may have carried into it.
            slack, spare = 2 * slack * 10**noise, spare + noise
        return PrintedNumber(token.value, slack, len(digits) - spare, is_decimal, self, place)


def _coefficients(tokens: tuple[Token, ...]) -> Iterator[int]:
    """Where the numbers are, but for exponents, powers of ten and places in Macaulay brackets."""
    exempt: list[bool] = []
    before = ""
    for place, token in enumerate(tokens):
        if token.type in ("_OPEN", "_LANGLE"):
            exempt.append(before == "_POWER" or token.type == "_LANGLE")
        elif token.type in ("_CLOSE", "_RANGLE"):
            exempt.pop()
        elif token.type == "NUMBER" and before != "_POWER" and token.value and not any(exempt):
            raised = [after.type for after in tokens[place + 1 : place + 2]] == ["_POWER"]
            if not (raised and token.value == 10):
                yield place
        if not (before == "_POWER" and token.type in ("_MINUS", "_PLUS")):
            before = token.type
