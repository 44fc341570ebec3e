"""The slope and deflection in x, from the part of the M/EI diagram up to a section at x."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from sympy import Add, Expr, S, expand

from beamsym.algebra.written import Over, raised, times
from beamsym.mechanics.series import Series, Term, product
from beamsym.methods.area.spandrels import Spandrel, share
from beamsym.model.layout import Layout
from beamsym.notation.symbols import x
from beamsym.steps.unknowns import Unknowns

Lump = tuple[Expr, Expr]  # an area, or the kink at a hinge, and where it acts


@dataclass(frozen=True)
class Strip:
    """From `base`, complete shapes reach to `edge`; from there the `cut` ones reach to x."""

    unknowns: Unknowns
    layout: Layout
    base: Expr
    edge: Expr
    way: int  # +1 if x is to the right of the base
    complete: Sequence[Spandrel]
    cut: Sequence[Spandrel]

    @property
    def shapes(self) -> list[Spandrel]:
        return [*self.complete, *self.cut]

    def _area(self, shape: Spandrel) -> Expr:
        return self.layout.tidy(self.unknowns.known(shape.area))

    def reach(self, at: Expr) -> Expr:
        """The distance from a position to the section."""
        return self.way * (x - at)

    def written(self, curve: str, sense: int = 1) -> list[Expr]:
        """Each shape's area or, for the deflection, its moment about the section, times ±1."""
        found = []
        for shape in self.complete:
            arm = self.reach(shape.centroid) if curve == "deflection" else S.One
            found.append(product(self.layout.tidy(sense * self._area(shape)), arm))
        for shape in self.cut:
            assert shape.part is not None
            term, size = shape.part.term, shape.part.term.size
            sign = -1 if size.could_extract_minus_sign() and not size.is_Add else 1
            height = times(sign * size, raised(term.reach, term.power))
            arm = Over(term.reach, term.power + 2) if curve == "deflection" else S.One
            found.append(times(sense * sign, share(1, term.power + 1), term.reach, height, arm))
        return found

    def series(
        self, curve: str, slope: Expr, deflection: Expr, kinks: Sequence[Lump] = ()
    ) -> Series:
        """EI times a curve, given EI times the slope and the deflection at the base."""
        way, edge = self.way, self.edge
        lumps = [*kinks, *((self._area(shape), shape.centroid) for shape in self.complete)]
        turned = slope + way * Add(*(size for size, _ in lumps))
        moved = deflection + slope * (edge - self.base)
        moved += Add(*(size * way * (edge - at) for size, at in lumps))
        found = []
        for shape in self.cut:
            assert shape.part is not None
            term, n = shape.part.term, shape.degree
            found.append(replace(term, size=term.size / ((n + 1) * (n + 2)), power=n + 2))
        series = Series.of([*found, Term(expand(way * turned), edge, 1, way), Term(expand(moved))])
        return (series if curve == "deflection" else series.derivative()).changed(self.layout.tidy)
