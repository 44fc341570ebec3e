"""Text in any script is shown, or its characters are named."""

import warnings

import pytest
import typst

import beamsym
from tests.support.outputs import visible_text
from tests.support.paths import EXAMPLES

# Not yet assigned, so that no machine has a font for them.
NOWHERE, ELSEWHERE = "\u0378", "\u0379"


def cantilever(wall="A", tip="B", **texts):
    beam = beamsym.Beam(points={wall: 0, tip: "L"}).fixed(0).point("L", "P")
    return beamsym.Problem(beam, "reaction(0)", **texts)


@pytest.fixture
def no_system_fonts(monkeypatch):
    def compile(*arguments, original=typst.compile, **options):
        return original(*arguments, **{**options, "ignore_system_fonts": True})

    monkeypatch.setattr(typst, "compile", compile)


def test_the_command_names_each_character_once(run, tmp_path):
    options = ["--title", f"a{NOWHERE}", "--course", ELSEWHERE * 2, "--variants", 1]
    result = run("handout", EXAMPLES / "cantilever.toml", "-o", tmp_path / "a.pdf", *options)
    assert result.exit_code == 0
    assert (
        result.stderr.count("U+") == 2 and "U+0378" in result.stderr and "U+0379" in result.stderr
    )


@pytest.mark.parametrize("suffix", [".pdf", ".md", ".ipynb", ".docx", ".tex"])
def test_a_point_without_a_font_is_named(no_system_fonts, tmp_path, suffix):
    with pytest.warns(UserWarning, match=r"cannot show 左 \(U\+5DE6\)[;,] ") as notes:
        beamsym.handout(cantilever("左"), tmp_path / f"a{suffix}", edition="questions")
    assert [note.filename for note in notes] == [__file__]


def test_a_sign_that_a_font_only_claims_to_have_is_named(no_system_fonts, tmp_path):
    with pytest.warns(UserWarning, match=r"U\+2221.*U\+2715"):
        beamsym.handout(cantilever(title="∡ ✕"), tmp_path / "a.pdf", edition="questions")


def test_a_template_is_searched_too(tmp_path):
    (tmp_path / "title.typ").write_text(r"\u{378}")
    with pytest.warns(UserWarning, match=r"U\+0378"):
        beamsym.handout(cantilever(), tmp_path / "a.pdf", edition="questions", templates=tmp_path)


@pytest.mark.parametrize(("title", "searched"), [("Балка é ≤ θ", False), ("ԯ", True), ("梁", True)])
def test_the_fonts_of_the_system_are_used_only_at_need(monkeypatch, tmp_path, title, searched):
    calls = []

    def compile(*arguments, original=typst.compile, **options):
        calls.append(not options.get("ignore_system_fonts"))
        return original(*arguments, **options)

    monkeypatch.setattr(typst, "compile", compile)
    with warnings.catch_warnings(action="ignore" if searched else "error"):
        cantilever(title=title).work().save(tmp_path / "a.pdf")
    assert any(calls) == calls[-1] == searched


def test_small_digits_in_a_name_get_through_pdflatex(tmp_path):
    beamsym.handout(cantilever("A₁", "B²"), tmp_path / "a.tex", edition="questions")
    assert "B2" in visible_text(tmp_path / "a.tex").replace(" ", "")


def test_an_arabic_name_stays_one_word(tmp_path):
    beamsym.handout(cantilever("نقطة"), tmp_path / "a.html", edition="questions")
    assert "<mtext>نقطة</mtext>" in (tmp_path / "a.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_an_argument_that_the_locale_cannot_read_is_kept(tmp_path, encoding):
    typed = "Träger".encode(encoding).decode("ascii", "surrogateescape")
    beamsym.handout(cantilever(), tmp_path / "a.md", edition="questions", title=typed)
    assert visible_text(tmp_path / "a.md").startswith("Träger ")
