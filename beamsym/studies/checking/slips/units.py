"""Slips of units: the wrong dimension, a power of ten or twelve, degrees for radians."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal

from sympy import S, pi

from beamsym.notation.units import NUMBER, RIGIDITY, US_CUSTOMARY, Dimension, Unit, split_unit
from beamsym.printing.as_text import unit_words
from beamsym.studies.checking.claimed_value import Reading
from beamsym.studies.checking.slips.wrong_claim import WrongClaim
from beamsym.working.records import Paragraph
from beamsym.working.sentences import phrase


def wrong_dimension(found: Dimension | None, needed: Dimension) -> Paragraph:
    if found is None:
        return phrase("Wrong dimension: its terms differ in it, so they cannot be added.")
    return phrase("Wrong dimension: it is {}, and the answer is {}.", str(found), str(needed))


def unit_slip(suspect: WrongClaim, reading: Reading) -> Paragraph:
    question, found = suspect.question, reading.dimension
    needed, units = question.quantity.dimension, question.layout.units
    hint = wrong_dimension(found, needed)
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


def scale_slips(suspect: WrongClaim, reading: Reading) -> Iterator[Paragraph]:
    """Slips of conversion. But for that of angles, only a number can have one."""
    question, answer = suspect.question, suspect.answer
    if question.quantity.dimension == NUMBER:
        if suspect.has_size_of(answer, 180 / pi):
            yield phrase("The value is in degrees, but it is given as radians.")
        if suspect.has_size_of(answer, pi / 180):
            yield phrase("The value is in radians, but it is given as degrees.")
    if not suspect.amount.is_numeric:
        return
    units, rigidity = question.layout.units, question.layout.rigidity
    bends = question.quantity.kind in ("slope", "deflection", "deviation")
    bare = not suspect.amount.source.written.has(Unit, *rigidity.free_symbols)
    if bends and bare:
        size = question.layout.finished(rigidity) * units.measure(reading.assumed)
        if suspect.has_size_of(answer, size):
            yield phrase("It must be divided by {}.", rigidity)
    if suspect.ratio is None or not suspect.ratio:
        return
    working = units.unit(question.quantity.dimension)
    if bare and working != 1 and suspect.has_size_of(answer, units.measure(reading.assumed)):
        yield phrase("It would be right in {}; add the unit.", unit_words(working))
    customary = units.system and units.system.length.name in US_CUSTOMARY
    for base, most in ((10, 15), (12, 4 if customary else 0)):
        power = round(abs(suspect.ratio).ln() / Decimal(base).ln())
        if 0 < abs(power) <= most and suspect.has_size_of(answer, S(base) ** power):
            size = f"{base ** abs(power):,} times too {'large' if power > 0 else 'small'}"
            cause = "a power of ten is out" if base == 10 else "feet and inches are mixed"
            yield phrase("It is {}: {}.", size, cause)
