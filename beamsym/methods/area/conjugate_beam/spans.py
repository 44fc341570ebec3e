"""The conjugate beam taken apart at its hinges, which are where the real beam is supported."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from sympy import Expr, S

from beamsym.algebra.written import Label
from beamsym.methods.area.diagram import Diagram
from beamsym.model.layout import Node
from beamsym.notation.quantities import Side
from beamsym.notation.units import NUMBER
from beamsym.solver.quantities import value
from beamsym.solver.response import Response
from beamsym.steps.unknowns import Unknowns


@dataclass(frozen=True)
class Force:
    """A reaction or the shear at a hinge. It acts upward on its span if `sign` is +1."""

    label: Label
    at: Expr
    sign: int = 1


@dataclass(frozen=True, eq=False)
class Span:
    """A length of the conjugate beam. Its moment is zero at each end in `pinned`."""

    start: Expr
    end: Expr
    pinned: tuple[Expr, ...]
    forces: tuple[Force, ...]  # left to right
    level: bool = False  # whether it ends at the middle of a symmetric beam, with no shear

    @property
    def is_overhang(self) -> bool:
        """Whether one end has both a shear and a moment, so that equilibrium fixes nothing else."""
        return len(self.pinned) == 1 and not self.level


def spans_of(diagram: Diagram, unknowns: Unknowns) -> list[Span]:
    layout = diagram.layout
    nodes = [node for node in layout.nodes if diagram.way(node.at, diagram.end) >= 0]
    held = {node.at: node for node in nodes if node.support}
    middle = layout.node_at(diagram.end)
    level = diagram.halved and not (middle and middle.hinge)
    labels: dict[str, Label] = {}

    def unknown(name: str, meaning: partial[Expr]) -> Label:
        if name not in labels:
            labels[name] = unknowns.new(name, NUMBER, meaning)
        return labels[name]

    def at_end(node: Node | None, side: Side) -> list[Force]:
        """What acts on the span to one side of a real support."""
        if node is None or node.support is None or node.support.kind == "fixed":
            return []
        if level and node is middle:
            return []
        if node.index in (0, len(layout.segments)):
            return [Force(unknown(f"R'_{node.name}", partial(_reaction, node=node)), node.at)]
        name = f"V'_{node.name}{f',{side}' * node.hinge}"
        shear = unknown(name, partial(value, curve="slope", at=node.at, side=side))
        return [Force(shear, node.at, 1 if side == "right" else -1)]

    found = []
    for start, end in pairwise(dict.fromkeys([S.Zero, *held, diagram.end])):
        forces = at_end(held.get(start), "right")
        forces += [
            Force(unknown(f"R'_{node.name}", partial(_reaction, node=node)), node.at)
            for node in nodes
            if node.hinge and diagram.way(start, node.at) > 0 and diagram.way(node.at, end) > 0
        ]
        forces += at_end(held.get(end), "left")
        pinned = tuple(at for at in (start, end) if at in held)
        open_middle = level and end == diagram.end and end not in held
        found.append(Span(start, end, pinned, tuple(forces), open_middle))
    return found


def _reaction(beam: Response, node: Node) -> Expr:
    """A conjugate reaction is the jump in the real slope, which is nothing beyond the ends."""
    before = value(beam, "slope", node.at, "left") if node.index else S.Zero
    is_last = node.index == len(beam.layout.segments)
    return (S.Zero if is_last else value(beam, "slope", node.at, "right")) - before
