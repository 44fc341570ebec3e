"""The part of a curve that a claim answers for when it names a range of x."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress, islice

from sympy import Expr, expand

from beamsym.algebra.facts import Facts, Region
from beamsym.algebra.numeric import Point, agree, evaluate, sign_at
from beamsym.errors import InputError
from beamsym.model.layout import Layout
from beamsym.notation.expressions import exact
from beamsym.notation.units import LENGTH, split_unit
from beamsym.studies.checking.questions import Question
from beamsym.studies.checking.right_answer import POINTS


def narrowed(question: Question, start: object, end: object) -> Question:
    """The same curve between two places. None stands for the end that it already has."""
    quantity, layout = question.quantity, question.layout
    if not quantity.curve:
        raise InputError("only a curve has a range of x; claim it as one, such as deflection(x)")
    whole = question.extent
    ends = [at if raw is None else raw for raw, at in zip((start, end), whole, strict=True)]
    positions = tuple(_place(raw, layout) for raw in ends)
    part = question.instead(replace(quantity, positions=positions))
    gaps = (part.extent[0] - whole[0], whole[1] - part.extent[1])
    if any(part.finding.facts.sign(expand(gap)) not in (0, 1) for gap in gaps):
        raise InputError(f"its range lies outside that of {quantity}; make the two agree")
    return part


def stretch_within(
    question: Question, starts: Sequence[Expr], ends: Sequence[Expr]
) -> tuple[Expr | None, Expr | None] | None:
    """The tightest of these limits on x, or None where they surely leave nothing of the curve."""
    if not question.quantity.curve:
        return None, None
    layout, (first, last) = question.layout, question.extent
    at = {raw: layout.position(_place(raw, layout)) for raw in (*starts, *ends)}

    def reaches(one: Expr, other: Expr) -> bool:
        return question.finding.facts.sign(expand(one - other)) in (0, 1)

    lows, highs = [first, *map(at.get, starts)], [last, *map(at.get, ends)]
    if any(reaches(low, high) for low in lows for high in highs):
        return None
    start = end = None
    for raw in starts:
        start = start if reaches(at.get(start, first), at[raw]) else raw
    for raw in ends:
        end = end if reaches(at[raw], at.get(end, last)) else raw
    return start, end


def _place(raw: object, layout: Layout) -> object:
    """In a range, x is a number of the problem's lengths, and 1.333 may stand for a point."""
    if raw in layout.names.values():
        return raw
    at = exact(raw, LENGTH)
    at = at * layout.units.unit(LENGTH) if at.is_number else at
    amount, unit = split_unit(at)
    if amount.is_number and (decimals := re.search(r"\.(\d\d+)", str(raw))):
        slack = layout.units.measure(unit) / 10 ** len(decimals[1]) / 2
        size = layout.units.measure(at)
        gaps = {abs(point - size): name for point, name in layout.names.items() if point.is_number}
        return gaps[min(gaps)] if min(gaps) <= slack else at
    return at


def among(piece: Question, pieces: Sequence[Question]) -> Question:
    """One piece of a claimed curve, whose error is a share of the largest value in any of them."""
    rest = tuple(
        branch for other in pieces if other is not piece for branch in other.finding.finished
    )
    return replace(piece, beside=rest) if rest else piece


def covers(parts: Sequence[Question], whole: Question) -> bool:
    """Whether the stretches of a curve leave no gap in it, wherever any of them is said to hold."""
    if not whole.quantity.curve or all(part.extent == whole.extent for part in parts):
        return True
    known = [part.finding.facts.positives for part in parts]
    formulas = [at for part in parts for at in part.extent] + [p for facts in known for p in facts]
    symbols = whole.symbols.union(*(formula.free_symbols for formula in formulas))
    for positives in dict.fromkeys(known):
        for _, point in islice(Region(Facts(positives), symbols).scatter(wide=True), POINTS):
            holding = (all(sign_at(p, point) > 0 for p in facts) for facts in known)
            if _leaves_gap(list(compress(parts, holding)), whole, point):
                return False
    return True


def _leaves_gap(parts: Sequence[Question], whole: Question, point: Point) -> bool:
    reached, last = (evaluate(at, point) for at in whole.extent)
    stretches = sorted(tuple(evaluate(at, point) for at in part.extent) for part in parts)
    for start, end in (*stretches, (last, last)):
        if start > reached and not agree(start, reached):
            return True
        reached = max(reached, end)
    return False
