"""Where the load stands, in words."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Eq, Expr, S

from beamsym.algebra.roots import is_implicit
from beamsym.algebra.written import Measured, Rounded
from beamsym.model.layout import Layout
from beamsym.notation.symbols import x
from beamsym.printing.typeset import has_surds, is_awkward
from beamsym.steps import naming
from beamsym.studies.influence.answers import Peak, Position
from beamsym.working.records import Name, Paragraph
from beamsym.working.sentences import inline, phrase


def load_words(beam: Layout, peak: Peak, drawn: bool = True) -> Paragraph:
    """The positions for a peak, case by case. With no drawing, letters get their x too."""
    if peak.place.found[0].lies is not None:
        places = (position_words(beam, own, drawn) for own in peak.positions if own)
        unlike = {str(words): words for words in places}
        return phrase("{}, whichever governs", _joined(list(unlike.values()), ", or "))
    cases = [
        phrase(
            "{}{}",
            position_words(beam, positions, drawn),
            phrase(" if {}", branch.condition) if branch.condition != S.true else "",
        )
        for positions, branch in zip(peak.positions, peak.place.found, strict=True)
        if positions
    ]
    return _joined(cases, ", and ")


def position_words(beam: Layout, positions: Sequence[Position], drawn: bool) -> Paragraph:
    """Such as "just right of C", "at x = L/√3" or "anywhere between A and B"."""

    def point(at: Expr) -> Paragraph:
        if is_implicit(at):
            return inline(at)  # the answer says which root it is
        if at not in beam.names:
            return _coordinate(beam, at)
        name = Name(beam.names[at])
        return inline(name) if drawn else phrase("{} ({})", name, _coordinate(beam, at))

    found = [
        phrase("anywhere between {} and {}", point(own.at), point(own.until))
        if own.until is not None
        else phrase("{} {}", f"just {own.side} of" if own.side else "at", point(own.at))
        for own in positions
    ]
    return _joined(found, " or ")


def _coordinate(beam: Layout, at: Expr) -> Paragraph:
    shown = naming.position(beam, at)
    if at.is_number or isinstance(shown, Measured):
        return inline(Eq(x, Rounded(shown), evaluate=False))
    number = shown.as_independent(*shown.free_symbols, as_Add=False)[0]
    decimal = has_surds(at) and not is_awkward(number)
    note = phrase(" (about {})", Rounded(at)) if decimal else ""
    return phrase("{}{}", naming.x_equals(beam, at), note)


def _joined(phrases: Sequence[Paragraph], joint: str) -> Paragraph:
    return Paragraph(tuple(part for own in phrases for part in (joint, *own.parts))[1:])
