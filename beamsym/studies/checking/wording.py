"""Claims, answers and hints as words and mathematics."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal

from sympy import Expr, Rational, S, Tuple, factor

from beamsym.algebra.written import Between, Macaulay, Measured, Rounded
from beamsym.notation.expressions import Bracket
from beamsym.notation.symbols import x
from beamsym.notation.units import LENGTH, Unit, split_unit
from beamsym.printing.typeset import has_surds
from beamsym.render.answers import answer_lines
from beamsym.render.inline import text_of
from beamsym.solver.answers import Finding
from beamsym.solver.quantities import Branch
from beamsym.studies.checking.claimed_value import ClaimReading
from beamsym.studies.checking.directions import spelled, words_for
from beamsym.studies.checking.matching import COARSEST, Match
from beamsym.studies.checking.questions import Question
from beamsym.studies.checking.rounding import Misprint
from beamsym.working.records import Paragraph
from beamsym.working.sentences import inline, joined, phrase


def printable(value: Expr) -> Expr:
    return value.replace(Bracket, Macaulay)


def reading_of(readings: Sequence[ClaimReading]) -> Paragraph:
    """The claim as it was understood."""
    if not readings:
        return phrase("none")
    return phrase(
        "{values}{direction:? {direction}}{mirrored:? from the right end}",
        values=joined(map(as_read, readings), ", "),
        direction=readings[0].direction and spelled(readings[0].direction),
        mirrored=readings[0].mirrored,
    )


def as_read(reading: ClaimReading) -> Expr:
    source = reading.claim.source
    amount, unit = split_unit(source.written)
    amount, unit = printable(amount), unit * reading.assumed
    decimals = [figure.digits for figure in source.figures if figure.is_decimal]
    if amount.is_number:
        return Measured(amount, unit) if unit != 1 or decimals else amount
    # More digits than Rounded keeps make a fraction awkward, and that prints as a decimal anyway.
    if decimals and max(decimals) <= 5 and not amount.has(Unit):
        amount = Rounded(amount)
    return amount if unit == 1 else Measured(amount, unit)


def expected_lines(questions: Sequence[Question]) -> list[str]:
    """The right answer, as `beamsym solve` states it."""
    lines = []
    for question in questions:
        side = f" on the {question.quantity.side}" if questions[1:] else ""
        stated = answer_lines("", question.finding)
        lines += [" ".join(line.split()).removeprefix("= ") + side for line in stated]
    return lines


def shown(value: Expr, question: Question) -> Expr:
    """A value of the question's kind, in working units, as an answer would show it."""
    finding = Finding(question.quantity, (Branch(value),), question.layout)
    return with_unit(finding.shown[0].value, finding.unit, question)


def with_unit(value: Expr, unit: Expr, question: Question) -> Expr:
    if not isinstance(value, Tuple) and not value.is_number:
        value = rounded_if_numeric(value, question)
    return Measured(value, unit) if value != 0 and (unit != 1 or value.is_number) else value


def rounded_if_numeric(value: Expr, question: Question) -> Expr:
    """In decimals, if the problem has units and this has no symbols but x and the stiffness."""
    is_numeric = value.free_symbols <= {x, *question.problem.style.stiffness}
    return Rounded(value) if is_numeric and question.layout.units.system else value


def range_of(curve: Question) -> Expr:
    unit = curve.layout.units.unit(LENGTH)
    start, end = (with_unit(at, unit if at.is_number else S.One, curve) for at in curve.extent)
    return Between(start, x, end)


def percent(ratio: Decimal) -> str:
    """How a claim's size compares with the right one: "4.4 % too large"."""
    off = abs(float(ratio) - 1) * 100
    size = f"{off:.0f}" if off >= 10 else f"{Decimal(f'{off:.2g}'):f}"
    return f"{size} % too {'large' if ratio > 1 else 'small'}" if off else "very slightly off"


def too_coarse(found: Match, place: Paragraph | None = None) -> Paragraph:
    error, most = (
        f"{Decimal(f'{100 * share:.3g}').normalize():f}" for share in (found.error, COARSEST)
    )
    hint = (
        "The rounding{place:? of {place}} is too coarse: it leaves an error of {error} %, "
        "and {most} % is the most allowed."
    )
    return phrase(hint, place=place, error=error, most=most)


def exact_value(
    question: Question, reading: ClaimReading | None, found: Match | None = None
) -> Paragraph:
    """The right value to more digits than the claim has, in the claim's own unit and form."""
    if found and found.misprints:
        return corrections(found.misprints)
    if question.finding.shown[1:]:
        value = joined(expected_lines([question]), "; ")
    else:
        alike = in_claims_form(question, reading) if reading else None
        value = alike[0] if alike else _exact_formula(question, reading)
    off = found and found.ratio and percent(found.ratio)
    return phrase("{off:?Its size is {off}. }The exact value is {value}.", off=off, value=value)


def _exact_formula(question: Question, reading: ClaimReading | None) -> Paragraph:
    """In the claim's symbols and along its direction, and in decimals too where they help."""
    finding = question.finding
    plain, unit = finding.shown[0].value, finding.unit
    if reading is None or isinstance(plain, Tuple):
        return inline(with_unit(plain, unit, question))
    if question.quantity.kind == "position" and finding.shown[0].ties:
        places = [with_unit(at, unit, question) for at in (plain, *finding.shown[0].ties)]
        return phrase("{places:or}", places=places)
    source = reading.claim.source
    if general := question.formula_for(source.written):
        plain, unit = factor(general.cases[0].value), S.One
    plain *= reading.claim.factor
    value, style = inline(with_unit(plain, unit, question)), question.problem.style
    helps = has_surds(plain) or any(figure.is_decimal for figure in source.figures)
    if helps and unit == 1 and not plain.is_number and "." not in text_of(value, style):
        value = joined([value, Rounded(plain)], " ≈ ")
    return joined([value, _along(question, reading)])


def _along(question: Question, reading: ClaimReading) -> str:
    return spelled(words_for(question)[1]) if reading.claim.factor < 0 else ""


def corrections(misprints: Sequence[Misprint]) -> Paragraph:
    """What each faulty coefficient of a sum should be."""
    sentences = []
    for misprint in misprints:
        printed, needed = (
            Measured(Rational(f"{size:.7g}"), 1) for size in (misprint.printed, misprint.needed)
        )
        if misprint.needed == 0:
            hint = "The term with {printed} does not belong."
        elif abs(misprint.needed + misprint.printed) <= misprint.printed / 200:
            hint = "The term with {printed} has the wrong sign."
        else:
            hint = "The coefficient {printed} should be {needed}."
        sentences.append(phrase(hint, printed=printed, needed=needed))
    return joined(sentences)


def in_claims_form(question: Question, reading: ClaimReading) -> tuple[Paragraph, Expr] | None:
    """For a claimed number: the right value in its unit, over its EI, and along its direction."""
    claim, (right, *others) = reading.claim, question.finding.finished
    if others or right.ties or isinstance(right.value, Tuple) or right.value == 0:
        return None
    if not claim.is_number or claim.value == 0 or question.quantity.curve or reading.mirrored:
        return None
    number, unit = split_unit(claim.written)
    size, unit = factor(number * right.value / claim.value), unit * reading.assumed
    if size.free_symbols != number.free_symbols or size.has(Unit):
        return None
    return joined([with_unit(size, unit, question), _along(question, reading)]), unit
