"""The checks that do not go through the route they check, and what happens where symbols fail."""

from dataclasses import replace
from math import pi

import pytest
from sympy import Rational, Symbol, sqrt, sympify

import beamsym
from beamsym import Beam, NoClosedFormError, Problem, VerificationError
from beamsym.solver import pieces
from tests.support.internals import finding_of, task_for, task_of, worked

SIMPLE = Beam("L").pin(0).roller("L")
THIRDS = SIMPLE.point("L/3", "P").point("2L/3", "Q")
OVERHANG = Beam("L + a").pin(0).roller("L").distributed("w", 0, "L").point("L + a", "P")


def put_in(answer, **values):
    return answer.subs({name: values.get(name.name, 1) for name in answer.free_symbols})


def test_a_lost_peak_is_caught(monkeypatch):
    monkeypatch.setattr(pieces.Piece, "zeros_at", lambda *_: [])
    with pytest.raises(VerificationError, match="a maximum failed its check"):
        THIRDS.given(P=20, Q=20, L=6).solve()["max_deflection"]


def test_a_peak_that_is_not_on_the_curve_is_caught(monkeypatch):
    right = pieces.value_at_root
    monkeypatch.setattr(pieces, "value_at_root", lambda *own: right(*own) * Rational(1001, 1000))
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


def test_a_factor_that_can_turn_the_curve_over_makes_cases():
    largest = (
        SIMPLE.point("L/2", "P").point("L/2", "Q", direction="up").solve()["max_sagging_moment"]
    )
    assert [put_in(largest, P=size, Q=3, L=4) for size in (1, 3, 5)] == [0, 0, 2]


def test_candidates_are_listed_with_their_conditions(tmp_path):
    problem = Problem(OVERHANG, "max_moment")
    assert repr(problem.solve()).splitlines() == [
        "max_moment is one of these candidates:",
        "(a)  P²a²/(2wL²) + wL²/8 − Pa/2   if 2Pa ≤ wL²",
        "(b)  −Pa",
        "The largest in size governs.",
    ]
    # R_A = wL/2 - Pa/L, and the span's peak is R_A²/2w.
    assert put_in(problem.solve()[0].si, w=2, L=10, P=10) == Rational(81, 4)
    assert put_in(problem.solve()[0].si, w=2, L=10, P=50) == -50


def test_every_method_works_a_list_of_candidates():
    workings = beamsym.compare(Problem(OVERHANG, "max_deflection")).workings
    assert len(workings) > 3
    assert put_in(workings["moment-area"].results[0].si) == Rational(-5, 8)


def test_a_curved_load_with_a_ratio():
    beam = Beam("L").fixed(0).distributed("w sin(pi x/L)").point("L", "P", direction="up")
    largest = beam.solve()["max_moment"]
    # The wall's moment is PL - wL²/π. With a small P it governs, and with a large one too.
    for force in (Rational(1, 100), 5):
        assert float(put_in(largest, P=force)) == pytest.approx(float(force) - 1 / pi)


def test_an_influence_line_lists_candidates(run, problem_file, tmp_path):
    file = problem_file(
        'points = { A = 0, D = "a", B = "L1", C = "L1 + L2" }\n'
        'supports = [{ type = "pin", at = "A" }, { type = "pin", at = "B" }, '
        '{ type = "pin", at = "C" }]'
    )
    assert "The most negative governs." in run("influence", file, "shear(D)").stdout
    assert run("influence", file, "shear(D)", "-o", tmp_path / "out.tex").exit_code == 0
    # Two equal spans: the ordinate just left of the first one's middle is -19/32.
    lowest = beamsym.influence_line(beamsym.load(file).beam, "shear(D)").largest_negative
    assert put_in(lowest.value, a=Rational(1, 2)) == Rational(-19, 32)


def test_json_does_not_spell_eulers_number_as_the_modulus():
    (result,) = Problem(Beam(1).fixed(0).distributed("exp(x)"), "reaction(0)").solve()
    assert float(sympify(result.to_dict()["si"], {"E": Symbol("E")})) == pytest.approx(1.718281828)
