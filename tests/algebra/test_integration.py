"""Curved loads and tapers, against mpmath's quadrature."""

import sys
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import mpmath
import pytest
from sympy import Rational, atan, lambdify, log, sqrt, tan

from beamsym import Beam, NoClosedFormError, Problem, formulas, x
from beamsym.algebra.quadrature import is_integral
from beamsym.notation.expressions import parse

VALUES = {"L": Rational(3, 2), "a": Rational(7, 10), "b": Rational(13, 10), "n": Rational(5, 3)}


def valued(expr):
    return expr.subs({name: VALUES.get(name.name, 1) for name in expr.free_symbols - {x}})


def function(text):
    return lambdify(x, valued(parse(text)), "mpmath")


@pytest.mark.parametrize(
    "load",
    [
        *("(x/L)^3 exp(x/L) sin(x/L)", "x exp(-a x) cos(b x + 1)", "sin(a x) sin(b x)"),
        *("sin(pi x/L)^3", "sin(x + 1) cos(x)", "sinh(x) exp(-x)", "x cosh(x)^2 sinh(2x + 1)"),
        *("sinh(x) sin(x)", "2^(x/L)", "(1 - x/L)^n", "sqrt(x) ln(x)", "ln(1 + x/L)^2"),
        *("sqrt(1 - (x/L)^2)", "sqrt(x) sqrt(L - x)", "sqrt(1 + x^2)", "sqrt((x + 2)^2 - 1)"),
        *("1/(1 + x^2)^2", "1/(3 - x^2)", "1/(1 + x^4)", "atan(x/L)", "1/(1 + sqrt(x))"),
        *("exp(-(x - 1)^2)", "sin(1 - x^2)", "sin(x)/(1 + x)^2", "cosh(x)/(1 + x)"),
    ],
)
def test_a_load(load):
    tip = Beam("L").fixed(0).distributed(load).solve().deflection("L")
    intensity = function(load)
    expected = -mpmath.quad(lambda at: intensity(at) * at**2 * (4.5 - at) / 6, [0, 1.5])
    assert float(valued(tip)) == pytest.approx(float(expected), rel=1e-9)


@pytest.mark.parametrize("taper", ["1 - a x/L", "(1 + a x/L)^n", "exp(x/L)", "(1 + x^2)^3"])
def test_a_taper(taper):
    tip = Beam("L", I=f"I({taper})").fixed(0).point("L", 1).solve().deflection("L")
    rigidity = function(taper)
    expected = -mpmath.quad(lambda at: (1.5 - at) ** 2 / rigidity(at), [0, 1.5])
    assert float(valued(tip)) == pytest.approx(float(expected), rel=1e-9)


def test_rates_that_only_the_given_values_make_equal():
    beam = Beam(1).fixed(0).distributed("sin(a x) sin(b x)").given(a="pi", b="pi")
    problem = Problem(beam, "reaction(0)")
    assert problem.solve("double-integration")[0].exact == Rational(1, 2)
    assert "R_A = 0.5" in repr(formulas(problem)).replace("1/2", "0.5")


@pytest.mark.parametrize(
    ("load", "words"),
    [("sin(ln(1 + x))", "gave up"), ("x^x", "gave up"), ("exp(cos(x))", "has no closed form")],
)
def test_giving_up_is_the_same_in_a_thread_and_under_a_profiler(load, words):
    def refusal(profiler):
        previous = sys.getprofile()
        sys.setprofile(profiler)
        try:
            with pytest.raises(NoClosedFormError, match=words) as caught:
                Beam(1).fixed(0).distributed(load).solve()
        finally:
            sys.setprofile(previous)
        return str(caught.value)

    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(refusal, lambda *_: None).result() == refusal(None)
    assert ("closed form" in refusal(None)) == (words != "gave up")


@pytest.mark.parametrize(
    ("primitive", "integrand", "end", "is_right"),
    [
        (atan(tan(x)), x**0, 1, True),
        (atan(tan(x)), x**0, 2, False),
        (-1 / (x - 1), 1 / (x - 1) ** 2, 2, False),
        (x**2 / 2 - x, sqrt(x**2 - 2 * x + 1), 2, False),
        (log(x), 1 / x, 2, True),
    ],
)
def test_the_quadrature_sees_jumps_and_wrong_branches(primitive, integrand, end, is_right):
    assert is_integral(primitive, integrand, Decimal(0), Decimal(end), {}) == is_right
