"""The limits of the verdicts that pass: partial curves, and rounding."""

import json

import pytest

import beamsym
from tests.support.claims import BEAMS, judged
from tests.support.outputs import visible_text

HALF = "moment(x) = 18x for 0 < x < 2"  # of 27 kN at 2 m on a span of 6 m


def test_a_partial_curve_passes_unless_strict(run, problem_file):
    command = ("check", problem_file(BEAMS["offset"]), "--claim", HALF)
    lenient, strict = run(*command), run(*command, "--strict", "--json")
    assert (lenient.exit_code, lenient.stdout.splitlines()[-1]) == (0, "1 claim: 1 partial.")
    report = json.loads(strict.stdout)
    assert (strict.exit_code, report["passed"]) == (1, False)
    assert report["claims"][0]["verdict"] == "partial"


def test_an_errata_sheet_names_a_partial_curve(problem_file, tmp_path):
    beamsym.check(problem_file(BEAMS["offset"]), HALF).save(tmp_path / "errata.html")
    assert "leaves part of the curve out" in visible_text(tmp_path / "errata.html")


@pytest.mark.parametrize(
    ("load", "verdict"), [("4/21", "correct"), ("0.1904", "wrong"), ("4/19", "correct")]
)
def test_rounding_may_leave_exactly_five_per_cent(load, verdict):
    problem = beamsym.Problem(beamsym.Beam(1).fixed(0).point(1, load))
    assert beamsym.check(problem, "reaction(0) = 0.2")[0].verdict == verdict


def test_a_wide_tolerance_makes_coarse_rounding_close():
    claim = "reaction(B) = 0.4wL"  # 1/15 above 3wL/8
    assert [judged("propped", claim, tolerance=t).verdict for t in (6, 7)] == ["wrong", "close"]
