"""The conjugate beam, and free bodies of parts of it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sympy import Expr

from beamsym.figures import glyphs
from beamsym.figures.areas import draw_chain
from beamsym.figures.beam import outward
from beamsym.figures.canvas import Canvas
from beamsym.figures.glyphs import HALF_DEPTH, Arrow
from beamsym.figures.scene import Scene
from beamsym.figures.shapes import Shape, half_size
from beamsym.model.layout import Node
from beamsym.model.parts import SupportKind
from beamsym.printing.atoms import letters

_GAP = 0.9
_STUB = 5.0  # how far the body runs on, where it is cut just beyond a support


@dataclass(frozen=True)
class Joint:
    """What the conjugate beam has at a node."""

    node: Node
    support: SupportKind | None
    hinge: bool = False
    parted: bool = False  # two free ends meet here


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
    scene: Scene,
    joints: Sequence[Joint],
    places: Sequence[Expr],
    names: Mapping[Expr, str],
    reactions: Sequence[Arrow],
) -> list[Shape]:
    canvas, left = Canvas(), 0.0
    for at in (scene.across(joint.node.at) for joint in joints if joint.parted):
        _bar(canvas, left, at - _GAP)
        left = at + _GAP
    _bar(canvas, left, scene.across(scene.layout.length))
    for joint in joints:
        at = scene.across(joint.node.at)
        if joint.support:
            glyphs.support(canvas, joint.support, (at, 0), outward(scene, joint.node))
        if joint.hinge:
            glyphs.hinge(canvas, (at, 0))
    for arrow in reactions:
        at, label = scene.across(arrow.at), scene.set(arrow.label, inline=False)
        glyphs.force(canvas, (at, -6.8), (at, -13.0), arrow.positive, label, "curve")
    _letter(canvas, scene, places, names)
    level = -22.0 if reactions else -12.0 if any(joint.support for joint in joints) else -8.0
    draw_chain(canvas, scene, places, None, level)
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
    held = {arrow.at for arrow in arrows if not arrow.internal}

    def facing(arrow: Arrow) -> int:
        return 1 if scene.across(arrow.at) > (left + right) / 2 else -1

    def across(arrow: Arrow) -> float:
        return scene.across(arrow.at) + _STUB * facing(arrow) * (
            arrow.internal and arrow.at in held
        )

    _bar(canvas, min([left, *map(across, arrows)]), max([right, *map(across, arrows)]))
    level = -8.0
    for arrow in arrows:
        at, label = across(arrow), scene.set(arrow.label, inline=False)
        if arrow.is_couple:
            centre = (at + 1.5 * facing(arrow), 0)
            glyphs.couple(canvas, centre, arrow.positive, facing(arrow), label, "curve")
        else:
            glyphs.force(canvas, (at, -HALF_DEPTH), (at, -8.5), arrow.positive, label, "curve")
            level = min(level, -13.5 - 2 * half_size(label)[1])
    _letter(canvas, scene, places, names)
    draw_chain(canvas, scene, places, section, level)
    return canvas.finish()
