"""Fitting a table to the page: wrapping its text, breaking its formulas, splitting its columns."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from beamsym.printing.breaking import break_equation
from beamsym.render.inline import as_box, inline_width
from beamsym.render.page import Grid, Inline
from beamsym.working.records import Paragraph, Table

_ROOM = 45.0  # ems of the tables' smaller type
_GUTTER = 1.25
_NARROWEST = 11.0


def fit_table(table: Table, set_cell: Callable[[Paragraph], Inline]) -> Iterator[Grid]:
    cells = [[set_cell(cell) for cell in row] for row in (table.header, *table.rows)]
    columns = list(zip(*cells, strict=True))
    natural = [max(map(inline_width, column)) for column in columns]
    cap = _widest_allowed(natural)
    wraps = [size > cap and _is_text(column) for size, column in zip(natural, columns, strict=True)]
    broken = [
        [(cell,) if wrap or inline_width(cell) <= cap else _lines(cell, cap) for cell in column]
        for column, wrap in zip(columns, wraps, strict=True)
    ]
    sizes = [
        cap if wrap else max(inline_width(line) for cell in column for line in cell)
        for column, wrap in zip(broken, wraps, strict=True)
    ]
    aligns = table.aligns or "".join("l" if _is_text(column) else "c" for column in columns)
    for group in _groups(sizes):
        header, *rows = zip(*(broken[k] for k in group), strict=True)
        widths = tuple(round(cap, 1) if wraps[k] else None for k in group)
        yield Grid(header, tuple(rows), widths, "".join(aligns[k] for k in group), table.rules)


def _is_text(column: Sequence[Inline]) -> bool:
    widest = max(column[1:] or column, key=inline_width)
    words = tuple(part for part in widest if isinstance(part, str))
    return inline_width(words) > inline_width(widest) / 2


def _widest_allowed(natural: Sequence[float]) -> float:
    cap = _ROOM
    while cap > _NARROWEST and sum(min(size, cap) + _GUTTER for size in natural) > _ROOM:
        cap -= 0.5
    return cap


def _lines(cell: Inline, room: float) -> tuple[Inline, ...]:
    return tuple((line,) for line in break_equation([as_box(cell)], room))


def _groups(sizes: Sequence[float]) -> list[list[int]]:
    """Runs of columns that fit side by side, each with the first column again."""
    groups = [[0]]
    for k in range(1, len(sizes)):
        if groups[-1][1:] and sum(sizes[j] + _GUTTER for j in (*groups[-1], k)) > _ROOM:
            groups.append([0])
        groups[-1].append(k)
    return groups
