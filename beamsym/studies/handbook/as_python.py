"""Formulas as a Python module that needs only the standard library."""

from __future__ import annotations

import keyword
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from textwrap import fill, indent

from sympy import Expr, S, Symbol

from beamsym.algebra.roots import HighestBetween, RootBetween
from beamsym.errors import NoClosedFormError
from beamsym.notation.symbols import x
from beamsym.render.markups import printable
from beamsym.studies.handbook.entry import Entry
from beamsym.studies.handbook.formula import Formula
from beamsym.studies.handbook.inputs import SIGNS, Inputs
from beamsym.studies.handbook.python_helpers import HELPERS, IMPORTS, helpers_for
from beamsym.studies.handbook.spelling import FUNCTIONS, Dialect, Speller, named_roots

_PYTHON = Dialect(
    *("**", "-%s", "math.pi", "math.nan"),
    {name: f"math.{name}" for name in FUNCTIONS} | {"Abs": "abs"},
    *(" and ".join, " or ".join, lambda parts: f"[{', '.join(parts)}]"),
    "==",
)
_DECIMAL = replace(
    _PYTHON,
    pi="(4*_atan(1))",
    functions={name: f"_{name}" for name in FUNCTIONS} | {"Abs": "abs"},
    number="Decimal(%s)",
)
_RESERVED = {*keyword.kwlist, *HELPERS, "math", "abs", "ValueError", "x", "candidates"}
_RESERVED |= {"formula", "Decimal", "Context", "localcontext", "lru_cache"}


def as_python(title: str, entries: Sequence[Entry]) -> bytes:
    """With more than one entry, each function's name starts with its entry's."""
    taken, about, blocks = set(_RESERVED), [title, SIGNS], []
    for entry in entries:
        inputs = Inputs(entry)
        if entries[1:]:
            lines = fill(printable(f"{entry.title}. {inputs.description}"), 98)
            blocks.append(indent(lines, "# "))
        else:
            about += [entry.title, inputs.description]
        for formula in inputs.formulas:
            quantity = formula.quantity
            words = [entry.name] * bool(entries[1:]) + [quantity.name]
            words += [str(at).replace("/", " over ") for at in quantity.positions]
            name = _identifier(" ".join([*words, quantity.side or ""]), taken)
            try:
                blocks.append("\n".join(_function(name, formula, entry, inputs)))
            except NoClosedFormError as error:
                blocks.append(f"# {name} is left out: {error}.")
    body = "\n\n\n".join(blocks)
    parts = [body, *helpers_for(body)]
    imports = "\n".join(line for use, line in IMPORTS.items() if any(use in own for own in parts))
    parts.insert(0, "\n\n".join(filter(None, (_docstring(list(dict.fromkeys(about))), imports))))
    return ("\n\n\n".join(parts) + "\n").encode()


def _identifier(text: str, taken: set[str]) -> str:
    """A name that is not yet taken, and now is."""
    name = "_".join(re.findall("[A-Za-z0-9]+", text.replace("'", " prime "))) or "unnamed"
    name = f"beam_{name}" if name[0].isdigit() else name
    while name in taken:
        name += "_"
    taken.add(name)
    return name


def _docstring(paragraphs: Sequence[str]) -> str:
    text = "\n\n".join(fill(printable(own), 92) for own in paragraphs if own.strip())
    return '"""' + text.replace("\\", "\\\\").replace('"', '\\"') + "\n" * ("\n" in text) + '"""'


def _function(name: str, formula: Formula, entry: Entry, inputs: Inputs) -> Iterator[str]:
    needed, derived = inputs.needs([formula])
    taken = set(_RESERVED)
    names: dict[Expr, str] = {
        x: "x",
        **{own: _identifier(own.name, taken) for own in (*needed, *derived)},
    }
    spell = Speller(_PYTHON, names, inputs.style)
    required = [names[own] for own in needed if own not in inputs.given]
    optional = [f"{names[n]}={float(inputs.given[n])!r}" for n in needed if n in inputs.given]
    yield f"def {name}({', '.join(['x'] * formula.quantity.curve + required + optional)}):"
    yield indent(_docstring([f"{inputs.words(formula)}."]), "    ")
    if checks := list(_checks(formula, needed, entry, inputs, spell)):
        yield f"    if not ({' and '.join(checks)}):"
        yield f'        raise ValueError("{name} needs {", ".join(checks)}")'
    if not inputs.may_lose_digits(formula):
        yield from _body(formula, derived, inputs, spell, taken)
        return
    shaping = [names[own] for own in needed if own not in entry.layout.length_symbols]
    others = ["x"] * formula.quantity.curve + [names[n] for n in needed if names[n] not in shaping]
    yield f"\n    def formula({', '.join(shaping + others)}):"
    lines = _body(formula, derived, inputs, replace(spell, dialect=_DECIMAL), taken)
    yield from (indent(line, "    ") for line in lines)
    yield f"\n    return _precisely(formula, [{', '.join(shaping)}], [{', '.join(others)}])"


def _body(
    formula: Formula, derived: Sequence[Symbol], inputs: Inputs, spell: Speller, taken: set[str]
) -> Iterator[str]:
    names = dict(spell.names)
    spell = replace(spell, names=names)
    yield from (f"    {names[own]} = {spell(inputs.derived[own])}" for own in derived)

    def searches(*parts: Expr) -> Iterator[str]:
        for root in (root for root in named_roots(*parts) if root not in names):
            call = _search(root, spell)
            names[root] = _identifier("x_m", taken)
            yield f"    {names[root]} = {call}"

    if formula.candidates:
        yield "    candidates = []"
        for case in formula.candidates:
            yield from searches(*case.parts)
            line = f"candidates.append(({spell(case.places[0])}, {spell(case.size)}))"
            yield (
                f"    {line}"
                if case.lies == S.true
                else f"    if {spell(case.lies)}:\n        {line}"
            )
        assert formula.quantity.extreme is not None
        which = int(formula.quantity.kind != "position")
        yield f"    return _governing(candidates, {formula.quantity.extreme[1]})[{which}]"
        return
    for case in formula.cases:
        yield from searches(*case.parts)
        if case is formula.cases[-1]:
            yield f"    return {spell(case.value)}"
        else:
            test = f"x < {spell(case.stretch[1])}" if case.stretch else spell(case.condition)
            yield f"    if {test}:\n        return {spell(case.value)}"


def _search(root: RootBetween, spell: Speller) -> str:
    is_peak = isinstance(root, HighestBetween)
    functions = [root.args[0](x)] * is_peak + [root.equation]
    arguments = [*(f"lambda x: {spell(own)}" for own in functions), *map(spell, root.args[1:])]
    name = "_highest" if is_peak else "_root"
    if spell.dialect is _DECIMAL:
        return f"_in_floats({name}, {', '.join(arguments)})"
    return f"{name}({', '.join(arguments)})"


def _checks(
    formula: Formula, needed: Sequence[Symbol], entry: Entry, inputs: Inputs, spell: Speller
) -> Iterator[str]:
    """What the formula rests on. Only a maximum or a place cares which way the loads act."""
    layout, quantity = entry.layout, formula.quantity
    if quantity.extreme or quantity.kind == "position":
        yield from (f"{spell(own)} >= 0" for own in needed if own in layout.load_symbols)
    for condition in inputs.conditions:
        if condition.free_symbols <= set(needed):
            least = "0 <= " * condition.lts.is_Symbol
            yield f"{least}{spell(condition.lts)} <= {spell(condition.gts)}"
    if formula.proviso != S.true:
        yield spell(formula.proviso)
    if quantity.curve:
        # A sum of floats may fall just short of the same length typed whole.
        exact = layout.length.is_Atom
        yield (
            f"0 <= x <= {spell(layout.length)}"
            if exact
            else f"0 <= x/({spell(layout.length)}) <= 1 + 1e-12"
        )
