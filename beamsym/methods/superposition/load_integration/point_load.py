"""The standard results for one point load on a span, found by solving that span."""

from __future__ import annotations

from collections.abc import Mapping

from sympy import Expr, S, Symbol, fraction

from beamsym.algebra.written import Between, Label, Over, times, worked_out
from beamsym.model.arrange import lay_out
from beamsym.model.description import describe
from beamsym.model.layout import Layout, Segment
from beamsym.notation.quantities import LETTERS, Side
from beamsym.notation.symbols import E, I, symbol, x
from beamsym.solver.response import Solved
from beamsym.working.records import Equation, Paragraph
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet

_P, _L, _XI = map(symbol, ("P", "L", "xi"))
_STATED = "By the formula for a point load, the strip's share of the {what} is"


class PointLoadFormulas:
    """The sheet's span, of length `span`, under a downward `load` at `place` and nothing else.

    The formulas are for a load of 1, and slopes and deflections are times EI.
    """

    def __init__(self, sheet: Sheet) -> None:
        layout = sheet.layout
        self._sheet = sheet
        self._beam = Solved(_span_like(layout))
        self.span = _span_symbol(sheet)
        # The formulas hold for any load anywhere, so any values will do to check them.
        self.load = sheet.label("d P", S(3))
        self.place = sheet.label("xi", 3 * layout.length / 7)
        self._lines: dict[tuple[Side, Expr], Equation] = {}

    def reaction(self, at_right: bool, is_couple: bool) -> Expr:
        return self._named(self._beam.reaction(self._beam.layout.nodes[-at_right], is_couple))

    def curve(self, name: str, load_side: Side, share: Expr | None = None) -> Expr:
        """At x or, given a `share`, at that fraction of the span."""
        segment = self._beam.layout.segments[load_side == "left"]
        ratio = self._sheet.layout.segments[0].ratio
        formula = self._beam.piece(name, segment).xreplace({E: S.One, I: ratio})
        if share is not None:
            formula = formula.xreplace({x: share * _L})
        return self._named(formula, segment)

    def _named(self, formula: Expr, segment: Segment | None = None) -> Expr:
        tidied = self._beam.layout.tidy(formula, segment)
        above, below = fraction(tidied.xreplace({_P: S.One, _L: self.span, _XI: self.place}))
        return above if below == 1 else Over(above, below)

    def state(self, left: Expr, what: Paragraph, formula: Expr) -> Equation:
        self._sheet.say(_STATED, what=what)
        return self._show(left, formula)

    def state_sides(
        self, left: Expr, what: Paragraph, formulas: Mapping[Side, Expr], at: Expr
    ) -> list[Equation]:
        """The formulas for a load to each side of a section, unless already on the page."""
        listed = [(side, formulas[side]) for side in sorted(formulas)]
        if new := [key for key in listed if key not in self._lines]:
            self._sheet.say(_STATED, what=what)
        for side, formula in new:
            low, high = (S.Zero, at) if side == "left" else (at, self.span)
            rule = phrase("{extent}:", extent=Between(low, self.place, high))
            self._lines[side, formula] = self._show(left, formula, rule)
        return [self._lines[key] for key in listed]

    def state_general(self, curve: str, formulas: Mapping[Side, Expr]) -> list[Equation]:
        left = times(self._sheet.layout.rigidity, self._sheet.label(LETTERS[curve], S.Zero))
        return self.state_sides(left, phrase("{curve} at {x}", curve=curve, x=x), formulas, x)

    def _show(self, left: Expr, formula: Expr, rule: Paragraph | None = None) -> Equation:
        """The line for the load's share of `left`, which may have EI in front."""
        (name,) = left.atoms(Label) - {self.span}
        right = times(formula, self.load)
        share = self._sheet.label(f"d {name.name}", worked_out(right) * name / worked_out(left))
        return self._sheet.show(left.xreplace({name: share}), right, rule=rule)


def _span_symbol(sheet: Sheet) -> Symbol:
    layout = sheet.layout
    if layout.length.is_Symbol:
        return layout.length
    # A plain symbol is printed among the lengths, where a label would go with the loads.
    span = sheet.label("L") if _L in layout.symbols else _L
    sheet.meanings[span] = layout.length
    return span


def _span_like(layout: Layout) -> Layout:
    ends = {"0": layout.nodes[0].support, "L": layout.nodes[-1].support}
    supports = [{"type": support.kind, "at": at} for at, support in ends.items() if support]
    loads = [{"type": "point", "at": "xi", "value": "P"}]
    return lay_out(describe({"length": "L", "supports": supports, "loads": loads}))
