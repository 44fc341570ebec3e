"""The grammar: what each way of typing a value means, and what is refused."""

import pytest
from sympy import Abs, Rational, atan, log, pi, sin, sqrt

from beamsym import InputError
from beamsym.notation.expressions import parse
from beamsym.notation.symbols import symbol, x
from beamsym.notation.units import FORCE, INTENSITY, LENGTH, MOMENT, STRESS, TEMPERATURE, Unit

L, P, E, I, a, b, k, w = map(symbol, "LPEIabkw")
w0, alpha = symbol("w_0"), symbol("alpha")
m, mm, ft, inch, degC = map(Unit, ["m", "mm", "ft", "in", "degC"])
kN, kip, lb, Pa = map(Unit, ["kN", "kip", "lb", "Pa"])


@pytest.mark.parametrize(
    ("value", "texts"),
    [
        (29000, ["29e3", "29(10^3)", "29×10³", "29 x 10^3", "29X10^3", "29 000", "2.9E+04"]),
        (Rational(1, 2), ["0.5", ".5", "½", r"\frac12", r"\tfrac 1 2", r"{1 \over 2}"]),
        (P * L**3 / (48 * E * I), ["PL^3/48EI", "P·L³/(48·E·I)", "P*L**3/48/E/I", "PL^3/48 EI"]),
        (P * L**3 / (48 * E * I), [r"$\dfrac{PL^{3}}{48\,EI}$", r"\frac{P \cdot L^3}{48EI}"]),
        (3 * w * L / 8, ["3/8 wL", "(3/8)wL", r"\frac{3}{8}wL", "⅜wL"]),
        (3 / (8 * w * L), ["3/8wL"]),
        (w0 * L, ["w0 L", "w_0L", "w₀L", "w_{0}L"]),
        (alpha * L, ["alpha L", "αL", r"\alpha L"]),
        (b * (L - b), ["b(L - b)", "b[L − b]", r"b\left(L-b\right)"]),
        (L / sqrt(3), ["L/√3", "L/sqrt(3)", r"\frac{L}{\sqrt3}", "L 3^(-1/2)"]),
        (sin(pi * x / L), ["sin(pi x/L)", "sin(πx/L)", r"\sin\frac{\pi x}{L}"]),
        (log(2), ["ln 2", "log(2)", r"\ln 2"]),
        (log(Abs(L - a)), ["ln|L - a|", r"\ln\left|L-a\right|"]),
        (atan(a / L), ["atan(a/L)", r"\arctan(a/L)"]),
        (-(L**2), ["-L^2", "−L²"]),
    ],
    ids=str,
)
def test_ways_of_typing_a_formula(value, texts):
    assert [parse(text) for text in texts] == [value] * len(texts)


@pytest.mark.parametrize(
    ("dimension", "value", "texts"),
    [
        (MOMENT, 5 * kN * m, ["5 kN-m", "5 kNm", "5kN.m", "5 kN·m", "5 KN-M", "5 kN - m"]),
        (MOMENT, 5 * kip * ft, ["5 kip-ft", "5 k-ft", "5 ft-kips", "5 K-FT", "5 kip·ft."]),
        (MOMENT, 5 * lb * ft, ["5 ft-lb", "5 ft. lb.", "5 lbf*ft", "5 ftlbs"]),
        (FORCE, 2 * kip, ["2 k", "2 kips", "2 KIPS", "2 kip."]),
        (INTENSITY, 2 * kN / m, ["2kN/m", "2 kN per m", "2 KN/M", "2 kN·m⁻¹", r"2\,\text{kN/m}"]),
        (INTENSITY, 2 * kip / ft, ["2 k/ft", "2 K/ft", "2 klf"]),
        (INTENSITY, 2 * k, ["2k"]),
        (LENGTH, 6 * inch, ["6 in.", "6 inches", "6 IN", "6\u00a0in"]),
        (LENGTH**4, 600 * inch**4, ["600 in^4", "600 in4", "600 in.⁴"]),
        (LENGTH**4, 45 * 10**6 * mm**4, ["45 x 10^6 mm^4", "45x10⁶ mm4", "45e6 MM4"]),
        (LENGTH, x - 500 * mm, ["x - 500 mm"]),
        (INTENSITY, (x - 5) * kN / m, ["x - 5 kN/m"]),
        (STRESS, 3 * Pa, ["3 Pa", "3Pa"]),
        (MOMENT, 3 * P * a, ["3Pa", "3 Pa"]),
        (TEMPERATURE, 20 * degC, ["20 °C", "20 degC", "20 K"]),
        (TEMPERATURE**-1, Rational(12, 10**6) / degC, ["12e-6/°C", "12e-6 /K", "12e-6 per degC"]),
    ],
    ids=str,
)
def test_ways_of_typing_a_unit(dimension, value, texts):
    assert [parse(text, dimension) for text in texts] == [value] * len(texts)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,5 m", "comma"),
        ("29,000 ksi", "comma"),
        ("5 1/2 in", "mixed number"),
        ("5-1/2 in", "mixed number"),
        (r"5\frac{1}{2}", "mixed number"),
        ("45×10-6 m^4", r"write 10\^-6"),
        ("45(10-6) m^4", r"write 10\^-6"),
        ("45.10^6 mm^4", "could mean times"),
        ("45 e-6", "close it up"),
        ("20'", "ft or in"),
        ("10 kg", "mass"),
        ("P up", "direction"),
        ("10 kN ↓", "direction"),
        ("2 kN/m run", "'run' is not a unit"),
        ("sin x", "in brackets"),
        ("L/(a - a)", "divides by zero"),
        ("sqrt(-2)", "not a finite real"),
        ("(L - a", "left open"),
        ("L +", "missing at its end"),
        (r"\input{beam}", "no meaning"),
        ("__import__('os').getcwd()", "no meaning"),
    ],
)
def test_what_is_ambiguous_or_senseless_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        parse(text)


@pytest.mark.parametrize(
    ("within", "beyond", "limit"),
    [
        ("L^40", "L^41", "at most 40"),
        ("10^100", "10^101", "at most 100"),
        ("2^2^2^2", "9^9^9^9", "exponent"),
        ("1e100", "1e101", "at most 100 digits"),
        ("9" * 100, "9" * 101, "at most 100 digits"),
        ("1e100^6", "1e100^7", "too large"),
        ("L^40 a^40", "L^40 a^40 b", "at most 80"),
        ("L^0.125", "L^0.1251", "at most 3 decimals"),
        ("(L + a + b)^40", "(L + a + b + k)^40", "at most 5,000 terms"),
        ("(" * 40 + "L" + ")" * 40, "(" * 41 + "L" + ")" * 41, "at most 40 deep"),
        ("L" + " " * 1999, "(" * 5000 + "L" + ")" * 5000, "at most 2000 characters"),
        (r"\sqrt{" * 3 + "L" + "}" * 3, r"\sqrt{" * 300, "at most 40 deep"),
        ("ln(1+" * 8 + "a" + ")" * 8, "ln(1+" * 9 + "a" + ")" * 9, "at most 8 deep"),
        ("1/(1+" * 8 + "a" + ")" * 8, "1/(1+" * 30 + "a" + ")" * 30, "at most 8 deep"),
        ("-" * 200 + "L", "-" * 201 + "L", "more than 200"),
        ("exp(200)", "exp(201)", "at most 200"),
        ("exp(L)", "exp(exp(L))", "exponential"),
    ],
    ids=lambda text: text[:20],
)
def test_each_stated_limit(within, beyond, limit):
    parse(within)
    with pytest.raises(InputError, match=limit):
        parse(beyond)


def test_an_inclined_load():
    assert parse("P sin(30 deg)", FORCE) == parse("P cos(60°)", FORCE) == P / 2
    with pytest.raises(InputError, match="30 deg or 30 rad"):
        parse("P sin(30)", FORCE)


def test_e_to_a_power_of_symbols_is_the_exponential():
    assert parse("w e^(-x/L)") == parse("w exp(-x/L)")
    assert parse("P e^2") == P * symbol("e") ** 2
