"""The moving unit load, and an influence line drawn beneath its beam."""

from __future__ import annotations

from dataclasses import replace

from sympy import Expr, S

from beamsym.figures import glyphs
from beamsym.figures.canvas import Canvas
from beamsym.figures.diagrams import diagram
from beamsym.figures.scene import Scene
from beamsym.figures.shapes import Shape
from beamsym.notation.symbols import x
from beamsym.notation.units import NUMBER
from beamsym.printing import atoms
from beamsym.printing.boxes import Fence, Gap, row
from beamsym.solver.answers import Finding
from beamsym.solver.pieces import Piece


def moving_load(scene: Scene) -> list[Shape]:
    """The load within the longest segment, and its distance x."""
    canvas = Canvas()
    longest = max(scene.layout.segments, key=lambda segment: scene.number(segment.length))
    at = scene.across(longest.start) + 0.6 * scene.across(longest.length)
    glyphs.force(canvas, (at, glyphs.HALF_DEPTH), (at, 13.0), True, scene.set(S.One), "load")
    glyphs.dimension(canvas, 0, at, 9.0, scene.set(x))
    return canvas.finish()


def influence_diagram(scene: Scene, line: Finding, label: Expr) -> list[Shape]:
    """The ordinates are in the unit of the line's formula, which the title names."""
    layout = scene.layout
    pieces = [
        Piece(layout.segment_at(branch.stretch[0]), *branch.stretch, branch.value)
        for branch in line.shown
        if branch.stretch
    ]
    title = scene.set(label)
    if line.unit != 1:
        title = row(title, Gap(0.3), Fence("(", atoms.unit(line.unit), ")"))
    description = replace(layout.description, units=replace(layout.units, system=None))
    unitless = replace(scene, layout=replace(layout, description=description))
    return diagram(unitless, pieces, title, NUMBER)
