"""An entry as it is printed: a figure, the key values beside it, and the curves below."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Eq, Expr, S

from beamsym.algebra.written import Over, Stated
from beamsym.figures.scene import measured, style_of
from beamsym.mechanics.series import Series
from beamsym.mechanics.symmetry import is_symmetric
from beamsym.model.layout import Layout, Segment
from beamsym.notation.quantities import CURVES, LETTERS, MOVEMENTS, Quantity
from beamsym.notation.symbols import x
from beamsym.notation.units import RIGIDITY
from beamsym.printing.house import PLAIN
from beamsym.steps import naming
from beamsym.steps.naming import quantity_words
from beamsym.studies.handbook.entry import BeamEntry
from beamsym.studies.handbook.formula import BeamFormula
from beamsym.studies.handbook.key_values import KeyValues
from beamsym.studies.handbook.sketches import small_beam
from beamsym.working.records import Figure, Listed, Listing, Paragraph, Run, Step
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet

# With more segments than this, a symmetric beam's curves are given for its left half only.
_MOST_MIRRORED = 3


def entry_step(entry: BeamEntry, heading: str, drawn: bool = True) -> Step:
    layout, lengths = entry.layout, entry.beam.lengths
    sheet = Sheet(layout, PLAIN)
    step = sheet.step("{heading}", heading=heading)
    values = KeyValues(entry, sheet)
    named = [Listed((name, value)) for name, value in lengths.items()]
    # The figure shows that a named length is positive.
    named += [Listed((c,)) for c in layout.conditions if c.gts - c.lts not in lengths.values()]
    runs = tuple(run for run in (Run(tuple(named)), *values.runs()) if run.formulas)
    sheet.add(Listing(runs, Figure(small_beam(entry.beam)) if drawn else None))
    _write_curves(entry, sheet)
    _write_data(entry, sheet)
    _write_gaps([*entry.lacking, *values.unprinted], sheet)
    return step


def _write_curves(entry: BeamEntry, sheet: Sheet) -> None:
    layout, segments = entry.layout, entry.layout.segments
    curves = [formula for formula in entry.formulas if formula.quantity.curve]
    labels = {curve: sheet.label(LETTERS[curve]) for curve in CURVES}
    halved = len(segments) > _MOST_MIRRORED and is_symmetric(layout)
    runs = []
    for segment in segments[: (len(segments) + 1) // 2] if halved else segments:
        lines = (Listed((labels[c.quantity.name], _curve(c, segment, layout))) for c in curves)
        extent = naming.extent(layout, *map(entry.beam.named, (segment.start, segment.end)))
        runs.append(Run(tuple(lines), Paragraph((extent, ""))))
    sheet.add(Listing(tuple(runs)))
    if halved:
        sheet.say(
            "The rest is the mirror image, in which {shear} and {slope} change sign.", **labels
        )


def _curve(formula: BeamFormula, segment: Segment, layout: Layout) -> Expr:
    """Rounded coefficients of powers of x would cancel far from x = 0; local ones do not."""
    value = formula.cases[segment.index].value
    if not (style_of(layout).decimals and segment.is_polynomial and segment.start != 0):
        return value
    is_over = formula.quantity.name in MOVEMENTS and value.has(*layout.rigidity.free_symbols)
    over = layout.rigidity if is_over else S.One
    local = Series.about((value * over).expand(), segment.start, 1).written()
    return local if over == 1 else Over(local, over)


def _write_data(entry: BeamEntry, sheet: Sheet) -> None:
    layout = entry.layout
    defined: list[Expr] = []
    given: list[Expr] = []
    for item in layout.definitions:
        equation = Eq(item.name, Stated(item.value), evaluate=False)
        (defined if layout.units.measure(item.value).free_symbols else given).append(equation)
    if defined:
        sheet.say("Here {defined}.", defined=defined)
    if layout.rigidity.is_number and all(segment.ratio == 1 for segment in layout.segments):
        rigidity = measured(layout, layout.rigidity, RIGIDITY)
        sheet.say("The flexural rigidity is {rigidity}.", rigidity=rigidity)
    for run in layout.stiffness_runs:
        if run[0].ratio.has(x):
            sheet.say(
                "The flexural rigidity in {length} is {rigidity}.",
                length=naming.length_name(layout, run[0].start, run[-1].end),
                rigidity=layout.tidy(run[0].ratio, run[0]) * layout.rigidity,
            )
    if entry.depends_on_units:
        sheet.say("The curves are in units of {force} and {length}.", **entry.units)
    if given:
        sheet.say("The problem has {given}.", given=given)


def _write_gaps(quantities: Sequence[Quantity], sheet: Sheet) -> None:
    whole = [quantity.name for quantity in quantities if not quantity.positions]
    if gaps := [gap for gap in quantities if not gap.positions or gap.name not in whole]:
        sheet.say(
            "No short formula gives {gaps} for all proportions.{maxima:? Compare the values at the "
            "lettered points with those where the curve is level.}",
            gaps=[phrase("the {gap}", gap=quantity_words(gap, sheet.layout)) for gap in gaps],
            maxima=any(gap.extreme for gap in gaps),
        )
