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
        return Exception.__new__, (type(self), *self.args), vars(self)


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
    ours = takewhile(lambda name: name.partition(".")[0] in ("beamsym", "functools"), modules)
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


# Each of beamsym's words, and the words that people reach for in its place.
_ALSO_CALLED = {
    "at": "position pos location loc place where x distance point node",
    "value": "magnitude mag size amount load force intensity moment val p w q m",
    "type": "kind support",
    "from": "start begin x1 x_start left",
    "to": "end stop until x2 x_end right",
    "start": "w1 q1 start_value value_start",
    "end": "w2 q2 end_value value_end",
    "direction": "sense dir",
    "length": "span l len",
    "points": "nodes",
    "supports": "restraints",
    "loads": "forces loading",
    "find": "ask outputs results unknowns",
    "given": "values data parameters params constants variables",
    "assume": "assumptions",
    "title": "name",
    "statement": "description text problem",
    "section": "cross_section profile",
    "EI": "stiffness rigidity flexural_rigidity",
    "E": "modulus youngs_modulus elastic_modulus material",
    "I": "inertia moment_of_inertia second_moment ix iy iz ixx iyy izz",
    "k": "stiffness spring",
    "k_rot": "kr k_r k_theta rotational_stiffness",
    "b": "width breadth",
    "h": "height depth d",
    "d": "diameter dia",
    "t": "thickness wall",
    "segments": "sections steps",
    "difference": "top bottom gradient delta_t dt",
    "fixed": "wall cantilever",
    "roller": "prop rocker",
    "guided": "slider sliding",
    "point": "concentrated",
    "moment": "torque",
    "distributed": "triangular trapezoidal linear uvl line varying",
    "temperature": "thermal",
    "max_hogging_moment": "min_moment",
    "max_downward_deflection": "min_deflection",
}


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that was likely meant: the same in other words, cut short, or mistyped."""
    by_lower = {name.lower(): name for name in known}
    word = word.strip().lower()
    if word in by_lower:
        return by_lower[word]
    for name, others in _ALSO_CALLED.items():
        if name.lower() in by_lower and word in others.split():
            return by_lower[name.lower()]
    # A slip of the fingers seldom changes a first letter, and `min_` is no slip for `max_`.
    alike = [n for n in by_lower if n[:1] == word[:1] and {n[:4], word[:4]} != {"min_", "max_"}]
    begun = [n for n in alike if len(word) > 2 and n.startswith(word)]
    likely = (
        get_close_matches(word, alike, n=1, cutoff=0.74)
        or [name for name in by_lower if sorted(name) == sorted(word) and len(word) > 2]
        or [name for name in by_lower if name[1:] == word[1:] and len(word) > 4]
        or begun * (len(begun) == 1)
        or [name for name in alike if len(name) > 3 and word.startswith(name)]
    )
    return by_lower[likely[0]] if likely else None


def suggest(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: the likely known one, or else all of them."""
    names = list(dict.fromkeys(known))
    meant = nearest(word, names)
    return f"did you mean '{meant}'?" if meant else f"use one of {', '.join(names)}"
