"""Free bodies of the conjugate beam: their figures, and the sums of forces and moments on them."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, expand

from beamsym.algebra.written import Label, terms, times
from beamsym.figures.conjugate import Arrow, conjugate_body
from beamsym.figures.shapes import Shape
from beamsym.methods.areas.method import AreaMethod
from beamsym.methods.areas.spandrels import Spandrel, divided
from beamsym.methods.conjugate_beam.spans import Force
from beamsym.methods.shared.terms import product
from beamsym.notation.symbols import x


class Bodies:
    def __init__(self, method: AreaMethod) -> None:
        self._sheet, self._layout, self._unknowns = method.sheet, method.layout, method.unknowns
        self._diagram, self._ledger = method.diagram, method.ledger
        self._plates = method.plates
        self._drawn: set[object] = set()

    def draw(
        self,
        ends: Sequence[Expr],
        shapes: Sequence[Spandrel],
        forces: Sequence[Force],
        internal: Sequence[Arrow] = (),
        section: Expr | None = None,
    ) -> None:
        """The body under its share of the load, then the table of any shapes that are new."""
        ledger, rigidity = self._ledger, self._layout.rigidity
        self._drawn.add((*ends, section, *forces))
        arrows = [*map(self._arrow, forces), *internal]
        places = self._plates.places(shapes, [*ends, *(own.at for own in forces)])

        def panels() -> list[list[Shape]]:
            body = conjugate_body(self._sheet.scene, places, arrows, ledger.names, section)
            return [*self._plates.rows(shapes, section, as_load=True), body]

        self._plates.add(panels)
        complete = [shape for shape in shapes if shape.tip != x]
        ledger.tabulate_parts(complete)
        ledger.tabulate_areas(complete, rigidity)

    def has_drawn(
        self, ends: Sequence[Expr], forces: Sequence[Force], section: Expr | None = None
    ) -> bool:
        return (*ends, section, *forces) in self._drawn

    def _arrow(self, force: Force) -> Arrow:
        """With its size and its true direction, once they are known."""
        size = self._layout.tidy(force.sign * self._unknowns.known(force.label))
        if size.has(Label) or size == 0:
            return Arrow(force.at, force.label, force.sign > 0)
        sense = self._sheet.scene.sign(size) or 1
        return Arrow(force.at, self._layout.tidy(sense * size), sense > 0)

    def area(self, shape: Spandrel) -> Expr:
        return self._layout.tidy(self._unknowns.known(shape.area))

    def force_sum(self, shapes: Sequence[Spandrel], forces: Sequence[Force]) -> Expr:
        """Upward."""
        areas = (divided(self.area(shape), self._layout.rigidity) for shape in shapes)
        return terms(*(times(own.sign, own.label) for own in forces), *areas)

    def moment_sum(self, shapes: Sequence[Spandrel], forces: Sequence[Force], about: Expr) -> Expr:
        """Each upward force times its distance: a couple in one sense to the left of the point,
        and in the other to its right. Those to the left count as positive, unless there are none.
        """
        way, distance = self._diagram.way, self._diagram.distance
        places = [*(own.at for own in forces), *(shape.centroid for shape in shapes)]
        sense = 1 if any(way(at, about) > 0 for at in places) else -1
        found = [
            times(sense * way(own.at, about) * own.sign, own.label, distance(own.at, about))
            for own in forces
        ]
        for shape in shapes:
            side = way(shape.centroid, about)
            area = divided(
                self._layout.tidy(sense * side * self.area(shape)), self._layout.rigidity
            )
            found.append(product(area, self._arm(shape.centroid, about, side)))
        return terms(*found)

    def _arm(self, centroid: Expr, about: Expr, side: int) -> Expr:
        """The difference of two positions, as the table has them."""
        far, near = map(self._layout.tidy, (about, centroid)[:: side or 1])
        if far.is_Add or near.is_Add or not side:
            return self._layout.tidy(expand(far - near))
        return terms(far, times(-1, near))


def cut_arrows(at: Expr, way: int, shear: Expr | None, moment: Expr) -> list[Arrow]:
    """A positive shear and moment, on the face of a body that lies `-way` from the cut."""
    force = [] if shear is None else [Arrow(at, shear, way < 0)]
    return [*force, Arrow(at, moment, way > 0, couple=True)]
