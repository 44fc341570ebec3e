"""Saying what can move in an unstable beam."""

from __future__ import annotations

from fractions import Fraction
from itertools import pairwise

from sympy import Matrix, Rational, zeros

from beamsym.algebra.numeric import evaluate
from beamsym.errors import UnstableBeamError
from beamsym.model.layout import Layout, Node


def mechanism_error(layout: Layout) -> UnstableBeamError:
    """Treat the lengths between releases as rigid bars, and find a motion that nothing stops."""
    releases = [node for node in layout.nodes if node.hinge or node.sliding_hinge]
    bars = list(pairwise([layout.nodes[0], *releases, layout.nodes[-1]]))
    where = {n: Rational(Fraction(evaluate(n.at, layout.sample))) for n in layout.nodes}

    def movement(bar: int, node: Node, turning: bool) -> Matrix:
        row = zeros(1, 2 * len(bars))
        row[2 * bar], row[2 * bar + 1] = (0, 1) if turning else (1, where[node])
        return row

    rows = [zeros(1, 2 * len(bars))]
    for bar, node in enumerate(releases):
        rows.append(
            movement(bar, node, node.sliding_hinge) - movement(bar + 1, node, node.sliding_hinge)
        )
    for node in layout.supported:
        assert node.support is not None
        bar = sum(release.index < node.index for release in releases)
        held = ((False, node.support.resists_deflection), (True, node.support.resists_rotation))
        rows += [movement(bar, node, turning) for turning, resists in held if resists]
    motion = Matrix.vstack(*rows).nullspace()[0]
    moves = []
    for bar, (left, right) in enumerate(bars):
        lift, turn = motion[2 * bar], motion[2 * bar + 1]
        part = "the whole beam" if len(bars) == 1 else f"the part from {left.name} to {right.name}"
        own = layout.nodes[left.index : right.index + 1]
        pivot = next((node for node in own if lift + turn * where[node] == 0), None)
        if turn:
            moves.append(f"{part} can turn" + (f" about {pivot.name}" if pivot else ""))
        elif lift:
            moves.append(f"{part} can move up and down")
    key_points = ", ".join(
        f"{node.name} is at x = {node.at}" for node in releases if node.name not in _given(layout)
    )
    fix = "add a support, make one fixed" + (", or remove a hinge" if releases else "")
    return UnstableBeamError(
        f"the beam is unstable: {' and '.join(moves)} with no bending"
        + (f" ({key_points})" if key_points else "")
        + f"; {fix if releases else 'add a support, or make one fixed'}",
        key="supports",
    )


def _given(layout: Layout) -> set[str]:
    return {point.name for point in layout.description.parts.points}
