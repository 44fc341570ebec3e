"""What an entry's formulas take when they are run as code, and what is said about them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from sympy import Expr, Function, Pow, S, Symbol, Tuple

from beamsym.algebra.constant import opened_places
from beamsym.algebra.facts import Facts
from beamsym.algebra.numeric import evaluate
from beamsym.algebra.portable import real_everywhere, swapped
from beamsym.algebra.roots import RootBetween
from beamsym.algebra.written import Between
from beamsym.figures.scene import style_of
from beamsym.notation.symbols import x
from beamsym.notation.units import LENGTH, NUMBER, RIGIDITY, unit_text
from beamsym.printing.house import PLAIN
from beamsym.steps import naming
from beamsym.steps.naming import quantity_words
from beamsym.steps.statement import state_problem
from beamsym.studies.handbook.entry import Entry
from beamsym.studies.handbook.formula import Case, Formula
from beamsym.studies.handbook.terminal import plain
from beamsym.studies.handbook.writing import working_units
from beamsym.working.records import Name, Paragraph
from beamsym.working.sentences import capitalised, phrase

SIGNS = (
    "x runs from the left end. Reactions and deflections are positive upward, slopes (in radians) "
    "and reaction moments counter-clockwise, and bending moments sagging. Loads are positive in "
    "the direction described. A maximum is the signed value of the largest size."
)


class Inputs:
    def __init__(self, entry: Entry) -> None:
        self._entry, self._layout = entry, entry.layout
        self.style = style_of(entry.layout)
        self.given: dict[Symbol, Expr] = {}
        # In an order in which each can be worked out from those before it.
        self.derived: dict[Symbol, Expr] = dict(entry.beam.lengths)
        self._example = dict(entry.beam.typical)
        self._dimensions = dict(entry.layout.units.dimensions)
        self._dimensions |= dict.fromkeys(entry.beam.lengths, LENGTH)
        self._whole: dict[Symbol, Expr] = {}
        defined: dict[Symbol, Expr] = {}
        for own in entry.beam.definitions:
            name = own.name
            if name.is_Mul:
                # A rigidity that was given whole is one input.
                name = Symbol("".join(sorted(map(str, own.name.args))), positive=True)
                self._whole.update([replace(own, value=name).substitution])
                self._example[name] = evaluate(own.name, self._example)
                self._dimensions[name] = RIGIDITY
            (defined if own.value.free_symbols else self.given)[name] = own.value
        while defined:
            name = next(n for n, value in defined.items() if not value.has(*defined))
            self.derived[name] = defined.pop(name)

    @cached_property
    def formulas(self) -> list[Formula]:
        return [
            replace(formula, cases=tuple(self._for_code(case, formula) for case in formula.cases))
            for formula in self._entry.results
        ]

    def _for_code(self, case: Case, formula: Formula) -> Case:
        def prepared(value: Expr) -> Expr:
            value = swapped(opened_places(value), self._whole)
            # On a border, rounding can take what is under a root just below zero.
            return (
                real_everywhere(value, self._facts)
                if formula.quantity.kind == "position" or formula.quantity.extreme
                else value
            )

        lies = S.true if isinstance(case.lies, Between) else case.lies  # a named root stays on it
        return replace(
            case,
            value=prepared(case.value),
            condition=swapped(case.condition, self._whole),
            lies=None if lies is None else swapped(lies, self._whole),
            places=tuple(map(prepared, case.places)),
            height=None if case.height is None else prepared(case.height),
        )

    @cached_property
    def _facts(self) -> Facts:
        return self._layout.facts.settled()

    @cached_property
    def conditions(self) -> list[Expr]:
        return [condition.xreplace(self._whole) for condition in self._layout.conditions]

    def needs(self, formulas: Iterable[Formula]) -> tuple[list[Symbol], list[Symbol]]:
        """The inputs (loads, then lengths, then stiffness) and the derived symbols."""
        used = {
            name
            for formula in formulas
            for case in formula.cases
            for part in (*case.parts, *(case.stretch or ()))
            for name in part.free_symbols
        } - {x}
        for name in reversed(self.derived):
            used |= self.derived[name].free_symbols if name in used else set()
        loads, lengths = self._layout.load_symbols, self._layout.length_symbols

        def rank(name: Symbol) -> tuple[object, ...]:
            place = loads.index(name) if name in loads else len(loads)
            return (place, name not in lengths, not name.name.startswith("L"), name.name)

        return sorted(used - set(self.derived), key=rank), [n for n in self.derived if n in used]

    def may_lose_digits(self, formula: Formula) -> bool:
        """Whether floats may lose all its digits, as near the equal ends of a taper."""
        parts = Tuple(*(part for case in formula.cases for part in case.parts))
        is_divided = any(own.base.is_Add and own.exp.is_negative for own in parts.atoms(Pow))
        return self._layout.may_lose_digits and (is_divided or parts.has(Function, RootBetween))

    def example(self, name: Symbol) -> float:
        return float(self._example.get(name, 1))

    def unit(self, name: Symbol) -> str:
        unit = self._layout.units.unit(self._dimensions.get(name, NUMBER))
        return "" if unit == 1 else unit_text(unit)

    def words(self, formula: Formula) -> str:
        return self._plain(capitalised(quantity_words(formula.quantity, self._layout)))

    @cached_property
    def description(self) -> str:
        layout = self._layout
        points = [
            phrase("{} at {}", Name(name), naming.x_equals(layout, at))
            for at, name in layout.names.items()
        ]
        sentences = [
            *state_problem(layout, PLAIN, []).steps[0].paragraphs,
            phrase("Its points are {}.", points),
        ]
        if system := layout.units.system:
            units = f"units of {unit_text(system.force)} and {unit_text(system.length)}"
            sentences.append(
                phrase(
                    "Every input and result is in {}."
                    if working_units(self._entry)
                    else "Any consistent units will do; the values supplied are in {}.",
                    units,
                )
            )
        else:
            sentences.append(phrase("Any consistent units will do."))
        if lacking := [str(quantity) for quantity in self._entry.lacking]:
            sentences.append(phrase("There is no formula for {}.", lacking))
        return " ".join(filter(None, map(self._plain, sentences)))

    def _plain(self, words: Paragraph) -> str:
        return plain(words, self.style)
