"""What meets at one position: a support, a release and loads, and whether they can."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from sympy import Expr

from beamsym.errors import InputError
from beamsym.model.layout import Node
from beamsym.model.loads import PointLoad
from beamsym.model.parts import Place, Support


def build_node(
    index: int,
    count: int,
    at: Expr,
    name: str,
    supports: Sequence[Support],
    hinges: Sequence[Place],
    sliding_hinges: Sequence[Place],
    loads: Sequence[PointLoad],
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
    outside = {0: "left", count - 1: "right"}.get(index)
    # A couple on a hinge, or a force on a sliding hinge, acts on one side of it.
    sided = [load for load in loads if (hinges if load.is_couple else sliding_hinges)]
    is_held = support and (support.resists_rotation if hinges else support.resists_deflection)
    if support and is_held and (releases := hinges or sliding_hinges):
        if not outside:
            raise InputError(
                f"it is unclear which side of this the {support.noun} at {name} holds; "
                "move one of them, or use another type of support",
                releases[0].key,
            )
        support = support.released(by_hinge=bool(hinges))
    for load in sided:
        if not outside and not load.side:
            message = f'it acts on the release at {name}; add side = "left" or side = "right"'
            raise InputError(message, load.key)
        if load.side == outside:
            message = f"there is no beam {outside} of {name}; remove side"
            raise InputError(message, f"{load.key}.side")
    if outside:
        hinges, sliding_hinges, sided = [], [], []
    acting = tuple(p if p in sided else replace(p, side=None) for p in loads if p.value != 0)
    return Node(index, at, name, support, bool(hinges), bool(sliding_hinges), acting)
