"""The verdict on one claim."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Literal

from sympy import Expr, Tuple

from beamsym.claims.amount import AGREED_DIGITS, Amount
from beamsym.claims.answer import POINTS, Answer
from beamsym.claims.diagnosis import diagnose
from beamsym.claims.directions import is_said_twice, sense_of, unsuited
from beamsym.claims.matching import Grade, Match, match
from beamsym.claims.measuring import Reading, measure
from beamsym.claims.places import match_places, place_hint
from beamsym.claims.subject import Question, Subject
from beamsym.claims.wording import exact_value, in_claims_form, joined, reading_of, unit_words
from beamsym.errors import InputError
from beamsym.notation.claims import Statement, read_claim
from beamsym.working.records import Paragraph, phrase

Verdict = Literal["correct", "close", "sign", "wrong", "unreadable"]
VERDICTS: tuple[Verdict, ...] = ("correct", "close", "sign", "wrong", "unreadable")
_NOTHING = Paragraph(())
_COARSE = Decimal("0.02")


@dataclass(frozen=True)
class Ruling:
    verdict: Verdict
    hint: Paragraph = _NOTHING
    reading: Paragraph = _NOTHING
    questions: tuple[Question, ...] = ()  # none where the quantity itself has no answer


def judge(subject: Subject, quantity: str, claimed: object, tolerance: Decimal) -> Ruling:
    questions: list[Question] = []
    try:
        questions = subject.ask(quantity)
        ruling = _judge(questions, claimed, tolerance)
    except InputError as error:
        ruling = unreadable(error)
    return replace(ruling, questions=tuple(questions))


def unreadable(error: InputError) -> Ruling:
    message = error.message if error.message.startswith("x ") else _sentence(error.message)
    return Ruling("unreadable", phrase("{}", message + "." * (not message.endswith("?"))))


def _sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def _judge(questions: Sequence[Question], claimed: object, tolerance: Decimal) -> Ruling:
    """Every side of `formula = number` is a claim, and the worst of them decides."""
    first = questions[0]
    bends = first.quantity.kind in ("slope", "deflection", "deviation")
    statements = read_claim(
        claimed,
        first.quantity.dimension,
        first.vocabulary,
        first.layout.rigidity if bends else None,
    )
    rulings = [_judge_side(questions, statement, tolerance) for statement in statements]
    if statements[-1].direction:
        # In "PL^3/48EI = 17 mm down" the direction covers both sides.
        for k, statement in enumerate(statements):
            if rulings[k].verdict == "sign":
                directed = replace(statement, direction=statements[-1].direction)
                rulings[k] = _judge_side(questions, directed, tolerance)
    return _worst(rulings, " = ")


def _worst(rulings: Sequence[Ruling], joint: str) -> Ruling:
    worst = max(rulings, key=lambda ruling: VERDICTS.index(ruling.verdict))
    hint = worst.hint
    if worst.verdict != "correct" and any(r.verdict == "correct" for r in rulings):
        hint = phrase("For {}: {}", worst.reading, hint)
    return Ruling(worst.verdict, hint, joined([ruling.reading for ruling in rulings], joint))


def _judge_side(questions: Sequence[Question], statement: Statement, tolerance: Decimal) -> Ruling:
    readings = [measure(value, questions[0]) for value in statement.values]
    direction, question = statement.direction, questions[0]
    reading = reading_of(readings, direction)
    if direction and (reason := unsuited(direction, question)):
        return Ruling("wrong", reason, reading)
    if questions[1:]:
        ruling = _judge_jump(questions, readings, direction, tolerance)
    elif _is_list(question, readings):
        ruling = _judge_places(question, readings, tolerance)
    elif len(readings) == 1:
        ruling = _judge_value(question, readings[0], direction, tolerance)
    else:
        raise InputError("this quantity is one value, and the claim is not; give one")
    notes = [ruling.hint]
    if assumed := {r.assumed for r in readings} - {1}:
        units = " and ".join(sorted(map(unit_words, assumed)))
        units = "inches" if units == "in" else units
        notes.append(phrase("It has no unit, and was read in {}.", units))
    return Ruling(ruling.verdict, joined(notes, " "), reading)


def _is_list(question: Question, readings: Sequence[Reading]) -> bool:
    listed = any(isinstance(case.value, Tuple) for case in question.answer.cases)
    return listed or (question.quantity.kind == "position" and len(readings) != 1)


def _judge_jump(
    questions: Sequence[Question],
    readings: Sequence[Reading],
    direction: str | None,
    tolerance: Decimal,
) -> Ruling:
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
        return _worst([replace(r, reading=s) for r, s in zip(rulings, sides, strict=True)], "")
    best = min(range(2), key=lambda k: VERDICTS.index(rulings[k].verdict))
    if rulings[best].verdict == "wrong":
        return Ruling("wrong", phrase("It jumps there, and this is its value on neither side."))
    side = questions[best].quantity
    hint = "It jumps there, so the claim needs a side. This fits the {}; claim it as {}."
    return Ruling("unreadable", phrase(hint, side.side, str(side)))


def _judge_places(question: Question, readings: Sequence[Reading], tolerance: Decimal) -> Ruling:
    if misfit := next((reading for reading in readings if not reading.fits), None):
        return Ruling("wrong", diagnose(question, misfit, None))
    amounts = [reading.amount for reading in readings]
    grade = match_places(amounts, question, tolerance)
    if grade == Grade.APART:
        return Ruling("wrong", place_hint(readings, question, tolerance))
    return _passed(Match(grade), question, readings[0] if readings else None)


def _judge_value(
    question: Question, reading: Reading, direction: str | None, tolerance: Decimal
) -> Ruling:
    sense = sense_of(direction, question) if direction else 1
    if sense < 0 and is_said_twice(reading.amount):
        sense = 1
    reading = replace(
        reading, amount=reading.amount.times(sense), general=reading.general.times(sense)
    )
    if reading.fits:
        amount, answers = _frame(question, reading)
        found = _best(amount, answers, tolerance)
        if found.grade < Grade.ROUNDED and question.quantity.kind == "position":
            anywhere = Match(match_places([reading.amount], question, tolerance))
            found = (
                found if anywhere.grade <= found.grade or amount is reading.general else anywhere
            )
        if found.grade:
            return _passed(found, question, reading)
        reverse = _best(amount.times(-1), answers, tolerance)
        if reverse.grade and direction is None:
            hint = phrase("The size is right, but the sign is opposite and no direction is given.")
            if reverse.grade == Grade.NEAR:
                hint = phrase(
                    "The sign is opposite, and the size is close. {}",
                    exact_value(question, reading),
                )
            return Ruling("sign", hint)
    hint = diagnose(question, reading, direction)
    own = in_claims_form(question, reading) if reading.fits else None
    if own and own[1] != question.finding.unit:
        hint = phrase("{} In the claim's terms, the right value is {}.", hint, own[0])
    return Ruling("wrong", hint)


def _frame(question: Question, reading: Reading) -> tuple[Amount, list[Answer]]:
    """A formula in all of the answer's symbols must hold beyond the values they were given."""
    general = question.formula_for(reading.amount.source.written)
    return reading.general if general else reading.amount, _with_ties(general or question.answer)


def _with_ties(answer: Answer) -> list[Answer]:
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


def _best(amount: Amount, answers: Sequence[Answer], tolerance: Decimal) -> Match:
    return max((match(amount, answer, tolerance) for answer in answers), key=lambda m: m.grade)


def _passed(found: Match, question: Question, reading: Reading | None) -> Ruling:
    if found.grade == Grade.NEAR:
        return Ruling("close", exact_value(question, reading, found))
    if found.grade == Grade.ROUNDED and found.ratio and abs(found.ratio - 1) > _COARSE:
        return Ruling("correct", phrase("It has few digits. {}", exact_value(question, reading)))
    if found.grade == Grade.AGREED:
        note = (
            "Algebra could not decide this, so it was compared numerically: "
            f"it agrees to {AGREED_DIGITS} digits at {POINTS} points."
        )
        return Ruling("correct", phrase(note))
    return Ruling("correct")
