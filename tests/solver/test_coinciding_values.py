"""Answers held against a second solver, at values that are often equal or on a border."""

from fractions import Fraction

import openpyxl
import pytest
from sympy import Symbol, sympify

import beamsym
from tests.support.answers import close, put_in
from tests.support.internals import from_tables
from tests.support.outputs import call, module_of, recalculated, results_on, set_inputs
from tests.support.plain_solver import EXTREMES, PlainBeam
from tests.support.symbolic_beams import symbolic_tables, values_for

OTHERS = list(EXTREMES)[1:]


def assert_extreme(name, value, place, beam):
    """The place may be any that ties, since floats cannot tell those apart."""
    tied = beam.extreme(name) or [(0, 0)]
    assert float(value) in [close(height) for _, height in tied], name
    if abs(tied[0][1]) > 1e-20:
        assert float(place) in [pytest.approx(float(at), abs=1e-8) for at, _ in tied], name


@pytest.mark.parametrize("seed", range(12))
def test_a_maximum_in_symbols_is_right_for_any_values(seed):
    tables = symbolic_tables(seed)
    solution = from_tables(tables).beam.solve()
    for name in ("max_deflection", OTHERS[seed % len(OTHERS)]):
        answers = solution[name], solution[f"{name}_at"]
        for values in (values_for(tables, 100 * seed + k) for k in range(3)):
            beam, (value, place) = PlainBeam(tables, values), (put_in(a, **values) for a in answers)
            assert_extreme(name, value, place, beam)
            assert float(value) == close((beam.extreme(name) or [(0, 0)])[0][1])  # the leftmost


@pytest.mark.parametrize("seed", [*range(22), 119])
def test_inflection_points_in_symbols_are_right_for_any_values(seed):
    tables = symbolic_tables(seed)
    answer = from_tables(tables).beam.solve()["inflection_points"]
    for values in (values_for(tables, 100 * seed + k) for k in range(6)):
        expected = PlainBeam(tables, values).inflections()
        assert list(map(float, put_in(answer, **values))) == list(map(close, expected))


@pytest.mark.parametrize("seed", range(22, 29))
def test_every_method_is_right_for_given_values(seed):
    tables = symbolic_tables(seed)
    values = values_for(tables, seed)
    given = {"EI": 1, **{name: str(value) for name, value in values.items()}}
    names = ["max_deflection", OTHERS[seed % len(OTHERS)]]
    find = ["reaction(" + tables["supports"][0]["at"] + ")"]
    find += [name + ending for name in names for ending in ("", "_at")]
    beam = PlainBeam(tables, values)
    workings = beamsym.compare(from_tables({**tables, "given": given, "find": find})).workings
    assert len(workings) > 3
    for working in workings.values():
        found = {result.quantity: result.si for result in working.results}
        assert float(found[find[0]]) == close(beam.reaction(0))
        for name in names:
            assert_extreme(name, found[name], found[f"{name}_at"], beam)


def simple(*loads, end="L"):
    supports = [{"type": "pin", "at": "0"}, {"type": "roller", "at": "L"}]
    return {"length": end, "supports": supports, "loads": list(loads)}


def force(at, value):
    return {"type": "point", "at": at, "value": value}


def spread(start, end, **sizes):
    return {"type": "distributed", "from": start, "to": end, **sizes}


BEAMS = {
    "thirds": simple(force("L/3", "P"), force("2*L/3", "Q")),
    "trapezoid": simple({**spread("0", "L"), "start": "P", "end": "Q"}),
    "overhang": simple(spread("0", "L", value="Q"), force("L+a", "P"), end="L+a"),
    "couple": simple(spread("0", "L", value="Q"), {"type": "moment", "at": "0", "value": "P"}),
}
# Equal, a rounding error apart, and on the borders where an end's slope or reaction is zero.
FLOATS = [(0.3, 0.3, 1.0), (0.3, 0.1 + 0.2, 1.0), (0.3, 0.3 + 1e-9, 1.0), (1.35, 0.3, 6.0)]
FLOATS += [(0.125, 1.0, 1.0), (0.25, 1.0, 1.0), (1.0, 1.0, 2.0), (7.0, 0.001, 3.0)]
FLOAT_VALUES = [{"P": p, "Q": q, "L": span, "a": 1.0, "E": 1.0, "I": 1.0} for p, q, span in FLOATS]
LISTED = ("max_deflection", "max_sagging_moment")


def plain_beam(name, floats):
    return PlainBeam(BEAMS[name], {key: Fraction(str(size)) for key, size in floats.items()})


@pytest.mark.parametrize("name", BEAMS)
def test_floats_lose_no_digits_near_equal_values(name, tmp_path):
    problem = from_tables(BEAMS[name])
    module, solution = module_of(problem, tmp_path), problem.beam.solve()
    for quantity in LISTED:
        answer = solution[quantity]
        for count, floats in enumerate(FLOAT_VALUES):
            beam, functions = plain_beam(name, floats), (module[quantity], module[f"{quantity}_at"])
            value, place = (call(function, **floats) for function in functions)
            assert value == close(beam.extreme(quantity)[0][1])
            if count not in (1, 2):  # there a moment diagram's flat top is level, to a float
                assert place == pytest.approx(float(beam.extreme(quantity)[0][0]), abs=1e-7)
            if count in (1, 3):
                assert float(
                    answer.subs({s: floats[s.name] for s in answer.free_symbols})
                ) == close(value)


def test_a_workbook_finds_every_maximum(tmp_path):
    problems = [from_tables(tables) for tables in BEAMS.values()]
    beamsym.formulas(problems, tmp_path / "f.xlsx")
    book = openpyxl.load_workbook(tmp_path / "f.xlsx")
    tried = []
    for name, sheet in zip(BEAMS, list(book), strict=True):
        for floats in (FLOAT_VALUES[k] for k in (1, 3, 6)):
            copy = book.copy_worksheet(sheet)
            tried.append((name, floats, copy.title))
            set_inputs(copy, floats)
    book = recalculated(book, tmp_path)
    for name, floats, title in tried:
        results, beam = results_on(book[title]), plain_beam(name, floats)
        assert results["max_sagging_moment"] == close(beam.extreme("max_sagging_moment")[0][1])
        assert_extreme(
            "max_deflection", results["max_deflection"], results["max_deflection_at"], beam
        )


@pytest.mark.parametrize("name", ["thirds", "trapezoid", "couple"])
def test_json_reads_back_and_is_right_on_borders(name):
    (result,) = from_tables({**BEAMS[name], "find": ["max_deflection"]}).solve()
    names = {letter: Symbol(letter) for letter in "EIQ"} | {"RootBetween": beamsym.RootBetween}
    answer = sympify(result.to_dict()["si"], locals=names)
    for load in (Fraction(1), Fraction(1, 8), Fraction(1, 4)):
        values = {"P": load, "Q": Fraction(1), "L": Fraction(1)}
        expected = PlainBeam(BEAMS[name], values).extreme("max_deflection")[0][1]
        assert float(put_in(answer, **values)) == close(expected)
