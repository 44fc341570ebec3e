"""Splitting each load and stiffness where its formula has a kink or a jump.

The pieces keep their symbols and units. Whatever the given values settle on the way is recorded
as an assumption, so that a formula in symbols still says where it holds.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cmp_to_key, partial
from typing import TypeVar

from sympy import Expr, Poly, S, Symbol, Tuple, expand, floor

from beamsym.algebra.cone import linear_form
from beamsym.algebra.rational import factored
from beamsym.algebra.switches import (
    NoFormulaError,
    Zeros,
    exposed,
    first_switch,
    has_switch,
    in_force,
    triggers,
)
from beamsym.errors import InputError, blame
from beamsym.model.description import Description, Parts
from beamsym.model.loads import Load, SpreadLoad
from beamsym.model.ordering import (
    canonical,
    compare,
    position_text,
    stated_facts,
    with_extents_forward,
)
from beamsym.model.parts import Place, map_values, values_in
from beamsym.model.stiffness import Stretch
from beamsym.notation.symbols import x

MOST_PIECES = 80
_SHARES = tuple(map(Decimal, ("0.4713", "0.3097", "0.8269")))
_Extent = TypeVar("_Extent", SpreadLoad, Stretch)


def split_at_kinks(description: Description, given: Mapping[Symbol, Expr]) -> Description:
    """The same beam, with one smooth formula in each load and each length of stiffness."""
    written = description.as_written
    spread = (load.value for load in written.loads if isinstance(load, SpreadLoad))
    if not _is_kinked((*spread, written.stiffness, written.stretches)):
        return description
    splitter = _Splitter(description, given)
    loads: list[Load] = []
    for load in written.loads:
        loads += splitter.pieces(load) if isinstance(load, SpreadLoad) else [load]
    written = _with_stiffness_split(written, splitter)
    assumed, ties = (*written.assumed, *splitter.assumed), (*written.ties, *splitter.ties)
    written = replace(written, loads=tuple(loads), assumed=assumed, ties=ties)
    parts = map_values(written, description.units.measure)
    return replace(description, parts=parts, as_written=written)


def _is_kinked(part: object) -> bool:
    return any(value.has(x) and has_switch(exposed(value)) for value in values_in(part))


def _with_stiffness_split(parts: Parts, splitter: _Splitter) -> Parts:
    """The beam keeps the stiffness at its left end, and the other pieces become stretches."""
    beam, stretches = parts.stiffness, parts.stretches
    filling: list[Stretch] = []
    if _is_kinked(beam):
        key = beam.chief_key
        first = splitter.pieces(Stretch(S.Zero, parts.length.at, beam, key))[0].stiffness
        for start, end in splitter.gaps(stretches, key):
            pieces = splitter.pieces(Stretch(start, end, beam, key))
            filling += [piece for piece in pieces if piece.stiffness != first]
        stretches = tuple(replace(s, stiffness=s.stiffness.within(beam)) for s in stretches)
        beam = first
    split = (piece for stretch in stretches for piece in splitter.pieces(stretch))
    return replace(parts, stiffness=beam, stretches=(*split, *filling))


class _Splitter:
    def __init__(self, description: Description, given: Mapping[Symbol, Expr]) -> None:
        self._units, self._given = description.units, given
        self._length = description.parts.length.at
        valued = map_values(description.parts, lambda value: value.xreplace(given))
        self._valued = with_extents_forward(valued, stated_facts(valued, self._units))
        self._general = stated_facts(description.parts, self._units)
        self._key = ""
        self.assumed: list[Place] = []
        self.ties: list[Place] = []

    def pieces(self, part: _Extent) -> list[_Extent]:
        if not _is_kinked(part):
            return [part]
        self._key = part.key
        start, end = self._ends(part)
        waiting, done = [replace(part, start=start, end=end)], list[_Extent]()
        with blame(part.key):
            while waiting:
                piece = map_values(waiting.pop(), exposed)
                if (switch := first_switch(values_in(piece))) is not None:
                    waiting += reversed(self._without(switch, piece))
                elif done and replace(done[-1], start=piece.start, end=piece.end) == piece:
                    done[-1] = replace(done[-1], end=piece.end)
                else:
                    done.append(piece)
                if len(done) + len(waiting) > MOST_PIECES:
                    raise InputError(f"it may have at most {MOST_PIECES} smooth pieces; use fewer")
        return done

    def gaps(self, stretches: Sequence[Stretch], key: str) -> Iterator[tuple[Expr, Expr]]:
        """The lengths of the beam that no stretch covers."""
        self._key = key
        order = cmp_to_key(lambda a, b: self._order(a[0], b[0]))  # type: ignore[index]
        reached = S.Zero
        for start, end in (*sorted(map(self._ends, stretches), key=order), (self._length,) * 2):
            if self._order(start, reached) > 0:
                yield reached, start
            reached = end

    def _ends(self, part: SpreadLoad | Stretch) -> tuple[Expr, Expr]:
        start, end = (canonical(self._units.measure(at)) for at in (part.start, part.end))
        return (start, end) if self._order(end, start) > 0 else (end, start)

    def _without(self, switch: Expr, piece: _Extent) -> list[_Extent]:
        """The piece cut in two where the switch acts or, if it does not, with its one formula."""
        tests = [self._units.measure(test) for test in triggers(switch)]
        try:
            for test in tests:
                if (at := self._cut(test, isinstance(switch, floor), piece)) is not None:
                    return [replace(piece, end=at), replace(piece, start=at)]
            formula = in_force(switch, partial(self._height, self._zeros(piece, *tests)))
        except NoFormulaError:
            raise InputError(
                f"beamsym cannot find exactly where {self._units.measure(switch)} changes its "
                "formula; add each piece with its own from and to"
            ) from None
        except ArithmeticError:
            raise InputError(
                "it is not a finite real number all along; check its roots and denominators"
            ) from None
        return [map_values(piece, lambda value: value.xreplace({switch: formula}))]

    def _height(self, zeros: Zeros, test: Expr) -> Decimal:
        """Within the stretch, away from any place where it merely touches zero."""
        heights = (zeros.height(self._units.measure(test), share) for share in _SHARES)
        return next(filter(None, heights), Decimal(0))

    def _zeros(self, piece: _Extent, *tests: Expr) -> Zeros:
        names = Tuple(piece.start, piece.end, *tests).free_symbols - {x}
        facts = replace(self._general, pinned=self._given, once_pinned=self._valued)
        return Zeros(piece.start, piece.end, self._sign, facts.samples(names, 1)[0])

    def _cut(self, test: Expr, is_stepped: bool, piece: _Extent) -> Expr | None:
        """A place strictly within the piece at which the test changes."""
        is_plain = not is_stepped and test.is_polynomial(x)
        if is_plain and Poly(test, x).degree() == 1:
            ends = [test.xreplace({x: at}) for at in (piece.start, piece.end)]
            # This needs no place, which a load that may be level does not have.
            if {self._valued_sign(end) for end in ends} in ({1}, {-1}):
                for end in ends:
                    self._sign(end)
                return None
        for raw in self._changes(test, is_stepped, piece):
            at = canonical(raw)
            if is_plain:
                self._put_on_beam(at)
            if self._valued_sign(at - piece.end) == 1:
                self._order(at, piece.end)
            elif self._order(at, piece.start) > 0 and self._order(piece.end, at) > 0:
                return at
        return None

    def _changes(self, test: Expr, is_stepped: bool, piece: _Extent) -> Iterator[Expr]:
        """In symbols or, failing that, in the given values, to which the beam is then tied."""
        zeros = self._zeros(piece, test)
        try:
            yield from zeros.whole_numbers(test) if is_stepped else zeros.of(test)
        except NoFormulaError:
            parts = Tuple(test, piece.start, piece.end)
            if not (names := sorted(parts.free_symbols & set(self._given), key=str)):
                raise
            self.ties += [Place(name - self._given[name], self._key) for name in names]
            test, start, end = parts.xreplace(self._given)
            yield from self._changes(test, is_stepped, replace(piece, start=start, end=end))

    def _put_on_beam(self, at: Expr) -> None:
        """A kink at a plain length, such as a, lies on the beam just as a load at a does."""
        if linear_form(at) is not None:
            for reach in (at, self._length - at):
                if self._valued_sign(reach) is None:
                    self._assume(reach)

    def _valued_sign(self, value: Expr) -> int | None:
        return self._valued.sign(value.xreplace(self._given))

    def _sign(self, value: Expr) -> int:
        sign = self._valued_sign(value)
        if sign is None:
            text = position_text(expand(value), replace(self._units, system=None))
            raise InputError(
                f"where it has a kink or a jump depends on the sign of {text}; "
                f'add assume = ["{text} > 0"], or the reverse'
            )
        return self._noted(value, sign)

    def _order(self, first: Expr, second: Expr) -> int:
        one, other = (Place(at.xreplace(self._given), self._key) for at in (first, second))
        return self._noted(first - second, compare(one, other, self._valued, self._units))

    def _noted(self, value: Expr, sign: int) -> int:
        if sign:
            self._assume(sign * value)
        elif factored(value) != 0:
            self.ties.append(Place(value, self._key))
        return sign

    def _assume(self, positive: Expr) -> None:
        positive = expand(positive)
        if self._general.proved_sign(positive) is None:
            self.assumed.append(Place(positive, self._key))
            self._general = self._general.assuming(positive) or self._general
            self._valued = self._valued.assuming(positive.xreplace(self._given)) or self._valued
