"""Loads and reactions as singularity terms, summed and integrated twice from left to right.

Each term starts at a node and changes nothing left of it. So the running sums V, M, EIθ and
EIv are carried from node to node, and each condition is solved where it is met.
"""

from __future__ import annotations

from functools import cached_property

from beamsym.errors import NoClosedFormError
from beamsym.model.layout import Layout, Node
from beamsym.solver.bending import Bending, State
from beamsym.solver.forms import Field, Form, Unknown, added, field_for, scaled
from beamsym.solver.mechanism import mechanism_error

MOST_TERMS = 1000


class March:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self.field = field_for(layout)
        self.conditions = Elimination(layout, self.field)
        self.states: list[State] = []
        self.jumps: list[State] = []  # from just left of each node to just right of it
        self.reactions: dict[tuple[int, bool], Form] = {}  # by node, and whether it is a couple
        self._run()

    def _run(self) -> None:
        solve = self.conditions
        shear, moment, slope, deflection = State({}, {}, solve.unknown(), solve.unknown())
        for node, segment in zip(self._layout.nodes, (None, *self._layout.segments), strict=True):
            behind = segment and Bending(segment, self._layout, self.field)
            if behind:
                shear, moment = behind.statics_at_end(self.states[-1])
            force, couple = self._balance(node, shear, moment)
            shear, moment = added(shear, force), added(moment, couple)
            if node is self._layout.nodes[-1]:
                solve.require_zero(shear)
                solve.require_zero(moment)
            if behind:
                # After the balance, so that M is already zero at an end where EI tapers to zero.
                slope, deflection = behind.movement_at_end(self._reduced(self.states[-1]))
            self._restrain(node, slope, deflection)
            kink = solve.unknown() if node.hinge else {}
            step = solve.unknown() if node.sliding_hinge else {}
            self.jumps.append(State(force, couple, kink, step))
            beyond = State(shear, moment, added(slope, kink), added(deflection, step))
            self.states.append(self._reduced(beyond))

    def _reduced(self, state: State) -> State:
        return State(*map(self.conditions.reduce, state))

    def settled(self, state: State) -> State:
        """In the loads alone."""
        return State(*map(self.conditions.value, state))

    def _balance(self, node: Node, shear: Form, moment: Form) -> tuple[Form, Form]:
        """The jumps in V and M at a node, given their values just left of it."""
        solve, form = self.conditions, self.field.form
        if node.hinge:
            solve.require_zero(added(moment, scaled(form(node.couple("left")), -1)))
        if node.sliding_hinge:
            solve.require_zero(added(shear, scaled(form(node.force("left")), -1)))
        for is_couple in node.support.reactions if node.support else ():
            self.reactions[node.index, is_couple] = solve.unknown()
        force, couple = (self.reactions.get((node.index, turns), {}) for turns in (False, True))
        force = added(force, scaled(form(node.force()), -1))
        return force, scaled(added(couple, form(node.couple())), -1)

    def _restrain(self, node: Node, slope: Form, deflection: Form) -> None:
        if (support := node.support) is None:
            return
        field, rigidity = self.field, self._layout.rigidity_value
        for is_couple in reversed(support.reactions):
            imposed = field.form(rigidity * support.imposed(is_couple))
            gap = added(slope if is_couple else deflection, imposed)
            if (spring := support.spring(is_couple)) is not None:
                reaction = self.reactions[node.index, is_couple]
                gap = added(gap, scaled(reaction, field.number(rigidity / spring)))
            self.conditions.require_zero(gap)


class Elimination:
    """Only a few unknowns are ever open at once, so the work grows linearly with the spans."""

    def __init__(self, layout: Layout, field: Field) -> None:
        self._layout, self._field = layout, field
        self._count = 0
        self._solved: dict[Unknown, Form] = {}

    def unknown(self) -> Form:
        self._count += 1
        return {Unknown(self._count): self._field.one}

    def reduce(self, form: Form) -> Form:
        """The form in the unknowns that are still open."""
        while solved := [key for key in form if key in self._solved]:
            rest = {key: size for key, size in form.items() if key not in solved}
            form = added(rest, *(scaled(self._solved[key], form[key]) for key in solved))
        return form

    def require_zero(self, form: Form) -> None:
        form = self.reduce(form)
        open_ = [k for k in form if isinstance(k, Unknown) and not self._field.is_zero(form[k])]
        if not open_:  # the condition has no unknown left to fix
            raise mechanism_error(self._layout)
        # The newest unknown usually has a single power of a span, which is free to divide by.
        pivot = min(open_, key=lambda key: (self._field.complexity(form[key]), -key.serial))
        if max(map(self._field.complexity, form.values())) > MOST_TERMS:
            raise NoClosedFormError(
                f"the formulas would run past {MOST_TERMS} terms; give numbers in `given` "
                f"for some of {', '.join(sorted(map(str, self._field.symbols)))}"
            )
        rest = {key: size for key, size in form.items() if key is not pivot}
        self._solved[pivot] = scaled(rest, -self._field.one / form[pivot])

    @cached_property
    def _values(self) -> dict[Unknown, Form]:
        values: dict[Unknown, Form] = {}
        for unknown, form in reversed(self._solved.items()):
            values[unknown] = _put_in(values, form)
        return values

    def value(self, form: Form) -> Form:
        """The form in the loads alone, once every condition is in."""
        return _put_in(self._values, form)


def _put_in(values: dict[Unknown, Form], form: Form) -> Form:
    parts = (scaled(values[k], n) if isinstance(k, Unknown) else {k: n} for k, n in form.items())
    return added(*parts)
