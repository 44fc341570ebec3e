"""A beam under one unit, dummy or elementary load, and the coordinates of its segments."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr

from beamsym.figures import glyphs
from beamsym.figures.beam import draw_bar, draw_loaded, draw_support, name_points
from beamsym.figures.canvas import Canvas
from beamsym.figures.glyphs import HALF_DEPTH, Arrow
from beamsym.figures.loads import beside_release
from beamsym.figures.scene import Scene
from beamsym.figures.shapes import Shape, bounds_of
from beamsym.model.layout import Layout, Node, Segment
from beamsym.model.loads import Distributed
from beamsym.notation.symbols import x
from beamsym.notation.units import LENGTH
from beamsym.printing.atoms import letters

# How far along its segment a general section is drawn.
_GENERAL = 0.42


def spare_letter(layout: Layout) -> str:
    """The name of a trial load's point, where that has none."""
    name = "X"
    while name in layout.names.values():
        name += "'"
    return name


def _general_section(scene: Scene, segment: Segment) -> float:
    left, right = scene.across(segment.start), scene.across(segment.end)
    return left + _GENERAL * (right - left)


def trial_panel(
    scene: Scene,
    loads: Sequence[Arrow],
    reactions: Sequence[Arrow] = (),
    supports: Sequence[Node] = (),
    segment: Segment | None = None,
) -> list[Shape]:
    """A load between the named points of `segment` is given its distance from the left end."""
    canvas, layout = Canvas(), scene.layout
    width = scene.across(layout.length)
    draw_bar(canvas, scene, (0.0, width))
    for node in supports:
        draw_support(canvas, scene, node)
    for arrow in (*loads, *reactions):
        drawable = arrow.at.free_symbols <= set(scene.proportions.point)
        at = scene.across(arrow.at) if drawable or not segment else _general_section(scene, segment)
        label, is_load = scene.set(arrow.label), arrow in loads
        shift = beside_release(scene, arrow.at, arrow.side)
        colour = "load" if is_load else "curve"
        if arrow.is_couple:
            facing = 1 if at > width - 1 or shift > 0 else -1
            glyphs.couple(canvas, (at + shift, 0), arrow.positive, facing, label, colour)
        else:
            way = 1 if is_load and not arrow.positive else -1
            ends = ((at + shift, way * HALF_DEPTH), (at + shift, way * 9.5))
            glyphs.force(canvas, *ends, arrow.positive == (way < 0), label, colour)
        if arrow.at not in layout.names:
            canvas.label(letters(spare_letter(layout)), ((at, -HALF_DEPTH), "s se sw"))
            glyphs.dimension(
                canvas,
                0,
                at,
                -18.5 if reactions else -12,
                scene.set(arrow.at, None if arrow.at == x else LENGTH),
            )
    name_points(canvas, scene, (0.0, width))
    return canvas.finish()


def coordinates_panel(
    scene: Scene, axes: Sequence[tuple[Expr, Segment, int]], name: Expr
) -> list[Shape]:
    """An arrow from each origin into its segment; one that passes others gets its own level."""
    canvas, level = Canvas(), 0.0
    for origin, segment, way in axes:
        left, right = scene.across(segment.start), scene.across(segment.end)
        start, near = scene.across(origin), left if way > 0 else right
        tip = near + way * min(14.0, 0.7 * (right - left))
        far = abs(start - near) > 1e-6
        level -= 4.5 * far
        height = level if far else 0.0
        canvas.line((start, height - 1.2), (start, height + 1.2), weight=0.4)
        canvas.arrow((start, height), (tip, height), weight=0.45, head=1.5)
        canvas.label(scene.set(name), (((near + tip) / 2, height), "s n"))
    return canvas.finish()


def element_panel(
    scene: Scene, loads: Sequence[Distributed], size: Expr, place: Expr
) -> list[Shape]:
    """The loaded span, with one thin strip of a load picked out as a point load."""
    canvas = Canvas()
    window = draw_loaded(canvas, scene, loads)
    load = loads[0]
    left, right = scene.across(load.start), scene.across(load.end)
    at = left + 0.7 * (right - left)
    canvas.area(
        (at - 0.6, HALF_DEPTH),
        (at + 0.6, HALF_DEPTH),
        (at + 0.6, -HALF_DEPTH),
        (at - 0.6, -HALF_DEPTH),
        fill="load",
        colour=None,
    )
    top = bounds_of(canvas.finish())[3] + 1.5
    glyphs.force(canvas, (at, HALF_DEPTH), (at, top), True, scene.set(size), "ink")
    name_points(canvas, scene, window)
    glyphs.dimension(canvas, 0, at, -12, scene.set(place))
    return canvas.finish()
