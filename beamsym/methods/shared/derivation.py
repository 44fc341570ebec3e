"""What a method must provide, and what it gets for nothing."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from sympy import Expr, S, expand

from beamsym.algebra.calculus import value_at
from beamsym.algebra.written import Over, put, terms, times
from beamsym.figures.beam import cut_body
from beamsym.methods.shared import naming
from beamsym.methods.shared.cuts import (
    gradient_notes,
    is_free_to_the_right,
    moment_at_cut,
    strip_notes,
)
from beamsym.methods.shared.naming import curve_meaning, in_segment, value_label
from beamsym.methods.shared.numbers import Numbers
from beamsym.methods.shared.statics import Statics
from beamsym.methods.shared.strain_energy import write_strain_energy
from beamsym.methods.shared.terms import Series
from beamsym.methods.shared.unknowns import Unknowns
from beamsym.model.layout import Layout, Node, Segment
from beamsym.notation.quantities import DIMENSIONS, LETTERS, Quantity, Side
from beamsym.notation.units import LENGTH, RIGIDITY
from beamsym.solver.quantities import section_modulus
from beamsym.working.records import Equation, Name, Step
from beamsym.working.sheet import Sheet

MOVEMENTS = ("slope", "deflection")


@dataclass(frozen=True)
class Formula:
    """A curve in one segment, as it stands on the sheet: `scale` times the curve is `series`."""

    equation: Equation
    series: Series
    scale: Expr = S.One

    @property
    def value(self) -> Expr:
        return self.series.value / self.scale


@dataclass(frozen=True)
class Found:
    """A value, and what the working calls it."""

    label: Expr
    value: Expr


def is_movement(quantity: Quantity) -> bool:
    """Whether it needs slopes or deflections, and not statics alone."""
    curve = quantity.extreme[0] if quantity.extreme else quantity.name
    return curve in (*MOVEMENTS, "deviation")


class Derivation(ABC):
    """One method at work on one beam.

    `begin` writes the steps that every answer needs. The answers are then drawn from `formula`,
    `value` and `deviation`, which write their lines once, when first asked. `piece` and the
    reactions write nothing; with them a derivation is a Response, so maxima can be sought in it.
    Shear and moment come from statics unless a method has a better way.
    """

    title: ClassVar[str]

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        self.sheet, self.wanted = sheet, wanted
        self.layout = sheet.layout
        self.bends = self.layout.redundancy > 0 or any(map(is_movement, wanted))
        self.numbers = Numbers(sheet, self.bends)
        self.unknowns = Unknowns(sheet)
        self.statics = Statics(sheet, self.unknowns)
        self.reactions_step: Step | None = None  # where the reactions were found, to box them
        self._formulas: dict[tuple[str, Segment], Formula] = {}
        self._values: dict[tuple[str, Expr, Side | None], Found] = {}

    @classmethod
    def refusal(cls, layout: Layout, wanted: Sequence[Quantity]) -> str | None:
        """Why the method cannot find these on this beam, as a clause; None if it can."""
        return None

    @abstractmethod
    def begin(self) -> None:
        """Write the common steps. They leave the reactions in `unknowns` if anything needs them."""

    @abstractmethod
    def movement_piece(self, curve: str, segment: Segment) -> Expr:
        """The slope or deflection in x by this method, with nothing written."""

    @abstractmethod
    def write_movement(self, curve: str, segment: Segment) -> Formula:
        """Write the slope or deflection in x."""

    def find_reactions(self) -> None:
        """The step of equilibrium; it leaves the redundants of an indeterminate beam open."""
        extra = self.layout.redundancy
        self.reactions_step = self.sheet.step("Equilibrium" if extra else "Reactions")
        self.statics.balance()

    @property
    def needs_reactions(self) -> bool:
        """False for a cantilever, which is cut from its free end, unless they are wanted."""
        first, *others = self.layout.supported
        assert first.support is not None
        at_end = first.index in (0, len(self.layout.segments))
        asked = any(quantity.name.startswith("reaction") for quantity in self.wanted)
        springs = first.support.k is not None or first.support.k_rot is not None
        return bool(others) or asked or springs or not at_end

    @property
    def from_right(self) -> bool:
        return is_free_to_the_right(self.layout)

    def reaction(self, node: Node) -> Expr:
        return self.unknowns.known(self.statics.forces.get(node, S.Zero))

    def reaction_moment(self, node: Node) -> Expr:
        return self.unknowns.known(self.statics.couples.get(node, S.Zero))

    def piece(self, curve: str, segment: Segment) -> Expr:
        if curve in MOVEMENTS:
            return self.movement_piece(curve, segment)
        moment = moment_at_cut(self.statics, segment, self.from_right)[1]
        return self.unknowns.known((moment if curve == "moment" else moment.derivative()).value)

    def formula(self, curve: str, segment: Segment) -> Formula:
        if (curve, segment) not in self._formulas:
            if curve in MOVEMENTS:
                found = self.write_movement(curve, segment)
            else:
                found = getattr(self, f"write_{curve}")(segment)
            self._formulas[curve, segment] = found
        return self._formulas[curve, segment]

    def show_curve(
        self, curve: str, segment: Segment, *sides: Expr, scale: Expr = S.One
    ) -> Equation:
        """Write `scale`·curve = sides, true within a segment."""
        label = self.sheet.label(LETTERS[curve], curve_meaning(curve, segment))
        return self.sheet.show(times(scale, label), *sides, stretch=(segment.start, segment.end))

    def write_moment(self, segment: Segment) -> Formula:
        self.sheet.say(
            "Cut the beam in {}, and take moments about the cut for the part to its {}:",
            in_segment(self.layout, segment),
            "right" if self.from_right else "left",
        )
        return self.write_cut(segment)

    def write_cut(self, segment: Segment, collect: bool = True) -> Formula:
        """The free body of a cut and its moment, with the reactions that are known put in."""
        statics = self.statics
        self.sheet.draw(cut_body(statics.scene, segment, statics.arrows, self.from_right))
        written, series = moment_at_cut(statics, segment, self.from_right)
        series = Series.of(series.knowing(self.unknowns.values, self.layout))
        if collect:  # a cut on its own, with no step to introduce it
            for note in (
                *gradient_notes(self.layout, [segment]),
                *strip_notes([written], self.layout),
            ):
                self.sheet.add(note)
        last = series.collected() if collect else series
        sides = (written, series.written(), last.written())
        return Formula(self.show_curve("moment", segment, *dict.fromkeys(sides)), last)

    def write_shear(self, segment: Segment) -> Formula:
        moment = self.formula("moment", segment)
        series = moment.series.derivative()
        self.sheet.say(
            "The shear force in {} is the derivative of the moment {}:",
            Name(segment.name),
            moment.equation,
        )
        return Formula(self.show_curve("shear", segment, series.written()), series)

    def write_stress(self, segment: Segment) -> Formula:
        moment = self.formula("moment", segment)
        label, modulus = self.numbers.section_modulus(segment), section_modulus(segment)
        stress = self.layout.tidy(moment.value / modulus, segment)
        self.sheet.say(
            "With the moment from {}, the stress in {} is", moment.equation, Name(segment.name)
        )
        ratio = Over(self.sheet.label("M", curve_meaning("moment", segment)), label)
        series = moment.series.scaled(1 / modulus) if modulus.is_number else Series.about(stress)
        sides = (ratio, Over(moment.series.written(), modulus), series.written())
        return Formula(self.show_curve("stress", segment, *sides), series)

    def value(self, curve: str, at: Expr, side: Side | None = None) -> Found:
        """A curve's value at a position; `side` is given only where it matters or was asked."""
        if (curve, at, side) not in self._values:
            label = value_label(self.sheet, curve, at, side)
            value = self._held_value(label, curve, at)
            if value is None:
                value = self._mirrored_value(label, curve, at, side)
            if value is None:
                value = self.write_value(label, curve, at, side)
            self._values[curve, at, side] = Found(label, self.layout.tidy(value))
        return self._values[curve, at, side]

    def has_value(self, curve: str, at: Expr, side: Side | None) -> bool:
        return (curve, at, side) in self._values

    def _held_value(self, label: Expr, curve: str, at: Expr) -> Expr | None:
        """Zero, where a support holds the beam still."""
        node = self.layout.node_at(at)
        if node is None or node.support is None or curve not in MOVEMENTS:
            return None
        own = node.support
        if curve == "slope":
            held = own.resists_rotation and own.k_rot is None and own.rotation == 0
        else:
            held = own.resists_deflection and own.k is None and own.settlement == 0
        if not held:
            return None
        movement = "rotation" if curve == "slope" else "deflection"
        self.sheet.say("The {} allows no {}.", naming.the_support(node), movement)
        return S.Zero

    def _mirrored_value(self, label: Expr, curve: str, at: Expr, side: Side | None) -> Expr | None:
        """From the value already found at the mirror image of a place."""
        opposite: Side | None = side and ("right" if side == "left" else "left")
        other = self._values.get((curve, expand(self.layout.length - at), opposite))
        if other is None or not self.statics.symmetric:
            return None
        sign = -1 if curve in ("slope", "shear") else 1
        self.sheet.say("By symmetry,")
        value = sign * other.value
        self.sheet.show(
            label, times(sign, other.label), self.sheet.result(value, DIMENSIONS[curve])
        )
        return value

    def segment_for(self, at: Expr, side: Side | None) -> Segment:
        return self.layout.segment_at(at, side or "left")

    def write_value(self, label: Expr, curve: str, at: Expr, side: Side | None) -> Expr:
        """Put the position into the segment's formula, and return the value."""
        segment = self.segment_for(at, side)
        formula, sheet = self.formula(curve, segment), self.sheet
        scaled = value_at(formula.series.value, at, "+" if at == segment.start else "-")
        named = side and at in self.layout.names
        where = naming.capitalised(naming.place(self.layout, at, side)) if named else ""
        template = "{}, at {}, {} gives" if named else "{}At {}, {} gives"
        sheet.say(template, where, naming.x_equals(self.layout, at), formula.equation)
        dimension = DIMENSIONS[curve] * RIGIDITY if formula.scale != 1 else DIMENSIONS[curve]
        written = formula.series.at(at, self.layout.tidy)
        sheet.show(times(formula.scale, label), written, sheet.result(scaled, dimension))
        return scaled / formula.scale

    def deviation(self, label: Expr, there: Expr, base: Expr, side: Side | None) -> Expr:
        """How far one point lies above the tangent at another."""
        parts = [self.value("deflection", at, side) for at in (there, base)]
        slope = self.value("slope", base, side)
        reach = self.layout.tidy(expand(there - base))
        rule = terms(parts[0].label, times(-1, parts[1].label), times(-1, slope.label, reach))
        total = parts[0].value - parts[1].value - slope.value * reach
        self.sheet.say("The tangent rises by its slope times the distance along it, so")
        values = put(rule, {found.label: found.value for found in (*parts, slope)})
        self.sheet.show(label, rule, values, self.sheet.result(total, LENGTH))
        return total

    def strain_energy(self, label: Expr) -> Expr:
        moments = {segment: self.formula("moment", segment) for segment in self.layout.segments}
        lines = {segment: (own.equation, own.series) for segment, own in moments.items()}
        return write_strain_energy(self.sheet, label, lines, self)
