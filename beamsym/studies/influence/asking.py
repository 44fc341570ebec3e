"""The lines that are asked for, on the beam that gives their sections a meaning."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from sympy import Expr

from beamsym.errors import InputError
from beamsym.model.layout import Layout
from beamsym.notation.quantities import Quantity
from beamsym.studies.influence.answers import Line
from beamsym.studies.influence.lines import Lines
from beamsym.studies.influence.structure import effects, read_quantities, unloaded
from beamsym.studies.influence.unloading import read_unloaded
from beamsym.studies.stated_beam import StatedBeam


def lines_asked(beam: StatedBeam, texts: Sequence[str]) -> tuple[list[Quantity], list[Line]]:
    """On the unloaded beam, unless only the loaded one gives the sections their meaning.

    With no `points`, the letter B may stand for the place of a load.
    """
    try:
        bare = read_unloaded(beam.tables, texts)
        places = _sections(bare, texts)[1]
    except InputError as error:
        try:
            return _lines_on(beam.layout, texts)
        except InputError:
            raise error from None
    letters = set(bare.names.values()) - {point.name for point in bare.description.parts.points}
    if any(letter in text for letter in letters for text in texts):
        with suppress(InputError):
            if _sections(beam.layout, texts)[1] != places:
                return _lines_on(beam.layout, texts)
    return _lines_on(bare, texts)


def _sections(layout: Layout, texts: Sequence[str]) -> tuple[list[Quantity], list[Expr]]:
    asked = [quantity for text in texts for quantity in read_quantities(text, layout)]
    return asked, [layout.position(quantity.positions[0]) for quantity in asked]


def _lines_on(layout: Layout, texts: Sequence[str]) -> tuple[list[Quantity], list[Line]]:
    asked, places = _sections(layout, texts)
    found = Lines(unloaded(layout, places))
    return asked, [
        Line(found, effect)
        for quantity, at in zip(asked, places, strict=True)
        for effect in effects(quantity, at, found.beam)
    ]
