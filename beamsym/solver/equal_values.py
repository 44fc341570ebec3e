"""The values at which a beam's formulas are 0/0, such as the equal ends of a taper."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from sympy import Expr, Function, Mul, Pow, Symbol, Tuple, factor

from beamsym.algebra.roots import RootBetween
from beamsym.errors import InputError
from beamsym.model.arrange import lay_out_with
from beamsym.model.layout import Layout
from beamsym.notation.symbols import x
from beamsym.solver.response import Solved

_MOST_GAPS = 3  # each doubles the number of beams to solve


def at_equal_values(layout: Layout, formulas: Tuple) -> Iterator[tuple[Symbol, Expr, Solved]]:
    """A symbol, its value there, and the beam solved with that value from the start."""
    if not layout.may_lose_digits:
        return
    divisors = Tuple(
        *(p.base for p in formulas.atoms(Pow) if p.exp.is_negative and p.base.is_Add),
        *formulas.atoms(RootBetween),
    )
    equalities = dict.fromkeys(_equalities(layout, formulas))
    found = [pair for pair in equalities if divisors.has(pair[0])]
    for name, value in found if len(found) <= _MOST_GAPS else ():
        with suppress(InputError):  # then there is no such beam, or no formula
            yield name, value, Solved(lay_out_with(layout.description, {name: value}))


def _equalities(layout: Layout, formulas: Tuple) -> Iterator[tuple[Symbol, Expr]]:
    tapers = [segment for segment in layout.segments if segment.ratio.has(x)]
    loads = Tuple(*(load.value for load in layout.loads))
    curved = (part for part in loads.atoms(Function, Pow) if not part.is_polynomial(x))
    shaping = layout.finished(Tuple(*curved, *(taper.ratio for taper in tapers))).free_symbols - {x}
    gaps = [power.base for power in formulas.atoms(Pow) if power.exp.is_negative]
    gaps += [taper.ratio.subs(x, taper.end) - taper.ratio.subs(x, taper.start) for taper in tapers]
    for gap in map(layout.finished, sorted(gaps, key=str)):
        if not gap.free_symbols <= shaping | layout.length_symbols:
            continue
        for part in Mul.make_args(factor(gap)):
            base = part.as_base_exp()[0]
            names = sorted(base.free_symbols - layout.length_symbols, key=str)
            if names and base.is_Add and not (rate := base.diff(names[-1])).has(names[-1]):
                value = factor(names[-1] - base / rate)
                if layout.facts.strict_sign(value) == 1 and not layout.facts.strict_sign(base):
                    yield names[-1], value
