"""The verdict on one claim: each of its clauses, and each side of their equals signs."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal

from sympy import Expr, Pow

from beamsym.claims.grading import grade
from beamsym.claims.measuring import dimensions_of
from beamsym.claims.ruling import Ruling, unreadable, worst_of
from beamsym.claims.scope import covers, narrowed, peak_at, place_of
from beamsym.claims.subject import Question, Subject
from beamsym.claims.wording import joined, range_of
from beamsym.errors import InputError
from beamsym.notation.claims import Reader, Statement
from beamsym.notation.clauses import Clause, read_clauses
from beamsym.notation.symbols import x
from beamsym.working.records import Paragraph, phrase

_COEFFICIENT = phrase("The fraction was read as a coefficient; a * after it makes that certain.")


def judge(subject: Subject, quantity: str, claimed: object, tolerance: Decimal) -> Ruling:
    questions: list[Question] = []
    try:
        # Some quantities have an answer only under the claim's own conditions.
        with suppress(InputError):
            questions = subject.ask(quantity)
        ruling = _judge_clauses(subject, quantity, questions, read_clauses(claimed), tolerance)
    except InputError as error:
        ruling = unreadable(error)
    return replace(ruling, questions=tuple(questions) or ruling.questions)


def _judge_clauses(
    subject: Subject,
    quantity: str,
    questions: Sequence[Question],
    clauses: Sequence[Clause],
    tolerance: Decimal,
) -> Ruling:
    rulings: list[Ruling] = []
    asked: list[Question] = []
    for clause in clauses:
        within, conditions = subject.assuming(clause.conditions)
        if within is None:
            continue
        own = questions if questions and within is subject else within.ask(quantity)
        where: list[Paragraph] = []
        if clause.stretch:
            own = [narrowed(own[0], *clause.stretch)]
            where.append(phrase("for {}", range_of(own[0])))
        if conditions:
            where.append(phrase("if {}", conditions))
        ruling = _judge_placed(own, clause, tolerance)
        rulings.append(replace(ruling, reading=joined([ruling.reading, *where], " ")))
        asked += own
    if not rulings:
        raise InputError("its condition never holds in this problem; give the value that does")
    ruling = replace(worst_of(rulings, " and "), questions=tuple(asked))
    if questions and ruling.verdict != "wrong" and not covers(asked, questions[0]):
        note = phrase("It says nothing of the rest of the curve.")
        return replace(ruling, hint=joined([ruling.hint, note], " "))
    return ruling


def _judge_placed(questions: Sequence[Question], clause: Clause, tolerance: Decimal) -> Ruling:
    """`PL/4 at x = L/2` claims a maximum and its place."""
    if clause.place is None:
        return _judge_text(questions, clause.value, tolerance)
    where = place_of(questions[0])
    place = _judge_text([where], clause.place, tolerance)
    peak = peak_at(questions[0], where, _reader(where).read(clause.place)[-1])
    return worst_of([_judge_text([peak], clause.value, tolerance), place], " at ")


def _reader(question: Question) -> Reader:
    bends = question.quantity.kind in ("slope", "deflection", "deviation")
    stiffness = question.layout.rigidity if bends else None
    return Reader(question.quantity.dimension, question.vocabulary, stiffness)


def _judge_text(questions: Sequence[Question], claimed: object, tolerance: Decimal) -> Ruling:
    """By the grammar `P/6EI (3L - x)` has its bracket below the bar, but nobody means that."""
    reader = _reader(questions[0])
    literal = reader.read(claimed)
    ruling = _judge_sides(questions, literal, tolerance)
    if ruling.verdict != "wrong":
        return ruling
    with suppress(InputError):
        meant = replace(reader, coefficients=True).read(claimed)
        if meant != literal:
            other = _judge_sides(questions, meant, tolerance)
            oddness = (_oddness(own, questions[0]) for own in (meant, literal))
            if other.rank < ruling.rank or next(oddness) < next(oddness):
                return replace(other, hint=joined([other.hint, _COEFFICIENT], " "))
    return ruling


def _oddness(statements: Sequence[Statement], question: Question) -> int:
    """How many signs there are of a misreading: the wrong dimension, or x below the bar."""

    def signs(written: Expr) -> int:
        below = (power.base for power in written.atoms(Pow) if power.exp.is_negative)
        misfit = question.quantity.dimension not in dimensions_of(written, question)
        return misfit + any(base.has(x) for base in below)

    return sum(signs(value.written) for own in statements for value in own.values)


def _judge_sides(
    questions: Sequence[Question], statements: Sequence[Statement], tolerance: Decimal
) -> Ruling:
    """Every side of `formula = number` is a claim, and the worst of them decides."""
    last = statements[-1]
    rulings = []
    for statement in statements:
        statement = replace(statement, origin=statement.origin or last.origin)
        ruling = grade(questions, statement, tolerance)
        if ruling.verdict == "sign" and last.direction:
            # In "PL^3/48EI = 17 mm down" the direction covers both sides.
            ruling = grade(questions, replace(statement, direction=last.direction), tolerance)
        rulings.append(ruling)
    return worst_of(rulings, " = ")
