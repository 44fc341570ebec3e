"""A problem: a beam, and what is asked of it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from beamsym.api.beam import Beam, Value
from beamsym.api.pickling import Picklable
from beamsym.api.results import Results
from beamsym.errors import blame
from beamsym.methods.registry import method_name
from beamsym.model.description import BEAM_KEYS
from beamsym.model.problem_file import read_file
from beamsym.model.tables import InputTable
from beamsym.notation.quantities import Quantity
from beamsym.printing.house import PLAIN, HouseStyle
from beamsym.solver.asking import quantities_named
from beamsym.steps.statement import state_problem
from beamsym.studies.comparison import default_method
from beamsym.studies.task import Task

if TYPE_CHECKING:
    from beamsym.api.working import Working
    from beamsym.solver.answers import Finding
    from beamsym.studies.design.checks import Check
    from beamsym.working.records import Part

_PROBLEM_KEYS = ("title", "statement", "find", "claims", "solve_for", "vary")
_LIMIT_KEYS = ("deflection_limit", "stress_limit")


class Problem(Picklable):
    """With nothing to `find`, it asks for the reactions, the curves and the largest deflection."""

    def __init__(
        self,
        beam: Beam,
        find: Iterable[str] | str = (),
        *,
        title: str = "",
        statement: str = "",
        solve_for: Mapping[Any, str] | None = None,
        deflection_limit: Value | Mapping[str, Value] | None = None,
        stress_limit: Value | None = None,
    ) -> None:
        self.beam = beam
        self.find = (find,) if isinstance(find, str) else tuple(find)
        self.title = title
        self.statement = statement
        self._goals = InputTable(solve_for or {}, "solve_for")
        self._limits = InputTable({"deflection": deflection_limit, "stress": stress_limit}).entries
        self._table = InputTable({})  # the whole file, for a problem that came from one

    @classmethod
    def _from_tables(cls, tables: Mapping[str, Any], file: str | None = None) -> Problem:
        table = InputTable(tables).allow((*_PROBLEM_KEYS, *_LIMIT_KEYS, *BEAM_KEYS))
        beam = Beam._from_tables({key: table[key] for key in BEAM_KEYS if key in table}, file)
        find = [str(raw) for raw, _ in table.items("find")]
        problem = cls(
            beam,
            find,
            title=table.text("title"),
            statement=table.text("statement"),
            solve_for=table.table("solve_for").entries,
            **{key: table.get(key) for key in _LIMIT_KEYS},
        )
        problem._table = table
        return problem

    @property
    def _file(self) -> str | None:
        return self.beam._file

    @cached_property
    def _task(self) -> Task:
        checked = tuple(quantity for check in self._checks for quantity in check.quantities)
        return replace(self._unchecked, checked=checked)

    @cached_property
    def _checks(self) -> list[Check]:
        if not self._limits:
            return []
        from beamsym.studies.design.checks import Check
        from beamsym.studies.design.reading import read_limit

        beam = self._unchecked.solved
        with blame(file=self._file):
            return [Check(read_limit(*item, beam.layout), beam) for item in self._limits.items()]

    @cached_property
    def _unchecked(self) -> Task:
        """The task without the quantities that only the design limits call for."""
        with blame(file=self._file):
            if not self._goals.entries:
                return Task(self.beam.solve()._solved, self._read_find(lambda _: None))
            from beamsym.studies.inverse.named import Named
            from beamsym.studies.inverse.solution import Inverse
            from beamsym.studies.inverse.task import InverseTask

            inverse = Inverse.read(self._goals, self.beam._layout)
            order = self._read_find(inverse.unknown_named)
            find = tuple(quantity for quantity in order if not isinstance(quantity, Named))
            return InverseTask(inverse.solved, find, inverse=inverse, order=order)

    def _read_find(self, unknown: Callable[[str], Quantity | None]) -> tuple[Quantity, ...]:
        found, layout = [], self.beam._layout
        for count, text in enumerate(map(str, self.find), 1):
            with blame(f"find[{count}]"):
                named = [own] if (own := unknown(text)) else quantities_named(text, layout)
            found += [replace(quantity, entry=count) for quantity in named]
        return tuple(found)

    def _unknowns(self) -> dict[str, Finding]:
        """The value of each symbol in `solve_for`, by its name."""
        return self._task.unknowns

    @cached_property
    def _results(self) -> Results:
        with blame(file=self._file):
            results = Results._of(self._task, self._checks)
            results.limits  # noqa: B018 - a limit that cannot be checked is reported on solving
            return results

    def solve(self, method: str | None = None) -> Results:
        """The answers: the solver's or, with a method, as that method arrives at them."""
        return self._results if method is None else self.work(method).results

    def work(self, method: str | None = None) -> Working:
        """The verified working by a method; with none, by the one that suits the beam."""
        return self._work(method, PLAIN)

    def _work(self, method: str | None, house: HouseStyle) -> Working:
        from beamsym.api.working import Working

        name = None if method is None else method_name(method)
        self.solve()  # so that a bad quantity is reported under its own key
        with blame(file=self._file):
            return Working(self, self._task.work(name or default_method(self._task, house), house))

    def _statement(self, asked: Sequence[Quantity], house: HouseStyle) -> Part:
        from beamsym.studies.design.writing import aim

        task, last = self._task, [aim(check) for check in self._checks]
        part = state_problem(task.layout, house, asked, self.statement, task.aims, last)
        return replace(part, style=task.style(house))

    def _closing_parts(self, house: HouseStyle) -> list[Part]:
        """What a handout ends with, after the working of every method."""
        from beamsym.studies.design.writing import closing_parts

        return closing_parts(self._checks, house)

    def __repr__(self) -> str:
        return f"<Problem: {self.title or self._file or ', '.join(self.find) or 'untitled'}>"

    def _repr_html_(self) -> str:
        from beamsym.api.display import parts_html
        from beamsym.api.handouts import statement_part

        return parts_html(statement_part(self, PLAIN))


def load(path: str | PathLike[str]) -> Problem:
    """Read a problem file."""
    problem = read_problem(path)
    problem.beam._layout  # noqa: B018 - a fault in the beam is reported on loading
    return problem


def read_problem(path: str | PathLike[str]) -> Problem:
    """A problem file, with its beam not yet laid out."""
    with blame(file=str(path)):
        problem = Problem._from_tables(read_file(Path(path)), str(path))
    problem.beam._inputs = (Path(path).resolve(),)
    return problem


Source = Problem | str | PathLike[str]


def as_problem(source: Source) -> Problem:
    return source if isinstance(source, Problem) else load(source)
