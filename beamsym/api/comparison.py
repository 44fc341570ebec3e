"""The methods side by side."""

from __future__ import annotations

from math import inf
from textwrap import fill
from typing import Any

from beamsym.api.pickling import Picklable
from beamsym.api.problem import Problem, Source, as_problem
from beamsym.api.working import Working
from beamsym.errors import blame
from beamsym.figures.scene import style_of
from beamsym.methods.registry import method_named
from beamsym.printing.as_text import as_text
from beamsym.printing.boxes import Glyphs
from beamsym.printing.house import PLAIN, HouseStyle
from beamsym.render.answers import answer_lines, answer_value
from beamsym.solver.answers import Finding
from beamsym.steps.naming import quantity_words
from beamsym.studies.comparison import Attempt, attempt_all, recommended
from beamsym.working.records import Paragraph, Part, Step, Table
from beamsym.working.sentences import inline, phrase


class Comparison(Picklable):
    """Every working in it has been checked against the solver, so those that apply agree."""

    def __init__(self, problem: Problem, house: HouseStyle = PLAIN) -> None:
        self._problem, self._house = problem, house
        problem.solve()
        with blame(file=problem._file):
            self._attempts = attempt_all(problem._task, house)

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
                "lines": a.worked and a.lines,
                "unknowns": a.worked and a.unknowns,
                "results": workings[a.method].results.to_dict()["results"] if a.worked else [],
            }
            for a in self._attempts
        ]
        return {"methods": methods, "agree": True, "recommended": self.recommended}

    def _shown(self, attempt: Attempt) -> Finding | None:
        """The one answer that a table has room for: a plain value that most methods find."""
        found = [answer.finding for a in self._attempts if a.worked for answer in a.worked.answers]
        plain = [f.quantity for f in found if len(f.found) == 1 and not f.quantity.curve]
        chosen = max(plain, key=plain.count, default=None)
        answers = attempt.worked.answers if attempt.worked else ()
        return next((a.finding for a in answers if a.finding.quantity == chosen), None)

    def _verdict(self) -> str:
        done = [a for a in self._attempts if a.worked]
        best = next(a for a in done if a.method == self.recommended)
        return (
            f"The {len(done)} methods that apply agree with the solver in every answer. "
            if done[1:]
            else "One method applies, and it agrees with the solver. "
        ) + f"Recommended: {best.method}, with {best.lines} lines of working."

    def __repr__(self) -> str:
        lines = [f"{'method':<21}{'lines':>5}{'unknowns':>10}  answer"]
        for a in self._attempts:
            if finding := self._shown(a):
                (line,) = answer_lines(Glyphs(str(finding.quantity), "words"), finding, inf)
            if a.worked:
                answer = as_text(line) if finding else "agrees"
                lines.append(f"{a.method:<21}{a.lines:>5}{a.unknowns:>10}  {answer}")
            else:
                start = f"{a.method:<21}{'-':>5}{'-':>10}  "
                text = f"does not apply: {a.reason}"
                lines.append(fill(text, 100, initial_indent=start, subsequent_indent=" " * 38))
        return "\n".join([*lines, "", self._verdict()])

    def _part(self) -> Part:
        layout = self._problem._task.layout
        rows: list[tuple[Paragraph, ...]] = []
        heading = phrase("Answer")
        for a in self._attempts:
            title = inline(method_named(a.method).title)
            if not a.worked:
                rows.append((title, phrase("–"), phrase("–"), phrase("No: {}.", a.reason)))
                continue
            answer = phrase("Agrees.")
            if finding := self._shown(a):
                heading = phrase("Answer: {}", quantity_words(finding.quantity, finding.layout))
                answer = inline(answer_value(finding))
            rows.append((title, inline(a.lines), inline(a.unknowns), answer))
        header = (phrase("Method"), phrase("Lines"), phrase("Unknowns"), heading)
        note = phrase(
            "Lines are equations and table rows; unknowns are the most solved for together. {}",
            self._verdict(),
        )
        step = Step(phrase(""), [Table(header, tuple(rows), aligns="lccl"), note])
        return Part("The methods compared", (step,), style_of(layout, self._house))

    def _repr_html_(self) -> str:
        from beamsym.api.display import parts_html

        return parts_html(self._part())


def compare(problem: Source) -> Comparison:
    """Run every method on a problem or a problem file."""
    return Comparison(as_problem(problem))
