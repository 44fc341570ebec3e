"""How a beam responds: its reactions, and its four curves segment by segment."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise, zip_longest
from math import comb
from typing import Protocol

from sympy import Add, Expr, S, SingularityFunction

from beamsym.algebra.calculus import integral_from
from beamsym.algebra.constant import opened
from beamsym.model.layout import Layout, Node, Segment
from beamsym.notation.symbols import x
from beamsym.solver.elimination import SingularError
from beamsym.solver.forms import Form, GeneralField, Number, combine
from beamsym.solver.march import March
from beamsym.solver.mechanism import mechanism_error


class Response(Protocol):
    """What the solver finds, and what a method finds by its own steps."""

    @property
    def layout(self) -> Layout: ...

    def __hash__(self) -> int: ...

    def reaction(self, node: Node) -> Expr: ...

    def reaction_moment(self, node: Node) -> Expr: ...

    def piece(self, curve: str, segment: Segment) -> Expr:
        """`shear`, `moment`, `slope` or `deflection` in x, within a segment."""


class Solved:
    """The solver's response. Expressions are made only when they are asked for."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        try:
            self._march = March(layout)
        except SingularError:
            raise mechanism_error(layout) from None
        self._field = self._march.field
        self._state = cache(lambda segment: self._march.settled(self._march.states[segment.index]))
        self._series = cache(self._find_series)
        self._jumps = cache(self._find_jumps)
        self._piece = cache(self._find_piece)

    def __reduce__(self) -> tuple[type[Solved], tuple[Layout]]:
        return Solved, (self.layout,)  # FLINT's polynomials cannot be pickled

    def reaction(self, node: Node) -> Expr:
        return self._value(self._march.forces.get(node.index, {}))

    def reaction_moment(self, node: Node) -> Expr:
        return self._value(self._march.couples.get(node.index, {}))

    def _value(self, form: Form) -> Expr:
        return self._field.expression(self._march.conditions.value(form))

    def piece(self, curve: str, segment: Segment) -> Expr:
        return self._piece(curve, segment)

    def _divisor(self, curve: str) -> Expr:
        return self.layout.rigidity if curve in ("slope", "deflection") else S.One

    def _find_series(self, segment: Segment) -> dict[str, list[Form]]:
        return self._march.curves(segment, self._state(segment))

    def _find_piece(self, curve: str, segment: Segment) -> Expr:
        if not segment.is_polynomial:
            return self._general_piece(curve, segment)
        series = self._shifted(self._series(segment)[curve], -self._field.number(segment.start))
        per_rigidity = 1 / self._divisor(curve)
        return Add(
            *(
                self._field.product(size, key, x**n, per_rigidity)
                for n, form in enumerate(series)
                for key, size in form.items()
            )
        )

    def _general_piece(self, curve: str, segment: Segment) -> Expr:
        state, rigidity = self._state(segment), self.layout.rigidity
        start = self._field.expression(getattr(state, curve))
        bounds = (segment.start, segment.end, self.layout.facts)
        if curve == "shear":
            return start + self._march.load_effects(segment)[0]
        if curve == "moment":
            return self._march.moment(segment, state)
        if curve == "slope":
            return (
                start + integral_from(self._march.curvature(segment, state), *bounds)
            ) / rigidity
        return start / rigidity + integral_from(self.piece("slope", segment), *bounds)

    def _shifted(self, series: Sequence[Form], by: Number) -> list[Form]:
        """The same polynomial about an origin `by` further right."""
        one = self._field.one
        return [
            combine(
                *(
                    (by ** (k - n) * comb(k, n) if k > n else one, series[k])
                    for k in range(n, len(series))
                )
            )
            for n in range(len(series))
        ]

    def singularity_form(self, curve: str) -> Expr:
        """The whole curve as one sum: at each node, the terms that start there."""
        terms, per_rigidity = [], 1 / self._divisor(curve)
        for before, segment in pairwise((None, *self.layout.segments)):
            assert segment is not None
            if not segment.is_polynomial or not (before is None or before.is_polynomial):
                change = self.piece(curve, segment) - (self.piece(curve, before) if before else 0)
                terms.append(change * SingularityFunction(x, segment.start, 0))
                continue
            for n, form in enumerate(self._jumps(before, segment)[curve]):
                for key, size in form.items():
                    bracket = SingularityFunction(x, segment.start, n, evaluate=False)
                    terms.append(self._field.product(size, key, bracket, per_rigidity))
        return opened(Add(*terms)) if isinstance(self._field, GeneralField) else Add(*terms)

    def _find_jumps(self, before: Segment | None, segment: Segment) -> dict[str, list[Form]]:
        """How each curve's series changes at the start of a segment."""
        if before is None:
            return self._series(segment)
        if (before.loads, before.ratio) == (segment.loads, segment.ratio):
            # Then only what acts at the node starts here, as on a length with no load.
            jump = self._march.settled(self._march.jumps[segment.index])
            return self._march.curves(replace(segment, loads=()), jump)
        one, reach = self._field.one, self._field.number(before.length)
        return {
            curve: [
                combine((one, now), (-one, then))
                for now, then in zip_longest(
                    series, self._shifted(self._series(before)[curve], reach), fillvalue=Form()
                )
            ]
            for curve, series in self._series(segment).items()
        }
