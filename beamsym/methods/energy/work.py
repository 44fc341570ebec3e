"""The terms of a work equation: bending, heat, springs and the movements of supports."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from sympy import Add, Expr, S

from beamsym.algebra.written import Bracketed, Over, terms, times
from beamsym.mechanics.restraints import Restraint
from beamsym.methods.energy.integrals import Range, Share, integrate
from beamsym.methods.energy.powers import factored, in_powers
from beamsym.methods.energy.trials import Part, Trial
from beamsym.model.layout import Layout, Segment
from beamsym.notation.symbols import x
from beamsym.working.records import Name, Paragraph
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet

Known = Callable[[Expr], Expr]


@dataclass(frozen=True)
class Entry:
    """A term of the work, times EI, and what it comes from."""

    source: Paragraph
    share: Share


def entries(
    layout: Layout, trial: Trial, known: Known, reaction: Callable[[Restraint], Expr]
) -> list[Entry]:
    """`known` puts in what is known of the redundants, and `reaction` gives a real reaction."""
    found = [entry for part in trial.parts for entry in _along(layout, part, known)]
    for own, size in trial.reactions.items():
        found += _at_support(layout, own, size, reaction)
    return found


def _range(part: Part, layout: Layout) -> Range:
    own = part.cut.segment
    return Range(part.cut.s, *part.limits(layout), (own.start, own.end), part.near)


def bending(part: Part, layout: Layout, written: Expr, *moments: Expr) -> Entry:
    """The integral of a product of moments, divided by the part's stiffness over EI."""
    ratio = part.cut.local(part.cut.segment.ratio)
    written = written if ratio == 1 else Over(written, ratio)
    factors, divisor = ((*moments, 1 / ratio), S.One) if ratio.has(part.cut.s) else (moments, ratio)
    share = integrate(written, factors, _range(part, layout), layout, S(1 + part.doubled), divisor)
    return Entry(part.name(layout), share)


def _bracketed(*factors: Expr) -> Expr:
    kept = [factor for factor in factors if factor != 1]
    return times(*(Bracketed(factor) if kept[1:] else factor for factor in kept))


def _along(layout: Layout, part: Part, known: Known) -> Iterator[Entry]:
    cut = part.cut
    m, moment = part.shown(layout), known(cut.moment)
    if (shown := factored(cut.s, moment, layout)) != 0:
        yield bending(part, layout, _bracketed(shown, m), moment, part.m)
    if cut.segment.thermal_curvature != 0:
        curvature = cut.local(cut.segment.thermal_curvature)
        written = _bracketed(in_powers(cut.s, curvature, layout), m)
        multiple = (1 + part.doubled) * layout.rigidity_value
        share = integrate(written, (curvature, part.m), _range(part, layout), layout, multiple)
        yield Entry(phrase("Temperature in {}", part.name(layout)), share)


def at_spring(layout: Layout, own: Restraint, value: Expr, *written: Expr) -> Entry:
    """A product of two of its reactions, over its stiffness."""
    rigidity = layout.rigidity_value
    return Entry(
        phrase("{} at {}", "Rotational spring" if own.is_couple else "Spring", Name(own.node.name)),
        Share(
            times(Over(rigidity, own.spring), *written),
            (),
            layout.tidy(rigidity * value / own.spring),
        ),
    )


def _at_support(
    layout: Layout, own: Restraint, size: Expr, reaction: Callable[[Restraint], Expr]
) -> Iterator[Entry]:
    name, rigidity = Name(own.node.name), layout.rigidity_value
    if own.spring is not None and (force := layout.tidy(reaction(own))) != 0:
        yield at_spring(layout, own, force * size, *(Bracketed(f) for f in (force, size) if f != 1))
    if own.imposed != 0:
        given = own.support.rotation if own.is_couple else own.imposed
        written = times(-1 if own.is_couple else 1, _bracketed(rigidity, given, size))
        value = layout.tidy(rigidity * size * own.imposed)
        plain = size == 1 and given.is_Symbol and not rigidity.is_number
        share = Share(value if plain else written, (), value)
        yield Entry(phrase("{} of {}", "Rotation" if own.is_couple else "Settlement", name), share)


def total_of(found: Sequence[Entry]) -> Expr:
    return Add(*(entry.share.value for entry in found))


class Tally:
    """Writes the terms of sums. One that an earlier sum has worked out is only quoted."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._worked: set[Expr] = set()

    def write(self, found: Sequence[Entry], section: Segment | None = None) -> list[Expr]:
        """Work each term on a line of its own, and return the sides that their sum is equal to.

        A lone term needs no line apart from the sum's. Terms for a general `section` are
        multiplied out in x, so that they can be added at sight.
        """
        if len(found) == 1:
            return [found[0].share.written, *found[0].share.stages]
        sheet, values = self._sheet, []
        for entry in found:
            share, source = entry.share, entry.source
            values.append(in_powers(x, share.value, sheet.layout) if section else share.value)
            again = share.written in self._worked and bool(share.stages)
            self._worked.add(share.written)
            if again:
                source = phrase("{}, as before", source)
            sheet.show(
                *dict.fromkeys((share.written, *(() if again else share.stages), values[-1])),
                rule=phrase("{}:", source),
                stretch=(section.start, section.end) if section else None,
            )
        if section or sum(value != 0 for value in values) < 2:
            return []
        return [terms(*(Bracketed(value) if value.is_Add else value for value in values))]
