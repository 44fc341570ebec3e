"""Formulas as plain data."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from sympy import Expr, S

from beamsym.algebra.constant import opened, opened_places
from beamsym.algebra.portable import portable_text, sympy_text
from beamsym.figures.scene import style_of
from beamsym.notation.units import unit_text
from beamsym.printing.as_latex import as_latex
from beamsym.printing.typeset import typeset
from beamsym.solver.answers import as_expression
from beamsym.studies.handbook.entry import Entry
from beamsym.studies.handbook.formula import Case, Formula
from beamsym.studies.handbook.inputs import Inputs


def expression_of(formula: Formula, entry: Entry) -> Expr:
    """One SymPy object in the beam's own symbols, with L - a in place of b."""
    whole = as_expression(formula.cases, entry.beam.lengths)
    return whole.xreplace(entry.layout.description.caller_symbols)


def as_data(title: str, entries: Sequence[Entry]) -> dict[str, Any]:
    return {"title": title, "beams": [_beam(entry) for entry in entries]}


def _beam(entry: Entry) -> dict[str, Any]:
    layout, system = entry.layout, entry.layout.units.system
    defined = {**entry.beam.lengths, **{own.name: own.value for own in entry.beam.definitions}}
    return {
        "name": entry.name,
        "title": entry.title,
        "description": Inputs(entry).description,
        "points": {name: sympy_text(at) for at, name in layout.names.items()},
        "conditions": list(map(sympy_text, layout.conditions)),
        "where": {
            sympy_text(n): sympy_text(value) for n, value in defined.items() if value.free_symbols
        },
        "given": {
            sympy_text(n): sympy_text(value) for n, value in defined.items() if value.is_number
        },
        "units": system and {"force": unit_text(system.force), "length": unit_text(system.length)},
        "formulas": [
            {
                "quantity": str(formula.quantity),
                "exact": _formula(
                    as_expression(formula.cases, entry.beam.lengths),
                    entry,
                    layout.description.caller_symbols,
                ),
                "cases": [_case(case, entry) for case in formula.cases],
            }
            for formula in entry.results
        ],
        "lacking": list(map(str, entry.lacking)),
    }


def _case(case: Case, entry: Entry) -> dict[str, Any]:
    found = {
        "value": _formula(case.value, entry, {}),
        "latex": as_latex(typeset(opened_places(case.value), style_of(entry.layout))),
    }
    if case.stretch:
        found |= {"from": sympy_text(case.stretch[0]), "to": sympy_text(case.stretch[1])}
    return (
        found if case.condition == S.true else {**found, "if": _formula(case.condition, entry, {})}
    )


def _formula(value: Expr, entry: Entry, swaps: Mapping[Expr, Expr]) -> str:
    return portable_text(opened(value), entry.layout.facts.settled(), swaps)
