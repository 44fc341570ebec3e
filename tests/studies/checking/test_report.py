"""The report: in the terminal, as JSON, as an errata sheet and in a notebook."""

import json
import shutil

import pytest

import beamsym
from tests.support.claims import BEAMS
from tests.support.outputs import visible_text
from tests.support.paths import CASES

PROPPED = CASES / "propped-uniform.toml"  # two right claims, then two wrong ones
SIMPLE = CASES / "simple-uniform.toml"  # four right claims
MARKUP = r"<b>P</b> \input{x} #strong[y] *z*"


def test_the_table_shows_each_claim_as_read_and_the_right_answer(run):
    result = run("check", PROPPED)
    lines = [" ".join(line.split()) for line in result.stdout.splitlines()]
    assert result.exit_code == 1
    assert "correct reaction(A) 3/8 wL 3wL/8" in lines
    wrong = lines.index("wrong reaction(A) 5/8 wL 5wL/8")
    assert lines[wrong + 1] == "right: 3wL/8 ↑"
    assert lines[-1] == "4 claims: 2 correct, 2 wrong. 2 failed."


def test_json_has_the_stated_fields(run):
    claim = json.loads(run("check", PROPPED, "--json").stdout)["claims"][3]
    assert claim == {
        "file": str(PROPPED),
        "quantity": "moment(B)",
        "claimed": "-wL^2/3",
        "read_as": "−wL²/3",
        "expected": "−wL²/8 (wL²/8 hogging)",
        "verdict": "wrong",
        "hint": "It is 8/3 of the right value.",
    }


@pytest.mark.parametrize(
    ("value", "lenient", "strict"),
    [
        ("5wL^4/384EI down", 0, 0),
        ("wL^4/77EI down", 0, 1),
        ("5wL^4/384EI", 0, 1),
        ("5wL^4/384EI up", 1, 1),
        ("5qL^4/384EI down", 1, 1),
    ],
)
def test_the_exit_status_of_one_typed_claim(run, value, lenient, strict):
    command = ("check", SIMPLE, "--claim", f"deflection(L/2) = {value}")
    assert (run(*command).exit_code, run(*command, "--strict").exit_code) == (lenient, strict)


def test_a_typed_claim_needs_an_equals_sign(run):
    result = run("check", SIMPLE, "--claim", "wL/2")
    assert result.exit_code == 2 and "has no =" in result.stderr


def test_bad_claims_do_not_stop_the_others(problem_file):
    claims = """claims = [
        { quantity = "reaction(A)", value = "P/(" },
        { quantity = "reacton(A)", value = "P" },
        { quantity = "reaction(B)", value = "P" },
        { quantity = "reaction(A)" },
        "reaction(A)",
        { Quantity = "reaction(A)", Value = "P" },
    ]"""
    report = beamsym.check(problem_file(BEAMS["cantilever"] + claims))
    assert [claim.verdict for claim in report] == ["unreadable"] * 5 + ["correct"]
    causes = ["left open", "did you mean 'reaction'", "no support at B", "'value' is missing"]
    assert all(cause in claim.hint for cause, claim in zip(causes, report, strict=False))


@pytest.fixture
def folder(tmp_path):
    for name, source in (("a.toml", SIMPLE), ("c/d.TOML", PROPPED), (".git/e.toml", PROPPED)):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        shutil.copy(source, tmp_path / name)
    (tmp_path / "b.toml").write_text("length = 2a")
    return tmp_path


def test_a_folder_with_one_bad_file(run, folder):
    result = run("check", folder)
    summary = "8 claims in 2 files: 6 correct, 2 wrong. 2 failed. 1 file could not be used."
    assert result.exit_code == 2 and result.stdout.splitlines()[-1] == summary
    (message,) = result.stderr.splitlines()
    assert "b.toml: line 1" in message and 'write "2a"' in message


def test_progress_counts_the_bad_file_too(folder):
    calls = []
    report = beamsym.check(folder, progress=lambda *call: calls.append(call))
    assert calls == [(1, 3), (2, 3), (3, 3)]
    assert not report.passed and [error.file for error in report.errors] == [str(folder / "b.toml")]


def test_a_lone_bad_file_or_empty_folder_raises(folder):
    (folder / "empty").mkdir()
    for name, cause in (("b.toml", "not valid TOML"), ("empty", "no .toml files")):
        with pytest.raises(beamsym.InputError, match=cause):
            beamsym.check(folder / name)


@pytest.mark.parametrize("suffix", [".pdf", ".tex", ".html"])
def test_the_errata_sheet_works_only_the_wrong_claims(tmp_path, suffix):
    claims = {"reaction(A)": "5wL/8", "slope(A)": "wL^3/48EI cw", "moment(B)": MARKUP}
    beamsym.check(PROPPED, claims).save(tmp_path / f"errata{suffix}")
    text = visible_text(tmp_path / f"errata{suffix}")
    assert "3 claims: 1 correct, 1 wrong, 1 unreadable" in text and "5/3 of the right value" in text
    assert "slope" not in text[text.index("Find the") : text.index("The claims")]
    assert "Correct working" in text and "#strong[y]" in text and "<b>P</b>" in text


def test_the_errata_sheet_of_an_unknown_and_of_a_claim_with_conditions(tmp_path, problem_file):
    unknown = beamsym.check(CASES / "cantilever-unknown-force.toml", "P = 1600 lb")
    unknown.save(tmp_path / "unknown.html")
    assert "Correct working" in visible_text(tmp_path / "unknown.html")
    open_order = problem_file(BEAMS["anywhere"])
    beamsym.check(open_order, "moment(L/2) = Pa/3 if a < L/2").save(tmp_path / "open.html")
    assert "2/3 of the right value" in visible_text(tmp_path / "open.html")


def test_a_sheet_that_cannot_be_written_is_refused_before_checking(run, tmp_path):
    result = run("check", PROPPED, "-o", tmp_path / "errata.xyz")
    assert result.exit_code == 2 and result.stdout == ""


def test_a_report_displays_itself_in_a_notebook():
    html = beamsym.check(PROPPED, {"reaction(A)": "5wL/8", "moment(B)": MARKUP})._repr_html_()
    assert "<table" in html and "<math" in html and "5/3 of the right value" in html
    assert "<b>P" not in html and "Correct working" not in html


def test_a_claim_cannot_send_escapes_to_the_terminal():
    assert "\x1b" not in repr(beamsym.check(PROPPED, {"reaction(\x1b[2J)": "\x1b[31mP"}))
