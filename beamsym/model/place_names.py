"""Names within a position: `midspan`, `tip`, the points, and the slips that look like them."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass

from sympy import Expr, S, Symbol

from beamsym.errors import InputError
from beamsym.model.parts import Support
from beamsym.notation.dimensions import DimensionClashError, Dimensions, symbols_in
from beamsym.notation.symbols import symbol
from beamsym.notation.units import LENGTH, NUMBER, SI, Unit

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


def is_like_a_point(name: Symbol) -> bool:
    return not isinstance(name, Unit) and bool(re.fullmatch(r"[A-KM-WYZ](?:_\d+)?", name.name))


def refuse_unknown_points(at: Expr, known: Collection[Symbol], points: Collection[str]) -> None:
    """A capital that the problem does not have is a slip, and not a new length."""
    for name in sorted(at.free_symbols, key=str):
        if is_like_a_point(name) and name not in known:
            names = list(points)
            listed = ", ".join(names if len(names) < 27 else [*names[:3], "...", names[-1]])
            fix = f"the points are {listed}" if points else "add a table of `points`"
            raise InputError(
                f"there is no point {name.name.replace('_', '')}; {fix} "
                "(for an unknown distance, use a small letter)"
            )


def refuse_no_length(at: Expr, raw: object, points: Mapping[str, Expr]) -> None:
    """A point's name is a length already, so `B mm` is no position."""
    units = at.atoms(Unit)
    if not units or (at.free_symbols == units and all(u.dimension != NUMBER for u in units)):
        return  # a plain amount is told which unit it needs
    lengths = {name for place in points.values() for name in S(place).free_symbols}
    names = at.free_symbols & {*map(symbol, points), *lengths, *WORDS.values()} - units
    with suppress(DimensionClashError):
        Dimensions(dict.fromkeys(names, LENGTH)).require(at, LENGTH)
        if all(unit.dimension != NUMBER for unit in units):
            return
    raise InputError(f"'{raw}' is not a length; give each number its unit, and none to a name")


def refuse_other_case(value: Expr, known: Collection[Symbol], length: Expr) -> None:
    """`l/2` on a beam of length L."""
    for name in symbols_in(value):
        meant = symbol(name.name[0].swapcase() + name.name[1:])
        if name not in known and meant in symbols_in(length):
            raise InputError(
                f"the beam's length has {meant}, and {name} would be a new symbol; write {meant} "
                f'(for another length, add assume = ["{name} < {meant}"])'
            )


def with_points(value: Expr, points: dict[str, Expr]) -> Expr:
    """Put in the points named in an expression such as `(A + B)/2`."""
    if value.free_symbols <= value.atoms(Unit):
        return value
    lengths = {name for at in points.values() for name in S(at).free_symbols}
    named = {symbol(name): at for name, at in points.items()}
    return value.xreplace({name: at for name, at in named.items() if name not in lengths})
