"""Drawing and tabulating the parts of moment diagrams."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import zip_longest
from math import ceil

from sympy import Expr

from beamsym.figures.simple_spans import Patch, diagram_rows, simple_spans
from beamsym.methods.shared.diagrams import proportions_note
from beamsym.methods.spans.areas import Area, Worked, end_areas, load_areas
from beamsym.methods.spans.cells import cell_width, unit_note, worked_cell
from beamsym.methods.spans.frame import Frame, say_same
from beamsym.methods.spans.members import End, Member
from beamsym.model.parts import Load
from beamsym.notation.units import LENGTH, MOMENT
from beamsym.working.records import Equation, Name, Paragraph, Table, phrase

_MOST_SEGMENTS = 7  # in one figure
_ROOM, _GUTTER = 46.0, 1.25  # ems, for a table and between its columns
_SLACK = 3.5  # what a table can lose by breaking its cells at their equals signs
_SHAPE_NOTES = {
    "triangle": "A triangle's centroid lies at the mean of its three corners.",
    "parabola": "A uniform load adds a parabola, whose height is taken at its middle.",
    "cubic": "A triangular load adds a cubic, whose height is taken at its middle.",
}


def _groups(members: Sequence[Member]) -> list[list[Member]]:
    """Runs of neighbours with about the same number of segments in each."""
    sizes = [len(member.segments) for member in members]
    share = sum(sizes) / ceil(sum(sizes) / _MOST_SEGMENTS)
    groups: dict[int, list[Member]] = {}
    for k, member in enumerate(members):
        groups.setdefault(int((sum(sizes[:k]) + sizes[k] / 2) // share), []).append(member)
    return list(groups.values())


def arm_from(end: End, area: Area) -> Expr:
    """The distance from an end of the member to an area's centroid."""
    member, along = end.member, area.centroid.value
    return along if end.side == "left" else member.gap(along, member.length)


class AreaTable:
    """Parts are numbered through the whole working. Members with the same parts share them."""

    def __init__(self, frame: Frame) -> None:
        self._frame, self._sheet = frame, frame.sheet
        self._firsts: dict[object, Member] = {}
        self._twins: dict[Member, Member] = {}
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
        areas = self.of(member)
        sizes = ((a.shape, a.height.value, a.size.value, a.centroid.value) for a in areas)
        first = self._firsts.setdefault((member.length, bool(moments), *sizes), member)
        if areas and first is not member and not moments:
            self._twins[member] = first
            numbers = [self._numbers[id(area)] for area in self.of(first)]
        else:
            last = max(self._numbers.values(), default=0)
            numbers = [last + k for k in range(1, len(areas) + 1)]
        self._numbers.update(zip(map(id, areas), numbers, strict=True))
        return areas

    def draw(
        self,
        members: Sequence[Member],
        subject: str,
        couples: Sequence[Load] = (),
        walls: Sequence[Expr] = (),
    ) -> None:
        """The members as simple spans over their diagrams, in as many figures as they need.

        `couples` act on their ends, and `walls` are where to draw a span of zero length.
        """
        groups = _groups(members)
        for group in groups:
            scene = self._frame.scene_of(group)
            if scene is None:
                continue
            places = [end.node.at for member in group for end in member.ends]
            loads = [*(load for member in group for load in member.loads), *couples]
            # A row of diagrams for each member's first load, another for its second, and so on.
            rows = [
                [self._patches(member, own) for member, own in zip(group, row, strict=True)]
                for row in zip_longest(*(self._diagrams[member] for member in group), fillvalue=[])
            ]
            caption = phrase(
                "{}{}. A numbered dot marks the centroid of each part.{}",
                *(subject, ", one load to a row" * (len(rows) > 1)),
                proportions_note(scene) if len(scene.layout.length_symbols) > 1 else "",
            )
            self._sheet.draw(
                simple_spans(scene, places, loads, walls),
                *(diagram_rows(scene, rows, (places[0], places[-1])) if rows else []),
                caption=caption if group is groups[-1] else None,
            )

    def _patches(self, member: Member, diagram: Sequence[Area]) -> list[Patch]:
        return [
            Patch(area.outline, member.left.at + area.centroid.value, self._numbers[id(area)])
            for area in diagram
        ]

    def write(self, members: Sequence[Member], from_right: bool = True) -> None:
        twins = {member: self._twins[member] for member in members if member in self._twins}
        if own := [member for member in members if self.of(member) and member not in twins]:
            self._tabulate(own, len(members) > 1, from_right)
        say_same(self._sheet, twins, "diagram")

    def _tabulate(self, members: Sequence[Member], several: bool, from_right: bool) -> None:
        sheet = self._sheet
        every = [area for member in members for area in self.of(member)]
        for shape, note in _SHAPE_NOTES.items():
            if shape not in self._explained and any(area.shape == shape for area in every):
                self._explained.add(shape)
                sheet.say(note)
        if "Centroid" not in self._explained:
            self._explained.add("Centroid")
            sheet.say("Centroids are measured from the left end of the span.")
        stepped = any(member.steps for member in members)
        checks: list[Equation] = []
        rows: list[list[Paragraph]] = []
        sums: dict[tuple[int, int], tuple[Paragraph, Worked]] = {}
        rules = []
        for member in members:
            rules.append(len(rows))
            for k, area in enumerate(self.of(member)):
                number = str(self._numbers[id(area)])
                row = [phrase("") if k else phrase("{}", Name(member.name))] * several
                row.append(phrase("{} {}", number, area.shape))
                row += [phrase("{}", area.ratio * sheet.layout.rigidity)] * stepped
                parts = {"Height": area.height, "Area": area.size, "Centroid": area.centroid}
                for title, part in parts.items():
                    sums[len(rows), len(row)] = (phrase("{} of {}:", title, number), part)
                    row.append(worked_cell(sheet, part.written, part.value, checks))
                row += [phrase("{}", arm_from(member.ends[1], area))] * from_right
                rows.append(row)
        lengths = unit_note(sheet, (area.centroid.value for area in every), LENGTH)
        header = [
            *["Span"] * several,
            "Part",
            *["Rigidity"] * stepped,
            "Height" + unit_note(sheet, (area.height.value for area in every), MOMENT),
            "Area" + unit_note(sheet, (area.size.value for area in every), MOMENT * LENGTH),
            "Centroid" + lengths,
            *["From right" + lengths] * from_right,
        ]
        aligns = ("l" * (1 + several)).ljust(len(header), "c")
        titles = tuple(map(phrase, header))
        self._make_room([*rows, list(titles)], sums)
        body = tuple(map(tuple, rows))
        sheet.add(Table(titles, body, tuple(checks), aligns, tuple(rules[1:])))

    def _make_room(
        self, rows: list[list[Paragraph]], sums: dict[tuple[int, int], tuple[Paragraph, Worked]]
    ) -> None:
        """Until the table fits, write the sums of its widest column as lines above it."""
        sheet, lifted = self._sheet, {}
        widths = [[cell_width(sheet, cell) for cell in row] for row in rows]

        def excess() -> float:
            return sum(max(own) + _GUTTER for own in zip(*widths, strict=True)) - _ROOM

        if excess() < _SLACK:
            return
        while sums and excess() > 0:
            column = max(sums, key=lambda cell: widths[cell[0]][cell[1]])[1]
            for k in range(len(rows) - 1):
                rule, part = sums.pop((k, column))
                if rows[k][column] != (result := phrase("{}", part.value)):
                    lifted[column, k] = sheet.equation(part.written, part.value, rule=rule)
                    rows[k][column], widths[k][column] = result, cell_width(sheet, result)
        for place in sorted(lifted):
            sheet.add(lifted[place])
