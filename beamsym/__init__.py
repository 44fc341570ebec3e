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
    "algebra.roots": ["HighestBetween", "RootBetween"],
    "api.beam": ["Beam"],
    "api.checking": ["Report", "check"],
    "api.comparison": ["Comparison", "compare"],
    "api.examples": ["new"],
    "api.formulas": ["FormulaSheet", "formulas", "standard_cases"],
    "api.handouts": ["handout"],
    "api.influence": ["InfluenceLine", "InfluenceLines", "influence_line"],
    "api.problem": ["Problem", "load"],
    "api.results": ["LimitCheck", "Result", "Results"],
    "api.solution": ["Solution"],
    "api.working": ["Working"],
    "notation.symbols": ["x"],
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
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"beamsym.{module}"), name)
        raise AttributeError(f"module 'beamsym' has no attribute '{name}'")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
