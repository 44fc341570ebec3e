"""Linear equations: solving them exactly, and telling which are independent."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import TypeVar

from sympy import Expr, Symbol, default_sort_key

from beamsym.algebra.numeric import NEGLIGIBLE, Point, precise, sign_at
from beamsym.algebra.rational import Ratio, RationalFunctions, generators_of

_Unknown = TypeVar("_Unknown")


def solve_linear(
    residuals: Sequence[Expr], unknowns: Sequence[Symbol], sample: Point | None = None
) -> list[Expr]:
    """The values that make as many independent linear expressions zero.

    Radicals and logarithms are taken as symbols, so with a `sample` each pivot is tried there.
    """
    others = set().union(*map(generators_of, residuals)) - set(unknowns)
    field = RationalFunctions([*unknowns, *sorted(others, key=default_sort_key)])
    at_zero: dict[str | int, int] = dict.fromkeys(range(len(unknowns)), 0)
    rows = []
    for residual in residuals:
        whole = field.ratio(residual).above
        sizes = [*map(whole.derivative, at_zero), -whole.subs(at_zero)]
        rows.append([Ratio(size, field.one.below) for size in sizes])

    def is_pivot(size: Ratio) -> bool:
        plain = sample is None or all(part.is_Symbol for part in others)
        return bool(size) and (plain or sign_at(field.polynomial(size.above), sample) != 0)

    for k in range(len(unknowns)):
        first = next(n for n in range(k, len(rows)) if is_pivot(rows[n][k]))
        rows[first], rows[k] = rows[k], [size / rows[first][k] for size in rows[first]]
        for n, row in enumerate(rows):
            if n != k and (weight := -row[k]):
                rows[n] = [a + weight * b if b else a for a, b in zip(row, rows[k], strict=True)]
    return [field.expression(row[-1]) for row in rows]


@precise
def independent(rows: Iterable[Mapping[_Unknown, Decimal]]) -> list[bool]:
    """For each row of coefficients, whether it adds anything to those before it."""
    basis: list[dict[_Unknown, Decimal]] = []
    found = []
    for given in rows:
        row = {unknown: size for unknown, size in given.items() if size}
        for earlier in basis:
            if (pivot := next(iter(earlier))) in row:
                row = _less(row, row[pivot] / earlier[pivot], earlier)
        found.append(bool(row))
        if row:
            basis.append(row)
    return found


def _less(
    row: Mapping[_Unknown, Decimal], weight: Decimal, other: Mapping[_Unknown, Decimal]
) -> dict[_Unknown, Decimal]:
    pairs = {k: (row.get(k, Decimal(0)), weight * other.get(k, 0)) for k in {**row, **other}}
    return {k: a - b for k, (a, b) in pairs.items() if abs(a - b) > abs(a) * NEGLIGIBLE}
