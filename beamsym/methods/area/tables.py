"""The tables of the shapes: their heights, areas, lever arms and moments, each given once."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Eq, Expr, S

from beamsym.algebra.written import put
from beamsym.methods.area.diagram import Diagram
from beamsym.methods.area.humps import Hump
from beamsym.methods.area.ledger import Ledger
from beamsym.methods.area.parts import written_height
from beamsym.methods.area.spandrels import Spandrel, divided
from beamsym.notation.symbols import x
from beamsym.printing.metrics import width
from beamsym.steps.cells import cell_width
from beamsym.steps.unknowns import Unknowns
from beamsym.working.records import Paragraph, Table
from beamsym.working.sentences import inline, phrase
from beamsym.working.sheet import Sheet

_WIDEST_ROW = 46.0  # ems; past this, the areas take a table of their own


class Tables:
    def __init__(self, sheet: Sheet, unknowns: Unknowns, diagram: Diagram, ledger: Ledger) -> None:
        self._sheet, self._layout, self._unknowns = sheet, sheet.layout, unknowns
        self._diagram, self._ledger = diagram, ledger
        self._areas: dict[Spandrel, Expr] = {}
        self._sized: set[Spandrel] = set()
        self._explained: set[bool] = set()  # whether for humps, or for parts
        self._located: set[tuple[Spandrel, Expr]] = set()

    def _title(self, shape: Spandrel) -> Paragraph:
        return inline(f"{self._ledger.numbers[shape]}, {shape.noun}")

    def _cell(self, written: Expr, value: Expr | None = None) -> Paragraph:
        """A table's cell: a calculation and its result, or the result alone if they look alike."""
        if value is None or self._ledger.look_alike(written, value):
            return inline(written)
        return inline(Eq(written, value, evaluate=False))

    def _cause(self, shape: Spandrel) -> Paragraph:
        assert shape.part is not None
        if shape.needs:
            return inline(self._diagram.ordinates.label(shape.needs[0]))
        if shape.part.place is None:
            return shape.part.cause
        return phrase("{} {}", shape.part.cause, self._ledger.name(shape.part.place))

    def _name_causes(self, shapes: Sequence[Spandrel]) -> None:
        """What each new shape that ends at a section at x comes from."""
        causes: list[Paragraph] = []
        for shape in shapes:
            if shape.part and shape.tip == x and shape not in self._sized:
                self._sized.add(shape)
                template = "shape {} to {}{}" if causes else "Shape {} is due to {}{}"
                number, cause = str(self._ledger.numbers[shape]), self._cause(shape)
                causes.append(
                    phrase(template, number, "the " * isinstance(cause.parts[0], str), cause)
                )
        if causes:
            self._sheet.say("{}.", causes)

    def has_areas(self, shapes: Sequence[Spandrel]) -> bool:
        """Whether the page has the area of each, with all that is now known put in."""
        return all(self._areas.get(shape) == self._area(shape) for shape in shapes)

    def has_arm(self, shape: Spandrel, about: Expr) -> bool:
        return (shape, about) in self._located

    def arm(self, shape: Spandrel, about: Expr) -> tuple[Expr, Expr]:
        """From a point to a shape's centroid, as written and as a value."""
        return shape.arm(self._layout, about, self._diagram.way(about, shape.centroid))

    def tabulate(
        self, shapes: Sequence[Spandrel], pivots: Sequence[Expr] = (), over: Expr = S.One
    ) -> None:
        """Areas, and centroids from some points, but for shapes that an earlier table covers."""
        new = self._lacking(shapes, pivots)
        if not new:
            return
        rows = [[self.area(shape, over), *(self.arm(shape, at) for at in pivots)] for shape in new]
        titles = [phrase("Area × {}", self._layout.rigidity) if over == 1 else phrase("Area")]
        titles += [phrase("Centroid from {}", self._ledger.name(at)) for at in pivots]
        self._add_table(new, titles, rows)
        self._located |= {(shape, at) for shape in new for at in pivots}

    def locate(self, shapes: Sequence[Spandrel], curve: str, over: Expr = S.One) -> None:
        """What a formula in x needs of the shapes that lie wholly to one side of the section."""
        pivots = [S.Zero] * (curve == "deflection")
        if self._lacking(shapes, pivots):
            self._sheet.say("For the shapes that the section does not cut:")
            self.tabulate(shapes, pivots, over)

    def _lacking(self, shapes: Sequence[Spandrel], pivots: Sequence[Expr]) -> list[Spandrel]:
        return [
            shape
            for shape in shapes
            if not (self.has_areas([shape]) and all(self.has_arm(shape, at) for at in pivots))
        ]

    def tabulate_moments(self, shapes: Sequence[Spandrel], about: Expr) -> list[Expr]:
        """Area, lever arm and moment of each shape. Returns EI times the moments."""
        layout, rows, moments, sized = self._layout, [], [], self.has_areas(shapes)
        for shape in shapes:
            area, arm = self.area(shape), self.arm(shape, about)
            moments.append(layout.tidy(area[1] * arm[1]))
            rows.append([area, arm, (moments[-1], moments[-1])])
        titles = [
            phrase("Area × {}", layout.rigidity),
            phrase("Lever arm from {}", self._ledger.name(about)),
            phrase("Moment × {}", layout.rigidity),
        ]
        naming = max(cell_width(self._sheet, self._title(shape)) for shape in shapes)
        if naming + self._width(rows) > _WIDEST_ROW and not sized:
            self._add_table(shapes, titles[:1], [own[:1] for own in rows])
            titles, rows = titles[1:], [own[1:] for own in rows]
        self._add_table(shapes, titles, rows)
        self._located |= {(shape, about) for shape in shapes}
        return moments

    def _width(self, rows: Sequence[Sequence[tuple[Expr, Expr]]]) -> float:
        scene = self._sheet.scene
        cells = ([self._cell(*pair).parts[0] for pair in own] for own in rows)
        columns = zip(*cells, strict=True)
        return sum(max(width(scene.set(own, inline=False)) for own in column) for column in columns)

    def _add_table(
        self,
        shapes: Sequence[Spandrel],
        titles: Sequence[Paragraph],
        rows: Sequence[Sequence[tuple[Expr, Expr]]],
    ) -> None:
        cells = tuple(
            (self._title(shape), *(self._cell(*pair) for pair in own))
            for shape, own in zip(shapes, rows, strict=True)
        )
        checks = tuple(self._sheet.equation(*pair) for own in rows for pair in own)
        self._sheet.add(Table((phrase("Shape"), *titles), cells, checks, "l" + "c" * len(titles)))

    def _area(self, shape: Spandrel) -> Expr:
        return self._layout.tidy(self._unknowns.known(shape.area))

    def tabulate_parts(self, shapes: Sequence[Spandrel]) -> None:
        """Where the height of each new shape drawn by parts comes from."""
        rows, checks = [], []
        for shape in shapes:
            if shape.part and shape.tip != x and shape not in self._sized:
                self._sized.add(shape)
                written = written_height(shape, self._layout)
                cells = (
                    self._title(shape),
                    self._cause(shape),
                    self._cell(self._layout.tidy(shape.base)),
                )
                rows.append((*cells, self._cell(written, shape.height)))
                checks.append(self._sheet.equation(written, shape.height))
        if rows:
            self._introduce_heights(shapes)
            height = phrase("Height × {}", self._layout.rigidity)
            header = (phrase("Shape"), phrase("Due to"), phrase("Base"), height)
            self._sheet.add(Table(header, tuple(rows), tuple(checks), "llcc"))
        self._name_causes(shapes)

    def _introduce_heights(self, shapes: Sequence[Spandrel]) -> None:
        kinds = {isinstance(shape, Hump) for shape in shapes if shape.part}
        rules = {True: "in a simple span", False: "about the held end of its cantilever"}
        if not kinds <= self._explained:
            self._explained |= kinds
            where = ", or ".join(words for kind, words in rules.items() if kind in kinds)
            self._sheet.say("A load's shape is as tall as its moment {}:", where)

    def area(self, shape: Spandrel, over: Expr = S.One) -> tuple[Expr, Expr]:
        """EI times a shape's area, as written and as a value. It is worked out only once."""
        value = self._area(shape)
        earlier, self._areas[shape] = self._areas.get(shape), value
        if earlier is not None:
            return put(divided(earlier, over), self._unknowns.values), divided(value, over)
        carried = self._unknowns.known(shape.height) != shape.height
        height = put(shape.height, self._unknowns.values) if carried else None
        return shape.written_area(self._layout, height, over), divided(value, over)
