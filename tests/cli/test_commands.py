"""What the commands print, and how they start and stop."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from sympy import Rational, sympify

import beamsym
from tests.support.paths import CASES, HARD, OVERHANG_FILE, ROOT


def test_json_of_a_problem_in_symbols(run):
    first, second = json.loads(run("solve", OVERHANG_FILE, "--json").stdout)["results"]
    assert first == {
        "quantity": "deflection(C)",
        "exact": "-P*a**3/(E*I)",
        "unit": None,
        "si": "-P*a**3/(E*I)",
        "latex": r"-\frac{P a^{3}}{E I}",
    }
    assert second["exact"] == "-2*P*a**2/(3*E*I)"


@pytest.mark.parametrize("method", [[], ["--method", "macaulay"]])
def test_json_of_a_problem_in_us_units(run, method):
    result = run("solve", CASES / "compound-us.toml", "--json", *method)
    deflection = json.loads(result.stdout)["results"][0]
    inches = Rational(-2304 * 12**3, 29000 * 30)
    assert deflection["unit"] == "in" and sympify(deflection["exact"]) == inches
    assert sympify(deflection["si"]) == inches * Rational("0.0254")


def test_an_answer_over_EI_carries_the_unit_of_its_number(run):
    result = run("solve", CASES / "overhang-rising-end.toml", "--json")
    (deflection,) = json.loads(result.stdout)["results"]
    assert (deflection["exact"], deflection["unit"]) == ("1120/(E*I)", "lb*ft^3")


def test_the_terminal_gives_directions_and_conditions(run):
    lines = run("solve", CASES / "simple-load-anywhere.toml").stdout.splitlines()
    assert lines[0] == "max_deflection_at = √((L² − b²)/3)"
    assert lines[1].endswith("↓)") and lines[2] == "where b < L/2"


def test_a_jump_is_given_on_both_sides(run):
    results = json.loads(run("solve", HARD / "sliding-hinge.toml", "--json").stdout)
    names = [result["quantity"] for result in results["results"]]
    assert names == ["deflection(B, left)", "deflection(B, right)", "slope(D)"]


def test_version(run):
    assert run("--version").stdout == f"beamsym {beamsym.__version__}\n"


def test_help_lists_the_commands_without_importing_sympy():
    command = [sys.executable, "-X", "importtime", "-m", "beamsym", "--help"]
    result = subprocess.run(command, capture_output=True, text=True, cwd=ROOT, check=True)
    assert all(
        name in result.stdout for name in ("solve", "handout", "check", "compare", "formulas")
    )
    assert "sympy" not in result.stderr


def test_an_interrupt_leaves_no_file(run, tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(Path, "replace", interrupt)
    result = run("handout", OVERHANG_FILE, "-o", tmp_path / "out.tex")
    assert (result.exit_code, result.stderr) == (130, "interrupted\n")
    assert not list(tmp_path.iterdir())
