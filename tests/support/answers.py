"""Getting answers, and comparing them with what is expected."""

import pytest
from sympy import Rational, Symbol, cancel, sympify

from beamsym import Problem

NAMES = {name: Symbol(name, positive=True) for name in (*"EILPWabw", "delta")}


def answers(problem, method=None):
    return [result.exact for result in problem.solve(method)]


def answers_to(beam, *find, method=None, **more):
    return answers(Problem(beam, find, **more), method)


def assert_equal(found, expected):
    found = [value.xreplace({s: NAMES[s.name] for s in value.free_symbols}) for value in found]
    gaps = [cancel(a - sympify(b, NAMES)) for a, b in zip(found, expected, strict=True)]
    assert gaps == [0] * len(gaps)


def close(expected):
    return pytest.approx(float(expected), rel=1e-9, abs=1e-12)


def put_in(answer, **values):
    """A symbol that has no value is 1."""
    return answer.subs({name: Rational(values.get(name.name, 1)) for name in answer.free_symbols})
