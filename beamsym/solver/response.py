"""How a beam responds: its reactions, and its four curves segment by segment."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from math import comb
from typing import Protocol

from sympy import Add, Expr, S, SingularityFunction

from beamsym.algebra.calculus import integral_from
from beamsym.model.layout import Layout, Node, Segment
from beamsym.notation.symbols import x
from beamsym.solver.elimination import SingularError
from beamsym.solver.forms import Form, Number, combine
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
        self._state = cache(self._march.solved)
        self._series = cache(self._find_series)
        self._piece = cache(self._find_piece)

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
        state = self._state(segment)
        found = (*self._march.statics(segment, state), *self._march.bending(segment, state))
        return dict(zip(("shear", "moment", "slope", "deflection"), found, strict=True))

    def _find_piece(self, curve: str, segment: Segment) -> Expr:
        if not segment.is_polynomial:
            return self._general_piece(curve, segment)
        series = self._shifted(self._series(segment)[curve], -self._field.number(segment.start))
        return self._sum(series, [x**n / self._divisor(curve) for n in range(len(series))])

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

    def _sum(self, series: Sequence[Form], shapes: Sequence[Expr]) -> Expr:
        to_sympy = self._field.domain.to_sympy
        return Add(
            *(
                to_sympy(size) * key * shape
                for form, shape in zip(series, shapes, strict=True)
                for key, size in form.items()
            )
        )

    def singularity_form(self, curve: str) -> Expr:
        """The whole curve as one sum: at each node, the terms that start there."""
        terms, one = [], self._field.one
        for before, segment in zip(
            (None, *self.layout.segments), self.layout.segments, strict=False
        ):
            if not segment.is_polynomial or not (before is None or before.is_polynomial):
                change = self.piece(curve, segment) - (self.piece(curve, before) if before else 0)
                terms.append(change * SingularityFunction(x, segment.start, 0))
                continue
            now, then = self._series(segment)[curve], []
            if before:
                then = self._shifted(self._series(before)[curve], self._field.number(before.length))
            for n in range(max(len(now), len(then))):
                jump = combine(
                    *((one, f) for f in now[n : n + 1]), *((-one, f) for f in then[n : n + 1])
                )
                if jump:
                    bracket = SingularityFunction(x, segment.start, n, evaluate=False)
                    terms.append(self._sum([jump], [bracket / self._divisor(curve)]))
        return Add(*terms)
