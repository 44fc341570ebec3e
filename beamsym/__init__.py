"""Exact Euler-Bernoulli beam solutions, worked step by step.

The names in `__all__` are the public API. Every submodule is private.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from beamsym.errors import (
    BeamsymError,
    InputError,
    MethodNotApplicableError,
    NoClosedFormError,
    UnstableBeamError,
    VerificationError,
)

if TYPE_CHECKING:
    from beamsym.algebra.roots import HighestBetween, RootBetween
    from beamsym.api.beam import Beam
    from beamsym.api.checking import Report, check
    from beamsym.api.comparison import Comparison, compare
    from beamsym.api.examples import new
    from beamsym.api.formulas import FormulaSheet, formulas, standard_cases
    from beamsym.api.handouts import handout
    from beamsym.api.influence import InfluenceLine, InfluenceLines, influence_line
    from beamsym.api.problem import Problem, load
    from beamsym.api.results import LimitCheck, Result, Results
    from beamsym.api.solution import Solution
    from beamsym.api.working import Working
    from beamsym.notation.symbols import x

__version__ = "0.1.0"

# Imported on first use, so that `beamsym --help` does not wait for SymPy.
_HOMES = {
    "Beam": "api.beam",
    "HighestBetween": "algebra.roots",
    "RootBetween": "algebra.roots",
    "Comparison": "api.comparison",
    "compare": "api.comparison",
    "Report": "api.checking",
    "check": "api.checking",
    "FormulaSheet": "api.formulas",
    "formulas": "api.formulas",
    "standard_cases": "api.formulas",
    "InfluenceLine": "api.influence",
    "InfluenceLines": "api.influence",
    "influence_line": "api.influence",
    "LimitCheck": "api.results",
    "Problem": "api.problem",
    "Result": "api.results",
    "Results": "api.results",
    "Solution": "api.solution",
    "Working": "api.working",
    "handout": "api.handouts",
    "load": "api.problem",
    "new": "api.examples",
    "x": "notation.symbols",
}

__all__ = [
    "Beam",
    "BeamsymError",
    "Comparison",
    "FormulaSheet",
    "HighestBetween",
    "InfluenceLine",
    "InfluenceLines",
    "InputError",
    "LimitCheck",
    "MethodNotApplicableError",
    "NoClosedFormError",
    "Problem",
    "Report",
    "Result",
    "Results",
    "RootBetween",
    "Solution",
    "UnstableBeamError",
    "VerificationError",
    "Working",
    "check",
    "compare",
    "formulas",
    "handout",
    "influence_line",
    "load",
    "new",
    "standard_cases",
    "x",
]


if not TYPE_CHECKING:  # or a type checker would accept any misspelt name

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'beamsym' has no attribute '{name}'")
        return getattr(import_module(f"beamsym.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
