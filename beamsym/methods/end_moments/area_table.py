"""Drawing and tabulating the parts of moment diagrams."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest
from math import ceil

from sympy import Expr

from beamsym.algebra.written import Label, Over, times
from beamsym.figures.simple_spans import DiagramPart, diagram_rows, simple_spans
from beamsym.mechanics import fixed_end
from beamsym.mechanics.members import End, Member
from beamsym.methods.end_moments.areas import Area, Worked, end_areas, load_areas
from beamsym.methods.end_moments.frame import Frame, say_same
from beamsym.model.loads import Load
from beamsym.notation.units import LENGTH, MOMENT, Dimension
from beamsym.steps.cells import cell_width, unit_note, worked_cell
from beamsym.steps.diagrams import proportions_note
from beamsym.working.records import Equation, Name, Paragraph, Table
from beamsym.working.sentences import inline, phrase

_MOST_SEGMENTS = 7  # in one figure
_ROOM, _GUTTER = 47.0, 1.25  # ems, for a table and between its columns

Column = list[Paragraph]  # its heading first


def _shape_note(shape: str) -> Paragraph:
    """The standard result behind a shape's row."""
    if shape == "triangle":
        return phrase(
            "A triangle is as tall as the moment under its apex, and its centroid lies at the "
            "mean of its three corners."
        )
    load, length = Label("w"), Label("l")
    unit = fixed_end.bulge("right" if shape == "cubic" else None)
    height = Over(times(load, length**2), 1 / unit.height)
    fullness, centroid = (Over(*own.as_numer_denom()) for own in (unit.fullness, unit.centroid))
    if shape == "parabola":
        return phrase(
            "A uniform load {} on a length {} adds a parabola of height {}, whose area is {} of "
            "base times height.",
            *(load, length, height, fullness),
        )
    return phrase(
        "A load that rises from nothing to {} over a length {} adds a cubic of height {} at its "
        "middle. Its area is {} of base times that height, and its centroid is {} of the way "
        "from the unloaded end.",
        *(load, length, height, fullness, centroid),
    )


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

    def _patches(self, member: Member, diagram: Sequence[Area]) -> list[DiagramPart]:
        return [
            DiagramPart(area.outline, member.left.at + area.centroid.value, self._numbers[id(area)])
            for area in diagram
        ]

    def write(
        self, members: Sequence[Member], centroids: bool = True, from_right: bool = True
    ) -> None:
        twins = {member: self._twins[member] for member in members if member in self._twins}
        if own := [member for member in members if self.of(member) and member not in twins]:
            self._tabulate(own, len(members) > 1, centroids, from_right)
        say_same(self._sheet, twins, "diagram")

    def _explain(self, areas: Sequence[Area]) -> None:
        shapes = dict.fromkeys(area.shape for area in areas)
        notes = [_shape_note(shape) for shape in shapes if shape not in self._explained]
        if not self._explained:
            notes.append(phrase("Centroids are measured from the left end of the span."))
        self._explained.update(shapes)
        for note in notes:
            self._sheet.add(note)

    def _tabulate(
        self, members: Sequence[Member], several: bool, centroids: bool, from_right: bool
    ) -> None:
        sheet, checks = self._sheet, list[Equation]()
        rows = [(member, area) for member in members for area in self.of(member)]
        self._explain([area for _, area in rows])
        firsts = [k for k, (member, area) in enumerate(rows) if area is self.of(member)[0]]

        def column(title: str, size: Dimension, parts: Sequence[Worked]) -> Column:
            heading = phrase(title + unit_note(sheet, (part.value for part in parts), size))
            return [heading, *(worked_cell(sheet, p.written, p.value, checks) for p in parts)]

        spans = (Name(member.name) if k in firsts else "" for k, (member, _) in enumerate(rows))
        parts = (f"{self._numbers[id(area)]}, {area.shape}" for _, area in rows)
        keys = [*[_plain("Span", spans)] * several, _plain("Part", parts)]
        sizes = [
            [column("Height", MOMENT, [area.height for _, area in rows])],
            [column("Area", MOMENT * LENGTH, [area.size for _, area in rows])],
        ]
        if any(member.steps for member in members):
            rigidities = (area.ratio * sheet.layout.rigidity for _, area in rows)
            sizes[-1].append(_plain("Rigidity", rigidities))
        places = [column("Centroid", LENGTH, [area.centroid for _, area in rows])]
        if from_right:
            arms = (arm_from(member.ends[1], area) for member, area in rows)
            places.append(column("From right", LENGTH, [Worked(arm, arm) for arm in arms]))
        for k, columns in enumerate(self._fitted(keys, [*sizes, *[places] * centroids])):
            header, *body = zip(*columns, strict=True)
            aligns = ("l" * len(keys)).ljust(len(columns), "c")
            sheet.add(
                Table(header, tuple(body), () if k else tuple(checks), aligns, (*firsts[1:],))
            )

    def _fitted(self, keys: list[Column], groups: Sequence[list[Column]]) -> list[list[Column]]:
        """As few tables as will fit the page, each with the `keys` and some of the groups."""

        def width(columns: Sequence[Column]) -> float:
            return sum(max(cell_width(self._sheet, c) for c in own) + _GUTTER for own in columns)

        tables = [keys + groups[0]]
        for group in groups[1:]:
            if width(tables[-1] + group) > _ROOM:
                tables.append([*keys])
            tables[-1] += group
        return tables


def _plain(title: str, cells: Iterable[object]) -> Column:
    return [inline(cell) for cell in (title, *cells)]
