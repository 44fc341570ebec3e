"""Formulas as plain data."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sympy import Expr, S, Tuple, sstr

from beamsym.algebra.constant import opened, opened_places
from beamsym.algebra.portable import portable
from beamsym.figures.scene import style_of
from beamsym.handbook.entry import Entry
from beamsym.handbook.formula import Case, Formula
from beamsym.handbook.inputs import Inputs
from beamsym.notation.units import unit_text
from beamsym.printing.as_latex import as_latex
from beamsym.printing.typeset import typeset
from beamsym.solver.answers import as_expression, swapped


def expression_of(formula: Formula, entry: Entry) -> Expr:
    """One SymPy object in the beam's own symbols, with L - a in place of b."""
    whole = as_expression(formula.cases, entry.beam.lengths)
    return whole.xreplace(entry.layout.description.own_symbols)


def as_data(title: str, entries: Sequence[Entry]) -> dict[str, Any]:
    return {"title": title, "beams": [_beam(entry) for entry in entries]}


def _beam(entry: Entry) -> dict[str, Any]:
    layout, system = entry.layout, entry.layout.units.system
    defined = {**entry.beam.lengths, **{own.name: own.value for own in entry.beam.definitions}}
    return {
        "name": entry.name,
        "title": entry.title,
        "description": Inputs(entry).description,
        "points": {name: _text(at) for at, name in layout.names.items()},
        "conditions": list(map(_text, layout.conditions)),
        "where": {_text(n): _text(value) for n, value in defined.items() if value.free_symbols},
        "given": {_text(n): _text(value) for n, value in defined.items() if value.is_number},
        "units": system and {"force": unit_text(system.force), "length": unit_text(system.length)},
        "formulas": [
            {
                "quantity": str(formula.quantity),
                "exact": _text(expression_of(formula, entry), entry),
                "cases": [_case(case, entry) for case in formula.cases],
            }
            for formula in entry.results
        ],
        "lacking": list(map(str, entry.lacking)),
    }


def _case(case: Case, entry: Entry) -> dict[str, Any]:
    found = {
        "value": _text(case.value, entry),
        "latex": as_latex(typeset(opened_places(case.value), style_of(entry.layout))),
    }
    if case.stretch:
        found |= {"from": _text(case.stretch[0]), "to": _text(case.stretch[1])}
    return found if case.condition == S.true else {**found, "if": _text(case.condition, entry)}


def _text(value: Expr, entry: Entry | None = None) -> str:
    """With an entry, any root in its symbols is written so that SymPy can work it out."""
    value = opened(value)
    if entry:
        roots = portable(value, entry.layout.facts.settled())
        value = swapped(value, {old: new for old, new in roots.items() if old.free_symbols})
    return str(sstr(list(value) if isinstance(value, Tuple) else value))
