"""For a formula with no simple fault: values of the symbols that show it to be wrong."""

from __future__ import annotations

from decimal import Decimal

from sympy import Expr, S

from beamsym.algebra.numeric import Point, agree, evaluate, precise
from beamsym.notation.symbols import x
from beamsym.studies.checking.amount import heights
from beamsym.studies.checking.answer import Answer, Case, governing
from beamsym.working.records import Paragraph
from beamsym.working.sentences import phrase


@precise
def counterexample(claimed: Expr, answer: Answer) -> Paragraph:
    trials = []
    for case in answer.cases:
        # The first points of a curve are at the very ends of its stretch.
        for point in map(_short, reversed(list(case.probing(claimed)))):
            ratio = _ratio(claimed, case, point)
            if ratio is not None and _is_within(case, answer, point):
                trials.append((min(abs(abs(ratio) - 1), Decimal("0.2")), point, case, ratio))
    if not any(trial[0] > Decimal("0.001") for trial in trials):
        return phrase("It is not the same formula as the right one.")
    _, point, case, ratio = max(trials, key=lambda trial: trial[0])
    values = []
    for name in sorted(claimed.free_symbols | answer.symbols, key=str):
        other = _ratio(claimed, case, {**point, name: point[name] * Decimal("1.01")})
        if name == x or other is None or not agree(other, ratio):
            values.append(phrase("{} = {}", name, f"{point[name]:f}"))
    size = f"{ratio:.4g}".replace("-", "−")
    if not values:
        return phrase("In one of its cases, it is {} times the right value.", size)
    return phrase(
        "No single slip explains it. With {}, it is {} times the right value.", values, size
    )


def _ratio(claimed: Expr, case: Case, point: Point) -> Decimal | None:
    try:
        return heights(claimed, [point])[0] / heights(case.value, [point])[0]
    except ArithmeticError:
        return None


def _short(point: Point) -> Point:
    return {name: Decimal(f"{value:.2g}") for name, value in point.items()}


def _is_within(case: Case, answer: Answer, point: Point) -> bool:
    """Whether rounding the point has left it where the case's formula holds."""
    start, end = case.branch.stretch or (S.Zero, S.Zero)
    inside = [x - start, end - x] if case.branch.stretch else []
    positive = all(evaluate(value, point) > 0 for value in (*answer.facts.positives, *inside))
    applying = governing([own.branch for own in answer.cases], point)
    return positive and answer.cases.index(case) in applying
