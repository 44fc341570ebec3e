"""What a reader needs to follow the brackets in the moment and in the curvature."""

from __future__ import annotations

from sympy import Eq, Lt, S

from beamsym.algebra.written import Macaulay, Over, Raised, terms, times
from beamsym.figures.beam import free_body
from beamsym.mechanics.brackets import begun_by, run_on, stiffness_steps
from beamsym.mechanics.series import Series
from beamsym.notation.symbols import x
from beamsym.steps.cuts import explain_loads
from beamsym.steps.formulas import Formula
from beamsym.steps.statics import Statics
from beamsym.working.records import Name
from beamsym.working.sheet import Sheet


def explain_brackets(statics: Statics, moment: Series) -> None:
    sheet, layout = statics.sheet, statics.layout
    start, size, reach, power = map(sheet.label, "cksn")
    if any(term.origin != 0 for term in moment):
        sheet.say(
            "The bracket {bracket} is zero for {before} and {power} beyond, so one formula serves "
            "the whole beam.",
            bracket=Macaulay(x - start, power),
            before=Lt(x, start, evaluate=False),
            power=Raised(x - start, power),
        )
    if stopped := run_on(layout):
        stops = dict.fromkeys(load.edges[-1] for load in stopped)
        sheet.say(
            "A bracket never switches off. So a load that stops short is run on to {end}, and an "
            "equal and opposite load is added from where it stops, at {stops}:",
            end=Name(layout.nodes[-1].name),
            stops=[Name(layout.names[at]) for at in stops],
        )
        loads = [part for load in layout.loads for part in stopped.get(load, [load])]
        sheet.draw(free_body(statics.scene, statics.arrows, [p for p in loads if p.curvature == 0]))
    explain_loads(sheet, layout.segments)
    if (degree := max((term.power - 2 for term in moment), default=0)) > 0:
        divisor = 6 if degree == 1 else times(power + 1, power + 2)
        sheet.say(
            "A load that grows to {peak} over a length {reach} has a moment {moment} about its far "
            "end.",
            peak=times(size, reach if degree == 1 else Raised(reach, power)),
            reach=reach,
            moment=Over(times(size, Raised(reach, 3 if degree == 1 else power + 2)), divisor),
        )


def explain_stiffness(sheet: Sheet, moment: Formula) -> None:
    """The brackets that give the terms begun before each step the rigidity beyond it."""
    layout = sheet.layout
    if any(segment.ratio != 1 for segment in layout.segments):
        sheet.say(
            "The rigidity is a multiple of {rigidity} that changes in steps. Divide each term of "
            "{moment} by the multiple where it starts, and correct it at each later step.",
            rigidity=layout.rigidity,
            moment=moment.equation,
        )
    for before, after in stiffness_steps(layout):
        earlier = begun_by(before, moment.series, layout)
        shifted = Series.about(earlier.value, after.start)
        if not shifted.terms:
            continue
        new, old = (S.One if part.ratio == 1 else Over(1, part.ratio) for part in (after, before))
        change = layout.tidy(1 / after.ratio - 1 / before.ratio)
        sheet.say_apart(
            "At {node} the multiple changes from {old} to {new}. From {node}, the earlier terms "
            "are",
            node=Name(after.left.name),
            old=before.ratio,
            new=after.ratio,
        )
        sheet.show(earlier.written(), shifted.written())
        factor = Eq(terms(new, times(-1, old)), change, evaluate=False)
        sheet.say("so add these in brackets, times {factor}.", factor=factor)
