"""Slopes and deflections measured from reference tangents, chosen as a teacher would."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from sympy import Add, Eq, Expr, S

from beamsym.algebra.written import Over, terms, times, worked_out
from beamsym.figures.shapes import Shape
from beamsym.figures.tangents import Measure, tangent_panel
from beamsym.mechanics.series import product
from beamsym.methods.area.family import AreaMethod
from beamsym.methods.area.moment_area.members import Hold, Member, Members
from beamsym.methods.area.moment_area.theorems import Known, Theorems
from beamsym.methods.area.ordinates import as_length
from beamsym.methods.area.plates import Plate
from beamsym.methods.area.spandrels import Spandrel, labour
from beamsym.notation.quantities import Side
from beamsym.working.records import Paragraph
from beamsym.working.sentences import phrase

# A known value in a sum: its sign, and a length that it is multiplied by.
Share = tuple[int, Known, Expr]
_NEW_SLOPE = 2  # finding another tangent is as much work as this many shapes


class Tangents:
    def __init__(self, method: AreaMethod, members: Members, theorems: Theorems) -> None:
        self._method, self._members, self._theorems = method, members, theorems
        self._sheet, self._layout = method.sheet, method.layout
        self._diagram, self._ledger = method.diagram, method.ledger
        self._drawn: dict[tuple[Member, Hold], tuple[Plate, list[Measure]]] = {}
        self._found: dict[tuple[Expr, Member | None], Known] = {}  # deflections have no member

    def measure(self, member: Member, base: Hold, *measures: Measure) -> None:
        """Mark things on the figure of a tangent, which is introduced when it is first used."""
        if (member, base) in self._drawn:
            plate, marked = self._drawn[member, base]
            shown = {(own.kind, own.at) for own in marked}
            if new := [own for own in measures if (own.kind, own.at) not in shown]:
                marked += new
                self._method.plates.redraw(plate)
            return
        marked = list(measures)

        def panels() -> list[list[Shape]]:
            ends = self._members.window(member, [base.at, *(own.at for own in marked)])
            scene = self._method.plates.scene_for([*ends, base.at, *(own.at for own in marked)])
            pieces = [self._method.movement_piece("deflection", s) for s in self._layout.segments]
            window = scene.across(ends[0]), scene.across(ends[1])
            return [tangent_panel(scene, pieces, window, base.at, marked, self._ledger.names)]

        name = self._ledger.name(base.at)
        side = self._side(base.at, member)
        where = phrase("{} {}", f"just {side} of" if side else "at", name)
        if base.level or self._drawn or self._layout.redundancy:
            self._sheet.say("Take the tangent {} as the reference{}.", where, _why_level(base))
        else:
            self._sheet.say(
                "No tangent is known to be level, so take the one {} as the reference.", where
            )
        caption = phrase("The elastic curve, exaggerated, and its tangent {}.", where)
        self._drawn[member, base] = self._method.plates.add(panels, caption), marked

    def deviation(
        self, member: Member, there: Expr, base: Hold, equal: Expr | None = None
    ) -> Known:
        label = self._theorems.deviation_label(there, base.at)
        node = self._layout.node_at(there)
        if base.is_clamped and node and node.support:
            label = Eq(label, 0, evaluate=False)
        self.measure(member, base, Measure("deviation", there, label))
        return self._theorems.deviation(there, base.at, equal)

    def easiest(
        self, member: Member, holds: Sequence[Hold], shapes: Callable[[Expr], Sequence[Spandrel]]
    ) -> Hold:
        """A level tangent; else the one with the least to work out, at a support if it can be."""

        def effort(hold: Hold) -> tuple[bool, int, bool, bool]:
            begun = any(self._theorems.has_deviation(other.at, hold.at) for other in member.holds)
            unknown = not begun and (hold.at, member) not in self._found
            return (
                not hold.level,
                labour(shapes(hold.at)) + _NEW_SLOPE * unknown,
                unknown,
                hold.moves,
            )

        return min(holds, key=effort)

    def reference(self, member: Member, at: Expr) -> Hold:
        holds = self._members.around(member, at)
        return self.easiest(member, holds, lambda base: self._diagram.between(base, at))

    def _side(self, at: Expr, member: Member | None) -> Side | None:
        """The side of a hinge that a member is on."""
        node = self._layout.node_at(at)
        if member and node and node.hinge:
            return "right" if at == member.start else "left"
        return None

    def _label(self, curve: str, at: Expr, member: Member | None = None) -> Expr:
        self._ledger.letter(at)
        return self._diagram.ordinates.lettered(curve, at, self._side(at, member))

    def _recalled(self, key: tuple[Expr, Member | None]) -> Known:
        self._found[key] = self._theorems.brought_up_to_date(self._found[key])
        return self._found[key]

    def _sum(
        self, label: Expr, kind: str, shares: Sequence[Share], over: Expr | None = None
    ) -> Known:
        """Write a value as a sum of known ones, over a length: the rule, the values, the result."""
        shares = [share for share in shares if share[1].line]
        sides = as_sum(shares, over or S.One, self._layout.rigidity) if shares else []
        total = Add(*(sign * own.value * worked_out(reach) for sign, own, reach in shares)) / (
            over or 1
        )
        return self._theorems.state(label, kind, sides, total)

    def slope(self, member: Member, at: Expr) -> Known:
        label = self._label("slope", at, member)
        own = next((hold for hold in member.holds if hold.at == at), None)
        if own and own.level:
            return Known(label, "slope")
        if (at, member) in self._found:
            return self._recalled((at, member))
        beside = self._members.around(member, at)
        used = [h for h in beside if own and self._theorems.has_deviation(h.at, at)]
        base = used[0] if used else self.reference(member, at)
        if own and (used or not (base.level or (base.at, member) in self._found)):
            known = self._slope_from_chord(label, member, own, base)
        else:
            known = self._slope_from_area(label, member, at, base)
        self._found[at, member] = known
        return known

    def chord(self, member: Member, base: Hold, other: Hold) -> tuple[list[Share], Expr]:
        """The slope at `base` as a sum over the distance to another point of known deflection."""
        way = self._diagram.way(base.at, other.at)
        there, here = self.deflection(other.at), self.deflection(base.at)
        deviation = self.deviation(member, other.at, base)
        for hold, own in ((other, there), (base, here)):
            if hold.moves:
                self.measure(member, base, Measure("deflection", hold.at, own.label))
        shares = [(way, there, S.One), (-way, here, S.One), (-way, deviation, S.One)]
        shares.sort(key=lambda share: -share[0])
        return shares, self._diagram.distance(base.at, other.at)

    def _slope_from_chord(self, label: Expr, member: Member, base: Hold, other: Hold) -> Known:
        shares, span = self.chord(member, base, other)
        self.measure(member, base, Measure("angle", base.at, label))
        if base.moves or other.moves:
            self._sheet.say(
                "With the deflections of {} and {} known, this gives the tangent's slope:",
                *map(self._ledger.name, sorted((base.at, other.at), key=self._diagram.order)),
            )
        else:
            self._sheet.say(
                "Since {} does not deflect, the slope at {} is set by {} and the length {}:",
                *(self._ledger.name(other.at), self._ledger.name(base.at)),
                self._theorems.deviation_label(other.at, base.at),
                self._ledger.stretch(base.at, other.at),
            )
        return self._sum(label, "slope", shares, span)

    def _slope_from_area(self, label: Expr, member: Member, at: Expr, base: Hold) -> Known:
        start = self.slope(member, base.at)
        self.measure(member, base, Measure("angle", at, label))
        way = self._diagram.way(base.at, at)
        ends = (base.at, at)[::way]
        if base.level and way > 0 and not self._theorems.has_turn(*ends):
            turn = self._theorems.turn(base.at, at, equal=label)
            return Known(label, "slope", turn.value, turn.line)
        turn = self._theorems.turn(*ends)
        self._sheet.say(
            "The slope at {} is that at {}{} {} this angle:",
            *(self._ledger.name(at), self._ledger.name(base.at)),
            *(", which is zero," * base.level, "plus" if way > 0 else "less"),
        )
        return self._sum(label, "slope", [(1, start, S.One), (way, turn, S.One)])

    def deflection(self, at: Expr) -> Known:
        label, node = self._label("deflection", at), self._layout.node_at(at)
        if node and node.support:
            return Known(label, "deflection")
        if (at, None) in self._found:
            return self._recalled((at, None))
        member = self._members.holding(at)
        middle = member.holds[-1]
        if middle.at == at:
            support = member.holds[-2]
            height = self.deflection(support.at)
            shares = [(1, height, S.One), (-1, self.deviation(member, support.at, middle), S.One)]
            self.measure(member, middle, Measure("deflection", at, label))
            names = map(self._ledger.name, (at, support.at))
            self._sheet.say("The tangent is level, so {} lies that far below {}:", *names)
            self._found[at, None] = self._sum(label, "deflection", shares)
        else:
            self._found[at, None] = self._deflection_from(label, member, at)
        return self._found[at, None]

    def _deflection_from(self, label: Expr, member: Member, at: Expr) -> Known:
        base = self.reference(member, at)
        height, slope = self.deflection(base.at), self.slope(member, base.at)
        if base.is_clamped and not self._theorems.has_deviation(at, base.at):
            deviation = self.deviation(member, at, base, equal=label)
            return Known(label, "deflection", deviation.value, deviation.line)
        deviation = self.deviation(member, at, base)
        if not base.is_clamped:
            self.measure(member, base, Measure("deflection", at, label))
        self._sheet.say(
            "For the deflection, add this to the height that the tangent from {} reaches at {}:",
            *map(self._ledger.name, (base.at, at)),
        )
        way, reach = self._diagram.way(base.at, at), self._diagram.distance(base.at, at)
        shares = [(1, height, S.One), (way, slope, as_length(reach)), (1, deviation, S.One)]
        return self._sum(label, "deflection", shares)


def as_sum(shares: Sequence[Share], over: Expr, scale: Expr = S.One) -> list[Expr]:
    """A sum over a length: in letters times `scale`, and then with the values put in."""
    if over != 1 and len(shares) == 1 and shares[0][0] < 0:
        return [times(-1, side) for side in as_sum([(1, *shares[0][1:])], over, scale)]
    rule = terms(*(times(sign, scale, own.label, reach) for sign, own, reach in shares))
    values = terms(
        *(
            product(own.value, reach) if sign > 0 else times(-1, own.value, reach)
            for sign, own, reach in shares
        )
    )
    return [side if over == 1 else Over(side, over) for side in (rule, values)]


def _why_level(hold: Hold) -> Paragraph:
    if not hold.level:
        return phrase("")
    fixed = hold.node and hold.node.support and hold.node.support.kind == "fixed"
    return phrase("; {} keeps it level", "the fixed support" if fixed else "symmetry")
