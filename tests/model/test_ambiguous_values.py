"""A value that can be read two ways is read by its dimension, or refused with both spellings.

The beam is a cantilever, so each answer is the load's total, its moment, or PL³/3EI.
"""

import re

import pytest
from sympy import Rational

from beamsym import Beam, InputError
from tests.support.spelling import formula, table


def answer(place, text, length="L"):
    """What the value was read as, or for a spread load its total."""
    stiffness = {place: text} if place in ("EI", "I") else {}
    beam = Beam(length, **stiffness).fixed(0)
    if stiffness:
        rigidity = -formula("P*L**3/3") / beam.point("L", "P").solve().deflection("L")
        return rigidity if place == "EI" else rigidity / formula("E")
    if place == "at":
        return beam.point(text, "1" if length == "L" else "1 kN").solve().reaction_moment(0)
    if place == "couple":
        return -beam.moment(length, text).solve().reaction_moment(0)
    loaded = beam.point(length, text) if place == "force" else beam.distributed(text)
    return loaded.solve().reaction(0)


def rows(tables):
    return [(place, *row) for place, text in tables.items() for row in table(text)]


IN_SYMBOLS = {
    "load": """w/L (L + x) -> 3*w*L/2; w/L x -> w*L/2; wx/2L -> w*L/4; W/2a -> W*L/(2*a)
        w sin(pi x/2L) -> 2*w*L/pi; 4w/L^2 x(L-x) -> 2*w*L/3; 1/2w -> w*L/2; xw/L -> w*L/2
        ρAg -> rho*A*g*L; pb -> p*b*L; qs -> q*s*L; w sin²(pi x/L) -> w*L/2
        w min(1, x/L, 2 - 2x/L) -> w*L/3""",
    "force": """sqrt(3)/2 P -> 3**(1/2)*P/2; 3/2P -> 3*P/2; M/2L -> M/(2*L); 3/8wL -> 3*w*L/8
        w/2 L -> w*L/2; pA -> p*A; Lw -> w*L; P cos 60° -> P/2; P sin θ -> P*sin(theta)""",
    "couple": """1/2wL^2 -> w*L**2/2; w/2 L^2 -> w*L**2/2; P/2 L -> P*L/2; FR -> F*R; aP -> P*a
        3EI/2L -> 3*E*I/(2*L); P/L ab -> P*a*b/L""",
    "at": "2/3L -> 2*L/3; centre -> L/2; the middle -> L/2",
    "EI": "3/2EI -> 3*E*I/2; IE -> E*I",
    "I": "pi/64 d^4 -> pi*d**4/64; b/12 h^3 -> b*h**3/12; 1/12bh^3 -> b*h**3/12",
}
ON_SIX_METRES = {
    "load": """3 m * 5 kPa -> 90; 25 kN/m^3 * 0.3 m * 0.5 m -> 22.5; 60 kN/6 m -> 60
        10 kN/m * (1 - x/(6 m)) -> 30; 2x kN/m -> 36; 10/2 (1 + x/6) kN/m -> 45""",
    "couple": "2 m * 10 kN -> 20",
    "at": "6 m/2 -> 3; 2 yd -> 1.8288",
}
REFUSED = {
    "load": """w/2 (1+x/L) -> w/2*(1+x/L); w/2(1+x/L) -> w/(2(1+x/L)); q/3 x -> q/3*x
        w/2 exp(-x/L) -> w/2*exp(-x/L); γw h -> gamma_w; w z/L -> the coordinate is plain x""",
    "force": "P/2 cos(30°) -> P/2*cos(30°)",
    "couple": "wL2/8 -> L^2; PL3 -> L^3",
    "at": "l/2 -> write L; 3m50 -> write a decimal",
    "EI": "EI/2 (1+x/L) -> EI/2*(1+x/L)",
    "I": "bh3/12 -> h^3",
}


@pytest.mark.parametrize(("place", "text", "meant"), rows(IN_SYMBOLS))
def test_the_reading_with_the_right_dimension_is_taken(place, text, meant):
    assert answer(place, text) == formula(meant)


@pytest.mark.parametrize(("place", "text", "meant"), rows(ON_SIX_METRES))
def test_quantities_multiply_and_divide(place, text, meant):
    assert answer(place, text, "6 m") == 1000 * Rational(meant)  # N, or N m


@pytest.mark.parametrize(("place", "text", "advice"), rows(REFUSED))
def test_an_open_reading_is_refused(place, text, advice):
    with pytest.raises(InputError, match=re.escape(advice)):
        answer(place, text)


def test_both_spellings_that_are_offered_are_read():
    with pytest.raises(InputError) as refusal:
        answer("load", "w/2 (1+x/L)")
    above, below = re.search("write (.*), or (.*)", str(refusal.value)).groups()
    assert answer("load", above) == formula("3*w*L/4")
    assert float(answer("load", below) / formula("w*L")) == pytest.approx(0.693147 / 2)


def test_a_plain_x_on_a_beam_in_millimetres():
    assert answer("load", "2(1 - x/6000) kN/m", "6000 mm") == 6000
    assert answer("load", "2x/(1 m) kN/m", "6000 mm") == 36000
    for text in ("2x kN/m", "2(1 - x/6) kN/m"):
        with pytest.raises(InputError, match="x could be in mm or in m"):
            answer("load", text, "6000 mm")


def test_the_centre_of_a_beam_with_an_overhang_is_unclear():
    with pytest.raises(InputError, match="write midspan"):
        Beam("3a").pin(0).roller("2a").point("centre", "P").solve()


def test_an_assumption_vouches_for_a_symbol():
    beam = Beam("L").fixed(0).point("l", "P").assume("l < L")
    assert beam.solve().reaction_moment(0) == formula("P*l")
