"""The conjugate beam: under M/EI, its shear is the real slope and its moment the deflection."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Eq, Expr, S

from beamsym.algebra.written import put, terms, times
from beamsym.figures.conjugate import conjugate_panel
from beamsym.figures.shapes import Shape
from beamsym.methods.areas.description import CURVATURE, caption, describe
from beamsym.methods.areas.method import AreaMethod
from beamsym.methods.areas.plates import section_in
from beamsym.methods.areas.spandrels import Spandrel
from beamsym.methods.areas.strips import Strip
from beamsym.methods.conjugate_beam.balance import Balance
from beamsym.methods.conjugate_beam.bodies import Bodies, cut_arrows
from beamsym.methods.conjugate_beam.spans import Force, Span, spans_of
from beamsym.methods.conjugate_beam.supports import conversion_table, joints
from beamsym.methods.shared import naming
from beamsym.methods.shared.derivation import Formula
from beamsym.methods.shared.statics import sum_rule
from beamsym.methods.shared.terms import Series, product
from beamsym.methods.shared.unknowns import evaluated
from beamsym.model.layout import Segment
from beamsym.notation.quantities import DIMENSIONS, Quantity, Side
from beamsym.solver.quantities import value
from beamsym.working.records import Name, phrase
from beamsym.working.sheet import Sheet

_LETTERS = {"slope": "V'", "deflection": "M'"}


class ConjugateBeam(AreaMethod):
    title = "Conjugate-beam method"

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self._spans = spans_of(self.diagram, self.unknowns)
        self._bodies = Bodies(self)

    def work_from_areas(self) -> None:
        shapes = describe(self.sheet, self.diagram, self.ledger)
        self._convert(shapes)
        balance = Balance(self, self._bodies, self._spans)
        if self.unknowns.held:
            several = "s" * (len(self.unknowns.held) > 1)
            self.sheet.step("Redundants" if several else "The redundant")
            self.sheet.say(
                "The conjugate beam has too few supports to be stable, and is in equilibrium only "
                "for the true value{} of the redundant{}.",
                *(several, several),
            )
            self.fix_redundants(balance.linking())
        if self.moves:
            self.sheet.step("Reactions of the conjugate beam")
            if not self.statics.redundants:
                self.unknowns.apply(balance.linking())
                self.unknowns.finish()
            balance.remaining()

    def _convert(self, shapes: Sequence[Spandrel]) -> None:
        sheet, ledger, layout = self.sheet, self.ledger, self.layout
        ledger.tabulate_parts(shapes)
        sheet.step("The conjugate beam")
        sheet.say(
            "Load a beam of the same length with the {} diagram, upward where it is positive. Its "
            "shear is then the real slope, {}, and its moment the real deflection, {}, provided "
            "that it is supported to match:",
            CURVATURE,
            Eq(sheet.label("V'"), sheet.label("theta"), evaluate=False),
            Eq(sheet.label("M'"), sheet.label("v"), evaluate=False),
        )
        sheet.add(conversion_table(layout))

        def panels() -> list[list[Shape]]:
            places = self.plates.places(shapes, [self.diagram.end, *(n.at for n in layout.nodes)])
            beam = conjugate_panel(sheet.scene, joints(layout), places, ledger.names)
            return [*self.plates.rows(shapes, mirrored=self.halved, as_load=True), beam]

        self.plates.add(panels, caption(sheet, phrase("The conjugate beam under its load.")))

    def _span(self, at: Expr, side: Side) -> Span:
        way = self.diagram.way
        found = [s for s in self._spans if way(s.start, at) >= 0 and way(at, s.end) >= 0]
        return found[0 if side == "left" else -1]

    def _passed(self, span: Span, base: Expr, at: Expr, side: Side | None) -> list[Force]:
        """The forces on the body from one end of a span to a cut, which may be beside a support."""
        way = 1 if base == span.start else -1
        beyond = side == ("right" if way > 0 else "left")
        found = [f for f in span.forces if way * self.diagram.way(f.at, at) > -beyond]
        return found[::way]

    def _strip(self, segment: Segment) -> tuple[Strip, list[Force]]:
        span = self._span(segment.start, "right")
        options = []
        for base in span.pinned:
            cut = (segment.start, "right") if base == span.start else (segment.end, "left")
            options.append((self.diagram.strip(base, segment), self._passed(span, base, *cut)))
        return min(options, key=lambda option: len(option[0].shapes) + len(option[1][1:]))

    def own_series(self, curve: str, segment: Segment) -> Series:
        strip, forces = self._strip(segment)
        rigidity, known = self.layout.rigidity, self.unknowns.known
        lumps = [((own.sign * known(own.label) * rigidity).expand(), own.at) for own in forces]
        return strip.series(curve, S.Zero, S.Zero, lumps)

    def write_series(self, curve: str, segment: Segment) -> Formula:
        sheet, rigidity = self.sheet, self.layout.rigidity
        strip, forces = self._strip(segment)
        section = section_in(segment, strip.way)
        if not self._bodies.has_drawn([strip.base], forces, section):
            self.ledger.enter(strip.shapes)
            sheet.say(
                "Cut the conjugate beam in {}, and take the part from {} to the cut.",
                *(naming.in_segment(self.layout, segment), self.ledger.name(strip.base)),
            )
            internal = cut_arrows(section, strip.way, *map(sheet.label, _LETTERS.values()))
            self._bodies.draw([strip.base], strip.shapes, forces, internal, section)
        sizes = [self.layout.tidy(own.sign * self.unknowns.known(own.label)) for own in forces]
        if curve == "deflection":
            sizes = [product(s, strip.reach(f.at)) for s, f in zip(sizes, forces, strict=True)]
        total = terms(*sizes, *strip.written(curve, rigidity))
        sheet.say(
            "{} on the part cut in {} give",
            "The forces" if curve == "slope" else "Moments about the cut of the forces",
            Name(segment.name),
        )
        sheet.show(
            sheet.label(_LETTERS[curve], naming.curve_meaning(curve, segment)),
            times(strip.way if curve == "slope" else 1, total),
            stretch=(segment.start, segment.end),
        )
        sheet.say("This is the real {}, so", curve)
        series = self.own_series(curve, segment)
        line = self.show_curve(curve, segment, series.written(), scale=rigidity)
        return Formula(line, series, rigidity)

    def _internal(self, curve: str, at: Expr, side: Side | None) -> Expr:
        node = self.layout.node_at(at)
        sided = f",{side}" if side and curve == "slope" and node and node.hinge else ""
        name = f"{_LETTERS[curve]}_{self.ledger.letter(at)}{sided}"
        return self.sheet.label(name, lambda beam: value(beam, curve, at, side))

    def write_point(self, label: Expr, curve: str, at: Expr, side: Side | None) -> Expr:
        sheet, span = self.sheet, self._span(at, side or "left")
        if curve == "slope" and at == span.end and (span.level or at in span.pinned):
            return self._slope_at_end(label, span, at, side)
        if curve == "slope" and at == span.start and at in span.pinned:
            return self._slope_at_end(label, span, at, side)
        facing = (side or "left") if curve == "slope" else None
        options = [
            (base, self.diagram.between(base, at), self._passed(span, base, at, facing))
            for base in span.pinned
        ]
        base, shapes, forces = min(options, key=lambda option: len(option[1]) + len(option[2][1:]))
        way, own = self.diagram.way(base, at), self._internal(curve, at, side)
        self._draw_cut(base, at, side, shapes, forces)
        if curve == "slope":
            total, rule = times(way, self._bodies.force_sum(shapes, forces)), sum_rule("F")
        else:
            total = self._bodies.moment_sum(shapes, forces, at)
            rule = sum_rule(f"M_{self.ledger.letter(at)}")
        found = self.layout.tidy(self.unknowns.known(evaluated(total, self.layout)))
        sheet.say(
            "The {} at the cut is the real {}:", "shear" if curve == "slope" else "moment", curve
        )
        sides = (total, put(total, self.unknowns.values), sheet.result(found, DIMENSIONS[curve]))
        sheet.show(label, own, *sides, rule=rule)
        return found * self.layout.rigidity

    def _draw_cut(
        self,
        base: Expr,
        at: Expr,
        side: Side | None,
        shapes: Sequence[Spandrel],
        forces: Sequence[Force],
    ) -> None:
        ledger = self.ledger
        if self._bodies.has_drawn((base, at), forces):
            self.sheet.say("Use the free body {} again.", ledger.stretch(base, at))
            ledger.tabulate_areas(shapes, self.layout.rigidity)
            return
        ledger.enter(shapes)
        node = self.layout.node_at(at)
        beside = f"just {side} of" if side and node and node.hinge else "at"
        self.sheet.say(
            "Cut the conjugate beam {} {}, and take the part {}.",
            *(beside, ledger.name(at), self.ledger.stretch(base, at)),
        )
        labels = (self._internal(curve, at, side) for curve in _LETTERS)
        internal = cut_arrows(at, self.diagram.way(base, at), *labels)
        self._bodies.draw((base, at), shapes, forces, internal)

    def _slope_at_end(self, label: Expr, span: Span, at: Expr, side: Side | None) -> Expr:
        sheet = self.sheet
        force = next((own for own in span.forces if own.at == at), None)
        if force is None:
            sheet.say("By symmetry the conjugate beam has no shear at its middle.")
            return S.Zero
        sign = force.sign * (1 if at == span.start else -1)
        found = sign * self.unknowns.known(force.label)
        sides = [times(sign, force.label), sheet.result(found, DIMENSIONS["slope"])]
        if at in (S.Zero, self.layout.length):
            sheet.say(
                "The slope is the conjugate beam's shear just inside its end, which is {}",
                "the reaction:" if sign > 0 else "the reaction reversed:",
            )
            sides.insert(0, self._internal("slope", at, side))
        else:
            sheet.say("The slope is the shear that the conjugate beam's hinge passes:")
        sheet.show(label, *sides)
        return found * self.layout.rigidity
