"""The errors beamsym raises on purpose."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from itertools import takewhile
from traceback import walk_stack


class BeamsymError(Exception):
    """Base of every error that beamsym raises on purpose."""

    def __reduce__(self) -> tuple[object, ...]:
        # By default the message would be passed to __init__, which may take something else.
        return _blank, (type(self), self.args), vars(self)


def _blank(kind: type[BeamsymError], args: tuple[object, ...]) -> BeamsymError:
    return kind.__new__(kind, *args)


class InputError(BeamsymError, ValueError):
    """The problem cannot be taken as it stands; the message names the cause and the fix."""

    def __init__(self, message: str, key: str | None = None, file: str | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.key = key
        self.file = file

    def __str__(self) -> str:
        return ": ".join(part for part in (self.file, self.key, self.message) if part)


class UnstableBeamError(InputError):
    """The beam is a mechanism."""


class NoClosedFormError(InputError):
    """An integral or a maximum has no formula in the problem's symbols."""


class MethodNotApplicableError(BeamsymError):
    """The method cannot work this beam or quantity."""

    def __init__(self, method: str, reason: str, alternatives: Iterable[str] = ()) -> None:
        self.method = method
        self.reason = reason
        self.alternatives = tuple(alternatives)
        others = f" Methods that apply: {', '.join(self.alternatives)}." if alternatives else ""
        super().__init__(f"{method} does not apply: {reason}.{others}")


class VerificationError(BeamsymError):
    """A line of a working is false, or disagrees with the solver: a defect in beamsym."""


def warn(message: str) -> None:
    """Give a UserWarning at the line of the user's own program. The commands print it as a note."""
    modules = (frame.f_globals.get("__name__", "") for frame, _ in walk_stack(sys._getframe()))
    ours = takewhile(lambda name: name.partition(".")[0] == "beamsym", modules)
    warnings.warn(message, stacklevel=len(list(ours)) + 1)


@contextmanager
def blame(key: str | None = None, file: str | None = None) -> Iterator[None]:
    """Name the key and the file in any InputError that does not name its own."""
    try:
        yield
    except InputError as error:
        error.key = error.key or key
        error.file = error.file or file
        raise


def suggest(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest known one, or else all of them."""
    by_lower = {name.lower(): name for name in known}
    nearest = get_close_matches(word.lower(), by_lower, n=1, cutoff=0.6)
    if nearest:
        return f"did you mean '{by_lower[nearest[0]]}'?"
    return f"use one of {', '.join(by_lower.values())}"
