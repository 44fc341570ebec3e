"""The opening step: what is released, and the standard cases that the loads make."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from beamsym.methods.superposition.standard_cases.components import components_of
from beamsym.methods.superposition.standard_cases.drawing import draw_sums
from beamsym.methods.superposition.standard_cases.lookup import Lookup
from beamsym.methods.superposition.standard_cases.members import Member
from beamsym.methods.superposition.standard_cases.released import Released
from beamsym.model.layout import Layout
from beamsym.model.loads import Couple, Distributed
from beamsym.notation.units import MOMENT
from beamsym.steps import naming
from beamsym.steps.unknowns import evaluated
from beamsym.working.records import Name
from beamsym.working.sheet import Sheet


def write_cases(sheet: Sheet, released: Released, used: Sequence[Member], lookup: Lookup) -> None:
    sheet.step("Standard cases")
    if count := sheet.layout.redundancy:
        sheet.say("The beam has {}.", naming.plural(count, "redundant"))
    for sentence in released.words():
        sheet.add(sentence)
    _write_arms(sheet, released)
    cases = lookup.numbers
    if not cases:
        sheet.say("No load bends this part of the beam.")
        return
    if len(cases) == 1:
        sheet.say("This is a standard case.")
    elif len({case.member for case in cases}) == len(cases):
        sheet.say("Each part is a standard case.")
    else:
        sheet.say(
            "The beam is linear, so the effects of its loads can be found one by one and added."
        )
    for split in dict.fromkeys(_splits(released, used, sheet.layout)):
        sheet.say(split)
    draw_sums(sheet, {member: released.loads(member) for member in used}, cases)
    sheet.add(lookup.table())
    sheet.say(
        "The formulas come from the table of standard cases, with deflections positive upward and "
        "slopes counter-clockwise.{}{}",
        " A reversed load changes their signs." * any(own.sense < 0 for own in cases),
        " A mirrored case is measured from its right end, and its slopes change sign."
        * any(own.way < 0 for own in cases),
    )


def _splits(released: Released, used: Sequence[Member], layout: Layout) -> Iterator[str]:
    """How the distributed loads that are not in the table are made of ones that are."""
    for member in used:
        for load in released.loads(member):
            own = components_of(load, member, layout)
            if not isinstance(load, Distributed) or len(own) == 1:
                continue
            extents = {(part.load.start, part.load.end) for part in own}  # type: ignore[union-attr]
            if len(extents) > 1:
                yield "A partial load is carried on to the end, and the extra part taken off again."
            if len(own) > len(extents):
                yield "A sloping load is split into a uniform part and a triangular one."


def _write_arms(sheet: Sheet, released: Released) -> None:
    arms = [member for member in released.members if member.root]
    names = [Name(member.name) for member in arms]
    if not released.spans:
        if arms[1:]:
            sheet.say("The fixed support holds {} as two separate cantilevers.", names)
        return
    if arms:
        kind = (
            "cantilevers held at their supports" if arms[1:] else "a cantilever held at its support"
        )
        sheet.say("Treat {} as {}.", names, kind)
    for member in arms:
        assert member.root is not None
        if (written := released.overhang_moment(member)) == 0:
            continue
        loads = released.own_loads(member)
        sheet.say(
            "The {} on {} {} the span at {} as {}. Taken counter-clockwise, the couple is",
            *(
                "loads" if loads[1:] else "load",
                Name(member.name),
                "reach" if loads[1:] else "reaches",
            ),
            Name(member.root.name),
            "a couple alone"
            if all(isinstance(load, Couple) for load in loads)
            else "a couple and a force, which goes straight into the support",
        )
        moment = sheet.layout.tidy(evaluated(written, sheet.layout))
        sheet.show(sheet.label(f"M_{member.name}", moment), written, sheet.result(moment, MOMENT))
