"""For a formula with no simple fault: values of the symbols that show it to be wrong."""

from __future__ import annotations

from decimal import Decimal

from sympy import Expr, S

from beamsym.algebra.numeric import Point, evaluate, holds
from beamsym.claims.amount import heights
from beamsym.claims.answer import Answer, Case
from beamsym.notation.symbols import x
from beamsym.working.records import Paragraph, phrase


def counterexample(claimed: Expr, answer: Answer) -> Paragraph:
    trials = []
    for case in answer.cases:
        points = [_short(point) for point in case.probing(claimed)]
        try:
            columns = [heights(value, points) for value in (claimed, case.value)]
        except ArithmeticError:
            continue
        for point, mine, right in zip(points, *columns, strict=True):
            if right and _is_within(case, answer, point):
                trials.append(
                    (min(abs(abs(mine / right) - 1), Decimal("0.2")), point, mine / right)
                )
    if not any(off > Decimal("0.001") for off, _, _ in trials):
        return phrase("It is not the same formula as the right one.")
    _, point, ratio = max(trials, key=lambda trial: trial[0])
    names = sorted(claimed.free_symbols | answer.symbols, key=str)
    values = [phrase("{} = {}", name, f"{point[name]:f}") for name in names]
    hint = "No single slip explains it. With {}, it is {} times the right value."
    return phrase(hint, values, f"{ratio:.4g}".replace("-", "−"))


def _short(point: Point) -> Point:
    return {name: Decimal(f"{value:.2g}") for name, value in point.items()}


def _is_within(case: Case, answer: Answer, point: Point) -> bool:
    """Whether rounding the point has left it where the case's formula holds."""
    start, end = case.branch.stretch or (S.Zero, S.Zero)
    inside = [x - start, end - x] if case.branch.stretch else []
    positive = all(evaluate(value, point) > 0 for value in (*answer.facts.positives, *inside))
    return positive and holds(case.branch.condition, point)
