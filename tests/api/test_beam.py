"""Beams, problems and their results, as a program uses them."""

from fractions import Fraction

import pytest
import sympy
from sympy import Piecewise, Rational, SingularityFunction, Symbol, sympify

import beamsym
from beamsym import Beam, Problem
from tests.support.beams import L, P, w
from tests.support.paths import CASES


def test_a_beam_never_changes():
    bare = Beam("L").fixed(0)
    propped = bare.roller("L").distributed("w")
    assert propped.solve().reaction("L") == 3 * w * L / 8
    assert bare.solve().reactions == {"reaction(A)": 0, "reaction_moment(A)": 0}


def test_python_numbers_are_exact():
    solution = Beam(0.3, EI=Fraction(1, 3)).fixed(0).point(0.3, 0.1).solve()
    assert solution.deflection(0.3) == Rational(-27, 10000)


def test_the_two_forms_of_a_curve():
    solution = Beam("L").pin(0).roller("L").point("L/2", "P").solve()
    assert isinstance(solution.deflection(), Piecewise)
    moment = solution.moment(form="singularity")
    assert moment.coeff(SingularityFunction(beamsym.x, L / 2, 1)) == -P
    with pytest.raises(beamsym.InputError, match="singularity"):
        solution.moment(form="singularities")


def test_a_loaded_problem():
    problem = beamsym.load(CASES / "timber-beam.toml")
    result = problem.solve()["deflection(D)"]
    assert (result.unit, round(float(result.exact), 2)) == ("mm", -5.70)
    assert problem.beam.solve().deflection("D") == result.si == result.exact / 1000


def test_things_display_themselves():
    beam = Beam("L").fixed(0).point("L", "P")
    problem = beamsym.Problem(beam, "slope(L)")
    for thing in (beam, beam.solve(), problem, problem.work()):
        assert "<svg" in thing._repr_html_() and "<math" in thing._repr_html_()
    assert "<mfrac>" in problem.solve()._repr_html_()
    assert Beam()._repr_html_() is None


def test_every_public_name_is_there():
    assert all(getattr(beamsym, name) is not None for name in beamsym.__all__)
    assert not any(type(getattr(beamsym, name)) is type(sympy) for name in beamsym.__all__)


def test_a_computed_float_means_its_round_value():
    solution = beamsym.Beam(0.3).pin(0).roller(0.1 + 0.2).distributed(20).solve()
    assert solution.reaction(0) == 3


def test_sympy_alone_can_read_the_root_of_a_cubic_in_symbols():
    beam = beamsym.Beam("L").pin(0).roller("L").distributed("w", 0, "a")
    (place,) = beamsym.Problem(beam, "max_deflection_at").solve()
    found = float(sympy.sympify(place.to_dict()["exact"]).subs({"L": 1, "a": 0.8}))
    # The slope under the load, from the steel manual's deflection for this case.
    assert 0.64 * 1.2**2 - 6 * 0.8 * 1.2 * found**2 + 4 * found**3 == pytest.approx(0, abs=1e-12)
    assert "where" in repr(place)


def test_symbols_beside_numbers_with_units_are_given_their_units():
    beam = beamsym.Beam("3 m").fixed(0).point("3 m", "P").distributed("4 kN/m")
    assert repr(beamsym.Problem(beam, "reaction(0)").solve()).endswith("with P in kN")


def test_a_trapezoid_in_two_symbols_is_drawn_by_superposition():
    beam = beamsym.Beam("L").pin(0).roller("L").distributed(start="w1", end="w2")
    (slope,) = beam.work("superposition", "slope(0)").results
    assert str(slope.exact.factor()) == "-L**3*(8*w_1 + 7*w_2)/(360*E*I)"


def test_a_symbol_named_lambda_can_be_read_back():
    (force,) = beamsym.Problem(Beam(2).fixed(0).point(2, "lambda"), "reaction(0)").solve()
    assert sympy.sympify(force.to_dict()["exact"]) == sympy.Symbol("lamda")


def test_json_does_not_spell_eulers_number_as_the_modulus():
    (result,) = Problem(Beam(1).fixed(0).distributed("exp(x)"), "reaction(0)").solve()
    assert float(sympify(result.to_dict()["si"], {"E": Symbol("E")})) == pytest.approx(1.718281828)
