"""What every drawing of a beam is made of: its bar, supports, reactions, names and dimensions."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise

from sympy import Expr

from beamsym.figures import glyphs
from beamsym.figures.canvas import Canvas
from beamsym.figures.glyphs import HALF_DEPTH, Arrow
from beamsym.figures.loads import draw_loads
from beamsym.figures.scene import Scene
from beamsym.figures.shapes import XY, Shape
from beamsym.model.layout import Layout, Node
from beamsym.model.loads import Load
from beamsym.notation.symbols import x
from beamsym.notation.units import LENGTH
from beamsym.printing.atoms import letters


class BeamCanvas(Canvas):
    """A canvas for the whole beam, or for the part of it within a `window` on the page."""

    def __init__(self, scene: Scene, window: XY | None = None) -> None:
        super().__init__()
        self.scene, self._layout = scene, scene.layout
        self.window = window or (0.0, scene.across(scene.layout.length))

    def bar(self, supported: Iterable[Node] = ()) -> None:
        """The beam itself, drawn deeper where it is stiffer, on any of its supports."""
        scene, (left, right) = self.scene, self.window
        traces = [
            scene.trace(s.ratio, *scene.between(s.start, s.end)) for s in self._layout.segments
        ]
        stiffest = max(ratio for trace in traces for _, ratio in trace)
        edge = [
            (min(max(at, left), right), HALF_DEPTH * max(0.3, (abs(ratio) / stiffest) ** 0.6))
            for trace in traces
            if trace[0][0] < right and trace[-1][0] > left
            for at, ratio in trace
        ]
        self.area(*edge, *((at, -half) for at, half in reversed(edge)), fill="beam", weight=0.6)
        for node in self._layout.nodes:
            if node.has_release and left < (at := scene.across(node.at)) < right:
                (glyphs.hinge if node.hinge else glyphs.sliding_hinge)(self, at)
        for node in supported:
            self.support(node)

    def outward(self, node: Node) -> int:
        return {0: -1, len(self._layout.segments): 1}.get(node.index, 0)

    def support(self, node: Node, level: float = 0.0, half_depth: float = HALF_DEPTH) -> None:
        if node.support:
            at = self.scene.across(node.at), level
            glyphs.sprung_support(self, node.support, at, self.outward(node), half_depth)

    def loads(self, loads: Sequence[Load]) -> None:
        draw_loads(self, self.scene, loads, self.window)

    def reaction(self, arrow: Arrow, at: float, facing: int, depth: float = 9.5) -> None:
        """A force from `depth` beneath the beam, or a couple that bulges towards `facing`."""
        label = self.scene.set(arrow.label)
        if arrow.is_couple:
            glyphs.couple(self, (at, 0), arrow.positive, facing, label, "curve")
        else:
            glyphs.force(self, (at, -HALF_DEPTH), (at, -depth), arrow.positive, label, "curve")

    def names(self) -> None:
        left, right = self.window
        for position, name in self._layout.names.items():
            at = self.scene.across(position)
            if not left - 1e-6 <= at <= right + 1e-6:
                continue
            spots = [
                ((at, -HALF_DEPTH), "s se sw"),
                ((at + 1.9, -HALF_DEPTH), "se"),
                ((at - 1.9, -HALF_DEPTH), "sw"),
                ((at, HALF_DEPTH), "ne nw"),
            ]
            if side := -1 if abs(at - left) < 1e-6 else 1 if abs(at - right) < 1e-6 else 0:
                spots = beyond_end(at, side, (0.4, 1.8, 3.4)) + spots
            if self._layout.node_at(position) is None:
                self.line((at, -HALF_DEPTH), (at, HALF_DEPTH), weight=0.4)
            self.label(letters(name), *spots)

    def dimensions(self, positions: Iterable[Expr], level: float) -> None:
        for start, end in pairwise(positions):
            label = self.scene.state(self._layout.tidy(end - start), LENGTH)
            glyphs.dimension(self, *self.scene.between(start, end), level, label)

    def chain(self, places: Sequence[Expr], section: Expr | None, level: float) -> None:
        """Dimensions that are worked out, and so rounded; one may end at a section at x."""
        scene = self.scene
        stops = [(scene.across(at), at) for at in places]
        if section is not None:
            stops = sorted([*stops, (scene.across(section), x)], key=lambda stop: stop[0])
        for (left, start), (right, end) in pairwise(stops):
            gap = end - start
            label = scene.set(gap) if gap.has(x) else scene.set(self._layout.tidy(gap), LENGTH)
            glyphs.dimension(self, left, right, level, label)

    def annotated(self, dimensioned: Iterable[Node], level: float) -> list[Shape]:
        """The finished drawing, with its points named and dimensions between these nodes."""
        self.names()
        self.dimensions((node.at for node in dimensioned), level)
        return self.finish()


def beyond_end(at: float, outward: int, gaps: Iterable[float]) -> list[tuple[XY, str]]:
    """Spots for a label in line with the beam."""
    return [((at + outward * gap, 0), "e" if outward > 0 else "w") for gap in gaps]


def key_nodes(layout: Layout, ends: Sequence[Node], loads: Sequence[Load]) -> list[Node]:
    """A member's ends, and the nodes where its loads start, end or act."""
    edges = {at for load in loads for at in load.edges}
    return [node for node in layout.nodes if node in ends or node.at in edges]
