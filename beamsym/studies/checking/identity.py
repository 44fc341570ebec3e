"""Deciding by algebra whether two formulas are the same."""

from __future__ import annotations

from math import ceil, comb, prod

from sympy import Abs, Add, Expr, Mul, S, expand, expand_log, factor, log, together

from beamsym.algebra.facts import Facts
from beamsym.notation.expressions import Bracket
from beamsym.notation.symbols import x
from beamsym.studies.checking.right_answer import SampledBranch

_MOST_TERMS = 20_000


def terms_at_most(value: Expr) -> int:
    """A bound on the terms that multiplying out over one denominator would give."""
    above, below = _sizes(value)
    return above + below


def _sizes(value: Expr) -> tuple[int, int]:
    parts = [_sizes(part) for part in value.args] if not value.is_Atom else []
    if value.is_Mul:
        return prod(above for above, _ in parts), prod(below for _, below in parts)
    if value.is_Add:
        common = prod(below for _, below in parts)
        return sum(above * common // below for above, below in parts), common
    if value.is_Pow and value.exp.is_Rational:
        power = ceil(abs(value.exp))
        above, below = (comb(size + power - 1, power) for size in parts[0])
        return (above, below) if value.exp > 0 else (below, above)
    inner = max((sum(part) for part in parts), default=1)
    return 1 if inner <= _MOST_TERMS else inner, 1


def is_identical(claimed: Expr, case: SampledBranch, facts: Facts) -> bool | None:
    """For formulas that agree at the case's points. None where algebra cannot decide."""
    claimed, right = opened(claimed, case, facts), case.value
    if claimed == right:
        return True
    gap = _numerator(claimed - right, facts)
    if gap is None:
        return None
    if gap == 0:
        return True
    if all(map(_is_plain_term, Add.make_args(gap))):
        return False
    # Their signs agree at the points, so equal squares settle how their roots are written.
    signed = facts.sign(claimed) is not None and facts.sign(right) is not None
    return True if signed and _numerator(claimed**2 - right**2, facts) == 0 else None


def _is_plain_term(term: Expr) -> bool:
    """Whether it is a fraction times whole powers of symbols, so that nothing else cancels it."""
    powers = (part.as_base_exp() for part in Mul.make_args(term.as_coeff_Mul()[1]) if part != 1)
    return all(base.is_Symbol and power.is_Integer for base, power in powers)


def _numerator(gap: Expr, facts: Facts) -> Expr | None:
    if terms_at_most(gap) > _MOST_TERMS:
        return None
    gap = gap.replace(
        Abs, lambda inside: (sign * inside) if (sign := facts.sign(inside)) else Abs(inside)
    )
    gap = gap.replace(log, lambda inside: expand_log(log(factor(inside)), factor=True))
    return expand(together(gap).as_numer_denom()[0])


def opened(claimed: Expr, case: SampledBranch, facts: Facts) -> Expr:
    """The claim with each Macaulay bracket that is open or shut throughout the case resolved."""

    def resolve(reach: Expr, power: Expr) -> Expr:
        signs = {facts.sign(expand(reach.xreplace({x: at}))) for at in case.branch.stretch or ()}
        if signs and signs <= {0, 1}:
            return reach**power
        return S.Zero if signs and signs <= {0, -1} else Bracket(reach, power)

    return claimed.replace(Bracket, resolve)
