"""How much of a beam has to be integrated."""

from __future__ import annotations

from collections.abc import Sequence

from beamsym.model.layout import Layout, Node, Segment
from beamsym.notation.quantities import Quantity, Side, is_movement


def needed_segments(layout: Layout, wanted: Sequence[Quantity]) -> Sequence[Segment]:
    """The shortest run that reaches the answers and has supports enough to fix its constants."""
    places: list[set[int]] = []
    for quantity in filter(is_movement, wanted):
        if not quantity.positions:
            return layout.segments
        sides: list[Side] = [quantity.side] if quantity.side else ["left", "right"]
        for at in map(layout.position, quantity.positions):
            places.append({layout.segment_at(at, side).index for side in sides})

    def is_held(run: range) -> bool:
        nodes = layout.nodes[run.start : run.stop + 1]
        if layout.redundancy or any(own.support for own in (nodes[0], nodes[-1]) if _releases(own)):
            return all(node in nodes for node in layout.supported)
        held = [node.support for node in nodes if node.support]
        restraints = sum(own.resists_deflection + own.resists_rotation for own in held)
        return restraints >= 2 + sum(map(_releases, nodes[1:-1]))

    count = len(layout.segments)
    runs = (range(k, k + size) for size in range(1, count + 1) for k in range(count - size + 1))
    run = next(r for r in runs if all(any(k in r for k in own) for own in places) and is_held(r))
    return layout.segments[run.start : run.stop]


def _releases(node: Node) -> int:
    return node.hinge + node.sliding_hinge
