"""Hidden columns of a worksheet: a root, a maximum's candidates, or the digits that are lost."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from sympy import Dummy, Expr, cse, numbered_symbols

from beamsym.algebra.cancellation import EPSILON, error_bound
from beamsym.algebra.roots import HighestBetween, RootBetween
from beamsym.notation.symbols import x
from beamsym.studies.handbook.spelling import Speller

_FIRST_COLUMN = 8
_STEPS, _HALVINGS = 200, 46
_ACCURACY = 1e-6


class Columns:
    def __init__(self, cells: Any, spell: Speller) -> None:
        self._cells, self._spell = cells, spell
        self._column = _FIRST_COLUMN

    def _next(self) -> str:
        from openpyxl.utils import get_column_letter

        letter: str = get_column_letter(self._column)
        self._column += 1
        self._cells.column_dimensions[letter].hidden = True
        return letter

    def _fill(self, letter: str, formulas: Sequence[str]) -> str:
        for row, formula in enumerate(formulas, 1):
            self._cells[f"{letter}{row}"] = f"={formula}"
        return f"${letter}$1:${letter}${len(formulas)}"

    def root(self, root: RootBetween) -> str:
        """The cell that holds it: from a table of the function, and then by halving."""
        lower, upper = (f"({self._spell(end)})" for end in root.args[1:3])
        width, way = f"({upper}-{lower})", root.way or -1
        at, table, steps = self._next(), self._next(), self._next()
        shares = ["1E-12", *(f"{k}/{_STEPS}" for k in range(1, _STEPS)), "(1-1E-12)"]
        places = self._fill(at, [f"{lower}+{width}*{share}" for share in shares])
        rows = range(1, _STEPS + 2)
        function = root.args[0](x)
        heights = self._fill(table, [self._spell.with_x(f"{at}{row}")(function) for row in rows])
        if isinstance(root, HighestBetween):
            row, reach = f"MAX(1,MATCH(MAX({heights}),{heights},0)-1)", 2
        else:
            count, reach = self._next(), 1
            crosses = (f"AND({way}*{table}{k}<0,{way}*{table}{k + 1}>=0)" for k in rows[:-1])
            totals = (f"{count}{k}+IF({test},1,0)" for k, test in enumerate(crosses, 1))
            counts = self._fill(count, ["0", *totals])
            row = f"MAX(1,MATCH(MIN({root.args[3] + 1},MAX({counts})),{counts},0)-1)"
        halvings = [f"INDEX({places},{row})"]
        for k in range(1, _HALVINGS + 1):
            further = f"MIN({upper},{steps}{k}+{width}*{reach}/{_STEPS}/2^{k})"
            there = self._spell.with_x(further)(root.equation)
            halvings.append(f"IF({way}*({there})<0,{further},{steps}{k})")
        found = f"{steps}{len(halvings)}"
        if reach == 1:
            # Where it has left the stretch, it is the end at which the function is nearer zero.
            nearer = f"IF(ABS({table}1)<=ABS({table}{rows[-1]}),{lower},{upper})"
            found = f"IF(MAX({counts})>0,{found},{nearer})"
        self._fill(steps, [*halvings, found])
        return f"${steps}${len(halvings) + 1}"

    def keeps_its_digits(self, formula: Expr, at: Expr) -> str:
        """A test that rounding leaves this formula right at that x."""
        letter, names = self._next(), dict(self._spell.names)
        pair = (error_bound(formula), formula)
        shared, (error, value) = cse(pair, numbered_symbols(cls=Dummy), order="none")
        spell, rows = replace(self._spell, names=names), []
        for name, part in ((x, at), *shared, (Dummy(), error), (Dummy(), value)):
            rows.append(spell(part))
            names[name] = f"${letter}${len(rows)}"
        self._fill(letter, rows)
        *_, lost, kept = names.values()
        return f"IFERROR({lost}*{EPSILON / _ACCURACY:.0E}<=ABS({kept}),FALSE)"

    def governing(self, candidates: Sequence[tuple[str, str, str]], otherwise: str) -> str:
        """Of (condition, score, result), the result with the best score that is not negative."""
        scores = self._fill(self._next(), [f"IF({c},{score},-1)" for c, score, _ in candidates])
        results = self._fill(self._next(), [f"IF({c},{value},0)" for c, _, value in candidates])
        return f"IF(MAX({scores})<0,{otherwise},INDEX({results},MATCH(MAX({scores}),{scores},0)))"
