"""Claims of where something is: a list of inflection points, or any of a maximum's places."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from sympy import Expr, Tuple

from beamsym.algebra.numeric import agree, evaluate, precise
from beamsym.errors import InputError
from beamsym.notation.claims import Statement
from beamsym.notation.printed import Value
from beamsym.notation.symbols import x
from beamsym.solver.quantities import extremes, pieces
from beamsym.studies.checking.claimed_value import ClaimedValue, ClaimReading, measure
from beamsym.studies.checking.matching import Grade, Match, best, match
from beamsym.studies.checking.questions import Question
from beamsym.studies.checking.right_answer import SampledBranch, heights
from beamsym.studies.checking.wording import as_read, shown, too_coarse
from beamsym.working.records import Paragraph
from beamsym.working.sentences import inline, joined, phrase

_SAME = Match(Grade.IDENTICAL)


def match_places(claims: Sequence[ClaimedValue], question: Question) -> Match:
    """A list needs every place once, in any order. For a maximum, any of its places will do."""
    matches = []
    for case in question.answer.cases:
        found, missed = _pair_off(claims, question, case)
        if isinstance(case.value, Tuple):
            found += [Match(Grade.APART)] * len(missed)
        else:
            level = (_is_on_level(claim, question, case) for claim in claims)
            found = [_SAME if on else each for each, on in zip(found, level, strict=True)]
            found = found or [Match(Grade.APART)]
        matches += found
    return min(matches, key=lambda each: (each.grade, -each.error), default=_SAME)


def _pair_off(
    claims: Sequence[ClaimedValue], question: Question, case: SampledBranch
) -> tuple[list[Match], list[Expr]]:
    """Each claimed place's match, and the right places that none of them names."""
    left = list(case.value) if isinstance(case.value, Tuple) else [case.value, *case.branch.ties]
    found = []
    for claim in claims:
        answers = (question.answer.only(case.valued(place)) for place in left)
        matches = [
            match(*claim.from_its_origin(answer), question.problem.tolerance) for answer in answers
        ]
        found.append(best(matches))
        if found[-1].grade or found[-1].is_too_coarse:
            left.pop(matches.index(found[-1]))
    return found, left


def _level_stretches(question: Question) -> list[list[Expr]]:
    """The start, end and height of each stretch where the curve of a maximum is constant."""
    quantity, layout = question.quantity, question.layout
    assert quantity.extreme is not None
    between = [layout.position(raw) for raw in quantity.positions]
    every = pieces(question.solved, quantity.extreme[0], between)
    level = (piece for piece in every if not piece.formula.has(x))
    return [
        [layout.finished(v) for v in (piece.start, piece.end, piece.formula)] for piece in level
    ]


def _is_on_level(claim: ClaimedValue, question: Question, case: SampledBranch) -> bool:
    """Whether it lies in a stretch all along which the curve stays at its maximum."""
    if not question.quantity.extreme:
        return False
    extreme = extremes(question.quantity, question.solved)[case.index]
    points = case.points
    if extreme.best is None:
        return False
    try:
        places = heights(claim.value, points)
        top = heights(question.layout.finished(extreme.best.value), points)
        inside = [False] * len(points)
        for stretch in _level_stretches(question):
            columns = zip(places, top, *(heights(v, points) for v in stretch), strict=True)
            for k, (at, peak, start, end, level) in enumerate(columns):
                inside[k] |= start <= at <= end and _is_peak(level, peak, question)
    except ArithmeticError:
        return False
    return all(inside)


def _is_peak(level: Decimal, peak: Decimal, question: Question) -> bool:
    either_way = question.quantity.extreme and not question.quantity.extreme[1]
    return agree(level, peak) or bool(either_way and agree(level.copy_negate(), peak))


def place_hint(readings: Sequence[ClaimReading], question: Question) -> Paragraph:
    cases, claims = question.answer.cases, [reading.claim for reading in readings]
    if cases[1:]:
        hint = "The answer depends on how the symbols compare, and this is not it in every case."
        return phrase(hint)
    found, missed = _pair_off(claims, question, cases[0])
    apart = [(as_read(r), fit) for r, fit in zip(readings, found, strict=True) if not fit.grade]
    strays = [place for place, fit in apart if not fit.is_too_coarse]
    sentences = [too_coarse(fit, inline(place)) for place, fit in apart if fit.is_too_coarse]
    if strays:
        hint = "There is no {extreme:?maximum|inflection point} at {strays:or}."
        sentences.append(phrase(hint, extreme=question.quantity.extreme, strays=strays))
    if missed and (isinstance(cases[0].value, Tuple) or not claims):
        places = [shown(place, question) for place in missed]
        sentences.append(phrase("It leaves out {places}.", places=places))
    return joined(sentences)


def place_of(question: Question) -> Question:
    quantity = question.quantity
    if not quantity.extreme or quantity.kind == "position":
        raise InputError("only a maximum takes `at`; put the place in the quantity, as in slope(B)")
    return question.instead(replace(quantity, name=f"{quantity.name}_at"))


@precise
def peak_at(question: Question, where: Question, place: Value, stated: Statement) -> Question:
    """Of two maxima alike but for their signs, only one is at the claimed place."""
    found = list(question.finding.found)
    if not any(branch.ties for branch in found):
        return question
    claimed = measure(place, where, stated).claim.value
    every, finished = extremes(question.quantity, question.solved), question.layout.finished
    for case in where.answer.cases:
        k, point = case.index, case.points[0]
        extreme = every[k]
        if extreme.best is None or not found[k].ties:
            continue
        try:
            (at,) = heights(claimed, [point])
        except ArithmeticError:
            continue  # such a place is itself judged wrong
        located = ((top.place, top.place, top.value) for top in (extreme.best, *extreme.ties))
        stretches = [[finished(v) for v in peak] for peak in located] + _level_stretches(question)
        measured = ([evaluate(v, point) for v in stretch] for stretch in stretches)
        tops = [(max(start - at, at - end, Decimal(0)), height) for start, end, height in measured]
        peaks = [(away, h > 0) for away, h in tops if agree(h.copy_abs(), tops[0][1].copy_abs())]
        signs = {sign for away, sign in peaks if agree(away, min(peaks)[0])}
        if len(signs) == 1:
            value = found[k].value if peaks[0][1] in signs else found[k].ties[0]
            found[k] = replace(found[k], value=value, ties=())
    return replace(question, finding=replace(question.finding, found=tuple(found)))
