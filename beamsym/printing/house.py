"""A department's house style, in force while a handout is made."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass


@dataclass(frozen=True)
class Directions:
    """The words for directions. Sentences have slots by these names, and never the words."""

    upward: str = "upward"
    downward: str = "downward"
    counter_clockwise: str = "counter-clockwise"
    clockwise: str = "clockwise"
    sagging: str = "sagging"
    hogging: str = "hogging"
    sags: str = "sags"
    hogs: str = "hogs"

    def of(self, is_couple: bool, sign: int) -> str:
        """Which way a force or a couple acts, if it is positive upward or counter-clockwise."""
        if is_couple:
            return self.counter_clockwise if sign > 0 else self.clockwise
        return self.upward if sign > 0 else self.downward


@dataclass(frozen=True)
class HouseStyle:
    deflection: str = "v"  # or "y", or "Delta"
    figures: int = 4  # in answers; the working carries one more
    tension_side: bool = False  # whether moments are drawn on the side that is in tension
    directions: Directions = Directions()


# Labels are typeset deep inside figures and methods, which have no other use for the style.
_IN_FORCE: ContextVar[HouseStyle | None] = ContextVar("house_style", default=None)


def house() -> HouseStyle:
    return _IN_FORCE.get() or HouseStyle()


@contextmanager
def using(style: HouseStyle) -> Iterator[None]:
    token = _IN_FORCE.set(style)
    try:
        yield
    finally:
        _IN_FORCE.reset(token)
