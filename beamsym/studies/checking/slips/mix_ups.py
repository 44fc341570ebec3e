"""Right answers to the wrong question: another quantity, another point, or other loads."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from sympy import Expr, Tuple

from beamsym.errors import InputError
from beamsym.model.arrange import variant
from beamsym.model.layout import Layout
from beamsym.model.loads import Load
from beamsym.notation.quantities import CURVES, EXTREMES, Quantity
from beamsym.notation.symbols import x
from beamsym.solver.quantities import answerable, reactions_of
from beamsym.solver.response import Solved
from beamsym.steps.naming import quantity_words
from beamsym.studies.checking.questions import Question
from beamsym.studies.checking.right_answer import RightAnswer
from beamsym.working.records import Name, Paragraph
from beamsym.working.sentences import phrase

# With more candidates than these, one would fit a rounded number by chance.
_MOST_POINTS = 16
_MOST_LOADS = 12

MixUp = tuple[Paragraph, RightAnswer]


def mix_ups(question: Question, any_dimension: bool) -> Iterator[MixUp]:
    """Each answer that the claim might really be, with the words for it."""
    if question.unknown is not None:
        return
    if question.quantity.curve or question.quantity.kind == "position":
        yield from _other_origins(question)
    yield from _other_quantities(question, any_dimension, same_name=True)
    yield from _other_loads(question)
    yield from _other_quantities(question, any_dimension, same_name=False)


def _other_origins(question: Question) -> Iterator[MixUp]:
    answer, length = question.answer, question.layout.length
    mirrored = phrase("It measures x from the right end; x runs from the left end.")
    if not question.quantity.curve:
        if not any(isinstance(case.value, Tuple) for case in answer.cases):
            yield mirrored, answer.changed(lambda place: length - place)
        return
    if answer.cases[1:] or not answer.cases[0].branch.stretch:
        return
    start, end = answer.cases[0].branch.stretch
    yield mirrored, answer.changed(lambda value: value.xreplace({x: length - x}))
    for origin, at, way in ((start, start + x, "right"), (end, end - x, "left")):
        if origin in question.layout.names and origin not in (0, length):
            hint = "It measures x to the {way} from {origin}; x runs from the left end of the beam."
            moved = answer.changed(lambda value, at=at: value.xreplace({x: at}))  # type: ignore[misc]
            yield phrase(hint, way=way, origin=Name(question.layout.names[origin])), moved


def _has_cheap_maxima(layout: Layout) -> bool:
    plain = all(segment.is_polynomial for segment in layout.segments)
    return plain and len(layout.beam_symbols) <= 1 and len(layout.load_symbols) <= 1


def _neighbours(question: Question, any_dimension: bool) -> Iterator[Quantity]:
    asked, layout = question.quantity, question.layout
    names = list(layout.names.values())
    if asked.curve:
        yield from (replace(asked, name=curve) for curve in CURVES)
        for segment in layout.segments if asked.positions else ():
            yield replace(asked, positions=(segment.left.name, segment.right.name))
        return
    if asked.name == "deviation":
        yield replace(asked, positions=asked.positions[::-1])
    yield from reactions_of(layout)
    for curve in CURVES:
        at_points = [Quantity(curve, (name,)) for name in names]
        if curve == asked.name and asked.side:
            at_points.insert(0, Quantity(curve, asked.positions))
        if any_dimension or at_points[0].dimension == asked.dimension:
            yield from answerable(at_points, question.solved)
    if _has_cheap_maxima(layout):
        yield from (Quantity(name + end) for name in EXTREMES for end in ("", "_at"))


def _other_quantities(question: Question, any_dimension: bool, same_name: bool) -> Iterator[MixUp]:
    asked, layout = question.quantity, question.layout
    if len(layout.names) > _MOST_POINTS:
        return
    for quantity in _neighbours(question, any_dimension):
        same_sort = (quantity.kind == "position") == (asked.kind == "position")
        alike = same_sort and quantity.dimension == asked.dimension
        if quantity == asked or (quantity.name == asked.name) != same_name:
            continue
        with suppress(InputError):
            if alike or any_dimension or asked.curve:
                other = question.instead(quantity)
                if _is_other(other, question):
                    words = quantity_words(quantity, layout)
                    yield phrase("This is the {quantity}.", quantity=words), other.answer


def _is_other(other: Question, question: Question) -> bool:
    """Whether it has a value, and is not the asked quantity under another name."""
    values, asked = ([b.value for b in each.finding.found] for each in (other, question))
    plain = all(isinstance(value, Expr) for value in values)
    return plain and values != asked


def _other_loads(question: Question) -> Iterator[MixUp]:
    layout, loads = question.layout, question.layout.loads
    if not 1 < len(loads) <= _MOST_LOADS:
        return
    if question.quantity.extreme and not _has_cheap_maxima(layout):
        return
    for k, load in enumerate(loads):
        turned = replace(load, **{load.signed: -getattr(load, load.signed)})
        for instead, fault in (((), "left out"), ((turned,), "reversed")):
            with suppress(InputError):
                solved = Solved(variant(layout, (*loads[:k], *instead, *loads[k + 1 :])))
                other = question.instead(question.quantity, solved)
                if _is_other(other, question):
                    hint = "This is the value with the {load} {fault}."
                    yield phrase(hint, load=_load_words(load, layout), fault=fault), other.answer


def _load_words(load: Load, layout: Layout) -> Paragraph:
    ends = [Name(layout.names[at]) for at in load.edges]
    words = "{noun} {ends:at {start}|from {start} to {end}}"
    return phrase(words, noun=load.noun, ends=ends, start=ends[0], end=ends[-1])
