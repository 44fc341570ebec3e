"""Virtual work, least work and real work: their answers, and what they decline."""

from dataclasses import replace

import pytest
from sympy import Rational, log

import beamsym
from beamsym import Beam, MethodNotApplicableError, Problem, VerificationError
from beamsym.methods.energy import work_terms
from beamsym.methods.energy.work_terms import Portion
from tests.support.answers import answers
from tests.support.beams import EI, SIMPLE, L, P, T, a, alpha, b, delta, h, k, w
from tests.support.paths import HARD
from tests.support.random_beams import EVERYTHING, random_problem

BOTH = ("virtual-work", "least-work")
CANTILEVER = Beam("L").fixed("L")
PROPPED = Beam("L").roller(0).fixed("L")


def answer(beam, method, quantity):
    (result,) = beam.work(method, quantity).results
    return result.exact


def is_same(found, expected):
    return (found - expected).simplify() == 0


# The results of Parcher's thesis (Oklahoma A. and M. College, 1948), with signs added.
THESIS = {
    "central load": (SIMPLE.point("L/2", "P"), "deflection(L/2)", -P * L**3 / (48 * EI)),
    "two loads": (
        SIMPLE.point("a", "P").point("L - a", "P").assume("a < L/2"),
        "deflection(L/2)",
        -P * a * (3 * L**2 - 4 * a**2) / (24 * EI),
    ),
    "uniform": (SIMPLE.distributed("w"), "deflection(L/2)", -5 * w * L**4 / (384 * EI)),
    "tip load": (CANTILEVER.point(0, "P"), "deflection(0)", -P * L**3 / (3 * EI)),
    "inner load": (
        CANTILEVER.point("a", "P"),
        "deflection(0)",
        -P * (L - a) ** 2 * (2 * L + a) / (6 * EI),
    ),
    "propped": (PROPPED.point("L - b", "P"), "reaction(0)", P * b**2 * (3 * L - b) / (2 * L**3)),
    "fixed": (
        Beam("a + b").fixed(0).fixed("a + b").point("a", "P"),
        "moment(0)",
        -P * a * b**2 / (a + b) ** 2,
    ),
}
# By hand, each from the cantilever's flexibility L³/3EI or from a rigid movement.
OTHER_TERMS = {
    "spring prop": (
        CANTILEVER.spring(0, "k").point(0, "P"),
        "deflection(0)",
        -P / (k + 3 * EI / L**3),
    ),
    "settled prop": (
        CANTILEVER.roller(0, settlement="delta"),
        "reaction(0)",
        -3 * EI * delta / L**3,
    ),
    "turned wall": (Beam("L").fixed(0, rotation="alpha"), "deflection(L)", alpha * L),
    "rotational spring": (
        Beam("L").pin(0, k_rot="k").point("L", "P"),
        "deflection(L)",
        -P * L**3 / (3 * EI) - P * L**2 / k,
    ),
    "heat": (
        SIMPLE.temperature("T", alpha="alpha", depth="h"),
        "deflection(L/2)",
        -alpha * T * L**2 / (8 * h),
    ),
    "hinge": (
        Beam("2L").fixed(0).hinge("L").roller("2L").point("L", "P"),
        "slope(L, right)",
        P * L**2 / (3 * EI),
    ),
    "taper": (
        Beam("L", EI="EI(1 + x/L)").fixed("L").point(0, "P"),
        "deflection(0)",
        -P * L**3 * (log(2) - Rational(1, 2)) / EI,
    ),
}


@pytest.mark.parametrize("method", BOTH)
@pytest.mark.parametrize("name", [*THESIS, *OTHER_TERMS])
def test_known_results(name, method):
    beam, quantity, expected = (THESIS | OTHER_TERMS)[name]
    assert is_same(answer(beam, method, quantity), expected)


@pytest.mark.parametrize(
    ("beam", "quantity", "expected"),
    [
        THESIS["central load"],
        OTHER_TERMS["spring prop"],
        (CANTILEVER.point(0, "P", direction="up"), "max_deflection", P * L**3 / (3 * EI)),
        (SIMPLE.moment(0, "Pa", direction="cw"), "slope(0)", -P * a * L / (3 * EI)),
    ],
)
def test_real_work_gives_the_movement_under_the_load(beam, quantity, expected):
    assert is_same(answer(beam, "real-work", quantity), expected)


@pytest.mark.parametrize(
    ("beam", "quantity", "reason"),
    [
        (SIMPLE.distributed("w"), "deflection(L/2)", "a distributed load"),
        (THESIS["two loads"][0], "deflection(a)", "has two loads"),
        (CANTILEVER.point("a", "P"), "deflection(0)", r"only the deflection .* deflection\(B\)"),
        (CANTILEVER.point(0, "P"), "slope(0)", "only the deflection"),
        (SIMPLE.point("L/3", "P"), "max_deflection", "only the deflection"),
        (PROPPED.point("L/2", "P"), "reaction(0)", "only the deflection"),
        (SIMPLE.point(0, "P"), "deflection(0)", "does no work"),
        (OTHER_TERMS["settled prop"][0].point("a", "P"), "deflection(a)", "moved"),
        (OTHER_TERMS["heat"][0].point("a", "P"), "deflection(a)", "heat"),
    ],
)
def test_real_work_says_why_not(beam, quantity, reason):
    with pytest.raises(MethodNotApplicableError, match=reason):
        beam.work("real-work", quantity)


@pytest.mark.parametrize("seed", range(8))
def test_random_beams_agree_with_the_solver(seed):
    problem = random_problem(seed, EVERYTHING)
    assert answers(problem, BOTH[seed % 2]) == answers(problem)


@pytest.mark.parametrize("name", ["sine-load", "curves-with-units", "heated", "sliding-hinge"])
def test_curves_and_maxima_agree_with_the_solver(name):
    problem = beamsym.load(HARD / f"{name}.toml")
    for found, expected in zip(problem.solve("virtual-work"), problem.solve(), strict=True):
        assert str(found) == str(expected)


def test_a_wrong_limit_is_caught(monkeypatch):
    limits = Portion.limits.fget
    halved = property(lambda portion: replace(limits(portion), upper=limits(portion).upper / 2))
    monkeypatch.setattr(Portion, "limits", halved)
    with pytest.raises(VerificationError):
        CANTILEVER.point(0, "P").work("least-work", "deflection(0)")


def test_a_false_stage_is_caught_though_the_answer_is_right(monkeypatch):
    integrate = work_terms.integrate

    def slipped(*arguments):
        share = integrate(*arguments)
        return replace(share, stages=tuple(2 * stage for stage in share.stages))

    monkeypatch.setattr(work_terms, "integrate", slipped)
    with pytest.raises(VerificationError, match="is false"):
        Problem(SIMPLE.distributed("w"), "slope(0)").work("virtual-work")
