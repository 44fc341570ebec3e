"""The M/EI diagram as shapes: whole where it is straight-lined, and by parts elsewhere."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import pairwise

from sympy import Expr, S, expand

from beamsym.algebra.numeric import evaluate
from beamsym.methods.area.parts import Parts
from beamsym.methods.area.redundants import RedundantStatics
from beamsym.methods.area.spandrels import Spandrel, labour
from beamsym.methods.area.strips import Strip
from beamsym.methods.area.whole import under_line
from beamsym.model.layout import Segment
from beamsym.notation.symbols import x


@dataclass(frozen=True)
class Bay:
    """A stretch with no support, hinge or change of rigidity inside it."""

    start: Expr
    end: Expr
    way: int  # +1 if drawn by parts with its right end held, -1 with its left, 0 if drawn whole
    simple: bool = False  # whether it is drawn as a simple span and the moments on its ends

    @property
    def root(self) -> Expr:
        return self.end if self.way > 0 else self.start


class Diagram:
    """It reaches from 0 to `end`: the whole beam, or the half that symmetry leaves."""

    def __init__(self, statics: RedundantStatics, halved: bool) -> None:
        self.layout, self.halved = statics.layout, halved
        self.end = expand(self.layout.length / 2) if halved else self.layout.length
        self.ordinates, self._by_spans = statics.ordinates, statics.by_spans
        self._unknowns = statics.unknowns
        self._parts = Parts(statics, statics.ordinates)
        self._shapes: dict[tuple[Expr, Expr], list[Spandrel]] = {}

    def order(self, at: Expr) -> Decimal:
        return evaluate(at, self.layout.sample)

    def way(self, start: Expr, end: Expr) -> int:
        """+1 if `end` is to the right of `start`, -1 if to its left, and 0 if they are one."""
        if expand(end - start) == 0:
            return 0
        return 1 if self.order(end) > self.order(start) else -1

    def distance(self, first: Expr, second: Expr) -> Expr:
        return self.layout.tidy(expand(self.way(first, second) * (second - first)))

    def mirror(self, at: Expr) -> Expr:
        return expand(self.layout.length - at)

    def is_mirrored(self, at: Expr) -> bool:
        return self.way(self.end, at) > 0

    def segments(self, start: Expr, end: Expr) -> Sequence[Segment]:
        first, last = self.layout.segment_at(start, "right"), self.layout.segment_at(end, "left")
        return self.layout.segments[first.index : last.index + 1]

    @cached_property
    def bays(self) -> list[Bay]:
        breaks = [
            after.start
            for before, after in pairwise(self.layout.segments)
            if after.left.support or after.left.hinge or before.ratio != after.ratio
        ]
        ends = [S.Zero, *(at for at in breaks if self.way(at, self.end) > 0), self.end]
        return [self._bay(start, end) for start, end in pairwise(ends)]

    def _bay(self, start: Expr, end: Expr) -> Bay:
        first, *_, last = [node.at for node in self.layout.supported] * 2
        if not self._by_spans or self.way(end, first) >= 0 or self.way(last, start) >= 0:
            return Bay(start, end, self._best_way(start, end))
        options = [Bay(start, end, way, True) for way in ((1, -1) if self.is_held(end) else (1,))]
        return min(options, key=lambda bay: len(self._simple_span(bay)))

    def is_held(self, at: Expr) -> bool:
        return any(node.at == at for node in self.layout.supported)

    def _simple_span(self, bay: Bay) -> list[Spandrel]:
        run = self.segments(bay.start, bay.end)
        if self.is_held(bay.end):
            line = under_line(self.layout, self.ordinates, run[0], bay.start, bay.end)
        else:
            own = self.ordinates.at("moment", bay.start, "right")
            height = self.layout.tidy(self.ordinates.value(own) / run[0].ratio)
            line = [Spandrel(bay.start, bay.end, 1, 0, height, needs=(own,))]
        humps = self._parts.humps(bay.start, bay.end, run)
        if humps is not None:
            return [*line, *humps]
        free, root = (bay.start, bay.end)[:: bay.way]
        return [*line, *self._parts.simple_span(free, root, run[:: bay.way], bay.way)]

    def _best_way(self, start: Expr, end: Expr) -> int:
        layout, ordinates = self.layout, self.ordinates
        ends = (ordinates.at("moment", start, "right"), ordinates.at("moment", end, "left"))
        carries = any(ordinates.value(own).free_symbols & self._unknowns.held for own in ends)
        if not carries and all(segment.intensity == 0 for segment in self.segments(start, end)):
            return 0
        supports = [node.at for node in layout.supported]
        if self.way(end, supports[0]) >= 0 or self.way(supports[-1], start) >= 0:
            return 1 if self.way(end, supports[0]) >= 0 else -1
        if len(supports) == 2 and self._unknowns.held and not any(n.hinge for n in layout.nodes):
            # From the end whose reactions are the redundants.
            return -1 if [own.kind == "fixed" for own in layout.supports] == [True, False] else 1
        if self.halved and end == self.end and start == 0:
            return 1
        options = {way: self._by_parts(start, end, way) for way in (1, -1)}
        return min(options, key=lambda way: (labour(options[way]), len(options[way])))

    def _by_parts(self, start: Expr, end: Expr, way: int) -> list[Spandrel]:
        free, root = (start, end)[::way]
        return self._parts.growing(free, root, self.segments(start, end)[::way], way)

    def between(self, first: Expr, second: Expr) -> list[Spandrel]:
        """The shapes that make up the diagram between two positions, from left to right."""
        start, end = sorted((first, second), key=self.order)
        found: list[Spandrel] = []
        for bay in self.bays:
            low, high = max(start, bay.start, key=self.order), min(end, bay.end, key=self.order)
            if self.way(low, high) > 0:
                found += self._within(bay, low, high)
        return found

    def _within(self, bay: Bay, start: Expr, end: Expr) -> list[Spandrel]:
        if (start, end) not in self._shapes:
            if bay.simple and (start, end) == (bay.start, bay.end):
                found = self._simple_span(bay)
            elif bay.way:
                # Part of a bay may be simpler when it is held at its other end.
                ways = (bay.way,) if (start, end) == (bay.start, bay.end) else (bay.way, -bay.way)
                found = min((self._by_parts(start, end, way) for way in ways), key=labour)
            else:
                run = self.segments(start, end)
                ends = pairwise([start, *(segment.start for segment in run[1:]), end])
                found = [
                    shape
                    for segment, (low, high) in zip(run, ends, strict=True)
                    for shape in under_line(self.layout, self.ordinates, segment, low, high)
                ]
            self._shapes[start, end] = found
        return self._shapes[start, end]

    def strip(self, base: Expr, segment: Segment) -> Strip:
        """The diagram from a node up to a section at x, in a segment to either side of it."""
        way = 1 if self.way(base, segment.start) >= 0 else -1
        bay = [bay for bay in self.bays if self.way(bay.start, segment.start) >= 0][-1]
        if way > 0:
            edge = bay.start if bay.way else segment.start
            run = self.segments(edge, segment.end)
        else:
            edge = bay.end if bay.way else segment.end
            run = self.segments(segment.start, edge)[::-1]
        cut = self._parts.growing(edge, x, run, way)
        return Strip(self._unknowns, self.layout, base, edge, way, self.between(base, edge), cut)
