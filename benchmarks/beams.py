"""The beams that are timed, described once for every solver."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from sympy import Expr, S, symbols

import beamsym

L, w = symbols("L w", positive=True)


@dataclass(frozen=True)
class Case:
    """Pinned at each support, with a uniform load all along and point loads as (at, size)."""

    name: str
    supports: Sequence[Expr]
    uniform: Expr = S.Zero
    points: Sequence[tuple[Expr, Expr]] = ()

    @property
    def length(self) -> Expr:
        return self.supports[-1]

    def by_beamsym(self) -> tuple[list[Expr], Expr, Expr]:
        """The reactions, the slope and the deflection, from building the beam onwards."""
        beam = beamsym.Beam(self.length)
        for at in self.supports:
            beam = beam.pin(at)
        for at, size in self.points:
            beam = beam.point(at, size)
        solution = (beam.distributed(self.uniform) if self.uniform else beam).solve()
        curves = solution.slope(form="singularity"), solution.deflection(form="singularity")
        return list(solution.reactions.values()), *curves


def symbolic_spans(name: str, spans: Sequence[Expr]) -> Case:
    return Case(name, [S.Zero, *accumulate(spans)], w)


def point_loads(count: int) -> Case:
    loads = [(S(k), S(1 + k % 7)) for k in range(1, count + 1)]
    return Case(f"{count} numeric point loads", [S.Zero, S(count + 1)], points=loads)


def numeric_spans(count: int) -> Case:
    """Spans of 4, 5 and 6 in turn, with a load in each."""
    supports = [S.Zero, *accumulate(S(4 + k % 3) for k in range(count))]
    loads = [(at + 2, S(10 + k % 5)) for k, at in enumerate(supports[:-1])]
    return Case(f"{count} numeric spans", supports, points=loads)


SIDE_BY_SIDE = [
    symbolic_spans("simple span, uniform load", [L]),
    symbolic_spans("three spans L1, L2, L3", symbols("L1:4", positive=True)),
    symbolic_spans("ten spans of L", [L] * 10),
    point_loads(50),
    numeric_spans(30),
]
