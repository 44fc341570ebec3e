"""A solved beam, from which any quantity can be read."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Literal

from sympy import Expr, Symbol, Tuple

from beamsym.algebra.portable import swapped
from beamsym.api.pickling import Picklable
from beamsym.errors import InputError, suggest
from beamsym.notation.quantities import CURVES, DIMENSIONS, Quantity, Side
from beamsym.notation.symbols import symbol, x
from beamsym.printing.house import PLAIN
from beamsym.solver.answers import Finding
from beamsym.solver.asking import quantities_named
from beamsym.solver.quantities import branches, reactions_of, with_sides
from beamsym.solver.response import Solved

if TYPE_CHECKING:
    from beamsym.api.beam import Value

Form = Literal["piecewise", "singularity"]


class Solution(Picklable):
    """Every answer is a plain SymPy expression; with units, it is in N, m and radians."""

    def __init__(self, solved: Solved) -> None:
        self._solved = solved
        self._layout = solved.layout

    def __getitem__(self, quantity: str) -> Expr:
        """Any quantity by its name in a problem file: `solution["max_moment(A, B)"]`."""
        answers = [self._answer(own) for own in quantities_named(quantity, self._layout)]
        return Tuple(*answers) if answers[1:] else answers[0]

    def _answer(self, quantity: Quantity) -> Expr:
        if len(with_sides(quantity, self._solved)) > 1:
            raise InputError(f'{quantity} jumps there; say which side, "left" or "right"')
        finding = Finding(quantity, tuple(branches(quantity, self._solved)), self._layout)
        own = (s for at in quantity.positions if isinstance(at, Expr) for s in at.free_symbols)
        swaps = {**self._layout.description.own_symbols, **{symbol(s.name): s for s in own}}
        return swapped(finding.expression(in_si=True), swaps)

    def _curve(self, name: str, at: Value | None, side: Side | None, form: Form) -> Expr:
        for word, known in (
            (form, ("piecewise", "singularity")),
            (side or "left", ("left", "right")),
        ):
            if word not in known:
                raise InputError(f"'{word}' is not understood; {suggest(word, known)}")
        if at is not None and str(at) != "x":
            return self._answer(Quantity(name, (at,), side))
        if isinstance(at, Symbol) and at != x:  # the caller's own x
            return self._curve(name, None, side, form).xreplace({x: at})
        if form == "piecewise":
            return self._answer(Quantity(name, curve=True))
        layout = self._layout
        whole = layout.finished(self._solved.singularity_form(name))
        return layout.units.to_si(whole, DIMENSIONS[name]).xreplace(layout.description.own_symbols)

    def reaction(self, at: Value) -> Expr:
        """The upward force at a support."""
        return self._answer(Quantity("reaction", (at,)))

    def reaction_moment(self, at: Value) -> Expr:
        """The counter-clockwise moment at a support."""
        return self._answer(Quantity("reaction_moment", (at,)))

    @property
    def reactions(self) -> dict[str, Expr]:
        """All of them, under names such as "reaction(A)" and "reaction_moment(A)"."""
        return {str(quantity): self._answer(quantity) for quantity in reactions_of(self._layout)}

    def shear(
        self, at: Value | None = None, side: Side | None = None, *, form: Form = "piecewise"
    ) -> Expr:
        """The shear force at a position or, with none, as a curve in x."""
        return self._curve("shear", at, side, form)

    def moment(
        self, at: Value | None = None, side: Side | None = None, *, form: Form = "piecewise"
    ) -> Expr:
        """The sagging moment at a position or, with none, as a curve in x."""
        return self._curve("moment", at, side, form)

    def slope(
        self, at: Value | None = None, side: Side | None = None, *, form: Form = "piecewise"
    ) -> Expr:
        """The counter-clockwise slope at a position or, with none, as a curve in x."""
        return self._curve("slope", at, side, form)

    def deflection(
        self, at: Value | None = None, side: Side | None = None, *, form: Form = "piecewise"
    ) -> Expr:
        """The upward deflection at a position or, with none, as a curve in x."""
        return self._curve("deflection", at, side, form)

    def function(self, curve: str) -> Callable[..., Any]:
        """A curve as a fast function for NumPy: `solution.function("moment")(xs, w=2, L=6)`.

        It takes x and then each symbol by name; any of them may be an array. Off the beam it is
        NaN, and at a jump it has the value on the right.
        """
        from beamsym.api.curve_function import CurveFunction

        if curve not in CURVES:
            raise InputError(f"'{curve}' is not a curve; {suggest(str(curve), CURVES)}")
        return CurveFunction(self._solved, curve)

    def __repr__(self) -> str:
        return f"<Solution: {', '.join(f'{k} = {v}' for k, v in self.reactions.items())}>"

    def _repr_html_(self) -> str:
        from beamsym.api.display import parts_html
        from beamsym.api.results import Results
        from beamsym.studies.task import Task

        task = Task(self._solved, tuple(reactions_of(self._layout)))
        return parts_html(Results._of(task)._part(), replace(task.diagrams([], PLAIN), heading=""))
