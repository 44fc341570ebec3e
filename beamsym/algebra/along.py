"""What can be proved about a function of x between two bounds, for all values of the symbols."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from functools import cache

from sympy import Add, And, Dummy, Expr, Mul, Or, Pow, S, expand
from sympy.logic.boolalg import Boolean

from beamsym.algebra.calculus import multiply_out, value_at
from beamsym.algebra.cases import at_least_zero
from beamsym.algebra.facts import Facts
from beamsym.algebra.numeric import Point, evaluate, precise, sign_at
from beamsym.algebra.rational import factored
from beamsym.algebra.roots import (
    Root,
    RootBetween,
    factored_inside,
    is_implicit,
    named_root,
    places_of,
    square_root,
    zero_factors,
)
from beamsym.algebra.sign_changes import coefficients_of, sign_changes
from beamsym.notation.symbols import x

_u = Dummy("u", positive=True)
_SHARES = tuple(map(Decimal, ("0.0137", "0.4713", "0.9871")))
_MOST_DERIVATIVES = 5


@dataclass(frozen=True)
class PossibleZero:
    """A root, and when it lies between the bounds or on one; None if no formula says when."""

    root: Root
    way: int  # 1 if its factor rises there, -1 if it falls, and 0 if that may be either
    lies: Boolean | None


class Along:
    def __init__(self, lower: Expr, upper: Expr, facts: Facts, samples: list[Point]) -> None:
        """The samples only spare the attempt to prove what is false."""
        self.lower, self.upper, self._facts, self._samples = lower, upper, facts, samples
        gaps = (expand(_u - lower), expand(upper - _u))
        self._inside = Facts((*facts.positives, *gaps))
        self.sign = cache(self._sign)

    @precise
    def _sign(self, function: Expr) -> int | None:
        """The sign that it keeps strictly between the bounds."""
        if not function.has(x):
            return self._facts.strict_sign(function)
        seen = set()
        for point in self._samples:
            low, high = evaluate(self.lower, point), evaluate(self.upper, point)
            seen |= {sign_at(function, {**point, x: low + (high - low) * s}) for s in _SHARES}
            if {1, -1} <= seen:
                return None
        if function.is_rational_function(x):
            return self._inside.strict_sign(function.xreplace({x: _u}))
        sign = self._sign_by_shapes(function)
        return self._sign_by_rate(function) if sign is None else sign

    def _sign_by_rate(self, function: Expr) -> int | None:
        """A taper's slope has logarithms, but if it leaves zero one way it has that sign."""
        for order in (1, 2):
            if (rate := factored(function.diff(x, order))).is_rational_function(x):
                way = self.sign(rate if order == 1 else function.diff(x))
                break
        else:
            return None
        if not way:
            return None
        for end, away in ((self.lower, 1), (self.upper, -1)):
            if self._facts.strict_sign(self._at(function, end)) in (0, away * way):
                return away * way
        return None

    def _sign_by_shapes(self, function: Expr) -> int | None:
        """For a sum of fixed shapes, each times its own symbols."""
        scaled = function.xreplace({x: self.lower + (self.upper - self.lower) * x})
        shapes: dict[Expr, Expr] = defaultdict(lambda: S.Zero)
        for term in Add.make_args(multiply_out(factored_inside(scaled))):
            shape, size = term.as_independent(*term.free_symbols - {x}, as_Add=False)
            if size.has(x):
                return None
            shapes[size] += shape
        signs = set()
        for size, shape in shapes.items():
            sign = self._facts.strict_sign(size)
            if sign is None or sign_changes(shape, Decimal(0), Decimal(1), {}):
                return None
            signs.add(sign * sign_at(shape, {x: _SHARES[1]}))
        return None if {1, -1} <= signs else sum(signs)

    def just_inside(self, function: Expr, end: Expr) -> Expr:
        """An expression with the sign that a function has beside a bound, unless it is zero."""
        inward = 1 if end == self.lower else -1
        for order in range(_MOST_DERIVATIVES):
            found = self._at(function.diff(x, order), end)
            if self._facts.strict_sign(found) != 0:
                return inward**order * found
        return S.Zero

    def sign_beside(self, function: Expr, end: Expr) -> int | None:
        sign = self.sign(function)
        return self._facts.strict_sign(self.just_inside(function, end)) if sign is None else sign

    def crossings(self, function: Expr) -> list[tuple[int, int]] | None:
        """Each way that it may cross zero, with how often it has done so before.

        By Rolle's theorem it crosses at most once more than its derivative does. None if no
        derivative's crossings can be counted.
        """
        sizes = coefficients_of(function)
        counts = []
        for order in range(len(sizes) if sizes else _MOST_DERIVATIVES):
            if (most_here := self._most_crossings(function.diff(x, order))) is not None:
                counts.append((order + most_here, order))
            if most_here == 0:
                break
        if not counts:
            return None
        most, order = min(counts, key=lambda entry: (entry[0], -entry[1]))
        if most == 0:
            return []
        first, last = (self.sign_beside(function, end) for end in (self.lower, self.upper))
        # With that many, the function ends with that derivative's sign.
        highest = self.sign_beside(function.diff(x, order), self.upper)
        found = {
            (start * (-1) ** (k + 1), k // 2): None
            for start in ((first,) if first else (-1, 1))
            for count in range(most + 1)
            if last in (None, 0, start * (-1) ** count)
            and (count < most or highest in (None, 0, start * (-1) ** count))
            for k in range(count)
        }
        return list(found)

    def _most_crossings(self, function: Expr) -> int | None:
        if not function.has(x) or self.sign(function) is not None:
            return 0
        open_ = [coefficients_of(part) for part in zero_factors(function) if not self.sign(part)]
        return None if None in open_ else sum(len(sizes or ()) - 1 for sizes in open_)

    def zeros(self, factor: Expr) -> list[PossibleZero] | None:
        """Every place where an irreducible factor may change sign; None if they are uncounted.

        None of them has a formula that fails for some values for which it lies in the stretch.
        """
        crossings, sizes = self.crossings(factor), coefficients_of(factor)
        if crossings == []:
            return []
        lead = self._facts.strict_sign(sizes[0]) if sizes else None
        if lead or not sizes:
            places = places_of(factor, self.lower, self.upper)
            if not any(map(_may_be_complex, places)):
                found = (self._plain_zero(factor, place) for place in places)
                return [zero for zero in found if zero]
        if crossings is None:
            return None
        middle = (self.lower + self.upper) / 2
        if not crossings[1:] and self._facts.strict_sign(value_at(factor, middle)) == 0:
            return [PossibleZero(Root(middle, factor), crossings[0][0], S.true)]
        is_single = not crossings[1:] or len(sizes or ()) == 2
        found = (self._zero(factor, way, index, lead, is_single) for way, index in crossings)
        return [zero for zero in found if zero and zero.lies != S.false]

    def _plain_zero(self, factor: Expr, place: Expr) -> PossibleZero | None:
        gaps = [factored(place - self.lower), factored(self.upper - place)]
        if any(self._facts.strict_sign(gap) in (0, -1) for gap in gaps):
            return None
        way = self._facts.strict_sign(factored(factor.diff(x).xreplace({x: place})))
        return PossibleZero(Root(place, factor), way or 0, self._all(*gaps))

    def _zero(
        self, factor: Expr, way: int, index: int, lead: int | None, is_single: bool
    ) -> PossibleZero:
        sizes, lies = coefficients_of(factor) or (), None
        place = named_root(factor, self.lower, self.upper, index, way)
        if lead and len(sizes) == 3:
            a, b, c = sizes
            reach = square_root((b**2 - 4 * a * c) / (4 * a**2)) or S.Zero
            outside = (part for part in Mul.make_args(reach) if not _may_be_complex(part))
            if sign := self._facts.strict_sign(Mul(*outside)):
                place = factored(-b / (2 * a)) + way * lead * sign * reach
            lies = self._quadratic_lies(lead * factor, b**2 - 4 * a * c, way * lead)
        if is_single or self._crosses_once(factor, way):
            lies = self._passes_zero(factor, way)
        return PossibleZero(Root(place, factor), way, lies)

    def _crosses_once(self, function: Expr, way: int) -> bool:
        """Whether its signs at the bounds say if it has a root."""
        if self.sign(function.diff(x)) == way:
            return True
        # A curve that bends one way cannot come back to the side that it bulges toward.
        bulge = -(self.sign(function.diff(x, 2)) or 0)
        end = self.upper if bulge == way else self.lower
        return bool(bulge) and self._facts.strict_sign(self._at(function, end)) == bulge

    def _passes_zero(self, function: Expr, way: int) -> Boolean:
        first, last = (self._at(function, end) for end in (self.lower, self.upper))
        return self._all(-way * first, way * last)

    def _quadratic_lies(self, bowl: Expr, discriminant: Expr, side: int) -> Boolean:
        """For the root on one side of the lowest point of a quadratic that opens upward."""
        near, far = (self.upper, self.lower)[::side]
        outward = side * bowl.diff(x)
        within = self._all(discriminant, self._at(bowl, near), self._at(outward, near))
        return And(within, Or(*(self._all(-self._at(curve, far)) for curve in (bowl, outward))))

    def _at(self, function: Expr, end: Expr) -> Expr:
        return factored(value_at(function, end, "+" if end == self.lower else "-"))

    def _all(self, *values: Expr) -> Boolean:
        return And(*(at_least_zero(value, self._facts) for value in values))


def root_is_alone(root: RootBetween, facts: Facts) -> bool:
    """Whether its equation can have no other between its bounds."""
    return len(Along(root.args[1], root.args[2], facts, []).crossings(root.equation) or ()) == 1


def _may_be_complex(place: Expr) -> bool:
    radicals = (part for part in place.atoms(Pow) if not part.exp.is_Integer)
    return is_implicit(place) or any(not radical.base.is_positive for radical in radicals)
