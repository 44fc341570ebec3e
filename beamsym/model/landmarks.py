"""The places that have an everyday name: `midspan` and `tip`."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass

from sympy import Expr, S, Symbol

from beamsym.errors import InputError
from beamsym.model.parts import Support
from beamsym.notation.units import SI

WORDS = {word: Symbol(f"the {word}", positive=True) for word in ("midspan", "centre", "tip")}
MIDSPAN, CENTRE, TIP = WORDS.values()
_SPELLINGS = re.compile(
    r"(?i)(?<!\w)(?:the )?(?:(?P<midspan>mid[- _]?span)|(?P<centre>centre|center|middle)"
    r"|(?P<tip>tip|free[- _]end))(?!\w)"
)


def respelled(raw: object) -> object:
    """Text with one spelling of each word."""
    if not isinstance(raw, str):
        return raw
    return _SPELLINGS.sub(lambda found: found.lastgroup or "", raw)


@dataclass(frozen=True)
class Landmarks:
    """`supports` leaves out those that are themselves placed by a word: a prop at the tip."""

    length: Expr
    supports: tuple[Support, ...]
    given: Mapping[Expr, Expr]

    def put_in(self, value: Expr) -> Expr:
        if value.is_Number:
            return value
        places = {MIDSPAN: self._midspan, CENTRE: self._centre, TIP: self._tip}
        return value.xreplace({word: at() for word, at in places.items() if value.has(word)})

    def _midspan(self) -> Expr:
        if len(self.supports) == 2:
            return (self.supports[0].at + self.supports[1].at) / 2
        if len(self.supports) == 1 and len(self._free_ends(self.supports)) == 1:
            return self.length / 2
        count = "more than one span" if self.supports[1:] else "no span between supports"
        raise InputError(f"'midspan' is unclear on a beam with {count}; give the position")

    def _centre(self) -> Expr:
        """Of the beam, which must also be that of its span."""
        ends = [support.at for support in self.supports]
        if len(ends) == 2 and self._size(sum(ends) - self.length) != 0:
            raise InputError(
                "the centre of this beam is not that of its span; write midspan, or the position"
            )
        return self.length / 2

    def _tip(self) -> Expr:
        firm = tuple(s for s in self.supports if s.stops_deflection or s.stops_rotation)
        ends = self._free_ends(self.supports) or self._free_ends(firm)
        if len(ends) != 1:
            count = "two free ends" if ends and self._free_ends(self.supports) else "no free end"
            raise InputError(f"'tip' is unclear on a beam with {count}; give the position")
        return ends[0]

    def _free_ends(self, supports: tuple[Support, ...]) -> list[Expr]:
        ends = (S.Zero, self.length)
        return [end for end in ends if all(self._size(held.at - end) != 0 for held in supports)]

    def _size(self, gap: Expr) -> Expr:
        for _ in self.given:  # one value may be given in terms of another
            gap = gap.xreplace(self.given)
        return SI.measure(gap).expand()
