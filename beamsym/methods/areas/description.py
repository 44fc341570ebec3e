"""The words that say how the M/EI diagram has been cut up."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, S

from beamsym.methods.areas.diagram import Bay, Diagram
from beamsym.methods.areas.ledger import Ledger
from beamsym.methods.areas.spandrels import NOUNS, Spandrel, share
from beamsym.methods.shared.diagrams import proportions_note
from beamsym.model.parts import Distributed
from beamsym.notation.units import MOMENT
from beamsym.working.records import Name, Paragraph, phrase
from beamsym.working.sheet import Sheet

CURVATURE = Name("M/EI")


def describe(sheet: Sheet, diagram: Diagram, ledger: Ledger) -> list[Spandrel]:
    """Open the step of the M/EI diagram, and number its shapes."""
    sheet.step("The {} diagram", CURVATURE)
    if diagram.halved:
        sheet.say("By symmetry, the part left of {} is enough.", ledger.name(diagram.end))
    shapes = diagram.between(S.Zero, diagram.end)
    parted = [bay for bay in diagram.bays if bay.way]
    if parted:
        _describe_parts(sheet, diagram, ledger, parted)
    elif shapes:
        sheet.say("The diagram is straight-lined, so it splits into triangles and rectangles.")
    else:
        sheet.say("The loads cause no bending moment, so the diagram has no area.")
    halves = [s for s in shapes if s.under and s.under.degree]
    if halves and not any(bay.simple for bay in parted):
        sheet.say(
            "Over {} the line is taken as the sum of two triangles, one for each end's moment.",
            [ledger.stretch(shape.foot, shape.tip) for shape in halves],
        )
    _describe_rigidity(sheet, diagram, ledger)
    for degree in sorted({shape.degree for shape in shapes} - {0, 1}):
        sheet.say(
            "A {} has {} of the area of its enclosing rectangle, and its centroid is {} of the "
            "base from its tall end.",
            *(NOUNS[degree], share(1, degree + 1), share(1, degree + 2)),
        )
    return ledger.enter(shapes)


def _describe_parts(sheet: Sheet, diagram: Diagram, ledger: Ledger, parted: Sequence[Bay]) -> None:
    if any(bay.simple for bay in parted):
        sheet.say(
            "In each span the moment is that of a simple span under the same loads, plus a "
            "straight line between the moments over its supports."
        )
    loaded = [bay for bay in parted if any(s.part for s in diagram.between(bay.start, bay.end))]
    cantilevers = []
    for way, side in ((1, "right"), (-1, "left")):
        names = [ledger.stretch(bay.start, bay.end) for bay in loaded if bay.way == way]
        if names[1:]:
            cantilevers.append(phrase("{} as cantilevers held at their {} ends", names, side))
        elif names:
            root = next(bay.root for bay in loaded if bay.way == way)
            cantilevers.append(phrase("{} as a cantilever held at {}", names, ledger.name(root)))
    if cantilevers:
        sheet.say("Draw the loads' moments by parts, one shape each, taking {}.", cantilevers)
    shapes = diagram.between(S.Zero, diagram.end)
    if any(shape.part and shape.needs for shape in shapes):
        sheet.say("Where a cantilever is cut from the beam, the moment and shear there load it.")
    if any(_has_a_load_that_stops(diagram, bay) for bay in parted):
        sheet.say(
            "A distributed load that stops short is carried on to the held end, and a further "
            "load, from where it stops, makes up the difference."
        )
    if any(diagram.between(bay.start, bay.end) for bay in diagram.bays if not bay.way):
        sheet.say("Elsewhere the diagram is straight-lined, and is drawn whole.")


def _has_a_load_that_stops(diagram: Diagram, bay: Bay) -> bool:
    spread = (load for load in diagram.layout.loads if isinstance(load, Distributed))
    stops = (load.end if bay.way > 0 else load.start for load in spread)
    return any(diagram.way(bay.start, at) > 0 and diagram.way(at, bay.end) > 0 for at in stops)


def _describe_rigidity(sheet: Sheet, diagram: Diagram, ledger: Ledger) -> None:
    stretches: dict[Expr, list[Name]] = {}
    for bay in diagram.bays:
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
    units = phrase(" Moments are in {}.", layout.units.unit(MOMENT)) if plain else ""
    return phrase("{}{}{}", subject, units, proportions_note(sheet.scene))
