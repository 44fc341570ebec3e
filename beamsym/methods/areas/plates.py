"""Figures of the diagram's shapes, whose proportions may have to wait for the redundants."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from sympy import Expr, S

from beamsym.figures.areas import Patch, area_rows, ruler
from beamsym.figures.shapes import Shape, stack
from beamsym.methods.areas.diagram import Diagram
from beamsym.methods.areas.ledger import Ledger
from beamsym.methods.areas.spandrels import Spandrel, divided
from beamsym.methods.shared.unknowns import Unknowns
from beamsym.model.layout import Segment
from beamsym.notation.symbols import x
from beamsym.working.records import Block, Figure, Paragraph, phrase
from beamsym.working.sheet import Sheet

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


class Plates:
    def __init__(self, sheet: Sheet, unknowns: Unknowns, diagram: Diagram, ledger: Ledger) -> None:
        self._sheet, self._layout, self._unknowns = sheet, sheet.layout, unknowns
        self._diagram, self._ledger = diagram, ledger
        self._waiting: list[Plate] = []

    def add(self, panels: Panels, caption: Paragraph | None = None) -> Plate:
        plate = Plate(self._sheet, panels, caption)
        self.redraw(plate)
        return plate

    def add_diagram(
        self,
        shapes: Sequence[Spandrel],
        ends: Sequence[Expr],
        section: Expr | None = None,
        caption: Paragraph | None = None,
    ) -> None:
        """Shapes over their dimensions, with x at `section`."""
        places, names = self.places(shapes, ends), self._ledger.names
        self.add(
            lambda: [*self.rows(shapes, section), ruler(self._sheet.scene, places, names, section)],
            caption,
        )

    def redraw(self, plate: Plate) -> None:
        if not self._unknowns.held:
            plate.draw()
        elif plate not in self._waiting:
            self._waiting.append(plate)

    def draw_waiting(self) -> None:
        while self._waiting:
            self._waiting.pop().draw()

    def places(self, shapes: Sequence[Spandrel], others: Sequence[Expr]) -> list[Expr]:
        """The ends of the shapes and some other positions, left to right."""
        found = {*others, *(at for shape in shapes for at in (shape.foot, shape.tip))} - {x}
        return sorted(found, key=self._diagram.order)

    def rows(
        self,
        shapes: Sequence[Spandrel],
        section: Expr | None = None,
        mirrored: bool = False,
        as_load: bool = False,
    ) -> list[list[Shape]]:
        """The shapes drawn, with x at `section`, and their mirror images too if wanted."""
        numbers = self._ledger.numbers
        patches = [self._patch(shape, numbers[shape], section) for shape in shapes]
        if mirrored:
            patches += [self._patch(self._diagram.mirrored(s), numbers[s], None) for s in shapes]
        return area_rows(self._sheet.scene, patches, as_load)

    def _patch(self, shape: Spandrel, number: int, section: Expr | None) -> Patch:
        scene, at = self._sheet.scene, {} if section is None else {x: section}
        block = shape.under.height if shape.under and not shape.under.degree else 0
        cut = shape.part and shape.tip == x and shape.part.term.written()
        shown = cut or self._layout.tidy(shape.height + block)
        return Patch(
            scene.across(shape.foot),
            scene.across(shape.tip.xreplace(at)),
            shape.degree,
            scene.number(self._unknowns.known(shape.height).xreplace(at)),
            number,
            divided(shown, self._layout.rigidity),
            shape.part is None,
            shape.under and self._patch(shape.under, 0, section),
        )


def section_in(segment: Segment, way: int) -> Expr:
    """Where a section at x is drawn, when it is reached going `way`."""
    near, far = (segment.start, segment.end)[::way]
    return near + _CUT * (far - near)
