"""Formulas as a Python module that needs only the standard library."""

from __future__ import annotations

import keyword
import re
from collections.abc import Iterator, Sequence
from textwrap import fill, indent

from sympy import Dummy, S, Symbol

from beamsym.algebra.roots import RootBetween
from beamsym.errors import NoClosedFormError
from beamsym.handbook.entry import Entry
from beamsym.handbook.formula import Formula
from beamsym.handbook.inputs import SIGNS, Inputs
from beamsym.handbook.spelling import FUNCTIONS, Dialect, Speller
from beamsym.notation.symbols import x
from beamsym.render.markups import printable

_PYTHON = Dialect(
    *("**", "-%s", "math.pi", "math.nan"),
    {name: f"math.{name}" for name in FUNCTIONS} | {"Abs": "abs"},
    *(" and ".join, " or ".join, lambda parts: f"[{', '.join(parts)}]"),
    "_root(lambda x: %s, %s, %s, %s)",
)
_RESERVED = {*keyword.kwlist, "math", "abs", "_root", "ValueError", "x"}
_ROOT = '''def _root(function, lower, upper, index):
    """Where a function changes sign between two bounds: the first such place for index 0."""
    shares = [1e-12, *(k / 2000 for k in range(1, 2000)), 1 - 1e-12]
    grid = [lower + (upper - lower) * share for share in shares]
    signs = [function(at) > 0 for at in grid]
    changes = [k for k in range(len(grid) - 1) if signs[k] != signs[k + 1]]
    if not changes:
        # On the border between two cases, the root is at one of the bounds.
        return min(lower, upper, key=lambda at: abs(function(at)))
    k = changes[min(index, len(changes) - 1)]
    lower, upper = grid[k], grid[k + 1]
    for _ in range(60):
        middle = (lower + upper) / 2
        lower, upper = (middle, upper) if (function(middle) > 0) == signs[k] else (lower, middle)
    return lower'''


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
    head = [_docstring(list(dict.fromkeys(about))), *["import math"] * ("math." in body)]
    parts = ["\n\n".join(head), body, *[_ROOT] * ("_root(lambda" in body)]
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
    names = {x: "x", **{own: _identifier(own.name, taken) for own in (*needed, *derived)}}
    spell = Speller(_PYTHON, names, inputs.style)
    required = [names[own] for own in needed if own not in inputs.given]
    optional = [f"{names[n]}={float(inputs.given[n])!r}" for n in needed if n in inputs.given]
    yield f"def {name}({', '.join(['x'] * formula.quantity.curve + required + optional)}):"
    yield indent(_docstring([f"{inputs.words(formula)}."]), "    ")
    if checks := list(_checks(formula, needed, entry, inputs, spell)):
        yield f"    if not ({' and '.join(checks)}):"
        yield f'        raise ValueError("{name} needs {", ".join(checks)}")'
    yield from (f"    {names[own]} = {spell(inputs.derived[own])}" for own in derived)
    for case in formula.cases:
        lines, value = [], case.value
        for root in sorted((r for r in value.atoms(RootBetween) if not r.is_number), key=str):
            names[place := Dummy()] = _identifier("x_m", taken)
            lines.append(f"{names[place]} = {spell(root)}")
            value = value.xreplace({root: place})
        body = "\n".join([*lines, f"return {spell(value)}"])
        if case is not formula.cases[-1]:
            test = f"x < {spell(case.stretch[1])}" if case.stretch else spell(case.condition)
            body = f"if {test}:\n{indent(body, '    ')}"
        yield indent(body, "    ")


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
