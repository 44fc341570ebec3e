"""A department's house style, and the style in which one problem is printed under it."""

from __future__ import annotations

from dataclasses import dataclass, replace

from sympy import Symbol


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


PLAIN = HouseStyle()  # for all that is not a handout, and so has no options


@dataclass(frozen=True)
class Style:
    """What the printer needs to know of a problem."""

    loads: tuple[Symbol, ...] = ()
    stiffness: frozenset[Symbol] = frozenset()
    decimals: bool = False
    house: HouseStyle = PLAIN
    figures: int = PLAIN.figures + 1

    def for_answers(self) -> Style:
        """Without the extra figure that a working carries."""
        return replace(self, figures=self.house.figures)
