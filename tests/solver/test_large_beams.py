"""The limits on the size of the algebra, and accuracy on a long beam."""

from functools import reduce
from itertools import accumulate

import pytest
from sympy import symbols

from beamsym import Beam, InputError, NoClosedFormError, Problem
from tests.support.beams import L, w


def continuous(lengths):
    places = [0, *accumulate(lengths)]
    return reduce(Beam.pin, places, Beam(places[-1]).distributed(w))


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


def test_a_beam_with_too_many_segments_is_solved_but_not_worked():
    beam = reduce(lambda loaded, at: loaded.point(at, 1), range(1, 100), Beam(100).fixed(0))
    assert beam.solve().reaction(0) == 99
    with pytest.raises(InputError, match="at most 80 segments"):
        beam.work(find="reaction(0)")
