"""The elastic curve with a reference tangent, and what is measured from it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sympy import Expr

from beamsym.algebra.numeric import evaluate
from beamsym.figures import glyphs
from beamsym.figures.beam import outward
from beamsym.figures.canvas import Canvas
from beamsym.figures.scene import Scene
from beamsym.figures.shapes import XY, Shape
from beamsym.notation.symbols import x
from beamsym.printing.atoms import letters

_HEIGHT = 27.0
_DEEPEST_CURVE = 15.0
_JUST = 1e-6


@dataclass(frozen=True)
class Measure:
    """A "deviation", a "deflection", an "angle", or just a "point" that the tangent must reach."""

    kind: str
    at: Expr
    label: Expr


@dataclass(frozen=True)
class _Curve:
    scene: Scene
    pieces: Sequence[Expr]

    def at(self, across: float, towards: float) -> XY:
        """The deflection and its gradient on the page, on the side that faces `towards`."""
        scene, near = self.scene, across + (_JUST if towards > across else -_JUST)
        inner = scene.layout.segments[:-1]
        formula = self.pieces[sum(scene.across(segment.end) < near for segment in inner)]
        height, slope = (float(evaluate(f, scene.point(near))) for f in (formula, formula.diff(x)))
        return height, slope / scene.scale


def tangent_panel(
    scene: Scene,
    pieces: Sequence[Expr],
    base: Expr,
    measures: Sequence[Measure],
    names: Mapping[Expr, str],
) -> list[Shape]:
    """`pieces` is the deflection in each segment, and `base` the point of tangency."""
    canvas, layout, curve = Canvas(), scene.layout, _Curve(scene, pieces)
    origin, places = scene.across(base), [scene.across(own.at) for own in measures]
    level, slope = curve.at(origin, max(places, key=lambda at: abs(at - origin)))
    trace = [
        point
        for segment, piece in zip(layout.segments, pieces, strict=True)
        for point in scene.trace(piece, scene.across(segment.start), scene.across(segment.end))
    ]
    ends = (min(origin, *places), max(origin, *places))
    heights = [0.0, *(height for _, height in trace)]
    reached = [*heights, *(level + slope * (at - origin) for at in ends)]
    bent = max(heights) - min(heights)
    scale = min(_HEIGHT / (max(reached) - min(reached)), _DEEPEST_CURVE / bent) if bent else 0.0

    def on_tangent(at: float) -> XY:
        return at, (level + slope * (at - origin)) * scale

    def on_curve(at: float) -> XY:
        return at, curve.at(at, origin)[0] * scale

    canvas.line((0, 0), (trace[-1][0], 0), colour="grey", weight=0.4, dashed=True)
    for node in layout.supported:
        assert node.support is not None
        glyphs.support(canvas, node.support, (scene.across(node.at), 0), outward(scene, node), 0.2)
    canvas.line(*((at, height * scale) for at, height in trace), colour="curve", weight=1.2)
    canvas.line(*map(on_tangent, ends), colour="load", weight=0.7)
    for node in layout.nodes:
        if node.hinge:
            canvas.circle(on_curve(scene.across(node.at)), 0.9)
    for own, at in zip(measures, places, strict=True):
        outer = "e w" if at > origin else "w e"
        if own.kind == "angle":
            gradient = curve.at(at, origin)[1] * scale
            _mark_angle(canvas, scene, own, on_curve(at), gradient, origin)
        elif own.kind == "deviation":
            _mark_height(canvas, scene, own, on_tangent(at), on_curve(at), outer)
        elif own.kind == "deflection":
            _mark_height(canvas, scene, own, (at, 0), on_curve(at), outer[::-1])
    for position in dict.fromkeys([base, *(own.at for own in measures)]):
        at, height = on_curve(scene.across(position))
        canvas.circle((at, height), 0.45, fill="ink")
        spots = [
            ((at, max(height, 0)), "n nw ne"),
            ((at - 2, height), "nw"),
            ((at + 2, height), "ne"),
        ]
        canvas.label(letters(names[position]), *spots)
    return canvas.finish()


def _mark_height(canvas: Canvas, scene: Scene, own: Measure, foot: XY, tip: XY, sides: str) -> None:
    if abs(tip[1] - foot[1]) > 2:
        canvas.arrow(foot, tip, weight=0.45, head=1.5)
    else:
        canvas.line(foot, tip, weight=0.45)
    spots = (((tip[0], foot[1] + share * (tip[1] - foot[1])), sides) for share in (0.5, 0.25))
    canvas.label(scene.set(own.label), *spots, (min(foot, tip), "s"), (max(foot, tip), "n"))


def _mark_angle(
    canvas: Canvas, scene: Scene, own: Measure, at: XY, gradient: float, origin: float
) -> None:
    """The second tangent, drawn past its point, with a level line to measure the slope from."""
    way = 1 if at[0] > origin else -1
    reach = 11 / (1 + gradient**2) ** 0.5
    back, tip = ((at[0] + k * reach, at[1] + k * reach * gradient) for k in (-way, way))
    canvas.line(back, tip, colour="load", weight=0.45)
    canvas.line(at, (tip[0], at[1]), colour="grey", weight=0.3)
    between = (tip[0], (at[1] + tip[1]) / 2), "e" if way > 0 else "w"
    canvas.label(scene.set(own.label), between, (tip, "n" if tip[1] > at[1] else "s"))
