"""The conjugate beam: under M/EI, its shear is the real slope and its moment the deflection."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Eq, Expr, S

from beamsym.algebra.written import terms, times
from beamsym.figures.conjugate import conjugate_panel
from beamsym.figures.glyphs import Arrow
from beamsym.figures.shapes import Shape
from beamsym.mechanics.series import Series, product
from beamsym.methods.area.conjugate_beam.balance import Balance
from beamsym.methods.area.conjugate_beam.bodies import Bodies, cut_arrows
from beamsym.methods.area.conjugate_beam.spans import Force, Span, spans_of
from beamsym.methods.area.conjugate_beam.supports import conversion_table, joints
from beamsym.methods.area.description import CURVATURE, caption, describe
from beamsym.methods.area.family import AreaMethod
from beamsym.methods.area.plates import section_in
from beamsym.methods.area.spandrels import Spandrel, labour
from beamsym.methods.area.strips import Strip
from beamsym.model.layout import Segment
from beamsym.notation.quantities import DIMENSIONS, Quantity, Side
from beamsym.solver.quantities import value
from beamsym.steps import naming
from beamsym.steps.formulas import Formula, show_curve
from beamsym.steps.statics import sum_rule
from beamsym.steps.unknowns import evaluated
from beamsym.working.records import Name
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet

_LETTERS = {"slope": "V'", "deflection": "M'"}


class ConjugateBeam(AreaMethod):
    title = "Conjugate-beam method"

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self._spans = spans_of(self.diagram, self.unknowns)
        self._bodies = Bodies(self)
        self._balance = Balance(self, self._bodies, self._spans)

    def work_from_areas(self) -> None:
        self._convert()
        self._load()
        if self.unknowns.held:
            self.begin_redundants()
            floats = self._balance.is_one_body and not self._spans[0].forces
            several = "s" * (len(self.unknowns.held) > 1)
            self.sheet.say(
                "The conjugate beam has {}, so it is in equilibrium only if the redundant{} {}.",
                "no supports at all" if floats else "too few supports to be stable",
                several,
                "have their true values" if several else "has its true value",
            )
            self._balance.fix_redundants()
            if self.moves:
                self.unknowns.finish()
            self.finish_redundants()
        if self.moves:
            self._find_its_reactions()

    def _find_its_reactions(self) -> None:
        """Those that the answers are known to use. Any other is found when it is needed."""
        self.sheet.step("Reactions of the conjugate beam")
        points, segments = self.places_wanted()
        for at, side in points:
            node = self.layout.node_at(at)
            if not (node and node.support):
                self._balance.find(self._body(at, side)[2])
            elif self.is_asked("slope", at):
                self._balance.find([f for f in self._span(at, side or "left").forces if f.at == at])
        for segment in segments:
            self._balance.find(self._strip(segment)[1])

    def _convert(self) -> None:
        sheet, layout = self.sheet, self.layout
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

    def _load(self) -> None:
        sheet, ledger, layout = self.sheet, self.ledger, self.layout
        sheet.step("Its load, the {} diagram", CURVATURE)
        shapes = describe(sheet, self.diagram, ledger, self.diagram.bays)
        forces = self._spans[0].forces if self._balance.is_one_body else ()
        reactions = [Arrow(force.at, force.label) for force in forces]

        def panels() -> list[list[Shape]]:
            places = self.plates.places(shapes, [self.diagram.end, *(n.at for n in layout.nodes)])
            beam = conjugate_panel(sheet.scene, joints(layout), places, ledger.names, reactions)
            return [*self.plates.rows(shapes, places, mirrored=self.halved, as_load=True), beam]

        words = phrase("The conjugate beam under its load.")
        self.plates.add(panels, caption(sheet, words, bool(self.unknowns.held)))
        self.tables.tabulate_parts(shapes)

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
            side: Side = "right" if base == span.start else "left"
            cut = segment.start if base == span.start else segment.end
            options.append((self.diagram.strip(base, segment), self._passed(span, base, cut, side)))
        return min(options, key=lambda option: labour(option[0].shapes) + len(option[1][1:]))

    def own_series(self, curve: str, segment: Segment) -> Series:
        strip, forces = self._strip(segment)
        rigidity, size = self.layout.rigidity, self._balance.value
        lumps = [((own.sign * size(own) * rigidity).expand(), own.at) for own in forces]
        return strip.series(curve, S.Zero, S.Zero, lumps)

    def write_series(self, curve: str, segment: Segment) -> Formula:
        sheet, rigidity = self.sheet, self.layout.rigidity
        strip, forces = self._strip(segment)
        self._balance.find(forces)
        section = section_in(segment, strip.way)
        if not self._bodies.has_drawn([strip.base], forces, section):
            sheet.say(
                "Cut the conjugate beam in {}, and take the part from {} to the cut.",
                *(naming.in_segment(self.layout, segment), self.ledger.name(strip.base)),
            )
            self.ledger.enter(strip.shapes)
            internal = cut_arrows(section, strip.way, *map(sheet.label, _LETTERS.values()))
            self._bodies.draw([strip.base], strip.shapes, forces, internal, section)
        self.tables.locate(strip.complete, curve, rigidity)
        sense, known = strip.way if curve == "slope" else 1, self.unknowns.known
        sizes = [self.layout.tidy(sense * f.sign * known(f.label) * rigidity) for f in forces]
        if curve == "deflection":
            sizes = [product(s, strip.reach(f.at)) for s, f in zip(sizes, forces, strict=True)]
        sheet.say(
            "The shear at the cut in {} is the real slope. From the forces on the part,"
            if curve == "slope"
            else "The moment at the cut in {} is the real deflection. Taking moments about it,",
            Name(segment.name),
        )
        own = sheet.label(_LETTERS[curve], naming.curve_meaning(curve, segment))
        total = terms(*sizes, *strip.written(curve, sense))
        series = self.own_series(curve, segment)
        sides = (times(rigidity, own), total, series.written())
        line = show_curve(self.sheet, curve, segment, *sides, scale=rigidity)
        return Formula(line, series, rigidity)

    def _internal(self, curve: str, at: Expr, side: Side | None) -> Expr:
        node = self.layout.node_at(at)
        sided = f",{side}" if side and curve == "slope" and node and node.hinge else ""
        name = f"{_LETTERS[curve]}_{self.ledger.letter(at)}{sided}"
        return self.sheet.label(name, lambda beam: value(beam, curve, at, side))

    def _body(self, at: Expr, side: Side | None) -> tuple[Expr, list[Spandrel], list[Force]]:
        """The simpler free body for a cut: where it starts, its load and its other forces."""
        span, options = self._span(at, side or "left"), []
        for base in span.pinned:
            options.append(
                (base, self.diagram.between(base, at), self._passed(span, base, at, side))
            )
        return min(options, key=lambda option: labour(option[1]) + len(option[2][1:]))

    def write_point(self, label: Expr, curve: str, at: Expr, side: Side | None) -> Expr:
        sheet, span = self.sheet, self._span(at, side or "left")
        if curve == "slope" and (at in span.pinned or (span.level and at == span.end)):
            return self._slope_at_end(label, span, at, side)
        base, shapes, forces = self._body(at, side if curve == "slope" else None)
        self._balance.find(forces)
        way, own = self.diagram.way(base, at), self._internal(curve, at, side)
        self._draw_cut(base, at, shapes, forces)
        self._bodies.size_up(
            shapes, [at] * (curve == "deflection" or self.is_asked("deflection", at))
        )
        if curve == "slope":
            total, rule = self._bodies.force_sum(shapes, forces, way), sum_rule("F")
        else:
            total = self._bodies.moment_sum(shapes, forces, at, -way)
            rule = sum_rule(f"M_{self.ledger.letter(at)}")
        found = self.layout.tidy(evaluated(total, self.layout))
        sheet.say(
            "The {} at the cut is the real {}:", "shear" if curve == "slope" else "moment", curve
        )
        shown = [] if self.ledger.look_alike(total, found) else [total]
        sheet.show(label, own, *shown, sheet.result(found, DIMENSIONS[curve]), rule=rule)
        return found * self.layout.rigidity

    def _draw_cut(
        self, base: Expr, at: Expr, shapes: Sequence[Spandrel], forces: Sequence[Force]
    ) -> None:
        ledger, node, way = self.ledger, self.layout.node_at(at), self.diagram.way(base, at)
        side: Side | None = None
        if node and node.hinge:
            beyond = any(force.at == at for force in forces)
            side = "right" if (way > 0) == beyond else "left"
        inside = at in (S.Zero, self.layout.length)
        where = f"just {side} of" if side else "just inside its fixed end" if inside else "at"
        if self._bodies.has_drawn((base, at), forces):
            self.sheet.say(
                "Use again the part {}, cut {} {}.",
                ledger.stretch(base, at),
                where,
                ledger.name(at),
            )
            return
        self.sheet.say(
            "Cut the conjugate beam {} {}, and take the part {}.",
            *(where, ledger.name(at), ledger.stretch(base, at)),
        )
        ledger.enter(shapes)
        internal = cut_arrows(at, way, *(self._internal(curve, at, side) for curve in _LETTERS))
        self._bodies.draw((base, at), shapes, forces, internal)

    def _slope_at_end(self, label: Expr, span: Span, at: Expr, side: Side | None) -> Expr:
        sheet = self.sheet
        force = next((own for own in span.forces if own.at == at), None)
        if force is None:
            sheet.say("By symmetry the conjugate beam has no shear at its middle.")
            return S.Zero
        self._balance.find([force])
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
