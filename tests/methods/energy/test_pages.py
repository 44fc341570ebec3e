"""What the energy methods put on the page, and what they leave off it."""

import re
from itertools import pairwise

import pytest

import beamsym
from beamsym import Beam
from tests.support.outputs import pdflatex
from tests.support.pages import page
from tests.support.paths import CASES, HARD

SIMPLE = Beam("L").pin(0).roller("L")
PROPPED = Beam("L").roller(0).fixed("L").distributed("w")


def has(lines, text):
    return any(text in line for line in lines)


def test_virtual_work_halves_a_symmetric_beam_and_converts_the_sign():
    titles, prose, lines = page(SIMPLE.point("L/2", "P").work("virtual-work", "deflection(L/2)"))
    assert titles == ["Reactions", "Bending moments", "The work equation", "Deflection at B"]
    assert "the left half counts twice" in prose
    assert lines[-1] == "v_B = −Δ_B = −PL³/(48EI)"


def test_a_redundant_is_found_by_compatibility():
    _, prose, lines = page(PROPPED.work("virtual-work", "reaction(0)"))
    assert "The roller at A allows no deflection" in prose
    assert lines[-1].endswith("− wL⁴/8 = 0, so R_A = 3wL/8")


def test_a_wall_that_holds_the_released_beam_needs_no_equilibrium():
    titles, _, lines = page(PROPPED.work("least-work", "reaction(0)"))
    assert titles[0] == "Choice of redundant"
    assert not has(lines, "Σ")


def test_the_reactions_of_a_unit_couple_have_no_unit():
    lines = page(beamsym.load(HARD / "given-values.toml").work("virtual-work"))[2]
    assert any(line.endswith("so r_B = −1/L") for line in lines)


def test_a_moment_is_read_from_the_cut_already_made():
    _, prose, _ = page(PROPPED.work("least-work", "moment(L/2)"))
    assert prose.count("Cut ") == 1
    assert "with s = L/2" in prose


@pytest.mark.parametrize(
    ("beam", "words"),
    [
        (SIMPLE.point("L/2", "P"), "The load P acts at B, so differentiate with respect to it"),
        (SIMPLE.distributed("w"), "add a downward dummy load Q"),
        (SIMPLE.point("L/2", "P").point("L/4", "P"), "has no symbol of its own"),
    ],
)
def test_least_work_adds_a_dummy_only_where_it_must(beam, words):
    _, prose, _ = page(beam.work("least-work", "deflection(L/2)"))
    assert words in prose
    assert ("put Q = 0" in prose) == ("dummy" in prose)


def test_the_principle_has_only_the_terms_that_the_beam_needs():
    _, plain, _ = page(PROPPED.work("virtual-work", "reaction(0)"))
    settled = Beam("L").roller(0, settlement="d").fixed("L")
    _, prose, _ = page(settled.work("virtual-work", "reaction(0)"))
    assert "settlement" not in plain
    assert "δ is the settlement" in prose
    assert "spring" not in prose
    assert "complementary" in page(settled.work("least-work", "reaction(0)"))[1]


def test_the_coordinate_gives_way_to_the_users_own_symbol():
    _, prose, _ = page(Beam("s").fixed(0).point("s", "P").work("virtual-work", "slope(s)"))
    assert "at a distance u from" in prose


def test_three_spans_take_their_end_reactions_as_redundants():
    beam = Beam(12).pin(0).roller(3).roller(7).roller(12).distributed(2)
    assert "Take R_A and R_D as the redundants" in page(beam.work("least-work", "moment(3)"))[1]


def test_the_part_beyond_a_hinge_is_left_out_of_the_trial_statics():
    beam = Beam(9).pin(0).roller(4).hinge(5).roller(9).point(2, 10)
    _, prose, lines = page(beam.work("virtual-work", "deflection(2)"))
    assert "E takes none of it" in prose
    assert not has(lines, "r_E")


def test_real_work_finds_the_energy_once():
    beam = Beam("L").fixed(0).point("L", "P")
    _, _, lines = page(beam.work("real-work", ["deflection(L)", "strain_energy"]))
    assert sum("∫₀" in line for line in lines) == 1
    assert has(lines, "U = P²L³/(6EI)")


@pytest.mark.parametrize(
    ("name", "method"),
    [
        ("hinge-and-spring", "virtual-work"),
        ("settlement", "least-work"),
        ("stepped-shaft", "least-work"),
        ("guided-end", "virtual-work"),
        ("many-labels", "virtual-work"),
    ],
)
def test_no_line_is_idle(name, method):
    _, _, lines = page(beamsym.load(HARD / f"{name}.toml").work(method))
    for before, line in pairwise(lines):
        assert line != before
        assert all(left != right for left, right in pairwise(line.split(" = ")))
        assert not re.search(r"\(1\)[²³⁴]|[+−] −", line)


def test_long_integrals_fit_a_latex_page(tmp_path):
    problem = beamsym.load(CASES / "continuous-three-spans.toml")
    problem.work("virtual-work").save(tmp_path / "beam.tex")
    pdflatex(tmp_path / "beam.tex")
