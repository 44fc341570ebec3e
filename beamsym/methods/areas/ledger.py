"""The page's record of the diagram: letters for points, numbers for shapes, and their figures."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, count
from string import ascii_uppercase

from sympy import Eq, Expr, S, Symbol

from beamsym.algebra.written import put
from beamsym.figures.areas import Patch, area_rows, ruler
from beamsym.figures.shapes import Shape, stack
from beamsym.methods.areas.diagram import Diagram
from beamsym.methods.areas.parts import written_height
from beamsym.methods.areas.spandrels import NOUNS, Spandrel
from beamsym.methods.areas.strips import divided
from beamsym.methods.shared import naming
from beamsym.methods.shared.unknowns import Unknowns
from beamsym.model.layout import Segment
from beamsym.notation.symbols import x
from beamsym.working.records import Block, Figure, Name, Paragraph, Table, Together, phrase
from beamsym.working.sheet import Sheet

# E and I would be taken for the rigidity, and the others for a moment, a reaction or a shear.
_LETTERS = [letter for letter in ascii_uppercase if letter not in "EILMORV"]
_CUT = S(7) / 10  # how far into its segment a section at x is drawn

Panels = Callable[[], Sequence[list[Shape]]]


class Plate:
    """A figure's place on the sheet. It can be drawn later, and again when more is known."""

    def __init__(self, sheet: Sheet, panels: Panels, caption: Paragraph | None) -> None:
        self._sheet, self._panels, self._caption = sheet, panels, caption
        self._block: Block = phrase("")
        sheet.add(self._block)

    def draw(self) -> None:
        old, self._block = self._block, Figure(stack(self._panels()), self._caption)
        for step in self._sheet.steps:
            step.blocks[:] = [self._block if block is old else block for block in step.blocks]


class Ledger:
    def __init__(self, sheet: Sheet, unknowns: Unknowns, diagram: Diagram) -> None:
        self._sheet, self._layout = sheet, sheet.layout
        self._unknowns, self._diagram = unknowns, diagram
        self.names = dict(sheet.layout.names)
        self.numbers: dict[Spandrel, int] = {}
        self._areas: dict[Spandrel, Expr] = {}
        self._sized: set[Spandrel] = set()
        self._located: set[Spandrel] = set()
        self._waiting: list[Plate] = []

    def letter(self, at: Expr) -> str:
        """A point's name. One that has none is given a letter, and the page says so."""
        if at not in self.names:
            taken = {*self.names.values(), *map(str, self._layout.symbols)}
            spare = chain(_LETTERS, (f"Z{k}" for k in count(1)))
            self.names[at] = next(letter for letter in spare if letter not in taken)
            middle = "the middle of the beam, " * (at == self._diagram.mirror(at))
            where = naming.x_equals(self._layout, at)
            self._sheet.say(
                "Let {} be {}{}.",
                Name(self.names[at]),
                middle + "at " if middle else "the point at ",
                where,
            )
        return self.names[at]

    def name(self, at: Expr) -> Name:
        return Name(self.letter(at))

    def plate(self, panels: Panels, caption: Paragraph | None = None) -> Plate:
        """A figure here. Its proportions may have to wait for the redundants."""
        plate = Plate(self._sheet, panels, caption)
        self.redraw(plate)
        return plate

    def redraw(self, plate: Plate) -> None:
        if not self._unknowns.held:
            plate.draw()
        elif plate not in self._waiting:
            self._waiting.append(plate)

    def draw_waiting(self) -> None:
        while self._waiting:
            self._waiting.pop().draw()

    def enter(self, shapes: Iterable[Spandrel]) -> list[Spandrel]:
        """Number the shapes that are new, write the ordinates that size them, and return them."""
        new = [shape for shape in shapes if shape not in self.numbers]
        for shape in new:
            self.numbers[shape] = len(self.numbers) + 1
        ordinates = self._diagram.ordinates
        needed = dict.fromkeys(own for shape in new for own in shape.needs)
        lines = {own: line for own in needed if (line := ordinates.line(own))}
        if lines:
            curves = dict.fromkeys(own.curve for own in lines)
            self._sheet.say(
                "From the forces to one side of {} section, the {} needed {}",
                "each" if len({own.at for own in lines}) > 1 else "the",
                [
                    naming.NOUNS[curve] + "s" * (sum(own.curve == curve for own in lines) > 1)
                    for curve in curves
                ],
                "are" if len(lines) > 1 else "is",
            )
            self._sheet.add(Together(tuple(lines.values())))
        return new

    def title(self, shape: Spandrel) -> Paragraph:
        return phrase("{}", f"{self.numbers[shape]}, {NOUNS[shape.degree]}")

    def listing(self, shapes: Sequence[Spandrel]) -> Paragraph:
        """ " (shapes 1 and 2)"."""
        numbers = [str(self.numbers[shape]) for shape in shapes]
        if not numbers:
            return phrase(", and there is none")
        return phrase(" (shape{} {})", "s" * (len(numbers) > 1), numbers)

    def tabulate_areas(self, shapes: Sequence[Spandrel], over: Expr = S.One) -> None:
        """The area and centroid of each shape, unless an earlier table has them as they now are."""
        layout, rows, checks = self._layout, [], []
        for shape in shapes:
            if shape not in self._located or self._areas[shape] != self._area(shape):
                self._located.add(shape)
                area = [divided(side, over) for side in self.area(shape)]
                arm = shape.arm(layout, S.Zero, 1)
                rows.append((self.title(shape), cell(*area), cell(*arm)))
                checks += [self._sheet.equation(*area), self._sheet.equation(*arm)]
        if rows:
            title = phrase("Area × {}", layout.rigidity) if over == 1 else phrase("Area")
            header = (phrase("Shape"), title, phrase("Centroid from {}", self.name(S.Zero)))
            self._sheet.add(Table(header, tuple(rows), tuple(checks), "lcc"))

    def _area(self, shape: Spandrel) -> Expr:
        return self._layout.tidy(self._unknowns.known(shape.area))

    def tabulate_parts(self, shapes: Sequence[Spandrel]) -> None:
        """Where the height of each shape drawn by parts comes from."""
        rows, checks = [], []
        for shape in shapes:
            if shape.part and shape not in self._sized:
                self._sized.add(shape)
                written = written_height(shape, self._layout)
                cells = (self.title(shape), shape.part.cause, cell(self._layout.tidy(shape.base)))
                rows.append((*cells, cell(written, shape.height)))
                checks.append(self._sheet.equation(written, shape.height))
        if rows:
            height = phrase("Height × {}", self._layout.rigidity)
            header = (phrase("Shape"), phrase("Due to"), phrase("Base"), height)
            self._sheet.add(Table(header, tuple(rows), tuple(checks), "llcc"))

    def area(self, shape: Spandrel) -> tuple[Expr, Expr]:
        """EI times a shape's area, as written and as a value. It is worked out only once."""
        value = self._area(shape)
        earlier, self._areas[shape] = self._areas.get(shape), value
        if earlier is not None:
            return put(earlier, self._unknowns.values), value
        carried = self._unknowns.known(shape.height) != shape.height
        height = put(shape.height, self._unknowns.values) if carried else None
        return shape.written_area(self._layout, height), value

    def rows(
        self,
        shapes: Sequence[Spandrel],
        section: Expr | None = None,
        mirrored: bool = False,
        as_load: bool = False,
    ) -> list[list[Shape]]:
        """The shapes drawn, with x at `section`, and their mirror images too if wanted."""
        patches = [self._patch(shape, self.numbers[shape], section) for shape in shapes]
        if mirrored:
            images = ((self._diagram.mirrored(s), self.numbers[s]) for s in reversed(shapes))
            patches += [self._patch(image, number, None) for image, number in images]
        return area_rows(self._sheet.scene, patches, as_load)

    def _patch(self, shape: Spandrel, number: int, section: Expr | None) -> Patch:
        scene, layout = self._sheet.scene, self._layout
        at: dict[Symbol, Expr] = {} if section is None else {x: section}
        under = shape.under and self._patch(shape.under, 0, section)
        block = shape.under.height if shape.under and not shape.under.degree else 0
        shown = layout.tidy(shape.height + block)
        if shape.part and shape.tip.has(x):
            shown = shape.part.term.written()
        return Patch(
            scene.across(shape.foot),
            scene.across(shape.tip.xreplace(at)),
            shape.degree,
            scene.number(self._unknowns.known(shape.height).xreplace(at)),
            number,
            divided(shown, layout.rigidity),
            shape.part is None,
            under,
        )

    def ruler(
        self, shapes: Sequence[Spandrel], ends: Sequence[Expr], section: Expr | None = None
    ) -> list[Shape]:
        """Letters and dimensions for the ends of the shapes."""
        places = {*ends, *(at for shape in shapes for at in (shape.foot, shape.tip))} - {x}
        return ruler(
            self._sheet.scene, sorted(places, key=self._diagram.order), self.names, section
        )


def section_in(segment: Segment, way: int) -> Expr:
    """Where a section at x is drawn, when it is reached going `way`."""
    near, far = (segment.start, segment.end)[::way]
    return near + _CUT * (far - near)


def cell(written: Expr, value: Expr | None = None) -> Paragraph:
    """A table's cell: a calculation and its result, or the result alone if they would be alike."""
    if value is None or written == value:
        return phrase("{}", written)
    return phrase("{}", Eq(written, value, evaluate=False))
