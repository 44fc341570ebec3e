"""Where the bending moment changes sign: at a root, or by a jump at a couple."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

from sympy import Expr, S

from beamsym.algebra.calculus import value_at
from beamsym.algebra.cases import Case, split_cases
from beamsym.algebra.facts import Facts
from beamsym.algebra.numeric import Point, evaluate, precise, sign_at
from beamsym.algebra.roots import Root
from beamsym.notation.symbols import x
from beamsym.solver.extremes import Piece, lengths_of, symbols_of


@dataclass(frozen=True)
class Crossing:
    """A root inside a piece or, with no root, the piece's right end."""

    piece: Piece
    root: Root | None

    @property
    def place(self) -> Expr:
        return self.root.place if self.root else self.piece.end


@precise
def crossings_at(
    pieces: Sequence[Piece], roots: Sequence[list[Root]], point: Point
) -> tuple[Crossing, ...]:
    """The crossings for one set of the symbols' values, from each piece's possible roots."""
    stretches = []  # the sign between one zero and the next, and that next zero
    for piece, own in zip(pieces, roots, strict=True):
        inside = [(at, root) for root in own if (at := piece.locate(root, point)) is not None]
        stops = [
            (evaluate(piece.start, point), None),
            *sorted(inside, key=lambda entry: entry[0]),
            (evaluate(piece.end, point), None),
        ]
        for (start, _), (end, root) in pairwise(stops):
            if sign := sign_at(piece.formula, {**point, x: (start + end) / 2}):
                stretches.append((sign, Crossing(piece, root)))
    return tuple(stop for (sign, stop), (after, _) in pairwise(stretches) if sign != after)


def find_crossings(pieces: Sequence[Piece], facts: Facts) -> list[Case[tuple[Crossing, ...]]]:
    roots = [piece.roots(piece.formula) for piece in pieces]

    def outcome(point: Point) -> tuple[tuple[Crossing, ...], Hashable]:
        # With the same crossings the moment may still have changed sign throughout.
        middle = {**point, x: evaluate(pieces[0].end, point) * 53 / 100}
        return crossings_at(pieces, roots, point), sign_at(pieces[0].formula, middle)

    def borders(first: tuple[Crossing, ...], second: tuple[Crossing, ...]) -> Iterator[Expr]:
        for crossing in (*first, *second):
            if crossing.root:
                yield from crossing.piece.borders(crossing.root)
        for order, piece in product((0, 1), pieces):  # the moment at each end, then the shear
            yield value_at(piece.formula.diff(x, order), piece.start)
            yield value_at(piece.formula.diff(x, order), piece.end, "-")

    symbols = symbols_of(pieces)
    (sample,) = facts.samples(symbols, 1)
    if not (symbols - set(facts.pinned)):
        return [Case(outcome(sample)[0], S.true, sample)]
    return split_cases(outcome, borders, facts, symbols, lengths_of(pieces))
