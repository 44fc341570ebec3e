"""The page's record of the diagram: letters for points, numbers for shapes, and their tables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain, count, pairwise
from string import ascii_uppercase

from sympy import Eq, Expr, S

from beamsym.algebra.written import Over, put, terms, times
from beamsym.methods.areas.diagram import Diagram
from beamsym.methods.areas.parts import written_height
from beamsym.methods.areas.spandrels import NOUNS, Spandrel, divided
from beamsym.methods.shared import naming
from beamsym.methods.shared.unknowns import Unknowns
from beamsym.notation.units import LENGTH
from beamsym.printing.boxes import row
from beamsym.working.records import Name, Paragraph, Table, Together, phrase
from beamsym.working.sheet import Sheet

# E and I would be taken for the rigidity, and the others for a moment, a reaction or a shear.
_LETTERS = [letter for letter in ascii_uppercase if letter not in "EILMORV"]


class Ledger:
    def __init__(self, sheet: Sheet, unknowns: Unknowns, diagram: Diagram) -> None:
        self._sheet, self._layout = sheet, sheet.layout
        self._unknowns, self._diagram = unknowns, diagram
        self.names = dict(sheet.layout.names)
        self.numbers: dict[Spandrel, int] = {}
        self._areas: dict[Spandrel, Expr] = {}
        self._sized: set[Spandrel] = set()
        self._located: set[Spandrel] = set()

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

    def stretch(self, first: Expr, second: Expr) -> Name:
        ends = [self.letter(at) for at in sorted((first, second), key=self._diagram.order)]
        return Name(("" if len("".join(ends)) == 2 else "–").join(ends))

    def cell(self, written: Expr, value: Expr | None = None) -> Paragraph:
        """A table's cell: a calculation and its result, or the result alone if they look alike."""
        scene = self._sheet.scene
        if value is None or row(scene.set(written)) == row(scene.set(value)):
            return phrase("{}", written)
        return phrase("{}", Eq(written, value, evaluate=False))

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
        for left, right in pairwise(new):
            if not (left.part or right.part) and (left.foot, left.needs) == (
                right.foot,
                right.needs,
            ):
                self._locate_zero(left, right)
        return new

    def _locate_zero(self, left: Spandrel, right: Spandrel) -> None:
        if left.way == right.way or left.under or right.under:
            return
        sheet, tidy = self._sheet, self._layout.tidy
        sizes = [tidy(sheet.scene.sign(own.height) * own.height) for own in (left, right)]
        label = sheet.label("d", left.base)
        sheet.say(
            "By similar triangles, the line crosses zero at a distance {} from {}:",
            *(label, self.name(left.tip)),
        )
        written = times(Over(sizes[0], terms(*sizes)), tidy(left.base + right.base))
        sheet.show(label, written, sheet.result(left.base, LENGTH))

    def title(self, shape: Spandrel) -> Paragraph:
        return phrase("{}", f"{self.numbers[shape]}, {NOUNS[shape.degree]}")

    def listing(self, shapes: Sequence[Spandrel]) -> Paragraph:
        """The shapes' numbers, to end a sentence about their area."""
        numbers = [str(self.numbers[shape]) for shape in shapes]
        if not numbers:
            return phrase(", and there is none")
        return phrase(" (shape{} {})", "s" * (len(numbers) > 1), numbers)

    def tabulate_areas(self, shapes: Sequence[Spandrel], over: Expr = S.One) -> None:
        """The area and centroid of each shape, unless an earlier table has them as they now are."""
        layout, rows, checks, first = self._layout, [], [], not self._located
        for shape in shapes:
            if shape not in self._located or self._areas[shape] != self._area(shape):
                self._located.add(shape)
                area = self.area(shape, over)
                arm = shape.arm(layout, S.Zero, 1)
                rows.append((self.title(shape), self.cell(*area), self.cell(*arm)))
                checks += [self._sheet.equation(*area), self._sheet.equation(*arm)]
        if rows:
            if first:
                self._sheet.say("Each shape acts as its area, at its centroid:")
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
                cells = (
                    self.title(shape),
                    shape.part.cause,
                    self.cell(self._layout.tidy(shape.base)),
                )
                rows.append((*cells, self.cell(written, shape.height)))
                checks.append(self._sheet.equation(written, shape.height))
        if rows:
            height = phrase("Height × {}", self._layout.rigidity)
            header = (phrase("Shape"), phrase("Due to"), phrase("Base"), height)
            self._sheet.add(Table(header, tuple(rows), tuple(checks), "llcc"))

    def area(self, shape: Spandrel, over: Expr = S.One) -> tuple[Expr, Expr]:
        """EI times a shape's area, as written and as a value. It is worked out only once."""
        value = self._area(shape)
        earlier, self._areas[shape] = self._areas.get(shape), value
        if earlier is not None:
            return divided(put(earlier, self._unknowns.values), over), divided(value, over)
        carried = self._unknowns.known(shape.height) != shape.height
        height = put(shape.height, self._unknowns.values) if carried else None
        return shape.written_area(self._layout, height, over), divided(value, over)
