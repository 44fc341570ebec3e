"""Writing files: never over an input, and a set whole or not at all."""

import errno
import os
import subprocess
import sys
from itertools import count
from pathlib import Path

import pytest

import beamsym
from tests.support.paths import ROOT

PROBLEM = """
length = "L"
EI = "9000 kN*m^2"
supports = [{ type = "fixed", at = 0 }]
loads = [{ type = "point", at = "L", value = "6 kN" }]
find = ["reaction_moment(0)"]
claims = [{ quantity = "reaction(0)", value = "6 kN" }]
given = { L = "2 m" }
vary = { L = ["2 m", "3 m", "4 m", "5 m"] }
"""


@pytest.fixture(autouse=True)
def in_a_folder_with_a_problem(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("beam.toml").write_text(PROBLEM)


def everything():
    return {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}


def names(pattern):
    return sorted(path.name for path in Path().glob(pattern))


def refused(run, *arguments):
    before, result = everything(), run(*arguments)
    assert result.exit_code == 2 and "would replace the input" in result.stderr
    assert everything() == before


@pytest.mark.parametrize(
    "command", [["handout"], ["check"], ["formulas"], ["influence", "reaction(0)"]]
)
@pytest.mark.parametrize("output", ["beam.md", "sub/../beam.md", "soft.md", "hard.md"])
def test_no_command_writes_over_its_problem(run, command, output):
    Path("beam.toml").rename("beam.md")
    Path("sub").mkdir()
    Path("soft.md").symlink_to("beam.md")
    Path("hard.md").hardlink_to("beam.md")
    refused(run, command[0], "beam.md", *command[1:], "-o", output)


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("a-figure-1.svg", ["handout", "-o", "a.md"]),
        ("a-key.csv", ["handout", "-o", "a.tex", "--variants", 2]),
        ("a-02-solutions.tex", ["handout", "-o", "a.tex", "--variants", 2]),
        ("a.json", ["formulas", "-o", "a.json"]),
    ],
)
def test_nor_does_a_file_that_comes_with_the_output(run, name, arguments):
    Path("beam.toml").rename(name)
    refused(run, *arguments, name)


@pytest.mark.parametrize("name", ["good.toml", "bad.toml"])
def test_the_files_of_a_folder_are_inputs_even_if_unreadable(run, name):
    Path("class").mkdir()
    Path("class/good.toml").write_text(PROBLEM)
    Path("class/bad.toml").write_text("length =")
    Path("errata.tex").symlink_to(f"class/{name}")
    refused(run, "check", "class", "-o", "errata.tex")


@pytest.mark.parametrize("name", ["title.tex", "reference.docx", "head-solutions.tex", "crest.pdf"])
def test_templates_and_what_they_use_are_inputs(run, name):
    Path("title.tex").write_text('<% include "head-" ~ edition ~ ".tex" %>')
    Path("title.typ").write_text('#image("crest.pdf")')
    for other in ("reference.docx", "head-solutions.tex", "crest.pdf", "week.tex"):
        Path(other).write_text("mine")
    refused(run, "handout", "beam.toml", "--templates", ".", "-o", name)
    assert run("handout", "beam.toml", "--templates", ".", "-o", "week.tex").exit_code == 0


def test_a_result_remembers_its_file_from_another_folder(tmp_path, monkeypatch):
    problem = beamsym.load(file := Path("beam.toml").rename("beam.tex"))
    Path("sub").mkdir()
    monkeypatch.chdir("sub")
    changed = problem.beam.distributed("1 kN/m")
    line = beamsym.influence_line(changed, ["reaction(0)"])[0]
    for result in (problem.work(), beamsym.check(problem), beamsym.formulas(changed), line):
        with pytest.raises(beamsym.InputError, match="would replace the input"):
            result.save(tmp_path / file)
    problem.work().save(file)  # the same name, and another file
    assert (tmp_path / file).read_text() == PROBLEM


@pytest.mark.parametrize("output", ["house/title.tex", "house/../house/title.tex"])
def test_new_does_not_write_two_files_to_one_place(run, output):
    assert run("new", "overhang", "-o", output, "--templates", "house").exit_code == 2
    assert names("*") == ["beam.toml"]


def test_a_pipe_is_not_replaced_by_a_file(run):
    os.mkfifo("a.tex")
    assert "not an ordinary file" in run("handout", "beam.toml", "-o", "a.tex").stderr
    assert Path("a.tex").is_fifo()


def failing(monkeypatch, fails, error):
    """Renames are counted from 1, and `fails` says which of them raise the error."""
    counter, rename = count(1), os.replace

    def rename_or_fail(source, target):
        if fails(next(counter)):
            raise error
        rename(source, target)

    monkeypatch.setattr(os, "replace", rename_or_fail)
    monkeypatch.setattr(os, "rename", rename_or_fail)


# Seven old files leave, and three new ones come.
@pytest.mark.parametrize("turn", [1, 3, 7, 8, 10])
@pytest.mark.parametrize("how", ["once", "from then on", "interrupt"])
def test_a_set_is_replaced_whole_or_not_at_all(monkeypatch, turn, how):
    beamsym.handout("beam.toml", "a.tex", variants=3)
    before = everything()
    error = KeyboardInterrupt() if how == "interrupt" else OSError(errno.EACCES, "in use")
    failing(monkeypatch, lambda n: n >= turn if how == "from then on" else n == turn, error)
    with pytest.raises(KeyboardInterrupt if how == "interrupt" else beamsym.InputError):
        beamsym.handout("beam.toml", "a.tex", variants=1, seed=2, title="New")
    assert everything() == before


def test_a_failed_first_set_leaves_no_folder(monkeypatch):
    failing(monkeypatch, lambda n: n == 3, OSError(errno.EACCES, "in use"))
    with pytest.raises(beamsym.InputError, match=r"a-01-solutions\.tex: cannot be written"):
        beamsym.handout("beam.toml", "year/class/a.tex", variants=1)
    assert names("*") == ["beam.toml"]


def test_a_smaller_set_takes_the_place_of_a_larger_one(run):
    beamsym.handout("beam.toml", "a.md", variants=2)
    for mine in ("a-03.md", "a-2024.md", "a-02-notes.md", "a-02-figure-9.svg"):
        Path(mine).write_text("mine")
    result = run("handout", "beam.toml", "-o", "a.md", "--variants", 1)
    assert result.stderr.startswith("note: removed a-02.md, a-02-solutions.md, which")
    assert names("a-02*") == ["a-02-figure-9.svg", "a-02-notes.md"]
    assert names("a-03*") + names("a-2*") + names(".*") == ["a-03.md", "a-2024.md"]


def test_sheets_that_lose_their_key_are_named(run):
    beamsym.handout("beam.toml", "a.tex", variants=1)
    assert run("handout", "beam.toml", "-o", "a.md", "--variants", 2).stderr == ""
    Path("beam.toml").write_text(PROBLEM.replace("6 kN", "7 kN"))
    with pytest.warns(UserWarning, match="not answer .*: a-01.tex, a-01-solutions.tex$") as notes:
        beamsym.handout("beam.toml", "a.md", variants=2)
    assert notes[0].filename == __file__


def test_figures_that_are_no_longer_shown_are_removed():
    assert len(beamsym.handout("beam.toml", "week 1.md")) > 2
    beamsym.handout("beam.toml", "week 1.md", edition="questions")
    assert names("week*") == ["week 1-figure-1.svg", "week 1.md"]


def command(*arguments, stdout=subprocess.PIPE, **variables):
    return subprocess.run(
        [sys.executable, "-m", "beamsym", *arguments],
        env={**os.environ, "PYTHONPATH": str(ROOT), **variables},
        stdout=stdout,
        stderr=subprocess.PIPE,
        check=False,
    )


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_redirected_output_is_utf_8(encoding):
    assert "12 kN·m ↺" in command("solve", "beam.toml", PYTHONIOENCODING=encoding).stdout.decode()
    assert "梁é" in command("梁é", PYTHONIOENCODING=encoding).stderr.decode()


def test_a_closed_pipe_does_not_cost_the_errata_sheet():
    reader, writer = os.pipe()
    os.close(reader)
    command("check", "beam.toml", "-o", "errata.tex", stdout=writer)
    os.close(writer)
    assert "1 correct" in Path("errata.tex").read_text()


def test_missing_packages_are_named_in_a_command_for_this_python(run, monkeypatch):
    for module in ("openpyxl", "numpy"):
        monkeypatch.setitem(sys.modules, module, None)
    monkeypatch.setattr(sys, "executable", "/my tools/python")
    result = run("formulas", "beam.toml", "-o", "a.xlsx")
    assert result.stderr.endswith("'/my tools/python' -m pip install openpyxl\n")
    with pytest.raises(beamsym.InputError, match=r"-m pip install numpy$"):
        beamsym.load("beam.toml").beam.solve().function("moment")
