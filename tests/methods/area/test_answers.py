"""Moment-area and the conjugate beam agree with the solver, or decline with the reason."""

from itertools import cycle
from pathlib import Path

import pytest
import sympy

import beamsym
from beamsym import Beam
from beamsym.errors import MethodNotApplicableError
from tests.support.methods import AREA_METHODS
from tests.support.paths import AWKWARD, HARD, problem_files
from tests.support.random_beams import PLAIN, random_problem

each_method = pytest.mark.parametrize("method", AREA_METHODS)

DECLINED = {
    "guided-end": "the support at B",
    "heated": "temperature",
    "hinge-and-spring": "the support at B",
    "parabola-between-decimals": "curved load in CD",
    "parabolic-cantilever": "curved load in AB",
    "rotational-spring": "the support at A",
    "settlement": "the support at B",
    "sine-load": "curved load in AB",
    "sliding-hinge": "sliding hinge",
    "taper": "taper in AB",
}
SLOW = ("load-anywhere-open", "three-lengths", "gerber", "long-decimals", "close-loads")
FILES = problem_files(AWKWARD, HARD)
WORKED = [path for path in FILES if path.stem not in (*DECLINED, *SLOW, "mechanism")]
FEATURES = (*PLAIN, "hinge", "step")


def assert_agrees(problem, method):
    """The working checks each of its own lines as it is made; this compares its answers."""
    for found, expected in zip(problem.solve(method), problem.solve(), strict=True):
        assert found.exact == expected.exact or sympy.simplify(found.exact - expected.exact) == 0


def in_turn(items):
    """The two methods share their diagram, so they can share the longer lists of beams."""
    return list(zip(items, cycle(AREA_METHODS)))


@pytest.mark.parametrize(("path", "method"), in_turn(WORKED), ids=lambda value: Path(value).stem)
def test_the_awkward_samples_are_worked(path, method):
    assert_agrees(beamsym.load(path), method)


@each_method
@pytest.mark.parametrize("path", [f for f in FILES if f.stem in DECLINED], ids=lambda f: f.stem)
def test_the_others_are_declined_with_the_reason(path, method):
    with pytest.raises(MethodNotApplicableError, match=DECLINED[path.stem]) as declined:
        beamsym.load(path).work(method)
    assert "double-integration" in declined.value.alternatives


@pytest.mark.parametrize(("seed", "method"), in_turn(range(8)))
def test_random_beams_at_points(seed, method):
    assert_agrees(random_problem(seed, FEATURES), method)


@pytest.mark.parametrize(("seed", "method"), in_turn(range(100, 102)))
def test_random_beams_along_their_length(seed, method):
    assert_agrees(random_problem(seed, FEATURES, ["deflection(x)", "max_slope"]), method)


CANTILEVER = Beam("L").fixed(0).distributed("w")
BY_HAND = [
    (CANTILEVER, "deflection(L/2)", "-17*w*L**4/(384*EI)"),
    (CANTILEVER, "deflection(c)", "-w*c**2*(6*L**2 - 4*L*c + c**2)/(24*EI)"),
    (CANTILEVER.roller("L"), "slope(L)", "w*L**3/(48*EI)"),
    (CANTILEVER.roller("L"), "deviation(0, L)", "w*L**4/(48*EI)"),
    # Two cantilevers that share the load at their hinge.
    (
        Beam("2L").fixed(0).fixed("2L").hinge("L").point("L", "P"),
        "deflection(L)",
        "-P*L**3/(6*EI)",
    ),
    # Each of two equal spans is a propped cantilever.
    (
        Beam("2L").pin(0).roller("L").roller("2L").distributed("w"),
        "deflection(3L/2)",
        "-w*L**4/(192*EI)",
    ),
    # A span in pure bending turns its ends by PaL/2EI.
    (
        Beam("L + 2a").pin("a").roller("a + L").point(0, "P").point("L + 2a", "P"),
        "deflection(0)",
        "-P*a**2*(3*L + 2*a)/(6*EI)",
    ),
]


@each_method
@pytest.mark.parametrize(("beam", "quantity", "formula"), BY_HAND)
def test_symbolic_beams(beam, quantity, formula, method):
    (found,) = (result.exact for result in beam.work(method, quantity).results)
    names = {name.name: name for name in found.free_symbols}
    expected = sympy.sympify(formula, {**names, "EI": names["E"] * names["I"]})
    assert sympy.expand(found - expected) == 0


@each_method
def test_declining_exits_with_3(run, method):
    result = run("solve", HARD / "taper.toml", "--method", method)
    assert result.exit_code == 3
    assert "virtual-work" in result.output
