"""The terms of a work equation: bending, heat, springs and the movements of supports."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from sympy import Add, Expr, S

from beamsym.algebra.written import Bracketed, Over, terms, times
from beamsym.methods.energy.integrals import Range, Share, in_powers, integrate
from beamsym.methods.energy.restraints import Restraint
from beamsym.methods.energy.trials import Part, Trial
from beamsym.model.layout import Layout
from beamsym.notation.symbols import x
from beamsym.working.records import Name, Paragraph, phrase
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


def integral_over(part: Part, layout: Layout, written: Expr, value: Expr, flexed: bool) -> Share:
    """The integral along a part; where it is `flexed`, divided by its stiffness over EI."""
    cut, segment = part.cut, part.cut.segment
    if flexed and segment.ratio != 1:
        ratio = cut.local(segment.ratio)
        written, value = Over(written, ratio), value / ratio
    lower, upper = (layout.tidy(limit) for limit in part.limits)
    over = Range(cut.s, lower, upper, (segment.start, segment.end))
    share = integrate(written, value, over, layout, segment)
    return share.doubled() if part.doubled else share


def _bracketed(*factors: Expr) -> Expr:
    kept = [factor for factor in factors if factor != 1]
    return times(*(Bracketed(factor) if kept[1:] else factor for factor in kept))


def _along(layout: Layout, part: Part, known: Known) -> Iterator[Entry]:
    cut, name = part.cut, part.name(layout)
    m, moment = in_powers(cut.s, part.m, layout), known(cut.moment)
    if (shown := in_powers(cut.s, moment, layout)) != 0:
        yield Entry(name, integral_over(part, layout, _bracketed(shown, m), moment * part.m, True))
    if cut.segment.thermal_curvature != 0:
        curvature, rigidity = cut.local(cut.segment.thermal_curvature), layout.rigidity_value
        written = _bracketed(rigidity, in_powers(cut.s, curvature, layout), m)
        share = integral_over(part, layout, written, rigidity * curvature * part.m, False)
        yield Entry(phrase("Heat in {}", name), share)


def _at_support(
    layout: Layout, own: Restraint, size: Expr, reaction: Callable[[Restraint], Expr]
) -> Iterator[Entry]:
    name, rigidity = Name(own.node.name), layout.rigidity_value
    if own.spring is not None and (force := layout.tidy(reaction(own))) != 0:
        written = times(rigidity, Over(_bracketed(force, size), own.spring))
        share = Share(written, (), layout.tidy(rigidity * force * size / own.spring))
        yield Entry(
            phrase("{} at {}", "Rotational spring" if own.is_couple else "Spring", name), share
        )
    if own.imposed != 0:
        given = own.support.rotation if own.is_couple else own.imposed
        written = times(-1 if own.is_couple else 1, _bracketed(rigidity, size, given))
        share = Share(written, (), layout.tidy(rigidity * size * own.imposed))
        yield Entry(phrase("{} of {}", "Rotation" if own.is_couple else "Settlement", name), share)


def total_of(found: Sequence[Entry]) -> Expr:
    return Add(*(entry.share.value for entry in found))


def write_entries(
    sheet: Sheet, found: Sequence[Entry], stretch: tuple[Expr, Expr] | None = None
) -> list[Expr]:
    """Work each term on a line of its own, and return the sides that their sum is equal to.

    A lone term needs no line apart from the sum's.
    """
    if len(found) == 1:
        return [found[0].share.written, *found[0].share.stages]
    values = []
    for entry in found:
        share = entry.share
        values.append(share.value if share.value.has(x) else sheet.layout.tidy(share.value))
        rule = phrase("{}:", entry.source) if entry.source.parts else None
        sheet.show(share.written, *share.stages, values[-1], rule=rule, stretch=stretch)
    several = sum(value != 0 for value in values) > 1
    return (
        [terms(*(Bracketed(v) if v.is_Add else v for v in values))] if several else [S(sum(values))]
    )
