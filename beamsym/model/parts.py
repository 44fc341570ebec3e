"""The parts of a beam. `key` is where the user wrote each one, for error messages."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Literal, NamedTuple, TypeVar, cast

from sympy import Expr, S, Tuple

_T = TypeVar("_T")


@dataclass(frozen=True)
class Place:
    at: Expr
    key: str = ""
    name: str = ""


SupportKind = Literal["pin", "roller", "fixed", "guided", "spring"]


class _Nature(NamedTuple):
    noun: str
    stops_deflection: bool
    stops_rotation: bool
    behind_hinge: SupportKind  # what a release at the beam's end leaves of it
    behind_sliding_hinge: SupportKind


def _nature(kind: SupportKind) -> _Nature:
    match kind:
        case "pin" | "roller":
            return _Nature(kind, True, False, kind, "spring")
        case "fixed":
            return _Nature("fixed support", True, True, "pin", "guided")
        case "guided":
            return _Nature("guided support", False, True, "spring", "guided")
        case "spring":
            return _Nature(kind, False, False, kind, kind)


@dataclass(frozen=True)
class Support:
    """`settlement` is downward and `rotation` counter-clockwise; a spring's base makes them.

    It *stops* a movement rigidly, by its kind, and *resists* one either so or with a spring.
    """

    kind: SupportKind
    at: Expr
    key: str
    k: Expr | None = None
    k_rot: Expr | None = None
    settlement: Expr = S.Zero
    rotation: Expr = S.Zero

    @property
    def noun(self) -> str:
        return _nature(self.kind).noun

    @property
    def stops_deflection(self) -> bool:
        return _nature(self.kind).stops_deflection

    @property
    def stops_rotation(self) -> bool:
        return _nature(self.kind).stops_rotation

    @property
    def resists_deflection(self) -> bool:
        return self.stops_deflection or self.k is not None

    @property
    def resists_rotation(self) -> bool:
        return self.stops_rotation or self.k_rot is not None

    @property
    def reactions(self) -> list[bool]:
        """For each reaction that it gives, whether that is a couple. The force comes first."""
        resisted = {False: self.resists_deflection, True: self.resists_rotation}
        return [is_couple for is_couple, resists in resisted.items() if resists]

    def spring(self, is_couple: bool) -> Expr | None:
        return self.k_rot if is_couple else self.k

    def imposed(self, is_couple: bool) -> Expr:
        """Its given movement, against the direction of a positive reaction."""
        return -self.rotation if is_couple else self.settlement

    @property
    def springs(self) -> list[Expr]:
        return [spring for spring in (self.k, self.k_rot) if spring is not None]

    @property
    def is_rigid(self) -> bool:
        """Whether it neither gives nor is moved."""
        return not self.springs and self.settlement == self.rotation == 0

    def released(self, by_hinge: bool) -> Support | None:
        """What is left of an end support when a release stands between it and the beam."""
        nature = _nature(self.kind)
        if by_hinge:
            left = replace(self, kind=nature.behind_hinge, k_rot=None, rotation=S.Zero)
        else:
            left = replace(self, kind=nature.behind_sliding_hinge, k=None, settlement=S.Zero)
        return left if left.reactions else None


def map_values(part: _T, change: Callable[[Expr], Expr]) -> _T:
    """A copy of a part, or of a tuple of parts, with every expression in it changed."""
    if isinstance(part, Expr):
        return cast(_T, change(part))
    if isinstance(part, tuple):
        return cast(_T, tuple(map_values(item, change) for item in part))
    if is_dataclass(part) and not isinstance(part, type):
        values = {f.name: map_values(getattr(part, f.name), change) for f in fields(part)}
        return replace(part, **values)
    return part


def values_in(part: object) -> Tuple:
    """Every expression in a part, or in a tuple of parts."""
    found: list[Expr] = []
    map_values(part, found.append)
    return Tuple(*found)
