"""The conjugate beam, and free bodies of parts of it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sympy import Expr

from beamsym.figures import glyphs
from beamsym.figures.areas import draw_chain
from beamsym.figures.beam import outward
from beamsym.figures.canvas import Canvas
from beamsym.figures.glyphs import HALF_DEPTH
from beamsym.figures.scene import Scene
from beamsym.figures.shapes import Shape
from beamsym.model.layout import Node
from beamsym.model.parts import Support
from beamsym.printing.atoms import letters

_GAP = 0.9


@dataclass(frozen=True)
class Joint:
    """What the conjugate beam has at a node."""

    node: Node
    support: str | None
    hinge: bool = False
    parted: bool = False  # two free ends meet here


@dataclass(frozen=True)
class Arrow:
    """A force (up if `positive`) or a couple (counter-clockwise) on a free body."""

    at: Expr
    label: Expr
    positive: bool = True
    couple: bool = False


def _bar(canvas: Canvas, left: float, right: float) -> None:
    corners = ((left, HALF_DEPTH), (right, HALF_DEPTH), (right, -HALF_DEPTH), (left, -HALF_DEPTH))
    canvas.area(*corners, fill="beam", weight=0.6)


def _letter(
    canvas: Canvas, scene: Scene, places: Sequence[Expr], names: Mapping[Expr, str]
) -> None:
    for position in places:
        if position in names:
            at = scene.across(position)
            spots = ((at, HALF_DEPTH + 0.2), "n ne nw"), ((at - 2, 0), "w"), ((at + 2, 0), "e")
            canvas.label(letters(names[position]), *spots)


def conjugate_panel(
    scene: Scene, joints: Sequence[Joint], places: Sequence[Expr], names: Mapping[Expr, str]
) -> list[Shape]:
    canvas, left = Canvas(), 0.0
    for at in (scene.across(joint.node.at) for joint in joints if joint.parted):
        _bar(canvas, left, at - _GAP)
        left = at + _GAP
    _bar(canvas, left, scene.across(scene.layout.length))
    for joint in joints:
        at = scene.across(joint.node.at)
        if joint.support:
            own = Support(joint.support, joint.node.at, "")
            glyphs.support(canvas, own, (at, 0), outward(scene, joint.node))
        if joint.hinge:
            glyphs.hinge(canvas, (at, 0))
    _letter(canvas, scene, places, names)
    draw_chain(canvas, scene, places, None, -12.0 if any(j.support for j in joints) else -8.0)
    return canvas.finish()


def conjugate_body(
    scene: Scene,
    places: Sequence[Expr],
    arrows: Sequence[Arrow],
    names: Mapping[Expr, str],
    section: Expr | None = None,
) -> list[Shape]:
    """The part between the outermost of some places and a section at x, if there is one."""
    canvas = Canvas()
    reached = [scene.across(at) for at in (*places, *([] if section is None else [section]))]
    left, right = min(reached), max(reached)
    _bar(canvas, left, right)
    for arrow in arrows:
        at, label = scene.across(arrow.at), scene.set(arrow.label, inline=False)
        if arrow.couple:
            facing = 1 if at > (left + right) / 2 else -1
            glyphs.couple(canvas, (at + 1.5 * facing, 0), arrow.positive, facing, label, "curve")
        else:
            glyphs.force(canvas, (at, -HALF_DEPTH), (at, -8.5), arrow.positive, label, "curve")
    _letter(canvas, scene, places, names)
    draw_chain(canvas, scene, places, section, -18.0 if arrows else -8.0)
    return canvas.finish()
