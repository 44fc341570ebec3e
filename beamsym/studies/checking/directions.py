"""What a direction word means for each quantity."""

from __future__ import annotations

from collections.abc import Sequence

from beamsym.model.loads import Couple, Temperature
from beamsym.model.ordering import places
from beamsym.notation.quantities import DIRECTION_WORDS
from beamsym.notation.units import Unit
from beamsym.studies.checking.claimed_value import ClaimedValue
from beamsym.studies.checking.questions import Question
from beamsym.working.records import Paragraph
from beamsym.working.sentences import phrase

_SPELLED = {"cw": "clockwise", "ccw": "counter-clockwise", "up": "upward", "down": "downward"}


def spelled(direction: str) -> str:
    return _SPELLED.get(direction, direction)


def words_for(question: Question) -> tuple[str, ...]:
    """The words for a positive and for a negative value; none where it has no direction."""
    if question.unknown is None:
        kind = question.quantity.kind
        return DIRECTION_WORDS.get("deflection" if kind == "deviation" else kind, ())
    found = set()
    for load in question.layout.description.parts.loads:
        if load.value.has(question.unknown) and not isinstance(load, Temperature):
            words = ("ccw", "cw") if isinstance(load, Couple) else ("down", "up")
            size = (load.value / question.unknown).as_coeff_Mul()[0]
            found.add(words if size > 0 else words[::-1])
    return found.pop() if len(found) == 1 else ()


def has_sign(question: Question) -> bool:
    """Whether another convention would reverse it. None does a place, an energy or a size."""
    if question.unknown is None:
        return question.quantity.kind not in ("position", "strain_energy")
    parts, names = question.layout.description.parts, question.unknown.free_symbols
    signed = [own.difference if isinstance(own, Temperature) else own.value for own in parts.loads]
    signed += [move for own in parts.supports for move in (own.settlement, own.rotation)]
    placed = any(place.at.has(*names) for place in (*places(parts), *parts.points))
    return not placed and any(value.has(*names) for value in signed)


def sense_of(direction: str, question: Question) -> int:
    return 1 if _own_word(direction, question) == words_for(question)[0] else -1


def _own_word(direction: str, question: Question) -> str:
    """A couple at an end of the beam hogs or sags it, which says which way it turns."""
    layout, quantity = question.layout, question.quantity
    if quantity.name != "reaction_moment" or direction not in ("sagging", "hogging"):
        return direction
    at = layout.position(quantity.positions[0])
    if at not in (0, layout.length):
        return direction
    return "ccw" if (at == 0) == (direction == "hogging") else "cw"


def is_said_twice(direction: str, question: Question, amounts: Sequence[ClaimedValue]) -> bool:
    """Whether all are plain negative numbers, whose signs only repeat a word such as down."""
    sized = [amount for amount in amounts if amount.source.written != 0]
    negative = direction == "hogging" or sense_of(direction, question) < 0
    return negative and bool(sized) and all(map(_is_negative_number, sized))


def _is_negative_number(amount: ClaimedValue) -> bool:
    written = amount.source.written
    plain = written.xreplace(dict.fromkeys(written.atoms(Unit), 1))
    return amount.is_number and bool(getattr(plain, "is_negative", False))


def unsuited(direction: str, question: Question) -> Paragraph | None:
    """Why this direction cannot go with the quantity, if it cannot."""
    words = words_for(question)
    if _own_word(direction, question) in words:
        return None
    if not words:
        return phrase("This quantity takes a sign, not a direction; leave out “{}”.", direction)
    hint = f"This quantity is {spelled(words[0])} or {spelled(words[1])}, not {spelled(direction)}."
    if question.quantity.name == "moment" and direction in ("cw", "ccw"):
        hint += " The couple at a support is reaction_moment."
    return phrase(hint)
