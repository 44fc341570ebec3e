"""Where a function changes sign, in numbers."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise

from sympy import Expr, Symbol, cos, sin

from beamsym.algebra.numeric import DIGITS, NEGLIGIBLE, Point, evaluate, evaluator, precise
from beamsym.algebra.rational import RationalFunctions, generators_of
from beamsym.notation.symbols import x

_SCAN = 97


@lru_cache(maxsize=256)
def coefficients_of(function: Expr, variable: Symbol = x) -> tuple[Expr, ...] | None:
    """From the highest power down, if it is a polynomial."""
    if not function.is_polynomial(variable):
        return None
    field = RationalFunctions([variable, *sorted(generators_of(function) - {variable}, key=str)])
    whole, found = field.ratio(function), []
    rest, below = whole.above, field.polynomial(whole.below)
    while not rest.is_zero():
        rest, last = divmod(rest, field.ring.gen(0))
        found.append(field.polynomial(last) / below)
    return tuple(reversed(found))


@precise
def numeric_roots(
    function: Expr, lower: Decimal, upper: Decimal, point: Point, variable: Symbol = x
) -> list[Decimal]:
    """Where a function changes sign strictly inside an interval."""
    coefficients = coefficients_of(function, variable)
    if coefficients is not None:
        return _polynomial_roots(tuple(evaluate(c, point) for c in coefficients), lower, upper)
    height = evaluator(function)
    margin = (upper - lower) * Decimal("1e-12")
    count = _SCAN + 8 * half_waves(function, lower, upper, point, variable)
    step = (upper - lower - 2 * margin) / count
    grid = [lower + margin + step * k for k in range(count + 1)]
    return _crossings(lambda place: height({**point, variable: place}), grid)


@precise
def half_waves(
    function: Expr, lower: Decimal, upper: Decimal, point: Point, variable: Symbol = x
) -> int:
    """About how many its sines and cosines make in an interval."""
    angles = (wave.args[0] for wave in function.atoms(sin, cos))
    start, end = ({**point, variable: at} for at in (lower, upper))
    return int(sum(abs(evaluate(angle, end) - evaluate(angle, start)) for angle in angles) / 3)


@precise
def sign_changes(
    function: Expr, lower: Decimal, upper: Decimal, point: Point, variable: Symbol = x
) -> list[tuple[Decimal, int]]:
    """Each place well inside an interval, with 1 if the function rises there, or else -1."""
    margin = (upper - lower) * NEGLIGIBLE
    found = numeric_roots(function, lower, upper, point, variable)
    places = [place for place in found if lower + margin < place < upper - margin]
    if not places:
        return []
    before = (lower + (places[0] - lower) * Decimal(share) for share in ("0.47", "0.83"))
    rises = sum(evaluate(function, {**point, variable: place}) for place in before) < 0
    return [(place, 1 if rises == (k % 2 == 0) else -1) for k, place in enumerate(places)]


@lru_cache(maxsize=64)  # each root of a polynomial asks for them all
def _polynomial_roots(
    numbers: tuple[Decimal, ...], lower: Decimal, upper: Decimal
) -> list[Decimal]:
    if len(numbers) < 2:
        return []

    def height(place: Decimal) -> Decimal:
        total = size = Decimal(0)
        for number in numbers:
            total, size = total * place + number, size * abs(place) + abs(number)
        return total if abs(total) > size * Decimal("1e-54") else Decimal(0)

    degree = len(numbers) - 1
    turning = _polynomial_roots(
        tuple(n * (degree - k) for k, n in enumerate(numbers[:-1])), lower, upper
    )
    return _crossings(height, [lower, *turning, upper])


def _crossings(height: Callable[[Decimal], Decimal], grid: Sequence[Decimal]) -> list[Decimal]:
    heights = [(k, value) for k, place in enumerate(grid) if (value := height(place))]
    # A zero on the grid is taken as it is, since a search finds a triple root only roughly.
    return [
        grid[j + 1] if k > j + 1 else _refine(height, grid[j], first, grid[k], second)
        for (j, first), (k, second) in pairwise(heights)
        if first * second < 0
    ]


def _refine(
    height: Callable[[Decimal], Decimal], a: Decimal, fa: Decimal, b: Decimal, fb: Decimal
) -> Decimal:
    """The Illinois method, with a bisection now and then so that it cannot stall."""
    for step in range(1, 12 * DIGITS):
        c = (a + b) / 2 if step % 6 == 0 else (a * fb - b * fa) / (fb - fa)
        fc = height(c)
        if fc == 0 or abs(b - a) < abs(c) * Decimal("1e-54"):
            break
        a, fa = (b, fb) if fc * fb < 0 else (a, fa / 2)
        b, fb = c, fc
    return c
