"""A worked solution by one method."""

from __future__ import annotations

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from beamsym.api.pickling import Picklable
from beamsym.api.results import Results
from beamsym.printing.house import PLAIN
from beamsym.studies.task import Worked
from beamsym.working.records import Document

if TYPE_CHECKING:
    from beamsym.api.problem import Problem


class Working(Picklable):
    """Every line has been checked, and every answer compared with the solver's."""

    def __init__(self, problem: Problem, worked: Worked) -> None:
        self._problem, self._worked = problem, worked

    @property
    def method(self) -> str:
        return self._worked.method

    @property
    def results(self) -> Results:
        """The answers as the method arrived at them."""
        findings = [answer.finding for answer in self._worked.answers]
        return Results(findings, self._problem._task, self._problem._checks)

    def _document(self) -> Document:
        from beamsym.api.handouts import chapter

        return Document((chapter(self._problem, [self], PLAIN),))

    def save(self, path: str | PathLike[str]) -> None:
        """Write it as a handout, in the format that the suffix names."""
        from beamsym.render.formats import save

        save(self._document(), Path(path), self._problem.beam._inputs)

    def __repr__(self) -> str:
        return f"<Working by {self.method}>\n{self.results!r}"

    def _repr_html_(self) -> str:
        from beamsym.render.formats import as_html_fragment

        return as_html_fragment(self._document())
