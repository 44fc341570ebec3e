"""The methods side by side."""

from __future__ import annotations

from typing import Any

from beamsym.api.pickling import Picklable
from beamsym.api.problem import Source, engine_of
from beamsym.api.working import Working
from beamsym.documents.comparison import comparison_part, comparison_text
from beamsym.printing.house import PLAIN
from beamsym.studies.comparison import recommended


class Comparison(Picklable):
    """Every working in it has been checked against the solver, so those that apply agree."""

    def __init__(self, problem: Source) -> None:
        self._problem = engine_of(problem)
        self._attempts = self._problem.compare(PLAIN)

    @property
    def workings(self) -> dict[str, Working]:
        """Those of the methods that apply."""
        return {a.method: Working(self._problem, a.worked) for a in self._attempts if a.worked}

    @property
    def reasons(self) -> dict[str, str]:
        """Why each of the other methods does not apply."""
        return {a.method: a.reason for a in self._attempts if a.reason}

    @property
    def recommended(self) -> str:
        return recommended(self._attempts)

    def to_dict(self) -> dict[str, Any]:
        """What `beamsym compare --json` prints."""
        workings = self.workings
        methods = [
            {
                "method": a.method,
                "applies": a.worked is not None,
                "reason": a.reason,
                "lines": a.worked and a.worked.lines,
                "unknowns": a.worked and a.worked.unknowns,
                "results": workings[a.method].results.to_dict()["results"] if a.worked else [],
            }
            for a in self._attempts
        ]
        return {"methods": methods, "agree": True, "recommended": self.recommended}

    def __repr__(self) -> str:
        return comparison_text(self._attempts)

    def _repr_html_(self) -> str:
        from beamsym.documents.display import parts_html

        return parts_html(comparison_part(self._attempts, self._problem.task.layout, PLAIN))


def compare(problem: Source) -> Comparison:
    """Run every method on a problem or a problem file."""
    return Comparison(problem)
