"""Units as people type them."""

import pytest
from sympy import Rational

from beamsym.notation.expressions import parse
from beamsym.notation.symbols import symbol
from beamsym.notation.units import (
    FORCE,
    INTENSITY,
    LENGTH,
    MOMENT,
    SI,
    STRESS,
)


@pytest.mark.parametrize(
    ("inches", "texts"),
    [
        (150, ["12 ft-6 in", "12 ft 6 in", "12ft6in", "12'-6\"", "12' - 6\"", "12′ 6″", "12’–6”"]),
        (150, ["12 feet, 6 inches", "12 FT. 6 IN.", "12'6", "12.5'", '150"', "13 ft - (6 in)"]),
        ("150.5", ["12'-6 1/2\"", "12 ft 6½ in", "12'-6-1/2\"", "12 ft 6.5 in", "150 1/2 in"]),
        ("144.75", ["12 ft 3/4 in", "12'-0 3/4\""]),
        (90, ["20 ft - 12 ft 6 in", "20' - 12'-6\"", "9 ft - 18 in", "15'-0\"/2"]),
    ],
    ids=str,
)
def test_feet_and_inches(inches, texts):
    metres = Rational(inches) * Rational("0.0254")
    assert [SI.measure(parse(text, LENGTH)) for text in texts] == [metres] * len(texts)


def test_inches_are_still_taken_from_a_symbol():
    assert SI.measure(parse("L - 6 in", LENGTH)) == symbol("L") - Rational("0.1524")


@pytest.mark.parametrize(("unit", "dimension"), [("m", LENGTH), ("N", FORCE), ("Pa", STRESS)])
def test_prefixes(unit, dimension):
    powers = {"p": -12, "n": -9, "\u00b5": -6, "\u03bc": -6, "u": -6, "m": -3, "c": -2, "d": -1}
    for prefix, power in (powers | {"da": 1, "h": 2, "k": 3, "M": 6, "G": 9}).items():
        if prefix + unit != "mPa":
            assert SI.measure(parse(f"3 {prefix}{unit}", dimension)) == 3 * Rational(10) ** power


@pytest.mark.parametrize(
    ("text", "dimension", "size"),
    [
        ("1 kgf", FORCE, 9.80665),
        ("1 tf", FORCE, 9806.65),
        ("1 klb", FORCE, 4448.222),
        ("1 plf", INTENSITY, 14.59390),
        ("1 klf", INTENSITY, 14593.90),
        ("1 psf", STRESS, 47.88026),
        ("1 Mpsi", STRESS, 6.894757e9),
        ("1 kgf/cm2", STRESS, 98066.5),
        ("1 tfm", MOMENT, 9806.65),
        ("1 nm", MOMENT, 1),
    ],
)
def test_older_and_american_units(text, dimension, size):
    assert float(SI.measure(parse(text, dimension))) == pytest.approx(size, rel=1e-6)
