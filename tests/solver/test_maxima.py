"""Maxima whose place depends on the symbols."""

import math

import pytest
from sympy import Poly, Rational, Rel, S

import beamsym
from beamsym import Beam, Problem
from tests.support.answers import put_in
from tests.support.beams import SIMPLE, I, L, P, a, b, w
from tests.support.internals import finding_of


def test_a_maximum_that_moves_only_when_a_symbol_is_tiny():
    beam = Beam(6, E="200e6").pin(0).spring(6, 4000).distributed(10)
    largest, inertia = beam.solve()["max_deflection"], 66.5e-6
    places = (k / 1000 for k in range(6000))
    sag = (x * (216 - 12 * x**2 + x**3) / (480e6 * inertia) + 0.0075 * x / 6 for x in places)
    assert float(largest.subs(I, Rational("66.5e-6"))) == pytest.approx(-max(sag), rel=1e-6)
    assert largest.subs(I, 1) == Rational("-0.0075")


def test_a_border_between_cases_is_given_as_one_ratio():
    beam = Beam("3L/2").pin(0).roller("L").distributed("w", 0, "L").point("3L/2", "P")
    place = beam.solve()["max_deflection_at"].subs({w: 1, L: 1})
    # The tip rises by 1/48 with no P, more than the span sags; it stays level at P = 1/6.
    assert [place.subs(P, size) == Rational(3, 2) for size in (S(1) / 99, S(1) / 6, 1)] == [1, 0, 1]


def test_both_sides_of_a_jump_tie():
    problem = Problem(Beam(L).pin(0).roller(L).moment(L / 2, P * a), "max_moment")
    (branch,) = finding_of(problem.solve()[0]).found
    assert {branch.value, *branch.ties} == {P * a / 2, -P * a / 2}


def test_a_case_that_holds_only_in_a_narrow_range():
    beam = Beam(8, EI=1).fixed(8).distributed(600, 0, 4).point(0, P, direction="up")
    place = beam.solve()["max_deflection_at"]
    # P = 1537.5 holds the tip level, so the largest deflection is then elsewhere.
    assert [place.subs(P, size) == 0 for size in (1000, Rational("1537.5"), 2000)] == [1, 0, 1]


def test_a_span_with_two_end_moments():
    beam = Beam(1).pin(0).roller(1).distributed(8).moment(0, a).moment(1, b, direction="cw")
    largest = beam.solve()["max_sagging_moment"]
    # wL²/8 - (M₁ + M₂)/2 + (M₁ - M₂)²/2wL², while that is positive and lies in the span.
    assert largest.subs({a: 1, b: Rational(1, 2)}) == Rational(17, 64)
    assert largest.subs({a: 2, b: 2}) == largest.subs({a: 30, b: 1}) == 0
    borders = largest.atoms(Rel)
    assert all(Poly(border.lhs - border.rhs, a, b).total_degree() <= 2 for border in borders)
    assert len({abs((border.lhs - border.rhs).expand()) for border in borders}) == 3


OVERHANG = Beam("L + a").pin(0).roller("L").distributed("w", 0, "L").point("L + a", "P")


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
        assert float(put_in(largest, P=force)) == pytest.approx(float(force) - 1 / math.pi)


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


def test_a_load_of_any_wavelength_has_a_maximum():
    answer = Beam("L").pin(0).roller("L").distributed("w sin(x/a)").solve()["max_moment"]
    values = {name: math.pi if name.name == "L" else 1 for name in answer.free_symbols}
    assert float(answer.subs(values)) == pytest.approx(1)  # wL²/π²
