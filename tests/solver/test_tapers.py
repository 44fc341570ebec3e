"""Tapered beams, against quadrature and closed forms."""

import math

import mpmath
import pytest
from sympy import CRootOf, Rational

from beamsym import Beam, Problem
from beamsym.algebra.constant import Constant


@pytest.mark.parametrize(
    ("section", "inertia"),
    [
        (
            {"shape": "i", "b": "0.2", "h": "0.6 - x/20", "tf": "0.012", "tw": "0.008"},
            lambda x: (0.2 * (0.6 - x / 20) ** 3 - 0.192 * (0.576 - x / 20) ** 3) / 12,
        ),
        ({"I": "x^3 - 12x^2 + 20x + 200"}, lambda x: x**3 - 12 * x**2 + 20 * x + 200),
    ],
)
@pytest.mark.parametrize("method", [None, "double-integration", "virtual-work"])
def test_a_taper_whose_stiffness_is_an_irreducible_cubic(section, inertia, method):
    beam = Beam(6, E=1, section=section).fixed(0).point(6, 1)
    (tip,) = Problem(beam, "deflection(6)").solve(method)
    expected = -mpmath.quad(lambda x: (6 - x) ** 2 / inertia(x), [0, 6])
    assert not tip.exact.has(Constant)
    roots = {root: root.eval_approx(40) for root in tip.exact.atoms(CRootOf)}
    assert float(tip.exact.xreplace(roots)) == pytest.approx(float(expected), rel=1e-10)


def test_a_continuous_beam_with_a_taper():
    beam = Beam(10, EI="100 + 10x").pin(0).pin(4).pin(10).distributed(5)

    def unit(x):
        return min(0.6 * x, 0.4 * (10 - x))

    def movement(moment):
        return mpmath.quad(lambda x: moment(x) * unit(x) / (100 + 10 * x), [0, 4, 10])

    expected = movement(lambda x: 2.5 * x * (10 - x)) / movement(unit)
    assert float(beam.solve().reaction(4)) == pytest.approx(float(expected), rel=1e-10)


def test_equal_ends_are_found_in_a_problem_with_units():
    depth = "100 mm + (h - 100 mm) x/(2 m)"
    beam = Beam("2000 mm", E="200 GPa", section={"shape": "rectangle", "b": "50 mm", "h": depth})
    answer = beam.fixed(0).point("2 m", "1 kN").solve()["max_deflection"]
    # PL³/3EI, in metres.
    assert answer.subs(*answer.free_symbols, Rational(1, 10)) == Rational("-0.0032")


def test_the_largest_slope_of_a_taper_is_at_its_tip():
    solution = Beam("L", I="I_1 + (I_2 - I_1) x/L").fixed(0).point("L", "P").solve()
    slope = solution["max_slope"]
    values = {name: 2 if name.name == "I_2" else 1 for name in slope.free_symbols}
    assert float(slope.subs(values)) == pytest.approx(1 - 2 * math.log(2))
