"""Writing the bending moment at a cut."""

from __future__ import annotations

from collections.abc import Iterable

from sympy import Eq, Expr, expand

from beamsym.algebra.written import Over, terms, times
from beamsym.figures.beam import cut_body
from beamsym.mechanics.cut_moment import STRIP, is_free_to_the_right, moment_at_cut
from beamsym.mechanics.series import Series
from beamsym.model.layout import Layout, Segment
from beamsym.model.loads import is_straight
from beamsym.notation.symbols import x
from beamsym.steps.formulas import Formula, show_curve
from beamsym.steps.naming import length_name
from beamsym.steps.statics import Statics
from beamsym.working.records import Name, Paragraph
from beamsym.working.sentences import phrase


def gradient_notes(layout: Layout, cut: Iterable[Segment]) -> list[Paragraph]:
    """Where the rate of each sloping load comes from, which a number in a moment would hide."""
    found = []
    for load in dict.fromkeys(load for segment in cut for load in segment.loads):
        if load.intensity.has(x) and is_straight(load.intensity):
            first, last = (expand(load.value.xreplace({x: at})) for at in load.edges)
            rate, reach = layout.tidy(load.value.diff(x)), layout.tidy(load.end - load.start)
            if rate.is_number and first.is_number and reach != 1:
                low, high = (first, last) if rate > 0 else (last, first)
                rise = Eq(Over(terms(high, times(-1, low)), reach), abs(rate), evaluate=False)
                name = length_name(layout, load.start, load.end)
                template = "The load on {length} changes by {rise} per unit length."
                found.append(phrase(template, length=name, rise=rise))
    return found


def strip_notes(written: Iterable[Expr], layout: Layout) -> list[Paragraph]:
    """What the variable of any integral in these moments is."""
    if not any(moment.has(STRIP) for moment in written):
        return []
    template = "In an integral, {strip} is the distance from {start} to a strip of load."
    return [phrase(template, strip=STRIP, start=Name(layout.nodes[0].name))]


def write_cut(statics: Statics, segment: Segment, collect: bool = True) -> Formula:
    """The free body of a cut and its moment, with the reactions that are known put in."""
    sheet, layout = statics.sheet, statics.layout
    from_right = is_free_to_the_right(layout)
    sheet.draw(cut_body(statics.scene, segment, statics.arrows, from_right))
    written, series = moment_at_cut(statics.body, segment, from_right)
    series = Series.of(series.knowing(statics.unknowns.values, layout))
    if collect:  # a cut on its own, with no step to introduce it
        for note in gradient_notes(layout, [segment]) + strip_notes([written], layout):
            sheet.add(note)
    last = series.collected() if collect else series
    sides = (written, series.written(), last.written())
    return Formula(show_curve(sheet, "moment", segment, *dict.fromkeys(sides)), last)
