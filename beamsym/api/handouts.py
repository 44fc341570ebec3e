"""Handouts: one or more problems, each worked by one or more methods."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path

from beamsym.api.comparison import Comparison
from beamsym.api.problem import Problem, Source, as_problem
from beamsym.api.working import Working
from beamsym.errors import InputError
from beamsym.methods.shared.statement import state_problem
from beamsym.render.formats import format_of, save
from beamsym.working.records import Chapter, Document, Part


def statement_part(problem: Problem) -> Part:
    task = problem._task
    return state_problem(task.layout, task.asked, problem.statement)


def chapter(problem: Problem, workings: Sequence[Working], *closing: Part) -> Chapter:
    task, first = problem._task, workings[0]._worked
    asked = task.find or [
        q for q in task.asked if any(q in task.wanted(w.method) for w in workings)
    ]
    parts = [state_problem(task.layout, asked, problem.statement)]
    parts += [working._worked.part for working in workings]
    return Chapter(
        problem.title or "Worked solution", (*parts, task.diagrams(first.answers), *closing)
    )


def handout(
    problems: Source | Iterable[Source],
    output: str | PathLike[str],
    methods: Iterable[str] | str = (),
) -> None:
    """Write the worked solutions of problems or problem files; the suffix names the format."""
    path = Path(output)
    format_of(path)
    sources = [problems] if isinstance(problems, Problem | str | PathLike) else list(problems)
    if not sources:
        raise InputError("a handout needs at least one problem")
    names = [methods] if isinstance(methods, str) else list(dict.fromkeys(methods))
    chapters = []
    for source in sources:
        problem = as_problem(source)
        if any(name.strip().lower() == "all" for name in names):
            comparison = Comparison(problem)
            workings = list(comparison.workings.values())
            chapters.append(chapter(problem, workings, comparison._part()))
        else:
            chapters.append(chapter(problem, [problem.work(name) for name in names or [None]]))
    save(Document(tuple(chapters)), path)
