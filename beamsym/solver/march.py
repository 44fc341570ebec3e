"""Loads and reactions as singularity terms, summed and integrated twice from left to right.

Each term starts at a node and changes nothing left of it. So the running sums V, M, EIθ and
EIv are carried from node to node, and each condition is solved where it is met.
"""

from __future__ import annotations

from beamsym.model.layout import Layout, Node
from beamsym.solver.bending import Bending, State
from beamsym.solver.elimination import Elimination
from beamsym.solver.forms import Form, added, field_for, scaled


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
