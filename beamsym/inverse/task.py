"""Running a method on an inverse problem.

The method works with the unknowns as symbols, as far as the quantities in the conditions. The
conditions are then solved, and the values go into the other answers last, as given ones do.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from sympy import Eq, Expr

from beamsym.inverse.conditions import Condition
from beamsym.inverse.named import Named
from beamsym.inverse.solution import Inverse
from beamsym.inverse.step import SolvingStep, before_solving, stated
from beamsym.methods.run import Task
from beamsym.methods.shared.answers import Answers
from beamsym.methods.shared.derivation import Derivation
from beamsym.methods.shared.numbers import Numbers
from beamsym.methods.shared.statement import quantity_words
from beamsym.model.arrange import lay_out_in_symbols
from beamsym.model.layout import Layout
from beamsym.notation.quantities import Quantity
from beamsym.printing.order import Style
from beamsym.solver.answers import Finding
from beamsym.solver.quantities import default_find
from beamsym.solver.response import Solved
from beamsym.working.records import Boxed, Paragraph, phrase
from beamsym.working.sheet import Sheet
from beamsym.working.verify import verify


@dataclass(frozen=True, eq=False)
class InverseTask(Task):
    """`find` has only the beam's own quantities; `order` has the unknowns among them."""

    inverse: Inverse = field(kw_only=True)
    order: tuple[Quantity, ...] = field(kw_only=True)

    @cached_property
    def asked(self) -> list[Quantity]:
        return list(self.find) if self.order else default_find(self.solved)

    @cached_property
    def _solutions(self) -> dict[Quantity, Finding]:
        return {finding.quantity: finding for finding in self.inverse.findings.values()}

    @cached_property
    def reported(self) -> list[Quantity]:
        return list(self.order) or [*self._solutions, *self.asked]

    def findings(self, quantity: Quantity) -> list[Finding]:
        if isinstance(quantity, Named):
            return [self._solutions[quantity]]
        return super().findings(quantity)

    @cached_property
    def needed(self) -> list[Quantity]:
        terms = (term for c in self.inverse.conditions for term in c.terms.values())
        return list(dict.fromkeys(term.quantity for term in terms))

    def _in_numbers(self) -> Solved:
        return Solved(self.inverse.holding_back(self.inverse.layout))

    def _in_symbols(self) -> Layout | None:
        numeric = self.inverse.layout
        if set(numeric.already_in) == set(numeric.pending):
            return None
        layout = lay_out_in_symbols(numeric)
        return layout and self.inverse.holding_back(layout)

    @property
    def style(self) -> Style:
        """A beam in numbers keeps its decimals while the unknowns stand as symbols."""
        layout = self.layout
        symbols = {*layout.length_symbols, *(() if layout.units.system else layout.load_symbols)}
        plain = {name for name, value in self.inverse.values.items() if value.is_number}
        return replace(super().style, decimals=symbols <= plain)

    def _write(self, derivation: Derivation, wanted: Sequence[Quantity]) -> None:
        sheet = derivation.sheet
        view = before_solving(sheet)
        sized = view.layout.finished(view.layout.rigidity).has(*self.inverse.symbols)
        (Numbers(view) if sized else derivation.numbers).prepare()
        derivation.begin()
        answers = Answers(derivation)
        reached = {quantity: answers.reach(quantity) for quantity in self.needed}
        step = SolvingStep(sheet, self.inverse, reached).write()
        answers.write(wanted)
        verify(sheet, self.beam)
        # Boxed after the check, which has tested their values through the lines of the step.
        step.blocks += [Boxed(u.name, finding) for u, finding in self.inverse.findings.items()]

    @property
    def aims(self) -> list[Paragraph]:
        names = [unknown.name for unknown in self.inverse.unknowns]
        conditions = [self._words(condition) for condition in self.inverse.conditions]
        plural = "s" * (len(names) > 1)
        return [phrase("the value{} of {} for which {}", plural, names, conditions)]

    @property
    def unknowns(self) -> dict[str, Finding]:
        return {str(unknown): finding for unknown, finding in self.inverse.findings.items()}

    def _words(self, condition: Condition) -> Paragraph:
        def words(side: Expr) -> Paragraph | None:
            term = condition.terms.get(side)
            if term is None:
                plain = not side.has(*condition.terms)
                return None if not plain else phrase("zero") if side == 0 else phrase("{}", side)
            noun = quantity_words(term.quantity, self.layout)
            return phrase("the {}{}", "size of the " * term.size, noun)

        left, right = words(condition.left), words(condition.right)
        if left and right:
            both = condition.left in condition.terms and condition.right in condition.terms
            return phrase("{} {} {}", left, "equals" if both else "is", right)
        for one, other in (
            (condition.left, -condition.right),
            (condition.left + condition.right, 0),
        ):
            pair = (
                [one, other] if other else one.args if one.is_Add and condition.right == 0 else []
            )
            if len(pair) == 2 and all(part in condition.terms for part in pair):
                return phrase("{} are equal and opposite", [words(part) for part in pair])
        return self._in_letters(condition)

    def _in_letters(self, condition: Condition) -> Paragraph:
        sheet = Sheet(self.layout)
        quantities = list(dict.fromkeys(term.quantity for term in condition.terms.values()))
        labels = {q: sheet.label(f"q_{k}") for k, q in enumerate(quantities, 1)}
        meanings = [
            phrase("{} is the {}", label, quantity_words(quantity, self.layout))
            for quantity, label in labels.items()
        ]
        return phrase("{} (where {})", Eq(*stated(condition, labels), evaluate=False), meanings)
