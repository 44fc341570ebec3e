"""A span or a cantilever drawn as a sum of standard cases."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from sympy import Expr

from beamsym.algebra.written import Label
from beamsym.figures import glyphs
from beamsym.figures.beam import draw_bar, draw_dimensions
from beamsym.figures.canvas import Canvas
from beamsym.figures.glyphs import HALF_DEPTH
from beamsym.figures.loads import draw_loads
from beamsym.figures.scene import Scene
from beamsym.figures.shapes import Shape, Text, bounds_of, moved
from beamsym.model.layout import Node, Segment
from beamsym.model.loads import Couple, Distributed, Force
from beamsym.model.parts import SupportKind
from beamsym.printing.atoms import letters
from beamsym.printing.boxes import EQUALS, PLUS, Glyphs

_ROW, _SIGN = 162.0, 6.0
_CASE, _GAP = 35.0, 13.0  # the length of a case, and what a dimension needs
_SAG = 3.6


@dataclass(frozen=True)
class Sketch:
    """A simple span or, with a `root`, a cantilever. A load sized by a Label is a redundant."""

    left: Node
    right: Node
    root: Node | None
    loads: tuple[Force | Couple | Distributed, ...]
    number: int | None = None
    shape: tuple[tuple[Segment, Expr], ...] = ()  # its elastic curve, to any scale


def sums_of_cases(
    scene: Scene, sums: Sequence[tuple[Sketch, Sequence[Sketch]]]
) -> list[list[Shape]]:
    """The rows for each member in turn. Members that are one case each stand side by side."""
    rows: list[list[Shape]] = []
    lone_before = False
    for whole, cases in sums:
        own = list(_sum_of_cases(scene, whole, cases))
        if lone_before and len(cases) == 1:
            shift = bounds_of(rows[-1])[2] + 2 * _SIGN
            if shift + bounds_of(own[0])[2] <= _ROW:
                rows[-1] += [moved(shape, shift, 0) for shape in own.pop()]
        rows += own
        lone_before = len(cases) == 1 if cases else lone_before
    return rows


def _sum_of_cases(scene: Scene, whole: Sketch, cases: Sequence[Sketch]) -> Iterator[list[Shape]]:
    """Rows that read whole = case + case + ...; a lone case stands for the whole."""
    sketches = [whole, *cases] if len(cases) > 1 else cases
    panels = [_panel(scene, sketch, alone=len(sketches) == 1) for sketch in sketches]
    row: list[Shape] = []
    edge = 0.0
    for count, panel in enumerate(panels):
        left, _, right, _ = bounds_of(panel)
        # Four panels read better as two and two than as three and one.
        if row and (edge + _SIGN + right - left > _ROW or (count, len(panels)) == (2, 4)):
            yield row
            row, edge = [], 0.0
        if count:
            row.append(Text(EQUALS if count == 1 else PLUS, (edge + _SIGN / 2, 0)))
            edge += _SIGN
        row += [moved(shape, edge - left, 0) for shape in panel]
        edge += right - left
    if row:
        yield row


def _panel(scene: Scene, sketch: Sketch, alone: bool) -> list[Shape]:
    ends = (sketch.left, sketch.right)
    loaded = {
        at
        for load in sketch.loads
        for at in ((load.start, load.end) if isinstance(load, Distributed) else (load.at,))
    }
    marked = [node for node in scene.layout.nodes if node.at in loaded or node in ends]
    gaps = len(marked) - 1
    width = min(max(_CASE + 20 * alone, _GAP * gaps + 12 * (gaps > 3)), 120.0)
    scene = replace(scene, scale=width / scene.number(sketch.right.at - sketch.left.at))
    start, end = (scene.across(node.at) for node in ends)
    canvas = Canvas()
    _draw_shape(canvas, scene, sketch)
    draw_bar(canvas, scene, (start, end))
    for node, outward in zip(ends, (-1, 1), strict=True):
        at = scene.across(node.at)
        if sketch.root in (None, node):
            kind: SupportKind = "fixed" if sketch.root else "pin" if outward < 0 else "roller"
            glyphs.support(canvas, kind, (at, 0), outward)
        out = "e" if outward > 0 else "w"
        spots = [((at + outward * gap, 0), out) for gap in (0.4, 1.8)]
        canvas.label(letters(node.name), *spots, ((at + outward * 3.2, -5.0), f"s{out}"))
    known = [load for load in sketch.loads if not load.value.has(Label)]
    draw_loads(canvas, scene, known, (start, end))
    for load in sketch.loads:
        if load.value.has(Label) and not isinstance(load, Distributed):
            _draw_redundant(canvas, scene, load, sketch)
    pushed = any(isinstance(p, Force) and p.value.has(Label) for p in sketch.loads)
    level = -17.5 if pushed else -12.0
    draw_dimensions(canvas, scene, [node.at for node in marked], level)
    if sketch.number is not None:
        title = Glyphs(f"Case {sketch.number}", "words")
        canvas.label(title, (((start + end) / 2, level - 1.2), "s"))
    return canvas.finish()


def _draw_redundant(canvas: Canvas, scene: Scene, load: Force | Couple, sketch: Sketch) -> None:
    at, (sign, label) = scene.across(load.at), load.value.as_coeff_Mul()
    if isinstance(load, Force):
        glyphs.force(canvas, (at, -HALF_DEPTH), (at, -8.0), sign < 0, scene.set(label), "curve")
    else:
        # It bulges into the span if a known couple already circles the end.
        shared = any(type(p) is Couple and p.at == load.at and p is not load for p in sketch.loads)
        facing = -1 if load.at == sketch.left.at and not shared else 1
        facing = -1 if load.at == sketch.right.at and shared else facing
        glyphs.couple(canvas, (at, 0), sign > 0, facing, scene.set(label), "curve")


def _draw_shape(canvas: Canvas, scene: Scene, sketch: Sketch) -> None:
    curve = [
        point
        for segment, formula in sketch.shape
        for point in scene.trace(formula, scene.across(segment.start), scene.across(segment.end))
    ]
    if largest := max((abs(height) for _, height in curve), default=0):
        points = ((at, _SAG * height / largest) for at, height in curve)
        canvas.line(*points, colour="curve", weight=0.5, dashed=True)
