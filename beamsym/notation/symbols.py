"""Symbols: a letter or a Greek name with an optional subscript, real and positive."""

from __future__ import annotations

import re

from sympy import Symbol

x = Symbol("x", real=True)

_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
GREEK = dict(zip(_NAMES.split(), "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", strict=True))
_GREEK_NAMES = {letter: name for name, letter in GREEK.items()}
WARMING = "DeltaT"  # the one symbol of two letters
_GREEK_NAMES["ΔT"] = WARMING
_LETTER = "|".join([*sorted([WARMING, *GREEK, *_GREEK_NAMES], key=len, reverse=True), "[A-Za-z]"])
# Psin(30°) is P times a sine, and not Psi times n.
SYMBOL = re.compile(
    rf"([Pp](?=sinh? ?\()|{_LETTER})(?:_\{{([A-Za-z0-9]+)\}}|_?([0-9]+)|_([A-Za-z]+[0-9]*))?"
)


def split_name(name: str) -> tuple[str, str]:
    """A name's stem and subscript: `w0` and `w_0` both give ("w", "0")."""
    match = SYMBOL.fullmatch(name)
    if match is None:
        stem, _, subscript = name.partition("_")
        return (stem, subscript.strip("{}")) if stem else (name, "")
    return _GREEK_NAMES.get(match[1], match[1]), match[2] or match[3] or match[4] or ""


def symbol(name: str) -> Symbol:
    """The one symbol that all spellings of a name stand for."""
    stem, subscript = split_name(name)
    name = f"{stem}_{subscript}" if subscript else stem
    return x if name == "x" else Symbol(name, positive=True)


E = symbol("E")
I = symbol("I")
