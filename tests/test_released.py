"""What was released keeps working: names, flags, JSON keys, saved problems and saved templates.

tests/data/released holds them as they were. Anything may be added, and nothing removed or changed.
"""

import json
import re
import shutil

import pytest
import sympy

import beamsym
from beamsym.cli import main
from tests.support.outputs import visible_text
from tests.support.paths import RELEASED
from tests.support.surface import (
    SAVED_EXAMPLES,
    answers,
    commands,
    keys,
    members,
    parameters,
    surface,
)

SURFACE, ANSWERS = (
    json.loads((RELEASED / name).read_bytes()) for name in ("surface.json", "answers.json")
)


def lost(before, now):
    """The facts that no longer hold."""
    gone = [name for name in before if name not in now]
    kept = (name for name in before if name in now)
    return gone + [
        f"{name} {fact}" for name in kept for fact in before[name] if fact not in now[name]
    ]


def test_nothing_released_is_removed_or_changed():
    assert lost(SURFACE, surface()) == []


@pytest.mark.parametrize(
    ("function", "breaks"),
    [
        (lambda at, side=None, units=None, *, form="a", more=1: 0, False),
        (lambda at, side=None: 0, True),
        (lambda place, side=None, *, form="a": 0, True),
        (lambda at, units=None, side=None, *, form="a": 0, True),
        (lambda at, *, side=None, form="a": 0, True),
        (lambda at, side=None, *, form="b": 0, True),
        (lambda at, side=None, *, form="a", more: 0, True),
    ],
)
def test_a_signature_may_only_grow(function, breaks):
    before = {"f": parameters(lambda at, side=None, *, form="a": 0)}
    assert bool(lost(before, {"f": parameters(function)})) == breaks


def test_a_lost_flag_attribute_or_key_is_noticed(monkeypatch):
    check = main.commands["check"]
    monkeypatch.setattr(
        check, "params", [parameter for parameter in check.params if parameter.name != "strict"]
    )
    error = beamsym.InputError("message")
    del error.key
    report = beamsym.check(SAVED_EXAMPLES / "overhang.toml").to_dict()
    report["claims"][0]["reading"] = report["claims"][0].pop("read_as")
    now = SURFACE | commands() | members("InputError", error) | {"check --json": keys(report)}
    assert {
        "$ beamsym check --strict",
        "InputError key",
        "check --json .claims[].read_as: str",
    } <= set(lost(SURFACE, now))


def expression(text):
    names = set(re.findall(r"[A-Za-z]\w*", text)) - {"sqrt", "pi"}
    return sympy.sympify(text, {name: sympy.Symbol(name, positive=True) for name in names})


@pytest.mark.parametrize("name", ANSWERS)
def test_a_saved_example_keeps_its_answers(name):
    before, now = ANSWERS[name], answers(SAVED_EXAMPLES / f"{name}.toml")
    assert now["verdicts"] == before["verdicts"]
    for old, new in zip(before["results"], now["results"], strict=True):
        assert new[:2] == old[:2]
        for was, value in zip(old[2:], new[2:], strict=True):
            assert value == was or sympy.simplify(expression(value) - expression(was)) == 0


@pytest.mark.parametrize(
    ("markup", "suffix"),
    [("typ", ".pdf"), ("tex", ".tex"), ("html", ".html"), ("md", ".md"), ("md", ".ipynb")],
)
def test_the_saved_templates_still_frame_a_handout(run, tmp_path, markup, suffix):
    folder, output = shutil.copytree(RELEASED / "templates", tmp_path / "house"), f"a{suffix}"
    # This line shows that the saved files were used, and has the names that they leave out.
    with (folder / f"title.{markup}").open("a", encoding="utf-8") as title:
        title.write("\nSaved for << edition >> on << paper >>\n\n")
    header = ("--title", "Week 3", "--course", "CE 201", "--date", "1 May", "--paper", "letter")
    options = ("-o", tmp_path / output, "--templates", folder, *header)
    assert run("handout", SAVED_EXAMPLES / "overhang.toml", *options).exit_code == 0
    text = visible_text(tmp_path / output)
    shown = ("Week 3", "CE 201", "1 May", "Saved for solutions on letter", "deflection at")
    assert [words for words in shown if words not in text] == []
