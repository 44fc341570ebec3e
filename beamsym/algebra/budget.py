"""A limit on SymPy's searches, which otherwise may never end. It counts steps, not seconds, so
that a problem gets the same result on every machine."""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import TypeVar

MOST_STEPS = 8_000_000  # Python calls and returns: a few seconds

_R = TypeVar("_R")


class _SpentError(BaseException):
    """Not an Exception, so that SymPy's own handlers let it through."""


def within_budget(search: Callable[[], _R]) -> _R | None:
    """The result of a search, or None if it takes too many steps."""
    if sys.getprofile() is not None:  # a profiler or an outer budget has the hook
        return search()
    steps = iter(range(MOST_STEPS))

    def count(*_: object) -> None:
        if next(steps, None) is None:
            raise _SpentError

    sys.setprofile(count)
    try:
        return search()
    except _SpentError:
        return None
    finally:
        sys.setprofile(None)
