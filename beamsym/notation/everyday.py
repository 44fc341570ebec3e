"""Quantities as people say them: `R_A`, `theta_B`, `max moment`, `deflection at B`."""

from __future__ import annotations

import re

_LETTERS = {
    letter: name
    for name, letters in {
        "reaction": "R",
        "shear": "V",
        "moment": "M",
        "slope": "theta θ",
        "deflection": "v y delta Delta δ Δ",
        "stress": "sigma σ",
    }.items()
    for letter in letters.split()
}
_LETTER = "|".join(sorted(_LETTERS, key=len, reverse=True))
_POINT = r"[A-Z]\d*'*"
LETTERED = re.compile(
    rf"(?P<letter>{_LETTER})(?:_\{{?(?P<place>\w+'*)\}}?|(?P<short>max|{_POINT})|(?P<held>\(.*\)))"
    rf"|(?P<upward>{_POINT})_?y"
)
_WORDS = {
    r"^the_": "",
    r"^(?:maximum|largest|greatest|max\.)_": "max_",
    r"bending_(?=moment|stress)": "",
    r"(?<=shear)(?:ing)?_force|(?<=reaction)_force": "",
    r"rotation": "slope",
    r"displacement": "deflection",
    r"^(?:support|vertical)_(?=reaction|deflection)": "",
    r"^moment_reaction": "reaction_moment",
    r"^(?:position|location)_of_(?:the_)?max(?:imum)?_(.*)": r"max_\1_at",
    r"^points?_of_(?:inflection|contraflexure)": "inflection_points",
}
_AT = re.compile(
    r"(?P<name>[A-Za-z][A-Za-z_ -]*?) (?:at|@|(?:just )?(?P<side>left|right) of) "
    r"(?:the (?=\w))?(?:point |support |x ?= ?)?(?P<place>.+)",
    re.IGNORECASE,
)
_PLACE_FIRST = re.compile(r"(?i)(?:the )?(?P<place>mid[- ]?span|tip)[ _](?P<name>[A-Za-z _]+)")
# Within a longer formula, a place runs to the next sign that has a space before it.
IN_A_FORMULA = re.compile(
    rf"(?<![A-Za-z_])(?:(?:{_LETTER})_(?:{_POINT}|max)(?!\w)"
    r"|[A-Za-z][a-z_]{2,}(?: [a-z]{3,})* at \S.*?(?= [-+*/]|$)"
    r"|(?:[Mm]ax(?:imum)?|tip|midspan)(?: [a-z]{3,})+)"
)


def formal_name(words: str) -> str:
    name = re.sub(r"[\s-]+", "_", words.strip().lower())
    for pattern, plain in _WORDS.items():
        name = re.sub(pattern, plain, name)
    return name


def formal(text: str) -> str:
    """The same quantity as a name with its positions in brackets; other text as it is."""
    if found := LETTERED.fullmatch(text):
        if found["upward"]:
            return f"reaction({found['upward']})"
        name, place = _LETTERS[found["letter"]], found["place"] or found["short"]
        return f"max_{name}" if place == "max" else name + (found["held"] or f"({place})")
    if (found := _AT.fullmatch(text)) and not formal_name(found["name"]).startswith("max_"):
        return f"{found['name']}({', '.join(filter(None, (found['place'], found['side'])))})"
    if found := _PLACE_FIRST.fullmatch(text):
        return f"{found['name']}({found['place']})"
    return text


def named_place(text: str) -> str | None:
    """The B of `R_B` and of `slope at B`."""
    found = LETTERED.fullmatch(text) or _AT.fullmatch(text)
    is_distance = re.search("x ?=", text)
    return found["place"] if found and not is_distance else None


def could_be_reaction(text: str) -> bool:
    """At a support, books use M_A and V_A both for the reaction and for the force in the beam."""
    found = LETTERED.fullmatch(text)
    return bool(found and found["letter"] in ("M", "V") and not found["held"])
