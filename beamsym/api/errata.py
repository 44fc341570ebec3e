"""A check report as a document: the verdicts, and the working for each wrong claim."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from pathlib import PurePath

from sympy import Expr, Symbol

from beamsym.api.problem import Problem
from beamsym.errors import BeamsymError, InputError
from beamsym.notation.quantities import CURVES, LETTERS
from beamsym.printing.house import PLAIN
from beamsym.printing.order import Style
from beamsym.solver.answers import answer_name
from beamsym.steps.naming import quantity_words, value_label
from beamsym.studies.checking.judged_claim import JudgedClaim
from beamsym.studies.checking.questions import Question
from beamsym.studies.checking.terminal import quoted
from beamsym.working.records import Boxed, Chapter, Document, Paragraph, Part, Step, Table
from beamsym.working.sentences import inline, phrase
from beamsym.working.sheet import Sheet

Checked = Sequence[tuple[Problem, Sequence[JudgedClaim]]]

_TITLES = {
    "wrong": "is wrong",
    "sign": "has the opposite sign",
    "close": "is close",
    "partial": "leaves part of the curve out",
    "unreadable": "cannot be judged",
}
_OTHER_LETTERS = {
    "reaction": "R",
    "reaction_moment": "M",
    "deviation": "t",
    "strain_energy": "U",
    "inflection_points": "x",
}


def errata(checked: Checked, errors: Sequence[InputError], summary: str, worked: bool) -> Document:
    """Without `worked` it has the verdicts alone, for a notebook."""
    opening = Step(phrase(""), [inline(summary)])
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


def _parts(problem: Problem, judgements: Sequence[JudgedClaim], worked: bool) -> Iterator[Part]:
    style = judgements[0]._style
    wrong = [j for j in judgements if j.verdict == "wrong"] if worked else []
    steps = (_verdicts(judgements), *(_remark(j) for j in judgements if j.hint))
    if not wrong:
        yield Part("", steps, style)
        return
    asking = _asking(problem, wrong)
    try:
        working = asking.work()._worked.part
    except BeamsymError as error:
        excuse = Step(phrase(""), [phrase("No working is attached: {}", str(error))])
        yield Part("", (*steps, excuse), style)
        return
    yield asking._statement(asking._task.asked, PLAIN)
    yield Part("The claims", steps, style)
    yield replace(working, heading=f"Correct working: {working.heading}")


def _verdicts(judgements: Sequence[JudgedClaim]) -> Step:
    """The last column numbers the remarks that follow the table."""
    notes = count(1)
    rows = [
        (
            _words(j),
            j._ruling.reading if j.read_as else inline(quoted(j.claimed)),
            phrase(j.verdict),
            phrase(str(next(notes)) if j.hint else ""),
        )
        for j in judgements
    ]
    header = tuple(map(phrase, ("Quantity", "Claim, as read", "Verdict", "Note")))
    width = 4 if any(j.hint for j in judgements) else 3
    table = Table(header[:width], tuple(row[:width] for row in rows), aligns="lllc"[:width])
    return Step(phrase(""), [table])


def _asking(problem: Problem, judgements: Sequence[JudgedClaim]) -> Problem:
    """The same problem, asking for just these claims' quantities."""
    find = dict.fromkeys(str(q.quantity) for j in judgements for q in j._ruling.questions)
    return Problem(problem.beam, find, solve_for=problem._goals.entries)


def _words(judgement: JudgedClaim) -> Paragraph:
    questions = judgement._ruling.questions
    if not questions:
        return inline(quoted(judgement.quantity))
    quantity = questions[0].quantity
    quantity = replace(quantity, side=None) if questions[1:] else quantity
    return quantity_words(quantity, questions[0].layout)


def _remark(judgement: JudgedClaim) -> Step:
    ruling, fault = judgement._ruling, _TITLES.get(judgement.verdict, "is correct")
    if ruling.questions:
        title = phrase("The claim for the {} {}", _words(judgement), fault)
    else:
        title = phrase("The claim for {} {}", quoted(judgement.quantity) or "no quantity", fault)
    claimed = ruling.reading if judgement.read_as else phrase("“{}”", quoted(judgement.claimed))
    step = Step(title, [phrase("It reads {}.", claimed), ruling.hint])
    if judgement.verdict in ("wrong", "sign"):
        step.blocks.append(phrase("The right answer is"))
        step.blocks += [Boxed(_letter(question), question.finding) for question in ruling.questions]
    return step


def _letter(question: Question) -> Expr:
    """The quantity as the working writes it: R_B, v_C or M_max."""
    quantity, layout = question.quantity, question.layout
    if question.unknown is not None:
        return question.unknown
    if quantity.extreme:
        return Symbol(answer_name(quantity))
    letter = (LETTERS | _OTHER_LETTERS)[quantity.name]
    places = [] if quantity.curve else [layout.position(raw) for raw in quantity.positions]
    if quantity.name in CURVES and places:
        return value_label(Sheet(layout, PLAIN), quantity.name, places[0], quantity.side)
    names = [layout.names.get(at, "") for at in places]
    return Symbol(f"{letter}_{'/'.join(names)}" if names and all(names) else letter)
