"""The conditions on tangents that fix the redundants."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from sympy import Eq, Expr, S

from beamsym.figures.tangents import Measure
from beamsym.methods.area.family import AreaMethod
from beamsym.methods.area.moment_area.members import Hold, Member
from beamsym.methods.area.moment_area.tangents import Share, Tangents, as_sum
from beamsym.methods.area.moment_area.theorems import Theorems
from beamsym.steps.unknowns import Condition
from beamsym.working.records import Paragraph
from beamsym.working.sentences import phrase

_Side = tuple[Sequence[Share], Expr]  # a sum, and the length that it is divided by
_NOTHING: _Side = ((), S.One)


class Compatibility:
    def __init__(self, method: AreaMethod, theorems: Theorems, tangents: Tangents) -> None:
        self._name, self._theorems, self._tangents = method.ledger.name, theorems, tangents

    def conditions(self, member: Member) -> Iterator[Condition]:
        """One for each hold more than the member needs. Their areas are written as they come."""
        holds = member.holds
        for index, (left, right) in enumerate(pairwise(holds)):
            if index and not left.level:
                yield self._one_tangent(member, holds[index - 1], left, right)
            if left.level and right.level:
                yield self._parallel(member, left, right)
            if left.node and right.node and (left.level or right.level):
                yield self._on_tangent(member, *((left, right) if right.level else (right, left)))

    def _parallel(self, member: Member, left: Hold, right: Hold) -> Condition:
        self._tangents.measure(member, right, Measure("reach", left.at, S.Zero))
        turn = self._theorems.turn(left.at, right.at)
        names = self._name(left.at), self._name(right.at)
        reason = phrase("The tangents at {} and {} are both level", *names)
        return _equal(reason, ([(1, turn, S.One)], S.One), _NOTHING)

    def _on_tangent(self, member: Member, there: Hold, base: Hold) -> Condition:
        height = self._tangents.deflection(there.at)
        deviation = self._tangents.deviation(member, there.at, base)
        point = self._name(there.at)
        if there.moves:
            reason = phrase("The two sides of the hinge at {} deflect alike", point)
        else:
            reason = phrase("The support keeps {} on the tangent at {}", point, self._name(base.at))
        return _equal(reason, ([(1, deviation, S.One)], S.One), ([(1, height, S.One)], S.One))

    def _one_tangent(self, member: Member, left: Hold, base: Hold, right: Hold) -> Condition:
        before = self._tangents.chord(member, base, left)
        if right.node is None:
            after: _Side = [(-1, self._theorems.turn(base.at, right.at), S.One)], S.One
            also = phrase(", and the tangent at {} is level", self._name(right.at))
        else:
            after, also = self._tangents.chord(member, base, right), phrase("")
        reason = phrase("The spans that meet at {} share one tangent{}", self._name(base.at), also)
        return _equal(reason, before, after)


def _equal(reason: Paragraph, left: _Side, right: _Side) -> Condition:
    rules, values, cited = [], [], []
    for shares, span in (left, right):
        shares = [share for share in shares if share[1].line]
        rule, written = as_sum(shares, span)
        rules.append(rule)
        values.append(written)
        cited += [own.line for _, own, _ in shares]
    words = phrase("{}, so {}. With {},", reason, Eq(*rules, evaluate=False), cited)
    return Condition(values[0], values[1], words)
