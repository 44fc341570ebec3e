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
    releases = [node for node in layout.nodes if node.has_release]
    bars = list(pairwise([layout.nodes[0], *releases, layout.nodes[-1]]))
    where = {n: Rational(Fraction(evaluate(n.at, layout.sample))) for n in layout.nodes}

    def movement(bar: int, node: Node, turning: bool) -> Matrix:
        row = zeros(1, 2 * len(bars))
        row[2 * bar], row[2 * bar + 1] = (0, 1) if turning else (1, where[node])
        return row

    rows = [zeros(1, 2 * len(bars))]
    for bar, node in enumerate(releases):
        shared = node.sliding_hinge  # the slope across it, or else the deflection
        rows.append(movement(bar, node, shared) - movement(bar + 1, node, shared))
    for node, support in zip(layout.supported, layout.supports, strict=True):
        bar = sum(release.index < node.index for release in releases)
        rows += [movement(bar, node, is_couple) for is_couple in support.reactions]
    motion = Matrix.vstack(*rows).nullspace()[0]
    moves = []
    for bar, (left, right) in enumerate(bars):
        lift, turn = motion[2 * bar], motion[2 * bar + 1]
        part = "the whole beam" if len(bars) == 1 else f"the part from {left.name} to {right.name}"
        on_bar = layout.nodes[left.index : right.index + 1]
        pivot = next((node for node in on_bar if lift + turn * where[node] == 0), None)
        if turn:
            moves.append(f"{part} can turn" + (f" about {pivot.name}" if pivot else ""))
        elif lift:
            moves.append(f"{part} can move up and down")
    named = {point.name for point in layout.description.parts.points}
    key = ", ".join(f"{n.name} is at x = {n.at}" for n in releases if n.name not in named)
    how = f"{' and '.join(moves)} with no bending" + (f" ({key})" if key else "")
    fix = "make one fixed, or remove a hinge" if releases else "or make one fixed"
    return UnstableBeamError(f"the beam is unstable: {how}; add a support, {fix}", key="supports")
