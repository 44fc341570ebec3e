"""One problem of a handout, in each edition."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from beamsym.api.comparison import Comparison
from beamsym.api.problem import Problem
from beamsym.api.working import Working
from beamsym.errors import InputError
from beamsym.notation.symbols import GREEK, split_name, x
from beamsym.printing.house import HouseStyle
from beamsym.working.records import Block, Boxed, Chapter, Part, Step, Table
from beamsym.working.sentences import phrase

EVERY_METHOD = "all"


def statement_part(problem: Problem, house: HouseStyle, workings: Sequence[Working] = ()) -> Part:
    """With nothing to `find`, it asks for those of the usual things that the workings find."""
    task = problem._task
    found = [q for working in workings for q in task.wanted(working.method)]
    asked = [q for q in task.asked if q in found] if workings and not task.find else task.asked
    return problem._statement(asked, house)


def chapter(
    problem: Problem, workings: Sequence[Working], house: HouseStyle, *closing: Part
) -> Chapter:
    """The full solution."""
    parts = [
        statement_part(problem, house, workings),
        *(working._worked.part for working in workings),
    ]
    parts += [
        problem._task.diagrams(workings[0]._worked.answers, house),
        *problem._closing_parts(house),
    ]
    return Chapter(problem.title or "Worked solution", (*parts, *closing))


def edition_of(
    problem: Problem, edition: str, methods: Sequence[str], house: HouseStyle
) -> Chapter:
    problem.solve()  # no edition sets a question that has no answer
    _check_letter(problem, house.deflection)
    comparison = Comparison(problem, house) if EVERY_METHOD in methods else None
    if comparison:
        workings = list(comparison.workings.values())
    else:
        workings = [problem._work(name, house) for name in methods]
    if edition != "questions":
        workings = workings or [problem._work(None, house)]
    if edition == "solutions":
        return chapter(problem, workings, house, *([comparison._part()] if comparison else []))
    statement = statement_part(problem, house, workings)
    if edition == "answers":
        *earlier, last = statement.steps
        blocks = [*last.blocks, *_answers(problem, workings, house)]
        statement = replace(statement, steps=(*earlier, Step(last.title, blocks)))
    return Chapter(problem.title or "Problem", (statement,))


def _answers(problem: Problem, workings: Sequence[Working], house: HouseStyle) -> list[Block]:
    """The boxes of the solution, under the same names."""
    boxes = max((working._worked.answers for working in workings), key=len)
    found: list[Block] = list(boxes)
    if any(box.finding.quantity.curve or box.finding.quantity.kind == "position" for box in boxes):
        system = problem._task.layout.units.system
        unit = phrase(" in {}", system.length) if system else ""
        found.append(phrase("Here {} is measured{} from the left end.", x, unit))
    checks = (
        b for part in problem._closing_parts(house) for step in part.steps for b in step.blocks
    )
    return [*found, *(block for block in checks if isinstance(block, Table | Boxed))]


def _check_letter(problem: Problem, letter: str) -> None:
    """The working can prime its own v, but not a letter that replaces it only in print."""
    layout = problem._task.layout
    for name in sorted(layout.symbols, key=str) if letter != "v" else ():
        stem, subscript = split_name(name.name)
        if stem == letter and subscript in ("", "max", *layout.names.values()):
            raise InputError(
                f"the symbol {name} would look like the deflection {GREEK.get(letter, letter)}; "
                "rename it, or choose another letter for the deflection",
                file=problem._file,
            )
