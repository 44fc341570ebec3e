"""The beam as set, and free bodies of all or part of it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

from sympy import Expr, S

from beamsym.algebra.written import Label, Measured
from beamsym.figures import glyphs
from beamsym.figures.beam_canvas import BeamCanvas, beneath, named_value
from beamsym.figures.canvas import arc
from beamsym.figures.glyphs import HALF_DEPTH, Arrow
from beamsym.figures.scene import Scene, measured
from beamsym.figures.shapes import Shape
from beamsym.model.layout import Node, Segment
from beamsym.model.loads import Load
from beamsym.model.parts import Support
from beamsym.notation.symbols import x
from beamsym.notation.units import FORCE, INTENSITY, MOMENT, NUMBER
from beamsym.printing.atoms import letters


@dataclass(frozen=True)
class Reactions:
    """What to write on each support's arrows: a name, or a value once it is known."""

    forces: Mapping[Node, Expr]
    couples: Mapping[Node, Expr]


def beam_panel(scene: Scene, dimensions: bool = True) -> list[Shape]:
    canvas, layout = BeamCanvas(scene), scene.layout
    canvas.bar(layout.supported)
    canvas.loads(layout.loads)
    canvas.names()
    for support in layout.supports:
        _note_support(canvas, scene, support)
    _note_stiffness(canvas, scene)
    if dimensions:
        is_plain = all(support.is_rigid for support in layout.supports)
        canvas.dimensions(layout.names, -13.5 if is_plain else -19.5)
    return canvas.finish()


def _note_support(canvas: BeamCanvas, scene: Scene, support: Support) -> None:
    """Write a support's springs and movements beneath it."""
    layout, at = scene.layout, scene.across(support.at)
    level = -glyphs.SUPPORT_DEPTH + (2.5 if support.k is None else 0)
    for name, value, dimension in (
        ("k", support.k, INTENSITY),
        ("k_theta", support.k_rot, MOMENT),
        ("theta", support.rotation, NUMBER),
    ):
        if value is not None and value != 0:
            note = value if value.free_symbols else named_value(layout, name, value, dimension)
            canvas.label(scene.set(note), ((at, level), "s se sw"))
    if support.settlement != 0:
        sense = scene.sign(support.settlement)
        size, unit = sense * support.settlement, layout.units.answer_unit("deflection")
        size = Measured(size / layout.units.measure(unit), unit) if size.is_number else size
        side, out = (-1, "w") if support.at == layout.length else (1, "e")
        ends = [(at + 5.2 * side, -5.0), (at + 5.2 * side, -10.0)]
        canvas.arrow(*ends[::sense], colour="load")
        canvas.label(scene.set(size), ((at + 5.6 * side, -7.5), out), colour="load")


def _note_stiffness(canvas: BeamCanvas, scene: Scene) -> None:
    runs = scene.layout.stiffness_runs
    for run in runs if len(runs) > 1 else ():
        if not run[0].ratio.has(x):
            spots = beneath(*scene.between(run[0].start, run[-1].end), -HALF_DEPTH)
            canvas.label(scene.set(run[0].ratio * scene.layout.rigidity), *spots, colour="grey")


def _draw_reactions(canvas: BeamCanvas, reactions: Reactions, nodes: Sequence[Node]) -> None:
    scene, layout = canvas.scene, canvas.scene.layout
    for node, is_couple in product(nodes, (False, True)):
        value, sense = (reactions.couples if is_couple else reactions.forces).get(node, S.Zero), 1
        if value == 0:
            continue
        if not value.has(Label):
            sense = layout.facts.sign(value) or 1
            value = measured(layout, layout.tidy(sense * value), MOMENT if is_couple else FORCE)
        arrow = Arrow(node.at, value, sense > 0, is_couple)
        canvas.reaction(arrow, scene.across(node.at), canvas.outward(node) or -1)


def free_body(
    scene: Scene, reactions: Reactions, loads: Sequence[Load] | None = None
) -> list[Shape]:
    """The whole beam, with reactions in place of its supports."""
    canvas, layout = BeamCanvas(scene), scene.layout
    canvas.bar()
    _draw_reactions(canvas, reactions, layout.nodes)
    canvas.loads(_statical(layout.loads) if loads is None else loads)
    return canvas.annotated(layout.nodes, -19.5)


def _statical(loads: Sequence[Load]) -> list[Load]:
    """Those that bear on equilibrium, as a heating does not."""
    return [load for load in loads if load.dimension.force]


def cut_body(scene: Scene, segment: Segment, reactions: Reactions, from_right: bool) -> list[Shape]:
    """The part to one side of a cut in a segment, with V and M drawn positive."""
    layout = scene.layout
    start, end, whole = (scene.number(at) for at in (segment.start, segment.end, layout.length))
    cut = start + (end - start) * (0.3 if from_right else 0.7)
    kept = whole - cut if from_right else cut
    stub = 0.7 * (end - start)
    scene = replace(scene, scale=min(max(0.8 * scene.scale, 45 / kept, 14 / stub), 118 / kept))
    at = cut * scene.scale
    canvas = BeamCanvas(scene, (at, whole * scene.scale) if from_right else (0.0, at))
    nodes = layout.nodes[segment.index + 1 :] if from_right else layout.nodes[: segment.index + 1]
    canvas.bar()
    _draw_reactions(canvas, reactions, nodes)
    canvas.loads([*_statical(layout.spread_loads), *(p for node in nodes for p in node.loads)])
    side, out, sweep = (-1, "w", (235, 120)) if from_right else (1, "e", (-55, 60))
    shear = [(at + 1.8 * side, 3.6), (at + 1.8 * side, -4.4)]
    canvas.arrow(*shear[::side], weight=0.8, head=2.0)
    canvas.label(letters("V"), (shear[1], "s"))
    canvas.arrow(*arc((at + 1.5 * side, 0), 4.6, *sweep), weight=0.8, head=2.0)
    canvas.label(letters("M"), ((at + 6.2 * side, 0), out))
    canvas.names()
    level = -18.5 if any(node.support for node in nodes) else -13.0
    canvas.dimensions((node.at for node in nodes), level)
    edge = (segment.right if from_right else segment.left).at
    near, far = sorted((at, scene.across(edge)))
    glyphs.dimension(canvas, near, far, level, scene.set(edge - x if from_right else x - edge))
    return canvas.finish()
