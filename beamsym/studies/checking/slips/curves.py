"""One faulty term of a curve that is written with Macaulay brackets or in decimals."""

from __future__ import annotations

from collections.abc import Iterator

from sympy import Expr, Poly, Rational, S, expand

from beamsym.algebra.numeric import precise
from beamsym.notation.expressions import Bracket
from beamsym.notation.symbols import x
from beamsym.studies.checking.identity import opened, terms_at_most
from beamsym.studies.checking.questions import Question
from beamsym.studies.checking.right_answer import (
    RightAnswer,
    SideBySide,
    change,
    common_ratio,
    heights,
)
from beamsym.studies.checking.slips.formulas import MOST_TERMS, shown_term, term_slip, terms_of
from beamsym.studies.checking.slips.wrong_claim import WrongClaim
from beamsym.studies.checking.wording import printable
from beamsym.working.records import Paragraph
from beamsym.working.sentences import phrase

_MOST_BRACKETS = 12
_POWERS = range(7)
_ROUNDING = Rational(1, 200)


@precise
def bracket_slip(wrong: WrongClaim) -> Iterator[Paragraph]:
    """A term is at fault if the error is a multiple of it, or of it mended, all along the beam."""
    claimed, answer = wrong.formula, wrong.right
    if not claimed.has(Bracket) or len(claimed.atoms(Bracket)) > _MOST_BRACKETS:
        return
    both = SideBySide.of(claimed, answer)
    points, gap = both.points, change(both.right, both.claimed)
    for term, whole in terms_of(claimed):
        if (share := common_ratio(gap, heights(whole, points))) is not None:
            yield term_slip(term, (_fraction(share) + 1) * term, printable)
    yield from _missing(claimed, answer, wrong.question)
    starts = [case.branch.stretch[0] for case in answer.cases if case.branch.stretch]
    for term, whole in terms_of(claimed):
        if len(brackets := term.atoms(Bracket)) != 1:
            continue
        (old,), needed = brackets, change(gap, heights(-whole, points))
        reach, power = old.args
        others = [Bracket(x - at, power) for at in starts[:_MOST_BRACKETS]]
        for other in (*others, *(Bracket(reach, S(n)) for n in _POWERS)):
            if share := common_ratio(needed, heights(whole.xreplace({old: other}), points)):
                yield term_slip(term, _fraction(share) * term.xreplace({old: other}), printable)


def _fraction(share: object) -> Rational:
    return Rational(str(share)).limit_denominator(10**6)


def _missing(claimed: Expr, answer: RightAnswer, question: Question) -> Iterator[Paragraph]:
    """The error is nothing up to some place, and one power of the distance from it after that."""
    gaps = [case.value - opened(claimed, case, answer.facts) for case in answer.cases]
    if any(gap.has(Bracket) or terms_at_most(gap) > MOST_TERMS for gap in gaps):
        return
    gaps = list(map(expand, gaps))
    first = next((k for k, gap in enumerate(gaps) if gap != 0), 0)
    stretch = answer.cases[first].branch.stretch
    if stretch is None or len(set(gaps[first:])) > 1 or not gaps[first].is_polynomial(x):
        return
    start = stretch[0] if first else S.Zero
    terms = Poly(gaps[first].xreplace({x: x + start}), x).terms()
    ((power,), size), *others = terms
    if size != 0 and not others:
        shape = Bracket(x - start, S(power)) if first else x**power
        term = shown_term(printable(question.layout.tidy(size) * shape), question)
        if claimed.has(shape) if first else _has_power(claimed, power):
            yield phrase("It would be right with {term} added.", term=term)
        else:
            yield phrase("The term {term} is missing.", term=term)


def _has_power(claimed: Expr, power: int) -> bool:
    """Whether it has such a power of x already, outside its brackets or as <x>."""
    plain = claimed.replace(Bracket, lambda reach, n: x**n if reach == x else S.Zero)
    return bool(expand(plain).coeff(x, power) != 0)


def polynomial_slip(wrong: WrongClaim) -> Iterator[Paragraph]:
    """One power of x is missing, and the others are right but for their rounding."""
    claimed, right = wrong.formula, wrong.right.cases[0].value
    if wrong.right.cases[1:] or claimed.has(Bracket) or terms_at_most(claimed - right) > MOST_TERMS:
        return
    if not (claimed.has(x) and claimed.is_polynomial(x) and right.is_polynomial(x)):
        return
    for sign in wrong.signs:
        mine, theirs = (dict(Poly(value, x).terms()) for value in (claimed, sign * right))
        lacking = [power for (power,) in theirs.keys() - mine.keys()]
        shares = [mine[power] / theirs[power] if power in theirs else S.Zero for power in mine]
        if len(lacking) == 1 and all(s.is_number and abs(s - 1) <= _ROUNDING for s in shares):
            hint = "The {varies:?term with {power}|constant term} is missing."
            yield phrase(hint, varies=lacking[0], power=x ** lacking[0])
