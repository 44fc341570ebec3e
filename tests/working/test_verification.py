"""A working with a false line, or a wrong answer, must not get through."""

from dataclasses import replace

import pytest
from sympy import Rational

import beamsym
from beamsym import Problem, VerificationError
from beamsym.mechanics.series import Series
from beamsym.working.records import Equation, Together
from beamsym.working.verify import verify
from tests.support.beams import PROPPED_UNIFORM
from tests.support.internals import task_of, worked

NUDGE = Rational(1, 10**9)


def corrupted(equation):
    *sides, last = equation.sides
    return replace(equation, sides=(*sides, last * (1 + NUDGE) + NUDGE))


def test_each_corrupted_line_is_caught():
    problem = Problem(PROPPED_UNIFORM, ["max_deflection", "moment(0)"])
    sheet = worked(problem.work("double-integration")).sheet
    tried = 0
    for step in sheet.steps:
        for k, block in enumerate(step.blocks):
            if isinstance(block, Equation):
                step.blocks[k] = corrupted(block)
            elif isinstance(block, Together):
                step.blocks[k] = replace(block, equations=tuple(map(corrupted, block.equations)))
            else:
                continue
            with pytest.raises(VerificationError, match="is false"):
                verify(sheet, task_of(problem).beam)
            step.blocks[k] = block
            tried += 1
    assert tried > 12
    verify(sheet, task_of(problem).beam)


def test_a_wrong_answer_is_caught():
    problem = Problem(PROPPED_UNIFORM, "slope(L)")
    sheet = worked(problem.work("macaulay")).sheet
    answer = sheet.steps[-1].blocks.pop()
    (branch,) = answer.finding.found
    wrong = replace(answer.finding, found=(replace(branch, value=-branch.value),))
    sheet.steps[-1].blocks.append(replace(answer, finding=wrong))
    with pytest.raises(VerificationError, match="differs from the solver"):
        verify(sheet, task_of(problem).beam)


def test_a_faulty_method_writes_no_handout(monkeypatch, tmp_path):
    integral = Series.integral
    monkeypatch.setattr(
        Series, "integral", lambda *arguments: integral(*arguments).scaled(Rational(2))
    )
    with pytest.raises(VerificationError):
        beamsym.handout(Problem(PROPPED_UNIFORM, "slope(L)"), tmp_path / "out.tex")
    assert not list(tmp_path.iterdir())
