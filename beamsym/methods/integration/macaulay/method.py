"""Macaulay's method: one moment expression for the whole beam, in step brackets."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from sympy import Expr

from beamsym.algebra.written import times
from beamsym.mechanics.brackets import begun_by, bracket_curvature, bracket_moment
from beamsym.mechanics.series import Series, Term
from beamsym.methods.integration.family import Integration
from beamsym.methods.integration.macaulay.notes import explain_brackets, explain_stiffness
from beamsym.model.layout import Layout, Segment
from beamsym.notation.quantities import LETTERS, MOVEMENTS, Quantity
from beamsym.notation.symbols import x
from beamsym.steps.formulas import Formula
from beamsym.steps.naming import NOUNS, curve_meaning
from beamsym.steps.unknowns import Condition
from beamsym.working.records import Name
from beamsym.working.sheet import Sheet


class MacaulayMethod(Integration):
    title = "Macaulay’s method"

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self._general: dict[str, Formula] = {}  # for the whole beam, with the unknowns in them
        self._final: dict[str, Formula] = {}

    @classmethod
    def refusal(cls, layout: Layout, wanted: Sequence[Quantity]) -> str | None:
        if any(segment.ratio.has(x) for segment in layout.segments):
            return "the beam tapers, so its curvature is not a sum of bracket terms"
        if not all(segment.is_polynomial for segment in layout.segments):
            return "a load is not a polynomial in x, so it cannot be written in bracket terms"
        return None

    def begin(self) -> None:
        right_end = self.layout.nodes[-1]
        if self.statics.are_needed(self.wanted) or self.layout.supported != [right_end]:
            self.find_reactions(right_end)
        if self.bends or not all(q.name.startswith("reaction") for q in self.wanted):
            self._find_moment()
        if self.bends:
            self._integrate()
            self._find_constants()

    def _find_moment(self) -> None:
        sheet, layout, body = self.sheet, self.layout, self.statics.body
        named, unreduced = bracket_moment(body), bracket_moment(body, sheet.scene.style.decimals)
        series = Series.of(named.knowing(self.unknowns.values, layout))
        sheet.step("Bending moment")
        sheet.say(
            "Measure {x} from {end}, and take a {sagging} moment as positive.",
            x=x,
            end=Name(layout.nodes[0].name),
        )
        explain_brackets(self.statics, named)
        sheet.say(
            "Cut the beam {segments:at {x}|in its last segment} and take moments for the part to "
            "the left:",
            segments=layout.segments,
            x=x,
        )
        label = sheet.label("M", curve_meaning("moment"))
        line = sheet.show(label, unreduced.written(True), series.written(True))
        self._general["moment"] = Formula(line, series)

    def _integrate(self) -> None:
        sheet, layout, moment = self.sheet, self.layout, self._general["moment"]
        self.state_law()
        explain_stiffness(sheet, moment)
        self.explain_heat()
        series = bracket_curvature(moment.series, layout)
        sheet.show(self.left_side("curvature"), series.written(True))
        for curve in MOVEMENTS:
            series = series.integral(layout.segments[0], layout)
            series += [self.constant(curve), *self._jumps(curve)]
            line = sheet.show(self.left_side(curve), series.written(True))
            self._general[curve] = Formula(line, series, layout.rigidity)

    def _jumps(self, curve: str) -> list[Term]:
        """An unknown for each release that lets a curve jump."""
        turns = curve == "slope"
        nodes = [n for n in self.layout.nodes if (n.hinge if turns else n.sliding_hinge)]
        jumps = [self.constant(curve, node.at) for node in nodes]
        if jumps:
            self.sheet.say(
                "The {turns:?slope may jump at the|deflection may jump at the sliding} "
                "{nodes:hinge|hinges} {nodes}, by {jumps:an unknown|the unknowns} {jumps}:",
                turns=turns,
                nodes=[Name(node.name) for node in nodes],
                jumps=[jump.size / self.layout.rigidity for jump in jumps],
            )
        return jumps

    def _find_constants(self) -> None:
        self.open_constants()
        if any(term.origin != 0 for term in self._general["deflection"].series):
            self.sheet.say("In each condition, the brackets that are negative or zero drop out.")
        conditions: list[Condition] = []
        for node in self.layout.supported:
            segment = self.layout.segment_at(node.at, "left")
            integrals = {curve: self._within(self._general[curve], segment) for curve in MOVEMENTS}
            conditions += self.support_conditions(node, integrals)
        self.unknowns.apply(conditions)

    def _within(self, formula: Formula, segment: Segment) -> Formula:
        return replace(formula, series=begun_by(segment, formula.series, self.layout))

    def _solved(self, curve: str) -> Formula:
        general = self._general["moment" if curve == "shear" else curve]
        series = general.series.knowing(self.unknowns.values, self.layout)
        return replace(general, series=series.derivative(True) if curve == "shear" else series)

    def _whole(self, curve: str) -> Formula:
        """A curve for the whole beam with every value in, written the first time."""
        if curve not in self._final:
            sheet, found = self.sheet, self._solved(curve)
            if curve == "shear":
                moment = self._whole("moment").equation
                sheet.say("The shear force is the derivative of the moment {line}:", line=moment)
            elif found == self._general[curve]:
                return found
            else:
                sheet.say(
                    "With the values found, {line} gives the {curve}:",
                    line=found.equation,
                    curve=NOUNS[curve],
                )
            label = sheet.label(LETTERS[curve], curve_meaning(curve))
            line = sheet.show(times(found.scale, label), found.series.written(True))
            self._final[curve] = replace(found, equation=line)
        return self._final[curve]

    def piece(self, curve: str, segment: Segment) -> Expr:
        return self.movement_piece(curve, segment)

    def movement_piece(self, curve: str, segment: Segment) -> Expr:
        return self._within(self._solved(curve), segment).value

    def write_movement(self, curve: str, segment: Segment) -> Formula:
        return self._within(self._whole(curve), segment)

    def write_moment(self, segment: Segment) -> Formula:
        return self.write_movement("moment", segment)

    def write_shear(self, segment: Segment) -> Formula:
        return self.write_movement("shear", segment)
