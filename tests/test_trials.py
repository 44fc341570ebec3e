"""Problems that invite a wrong answer, a misreading or a false pass, through the command line.

Each table in `data/trials` is a problem file with one more key, `expect`.
"""

import json
import tomllib

import pytest
from sympy import Symbol, sympify

from tests.support.paths import TRIALS

NAMES = {name: Symbol(name) for name in ("E", "I", "Q", "S", "N")}


def trials(*files):
    found = (tomllib.loads((TRIALS / f"{file}.toml").read_text("utf-8")) for file in files)
    return [pytest.param(table, id=name) for tables in found for name, table in tables.items()]


def as_toml(value):
    if isinstance(value, dict):
        kept = (f"{key} = {as_toml(item)}" for key, item in value.items() if key != "expect")
        return f"{{ {', '.join(kept)} }}"
    return f"[{', '.join(map(as_toml, value))}]" if isinstance(value, list) else json.dumps(value)


@pytest.fixture
def file(problem_file, trial):
    return problem_file("\n".join(f"{k} = {as_toml(v)}" for k, v in trial.items() if k != "expect"))


def assert_answers(texts, expect):
    values = {name: sympify(value) for name, value in expect.get("at", {}).items()}
    for text, right in zip(texts, expect["answers"], strict=True):
        found = sympify(text, locals=NAMES)
        plain = {name: name.name.replace("_", "") for name in found.free_symbols}
        found = found.subs({name: values.get(bare, Symbol(bare)) for name, bare in plain.items()})
        if "." in right:
            assert float(found) == pytest.approx(float(right), rel=5e-4)
        else:
            assert (found - sympify(right, locals=NAMES)).simplify() == 0


@pytest.mark.parametrize("trial", trials("wrong-answers", "reading"))
def test_the_answer_is_right_or_the_file_is_refused(run, trial, file, tmp_path):
    expect = trial["expect"]
    if "influence" in expect:
        (line,) = json.loads(run("influence", file, expect["influence"], "--json").stdout)["lines"]
        return assert_answers([line["si"]], expect)
    done = run("solve", file, "--json")
    if "answers" not in expect or ("or_refusal" in expect and done.exit_code):
        assert (done.exit_code, expect["or_refusal"] in done.stderr) == (2, True)
        return None
    assert_answers([result["si"] for result in json.loads(done.stdout)["results"]], expect)
    if expect.get("every_method"):
        methods = json.loads(run("compare", file, "--json").stdout)["methods"]
        assert sum(method["applies"] for method in methods) > 4
        for method in (method for method in methods if method["applies"]):
            assert_answers([result["si"] for result in method["results"]], expect)
    if expect.get("handout"):
        assert run("handout", file, "-o", tmp_path / "out.pdf").exit_code == 0
        assert (tmp_path / "out.pdf").read_bytes().startswith(b"%PDF")
    return None


@pytest.mark.parametrize("trial", trials("false-passes"))
def test_no_false_claim_passes(run, trial, file):
    claims = json.loads(run("check", file, "--json").stdout)["claims"]
    assert [claim["verdict"] for claim in claims] == [claim["expect"] for claim in trial["claims"]]
