"""What meets at one position: a support, a release and loads, and whether they can."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from sympy import Expr

from beamsym.errors import InputError
from beamsym.model.layout import Node
from beamsym.model.loads import Couple, Force
from beamsym.model.parts import Place, Support


def build_node(
    index: int,
    count: int,
    at: Expr,
    name: str,
    supports: Sequence[Support],
    hinges: Sequence[Place],
    sliding_hinges: Sequence[Place],
    loads: Sequence[Force | Couple],
) -> Node:
    if len(supports) > 1:
        raise InputError(
            f"{supports[0].key} is at the same place, {name}; remove one "
            "(one support can have both k and k_rot)",
            supports[1].key,
        )
    if hinges and sliding_hinges:
        raise InputError(
            f"with the hinge at {name} this cuts the beam in two; remove one", sliding_hinges[0].key
        )
    support = replace(supports[0], at=at) if supports else None
    at_end = index in (0, count - 1)
    for release in (*hinges, *sliding_hinges):
        held = support and (support.resists_rotation if hinges else support.resists_deflection)
        if support and held:
            if not at_end:
                raise InputError(
                    f"it is unclear which side of this the {support.noun} at {name} holds; "
                    "move one of them, or use another type of support",
                    release.key,
                )
            support = support.released(by_hinge=bool(hinges))
        _check_sides(loads, Couple if hinges else Force, name, index, count)
    released = Couple if hinges else Force if sliding_hinges else ()
    sided = tuple(
        load if isinstance(load, released) and not at_end else replace(load, side=None)
        for load in loads
        if load.value != 0
    )
    inner = not at_end
    return Node(
        index, at, name, support, inner and bool(hinges), inner and bool(sliding_hinges), sided
    )


def _check_sides(
    loads: Sequence[Force | Couple], kind: type, name: str, index: int, count: int
) -> None:
    outside = {0: "left", count - 1: "right"}.get(index)
    for load in loads:
        if not isinstance(load, kind):
            continue
        if outside is None and load.side is None:
            raise InputError(
                f'it acts on the release at {name}; add side = "left" or side = "right"', load.key
            )
        if outside is not None and load.side == outside:
            raise InputError(
                f"there is no beam {outside} of {name}; remove side", f"{load.key}.side"
            )
