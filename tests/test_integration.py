"""Double integration and Macaulay's method as workings: their steps, and what they leave out."""

from itertools import pairwise
from pathlib import Path

import pytest
from random_beams import EVERYTHING, random_problem

import beamsym
from beamsym import Beam
from beamsym.printing.as_text import as_text
from beamsym.render.compose import compose
from beamsym.render.page import Display, Heading, Prose

TESTS = Path(__file__).parent
FILES = [f for f in sorted(TESTS.glob("*/*.toml")) if f.stem != "mechanism"]
OVERHANG = Beam(points={"A": 0, "B": "2a", "C": "3a"}).pin("A").roller("B").point("C", "P")


def page(working):
    """Its step titles, its sentences and its displayed lines, as text."""
    items = compose(working._document()).items

    def text(parts):
        return "".join(part if isinstance(part, str) else as_text(part) for part in parts)

    titles = [
        text(item.parts)[3:] for item in items if isinstance(item, Heading) and item.level == 3
    ]
    prose = " ".join(text(item.parts) for item in items if isinstance(item, Prose))
    lines = [
        " ".join(" ".join(map(as_text, item.lines)).split())
        for item in items
        if isinstance(item, Display)
    ]
    return titles, prose, lines


def test_the_overhang_reads_as_a_lecturer_writes_it():
    titles, prose, lines = page(OVERHANG.work("double-integration", "deflection(C)"))
    assert titles == [
        "Reactions",
        "Bending moment",
        "Integrate twice",
        "Constants",
        "Deflection at C",
    ]
    assert "The roller at B allows no deflection, so (2) at x = 2a gives" in prose
    for expected in (
        "R_B (2a) − P(3a) = 0, so R_B = 3P/2",
        "= −(P/2)x + (3P/2)(x − 2a)",
        "EIv = −(P/12)x³ + C₁x + C₂",
        "−(P/12)(2a)³ + C₁(2a) = 0, so C₁ = Pa²/3",
    ):
        assert any(line.endswith(expected) for line in lines), expected


def test_an_overhang_that_nothing_asks_about_is_not_integrated():
    assert not any(
        "C₃" in line for line in page(OVERHANG.work("double-integration", "slope(A)"))[2]
    )


def test_statics_alone_is_not_integrated():
    assert page(OVERHANG.work("double-integration", "moment(B)"))[0] == [
        "Reactions",
        "Bending moment at B",
    ]


def test_a_cantilever_is_cut_from_its_free_end():
    titles, _, lines = page(
        Beam("L").fixed(0).point("L", "P").work("double-integration", "slope(L)")
    )
    assert "Reactions" not in titles
    assert lines[0] == "M = −P(L − x)"


def test_symmetry_halves_the_beam():
    beam = Beam("L").pin(0).roller("L").point("L/2", "P")
    _, prose, lines = page(beam.work("double-integration", "deflection(L/2)"))
    assert "level at its middle" in prose
    assert not any("C₃" in line for line in lines)


def test_macaulay_cancels_a_load_that_stops_short():
    beam = Beam(6).pin(0).roller(6).distributed(4, 1, 3)
    _, prose, lines = page(beam.work("macaulay", "slope(0)"))
    assert "equal and opposite" in prose
    assert any(line.endswith("= 5.3333x − 2⟨x − 1⟩² + 2⟨x − 3⟩²") for line in lines)


def test_numbers_go_in_last_with_their_conversions():
    beam = Beam("8 ft", E="29000 ksi", I="144 in^4").fixed(0).point("8 ft", "3 kip")
    titles, _, lines = page(beam.work("double-integration", "deflection(8 ft)"))
    assert titles[-1] == "Numerical values"
    assert "E = 29000 ksi = 4.176 × 10⁶ kip/ft²" in lines
    assert lines[-1].endswith("= −0.017655 ft = −0.2119 in")


def test_the_data_are_stated_with_all_their_digits():
    _, prose, _ = page(beamsym.load(TESTS / "hard/long-decimals.toml").work("macaulay"))
    assert "EI = 18234.57" in prose


@pytest.mark.parametrize("method", ["double-integration", "macaulay"])
@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_every_sample_is_worked_with_no_idle_line(path, method):
    if method == "macaulay" and path.stem in ("taper", "sine-load"):
        with pytest.raises(beamsym.MethodNotApplicableError):
            beamsym.load(path).work(method)
        return
    _, _, lines = page(beamsym.load(path).work(method))
    for before, line in zip(["", *lines], lines, strict=False):
        sides = line.split(" = ")
        assert line != before
        assert all(left != right for left, right in pairwise(sides))


@pytest.mark.parametrize("method", ["double-integration", "macaulay"])
@pytest.mark.parametrize("seed", range(15))
def test_random_beams_agree_with_the_solver(seed, method):
    problem = random_problem(seed, EVERYTHING)
    assert [r.exact for r in problem.solve(method)] == [r.exact for r in problem.solve()]
