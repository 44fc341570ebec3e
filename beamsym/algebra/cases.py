"""Splitting the symbols' range into cases, for answers that depend on how symbols compare.

The cases are found by scanning. Each border met is then traced to an exact expression that
changes sign across it; if none does, there is no answer.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import combinations, cycle
from typing import Generic

from sympy import Add, And, Expr, Ge, Le, Mul, Or, Rational, S, Symbol, expand
from sympy.logic.boolalg import Boolean

from beamsym.algebra.facts import Facts
from beamsym.algebra.numeric import Point, evaluate, precise, sign_at
from beamsym.algebra.rational import factored
from beamsym.algebra.roots import RootBetween, constant_roots, possible_roots
from beamsym.algebra.scan import Outcome, Question, Sample, Scan, UndecidedError
from beamsym.algebra.tidy import tidy
from beamsym.notation.symbols import x

_RATIO = Symbol("r", real=True)
_CLOSE = Decimal("1e-5")
_PROBES = 4
_MOST_MENDS = 8


@dataclass(frozen=True)
class Case(Generic[Outcome]):
    outcome: Outcome
    condition: Boolean
    example: Point


def split_cases(
    question: Question[Outcome],
    borders: Callable[[Outcome, Outcome], Iterable[Expr]],
    facts: Facts,
    symbols: Collection[Symbol],
    alike: Collection[Symbol] = (),
) -> list[Case[Outcome]]:
    """Each outcome with its condition. `borders` offers expressions that may part two of them."""
    scan = Scan(question, facts, symbols, alike)
    dividers: list[Expr] = []

    def divide(near: Sample[Outcome], far: Sample[Outcome]) -> bool:
        """Whether a new divider was needed to part them."""
        if any(_parts(divider, near.point, far.point) for divider in dividers):
            return False
        dividers.append(_divider(borders(near.outcome, far.outcome), near.point, far.point))
        return True

    def trace(first: Sample[Outcome], second: Sample[Outcome]) -> bool:
        ends = scan.straddle(first, second)
        return ends is not None and divide(*ends)

    for first, second in combinations(list(scan.groups.values()), 2):
        for pair in list(zip(first[:_PROBES], cycle(second))):
            trace(*pair)
    for _ in range(_MOST_MENDS):
        cells: dict[tuple[int, ...], Sample[Outcome]] = {}
        for sample in scan.samples:
            signs = tuple(sign_at(divider, sample.point) for divider in dividers)
            if 0 not in signs and cells.setdefault(signs, sample).outcome != sample.outcome:
                # A border has yet to be found, or the way between them crosses one twice.
                if not (trace(cells[signs], sample) or trace(sample, cells[signs])):
                    divide(cells[signs], sample)
                break
        else:
            return _describe(cells, dividers)
    raise UndecidedError


def _parts(divider: Expr, near: Point, far: Point) -> bool:
    return sign_at(divider, near) * sign_at(divider, far) < 0


def _divider(offered: Iterable[Expr], near: Point, far: Point) -> Expr:
    for expr in offered:
        if not expr.free_symbols or (expr.has(RootBetween) and not _parts(expr, near, far)):
            continue
        for part in Mul.make_args(factored(expr)):
            base, power = part.as_base_exp()
            if power.is_positive and _parts(base, near, far):
                border = _as_ratio(base, near, far)
                # A condition that needs a root with no formula is of no use to a reader.
                if not any(root.free_symbols - {_RATIO} for root in border.atoms(RootBetween)):
                    return border
    raise UndecidedError


@precise
def _as_ratio(divider: Expr, near: Point, far: Point) -> Expr:
    """A border that fixes one ratio, written so: b - (2 - sqrt(2))L, not a polynomial."""
    name, *others = _minor_first(divider)
    if any(abs(near[s] / far[s] - 1) > _CLOSE for s in divider.free_symbols):
        return divider  # points far apart could pass the test for a ratio by chance
    powers = [_power_of(other, name, divider, near, far) for other in others]
    if None in powers:
        return divider
    scale = Mul(*(other**power for other, power in zip(others, powers, strict=True)))
    low, high = sorted(point[name] / evaluate(scale, point) for point in (near, far))
    function = divider.xreplace({name: _RATIO} | dict.fromkeys(others, S.One))
    if function.is_polynomial(_RATIO):
        roots = possible_roots(function.xreplace({_RATIO: x}), S.Zero, Rational(str(2 * high)))
        ratios = [root.place for root in roots]
    else:
        bounds = [Rational(f"{end:.3e}") for end in (low * Decimal("0.99"), high * Decimal("1.01"))]
        try:
            ratios = constant_roots(function, bounds[0], bounds[1], _RATIO)
        except ArithmeticError:
            ratios = []
    above, below = scale.as_numer_denom()
    borders = (name * below - ratio * above for ratio in ratios)
    return next((border for border in borders if _parts(border, near, far)), divider)


def _minor_first(expr: Expr) -> list[Symbol]:
    return sorted(expr.free_symbols, key=lambda name: (name.name.startswith("L"), name.name))


def _power_of(other: Symbol, name: Symbol, divider: Expr, near: Point, far: Point) -> int | None:
    """The power of one symbol that another is proportional to along a border, if there is one."""
    for power in (1, -1, 2, -2, 3, -3, 4, -4):
        growth = {other: Decimal(2), name: Decimal(2) ** power}
        moved = [{k: v * growth.get(k, 1) for k, v in point.items()} for point in (near, far)]
        if _parts(divider, *moved):
            return power
    return None


def _describe(
    cells: Mapping[tuple[int, ...], Sample[Outcome]], dividers: list[Expr]
) -> list[Case[Outcome]]:
    cases = []
    for outcome in dict.fromkeys(sample.outcome for sample in cells.values()):
        own = [signs for signs, sample in cells.items() if sample.outcome == outcome]
        others = [signs for signs in cells if signs not in own]
        clauses: list[dict[int, int]] = []
        for signs in own:
            if not any(_within(signs, clause) for clause in clauses):
                clauses.append(_shortest_clause(signs, others))
        condition = Or(
            *(And(*(inequality(sign * dividers[k]) for k, sign in c.items())) for c in clauses)
        )
        cases.append(Case(outcome, condition, cells[own[0]].point))
    return cases


def _within(signs: tuple[int, ...], clause: dict[int, int]) -> bool:
    return all(signs[k] == sign for k, sign in clause.items())


def _shortest_clause(signs: tuple[int, ...], others: list[tuple[int, ...]]) -> dict[int, int]:
    clause = dict(enumerate(signs))
    for k in reversed(list(clause)):
        shorter = {key: sign for key, sign in clause.items() if key != k}
        if not any(_within(other, shorter) for other in others):
            clause = shorter
    return clause


def inequality(positive: Expr) -> Boolean:
    """`positive >= 0` as a book puts it: solved for a minor symbol, or with no minus signs."""
    names = _minor_first(positive)
    for name in names[:1]:
        rest, own = positive.as_independent(name, as_Add=True)
        slope = expand(own / name)
        if slope.is_number and slope != 0:
            bound = tidy(-rest / slope, (), dict.fromkeys(names, Decimal(1)))
            if len(names) <= 2 or not any(s.free_symbols for s in bound.atoms(Add)):
                return (Ge if slope > 0 else Le)(name, bound, evaluate=False)
    terms = Add.make_args(expand(positive) if positive.is_polynomial() else positive)
    smaller = Add(*(-term for term in terms if term.could_extract_minus_sign()))
    larger = Add(*(term for term in terms if not term.could_extract_minus_sign()))
    return Le(smaller, larger, evaluate=False)
