"""Proved cases, for a question that turns on one dimensionless ratio of the symbols.

Its outcome can change only at a real root of certain polynomials in the ratio: leading
coefficients, discriminants and resultants. So one test between neighbouring roots settles each
stretch of the ratio's range, and one test at each root settles the borders.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import combinations, groupby, pairwise
from typing import Any, TypeVar

import flint
from flint import fmpq_mpoly, fmpq_poly, fmpz_poly
from sympy import And, CRootOf, Dummy, Eq, Expr, Mul, Or, Poly, Rational, S, Symbol, Tuple
from sympy.logic.boolalg import Boolean

from beamsym.algebra.cases import Case, Outcome, inequality, minor_first
from beamsym.algebra.numeric import DIGITS, Point, agree, evaluate, holds, precise, sign_at
from beamsym.algebra.rational import RationalFunctions, is_rational
from beamsym.algebra.roots import radicals
from beamsym.notation.symbols import x

_HIGHEST_RESULTANT, _HIGHEST_BORDER = 400, 30  # in degree
_y, _z = Dummy("y"), Symbol("z", real=True)

Key = TypeVar("Key", bound=Hashable)


class TooIntricateError(Exception):
    """The proof would need polynomials of too high a degree, or a formula where it is 0/0."""


@dataclass(frozen=True)
class _Border:
    size: Decimal
    polynomial: fmpz_poly  # irreducible
    index: int  # among its real roots

    @property
    def exact(self) -> Expr:
        if self.polynomial.degree() > _HIGHEST_BORDER:
            raise TooIntricateError
        polynomial = Poly([int(size) for size in reversed(self.polynomial.coeffs())], _z)
        centre = -polynomial.nth(3) / (4 * polynomial.LC()) if polynomial.degree() == 4 else S.Zero
        shifted = polynomial.to_field().shift(centre)
        found = (centre + root for root in radicals(shifted.all_coeffs()) or ())
        right = (root for root in found if root.is_real and agree(evaluate(root), self.size))
        return next(right, None) or CRootOf(polynomial, self.index)


class OneRatio:
    """The ratio is `name` over `scale`; with every other symbol at 1, it is `name` itself."""

    def __init__(self, name: Symbol, scale: Expr, symbols: set[Symbol], needs: list[Expr]) -> None:
        self._name, self._scale, self._needs = name, scale, needs
        self._ones = dict.fromkeys(symbols - {name}, S.One)
        self._field = RationalFunctions([x, _y, name])
        self._critical: dict[str, fmpz_poly] = {}
        self._heights: dict[str, fmpq_mpoly] = {}
        for need in needs:
            for part in self._parts(need):
                self._watch(part)

    @classmethod
    def of(
        cls, curves: Sequence[Expr], places: Sequence[Expr], positives: Iterable[Expr]
    ) -> OneRatio | None:
        """None unless scaling the symbols leaves just one free. The last place is not zero."""
        if not all(map(is_rational, (*curves, *places))):
            return None
        names = [name for name in minor_first(Tuple(*curves, *places)) if name != x]
        field = RationalFunctions([x, *names])
        length = next(_exponents(field, places[-1], [0] * len(names)))

        def steps(*alike: Expr) -> list[list[int]]:
            rows = [row for expr in alike for row in _exponents(field, expr, length)]
            return [[a - b for a, b in zip(row, rows[0], strict=True)] for row in rows[1:]]

        found = [row for row in (*steps(*curves), *steps(*places)) if any(row)]
        if not found or not _are_parallel(found):
            return None
        powers = dict(zip(names, found[0], strict=True))
        name = min(filter(powers.get, names), key=lambda symbol: abs(powers[symbol]))
        scale = Mul(*(n ** Rational(-powers[n], powers[name]) for n in names if n != name))
        # Leaving out a fact only adds cases that never arise.
        usable = (p for p in positives if is_rational(p) and p.free_symbols <= set(names))
        needs = [need for need in usable if _are_parallel([found[0], *steps(need)])]
        return cls(name, scale, set(names), needs)

    def _parts(self, expr: Expr) -> tuple[fmpq_mpoly, fmpq_mpoly]:
        whole = self._field.ratio(expr.xreplace(self._ones))
        return whole.above, whole.below

    def _watch(self, polynomial: fmpq_mpoly) -> None:
        sizes = {powers[2]: size for powers, size in polynomial.terms()}
        plain = fmpq_poly([sizes.get(k, 0) for k in range(int(max(sizes, default=0)) + 1)])
        for factor, _ in plain.numer().factor()[1]:
            self._critical[str(factor)] = factor

    def watch_roots(self, function: Expr, lower: Expr, upper: Expr) -> None:
        """Where the roots of a function of x may meet, vanish or pass a bound."""
        factors = [base for part in self._parts(function) for base, _ in part.factor()[1]]
        ends = [self._parts(x - end)[0] for end in (lower, upper)]
        for factor in factors:
            self._watch_apart(factor, [*ends, *factors[factors.index(factor) + 1 :]], 0)

    def _watch_apart(self, factor: fmpq_mpoly, others: Iterable[fmpq_mpoly], variable: int) -> None:
        degree = int(factor.degrees()[variable])
        lead = factor
        for _ in range(degree):
            lead = lead.derivative(variable)
        self._watch(lead)
        for other in (factor.derivative(variable), *others) if degree else ():
            mine, theirs = factor.degrees(), other.degrees()
            if mine[variable] * theirs[2] + theirs[variable] * mine[2] > _HIGHEST_RESULTANT:
                raise TooIntricateError
            if theirs[variable]:
                self._watch(factor.resultant(other, variable))

    def watch_height(self, curve: Expr, where: Expr) -> None:
        """Where a curve's value at a root of `where` may pass zero, or another such value."""
        height = self._parts(_y - curve)[0]
        equation = self._parts(where)[0].resultant(height, 0)
        for factor, _ in equation.factor()[1]:
            if str(factor) not in self._heights:
                self._watch_apart(factor, [self._parts(_y)[0], *self._heights.values()], 1)
                self._heights[str(factor)] = factor

    def _borders(self) -> list[_Border]:
        found = []
        with flint.ctx.workdps(DIGITS + 10):
            for polynomial in self._critical.values():
                if len({size > 0 for size in polynomial.coeffs() if size}) < 2:
                    continue  # no positive root, by Descartes' rule
                roots: list[Any] = polynomial.complex_roots()
                real = [root.real for root, _ in roots if root.imag == 0]
                sizes = sorted(Decimal(root.mid().str(DIGITS, radius=False)) for root in real)
                found += [_Border(size, polynomial, k) for k, size in enumerate(sizes) if size > 0]
        return sorted(found, key=lambda border: border.size)

    @precise
    def cases(
        self,
        sample: Callable[[Symbol, Expr], Point],
        question: Callable[[Point], Key],
        spell: Callable[[Key, list[Point], list[Point]], Outcome],
        is_right: Callable[[Outcome, Point], bool],
        order: Callable[[Outcome, Point], Any],
    ) -> list[Case[Outcome]]:
        """`spell` gives a key its formulas, which must hold at some points and be finite at others.

        `sample` gives values for the symbols, with one of them set by a formula in the rest.
        """

        def point(size: Decimal) -> Point:
            return sample(self._name, Rational(Fraction(size)) * self._scale)

        cells = []
        for left, right in pairwise([None, *self._borders(), None]):
            low = left.size if left else Decimal(0)
            high = right.size if right else 2 * low + 1
            inside = point(low + (high - low) * Decimal("0.4713"))
            if all(sign_at(need, inside) > 0 for need in self._needs):
                cells.append(_Cell(left, right, inside, question(inside), (high - low) / high))
        inner = {id(a.right): a.right for a, b in pairwise(cells) if a.right and a.right is b.left}
        on = {key: point(border.size) for key, border in inner.items()}
        runs = [list(run) for _, run in groupby(cells, lambda cell: cell.key)]
        try:
            keys_on = {mark: question(there) for mark, there in on.items()}
        except ZeroDivisionError:
            raise TooIntricateError from None
        cases = []
        for key in dict.fromkeys(cell.key for cell in cells):
            alike = sorted((cell for cell in cells if cell.key == key), key=lambda c: -c.width)
            edges = [on[id(end)] for c in alike for end in (c.left, c.right) if id(end) in on]
            spans = (self._between(run, cells) for run in runs if run[0].key == key)
            outcome = spell(key, [cell.point for cell in alike], edges)
            cases.append(Case(outcome, Or(*spans), alike[0].point))
        cases.sort(key=lambda case: order(case.outcome, case.example))
        for mark, there in on.items():
            first = next(case for case in cases if holds(case.condition, there))
            if not is_right(first.outcome, there):
                level = inequality(self._gap(inner[mark]))
                only = Eq(level.lhs, level.rhs, evaluate=False)
                cases.insert(0, Case(spell(keys_on[mark], [there], []), only, there))
        return cases

    def _between(self, run: Sequence[_Cell], cells: Sequence[_Cell]) -> Boolean:
        bounds = []
        if run[0].left and run[0] is not cells[0]:
            bounds.append(self._gap(run[0].left))
        if run[-1].right and run[-1] is not cells[-1]:
            bounds.append(-self._gap(run[-1].right))
        return And(*map(inequality, bounds))

    def _gap(self, border: _Border) -> Expr:
        above, below = self._scale.as_numer_denom()
        return self._name * below - border.exact * above


@dataclass(frozen=True, eq=False)
class _Cell:
    left: _Border | None
    right: _Border | None
    point: Point
    key: Any
    width: Decimal


def _exponents(field: RationalFunctions, expr: Expr, length: Sequence[int]) -> Iterator[list[int]]:
    """The powers of the symbols in each quotient of a term above by one below; x is a length."""
    whole = field.ratio(expr)
    tops, bottoms = whole.above.monoms(), whole.below.monoms()
    for top, bottom in (
        *((t, bottoms[0]) for t in tops),
        *((t, b) for t in tops[:1] for b in bottoms),
    ):
        along, *powers = (int(a - b) for a, b in zip(top, bottom, strict=True))
        yield [power + along * share for power, share in zip(powers, length, strict=True)]


def _are_parallel(rows: Sequence[Sequence[int]]) -> bool:
    first, pairs = rows[0], list(combinations(range(len(rows[0])), 2))
    return all(first[i] * row[j] == first[j] * row[i] for row in rows for i, j in pairs)
