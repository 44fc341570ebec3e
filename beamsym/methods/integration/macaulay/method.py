"""Macaulay's method: one moment expression for the whole beam, in step brackets."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from sympy import Eq, Expr, Lt, S, sign

from beamsym.algebra.written import Macaulay, Over, Raised, terms, times
from beamsym.figures.beam import free_body
from beamsym.mechanics.series import Series, Term
from beamsym.methods.integration.family import Integration
from beamsym.model.layout import Layout, Segment
from beamsym.model.loads import Distributed, Force, Load, Temperature
from beamsym.notation.quantities import LETTERS, MOVEMENTS, Quantity
from beamsym.notation.symbols import x
from beamsym.steps.cuts import gradient_notes
from beamsym.steps.formulas import Formula
from beamsym.steps.naming import NOUNS, curve_meaning
from beamsym.working.records import Name, Paragraph
from beamsym.working.sentences import phrase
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
        if self.statics.are_needed(self.wanted) or not at_right:
            self.balance(self.layout.nodes[-1])
        if not self.bends and all(q.name.startswith("reaction") for q in self.wanted):
            return
        self._find_moment()
        if not self.bends:
            return
        self._integrate()
        self.open_constants()
        if any(term.origin != 0 for term in self._general["deflection"].series):
            self.sheet.say("In each condition, the brackets that are negative or zero drop out.")
        self.unknowns.apply(
            condition
            for node in self.layout.supported
            for condition in self.support_conditions(
                node, {c: self._within(self._general[c], max(node.index - 1, 0)) for c in MOVEMENTS}
            )
        )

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
        rates: list[Term] = []
        for load in loads:
            if isinstance(load, Distributed):
                rates += Series.about(-load.value, load.start)
            elif not isinstance(load, Temperature):
                found.append(Term(-load.value, load.at, int(isinstance(load, Force))))
        named = self._in_order([*found, *(_moment_of(rate) for rate in rates)])
        first = self._in_order(
            [*found, *(_moment_of(rate, sheet.scene.style.decimals) for rate in rates)]
        )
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
        for note in gradient_notes(layout, layout.segments):
            sheet.add(note)
        if any(rate.power for rate in rates):
            self._explain_powers(max(rate.power for rate in rates))
        sheet.say(
            "Cut the beam in its last segment and take moments for the part to the left:"
            if len(layout.segments) > 1
            else "Cut the beam at {} and take moments for the part to the left:",
            x,
        )
        series = Series.of(named.knowing(self.unknowns.values, layout))
        label = sheet.label("M", curve_meaning("moment"))
        line = sheet.show(label, first.written(True), series.written(True))
        self._general["moment"] = Formula(line, series)

    def _explain_powers(self, highest: int) -> None:
        size, reach, power = map(self.sheet.label, ("k", "s", "n"))
        if highest == 1:
            load, moment = times(size, reach), Over(times(size, Raised(reach, 3)), 6)
        else:
            load = times(size, Raised(reach, power))
            below = times(power + 1, power + 2)
            moment = Over(times(size, Raised(reach, power + 2)), below)
        self.sheet.say(
            "A load that grows to {} over a length {} has a moment {} about its far end.",
            *(load, reach, moment),
        )

    def _bracket_note(self, series: Series) -> Paragraph | str:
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
                "The rigidity is a multiple of {} that changes in steps. Divide each term of {} by "
                "the multiple where it starts, and correct it at each later step.",
                *(layout.rigidity, moment.equation),
            )
        for before, after in pairwise(layout.segments):
            if before.ratio != after.ratio:
                found += self._correction(before, after)
        self.explain_heat()
        for load in layout.loads:
            if isinstance(load, Temperature):
                found += self.thermal_terms(load.value, load.start) + self.thermal_terms(
                    -load.value, load.end
                )
        return Series.of(self._in_order(found)).changed(layout.tidy)

    def _correction(self, before: Segment, after: Segment) -> Series:
        """The brackets that give the terms begun before a step the rigidity beyond it."""
        sheet, name = self.sheet, Name(after.left.name)
        earlier = self._within(self._general["moment"], before.index).series
        shifted = Series.about(earlier.value, after.start)
        if not shifted.terms:
            return shifted
        change = self.layout.tidy(1 / after.ratio - 1 / before.ratio)
        new, old = (Over(1, own.ratio) if own.ratio != 1 else S.One for own in (after, before))
        sheet.add(
            replace(
                phrase(
                    "At {} the multiple changes from {} to {}. From {}, the earlier terms are",
                    *(name, before.ratio, after.ratio, name),
                ),
                apart=True,
            )
        )
        sheet.show(earlier.written(), shifted.written())
        sheet.say(
            "so add these in brackets, times {}.",
            Eq(terms(new, times(-1, old)), change, evaluate=False),
        )
        return shifted.scaled(change)

    def _integrate(self) -> None:
        sheet, layout = self.sheet, self.layout
        self.state_law()
        series = self._curvature()
        sheet.show(self.left_side("curvature", None), series.written(True))
        for curve in MOVEMENTS:
            series = series.integral(layout.segments[0], layout) + Series((self.constant(curve),))
            series += self._jumps(curve)
            line = sheet.show(self.left_side(curve, None), series.written(True))
            self._general[curve] = Formula(line, series, layout.rigidity)

    def _jumps(self, curve: str) -> list[Term]:
        """An unknown for each release that lets a curve jump."""
        turns = curve == "slope"
        nodes = [n for n in self.layout.nodes if (n.hinge if turns else n.sliding_hinge)]
        jumps = [self.constant(curve, node.at) for node in nodes]
        if jumps:
            self.sheet.say(
                "The {} may jump at the {}{} {}, by {} {}:",
                *(NOUNS[curve], "hinge" if turns else "sliding hinge", "s" * bool(nodes[1:])),
                [Name(node.name) for node in nodes],
                "the unknowns" if nodes[1:] else "an unknown",
                [jump.size / self.layout.rigidity for jump in jumps],
            )
        return jumps

    def _solved(self, curve: str) -> Formula:
        general = self._general[curve]
        return replace(general, series=general.series.knowing(self.unknowns.values, self.layout))

    def _whole(self, curve: str) -> Formula:
        """A curve for the whole beam with every value in, written the first time."""
        if curve not in self._final:
            if curve == "shear":
                moment = self._whole("moment")
                found = replace(moment, series=moment.series.derivative(bracketed=True))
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


def _moment_of(load: Term, unreduced: bool = False) -> Term:
    """An upward load's moment; `unreduced` leaves its intensity in sight, as 9.3/2."""
    divisor = (load.power + 1) * (load.power + 2)
    size = load.size / divisor
    if unreduced and load.size.is_number:
        size = times(sign(load.size), Over(abs(load.size), divisor))
    return Term(size, load.origin, load.power + 2)
