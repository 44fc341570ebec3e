"""A sum whose terms are worked out one to a line."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from sympy import Add, Expr

from beamsym.algebra.written import Bracketed, terms
from beamsym.model.layout import Segment
from beamsym.notation.symbols import x
from beamsym.notation.units import Dimension
from beamsym.steps.powers import in_powers
from beamsym.working.records import Paragraph
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet


@dataclass(frozen=True)
class WorkedTerm:
    """What it comes from, how it is first written, the stages of working it out, and its value."""

    source: Paragraph
    written: Expr
    stages: tuple[Expr, ...]
    value: Expr


def total_of(worked: Sequence[WorkedTerm]) -> Expr:
    return Add(*(term.value for term in worked))


class Tally:
    """Writes the terms of sums. One that an earlier sum has worked out is only quoted."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._worked: set[Expr] = set()

    def write(self, worked: Sequence[WorkedTerm], section: Segment | None = None) -> list[Expr]:
        """Work each term on a line of its own, and return the sides that their sum is equal to.

        A lone term needs no line apart from the sum's. Terms for a general `section` are
        multiplied out in x, so that they can be added at sight.
        """
        if len(worked) == 1:
            return [worked[0].written, *worked[0].stages]
        sheet, values = self._sheet, []
        for term in worked:
            values.append(in_powers(x, term.value, sheet.layout) if section else term.value)
            again = term.written in self._worked and bool(term.stages)
            self._worked.add(term.written)
            sheet.show(
                *dict.fromkeys((term.written, *(() if again else term.stages), values[-1])),
                rule=phrase("{source}{again:?, as before}:", source=term.source, again=again),
                stretch=(section.start, section.end) if section else None,
            )
        if section or sum(value != 0 for value in values) < 2:
            return []
        return [terms(*(Bracketed(value) if value.is_Add else value for value in values))]

    def add_up(self, worked: Sequence[WorkedTerm], dimension: Dimension, *names: Expr) -> Expr:
        """Write the terms and then their total, which goes by these names."""
        sides, total = self.write(worked), total_of(worked)
        if worked[1:]:
            self._sheet.say("Adding them,")
        self._sheet.show(*names, *sides, self._sheet.result(total, dimension))
        return total
