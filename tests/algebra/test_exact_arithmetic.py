"""Factoring, and solving linear equations, where a zero may be hidden."""

import random

import pytest
from sympy import Rational, cancel, sqrt, symbols

from beamsym.algebra.linear import solve_linear
from beamsym.algebra.rational import factored
from tests.support.beams import a, b


@pytest.mark.parametrize("seed", range(10))
def test_factoring_keeps_the_value(seed):
    chance = random.Random(seed)

    def part():
        return sum(chance.randint(1, 4) * chance.choice([1, a, b, a * b, sqrt(3)]) for _ in "abc")

    value = part() / part() - part() ** 2 / (part() * part())
    assert abs((factored(value) - value).evalf(30, subs={a: 3, b: Rational(2, 7)})) < 1e-25


def test_a_pivot_that_only_looks_non_zero_is_passed_over():
    hidden_zero = (sqrt(2) + 1) * (sqrt(2) - 1) - 1
    u, v = symbols("u v")
    found = solve_linear([hidden_zero * u + v - 2, u + v - 5], [u, v], {})
    assert list(map(cancel, found)) == [3, 2]
