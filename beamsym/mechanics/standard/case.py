"""One standard case: its beam, and the formulas that the solver derives for it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from string import ascii_uppercase

from sympy import Expr, Symbol

from beamsym.algebra.numeric import evaluate
from beamsym.mechanics.standard.compact import Compactor
from beamsym.model.arrange import lay_out
from beamsym.model.description import describe
from beamsym.model.layout import Segment
from beamsym.notation.expressions import exact
from beamsym.notation.symbols import symbol, x
from beamsym.notation.units import LENGTH
from beamsym.solver.response import Solved

# Every case admits these. They order its points, and are the ones that a handbook draws.
PROPORTIONS = {symbol("L"): Decimal(10), symbol("a"): Decimal("3.5"), symbol("c"): Decimal(3)}


@dataclass(frozen=True, eq=False)
class StandardCase:
    name: str
    family: str
    loading: str
    beam: Mapping[str, object]  # the tables of a problem file, but for its points
    places: Sequence[str]  # the positions of the points A, B, C, ...
    lengths: Mapping[str, str]  # names for other lengths: b for L - a
    _formulas: dict[object, Expr] = field(default_factory=dict, init=False, repr=False)

    @property
    def title(self) -> str:
        return f"{self.family}, {self.loading}"

    @property
    def tables(self) -> dict[str, object]:
        """The beam as a problem file would have it."""
        points = sorted(
            zip(ascii_uppercase, self.places, strict=False),
            key=lambda point: evaluate(exact(point[1], LENGTH), PROPORTIONS),
        )
        return {**self.beam, "points": dict(points)}

    @cached_property
    def solved(self) -> Solved:
        return Solved(lay_out(describe(self.tables)))

    @cached_property
    def named_lengths(self) -> dict[Symbol, Expr]:
        return {symbol(name): exact(value, LENGTH) for name, value in self.lengths.items()}

    def formula(self, curve: str, segment: Segment, at: Expr = x) -> Expr:
        """EI times a segment's slope or deflection, at a position or in x, as a table has it."""
        if (curve, segment, at) not in self._formulas:
            layout = self.solved.layout
            value = (self.solved.piece(curve, segment) * layout.rigidity).xreplace({x: at})
            compact = Compactor(layout, self.named_lengths)
            self._formulas[curve, segment, at] = compact(value.expand(), segment)
        return self._formulas[curve, segment, at]
