"""The steps of superposition, and the sums that give each answer."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Add, Expr, S

from beamsym.algebra.written import put, terms, times
from beamsym.figures.beam import free_body
from beamsym.methods.superposition.standard_cases.compatibility import find_redundants
from beamsym.methods.superposition.standard_cases.components import components_of
from beamsym.methods.superposition.standard_cases.lookup import Lookup, Share, shown_length
from beamsym.methods.superposition.standard_cases.members import Member, is_fixed
from beamsym.methods.superposition.standard_cases.opening import write_cases
from beamsym.methods.superposition.standard_cases.released import Released
from beamsym.model.layout import Layout, Segment
from beamsym.model.loads import Distributed, Temperature, is_straight
from beamsym.notation.quantities import DIMENSIONS, MOVEMENTS, Quantity, Side, is_movement
from beamsym.notation.symbols import x
from beamsym.notation.units import MOMENT, RIGIDITY
from beamsym.solver.quantities import pieces
from beamsym.steps import naming
from beamsym.steps.derivation import Derivation
from beamsym.steps.formulas import Formula, show_curve
from beamsym.working.records import Name, Paragraph
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet


class Superposition(Derivation):
    title = "Superposition"

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self._released = released = Released(self.statics)
        self._components = {
            member: [
                own
                for load in released.loads(member)
                for own in components_of(load, member, self.layout)
            ]
            for member in released.members
        }
        self._used = list(filter(self._is_needed, released.members))
        used = [own for member in self._used for own in self._components[member]]
        self._lookup = Lookup(sheet, self.unknowns, used)

    @classmethod
    def refusal(cls, layout: Layout, wanted: Sequence[Quantity]) -> str | None:
        spread = [load.value for load in layout.loads if isinstance(load, Distributed)]
        moved = (
            not own.is_rigid and own.k is None and own.k_rot is None for own in layout.supports
        )
        ratios = {segment.ratio for segment in layout.segments}
        beyond = {
            "hinges": any(node.hinge or node.sliding_hinge for node in layout.nodes),
            "a stiffness that varies": ratios != {1},
            "a support that settles or turns": any(moved),
            "springs": not all(support.is_rigid for support in layout.supports),
            "a guided support": any(support.kind == "guided" for support in layout.supports),
            "a temperature load": any(isinstance(load, Temperature) for load in layout.loads),
            "a load that is neither uniform nor linear": not all(map(is_straight, spread)),
        }
        reasons = (f"the cases that it adds do not cover {what}" for what in beyond if beyond[what])
        return next(reasons, None)

    def _member(self, segment: Segment) -> Member:
        return next(member for member in self._released.members if member.holds(segment))

    def segment_for(self, at: Expr, side: Side | None) -> Segment:
        """Beside a support the slope is the same, so take the span that has the fewest cases."""
        near = [self.layout.segment_at(at, own) for own in ("left", "right")]

        def effort(segment: Segment) -> tuple[bool, int]:
            member = self._member(segment)
            return member.turns, len(self._components[member])

        return super().segment_for(at, side) if side else min(near, key=effort)

    def _is_needed(self, member: Member) -> bool:
        layout, moved = self.layout, list(filter(is_movement, self.wanted))
        if not member.root:
            return bool(moved or layout.redundancy)
        props = (r.node for r in self._released.redundants if r.kind == "reaction")
        if any(member.left.index <= node.index <= member.right.index for node in props):
            return True
        places = [layout.position(raw) for quantity in moved for raw in quantity.positions]
        return any(not quantity.positions for quantity in moved) or any(
            at != member.root.at and member.holds(layout.segment_at(at)) for at in places
        )

    def begin(self) -> None:
        redundant = self.layout.redundancy > 0
        balanced = self.statics.are_needed(self.wanted) and any(
            map(self._needs_equilibrium, self.wanted)
        )
        if balanced and not redundant:
            self.statics.find_reactions()
        if self._used:
            write_cases(self.sheet, self._released, self._used, self._lookup)
        if redundant:
            self.statics.step = self.sheet.step("Compatibility")
            find_redundants(self.statics, self._released, self._components, self._lookup)
            if balanced:
                self._other_reactions()
        curves = [q for q in self.wanted if q.curve and q.name in MOVEMENTS]
        if curves:
            self.sheet.step("Sum of the elastic curves")
        for quantity in curves:
            for piece in pieces(self, "slope", list(map(self.layout.position, quantity.positions))):
                self.formula("deflection", piece.segment)

    def _needs_equilibrium(self, quantity: Quantity) -> bool:
        if is_movement(quantity):
            return quantity.name.startswith("max_slope")
        if quantity.curve or len(quantity.positions) != 1:
            return True
        at = self.layout.position(quantity.positions[0])
        if quantity.name == "moment" and self._is_clamped_end(at):
            return self._redundant("reaction_moment", at, None) is None
        return self._redundant(quantity.name, at, quantity.side) is None

    def _is_clamped_end(self, at: Expr) -> bool:
        """Whether the bending moment there is just the reaction moment."""
        ends = (self.layout.nodes[0], self.layout.nodes[-1])
        clamped = any(node.at == at and is_fixed(node) and node.couple() == 0 for node in ends)
        return clamped and self.layout.redundancy > 0

    def _redundant(self, name: str, at: Expr, side: Side | None) -> Expr | None:
        """The redundant that is this very quantity, if there is one."""
        for release, label in self._released.redundants.items():
            own = release.side or ("left" if release.node.couple() != 0 else side)
            if (release.kind, release.node.at) == (name, at) and (name != "moment" or own == side):
                return label
        return None

    def _other_reactions(self) -> None:
        sheet, statics = self.sheet, self.statics
        self.statics.step = sheet.step("Reactions")
        sheet.say(
            "With the redundants known, equilibrium gives the rest. Forces count as positive "
            "upward, and moments as positive counter-clockwise."
        )
        sheet.draw(free_body(statics.scene, statics.arrows))
        self.unknowns.held |= set(self._released.redundants.values())
        statics.use_symmetry()
        self.unknowns.apply([*self._released.equilibrium(), *statics.conditions()])
        self.unknowns.finish()

    def movement_piece(self, curve: str, segment: Segment) -> Expr:
        member = self._member(segment)
        total = Add(*(own.movement(curve, segment) for own in self._components[member]))
        total = self.unknowns.known(total) / self.layout.rigidity
        if member.root and member.turns:
            at = member.root.at
            turn = self.movement_piece("slope", self.segment_for(at, None)).xreplace({x: at})
            total += turn * (1 if curve == "slope" else x - at)
        return total.expand()

    def write_value(self, label: Expr, curve: str, at: Expr, side: Side | None) -> Expr:
        if curve == "moment" and self._is_clamped_end(at):
            couple = self.statics.couples[self.layout.nodes[0 if at == 0 else -1]]
            moment = -couple if at == 0 else couple
            self.sheet.say(
                "A counter-clockwise couple on the {}, so",
                "left end hogs the beam" if at == 0 else "right end sags the beam",
            )
            self.sheet.show(label, moment, self.sheet.result(self.unknowns.known(moment), MOMENT))
            return self.unknowns.known(moment)
        if curve not in MOVEMENTS:
            redundant = self._redundant(curve, at, side)
            if redundant is None:
                return super().write_value(label, curve, at, side)
            self.sheet.say("This is the redundant {}, found above.", redundant)
            return self.unknowns.known(redundant)
        segment, rigidity = self.segment_for(at, None), self.layout.rigidity
        member = self._member(segment)
        turning = self._turning(member, curve, at)
        if not turning:
            self.sheet.add(self._where(member, curve, at))
        scaled = times(rigidity, label)
        whole = None if turning else scaled
        shares = self._lookup.at_point(self._components[member], curve, at, segment, whole)
        value = self.layout.tidy(self.movement_piece(curve, segment).xreplace({x: at}).expand())
        result = self.sheet.result((value * rigidity).expand(), DIMENSIONS[curve] * RIGIDITY)
        if not any(share.scaled == scaled for share in shares):
            self.sheet.show(scaled, *self._sum(turning, shares), result)
        return value

    def _where(self, member: Member, curve: str, at: Expr) -> Paragraph:
        point = Name(self.layout.names[at]) if at in self.layout.names else phrase("The point")
        part = phrase("the {} {}", member.noun, Name(member.name))
        if at in (member.left.at, member.right.at):
            if member.root:
                return phrase("{} is the free end of {}.", point, part)
            return phrase("The {} at {} comes from {}.", curve, point, part)
        middle = (2 * at - member.left.at - member.right.at).expand() == 0 and not member.root
        return phrase("{} {} {}.", point, "is the middle of" if middle else "lies in", part)

    def _turning(self, member: Member, curve: str, at: Expr) -> list[tuple[Expr, Expr]]:
        """What an overhang's turning as a rigid arm adds: in symbols, and in values."""
        if not (member.root and member.turns):
            return []
        slope, rigidity = self.value("slope", member.root.at), self.layout.rigidity
        self.sheet.add(
            Paragraph(
                phrase(
                    "The overhang {} turns with its support through {}, {}.",
                    *(Name(member.name), slope.label),
                    "and bends as a cantilever besides"
                    if self._components[member]
                    else "and stays straight, since it carries no load",
                ).parts,
                apart=True,
            )
        )
        arm = (
            []
            if curve == "slope"
            else [shown_length(member.way * (at - member.root.at), self.layout)]
        )
        sign = member.way if arm else 1
        turn = self.layout.tidy((slope.value * rigidity).expand())
        return [(times(sign, rigidity, slope.label, *arm), times(sign, turn, *arm))]

    def _sum(self, turning: list[tuple[Expr, Expr]], shares: Sequence[Share]) -> list[Expr]:
        """The sides of a sum, first by name and then by value, and the words that lead to them."""
        known = [(share.scaled, put(share.value, self.unknowns.values)) for share in shares]
        parts = [*turning, *known]
        if not parts:
            self.sheet.say("No load bends it, so")
            return [S.Zero]
        if parts[1:]:
            self.sheet.say("Adding,")
        return [terms(*side) for side in zip(*parts, strict=True)]

    def write_movement(self, curve: str, segment: Segment) -> Formula:
        rigidity, member = self.layout.rigidity, self._member(segment)
        sides: list[Expr] = []
        if curve == "slope":
            deflection = self.formula("deflection", segment)
            series = deflection.series.derivative()
            name = Name(segment.name)
            self.sheet.say("The slope in {} is the derivative of {}:", name, deflection.equation)
        else:
            turning = self._turning(member, curve, x)
            where = phrase("Take {}.", naming.in_segment(self.layout, segment))
            self.sheet.add(Paragraph(where.parts, apart=not turning))
            label = self.sheet.label("v", naming.curve_meaning(curve, segment))
            whole = None if turning else times(rigidity, label)
            shares = self._lookup.along(self._components[member], segment, whole)
            total = (self.movement_piece(curve, segment) * rigidity).expand()
            series = member.series(total, self.layout)
            if shares and shares[0].scaled == whole:
                return Formula(shares[0].equation, series, rigidity)
            sides = self._sum(turning, shares)[: 2 if turning else 1]
        line = show_curve(self.sheet, curve, segment, *sides, series.written(), scale=rigidity)
        return Formula(line, series, rigidity)
