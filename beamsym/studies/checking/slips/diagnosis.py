"""What went wrong with a wrong claim. Each diagnosis is tested before it is offered."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import chain, islice

from sympy import Rational, S

from beamsym.algebra.numeric import holds, precise
from beamsym.notation.expressions import Bracket
from beamsym.notation.quantities import DIRECTION_WORDS
from beamsym.studies.checking.claimed_value import ClaimReading, dimensions_of
from beamsym.studies.checking.coincidence import COINCIDENCE
from beamsym.studies.checking.directions import sense_of, spelled, words_for
from beamsym.studies.checking.matching import match
from beamsym.studies.checking.questions import Question
from beamsym.studies.checking.right_answer import SideBySide, heights
from beamsym.studies.checking.rounding import Misprint, misprints
from beamsym.studies.checking.slips.formulas import (
    bracket_slip,
    formula_slip,
    polynomial_slip,
    quotient,
)
from beamsym.studies.checking.slips.mix_ups import mix_ups
from beamsym.studies.checking.slips.special_cases import counterexample, special_case
from beamsym.studies.checking.slips.units import scale_slips, unit_slip, wrong_dimension
from beamsym.studies.checking.slips.wrong_claim import ROUNDING, WrongClaim
from beamsym.studies.checking.wording import corrections, percent
from beamsym.working.records import Paragraph
from beamsym.working.sentences import joined, phrase

_MOST_TOKENS = 400
_MOST_CORRECTIONS = 2
_LARGEST_TERM = 1000
_LARGEST_ROUNDED_TERM = 5


@precise
def diagnose(question: Question, reading: ClaimReading) -> Paragraph:
    written, direction = reading.claim.written, reading.direction
    wrong = plain = WrongClaim(question, reading.claim, question.answer, direction)
    if not reading.fits:
        return unit_slip(wrong, reading)
    if len(reading.claim.source.tokens) > _MOST_TOKENS:
        return phrase("It differs from the right value, and is too long to find the slip in.")
    if question.is_general(written) and question.general:
        given = set(question.layout.already_in) - question.layout.rigidity.free_symbols
        if question.general.symbols & given <= written.free_symbols or reading.assumed == 1:
            wrong = WrongClaim(question, reading.general, question.general, direction)
    try:
        if not any(SideBySide.of(plain.claim.value, plain.answer).claimed):
            return phrase("The right value is not zero.")
        if direction and match(wrong.claim.times(-1), wrong.answer, ROUNDING, prove=False).grade:
            return _reversed(wrong, direction)
        length = question.layout.length
        if reading.mirrored and plain.is_(plain.answer.changed(lambda at: length - at)):
            return phrase("This is its distance from the left end.")
        if wrong is not plain and plain.has_size_of(plain.answer):
            return joined([COINCIDENCE, *islice(_slips(wrong), 1)])
        for hint in scale_slips(plain, reading):
            return hint
        for hint in _in_part(wrong) if not wrong.claim.value.has(Bracket) else ():
            return hint
        for hint in _mix_ups(plain):
            return joined([hint, *islice(_factor(wrong, alone=False), 1)])
        hints = chain(_factor(wrong, alone=True), _slips(wrong), _in_part(wrong))
        return next(hints, None) or counterexample(wrong.claim.value, wrong.answer)
    except ArithmeticError:
        return phrase("It is not a finite real value for all the values that the symbols can take.")


def _mix_ups(wrong: WrongClaim) -> Iterator[Paragraph]:
    """Those of the same sign come first."""
    tried = []
    for hint, answer in mix_ups(wrong.question, wrong.any_dimension):
        tried.append((hint, answer))
        if wrong.is_(answer):
            yield hint
    yield from (hint for hint, answer in tried if not wrong.direction and wrong.is_(answer, -1))


def _slips(wrong: WrongClaim) -> Iterator[Paragraph]:
    """Faults within the formula, in terms of the claim as it was written."""
    claim, answer, question = wrong.claim, wrong.answer, wrong.question
    trials = (
        (signed, SideBySide.of(signed.value, answer)) for signed in map(claim.times, wrong.signs)
    )
    fits = (misprints(signed, both) for signed, both in trials if both.ratio is None)
    off: Sequence[Misprint] = min(filter(None, fits), key=len, default=())
    faulty = [m for m in off if abs(m.printed - m.needed) > ROUNDING * m.printed] or off
    if 0 < len(faulty) <= _MOST_CORRECTIONS:
        yield corrections(faulty)
    yield from bracket_slip(wrong)
    yield from polynomial_slip(wrong) if claim.is_numeric else ()
    # A formula that has lost a symbol was likelier copied from a special case than miswritten.
    lost = answer.symbols - wrong.formula.free_symbols
    for find in (special_case, formula_slip) if lost else (formula_slip, special_case):
        yield from find(wrong)
    needed = question.quantity.dimension
    in_symbols = all(needed in dimensions_of(case.value, question) for case in answer.cases)
    found = dimensions_of(claim.value, question) if in_symbols else [needed]
    if needed not in found:
        yield wrong_dimension(found[-1] if found else None, needed)
    if not claim.is_numeric:
        yield from quotient(claim.value, answer, question)


def _reversed(wrong: WrongClaim, direction: str) -> Paragraph:
    written = wrong.claim.written
    literal = wrong.claim.factor == sense_of(direction, wrong.question)
    if literal and written.could_extract_minus_sign() and not written.is_Add:
        hint = "The direction is opposite: a minus sign before a value measured {way} reverses it."
        return phrase(hint, way=spelled(direction))
    words = words_for(wrong.question)
    (other,) = set(words if direction in words else DIRECTION_WORDS["moment"]) - {direction}
    hint = "The size is right, but the direction is opposite: it is {right}, not {claimed}."
    return phrase(hint, right=spelled(other), claimed=spelled(direction))


def _factor(wrong: WrongClaim, alone: bool) -> Iterator[Paragraph]:
    """A constant factor. One that is no simple fraction is given only if nothing else is."""
    ratio = wrong.ratio
    if not any(h for c in wrong.answer.cases for h in heights(c.value, c.points)):
        yield phrase("The right value is zero.")
    if not ratio or (abs(abs(ratio) - 1) < ROUNDING and not alone):
        return
    rounded = wrong.claim.is_number or any(f.is_decimal for f in wrong.claim.source.figures)
    most = _LARGEST_ROUNDED_TERM if rounded else _LARGEST_TERM
    simple = Fraction(abs(ratio)).limit_denominator(most)
    factor = Rational(simple.numerator, simple.denominator)
    signed = factor if ratio > 0 else -factor
    if 0 < factor.p <= 2 * most and factor != 1 and wrong.is_(wrong.answer, signed):
        hint = "It is {n} {whole:?times|of} the right value"
        size = phrase(hint, n=str(factor), whole=factor.q == 1)
    elif not alone:
        return
    elif Decimal("0.5") < abs(ratio) < Decimal("1.5"):
        size = phrase("Its size is {off}", off=percent(abs(ratio)))
    else:
        size = phrase("It is {n} times the right value", n=f"{abs(ratio):.3g}")
    hint = "{size}{opposite:?, and its {direction:?direction|sign} is opposite}."
    yield phrase(hint, size=size, opposite=ratio < 0, direction=wrong.direction)


def _in_part(wrong: WrongClaim) -> Iterator[Paragraph]:
    """Right over some stretches of a curve, or in some of the cases."""
    answer = wrong.answer
    right = [c for c in answer.cases if answer.cases[1:] and wrong.has_size_of(answer.only(c))]
    if not right:
        return
    if right[0].branch.stretch is None:
        # A condition that counts on those before it having failed says too little by itself.
        elsewhere = [point for case in answer.cases if case not in right for point in case.points]
        stand_alone = all(case.branch.condition != S.true for case in right)
        if not stand_alone or any(holds(c.branch.condition, p) for c in right for p in elsewhere):
            yield phrase("It is right in only some of the answer's cases.")
            return
        conditions = joined((case.branch.condition for case in right), ", or if ")
        yield phrase("It is right only if {conditions}.", conditions=conditions)
    names = wrong.question.layout.names
    branches = [wrong.question.answer.cases[answer.cases.index(case)].branch for case in right]
    ends = [[names.get(at) for at in branch.stretch or ()] for branch in branches]
    if all(map(all, ends)):
        quantity = replace(wrong.question.quantity, positions=tuple(ends[0]))
        stretches = [f"from {start} to {end}" for start, end in ends]
        hint = "It is right only {stretches}; that part alone is {name}."
        yield phrase(hint, stretches=stretches, name=str(quantity))
    yield phrase("It is right only for {ranges}.", ranges=[branch.where for branch in branches])
