"""The page's record of the diagram: letters for points, and numbers for shapes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from sympy import Expr

from beamsym.algebra.written import Label, Over, terms, times
from beamsym.methods.area.diagram import Diagram
from beamsym.methods.area.ordinates import as_length
from beamsym.methods.area.spandrels import Spandrel
from beamsym.notation.units import LENGTH, MOMENT
from beamsym.printing.boxes import row
from beamsym.steps import naming
from beamsym.steps.letters import letter_for
from beamsym.working.records import Name, Paragraph, Together
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet


class Ledger:
    def __init__(self, sheet: Sheet, diagram: Diagram) -> None:
        self._sheet, self._layout = sheet, sheet.layout
        self._diagram = diagram
        self.names: dict[Expr, str] = diagram.ordinates.names
        self.numbers: dict[Spandrel, int] = {}
        self._noted: set[Paragraph] = set()

    def letter(self, at: Expr) -> str:
        return letter_for(self._sheet, self.names, at)

    def name(self, at: Expr) -> Name:
        return Name(self.letter(at))

    def stretch(self, first: Expr, second: Expr) -> Name:
        ends = [self.letter(at) for at in sorted((first, second), key=self._diagram.order)]
        return Name(("" if len("".join(ends)) == 2 else "–").join(ends))

    def look_alike(self, first: Expr, second: Expr) -> bool:
        scene = self._sheet.scene
        return row(scene.set(first)) == row(scene.set(second))

    def lacks(self, shapes: Iterable[Spandrel]) -> bool:
        return any(shape not in self.numbers for shape in shapes)

    def enter(self, shapes: Iterable[Spandrel]) -> list[Spandrel]:
        """Number the shapes that are new, write the ordinates that size them, and return them."""
        new = [shape for shape in shapes if shape not in self.numbers]
        for shape in new:
            self.numbers[shape] = len(self.numbers) + 1
        self._explain(new)
        ordinates = self._diagram.ordinates
        causes = (own for shape in new if shape.part for own in shape.part.cause.parts)
        ordinates.reserve.use(*(own for own in causes if isinstance(own, Label)))
        needed = dict.fromkeys(own for shape in new for own in shape.needs)
        for own in needed:
            self.letter(own.at)
        lines = {own: line for own in needed if (line := ordinates.line(own))}
        if lines:
            curves = dict.fromkeys(own.curve for own in lines)
            sides = {ordinates.side_taken(own) for own in lines}
            nouns = [
                naming.NOUNS[curve] + "s" * (sum(own.curve == curve for own in lines) > 1)
                for curve in curves
            ]
            words = phrase(
                "From the forces to {} of {} section, the {} needed {}",
                "one side" if len(sides) > 1 else f"the {min(sides)}",
                "each" if len({own.at for own in lines}) > 1 else "the",
                *(nouns, "are" if len(lines) > 1 else "is"),
            )
            self._sheet.add(replace(words, apart=True))
            self._sheet.add(Together(tuple(lines.values())))
        self._divide_by_rigidity([shape for shape in new if not shape.part])
        for left, right in pairwise(new):
            meet = left.foot == right.foot and left.needs == right.needs
            if meet and not (left.part or right.part):
                self._locate_zero(left, right)
        return new

    def _explain(self, shapes: Sequence[Spandrel]) -> None:
        """Each kind of shape, when the first of its kind is met."""
        notes = dict.fromkeys(note for shape in shapes for note in shape.notes)
        for k, note in enumerate(note for note in notes if note not in self._noted):
            self._sheet.add(replace(note, apart=not k))
        self._noted.update(notes)

    def _divide_by_rigidity(self, shapes: Sequence[Spandrel]) -> None:
        """The heights of a diagram drawn whole, where the division cannot be done at sight."""
        sheet, ordinates, lines = self._sheet, self._diagram.ordinates, {}
        for shape in shapes:
            ratio = self._layout.segment_at(shape.needs[0].at, "right").ratio
            for own in shape.needs if ratio.is_number and not ratio.is_Integer else ():
                moment = ordinates.value(own)
                if moment != 0 and moment.is_number:
                    sides = (Over(ordinates.label(own), ratio), Over(moment, ratio))
                    lines[own, ratio] = sheet.equation(*sides, sheet.result(moment / ratio, MOMENT))
        if lines:
            sheet.say("Dividing by the multiple of {} gives the heights", self._layout.rigidity)
            sheet.add(Together(tuple(lines.values())))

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
        written = times(Over(sizes[0], terms(*sizes)), as_length(tidy(left.base + right.base)))
        sheet.show(label, written, sheet.result(left.base, LENGTH))

    def listing(self, shapes: Sequence[Spandrel]) -> Paragraph:
        """The shapes' numbers, to end a sentence about their area."""
        numbers = [str(self.numbers[shape]) for shape in shapes]
        if not numbers:
            return phrase(", and there is none")
        return phrase(" (shape{} {})", "s" * (len(numbers) > 1), numbers)
