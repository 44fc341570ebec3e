"""What is known about how the symbols compare, and the signs that follow from it."""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from itertools import islice
from math import comb

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx
from sympy import Add, Expr, Mul, S, Symbol, default_sort_key, exp, expand

from beamsym.algebra.cone import Form, Ray, edge_rays, linear_form
from beamsym.algebra.numeric import Point, evaluate, precise, sign_at, sign_of
from beamsym.algebra.rational import RationalFunctions, as_rational, factored, generators_of
from beamsym.errors import InputError

_MAX_TERMS_TO_PROVE, _MAX_TERMS_TO_COMPARE, _MOST_LIFTS = 3000, 12, 8
_WIDEST = 3  # in powers of ten; further apart, symbols would cancel too many digits


@dataclass(frozen=True)
class Facts:
    """Every symbol is positive, and so is each of `positives`.

    `pinned` holds values that some symbols will be given later, and `once_pinned` the facts
    that hold after that. They settle whatever the inequalities leave open.
    """

    positives: tuple[Expr, ...] = ()
    pinned: Mapping[Symbol, Expr] = field(default_factory=dict)
    once_pinned: Facts | None = None

    @cached_property
    def _rays(self) -> tuple[Ray, ...]:
        return edge_rays(tuple(p for p in self.positives if linear_form(p) is not None))

    @cached_property
    def _bound(self) -> set[Expr]:
        return {axis for ray in self._rays for axis in ray.direction}

    def sign(self, expr: Expr) -> int | None:
        """+1, -1 or 0 where that is proved, and None where it is open."""
        proved = self.proved_sign(expr)
        if proved is None and self.once_pinned is not None:
            return self.once_pinned.sign(expr.xreplace(self.pinned))
        return proved

    def proved_sign(self, expr: Expr) -> int | None:
        """The sign from the inequalities alone."""
        if expr.is_Rational:
            return sign_of(expr.p)
        if not expr.free_symbols:
            return sign_at(expr)
        if any(not name.is_positive for name in expr.free_symbols):
            return None
        form = linear_form(expr)
        if form is not None:
            return self._linear_sign(form)
        sign = 1
        for part in Mul.make_args(factored(expr) if expr.is_Add else expr):
            base, power = part.as_base_exp()
            if not base.is_Add and part.is_positive:
                continue
            if not power.is_Integer or power.is_even:
                continue
            known = self._sum_sign(base) if base.is_Add else None
            if base.is_number:
                known = sign_at(base)
            if known is not None:
                sign *= known
            elif not part.is_positive:
                return None
        return sign

    def strict_sign(self, expr: Expr) -> int | None:
        """The same, but None for a square such as (P - Q)², which may be zero."""
        sign = 1
        for part in Mul.make_args(expr if expr.is_Atom else factored(expr)):
            base, power = part.as_base_exp()
            known = 1 if isinstance(part, exp) else self.proved_sign(base)
            if known is None and not (power.is_even and power < 0):
                return None
            sign *= 1 if power.is_even and known != 0 else known or 0
        return sign

    def settled(self, *positives: Expr) -> Facts:
        """With the pinned values in, and these known too."""
        facts = self.once_pinned or Facts()
        for positive in (*self.positives, *positives):
            if (pinned := positive.xreplace(self.pinned)) not in facts.positives:
                facts = facts.assuming(pinned) or facts
        return facts

    def _linear_sign(self, form: Form) -> int | None:
        heights = [ray.height(form) for ray in self._rays]
        heights += [size for name, size in form.items() if name not in self._bound]
        return _common_sign(map(sign_of, heights))

    def _sum_sign(self, total: Expr) -> int | None:
        form = linear_form(total)
        if form is not None:
            return self._linear_sign(form)
        if (sign := self._polynomial_sign(total)) is not None:
            return sign
        if len(total.args) > _MAX_TERMS_TO_COMPARE:
            return None
        if total.is_negative:
            return -1
        signs = (s for s in (1, -1) for known in self.positives if _follows(s * total, known))
        return next(signs, None)

    def _polynomial_sign(self, total: Expr) -> int | None:
        """Write the symbols as mixes of the rays, and look for coefficients of one sign."""
        parts = sorted(generators_of(total), key=default_sort_key)
        numbers = [part for part in parts if part.is_number]
        bound = [part for part in parts if part in self._bound]
        loose = [part for part in parts if part not in (*numbers, *bound)]
        if not all(part.is_positive for part in loose):
            return None
        whole = RationalFunctions([*numbers, *loose, *bound], spare=1).ratio(total)
        if whole.above.is_zero():
            return 0
        if not whole.below.is_one():
            return None
        rays = [ray for ray in self._rays if any(ray.direction.get(n) for n in (*bound, S.One))]
        kept = len(numbers) + len(loose)
        ring = fmpq_mpoly_ctx.get(("w", kept + len(rays)), "lex")
        weights = ring.gens()[kept:]

        def mix(axis: Expr) -> fmpq_mpoly:
            sizes = (fmpq(*ray.direction.get(axis, 0).as_integer_ratio()) for ray in rays)
            return sum((w * size for w, size in zip(weights, sizes, strict=True)), ring.constant(0))

        # The spare generator stands for the mixes' common denominator.
        degree = max(sum(powers[kept:]) for powers in whole.above.monoms())
        evened = {(*p[:-1], degree - sum(p[kept:])): size for p, size in whole.above.terms()}
        if comb(int(degree) + len(rays) - 1, len(rays) - 1) > _MAX_TERMS_TO_PROVE:
            return None
        mixed = whole.above.context().from_dict(evened)
        mixed = mixed.compose(*ring.gens()[:kept], *map(mix, (*bound, S.One)), ctx=ring)
        lift = sum(ring.gens()[len(numbers) :], ring.constant(0))
        # Pólya: a few products with the sum of the variables clear stray negative terms.
        for _ in range(_MOST_LIFTS):
            sign = _common_sign(_coefficient_signs(mixed, numbers))
            if sign is not None or len(mixed) > _MAX_TERMS_TO_PROVE:
                return sign
            mixed *= lift
        return None

    def assuming(self, positive: Expr) -> Facts | None:
        """These facts and one more, or None where they contradict it."""
        sign = self.proved_sign(positive)
        if sign is not None:
            return self if sign >= 0 else None
        return replace(self, positives=(*self.positives, self.open_part(positive)))

    def open_part(self, value: Expr) -> Expr:
        """A polynomial with the same sign, less the factors whose sign is known."""
        open_factors = []
        for part in Mul.make_args(factored(value)):
            base, power = part.as_base_exp()
            known = self.proved_sign(part)
            open_factors.append(known or (base if power.is_odd else part))
        return expand(Mul(*open_factors))

    def essential(self) -> tuple[Expr, ...]:
        """The inequalities that the others do not imply."""
        kept = list(self.positives)
        for positive in self.positives:
            others = tuple(other for other in kept if other != positive)
            if Facts(others).proved_sign(positive) == 1:
                kept.remove(positive)
        return tuple(kept)

    def samples(self, symbols: Iterable[Symbol], count: int) -> list[Point]:
        """Points that respect the facts, with no two symbols alike. Always the same ones."""
        region = Region(self, symbols)
        return [point for _, point in islice(region.scatter(wide=False), count)]

    def spread(self, symbols: Iterable[Symbol]) -> Iterator[Point]:
        """Endless points, some with the symbols thousands of times each other."""
        scatter = Region(self, symbols).scatter(wide=True)
        return (point for at, point in scatter if max(map(abs, at)) <= _WIDEST)


def _common_sign(signs: Iterable[int]) -> int | None:
    found = set(signs) - {0}
    return None if len(found) > 1 else next(iter(found), 0)


@precise
def _coefficient_signs(polynomial: fmpq_mpoly, numbers: Sequence[Expr]) -> set[int]:
    """With its first generators standing for irrational numbers, and so part of them."""
    if not numbers:
        return {1 if size > 0 else -1 for size in polynomial.coeffs()}
    field, sums = RationalFunctions(numbers), defaultdict(list)
    for powers, size in polynomial.terms():
        sums[powers[len(numbers) :]].append(field.monomial(powers, as_rational(size)))
    return {sign_at(Add(*terms)) for terms in sums.values()}


def _follows(wanted: Expr, known: Expr) -> bool:
    """Whether `wanted` is a positive multiple of `known` plus positive terms."""
    have, need = known.as_coefficients_dict(), expand(wanted).as_coefficients_dict()
    ratios = [need[term] / size for term, size in have.items() if need.get(term, 0) * size > 0]
    return any(expand(wanted - ratio * known).is_nonnegative for ratio in ratios)


class Region:
    """The values that symbols can take, reached through free coordinates (logs of weights)."""

    def __init__(self, facts: Facts, symbols: Iterable[Symbol]) -> None:
        self._pinned = facts.pinned if facts.once_pinned else {}
        self._facts = facts.once_pinned or facts
        names = set(symbols).union(
            *(e.free_symbols for e in (*self._pinned.values(), *self._facts.positives))
        )
        self._loose = sorted(names - self._facts._bound - set(self._pinned), key=str)

    @precise
    def point(self, coordinates: Sequence[float]) -> Point | None:
        """The point at these coordinates, or None where a nonlinear fact fails there."""
        weights = [Decimal(f"{10**coordinate:.14e}") for coordinate in coordinates]
        rays = self._facts._rays
        totals = dict.fromkeys(self._facts._bound, Decimal(0))
        for ray, weight in zip(rays, weights, strict=False):
            for axis, size in ray.direction.items():
                totals[axis] += weight * size.numerator / size.denominator
        scale = totals.pop(S.One)
        point = {name: total / scale for name, total in totals.items()}
        point.update(zip(self._loose, weights[len(rays) :], strict=True))
        if any(sign_at(positive, point) <= 0 for positive in self._facts.positives):
            return None
        return point | {name: evaluate(value, point) for name, value in self._pinned.items()}

    def scatter(self, wide: bool) -> Iterator[tuple[list[float], Point]]:
        """Endless seeded points; `wide` ones range over many orders of magnitude."""
        chance = random.Random(1)
        misses = 0
        while misses < 5000:
            spread = chance.choice((0.4, 0.8, 1.5, 3)) if wide or misses > 20 else 0.2
            coordinates = [chance.uniform(-spread, spread) for _ in self._facts._rays]
            # One loose symbol may go much further: a spring's k can be 1e9 times its load.
            far = chance.randrange(2 * len(self._loose) + 1) if spread > 0.2 else -1
            reaches = (spread * (4 if k == far else 1) for k in range(len(self._loose)))
            coordinates += [chance.uniform(-reach, reach) for reach in reaches]
            point = self.point(coordinates)
            misses = 0 if point is not None else misses + 1
            if point is not None:
                yield coordinates, point
        raise InputError("no values satisfy all of these together; remove one", key="assume")
