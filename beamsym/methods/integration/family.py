"""What the two integration methods share: constants, and the conditions that fix them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from sympy import Eq, Expr, S

from beamsym.algebra.written import Label, Over, terms, times
from beamsym.mechanics.series import Series, Term
from beamsym.model.layout import Node, Segment
from beamsym.model.loads import Temperature
from beamsym.notation.quantities import DIMENSIONS
from beamsym.notation.units import RIGIDITY
from beamsym.steps import naming
from beamsym.steps.derivation import Derivation
from beamsym.steps.formulas import Formula
from beamsym.steps.unknowns import Condition
from beamsym.working.records import Name, Paragraph
from beamsym.working.sentences import phrase

PRIMED = {"curvature": "v''", "slope": "v'", "deflection": "v"}


@dataclass(frozen=True)
class Integrated:
    """EIv' and EIv in one segment, with their constants still unknown."""

    slope: Formula
    deflection: Formula

    def __getitem__(self, curve: str) -> Formula:
        return self.slope if curve == "slope" else self.deflection


class Integration(Derivation):
    """A method that integrates EIv'' = M twice."""

    _constants = 0

    def constant(self, curve: str, origin: Expr = S.Zero) -> Term:
        """A new constant of integration in EI times a curve."""
        self._constants += 1
        return Term(self.unknowns.new(f"C_{self._constants}", DIMENSIONS[curve] * RIGIDITY), origin)

    def left_side(self, curve: str, segment: Segment | None) -> Expr:
        label = self.sheet.label(PRIMED[curve], naming.curve_meaning(curve, segment))
        return times(self.layout.rigidity, label)

    def balance(self, far_end: Node) -> None:
        """The reactions, but for any at the end that every free body stops short of."""
        self.statics.spare(far_end, self.wanted)
        self.statics.find_reactions()
        if extra := self.layout.redundancy:
            self.sheet.say(
                "The beam has {} more than equilibrium can fix, so the unknown reactions are "
                "carried along and found from the way it bends.",
                naming.plural(extra, "reaction"),
            )

    def state_law(self) -> None:
        sheet = self.sheet
        sheet.step("Integrate twice")
        sheet.say(
            "The beam bends according to {}. One integration gives the slope {}, and a second "
            "the deflection {}, positive upward.",
            Eq(self.left_side("curvature", None), sheet.label("M"), evaluate=False),
            Eq(sheet.label("theta"), sheet.label("v'"), evaluate=False),
            sheet.label("v"),
        )

    def open_constants(self) -> None:
        """Start the step of the conditions, which also find any redundants."""
        if self.layout.redundancy:
            self.statics.step = self.sheet.step("Constants and reactions")
        else:
            self.sheet.step("Constants")

    def support_conditions(
        self, node: Node, curves: Mapping[str, Formula] | Integrated
    ) -> Iterator[Condition]:
        own = node.support
        if own is None:
            return
        for curve, reactions, imposed, spring in (
            ("slope", self.statics.couples, own.rotation, own.k_rot),
            ("deflection", self.statics.forces, -own.settlement, own.k),
        ):
            if node in reactions:
                formula = curves[curve]
                movement = self._movement(imposed, reactions[node], spring)
                reason = phrase(
                    "The {}, so {} at {} gives",
                    _behaviour(node, curve, imposed, spring),
                    *(formula.equation, naming.x_equals(self.layout, node.at)),
                )
                yield Condition(formula.series.at(node.at, self.layout.tidy), movement, reason)

    def _movement(self, imposed: Expr, reaction: Label, spring: Expr | None) -> Expr:
        """EI times the movement of a support."""
        rigidity = self.layout.rigidity_value
        moved = times(-1, rigidity, -imposed) if imposed.is_negative else times(rigidity, imposed)
        return terms(
            moved, S.Zero if spring is None else times(-1, rigidity, Over(reaction, spring))
        )

    def thermal_terms(self, curvature: Expr, origin: Expr) -> Series:
        return Series.about(self.layout.rigidity_value * curvature, origin)

    def explain_heat(self) -> None:
        for load in self.layout.loads:
            if isinstance(load, Temperature):
                label = self.sheet.label("kappa", load.value)
                self.sheet.say(
                    "For {} the temperature difference adds a curvature {}, and so a term {}:",
                    *(naming.extent(self.layout, load.start, load.end), label),
                    times(self.layout.rigidity, label),
                )
                written = Over(times(load.alpha, load.difference), load.depth)
                stretch = (load.start, load.end)
                total = self.layout.tidy(self.layout.rigidity_value * load.value)
                self.sheet.show(
                    times(self.layout.rigidity, label),
                    times(self.layout.rigidity_value, written),
                    total,
                    stretch=stretch,
                )


def _behaviour(node: Node, curve: str, imposed: Expr, spring: Expr | None) -> Paragraph:
    turns, support = curve == "slope", naming.the_support(node)
    if spring is not None:
        return phrase(
            "spring at {} {} over its stiffness{}",
            Name(node.name),
            "turns back by its moment" if turns else "shortens by its reaction",
            ", beyond the movement of its base" * (imposed != 0),
        )
    if imposed != 0:
        return phrase(
            "{} {}", support, "turns by the given angle" if turns else "moves by the given amount"
        )
    return phrase("{} allows no {}", support, "rotation" if turns else "deflection")
