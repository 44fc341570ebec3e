"""Macaulay's method: one moment expression for the whole beam, in step brackets."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from sympy import Eq, Expr, Lt

from beamsym.algebra.written import Macaulay, Over, Raised, terms, times
from beamsym.figures.beam import free_body
from beamsym.methods.shared.derivation import MOVEMENTS, Formula
from beamsym.methods.shared.integration import Integration
from beamsym.methods.shared.naming import NOUNS, curve_meaning
from beamsym.methods.shared.terms import Series, Term
from beamsym.model.layout import Layout, Segment
from beamsym.model.parts import Distributed, Force, Load, Temperature
from beamsym.notation.quantities import LETTERS, Quantity
from beamsym.notation.symbols import x
from beamsym.working.records import Name, phrase
from beamsym.working.sheet import Sheet


class MacaulayMethod(Integration):
    title = "Macaulay’s method"

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self._rank = {node.at: node.index for node in self.layout.nodes}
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
        at_right = self.layout.supported == [self.layout.nodes[-1]]
        if self.needs_reactions or not at_right:
            self.find_reactions()
            self.note_redundants()
        if not self.bends and all(q.name.startswith("reaction") for q in self.wanted):
            return
        self._find_moment()
        if not self.bends:
            return
        self._integrate()
        redundant = self.layout.redundancy > 0
        step = self.sheet.step("Constants and reactions" if redundant else "Constants")
        if any(term.origin != 0 for term in self._general["deflection"].series):
            self.sheet.say("In each condition, the brackets that are negative or zero drop out.")
        self.unknowns.apply(
            condition
            for node in self.layout.supported
            for condition in self.support_conditions(
                node, {c: self._within(self._general[c], max(node.index - 1, 0)) for c in MOVEMENTS}
            )
        )
        if redundant:
            self.reactions_step = step

    def _within(self, formula: Formula, index: int) -> Formula:
        """The terms that have started by a segment."""
        started = (term for term in formula.series if self._rank[term.origin] <= index)
        return replace(formula, series=Series(tuple(started)))

    def _in_order(self, parts: Iterable[Term]) -> Series:
        inside = (term for term in parts if term.origin != self.layout.length)
        return Series(tuple(sorted(inside, key=lambda term: self._rank[term.origin])))

    def _run_on(self) -> list[Load]:
        """The loads, with each that stops short run on to the end and cancelled from there."""
        loads: list[Load] = []
        for load in self.layout.loads:
            if isinstance(load, Distributed) and load.end != self.layout.length:
                longer = replace(load, end=self.layout.length)
                loads += [longer, replace(longer, start=load.end, value=-load.value)]
            elif not isinstance(load, Temperature):
                loads.append(load)
        return loads

    def _find_moment(self) -> None:
        sheet, layout, statics = self.sheet, self.layout, self.statics
        found = [Term(label, node.at, 1) for node, label in statics.forces.items()]
        found += [Term(-label, node.at) for node, label in statics.couples.items()]
        loads = self._run_on()
        for load in loads:
            if isinstance(load, Distributed):
                twice = Series.about(-load.value, load.start)
                for _ in range(2):
                    twice = twice.integral(layout.segments[0], layout)
                found += twice
            elif not isinstance(load, Temperature):
                found.append(Term(-load.value, load.at, int(isinstance(load, Force))))
        named = self._in_order(found)
        sheet.step("Bending moment")
        sheet.say(
            "Measure {} from {}, and take a sagging moment as positive.{}",
            x,
            Name(layout.nodes[0].name),
            self._bracket_note(named),
        )
        if stopped := [
            p for p in layout.loads if isinstance(p, Distributed) and p.end != layout.length
        ]:
            sheet.say(
                "A bracket never switches off. So a load that stops short is run on to {}, and an "
                "equal and opposite load is added from where it stops, at {}:",
                Name(layout.nodes[-1].name),
                [Name(layout.names[at]) for at in dict.fromkeys(load.end for load in stopped)],
            )
            sheet.draw(free_body(statics.scene, statics.arrows, loads))
        sheet.say(
            "Cut the beam in its last segment and take moments for the part to the left:"
            if len(layout.segments) > 1
            else "Cut the beam at {} and take moments for the part to the left:",
            x,
        )
        series = Series.of(named.knowing(self.unknowns.values, layout))
        label = sheet.label("M", curve_meaning("moment"))
        line = sheet.show(label, named.written(True), series.written(True))
        self._general["moment"] = Formula(line, series)

    def _bracket_note(self, series: Series) -> object:
        if all(term.origin == 0 for term in series):
            return ""
        start, power = self.sheet.label("c"), self.sheet.label("n")
        return phrase(
            " The bracket {} is zero for {} and {} beyond, so one formula serves the whole beam.",
            *(Macaulay(x - start, power), Lt(x, start, evaluate=False), Raised(x - start, power)),
        )

    def _curvature(self) -> Series:
        """EIv'' in brackets: M over each segment's share of EI, and any heating."""
        layout, moment = self.layout, self._general["moment"]
        found = [
            replace(term, size=term.size / layout.segments[self._rank[term.origin]].ratio)
            for term in moment.series
        ]
        if any(segment.ratio != 1 for segment in layout.segments):
            self.sheet.say(
                "Each term of {} is divided by the multiple of {} at the place where it starts.",
                moment.equation,
                layout.rigidity,
            )
        for before, after in pairwise(layout.segments):
            earlier = self._within(moment, before.index).series
            if before.ratio == after.ratio or not earlier.terms:
                continue
            shifted = Series.about(earlier.value, after.start)
            change = layout.tidy(1 / after.ratio - 1 / before.ratio)
            self.sheet.say(
                "At {} the rigidity changes from {} to {}. The terms that began earlier come to",
                *(
                    Name(after.left.name),
                    before.ratio * layout.rigidity,
                    after.ratio * layout.rigidity,
                ),
            )
            self.sheet.show(earlier.written(), shifted.written())
            self.sheet.say(
                "and from {} on they are added again in brackets, times {}.",
                Name(after.left.name),
                Eq(
                    terms(
                        *(
                            times(s, Over(1, r) if r != 1 else 1)
                            for s, r in ((1, after.ratio), (-1, before.ratio))
                        )
                    ),
                    change,
                    evaluate=False,
                ),
            )
            found += shifted.scaled(change)
        self.explain_heat()
        for load in layout.loads:
            if isinstance(load, Temperature):
                found += self.thermal_terms(load.value, load.start) + self.thermal_terms(
                    -load.value, load.end
                )
        return Series.of(self._in_order(found)).changed(layout.tidy)

    def _integrate(self) -> None:
        sheet, layout = self.sheet, self.layout
        sheet.step("Integrate twice")
        sheet.say(
            "The beam bends according to {}. One integration gives the slope {}, and a second "
            "the deflection {}, positive upward.",
            Eq(self.left_side("curvature", None), sheet.label("M"), evaluate=False),
            Eq(sheet.label("theta"), sheet.label("v'"), evaluate=False),
            sheet.label("v"),
        )
        series = self._curvature()
        sheet.show(self.left_side("curvature", None), series.written(True))
        for curve in MOVEMENTS:
            series = series.integral(layout.segments[0], layout) + Series((self.constant(curve),))
            for node in layout.nodes:
                if node.hinge if curve == "slope" else node.sliding_hinge:
                    jump = self.constant(curve, node.at)
                    series += [jump]
                    sheet.say(
                        "The {} may jump at the hinge {}, by an unknown {}:",
                        NOUNS[curve],
                        Name(node.name),
                        jump.size / layout.rigidity,
                    )
            line = sheet.show(self.left_side(curve, None), series.written(True))
            self._general[curve] = Formula(line, series, layout.rigidity)

    def _solved(self, curve: str) -> Formula:
        general = self._general[curve]
        return replace(general, series=general.series.knowing(self.unknowns.values, self.layout))

    def _whole(self, curve: str) -> Formula:
        """A curve for the whole beam with every value in, written the first time."""
        if curve not in self._final:
            if curve == "shear":
                moment = self._whole("moment")
                found = replace(moment, series=moment.series.derivative())
                self.sheet.say(
                    "The shear force is the derivative of the moment {}:", moment.equation
                )
            else:
                found = self._solved(curve)
                if found == self._general[curve]:
                    return found
                self.sheet.say(
                    "With the values found, {} gives the {}:", found.equation, NOUNS[curve]
                )
            label = self.sheet.label(LETTERS[curve], curve_meaning(curve))
            line = self.sheet.show(times(found.scale, label), found.series.written(True))
            self._final[curve] = replace(found, equation=line)
        return self._final[curve]

    def piece(self, curve: str, segment: Segment) -> Expr:
        if curve == "shear":
            return self.piece("moment", segment).diff(x)
        return self._within(self._solved(curve), segment.index).value

    def movement_piece(self, curve: str, segment: Segment) -> Expr:
        return self.piece(curve, segment)

    def write_movement(self, curve: str, segment: Segment) -> Formula:
        return self._within(self._whole(curve), segment.index)

    def write_moment(self, segment: Segment) -> Formula:
        return self.write_movement("moment", segment)

    def write_shear(self, segment: Segment) -> Formula:
        return self.write_movement("shear", segment)
