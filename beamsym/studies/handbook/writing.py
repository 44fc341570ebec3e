"""An entry as it is printed: a figure, the key values beside it, and the curves below."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sympy import Eq, Expr, S

from beamsym.algebra.written import Over, Stated
from beamsym.figures.scene import measured, style_of
from beamsym.mechanics.series import Series
from beamsym.mechanics.symmetry import is_symmetric
from beamsym.model.layout import Layout, Segment
from beamsym.notation.quantities import LETTERS, MOVEMENTS, Quantity
from beamsym.notation.symbols import x
from beamsym.notation.units import RIGIDITY, unit_text
from beamsym.printing.house import PLAIN
from beamsym.steps import naming
from beamsym.steps.naming import quantity_words
from beamsym.studies.handbook.entry import Entry
from beamsym.studies.handbook.formula import Formula
from beamsym.studies.handbook.key_values import KeyValues
from beamsym.studies.handbook.sketches import small_beam
from beamsym.working.records import Figure, Listed, Listing, Paragraph, Run, Step
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet

# With more segments than this, a symmetric beam's curves are given for its left half only.
_MOST_MIRRORED = 3


def entry_step(entry: Entry, heading: str, drawn: bool = True) -> Step:
    sheet = Sheet(entry.layout, PLAIN)
    step = sheet.step("{}", heading)
    values = KeyValues(entry, sheet)
    named = [Listed((name, value)) for name, value in entry.beam.lengths.items()]
    drawn_lengths = set(entry.beam.lengths.values())
    open_ = [own for own in entry.layout.conditions if own.gts - own.lts not in drawn_lengths]
    named += [Listed((condition,)) for condition in open_]
    runs = [*[Run(tuple(named))] * bool(named), *values.runs()]
    sheet.add(Listing(tuple(runs), Figure(small_beam(entry.beam)) if drawn else None))
    segments = entry.layout.segments
    halved = len(segments) > _MOST_MIRRORED and is_symmetric(entry.layout)
    sheet.add(Listing(tuple(_curves(entry, sheet, (len(segments) + halved) // (1 + halved)))))
    if halved:
        sheet.say(
            "The rest is the mirror image, in which {} and {} change sign.",
            *(sheet.label(LETTERS[curve]) for curve in ("shear", "slope")),
        )
    step.blocks += [*_data(entry), *_gaps(entry, [*entry.lacking, *values.unprinted])]
    return step


def _curves(entry: Entry, sheet: Sheet, count: int) -> Iterator[Run]:
    layout = entry.layout
    curves = [formula for formula in entry.formulas if formula.quantity.curve]
    for segment in layout.segments[:count]:
        lines = (
            Listed((sheet.label(LETTERS[own.quantity.name]), _curve(own, segment, layout)))
            for own in curves
        )
        extent = naming.extent(layout, *map(entry.beam.named, (segment.start, segment.end)))
        yield Run(tuple(lines), Paragraph((extent, "")))


def _curve(formula: Formula, segment: Segment, layout: Layout) -> Expr:
    """Rounded coefficients of powers of x would cancel far from x = 0; local ones do not."""
    value = formula.cases[segment.index].value
    if not (style_of(layout).decimals and segment.is_polynomial and segment.start != 0):
        return value
    over = (
        layout.rigidity
        if formula.quantity.name in MOVEMENTS and value.has(*layout.rigidity.free_symbols)
        else S.One
    )
    local = Series.about((value * over).expand(), segment.start, 1).written()
    return local if over == 1 else Over(local, over)


def _data(entry: Entry) -> Iterator[Paragraph]:
    layout, beam = entry.layout, entry.beam
    defined: list[Expr] = []
    given: list[Expr] = []
    for own, stated in zip(beam.definitions, layout.definitions, strict=True):
        equation = Eq(own.name, Stated(stated.value), evaluate=False)
        (defined if own.value.free_symbols else given).append(equation)
    if defined:
        yield phrase("Here {}.", defined)
    if layout.rigidity.is_number and all(segment.ratio == 1 for segment in layout.segments):
        yield phrase("The flexural rigidity is {}.", measured(layout, layout.rigidity, RIGIDITY))
    for run in layout.stiffness_runs:
        if run[0].ratio.has(x):
            yield phrase(
                "The flexural rigidity in {} is {}.",
                naming.length_name(layout, run[0].start, run[-1].end),
                layout.tidy(run[0].ratio, run[0]) * layout.rigidity,
            )
    if units := working_units(entry):
        yield phrase("The curves are in units of {} and {}.", *units)
    if given:
        yield phrase("The problem has {}.", given)


def working_units(entry: Entry) -> tuple[str, str] | None:
    """The units of force and length, if any number in the formulas depends on them."""
    layout = entry.layout
    system = layout.units.system
    bound = system and any(
        layout.units.unit_of(case.value, formula.quantity.dimension) != 1
        for formula in entry.formulas
        for case in formula.cases
        if case.value != 0
    )
    return (unit_text(system.force), unit_text(system.length)) if system and bound else None


def _gaps(entry: Entry, quantities: Sequence[Quantity]) -> Iterator[Paragraph]:
    whole = [own.name for own in quantities if not own.positions]
    listed = [own for own in quantities if not own.positions or own.name not in whole]
    if listed:
        yield phrase(
            "No short formula gives {} for all proportions.{}",
            [phrase("the {}", quantity_words(own, entry.layout)) for own in listed],
            " Compare the values at the lettered points with those where the curve is level."
            * any(own.extreme for own in listed),
        )
