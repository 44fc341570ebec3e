"""The verdict on one side of a claim: a value, or a list of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from sympy import Expr, S, Tuple

from beamsym.errors import InputError
from beamsym.notation.claims import Statement
from beamsym.notation.units import LENGTH, unit_powers
from beamsym.printing.as_text import unit_words
from beamsym.studies.checking.claimed_value import ClaimedValue, Reading, measure
from beamsym.studies.checking.coincidence import COINCIDENCE, is_coincidence
from beamsym.studies.checking.directions import has_sign, is_said_twice, sense_of, unsuited
from beamsym.studies.checking.matching import Grade, Match, best, match
from beamsym.studies.checking.places import match_places, place_hint
from beamsym.studies.checking.questions import Question
from beamsym.studies.checking.right_answer import AGREED_DIGITS, POINTS, RightAnswer
from beamsym.studies.checking.scope import among, narrowed
from beamsym.studies.checking.slips.diagnosis import diagnose
from beamsym.studies.checking.slips.units import wrong_dimension
from beamsym.studies.checking.verdict import Verdict, worst_of
from beamsym.studies.checking.wording import (
    as_read,
    exact_value,
    in_claims_form,
    joined,
    range_of,
    reading_of,
    too_coarse,
)
from beamsym.working.records import Paragraph
from beamsym.working.sentences import inline, phrase

_FEW_DIGITS = Decimal("0.02")


def grade(questions: Sequence[Question], statement: Statement, tolerance: Decimal) -> Verdict:
    """There are two questions where the quantity jumps."""
    direction, question = statement.direction, questions[0]
    readings = [measure(value, question, statement.origin) for value in statement.values]
    reason = unsuited(direction, question) if direction else None
    if direction and not reason:
        twice = is_said_twice(direction, question, [reading.amount for reading in readings])
        sense = sense_of(direction, question) * (-1 if twice else 1)
        readings = [reading.times(sense) for reading in readings]
    if reason:
        size = grade(questions, replace(statement, direction=None), tolerance)
        praise = "The size is right." * (size.verdict in ("correct", "sign"))
        ruling = Verdict("wrong", joined([reason, phrase(praise)], " "))
    elif questions[1:]:
        ruling = _judge_jump(questions, readings, direction, tolerance)
    elif _is_list(question, readings):
        ruling = _judge_places(question, readings, tolerance)
    elif len(readings) == 1:
        ruling = _judge_value(question, readings[0], direction, tolerance)
    else:
        ruling = _judge_several(question, readings, direction, tolerance)
    if ruling.verdict == "wrong":
        readings = [_without_odd_unit(reading) for reading in readings]
    notes = [ruling.hint]
    if assumed := {r.assumed for r in readings} - {1}:
        units = " and ".join(sorted(map(unit_words, assumed)))
        units = "inches" if units == "in" else units
        notes.append(phrase("It has no unit, and was read in {}.", units))
    return replace(ruling, hint=joined(notes, " "), reading=reading_of(readings, statement))


def _without_odd_unit(reading: Reading) -> Reading:
    """A formula that lacks its EI was not meant in 1/(kN·m²)."""
    odd = any(power < 0 for _, power in unit_powers(reading.assumed))
    return replace(reading, assumed=S.One) if odd and not reading.amount.is_numeric else reading


def _judge_several(
    question: Question, readings: Sequence[Reading], direction: str | None, tolerance: Decimal
) -> Verdict:
    """A formula for each stretch of a curve, or the two signs of a tie."""
    branches = question.finding.finished
    if question.quantity.curve and len(readings) == len(branches):
        pieces = [narrowed(question, *branch.stretch) for branch in branches if branch.stretch]
        parts = [(among(piece, pieces), inline(range_of(piece))) for piece in pieces]
    elif question.quantity.curve:
        count = "one formula" if len(branches) == 1 else f"{len(branches)} formulas"
        raise InputError(f"this curve has {count}; give each piece a range, as in for 0 < x < a")
    elif question.quantity.extreme and len(readings) == 2:
        parts = [(question, inline(as_read(reading))) for reading in readings]
    else:
        raise InputError("this quantity is one value, and the claim is not; give one")
    rulings = [
        replace(_judge_value(own, reading, direction, tolerance), reading=name)
        for (own, name), reading in zip(parts, readings, strict=True)
    ]
    return worst_of(rulings, "")


def _is_list(question: Question, readings: Sequence[Reading]) -> bool:
    listed = any(isinstance(case.value, Tuple) for case in question.answer.cases)
    return listed or (question.quantity.kind == "position" and len(readings) != 1)


def _judge_jump(
    questions: Sequence[Question],
    readings: Sequence[Reading],
    direction: str | None,
    tolerance: Decimal,
) -> Verdict:
    """Two values are those on the left and the right. One value cannot be both."""
    names = " or ".join(str(question.quantity) for question in questions)
    if len(readings) not in (1, 2):
        raise InputError(f"it jumps there; give the two values, left first, or claim {names}")
    rulings = [
        _judge_value(question, reading, direction, tolerance)
        for question, reading in zip(questions, (readings[0], readings[-1]), strict=True)
    ]
    if readings[1:]:
        sides = (phrase("the value on the {}", side) for side in ("left", "right"))
        return worst_of([replace(r, reading=s) for r, s in zip(rulings, sides, strict=True)], "")
    better = min(range(2), key=lambda k: rulings[k].rank)
    if rulings[better].verdict == "wrong":
        return Verdict("wrong", phrase("It jumps there, and this is its value on neither side."))
    side = questions[better].quantity
    hint = "It jumps there, so the claim needs a side. This fits the {}; claim it as {}."
    return Verdict("unreadable", phrase(hint, side.side, str(side)))


def _judge_places(question: Question, readings: Sequence[Reading], tolerance: Decimal) -> Verdict:
    if misfit := next((reading for reading in readings if not reading.fits), None):
        return Verdict("wrong", wrong_dimension(misfit.dimension, LENGTH))
    amounts = [reading.amount for reading in readings]
    found = match_places(amounts, question, tolerance)
    if found.grade == Grade.APART:
        return Verdict("wrong", place_hint(readings, question, tolerance))
    if any(is_coincidence(question, reading) for reading in readings):
        return Verdict("wrong", phrase(COINCIDENCE))
    return _passed(Match(found.grade), question, readings[0] if readings else None)


def _judge_value(
    question: Question, reading: Reading, direction: str | None, tolerance: Decimal
) -> Verdict:
    if not reading.fits:
        return Verdict("wrong", diagnose(question, reading, direction))
    flips = direction is None and has_sign(question)
    # A formula in all of the answer's symbols must hold beyond the values they were given.
    general = question.formula_for(reading.amount.source.written)
    found, reverse = _both_ways(reading, question, general, tolerance)
    if not (found.grade or (flips and reverse.grade)):
        return Verdict("wrong", _fault(question, reading, direction, found, reverse))
    if not general and is_coincidence(question, reading):
        return Verdict("wrong", phrase(COINCIDENCE))
    if found.grade:
        convention = int(flips and not reverse.grade)
        return replace(_passed(found, question, reading), convention=convention)
    hint = phrase("The size is right, but the sign is opposite and no direction is given.")
    if reverse.grade == Grade.NEAR:
        exact = exact_value(question, reading)
        hint = phrase("The sign is opposite, and the size is close. {}", exact)
    return Verdict("sign", hint, convention=-1)


def _fault(
    question: Question, reading: Reading, direction: str | None, found: Match, reverse: Match
) -> Paragraph:
    if reverse.grade and direction is None:
        if question.quantity.kind == "position":
            return phrase("That is off the beam: x runs from the left end, and is not negative.")
        return phrase("The size is right, but this quantity is not negative in any convention.")
    if reverse.grade:
        return diagnose(question, reading, direction)
    if found.is_too_coarse:
        hint = too_coarse(found)
    elif reverse.is_too_coarse and direction is None:
        hint = phrase("{} Its sign is opposite too.", too_coarse(reverse))
    else:
        hint = diagnose(question, reading, direction)
    own = in_claims_form(question, reading)
    if own and own[1] != question.finding.unit:
        hint = phrase("{} In the claim's terms, the right value is {}.", hint, own[0])
    return hint


def _both_ways(
    reading: Reading, question: Question, general: RightAnswer | None, tolerance: Decimal
) -> tuple[Match, Match]:
    """How the claim and its negative match the general answer or, with none, the given one."""
    amount = reading.general if general else reading.amount
    answers = _with_ties(general or question.answer)

    def matched(own: ClaimedValue, prove: bool) -> Match:
        return best(match(*own.in_own_terms(answer), tolerance, prove) for answer in answers)

    found = matched(amount, prove=True)
    if found.grade < Grade.ROUNDED and question.quantity.kind == "position" and not general:
        found = best([found, match_places([amount], question, tolerance)])
    return found, matched(amount.times(-1), prove=not found.grade)


def _with_ties(answer: RightAnswer) -> list[RightAnswer]:
    def tie(values: Sequence[Expr], k: int) -> Expr:
        return values[min(k, len(values) - 1)]

    count = 1 + max(len(case.branch.ties) for case in answer.cases)
    return [
        replace(
            answer,
            cases=tuple(c.valued(tie((c.value, *c.branch.ties), k)) for c in answer.cases),
        )
        for k in range(count)
    ]


def _passed(found: Match, question: Question, reading: Reading | None) -> Verdict:
    if found.grade == Grade.NEAR:
        return Verdict("close", exact_value(question, reading, found))
    if found.grade == Grade.ROUNDED and found.error > _FEW_DIGITS:
        return Verdict("correct", phrase("It has few digits. {}", exact_value(question, reading)))
    if found.grade == Grade.AGREED:
        note = (
            "Algebra could not decide this, so it was compared numerically: "
            f"it agrees to {AGREED_DIGITS} digits at {POINTS} points."
        )
        return Verdict("correct", phrase(note))
    return Verdict("correct")
