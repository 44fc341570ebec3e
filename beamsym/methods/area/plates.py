"""Figures of the diagram's shapes, whose proportions may have to wait for the redundants."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from sympy import Expr, Mul, S

from beamsym.algebra.written import Label
from beamsym.figures.areas import Patch, area_rows, ruler
from beamsym.figures.scene import Scene
from beamsym.figures.shapes import XY, Shape, stack
from beamsym.methods.area.diagram import Diagram
from beamsym.methods.area.humps import Hump
from beamsym.methods.area.ledger import Ledger
from beamsym.methods.area.spandrels import Spandrel, divided
from beamsym.model.layout import Segment
from beamsym.notation.symbols import x
from beamsym.steps.unknowns import Unknowns
from beamsym.working.records import Block, Figure, Paragraph
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet

_CUT = S(7) / 10  # how far into its segment a section at x is drawn
# Millimetres: a short length of the beam is enlarged to give each of its gaps room, within limits.
_NARROWEST, _WIDEST, _GAP = 50.0, 100.0, 22.0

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
        self._solved: dict[Label, Expr] = {}  # for later figures, which show no redundants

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
        chain = ruler(self.scene_for(places, section), places, names, section)
        self.add(lambda: [*self.rows(shapes, places, section), chain], caption)

    def scene_for(self, places: Sequence[Expr], section: Expr | None = None) -> Scene:
        """The beam's own scale, or a larger one where a length would be too short to letter."""
        scene = self._sheet.scene
        stops = sorted({scene.across(at) for at in (*places, section) if at is not None})
        width, least = stops[-1] - stops[0], min(b - a for a, b in pairwise(stops))
        zoom = min(max(_NARROWEST / width, _GAP / least), _WIDEST / width)
        return replace(scene, scale=scene.scale * zoom) if zoom > 1 else scene

    def redraw(self, plate: Plate) -> None:
        if not self._unknowns.held:
            plate.draw()
        elif plate not in self._waiting:
            self._waiting.append(plate)

    def draw_waiting(self) -> None:
        while self._waiting:
            self._waiting.pop().draw()
        self._solved = self._unknowns.values

    def places(self, shapes: Sequence[Spandrel], others: Sequence[Expr]) -> list[Expr]:
        """The ends of the shapes and some other positions, left to right."""
        found = {*others, *(at for shape in shapes for at in shape.corners)} - {x}
        return sorted(found, key=self._diagram.order)

    def rows(
        self,
        shapes: Sequence[Spandrel],
        places: Sequence[Expr],
        section: Expr | None = None,
        mirrored: bool = False,
        as_load: bool = False,
    ) -> list[list[Shape]]:
        """The shapes on an axis through `places`, with x at `section`, and perhaps mirrored."""
        scene, numbers = self.scene_for(places, section), self._ledger.numbers
        drawn = [(shape, numbers[shape]) for shape in shapes]
        if mirrored:
            drawn += [(shape.mirrored(self._layout.length), number) for shape, number in drawn]
        patches = [self._patch(scene, shape, number, section) for shape, number in drawn]
        return area_rows(scene, patches, _extent(scene, places, section), as_load)

    def _patch(self, scene: Scene, shape: Spandrel, number: int, section: Expr | None) -> Patch:
        at = {} if section is None else {x: section}
        block = shape.under.height if shape.under and not shape.under.degree else 0
        rigidity = self._layout.rigidity
        if shape.part and shape.tip == x:
            term = shape.part.term
            shown = Mul(term.size, 1 / rigidity, term.reach**term.power)
        else:
            shown = divided(
                self._layout.tidy((shape.height + block).xreplace(self._solved)), rigidity
            )
        return Patch(
            scene.across(shape.foot),
            scene.across(shape.tip.xreplace(at)),
            shape.degree,
            scene.number(self._unknowns.known(shape.height).xreplace(at)),
            number,
            shown,
            shape.part is None,
            self._patch(scene, shape.under, 0, section) if shape.under else None,
            scene.across(shape.apex) if isinstance(shape, Hump) else None,
        )


def _extent(scene: Scene, places: Sequence[Expr], section: Expr | None) -> XY:
    reached = [scene.across(at) for at in (*places, section) if at is not None]
    return min(reached), max(reached)


def section_in(segment: Segment, way: int) -> Expr:
    """Where a section at x is drawn, when it is reached going `way`."""
    near, far = (segment.start, segment.end)[::way]
    return near + _CUT * (far - near)
