"""A worked solution by one method."""

from __future__ import annotations

from dataclasses import replace
from os import PathLike
from pathlib import Path

from beamsym.api.pickling import Picklable
from beamsym.api.results import Results
from beamsym.studies.engine import Engine
from beamsym.studies.task import Worked
from beamsym.working.records import Document


class Working(Picklable):
    """Every line has been checked, and every answer compared with the solver's."""

    def __init__(self, engine: Engine, worked: Worked) -> None:
        self._engine, self._worked = engine, worked

    @property
    def method(self) -> str:
        return self._worked.method

    @property
    def results(self) -> Results:
        """The answers as the method arrived at them."""
        reached = [answer.finding for answer in self._worked.answers]
        return Results(replace(self._engine.solve(), asked=reached))

    def _document(self) -> Document:
        from beamsym.documents.chapters import solution

        return Document((solution(self._engine, self._worked.sheet.house, [self._worked]),))

    def save(self, path: str | PathLike[str]) -> None:
        """Write it as a handout, in the format that the suffix names."""
        from beamsym.render.formats import save

        save(self._document(), Path(path), self._engine.beam.inputs)

    def __repr__(self) -> str:
        return f"<Working by {self.method}>\n{self.results!r}"

    def _repr_html_(self) -> str:
        from beamsym.render.formats import as_html_fragment

        return as_html_fragment(self._document())
