"""The right answer to a claim, sampled at points, and a claim's values beside it there."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property, lru_cache
from itertools import cycle, islice, pairwise

from sympy import Abs, Expr, S, Symbol

from beamsym.algebra.facts import Facts, Region
from beamsym.algebra.numeric import Evaluator, Point, evaluate, evaluator, holds, precise
from beamsym.algebra.written import Macaulay
from beamsym.errors import NoClosedFormError
from beamsym.notation.expressions import Bracket
from beamsym.notation.symbols import x
from beamsym.solver.quantities import Branch

Column = list[Decimal]

AGREED_DIGITS = 24
DUST = Decimal(10) ** -AGREED_DIGITS
POINTS = 16
_SEARCHED = 600
_WALKS, _HALVINGS = 24, 24
_MOST_PROBES = 64
# Symbols further apart than 10^(2 * this) would cancel away the digits that a comparison needs.
_WIDEST = 1.5
_FARTHEST = 3.0
# Shares of a stretch, spread by the golden ratio so that none is a simple fraction.
_SHARES = [Decimal("0.00317"), Decimal("0.99683")] + [
    k * Decimal("0.6180339887") % 1 for k in range(1, POINTS - 1)
]


@dataclass(frozen=True)
class SampledBranch:
    """One formula of the answer, and values of the symbols for which it holds."""

    branch: Branch
    points: tuple[Point, ...]
    index: int  # among the quantity's branches

    @property
    def value(self) -> Expr:
        return self.branch.value

    def valued(self, value: Expr) -> SampledBranch:
        return replace(self, branch=replace(self.branch, value=value))

    @precise
    def probing(self, claimed: Expr) -> Iterator[Point]:
        """The points, and one more on each side of any place where the claim has a kink."""
        yield from self.points
        kinks = (kink for kink in claimed.atoms(Abs) if _is_straight(kink.args[0]))
        openings = {opening(bracket) for bracket in (*claimed.atoms(Bracket), *kinks)}
        if self.branch.stretch is None or not openings:
            return
        for point in self.points[: max(_MOST_PROBES // len(openings), 2)]:
            start, end = (evaluate(at, point) for at in self.branch.stretch)
            inner = {at for place in openings if start < (at := evaluate(place, point)) < end}
            for left, right in pairwise(sorted({start, *inner, end})) if inner else ():
                yield {**point, x: left + (right - left) * _SHARES[2]}


def _is_straight(reach: Expr) -> bool:
    return bool(reach.has(x) and not reach.diff(x).has(x))


def opening(bracket: Expr) -> Expr:
    """Where the inside of a Macaulay bracket, or of an absolute value, is zero."""
    reach = bracket.args[0]
    return -reach.xreplace({x: S.Zero}) / reach.diff(x)


@dataclass(frozen=True)
class RightAnswer:
    cases: tuple[SampledBranch, ...]
    facts: Facts
    beside: tuple[Branch, ...] = ()  # the rest of a curve, where other pieces of the claim hold
    untested: int = 0  # how many cases hold at none of the points tried, and perhaps never

    def changed(self, change: Callable[[Expr], Expr]) -> RightAnswer:
        return replace(self, cases=tuple(case.valued(change(case.value)) for case in self.cases))

    def only(self, case: SampledBranch) -> RightAnswer:
        return replace(self, cases=(case,))

    def with_ties(self) -> Iterator[RightAnswer]:
        """Itself, and then with each value that ties with it."""
        for k in range(1 + max(len(case.branch.ties) for case in self.cases)):
            ties = (case.valued((case.value, *case.branch.ties[:k])[-1]) for case in self.cases)
            yield replace(self, cases=tuple(ties))

    @property
    def symbols(self) -> set[Symbol]:
        return {name for case in self.cases for name in case.value.free_symbols}


def governing(branches: Sequence[Branch], point: Point) -> list[int]:
    """Which branches apply: every piece of a curve, or the first case whose condition holds."""
    holding = (k for k, branch in enumerate(branches) if holds(branch.condition, point))
    return list(holding if branches[0].stretch else islice(holding, 1))


def answer_over(branches: Sequence[Branch], facts: Facts, symbols: Iterable[Symbol]) -> RightAnswer:
    """An answer that is to hold for all values of the symbols that the facts allow."""
    found: list[list[Point]] = [[] for _ in branches]
    remote: list[list[Point]] = [[] for _ in branches]
    for coordinates, point, applying in _search(branches, Region(facts, set(symbols) - {x})):
        moderate = max(map(abs, coordinates)) <= _WIDEST
        for k in applying:
            (found if moderate else remote)[k].append(point)
        if min(map(len, found)) >= POINTS:
            break
    reached = [(k, near or remote[k]) for k, near in enumerate(found) if near or remote[k]]
    if not reached:
        raise NoClosedFormError("the answer's cases cannot be tested; give values in `given`")
    cases = tuple(_case(k, branches[k], points) for k, points in reached)
    return RightAnswer(cases, facts, untested=len(branches) - len(cases))


def _search(
    branches: Sequence[Branch], region: Region
) -> Iterator[tuple[Sequence[float], Point, list[int]]]:
    """Scattered points, then those met in halving the way to another case or to the region's edge.

    A case that is too narrow to be hit by chance lies along such a border.
    """
    seen = []
    for coordinates, point in islice(region.scatter(wide=True), _SEARCHED):
        seen.append((coordinates, governing(branches, point)))
        yield coordinates, point, seen[-1][1]
    for (inner, applying), (other, _) in islice(pairwise(seen), _WALKS):
        outer = [
            max(-_FARTHEST, min(2 * b - a, _FARTHEST)) for a, b in zip(inner, other, strict=True)
        ]
        for step in range(_HALVINGS):
            middle = [(a + b) / 2 for a, b in zip(inner, outer, strict=True)] if step else outer
            between = region.point(middle)
            there = governing(branches, between) if between else None
            if between and there:
                yield middle, between, there
            if there == applying and not step:
                break
            inner, outer = (middle, outer) if there == applying else (inner, middle)


@precise
def answer_near(branches: Sequence[Branch], facts: Facts, centre: Point) -> RightAnswer:
    """An answer that is to hold not only for the given values, but for those around them."""
    shares = (k * Decimal("0.7548776662") % 1 for k in range(1, 10**6))
    ordered = sorted(centre, key=str)
    points = [
        {name: centre[name] * (1 + next(shares) ** 2 / 200) for name in ordered}
        for _ in range(POINTS)
    ]
    return RightAnswer(
        tuple(_case(k, branches[k], points) for k in governing(branches, centre)), facts
    )


@precise
def _case(index: int, branch: Branch, points: Sequence[Point]) -> SampledBranch:
    if branch.stretch is None:
        return SampledBranch(branch, tuple(points[:POINTS]), index)
    placed = []
    for share, point in zip(_SHARES, cycle(points)):
        start, end = (evaluate(at, point) for at in branch.stretch)
        placed.append({**point, x: start + (end - start) * share})
    return SampledBranch(branch, tuple(placed), index)


def heights(value: Expr, points: Sequence[Point]) -> Column:
    """The value at each point. Raises ArithmeticError where it is not a finite real."""
    return list(map(_evaluator(value), points))


@lru_cache(maxsize=1024)
def _evaluator(value: Expr) -> Evaluator:
    return evaluator(value.replace(Bracket, Macaulay))


@precise
def common_ratio(above: Column, below: Column) -> Decimal | None:
    """The one number that turns `below` into `above`, if there is one."""
    pairs = [(a, b) for a, b in zip(above, below, strict=True) if a or b]
    if not pairs:
        return Decimal(1)
    if not all(b for _, b in pairs):
        return None
    first, *others = (a / b for a, b in pairs)
    return first if all(abs(other - first) <= DUST * abs(first) for other in others) else None


@precise
def change(after: Column, before: Column) -> Column:
    """The differences, with those that are only the arithmetic's own rounding made zero."""
    pairs = zip(after, before, strict=True)
    return [a - b if abs(a - b) > DUST * DUST * abs(a) else Decimal(0) for a, b in pairs]


@dataclass(frozen=True)
class SideBySide:
    """A claim and the answer at the same points, over all the answer's cases."""

    points: list[Point]
    claimed: Column
    right: Column

    @classmethod
    def of(cls, claimed: Expr, answer: RightAnswer) -> SideBySide:
        sampled = [(case, list(case.probing(claimed))) for case in answer.cases]
        points = [point for _, some in sampled for point in some]
        right = [height for case, some in sampled for height in heights(case.value, some)]
        return cls(points, heights(claimed, points), right)

    @cached_property
    def ratio(self) -> Decimal | None:
        """Claimed over right, where that is one number throughout."""
        return common_ratio(self.claimed, self.right)
