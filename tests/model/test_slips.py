"""What people type in passing, and must never be solved silently as something else."""

import re
import warnings

import pytest
import sympy

import beamsym
from beamsym import Beam, InputError, Problem
from tests.support.spelling import table

L, P, w = sympy.symbols("L P w")
POINTS = {"A": 0, "C": "2 m", "B": "6 m"}


def span(points=POINTS, **stiffness):
    return Beam(points=points, **stiffness).pin("A").roller("B")


LOADED = span(EI="20000 kN m^2").point("C", "12 kN")  # reactions of 8 and 4 kN


def refused(advice):
    return pytest.raises(InputError, match=re.escape(advice))


@pytest.mark.parametrize(
    ("text", "advice"),
    table("""deflection at C in mm -> deflection = "mm"; moment(C) in kNm -> moment = "kNm"
        slope at A (in degrees) -> slope = "degrees"; deflection at C mm -> not a length
        slope(B deg) -> not a length; delta_b -> deflection(B)
        moment at c -> moment(C); R_2 -> no point 2; R_L -> no point L; M_min -> no point min"""),
)
def test_a_place_is_a_point_or_a_length(text, advice):
    with refused(advice):
        Problem(LOADED, [text]).solve()


@pytest.mark.parametrize(
    "text", ["M_C", "moment at C", "moment at 2 m", "moment(B - 4 m)", "moment at x = 2000 mm"]
)
def test_places_that_are_clear(text):
    assert LOADED.solve()[text] == 16000


def test_a_subscript_is_no_distance_where_the_beam_has_both():
    beam = Beam(points={"A": 0, "C": "a", "B": "L"}).fixed("A").point("B", "P")
    with refused("moment(A)"):
        beam.solve()["M_a"]
    assert beam.solve()["moment at a"] == beam.solve()["M_C"]


@pytest.mark.parametrize(
    ("beam", "advice"),
    [
        (span().point("C m", "1 kN"), "not a length"),
        (span({"A": 0, "C": "2 m", "B": "C mm"}), "not a length"),
        (span({"A": 0, "C": "+2 m", "B": "+4 m"}), '"C + 4 m"'),
        (span({"A": 0, "B": "4·5 m"}), "write 4.5"),
        (span({"A": 0, "B": "21⁄2 ft"}), "mixed number"),
        (span().point("2000", "1 kN"), '"2000 mm"'),
        (span().point("C", "2 1/2 kip"), "write a decimal"),
        (span().point("C", "20×103 N"), "10^3"),
        (span().point("C", "1.5 X (2 kN)"), "* for times"),
        (span().distributed("1.35 x (2 + 3) kN/m"), "* for times"),
        (span().distributed("(5 kPa)x(3 m)"), "* for times"),
        (span().distributed("5 x sin(30°) kN/m"), "* for times"),
        (span().distributed("2 - 6 kN/m"), "`start` and `end`"),
        (span().distributed(start="A", end="C"), "from and to"),
        (span(E="2×105 N/mm2"), "10^5"),
        (span(E="2.1*10e5 MPa"), "ten times 10^5"),
        (span(section={"shape": "circle", "d": "100 mm φ"}), "diameter"),
        (Beam("L").fixed(0).distributed("w sin(180x/L)"), "radians"),
        (span().udl("1 kN/m", "2 m", "+3 m"), "write the sum"),
        (Beam("1 1/2 L").fixed(0), "mixed number"),
        (span().point("C", "500*9.81 m/s^2"), "give the weight"),
        (span().temperature("86 °F - 10 °C", alpha="12e-6/K", depth="1 m"), "scales differ"),
        (span(E="29(103) ksi"), "10^3"),
        (span(I="85*106 mm⁴"), "10^6"),
        (span(E="210.000 N/mm²"), "210000 or 210"),
        (span(section={"shape": "circle", "d": "φ100 mm"}), "leave out the letter"),
        (Beam("L").fixed(0).distributed(start=0, end="L/2"), "from and to"),
        (Beam(L).fixed(0).udl(0, L, w), "value, from, to"),
        (Beam(L).fixed(0).point(P, L), "at, value"),
        (Beam(L).fixed(0).point(L, P * sympy.sin(30)), "sympy.rad"),
        (Beam(L, EI=sympy.Symbol("EI")).fixed(0).given(E=2, I=3), "no such symbol"),
    ],
)
def test_a_slip_is_refused(beam, advice):
    with refused(advice):
        beam.solve()


@pytest.mark.parametrize(
    ("text", "total"),
    table("""2x(6 - x) kN/m -> 72; 2 x (6 - x) kN/m -> 72; 2x sin(30°) kN/m -> 18; 0·5 kN/m -> 3
        1.5*104 kN/m -> 936; 1.5·4 kN/m -> 36; 2·10³ N/m -> 12; (6 - 2) kN/m -> 24"""),
)
def test_its_neighbours_are_read(text, total):
    assert Beam("6 m").fixed(0).distributed(text).solve().reaction(0) == 1000 * int(total)


@pytest.mark.parametrize(
    ("beam", "note"),
    [
        (span(E="200 GPa", I="8.356 cm^4").udl("10 kN/m"), "small deflections"),  # by 10 m
        (span().point("C", "P").given(P="12 kN", EI="20000 N m^2"), "small deflections"),
        (span().moment("C", "-5 kN m", direction="cw"), "acts against that direction"),
        (span().distributed("3 kN/m – 9 kN/m"), "as a difference"),
        (span({"A": "100 m", "B": "120 m"}).udl("4 kN/m"), "overhang left of A"),
        (span({"A": 0, "C": "L1", "B": "L2"}).udl("w"), r'"C \+ L_2"'),
        (Beam(8).fixed(0).segment(0, 4, EI="2I").point(8, 1), "2/E times"),
        (Beam("6 m").fixed(0).point("L/2", "6 kN"), "L is a free symbol"),
        (span(section={"shape": "rectangle", "b": "100 mm", "h": "2b"}), "b is a free symbol"),
    ],
)
def test_a_doubtful_beam_gets_a_note(beam, note):
    with pytest.warns(UserWarning, match=note):
        beam.solve()


def test_a_limit_in_the_whole_length_gets_a_note():
    beam = Beam("L", EI="16000 kN m^2").pin(0).roller("L/2").roller("L").udl("10 kN/m")
    with pytest.warns(UserWarning, match="write span"):
        Problem(beam.given(L="8 m"), deflection_limit="L/360").solve()


def test_a_deflection_that_could_be_either_way_gets_a_note():
    beam = span({"A": 0, "B": "6 m", "C": "8 m"}, EI="16000 kN m^2").udl("10 kN/m", "A", "B")
    # EIv at C is 180 - 32P/3, in kN and m.
    with pytest.warns(UserWarning, match="downward, P = 24.3"):
        Problem(beam.point("C", "P"), solve_for={"P": "deflection(C) = 5 mm"}).solve()


def test_l_in_a_quantity_is_the_only_span():
    assert LOADED.solve()["moment(L/3)"] == 16000
    assert Beam("a + b").fixed(0).point("a", 1).solve()["moment(L)"] == 0
    assert Problem(LOADED, ["moment(L/2)"]).solve("macaulay")[0].si == 12000
    sought = Problem(Beam(6).pin(0).roller(6).udl(1), ["L"], solve_for={"L": "shear(L) = 1"})
    assert sought.solve()[0].si == 2
    with refused("no L"):
        Beam(6).pin(0).roller(4).udl(1).solve()["moment(L/2)"]


def test_a_letter_that_the_problem_does_not_name_is_placed():
    beam = Beam("6 m").fixed(0).point("2 m", "12 kN")
    assert "where B is at x = 2 m" in repr(Problem(beam, ["deflection(B)"]).solve())


@pytest.mark.parametrize("limit", [360, "1/360"])
def test_a_limit_that_is_a_ratio_gets_a_note(limit):
    with pytest.warns(UserWarning, match="span/360"):
        Problem(Beam(6, EI=24000).pin(0).roller(6).udl(100), deflection_limit=limit).solve()


def test_a_hinge_is_not_taken_for_a_pin(problem_file):
    with refused("hinges = "):
        beamsym.load(problem_file('length = 6\nsupports = [{ type = "hinge", at = 3 }]'))


def test_a_sound_beam_gets_none():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        LOADED.point("C", "-1 kN").solve()
        span().point("L/2", "6 kN").given(L="6 m").solve()
        Beam(6, EI=1).fixed(0).point(6, 10).solve()  # with no units, EI = 1 is only a scale
        Problem(
            Beam("6 m").fixed(0).point("L", "6 kN"), solve_for={"L": "moment(0) = -6 kN m"}
        ).solve()
