"""One faulty term of a curve that is written with Macaulay brackets or in decimals."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from sympy import Expr, Poly, Rational, S, expand

from beamsym.algebra.numeric import precise
from beamsym.algebra.written import Rounded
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
from beamsym.studies.checking.slips.formulas import terms_of
from beamsym.studies.checking.wording import printable
from beamsym.working.records import Paragraph
from beamsym.working.sentences import phrase

_MOST_TERMS = 400
_MOST_BRACKETS = 12
_POWERS = range(7)
_ROUNDING = Rational(1, 200)


@precise
def bracket_slip(claimed: Expr, answer: RightAnswer, question: Question) -> Iterator[Paragraph]:
    """A term is at fault if the error is a multiple of it, or of it mended, all along the beam."""
    if not claimed.has(Bracket) or len(claimed.atoms(Bracket)) > _MOST_BRACKETS:
        return
    trial = SideBySide.of(claimed, answer)
    points, gap = trial.points, change(trial.right, trial.claimed)
    for term, whole in terms_of(claimed):
        if (share := common_ratio(gap, heights(whole, points))) is not None:
            yield _mended(term, (_fraction(share) + 1) * term)
    yield from _missing(claimed, answer, question)
    starts = [case.branch.stretch[0] for case in answer.cases if case.branch.stretch]
    for term, whole in terms_of(claimed):
        if len(brackets := term.atoms(Bracket)) != 1:
            continue
        ((reach, power),), needed = (
            (own.args for own in brackets),
            change(gap, heights(-whole, points)),
        )
        others = [Bracket(x - at, power) for at in starts[:_MOST_BRACKETS]]
        for other, old in product([*others, *(Bracket(reach, S(n)) for n in _POWERS)], brackets):
            if share := common_ratio(needed, heights(whole.xreplace({old: other}), points)):
                yield _mended(term, _fraction(share) * term.xreplace({old: other}))


def _fraction(share: object) -> Rational:
    return Rational(str(share)).limit_denominator(10**6)


def _mended(term: Expr, mended: Expr) -> Paragraph:
    if mended == 0:
        return phrase("The term {} does not belong.", printable(term))
    if mended == -term:
        return phrase("The term {} has the wrong sign.", printable(term))
    return phrase("The term {} should be {}.", printable(term), printable(mended))


def _missing(claimed: Expr, answer: RightAnswer, question: Question) -> Iterator[Paragraph]:
    """The error is nothing up to some place, and one power of the distance from it after that."""
    gaps = [case.value - opened(claimed, case, answer.facts) for case in answer.cases]
    if any(gap.has(Bracket) or terms_at_most(gap) > _MOST_TERMS for gap in gaps):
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
        term = _shown(printable(question.layout.tidy(size) * shape), question)
        if claimed.has(shape) if first else _has_power(claimed, power):
            yield phrase("It would be right with {} added.", term)
        else:
            yield phrase("The term {} is missing.", term)


def _has_power(claimed: Expr, power: int) -> bool:
    """Whether it has such a power of x already, outside its brackets or as <x>."""
    plain = claimed.replace(Bracket, lambda reach, n: x**n if reach == x else S.Zero)
    return bool(expand(plain).coeff(x, power) != 0)


def _shown(term: Expr, question: Question) -> Expr:
    numeric = question.layout.units.system and not question.layout.length_symbols
    return Rounded(term) if numeric else term


def polynomial_slip(
    claimed: Expr, answer: RightAnswer, question: Question, either_sign: bool
) -> Iterator[Paragraph]:
    """One power of x is missing, and the others are right but for their rounding."""
    right = answer.cases[0].value
    if answer.cases[1:] or claimed.has(Bracket) or terms_at_most(claimed - right) > _MOST_TERMS:
        return
    if not (claimed.has(x) and claimed.is_polynomial(x) and right.is_polynomial(x)):
        return
    for sign in (1, -1) if either_sign else (1,):
        mine, theirs = (dict(Poly(value, x).terms()) for value in (claimed, sign * right))
        lacking = theirs.keys() - mine.keys()
        shares = [mine[own] / theirs[own] if own in theirs else S.Zero for own in mine]
        if len(lacking) == 1 and all(s.is_number and abs(s - 1) <= _ROUNDING for s in shares):
            (own,) = lacking
            yield (
                phrase("The term with {} is missing.", x ** own[0])
                if own[0]
                else phrase("The constant term is missing.")
            )
