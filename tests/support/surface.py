"""What users' programs can rely on, as short facts under the name of what each is about.

`python -m tests.support.surface` records them in tests/data/released. Do that only at a release.
"""

import inspect
import json
import runpy
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from click.testing import CliRunner

import beamsym
from beamsym.cli import main
from tests.support.paths import RELEASED

SAVED_EXAMPLES = RELEASED / "examples"
_PROTOCOLS = ("__getitem__", "__len__", "__iter__", "__call__", "_repr_html_", "_repr_latex_")
_BUILT_BY_USERS = (beamsym.Beam, beamsym.Problem, beamsym.BeamsymError)
_CHECKED = """
points = { A = 0, B = "6 m" }
supports = [{ type = "pin", at = "A" }, { type = "roller", at = "B" }]
loads = [{ type = "distributed", value = "15 kN/m" }]
E = "200 GPa"
section = { I = "85e6 mm^4", S = "550e3 mm^3" }
find = ["reaction(B)"]
deflection_limit = "span/360"
stress_limit = "135 MPa"
"""


def parameters(function):
    """Each one's place, name and default. "needs" changes if a new one has no default."""
    facts, needed = [], []
    for place, parameter in enumerate(inspect.signature(function).parameters.values(), 1):
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            facts.append("*" if parameter.kind == parameter.VAR_POSITIONAL else "**")
            continue
        spelled = {parameter.KEYWORD_ONLY: parameter.name, parameter.POSITIONAL_ONLY: f"{place}:"}
        name = spelled.get(parameter.kind, f"{place}:{parameter.name}")
        facts.append(
            name if parameter.default is parameter.empty else f"{name}={parameter.default!r}"
        )
        needed += [parameter.name] * (parameter.default is parameter.empty)
    return [*facts, f"needs {len(needed)}"]


def members(name, sample):
    """An object is asked, and not its class, since some attributes are set as it is made."""
    kinds = {public: getattr(beamsym, public) for public in beamsym.__all__}
    kinds |= {kind.__name__: kind for kind in (Sequence, Mapping, tuple, ValueError)}
    facts = {name: [f"is {k}" for k, kind in kinds.items() if _is_a(sample, kind) and k != name]}
    if isinstance(sample, _BUILT_BY_USERS) and inspect.isfunction(type(sample).__init__):
        facts[f"{name}()"] = parameters(type(sample))
    inherited = {*dir(Exception), "count", "index", *dir(Mapping)}
    for member in dir(sample):
        if member in _PROTOCOLS:
            facts[name].append(member)
        elif not member.startswith("_") and member not in inherited:
            if inspect.isfunction(inspect.getattr_static(sample, member)):
                facts[f"{name}.{member}()"] = parameters(getattr(sample, member))
            else:
                facts[name].append(member)
    return facts


def _is_a(sample, kind):
    return inspect.isclass(kind) and isinstance(sample, kind)


def library(checked):
    problem = beamsym.load(SAVED_EXAMPLES / "overhang.toml")
    report, lines = beamsym.check(problem), beamsym.influence_line(problem.beam, ["reaction(A)"])
    samples = {
        "Beam": problem.beam,
        "Problem": problem,
        "Solution": problem.beam.solve(),
        "Results": problem.solve(),
        "Result": problem.solve()[0],
        "Working": problem.work(),
        "Comparison": beamsym.compare(beamsym.Problem(problem.beam, "reaction(A)")),
        "Report": report,
        "Report[0]": report[0],
        "FormulaSheet": beamsym.formulas(cases=["cantilever-point-end"]),
        "InfluenceLines": lines,
        "InfluenceLine": lines[0],
        "InfluenceLine.largest_positive": lines[0].largest_positive,
        "LimitCheck": beamsym.load(checked).solve().limits["stress_limit"],
        "MethodNotApplicableError": beamsym.MethodNotApplicableError("method", "reason"),
    }
    errors = ("Beamsym", "Input", "NoClosedForm", "UnstableBeam", "Verification")
    samples |= {f"{name}Error": getattr(beamsym, f"{name}Error")("message") for name in errors}
    facts = {"beamsym": list(beamsym.__all__), "standard cases": list(beamsym.standard_cases())}
    facts["methods"] = [*samples["Comparison"].workings, *samples["Comparison"].reasons]
    for name in beamsym.__all__:
        if inspect.isfunction(function := getattr(beamsym, name)):
            facts[f"{name}()"] = parameters(function)
    for name, sample in samples.items():
        facts |= members(name, sample)
    return facts


def commands():
    facts = {}
    for name, command in {"": main, **main.commands}.items():
        spellings, needed, place = [], 0, 0
        for parameter in (parameter.to_info_dict() for parameter in command.params):
            is_argument = parameter["param_type_name"] == "argument"
            place += is_argument
            many = parameter["multiple"] or parameter["nargs"] < 0
            takes = "" if parameter.get("is_flag") else f" {parameter['type']['name']}"
            default = f" = {parameter['default']}" if parameter["default"] else ""
            names = [f"argument {place}"] if is_argument else parameter["opts"]
            spellings += [f"{spelling}{takes}{'...' * many}{default}" for spelling in names]
            needed += parameter["required"]
        facts[f"$ beamsym {name}".strip()] = [*spellings, f"needs {needed}"]
    facts["$ beamsym new EXAMPLE"] = [line.split()[0] for line in _printed("new").split("\n")[2:-1]]
    return facts


def _printed(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False).stdout


def keys(value, path=""):
    """The path to each value in some JSON, and its type."""
    if isinstance(value, dict):
        return {found for key, item in value.items() for found in keys(item, f"{path}.{key}")}
    if isinstance(value, list):
        return {f"{path}[]"}.union(*(keys(item, f"{path}[]") for item in value))
    return {f"{path}: {type(value).__name__}"}


def outputs(checked, folder):
    simple, overhang = SAVED_EXAMPLES / "simple.toml", SAVED_EXAMPLES / "overhang.toml"
    runs = {
        "solve": [[simple], [SAVED_EXAMPLES / "inverse.toml"], [checked]],
        "check": [[overhang, folder / "missing.toml"]],
        "compare": [[overhang]],
        "influence": [[overhang, "reaction(A)", "reaction(B)"]],
        "formulas": [[checked], [SAVED_EXAMPLES / "stepped.toml"], ["--case", "simple-point"]],
    }
    facts = {}
    for command, lines in runs.items():
        printed = [json.loads(_printed(command, *arguments, "--json")) for arguments in lines]
        facts[f"{command} --json"] = sorted(set().union(*map(keys, printed)))
    sheet = beamsym.formulas(cases=["simple-point"])
    for name in ("sheet.json", "sheet.py"):
        sheet.save(folder / name)
    facts["formulas -o .json"] = sorted(keys(json.loads((folder / "sheet.json").read_bytes())))
    for name, function in runpy.run_path(str(folder / "sheet.py")).items():
        if inspect.isfunction(function) and not name.startswith("_"):
            facts[f"formulas -o .py: {name}()"] = parameters(function)
    return facts


def surface():
    with tempfile.TemporaryDirectory() as name:
        checked = Path(name, "checked.toml")
        checked.write_text(_CHECKED, encoding="utf-8")
        return library(checked) | commands() | outputs(checked, Path(name))


def answers(example):
    """Each answer's name, its value and unit, and its value in SI; then each claim's verdict."""
    problem = beamsym.load(example)
    results = (result.to_dict() for result in problem.solve())
    found = [[result[key] for key in ("quantity", "unit", "exact", "si")] for result in results]
    return {"results": found, "verdicts": [claim.verdict for claim in beamsym.check(problem)]}


def _record(name, entries):
    lines = ",\n".join(f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
    (RELEASED / name).write_text(f"{{\n{lines}\n}}\n", encoding="utf-8")


if __name__ == "__main__":
    _record("surface.json", surface())
    _record(
        "answers.json", {path.stem: answers(path) for path in sorted(SAVED_EXAMPLES.glob("*.toml"))}
    )
