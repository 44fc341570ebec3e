"""Errors and results cross between processes, as they do in a pool of workers."""

import pickle
import pkgutil
import subprocess
import sys
from importlib import import_module

import pytest

import beamsym
from beamsym import Beam
from tests.support.beams import L, w
from tests.support.paths import EXAMPLES, OVERHANG_FILE, ROOT


def copied(value):
    return pickle.loads(pickle.dumps(value))


def descendants(kind):
    return [kind, *(below for child in kind.__subclasses__() for below in descendants(child))]


def test_every_error_keeps_its_class_message_and_attributes():
    for module in pkgutil.walk_packages(beamsym.__path__, "beamsym."):
        if module.name != "beamsym.__main__":
            import_module(module.name)
    kinds = descendants(beamsym.BeamsymError)
    assert {beamsym.UnstableBeamError, beamsym.VerificationError} < set(kinds)
    for kind in kinds:
        error = kind.__new__(kind, "what went wrong")
        vars(error).update(message="what went wrong", key="loads[2]", file="a.toml")
        error.add_note("a note")
        twin = copied(error)
        assert (type(twin), str(twin), vars(twin)) == (kind, str(error), vars(error))


def test_a_refusal_keeps_the_name_of_its_problem(tmp_path):
    with pytest.raises(beamsym.MethodNotApplicableError) as caught:
        beamsym.handout([OVERHANG_FILE, OVERHANG_FILE], tmp_path / "a.tex", "column-analogy")
    twin = copied(caught.value)
    assert str(twin) == str(caught.value) and str(twin).startswith(str(OVERHANG_FILE))
    assert twin.method == "column-analogy" and "macaulay" in twin.alternatives


def test_results_are_the_same_in_a_fresh_process(tmp_path):
    simple = beamsym.load(EXAMPLES / "simple.toml")
    results = [
        *map(beamsym.load(EXAMPLES / "propped.toml").work, ["least-work", "moment-area"]),
        simple.work(),
        beamsym.load(EXAMPLES / "inverse.toml").work(),
        beamsym.check(OVERHANG_FILE, "deflection(C) = Pa^3/2EI"),
        beamsym.influence_line(OVERHANG_FILE, ["reaction(A)", "moment(a)"]),
        beamsym.formulas(cases="simple-point", progress=lambda done, total: None),
    ]
    (tmp_path / "results").write_bytes(pickle.dumps(results))
    program = (
        "import pickle, sys\n"
        "for n, result in enumerate(pickle.load(open(sys.argv[1], 'rb'))):\n"
        "    result.save(f'{sys.argv[1]}-{n}.tex')"
    )
    command = [sys.executable, "-c", program, tmp_path / "results"]
    subprocess.run(command, cwd=ROOT, check=True)
    for count, result in enumerate(results):
        result.save(tmp_path / "here.tex")
        there = tmp_path / f"results-{count}.tex"
        assert there.read_bytes() == (tmp_path / "here.tex").read_bytes()


def test_what_has_been_used_can_still_be_pickled():
    beam = beamsym.Beam("6 m", EI="9000 kN*m^2").pin(0).roller("6 m").distributed("2 kN/m")
    problem = beamsym.Problem(beam, "max_deflection", deflection_limit="span/360")
    results, line = problem.solve(), beamsym.influence_line(beam, "reaction(0)")
    held = [problem, beam.solve(), results, results[0], *results.limits.values(), line]
    held += [beamsym.compare(problem), beamsym.check(problem, "reaction(0) = 6 kN")[0]]
    for thing in held:
        assert repr(thing) == repr(copied(thing))
    assert copied(beam).solve().reaction(0) == 6000
    assert copied(problem).work("macaulay").results[0].si * 800 == -3
    assert copied(beam.solve().function("moment"))(3) == pytest.approx(9000)


def test_a_solution_can_be_pickled():
    solution = Beam("L").fixed(0).roller("L").distributed("w").solve()
    assert pickle.loads(pickle.dumps(solution)).reaction("L") == 3 * w * L / 8
