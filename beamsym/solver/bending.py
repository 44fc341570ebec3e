"""One segment's V, M, EIθ and EIv, from their values at its start and the loads along it.

Where it can, a curve is kept as a series: the coefficients of the powers of (x - start).
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

from sympy import Add, Expr, S

from beamsym.algebra.calculus import definite_integral, integral_from, value_at
from beamsym.algebra.integration import multiply_out
from beamsym.errors import blame
from beamsym.model.layout import Layout, Segment
from beamsym.notation.symbols import x
from beamsym.solver.forms import Field, Form, Unknown, added, scaled


class State(NamedTuple):
    """Just right of a node. Slope and deflection are times the layout's EI."""

    shear: Form
    moment: Form
    slope: Form
    deflection: Form


class Bending:
    """The one place where the solver takes the effects of spread loads."""

    def __init__(self, segment: Segment, layout: Layout, field: Field) -> None:
        self._segment, self._layout, self._field = segment, layout, field
        self._bounds = segment.start, segment.end, layout.facts
        self._length = field.number(segment.length)

    @property
    def _thermal(self) -> Expr:
        return self._layout.rigidity_value * self._segment.thermal_curvature

    def _series(self, value: Expr) -> list[Form]:
        if not value.has(x):
            return [self._field.form(value)] if value != 0 else []
        shifted = multiply_out(value.xreplace({x: x + self._segment.start}))
        terms = [term.as_coeff_exponent(x) for term in Add.make_args(shifted)]
        powers = range(max(power for _, power in terms) + 1)
        return [self._field.form(Add(*(size for size, p in terms if p == n))) for n in powers]

    def _integral(self, series: Sequence[Form], start: Form) -> list[Form]:
        return [start, *(scaled(form, self._field.one / (n + 1)) for n, form in enumerate(series))]

    def _at_end(self, series: Sequence[Form]) -> Form:
        return added(*[scaled(f, self._length**n) if n else f for n, f in enumerate(series)])

    @cached_property
    def _upward_load(self) -> list[Form]:
        return self._series(-self._segment.intensity)

    def _statics(self, state: State) -> tuple[list[Form], list[Form]]:
        """The series for V and M, where the load is a polynomial."""
        shear = self._integral(self._upward_load, state.shear)
        return shear, self._integral(shear, state.moment)

    @cached_property
    def _load_effects(self) -> tuple[Expr, Expr]:
        """V and M in x from the load alone, of any shape."""
        curved = (load.key for load in self._segment.loads if not load.value.is_polynomial(x))
        with blame(next(curved, None)):
            shear = integral_from(-self._segment.intensity, *self._bounds)
            return shear, integral_from(shear, *self._bounds)

    def curves(self, state: State) -> dict[str, list[Form]]:
        """All four series of a polynomial segment."""
        shear, moment = self._statics(state)
        flexibility = self._field.number(1 / self._segment.ratio)
        curvature = [scaled(form, flexibility) for form in moment]
        if self._segment.thermal_curvature != 0:
            curvature = added_series(curvature, self._series(self._thermal))
        slope = self._integral(curvature, state.slope)
        deflection = self._integral(slope, state.deflection)
        return {"shear": shear, "moment": moment, "slope": slope, "deflection": deflection}

    def formula(self, curve: str, state: State, slope: Callable[[], Expr]) -> Expr:
        """A curve in x, in a segment of any kind, from a state with no unknowns.

        `slope` gives that curve, which is slow to find twice.
        """
        start, rigidity = self._field.expression(getattr(state, curve)), self._layout.rigidity
        if curve == "shear":
            return start + self._load_effects[0]
        if curve == "moment":
            return self._moment(state)
        if curve == "slope":
            return (start + integral_from(self._curvature(state), *self._bounds)) / rigidity
        return start / rigidity + integral_from(slope(), *self._bounds)

    def _moment(self, state: State) -> Expr:
        return self._unloaded_moment(state.shear, state.moment) + self._load_effects[1]

    def _unloaded_moment(self, shear: Form, moment: Form) -> Expr:
        reach = x - self._segment.start
        return self._field.expression(moment) + self._field.expression(shear) * reach

    def _curvature(self, state: State) -> Expr:
        return self._moment(state) / self._segment.ratio + self._thermal

    def statics_at_end(self, state: State) -> tuple[Form, Form]:
        """V and M."""
        if all(load.is_polynomial(x) for load in self._segment.load_totals.values()):
            shear, moment = self._statics(state)
            return self._at_end(shear), self._at_end(moment)
        loaded = [self._field.form(value_at(e, self._segment.end, "-")) for e in self._load_effects]
        unloaded_moment = self._at_end([state.moment, state.shear])
        return added(state.shear, loaded[0]), added(unloaded_moment, loaded[1])

    def movement_at_end(self, state: State) -> tuple[Form, Form]:
        """EIθ and EIv."""
        if self._segment.is_polynomial:
            curves = self.curves(state)
            return self._at_end(curves["slope"]), self._at_end(curves["deflection"])
        field = self._field
        turn, rise = [state.slope], [state.deflection, scaled(state.slope, self._length)]
        for unknown, curvature in self._curvatures(state).items():
            for total, arm in ((turn, S.One), (rise, self._segment.end - x)):
                area = definite_integral(curvature * arm, *self._bounds)
                total.append({unknown: field.number(area)} if unknown else field.form(area))
        return added(*turn), added(*rise)

    def _curvatures(self, state: State) -> dict[Unknown | None, Expr]:
        """EIv'' for a unit of each open unknown and (under None) for the loads."""
        keys = [key for key in {**state.shear, **state.moment} if isinstance(key, Unknown)]
        curvatures: dict[Unknown | None, Expr] = {}
        for key in keys:
            unit = [{S.One: f[key]} if key in f else {} for f in (state.shear, state.moment)]
            curvatures[key] = self._unloaded_moment(*unit) / self._segment.ratio
        known = [{k: v for k, v in f.items() if k not in keys} for f in (state.shear, state.moment)]
        curvatures[None] = self._curvature(state._replace(shear=known[0], moment=known[1]))
        return curvatures


def added_series(first: Sequence[Form], second: Sequence[Form]) -> list[Form]:
    return [added(*pair) for pair in zip_longest(first, second, fillvalue=Form())]
