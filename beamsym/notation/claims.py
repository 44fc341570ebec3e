"""An answer as someone wrote it down: `δ_B = 5wL⁴/384EI ↓`, `2 m, 5 m`, `-16.8 mm`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from numbers import Real

from lark import Token
from sympy import Expr, Rational, S

from beamsym.errors import InputError
from beamsym.notation.expressions import build, exact
from beamsym.notation.symbols import GREEK
from beamsym.notation.tokens import Vocabulary, normalise, tokenise
from beamsym.notation.units import Dimension, Unit, split_unit

MAX_VALUES = 100
_MOST_FIGURES = 30

_DIRECTIONS = {
    spelling: word
    for word, spellings in {
        "up": "up upward upwards ↑ ⬆ ⇑",
        "down": "down downward downwards ↓ ⬇ ⇓",
        "cw": "cw clockwise ↻ ⟳ ↷",
        "ccw": "ccw acw counterclockwise anticlockwise ↺ ⟲ ↶",
        "sagging": "sagging sag",
        "hogging": "hogging hog",
    }.items()
    for spelling in spellings.split()
}
_ARROW = "[" + "".join(s for s in _DIRECTIONS if not s.isascii()) + "]"
_WORD = "|".join([r"(?:counter|anti)[- ]clockwise", *filter(str.isascii, _DIRECTIONS)])
_DIRECTION = re.compile(
    rf"[(\[]\s*({_WORD}|{_ARROW})\s*[)\]]$|(?<=[\s,°)\]}}])({_WORD})$|({_ARROW})$|^({_ARROW})",
    re.IGNORECASE | re.ASCII,
)
_STEM = "|".join([*GREEK, "deflection|slope|moment|shear|reaction|deviation|max|[^\\W\\d_]"])
_LABEL = re.compile(
    rf"(?P<stiffness>E\s*\*?\s*I\s*\*?\s*)?\|?(?:d[vyw]/dx|(?:{_STEM})'*"
    r"(?:_\{[^{}]*\}|_[\w/,]+|\s?(?:max|min|mid)|[A-Z0-9]{1,2})?'*)(?:\s*\([^=]*\))?\|?"
)
_THOUSANDS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}(?:(?:,\d{3}){2,}|,\d{3}(?=\.\d))(?![\d,])")
_SEPARATOR = re.compile(r"\s*(?:,\s*and\b|;|(?<!\d),|,(?!\d)|\band\b)\s*")
_PRINTED = re.compile(r"(\d*)(?:(\.)(\d*))?(?:[eE]([+-]?\d+))?")


@dataclass(frozen=True)
class Figure:
    """A number as it was printed, and the whole value if that number were a little off."""

    size: Rational
    slack: Rational  # half of its last digit; 0 where it is a fraction
    digits: int
    is_decimal: bool
    lowered: Expr
    raised: Expr


@dataclass(frozen=True)
class Value:
    """One expression of a claim, with its units still on it."""

    written: Expr
    tokens: tuple[Token, ...] = ()
    text: str = ""
    factor: Expr = S.One  # what the tokens leave out: a list's shared unit, or a label's EI

    def times(self, factor: Expr) -> Value:
        return replace(self, written=self.written * factor, factor=self.factor * factor)

    @cached_property
    def figures(self) -> list[Figure]:
        """The numbers that could have been rounded."""
        places = list(_coefficients(self.tokens))
        if len(places) > _MOST_FIGURES:
            return []
        try:
            return [self._figure(place) for place in places]
        except InputError:
            return []

    def _figure(self, place: int) -> Figure:
        token = self.tokens[place]
        printed = _PRINTED.fullmatch(self.text[token.start_pos : token.end_pos])
        whole, point, decimals, power = printed.groups("") if printed else ("", "", "", "")
        digits = (whole + decimals).lstrip("0")
        spare = 0 if point else min(len(digits) - len(digits.rstrip("0")), max(len(digits) - 2, 0))
        slack = S(10) ** (int(power or 0) - len(decimals) + spare) / 2 if printed else S.Zero
        step = slack or token.value / 10
        lowered, raised = (
            self.factor
            * build([*self.tokens[:place], Token("NUMBER", size), *self.tokens[place + 1 :]])
            for size in (token.value - step, token.value + step)
        )
        is_decimal = bool(decimals) or power.startswith("-")
        return Figure(token.value, slack, len(digits) - spare, is_decimal, lowered, raised)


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


@dataclass(frozen=True)
class Statement:
    """One side of a claim: a value or a list of them, and the direction it is measured along."""

    values: tuple[Value, ...]
    direction: str | None = None


def read_claim(
    raw: object, dimension: Dimension, vocabulary: Vocabulary, stiffness: Expr | None = None
) -> list[Statement]:
    """Each side of `label = formula = number`. A label such as `EIv` divides by `stiffness`."""
    if isinstance(raw, Expr) and not raw.is_Float:
        return [Statement((Value(exact(raw)),))]
    if isinstance(raw, list | tuple):
        raw = ", ".join(map(claim_text, raw)) or "none"
    if not isinstance(raw, str):
        exact(raw)  # refuses what is not a finite number
    text = re.sub(r"(?i)\(?\bans\b\.?\)?$|(?<!\d)\.$", "", normalise(claim_text(raw))).strip()
    sides = [side.strip() for side in re.split("[=≈]", text)]
    if len(sides) > 5:
        raise InputError("it has more than 4 equals signs; give the final answer")
    label = _LABEL.fullmatch(sides[0]) if sides[1:] else None
    factor = S.One
    if label and not _is_formula(sides[0], vocabulary):
        sides.pop(0)
        factor = 1 / stiffness if label["stiffness"] and stiffness is not None else factor
    return [_statement(side, dimension, vocabulary, factor) for side in sides]


def claim_text(raw: object) -> str:
    """A claim as it is quoted back."""
    if isinstance(raw, list | tuple):
        return ", ".join(map(claim_text, raw))
    if isinstance(raw, Expr) and raw.is_Float:
        return repr(float(raw))
    return str(raw).strip() if isinstance(raw, str | Expr | Real | Decimal) else repr(raw)


def _is_formula(text: str, vocabulary: Vocabulary) -> bool:
    """Whether what looks like a label is a product of the problem's symbols: `PL`, `P(L - a)`."""
    try:
        tokens = list(tokenise(text, None, vocabulary))
    except InputError:
        return False
    names = [token.value for token in tokens if token.type == "SYMBOL"]
    is_curve = re.fullmatch(r"(EI\s*)?\w(\(x\))?", text)
    return bool(names[1:]) and not is_curve and vocabulary.symbols.issuperset(names)


def split_direction(text: str) -> tuple[str, str | None]:
    """The text without its direction, and that as up, down, cw, ccw, sagging or hogging."""
    found = _DIRECTION.search(text)
    if found is None:
        return text, None
    spelling = re.sub("[- ]", "", next(filter(None, found.groups())).lower())
    return (text[: found.start()] + text[found.end() :]).strip(" ,"), _DIRECTIONS[spelling]


def _statement(text: str, dimension: Dimension, vocabulary: Vocabulary, factor: Expr) -> Statement:
    text, direction = split_direction(text)
    if text.lower() in ("none", "[]"):
        return Statement((), direction)
    text = _THOUSANDS.sub(lambda number: number[0].replace(",", ""), text)
    if _SEPARATOR.search(text) and re.fullmatch(r"\[[^][]*\]|\{[^{}]*\}|\([^()]*\)", text):
        text = text[1:-1]
    parts = _SEPARATOR.split(text)
    if len(parts) > MAX_VALUES:
        raise InputError(f"a claim may list at most {MAX_VALUES} values")
    values = []
    for part in parts:
        tokens = list(tokenise(part, dimension, vocabulary))
        values.append(Value(build(tokens, part), tuple(tokens), part).times(factor))
    # In "2, 5 m" the unit covers the list.
    unit = split_unit(values[-1].written)[1]
    shared = (v if v.written.has(Unit) or v.written.free_symbols else v.times(unit) for v in values)
    return Statement(tuple(shared), direction)
