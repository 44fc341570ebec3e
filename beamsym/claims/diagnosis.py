"""What went wrong with a wrong claim. Each diagnosis is tested before it is offered."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import chain, islice

from sympy import Expr, Rational, S, pi

from beamsym.algebra.numeric import precise
from beamsym.claims.amount import Amount, Trial, heights
from beamsym.claims.answer import Answer
from beamsym.claims.counterexample import counterexample
from beamsym.claims.directions import spelled, words_for
from beamsym.claims.formula_slips import formula_slip, quotient
from beamsym.claims.matching import Grade, match
from beamsym.claims.measuring import Reading, dimensions_of
from beamsym.claims.mix_ups import mix_ups
from beamsym.claims.subject import Question
from beamsym.claims.wording import corrections, joined, percent, unit_words
from beamsym.notation.expressions import Bracket
from beamsym.notation.units import NUMBER, RIGIDITY, US_CUSTOMARY, Dimension, Unit, split_unit
from beamsym.working.records import Paragraph, phrase

# A number with few digits is within its rounding of too many things to prove a diagnosis.
_ROUNDING = Decimal("0.005")
_ON_THE_WAY = Decimal("0.001")
_MOST_CORRECTIONS = 2
_LARGEST_TERM = 1000
_LARGEST_ROUNDED_TERM = 5


@dataclass(frozen=True)
class _Suspect:
    """A wrong claim, and the answer in the same terms."""

    question: Question
    amount: Amount
    answer: Answer
    direction: str | None

    def is_(self, answer: Answer, factor: Expr | int = 1, loosely: bool = False) -> bool:
        """Whether the claim is surely `factor` times this answer or, `loosely`, may well be."""
        if loosely:
            return bool(
                match(self.amount.times(1 / S(factor)), answer, _ROUNDING, prove=False).grade
            )
        found = match(self.amount.times(1 / S(factor)), answer, _ON_THE_WAY, prove=False)
        if found.grade == Grade.NEAR:
            return self.amount.is_number and self._digits >= 3
        tight = found.ratio is None or abs(found.ratio - 1) <= _ROUNDING
        return bool(found.grade and tight)

    def has_size_of(self, answer: Answer, factor: Expr | int = 1) -> bool:
        """The same, but of either sign where the claim names no direction."""
        return self.is_(answer, factor) or (not self.direction and self.is_(answer, -factor))

    @property
    def _digits(self) -> int:
        return max((figure.digits for figure in self.amount.source.figures), default=0)

    @cached_property
    def ratio(self) -> Decimal | None:
        return match(self.amount, self.answer, Decimal(0), prove=False).ratio


@precise
def diagnose(question: Question, reading: Reading, direction: str | None) -> Paragraph:
    suspect = plain = _Suspect(question, reading.amount, question.answer, direction)
    written = reading.amount.source.written
    if not reading.fits:
        return _units(suspect, reading)
    if question.is_general(written) and question.general:
        given = set(question.layout.already_in) - question.layout.rigidity.free_symbols
        if question.general.symbols & given <= written.free_symbols or reading.assumed == 1:
            suspect = _Suspect(question, reading.general, question.general, direction)
    try:
        if not any(Trial.of(plain.amount.value, plain.answer).claimed):
            return phrase("The right value is not zero.")
        if direction and suspect.is_(suspect.answer, -1, loosely=True):
            return _reversed(suspect, direction)
        if suspect is not plain and plain.has_size_of(plain.answer):
            lead = phrase("It is right for the given values, but not as a formula.")
            return joined([lead, *islice(_slips(suspect), 1)], " ")
        for hint in _scales(plain, reading):
            return hint
        for hint in _in_part(suspect) if not suspect.amount.value.has(Bracket) else ():
            return hint
        for hint in _mix_ups(plain):
            return joined([hint, *islice(_factor(suspect, alone=False), 1)], " ")
        hints = chain(_factor(suspect, alone=True), _slips(suspect), _in_part(suspect))
        return next(hints, None) or counterexample(suspect.amount.value, suspect.answer)
    except ArithmeticError:
        return phrase("It is not a finite real value for all the values that the symbols can take.")


def _mix_ups(suspect: _Suspect) -> Iterator[Paragraph]:
    """Those of the same sign come first."""
    tried = []
    for hint, answer in mix_ups(suspect.question):
        tried.append((hint, answer))
        if suspect.is_(answer):
            yield hint
    yield from (hint for hint, answer in tried if not suspect.direction and suspect.is_(answer, -1))


def _slips(suspect: _Suspect) -> Iterator[Paragraph]:
    """Faults within the formula, in terms of the claim as it was written."""
    amount, answer, question = suspect.amount, suspect.answer, suspect.question
    signs = (1,) if suspect.direction else (1, -1)
    fits = (match(amount.times(sign), answer, Decimal(0), prove=False).misprints for sign in signs)
    off = min(filter(None, fits), key=len, default=())
    faulty = [m for m in off if abs(m.printed - m.needed) > _ROUNDING * m.printed] or off
    if 0 < len(faulty) <= _MOST_CORRECTIONS:
        yield corrections(faulty)
    along = answer.changed(lambda value: amount.factor * value)
    yield from formula_slip(amount.factor * amount.value, along, question, not suspect.direction)
    needed = question.quantity.dimension
    in_symbols = all(needed in dimensions_of(case.value, question) for case in answer.cases)
    found = dimensions_of(amount.value, question) if in_symbols else [needed]
    if needed not in found:
        yield _wrong_dimension(found[-1] if found else None, needed)
    if not amount.is_numeric:
        yield from quotient(amount.value, answer, question)


def _wrong_dimension(found: Dimension | None, needed: Dimension) -> Paragraph:
    if found is None:
        return phrase("Wrong dimension: its terms differ in it, so they cannot be added.")
    return phrase("Wrong dimension: it is {}, and the answer is {}.", str(found), str(needed))


def _reversed(suspect: _Suspect, direction: str) -> Paragraph:
    written = suspect.amount.source.written
    if written.could_extract_minus_sign() and not written.is_Add:
        hint = "The direction is opposite: a minus sign before a value measured {} reverses it."
        return phrase(hint, spelled(direction))
    (other,) = set(words_for(suspect.question)) - {direction}
    hint = "The size is right, but the direction is opposite: it is {}, not {}."
    return phrase(hint, spelled(other), spelled(direction))


def _units(suspect: _Suspect, reading: Reading) -> Paragraph:
    question, found = suspect.question, reading.dimension
    needed, units = question.quantity.dimension, question.layout.units
    hint = _wrong_dimension(found, needed)
    if found is None:
        return phrase("{} Give each number its unit.", hint)
    rigidity = question.layout.rigidity
    for power, fault in ((1, "It must be divided by {}."), (-1, "{} does not belong.")):
        size = question.layout.finished(rigidity) ** power
        if found / needed == RIGIDITY**power and suspect.has_size_of(suspect.answer, size):
            return phrase("{} {}", hint, phrase(fault, rigidity))
    amount, unit = split_unit(suspect.amount.source.written)
    proper = units.unit_of(amount, needed) if unit != 1 and not amount.has(Unit) else None
    if proper is not None and suspect.has_size_of(suspect.answer, units.measure(unit)):
        fix = "it takes no unit" if proper == 1 else f"its unit is {unit_words(proper)}"
        return phrase("{} The value is right, but {}.", hint, fix)
    return hint


def _scales(suspect: _Suspect, reading: Reading) -> Iterator[Paragraph]:
    """Slips of conversion, which only a number can have."""
    question, answer = suspect.question, suspect.answer
    if not suspect.amount.is_numeric:
        return
    units, rigidity = question.layout.units, question.layout.rigidity
    bends = question.quantity.kind in ("slope", "deflection", "deviation")
    if bends and not suspect.amount.source.written.has(Unit, *rigidity.free_symbols):
        size = question.layout.finished(rigidity) * units.measure(reading.assumed)
        if suspect.has_size_of(answer, size):
            yield phrase("It must be divided by {}.", rigidity)
    if suspect.ratio is None or not suspect.ratio:
        return
    if question.quantity.dimension == NUMBER:
        if suspect.has_size_of(answer, 180 / pi):
            yield phrase("The number is in degrees, but it is given as radians.")
        if suspect.has_size_of(answer, pi / 180):
            yield phrase("The number is in radians, but it is given as degrees.")
    customary = units.system and units.system.length.name in US_CUSTOMARY
    for base, most in ((10, 15), (12, 4 if customary else 0)):
        power = round(abs(suspect.ratio).ln() / Decimal(base).ln())
        if 0 < abs(power) <= most and suspect.has_size_of(answer, S(base) ** power):
            size = f"{base ** abs(power):,} times too {'large' if power > 0 else 'small'}"
            cause = "a power of ten is out" if base == 10 else "feet and inches are mixed"
            yield phrase("It is {}: {}.", size, cause)


def _factor(suspect: _Suspect, alone: bool) -> Iterator[Paragraph]:
    """A constant factor. One that is no simple fraction is given only if nothing else is."""
    ratio = suspect.ratio
    if not any(h for c in suspect.answer.cases for h in heights(c.value, c.points)):
        yield phrase("The right value is zero.")
    if not ratio or (abs(abs(ratio) - 1) < _ROUNDING and not alone):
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


def _in_part(suspect: _Suspect) -> Iterator[Paragraph]:
    """Right over some stretches of a curve, or in some of the cases."""
    answer = suspect.answer
    right = [
        case for case in answer.cases if answer.cases[1:] and suspect.has_size_of(answer.only(case))
    ]
    if not right:
        return
    if right[0].branch.stretch is None:
        yield phrase(
            "It is right only if {}.",
            joined((phrase("{}", c.branch.condition) for c in right), ", or if "),
        )
    names = suspect.question.layout.names
    own = [suspect.question.answer.cases[answer.cases.index(case)].branch for case in right]
    ends = [[names.get(at) for at in branch.stretch or ()] for branch in own]
    if all(map(all, ends)):
        quantity = replace(suspect.question.quantity, positions=tuple(ends[0]))
        stretches = [f"from {start} to {end}" for start, end in ends]
        yield phrase("It is right only {}; that part alone is {}.", stretches, str(quantity))
    yield phrase("It is right only for {}.", [branch.where for branch in own])
