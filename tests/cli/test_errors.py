"""Bad input gets exit status 2 and one message with the file, the key and the fix."""

import pytest

from tests.support.paths import AWKWARD, HARD

SPAN = 'length = "L"\nsupports = [{ type = "pin", at = 0 }, { type = "roller", at = "L" }]\n'
METRIC = 'length = "4 m"\nsupports = [{ type = "fixed", at = 0 }]\n'

FAULTS = [
    (
        (AWKWARD / "mechanism.toml").read_text(),
        "supports",
        "from A to B can turn",
    ),
    ('length = 4\nsupports = [{ type = "roller", at = 1 }]', "supports", "unstable"),
    ("length = 4", "supports", "add"),
    (SPAN + 'loads = [{ type = "point", at = "2L", value = "P" }]', "loads[1].at", "off the beam"),
    (
        'length = 4\nsupports = [{ type = "pin", at = 0 }, { type = "fixed", at = 0 }]',
        "supports[2]",
        "same place",
    ),
    (
        SPAN
        + 'loads = [{ type = "point", at = "a", value = "P" },'
        + '{ type = "point", at = "b", value = "P" }]',
        ".at",
        "assume = [",
    ),
    (
        SPAN + 'loads = [{ type = "point", at = "a", value = "P" }]\nfind = ["deflection(L/2)"]',
        "find[1]",
        "assume = [",
    ),
    (
        METRIC + 'loads = [{ type = "point", at = "4 m", value = "3 kN/m" }]',
        "loads[1].value",
        "a force is needed",
    ),
    (METRIC + 'loads = [{ type = "point", at = "4 m", value = 3 }]', "loads[1].value", '"3 kN"'),
    (SPAN + "lenght = 3", "lenght", "did you mean 'length'"),
    (
        SPAN + 'loads = [{ type = "pont", at = 0, value = 1 }]',
        "loads[1].type",
        "did you mean 'point'",
    ),
    (SPAN + 'find = ["deflexion(A)"]', "find[1]", "did you mean 'deflection'"),
    (SPAN + 'find = ["slope(A)", "reaction(L/2)"]', "find[2]", "no support at"),
    (SPAN + 'find = ["max_stress"]', "find[1]", "add section"),
    (SPAN + 'EI = "-2"', "EI", "above zero"),
    (SPAN + "given = { Q = 1 }", "given.Q", "no such symbol"),
    (SPAN + 'assume = ["a < L", "L < a"]', "assume[2]", "contradicts"),
    (
        "length = 2\nhinges = [1]\n"
        'supports = [{ type = "fixed", at = 0 }, { type = "pin", at = 2 }]\n'
        'loads = [{ type = "moment", at = 1, value = 1 }]',
        "loads[1]",
        'side = "left"',
    ),
    (
        SPAN + 'loads = [{ type = "distributed", value = "w sin(sin(x/L))" }]',
        "loads[1]",
        "no closed form",
    ),
    (
        SPAN + 'loads = [{ type = "point", at = 0, value = "__import__(\'os\')" }]',
        "loads[1].value",
        "cannot read",
    ),
]


@pytest.mark.parametrize("command", ["solve", "handout"])
@pytest.mark.parametrize(("text", "key", "advice"), FAULTS, ids=[fault[2] for fault in FAULTS])
def test_fault(run, problem_file, tmp_path, command, text, key, advice):
    output = tmp_path / "out.tex"
    output.write_text("earlier")
    result = run(command, problem_file(text), *["-o", output] * (command == "handout"))
    assert result.exit_code == 2
    (message,) = result.stderr.splitlines()
    assert "beam.toml" in message and key in message and advice in message
    assert result.stdout == "" and output.read_text() == "earlier"


def test_a_missing_file(run, tmp_path):
    result = run("solve", tmp_path / "none.toml")
    assert result.exit_code == 2 and "none.toml: cannot be read" in result.stderr


def test_an_unknown_method(run, problem_file):
    result = run("solve", problem_file(SPAN), "--method", "macauley")
    assert result.exit_code == 2 and "did you mean 'macaulay'" in result.stderr


def test_a_method_out_of_its_reach(run):
    result = run("solve", HARD / "taper.toml", "--method", "macaulay")
    assert result.exit_code == 3
    assert "tapers" in result.stderr and "apply: double-integration" in result.stderr
