"""The places that may hold a maximum for some values of the symbols, and when each one does.

A place is left out only where it is proved never to. Nothing here rests on a sample.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from sympy import Abs, And, Expr, Ge, Mul, Or, Rational, S
from sympy.logic.boolalg import Boolean

from beamsym.algebra.calculus import value_at
from beamsym.algebra.cases import at_least_zero, negation
from beamsym.algebra.numeric import sign_at
from beamsym.algebra.portable import real_everywhere
from beamsym.algebra.rational import factored, is_rational
from beamsym.algebra.roots import Root, at_root, highest_place, is_implicit, zero_factors
from beamsym.notation.symbols import x
from beamsym.solver.pieces import Candidate, Curve, Piece

# SymPy cannot see that two equal roots are equal, so the earlier has this much of a start.
_HAIR = Rational(1, 10**20)


@dataclass(frozen=True, eq=False)
class Contender:
    candidate: Candidate
    senses: tuple[int, ...]  # 1 if it may be the highest point, -1 if the lowest
    lies: Boolean | None = S.true  # when it is on its piece; None if no formula says when
    is_decisive: bool = False  # whether it is then the highest or lowest of the whole curve
    ties: tuple[Candidate, ...] = ()


class Contest:
    """For the highest (+1), lowest (-1) or largest (0) value of a curve."""

    def __init__(self, curve: Curve, direction: int) -> None:
        self._curve, self._direction = curve, direction
        self._pieces, self._facts = curve.free_pieces, curve.facts
        self._senses = (direction,) if direction else (1, -1)
        self._samples = curve.spread(8)

    def _sign(self, value: Expr) -> int | None:
        if {1, -1} <= {sign_at(value, point) for point in self._samples}:
            return None
        return self._facts.strict_sign(value)

    @cached_property
    def contenders(self) -> list[Contender]:
        """From left to right, but for the roots within one piece."""
        found: list[Contender] = []
        before: Piece | None
        for before, piece in pairwise([None, *self._pieces, None]):
            found += self._at_node(before, piece, found)
            found += self._within(piece) if piece else ()
        zero = next((c for p in self._pieces for c in p.ends if self._sign(c.value) == 0), None)
        kept = self._unbeaten(found)
        if zero and self._direction and not self._always_reached:
            # If the curve never goes the asked way, its first zero is the answer.
            earlier = [rival for rival in kept if self._rank(rival.candidate) < self._rank(zero)]
            kept.insert(len(earlier), Contender(zero, self._senses))
        return kept

    def _rank(self, candidate: Candidate) -> tuple[int, int]:
        piece = candidate.piece
        return piece.segment.index, 1 if candidate.root else 2 * (candidate.place == piece.end)

    @cached_property
    def _witnesses(self) -> list[Expr]:
        """Values that the curve surely takes, turned the asked way."""
        middles = (value_at(p.formula, (p.start + p.end) / 2) for p in self._pieces)
        values = (*(end.value for piece in self._pieces for end in piece.ends), *middles)
        plain = dict.fromkeys(map(factored, values))
        return [s * value for value in plain for s in self._senses if self._sign(s * value) == 1]

    @cached_property
    def _always_reached(self) -> bool:
        """Whether the curve surely goes the asked way somewhere."""
        beside = (
            along.sign_beside(piece.formula, end)
            for piece, along in self._curve.along.items()
            for end in (piece.start, piece.end)
        )
        return not self._direction or bool(self._witnesses) or self._direction in beside

    def _at_node(
        self, left: Piece | None, right: Piece | None, earlier: Sequence[Contender]
    ) -> Iterator[Contender]:
        along = self._curve.along
        # How the curve goes on the way in from each side; None if that is open.
        sides: list[tuple[Candidate, int | None]] = []
        if left:
            sides.append((left.ends[1], along[left].sign_beside(left.rate, left.end)))
        if right:
            onward = along[right].sign_beside(right.rate, right.start)
            sides.append((right.ends[0], onward and -onward))
        jump = self._sign(sides[1][0].value - sides[0][0].value) if sides[1:] else None
        if left and right and jump == 0 and self._is_covered(left, right, earlier):
            return
        for k, (end, _) in enumerate(sides[:1] if jump == 0 else sides):
            climbs = [climb for _, climb in (sides if jump == 0 else sides[k : k + 1])]
            is_level = end.piece is left and climbs[0] == 0  # so its start comes first
            lower = (jump or 0) * (1 if k == 0 else -1)
            sign = self._sign(end.value)
            senses = tuple(
                s for s in self._senses if -s not in climbs and s != lower and sign in (s, None)
            )
            if senses and not is_level:
                yield self._end_contender(end, senses, left, right)

    def _is_covered(self, left: Piece, right: Piece, earlier: Sequence[Contender]) -> bool:
        """Whether a peak at this node could only be a root that has just reached it."""
        rates = value_at(left.rate, left.end, "-"), value_at(right.rate, right.start)
        inner = [c for c in earlier if c.candidate.piece is left and c.candidate.root]
        smooth = self._sign(rates[1] - rates[0]) == 0 and self._sign(rates[0]) != 0
        return smooth and bool(inner) and all(rival.lies is not None for rival in inner)

    def _end_contender(
        self, end: Candidate, senses: tuple[int, ...], left: Piece | None, right: Piece | None
    ) -> Contender:
        if senses != (self._bulge,):
            return Contender(end, senses)
        rates = [value_at(left.rate, left.end, "-")] if left else []
        rates += [-value_at(right.rate, right.start)] if right else []
        turns = And(*(at_least_zero(self._bulge * rate, self._facts) for rate in rates))
        return Contender(end, senses, turns, is_decisive=True)

    @cached_property
    def _bulge(self) -> int:
        """1 if the whole curve is one arch, -1 if it is one bowl, and otherwise 0."""
        bends = {along.sign(piece.rate.diff(x)) for piece, along in self._curve.along.items()}
        for left, right in pairwise(self._pieces):
            if self._sign(right.ends[0].value - left.ends[1].value) != 0:
                return 0
            kink = value_at(right.rate, right.start) - value_at(left.rate, left.end, "-")
            bends.add(self._sign(kink))
        (bend, *others) = bends - {0} or {None}
        return 0 if others or bend is None else -bend

    def _within(self, piece: Piece) -> list[Contender]:
        along = self._curve.along[piece]
        senses = [s for s in self._senses if along.sign(piece.formula) in (s, None)]
        if not senses or not piece.rate.has(x) or along.sign(piece.rate) is not None:
            return []
        found, rate = [], factored(piece.rate)
        factors = zero_factors(piece.rate)
        if len(factors) == 1 and not factors[0].is_rational_function(x):
            # Without its divisor, a power of h₁ - h₂, a taper's slope has no known shape.
            whole, part = (along.crossings(function) for function in (rate, *factors))
            if whole is not None and (part is None or len(whole) < len(part)):
                factors = [rate]
        for factor in factors:
            zeros = along.zeros(factor)
            if zeros is None:
                places = (
                    (s, highest_place(s * piece.formula, piece.start, piece.end)) for s in senses
                )
                return [
                    Contender(Candidate(piece, at, Root(at, rate)), (s,), None) for s, at in places
                ]
            rest = along.sign(factored(rate / factor))
            for zero in zeros:
                ways = tuple(s for s in senses if not (zero.way and rest) or s == -zero.way * rest)
                decisive = ways == (self._bulge,) and zero.lies is not None
                peak = Candidate(piece, zero.root.place, zero.root)
                found += [Contender(peak, ways, zero.lies, decisive)] if ways else []
        return found

    def _unbeaten(self, found: Sequence[Contender]) -> list[Contender]:
        kept: list[Contender] = []
        for rival in found:
            senses = tuple(s for s in rival.senses if not self._is_beaten(rival.candidate, s))
            twin = next((k for k, other in enumerate(kept) if self._are_twins(other, rival)), None)
            if twin is not None:
                kept[twin] = replace(kept[twin], ties=(*kept[twin].ties, rival.candidate))
            elif senses and rival.lies != S.false:
                kept.append(replace(rival, senses=senses))
        return kept

    def _is_beaten(self, candidate: Candidate, sense: int) -> bool:
        if candidate.root is None:
            return any(self._sign(w - sense * candidate.value) == 1 for w in self._witnesses)
        along, formula = self._curve.along[candidate.piece], candidate.piece.formula
        return any(along.sign(factored(w - sense * formula)) == 1 for w in self._witnesses)

    def _are_twins(self, first: Contender, second: Contender) -> bool:
        """Whether the second is the first's mirror image, and so can only tie with it."""
        values = (first.candidate.value, second.candidate.value)
        if first.lies != second.lies or first.lies is None or any(map(is_implicit, values)):
            return False
        return any(
            {sign * s for s in second.senses} <= set(first.senses)
            and factored(values[0] - sign * values[1]) == 0
            for sign in (1, -1)
        )

    def conditions(self) -> list[Boolean]:
        """The first of these that holds names the maximum; after them all, there is none."""
        found = []
        for k, rival in enumerate(self.contenders):
            later = self.contenders[k + 1 :]
            later = [other for other in later if not (rival.is_decisive and other.is_decisive)]
            rules = [self._is_no_less(rival, other) for other in later]
            if not self._always_reached:
                rules.append(self._compared(rival, self._scores[rival], S.Zero, rival))
            found.append(And(S.true if rival.lies is None else rival.lies, *rules))
        return found

    @property
    def is_decided_by_places(self) -> bool:
        """Whether no values need comparing, so that the conditions are plain cases."""
        return self._always_reached and all(rival.is_decisive for rival in self.contenders)

    @property
    def may_have_none(self) -> bool:
        """Whether the curve may lie wholly on the other side of zero."""
        return not self._always_reached and all(self._scores[c] != 0 for c in self.contenders)

    @cached_property
    def _scores(self) -> dict[Contender, Expr]:
        """Each one's value, turned its way, and real even where the place is not."""
        scores = {}
        for rival in self.contenders:
            peak = rival.candidate
            if is_implicit(peak.place):
                value = at_root(self._curve.unscaled(peak.piece.formula), peak.place)
            else:
                value = real_everywhere(self._curve.unscaled(peak.value), self._facts)
            sense, *either = rival.senses
            scores[rival] = Abs(value, evaluate=False) if either else sense * value
        return scores

    def _is_no_less(self, rival: Contender, other: Contender) -> Boolean:
        compared = self._compared(rival, self._scores[rival], self._scores[other], other)
        is_always_on_it = other.lies is None or is_implicit(other.candidate.place)
        return compared if is_always_on_it else Or(negation(other.lies), compared)

    def _compared(self, rival: Contender, mine: Expr, theirs: Expr, other: Contender) -> Boolean:
        if is_rational(mine) and is_rational(theirs):
            return at_least_zero(mine - theirs, self._facts)
        first, second = rival.candidate, other.candidate
        piece = (second if second.root else first).piece
        inner = value_at(piece.formula, piece.start + (piece.end - piece.start) * Rational(3, 7))
        start = Mul(_HAIR, Abs(self._curve.unscaled(inner), evaluate=False))
        if first.piece is second.piece and first.root and second.root and rival is not other:
            places = [real_everywhere(place, self._facts) for place in (first.place, second.place)]
            start *= (places[1] - places[0]) / piece.end + Rational(1, 10**6)
        return Ge(mine + start, theirs, evaluate=False)
