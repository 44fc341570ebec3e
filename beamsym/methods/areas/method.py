"""What a method that works from the areas of the M/EI diagram does before and after its own steps."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence

from sympy import Expr, S, expand

from beamsym.algebra.written import Over, times
from beamsym.methods.areas.diagram import Diagram
from beamsym.methods.areas.ledger import Ledger
from beamsym.methods.areas.redundants import RedundantStatics
from beamsym.methods.areas.spandrels import NOUNS, Spandrel, share
from beamsym.methods.shared import naming
from beamsym.methods.shared.actions import is_straight
from beamsym.methods.shared.derivation import MOVEMENTS, Derivation, Formula, is_movement
from beamsym.methods.shared.diagrams import proportions_note
from beamsym.methods.shared.symmetry import is_symmetric, mirror_segment
from beamsym.methods.shared.terms import Series
from beamsym.methods.shared.unknowns import Condition, Unknowns
from beamsym.model.layout import Layout, Segment
from beamsym.model.parts import Distributed, Temperature
from beamsym.notation.quantities import DIMENSIONS, Quantity, Side
from beamsym.notation.symbols import x
from beamsym.notation.units import MOMENT, unit_text
from beamsym.solver.quantities import extremes, pieces
from beamsym.working.records import Name, Paragraph, phrase
from beamsym.working.sheet import Sheet

OTHER_SIDE: dict[Side | None, Side | None] = {"left": "right", "right": "left", None: None}


class AreaMethod(Derivation):
    statics: RedundantStatics

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self.halved = is_symmetric(self.layout) and not self._deviation_passes_the_middle()
        self.unknowns = Unknowns(sheet)
        self.statics = RedundantStatics(sheet, self.unknowns, self.halved)
        self.diagram = Diagram(self.statics, self.statics.ordinates, self.halved)
        self.ledger = Ledger(sheet, self.unknowns, self.diagram)
        self.moves = any(map(is_movement, wanted))

    @classmethod
    def refusal(cls, layout: Layout, wanted: Sequence[Quantity]) -> str | None:
        for node, support in zip(layout.supported, layout.supports, strict=True):
            if support.kind not in ("pin", "roller", "fixed") or not support.is_rigid:
                return (
                    "it needs pins, rollers or fixed supports that neither give nor move, "
                    f"and the support at {node.name} is not one"
                )
        if any(node.sliding_hinge for node in layout.nodes):
            return "it needs an elastic curve with no break in it, and a sliding hinge makes one"
        if any(isinstance(load, Temperature) for load in layout.loads):
            return "it takes the curvature from M/EI alone, and a temperature difference adds to it"
        for segment in layout.segments:
            if segment.ratio.has(x) or not is_straight(segment.intensity):
                cause = "taper" if segment.ratio.has(x) else "curved load"
                return f"the {cause} in {segment.name} gives an M/EI diagram of no standard shape"
        return None

    def _deviation_passes_the_middle(self) -> bool:
        layout = self.layout
        raws = [raw for q in self.wanted if q.name == "deviation" for raw in q.positions]
        gaps = (expand(layout.length / 2 - layout.position(raw)) for raw in raws)
        return any(layout.facts.sign(gap) not in (0, 1) for gap in gaps)

    def begin(self) -> None:
        if self.needs_reactions:
            self.find_reactions()
        if self.moves or self.unknowns.held:
            self.work_from_areas()

    @abstractmethod
    def work_from_areas(self) -> None:
        """Draw the diagram, fix the redundants, and prepare for slopes and deflections."""

    @abstractmethod
    def own_series(self, curve: str, segment: Segment) -> Series:
        """EI times the slope or deflection, in a segment that the diagram reaches."""

    @abstractmethod
    def write_series(self, curve: str, segment: Segment) -> Formula:
        """Write `own_series`."""

    @abstractmethod
    def write_point(self, label: Expr, curve: str, at: Expr, side: Side | None) -> Expr:
        """Write the slope or deflection at a point that the diagram reaches; return EI times it."""

    def fix_redundants(self, conditions: Sequence[Condition]) -> None:
        """The rest of the current step: the redundants, and the figures that waited for them."""
        settled = all(map(self._is_a_redundant, self.wanted))
        self.statics.release(conditions, reactions=not settled)
        self.reactions_step = self.sheet.steps[-1]
        self.ledger.draw_waiting()

    def _is_a_redundant(self, quantity: Quantity) -> bool:
        if quantity.name != "moment" or quantity.curve:
            return False
        at = self.layout.position(quantity.positions[0])
        return self.statics.carries(
            self.statics.ordinates.at("moment", at, quantity.side or "left")
        )

    def describe_diagram(self) -> list[Spandrel]:
        """Open the step of the M/EI diagram: say how it is cut up, and number its shapes."""
        sheet, diagram, layout = self.sheet, self.diagram, self.layout
        sheet.step("The {} diagram", Over(sheet.label("M"), layout.rigidity))
        if self.halved:
            self.ledger.letter(diagram.end)
            sheet.say("By symmetry, the part left of {} is enough.", self.ledger.name(diagram.end))
        shapes = diagram.between(S.Zero, diagram.end)
        self._describe_bays()
        if any(shape.under and shape.under.degree for shape in shapes):
            sheet.say("A sloping line is the sum of two triangles, one for the moment at each end.")
        self._describe_rigidity()
        for degree in sorted({shape.degree for shape in shapes} - {0, 1}):
            sheet.say(
                "A {} has the area {} × base × height, with its centroid {} of the base from "
                "its tall end.",
                *(NOUNS[degree], share(1, degree + 1), share(1, degree + 2)),
            )
        return self.ledger.enter(shapes)

    def _describe_bays(self) -> None:
        sheet, bays, name = self.sheet, self.diagram.bays, self.ledger.name
        parted = [bay for bay in bays if bay.way]
        if not parted:
            sheet.say("The diagram is straight-lined, so it splits into triangles and rectangles.")
            return
        stretches = [
            phrase("{} as a cantilever held at {}", self.stretch(b.start, b.end), name(b.root))
            for b in parted
        ]
        sheet.say("Draw the diagram by parts, a shape for each load, taking {}.", stretches)
        if len(parted) < len(bays):
            sheet.say("Elsewhere it is straight-lined, and is drawn whole.")
        shapes = self.diagram.between(S.Zero, self.diagram.end)
        if any(shape.part and shape.needs for shape in shapes):
            sheet.say(
                "Where a cantilever is cut from the beam, the moment and shear there load it."
            )
        spread = [load for load in self.layout.loads if isinstance(load, Distributed)]
        way = self.diagram.way
        for bay in parted:
            stops = (load.end if bay.way > 0 else load.start for load in spread)
            if any(way(bay.start, at) > 0 and way(at, bay.end) > 0 for at in stops):
                sheet.say(
                    "A distributed load that stops short is carried on to the held end, and a "
                    "further load, from where it stops, makes up the difference."
                )
                return

    def _describe_rigidity(self) -> None:
        stretches: dict[Expr, list[Name]] = {}
        for bay in self.diagram.bays:
            ratio = self.layout.segment_at(bay.start).ratio
            if ratio != 1:
                stretches.setdefault(ratio, []).append(self.stretch(bay.start, bay.end))
        for ratio, names in stretches.items():
            self.sheet.say(
                "In {} the rigidity is {}, so the moments there are divided by {}.",
                *(names, ratio * self.layout.rigidity, ratio),
            )

    def caption(self) -> Paragraph:
        layout = self.layout
        unit = layout.units.unit(MOMENT)
        plain = layout.units.system and not (layout.load_symbols or layout.length_symbols)
        return phrase(
            "The {} diagram, sagging upward{}.{}",
            Over(self.sheet.label("M"), layout.rigidity),
            f", with moments in {unit_text(unit)}" if plain else "",
            proportions_note(self.sheet.scene),
        )

    def lines_written(self) -> int:
        return sum(len(step.equations) for step in self.sheet.steps)

    def places_wanted(self) -> tuple[list[tuple[Expr, Side | None]], list[Segment]]:
        """The points and the segments, within the diagram, whose movements will be written."""
        points: list[tuple[Expr, Side | None]] = []
        segments: list[Segment] = []
        for quantity in filter(is_movement, self.wanted):
            at = [self.layout.position(raw) for raw in quantity.positions]
            side = quantity.side if quantity.name == "slope" else None
            if quantity.curve:
                segments += [piece.segment for piece in pieces(self, quantity.name, at)]
            elif quantity.extreme:
                for best in (own.best for own in extremes(quantity, self) if own.best):
                    if best.root:
                        segments.append(best.piece.segment)
                    elif self.is_drawn(best.place):
                        points.append((best.place, None))
            elif quantity.name in MOVEMENTS and self.is_drawn(at[0]):
                points.append((at[0], side))
        diagram = self.diagram
        return (
            [
                (diagram.mirror(at), OTHER_SIDE[side]) if diagram.is_mirrored(at) else (at, side)
                for at, side in points
            ],
            [mirror_segment(self.layout, s) if self._is_image(s) else s for s in segments],
        )

    def stretch(self, first: Expr, second: Expr) -> Name:
        ends = [self.ledger.letter(at) for at in sorted((first, second), key=self.diagram.order)]
        return Name(("" if len("".join(ends)) == 2 else "–").join(ends))

    def is_drawn(self, at: Expr) -> bool:
        """Whether a position has a place in the figures, as one with a new symbol has not."""
        return at.free_symbols <= self.layout.length_symbols

    def _is_image(self, segment: Segment) -> bool:
        return self.diagram.way(self.diagram.end, segment.start) >= 0

    def series(self, curve: str, segment: Segment) -> Series:
        if not self._is_image(segment):
            return self.own_series(curve, segment)
        image = self.own_series(curve, mirror_segment(self.layout, segment))
        return image.mirrored(self.layout.length).scaled(S(_image_sign(curve)))

    def movement_piece(self, curve: str, segment: Segment) -> Expr:
        return self.series(curve, segment).value / self.layout.rigidity

    def write_movement(self, curve: str, segment: Segment) -> Formula:
        if not self._is_image(segment):
            return self.write_series(curve, segment)
        image, rigidity = mirror_segment(self.layout, segment), self.layout.rigidity
        self.sheet.say(
            "{} is the mirror image of {}, so put {} for {} in {}{}:",
            *(Name(segment.name), Name(image.name), self.layout.length - x, x),
            *(self.formula(curve, image).equation, " and change the sign" * (curve == "slope")),
        )
        series = self.series(curve, segment)
        line = self.show_curve(curve, segment, series.written(), scale=rigidity)
        return Formula(line, series, rigidity)

    def write_value(self, label: Expr, curve: str, at: Expr, side: Side | None) -> Expr:
        if not self.is_drawn(at):
            return super().write_value(label, curve, at, side)
        if curve not in MOVEMENTS:
            return self._write_ordinate(label, curve, at, side)
        beyond = self.halved and at == self.diagram.end and side == "right"
        if not (self.diagram.is_mirrored(at) or beyond):
            return self.write_point(label, curve, at, side) / self.layout.rigidity
        image = self.value(curve, self.diagram.mirror(at), OTHER_SIDE[side])
        value = _image_sign(curve) * image.value
        self.sheet.say("By symmetry,")
        result = self.sheet.result(value, DIMENSIONS[curve])
        self.sheet.show(label, times(_image_sign(curve), image.label), result)
        return value

    def _write_ordinate(self, label: Expr, curve: str, at: Expr, side: Side | None) -> Expr:
        """A moment or a shear, from the line that the diagram had for it if there is one."""
        ordinates = self.statics.ordinates
        own = ordinates.at(curve, at, side or "left")
        if not ordinates.is_stated(own):
            return super().write_value(label, curve, at, side)
        if line := ordinates.line(own):
            self.sheet.say("With the redundants known,")
            self.sheet.add(line)
        else:
            self.sheet.say("The {} there has been found above.", naming.NOUNS[curve])
        return ordinates.value(own)


def _image_sign(curve: str) -> int:
    return -1 if curve == "slope" else 1
