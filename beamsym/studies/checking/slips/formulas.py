"""Slips in a formula: a wrong power, factor or Macaulay bracket, or a wrong or missing term."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from sympy import Add, Expr, Function, Mul, Poly, Pow, Rational, S, expand, factor, together

from beamsym.algebra.numeric import evaluate, precise
from beamsym.algebra.roots import RootBetween
from beamsym.algebra.tidy import size_of
from beamsym.algebra.written import Rounded
from beamsym.notation.expressions import Bracket
from beamsym.notation.symbols import x
from beamsym.studies.checking.identity import opened, terms_at_most
from beamsym.studies.checking.questions import Question
from beamsym.studies.checking.right_answer import (
    RightAnswer,
    SampledBranch,
    SideBySide,
    change,
    common_ratio,
    heights,
)
from beamsym.studies.checking.slips.wrong_claim import WrongClaim
from beamsym.studies.checking.wording import printable, rounded_if_numeric
from beamsym.working.records import Paragraph
from beamsym.working.sentences import capitalised, joined, phrase

# Past these, factoring is slow, and what it finds is no help to a reader.
_MOST_TERMS = 400
_MOST_ROOTS = 5
_LONGEST_PART = 16
_MOST_POWERS = 4
_MOST_BRACKETS = 12
_POWERS = range(7)
_ROUNDING = Rational(1, 200)


def formula_slip(wrong: WrongClaim) -> Iterator[Paragraph]:
    """The likeliest slip comes first."""
    pairs = _pairs(wrong.formula, wrong.right, wrong.question, wrong.signs)
    finders = (_Pair.powers, _Pair.term_as_written, _Pair.term_multiplied_out, _Pair.other_factor)
    return (hint for find in finders for pair in pairs for hint in find(pair))


def quotient(claimed: Expr, answer: RightAnswer, question: Question) -> Iterator[Paragraph]:
    """The claim over the right value, where that is short."""
    for pair in _pairs(claimed, answer, question, signs=(1,)):
        number, mine, theirs = pair.differing_factors()
        if size_of(mine) + size_of(theirs) <= _LONGEST_PART // 2 and number.is_Rational:
            yield phrase(
                "In size it is {ratio} times the right value.", ratio=number * mine / theirs
            )


def _pairs(
    claimed: Expr, answer: RightAnswer, question: Question, signs: Sequence[int]
) -> list[_Pair]:
    """The claim with the answer of each sign that it may have meant, the likelier first."""
    case = answer.cases[0]
    if answer.cases[1:]:
        return []
    claimed = opened(claimed, case, answer.facts)
    if (
        _is_too_involved(claimed - case.value)
        or _has_awkward_roots(claimed)
        or case.value == 0
        or case.value.has(RootBetween)
    ):
        return []
    pairs = [_Pair(claimed, sign * case.value, case, question) for sign in signs]
    return sorted(pairs, key=lambda pair: -pair.likeness)


def _is_too_involved(gap: Expr) -> bool:
    return gap.has(Bracket) or terms_at_most(gap) > _MOST_TERMS


def _has_awkward_roots(value: Expr) -> bool:
    """Factoring takes each root as a variable, and x^0.999 as a 999th power."""
    roots = {power for power in value.atoms(Pow) if not power.exp.is_Integer}
    plain = all(root.exp.is_Rational and root.exp.q <= 4 for root in roots)
    return not plain or len({root.base for root in roots}) > _MOST_ROOTS


@dataclass(frozen=True)
class _Pair:
    claimed: Expr
    right: Expr
    case: SampledBranch
    question: Question

    @property
    def likeness(self) -> int:
        """At how many points the two have the same sign."""
        columns = (heights(value, self.case.points) for value in (self.claimed, self.right))
        return sum((a > 0) == (b > 0) for a, b in zip(*columns, strict=True))

    def _neat(self, value: Expr) -> Expr:
        layout = self.question.layout
        neat = layout.tidy(value) if value.free_symbols <= {x, *layout.symbols} else factor(value)
        return rounded_if_numeric(neat, self.question)

    def _ratio(self) -> tuple[Expr, dict[Expr, Rational]]:
        """Claimed over right: a number, and the powers of the other factors."""
        rooted = any(not p.exp.is_Integer for v in (self.claimed, self.right) for p in v.atoms(Pow))
        power = 2 if rooted else 1
        ratio = factor(together((self.claimed / self.right) ** power))
        number, rest = ratio.as_independent(*ratio.free_symbols, as_Add=False)
        parts = (part.as_base_exp() for part in Mul.make_args(rest) if part != 1)
        return abs(number) ** Rational(1, power), {
            base: exponent / power for base, exponent in parts
        }

    def powers(self) -> Iterator[Paragraph]:
        """Symbols or brackets too many or too few, and nothing else wrong."""
        number, powers = self._ratio()
        rigidity = self.question.layout.rigidity
        exponents = {powers.get(name) for name in rigidity.free_symbols}
        if len(exponents) == 1 and None not in exponents:
            others = {base: p for base, p in powers.items() if not rigidity.has(base)}
            powers = {rigidity: exponents.pop()} | others
        brackets = [base for base in powers if base.is_Add or isinstance(base, Function)]
        if not 0 < len(powers) <= 2 or (brackets and (powers.keys() - brackets or brackets[1:])):
            return
        if not all(p.is_Integer and 0 < abs(p) <= _MOST_POWERS for p in powers.values()):
            return
        if not all(factor(self.right).has(base, -base) for base in brackets):
            return
        faults = [self._power_words(base, int(power)) for base, power in powers.items()]
        if abs(evaluate(number) - 1) > Decimal("0.01"):
            if faults[1:] or not number.is_Rational:
                return
            faults.append(phrase("Its coefficient is also {n} times the right one.", n=number))
        yield joined(faults)

    def _power_words(self, base: Expr, power: int) -> Paragraph:
        if not base.is_Add and not self.right.has(*base.free_symbols):
            return phrase("{factor} does not belong.", factor=base)
        if not base.is_Add and not self.claimed.has(*base.free_symbols):
            return phrase("{factor} is missing.", factor=base)
        hint, named = "{n:# power|# powers} of {factor} too {over:?many|few}.", self._turned(base)
        return capitalised(phrase(hint, n=abs(power), factor=self._neat(named), over=power > 0))

    def term_as_written(self) -> Iterator[Paragraph]:
        """One term of the claim's own sum, at the top or inside a bracket."""
        gap = self.right - self.claimed
        terms = list(_terms_of(self.claimed))
        for term, whole in terms if len(terms) <= _LONGEST_PART else ():
            share = factor(together(gap / whole)) + 1
            if _is_small(share := factor(share)):
                yield _term_slip(term, share * term, lambda t: _shown_term(t, self.question))

    def term_multiplied_out(self) -> Iterator[Paragraph]:
        """One term too few or too many."""
        gap = expand(self.right - self.claimed)
        right, claimed = (Add.make_args(expand(value)) for value in (self.right, self.claimed))
        parts = Add.make_args(gap)
        is_part = len(parts) < len(right) and set(parts) <= set(right)
        if is_part and size_of(neat := self._neat(gap)) <= _LONGEST_PART:
            yield phrase("The term {term} is missing.", term=neat)
        if len(parts) == 1 and len(claimed) > 1:
            for term in claimed:
                if (gap / term).is_number and gap + term != 0:
                    mine, needed = (_shown_term(t, self.question) for t in (term, gap + term))
                    hint = "Multiplied out, it has {mine} where {needed} belongs."
                    yield phrase(hint, mine=mine, needed=needed)

    def _turned(self, base: Expr) -> Expr:
        """A bracket the way round that is positive or, if neither always is, as it was written."""
        signs = {height < 0 for height in heights(base, self.case.points)}
        if len(signs) == 1:
            return -base if signs.pop() else base
        written = (total.primitive()[1] for total in self.claimed.atoms(Add))
        return -base if -base in written else base

    def differing_factors(self) -> tuple[Expr, Expr, Expr]:
        """Claimed over right: a number, what is above the bar, and what is below it."""
        number, powers = self._ratio()
        above, below = (
            Mul(*(self._turned(b) ** abs(p) for b, p in powers.items() if p.is_positive is side))
            for side in (True, False)
        )
        return number, above, below

    def other_factor(self) -> Iterator[Paragraph]:
        """One factor in place of another, where the two formulas share the rest."""
        number, mine, theirs = self.differing_factors()
        single = not (mine.is_Mul or theirs.is_Mul or 1 in (mine, theirs))
        if number == 1 and single and size_of(mine) + size_of(theirs) <= _LONGEST_PART:
            above = [self._has_above(value, mine) for value in (self.claimed, 1 / self.right)]
            if above[0] != above[1]:
                first, second = (mine, theirs) if above[0] else (theirs, mine)
                yield phrase("It has {mine} where {needed} belongs.", mine=first, needed=second)

    def _has_above(self, value: Expr, part: Expr) -> bool:
        base = part.as_base_exp()[0]
        factors = Mul.make_args(factor(together(value**2)).as_numer_denom()[0])
        return any(other.as_base_exp()[0] in (base, -base) for other in factors)


def _terms_of(value: Expr) -> Iterator[tuple[Expr, Expr]]:
    """Each term of a sum, with what it contributes to the whole."""
    if value.is_Add:
        for term in value.args:
            yield term, term
    for outer in Add.make_args(value):
        for part in outer.args if outer.is_Mul else ():
            for term in part.args if part.is_Add else ():
                yield term, outer / part * term


def _term_slip(term: Expr, mended: Expr, show: Callable[[Expr], Expr]) -> Paragraph:
    if mended == 0:
        return phrase("The term {term} does not belong.", term=show(term))
    if mended == -term:
        return phrase("The term {term} has the wrong sign.", term=show(term))
    return phrase("The term {term} should be {mended}.", term=show(term), mended=show(mended))


def _shown_term(term: Expr, question: Question) -> Expr:
    numeric = question.layout.units.system and not question.layout.length_symbols
    return Rounded(term) if numeric else term


def _is_small(share: Expr) -> bool:
    """Whether it is a number, or one symbol to a power: what a single slip multiplies by."""
    return bool(share.is_Rational or share.as_base_exp()[0].is_Symbol)


@precise
def bracket_slip(wrong: WrongClaim) -> Iterator[Paragraph]:
    """A term is at fault if the error is a multiple of it, or of it mended, all along the beam."""
    claimed, answer = wrong.formula, wrong.right
    if not claimed.has(Bracket) or len(claimed.atoms(Bracket)) > _MOST_BRACKETS:
        return
    both = SideBySide.of(claimed, answer)
    points, gap = both.points, change(both.right, both.claimed)
    for term, whole in _terms_of(claimed):
        if (share := common_ratio(gap, heights(whole, points))) is not None:
            yield _term_slip(term, (_fraction(share) + 1) * term, printable)
    yield from _missing(claimed, answer, wrong.question)
    starts = [case.branch.stretch[0] for case in answer.cases if case.branch.stretch]
    for term, whole in _terms_of(claimed):
        if len(brackets := term.atoms(Bracket)) != 1:
            continue
        (old,), needed = brackets, change(gap, heights(-whole, points))
        reach, power = old.args
        others = [Bracket(x - at, power) for at in starts[:_MOST_BRACKETS]]
        for other in (*others, *(Bracket(reach, S(n)) for n in _POWERS)):
            if share := common_ratio(needed, heights(whole.xreplace({old: other}), points)):
                yield _term_slip(term, _fraction(share) * term.xreplace({old: other}), printable)


def _fraction(share: object) -> Rational:
    return Rational(str(share)).limit_denominator(10**6)


def _missing(claimed: Expr, answer: RightAnswer, question: Question) -> Iterator[Paragraph]:
    """The error is nothing up to some place, and one power of the distance from it after that."""
    gaps = [case.value - opened(claimed, case, answer.facts) for case in answer.cases]
    if any(map(_is_too_involved, gaps)):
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
        term = _shown_term(printable(question.layout.tidy(size) * shape), question)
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
    if wrong.right.cases[1:] or _is_too_involved(claimed - right):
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
