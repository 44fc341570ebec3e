from fractions import Fraction
from pathlib import Path

import pytest
import sympy
from sympy import Piecewise, Rational, SingularityFunction, symbols

import beamsym
from beamsym import Beam

L, w, P, E, I = symbols("L w P E I", positive=True)


def test_a_beam_never_changes():
    bare = Beam("L").fixed(0)
    propped = bare.roller("L").distributed("w")
    assert propped.solve().reaction("L") == 3 * w * L / 8
    assert bare.solve().reactions == {"reaction(A)": 0, "reaction_moment(A)": 0}


def test_the_callers_own_symbols_come_back():
    span, load, modulus, place = (
        sympy.Symbol("ell"),
        sympy.Symbol("q0", real=True),
        sympy.Symbol("E"),
        sympy.Symbol("s"),
    )
    solution = Beam(span, E=modulus, I=2).fixed(0).point(span, load).solve()
    assert solution.deflection(span) == -load * span**3 / (6 * modulus)
    assert sympy.expand(solution.moment(place) + load * (span - place)) == 0


def test_the_callers_own_x_comes_back():
    own = sympy.Symbol("x")
    assert Beam(1).fixed(0).distributed(6 * own).solve().shear().expand() == 3 - 3 * own**2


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
    problem = beamsym.load(Path(__file__).parent / "cases/timber-beam.toml")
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
