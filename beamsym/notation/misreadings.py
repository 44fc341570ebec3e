"""Ways of typing a value that the grammar would accept, but not as they were meant."""

from __future__ import annotations

import re
from unicodedata import normalize

from beamsym.errors import InputError
from beamsym.notation.unit_spelling import match_unit
from beamsym.notation.units import FORCE, INTENSITY, LENGTH, MOMENT, unit_dimension

_LOST_POWER = "10-{0} could be a power of ten; write 10^-{0}, or put spaces round the minus"
_ALWAYS = {
    re.compile(r"\d ?[*xX] ?10-(\d\d?)(?![\w.(^])"): _LOST_POWER,
    re.compile(r"(\d)\.10\^[({]?-?(?:[3-9]|\d\d)"): "the point in {0}.10^ could mean times; use *",
    re.compile(
        r"\d ?[*xX] ?10[eE]\+?(-?\d+)"
    ): "10e{0} is ten times 10^{0}; write the power with ^",
    re.compile(r"\d ([eE][+-]\d+)\b"): "a space parts {0} from its number; close it up",
}
_BEFORE_A_UNIT = {
    re.compile(r"\d ?\(10-(\d\d?)\) ?"): _LOST_POWER,
    re.compile(r"\d ([eE]\d+) "): "a space parts {0} from its number; close it up",
    re.compile(r"^([\d.]+-[\d./]+) ?"): "{0} could be a mixed number or a range; write a decimal",
}
# Only in a problem's own values; a claim has the problem's symbols to settle these.
_SLIPS = {
    r"(?:m|ft|in) ?/ ?s(?:ec)?(?:\^\(?2|2)|(?<=[\d ])m s\^\(?-2": (
        "an acceleration has no unit here; give the weight, in N, kN, lb or kip"
    ),
    r"\d ?(°[CF]|K) ?- ?[\d.]+ ?(?!\1)(?:°[CF]|K)$": "its scales differ; give the difference",
    r"^[φΦ] (?=[\d.]+ ?[cm]m$)|(?<=\d) ?[φΦ](?= ?[cm]m$)|(?<=[cm]m) [φΦ]$": (
        "'{0}' would be a symbol; leave the sign for a diameter out"
    ),
    r"(?:sin|cos) ?\( ?(?:90|180|360) ?\*? ?x": "in '{0}', the angle is in radians; use pi for 180",
    r"^[A-Za-zφΦϕØø⌀]\d\d+ ?(?:[cm]?m|k?N)\b": "in '{0}', leave out the letter before the number",
    r"(?<![\w.])[\d.]*\d\.?[Oo][\dOo.]*(?![A-Za-z_])|(?<!\w)[Oo]\.\d+": (
        "'{0}' has the letter O in it; write a zero"
    ),
    r"(?<![\w.])(?=[\d.]*[lI])(?=[lI]*\d)[\dlI.]+(?= (?:k?N|kips?|lbf?)\b)": (
        "'{0}' has a letter in place of a one; write 1"
    ),
    r"(?<![\w.])[\d.]+ ?[xX] ?\d[\d.]*": "x is the coordinate; in '{0}', write * for times",
    r"(?<!\w)[A-Za-z](?:_?\d+)?\(x\)(?!\^)": "'{0}' names a function; write out its formula in x",
    r"(?<!\w)(?:[Huδ]|delta)\((?=x ?-)": "'{0}' is not a function; a step is step(x - a)",
    r"[A-Za-z]_(?:[a-z]+[LI]|(?:o|max)x)(?![A-Za-z])": (
        "in '{0}' the subscript runs on; put * after it, or all of it in braces"
    ),
    r"(?<![\w.])\d+ ?m ?\d\d+": "'{0}' could be metres and centimetres; write a decimal",
    r"(?<=[A-Za-z])\)[2-5](?![\w.(])": "'{0}' could have lost its power; add ^ or *",
    r"\^1/\d+|(?<![A-Za-z])e\^-?\w*x/\w+": "in '{0}', put the exponent in brackets",
    r"(?<!\w)(?:a|arc)(?:sin|cos)h?(?=\()": "'{0}' is not a known function; for a product, use *",
}
_RAISED_POINT = re.compile(r"(?<![\w.^·∙•/])([1-9]\d*)[·∙•](\d+)(?![\d.^⁻·∙•]|[⁰¹²³⁴-⁹]|\*\*|-\d)")
_RUN_ON_FRACTION = re.compile(r"(\d)(\d)⁄(\d)(?!\d)")
_FLAT_POWER = re.compile(r"\d ?([×xX·⋅*(]) ?10([3-9]|1[0-8])(?![\d.])\)?")
_DIRECTION = re.compile(
    r"(?i)[ (]((?:up|down)(?:wards?)?|c?cw|(?:counter|anti)?-?clockwise)\)?$|([↑↓↺↻])"
)


def refuse_misreadings(text: str) -> None:
    """`45×10-6` has lost a superscript on the way from a PDF, and is not 444."""
    for pattern, message in (_ALWAYS | _BEFORE_A_UNIT).items():
        for found in pattern.finditer(text):
            if pattern in _ALWAYS or match_unit(text, found.end()):
                raise InputError(message.format(found[1]))


def refuse_slips(text: str) -> None:
    for pattern, message in _SLIPS.items():
        if found := re.search(pattern, text):
            raise InputError(message.format(found[0]))


def refuse_lost_typography(text: str) -> None:
    """What a value loses when it is copied from a page. The text is still as it was typed."""
    if found := _RAISED_POINT.search(text):
        raise InputError(f"{found[0]} could be a decimal; write {found[1]}.{found[2]}, or use *")
    if (found := _RUN_ON_FRACTION.search(text)) and found[2] < found[3]:
        raise InputError(f"{found[0]} could be a mixed number; write a decimal")
    for found in _FLAT_POWER.finditer(text):
        unit = match_unit(normalize("NFKC", text[found.end() :]).strip(), 0)
        # Loads and lengths such as 1.5*105 kN are worked out in place; E and I hardly ever.
        is_worked = unit and unit_dimension(unit.unit) in (LENGTH, FORCE, INTENSITY, MOMENT)
        if unit and not (found[1] == "*" and is_worked):
            raise InputError(
                f"10{found[2]} could be a power of ten; write 10^{found[2]}, or 10{found[2]}.0"
            )


def refuse_direction(text: str) -> None:
    """In a problem's own values, `P up` is not a product of three symbols."""
    if found := _DIRECTION.search(text):
        raise InputError(
            f"'{found[1] or found[2]}' cannot stand in a value; use a sign, or a load's `direction`"
        )
