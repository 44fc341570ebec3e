"""A moment diagram by parts: a stretch is held at one end, and each load gets its own shape."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import factorial

from sympy import Add, Expr, S, expand

from beamsym.algebra.written import Over, raised, terms, times, worked_out
from beamsym.figures.scene import measured
from beamsym.mechanics.series import Term, product
from beamsym.methods.area.humps import Hump
from beamsym.methods.area.ordinates import Ordinate, Ordinates, as_length
from beamsym.methods.area.spandrels import Part, Spandrel
from beamsym.model.layout import Layout, Node, Segment
from beamsym.notation.quantities import Side
from beamsym.notation.symbols import x
from beamsym.notation.units import FORCE, INTENSITY, MOMENT, Dimension
from beamsym.steps.statics import Statics
from beamsym.working.records import Paragraph
from beamsym.working.sentences import inline, phrase

# A cause's size, its degree, a tag, its words, and the ordinate that it is, if it is one.
_Cause = tuple[Expr, int, str, Paragraph, Ordinate | None]


class Parts:
    def __init__(self, statics: Statics, ordinates: Ordinates) -> None:
        self._statics, self._ordinates = statics, ordinates
        self._layout, self._unknowns = statics.layout, statics.unknowns

    def growing(
        self, start: Expr, tip: Expr, run: Sequence[Segment], way: int, opening: bool = True
    ) -> list[Spandrel]:
        """The shapes from `start` to `tip`, over segments of one rigidity listed in that order.

        Without the `opening`, whatever acts at `start` itself is left out.
        """
        layout, found, before = self._layout, [], S.Zero
        for segment in run:
            node = segment.left if way > 0 else segment.right
            at = start if segment is run[0] else node.at
            if segment is run[0]:
                pointed = list(self._opening(at, way)) if opening else []
            else:
                pointed = list(self._loads(node, way))
            for size, degree, source, cause, ordinate in (
                *pointed,
                *self._spread(segment.intensity - before, at, way),
            ):
                if size != 0:
                    term = Term(layout.tidy(size / segment.ratio), at, degree, way)
                    height = layout.tidy(term.size * expand(way * (tip - at)) ** degree)
                    place = at if source == "load" else None
                    part = Part(term, source, cause, place, segment.ratio)
                    needs = (ordinate,) if ordinate else ()
                    found.append(Spandrel(at, tip, way, degree, height, part, needs=needs))
            before = segment.intensity
        return found

    def humps(self, start: Expr, end: Expr, run: Sequence[Segment]) -> list[Spandrel] | None:
        """A simple span, or its left half, if it has only forces and a load uniform all along."""
        layout, ratio, spread = self._layout, run[0].ratio, run[0].intensity
        last = layout.node_at(end)
        whole = last is not None and last.support is not None
        nodes = [own.left for own in run[1:]] + ([last] if last and not whole else [])
        forced = [node for node in nodes if node.force() != 0]
        uniform = not spread.has(x) and all(own.intensity == spread for own in run)
        if not uniform or any(node.couple() != 0 for node in nodes) or (forced and not whole):
            return None
        span = layout.tidy(expand((end - start) * (1 if whole else 2)))

        def hump(degree: int, apex: Expr, cause: Paragraph, above: Expr, below: Expr) -> Hump:
            written = Over(above, times(below, ratio))
            height = layout.tidy(worked_out(written))
            place = apex if degree == 1 else None
            part = Part(Term(height), "hump", cause, place, ratio, written)
            return Hump(start, end, 1, degree, height, part, apex=apex)

        found: list[Spandrel] = []
        if spread != 0:
            cause = self._size("uniform load", spread, INTENSITY)
            moment = product(layout.tidy(spread), raised(as_length(span), 2))
            found.append(hump(2, expand(start + span / 2), cause, moment, S(8)))
        for node in forced:
            cause = phrase("{} at", self._size("load", node.force(), FORCE))
            arms = (as_length(layout.tidy(expand(gap))) for gap in (node.at - start, end - node.at))
            found.append(hump(1, node.at, cause, product(node.force(), *arms), as_length(span)))
        return found

    def simple_span(
        self, start: Expr, tip: Expr, run: Sequence[Segment], way: int
    ) -> list[Spandrel]:
        """The parts of a simple span's moment, up to its far support or its middle."""
        layout, ratio = self._layout, run[0].ratio
        loads, base = self.growing(start, tip, run, way, False), expand(way * (tip - start))
        end = layout.node_at(tip)
        if end and end.support:
            # The moment at the far support is zero, so the reaction's part cancels the loads'.
            shares = [-shape.height for shape in loads]
            height, written = Add(*shares), terms(*shares)
        else:
            # There is no shear at the middle, so the reaction is all the load up to there.
            shares = [layout.tidy(-s.degree * s.height / s.base) for s in loads]
            shares.append(end.force() / 2 / ratio if end else S.Zero)
            height, written = Add(*shares) * base, times(terms(*shares), layout.tidy(base))
        if expand(height) == 0:
            return loads
        term = Term(layout.tidy(height / base), start, 1, way)
        part = Part(term, "span", phrase("simple reaction at"), start, ratio, written)
        return [Spandrel(start, tip, way, 1, layout.tidy(height), part), *loads]

    def _opening(self, at: Expr, way: int) -> Iterator[_Cause]:
        """What acts at the free end of the stretch."""
        node, known = self._layout.node_at(at), self._unknowns.known
        if node and node.index in (0, len(self._layout.segments)):
            reactions = [
                (sign * known(labels[node]), degree, "reaction", inline(labels[node]), None)
                for labels, sign, degree in (
                    (self._statics.couples, -way, 0),
                    (self._statics.forces, 1, 1),
                )
                if node in labels
            ]
            if not any(self._unknowns.open_in(reaction[0]) for reaction in reactions):
                yield from (*reactions, *self._loads(node, way))
                return
        side: Side = "right" if way > 0 else "left"
        for degree, curve in enumerate(("moment", "shear")):
            own = self._ordinates.at(curve, at, side)
            size = way**degree * self._ordinates.value(own)
            yield size, degree, curve, phrase(""), own

    def _loads(self, node: Node, way: int) -> Iterator[_Cause]:
        couple = phrase("{} at", self._size("couple", node.couple(), MOMENT))
        yield -way * node.couple(), 0, "load", couple, None
        force = phrase("{} at", self._size("load", node.force(), FORCE))
        yield -node.force(), 1, "load", force, None

    def _spread(self, extra: Expr, at: Expr, way: int) -> Iterator[_Cause]:
        """A change in the distributed load, as a uniform and a triangular load that start here."""
        level, gradient = expand(extra.xreplace({x: at})), way * expand(extra.diff(x))
        for size, degree in ((level, 2), (gradient, 3)):
            what = self._size("uniform load", size, INTENSITY) if degree == 2 else "triangular load"
            sense = " upward" * (self._statics.scene.sign(size) < 0)
            cause = phrase("{}{} from", what, sense)
            yield -size / factorial(degree), degree, "load", cause, None

    def _size(self, noun: str, value: Expr, dimension: Dimension) -> Paragraph:
        """A load by its size and, if that is a bare number, by its kind too."""
        size = self._layout.tidy(value * (self._statics.scene.sign(value) or 1))
        shown = measured(self._layout, size, dimension)
        return phrase("{} of {}", noun, shown) if shown.is_number else inline(shown)


def written_height(shape: Spandrel, layout: Layout) -> Expr:
    """The moment of a part's load about the tip, over the multiple of EI."""
    assert shape.part is not None
    if shape.part.written is not None:
        return shape.part.written
    degree, ratio, base = shape.degree, shape.part.ratio, layout.tidy(shape.base)
    load = layout.tidy(shape.part.term.size * ratio * factorial(degree))
    if degree == 3:
        load = layout.tidy(load * base)  # the intensity that it has reached at the tip
    moment = product(load, raised(as_length(base), min(degree, 2)))
    below = times(factorial(degree), ratio)
    return moment if below == 1 else Over(moment, below)
