"""Exact maxima: over the ends of every segment, both sides of every jump, and the zero slopes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

from sympy import Expr, S

from beamsym.algebra.facts import Facts
from beamsym.algebra.numeric import Point, evaluate, holds, precise
from beamsym.algebra.one_ratio import OneRatio, TooIntricateError
from beamsym.algebra.roots import is_implicit
from beamsym.algebra.written import Between
from beamsym.notation.symbols import x
from beamsym.solver.audit import audit_maximum
from beamsym.solver.contenders import Contender, Contest
from beamsym.solver.pieces import TIE, Candidate, Curve, Piece, Zero

_SEARCHED, _AUDITED = 300, 6  # sets of the symbols' values


@dataclass(frozen=True)
class Extreme:
    """The maximum under one condition; of several that hold, the first applies.

    `best` is None if the curve never goes the asked way.
    """

    condition: Expr
    best: Candidate | None
    sign: int  # that turns a stress into its size; 0 if the symbols leave that open
    ties: tuple[Candidate, ...]  # the others with the same size
    # Every candidate that exists at the example, left to right; none where they are all listed.
    rivals: tuple[Candidate, ...]
    example: Point
    # Where no borders are known, and `best` is one candidate of several: when it is on its piece.
    lies: Expr | None = None
    is_at_example: bool = True  # False if no values were found for which it is on its piece

    @property
    def other_places(self) -> list[Expr]:
        places = dict.fromkeys(tie.place for tie in self.ties)
        return [place for place in places if self.best and place != self.best.place]


@dataclass(frozen=True)
class _Entry:
    """A candidate for one set of the symbols' values."""

    spot: Candidate | Zero
    place: Decimal
    height: Decimal


class _Search:
    def __init__(self, pieces: Sequence[Piece], direction: int, by_sign: bool) -> None:
        self._pieces, self._direction, self._by_sign = pieces, direction, by_sign

    def survey(self, point: Point) -> Iterator[_Entry]:
        for piece in self._pieces:
            yield _entry(piece.ends[0], point)
            for zero, place in piece.zeros_at(piece.rate, point):
                yield _Entry(zero, place, evaluate(piece.formula, {**point, x: place}))
            yield _entry(piece.ends[1], point)

    def _score(self, height: Decimal) -> Decimal:
        return height * self._direction if self._direction else abs(height)

    def leaders(self, found: Sequence[_Entry]) -> list[_Entry]:
        top = max(Decimal(0), *(self._score(entry.height) for entry in found))
        slack = max(abs(entry.height) for entry in found) * TIE
        return [entry for entry in found if self._score(entry.height) >= top - slack]

    def _sign(self, leaders: Sequence[_Entry]) -> int:
        return -1 if self._by_sign and leaders and leaders[0].height < 0 else 1

    def winner(self, point: Point) -> tuple[Candidate | Zero | None, int]:
        leaders = self.leaders(list(self.survey(point)))
        return leaders[0].spot if leaders else None, self._sign(leaders)

    def is_right(self, outcome: tuple[Candidate | None, int], point: Point) -> bool:
        """Whether it gives the leftmost maximum or, if that is zero, any zero."""
        every = list(self.survey(point))
        first, best = next(iter(self.leaders(every)), None), outcome[0]
        slack = max(abs(entry.height) for entry in every) * TIE
        claimed = _entry(best, point) if best else None
        if first is None or abs(first.height) <= slack:
            return claimed is None or abs(claimed.height) <= slack
        return (
            claimed is not None
            and claimed.spot.piece.is_same_place(claimed.place, first.place, point)
            and abs(claimed.height - first.height) <= slack
            and (not self._by_sign or claimed.height * outcome[1] > 0)
        )

    def extreme(self, condition: Expr, point: Point, best: Candidate | None = None) -> Extreme:
        """What happens at a point. `best` is a formula for its maximum, if one has been chosen."""
        every = list(self.survey(point))
        leaders = self.leaders(every)
        named = {entry: _candidate(entry.spot, [point]) for entry in every}
        if best and leaders:
            chosen = _entry(best, point)
            leaders.sort(
                key=lambda e: (e.spot.piece is not chosen.spot.piece, abs(e.place - chosen.place))
            )
            named[leaders[0]] = best
        best = named[leaders[0]] if leaders else None
        # The two sides of a jump can tie, with opposite signs.
        tied = {(e.place, e.height > 0): named[e] for e in reversed(leaders)}
        ties = tuple(tie for tie in reversed(tied.values()) if tie is not best)
        return Extreme(condition, best, self._sign(leaders), ties, tuple(named.values()), point)


def _entry(candidate: Candidate, point: Point) -> _Entry:
    place = evaluate(candidate.place, point)
    height = candidate.piece.formula if candidate.root else candidate.value
    return _Entry(candidate, place, evaluate(height, {**point, x: place}))


def _candidate(spot: Candidate | Zero, *where: Sequence[Point]) -> Candidate:
    if isinstance(spot, Candidate):
        return spot
    root = spot.spelled(*where)
    return Candidate(spot.piece, root.place, root)


@precise
def find_extremes(
    pieces: Sequence[Piece], direction: int, facts: Facts, by_sign: bool = False
) -> list[Extreme]:
    """The highest (+1), lowest (-1) or largest (0) value; `by_sign` parts cases by its sign."""
    curve = Curve(pieces, facts)
    if curve.keeps_its_shape():
        found = [_Search(pieces, direction, by_sign).extreme(S.true, curve.samples[0])]
        points = [curve.samples[0]]
    else:
        found = _by_cases(curve, direction, by_sign)
        points = [*curve.spread(_AUDITED), *(case.example for case in found[1:])]
    for point in points:
        best = next(case.best for case in found if holds(case.condition, point))
        stated = (evaluate(best.place, point), evaluate(best.value, point)) if best else None
        audit_maximum(pieces, direction, point, stated)
    return found


def _by_cases(curve: Curve, direction: int, by_sign: bool) -> list[Extreme]:
    contest, search = Contest(curve, direction), _Search(curve.free_pieces, direction, by_sign)
    if ratio := curve.one_ratio():
        with suppress(TooIntricateError):  # the candidates are as right, only longer
            return _proved(curve, ratio, contest, search)
    return _listed(curve, contest, search, by_sign)


def _proved(curve: Curve, ratio: OneRatio, contest: Contest, search: _Search) -> list[Extreme]:
    for piece in curve.free_pieces:
        ratio.watch_roots(curve.unscaled(piece.rate), piece.start, piece.end)
    for contender in contest.contenders:
        peak = contender.candidate
        where = peak.root.factor if peak.root else x - peak.place
        for sense in contender.senses:
            ratio.watch_height(curve.unscaled(sense * peak.piece.formula), where)

    def spell(
        key: tuple[Candidate | Zero | None, int], points: list[Point], edges: list[Point]
    ) -> tuple[Candidate | None, int]:
        return _candidate(key[0], points, edges) if key[0] else None, key[1]

    def order(outcome: tuple[Candidate | None, int], point: Point) -> tuple[Decimal | int, ...]:
        if (best := outcome[0]) is None:
            return (Decimal("Infinity"),)
        start, end = best.piece.ends_at(point)
        return best.piece.segment.index, (evaluate(best.place, point) - start) / (end - start)

    cases = ratio.cases(curve.sample_with, search.winner, spell, search.is_right, order)
    return [search.extreme(case.condition, case.example, case.outcome[0]) for case in cases]


def _listed(curve: Curve, contest: Contest, search: _Search, by_sign: bool) -> list[Extreme]:
    contenders, sample = contest.contenders, curve.samples[0]
    if not contenders:
        return [search.extreme(S.true, sample)]
    (first, *others) = contenders
    if not (others or contest.may_have_none or (by_sign and first.senses[1:])):
        return [search.extreme(S.true, sample, first.candidate)]
    found, points = [], curve.spread(_SEARCHED)
    for rival, condition in zip(contenders, contest.conditions(), strict=True):
        example = next((point for point in points if _is_on_its_piece(rival, point)), None)
        sign = 1 if not by_sign else 0 if rival.senses[1:] else rival.senses[0]
        lies = None if contest.is_decided_by_places else _when_on_its_piece(rival)
        best, at = rival.candidate, example or sample
        found.append(Extreme(condition, best, sign, rival.ties, (), at, lies, example is not None))
    if contest.may_have_none:
        found.append(Extreme(S.true, None, 1, (), (), sample, S.true))
    return found


def _when_on_its_piece(contender: Contender) -> Expr:
    peak = contender.candidate
    if contender.lies is None:
        return Between(peak.piece.start, peak.place, peak.piece.end)
    return contender.lies if peak.root else S.true


def _is_on_its_piece(contender: Contender, point: Point) -> bool:
    peak = contender.candidate
    if not is_implicit(peak.place):
        return holds(contender.lies, point)
    return evaluate(peak.place, point) not in peak.piece.ends_at(point)
