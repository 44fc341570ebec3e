"""Every method on one problem: which apply, how much work each takes, and which to use."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from math import inf
from typing import TYPE_CHECKING

from beamsym.errors import MethodNotApplicableError, NoClosedFormError
from beamsym.methods.registry import METHODS
from beamsym.printing.house import HouseStyle
from beamsym.working.records import lines_in
from beamsym.working.sheet import SheetFullError

if TYPE_CHECKING:
    from beamsym.studies.task import Task, Worked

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
        return sum(map(lines_in, blocks))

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


def _attempt(task: Task, method: str, house: HouseStyle, room: float = inf) -> Attempt:
    try:
        reason = task.refusal(method)
        return Attempt(method, None if reason else task.work(method, house, room), reason)
    except MethodNotApplicableError as error:
        return Attempt(method, None, error.reason)
    except NoClosedFormError as error:
        return Attempt(method, None, error.message)


def attempt_all(task: Task, house: HouseStyle) -> list[Attempt]:
    return [_attempt(task, method, house) for method in METHODS]


def recommended(attempts: Sequence[Attempt]) -> str:
    """The least effort among the methods that answer the most."""
    order = list(METHODS)
    done = [(-len(a.worked.answers), a.effort, order.index(a.method)) for a in attempts if a.worked]
    return order[min(done)[2]] if done else USUAL_METHOD


def _shortest(task: Task, house: HouseStyle) -> str:
    """What `compare` recommends, but giving each method up once it is longer than the best."""
    attempts, room, asked = [], inf, len(task.wanted(USUAL_METHOD))
    for method in dict.fromkeys([*_FOR_LARGE_BEAMS, *METHODS]):
        with suppress(SheetFullError):
            attempts.append(own := _attempt(task, method, house, room))
            if own.worked and len(task.wanted(method)) == asked:
                room = min(room, own.effort)
    return recommended(attempts)


def default_method(task: Task, house: HouseStyle) -> str:
    layout = task.layout
    small = len(layout.segments) <= _MOST_SEGMENTS and layout.redundancy <= _MOST_REDUNDANTS
    if small:
        return USUAL_METHOD
    sizes = (len(layout.segments), layout.redundancy, len(layout.beam_symbols))
    if all(size <= most for size, most in zip(sizes, _MOST_TO_TRY_ALL, strict=True)):
        return _shortest(task, house)
    asked = len(task.wanted(USUAL_METHOD))
    able = [m for m in _FOR_LARGE_BEAMS if not task.refusal(m) and len(task.wanted(m)) == asked]
    return next((m for m in able if layout.redundancy > 1 or m != "three-moment"), USUAL_METHOD)
