"""The spans of a beam taken apart, and the signs of a member's end moments and rotations."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from beamsym.algebra.written import Label
from beamsym.figures import glyphs
from beamsym.figures.beam_canvas import BeamCanvas, key_nodes
from beamsym.figures.canvas import Canvas, arc
from beamsym.figures.glyphs import Arrow
from beamsym.figures.scene import Scene
from beamsym.figures.shapes import Shape, bounds_of, moved
from beamsym.model.layout import Node
from beamsym.model.loads import Load

# Millimetres: the longest of one, two or more members, and what each needs for its labels.
_LONGEST = {1: 75.0, 2: 46.0}
_LONGEST_OF_MANY = 26.0
_ROOM_FOR_ENDS, _ROOM_FOR_SEGMENT, _WIDEST = 12.0, 11.0, 112.0
_ROW, _GAP = 156.0, 5.0


@dataclass(frozen=True)
class Body:
    left: Node
    right: Node
    loads: Sequence[Load]
    actions: Sequence[Arrow]  # at its ends


def member_rows(scene: Scene, bodies: Sequence[Body], locked: bool = False) -> list[list[Shape]]:
    """Members side by side with their end moments and shears, or built in if they are `locked`.

    A short or crowded one is drawn to a larger scale.
    """
    lengths = [scene.number(body.right.at - body.left.at) for body in bodies]
    scale = _LONGEST.get(len(bodies), _LONGEST_OF_MANY) / max(lengths)
    rows: list[list[Shape]] = []
    used = _ROW
    for body, length in zip(bodies, lengths, strict=True):
        least = _ROOM_FOR_ENDS + _ROOM_FOR_SEGMENT * (body.right.index - body.left.index)
        width = min(max(scale * length, least), _WIDEST)
        shapes = _body(replace(scene, scale=width / length), body, locked)
        left, _, right, _ = bounds_of(shapes)
        if used + right - left > _ROW:
            rows.append([])
            used = 0.0
        rows[-1] += [moved(shape, used - left, 0) for shape in shapes]
        used += right - left + _GAP
    return rows


def _body(scene: Scene, body: Body, locked: bool) -> list[Shape]:
    canvas = BeamCanvas(scene, scene.between(body.left.at, body.right.at))
    canvas.bar()
    canvas.loads(body.loads)
    for arrow in body.actions:
        at, outward = scene.across(arrow.at), -1 if arrow.at == body.left.at else 1
        if locked:
            glyphs.wall(canvas, at, 0, outward, 3.2)
        clear = (1.5 if locked else 0.6) if arrow.is_couple else 0.0
        canvas.reaction(arrow, at + outward * clear, outward)
    marked = key_nodes(scene.layout, (body.left, body.right), body.loads)
    return canvas.annotated(marked, -11.0 if locked else -18.5)


def member_signs(scene: Scene, near: str, far: str, sways: bool) -> list[Shape]:
    """A bent member with everything drawn positive: end moments, rotations and chord."""
    canvas, length = Canvas(), 78.0
    drop, turn = 9.0 * sways, 0.55

    def height(share: float) -> float:
        lean = length * turn * share * (1 - share) * (1 - 2 * share)
        return -lean - drop * share**2 * (3 - 2 * share)

    canvas.line(*((length * k / 40, height(k / 40)) for k in range(41)), weight=1.3)
    canvas.line((0, 0), (length + 22 * sways, 0), colour="grey", weight=0.4, dashed=True)
    for name, other, outward, at in ((near, far, -1, (0.0, 0.0)), (far, near, 1, (length, -drop))):
        glyphs.couple(canvas, at, False, outward, scene.set(Label(f"M_{name}{other}")), "curve")
        angle = 90 + 90 * outward - math.degrees(math.atan(turn))
        tangent = arc(at, 23, angle, angle, 1)[0]
        canvas.line(at, tangent, weight=0.35)
        canvas.line(at, (at[0] - 23 * outward, at[1]), colour="grey", weight=0.3)
        sweep = arc(at, 20, 90 + 90 * outward, angle, 8)
        canvas.arrow(*sweep, weight=0.35, head=1.4)
        rotation = scene.set(Label(f"phi_{name}"))
        canvas.label(rotation, (tangent, "se" if outward < 0 else "nw"))
        canvas.circle(at, 0.6, fill="ink")
        canvas.label(scene.set(Label(name)), (at, "s n" if outward > 0 else "n s"))
    if sways:
        # The chord runs on past the far end, where its angle has room.
        angle = -math.degrees(math.atan(drop / length))
        sweep = arc((0, 0), length + 20, 0, angle, 6)
        canvas.line((0, 0), arc((0, 0), length + 23, angle, angle, 1)[0], colour="grey", weight=0.4)
        canvas.arrow(*sweep, weight=0.35, head=1.4)
        canvas.label(scene.set(Label("psi")), (sweep[3], "e"))
    return canvas.finish()
