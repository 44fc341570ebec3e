"""Letters that touch are a product, or are refused with the spelling to use."""

import re

import pytest
from sympy import Symbol

from beamsym import InputError
from beamsym.notation.expressions import parse
from beamsym.notation.symbols import symbol
from beamsym.notation.units import (
    FORCE,
    INTENSITY,
    LENGTH,
    MOMENT,
    NUMBER,
    RIGIDITY,
    STRESS,
    TEMPERATURE,
)
from tests.support.spelling import formula, table

KNOWN = frozenset("Lab")
INERTIA = LENGTH**4


PRODUCTS = {
    FORCE: "wL -> w*L; 3qa/2 -> 3*q*a/2; w0L -> w0*L; nP -> n*P; mg -> m*g; Psin(30°) -> P/2",
    MOMENT: "3Pa -> 3*P*a; Pab/L -> P*a*b/L; wa^2 -> w*a**2; Pe -> P*e; 4EI/L -> 4*E*I/L",
    INTENSITY: """qx/a -> q*x/a; wLx -> w*L*x; Pbx -> P*b*x; 2Wx/L^2 -> 2*W*x/L**2; kx -> k*x
        wx/6 -> w*x/6; wx(6 - x) -> w*x*(6 - x); ax^2 + bx -> a*x**2 + b*x; γbh -> gamma*b*h
        w0sin(npix/L) -> w0*sin(n*pi*x/L); w0*Sin(pi*x/L) -> w0*sin(pi*x/L); AE/L -> A*E/L""",
    LENGTH: "aL -> a*L; βL -> beta*L; PL^3/48EI -> P*L**3/(48*E*I); x1 -> x_1",
    INERTIA: "bh^3/12 -> b*h**3/12; pid^4 -> pi*d**4; BH^3 -> B*H**3; Ix/L -> I*x/L",
    RIGIDITY: "2EI -> 2*E*I; E1I1 -> E1*I1; EI_z -> E*I_z; Ebh^3 -> E*b*h**3",
    TEMPERATURE: "2ΔT -> 2*DeltaT",
}
NAMES = {
    FORCE: """Pmax -> P_max; Px -> P_x; Pa -> P_a; PL -> P_L; load -> P_load; ten -> P_ten
        Max -> 'Max'
        1O kN -> a zero; l0 kN -> write 1; 5 tonnes -> is a mass; 10 kNs -> 'kN'; P at B -> 'at'""",
    MOMENT: "Mx -> M_x; Mo -> M_o; Ma -> M_a; MA -> M_A; Ca -> C_a; kθ -> k_theta",
    INTENSITY: """wmax -> w_max; wmax(1 - x/L) -> w_max; wo x/L -> w_o; wx -> w_x; udl -> w_udl
        w(x) -> names a function; 1.2 x 5 kN/m -> for times; w x L -> for times; ks -> k_s
        w sin(Pi x/L) -> write pi; w sqr(x/L) -> sqrt(; w_maxx/L -> runs on""",
    LENGTH: """span -> L_span; len -> L_len; Lab -> L_ab; centre -> midspan; 6 meteres -> 'm'
        12 ft - 6 in -> a sum or a difference; 12 ft-18 in -> a sum or a difference""",
    INERTIA: "Ix -> I_x; Ixx -> I_xx; Iz -> I_z; 2Ix -> I_x; Ix(1 + x/L) -> I_x; bw h^3 -> b_w",
    RIGIDITY: "EIz -> EI_z; EIx -> EI_x; E*Ix -> I_x; Es*I -> E_s; constant -> 'constant'",
    STRESS: "steel -> E_steel; metal -> E_metal; 200 mPa -> write MPa",
    TEMPERATURE: "dT -> DeltaT",
    NUMBER: "thetaA -> theta_A",
}


def rows(tables):
    return [(dimension, *row) for dimension, text in tables.items() for row in table(text)]


@pytest.mark.parametrize(("dimension", "text", "meant"), rows(PRODUCTS), ids=str)
def test_a_product_stays_one(dimension, text, meant):
    assert parse(text, dimension, KNOWN) == formula(meant)


@pytest.mark.parametrize(("dimension", "text", "advice"), rows(NAMES), ids=str)
def test_a_word_is_refused_with_a_spelling_that_is_read(dimension, text, advice):
    with pytest.raises(InputError, match=re.escape(advice)) as refusal:
        parse(text, dimension, KNOWN)
    if offered := re.search(r"write (\S+) for one symbol", str(refusal.value)):
        assert len(parse(offered[1], dimension, KNOWN).free_symbols - {symbol("E")}) == 1


def test_letters_that_the_problem_has_on_their_own_multiply():
    assert parse("Pu", MOMENT, frozenset("Pu")) == formula("P*u")
    assert parse("2span", LENGTH, frozenset({"span"})) == 2 * Symbol("span", positive=True)
