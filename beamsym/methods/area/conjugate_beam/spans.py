"""The conjugate beam taken apart at its hinges, which are where the real beam is supported."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, partial
from itertools import pairwise

from sympy import Expr, S

from beamsym.algebra.written import Label
from beamsym.methods.area.diagram import Diagram
from beamsym.model.layout import Node
from beamsym.notation.quantities import Side
from beamsym.notation.units import NUMBER
from beamsym.solver.quantities import value
from beamsym.solver.response import Response


@dataclass(frozen=True)
class ConjugateForce:
    """A reaction or the shear at a hinge. It acts upward on its span if `sign` is +1."""

    label: Label
    at: Expr
    sign: int = 1


@dataclass(frozen=True, eq=False)
class ConjugateSpan:
    """A length of the conjugate beam. Its moment is zero at each end in `pinned`."""

    start: Expr
    end: Expr
    pinned: tuple[Expr, ...]
    forces: tuple[ConjugateForce, ...]  # left to right
    level: bool = False  # whether it ends at the middle of a symmetric beam, with no shear

    def passed(
        self, diagram: Diagram, base: Expr, cut: Expr, side: Side | None
    ) -> list[ConjugateForce]:
        """The forces from one end to a cut, which may be just beyond one of them."""
        way = 1 if base == self.start else -1
        beyond = side == ("right" if way > 0 else "left")
        return [f for f in self.forces if way * diagram.way(f.at, cut) > -beyond][::way]


def conjugate_spans(diagram: Diagram) -> list[ConjugateSpan]:
    layout, way = diagram.layout, diagram.way
    held = {node.at: node for node in layout.supported if way(node.at, diagram.end) >= 0}

    def reaction(node: Node) -> ConjugateForce:
        label = diagram.unknowns.new(f"R'_{node.name}", NUMBER, partial(_slope_jump, node=node))
        return ConjugateForce(label, node.at)

    @cache
    def shear(node: Node, side: Side | None) -> Label:
        name = f"V'_{node.name},{side}" if side else f"V'_{node.name}"
        meaning = partial(value, curve="slope", at=node.at, side=side or "left")
        return diagram.unknowns.new(name, NUMBER, meaning)

    def at_end(at: Expr, side: Side) -> list[ConjugateForce]:
        """What acts on the span to one side of a real support."""
        node = held.get(at)
        if node is None or node.is_fixed or (diagram.ends_level and at == diagram.end):
            return []
        if layout.is_end(node):
            return [reaction(node)]
        label = shear(node, side if node.hinge else None)
        return [ConjugateForce(label, at, 1 if side == "right" else -1)]

    found = []
    for start, end in pairwise(dict.fromkeys([S.Zero, *held, diagram.end])):
        hinges = [n for n in layout.nodes if n.hinge and way(start, n.at) == way(n.at, end) == 1]
        forces = (*at_end(start, "right"), *map(reaction, hinges), *at_end(end, "left"))
        pinned = tuple(at for at in (start, end) if at in held)
        level = diagram.ends_level and end == diagram.end and end not in held
        found.append(ConjugateSpan(start, end, pinned, forces, level))
    return found


def _slope_jump(beam: Response, node: Node) -> Expr:
    """A conjugate reaction is the jump in the real slope, which is nothing beyond the ends."""
    before = value(beam, "slope", node.at, "left") if node.index else S.Zero
    is_last = node.index == len(beam.layout.segments)
    return (S.Zero if is_last else value(beam, "slope", node.at, "right")) - before
