"""A file as people save it gives what the clean one gives, or a message with the cause and fix."""

import codecs
import re

import pytest

import beamsym

CLEAN = """title = "Träger – 20 °C"
points = { A = 0, B = "4 m" }
EI = "8000 kN·m²"
supports = [{ type = "fixed", at = "A" }]
find = ["deflection(B)"]

[[loads]]
type = "point"
at = "B"
value = "3 kN"
direction = "down"
"""


def shouted(text):
    keys = re.sub(r"\b[a-z]+(?= =|\]\])", lambda word: word[0].upper(), text)
    return keys.replace("fixed", "Fixed").replace('"point"', '"POINT"').replace("down", "Down")


SAVED = {
    "clean": CLEAN.encode(),
    "mark": codecs.BOM_UTF8 + CLEAN.encode(),
    "two marks": codecs.BOM_UTF8 * 2 + CLEAN.encode(),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "utf-16 with no mark": CLEAN.encode("utf-16-le"),
    "utf-32": CLEAN.encode("utf-32"),
    "windows-1252": CLEAN.encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "decomposed": CLEAN.replace("ä", "a\u0308").encode(),
    "non-breaking spaces": CLEAN.replace(" = ", "\u00a0=\u00a0").replace("3 ", "3\u202f").encode(),
    "zero-width spaces": CLEAN.replace("type", "\u200btype").replace("3 ", "3\u200b ").encode(),
    "end-of-file mark": CLEAN.encode() + b"\x1a",
    "full-width letters": CLEAN.replace("fixed", "ｆｉｘｅｄ").replace("3 kN", "３ ｋＮ").encode(),
    "letter case": shouted(CLEAN).encode(),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_file_as_it_was_saved(tmp_path, way):
    (tmp_path / "beam.toml").write_bytes(SAVED[way])
    problem = beamsym.load(tmp_path / "beam.toml")
    # PL³/3EI = 3(4)³/(3 × 8000) m
    assert (problem.title, problem.solve()[0].exact) == ("Träger – 20 °C", -8)


@pytest.mark.parametrize("quoted", ['"{}"', "'{}'", '"""{}"""'])
@pytest.mark.parametrize(
    "latex",
    [r"\theta = \frac{8}{1}\,\text{mm}\downarrow", r"\left(2\times4\right)\rm mm\downarrow"],
)
def test_latex_keeps_its_backslashes_in_any_quotes(problem_file, quoted, latex):
    claim = f'[[claims]]\nquantity = "deflection(B)"\nvalue = {quoted.format(latex)}'
    (judgement,) = beamsym.check(problem_file(CLEAN + claim))
    assert (judgement.claimed, judgement.verdict) == (latex, "correct")


def test_a_bare_number_keeps_its_printed_digits(problem_file):
    claims = "".join(f'[[claims]]\nquantity = "slope(A)"\nvalue = {v}\n' for v in ("0.0", "0.10"))
    assert [j.claimed for j in beamsym.check(problem_file(CLEAN + claims))] == ["0.0", "0.10"]


@pytest.mark.parametrize(
    ("old", "new", "key", "advice"),
    [
        ('"4 m"', '"1,5 m"', "points.B", "write 1.5"),
        ('"3 kN"', "1,5", "line 10", "write 1.5"),
        ('"4 m"', "2a", "line 2", 'write "2a"'),
        ('"3 kN"', "3 kN", "line 10", 'write "3 kN"'),
        ('"point"', "“point”", "line 8", "curly"),
        ('"point"', '"point', "line 8", "left open"),
        ("title", "```toml\ntitle", "line 1", "Markdown fence"),
        ('at = "B"', 'at = "B"\nat = "A"', "line 10", "given twice"),
        ('at = "B"', 'at = "B"\nAT = "A"', "loads[1].AT", "given twice"),
        ("A = 0, ", "A = 0,\n", "line 2", "on the line it starts on"),
        ('"4 m"', '"4 M"', "points.B", "write m"),
        ('"3 kN"', '"3 K"', "loads[1].value", "write kip"),
        ('"3 kN"', '"3 t"', "loads[1].value", "mass"),
        ('"3 kN"', '"3 kP"', "loads[1].value", "not a known unit"),
        ('"3 kN"', '"3 kN up"', "loads[1].value", "direction"),
        ('"3 kN"', "nan", "loads[1].value", "not a finite number"),
        ('"3 kN"', "1979-05-27", "loads[1].value", "expected a number"),
        (CLEAN, "# nothing\n", "", "empty"),
        (CLEAN, "%PDF-1.7", "", "plain text"),
        (CLEAN, "length = 1\0", "", "save it as UTF-8"),
        (CLEAN, "#" * 1_000_001, "", "at most 1,000,000 bytes"),
        ('"3 kN"', "[" * 5000, "line 10", "at most 40 deep"),
        ("title", "a." * 5000 + "a", "line 1", "at most 40 deep"),
        ('"3 kN"', "9" * 5000, "line 10", "at most 100 characters"),
        ('"3 kN"', "1e999999999", "loads[1].value", "at most 100 digits"),
        ("find", f"hinges = {[1] * 5001}\nfind", "hinges", "at most 5000 items"),
    ],
    ids=lambda text: repr(text[:16]),
)
def test_a_fault_is_named_with_its_fix(problem_file, old, new, key, advice):
    with pytest.raises(beamsym.InputError) as raised:
        beamsym.load(problem_file(CLEAN.replace(old, new)))
    assert (raised.value.key or "", advice in raised.value.message) == (key, True), raised.value
