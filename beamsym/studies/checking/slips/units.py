"""Slips of units: the wrong dimension, a power of ten or twelve, degrees for radians."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal

from sympy import S, pi

from beamsym.notation.units import NUMBER, RIGIDITY, US_CUSTOMARY, Dimension, Unit, split_unit
from beamsym.printing.as_text import unit_words
from beamsym.studies.checking.claimed_value import ClaimReading
from beamsym.studies.checking.slips.wrong_claim import WrongClaim
from beamsym.working.records import Paragraph
from beamsym.working.sentences import joined, phrase

_UNDIVIDED = "It must be divided by {rigidity}."


def wrong_dimension(found: Dimension | None, needed: Dimension) -> Paragraph:
    if found is None:
        return phrase("Wrong dimension: its terms differ in it, so they cannot be added.")
    return phrase(
        "Wrong dimension: it is {found}, and the answer is {needed}.",
        found=str(found),
        needed=str(needed),
    )


def unit_slip(wrong: WrongClaim, reading: ClaimReading) -> Paragraph:
    question, found = wrong.question, reading.dimension
    needed, units = question.quantity.dimension, question.layout.units
    hint = wrong_dimension(found, needed)
    if found is None:
        return joined([hint, "Give each number its unit."])
    rigidity = question.layout.rigidity
    for power, fault in ((1, _UNDIVIDED), (-1, "{rigidity} does not belong.")):
        size = question.layout.finished(rigidity) ** power
        if found / needed == RIGIDITY**power and wrong.has_size_of(wrong.answer, size):
            return joined([hint, phrase(fault, rigidity=rigidity)])
    amount, unit = split_unit(wrong.claim.written)
    proper = units.unit_of(amount, needed) if unit != 1 and not amount.has(Unit) else None
    if proper is not None and wrong.has_size_of(wrong.answer, units.measure(unit)):
        fix = "{hint} The value is right, but {unit:?its unit is {unit}|it takes no unit}."
        return phrase(fix, hint=hint, unit=proper != 1 and unit_words(proper))
    return hint


def scale_slips(wrong: WrongClaim, reading: ClaimReading) -> Iterator[Paragraph]:
    """Slips of conversion. But for that of angles, only a number can have one."""
    question, answer = wrong.question, wrong.answer
    if question.quantity.dimension == NUMBER:
        if wrong.has_size_of(answer, 180 / pi):
            yield phrase("The value is in degrees, but it is given as radians.")
        if wrong.has_size_of(answer, pi / 180):
            yield phrase("The value is in radians, but it is given as degrees.")
    if not wrong.claim.is_numeric:
        return
    units, rigidity = question.layout.units, question.layout.rigidity
    bare = not wrong.claim.written.has(Unit, *rigidity.free_symbols)
    if question.bends and bare:
        size = question.layout.finished(rigidity) * units.measure(reading.assumed)
        if wrong.has_size_of(answer, size):
            yield phrase(_UNDIVIDED, rigidity=rigidity)
    if not wrong.ratio:
        return
    working = units.unit(question.quantity.dimension)
    if bare and working != 1 and wrong.has_size_of(answer, units.measure(reading.assumed)):
        yield phrase("It would be right in {unit}; add the unit.", unit=unit_words(working))
    customary = units.system and units.system.length.name in US_CUSTOMARY
    for base, most in ((10, 15), (12, 4 if customary else 0)):
        power = round(abs(wrong.ratio).ln() / Decimal(base).ln())
        if 0 < abs(power) <= most and wrong.has_size_of(answer, S(base) ** power):
            cause = "a power of ten is out" if base == 10 else "feet and inches are mixed"
            hint = "It is {size} times too {large:?large|small}: {cause}."
            yield phrase(hint, size=f"{base ** abs(power):,}", large=power > 0, cause=cause)
