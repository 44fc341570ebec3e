"""What a handbook lists for one beam."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from beamsym.errors import InputError
from beamsym.model.layout import Layout, Node
from beamsym.notation.quantities import CURVES, Quantity
from beamsym.solver.quantities import reactions_of, with_sides
from beamsym.studies.handbook.formula import Deriver, Formula
from beamsym.studies.handbook.general import General


@dataclass(frozen=True, eq=False)
class Entry:
    name: str
    title: str
    beam: General
    asked: Sequence[Quantity] = ()  # listed as well as the usual things
    file: str | None = None

    @property
    def layout(self) -> Layout:
        return self.beam.layout

    @property
    def formulas(self) -> list[Formula]:
        """Reactions, values at points, maxima, whatever else was asked, and the curves."""
        return [own for own in self._derived if isinstance(own, Formula)]

    @property
    def lacking(self) -> list[Quantity]:
        """What would be listed, but has no formula in the beam's symbols."""
        return [own for own in self._derived if isinstance(own, Quantity)]

    @property
    def results(self) -> list[Formula]:
        """The formulas, with the position of each maximum after it."""
        pairs = ((own, own.position) if own.quantity.extreme else (own,) for own in self.formulas)
        return [own for pair in pairs for own in pair]

    @cached_property
    def _derive(self) -> Deriver:
        return Deriver(self.beam)

    @cached_property
    def _derived(self) -> list[Formula | Quantity]:
        usual = [*map(self._derive, reactions_of(self.layout)), *self._at_points()]
        found: dict[object, Formula | Quantity] = {self._key(own): own for own in usual}
        curves = [Quantity(curve, curve=True) for curve in CURVES]
        for quantity in self._maxima():
            formula = self._derive(quantity)
            if any(case.value != 0 for case in formula.cases):
                found[self._key(quantity)] = formula
        for quantity in self.asked:
            for own in () if quantity.curve else self._extra(quantity):
                found.setdefault(self._key(own), own)
        return [*found.values(), *map(self._derive, curves)]

    def _key(self, own: Formula | Quantity) -> Quantity:
        """The same for a point's name and for its position."""
        quantity = own.quantity if isinstance(own, Formula) else own
        return replace(quantity, positions=tuple(map(self.layout.position, quantity.positions)))

    def _extra(self, asked: Quantity) -> Sequence[Formula | Quantity]:
        quantity = replace(asked, name=asked.name.removesuffix("_at"))
        try:
            return [self._derive(own) for own in with_sides(quantity, self.beam.solved)]
        except InputError:
            # The problem answers it for its own numbers, but the symbols do not settle it.
            return [quantity]

    @cached_property
    def _spans(self) -> list[tuple[Node, Node]]:
        held = (node for node in self.layout.supported if node.support.resists_deflection)  # type: ignore[union-attr]
        return list(pairwise(held))

    def _at_points(self) -> Iterator[Formula]:
        layout = self.layout
        ends = (layout.nodes[0], layout.nodes[-1])
        turning = [
            n.name for n in layout.nodes if n in ends or n.support or n.hinge or not self._spans
        ]
        everywhere = list(layout.names.values())
        for curve, names in (
            ("moment", everywhere),
            ("slope", turning),
            ("deflection", everywhere),
        ):
            for name in names:
                for quantity in with_sides(Quantity(curve, (name,)), self.beam.solved):
                    if (formula := self._derive(quantity)).cases[0].value != 0:
                        yield formula
        for left, right in self._spans if len(self._spans) == 1 else ():
            middle = ((left.at + right.at) / 2).expand()
            if middle not in layout.names:
                formula = self._derive.deflection_at(middle)
                if len(formula.cases) <= 2 and any(case.value != 0 for case in formula.cases):
                    yield formula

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
