"""What a handbook lists for one beam."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, pairwise

from beamsym.errors import InputError
from beamsym.mechanics.restraints import restraints_of
from beamsym.model.layout import Layout, Node
from beamsym.notation.quantities import CURVES, Quantity
from beamsym.notation.units import FORCE, LENGTH
from beamsym.solver.quantities import reactions_of, with_sides
from beamsym.studies.handbook.formula import BeamFormula, Deriver, unit_name
from beamsym.studies.handbook.general import General


@dataclass(frozen=True, eq=False)
class BeamEntry:
    name: str
    title: str
    beam: General
    asked: Sequence[Quantity] = ()  # listed as well as the usual things
    file: str | None = None

    @property
    def layout(self) -> Layout:
        return self.beam.layout

    @cached_property
    def formulas(self) -> list[BeamFormula]:
        """Reactions, values at points, maxima, whatever else was asked, and the curves."""
        return [formula for formula in self._derived if formula.cases]

    @property
    def lacking(self) -> list[Quantity]:
        """What would be listed, but has no formula in the beam's symbols."""
        return [formula.quantity for formula in self._derived if not formula.cases]

    @property
    def results(self) -> Iterator[BeamFormula]:
        """The formulas, with the position of each maximum after it."""
        for formula in self.formulas:
            yield formula
            if formula.quantity.extreme:
                yield formula.position

    @property
    def units(self) -> dict[str, str]:
        """Of force and of length, if the problem has them."""
        named = {"force": unit_name(self.layout, FORCE), "length": unit_name(self.layout, LENGTH)}
        return named if self.layout.units.system else {}

    @property
    def depends_on_units(self) -> bool:
        """Whether any number in the formulas does."""
        return any(
            self.layout.units.unit_of(case.value, formula.quantity.dimension) != 1
            for formula in self.formulas
            for case in formula.cases
            if case.value != 0
        )

    @cached_property
    def _derived(self) -> list[BeamFormula]:
        derive = Deriver(self.beam)
        reactions = list(map(derive, reactions_of(self.layout)))
        usual = chain(self._at_points(derive), map(derive, self._maxima()))
        found: dict[Quantity, BeamFormula] = {}
        for formula in chain(reactions, (f for f in usual if not f.is_zero), self._extras(derive)):
            # A point's name and its position are one place.
            at = tuple(map(self.layout.position, formula.quantity.positions))
            found.setdefault(replace(formula.quantity, positions=at), formula)
        return [*found.values(), *(derive(Quantity(curve, curve=True)) for curve in CURVES)]

    def _extras(self, derive: Deriver) -> Iterator[BeamFormula]:
        for asked in (quantity for quantity in self.asked if not quantity.curve):
            quantity = replace(asked, name=asked.name.removesuffix("_at"))
            try:
                yield from list(map(derive, with_sides(quantity, self.beam.solved)))
            except InputError:
                # The problem answers it for its own numbers, but the symbols do not settle it.
                yield BeamFormula(quantity, ())

    @cached_property
    def _spans(self) -> list[tuple[Node, Node]]:
        return list(
            pairwise(held.node for held in restraints_of(self.layout) if not held.is_couple)
        )

    def _at_points(self, derive: Deriver) -> Iterator[BeamFormula]:
        layout = self.layout
        ends = (layout.nodes[0], layout.nodes[-1])
        turning = [
            n.name for n in layout.nodes if n in ends or n.support or n.hinge or not self._spans
        ]
        for curve in ("moment", "slope", "deflection"):
            for name in turning if curve == "slope" else layout.names.values():
                yield from map(derive, with_sides(Quantity(curve, (name,)), self.beam.solved))
        if len(self._spans) == 1:
            ((left, right),) = self._spans
            middle = ((left.at + right.at) / 2).expand()
            if middle not in layout.names and len((sag := derive.deflection_at(middle)).cases) <= 2:
                yield sag

    def _maxima(self) -> Iterator[Quantity]:
        """Over the whole beam and, where that is more than one span, within each span."""
        whole = (self.layout.nodes[0], self.layout.nodes[-1])
        spans = [(left.name, right.name) for left, right in self._spans if (left, right) != whole]
        for name, within in (
            ("max_sagging_moment", spans if spans[1:] else []),
            ("max_hogging_moment", []),
            ("max_deflection", spans),
        ):
            yield from (Quantity(name, span) for span in (*within, ()))
