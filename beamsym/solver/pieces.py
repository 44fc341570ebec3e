"""A curve piece by piece, and the places on it where something happens."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from itertools import islice

from sympy import Expr, Mul, Rational, Symbol, Tuple

from beamsym.algebra.along import Along
from beamsym.algebra.calculus import value_at
from beamsym.algebra.facts import Facts
from beamsym.algebra.numeric import Point, evaluate, precise
from beamsym.algebra.one_ratio import OneRatio
from beamsym.algebra.rational import factored
from beamsym.algebra.roots import (
    Root,
    is_implicit,
    named_root,
    places_of,
    square_root,
    value_at_root,
    zero_factors,
)
from beamsym.algebra.sign_changes import coefficients_of, half_waves, sign_changes
from beamsym.model.layout import Segment
from beamsym.notation.symbols import x

TIE = Decimal("1e-30")
_MOST_HALF_WAVES = 12  # on a beam that serves as a sample
_MOST_SCANS = 40
_SAME_PLACE = Decimal("1e-20")
_SHARES = tuple(map(Decimal, ("0.0713", "0.3719", "0.6131", "0.9467")))


@dataclass(frozen=True, eq=False)
class Piece:
    """A curve's formula over all or part of a segment."""

    segment: Segment
    start: Expr
    end: Expr
    formula: Expr

    @cached_property
    def rate(self) -> Expr:
        return self.formula.diff(x)

    @cached_property
    def ends(self) -> tuple[Candidate, Candidate]:
        return Candidate(self, self.start), Candidate(self, self.end)

    def ends_at(self, point: Point) -> tuple[Decimal, Decimal]:
        return evaluate(self.start, point), evaluate(self.end, point)

    def zeros_at(self, function: Expr, point: Point) -> list[tuple[Zero, Decimal]]:
        """Where a factor of a function changes sign for one set of the symbols' values."""
        found = [
            (Zero(self, factor, way, k // 2), place)
            for factor in zero_factors(function)
            for k, (place, way) in enumerate(sign_changes(factor, *self.ends_at(point), point))
        ]
        return sorted(found, key=lambda entry: entry[1])

    @precise
    def is_same_place(self, first: Decimal, second: Decimal, point: Point) -> bool:
        return abs(first - second) <= _SAME_PLACE * evaluate(self.end, point)


@dataclass(frozen=True)
class Zero:
    """A root, known by its factor, the way that crosses zero, and how often it did so before.

    It is found in numbers, and only then given a formula. So a formula that fails, as one with
    P - Q below its bar does at equal loads, cannot lose it.
    """

    piece: Piece
    factor: Expr
    way: int
    index: int

    def spelled(self, points: Sequence[Point], edges: Sequence[Point] = ()) -> Root:
        """With the plainest formula that gives it at the points, and is finite at the edges."""
        piece = self.piece
        name = named_root(self.factor, piece.start, piece.end, self.index, self.way)
        places = [self._place(point) for point in points]

        def fits(root: Root) -> bool:
            try:
                found = [evaluate(root.place, point) for point in (*points, *edges)]
            except ArithmeticError:
                return False
            return all(map(piece.is_same_place, found, places, points))

        formulas = self._formulas(rationalised=bool(edges))
        return next(filter(fits, formulas), Root(name, self.factor))

    def _place(self, point: Point) -> Decimal:
        changes = sign_changes(self.factor, *self.piece.ends_at(point), point)
        return [place for place, way in changes if way == self.way][self.index]

    def _formulas(self, rationalised: bool) -> Iterator[Root]:
        places = places_of(self.factor, self.piece.start, self.piece.end)
        yield from (Root(place, self.factor) for place in places if not is_implicit(place))
        for origin in (self.piece.start, self.piece.end) if rationalised else ():
            sizes = coefficients_of(self.factor.xreplace({x: x + origin})) or ()
            if (
                len(sizes) != 3
                or (reach := square_root(sizes[1] ** 2 - 4 * sizes[0] * sizes[2])) is None
            ):
                return
            for below in (-sizes[1] - reach, -sizes[1] + reach):
                yield Root(origin + factored(2 * sizes[2]) / factored(below), self.factor, True)


@dataclass(frozen=True, eq=False)
class Candidate:
    """A place where the maximum may be: an end of a piece, or a root of its derivative."""

    piece: Piece
    place: Expr
    root: Root | None = None

    @cached_property
    def value(self) -> Expr:
        if self.root:
            return value_at_root(self.piece.formula, self.root)
        side = "+" if self.place == self.piece.start else "-"
        return value_at(self.piece.formula, self.place, side)


class Curve:
    """Pieces, with what is known of their symbols."""

    def __init__(self, pieces: Sequence[Piece], facts: Facts) -> None:
        self.pieces, self._pinned = pieces, facts.pinned
        whole = Tuple(*(part for p in pieces for part in (p.formula, p.start, p.end)))
        self._symbols: set[Symbol] = whole.free_symbols - {x}
        self._is_numeric = not whole.xreplace(facts.pinned).free_symbols - {x}
        lengths = () if self._is_numeric else (piece.end - piece.start for piece in pieces)
        self.facts = facts.settled(*lengths)
        self._sampling = replace(facts, once_pinned=self.facts)
        self.samples = self._sampling.samples(self._symbols, 1 if self._is_numeric else 3)

    def spread(self, count: int) -> list[Point]:
        """The samples, and up to so many more; fewer where each needs a scan for roots."""
        if self._curved:
            count = min(count, _MOST_SCANS)
        points = islice(self._sampling.spread(self._symbols), count)
        return [*self.samples, *filter(self._is_quick_to_scan, points)]

    def _is_quick_to_scan(self, point: Point) -> bool:
        waves = (half_waves(piece.formula, *piece.ends_at(point), point) for piece in self._curved)
        return sum(waves) <= _MOST_HALF_WAVES

    @cached_property
    def _curved(self) -> list[Piece]:
        return [piece for piece in self.pieces if not piece.formula.is_polynomial(x)]

    def sample_with(self, name: Symbol, value: Expr) -> Point:
        point = {**self.samples[0], name: evaluate(value, self.samples[0])}
        return point | {pinned: evaluate(given, point) for pinned, given in self._pinned.items()}

    @precise
    def keeps_its_shape(self) -> bool:
        """Whether the symbols only scale it, so that one set of values speaks for all."""
        if self._is_numeric:
            return True
        outlines = [self._outline(point) for point in self.samples]
        if any(max(column) - min(column) >= TIE for column in zip(*outlines, strict=True)):
            return False
        # A factor such as P - Q could still turn it over.
        inner = ((p.formula, p.start + (p.end - p.start) * Rational(3, 7)) for p in self.pieces)
        heights = (value_at(*(part.xreplace(self._pinned) for part in pair)) for pair in inner)
        return next((s for s in map(self.facts.strict_sign, heights) if s != 0), 0) is not None

    def _outline(self, point: Point) -> list[Decimal]:
        """Places and heights all along the curve, each as a share of the largest."""
        places, heights = [], []
        for piece in self.pieces:
            start, end = piece.ends_at(point)
            for share in _SHARES:
                places.append(start + (end - start) * share)
                heights.append(evaluate(piece.formula, {**point, x: places[-1]}))
        size = max(height.copy_abs() for height in heights) or 1
        return [*(place / places[-1] for place in places), *(height / size for height in heights)]

    @cached_property
    def _scale(self) -> Expr:
        """The positive factors that all its pieces share, such as 1/EI."""
        formulas = (factored(piece.formula) for piece in self.pieces if piece.formula != 0)
        first, *others = [set(Mul.make_args(formula)) for formula in formulas] or [set()]
        shared = first.intersection(*others)
        open_ = (part for part in shared if part.free_symbols and not part.has(x))
        return Mul(*(part for part in open_ if self.facts.strict_sign(part) == 1))

    def unscaled(self, value: Expr) -> Expr:
        return factored(value / self._scale)

    @cached_property
    def free_pieces(self) -> list[Piece]:
        """With any pinned value in that shapes the curve, so that only open symbols do."""
        shapes = [self.unscaled(piece.formula) for piece in self.pieces]
        if not Tuple(*shapes, *(piece.end for piece in self.pieces)).has(*self._pinned):
            return list(self.pieces)
        return [
            Piece(
                piece.segment,
                piece.start.xreplace(self._pinned).expand(),
                piece.end.xreplace(self._pinned).expand(),
                self._scale * shape.xreplace(self._pinned),
            )
            for piece, shape in zip(self.pieces, shapes, strict=True)
        ]

    @cached_property
    def along(self) -> dict[Piece, Along]:
        samples = self.spread(8)
        return {p: Along(p.start, p.end, self.facts, samples) for p in self.free_pieces}

    def one_ratio(self) -> OneRatio | None:
        shapes = [self.unscaled(piece.formula) for piece in self.free_pieces]
        ends = [end for piece in self.free_pieces for end in (piece.start, piece.end)]
        lengths = [factored(piece.end - piece.start) for piece in self.free_pieces]
        return OneRatio.of(shapes, ends, [*self.facts.positives, *lengths])
