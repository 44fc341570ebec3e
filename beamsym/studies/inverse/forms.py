"""A quantity as a function of the unknowns: every formula it can follow, and its true value."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from sympy import Dummy, Expr, S, Symbol

from beamsym.algebra.calculus import value_at
from beamsym.algebra.numeric import Point, agree, evaluate, precise
from beamsym.algebra.sign_changes import numeric_roots
from beamsym.errors import InputError
from beamsym.notation.symbols import x
from beamsym.solver.pieces import Candidate, Piece
from beamsym.solver.quantities import branches, pieces, with_sides
from beamsym.solver.response import Response
from beamsym.studies.inverse.conditions import GoalQuantity


class NoPeakError(ArithmeticError):
    """The curve never goes the asked way, so its peak has no place."""


@dataclass(frozen=True)
class PossibleFormula:
    """A formula. One for a peak whose place moves has that place, and the equation it obeys."""

    value: Expr
    place: Symbol | None = None
    stationary: Expr | None = None


class VaryingQuantity:
    """A maximum moves from peak to peak as the unknowns change, so it has several forms."""

    def __init__(self, term: GoalQuantity, response: Response, unknowns: set[Symbol]) -> None:
        self._term, self._unknowns = term, unknowns
        quantity, layout = term.quantity, response.layout
        self._pieces: list[Piece] = []
        if quantity.extreme:
            between = [layout.position(raw) for raw in quantity.positions]
            self._pieces = [
                Piece(p.segment, *map(layout.finished, (p.start, p.end, p.formula)))
                for p in pieces(response, quantity.extreme[0], between)
            ]
        elif len(sides := with_sides(quantity, response)) > 1:
            raise InputError(f"{quantity} jumps there; write {sides[0]} or {sides[1]}")
        else:
            self._value = layout.finished(branches(quantity, response)[0].value)

    @cached_property
    def _ends(self) -> list[tuple[Expr, Expr]]:
        return [
            (value_at(p.formula, p.start, "+"), value_at(p.formula, p.end, "-"))
            for p in self._pieces
        ]

    @cached_property
    def _rates(self) -> list[Expr]:
        return [piece.formula.diff(x) for piece in self._pieces]

    @cached_property
    def forms(self) -> list[PossibleFormula]:
        quantity = self._term.quantity
        found = self._peaks() if quantity.extreme else [PossibleFormula(self._value)]
        if quantity.extreme and quantity.extreme[1] and quantity.kind != "position":
            found.append(PossibleFormula(S.Zero))
        if self._term.size or quantity.kind == "stress":
            found += [PossibleFormula(-form.value, form.place, form.stationary) for form in found]
        return list(dict.fromkeys(found))

    def _peaks(self) -> list[PossibleFormula]:
        wants_place, place = self._term.quantity.kind == "position", Dummy("x", real=True)
        found = []
        for piece, ends, rate in zip(self._pieces, self._ends, self._rates, strict=True):
            found += [
                PossibleFormula(v.factor())
                for v in ((piece.start, piece.end) if wants_place else ends)
            ]
            for root in piece.roots(rate):
                is_linear = not root.factor.diff(x).has(x)
                if is_linear or not root.place.has(*self._unknowns):
                    height = Candidate(piece, root.place, root).value
                    found.append(PossibleFormula(root.place if wants_place else height))
                else:
                    own, rule = (part.xreplace({x: place}) for part in (piece.formula, root.factor))
                    found.append(PossibleFormula(place if wants_place else own, place, rule))
        return found

    @precise
    def at(self, point: Point) -> Decimal:
        """Its value for these values of the symbols, whichever form that follows."""
        value = self._extreme(point) if self._pieces else evaluate(self._value, point)
        return abs(value) if self._term.size or self._term.quantity.kind == "stress" else value

    def _extreme(self, point: Point) -> Decimal:
        assert self._term.quantity.extreme is not None
        direction, found = self._term.quantity.extreme[1], []
        for piece, ends, rate in zip(self._pieces, self._ends, self._rates, strict=True):
            start, end = evaluate(piece.start, point), evaluate(piece.end, point)
            inner = numeric_roots(rate, start, end, point) if rate.has(x) else []
            found.append((start, evaluate(ends[0], point)))
            found += [(at, evaluate(piece.formula, {**point, x: at})) for at in inner]
            found.append((end, evaluate(ends[1], point)))
        scores = [height * direction if direction else abs(height) for _, height in found]
        top = max(scores)
        place, height = next(e for e, s in zip(found, scores, strict=True) if agree(s, top))
        if self._term.quantity.kind != "position":
            return height if top > 0 else Decimal(0)
        if top < 0:
            raise NoPeakError
        return place
