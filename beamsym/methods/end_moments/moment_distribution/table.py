"""The table of a moment distribution: exact where it ends, and in decimals where it does not."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from sympy import Abs, Add, Expr, Rational, S

from beamsym.algebra.numeric import evaluate
from beamsym.algebra.written import Measured, Over
from beamsym.mechanics.members import End
from beamsym.methods.end_moments.frame import Frame, at_end
from beamsym.methods.end_moments.moment_distribution.cycles import (
    CARRY_OVER,
    Distribution,
    Moments,
    Row,
    rounding_to,
    total,
)
from beamsym.model.layout import Node
from beamsym.notation.units import MOMENT
from beamsym.printing.as_text import unit_words
from beamsym.steps.cells import unit_note
from beamsym.working.records import Equation, Name, Paragraph, Table
from beamsym.working.sentences import inline, phrase

Cell = Callable[[Expr], Paragraph]
# Decimals stay between these powers of ten; other sizes get a factor outside the table.
_PLAIN_SIZES = range(5)


@dataclass(frozen=True)
class Loading:
    """What is distributed: the fixed-end moments, and the couples on the joints."""

    fixing: Moments
    couples: Mapping[Node, Expr]

    @property
    def values(self) -> list[Expr]:
        return [*self.fixing.values(), *self.couples.values()]

    def changed(self, change: Callable[[Expr], Expr]) -> Loading:
        return Loading(
            {end: change(moment) for end, moment in self.fixing.items()},
            {node: change(couple) for node, couple in self.couples.items()},
        )


class Tables:
    def __init__(self, frame: Frame, distribution: Distribution) -> None:
        self._frame, self._sheet, self._layout = frame, frame.sheet, frame.layout
        self._distribution, self._ends = distribution, list(distribution.factors)

    def write_exact(self, loading: Loading) -> Moments:
        """For a distribution that ends by itself. It returns the totals."""
        tidy = self._layout.tidy
        rows = self._distribution.run(loading.fixing, loading.couples, tidy)
        totals = {end: tidy(total(rows, end)) for end in self._ends}
        checks = [
            self._sheet.equation(self._frame.moments[end], total(rows, end), totals[end])
            for end in totals
        ]
        unit = unit_note(self._sheet, loading.values, MOMENT)
        closing = [Row("Total" + unit, totals)]
        factors = self._distribution.factors
        self._add(factors, rows, closing, lambda moment: inline(moment), checks)
        return totals

    def write_rounded(self, loading: Loading) -> None:
        """One table for each product of symbols in the moments, iterated in decimals."""
        distribution, layout, sheet = self._distribution, self._layout, self._sheet
        given = any(factor.free_symbols for factor in distribution.factors.values())
        if given:
            sheet.say("The factors depend on the given values, so the table has those put in.")
            factors = {end: layout.finished(f) for end, f in distribution.factors.items()}
            distribution = replace(distribution, factors=factors)
            loading = loading.changed(lambda value: layout.tidy(layout.finished(value)))
        kinds = list(dict.fromkeys(kind for value in loading.values for kind in _by_kind(value)))
        if kinds[1:]:
            sheet.say("Each kind of term is distributed in a table of its own.")
        whole = dict.fromkeys(self._ends, S.Zero)
        for kind in kinds:
            own = loading.changed(partial(_coefficient, kind))
            limits = distribution.limit(own.fixing, own.couples)
            whole = {end: whole[end] + kind * limits[end] for end in whole}
            checks = [self._limit_check(end, whole[end], given) for end in whole]
            self._write_decimals(distribution, own, kind, limits, checks * (kind is kinds[-1]))

    def _limit_check(self, end: End, limit: Expr, given: bool) -> Equation:
        meaning = at_end("moment", end, end.sense)
        finish = self._layout.finished if given else S
        label = self._sheet.label(f"M_{end.name}", lambda beam: finish(meaning(beam)))
        return self._sheet.equation(label, limit)

    def _write_decimals(
        self,
        distribution: Distribution,
        loading: Loading,
        kind: Expr,
        limits: Moments,
        checks: list[Equation],
    ) -> None:
        size = max(abs(evaluate(value)) for value in loading.values).adjusted()
        power = 0 if size in _PLAIN_SIZES else size // 3 * 3
        places, scale = max(0, self._sheet.house.figures - size + power), Rational(10) ** power
        settle = rounding_to(places)
        rounded = loading.changed(lambda value: settle(value / scale))
        rows = distribution.run(rounded.fixing, rounded.couples, settle)
        totals = {end: total(rows, end) for end in limits}
        exact = {end: settle(limit / scale) for end, limit in limits.items()}
        # Rounding can cost a unit of the last place in each row, and no more.
        slack = Rational(len(rows), 10**places)
        for end in limits:
            gap = totals[end] - exact[end]
            checks.append(self._sheet.equation(Abs(gap - slack) + Abs(gap + slack), 2 * slack))
        self._say_unit(kind, scale)
        closing = [Row("Total", totals), Row("Exact limit", exact)]
        self._add(distribution.factors, rows, closing, partial(_decimal, places), checks)

    def _say_unit(self, kind: Expr, scale: Expr) -> None:
        unit = self._layout.units.unit_of(kind, MOMENT) or S.One
        if kind * scale != 1:
            size = Over(kind, 1 / scale) if scale < 1 and kind != 1 else kind * scale
            shown = size if unit == 1 else Measured(size, unit)
            self._sheet.say("The moments below are multiples of {}.", shown)
        elif unit != 1:
            self._sheet.say("The moments are in {}.", unit_words(unit))

    def _add(
        self,
        factors: Moments,
        rows: Sequence[Row],
        closing: Sequence[Row],
        cell: Cell,
        checks: Sequence[Equation],
    ) -> None:
        ends, blank = self._ends, phrase("")
        lines = [(phrase("DF"), *(inline(factors[end]) for end in ends))]
        for row in (*rows, *closing):
            own = (cell(row.entries[end]) if end in row.entries else blank for end in ends)
            lines.append((inline(row.title), *own))
        # A line goes under each balance, where every joint is in equilibrium.
        rules = {1, len(rows) + 1}
        rules |= {k + 1 for k, row in enumerate(rows) if row.title == CARRY_OVER}
        header = (phrase("End"), *(inline(Name(end.name)) for end in ends))
        aligns = "l" + "r" * len(ends)
        self._sheet.add(Table(header, tuple(lines), tuple(checks), aligns, tuple(sorted(rules))))


def _by_kind(value: Expr) -> dict[Expr, Expr]:
    """The number that multiplies each product of symbols."""
    found: dict[Expr, Expr] = {}
    for term in Add.make_args(value):
        number, kind = term.as_independent(*term.free_symbols, as_Add=False)
        number, kind = (term, S.One) if term.is_number else (number, kind)
        found[kind] = found.get(kind, S.Zero) + number
    return {kind: number for kind, number in found.items() if number != 0}


def _coefficient(kind: Expr, value: Expr) -> Expr:
    return _by_kind(value).get(kind, S.Zero)


def _decimal(places: int, number: Expr) -> Paragraph:
    """Every entry has the same number of places, so that the columns line up."""
    return inline(f"{evaluate(number):.{places}f}".replace("-", "−"))
