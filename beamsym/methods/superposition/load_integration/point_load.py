"""The standard results for one point load on a span, found by solving that span."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

from sympy import Expr, S, Symbol, fraction

from beamsym.algebra.facts import Facts
from beamsym.algebra.written import Between, Label, Over, times, worked_out
from beamsym.model.layout import Layout, Node, Segment
from beamsym.model.loads import Force
from beamsym.notation.quantities import LETTERS, Side
from beamsym.notation.symbols import symbol, x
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
        beam = self._beam
        node = beam.layout.nodes[-at_right]
        return self._named(beam.reaction_moment(node) if is_couple else beam.reaction(node))

    def curve(self, name: str, load_side: Side, share: Expr | None = None) -> Expr:
        """At x or, given a `share`, at that fraction of the span."""
        segment = self._beam.layout.segments[load_side == "left"]
        formula = self._beam.piece(name, segment)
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
    force = Force(_XI, _P, "")
    left, right = layout.nodes[0].support, layout.nodes[-1].support
    nodes = (
        Node(0, S.Zero, "A", left, False, False, ()),
        Node(1, _XI, "C", None, False, False, (force,)),
        Node(2, _L, "B", right and replace(right, at=_L), False, False, ()),
    )
    return Layout(
        description=layout.description,
        nodes=nodes,
        segments=tuple(
            replace(layout.segments[0], index=a.index, left=a, right=b, loads=())
            for a, b in pairwise(nodes)
        ),
        loads=(force,),
        names={node.at: node.name for node in nodes},
        facts=Facts((_L - _XI,)),
        rigidity=S.One,
        rigidity_value=S.One,
        definitions=(),
        pending={},
        already_in={},
    )
