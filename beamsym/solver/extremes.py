"""Exact maxima: over the ends of every segment, both sides of every jump, and the zero slopes."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, cached_property

from sympy import Expr, Poly, Rational, S, Symbol, discriminant

from beamsym.algebra.calculus import value_at
from beamsym.algebra.cases import Case, split_cases
from beamsym.algebra.facts import Facts
from beamsym.algebra.numeric import NEGLIGIBLE, Point, agree, evaluate, precise
from beamsym.algebra.roots import Root, numeric_roots, possible_roots, value_at_root
from beamsym.model.layout import Segment
from beamsym.notation.symbols import x

_TIE = Decimal("1e-30")
_SHARES = tuple(map(Decimal, ("0.0713", "0.3719", "0.6131", "0.9467")))


@dataclass(frozen=True, eq=False)
class Piece:
    """A curve's formula over all or part of a segment."""

    segment: Segment
    start: Expr
    end: Expr
    formula: Expr

    def roots(self, function: Expr) -> list[Root]:
        return possible_roots(function, self.start, self.end) if function.has(x) else []

    def roots_at(self, point: Point) -> list[Root]:
        """The formula's zeros for one set of the symbols' values, only well enough to draw."""
        ends = evaluate(self.start, point), evaluate(self.end, point)
        found = numeric_roots(self.formula, *ends, point)
        return [Root(Rational(str(place)), self.formula) for place in found]

    @precise
    def locate(self, root: Root, point: Point) -> Decimal | None:
        """Where a root is, if it is real and strictly inside the piece."""
        try:
            place = evaluate(root.place, point)
        except ArithmeticError:
            return None
        start, end = evaluate(self.start, point), evaluate(self.end, point)
        margin = (end - start) * NEGLIGIBLE
        return place if start + margin < place < end - margin else None

    def borders(self, root: Root) -> Iterator[Expr]:
        """Expressions that change sign where a root enters the piece or turns real."""
        yield from (root.factor.xreplace({x: end}) for end in (self.start, self.end))
        if root.factor.is_polynomial(x):
            yield Poly(root.factor, x).LC()
            yield discriminant(root.factor, x)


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
        return value_at(
            self.piece.formula, self.place, "+" if self.place == self.piece.start else "-"
        )

    def at(self, point: Point) -> tuple[Decimal, Decimal] | None:
        """Its place and height for these values of the symbols, if it exists for them."""
        if self.root is None:
            return evaluate(self.place, point), evaluate(self.value, point)
        place = self.piece.locate(self.root, point)
        return None if place is None else (place, evaluate(self.piece.formula, {**point, x: place}))


_Entry = tuple[Candidate, Decimal, Decimal]  # with its place and its height


@dataclass(frozen=True)
class Extreme:
    """The maximum under one condition. `best` is None if the curve never goes the asked way."""

    condition: Expr
    best: Candidate | None
    sign: int
    ties: tuple[Candidate, ...]  # the others with the same size
    rivals: tuple[Candidate, ...]  # every candidate that exists, left to right
    example: Point

    @property
    def other_places(self) -> list[Expr]:
        places = dict.fromkeys(tie.place for tie in self.ties)
        return [place for place in places if self.best and place != self.best.place]


def symbols_of(pieces: Sequence[Piece]) -> set[Symbol]:
    return {
        s for p in pieces for part in (p.formula, p.start, p.end) for s in part.free_symbols
    } - {x}


def lengths_of(pieces: Sequence[Piece]) -> set[Symbol]:
    """The symbols of the positions, if only their ratios to each other can matter."""
    ends = [piece.end for piece in pieces]
    scaled = any(end.as_coeff_Add()[0] != 0 for end in ends)
    return set() if scaled else {name for end in ends for name in end.free_symbols}


@precise
def find_extremes(
    pieces: Sequence[Piece], direction: int, facts: Facts, by_sign: bool = False
) -> list[Extreme]:
    """The highest (+1), lowest (-1) or largest (0) value; `by_sign` parts cases by its sign."""
    candidates = []
    for piece in pieces:
        inner = [Candidate(piece, r.place, r) for r in piece.roots(piece.formula.diff(x))]
        candidates += [Candidate(piece, piece.start), *inner, Candidate(piece, piece.end)]

    def survey(point: Point) -> list[_Entry]:
        found = [(c, *there) for c in candidates if (there := c.at(point))]
        return sorted(found, key=lambda entry: (entry[0].piece.segment.index, entry[1]))

    def leaders(found: list[_Entry]) -> list[_Entry]:
        scores: list[Decimal] = [
            height * direction if direction else abs(height) for _, _, height in found
        ]
        top, slack = max(scores), max(abs(score) for score in scores) * _TIE
        return [
            e
            for e, score in zip(found, scores, strict=True)
            if score >= max(top, Decimal(0)) - slack
        ]

    @cache
    def truly_tied(first: Candidate, second: Candidate) -> bool:
        try:
            return agree(*(abs(evaluate(c.value, samples[0])) for c in (first, second)))
        except ArithmeticError:
            return True

    def verdict(found: list[_Entry]) -> tuple[Candidate | None, int]:
        best, _, height = next(iter(found), (None, 0, 0))
        return best, -1 if by_sign and height < 0 else 1

    def outcome(point: Point) -> tuple[tuple[Candidate | None, int], Hashable] | None:
        # With one length a trillionth of another, values that differ can look tied.
        found = leaders(every := survey(point))
        if not all(truly_tied(found[0][0], c) for c, _, _ in found[1:]):
            return None
        return verdict(found), tuple((c, height > 0) for c, _, height in every)

    def borders(*outcomes: tuple[Candidate | None, int]) -> Iterator[Expr]:
        for candidate, _ in outcomes:
            if candidate and candidate.root:
                yield from candidate.piece.borders(candidate.root)
        first, second = (c.value if c else S.Zero for c, _ in outcomes)
        yield from (first, second, first - second, first + second)

    samples = facts.samples(symbols_of(pieces), 3)
    if _same_shape([_outline(pieces, point) for point in samples]):
        cases = [Case(verdict(leaders(survey(samples[0]))), S.true, samples[0])]
    else:
        cases = split_cases(outcome, borders, facts, symbols_of(pieces), lengths_of(pieces))
    extremes = []
    for case in cases:
        # The two sides of a jump can tie, with opposite signs.
        every = survey(case.example)
        tied = {(at, height > 0): c for c, at, height in reversed(leaders(every))}
        ties = tuple(c for c in reversed(tied.values()) if c is not case.outcome[0])
        rivals = tuple(candidate for candidate, _, _ in every)
        extremes.append(Extreme(case.condition, *case.outcome, ties, rivals, case.example))
    return sorted(extremes, key=lambda e: candidates.index(e.best) if e.best else len(candidates))


def _outline(pieces: Sequence[Piece], point: Point) -> list[Decimal]:
    """Places and heights all along the curve, each as a share of the largest."""
    places, heights = [], []
    for piece in pieces:
        start, end = evaluate(piece.start, point), evaluate(piece.end, point)
        for share in _SHARES:
            places.append(start + (end - start) * share)
            heights.append(evaluate(piece.formula, {**point, x: places[-1]}))
    size = max(height.copy_abs() for height in heights) or 1
    return [*(place / places[-1] for place in places), *(height / size for height in heights)]


def _same_shape(outlines: list[list[Decimal]]) -> bool:
    """Whether the symbols only scale the curve, so that one set of values speaks for all."""
    return all(max(column) - min(column) < _TIE for column in zip(*outlines, strict=True))
