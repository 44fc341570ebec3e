"""The elastic curve once the end moments are known: each member is integrated from a support."""

from __future__ import annotations

from sympy import Expr, S

from beamsym.algebra.written import Label, Over, times
from beamsym.mechanics.members import Member, imposed
from beamsym.mechanics.series import Series, Term
from beamsym.methods.end_moments.frame import Frame
from beamsym.model.layout import Node, Segment
from beamsym.notation.quantities import MOVEMENTS
from beamsym.notation.symbols import x
from beamsym.steps import naming
from beamsym.steps.cells import read_alike
from beamsym.steps.derivation import Derivation
from beamsym.steps.formulas import Formula, show_curve
from beamsym.working.records import Name
from beamsym.working.sentences import phrase


class ElasticCurve:
    """A segment's curves are powers of the distance from its end nearer the member's support.

    That support is a span's left one. Starting afresh in every span keeps a reader's rounding
    from growing along the beam.
    """

    def __init__(self, derivation: Derivation, frame: Frame) -> None:
        self._derivation, self._frame = derivation, frame
        self._sheet, self._layout = frame.sheet, frame.layout
        self._curves: dict[Member, dict[Segment, dict[str, Series]]] = {}
        self._explained = False

    def _origin(self, segment: Segment) -> tuple[Node, int]:
        leftward = self._frame.member_of(segment).free == "left"
        return (segment.right, -1) if leftward else (segment.left, 1)

    def _curvature(self, segment: Segment) -> Series:
        node, way = self._origin(segment)
        moment = self._derivation.piece("moment", segment)
        return Series.about(moment / segment.ratio, node.at, way).changed(self._layout.tidy)

    def _integral(self, rate: Series, segment: Segment, start: Expr) -> Series:
        node, way = self._origin(segment)
        first = Series.of([Term(self._layout.tidy(start), node.at, 0, way)])
        return (first + rate.integral(segment, self._layout)).changed(self._layout.tidy)

    def _march(self, member: Member, starts: list[Expr]) -> dict[Segment, dict[str, Series]]:
        """EI times the curves of a member, from EI times the slope and deflection at its start."""
        found: dict[Segment, dict[str, Series]] = {}
        for segment in member.outward_segments:
            slope = self._integral(self._curvature(segment), segment, starts[0])
            deflection = self._integral(slope, segment, starts[1])
            found[segment] = {"slope": slope, "deflection": deflection}
            edge = segment.start if member.free == "left" else segment.end
            starts = [own.value.xreplace({x: edge}) for own in (slope, deflection)]
        return found

    def _held(self, node: Node, curve: str) -> Expr | None:
        movement = imposed(node, curve)
        return None if movement is None else self._layout.rigidity_value * movement

    def _of(self, member: Member) -> dict[Segment, dict[str, Series]]:
        if member not in self._curves:
            root = member.held_ends[0].node
            slope, level = (self._held(root, curve) for curve in MOVEMENTS)
            slope = self._turn(member, root) if slope is None else slope
            self._curves[member] = self._march(member, [slope, level])
        return self._curves[member]

    def _turn(self, member: Member, root: Node) -> Expr:
        """EI times the slope at a support that lets the beam turn."""
        if member.free:
            index = root.index if member.free == "left" else root.index - 1
            slope = self.piece("slope", self._layout.segments[index])
            return slope.xreplace({x: root.at}) * self._layout.rigidity
        level = self._march(member, [S.Zero, self._held(root, "deflection")])
        reached = level[member.segments[-1]]["deflection"].value.xreplace({x: member.right.at})
        return (self._held(member.right, "deflection") - reached) / member.length

    def piece(self, curve: str, segment: Segment) -> Expr:
        """The slope or deflection in x, with nothing written."""
        own = self._of(self._frame.member_of(segment))[segment][curve]
        return own.value / self._layout.rigidity

    def write(self, curve: str, segment: Segment) -> Formula:
        """The constant of integration is the value that the working has found at the origin."""
        derivation, sheet, rigidity = self._derivation, self._sheet, self._layout.rigidity
        node = self._origin(segment)[0]
        rate = None if curve == "slope" else derivation.formula("slope", segment)
        start = None if imposed(node, curve) == 0 else derivation.value(curve, node.at)
        rate = rate or self._write_curvature(segment, derivation.formula("moment", segment))
        sheet.say(
            "Integrating {} from {}, {}, gives the {}{}:",
            *(rate.equation, Name(node.name)),
            phrase("with {} as the constant", rigidity * start.label)
            if start
            else f"where the {curve} is zero",
            curve,
            phrase(" in {}", Name(segment.name)) if self._layout.segments[1:] else "",
        )
        series = self._integral(rate.series, segment, rigidity * start.value if start else S.Zero)
        line = show_curve(derivation.sheet, curve, segment, series.written(), scale=rigidity)
        return Formula(line, series, rigidity)

    def _write_curvature(self, segment: Segment, moment: Formula) -> Formula:
        sheet, rigidity, series = self._sheet, self._layout.rigidity, self._curvature(segment)
        if not self._explained:
            self._explained = True
            sheet.say(
                "The curvature is {}, with the deflection {} positive upward.",
                *(Over(Label("M"), rigidity), Label("v")),
            )
        if segment.ratio == 1 and read_alike(sheet, series.written(), moment.series.written()):
            return Formula(moment.equation, series, rigidity)
        node, way = self._origin(segment)
        sheet.say(
            "In powers of {}, {}{} gives",
            way * (x - node.at),
            moment.equation,
            phrase(" with the rigidity {}", segment.ratio * rigidity) if segment.ratio != 1 else "",
        )
        label = sheet.label("v''", naming.curve_meaning("curvature", segment))
        stretch = (segment.start, segment.end)
        line = sheet.show(times(rigidity, label), series.written(), stretch=stretch)
        return Formula(line, series, rigidity)
