"""Every method on one problem: which apply, how much work each takes, and which to use."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from beamsym.errors import MethodNotApplicableError, NoClosedFormError
from beamsym.methods.registry import METHODS
from beamsym.working.records import Equation, Table, Together

if TYPE_CHECKING:
    from beamsym.methods.run import Task, Worked

USUAL_METHOD = "double-integration"
_MOST_SEGMENTS, _MOST_REDUNDANTS = 3, 2
# Past these counts of segments, redundants and symbols, trying every method takes too long.
_MOST_TO_TRY_ALL = (10, 4, 3)
_FOR_LARGE_BEAMS = ("three-moment", "macaulay")  # their effort grows most slowly


@dataclass(frozen=True)
class Attempt:
    """A method's working, or its reason for declining."""

    method: str
    worked: Worked | None
    reason: str | None = None

    @property
    def lines(self) -> int:
        """The equations and table rows on the page."""
        blocks = (block for step in self._worked.sheet.steps for block in step.blocks)
        return sum(map(_lines, blocks))

    @property
    def unknowns(self) -> int:
        """The most that are solved for together."""
        return self._worked.sheet.solved_together

    @property
    def effort(self) -> int:
        """Lines, plus the n(n - 1) or so that eliminating n unknowns by hand would add."""
        return self.lines + self.unknowns * (self.unknowns - 1)

    @property
    def _worked(self) -> Worked:
        assert self.worked is not None
        return self.worked


def _lines(block: object) -> int:
    if isinstance(block, Together):
        return 1 if block.link else len(block.equations)
    return len(block.rows) if isinstance(block, Table) else int(isinstance(block, Equation))


def attempt_all(task: Task, methods: Iterable[str] = METHODS) -> list[Attempt]:
    attempts = []
    for method in methods:
        reason, worked = task.refusal(method), None
        try:
            worked = None if reason else task.work(method)
        except MethodNotApplicableError as error:
            reason = error.reason
        except NoClosedFormError as error:
            reason = error.message
        attempts.append(Attempt(method, worked, reason))
    return attempts


def recommended(attempts: Sequence[Attempt]) -> str:
    """The least effort among the methods that answer the most."""
    done = [(-len(a.worked.answers), a.effort, k) for k, a in enumerate(attempts) if a.worked]
    return attempts[min(done)[2]].method if done else USUAL_METHOD


def default_method(task: Task) -> str:
    layout = task.layout
    small = len(layout.segments) <= _MOST_SEGMENTS and layout.redundancy <= _MOST_REDUNDANTS
    if small:
        return USUAL_METHOD
    sizes = (len(layout.segments), layout.redundancy, len(layout.beam_symbols))
    if all(size <= most for size, most in zip(sizes, _MOST_TO_TRY_ALL, strict=True)):
        return recommended(attempt_all(task))
    asked = len(task.wanted(USUAL_METHOD))
    able = [m for m in _FOR_LARGE_BEAMS if not task.refusal(m) and len(task.wanted(m)) == asked]
    return next((m for m in able if layout.redundancy > 1 or m != "three-moment"), USUAL_METHOD)
