"""The rules of docs/architecture.md that neither mypy nor the import contracts can see."""

import ast
from collections import Counter
from functools import cache
from string import Formatter
from typing import get_args

from beamsym.methods.registry import METHODS, method_named
from beamsym.model.loads import Load
from beamsym.printing.house import Directions
from beamsym.steps.derivation import Derivation
from tests.support.paths import ROOT

KINDS_OF_LOAD = {kind.__name__ for kind in get_args(Load)}


@cache
def modules():
    paths = sorted((ROOT / "beamsym").rglob("*.py"))
    return {p.relative_to(ROOT): ast.parse(p.read_text(encoding="utf-8")) for p in paths}


def every(kind):
    for path, tree in modules().items():
        yield from ((path, node) for node in ast.walk(tree) if isinstance(node, kind))


def names_in(node):
    return {part.id for part in ast.walk(node) if isinstance(part, ast.Name)}


def test_a_method_is_alone_in_its_file_and_at_most_three_deep():
    for name in METHODS:
        method = method_named(name)
        parents = method.__mro__[1 : method.__mro__.index(Derivation)]
        assert [parent.__module__.rpartition(".")[2] for parent in parents] in ([], ["family"])
        path = type(ROOT)(*method.__module__.split(".")).with_suffix(".py")
        assert [n.name for n in modules()[path].body if isinstance(n, ast.ClassDef)] == [
            method.__name__
        ]


def test_no_class_is_in_an_init_file_or_shares_its_name():
    classes = [(path, node.name) for path, node in every(ast.ClassDef) if node.name[0] != "_"]
    assert [name for path, name in classes if path.stem == "__init__"] == []
    assert [name for name, count in Counter(n for _, n in classes).items() if count > 1] == []


def test_nothing_asks_a_load_its_kind_where_mypy_would_miss_a_new_one():
    tests = (
        (path, call.args[1])
        for path, call in every(ast.Call)
        if getattr(call.func, "id", "") == "isinstance"
    )
    assert [str(path) for path, kinds in tests if names_in(kinds) & KINDS_OF_LOAD] == []
    on_loads = [
        match
        for _, match in every(ast.Match)
        if any(names_in(case.pattern) & KINDS_OF_LOAD for case in match.cases)
    ]
    assert on_loads
    assert not any(isinstance(match.cases[-1].pattern, ast.MatchAs) for match in on_loads)


def slots_in(template):
    for _, name, form, _ in Formatter().parse(template):
        if name is not None:
            yield from (name, *slots_in(form))


def templates_in(node, function):
    """The texts that an argument may be: written there, or given to its name in the function."""
    if isinstance(node, ast.IfExp):
        return templates_in(node.body, function) + templates_in(node.orelse, function)
    if isinstance(node, ast.Name):
        given = [
            line
            for line in ast.walk(function)
            if isinstance(line, ast.Assign) and getattr(line.targets[0], "id", "") == node.id
            if line.lineno <= node.lineno
        ]
        latest = max(given, key=lambda line: line.lineno, default=None)
        is_text = latest and not isinstance(latest.value, ast.Name)
        return templates_in(latest.value, function) if is_text else []
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def test_every_slot_of_every_sentence_is_filled():
    """Rare sentences too, which no sample reaches."""
    unfilled, checked = [], 0
    for path, function in every(ast.FunctionDef):
        for call in (node for node in ast.walk(function) if isinstance(node, ast.Call)):
            name = getattr(call.func, "attr", None) or getattr(call.func, "id", None)
            given = {keyword.arg for keyword in call.keywords}
            if name not in ("say", "say_apart", "step", "phrase", "plain") or None in given:
                continue
            if isinstance(call.func, ast.Attribute):
                given |= set(vars(Directions()))
            for template in templates_in(call.args[0], function) if call.args else ():
                checked += 1
                unfilled += [(str(path), slot) for slot in slots_in(template) if slot not in given]
    assert unfilled == []
    assert checked > 500
