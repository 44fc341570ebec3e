"""The narrower question that a claim answers when it names a range or a place."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from sympy import expand

from beamsym.algebra.numeric import agree, evaluate
from beamsym.claims.amount import heights
from beamsym.claims.measuring import measure
from beamsym.claims.subject import Question
from beamsym.errors import InputError
from beamsym.model.layout import Layout
from beamsym.notation.claims import Statement
from beamsym.notation.expressions import exact
from beamsym.notation.units import LENGTH, split_unit
from beamsym.solver.quantities import extremes


def narrowed(question: Question, start: object, end: object) -> Question:
    """The same curve between two places. None stands for the end that it already has."""
    quantity, layout = question.quantity, question.layout
    if not quantity.curve:
        raise InputError("only a curve has a range of x; claim it as one, such as deflection(x)")
    whole = question.extent
    ends = [own if raw is None else raw for raw, own in zip((start, end), whole, strict=True)]
    positions = tuple(_place(raw, layout) for raw in ends)
    own = question.instead(replace(quantity, positions=positions), question.subject.solved)
    gaps = (own.extent[0] - whole[0], whole[1] - own.extent[1])
    if any(own.finding.facts.sign(expand(gap)) not in (0, 1) for gap in gaps):
        raise InputError(f"its range lies outside that of {quantity}; make the two agree")
    return own


def _place(raw: object, layout: Layout) -> object:
    """In a range, x is a number of the problem's lengths, and 1.333 may stand for a point."""
    if raw in layout.names.values():
        return raw
    at = exact(raw, LENGTH)
    at = at * layout.units.unit(LENGTH) if at.is_number else at
    amount, unit = split_unit(at)
    if amount.is_number and (decimals := re.search(r"\.(\d\d+)", str(raw))):
        slack = layout.units.measure(unit) / 10 ** len(decimals[1]) / 2
        gaps = {
            abs(own - layout.units.measure(at)): name
            for own, name in layout.names.items()
            if own.is_number
        }
        return gaps[min(gaps)] if min(gaps) <= slack else at
    return at


def covers(parts: Sequence[Question], whole: Question) -> bool:
    """Whether the stretches of a curve leave no gap in it."""
    if not whole.quantity.curve:
        return True
    reached, end = whole.extent
    onward = dict(part.extent for part in parts)
    while reached in onward:
        reached = onward.pop(reached)
    return bool(reached == end) or whole.extent in [part.extent for part in parts]


def place_of(question: Question) -> Question:
    quantity = question.quantity
    if not quantity.extreme or quantity.kind == "position":
        raise InputError("only a maximum takes `at`; put the place in the quantity, as in slope(B)")
    return question.instead(replace(quantity, name=f"{quantity.name}_at"), question.subject.solved)


def peak_at(question: Question, where: Question, place: Statement) -> Question:
    """Of two maxima alike but for their signs, only one is at the claimed place."""
    found = list(question.finding.found)
    if len(place.values) != 1 or not any(branch.ties for branch in found):
        return question
    claimed = measure(place.values[0], where, place.origin).amount.value
    finished = question.layout.finished
    for k, extreme in enumerate(extremes(question.quantity, question.subject.solved)):
        if extreme.best is None or not found[k].ties:
            continue
        point = where.answer.cases[k].points[0]
        try:
            (at,) = heights(claimed, [point])
        except ArithmeticError:
            continue
        located = (
            [evaluate(finished(own), point) for own in (rival.place, rival.value)]
            for rival in (extreme.best, *extreme.rivals)
        )
        tops = [(abs(there - at), height) for there, height in located]
        peaks = [(away, h > 0) for away, h in tops if agree(h.copy_abs(), tops[0][1].copy_abs())]
        signs = {sign for away, sign in peaks if away == min(peaks)[0]}
        if len(signs) == 1:
            value = found[k].value if peaks[0][1] in signs else found[k].ties[0]
            found[k] = replace(found[k], value=value, ties=())
    return replace(question, finding=replace(question.finding, found=tuple(found)))
