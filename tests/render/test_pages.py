"""Nothing leaves the page, and pages break in sensible places."""

import re

import pytest
from sympy import Rational, expand

import beamsym
from beamsym.algebra.written import Label
from beamsym.figures.shapes import Drawing
from beamsym.figures.shapes import Path as Stroke
from beamsym.printing.house import Style
from beamsym.render.formats import save
from beamsym.working.records import Chapter, Document, Equation, Figure, Part, Step, Table
from beamsym.working.sentences import inline, phrase
from tests.support.beams import L, P, a, b
from tests.support.outputs import as_pdf, pages, pdflatex, program
from tests.support.paths import CASES, problem_files

RIGHT_MARGIN = (210 + 164) / 2 / 25.4 * 72


def table(header, rows):
    def cells(row):
        return tuple(map(inline, row))

    return Table(cells(header), tuple(map(cells, rows)))


def printed(path, *steps):
    steps = tuple(Step(phrase(title), blocks) for title, blocks in steps)
    save(Document((Chapter("Title", (Part("", steps, Style()),)),)), path)
    return as_pdf(path)


def test_every_case_compiles_in_one_run_with_no_overfull_line(tmp_path):
    files = problem_files(CASES)
    beamsym.handout(files, tmp_path / "cases.tex", "double-integration")
    assert f"Problem {len(files)}." in "".join(pages(pdflatex(tmp_path / "cases.tex")))


@pytest.mark.parametrize("suffix", [".pdf", ".tex"])
def test_wide_things_stay_within_the_margins(tmp_path, suffix):
    numbers = [[f"r{row}", *(10_000 + 100 * row + k for k in range(20))] for row in range(4)]
    long = expand(P * (L - a + b / 3) ** 6)
    blocks = [
        table(["Row", *(f"c{k}" for k in range(20))], numbers),
        table(["Area", "Moment", "Remark"], [[long, long / 7, "word " * 40]]),
        Equation((Label("v"), long, P * expand((L + a - b) ** 7) / (Rational(7, 2) * L))),
        phrase("In a sentence {long} and a word {word}.", long=long, word="W" * 120),
    ]
    pdf = printed(tmp_path / f"a{suffix}", ("Wide", blocks))
    edges = re.findall(r'xMax="([\d.]+)"', program("pdftotext", "-bbox", pdf, "-"))
    assert max(map(float, edges)) <= RIGHT_MARGIN + 1
    words = "".join(pages(pdf)).split()
    assert {str(cell) for row in numbers for cell in row} <= set(words)


@pytest.mark.parametrize("suffix", [".pdf", ".tex"])
def test_a_long_table_repeats_its_header_on_each_page(tmp_path, suffix):
    rows = [[f"row{k}", P * L / (k + 2)] for k in range(70)]
    sheets = pages(printed(tmp_path / f"a{suffix}", ("Long", [table(["Piece", "Area"], rows)])))
    assert len(sheets) > 1
    assert [page.count("Piece") for page in sheets] == [1] * len(sheets)
    assert re.findall(r"row(\d+)", "".join(sheets)) == [str(k) for k in range(70)]


@pytest.mark.parametrize("suffix", [".pdf", ".tex"])
def test_no_page_ends_with_a_heading_or_an_introduction(tmp_path, suffix):
    steps = []
    for k in range(36):
        figure = Figure(Drawing((Stroke(((0, 0), (50, 5))),), 50, 20 + 4 * k))
        rows = [[f"row{n}", n] for n in range(25 if k % 2 else 3)]
        led = [Equation((Label("v"), P * L)), table(["Piece", "Area"], rows), figure][k % 3]
        steps.append(("Heading", [phrase("Introduction:"), led, phrase("Afterword.")]))
    for page in pages(printed(tmp_path / f"a{suffix}", *steps)):
        # A figure has no text, so a page may end with one only after its introduction.
        lines = [line.strip() for line in page.splitlines() if line.strip()][:-1]
        assert "Heading" not in lines[-1]
        if lines[-1] == "Introduction:":
            assert int(lines[-2].split(".")[0]) % 3 == 0


@pytest.mark.parametrize("suffix", [".pdf", ".tex"])
def test_a_handbook_figure_stands_beside_its_formulas(tmp_path, suffix):
    beamsym.formulas(cases="simple-uniform").save(path := tmp_path / f"a{suffix}")
    boxes = program("pdftotext", "-bbox", as_pdf(path), "-")
    words = re.findall(r'xMin="([\d.]+)" yMin="([\d.]+)".*>(.*)</word>', boxes)
    heading = next(float(y) for _, y, word in words if "(simple-uniform)" in word)
    first_row = [(float(x), word) for x, y, word in words if 5 < float(y) - heading < 45]
    assert min(x for x, word in first_row if "=" in word) > 220
