"""Ways of typing a value that the grammar would accept, but not as they were meant."""

from __future__ import annotations

import re

from beamsym.errors import InputError
from beamsym.notation.unit_spelling import match_unit

_LOST_POWER = "10-{0} could be a power of ten; write 10^-{0}, or put spaces round the minus"
_ALWAYS = {
    re.compile(r"\d ?[*xX] ?10-(\d\d?)(?![\w.(^])"): _LOST_POWER,
    re.compile(r"(\d)\.10\^[({]?-?(?:[3-9]|\d\d)"): "the point in {0}.10^ could mean times; use *",
    re.compile(r"\d ([eE][+-]\d+)\b"): "a space parts {0} from its number; close it up",
}
_BEFORE_A_UNIT = {
    re.compile(r"\d ?\(10-(\d\d?)\) ?"): _LOST_POWER,
    re.compile(r"\d ([eE]\d+) "): "a space parts {0} from its number; close it up",
    re.compile(r"^([\d.]+-[\d./]+) ?"): "{0} could be a mixed number or a range; write a decimal",
}
_DIRECTION = re.compile(
    r"(?i)[ (]((?:up|down)(?:wards?)?|c?cw|(?:counter|anti)?-?clockwise)\)?$|([↑↓↺↻])"
)


def refuse_misreadings(text: str) -> None:
    """`45×10-6` has lost a superscript on the way from a PDF, and is not 444."""
    for pattern, message in (_ALWAYS | _BEFORE_A_UNIT).items():
        for found in pattern.finditer(text):
            if pattern in _ALWAYS or match_unit(text, found.end()):
                raise InputError(message.format(found[1]))


def refuse_direction(text: str) -> None:
    """In a problem's own values, `P up` is not a product of three symbols."""
    if found := _DIRECTION.search(text):
        raise InputError(
            f"'{found[1] or found[2]}' cannot stand in a value; use a sign, or a load's `direction`"
        )
