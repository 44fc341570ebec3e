"""Loads and stiffnesses with a kink or a jump, against sums over thin strips."""

import random

import numpy as np
import pytest
import sympy
from sympy import Max, Piecewise, Rational, SingularityFunction, pi

from beamsym import Beam, InputError, Problem, compare, formulas, x
from tests.support.beams import E, I, L, P, a, w

STRIPS = 120_000
Z = (np.arange(STRIPS) + 0.5) * 6 / STRIPS


def prop_force(load, rigidity=1.0):
    """Of a propped cantilever 6 long: the force that takes back the tip's deflection."""
    forces = load * np.ones(STRIPS) * 6 / STRIPS
    hogging = np.cumsum((forces * Z)[::-1])[::-1] - Z * np.cumsum(forces[::-1])[::-1]
    return np.sum(hogging * (6 - Z) / rigidity) / np.sum((6 - Z) ** 2 / rigidity)


def solved(load, **stiffness):
    return float(Beam(6, **stiffness).fixed(0).roller(6).distributed(load).solve().reaction(6))


@pytest.mark.parametrize(
    ("load", "strips"),
    [
        ("3 - sqrt((x-3)^2)", 3 - abs(Z - 3)),
        ("sqrt(x^2 - 6x + 9)", abs(Z - 3)),
        ("((x-2)^2)^(1/3)", abs(Z - 2) ** (2 / 3)),
        ("abs(|x - 3| - 1)", abs(abs(Z - 3) - 1)),
        ("abs(x^2 - 2)", abs(Z**2 - 2)),
        ("abs(x^3 - 10)", abs(Z**3 - 10)),
        ("abs(x - sin(x))", Z - np.sin(Z)),
        ("sqrt(1 - cos(x)^2)", abs(np.sin(Z))),
        ("sqrt(1 + cos(pi x/3))", np.sqrt(1 + np.cos(np.pi * Z / 3))),
        ("max(sin(x), cos(x))", np.maximum(np.sin(Z), np.cos(Z))),
        ("max(0, sin(pi x/2) - 1/2)", np.maximum(0, np.sin(np.pi * Z / 2) - 0.5)),
        ("abs(exp(x/3) - 2)", abs(np.exp(Z / 3) - 2)),
        ("sqrt(max(0, 4 - (x-3)^2))", np.sqrt(np.maximum(0, 4 - (Z - 3) ** 2))),
        ("sign(x - 2) + step(x - 6) + step(x)", np.sign(Z - 2) + 1),
        ("5<x - 2>^0 - <x - 4>^2", 5 * (Z > 2) - (Z > 4) * (Z - 4) ** 2),
        ("ceil(x/2)", np.ceil(Z / 2)),
        ("atan(tan(x))", np.arctan(np.tan(Z))),
        (sympy.Min(x, 2, 6 - x), np.minimum(2, 3 - abs(Z - 3))),
        (sympy.Mod(x, 2), Z % 2),
        (sympy.asin(sympy.sin(x)), np.arcsin(np.sin(Z))),
        (Piecewise((x, (x > 1) & (x < 2)), (0, True)), Z * ((Z > 1) & (Z < 2))),
        (SingularityFunction(x, 2, 1), np.maximum(0, Z - 2)),
    ],
)
def test_a_load(load, strips):
    assert solved(load) == pytest.approx(prop_force(strips), rel=2e-4)


@pytest.mark.parametrize(
    ("stiffness", "strips"),
    [
        ({"EI": "1 + abs(x - 3)"}, 1 + abs(Z - 3)),
        ({"E": "1 + step(x - 2)", "I": "max(1, 4 - x)"}, (1 + (Z > 2)) * np.maximum(1, 4 - Z)),
        (
            {"section": {"shape": "rectangle", "b": 1, "h": "min(2, 1 + x/2)"}},
            np.minimum(2, 1 + Z / 2) ** 3,
        ),
    ],
)
def test_a_stiffness(stiffness, strips):
    assert solved("abs(x - 2)", **stiffness) == pytest.approx(prop_force(abs(Z - 2), strips), 2e-4)


def test_a_segment_takes_the_rest_of_its_stiffness_from_a_kinked_beam():
    beam = Beam(6, E=1, I="1 + abs(x - 3)").segment(4, 2, E=5).fixed(0).roller(6).distributed(1)
    strips = (1 + abs(Z - 3)) * np.where(abs(Z - 3) < 1, 5, 1)
    assert float(beam.solve().reaction(6)) == pytest.approx(prop_force(1, strips), 2e-4)


@pytest.mark.parametrize("seed", range(12))
def test_given_values_that_often_coincide(seed):
    chance = random.Random(seed)
    first, second, start = (chance.choice([2, 3, 6, 8]) for _ in range(3))
    start = min(start, 3)
    beam = Beam("L").fixed(0).roller("L").distributed("abs(x - a) + 2 step(x - b)", "c", "L")
    problem = Problem(beam.given(a=first, b=second, c=start, L=6), "reaction(L)")
    expected = prop_force((abs(Z - first) + 2 * (second < Z)) * (start < Z))
    assert float(problem.solve()[0].exact) == pytest.approx(expected, 2e-4)
    assert float(problem.solve("macaulay")[0].exact) == pytest.approx(expected, 2e-4)


def test_places_in_symbols():
    span = Beam("L").pin(0).roller("L")
    assert span.distributed("w abs(sin(2 pi x/L))").solve().reaction(0) == w * L / pi
    stepped = span.distributed(Piecewise((w, x < a), (0, True)))
    assert (stepped.solve().reaction("L") - w * a**2 / (2 * L)).expand() == 0
    assert Problem(stepped, "reaction(L)").solve().to_dict()["conditions"] == ["a < L"]
    # The inner half, twice as stiff, takes 7/8 of PL³/3EI down to 7/16.
    haunched = Beam("L", I=Piecewise((2 * I, x < L / 2), (I, True))).fixed(0).point("L", "P")
    assert haunched.solve().deflection("L") == -3 * P * L**3 / (16 * E * I)


def test_a_formula_says_which_side_of_the_end_its_kink_is():
    beam = Beam("L").fixed(0).distributed("w abs(x - a)/L").given(a=5, L=4)
    sheet = formulas(Problem(beam, "reaction(0)"))
    assert "a > L" in repr(sheet)
    assert "aw − wL/2" in repr(sheet)


def test_a_place_that_only_the_given_values_show():
    # With these values the cubic is (x - 2)(x² + 2x + 5).
    beam = Beam("L").fixed(0).roller("L").distributed("abs(x^3 + a x - b)").given(a=1, b=10, L=6)
    problem = Problem(beam, "reaction(L)")
    expected = prop_force(abs(Z**3 + Z - 10))
    assert float(problem.solve("macaulay")[0].exact) == pytest.approx(expected, 2e-4)
    (sheet,) = formulas(problem).values()
    assert float(sheet["reaction(C)"]) == pytest.approx(expected, 2e-4)


def test_a_temperature():
    heated = Beam("L").fixed(0).temperature(alpha=1, depth=1, difference="abs(2x/L - 1)")
    assert heated.solve().slope("L") == L / 2
    statement = Problem(heated, "slope(L)")._repr_html_()
    assert statement.count("a temperature difference") == 2


def test_every_method_and_the_stress_with_units():
    section = {"shape": "rectangle", "b": "100 mm", "h": "200 mm + 100 mm step(x - 2 m)"}
    beam = Beam("6 m", E="200 GPa", section=section).pin(0).roller("6 m")
    problem = Problem(beam.distributed("3 - |x - 3| kN/m"), ["max_stress", "reaction(0)"])
    # Just left of the step, M = 4.5·2 - 2³/6 kN·m on bh²/6.
    assert [result.si for result in problem.solve()] == [11_500_000, 4500]
    assert len(compare(problem).workings) > 3


@pytest.mark.parametrize(
    ("load", "message"),
    [
        ("abs(x - 3cos(x))", "cannot find exactly where"),
        ("abs(x - a) + abs(x - b)", "nothing says whether"),
        ("max(0, w - q x)", 'assume = \\["w/q < 6"\\]'),
        ("abs(sin(100x))", "at most 80"),
        ("max(P, Q)", "one formula"),
        ("max(x)", "two values"),
        ("1/abs(x - 3)", "no finite integral"),
        ("1/(x - 3)^2", "not a finite real"),
        ("tan(x)", "not a finite real"),
        ("sqrt(4 - x)", "finite and real"),
        ("atan(1/(x - 3))", "no one formula holds"),
        (Piecewise((1, x < 2)), "no case"),
        (Max(x, 1) * sympy.DiracDelta(x - Rational(1, 2)), "point load"),
    ],
)
def test_refusals(load, message):
    with pytest.raises(InputError, match=message):
        solved(load)
