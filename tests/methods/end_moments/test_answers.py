"""Three moments, slope deflection, moment distribution and the column analogy."""

from collections import Counter

import pytest

import beamsym
from beamsym import Beam, MethodNotApplicableError, Problem
from tests.support.answers import answers, assert_equal
from tests.support.beams import PROPPED_UNIFORM, equal_spans
from tests.support.internals import task_of
from tests.support.methods import COLUMN, CROSS, END_MOMENT_METHODS, SLOPE, THREE
from tests.support.paths import CASES
from tests.support.random_beams import PLAIN, random_problem

# Parcher's thesis (Oklahoma A. and M., 1948): each beam, by the methods that it uses there.
IN_SYMBOLS = {
    "simple-centre-load": ([THREE], ["-P*L**3/(48*E*I)"]),
    "cantilever-end-load": ([SLOPE], ["-P*L**3/(3*E*I)"]),
    "cantilever-load-anywhere": ([SLOPE], ["-P*(L - a)**2*(2*L + a)/(6*E*I)"]),
    "propped-load-anywhere": (
        END_MOMENT_METHODS,
        ["P*b**2*(3*L - b)/(2*L**3)", "-P*(L - b)*b*(2*L - b)/(2*L**2)"],
    ),
    "propped-uniform": (END_MOMENT_METHODS, ["3*w*L/8", "-w*L**2/8"]),
    "fixed-uniform": ([THREE, COLUMN], ["w*L/2", "-w*L**2/12", "-w*L**4/(384*E*I)"]),
    "fixed-triangular": ([THREE, COLUMN], ["-W*L/15", "-W*L/10", "3*W/10", "7*W/10"]),
    "fixed-load-anywhere": (
        [THREE, COLUMN],
        [
            "-P*a*b**2/(a + b)**2",
            "-P*a**2*b/(a + b)**2",
            "P*b**2*(3*a + b)/(a + b)**3",
            "P*a**2*(a + 3*b)/(a + b)**3",
        ],
    ),
}
BY_SLIDE_RULE = {
    "continuous-two-spans": [-9060],
    "continuous-fixed-end": [-6870, -9065],
    "continuous-three-spans": [-14850, -28700],
}


@pytest.mark.parametrize(
    ("name", "method"), [(name, m) for name, (used, _) in IN_SYMBOLS.items() for m in used]
)
def test_the_formulas_of_the_thesis(name, method):
    assert_equal(answers(beamsym.load(CASES / f"{name}.toml"), method), IN_SYMBOLS[name][1])


@pytest.mark.parametrize("method", [THREE, SLOPE, CROSS])
@pytest.mark.parametrize("name", BY_SLIDE_RULE)
def test_the_continuous_beams_of_the_thesis(name, method):
    found = answers(beamsym.load(CASES / f"{name}.toml"), method)
    assert list(map(float, found)) == pytest.approx(BY_SLIDE_RULE[name], rel=1e-3)


@pytest.mark.parametrize("method", END_MOMENT_METHODS)
def test_a_prop_that_settles(method):
    # The prop lets go of the force that would bend a cantilever by delta.
    beam = Beam("L").fixed(0).roller("L", settlement="delta").distributed("w")
    found = answers(Problem(beam, ["reaction(L)", "moment(0)"]), method)
    assert_equal(found, ["3*w*L/8 - 3*E*I*delta/L**3", "-w*L**2/8 - 3*E*I*delta/L**2"])


@pytest.mark.parametrize("method", END_MOMENT_METHODS)
def test_an_overhang_beyond_a_prop(method):
    # Half of Pa carries over to the wall, and the prop turns by PaL/4EI.
    beam = Beam("L + a").fixed(0).roller("L").point("L + a", "P")
    found = answers(Problem(beam, ["moment(0)", "deflection(L + a)"]), method)
    assert_equal(found, ["P*a/2", "-P*a**2*L/(4*E*I) - P*a**3/(3*E*I)"])


@pytest.mark.parametrize("method", END_MOMENT_METHODS)
def test_the_curve_of_a_propped_cantilever(method):
    found = answers(
        Problem(PROPPED_UNIFORM, ["deflection(a)", "slope(L)", "max_deflection_at"]), method
    )
    assert_equal(found[:2], ["-w*a**2*(3*L**2 - 5*L*a + 2*a**2)/(48*E*I)", "w*L**3/(48*E*I)"])
    assert float(found[2] / found[2].free_symbols.pop()) == pytest.approx((15 - 33**0.5) / 16)


@pytest.mark.parametrize("method", [THREE, SLOPE, CROSS])
def test_spans_of_different_rigidity(method, problem_file):
    # Locked, B has wL²/8; the far span is twice as stiff, so two thirds of that stays.
    file = problem_file(
        """points = { A = 0, B = "L", C = "2L" }
        segments = [{ from = "B", to = "C", EI = "2EI" }]
        supports = [{ type = "pin", at = "A" }, { type = "pin", at = "B" },
                    { type = "pin", at = "C" }]
        loads = [{ type = "distributed", to = "B", value = "w" }]
        find = ["moment(B)"]"""
    )
    problem = beamsym.load(file)
    assert_equal(answers(problem, method), ["-w*L**2/12"])


def test_a_stepped_column(problem_file):
    # By symmetry M/EI has no net area: (1/16 + 3/32)PL²/2 over a column of area 3L/4.
    file = problem_file(
        """length = "L"
        segments = [{ from = "L/4", to = "3L/4", EI = "2EI" }]
        supports = [{ type = "fixed", at = 0 }, { type = "fixed", at = "L" }]
        loads = [{ type = "point", at = "L/2", value = "P" }]
        find = ["moment(0)"]"""
    )
    problem = beamsym.load(file)
    assert_equal(answers(problem, COLUMN), ["-5*P*L/48"])


@pytest.mark.parametrize("method", [THREE, SLOPE, CROSS])
def test_ten_equal_spans(method):
    # M(k-1) + 4M(k) + M(k+1) = -wL²/2, solved by hand from the middle outward.
    found = answers(equal_spans(10, ["moment(L)", "moment(5L)", "reaction(0)"]), method)
    assert_equal(found, ["-153*w*L**2/1448", "-121*w*L**2/1448", "571*w*L/1448"])


def test_random_beams_agree_with_the_solver():
    worked = Counter()
    for seed in range(10):
        problem = random_problem(seed, (*PLAIN, "moved", "step"))
        for method in END_MOMENT_METHODS:
            if task_of(problem).refusal(method) is None:
                assert answers(problem, method) == answers(problem), (seed, method)
                worked[method] += 1
    assert min(worked[method] for method in END_MOMENT_METHODS) >= 2


@pytest.mark.parametrize("method", END_MOMENT_METHODS)
def test_curves_run_out_along_both_overhangs(method, problem_file):
    file = problem_file(
        """length = 12
        EI = 600
        segments = [{ from = 0, to = 1, EI = 300 }]
        supports = [{ type = "roller", at = 3, settlement = 0.01 }, { type = "fixed", at = 9 }]
        loads = [{ type = "moment", at = 0, value = 4 }, { type = "point", at = 11, value = 5 },
                 { type = "distributed", from = 5, to = 9, start = 0, end = 6 }]
        find = ["max_deflection", "max_slope", "deflection(12)"]"""
    )
    problem = beamsym.load(file)
    assert answers(problem, method) == answers(problem)


@pytest.mark.parametrize(
    ("beam", "find", "method", "reason"),
    [
        (Beam("L").fixed(0).point("L", "P"), "deflection(L)", THREE, "only one support"),
        (Beam("L").pin(0).roller("L").distributed("w"), "max_deflection", SLOPE, "determinate"),
        (Beam("L").pin(0).roller("L").distributed("w"), "slope(0)", CROSS, "determinate"),
        (Beam("L").fixed(0).fixed("L").distributed("w"), "moment(0)", SLOPE, "no joint can turn"),
        (Beam("L").fixed(0).fixed("L").distributed("w"), "moment(0)", CROSS, "no joint can turn"),
        (PROPPED_UNIFORM.roller("L/2"), "moment(0)", COLUMN, "single span"),
        (PROPPED_UNIFORM.roller("L/2").hinge("L/4"), "moment(0)", THREE, "hinge"),
        (PROPPED_UNIFORM.distributed("w x^2/L^2"), "moment(0)", COLUMN, "vary linearly"),
        (
            Beam("3a + b").pin(0).roller("a").roller("a + b").roller("3a + b").distributed("w"),
            "moment(a)",
            CROSS,
            "not in a known ratio",
        ),
    ],
)
def test_a_refusal_gives_its_reason(beam, find, method, reason):
    with pytest.raises(MethodNotApplicableError, match=reason):
        Problem(beam, find).work(method)


def test_the_rotation_at_a_pin_is_found_when_it_is_asked():
    # B has wL²/16, which takes wL³/96 off the simple span's wL³/24.
    beam = Beam("2L").pin(0).roller("L").roller("2L").distributed("w", 0, "L")
    found = answers(Problem(beam, ["slope(0)", "slope(2L)"]), SLOPE)
    assert_equal(found, ["-w*L**3/(32*E*I)", "-w*L**3/(96*E*I)"])
