"""Drawing and tabulating the parts of moment diagrams."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import zip_longest

from sympy import Expr

from beamsym.figures.scene import Scene
from beamsym.figures.shapes import Shape
from beamsym.figures.simple_spans import Patch, diagram_rows
from beamsym.methods.shared.diagrams import proportions_note
from beamsym.methods.spans.areas import Area, end_areas, load_areas
from beamsym.methods.spans.cells import unit_note, worked_cell
from beamsym.methods.spans.members import End, Member
from beamsym.notation.units import LENGTH, MOMENT
from beamsym.working.records import Equation, Name, Paragraph, Table, phrase
from beamsym.working.sheet import Sheet

_SHAPE_NOTES = {
    "triangle": "A triangle's centroid lies at the mean of its three corners.",
    "parabola": "A uniform load adds a parabola, whose height is taken at its middle.",
    "cubic": "A triangular load adds a cubic, whose height is taken at its middle.",
}


def arm_from(end: End, area: Area) -> Expr:
    """The distance from an end of the member to an area's centroid."""
    member, along = end.member, area.centroid.value
    return along if end.side == "left" else member.gap(along, member.length)


class AreaTable:
    """Parts are numbered through the whole working."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._numbers: dict[int, int] = {}
        self._explained: set[str] = set()
        self._diagrams: dict[Member, list[list[Area]]] = {}

    def __contains__(self, member: Member) -> bool:
        return member in self._diagrams

    def of(self, member: Member) -> list[Area]:
        return [area for diagram in self._diagrams[member] for area in diagram]

    def split(self, member: Member, moments: Mapping[End, Expr] | None = None) -> list[Area]:
        """Find the parts for a member's loads, and for any sagging moments at its ends."""
        diagrams = [load_areas(member, load) for load in member.loads]
        diagrams += [end_areas(end, moment) for end, moment in (moments or {}).items()]
        self._diagrams[member] = [diagram for diagram in diagrams if diagram]
        for area in self.of(member):
            self._numbers[id(area)] = len(self._numbers) + 1
        return self.of(member)

    def panels(self, scene: Scene, members: Sequence[Member]) -> list[list[Shape]]:
        """A row of diagrams for each member's first load, another for its second, and so on."""
        rows = [
            [self._patches(member, diagram) for member, diagram in zip(members, row, strict=True)]
            for row in zip_longest(*(self._diagrams[member] for member in members), fillvalue=[])
        ]
        extent = (members[0].left.at, members[-1].right.at)
        return diagram_rows(scene, rows, extent) if rows else []

    def caption(self, subject: str) -> Paragraph:
        note = proportions_note(self._sheet.scene)
        return phrase("{} Each numbered dot is at the centroid of a part.{}", subject, note)

    def _patches(self, member: Member, diagram: Sequence[Area]) -> list[Patch]:
        return [
            Patch(area.outline, member.left.at + area.centroid.value, self._numbers[id(area)])
            for area in diagram
        ]

    def write(self, members: Sequence[Member], from_right: bool = True) -> None:
        sheet = self._sheet
        every = [area for member in members for area in self.of(member)]
        for shape, note in _SHAPE_NOTES.items():
            if shape not in self._explained and any(area.shape == shape for area in every):
                self._explained.add(shape)
                sheet.say(note)
        several = len(members) > 1
        stepped = any(member.steps for member in members)
        rows: list[tuple[Paragraph, ...]] = []
        checks: list[Equation] = []
        rules = []
        for member in filter(self.of, members):
            rules.append(len(rows))
            for k, area in enumerate(self.of(member)):
                row = [phrase("") if k else phrase("{}", Name(member.name))] * several
                row.append(phrase("{} {}", str(self._numbers[id(area)]), area.shape))
                row += [phrase("{}", area.ratio * sheet.layout.rigidity)] * stepped
                for part in (area.height, area.size, area.centroid):
                    row.append(worked_cell(sheet, part.written, part.value, checks))
                row += [phrase("{}", arm_from(member.ends[1], area))] * from_right
                rows.append(tuple(row))
        lengths = unit_note(sheet, (area.centroid.value for area in every), LENGTH)
        header = [
            *["Span"] * several,
            "Part",
            *["Rigidity"] * stepped,
            "Height" + unit_note(sheet, (area.height.value for area in every), MOMENT),
            "Area" + unit_note(sheet, (area.size.value for area in every), MOMENT * LENGTH),
            "Centroid from left" + lengths,
            *["From right" + lengths] * from_right,
        ]
        aligns = ("l" * (1 + several)).ljust(len(header), "c")
        sheet.add(
            Table(tuple(map(phrase, header)), tuple(rows), tuple(checks), aligns, tuple(rules[1:]))
        )
