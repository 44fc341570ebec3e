"""What the methods that work from the areas of the M/EI diagram have in common."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence

from sympy import Expr, S, expand

from beamsym.algebra.written import times
from beamsym.mechanics.series import Series
from beamsym.mechanics.symmetry import OTHER_SIDE, is_symmetric, mirror_segment
from beamsym.methods.area.diagram import Diagram
from beamsym.methods.area.ledger import Ledger
from beamsym.methods.area.plates import Plates
from beamsym.methods.area.redundants import RedundantStatics
from beamsym.methods.area.tables import Tables
from beamsym.model.layout import Layout, Segment
from beamsym.model.loads import Temperature, is_straight
from beamsym.notation.quantities import DIMENSIONS, MOVEMENTS, Quantity, Side, is_movement
from beamsym.notation.symbols import x
from beamsym.solver.quantities import extremes, pieces
from beamsym.steps import naming
from beamsym.steps.derivation import Derivation
from beamsym.steps.formulas import Formula, show_curve
from beamsym.steps.unknowns import Unknowns
from beamsym.steps.values import Found
from beamsym.working.records import Name
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet


class AreaMethod(Derivation):
    statics: RedundantStatics

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        self.halved = is_symmetric(sheet.layout) and not _passes_the_middle(sheet.layout, wanted)
        super().__init__(sheet, wanted, RedundantStatics(sheet, Unknowns(sheet), self.halved))
        self.diagram = Diagram(self.statics, self.halved)
        self.ledger = Ledger(sheet, self.diagram)
        self.tables = Tables(sheet, self.unknowns, self.diagram, self.ledger)
        self.plates = Plates(sheet, self.unknowns, self.diagram, self.ledger)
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
                return (
                    "it needs an M/EI diagram of rectangles, triangles and parabolic or cubic "
                    f"spandrels, and the {cause} in {segment.name} gives another shape"
                )
        return None

    def begin(self) -> None:
        if self.layout.redundancy:
            by_spans = self.statics.by_spans
            self.statics.step = self.sheet.step("Support moments" if by_spans else "Equilibrium")
            self.statics.introduce_redundants()
            if not by_spans:
                self.statics.balance()
        elif self.statics.are_needed(self.wanted):
            self.statics.find_reactions()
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

    def begin_redundants(self) -> None:
        self.sheet.step("Redundants" if self.statics.redundants[1:] else "The redundant")

    def finish_redundants(self) -> None:
        """The other reactions, and the figures that waited for the redundants."""
        statics, reserve = self.statics, self.statics.ordinates.reserve
        if statics.by_spans:
            self.sheet.step("Reactions")
        with reserve.keeping(statics.reactions):
            if statics.by_spans:
                statics.balance()
            else:
                statics.state_other_reactions()
        self.statics.step = self.sheet.steps[-1]
        for name, labels in (("reaction", statics.forces), ("reaction_moment", statics.couples)):
            asked = [self.layout.position(q.positions[0]) for q in self.wanted if q.name == name]
            reserve.use(*(label for node, label in labels.items() if node.at in asked))
        self.plates.draw_waiting()

    def write_moment(self, segment: Segment) -> Formula:
        formula = super().write_moment(segment)
        self.statics.ordinates.reserve.use(*formula.equation.sides)
        return formula

    def _redundant_at(self, curve: str, at: Expr, side: Side | None) -> Found | None:
        """A bending moment that is itself one of the redundants."""
        ordinates = self.statics.ordinates
        own = ordinates.at(curve, at, side or "left") if curve == "moment" else None
        if own is None or not ordinates.is_redundant(own):
            return None
        return Found(ordinates.label(own), ordinates.value(own))

    def has_value(self, curve: str, at: Expr, side: Side | None) -> bool:
        return bool(self._redundant_at(curve, at, side)) or super().has_value(curve, at, side)

    def value(self, curve: str, at: Expr, side: Side | None = None) -> Found:
        return self._redundant_at(curve, at, side) or super().value(curve, at, side)

    def lines_written(self) -> int:
        return sum(len(step.equations) for step in self.sheet.steps)

    def wants_only_points(self) -> bool:
        """Whether every slope and deflection asked for is at a place that the figures have."""
        return all(
            q.name in MOVEMENTS
            and not q.curve
            and self.is_drawn(self.layout.position(q.positions[0]))
            for q in filter(is_movement, self.wanted)
        )

    def is_asked(self, curve: str, at: Expr) -> bool:
        """Whether a value is asked for at this point, or at its mirror image, or may peak there."""
        places = (at, self.diagram.mirror(at)) if self.halved else (at,)
        asked = (q.positions[0] for q in self.wanted if q.name == curve and not q.curve)
        peaks = (q.extreme and q.extreme[0] == curve for q in self.wanted)
        at_middle = self.halved and at == self.diagram.end and any(peaks)
        return at_middle or any(self.layout.position(raw) in places for raw in asked)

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
                    if best.root and not (self.halved and best.place == self.diagram.end):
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

    def is_drawn(self, at: Expr) -> bool:
        """Whether a position has a place in the figures, as one with a new symbol has not."""
        return bool(at.free_symbols <= self.layout.length_symbols)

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
        line = show_curve(self.sheet, curve, segment, series.written(), scale=rigidity)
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
        """A moment or a shear, in one line, as the diagram's are found."""
        ordinates = self.statics.ordinates
        own = ordinates.at(curve, at, side or "left")
        stated, line = ordinates.is_stated(own), ordinates.line(own)
        if line:
            fresh = phrase(
                "From the forces to the {} of a section {},",
                *(ordinates.side_taken(own), naming.place(self.layout, at, own.side)),
            )
            self.sheet.say("{}", "With the redundants known," if stated else fresh)
            self.sheet.add(line)
        elif stated:
            self.sheet.say("The {} there has been found above.", naming.NOUNS[curve])
        else:
            return super().write_value(label, curve, at, side)
        return ordinates.value(own)


def _image_sign(curve: str) -> int:
    return -1 if curve == "slope" else 1


def _passes_the_middle(layout: Layout, wanted: Sequence[Quantity]) -> bool:
    """Whether a deviation is asked for beyond the middle of the beam."""
    raws = [raw for q in wanted if q.name == "deviation" for raw in q.positions]
    gaps = (expand(layout.length / 2 - layout.position(raw)) for raw in raws)
    return any(layout.facts.sign(gap) not in (0, 1) for gap in gaps)
