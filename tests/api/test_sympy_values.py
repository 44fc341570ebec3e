"""A caller's own SymPy symbols and units."""

import pytest
import sympy
from sympy import Rational, Symbol, symbols
from sympy.physics import units as u

import beamsym
from beamsym import Beam, InputError
from tests.support.answers import answers_to
from tests.support.beams import I, L, P


def test_a_caller_s_symbol_is_found_by_its_name():
    span, load = sympy.symbols("span load")
    beam = Beam("2 span").pin(0).roller(2 * span).force("span", load).assume("span < 9")
    assert answers_to(beam, "moment(span/2)") == [load * span / 4]
    assert answers_to(beam.given(span=4), "moment(span)") == [2 * load]
    assert answers_to(beam, "load", solve_for={load: "moment(span) = span"}) == [2]


def test_a_caller_s_own_x():
    x = Symbol("x")
    moment = Beam(1).fixed(1).distributed(6 * x).solve().moment()
    assert moment == -(x**3)


def test_sympy_s_units():
    load = 5 * u.kilo * u.newton
    beam = Beam(2000 * u.mm, EI=8e6 * u.kg * u.m**3 / u.s**2).fixed(0).force(2 * u.m, load)
    assert beam.solve().deflection(2 * u.m) == Rational(-1, 600)


@pytest.mark.parametrize(
    ("beam", "reason"),
    [
        (Beam("2 m").force("1 m", 5 * u.kg), "unit kilogram"),
        (Beam(L, E=sympy.E), "2.718"),
        (Beam(L, EI=2 * sympy.E * I), "2.718"),
        (Beam(L, I=sympy.I), "root of -1"),
        (Beam(L).force(Symbol("L") / 2, P), "two different SymPy symbols"),
        (Beam(L).udl(Symbol("w0") + Symbol("w_0")), "w0 and w_0"),
        (Beam(L).force(L, Symbol("P", negative=True)), "declare it positive"),
    ],
)
def test_what_sympy_means_otherwise_is_refused(beam, reason):
    with pytest.raises(InputError, match=reason):
        beam.fixed(0).solve()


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
    x = sympy.Symbol("x")
    assert Beam(1).fixed(0).distributed(6 * x).solve().shear().expand() == 3 - 3 * x**2


def test_a_curve_comes_back_in_the_callers_own_x():
    L, w, x = sympy.symbols("L w x")
    curve = beamsym.Beam(L, EI=1).fixed(0).distributed(w).solve().moment(x)
    assert sympy.expand(curve + w * (L - x) ** 2 / 2) == 0


@pytest.mark.parametrize(
    "load",
    [
        sympy.Max(*symbols("p q")),
        sympy.SingularityFunction(beamsym.x, 2, -1),
        sympy.Function("q")(beamsym.x),
    ],
)
def test_a_load_that_is_not_one_formula_is_refused(load):
    with pytest.raises(beamsym.InputError, match="a value must be"):
        beamsym.Beam(4).fixed(0).distributed(load).solve()
