"""A solution's curves as functions of numbers and arrays."""

import math

import numpy
import pytest

import beamsym
from beamsym import Beam
from tests.support.answers import close
from tests.support.paths import HARD


def test_a_curve_takes_arrays_for_x_and_for_symbols():
    moment = Beam("L").pin(0).roller("L").point("a", "P").solve().function("moment")
    found = moment(numpy.array([-1, 0, 1, 2, 5, 10, 11]), P=10, L=10, a=2)
    numpy.testing.assert_allclose(found, [numpy.nan, 0, 8, 16, 10, 0, numpy.nan], atol=1e-12)
    grid = moment(numpy.array([[2], [5]]), P=10, L=10, a=numpy.array([2, 5]), E=1)
    numpy.testing.assert_allclose(grid, [[16, 10], [10, 25]])
    assert isinstance(moment(1, P=10, L=10, a=2), float)


def test_a_curve_with_units_is_in_newtons_and_metres():
    solution = Beam("2000 mm", EI="400 kN*m^2").fixed(0).point("2 m", "3 kN").solve()
    assert solution.function("deflection")(2) == close(-3 * 2**3 / (3 * 400))
    numpy.testing.assert_allclose(solution.function("shear")([0, 1, 2]), [3000] * 3)


def test_a_curve_keeps_its_digits_far_along_a_beam():
    beam = Beam(100_001, EI=1).fixed(0).fixed(100_000).fixed(100_001)
    deflection = beam.distributed(384, 100_000, 100_001).solve().function("deflection")
    assert deflection(100_000.5) == close(-1)


def test_a_curve_may_be_any_function():
    slope = beamsym.load(HARD / "sine-load.toml").beam.solve().function("slope")
    assert slope(0, q0=math.pi**3, L=1, E=1, I=1) == close(-1)


@pytest.mark.parametrize(
    ("curve", "values", "message"),
    [
        ("moments", {}, "did you mean 'moment'"),
        ("moment", {"L": 2, "a": 1}, r"add P=\.\.\."),
        ("moment", {"L": 2, "a": 1, "P": 1, "Q": 1}, "no open symbol Q; it takes L, P, a"),
        ("moment", {"L": 2, "a": 3, "P": 1}, "only where a < L"),
    ],
)
def test_a_curve_says_what_it_lacks(curve, values, message):
    with pytest.raises(beamsym.InputError, match=message):
        Beam("L").pin(0).roller("L").point("a", "P").solve().function(curve)(1, **values)
