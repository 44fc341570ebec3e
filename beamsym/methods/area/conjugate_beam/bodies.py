"""Free bodies of the conjugate beam: their figures, and the sums of forces and moments on them."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr

from beamsym.algebra.written import Label, Times, terms, times
from beamsym.figures.conjugate import conjugate_body
from beamsym.figures.glyphs import Arrow
from beamsym.figures.shapes import Shape
from beamsym.mechanics.series import product
from beamsym.methods.area.conjugate_beam.spans import Force
from beamsym.methods.area.family import AreaMethod
from beamsym.methods.area.ordinates import as_length
from beamsym.methods.area.spandrels import Spandrel, divided


class Bodies:
    def __init__(self, method: AreaMethod) -> None:
        self._sheet, self._layout, self._unknowns = method.sheet, method.layout, method.unknowns
        self._diagram, self._ledger = method.diagram, method.ledger
        self._plates, self._tables = method.plates, method.tables
        self._drawn: set[object] = set()

    def draw(
        self,
        ends: Sequence[Expr],
        shapes: Sequence[Spandrel],
        forces: Sequence[Force],
        internal: Sequence[Arrow] = (),
        section: Expr | None = None,
    ) -> None:
        """The body under its share of the load, then the heights of any parts that are new."""
        ledger = self._ledger
        self._drawn.add((*ends, section, *forces))
        arrows = [*map(self.arrow, forces), *internal]
        places = self._plates.places(shapes, [*ends, *(own.at for own in forces)])

        def panels() -> list[list[Shape]]:
            scene = self._plates.scene_for(places, section)
            body = conjugate_body(scene, places, arrows, ledger.names, section)
            return [*self._plates.rows(shapes, places, section, as_load=True), body]

        self._plates.add(panels)
        self._tables.tabulate_parts(shapes)

    def has_drawn(
        self, ends: Sequence[Expr], forces: Sequence[Force], section: Expr | None = None
    ) -> bool:
        return (*ends, section, *forces) in self._drawn

    def arrow(self, force: Force) -> Arrow:
        """With its size and its true direction, once they are known."""
        size = self._layout.tidy(force.sign * self._unknowns.known(force.label))
        if size.has(Label) or size == 0:
            return Arrow(force.at, force.label, force.sign > 0)
        sense = self._sheet.scene.sign(size) or 1
        return Arrow(force.at, self._layout.tidy(sense * size), sense > 0)

    def size_up(self, shapes: Sequence[Spandrel], pivots: Sequence[Expr]) -> None:
        """A table, if some areas are yet to be worked out. If not, the arms go in the equation."""
        if not self._tables.has_areas(shapes):
            self._tables.tabulate(shapes, pivots, self._layout.rigidity)

    def _upward(self, force: Force, sense: int) -> Expr:
        """By its value once that is known, and by its name until then."""
        known = self._unknowns.known(force.label)
        if known.has(Label):
            return times(sense * force.sign, force.label)
        return self._layout.tidy(sense * force.sign * known)

    def _area(self, shape: Spandrel, sense: int) -> Expr:
        area = self._layout.tidy(sense * self._unknowns.known(shape.area))
        return divided(area, self._layout.rigidity)

    def force_sum(
        self, shapes: Sequence[Spandrel], forces: Sequence[Force], sense: int = 1
    ) -> Expr:
        """Upward, or downward if `sense` is -1."""
        upward = (self._upward(force, sense) for force in forces)
        return terms(*upward, *(self._area(shape, sense) for shape in shapes))

    def moment_sum(
        self, shapes: Sequence[Spandrel], forces: Sequence[Force], about: Expr, sense: int = 1
    ) -> Expr:
        """Counter-clockwise, or clockwise if `sense` is -1."""
        way, found = self._diagram.way, []
        for force in forces:
            if side := way(about, force.at):
                arm = as_length(self._diagram.distance(force.at, about))
                size = self._upward(force, sense * side)
                found.append(
                    times(*size.args, arm) if isinstance(size, Times) else product(size, arm)
                )
        for shape in shapes:
            written, arm = self._tables.arm(shape, about)
            arm = as_length(arm) if self._tables.has_arm(shape, about) else written
            found.append(product(self._area(shape, sense * way(about, shape.centroid)), arm))
        return terms(*found)


def cut_arrows(at: Expr, way: int, shear: Expr | None, moment: Expr) -> list[Arrow]:
    """A positive shear and moment, on the face of a body that lies `-way` from the cut."""
    force = [] if shear is None else [Arrow(at, shear, way < 0, internal=True)]
    return [*force, Arrow(at, moment, way > 0, is_couple=True, internal=True)]
