"""The kinds of load. Each knows its own effects, so that little else need ask what kind it is.

Where the kind does matter, `match` on it with no default: mypy then names the place to a new kind.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar, TypeVar

from sympy import Expr, S, expand

from beamsym.notation.quantities import Side
from beamsym.notation.symbols import x
from beamsym.notation.units import FORCE, INTENSITY, LENGTH, MOMENT, Dimension


class _Effects:
    """What a load does to the beam. A kind overrides the one that it has."""

    noun: ClassVar[str]
    dimension: ClassVar[Dimension]  # of its `value`
    is_couple: ClassVar[bool] = False
    signed: ClassVar[str] = "value"  # the field whose sign says which way it acts

    @property
    def force(self) -> Expr:
        """Downward, at its point."""
        return S.Zero

    @property
    def couple(self) -> Expr:
        """Counter-clockwise, at its point."""
        return S.Zero

    @property
    def intensity(self) -> Expr:
        """Downward per length, in x."""
        return S.Zero

    @property
    def curvature(self) -> Expr:
        """What it adds with no moment, in x."""
        return S.Zero


@dataclass(frozen=True)
class _AtPoint(_Effects):
    at: Expr
    value: Expr
    key: str = ""  # where the user wrote it, for error messages
    side: Side | None = None  # of a release

    movement: ClassVar[str]  # the curve that it does work through

    @property
    def edges(self) -> tuple[Expr, ...]:
        return (self.at,)


@dataclass(frozen=True)
class _AlongStretch(_Effects):
    start: Expr
    end: Expr

    @property
    def edges(self) -> tuple[Expr, ...]:
        return self.start, self.end


@dataclass(frozen=True)
class Force(_AtPoint):
    noun, dimension, movement = "load", FORCE, "deflection"

    @property
    def force(self) -> Expr:
        return self.value


@dataclass(frozen=True)
class Couple(_AtPoint):
    noun, dimension, is_couple, movement = "couple", MOMENT, True, "slope"

    @property
    def couple(self) -> Expr:
        return self.value


@dataclass(frozen=True)
class Distributed(_AlongStretch):
    value: Expr
    key: str = ""

    noun, dimension = "distributed load", INTENSITY

    @property
    def intensity(self) -> Expr:
        return self.value


@dataclass(frozen=True)
class Temperature(_AlongStretch):
    """The bottom is warmer than the top by `difference`."""

    alpha: Expr
    difference: Expr
    depth: Expr
    key: str = ""

    noun, dimension, signed = "temperature difference", LENGTH**-1, "difference"

    @property
    def value(self) -> Expr:
        return self.alpha * self.difference / self.depth

    @property
    def curvature(self) -> Expr:
        return self.value


PointLoad = Force | Couple
SpreadLoad = Distributed | Temperature
Load = PointLoad | SpreadLoad
# What the classical tables are drawn up for. A method that needs tables declines any other kind.
TabledLoad = Force | Couple | Distributed

_Kind = TypeVar("_Kind", bound=Load)


def of_kind(loads: Iterable[Load], *kinds: type[_Kind]) -> list[_Kind]:
    return [load for load in loads if isinstance(load, kinds)]


def is_straight(intensity: Expr) -> bool:
    """Whether it is uniform or varies linearly."""
    return bool(intensity.is_polynomial(x)) and not expand(intensity.diff(x)).has(x)
