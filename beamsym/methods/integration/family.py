"""What the two integration methods share: constants, and the conditions that fix them."""

from __future__ import annotations

from collections.abc import Iterator

from sympy import Eq, Expr, S

from beamsym.algebra.written import Over, terms, times
from beamsym.mechanics.restraints import Restraint, restraints_of
from beamsym.mechanics.series import Term
from beamsym.model.layout import Node, Segment
from beamsym.model.loads import Temperature, of_kind
from beamsym.notation.quantities import DIMENSIONS
from beamsym.notation.units import RIGIDITY
from beamsym.steps import naming
from beamsym.steps.derivation import Derivation
from beamsym.steps.formulas import Formula
from beamsym.steps.unknowns import Condition
from beamsym.working.records import Name, Paragraph
from beamsym.working.sentences import phrase

_PRIMED = {"curvature": "v''", "slope": "v'", "deflection": "v"}

Integrals = dict[str, Formula]  # EIv' and EIv, with their constants still unknown


class Integration(Derivation):
    """A method that integrates EIv'' = M twice."""

    _constants = 0

    def find_reactions(self, far_end: Node) -> None:
        """All but any at the end that every free body stops short of."""
        self.statics.spare(far_end, self.wanted)
        self.statics.find_reactions()
        if self.layout.redundancy:
            self.sheet.say(
                "The beam has {extra:# reaction|# reactions} more than equilibrium can fix, so the "
                "unknown reactions are carried along and found from the way it bends.",
                extra=self.layout.redundancy,
            )

    def state_law(self) -> None:
        sheet = self.sheet
        sheet.step("Integrate twice")
        sheet.say(
            "The beam bends according to {law}. One integration gives the slope {slope}, and a "
            "second the deflection {deflection}, positive {upward}.",
            law=Eq(self.left_side("curvature"), sheet.label("M"), evaluate=False),
            slope=Eq(sheet.label("theta"), sheet.label("v'"), evaluate=False),
            deflection=sheet.label("v"),
        )

    def explain_heat(self) -> None:
        sheet, layout = self.sheet, self.layout
        for load in of_kind(layout.loads, Temperature):
            label = sheet.label("kappa", load.value)
            term = times(layout.rigidity, label)
            sheet.say(
                "For {extent} the temperature difference adds a curvature {curvature}, and so a "
                "term {term}:",
                extent=naming.extent(layout, load.start, load.end),
                curvature=label,
                term=term,
            )
            rigidity = layout.rigidity_value
            written = times(rigidity, Over(times(load.alpha, load.difference), load.depth))
            sheet.show(
                term, written, layout.tidy(rigidity * load.value), stretch=(load.start, load.end)
            )

    def left_side(self, curve: str, segment: Segment | None = None) -> Expr:
        label = self.sheet.label(_PRIMED[curve], naming.curve_meaning(curve, segment))
        return times(self.layout.rigidity, label)

    def constant(self, curve: str, origin: Expr = S.Zero) -> Term:
        """A new constant of integration in EI times a curve."""
        self._constants += 1
        return Term(self.unknowns.new(f"C_{self._constants}", DIMENSIONS[curve] * RIGIDITY), origin)

    def open_constants(self) -> None:
        """Start the step of the conditions, which also find any redundants."""
        if self.layout.redundancy:
            self.statics.step = self.sheet.step("Constants and reactions")
        else:
            self.sheet.step("Constants")

    def support_conditions(self, node: Node, integrals: Integrals) -> Iterator[Condition]:
        """That of the slope, and then that of the deflection."""
        for held in reversed(restraints_of(self.layout)):
            if held.node is node:
                formula = integrals["slope" if held.is_couple else "deflection"]
                reason = phrase(
                    "{behaviour}, so {line} at {place} gives",
                    behaviour=_behaviour(held),
                    line=formula.equation,
                    place=naming.x_equals(self.layout, node.at),
                )
                value = formula.series.at(node.at, self.layout.tidy)
                yield Condition(value, self._movement(held), reason)

    def _movement(self, held: Restraint) -> Expr:
        """EI times the movement of a support."""
        rigidity, given = self.layout.rigidity_value, -held.imposed
        moved = times(-1, rigidity, -given) if given.is_negative else times(rigidity, given)
        if held.spring is None:
            return moved
        return terms(moved, times(-1, rigidity, Over(self.statics.label_of(held), held.spring)))


def _behaviour(held: Restraint) -> Paragraph:
    if held.spring is not None:
        return phrase(
            "The spring at {node} {turns:?turns back by its moment|shortens by its reaction} over "
            "its stiffness{moved:?, beyond the movement of its base}",
            node=Name(held.node.name),
            turns=held.is_couple,
            moved=held.imposed != 0,
        )
    return phrase(
        "The {support} {turns:?turns by the given angle|moves by the given amount}"
        if held.moves
        else "The {support} allows no {turns:?rotation|deflection}",
        support=naming.the_support(held.node),
        turns=held.is_couple,
    )
