"""The spans of a beam taken apart, and the signs of a member's end moments and rotations."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from sympy import Expr

from beamsym.algebra.written import Label
from beamsym.figures import glyphs
from beamsym.figures.beam import draw_bar, draw_dimensions, name_points
from beamsym.figures.canvas import Canvas, arc
from beamsym.figures.glyphs import HALF_DEPTH
from beamsym.figures.loads import draw_loads
from beamsym.figures.scene import Scene
from beamsym.figures.shapes import Shape
from beamsym.model.layout import Node
from beamsym.model.parts import Distributed, Load

_WIDTH_ALONE = 75.0
# The room that the arrows and names on two facing ends need.
_LEAST_GAP = 24.0


@dataclass(frozen=True)
class EndActions:
    """`turning` is 1 for a clockwise moment, -1 for the opposite and 0 for none."""

    node: Node
    moment: Expr
    turning: int
    shear: Expr | None = None


@dataclass(frozen=True)
class Body:
    left: Node
    right: Node
    loads: Sequence[Load]
    ends: Sequence[EndActions]


def free_bodies(scene: Scene, bodies: Sequence[Body]) -> list[list[Shape]]:
    """Panels of members with their end moments and shears."""
    return _panels(scene, bodies, locked=False)


def locked_spans(scene: Scene, bodies: Sequence[Body]) -> list[list[Shape]]:
    """Panels of members built in at both ends."""
    return _panels(scene, bodies, locked=True)


def _panels(scene: Scene, bodies: Sequence[Body], locked: bool) -> list[list[Shape]]:
    """Each member keeps its place along the beam, in the first row that has room for it."""
    extent = scene.number(bodies[-1].right.at - bodies[0].left.at)
    wanted = scene.across(scene.layout.length) if bodies[1:] else _WIDTH_ALONE
    scene = replace(scene, scale=wanted / extent)
    rows: list[tuple[Canvas, float]] = []
    for body in bodies:
        left, right = scene.across(body.left.at), scene.across(body.right.at)
        k = next((k for k, (_, end) in enumerate(rows) if left - end >= _LEAST_GAP), len(rows))
        canvas = rows[k][0] if rows[k:] else Canvas()
        rows[k : k + 1] = [(canvas, right)]
        _draw_body(canvas, scene, body, locked)
    return [canvas.finish() for canvas, _ in rows]


def _draw_body(canvas: Canvas, scene: Scene, body: Body, locked: bool) -> None:
    window = (scene.across(body.left.at), scene.across(body.right.at))
    draw_bar(canvas, scene, window)
    draw_loads(canvas, scene, body.loads, window)
    for end in body.ends:
        at, outward = scene.across(end.node.at), -1 if end.node is body.left else 1
        if locked:
            glyphs.wall(canvas, at, 0, outward, 3.2)
        if end.turning:
            centre = (at + outward * (1.5 if locked else 0.6), 0)
            glyphs.couple(canvas, centre, end.turning < 0, outward, scene.set(end.moment), "curve")
        if end.shear is not None:
            label = scene.set(end.shear)
            glyphs.force(canvas, (at, -HALF_DEPTH), (at, -9.5), True, label, "curve")
    name_points(canvas, scene, window)
    edges = {body.left.at, body.right.at}
    for load in body.loads:
        edges |= {load.start, load.end} if isinstance(load, Distributed) else {load.at}
    places = [node.at for node in scene.layout.nodes if node.at in edges]
    draw_dimensions(canvas, scene, places, -11.0 if locked else -18.5)


def member_signs(scene: Scene, near: str, far: str, sways: bool) -> list[Shape]:
    """A bent member with everything drawn positive: end moments, rotations and chord."""
    canvas, length = Canvas(), 78.0
    drop, turn = 9.0 * sways, 0.42

    def height(share: float) -> float:
        lean = length * turn * share * (1 - share) * (1 - 2 * share)
        return -lean - drop * share**2 * (3 - 2 * share)

    canvas.line(*((length * k / 40, height(k / 40)) for k in range(41)), weight=1.3)
    canvas.line((0, 0), (length, 0), colour="grey", weight=0.4, dashed=True)
    for name, other, outward, at in ((near, far, -1, (0.0, 0.0)), (far, near, 1, (length, -drop))):
        glyphs.couple(canvas, at, False, outward, scene.set(Label(f"M_{name}{other}")), "curve")
        angle = 90 + 90 * outward - math.degrees(math.atan(turn))
        tangent = arc(at, 22, angle, angle, 1)[0]
        canvas.line(at, tangent, weight=0.35)
        canvas.line(at, (at[0] - 22 * outward, at[1]), colour="grey", weight=0.3)
        sweep = arc(at, 18, 90 + 90 * outward, angle, 8)
        canvas.arrow(*sweep, weight=0.35, head=1.4)
        sides = "e s" if outward < 0 else "w n"
        rotation = scene.set(Label(f"phi_{name}"))
        canvas.label(rotation, (sweep[6], sides[0]), (tangent, sides[2]))
        canvas.circle(at, 0.6, fill="ink")
        canvas.label(scene.set(Label(name)), (at, "s n" if outward > 0 else "n s"))
    if sways:
        canvas.line((0, 0), (length, -drop), colour="grey", weight=0.4)
        sweep = arc((0, 0), 0.58 * length, 0, -math.degrees(math.atan(drop / length)), 6)
        canvas.arrow(*sweep, weight=0.35, head=1.4)
        canvas.label(scene.set(Label("psi")), (sweep[2], "e w"), (sweep[0], "n"))
    return canvas.finish()
