"""The beam as set, and free bodies of all or part of it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from sympy import Eq, Expr

from beamsym.algebra.written import Label, Measured
from beamsym.figures import glyphs
from beamsym.figures.canvas import Canvas, arc
from beamsym.figures.glyphs import HALF_DEPTH
from beamsym.figures.loads import draw_loads
from beamsym.figures.scene import Scene, measured
from beamsym.figures.shapes import XY, Shape
from beamsym.model.layout import Node, Segment
from beamsym.model.loads import Distributed, Load, Temperature
from beamsym.notation.symbols import x
from beamsym.notation.units import FORCE, INTENSITY, LENGTH, MOMENT, NUMBER
from beamsym.printing.atoms import letters


@dataclass(frozen=True)
class Reactions:
    """What to write on each support's arrows: a name, or a value once it is known."""

    forces: Mapping[Node, Expr]
    couples: Mapping[Node, Expr]


def draw_loaded(canvas: Canvas, scene: Scene, loads: Sequence[Load]) -> XY:
    """The whole beam on its supports; returns where it starts and ends on the page."""
    window = (0.0, scene.across(scene.layout.length))
    draw_bar(canvas, scene, window)
    for node in scene.layout.supported:
        draw_support(canvas, scene, node)
    draw_loads(canvas, scene, loads, window)
    return window


def beam_panel(
    scene: Scene, dimensions: bool = True, loads: Sequence[Load] | None = None
) -> list[Shape]:
    canvas, layout = Canvas(), scene.layout
    window = draw_loaded(canvas, scene, layout.loads if loads is None else loads)
    name_points(canvas, scene, window)
    noted = sum(_note_support(canvas, scene, node) for node in layout.supported) > 0
    _note_stiffness(canvas, scene)
    if dimensions:
        draw_dimensions(canvas, scene, list(layout.names), -13.5 - 6 * noted)
    return canvas.finish()


def draw_bar(canvas: Canvas, scene: Scene, window: XY) -> None:
    """The beam itself, drawn deeper where it is stiffer."""
    segments = scene.layout.segments
    traces = [scene.trace(s.ratio, scene.across(s.start), scene.across(s.end)) for s in segments]
    stiffest = max(ratio for trace in traces for _, ratio in trace)
    edge = [
        (min(max(at, window[0]), window[1]), HALF_DEPTH * max(0.3, (abs(ratio) / stiffest) ** 0.6))
        for trace in traces
        if trace[0][0] < window[1] and trace[-1][0] > window[0]
        for at, ratio in trace
    ]
    canvas.area(*edge, *((at, -half) for at, half in reversed(edge)), fill="beam", weight=0.6)
    for node in scene.layout.nodes:
        at = scene.across(node.at)
        if window[0] < at < window[1] and (node.hinge or node.sliding_hinge):
            (glyphs.hinge if node.hinge else glyphs.sliding_hinge)(canvas, (at, 0))


def outward(scene: Scene, node: Node) -> int:
    return {0: -1, len(scene.layout.segments): 1}.get(node.index, 0)


def draw_support(canvas: Canvas, scene: Scene, node: Node) -> None:
    assert node.support is not None
    glyphs.sprung_support(canvas, node.support, (scene.across(node.at), 0), outward(scene, node))


def name_points(canvas: Canvas, scene: Scene, window: XY) -> None:
    layout = scene.layout
    for position, name in layout.names.items():
        at = scene.across(position)
        if not window[0] - 1e-6 <= at <= window[1] + 1e-6:
            continue
        node = layout.node_at(position)
        ends = {-1: window[0], 1: window[1]}
        side = next((way for way, end in ends.items() if abs(at - end) < 1e-6), 0)
        spots = [
            ((at, -HALF_DEPTH), "s se sw"),
            ((at + 1.9, -HALF_DEPTH), "se"),
            ((at - 1.9, -HALF_DEPTH), "sw"),
        ]
        spots += [((at, HALF_DEPTH), "ne nw")]
        if side:
            out = "e" if side > 0 else "w"
            spots = [((at + side * gap, 0), out) for gap in (0.4, 1.8, 3.4)] + spots
        if node is None:
            canvas.line((at, -HALF_DEPTH), (at, HALF_DEPTH), weight=0.4)
        canvas.label(letters(name), *spots)


def _note_support(canvas: Canvas, scene: Scene, node: Node) -> bool:
    """Write a support's springs and movements beneath it."""
    own, layout = node.support, scene.layout
    assert own is not None
    at, level = scene.across(node.at), -glyphs.SUPPORT_DEPTH + (2.5 if own.k is None else 0)
    notes = [
        (own.k, INTENSITY, "k"),
        (own.k_rot, MOMENT, "k_theta"),
        (own.rotation, NUMBER, "theta"),
    ]
    shown = [
        value
        if value.free_symbols
        else Eq(Label(name), measured(layout, value, dimension), evaluate=False)
        for value, dimension, name in notes
        if value is not None and value != 0
    ]
    for note in shown:
        canvas.label(scene.set(note), ((at, level), "s se sw"))
    if own.settlement != 0:
        sense = scene.sign(own.settlement)
        size, unit = sense * own.settlement, layout.units.answer_unit("deflection")
        size = Measured(size / layout.units.measure(unit), unit) if size.is_number else size
        side = -1 if node is layout.nodes[-1] else 1
        ends = [(at + 5.2 * side, -5.0), (at + 5.2 * side, -10.0)]
        canvas.arrow(*ends[::sense], colour="load")
        canvas.label(
            scene.set(size), ((at + 5.6 * side, -7.5), "e" if side > 0 else "w"), colour="load"
        )
    return bool(shown) or own.settlement != 0


def _note_stiffness(canvas: Canvas, scene: Scene) -> None:
    layout = scene.layout
    if len({segment.ratio for segment in layout.segments}) == 1:
        return
    for run in layout.stiffness_runs:
        if not run[0].ratio.has(x):
            left, right = scene.across(run[0].start), scene.across(run[-1].end)
            spots = (
                ((left + (right - left) * share, -HALF_DEPTH), "s") for share in (0.5, 0.3, 0.7)
            )
            canvas.label(scene.set(run[0].ratio * layout.rigidity), *spots, colour="grey")


def draw_dimensions(canvas: Canvas, scene: Scene, positions: Sequence[Expr], level: float) -> None:
    layout = scene.layout
    gaps = [layout.tidy(right - left) for left, right in pairwise(positions)]
    for (left, right), gap in zip(pairwise(positions), gaps, strict=True):
        glyphs.dimension(
            canvas, scene.across(left), scene.across(right), level, scene.state(gap, LENGTH)
        )


def _draw_reactions(
    canvas: Canvas, scene: Scene, reactions: Reactions, nodes: Sequence[Node]
) -> None:
    for node in nodes:
        at = scene.across(node.at)
        for found, dimension in ((reactions.forces, FORCE), (reactions.couples, MOMENT)):
            value = found.get(node, 0)
            if value == 0:
                continue
            named = value.has(Label)
            sense = 1 if named else scene.layout.facts.sign(value) or 1
            label = (
                scene.set(value)
                if named
                else scene.set(scene.layout.tidy(sense * value), dimension)
            )
            if dimension == FORCE:
                glyphs.force(canvas, (at, -HALF_DEPTH), (at, -9.5), sense > 0, label, "curve")
            else:
                glyphs.couple(
                    canvas, (at, 0), sense > 0, outward(scene, node) or -1, label, "curve"
                )


def free_body(
    scene: Scene, reactions: Reactions, loads: Sequence[Load] | None = None
) -> list[Shape]:
    """The whole beam, with reactions in place of its supports."""
    canvas, layout = Canvas(), scene.layout
    window = (0.0, scene.across(layout.length))
    draw_bar(canvas, scene, window)
    _draw_reactions(canvas, scene, reactions, layout.nodes)
    forces = [load for load in layout.loads if not isinstance(load, Temperature)]
    draw_loads(canvas, scene, forces if loads is None else loads, window)
    name_points(canvas, scene, window)
    draw_dimensions(canvas, scene, [node.at for node in layout.nodes], -19.5)
    return canvas.finish()


def cut_body(scene: Scene, segment: Segment, reactions: Reactions, from_right: bool) -> list[Shape]:
    """The part to one side of a cut in a segment, with V and M drawn positive."""
    layout, canvas = scene.layout, Canvas()
    start, end, whole = (scene.number(at) for at in (segment.start, segment.end, layout.length))
    cut = start + (end - start) * (0.3 if from_right else 0.7)
    kept = whole - cut if from_right else cut
    stub = 0.7 * (end - start)
    scene = replace(scene, scale=min(max(0.8 * scene.scale, 45 / kept, 14 / stub), 118 / kept))
    at = cut * scene.scale
    window = (at, whole * scene.scale) if from_right else (0.0, at)
    nodes = layout.nodes[segment.index + 1 :] if from_right else layout.nodes[: segment.index + 1]
    draw_bar(canvas, scene, window)
    _draw_reactions(canvas, scene, reactions, nodes)
    pointed = [load for node in nodes for load in node.loads]
    draw_loads(
        canvas, scene, [*(s for s in layout.loads if isinstance(s, Distributed)), *pointed], window
    )
    side = -1 if from_right else 1
    shear = [(at + 1.8 * side, 3.6), (at + 1.8 * side, -4.4)]
    canvas.arrow(*shear[::side], weight=0.8, head=2.0)
    canvas.label(letters("V"), (shear[1], "s"))
    sweep = (
        arc((at + 1.5 * side, 0), 4.6, -55, 60) if side > 0 else arc((at - 1.5, 0), 4.6, 235, 120)
    )
    canvas.arrow(*sweep, weight=0.8, head=2.0)
    canvas.label(letters("M"), ((at + 6.2 * side, 0), "e" if side > 0 else "w"))
    name_points(canvas, scene, window)
    level = -18.5 if any(node.support for node in nodes) else -13.0
    places = [node.at for node in nodes]
    draw_dimensions(canvas, scene, places, level)
    edge = places[0] if from_right else places[-1]
    reach = scene.set(edge - x if from_right else x - edge)
    near, far = sorted((at, scene.across(edge)))
    glyphs.dimension(canvas, near, far, level, reach)
    return canvas.finish()
