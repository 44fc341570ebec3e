"""The words that say how the M/EI diagram has been cut up."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr

from beamsym.methods.area.diagram import Bay, Diagram
from beamsym.methods.area.humps import Hump
from beamsym.methods.area.ledger import Ledger
from beamsym.methods.area.spandrels import Spandrel
from beamsym.model.loads import Distributed
from beamsym.notation.units import MOMENT
from beamsym.printing.as_text import unit_words
from beamsym.steps.diagrams import proportions_note
from beamsym.working.records import Name, Paragraph
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet

CURVATURE = Name("M/EI")


def describe(sheet: Sheet, diagram: Diagram, ledger: Ledger, bays: Sequence[Bay]) -> list[Spandrel]:
    """Say how the diagram over these bays is made up, and number its shapes."""
    start, end = bays[0].start, bays[-1].end
    if diagram.halved:
        sheet.say("By symmetry, the part left of {} is enough.", ledger.name(diagram.end))
    if (start, end) != (0, diagram.end):
        sheet.say("Only the part over {} is needed.", ledger.stretch(start, end))
    shapes = diagram.between(start, end)
    parted = [bay for bay in bays if bay.way]
    if parted and len(shapes) == 1 and not (parted[0].simple or shapes[0].needs):
        sheet.say("The diagram is one {}.", shapes[0].noun)
    elif parted:
        _describe_parts(sheet, diagram, ledger, parted)
        if any(diagram.between(bay.start, bay.end) for bay in bays if not bay.way):
            sheet.say("Elsewhere the diagram is straight-lined, and is drawn whole.")
    elif shapes:
        nouns = [f"{noun}s" for noun in sorted({shape.noun for shape in shapes})[::-1]]
        made = nouns if shapes[1:] else f"one {shapes[0].noun}"
        sheet.say("The diagram is straight-lined, and is made of {}.", made)
    else:
        sheet.say("There is no bending moment, so the diagram has no area.")
    halves = [s for s in shapes if s.under and s.under.degree]
    if halves and not any(bay.simple for bay in parted):
        sheet.say(
            "Over {} the line is taken as the sum of two triangles, one for each end's moment.",
            [ledger.stretch(shape.foot, shape.tip) for shape in halves],
        )
    _describe_rigidity(sheet, ledger, bays)
    return ledger.enter(shapes)


def _describe_parts(sheet: Sheet, diagram: Diagram, ledger: Ledger, parted: Sequence[Bay]) -> None:
    if any(bay.simple for bay in parted):
        sheet.say(
            "In each span the moment is that of a simple span under the same loads, plus a "
            "straight line between the moments over its supports."
        )
    parts = {
        bay: [s for s in diagram.between(bay.start, bay.end) if s.part and not isinstance(s, Hump)]
        for bay in parted
    }
    if loaded := [bay for bay in parted if parts[bay]]:
        taken = _as_cantilevers(ledger, loaded)
        sheet.say("Draw the diagram by parts, one shape for each load, taking {}.", taken)
    shapes = [shape for bay in parted for shape in parts[bay]]
    ends = {shape.tip for shape in shapes if shape.part and shape.part.source == "span"}
    middle = {diagram.end} if diagram.halved and not diagram.is_held(diagram.end) else set()
    if ends - middle:
        sheet.say(
            "The triangle of a span's reaction must cancel the loads' shapes at the held end, "
            "where a simple span has no moment."
        )
    if ends & middle:
        sheet.say("In the middle span the reaction is half of the span's load.")
    if any(shape.needs for shape in shapes):
        sheet.say("Where a cantilever is cut from the beam, the moment and shear there load it.")
    uniform, rising = ({s.foot for s in shapes if s.degree == degree} for degree in (2, 3))
    if uniform & rising:
        sheet.say("A load that varies is split into a uniform one and a triangular one.")
    if any(_has_a_load_that_stops(diagram, bay) for bay in loaded):
        sheet.say(
            "A distributed load that stops short is carried on to the held end, and a further "
            "load, from where it stops, makes up the difference."
        )


def _as_cantilevers(ledger: Ledger, bays: Sequence[Bay]) -> Paragraph:
    held: dict[Expr, list[Name]] = {}
    for bay in bays:
        held.setdefault(bay.root, []).append(ledger.stretch(bay.start, bay.end))
    if len(held) > 1 and len({bay.way for bay in bays}) == 1:
        names, side = [own for (own,) in held.values()], "right" if bays[0].way > 0 else "left"
        return phrase("{} as cantilevers held at their {} ends", names, side)
    groups = [
        phrase(
            "{} as {} held at {}",
            names,
            "cantilevers" if names[1:] else "a cantilever",
            ledger.name(root),
        )
        for root, names in held.items()
    ]
    return phrase(", ".join(["{}"] * len(groups[1:]) + ["and " * bool(groups[1:]) + "{}"]), *groups)


def _has_a_load_that_stops(diagram: Diagram, bay: Bay) -> bool:
    spread = (load for load in diagram.layout.loads if isinstance(load, Distributed))
    stops = (load.end if bay.way > 0 else load.start for load in spread)
    return any(diagram.way(bay.start, at) > 0 and diagram.way(at, bay.end) > 0 for at in stops)


def _describe_rigidity(sheet: Sheet, ledger: Ledger, bays: Sequence[Bay]) -> None:
    stretches: dict[Expr, list[Name]] = {}
    for bay in bays:
        ratio = sheet.layout.segment_at(bay.start).ratio
        if ratio != 1:
            stretches.setdefault(ratio, []).append(ledger.stretch(bay.start, bay.end))
    for ratio, names in stretches.items():
        sheet.say(
            "In {} the rigidity is {}, so the moments there are divided by {}.",
            *(names, ratio * sheet.layout.rigidity, ratio),
        )


def caption(sheet: Sheet, subject: Paragraph, unknowns: bool) -> Paragraph:
    """What a figure of the whole diagram shows, with its units and its proportions."""
    layout = sheet.layout
    plain = layout.units.system and not (layout.load_symbols or layout.length_symbols)
    units = f" Moments are in {unit_words(layout.units.unit(MOMENT))}." if plain else ""
    signs = " An unknown is drawn with the sign that it turns out to have." * unknowns
    return phrase("{}{}{}{}", subject, units, signs, proportions_note(sheet.scene))
