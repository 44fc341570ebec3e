"""Loads and reactions as singularity terms, summed and integrated twice from left to right.

Each term starts at a node and changes nothing left of it. So the running sums V, M, EIθ and
EIv are carried from node to node, and each condition is solved where it is met.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from sympy import Add, Expr, S

from beamsym.algebra.calculus import definite_integral, integral_from, multiply_out, value_at
from beamsym.errors import blame
from beamsym.model.layout import Layout, Node, Segment
from beamsym.notation.symbols import x
from beamsym.solver.elimination import Elimination
from beamsym.solver.forms import Field, Form, Number, Unknown, combine, field_for


@dataclass(frozen=True)
class State:
    """Just right of a node. Slope and deflection are times the layout's EI."""

    shear: Form
    moment: Form
    slope: Form
    deflection: Form


def integrate(series: Sequence[Form], start: Form, field: Field) -> list[Form]:
    """The integral of a power series, with its value at the origin."""
    return [start, *(combine((field.one / (n + 1), form)) for n, form in enumerate(series))]


def sum_at(series: Sequence[Form], reach: Number, field: Field) -> Form:
    return combine(*((reach**n if n else field.one, form) for n, form in enumerate(series)))


class March:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.field = field_for(layout)
        self.conditions = Elimination(self.field)
        self.states: list[State] = []
        self.jumps: list[State] = []  # from just left of each node to just right of it
        self.forces: dict[int, Form] = {}
        self.couples: dict[int, Form] = {}
        self._run()

    def _run(self) -> None:
        solve, one = self.conditions, self.field.one
        shear: Form = {}
        moment: Form = {}
        slope, deflection = solve.unknown(), solve.unknown()
        for node in self.layout.nodes:
            behind = self.layout.segments[node.index - 1] if node.index else None
            if behind:
                shear, moment = self._statics_across(behind, self.states[-1])
            shear, moment, force, couple = self._balance(node, shear, moment)
            if behind:
                # After the balance, so that M is already zero at an end where EI tapers to zero.
                slope, deflection = self._bending_across(behind, self._reduced(self.states[-1]))
            self._restrain(node, slope, deflection)
            kink, step = (
                solve.unknown() if free else {} for free in (node.hinge, node.sliding_hinge)
            )
            if kink or step:
                slope = combine((one, slope), (one, kink))
                deflection = combine((one, deflection), (one, step))
            self.jumps.append(State(force, couple, kink, step))
            self.states.append(self._reduced(State(shear, moment, slope, deflection)))

    def _reduced(self, state: State) -> State:
        return State(*map(self.conditions.reduce, vars(state).values()))

    def settled(self, state: State) -> State:
        """In the loads alone."""
        return State(*map(self.conditions.value, vars(state).values()))

    def _balance(self, node: Node, shear: Form, moment: Form) -> tuple[Form, Form, Form, Form]:
        """V and M just right of a node, and their jumps there."""
        solve, form, one = self.conditions, self.field.form, self.field.one
        if node.hinge:
            solve.require_zero(combine((one, moment), (-one, form(node.couple("left")))))
        if node.sliding_hinge:
            solve.require_zero(combine((one, shear), (-one, form(node.force("left")))))
        force = couple = {}
        if node.support and node.support.resists_deflection:
            force = self.forces[node.index] = solve.unknown()
        if node.support and node.support.resists_rotation:
            couple = self.couples[node.index] = solve.unknown()
        force = combine((one, force), (-one, form(node.force())))
        couple = combine((-one, couple), (-one, form(node.couple())))
        shear, moment = combine((one, shear), (one, force)), combine((one, moment), (one, couple))
        if node is self.layout.nodes[-1]:
            solve.require_zero(shear)
            solve.require_zero(moment)
        return shear, moment, force, couple

    def _restrain(self, node: Node, slope: Form, deflection: Form) -> None:
        if node.support is None:
            return
        field, rigidity, support = self.field, self.layout.rigidity_value, node.support
        for reactions, movement, imposed, spring in (
            (self.couples, slope, support.rotation, support.k_rot),
            (self.forces, deflection, -support.settlement, support.k),
        ):
            if node.index in reactions:
                terms = [(field.one, movement), (-field.one, field.form(rigidity * imposed))]
                if spring is not None:
                    terms.append((field.number(rigidity / spring), reactions[node.index]))
                self.conditions.require_zero(combine(*terms))

    def series(self, value: Expr, segment: Segment) -> list[Form]:
        """A polynomial in x, as coefficients of the powers of (x - start)."""
        if not value.has(x):
            return [self.field.form(value)] if value != 0 else []
        shifted = multiply_out(value.xreplace({x: x + segment.start}))
        terms = [term.as_coeff_exponent(x) for term in Add.make_args(shifted)]
        powers = range(max(power for _, power in terms) + 1)
        return [self.field.form(Add(*(size for size, p in terms if p == n))) for n in powers]

    def statics(self, segment: Segment, state: State) -> tuple[list[Form], list[Form]]:
        """The series for V and M in a segment whose load is a polynomial."""
        shear = integrate(self.series(-segment.intensity, segment), state.shear, self.field)
        return shear, integrate(shear, state.moment, self.field)

    def bending(self, segment: Segment, state: State) -> tuple[list[Form], list[Form]]:
        """The series for EIθ and EIv in a polynomial segment."""
        field = self.field
        flexibility = field.number(1 / segment.ratio)
        curvature = [combine((flexibility, form)) for form in self.statics(segment, state)[1]]
        thermal = self.layout.rigidity_value * segment.thermal_curvature
        for n, form in enumerate(self.series(thermal, segment)):
            curvature += [{}] * (n + 1 - len(curvature))
            curvature[n] = combine((field.one, curvature[n]), (field.one, form))
        slope = integrate(curvature, state.slope, field)
        return slope, integrate(slope, state.deflection, field)

    def curves(self, segment: Segment, state: State) -> dict[str, list[Form]]:
        """All four series of a polynomial segment."""
        found = (*self.statics(segment, state), *self.bending(segment, state))
        return dict(zip(vars(state), found, strict=True))

    def load_effects(self, segment: Segment) -> tuple[Expr, Expr]:
        """V and M in x from the segment's own load, of any shape."""
        bounds = (segment.start, segment.end, self.layout.facts)
        curved = (load.key for load in segment.loads if not load.value.is_polynomial(x))
        with blame(next(curved, None)):
            shear = integral_from(-segment.intensity, *bounds)
            return shear, integral_from(shear, *bounds)

    def _statics_across(self, segment: Segment, state: State) -> tuple[Form, Form]:
        field, one = self.field, self.field.one
        reach = field.number(segment.length)
        if segment.intensity.is_polynomial(x):
            shear, moment = self.statics(segment, state)
            return sum_at(shear, reach, field), sum_at(moment, reach, field)
        own = [field.form(value_at(e, segment.end, "-")) for e in self.load_effects(segment)]
        return (
            combine((one, state.shear), (one, own[0])),
            combine((one, state.moment), (reach, state.shear), (one, own[1])),
        )

    def _bending_across(self, segment: Segment, state: State) -> tuple[Form, Form]:
        field, one = self.field, self.field.one
        reach = field.number(segment.length)
        if segment.is_polynomial:
            slope, deflection = self.bending(segment, state)
            return sum_at(slope, reach, field), sum_at(deflection, reach, field)
        turn = [(one, state.slope)]
        rise = [(one, state.deflection), (reach, state.slope)]
        bounds = (segment.start, segment.end, self.layout.facts)
        for unknown, curvature in self._curvatures(segment, state).items():
            for total, arm in ((turn, S.One), (rise, segment.end - x)):
                area = definite_integral(curvature * arm, *bounds)
                total.append(
                    (field.number(area), {unknown: one}) if unknown else (one, field.form(area))
                )
        return combine(*turn), combine(*rise)

    def _curvatures(self, segment: Segment, state: State) -> dict[Unknown | None, Expr]:
        """EIv'' in a segment, for a unit of each open unknown and (under None) for the loads."""
        keys = [key for key in {**state.shear, **state.moment} if isinstance(key, Unknown)]
        curvatures: dict[Unknown | None, Expr] = {}
        for key in keys:
            unit = [{S.One: f[key]} if key in f else {} for f in (state.shear, state.moment)]
            curvatures[key] = self._straight(segment, *unit) / segment.ratio
        known = [{k: v for k, v in f.items() if k not in keys} for f in (state.shear, state.moment)]
        curvatures[None] = self.curvature(segment, replace(state, shear=known[0], moment=known[1]))
        return curvatures

    def _straight(self, segment: Segment, shear: Form, moment: Form) -> Expr:
        return self.field.expression(moment) + self.field.expression(shear) * (x - segment.start)

    def moment(self, segment: Segment, state: State) -> Expr:
        """M in x, from a state with no unknowns."""
        return self._straight(segment, state.shear, state.moment) + self.load_effects(segment)[1]

    def curvature(self, segment: Segment, state: State) -> Expr:
        thermal = self.layout.rigidity_value * segment.thermal_curvature
        return self.moment(segment, state) / segment.ratio + thermal
