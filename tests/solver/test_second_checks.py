"""The checks that do not go through the route they check, and what happens where symbols fail."""

from dataclasses import replace

import pytest
from sympy import Rational, sqrt

import beamsym
from beamsym import Beam, NoClosedFormError, Problem, VerificationError
from beamsym.solver import pieces
from tests.support.beams import SIMPLE
from tests.support.internals import finding_of, task_for, task_of, worked

THIRDS = SIMPLE.point("L/3", "P").point("2L/3", "Q")


def test_a_lost_peak_is_caught(monkeypatch):
    monkeypatch.setattr(pieces.Piece, "zeros_at", lambda *_: [])
    with pytest.raises(VerificationError, match="a maximum failed its check"):
        THIRDS.given(P=20, Q=20, L=6).solve()["max_deflection"]


def test_a_peak_that_is_not_on_the_curve_is_caught(monkeypatch):
    right = pieces.value_at_root
    monkeypatch.setattr(
        pieces, "value_at_root", lambda *given: right(*given) * Rational(1001, 1000)
    )
    with pytest.raises(VerificationError, match="the curve is not"):
        SIMPLE.distributed("w").solve()["max_moment"]


def test_a_working_in_symbols_is_held_against_the_numbers():
    problem = Problem(THIRDS.given(P=20, Q=30, L=6), "reaction(0)")
    (answer,) = worked(problem.work("macaulay")).answers
    assert answer.finding.found[0].value.free_symbols
    task_of(problem).confirm([answer.finding])
    other = task_for(THIRDS.given(P=20, Q=20, L=6))
    with pytest.raises(VerificationError, match="with its values in"):
        other.confirm([answer.finding])


def test_an_irrational_solution_is_held_against_the_numbers():
    # Equal sagging and hogging moments need overhangs of (√2 - 1)/2 of the length.
    beam = Beam(points={"A": 0, "B": "a", "C": "1 - a", "D": 1}).pin("B").roller("C")
    goal = {"a": "moment(1/2) = -moment(B)"}
    problem = Problem(beam.distributed(8), ["a", "moment(B)"], solve_for=goal)
    overhang, moment = problem.solve()
    assert (overhang.exact - (sqrt(2) - 1) / 2).simplify() == 0
    assert (moment.exact - (2 * sqrt(2) - 3)).simplify() == 0
    (branch,) = finding_of(moment).found
    wrong = replace(finding_of(moment), found=(replace(branch, value=2 * branch.value),))
    with pytest.raises(VerificationError, match="with its values in"):
        task_of(problem).confirm([wrong])


def test_a_taper_that_the_values_make_prismatic_is_worked_in_numbers(tmp_path):
    beam = Beam("L", I="I_1 + (I_2 - I_1)x/L").fixed(0).point("L", "P")
    problem = Problem(beam.given(L=2, P=3, E=1, I_1=4, I_2=4), ["reaction(0)", "max_deflection"])
    beamsym.handout(problem, tmp_path / "out.tex")
    assert [result.si for result in problem.work().results] == [3, -2]


def test_a_solution_at_which_the_formula_is_undefined_is_not_called_no_solution():
    beam = Beam(2, E=1, I="1 + (r - 1)x/2").fixed(0).point(2, 3)
    with pytest.raises(NoClosedFormError, match="0/0 at r = 1"):
        Problem(beam, solve_for={"r": "deflection(2) = -8"}).solve()
