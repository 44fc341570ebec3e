"""What a claim's labels say beyond its quantity: `R_A = R_B = 8 kN` speaks of two reactions."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from beamsym.notation.everyday import LETTERED, formal
from beamsym.notation.symbols import symbol
from beamsym.notation.tokens import normalise
from beamsym.studies.checking.subject import Question

_SIDE = re.compile(r"(?i)(?<![a-z])(left|right)\W*=")
# At a support, books use V_A and M_A for the reactions too.
_ALSO_MEANS = {"shear": "reaction", "moment": "reaction_moment"}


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
    if not isinstance(claimed, str) or quantity.curve or len(quantity.positions) != 1:
        return
    labels = {}
    for label in takewhile(LETTERED.fullmatch, map(str.strip, normalise(claimed).split("=")[:-1])):
        name, _, point = formal(label).removesuffix(")").partition("(")
        is_alike = quantity.name in (name, _ALSO_MEANS.get(name))
        if is_alike and point in layout.points and symbol(label) not in question.symbols:
            labels[point] = label
    (asked,) = quantity.positions
    if layout.description.parts.points or len({*labels, asked} & layout.points.keys()) > 1:
        for point, label in labels.items():
            if layout.points[point] != layout.position(asked):
                yield label, f"{quantity.name}({point})"
