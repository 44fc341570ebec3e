"""Formulas as code are run, and compared with the solver on the same beam in numbers."""

import json
import math
import subprocess
import sys

import openpyxl
import pytest
from sympy import Symbol, sympify

import beamsym
from beamsym import Beam
from tests.support.answers import close
from tests.support.internals import layout_of
from tests.support.outputs import call, module_of, recalculated, results_on, set_inputs
from tests.support.paths import EXAMPLES, HARD

CURVES = ("shear", "moment", "slope", "deflection")
NAMES = ["simple-point", "simple-uniform-part", "propped-point", "overhang-point-end"]
NAMES += ["three-spans-uniform"]
# Between them they fall in every case of those beams' maxima.
VALUES = [
    {"P": 7, "w": 3, "L": 10, "a": 2, "c": 1, "E": 200, "I": 3},
    {"P": 2, "w": 5, "L": 4, "a": 3, "c": 3, "E": 70, "I": 2},
]


def in_numbers(name, values):
    beam = beamsym.standard_cases()[name].beam
    used = {symbol.name for symbol in layout_of(beam).symbols}
    return beam.given(**{key: value for key, value in values.items() if key in used}).solve()


@pytest.mark.parametrize("name", NAMES)
def test_python_functions_agree_with_the_solver(tmp_path, name):
    module = module_of(None, tmp_path, cases=name)
    functions = [
        value for key, value in module.items() if not key.startswith("_") and callable(value)
    ]
    quantities = list(beamsym.formulas(cases=name)[name])
    for values in VALUES:
        solution = in_numbers(name, values)
        for quantity, function in zip(quantities, functions, strict=True):
            assert function.__doc__
            for at in (1, 3.5) if "(x)" in quantity else (None,):
                expected = solution[quantity.replace("(x)", f"({at})")]
                assert call(function, x=at, **values) == close(expected), quantity


def test_python_needs_only_the_standard_library(tmp_path):
    module_of(None, tmp_path, cases=["simple-uniform", "simple-point"])
    code = "import f; print(f.simple_uniform_max_deflection(w=384, L=1, E=1, I=1))"
    done = subprocess.run([sys.executable, "-S", "-c", code], cwd=tmp_path, capture_output=True)
    assert done.stdout.strip() == b"-5.0"


def test_python_refuses_values_for_which_the_formulas_are_false(tmp_path):
    module = module_of(None, tmp_path, cases="simple-point")
    with pytest.raises(ValueError, match="0 <= a <= L"):
        module["reaction_A"](P=1, L=2, a=3)
    with pytest.raises(ValueError, match="0 <= x <= L"):
        module["moment"](5, P=1, L=2, a=1)
    with pytest.raises(ValueError, match="P >= 0"):
        module["max_sagging_moment"](P=-1, L=2, a=1)
    assert module["reaction_A"](P=-4, L=2, a=1) == -2


def test_given_values_are_defaults_and_a_section_gives_its_i(tmp_path):
    largest = module_of(EXAMPLES / "timber.toml", tmp_path)["max_deflection"]
    assert largest() == close(-5 * 1.5 * 4**4 / (384 * 11e6 * 0.05 * 0.225**3 / 12))
    assert largest(h=0.45) == close(largest() / 8)


def test_a_place_in_numbers_must_lie_on_the_beam(tmp_path):
    beam = Beam("L").fixed(0).point("L", "P").given(L="5 m")
    moment = module_of(beamsym.Problem(beam, "moment(3 m)"), tmp_path)["moment_3_m"]
    assert moment(P=2) == -4
    with pytest.raises(ValueError, match="L >= 3"):
        moment(P=2, L=2)


def test_a_rigidity_given_whole_is_one_argument(tmp_path):
    tip = module_of(Beam("L", EI=6).fixed(0).point("L", "P"), tmp_path)["deflection_B"]
    assert (tip(P=9, L=2), tip(P=9, L=2, EI=3)) == (-4, -8)


def test_names_and_titles_cannot_become_code(tmp_path):
    span = Symbol("a); raise SystemExit #")
    beam = Beam(span).fixed(0).point(span, "lambda")
    problem = beamsym.Problem(beam, title='\\"""\nraise SystemExit\n"""\\')
    assert module_of(problem, tmp_path)["reaction_moment_A"](2, 3) == 6
    assert module_of([problem, problem], tmp_path)["beam_2_reaction_moment_A"](2, 3) == 6


def test_python_has_logarithms_for_a_taper(tmp_path):
    tip = module_of(HARD / "taper.toml", tmp_path)["deflection_A"]
    assert tip(P=1, L=1, E=12, b=1, h=1) == close(5 / 8 - math.log(2))


def test_json_gives_each_formula_whole_and_by_cases(tmp_path):
    beamsym.formulas(output=tmp_path / "f.json", cases="simple-point")
    (beam,) = json.loads((tmp_path / "f.json").read_text())["beams"]
    found = {formula["quantity"]: formula for formula in beam["formulas"]}
    assert (beam["where"], beam["conditions"]) == ({"b": "L - a"}, ["a < L"])
    assert found["reaction(A)"]["cases"] == [{"value": "P*b/L", "latex": r"\frac{P b}{L}"}]
    assert sympify(found["reaction(A)"]["exact"]).subs({"P": 10, "L": 5, "a": 1}) == 8
    assert [(c["from"], c["to"]) for c in found["shear(x)"]["cases"]] == [("0", "a"), ("a", "L")]
    assert [case["if"] for case in found["max_deflection"]["cases"]] == ["a >= L/2", "a <= L/2"]


def test_a_workbook_recalculates_when_its_inputs_change(tmp_path):
    title = '=HYPERLINK("x")'
    titled = beamsym.Problem(Beam("L").pin(0).roller("L").point("a", "P"), title=title)
    beamsym.formulas(titled, tmp_path / "f.xlsx", cases=NAMES)
    book = openpyxl.load_workbook(tmp_path / "f.xlsx")
    inputs = {name: VALUES[count % 2] for count, name in enumerate(NAMES)}
    for name, values in {**inputs, "beam": {"L": 1, "a": 2}}.items():
        set_inputs(book[name], values)
    book = recalculated(book, tmp_path)

    assert book["beam"]["A1"].value == title
    assert {row[1] for row in book["beam"].values if row[0] == "reaction(A)"} == {"#N/A"}
    for name, values in inputs.items():
        solution, rows = in_numbers(name, values), list(book[name].values)
        results = results_on(book[name])
        for quantity in beamsym.formulas(cases=name)[name]:
            if "(x)" not in quantity:
                assert results[quantity] == close(solution[quantity]), (name, quantity)
        stations = [row for row in rows if isinstance(row[0], int | float)]
        assert len(stations) == 22
        for at, *found in stations[1::5]:
            for curve, value in zip(CURVES, found, strict=False):
                assert value == close(getattr(solution, curve)(round(at, 9), "right")), (name, at)
