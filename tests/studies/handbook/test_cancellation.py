"""Tapers and curved loads as code, where their formulas are nearly 0/0. Checked by quadrature."""

import math
from decimal import Context, Decimal, localcontext

import mpmath
import openpyxl
import pytest

import beamsym
from beamsym import Beam
from beamsym.studies.handbook import python_helpers
from tests.support.outputs import call, module_of, recalculated, results_on, set_inputs

CONE = Beam("L", section={"shape": "circle", "d": "d_1 + (d_2 - d_1) x/L"}).fixed(0).udl("w")
SLIGHT = Beam("L", I="I_1 + (I_2 - I_1) x/L").pin(0).roller("L").moment(0, "M")
NEAR = [0.5, 0.99, 0.9999, 1 - 1e-9, 1 - 1e-16, 1.0]


def sag(moment, rigidity, at):
    """Of a beam that is fixed at 0."""
    return float(mpmath.quad(lambda s: moment(s) * (at - s) / rigidity(s), [0, at]))


def cone_sag(d_2, at):
    return sag(
        lambda s: -((2 - s) ** 2) / 2, lambda s: math.pi * (1 + (d_2 - 1) * s / 2) ** 4 / 64, at
    )


def exported(beam, folder):
    module = module_of(beam, folder)
    return lambda name, **values: call(module[name], **values)


def test_a_cone_that_is_nearly_a_cylinder(tmp_path):
    formula, curve = exported(CONE, tmp_path), CONE.solve().function("deflection")
    values = {"L": 2, "w": 1, "E": 1, "d_1": 1}
    for d_2 in NEAR:
        assert formula("deflection", x=1, d_2=d_2, **values) == pytest.approx(
            cone_sag(d_2, 1), 1e-9
        )
        assert formula("max_deflection", d_2=d_2, **values) == pytest.approx(cone_sag(d_2, 2), 1e-9)
    expected = [cone_sag(d_2, 1) for d_2 in NEAR]
    assert list(curve(1, d_2=NEAR, **values)) == pytest.approx(expected, 1e-8)
    assert curve(0, d_2=1, **values) == pytest.approx(0, abs=1e-30)


def test_a_peak_is_found_on_a_taper_with_equal_ends(tmp_path):
    formula = exported(SLIGHT, tmp_path)
    for far in (1, 1 + 1e-9):
        values = {"L": 1, "M": 1, "E": 1, "I_1": 1, "I_2": far}
        assert formula("max_deflection", **values) == pytest.approx(1 / (9 * 3**0.5))
        assert formula("max_deflection_at", **values) == pytest.approx(1 - 3**-0.5)


@pytest.mark.parametrize(
    ("beam", "values", "moment", "rigidity"),
    [
        (Beam(1, EI="1 + x/10^6").point(1, 1), {}, lambda s: s - 1, lambda s: 1 + s / 1e6),
        (Beam(1, EI="1 + k x^2").point(1, 1), {"k": 1e-14}, lambda s: s - 1, lambda s: 1),
        (Beam(1, EI=1).distributed("exp(a x)"), {"a": 1e-10}, lambda s: -((1 - s) ** 2) / 2, None),
    ],
)
def test_a_curve_that_is_nearly_straight(tmp_path, beam, values, moment, rigidity):
    beam = beam.fixed(0)
    expected = pytest.approx(sag(moment, rigidity or (lambda s: 1), 0.5), 1e-8)
    assert beam.solve().function("deflection")(0.5, **values) == expected
    assert exported(beam, tmp_path)("deflection", x=0.5, EI=1, EI_0=1, **values) == expected


@pytest.mark.parametrize("name", [*python_helpers._ONE_LINE_FUNCTIONS, "log", "atan"])
def test_the_functions_that_a_module_carries(name):
    module = {}
    exec("\n".join([*python_helpers.IMPORTS.values(), *python_helpers.HELPERS.values()]), module)
    at = "0.7" if name in ("asin", "acos") else "2.3"
    with localcontext(Context(prec=200)), mpmath.workdps(200):
        found = mpmath.mpf(str(module[f"_{name}"](Decimal(at))))
        assert abs(found - getattr(mpmath, name)(at)) < 1e-190


def test_a_workbook_gives_no_number_once_its_digits_are_lost(tmp_path):
    beamsym.formulas(CONE, tmp_path / "f.xlsx")
    book = openpyxl.load_workbook(tmp_path / "f.xlsx")
    sizes = {book.copy_worksheet(book.active).title: d_2 for d_2 in (0.9, 0.97, *NEAR)}
    for title, d_2 in sizes.items():
        set_inputs(book[title], {"L": 2, "w": 1, "E": 1, "d_1": 1, "d_2": d_2})
    book = recalculated(book, tmp_path)
    for title, d_2 in sizes.items():
        found = results_on(book[title])["max_deflection"]
        assert (found == "#N/A" and d_2 > 0.95) or found == pytest.approx(cone_sag(d_2, 2), 1e-6)


@pytest.mark.parametrize(
    ("beam", "name", "size"),
    [
        (CONE, "max_deflection", -8 / math.pi),
        (Beam("L", I="I(1 + (n - 1) x/L)").fixed(0).point("L", "P"), "max_deflection", -1 / 3),
        (Beam("L", I="(h_1 + (h_2 - h_1) x/L)^3").fixed(0).point("L", "P"), "max_slope", -1 / 2),
        (SLIGHT, "max_deflection_at", 1 - 3**-0.5),
    ],
)
def test_a_maximum_is_right_at_equal_ends(beam, name, size):
    answer = beam.solve()[name]
    assert float(answer.subs(dict.fromkeys(answer.free_symbols, 1))) == pytest.approx(size)
