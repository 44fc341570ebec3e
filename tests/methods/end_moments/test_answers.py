"""Three moments, slope deflection, moment distribution and the column analogy."""

from collections import Counter
from dataclasses import replace

import pytest
from sympy import Rational, Symbol, cancel, sympify

import beamsym
from beamsym import Beam, MethodNotApplicableError, Problem, VerificationError
from beamsym.mechanics import fixed_end
from beamsym.methods.end_moments.moment_distribution import cycles
from beamsym.working.records import Equation, Figure, Table, Together
from beamsym.working.verify import verify
from tests.support.internals import task_of, worked
from tests.support.outputs import pdflatex
from tests.support.pages import case, read
from tests.support.paths import CASES
from tests.support.random_beams import PLAIN, random_problem

THREE, SLOPE, CROSS, COLUMN = METHODS = (
    "three-moment",
    "slope-deflection",
    "moment-distribution",
    "column-analogy",
)
NAMES = {name: Symbol(name, positive=True) for name in (*"EILPWabw", "delta")}
PROPPED = Beam("L").fixed(0).roller("L").distributed("w")


def answers(problem, method):
    return [result.exact for result in problem.solve(method)]


def assert_equal(found, expected):
    found = [value.xreplace({s: NAMES[s.name] for s in value.free_symbols}) for value in found]
    gaps = [cancel(a - sympify(b, NAMES)) for a, b in zip(found, expected, strict=True)]
    assert gaps == [0] * len(gaps)


def problem_of(text, problem_file):
    return beamsym.load(problem_file(text))


def blocks(problem, method, kind):
    steps = worked(problem.work(method)).sheet.steps
    return [block for step in steps for block in step.blocks if isinstance(block, kind)]


def equal_spans(count, find):
    beam = Beam(f"{count}L").distributed("w").pin(0)
    for k in range(1, count + 1):
        beam = beam.roller(f"{k}L")
    return Problem(beam, find)


# Parcher's thesis (Oklahoma A. and M., 1948): each beam, by the methods that it uses there.
IN_SYMBOLS = {
    "simple-centre-load": ([THREE], ["-P*L**3/(48*E*I)"]),
    "cantilever-end-load": ([SLOPE], ["-P*L**3/(3*E*I)"]),
    "cantilever-load-anywhere": ([SLOPE], ["-P*(L - a)**2*(2*L + a)/(6*E*I)"]),
    "propped-load-anywhere": (
        METHODS,
        ["P*b**2*(3*L - b)/(2*L**3)", "-P*(L - b)*b*(2*L - b)/(2*L**2)"],
    ),
    "propped-uniform": (METHODS, ["3*w*L/8", "-w*L**2/8"]),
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


def test_the_standard_results_are_those_of_the_tables():
    letters = {fixed_end.SIZE: "P", fixed_end.NEAR: "a", fixed_end.FAR: "b", fixed_end.SPAN: "L"}
    sides = ("left", "right")
    derived = [
        *map(fixed_end.fixing_by_force, sides),
        *map(fixed_end.fixing_by_couple, sides),
        *(fixed_end.fixing_by_layer(peak, side) for peak in (None, "right") for side in sides),
    ]
    assert_equal(
        [own.xreplace({k: NAMES[v] for k, v in letters.items()}) for own in derived],
        [
            *("-P*a*b**2/L**2", "P*a**2*b/L**2", "-P*b*(2*a - b)/L**2", "-P*a*(2*b - a)/L**2"),
            *("-P*L**2/12", "P*L**2/12", "-P*L**2/30", "P*L**2/20"),
        ],
    )
    own = fixed_end.stiffness()
    assert (own.near, own.far, own.propped, own.sway) == (4, 2, 3, 6)


@pytest.mark.parametrize("method", METHODS)
def test_a_prop_that_settles(method):
    # The prop lets go of the force that would bend a cantilever by delta.
    beam = Beam("L").fixed(0).roller("L", settlement="delta").distributed("w")
    found = answers(Problem(beam, ["reaction(L)", "moment(0)"]), method)
    assert_equal(found, ["3*w*L/8 - 3*E*I*delta/L**3", "-w*L**2/8 - 3*E*I*delta/L**2"])


@pytest.mark.parametrize("method", METHODS)
def test_an_overhang_beyond_a_prop(method):
    # Half of Pa carries over to the wall, and the prop turns by PaL/4EI.
    beam = Beam("L + a").fixed(0).roller("L").point("L + a", "P")
    found = answers(Problem(beam, ["moment(0)", "deflection(L + a)"]), method)
    assert_equal(found, ["P*a/2", "-P*a**2*L/(4*E*I) - P*a**3/(3*E*I)"])


@pytest.mark.parametrize("method", METHODS)
def test_the_curve_of_a_propped_cantilever(method):
    found = answers(Problem(PROPPED, ["deflection(a)", "slope(L)", "max_deflection_at"]), method)
    assert_equal(found[:2], ["-w*a**2*(3*L**2 - 5*L*a + 2*a**2)/(48*E*I)", "w*L**3/(48*E*I)"])
    assert float(found[2] / found[2].free_symbols.pop()) == pytest.approx((15 - 33**0.5) / 16)


@pytest.mark.parametrize("method", [THREE, SLOPE, CROSS])
def test_spans_of_different_rigidity(method, problem_file):
    # Locked, B has wL²/8; the far span is twice as stiff, so two thirds of that stays.
    problem = problem_of(
        """points = { A = 0, B = "L", C = "2L" }
        segments = [{ from = "B", to = "C", EI = "2EI" }]
        supports = [{ type = "pin", at = "A" }, { type = "pin", at = "B" },
                    { type = "pin", at = "C" }]
        loads = [{ type = "distributed", to = "B", value = "w" }]
        find = ["moment(B)"]""",
        problem_file,
    )
    assert_equal(answers(problem, method), ["-w*L**2/12"])


def test_a_stepped_column(problem_file):
    # By symmetry M/EI has no net area: (1/16 + 3/32)PL²/2 over a column of area 3L/4.
    problem = problem_of(
        """length = "L"
        segments = [{ from = "L/4", to = "3L/4", EI = "2EI" }]
        supports = [{ type = "fixed", at = 0 }, { type = "fixed", at = "L" }]
        loads = [{ type = "point", at = "L/2", value = "P" }]
        find = ["moment(0)"]""",
        problem_file,
    )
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
        for method in METHODS:
            if task_of(problem).refusal(method) is None:
                assert answers(problem, method) == answers(problem, None), (seed, method)
                worked[method] += 1
    assert min(worked[method] for method in METHODS) >= 2


@pytest.mark.parametrize("method", METHODS)
def test_curves_run_out_along_both_overhangs(method, problem_file):
    problem = problem_of(
        """length = 12
        EI = 600
        segments = [{ from = 0, to = 1, EI = 300 }]
        supports = [{ type = "roller", at = 3, settlement = 0.01 }, { type = "fixed", at = 9 }]
        loads = [{ type = "moment", at = 0, value = 4 }, { type = "point", at = 11, value = 5 },
                 { type = "distributed", from = 5, to = 9, start = 0, end = 6 }]
        find = ["max_deflection", "max_slope", "deflection(12)"]""",
        problem_file,
    )
    assert answers(problem, method) == answers(problem, None)


@pytest.mark.parametrize(
    ("beam", "find", "method", "reason"),
    [
        (Beam("L").fixed(0).point("L", "P"), "deflection(L)", THREE, "only one support"),
        (Beam("L").pin(0).roller("L").distributed("w"), "max_deflection", SLOPE, "determinate"),
        (Beam("L").pin(0).roller("L").distributed("w"), "slope(0)", CROSS, "determinate"),
        (Beam("L").fixed(0).fixed("L").distributed("w"), "moment(0)", SLOPE, "no joint can turn"),
        (Beam("L").fixed(0).fixed("L").distributed("w"), "moment(0)", CROSS, "no joint can turn"),
        (PROPPED.roller("L/2"), "moment(0)", COLUMN, "single span"),
        (PROPPED.roller("L/2").hinge("L/4"), "moment(0)", THREE, "hinge"),
        (PROPPED.distributed("w x^2/L^2"), "moment(0)", COLUMN, "vary linearly"),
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


def distribution_table(problem):
    """Its rows as (title, numbers), below the factors."""
    rows = blocks(problem, CROSS, Table)[-1].rows[1:]
    texts = (["".join(cell.parts).replace("−", "-") for cell in row] for row in rows)
    return [(title, [Rational(cell or 0) for cell in cells]) for title, *cells in texts]


def test_the_printed_distribution_adds_up():
    *rows, (_, totals), (_, limit) = distribution_table(
        beamsym.load(CASES / "continuous-three-spans.toml")
    )
    assert [sum(column) for column in zip(*(row for _, row in rows), strict=True)] == totals
    # The fixed-end moments as the thesis has them; then 9/17 and 8/17 of 21750 at B.
    assert rows[0][1] == [12000, -6000, 6000, -24750, 24750, -24000, 24000, -16000]
    assert next(row for title, row in rows if title == "Balance")[2:4] == [11515, 10235]
    assert limit == [12000, -12000, 14857, -14857, 28727, -28727, 16000, -16000]
    assert max(abs(a - b) for a, b in zip(totals, limit, strict=True)) <= 1
    assert max(map(abs, rows[-1][1])) == 1


def test_a_distribution_that_stops_early_is_caught(monkeypatch):
    run = cycles.Distribution.run
    monkeypatch.setattr(cycles.Distribution, "run", lambda *given: run(*given)[:5])
    with pytest.raises(VerificationError):
        beamsym.load(CASES / "continuous-three-spans.toml").work(CROSS)


def corrupted(block):
    if isinstance(block, Together):
        return replace(block, equations=(corrupted(block.equations[0]), *block.equations[1:]))
    if isinstance(block, Table):
        return replace(block, checks=(corrupted(block.checks[0]), *block.checks[1:]))
    if isinstance(block, Equation):
        return replace(block, sides=(*block.sides[:-1], block.sides[-1] + 1))
    return None


@pytest.mark.parametrize("method", METHODS)
def test_each_corrupted_line_is_caught(method):
    problem = Problem(PROPPED.point("L/4", "P"), ["reaction(L)", "moment(0)"])
    sheet, tried = worked(problem.work(method)).sheet, 0
    for step in sheet.steps:
        for k, block in enumerate(step.blocks):
            if wrong := corrupted(block):
                step.blocks[k] = wrong
                with pytest.raises(VerificationError, match="is false"):
                    verify(sheet, task_of(problem).beam)
                step.blocks[k] = block
                tried += 1
    assert tried >= 4


def test_symmetry_makes_three_spans_one_balance():
    # With both inner moments alike, three moments give 2M(a + b) + Mb = -w(a³ + b³)/4.
    beam = Beam("2a + b").pin(0).roller("a").roller("a + b").roller("2a + b").distributed("w")
    problem = Problem(beam, "moment(a + b)")
    assert_equal(answers(problem, CROSS), ["-w*(a**3 + b**3)/(4*(2*a + 3*b))"])
    assert len(blocks(problem, CROSS, Table)[-1].header) == 4


def test_an_outer_pin_takes_the_modified_equation():
    page = case("continuous-fixed-end", SLOPE)
    assert page.has("M_AB = −M_AO = −5000")
    assert page.has("M_BA = (3EI/15)φ_B + 6480 + (1/2)[−5000 − (−4320)]")
    assert not page.has("φ_A")


def test_the_rotation_at_a_pin_is_found_when_it_is_asked():
    # B has wL²/16, which takes wL³/96 off the simple span's wL³/24.
    beam = Beam("2L").pin(0).roller("L").roller("2L").distributed("w", 0, "L")
    found = answers(Problem(beam, ["slope(0)", "slope(2L)"]), SLOPE)
    assert_equal(found, ["-w*L**3/(32*E*I)", "-w*L**3/(96*E*I)"])


def test_a_fixed_end_integral_shows_its_primitive():
    page = read(Beam(4).fixed(0).roller(4).distributed(6, 0, 2).work(SLOPE, "moment(0)"))
    # 11wL²/192 and 5wL²/192.
    assert page.has("[16ξ²/2 − 8ξ³/3 + ξ⁴/4]₀² = −5.5")
    assert page.has("[4ξ³/3 − ξ⁴/4]₀² = 2.5")


def test_no_curve_is_integrated_that_no_peak_uses():
    assert "The elastic curve" not in case("simple-two-loads", THREE).titles
    assert "deflection in BC" not in case("mixed-units", SLOPE).prose


def test_spans_that_are_alike_are_worked_once():
    problem = equal_spans(6, "moment(L)")
    (areas,) = blocks(problem, THREE, Table)
    assert len(areas.rows) == 1


@pytest.mark.parametrize("method", [THREE, CROSS])
def test_a_long_beam_fits_the_page(method, tmp_path):
    beam = Beam(34).fixed(0).distributed(12).point(7, 30)
    for at in (4, 9, 15, 19, 25, 30, 34):
        beam = beam.roller(at)
    problem = Problem(beam, ["reaction(4)", "reaction(15)", "reaction(25)"])
    drawings = [figure.drawing for figure in blocks(problem, method, Figure)]
    assert max(drawing.width for drawing in drawings) < 160
    problem.work(method).save(tmp_path / "long.tex")
    pdflatex(tmp_path / "long.tex")
