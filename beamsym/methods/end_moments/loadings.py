"""A member's loads as standard loadings, each with its clockwise fixed-end moments."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from sympy import Expr, Integral, Poly, S, cancel, expand

from beamsym.algebra.written import Evaluated, Over, Raised, put, raised, terms, times, worked_out
from beamsym.mechanics import fixed_end
from beamsym.mechanics.areas import XI
from beamsym.mechanics.fixed_end import FAR, NEAR, SIZE, SPAN
from beamsym.mechanics.members import Member
from beamsym.mechanics.resultants import layers
from beamsym.mechanics.series import product
from beamsym.model.loads import Couple, Distributed
from beamsym.notation.quantities import Side
from beamsym.notation.symbols import x

_SIDES: tuple[Side, Side] = ("left", "right")


@dataclass(frozen=True)
class Case:
    """A standard loading, with its moments at the left and right ends."""

    words: str
    letter: str
    formulas: tuple[Expr, Expr]


@dataclass(frozen=True)
class Share:
    """What one load adds at the left and right ends, as written."""

    case: Case
    written: tuple[Expr, ...]
    distances: tuple[Expr, ...] = ()  # from the two ends, where its formulas have them
    spread: Distributed | None = None  # a load on part of the member, which is integrated
    primitives: tuple[Expr, ...] = ()  # what its integrals come to, before the limits go in


def _force_case() -> Case:
    left, right = map(fixed_end.fixing_by_force, _SIDES)
    words = "a downward force {load} at distances {near} and {far} from those ends"
    return Case(words, "P", (left, right))


def _central_case() -> Case:
    middle = {NEAR: SPAN / 2, FAR: SPAN / 2}
    left, right = (formula.xreplace(middle) for formula in _force_case().formulas)
    return Case("a force {load} at mid-span", "P", (left, right))


def _couple_case() -> Case:
    left, right = map(fixed_end.fixing_by_couple, _SIDES)
    words = "a counter-clockwise couple {load} at distances {near} and {far} from those ends"
    return Case(words, "M", (left, right))


def _layer_case(peak: Side | None) -> Case:
    left, right = (fixed_end.fixing_by_layer(peak, side) for side in _SIDES)
    words = f"a triangular load that peaks at {{load}} on the {peak}"
    return Case(words if peak else "a uniform load {load}", "w", (left, right))


def as_written(formula: Expr, values: dict[Expr, Expr]) -> Expr:
    """A formula as one fraction in a table's order, with values in place of its letters."""
    number, rest = formula.as_coeff_Mul()
    above, below = (part.as_powers_dict() for part in rest.as_numer_denom())
    order = [*(n for n in (SIZE, NEAR, FAR, SPAN) if n in above), *(b for b in above if b.is_Add)]
    top = times(abs(number.p), *(raised(base, above[base]) for base in order))
    bottom = times(number.q, raised(SPAN, below.get(SPAN, 0)))
    return put(times(-1 if number < 0 else 1, Over(top, bottom)), values)


def shares_of(member: Member) -> Iterator[Share]:
    start, end = member.left.at, member.right.at

    def share(case: Case, size: Expr, at: Expr = start) -> Share:
        values = {SIZE: size, SPAN: member.length}
        values |= {NEAR: member.gap(start, at), FAR: member.gap(at, end)}
        written = tuple(as_written(formula, values) for formula in case.formulas)
        return Share(case, written, (values[NEAR], values[FAR]) * case.formulas[0].has(NEAR, FAR))

    for load in member.loads:
        if isinstance(load, Couple):
            yield share(_couple_case(), load.value, load.at)
        elif not isinstance(load, Distributed):
            central = expand(2 * load.at - start - end) == 0
            yield share(_central_case() if central else _force_case(), load.value, load.at)
        elif (load.start, load.end) == (start, end):
            yield from (share(_layer_case(s.peak), s.height) for s in layers(load, member.layout))
        else:
            yield _integrated(member, load)


def intensity_of(member: Member, load: Distributed) -> Expr:
    """In ξ, as its value where it starts plus what it gains from there."""
    tidy, first = member.layout.tidy, member.gap(member.left.at, load.start)
    gain = product(tidy(load.value.diff(x)), terms(XI, -first))
    return terms(tidy(expand(load.value.xreplace({x: load.start}))), gain)


def _integrated(member: Member, load: Distributed) -> Share:
    """A load on part of the span, as forces w dξ."""
    length, intensity, tidy = member.length, intensity_of(member, load), member.layout.tidy
    values = {SIZE: intensity, NEAR: XI, FAR: terms(length, -XI), SPAN: length}
    limits = (XI, *(member.gap(member.left.at, at) for at in (load.start, load.end)))
    outside = S.One if intensity.has(XI) else intensity
    integrals, primitives = [], []
    for formula in _force_case().formulas:
        sign = -1 if formula.could_extract_minus_sign() else 1
        body = as_written(sign * formula, values)
        integrals.append(times(sign, Integral(body, limits)))
        powers = Poly(cancel(worked_out(body) * length**2 / outside), XI).terms()[::-1]
        primitive = terms(*(_power(tidy(size), n + 1) for (n,), size in powers))
        scale = Over(outside, Raised(length, 2))
        primitives.append(times(sign, scale, Evaluated(primitive, *limits)))
    return Share(_force_case(), tuple(integrals), spread=load, primitives=tuple(primitives))


def _power(size: Expr, n: int) -> Expr:
    sign = -1 if size.could_extract_minus_sign() else 1
    return times(sign, Over(times(sign * size, XI**n), n))
