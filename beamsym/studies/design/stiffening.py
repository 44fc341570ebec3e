"""The least stiffness where springs, settlements or heat also move the beam.

Deflections are then not inversely proportional to EI, so this is an inverse problem.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from sympy import Dummy, Expr, factor

from beamsym.algebra.numeric import agree, evaluate, precise
from beamsym.errors import NoClosedFormError
from beamsym.notation.quantities import Quantity
from beamsym.solver.response import Solved
from beamsym.studies.inverse.conditions import Goal, GoalQuantity
from beamsym.studies.inverse.search import Search, VaryingQuantity

ALWAYS_FAILS = "the beam fails however stiff it is"
_NEEDS_NUMBERS = "it depends on symbols that have no values"


@precise
def least_multiple(beam: Solved, allowances: Sequence[tuple[Quantity, Expr]]) -> Expr | str:
    """The least factor on every stiffness that keeps each size as allowed, or why there is none."""
    layout, times, size = beam.layout, Dummy("n", positive=True), Dummy("v")
    stiffer = Solved(
        replace(
            layout, rigidity=times * layout.rigidity, rigidity_value=times * layout.rigidity_value
        )
    )
    terms = [(GoalQuantity(quantity, size=True), allowed) for quantity, allowed in allowances]
    crossings = []
    for term, allowed in terms:
        try:
            outcome = Search(stiffer, [times], [Goal(size, allowed, {size: term})]).run()
        except NoClosedFormError:
            return _NEEDS_NUMBERS
        if outcome.partial:
            return _NEEDS_NUMBERS
        crossings += [values[times] for values in outcome.solutions]
    # One sample speaks for all only if the other symbols scale every crossing alike.
    others = layout.symbols - set(layout.pending) - layout.rigidity.free_symbols
    if others and (not crossings or any(factor(c / crossings[0]).free_symbols for c in crossings)):
        return _NEEDS_NUMBERS
    names = layout.symbols.union(*(allowed.free_symbols for _, allowed in terms))
    (sample,) = layout.facts.samples(names, 1)
    sizes = [(VaryingQuantity(t, stiffer, {times}), evaluate(most, sample)) for t, most in terms]

    def passes(multiple: Decimal) -> bool:
        found = ((varying.at({**sample, times: multiple}), allowed) for varying, allowed in sizes)
        return all(value <= allowed or agree(value, allowed) for value, allowed in found)

    crossings.sort(key=lambda crossing: evaluate(crossing, sample))
    if passes(evaluate(crossings[0], sample) / 2 if crossings else Decimal(1)):
        return "the beam passes however flexible it is"
    passing = (crossing for crossing in crossings if passes(evaluate(crossing, sample)))
    return next(passing, ALWAYS_FAILS)
