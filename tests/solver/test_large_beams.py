"""Tapers, maxima that depend on the symbols, and the limits on the size of the algebra."""

import random
from functools import reduce
from itertools import accumulate

import mpmath
import pytest
from sympy import CRootOf, Poly, Rational, Rel, S, cancel, sqrt, symbols

from beamsym import Beam, InputError, NoClosedFormError, Problem
from beamsym.algebra.constant import Constant
from beamsym.algebra.linear import solve_linear
from beamsym.algebra.rational import factored
from tests.support.internals import finding_of

a, b, L, P, w, E, I = symbols("a b L P w E I", positive=True)


def continuous(lengths):
    places = [0, *accumulate(lengths)]
    return reduce(Beam.pin, places, Beam(places[-1]).distributed(w))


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


def test_six_different_spans():
    lengths = symbols("L1:7", positive=True)
    reaction = continuous(lengths).solve().reaction(0)
    assert reaction.subs(dict.fromkeys(lengths, L)) == 41 * w * L / 104


def test_too_many_different_spans_are_refused():
    with pytest.raises(NoClosedFormError, match="give numbers in `given` for some of L_1"):
        continuous(symbols("L1:21", positive=True)).solve()


def test_a_working_that_is_too_long_is_refused():
    with pytest.raises(NoClosedFormError, match="too long; give numbers"):
        continuous(symbols("L1:8", positive=True)).work(find="reaction(0)")


def test_a_boxed_curve_keeps_its_accuracy_far_from_the_origin():
    beam = Beam(103).fixed(103).point(100, "1/3")
    line = repr(Problem(beam, "deflection(x, 100, 103)").solve())
    # EIv = -(x - 100)³/18 + 1.5(x - 100) - 3, whose constant term is 55402.556.
    assert "55402.556" in line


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


def test_a_beam_with_too_many_segments_is_solved_but_not_worked():
    beam = reduce(lambda own, at: own.point(at, 1), range(1, 100), Beam(100).fixed(0))
    assert beam.solve().reaction(0) == 99
    with pytest.raises(InputError, match="at most 80 segments"):
        beam.work(find="reaction(0)")
