"""The solver against handbook formulas and hand derivations."""

import pytest
from sympy import E as EULER
from sympy import Float, Rational, Tuple, log, pi, simplify, sqrt, symbols

import beamsym
from beamsym import Beam, x
from tests.support.beams import (
    CANTILEVER,
    EI,
    FIXED,
    PROPPED,
    SIMPLE,
    TWO_SPANS,
    L,
    M,
    P,
    T,
    a,
    alpha,
    b,
    c,
    delta,
    h,
    k,
    w,
)
from tests.support.internals import layout_of
from tests.support.paths import AWKWARD

F, F1, F2, d = symbols("F F_1 F_2 d", positive=True)

FORMULAS = [
    (SIMPLE.distributed("w"), "deflection(L/2)", -5 * w * L**4 / (384 * EI)),
    (SIMPLE.distributed("w"), "strain_energy", w**2 * L**5 / (240 * EI)),
    (SIMPLE.distributed("w"), "deviation(L, 0)", w * L**4 / (24 * EI)),
    (SIMPLE.distributed("w"), "max_shear", w * L / 2),
    (SIMPLE.distributed("w"), "max_slope_at", 0),
    (SIMPLE.point("a", "P"), "deflection(a)", -P * a**2 * (L - a) ** 2 / (3 * EI * L)),
    (SIMPLE.point("a", "P"), "shear(a, right)", -P * a / L),
    (SIMPLE.moment(0, "M"), "max_upward_deflection", M * L**2 / (9 * sqrt(3) * EI)),
    (SIMPLE.moment(0, "M"), "max_downward_deflection", 0),
    (SIMPLE.distributed(start=0, end="w"), "max_moment", w * L**2 / (9 * sqrt(3))),
    (
        SIMPLE.distributed(start=0, end="w"),
        "max_deflection_at",
        L * sqrt(1 - sqrt(Rational(8, 15))),
    ),
    (SIMPLE.distributed("w sin(pi x/L)"), "max_deflection", -w * L**4 / (pi**4 * EI)),
    (SIMPLE.distributed("4w x(L - x)/L^2"), "deflection(L/2)", -61 * w * L**4 / (5760 * EI)),
    (
        SIMPLE.temperature("T", alpha="alpha", depth="h"),
        "deflection(L/2)",
        -alpha * T * L**2 / (8 * h),
    ),
    (
        CANTILEVER.distributed("w cos(pi x/2L)"),
        "deflection(L)",
        -2 * w * L**4 * (pi**3 - 24) / (3 * pi**4 * EI),
    ),
    (CANTILEVER.distributed("w exp(x/L)"), "reaction(0)", w * L * (EULER - 1)),
    (
        CANTILEVER.spring("L", "k").distributed("w"),
        "reaction(L)",
        3 * w * k * L**4 / (8 * (k * L**3 + 3 * EI)),
    ),
    (CANTILEVER.guided("L").point("L", "P"), "deflection(L)", -P * L**3 / (12 * EI)),
    (
        CANTILEVER.segment(0, "L/2", EI="2EI").point("L", "P"),
        "deflection(L)",
        -3 * P * L**3 / (16 * EI),
    ),
    (CANTILEVER.roller("L", settlement="delta"), "reaction(L)", -3 * EI * delta / L**3),
    (Beam("L").fixed(0, rotation="alpha").fixed("L"), "reaction_moment(L)", 2 * EI * alpha / L),
    (
        Beam("L").pin(0, k_rot="k").point("L", "P"),
        "deflection(L)",
        -P * L**3 / (3 * EI) - P * L**2 / k,
    ),
    (Beam("L", I="I x/L").fixed("L").point(0, "P"), "deflection(0)", -P * L**3 / (2 * EI)),
    (
        Beam("L", I="I(1 + x/L)^3").fixed("L").point(0, "P"),
        "deflection(0)",
        -P * L**3 * (log(2) - Rational(5, 8)) / EI,
    ),
    (PROPPED.distributed("w"), "max_deflection_at", L * (15 - sqrt(33)) / 16),
    (PROPPED.distributed("w"), "max_sagging_moment", 9 * w * L**2 / 128),
    (PROPPED.distributed("w"), "max_moment(L/2, L)", 9 * w * L**2 / 128),
    (FIXED.temperature("T", alpha="alpha", depth="h"), "moment(L/3)", -EI * alpha * T / h),
    (
        Beam("a + b").fixed(0).fixed("a + b").point("a", "P"),
        "moment(0)",
        -P * a * b**2 / (a + b) ** 2,
    ),
    (
        Beam("a + b").fixed(0).roller("a + b").point("a", "P"),
        "reaction(a + b)",
        P * a**2 * (2 * a + 3 * b) / (2 * (a + b) ** 3),
    ),
    (TWO_SPANS.distributed("w"), "reaction(L)", 5 * w * L / 4),
    (
        Beam("2L").fixed(0).hinge("L").roller("2L").point("L", "P"),
        "slope(L, right)",
        P * L**2 / (3 * EI),
    ),
    (
        Beam("2L").fixed(0).sliding_hinge("L").fixed("2L").distributed("w"),
        "moment(L)",
        w * L**2 / 6,
    ),
    (
        Beam("L", section={"shape": "rectangle", "b": "b", "h": "h"}).fixed(0).point("L", "P"),
        "max_stress",
        6 * P * L / (b * h**2),
    ),
    (
        Beam("L + c").pin(0).roller("L").distributed(None, "L + c", "L", start=0, end="w"),
        "max_hogging_moment",
        -w * c**2 / 6,
    ),
    (
        Beam("a + b + c").pin(0).roller("a + b + c").distributed("w", "a", "a + b"),
        "max_moment_at",
        a + b * (b + 2 * c) / (2 * (a + b + c)),
    ),
]


@pytest.mark.parametrize(("beam", "quantity", "expected"), FORMULAS)
def test_formula(beam, quantity, expected):
    assert simplify(beam.solve()[quantity] - expected) == 0


@pytest.mark.parametrize("method", ["double-integration", "macaulay"])
@pytest.mark.parametrize(("beam", "quantity", "expected"), FORMULAS)
def test_formula_by_integration(beam, quantity, expected, method):
    try:
        (result,) = beam.work(method, quantity).results
    except beamsym.MethodNotApplicableError as error:
        assert method == "macaulay" and ("tapers" in error.reason or "polynomial" in error.reason)
    else:
        assert simplify(result.exact - expected) == 0


def test_largest_deflection_under_an_offset_load():
    solution = SIMPLE.point("L - b", "P").assume("b < L/2").solve()
    size = P * b * (L**2 - b**2) ** Rational(3, 2) / (9 * sqrt(3) * EI * L)
    assert simplify(solution["max_deflection"] + size) == 0
    assert simplify(solution["max_deflection_at"] ** 2 - (L**2 - b**2) / 3) == 0


def test_both_cases_are_given_when_nothing_is_assumed():
    place = SIMPLE.point("L - b", "P").solve()["max_deflection_at"]
    assert len(place.args) == 2
    assert place.subs({L: 10, b: 1}) == sqrt(33)
    assert place.subs({L: 10, b: 9}) == 10 - sqrt(33)


def test_points_of_inflection():
    first, second = FIXED.distributed("w").solve()["inflection_points"]
    assert simplify(first - L * (3 - sqrt(3)) / 6) == 0
    assert simplify(first + second - L) == 0
    assert SIMPLE.distributed("w").solve()["inflection_points"] == Tuple()
    assert SIMPLE.moment("L/3", "M").solve()["inflection_points"] == Tuple(L / 3)


def test_a_root_with_no_radical_form_is_exact():
    # Two equal spans, one loaded: 0.0092wL⁴/EI at 0.472L.
    solution = TWO_SPANS.distributed("w", 0, "L").solve()
    place = solution["max_deflection_at"] / L
    assert place.is_algebraic and not place.atoms(Float)
    assert round(float(place), 3) == 0.472
    assert round(float(solution["max_deflection"] * EI / (w * L**4)), 4) == -0.0092


def test_units_convert_exactly():
    beam = Beam("10 ft", E="200 GPa", I="100 in^4").fixed(0).point("3048 mm", "1 kip")
    force, length = Rational("4448.2216152605"), Rational("3.048")
    rigidity = 200 * 10**9 * 100 * Rational("0.0254") ** 4
    assert beam.solve().deflection("120 in") == -force * length**3 / (3 * rigidity)


def test_a_given_stiffness_that_steps():
    beam = Beam(2, I="I_0").segment(0, 1, I="2I_0").fixed(0).point(2, 6).given(E=5, I_0=3)
    assert beam.solve().deflection(2) == Rational(-3 * 6 * 8, 16 * 15)
    assert [segment.ratio for segment in layout_of(beam).segments] == [2, 1]


def solved(name):
    return beamsym.load(AWKWARD / f"{name}.toml").beam.solve()


def test_couples_on_supports():
    solution = solved("couples-on-supports")
    assert list(solution.reactions.values()) == [30, 30]
    assert solution.moment("A") == solution.moment("B") == -20


def test_hinge_at_a_fixed_end():
    solution = solved("hinge-at-fixed-end")
    assert list(solution.reactions.values()) == [F / 2, F / 2]
    assert solution.reaction_moment(0) == 0


def test_limits_right_to_left():
    assert solved("limits-right-to-left").shear().expand() == 50 - 5 * x


def test_load_at_an_unrelated_symbol():
    assert list(solved("load-at-unrelated-symbol").reactions.values()) == [F1 + F2, F1 * L + F2 * d]


def test_load_on_a_hinge():
    assert list(solved("load-on-hinge").reactions.values()) == [-F, 2 * F, 0]


def test_long_decimals():
    problem = beamsym.load(AWKWARD / "long-decimals.toml")
    results = problem.solve()
    assert results["slope(B, left)"].exact == results["slope(B, right)"].exact
    assert len(beamsym.Problem(problem.beam, "slope(B)").solve()) == 1
    assert float(results["max_deflection"].exact) == pytest.approx(-1.853705557e-5, rel=1e-9)
    assert max(map(len, repr(results).split())) < 20


def test_maximum_at_a_free_end():
    solution = solved("maximum-at-free-end")
    assert (solution["max_deflection"], solution["max_deflection_at"]) == (Rational(-2720, 9), 4)


def test_parabola_between_decimals():
    reactions = [float(r) for r in solved("parabola-between-decimals").reactions.values()]
    assert reactions == pytest.approx([27.00247205, -162.0049441, 378.0024721], rel=1e-9)


def test_stretch_with_no_moment():
    solution = solved("stretch-with-no-moment")
    names = ("max_moment", "max_moment_at", "max_shear", "max_shear_at")
    assert [solution[name] for name in names] == [-50, 10, 30, 10]
