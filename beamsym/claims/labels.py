"""What a claim's labels say beyond its quantity: `R_A = R_B = 8 kN` speaks of two reactions."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from beamsym.claims.subject import Question
from beamsym.notation.everyday import LETTERED
from beamsym.notation.symbols import symbol
from beamsym.notation.tokens import normalise

_SIDE = re.compile(r"(?i)(?<![a-z])(left|right)\W*=")
_LETTERS = {
    "reaction": "R V",
    "reaction_moment": "M",
    "shear": "V",
    "moment": "M",
    "slope": "theta θ",
    "deflection": "v y delta Delta δ Δ",
}


def on_labelled_sides(questions: Sequence[Question], claimed: object) -> Sequence[Question]:
    """At a jump, the sides that the labels name, in their order."""
    by_side = {str(question.quantity.side): question for question in questions}
    named = [side.lower() for side in _SIDE.findall(str(claimed))]
    is_plain = named and len(set(named)) == len(named) and by_side.keys() == {"left", "right"}
    return [by_side[side] for side in named] if is_plain else questions


def also_claimed(question: Question, claimed: object) -> Iterator[tuple[str, str]]:
    """Each label that names the same quantity at another point, and that quantity.

    Where the file names no points, a label on its own may follow a book's lettering.
    """
    quantity, layout = question.quantity, question.layout
    if not isinstance(claimed, str) or quantity.curve or quantity.name not in _LETTERS:
        return
    if question.unknown is not None:
        return
    labels = {}
    for side in normalise(claimed).split("=")[:-1]:
        found = LETTERED.fullmatch(side.strip())
        if found is None:
            break
        point = found["place"] or found["short"] or found["upward"] or found["held"][1:-1]
        is_alike = (found["letter"] or "R") in _LETTERS[quantity.name].split()
        if is_alike and point in layout.points and symbol(found[0]) not in question.symbols:
            labels[point] = found[0]
    (asked,) = quantity.positions
    if layout.description.parts.points or len({*labels, asked} & layout.points.keys()) > 1:
        for point, label in labels.items():
            if layout.points[point] != layout.position(asked):
                yield label, f"{quantity.name}({point})"
