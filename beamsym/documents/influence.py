"""Influence lines as text and as data, and where the load stands in words."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from sympy import Eq, Expr, S

from beamsym.algebra.roots import is_implicit
from beamsym.algebra.written import Measured, Rounded
from beamsym.documents.results import answer_data, answer_text
from beamsym.figures.scene import style_of
from beamsym.model.layout import Layout
from beamsym.notation.symbols import x
from beamsym.notation.units import FORCE, LENGTH, unit_text
from beamsym.printing.house import PLAIN
from beamsym.printing.typeset import has_surds, is_awkward
from beamsym.render.inline import text_of
from beamsym.steps import naming
from beamsym.studies.influence.answers import SIGNS, Line, Peak, Position
from beamsym.working.records import Name, Paragraph
from beamsym.working.sentences import inline, joined, phrase


def influence_text(lines: Sequence[Line]) -> str:
    beam = lines[0].beam
    note = phrase(
        "x is the position of a {downward} unit load"
        "{units:?, in {length}; ordinates are for each {force} of load}"
        "{conditions:?; here {conditions}}",
        downward=PLAIN.directions.downward,
        units=beam.units.system,
        length=unit_text(beam.units.unit(LENGTH)),
        force=unit_text(beam.units.unit(FORCE)),
        conditions=beam.conditions,
    )
    texts = [text for line in lines for text in _described(line)]
    return "\n".join([*texts, text_of(note, style_of(beam))])


def influence_data(line: Line) -> dict[str, Any]:
    entry = answer_data(line.formula)
    for sign, word in SIGNS.items():
        peak = line.peaks.get(sign)
        entry[f"largest_{word}"] = peak and {
            "value": answer_data(peak.value),
            "at": answer_data(peak.place),
            "load": text_of(load_words(line.beam, peak, drawn=False), style_of(line.beam)),
        }
    return entry


def _described(line: Line) -> Iterator[str]:
    beam, style = line.beam, style_of(line.beam)
    yield answer_text(line.formula)
    for peak in line.peaks.values():
        values = answer_text(peak.value).splitlines()
        if peak.value.found[0].lies is not None:
            yield from (f"  {value}" for value in values)
            yield f"  The load is {text_of(load_words(beam, peak, drawn=False), style)}."
            continue
        for value, positions in zip(values, peak.positions, strict=True):
            where = text_of(position_words(beam, positions, drawn=False), style)
            yield f"  {value}, with the load {where}" if positions else f"  {value}"


def load_words(beam: Layout, peak: Peak, drawn: bool = True) -> Paragraph:
    """The positions for a peak, case by case. With no drawing, letters get their x too."""
    cases = [
        (position_words(beam, positions, drawn), branch.condition)
        for positions, branch in zip(peak.positions, peak.place.found, strict=True)
        if positions
    ]
    if peak.place.found[0].lies is not None:
        unlike = {str(words): words for words, _ in cases}
        return phrase("{places}, whichever governs", places=joined(unlike.values(), ", or "))
    conditional = (
        words if case == S.true else phrase("{place} if {case}", place=words, case=case)
        for words, case in cases
    )
    return joined(conditional, ", and ")


def position_words(beam: Layout, positions: Sequence[Position], drawn: bool) -> Paragraph:
    """Such as "just right of C", "at x = L/√3" or "anywhere between A and B"."""

    def point(at: Expr) -> Paragraph:
        if is_implicit(at):
            return inline(at)  # the answer says which root it is
        if at not in beam.names:
            return _coordinate(beam, at)
        name = Name(beam.names[at])
        return inline(name) if drawn else phrase("{name} ({x})", name=name, x=_coordinate(beam, at))

    found = (
        phrase("anywhere between {ends}", ends=[point(spot.at), point(spot.until)])
        if spot.until is not None
        else phrase("{side:?just {side} of|at} {point}", side=spot.side, point=point(spot.at))
        for spot in positions
    )
    return joined(found, " or ")


def _coordinate(beam: Layout, at: Expr) -> Paragraph:
    shown = naming.position(beam, at)
    if at.is_number or isinstance(shown, Measured):
        return inline(Eq(x, Rounded(shown), evaluate=False))
    number = shown.as_independent(*shown.free_symbols, as_Add=False)[0]
    if has_surds(at) and not is_awkward(number):
        return phrase("{x} (about {decimal})", x=naming.x_equals(beam, at), decimal=Rounded(at))
    return inline(naming.x_equals(beam, at))
