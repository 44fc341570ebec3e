"""The same beam with other loads or supports: a unit-load system, a released beam, one case."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import pairwise

from sympy import Expr

from beamsym.model.layout import Layout, Node, Segment
from beamsym.model.loads import Load, PointLoad, SpreadLoad
from beamsym.model.ordering import in_order
from beamsym.model.parts import Place, Support


def variant(
    layout: Layout,
    loads: Iterable[Load] | None = None,
    supports: Iterable[Support] | None = None,
    cuts: Mapping[Expr, str] | None = None,
) -> Layout:
    """Every node is kept. `cuts` names further positions to make nodes of; loads act at nodes."""
    loads = tuple(layout.loads if loads is None else loads)
    held = {support.at: support for support in (layout.supports if supports is None else supports)}
    layout = layout.admitting(*cuts or ())
    named = {**(cuts or {}), **layout.names}
    order = in_order((Place(at) for at in named), layout.facts, layout.units)
    nodes: list[Node] = []
    for at in order:
        old = layout.node_at(at)
        if old or at in (cuts or ()):
            acting = tuple(p for p in loads if isinstance(p, PointLoad) and p.at == at)
            releases = (old.hinge, old.sliding_hinge) if old else (False, False)
            nodes.append(Node(len(nodes), at, named[at], held.get(at), *releases, acting))
    rank = {node.at: node.index for node in nodes}
    spread = [load for load in loads if isinstance(load, SpreadLoad)]
    segments = []
    for left, right in pairwise(nodes):
        whole = layout.segment_at(left.at)
        over = tuple(s for s in spread if rank[s.start] <= left.index < rank[s.end])
        segments.append(Segment(left.index, left, right, whole.ratio, whole.stiffness, over))
    names = {at: named[at] for at in order}
    return replace(layout, nodes=tuple(nodes), segments=tuple(segments), loads=loads, names=names)
