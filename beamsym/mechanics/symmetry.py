"""Whether a beam and its loads are their own mirror image."""

from __future__ import annotations

from sympy import Expr, S, expand

from beamsym.algebra.numeric import sign_at
from beamsym.mechanics.series import Series
from beamsym.model.layout import Layout, Node, Segment
from beamsym.notation.quantities import Side
from beamsym.notation.symbols import x

OTHER_SIDE: dict[Side | None, Side | None] = {"left": "right", "right": "left", None: None}


def mirror_sign(curve: str) -> int:
    """What a curve's value is multiplied by at the mirror image of a place."""
    return -1 if curve in ("slope", "shear") else 1


def mirror_curve(layout: Layout, curve: str, series: Series) -> Series:
    return series.mirrored(layout.length).scaled(S(mirror_sign(curve)))


def is_middle(layout: Layout, at: Expr) -> bool:
    return bool(expand(2 * at - layout.length) == 0)


def mirror_node(layout: Layout, node: Node) -> Node:
    return layout.nodes[-1 - node.index]


def mirror_segment(layout: Layout, segment: Segment) -> Segment:
    return layout.segments[-1 - segment.index]


def is_symmetric(layout: Layout) -> bool:
    """True only where it holds in the symbols, whatever values they are given later."""
    return all(_nodes_match(layout, node) for node in layout.nodes) and all(
        _segments_match(layout, segment) for segment in layout.segments
    )


def _nodes_match(layout: Layout, node: Node) -> bool:
    other = mirror_node(layout, node)
    gaps = [
        node.at + other.at - layout.length,
        node.force() - other.force(),
        node.couple() + other.couple(),
    ]
    if node.hinge:
        gaps.append(node.couple("left") + other.couple("right"))
    if node.sliding_hinge:
        gaps.append(node.force("left") - other.force("right"))
    return (
        (node.hinge, node.sliding_hinge) == (other.hinge, other.sliding_hinge)
        and _restraint(node, 1) == _restraint(other, -1)
        and all(expand(gap) == 0 for gap in gaps)
    )


def _restraint(node: Node, way: int) -> tuple[object, ...]:
    support = node.support
    if support is None:
        return ()
    holds = (support.resists_deflection, support.resists_rotation)
    return (*holds, support.k, support.k_rot, support.settlement, way * support.rotation)


def _segments_match(layout: Layout, segment: Segment) -> bool:
    other = mirror_segment(layout, segment)

    def same(value: Expr, mirrored: Expr) -> bool:
        gap = value - mirrored.xreplace({x: layout.length - x})
        return not sign_at(gap, layout.inside(segment)) and expand(gap).cancel() == 0

    loads, images = segment.load_totals, other.load_totals
    return same(segment.ratio, other.ratio) and all(
        same(loads.get(kind, S.Zero), images.get(kind, S.Zero) * (-1 if kind.is_couple else 1))
        for kind in {*loads, *images}
    )
