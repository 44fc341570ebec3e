"""A check report as a document: the verdicts, and the working for each wrong claim."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import PurePath

from beamsym.api.problem import Problem
from beamsym.claims.judgement import Judgement
from beamsym.claims.terminal import quoted
from beamsym.errors import InputError, MethodNotApplicableError
from beamsym.methods.shared.statement import quantity_words
from beamsym.printing.order import Style
from beamsym.working.records import (
    Boxed,
    Chapter,
    Document,
    Name,
    Paragraph,
    Part,
    Step,
    Table,
    phrase,
)

Checked = Sequence[tuple[Problem, Sequence[Judgement]]]

_TITLES = {
    "wrong": "is wrong",
    "sign": "has the opposite sign",
    "close": "is close",
    "unreadable": "cannot be judged",
}


def errata(checked: Checked, errors: Sequence[InputError], summary: str, worked: bool) -> Document:
    """Without `worked` it has the verdicts alone, for a notebook."""
    opening = Step(phrase(""), [phrase("{}", summary)])
    opening.blocks += [Paragraph((quoted(str(error)),), apart=True) for error in errors]
    lead = Part("", (opening,), Style())
    chapters = [
        Chapter(_title(problem), tuple(_parts(problem, own, worked)))
        for problem, own in checked
        if own
    ]
    if len(chapters) == 1:
        title = f"Errata: {chapters[0].title}" if worked else ""
        return Document((Chapter(title, (lead, *chapters[0].parts)),))
    return Document((Chapter("Summary", (lead,)), *chapters), "Errata" if worked else "")


def _title(problem: Problem) -> str:
    name = PurePath(problem._file).name if problem._file else ""
    return (
        f"{problem.title} ({name})" if problem.title and name else problem.title or name or "Beam"
    )


def _parts(problem: Problem, judgements: Sequence[Judgement], worked: bool) -> Iterator[Part]:
    style = judgements[0]._style
    wrong = [j for j in judgements if j.verdict == "wrong"] if worked else []
    own = _asking(problem, wrong) if wrong else None
    if own:
        yield own._statement(own._task.asked)
    header = tuple(map(phrase, ("Quantity", "Claim, as read", "Verdict")))
    rows = tuple(
        (
            _words(j),
            j._ruling.reading if j.read_as else phrase("{}", quoted(j.claimed)),
            phrase(j.verdict),
        )
        for j in judgements
    )
    steps = [Step(phrase(""), [Table(header, rows, aligns="lll")])]
    steps += [_remark(j) for j in judgements if j.hint]
    yield Part("The claims" if own else "", tuple(steps), style)
    if own:
        try:
            part = own.work()._worked.part
            yield Part(f"Correct working: {part.heading}", part.steps, part.style)
        except (MethodNotApplicableError, InputError) as error:
            step = Step(phrase(""), [phrase("No working is attached: {}", str(error))])
            yield Part("", (step,), style)


def _asking(problem: Problem, judgements: Sequence[Judgement]) -> Problem:
    """The same problem, asking for just these claims' quantities."""
    find = dict.fromkeys(str(q.quantity) for j in judgements for q in j._ruling.questions)
    return Problem(problem.beam, find, solve_for=problem._goals.entries)


def _words(judgement: Judgement) -> Paragraph:
    questions = judgement._ruling.questions
    if len(questions) != 1 or questions[0].unknown is not None:
        return phrase("{}", quoted(judgement.quantity))
    return quantity_words(questions[0].quantity, questions[0].layout)


def _remark(judgement: Judgement) -> Step:
    ruling, fault = judgement._ruling, _TITLES.get(judgement.verdict, "is correct")
    title = phrase("The claim for {} {}", quoted(judgement.quantity) or "no quantity", fault)
    step = Step(title, [phrase("Claimed: “{}”.", quoted(judgement.claimed)), ruling.hint])
    if judgement.verdict in ("wrong", "sign"):
        step.blocks.append(phrase("The right answer is"))
        step.blocks += [Boxed(Name(str(q.quantity)), q.finding) for q in ruling.questions]
    return step
