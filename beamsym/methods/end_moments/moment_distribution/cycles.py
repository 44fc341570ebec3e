"""The arithmetic of moment distribution: balancing joints and carrying over, row by row."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from sympy import Dummy, Expr, Rational, S, expand

from beamsym.algebra.linear import solve_linear
from beamsym.algebra.written import Over, terms, times, worked_out
from beamsym.mechanics.fixed_end import stiffness
from beamsym.mechanics.members import End
from beamsym.model.layout import Node

Moments = Mapping[End, Expr]
Settle = Callable[[Expr], Expr]
CARRY_OVER = "Carry over"


@dataclass(frozen=True)
class Row:
    title: str
    entries: Moments


@dataclass(frozen=True)
class Distribution:
    """Joints at the outer supports are `released` once for all; `inner` ones are locked again."""

    joints: Mapping[Node, list[End]]
    released: list[Node]
    inner: list[Node]
    factors: Moments  # for each end that is worked

    def unbalanced(self, rows: list[Row], couples: Mapping[Node, Expr], node: Node) -> Expr:
        return sum((total(rows, end) for end in self.joints[node]), couples[node])

    def release(self, fixing: Moments, couples: Mapping[Node, Expr], settle: Settle) -> list[Row]:
        """The fixed-end moments, and the rows that free the outer joints."""
        rows = [Row("FEM", fixing)]
        names = ", ".join(node.name for node in self.released)
        return rows + self._cycle(f"Release {names}", self.released, rows, couples, settle)

    def run(self, fixing: Moments, couples: Mapping[Node, Expr], settle: Settle) -> list[Row]:
        """Every row, until nothing is left to balance. `settle` tidies or rounds each entry."""
        rows = self.release(fixing, couples, settle)
        while cycle := self._cycle("Balance", self.inner, rows, couples, settle):
            rows += cycle
        return rows

    def passes_to(self, end: End) -> bool:
        """Whether its member leads to an inner joint, so that carry-overs pass both ways."""
        return end.far.node in self.inner and not end.member.free

    @property
    def is_endless(self) -> bool:
        return any(self.passes_to(end) for node in self.inner for end in self.joints[node])

    def carried_to(self, end: End, sums: Mapping[Node, Expr]) -> Expr:
        """All that is ever carried to an end, given the sum of the balances at each inner joint."""
        if end.node in self.released or not self.passes_to(end):
            return S.Zero
        half = Over(*stiffness().carry_over.as_numer_denom())
        return times(half, self.factors[end.far], sums[end.far.node])

    def added_to(self, end: End, sums: Mapping[Node, Expr]) -> Expr:
        """Likewise all its balances and carry-overs together."""
        own = times(self.factors[end], sums.get(end.node, S.Zero))
        return terms(own, self.carried_to(end, sums))

    def to_cancel(self, node: Node, first: Expr, sums: Mapping[Node, Expr]) -> Expr:
        """What the balances at a joint add up to: the opposite of all that ever unbalanced it."""
        carried = (self.carried_to(end, sums) for end in self.joints[node])
        return terms(times(-1, first), *(times(-1, part) for part in carried))

    def limit(self, fixing: Moments, couples: Mapping[Node, Expr]) -> Moments:
        """The totals after endless cycles."""
        rows, sums = self.release(fixing, couples, expand), {node: Dummy() for node in self.inner}
        residuals = [
            worked_out(self.to_cancel(node, self.unbalanced(rows, couples, node), sums)) - own
            for node, own in sums.items()
        ]
        found = dict(zip(sums, solve_linear(residuals, list(sums.values())), strict=True))
        return {end: total(rows, end) + worked_out(self.added_to(end, found)) for end in fixing}

    def _cycle(
        self,
        title: str,
        nodes: list[Node],
        rows: list[Row],
        couples: Mapping[Node, Expr],
        settle: Settle,
    ) -> list[Row]:
        balances: dict[End, Expr] = {}
        for node in nodes:
            left = needed = settle(-self.unbalanced(rows, couples, node))
            *others, last = (end for end in self.joints[node] if not end.member.free)
            for end in others:
                balances[end] = settle(self.factors[end] * needed)
                left -= balances[end]
            # The last end takes what is left, so that rounding never unbalances a joint.
            balances[last] = settle(left)
        carried = {
            end.far: settle(stiffness().carry_over * moment)
            for end, moment in balances.items()
            if end.far.node not in self.released and end.far in self.factors
        }
        found = (Row(title, _non_zero(balances)), Row(CARRY_OVER, _non_zero(carried)))
        return [row for row in found if row.entries]


def total(rows: list[Row], end: End) -> Expr:
    return sum((row.entries.get(end, S.Zero) for row in rows), S.Zero)


def _non_zero(entries: Moments) -> Moments:
    return {end: moment for end, moment in entries.items() if moment != 0}


def rounding_to(places: int) -> Settle:
    """Ties go to the even digit, so half of the last unit is nothing and the cycles must end."""

    def settle(number: Expr) -> Expr:
        ratio = number if number.is_Rational else Rational(str(number.evalf(30)))
        return Rational(round(Fraction(ratio.p, ratio.q), places))

    return settle
