"""The distributed loads as thin strips, and a formula integrated over them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sympy import Eq, Expr, S

from beamsym.algebra.written import Between, Over, put, times, worked_out
from beamsym.figures.scene import measured
from beamsym.figures.trial_loads import element_panel
from beamsym.methods.energy.integrals import Range, integrate
from beamsym.methods.energy.work import Entry
from beamsym.methods.superposition.load_integration.point_load import PointLoad
from beamsym.model.layout import Segment
from beamsym.model.loads import Distributed
from beamsym.notation.symbols import x
from beamsym.notation.units import INTENSITY
from beamsym.steps import naming
from beamsym.working.records import Name, Paragraph
from beamsym.working.sentences import inline, phrase
from beamsym.working.sheet import Sheet


@dataclass(frozen=True)
class Strip:
    """A stretch of one load, all on one side of the section."""

    load: Distributed
    start: Expr
    end: Expr
    on_left: bool


class Strips:
    def __init__(self, sheet: Sheet, point: PointLoad) -> None:
        self._sheet, self._layout, self._point = sheet, sheet.layout, point
        self._loads = [load for load in sheet.layout.loads if isinstance(load, Distributed)]
        self.whole = [Strip(load, load.start, load.end, False) for load in self._loads]

    def explain(self) -> None:
        sheet, layout, point = self._sheet, self._layout, self._point
        sheet.step("The load as point loads")
        named = len(self._loads) == 1 and self._loads[0].value in layout.load_symbols
        letter = "w" if sheet.label("w").name == "w" else "q"
        w, element = self._loads[0].value if named else sheet.label(letter), sheet.label("d xi")
        span = Eq(point.span, naming.position(layout, layout.length), evaluate=False)
        sheet.say(
            "A strip {} of the load, at a distance {} from {}, is a small downward point load "
            "{}. Its effect is given by the standard formula for a point load on this span, and "
            "the effects of all the strips add up to an integral. The formulas count reactions "
            "and deflections positive upward, couples and slopes counter-clockwise, and bending "
            "moments sagging.{}",
            *(element, point.place, Name(layout.nodes[0].name)),
            Eq(point.load, times(w, element), evaluate=False),
            "" if point.span == layout.length else phrase(" The span is {}.", span),
        )
        sheet.draw(element_panel(sheet.scene, self._loads, times(w, element), point.place))
        if not named:
            overlap = any(own.loads[1:] for own in layout.segments)
            heights = [self._described(load, w) for load in self._loads]
            sheet.say("Here {}{}.", heights, ", which add where they overlap" * overlap)

    def _described(self, load: Distributed, name: Expr) -> Paragraph:
        layout = self._layout
        varies = load.value.has(x)
        height = self._height(load) if varies else measured(layout, load.value, INTENSITY)
        start, end = (naming.position(layout, at) for at in (load.start, load.end))
        extent = Between(start, self._point.place, end)
        return phrase("{} for {}", Eq(name, height, evaluate=False), extent)

    def _height(self, load: Distributed) -> Expr:
        tidied = self._layout.tidy(load.value, self._layout.segment_at(load.start))
        return tidied.xreplace({x: self._point.place})

    def beside(self, segment: Segment, at: Expr) -> list[Strip]:
        """The loads, divided at a position in a segment."""
        rank, found = {node.at: node.index for node in self._layout.nodes}, []
        for load in self._loads:
            starts_left, ends_left = (rank[end] <= segment.index for end in (load.start, load.end))
            if starts_left and load.start != at:
                found.append(Strip(load, load.start, load.end if ends_left else at, True))
            if not ends_left and load.end != at:
                found.append(Strip(load, at if starts_left else load.start, load.end, False))
        return found

    def integrals(
        self,
        strips: Sequence[Strip],
        formulas: Mapping[bool, Expr],
        near: Segment,
        at: Expr = x,
        count: int = 1,
    ) -> list[Entry]:
        """`formulas` has the one for a load left of the section under True.

        `count` is 2 where each strip also stands for its mirror image.
        """
        layout, point, found = self._layout, self._point, []
        values = {point.span: layout.length, x: at}
        for strip in strips:
            formula = formulas[strip.on_left]
            if worked_out(formula) == 0:
                continue
            shown = put(formula, {k: layout.tidy(v) for k, v in values.items() if k != v})
            height = self._height(strip.load)
            lower, upper = layout.tidy(strip.start), layout.tidy(strip.end)
            over = Range(point.place, lower, upper, (strip.load.start, strip.load.end), near)
            above, below = formula.args if isinstance(formula, Over) else (formula, S.One)
            # A uniform load goes outside the integral from the start.
            inside, outside = (
                (height, S.One) if height.has(point.place) or formula == 1 else (S.One, height)
            )
            factors = (inside, above.xreplace(values))
            written = times(inside, shown) if formula != 1 else height
            multiple, divisor = count * outside, below.xreplace(values)
            share = integrate(written, factors, over, layout, multiple, divisor)
            found.append(Entry(inline(Between(lower, point.place, upper)), share))
        return found
