"""A problem: a beam, and what is asked of it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from beamsym.api.beam import Beam
from beamsym.api.results import Results
from beamsym.errors import InputError, blame
from beamsym.methods.comparison import default_method
from beamsym.methods.registry import method_name
from beamsym.methods.run import Task
from beamsym.model.description import BEAM_KEYS
from beamsym.model.problem_file import read_file
from beamsym.model.tables import Table
from beamsym.notation.quantities import parse_quantity

if TYPE_CHECKING:
    from beamsym.api.working import Working
    from beamsym.working.records import Part

_PROBLEM_KEYS = ("title", "statement", "find", "claims", "solve_for", "vary")


class Problem:
    """With nothing to `find`, it asks for the reactions, the curves and the largest deflection."""

    def __init__(
        self, beam: Beam, find: Iterable[str] | str = (), *, title: str = "", statement: str = ""
    ) -> None:
        self.beam = beam
        self.find = (find,) if isinstance(find, str) else tuple(find)
        self.title = title
        self.statement = statement
        self._table = Table({})  # the whole file, for a problem that came from one

    @classmethod
    def _from_tables(cls, tables: Mapping[str, Any], file: str | None = None) -> Problem:
        table = Table(tables).allow((*_PROBLEM_KEYS, *BEAM_KEYS))
        if "solve_for" in table:
            raise InputError("inverse problems are not supported; remove this", "solve_for")
        beam = Beam._from_tables({key: table[key] for key in BEAM_KEYS if key in table}, file)
        find = [str(raw) for raw, _ in table.items("find")]
        problem = cls(beam, find, title=table.text("title"), statement=table.text("statement"))
        problem._table = table
        return problem

    @property
    def _file(self) -> str | None:
        return self.beam._file

    @cached_property
    def _task(self) -> Task:
        with blame(file=self._file):
            solved, find = self.beam.solve()._solved, []
            for count, text in enumerate(self.find, 1):
                with blame(f"find[{count}]"):
                    find.append(parse_quantity(text))
            return Task(solved, tuple(find))

    @cached_property
    def _results(self) -> Results:
        with blame(file=self._file):
            return Results._of(self._task)

    def solve(self, method: str | None = None) -> Results:
        """The answers: the solver's or, with a method, as that method arrives at them."""
        return self._results if method is None else self.work(method).results

    def work(self, method: str | None = None) -> Working:
        """The verified working by a method; with none, by the one that suits the beam."""
        from beamsym.api.working import Working

        name = None if method is None else method_name(method)
        self.solve()  # so that a bad quantity is reported under its own key
        with blame(file=self._file):
            return Working(self, self._task.work(name or default_method(self._task)))

    def _closing_parts(self) -> list[Part]:
        """What a handout ends with, after the working of every method."""
        return []

    def __repr__(self) -> str:
        return f"<Problem: {self.title or self._file or ', '.join(self.find) or 'untitled'}>"

    def _repr_html_(self) -> str:
        from beamsym.api.display import parts_html
        from beamsym.api.handouts import statement_part

        return parts_html(statement_part(self))


def load(path: str | PathLike[str]) -> Problem:
    """Read a problem file."""
    with blame(file=str(path)):
        problem = Problem._from_tables(read_file(Path(path)), str(path))
        problem.beam._layout  # noqa: B018 - a fault in the beam is reported on loading
    return problem


Source = Problem | str | PathLike[str]


def as_problem(source: Source) -> Problem:
    return source if isinstance(source, Problem) else load(source)
