"""The words that say how the M/EI diagram has been cut up."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr

from beamsym.methods.areas.diagram import Bay, Diagram
from beamsym.methods.areas.ledger import Ledger
from beamsym.methods.areas.spandrels import NOUNS, Spandrel, share
from beamsym.methods.shared.diagrams import proportions_note
from beamsym.model.parts import Distributed
from beamsym.notation.units import MOMENT
from beamsym.printing import atoms
from beamsym.printing.as_text import as_text
from beamsym.working.records import Name, Paragraph, phrase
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
    if parted:
        _describe_parts(sheet, diagram, ledger, parted)
        if any(diagram.between(bay.start, bay.end) for bay in bays if not bay.way):
            sheet.say("Elsewhere the diagram is straight-lined, and is drawn whole.")
    elif shapes:
        nouns = [f"{NOUNS[degree]}s" for degree in sorted({s.degree for s in shapes})[::-1]]
        made = nouns if shapes[1:] else f"one {NOUNS[shapes[0].degree]}"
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
    for count, degree in enumerate(sorted({shape.degree for shape in shapes} - {0, 1})):
        template = (
            "For a {} these are {} and {}."
            if count
            else "A {} has {} of the area of its enclosing rectangle, and its centroid is {} of "
            "the base from its tall end."
        )
        sheet.say(template, NOUNS[degree], share(1, degree + 1), share(1, degree + 2))
    return ledger.enter(shapes)


def _describe_parts(sheet: Sheet, diagram: Diagram, ledger: Ledger, parted: Sequence[Bay]) -> None:
    if any(bay.simple for bay in parted):
        sheet.say(
            "In each span the moment is that of a simple span under the same loads, plus a "
            "straight line between the moments over its supports."
        )
    loaded = [bay for bay in parted if any(s.part for s in diagram.between(bay.start, bay.end))]
    if loaded:
        taken = _as_cantilevers(ledger, loaded)
        sheet.say("Draw the diagram by parts, one shape for each load, taking {}.", taken)
    shapes = [shape for bay in parted for shape in diagram.between(bay.start, bay.end)]
    ends = {shape.tip for shape in shapes if shape.part and shape.part.source == "span"}
    middle = {diagram.end} if diagram.halved and not diagram.is_held(diagram.end) else set()
    if ends - middle:
        sheet.say(
            "A simple span has no moment at its far end, so the triangle of its reaction is as "
            "tall as its loads' shapes together."
        )
    if ends & middle:
        sheet.say("In the middle span the reaction is half of the span's load.")
    if any(shape.part and shape.needs for shape in shapes):
        sheet.say("Where a cantilever is cut from the beam, the moment and shear there load it.")
    if any(_has_a_load_that_stops(diagram, bay) for bay in parted):
        sheet.say(
            "A distributed load that stops short is carried on to the held end, and a further "
            "load, from where it stops, makes up the difference."
        )


def _as_cantilevers(ledger: Ledger, bays: Sequence[Bay]) -> Paragraph:
    names = [ledger.stretch(bay.start, bay.end) for bay in bays]
    if len({bay.root for bay in bays}) == 1:
        noun = "cantilevers" if bays[1:] else "a cantilever"
        return phrase("{} as {} held at {}", names, noun, ledger.name(bays[0].root))
    if len({bay.way for bay in bays}) == 1:
        side = "right" if bays[0].way > 0 else "left"
        return phrase("{} as cantilevers held at their {} ends", names, side)
    roots = [ledger.name(bay.root) for bay in bays]
    return phrase("{} as cantilevers, held at {} in turn", names, roots)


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


def caption(sheet: Sheet, subject: Paragraph) -> Paragraph:
    """What a figure of the whole diagram shows, with its units and its proportions."""
    layout = sheet.layout
    plain = layout.units.system and not (layout.load_symbols or layout.length_symbols)
    units = f" Moments are in {as_text(atoms.unit(layout.units.unit(MOMENT)))}." if plain else ""
    return phrase("{}{}{}", subject, units, proportions_note(sheet.scene))
