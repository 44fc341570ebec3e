"""The labels and places that a claim may carry."""

import pytest

import beamsym
from beamsym import Beam, Problem

POINTS = {"A": 0, "C": "2 m", "B": "6 m"}
# Its reactions are 8 and 4 kN.
LOADED = Beam(points=POINTS, EI="20000 kN m^2").pin("A").roller("B").point("C", "12 kN")


def test_a_claim_may_place_its_maximum_at_midspan():
    claims = ["max_moment = 45 kN m at midspan", "max_moment_at = the centre"]
    report = beamsym.check(Problem(Beam(points=POINTS).pin("A").roller("B").udl("10 kN/m")), claims)
    assert [claim.verdict for claim in report] == ["correct"] * 2


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("R_A = R_B = 8 kN", "wrong"),
        ("reaction(A) = R_B = 8 kN", "wrong"),
        ("reaction(A) = V_A = V_B = 8 kN", "wrong"),
        ("reaction(A) = R_A = 8 kN", "correct"),
        ("M_A = M_B = 0", "correct"),
        ("moment(L/2) = 12 kN m", "correct"),
        ("max_moment = 16 kN m at midspan", "wrong"),
        ("shear(C) = V_right = 8 kN, V_left = -4 kN", "wrong"),
        ("shear(C) = V_right = -4 kN, V_left = 8 kN", "correct"),
        ("shear(C) = V_right = 8 kN", "wrong"),
        ("shear(C) = V_{left} = 8 kN", "correct"),
    ],
)
def test_a_label_that_names_another_place_is_held_to_it(claim, verdict):
    assert beamsym.check(Problem(LOADED), claim)[0].verdict == verdict


def test_a_books_own_lettering_is_only_a_label():
    beam = Beam("L").pin(0).roller("L").point("L/4", "P")
    assert beamsym.check(Problem(beam), "deflection(L/2) = v_C = -11PL^3/768EI").passed
