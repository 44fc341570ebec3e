"""Load integration: the point-load formulas, integrated over distributed loads."""

import random

import pytest
from sympy import pi

from beamsym import Beam, MethodNotApplicableError, Problem, VerificationError
from beamsym.methods.superposition.load_integration.point_load import PointLoadFormulas
from tests.support.beams import SIMPLE, E, I, L, W, a, w
from tests.support.pages import read

METHOD = "load-integration"
TRIANGLE = Beam("L").fixed(0).fixed("L").distributed(start=0, end="2W/L")


def answers(beam, *find):
    return [result.exact for result in beam.work(METHOD, find).results]


def test_the_triangular_load_of_parchers_thesis():
    found = answers(TRIANGLE, "moment(0)", "moment(L)", "reaction(0)", "reaction(L)")
    assert found == [-W * L / 15, -W * L / 10, 3 * W / 10, 7 * W / 10]


@pytest.mark.parametrize(
    ("beam", "quantity", "expected"),
    [
        (SIMPLE.distributed("w"), "max_deflection", -5 * w * L**4 / 384),
        (SIMPLE.distributed("w", 0, "L/2"), "slope(0)", -3 * w * L**3 / 128),
        (SIMPLE.distributed("w sin(pi x/L)"), "deflection(L/2)", -w * L**4 / pi**4),
        (Beam("L").fixed(0).distributed("w", 0, "a"), "deflection(L)", w * a**3 * (a - 4 * L) / 24),
    ],
)
def test_tabulated_movements(beam, quantity, expected):
    (found,) = answers(beam, quantity)
    assert (found * E * I - expected).expand() == 0


def test_the_formula_is_stated_and_then_integrated():
    page = read(TRIANGLE.work(METHOD, "moment(0)"))
    assert page.titles == ["The load as point loads", "Bending moment at A"]
    assert "ξ(L − ξ)²/L²" in page.lines[0]
    assert page.lines[0].endswith("dP")
    assert page.lines[1].endswith("= −WL/15")


@pytest.mark.parametrize(
    ("beam", "reason"),
    [
        (SIMPLE.point("a", "P"), "distributed loads only"),
        (SIMPLE.roller("a"), "single span"),
        (Beam("L").fixed(0).fixed("L").hinge("a"), "no hinge"),
        (Beam("L").pin(0).spring("L", "k"), "neither give nor move"),
        (SIMPLE.segment(0, "a", EI="2EI"), "one stiffness"),
        (SIMPLE.temperature("T", alpha="alpha", depth="h"), "temperature"),
    ],
)
def test_it_says_why_not(beam, reason):
    with pytest.raises(MethodNotApplicableError, match=reason):
        beam.distributed("w").work(METHOD, "slope(0)")


ENDS = [
    ("pin", "roller"),
    ("fixed", "roller"),
    ("fixed", "fixed"),
    (None, "fixed"),
    ("guided", "pin"),
]


@pytest.mark.parametrize("seed", range(len(ENDS)))
def test_random_loads_agree_with_the_solver(seed):
    chance, beam = random.Random(seed), Beam(10, EI=700)
    for kind, at in zip(ENDS[seed], (0, 10), strict=True):
        beam = getattr(beam, kind)(at) if kind else beam
    for _ in range(2):
        start, end = sorted(chance.sample(range(11), 2))
        beam = beam.distributed(from_=start, to=end, start=chance.randint(-5, 9), end=seed + 1)
    places = chance.sample(range(1, 10), 3)
    inside = [f"{q}({at})" for q, at in zip(("deflection", "slope", "moment"), places, strict=True)]
    problem = Problem(beam, [*beam.solve().reactions, *inside])
    assert [r.exact for r in problem.solve(METHOD)] == [r.exact for r in problem.solve()]


def test_a_wrong_point_load_formula_is_caught(monkeypatch):
    reaction = PointLoadFormulas.reaction
    monkeypatch.setattr(
        PointLoadFormulas, "reaction", lambda load, _, couple: reaction(load, True, couple)
    )
    with pytest.raises(VerificationError):
        TRIANGLE.work(METHOD, "reaction(0)")
