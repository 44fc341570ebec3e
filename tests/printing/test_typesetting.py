"""Expressions are set in a book's order, and broken to fit."""

import pytest
from sympy import Add, Rational, sqrt

from beamsym import x
from beamsym.algebra.written import Label, Stated, put, times
from beamsym.printing.as_latex import as_latex
from beamsym.printing.as_text import as_text
from beamsym.printing.boxes import width
from beamsym.printing.breaking import break_equation
from beamsym.printing.house import HouseStyle, Style
from beamsym.printing.typeset import typeset
from tests.support.beams import E, I, L, P, a, b, c, w

BOOK = Style((P, w), frozenset({E, I}))
NUMBERS = Style((), frozenset({E, I}), decimals=True)


@pytest.mark.parametrize(
    ("expr", "style", "text"),
    [
        (5 * w * L**4 / (384 * E * I), BOOK, "5wL⁴/(384EI)"),
        (P * a * b**2 / L**2, BOOK, "Pab²/L²"),
        (
            sqrt(3) * P * b * (L**2 - b**2) ** Rational(3, 2) / (27 * E * I * L),
            BOOK,
            "Pb(L² − b²)^(3/2)/(9√3 EIL)",
        ),
        (L - a, BOOK, "L − a"),
        (x - a, BOOK, "x − a"),
        (x + 2 * L, BOOK, "2L + x"),
        (c - x + L, BOOK, "L + c − x"),
        (3 * L * x - 3 * x**2 - a**2, BOOK, "3Lx − 3x² − a²"),
        (Rational(2475, 2), NUMBERS, "1237.5"),
        (Rational(2, 3) * x, NUMBERS, "0.66667x"),
        (Label("R_A") / 6, NUMBERS, "R_A/6"),
        (Rational(2, 10**7), NUMBERS, "200 × 10⁻⁹"),
        (Stated(Rational("18234.57")), NUMBERS, "18234.57"),
        (times(w * L, L), BOOK, "wL(L)"),
        (put(P * x**3 / 6, {x: 2 * a}), BOOK, "P(2a)³/6"),
        (put(P - w, {w: -P}), BOOK, "P − (−P)"),
    ],
)
def test_as_a_book_would(expr, style, text):
    assert as_text(typeset(expr, style)) == text


def test_latex():
    assert as_latex(typeset(-5 * w * L**4 / (384 * E * I), BOOK)) == r"-\frac{5 w L^{4}}{384 E I}"


def test_the_house_letter_for_deflection():
    style = Style(house=HouseStyle(deflection="Delta"))
    assert as_text(typeset(Label("v_B"), style)) == "Δ_B"


@pytest.mark.parametrize("wrap", [lambda e: e, lambda e: P * e / (E * I), sqrt])
def test_a_long_line_is_broken_and_keeps_every_term(wrap):
    long = wrap(Add(*((100 + n) * L**n * a ** (30 - n) for n in range(1, 30))))
    lines = break_equation([typeset(Label("v"), BOOK), typeset(long, BOOK)], 30)
    assert max(map(width, lines)) <= 30
    assert all(str(100 + n) in "".join(map(as_text, lines)) for n in range(1, 30))
