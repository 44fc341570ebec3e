"""Values of the symbols for which a wrong formula is right, or that show it to be wrong."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from itertools import combinations

from sympy import Expr, Le, Rational, S, Symbol

from beamsym.algebra.numeric import Point, agree, evaluate, holds, precise, sign_at
from beamsym.mechanics.restraints import restraints_of
from beamsym.notation.symbols import x
from beamsym.studies.checking.questions import Question
from beamsym.studies.checking.right_answer import RightAnswer, SampledBranch, governing, heights
from beamsym.studies.checking.slips.wrong_claim import WrongClaim
from beamsym.working.records import Paragraph
from beamsym.working.sentences import joined, phrase

_RATIOS = [Rational(text) for text in ["1/2", "1", "1/3", "2/3", "1/4", "3/4", "2", "3"]]
_MOST_SYMBOLS = 10
_RIGID = 10**36


def special_case(wrong: WrongClaim) -> Iterator[Paragraph]:
    """Two symbols stand in a simple ratio, or a spring is rigid."""
    layout, claimed = wrong.question.layout, wrong.formula
    if wrong.question.quantity.curve and wrong.right.cases[1:]:
        return
    dimensions, names = layout.units.dimensions, (wrong.right.symbols | claimed.free_symbols) - {x}
    # The span comes last, so that it is "a = L/2" and not "L = 2a".
    ordered = sorted(names, key=lambda name: (name.name.startswith("L"), name.name))
    for first, second in combinations(ordered[:_MOST_SYMBOLS], 2):
        for ratio in _RATIOS if dimensions.get(first) == dimensions.get(second) else ():
            if any(_holds(wrong, sign, first, ratio * second) for sign in wrong.signs):
                hint = "It is right only in the special case {name} = {value}."
                yield phrase(hint, name=first, value=ratio * second)
    springs = {restraint.spring for restraint in restraints_of(layout)} & names
    for k in sorted(springs - claimed.free_symbols, key=str):
        if any(_holds(wrong, sign, k, k * _RIGID) for sign in wrong.signs):
            yield phrase("It is right only if the spring {k} is rigid.", k=k)


@precise
def _holds(wrong: WrongClaim, sign: int, name: Symbol, value: Expr) -> bool:
    """Whether the claim is right, and not just zero, wherever `name` can have this value."""
    claimed, answer, tested = sign * wrong.formula, wrong.right, False
    for point in answer.cases[0].points[:4]:
        point = {**point, name: evaluate(value, point)}
        if not _is_allowed(point, answer, wrong.question):
            continue
        cases = [c for c in answer.cases if _is_at_or_within(c.branch.condition, point)][:1]
        try:
            mine, right = evaluate(claimed, point), [evaluate(case.value, point) for case in cases]
        except ArithmeticError:
            return False
        if not (mine and right and all(agree(height / mine, Decimal(1)) for height in right)):
            return False
        tested = True
    return tested


def _is_allowed(point: Point, answer: RightAnswer, question: Question) -> bool:
    """The edge of an assumption such as b < L/2 counts; two points falling together do not."""
    assumed = [place.at for place in question.layout.description.parts.assumed]
    at_edge = any(gap.free_symbols <= point.keys() and not sign_at(gap, point) for gap in assumed)
    return all(sign_at(gap, point) > -at_edge for gap in answer.facts.positives)


def _is_at_or_within(condition: Expr, point: Point) -> bool:
    closed = condition.replace(
        lambda part: hasattr(part, "lts"), lambda part: Le(part.lts, part.gts, evaluate=False)
    )
    return holds(closed, point)


@precise
def counterexample(claimed: Expr, answer: RightAnswer) -> Paragraph:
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
            values.append(joined([name, f"{point[name]:f}"], " = "))
    size = f"{ratio:.4g}".replace("-", "−")
    if not values:
        return phrase("In one of its cases, it is {size} times the right value.", size=size)
    hint = "No single slip explains it. With {values}, it is {size} times the right value."
    return phrase(hint, values=values, size=size)


def _ratio(claimed: Expr, case: SampledBranch, point: Point) -> Decimal | None:
    try:
        return heights(claimed, [point])[0] / heights(case.value, [point])[0]
    except ArithmeticError:
        return None


def _short(point: Point) -> Point:
    return {name: Decimal(f"{value:.2g}") for name, value in point.items()}


def _is_within(case: SampledBranch, answer: RightAnswer, point: Point) -> bool:
    """Whether rounding the point has left it where the case's formula holds."""
    start, end = case.branch.stretch or (S.Zero, S.Zero)
    inside = [x - start, end - x] if case.branch.stretch else []
    positive = all(evaluate(value, point) > 0 for value in (*answer.facts.positives, *inside))
    applying = governing([other.branch for other in answer.cases], point)
    return positive and answer.cases.index(case) in applying
