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
from beamsym.studies.checking.claimed_value import Reading, dimensions_of
from beamsym.studies.checking.coincidence import COINCIDENCE
from beamsym.studies.checking.directions import sense_of, spelled, words_for
from beamsym.studies.checking.questions import Question
from beamsym.studies.checking.right_answer import SideBySide, heights
from beamsym.studies.checking.rounding import Misprint, misprints
from beamsym.studies.checking.slips.curves import bracket_slip, polynomial_slip
from beamsym.studies.checking.slips.formulas import formula_slip, quotient
from beamsym.studies.checking.slips.mix_ups import mix_ups
from beamsym.studies.checking.slips.special_cases import counterexample, special_case
from beamsym.studies.checking.slips.units import scale_slips, unit_slip, wrong_dimension
from beamsym.studies.checking.slips.wrong_claim import ROUNDING, WrongClaim
from beamsym.studies.checking.wording import corrections, joined, percent
from beamsym.working.records import Paragraph
from beamsym.working.sentences import inline, phrase

_MOST_TOKENS = 400
_MOST_CORRECTIONS = 2
_LARGEST_TERM = 1000
_LARGEST_ROUNDED_TERM = 5


@precise
def diagnose(question: Question, reading: Reading, direction: str | None) -> Paragraph:
    suspect = plain = WrongClaim(question, reading.amount, question.answer, direction)
    written = reading.amount.source.written
    if not reading.fits:
        return unit_slip(suspect, reading)
    if len(reading.amount.source.tokens) > _MOST_TOKENS:
        return phrase("It differs from the right value, and is too long to find the slip in.")
    if question.is_general(written) and question.general:
        given = set(question.layout.already_in) - question.layout.rigidity.free_symbols
        if question.general.symbols & given <= written.free_symbols or reading.assumed == 1:
            suspect = WrongClaim(question, reading.general, question.general, direction)
    try:
        if not any(SideBySide.of(plain.amount.value, plain.answer).claimed):
            return phrase("The right value is not zero.")
        if direction and suspect.is_(suspect.answer, -1, loosely=True):
            return _reversed(suspect, direction)
        if reading.mirrored and plain.is_(
            plain.answer.changed(lambda at: question.layout.length - at)
        ):
            return phrase("This is its distance from the left end.")
        if suspect is not plain and plain.has_size_of(plain.answer):
            lead = phrase(COINCIDENCE)
            return joined([lead, *islice(_slips(suspect), 1)], " ")
        for hint in scale_slips(plain, reading):
            return hint
        for hint in _in_part(suspect) if not suspect.amount.value.has(Bracket) else ():
            return hint
        for hint in _mix_ups(plain):
            return joined([hint, *islice(_factor(suspect, alone=False), 1)], " ")
        hints = chain(_factor(suspect, alone=True), _slips(suspect), _in_part(suspect))
        return next(hints, None) or counterexample(suspect.amount.value, suspect.answer)
    except ArithmeticError:
        return phrase("It is not a finite real value for all the values that the symbols can take.")


def _mix_ups(suspect: WrongClaim) -> Iterator[Paragraph]:
    """Those of the same sign come first."""
    tried = []
    for hint, answer in mix_ups(suspect.question, suspect.any_dimension):
        tried.append((hint, answer))
        if suspect.is_(answer):
            yield hint
    yield from (hint for hint, answer in tried if not suspect.direction and suspect.is_(answer, -1))


def _slips(suspect: WrongClaim) -> Iterator[Paragraph]:
    """Faults within the formula, in terms of the claim as it was written."""
    amount, answer, question = suspect.amount, suspect.answer, suspect.question
    signs = (1,) if suspect.direction else (1, -1)
    trials = ((own, SideBySide.of(own.value, answer)) for own in map(amount.times, signs))
    fits = (misprints(own, trial) for own, trial in trials if trial.ratio is None)
    off: Sequence[Misprint] = min(filter(None, fits), key=len, default=())
    faulty = [m for m in off if abs(m.printed - m.needed) > ROUNDING * m.printed] or off
    if 0 < len(faulty) <= _MOST_CORRECTIONS:
        yield corrections(faulty)
    along = answer.changed(lambda value: amount.factor * value)
    written, either_sign = amount.factor * amount.value, not suspect.direction
    yield from bracket_slip(written, along, question)
    yield from polynomial_slip(written, along, question, either_sign) if amount.is_numeric else ()
    special = special_case(written, along, question, either_sign)
    slips = formula_slip(written, along, question, either_sign)
    # A formula that has lost a symbol was likelier copied from a special case than miswritten.
    yield from (
        chain(special, slips) if answer.symbols - written.free_symbols else chain(slips, special)
    )
    needed = question.quantity.dimension
    in_symbols = all(needed in dimensions_of(case.value, question) for case in answer.cases)
    found = dimensions_of(amount.value, question) if in_symbols else [needed]
    if needed not in found:
        yield wrong_dimension(found[-1] if found else None, needed)
    if not amount.is_numeric:
        yield from quotient(amount.value, answer, question)


def _reversed(suspect: WrongClaim, direction: str) -> Paragraph:
    written = suspect.amount.source.written
    literal = suspect.amount.factor == sense_of(direction, suspect.question)
    if literal and written.could_extract_minus_sign() and not written.is_Add:
        hint = "The direction is opposite: a minus sign before a value measured {} reverses it."
        return phrase(hint, spelled(direction))
    words = words_for(suspect.question)
    (other,) = set(words if direction in words else DIRECTION_WORDS["moment"]) - {direction}
    hint = "The size is right, but the direction is opposite: it is {}, not {}."
    return phrase(hint, spelled(other), spelled(direction))


def _factor(suspect: WrongClaim, alone: bool) -> Iterator[Paragraph]:
    """A constant factor. One that is no simple fraction is given only if nothing else is."""
    ratio = suspect.ratio
    if not any(h for c in suspect.answer.cases for h in heights(c.value, c.points)):
        yield phrase("The right value is zero.")
    if not ratio or (abs(abs(ratio) - 1) < ROUNDING and not alone):
        return
    reverse = (
        ", and its direction is opposite" if suspect.direction else ", and its sign is opposite"
    )
    reverse *= ratio < 0
    rounded = suspect.amount.is_number or any(f.is_decimal for f in suspect.amount.source.figures)
    most = _LARGEST_ROUNDED_TERM if rounded else _LARGEST_TERM
    simple = Fraction(abs(ratio)).limit_denominator(most)
    factor = Rational(simple.numerator, simple.denominator)
    signed = factor if ratio > 0 else -factor
    if 0 < factor.p <= 2 * most and factor != 1 and suspect.is_(suspect.answer, signed):
        words = f"{factor} times" if factor.q == 1 else f"{factor} of"
        yield phrase("It is {} the right value{}.", words, reverse)
    elif alone and Decimal("0.5") < abs(ratio) < Decimal("1.5"):
        yield phrase("Its size is {}{}.", percent(abs(ratio)), reverse)
    elif alone:
        yield phrase("It is {} times the right value{}.", f"{abs(ratio):.3g}", reverse)


def _in_part(suspect: WrongClaim) -> Iterator[Paragraph]:
    """Right over some stretches of a curve, or in some of the cases."""
    answer = suspect.answer
    right = [
        case for case in answer.cases if answer.cases[1:] and suspect.has_size_of(answer.only(case))
    ]
    if not right:
        return
    if right[0].branch.stretch is None:
        # A condition that counts on those before it having failed says too little by itself.
        elsewhere = [point for case in answer.cases if case not in right for point in case.points]
        own_terms = all(case.branch.condition != S.true for case in right)
        if not own_terms or any(holds(c.branch.condition, p) for c in right for p in elsewhere):
            yield phrase("It is right in only some of the answer's cases.")
            return
        yield phrase(
            "It is right only if {}.",
            joined((inline(c.branch.condition) for c in right), ", or if "),
        )
    names = suspect.question.layout.names
    own = [suspect.question.answer.cases[answer.cases.index(case)].branch for case in right]
    ends = [[names.get(at) for at in branch.stretch or ()] for branch in own]
    if all(map(all, ends)):
        quantity = replace(suspect.question.quantity, positions=tuple(ends[0]))
        stretches = [f"from {start} to {end}" for start, end in ends]
        yield phrase("It is right only {}; that part alone is {}.", stretches, str(quantity))
    yield phrase("It is right only for {}.", [branch.where for branch in own])
