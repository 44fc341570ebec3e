"""The bending moment and shear force at chosen sections, which size the diagram's shapes."""

from __future__ import annotations

from dataclasses import dataclass

from sympy import Expr, S

from beamsym.algebra.written import Label, put
from beamsym.methods.shared.cuts import moment_at_cut
from beamsym.methods.shared.naming import value_label
from beamsym.methods.shared.statics import Statics
from beamsym.methods.shared.terms import Series, Term
from beamsym.model.layout import Segment
from beamsym.notation.quantities import DIMENSIONS, Side
from beamsym.notation.symbols import x
from beamsym.working.records import Equation


@dataclass(frozen=True)
class Ordinate:
    """A moment or a shear at a section; it has a side only where it jumps."""

    curve: str
    at: Expr
    side: Side | None


class Ordinates:
    def __init__(self, statics: Statics) -> None:
        self._statics, self._unknowns = statics, statics.unknowns
        self._sheet, self._layout = statics.sheet, statics.layout
        self._cuts: dict[Segment, list[Series]] = {}
        self._labels: dict[Ordinate, Expr] = {}
        self._carried: dict[Expr, Label] = {}
        self._stated: dict[Ordinate, Expr] = {}

    def at(self, curve: str, at: Expr, side: Side) -> Ordinate:
        node = self._layout.node_at(at)
        if node is None or node.index in (0, len(self._layout.segments)):
            return Ordinate(curve, at, None)
        if curve == "moment":
            jumps = node.couple() != 0 or node in self._statics.couples
        else:
            jumps = node.force() != 0 or node in self._statics.forces
        return Ordinate(curve, at, side if jumps else None)

    def label(self, own: Ordinate) -> Expr:
        if own not in self._labels:
            self._labels[own] = value_label(self._sheet, own.curve, own.at, own.side)
        return self._labels[own]

    def carry(self, own: Ordinate, redundant: Label) -> None:
        """Let an ordinate be one of the redundants."""
        self._labels[own] = self._stated[own] = self._carried[own.at] = redundant

    def value(self, own: Ordinate) -> Expr:
        total = self._series(own).value.xreplace({x: own.at})
        return self._layout.tidy(self._unknowns.known(total).expand())

    def _series(self, own: Ordinate) -> Series:
        """From the side of the section with fewer loads, of those whose reactions are known."""
        node = self._layout.node_at(own.at)
        if node and own.curve == "moment" and own.at in self._carried:
            jump = -node.couple() if own.side == "right" else S.Zero
            return Series((Term(self._carried[own.at]), Term(jump)))
        sides: tuple[Side, ...] = (own.side,) if own.side else ("left", "right")
        segment = self._layout.segment_at(own.at, sides[0])
        after = self._layout.segment_at(own.at, sides[-1])
        options = [self._cut(segment)[0], self._cut(after)[1]]
        if own.curve == "shear":
            options = [series.derivative() for series in options]
        totals = [self._unknowns.known(s.value.xreplace({x: own.at}).expand()) for s in options]
        usable = [s for s, t in zip(options, totals, strict=True) if not self._unknowns.open_in(t)]
        return min(usable, key=lambda s: sum(term.at(own.at, S) != 0 for term in s))

    def _cut(self, segment: Segment) -> list[Series]:
        if segment not in self._cuts:
            self._cuts[segment] = [
                moment_at_cut(self._statics, segment, from_right)[1] for from_right in (False, True)
            ]
        return self._cuts[segment]

    def is_stated(self, own: Ordinate) -> bool:
        return own in self._stated

    def line(self, own: Ordinate) -> Equation | None:
        """The line that gives it, unless the page has that already or it is plainly zero."""
        value, earlier = self.value(own), self._stated.get(own)
        node = self._layout.node_at(own.at)
        series = self._series(own)
        nothing = series.at(own.at) == 0 or (own.curve == "moment" and node and node.hinge)
        if earlier == value or isinstance(earlier, Label) or (value == 0 and nothing):
            return None
        self._stated[own] = value
        if earlier is None:
            written = series.knowing(self._unknowns.values, self._layout).at(
                own.at, self._layout.tidy
            )
        else:
            written = put(earlier, self._unknowns.values)
        result = self._sheet.result(value, DIMENSIONS[own.curve])
        return self._sheet.equation(self.label(own), *[written] * (written != value), result)
