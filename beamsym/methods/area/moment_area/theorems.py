"""The two theorems written out: an angle from an area, and a deviation from its moment."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from sympy import Add, Expr, S

from beamsym.algebra.written import Terms, put, terms, times
from beamsym.methods.area.family import AreaMethod
from beamsym.methods.area.spandrels import Spandrel
from beamsym.notation.quantities import DIMENSIONS, Side
from beamsym.notation.units import RIGIDITY
from beamsym.solver.quantities import value
from beamsym.solver.response import Response
from beamsym.working.records import Equation
from beamsym.working.sentences import phrase


@dataclass(frozen=True)
class Known:
    """EI times a slope, a deflection or a deviation, and the line that gives it."""

    label: Expr
    kind: str
    value: Expr = S.Zero
    line: Equation | None = None


class Theorems:
    def __init__(self, method: AreaMethod) -> None:
        self._sheet, self._layout, self._unknowns = method.sheet, method.layout, method.unknowns
        self._diagram, self._ledger, self._plates = method.diagram, method.ledger, method.plates
        self._tables = method.tables
        self._quoted: set[str] = set()
        self._found: dict[tuple[str, Expr, Expr], Known] = {}

    def scaled(self, label: Expr) -> Expr:
        return times(self._layout.rigidity, label)

    def state(self, label: Expr, kind: str, sides: Sequence[Expr], total: Expr) -> Known:
        """Write EI·label = sides = total."""
        total = self._layout.tidy(total)
        result = self._sheet.result(total, DIMENSIONS[kind] * RIGIDITY)
        shown: list[Expr] = []
        for side in reversed(sides):
            if not self._repeats(side, shown[0] if shown else total):
                shown.insert(0, side)
        return Known(label, kind, total, self._sheet.show(self.scaled(label), *shown, result))

    def _repeats(self, side: Expr, after: Expr) -> bool:
        """Whether the next side would only be this one again, perhaps in another order."""
        reordered = isinstance(side, Terms) and set(side.args) == set(Add.make_args(after))
        return reordered or self._ledger.look_alike(side, after)

    def brought_up_to_date(self, known: Known) -> Known:
        """The same, written again if it was in terms of redundants that have since been found."""
        now = self._unknowns.known(known.value)
        if now == known.value:
            return known
        found = known.value.free_symbols & set(self._unknowns.values)
        self._sheet.say("With {} known, {} becomes", sorted(found, key=str), known.line)
        return self.state(known.label, known.kind, [put(known.value, self._unknowns.values)], now)

    def has_turn(self, start: Expr, end: Expr) -> bool:
        return ("slope", end, start) in self._found

    def has_deviation(self, there: Expr, base: Expr) -> bool:
        return ("deviation", there, base) in self._found

    def _recalled(self, key: tuple[str, Expr, Expr]) -> Known:
        self._found[key] = self.brought_up_to_date(self._found[key])
        return self._found[key]

    def _slope_towards(self, beam: Response, at: Expr, other: Expr) -> Expr:
        side: Side = "right" if self._diagram.way(at, other) > 0 else "left"
        return value(beam, "slope", at, side)

    def turn_label(self, start: Expr, end: Expr) -> Expr:
        return self._sheet.label(
            f"theta_{self._ledger.letter(end)}/{self._ledger.letter(start)}",
            lambda b: self._slope_towards(b, end, start) - self._slope_towards(b, start, end),
        )

    def deviation_label(self, there: Expr, base: Expr) -> Expr:
        def meaning(beam: Response) -> Expr:
            rise = value(beam, "deflection", there) - value(beam, "deflection", base)
            return rise - self._slope_towards(beam, base, there) * (there - base)

        return self._sheet.label(
            f"t_{self._ledger.letter(there)}/{self._ledger.letter(base)}", meaning
        )

    def is_first_use(self, theorem: str) -> bool:
        """A theorem is put in words once, and afterwards only named."""
        first = theorem not in self._quoted
        self._quoted.add(theorem)
        return first

    def _shapes(self, first: Expr, second: Expr) -> list[Spandrel]:
        """The shapes between two points, drawn afresh if some are not in an earlier figure."""
        shapes, ledger = self._diagram.between(first, second), self._ledger
        if ledger.lacks(shapes):
            ends = sorted((first, second), key=self._diagram.order)
            parted = any(own.part for own in shapes if ledger.lacks([own]))
            self._sheet.say(
                "Draw the diagram from {} to {}{}.", *map(ledger.name, ends), " by parts" * parted
            )
            new = ledger.enter(shapes)
            self._plates.add_diagram(shapes, ends)
            self._tables.tabulate_parts(new)
        return shapes

    def turn(self, start: Expr, end: Expr, equal: Expr | None = None) -> Known:
        """The angle from the tangent at `start` to that at `end`, which is to its right.

        `equal` is the label of a slope that is the same as this angle.
        """
        key = ("slope", end, start)
        if key in self._found:
            return self._recalled(key)
        shapes, label = self._shapes(start, end), self.turn_label(start, end)
        self._sheet.say(
            "By the first theorem, the angle {} between the tangents at {} and {} is the area of "
            "the diagram between them{}{}:"
            if self.is_first_use("first")
            else "By the first theorem, {} is the area from {} to {}{}{}:",
            *(label, self._ledger.name(start), self._ledger.name(end)),
            self._ledger.listing(shapes),
            ". As the reference is level, this is the slope" * (equal is not None),
        )
        areas = [self._tables.area(shape) for shape in shapes]
        written, values = [written for written, _ in areas], [own for _, own in areas]
        sides = [terms(*written), *[terms(*values)] * (len(values) > 1)]
        return self._record(key, label, sides, Add(*values), equal)

    def deviation(self, there: Expr, base: Expr, equal: Expr | None = None) -> Known:
        """How far `there` lies above the tangent at `base`."""
        key = ("deviation", there, base)
        if key in self._found:
            return self._recalled(key)
        shapes, label = self._shapes(there, base), self.deviation_label(there, base)
        point, name = self._ledger.name(there), self._ledger.name(base)
        if self.is_first_use("second"):
            words = phrase(
                "the height {} of {} above the tangent at {} is the moment about {} of the area "
                "between them",
                *(label, point, name, point),
            )
        else:
            stretch = self._ledger.stretch(there, base)
            words = phrase("{} is the moment about {} of the area over {}", label, point, stretch)
        self._sheet.say(
            "By the second theorem, {}{}{}:",
            words,
            "" if shapes else ", and there is none",
            ". As the tangent lies along the unloaded beam, this is the deflection"
            * (equal is not None),
        )
        moments = self._tables.tabulate_moments(shapes, there) if shapes else []
        return self._record(key, label, [terms(*moments)], Add(*moments), equal)

    def _record(
        self,
        key: tuple[str, Expr, Expr],
        label: Expr,
        sides: list[Expr],
        total: Expr,
        equal: Expr | None,
    ) -> Known:
        if equal is None:
            known = self.state(label, key[0], sides, total)
        else:
            known = self.state(equal, key[0], [self.scaled(label), *sides], total)
        self._found[key] = Known(label, key[0], known.value, known.line)
        return self._found[key]
