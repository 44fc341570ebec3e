"""Drawing the loads on a beam, or on part of one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from sympy import Eq, Expr, Mul, expand

from beamsym.algebra.calculus import value_at
from beamsym.algebra.written import Label
from beamsym.figures import glyphs
from beamsym.figures.canvas import Canvas
from beamsym.figures.glyphs import HALF_DEPTH
from beamsym.figures.scene import Scene, measured
from beamsym.figures.shapes import XY
from beamsym.model.loads import Couple, Distributed, Force, Load, Temperature
from beamsym.notation.quantities import Side
from beamsym.notation.symbols import x
from beamsym.notation.units import FORCE, INTENSITY, MOMENT, TEMPERATURE

_TALLEST, _LOWEST = 8.0, 3.5


@dataclass(frozen=True)
class _Band:
    left: float
    right: float
    top: float


def draw_loads(canvas: Canvas, scene: Scene, loads: Sequence[Load], window: XY) -> None:
    """The loads, cut off at the ends of a window on the page."""
    spread = [load for load in loads if isinstance(load, Distributed)]
    traces = [scene.trace(s.value, scene.across(s.start), scene.across(s.end)) for s in spread]
    peaks = [max(abs(height) for _, height in trace) for trace in traces]
    bands: list[_Band] = []
    for own, peak in zip(spread, peaks, strict=True):
        height = max(_LOWEST, (_TALLEST - 2 * (not own.value.has(x))) * peak / (max(peaks) or 1))
        _distributed(canvas, scene, own, height / (peak or 1), window, bands)
    arrows: list[float] = []
    for load in loads:
        if isinstance(load, Force):
            at = scene.across(load.at) + beside_release(scene, load.at, load.side)
            below = [band.top for band in bands if band.left - 1 <= at <= band.right + 1]
            top = max([HALF_DEPTH + 10, *(level + 5 for level in below)])
            sense = scene.sign(load.value) or 1
            again = sum(abs(other - at) < 0.01 for other in arrows)
            near = top + 5.5 + 13.5 * (again - 1) if again else HALF_DEPTH
            label = scene.state(sense * load.value, FORCE)
            far = near + 8 if again else top
            glyphs.force(canvas, (at, near), (at, far), sense > 0, label, "load")
            arrows.append(at)
        elif isinstance(load, Couple):
            at, sense = (
                scene.across(load.at) + beside_release(scene, load.at, load.side),
                scene.sign(load.value) or 1,
            )
            facing = -1 if at < window[0] + 1 or load.side == "left" else 1
            label = scene.state(sense * load.value, MOMENT)
            glyphs.couple(canvas, (at, 0), sense > 0, facing, label, "load")
        elif isinstance(load, Temperature):
            _temperature(canvas, scene, load, window)


def beside_release(scene: Scene, at: Expr, side: Side | None) -> float:
    """How far a load is drawn off its place, to show which side of a release it acts on."""
    node = scene.layout.node_at(at)
    return {"left": -2.0, "right": 2.0, None: 0.0}[side] if node and node.has_release else 0.0


def _distributed(
    canvas: Canvas, scene: Scene, load: Distributed, size: float, window: XY, bands: list[_Band]
) -> None:
    start, end = scene.across(load.start), scene.across(load.end)
    left, right = max(start, window[0]), min(end, window[1])
    if right - left < 1e-6:
        return
    under = [band.top for band in bands if band.left < right - 1e-6 and left + 1e-6 < band.right]
    base = max(under) + 5.2 if under else HALF_DEPTH
    trace = scene.trace(load.value, left, right, steps=60)
    places, heights = [at for at, _ in trace], [height * size for _, height in trace]
    outline = [(at, base + abs(height)) for at, height in zip(places, heights, strict=True)]
    if not load.value.has(x):
        outline = [outline[0], outline[-1]]
    foot = base + 0.1  # clear of the beam's outline
    canvas.area((left, foot), *outline, (right, foot), fill="loadfill", colour=None)
    canvas.line(*outline, colour="load")
    if under:
        canvas.line((left, base), (right, base), colour="load", weight=0.3)
    count = next(
        n for n in (30, 20, 15, 12, 10, 6, 5, 4, 3, 2, 1) if (right - left) / n > 3.6 or n == 1
    )
    for at, height in list(zip(places, heights, strict=True))[:: 60 // count]:
        if abs(height) > 1.8:
            ends = [(at, base + abs(height)), (at, base)]
            canvas.arrow(*(ends if height > 0 else ends[::-1]), colour="load", weight=0.4, head=1.4)
    bands.append(_Band(left, right, max(y for _, y in outline)))
    tops = [(at, base + abs(height)) for at, height in zip(places, heights, strict=True)]
    sense = 1 if max(heights, key=abs) > 0 else -1
    straight = load.value.is_polynomial(x) and not load.value.diff(x).has(x)
    if not load.value.has(x) or not straight or right - left < end - start - 1e-6:
        spots = sorted(
            tops[10:51:5], key=lambda top: (-round(top[1], 1), abs(2 * top[0] - left - right))
        )
        formula = scene.layout.tidy(sense * load.value, scene.layout.segment_at(load.start))
        if straight and load.start != 0 and expand(value_at(load.value, load.start)) == 0:
            rate = scene.layout.tidy(sense * load.value.diff(x))
            formula = Mul(rate, x - load.start, evaluate=False) if rate != 1 else formula
        canvas.label(
            scene.state(formula, INTENSITY), *((spot, "n") for spot in spots), colour="load"
        )
        return
    for at, top, sides in ((load.start, tops[0], "n ne nw"), (load.end, tops[-1], "n nw ne")):
        value = scene.layout.tidy(value_at(load.value, at))
        if value != 0:
            canvas.label(
                scene.state(value * (scene.sign(value) or 1), INTENSITY),
                (top, sides),
                colour="load",
            )


def _temperature(canvas: Canvas, scene: Scene, load: Temperature, window: XY) -> None:
    left, right = max(scene.across(load.start), window[0]), min(scene.across(load.end), window[1])
    level = -HALF_DEPTH - 0.8
    canvas.line((left, level), (right, level), colour="load", weight=1.0, dashed=True)
    difference = measured(scene.layout, load.difference, TEMPERATURE)
    named = (
        difference
        if load.difference.free_symbols
        else Eq(Label("Delta T"), difference, evaluate=False)
    )
    spots = (((left + (right - left) * share, level), "s") for share in (0.5, 0.3, 0.7))
    canvas.label(scene.set(named), *spots, colour="load")
