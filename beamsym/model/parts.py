"""The parts of a beam. `key` is where the user wrote each one, for error messages."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any, TypeVar

from sympy import Expr, S, Tuple

_T = TypeVar("_T")


@dataclass(frozen=True)
class Place:
    at: Expr
    key: str
    name: str = ""


@dataclass(frozen=True)
class Support:
    """`settlement` is downward and `rotation` counter-clockwise; a spring's base makes them."""

    kind: str
    at: Expr
    key: str
    k: Expr | None = None
    k_rot: Expr | None = None
    settlement: Expr = S.Zero
    rotation: Expr = S.Zero

    @property
    def resists_deflection(self) -> bool:
        return self.kind in ("pin", "roller", "fixed") or self.k is not None

    @property
    def resists_rotation(self) -> bool:
        return self.kind in ("fixed", "guided") or self.k_rot is not None

    @property
    def is_rigid(self) -> bool:
        """Whether it neither gives nor is moved."""
        return self.k is None and self.k_rot is None and self.settlement == self.rotation == 0

    @property
    def noun(self) -> str:
        return f"{self.kind} support" if self.kind in ("fixed", "guided") else self.kind


def map_values(part: _T, change: Callable[[Expr], Expr]) -> _T:
    """A copy of a part, or of a tuple of parts, with every expression in it changed."""
    changed: Any = part
    if isinstance(part, Expr):
        changed = change(part)
    elif isinstance(part, tuple):
        changed = tuple(map_values(item, change) for item in part)
    elif is_dataclass(part) and not isinstance(part, type):
        values = {f.name: map_values(getattr(part, f.name), change) for f in fields(part)}
        changed = replace(part, **values)
    result: _T = changed
    return result


def values_in(part: object) -> Tuple:
    """Every expression in a part, or in a tuple of parts."""
    found: list[Expr] = []

    def noted(value: Expr) -> Expr:
        found.append(value)
        return value

    map_values(part, noted)
    return Tuple(*found)
