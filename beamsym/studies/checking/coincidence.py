"""A formula that is right only by an accident of the given values.

Where there is no one general answer to compare it with, the beam is solved again with each value
moved by a hair, and the formula must move with the answer.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from statistics import median

from sympy import Expr

from beamsym.algebra.numeric import Point, evaluate, precise
from beamsym.errors import InputError
from beamsym.model.layout import Layout
from beamsym.notation.dimensions import symbols_in
from beamsym.notation.symbols import x
from beamsym.notation.units import NUMBER, Unit
from beamsym.solver.quantities import Branch
from beamsym.studies.checking.claimed_value import ClaimReading, dimensions_of
from beamsym.studies.checking.questions import NUDGE, Question
from beamsym.studies.checking.right_answer import DUST, Column, governing, heights

COINCIDENCE = "It is right for the given values, but not as a formula."

# How much of a nudge its error may change by: if it is exact, and if it is rounded.
_DRIFT = Decimal("1e-14")
_ROUNDED_DRIFT = Decimal("0.05")
_DRIFT_PER_ERROR = 20


@precise
def is_coincidence(question: Question, reading: ClaimReading) -> bool:
    """For a claim that is right at the given values, and has all of the answer's symbols."""
    named, others = _given_values(question, reading)
    if not named:
        return False
    before = _errors(question, reading, question.layout, question.finding.finished)
    moved = (_errors_moved(question, reading, others, way) for way in (1, -1))
    if others and not any(_is_steady(before, after, DUST) for after in moved):
        return False  # some of the answer's symbols stand in it as numbers
    worst = max(median(map(abs, errors)) for errors in before)
    drift = _DRIFT if worst <= DUST else _ROUNDED_DRIFT + _DRIFT_PER_ERROR * worst
    # On a border between two cases, a formula need hold on one side only.
    tried = False
    for way in (1, -1):
        after = _errors_moved(question, reading, named, way)
        if _is_steady(before, after, drift * evaluate(NUDGE)):
            return False
        tried |= after is not None
    return tried


def _given_values(question: Question, reading: ClaimReading) -> tuple[list[Expr], list[Expr]]:
    """The names that are given plain numbers: those that the claim depends on, and the others."""
    written = reading.claim.written
    given = question.problem.stated.description.parts.given
    whole = question.quantity.dimension in dimensions_of(written, question)
    # In 0.75 m × wL, one of the two lengths has been put in.
    put_in = whole and any(unit.dimension != NUMBER for unit in written.atoms(Unit))
    if reading.claim.is_numeric or put_in:
        return [], []
    names = set(symbols_in(written))
    for _ in given if whole else ():
        names |= {s for d in given if d.name.has(*names) for s in symbols_in(d.value)}
    plain = question.problem.in_numbers
    named = [name for name in plain if name.has(*names)]
    return named, [name for name in plain if name not in named]


def _is_steady(before: list[Column], after: list[Column] | None, slack: Decimal) -> bool:
    """The median passes over a point where a rounded curve happens to be nearly zero."""
    return after is not None and all(
        median(abs(a - b) for a, b in zip(first, second, strict=True)) <= slack
        for first, second in zip(before, after, strict=True)
    )


def _errors_moved(
    question: Question, reading: ClaimReading, names: Sequence[Expr], way: int
) -> list[Column] | None:
    """None where the beam has no answer for such values, as with a load moved off its end."""
    quantity = question.quantity
    try:
        problem = question.problem.nudged(names, way)
        if question.unknown is not None:
            finding = problem.ask(str(quantity))[0].finding
        else:
            whole = replace(quantity, positions=()) if quantity.curve else quantity
            finding = question.instead(whole, problem.solved).finding
        return _errors(question, reading, finding.layout, finding.finished)
    except (InputError, ArithmeticError):
        return None


def _errors(
    question: Question, reading: ClaimReading, layout: Layout, branches: Sequence[Branch]
) -> list[Column]:
    """At the points of each case, how far the claim's size is from the nearest right one."""
    claimed = layout.finished(reading.general.value.xreplace(layout.already_in))
    return [
        [
            _error(abs(mine), _sizes(branches, point))
            for point, mine in zip(case.points, heights(claimed, case.points), strict=True)
        ]
        for case in question.answer.cases
    ]


def _sizes(branches: Sequence[Branch], point: Point) -> Column:
    values: list[Expr] = []
    for branch in (branches[k] for k in governing(branches, point)):
        ends = [evaluate(at, point) for at in branch.stretch or ()]
        if not ends or ends[0] <= point[x] <= ends[1]:
            values += branch.members
            values += branch.ties
    return [abs(evaluate(value, point)) for value in values]


def _error(mine: Decimal, sizes: Column) -> Decimal:
    errors = ((mine - size) / (max(mine, size) or 1) for size in sizes)
    return min(errors, key=abs, default=Decimal(1))
