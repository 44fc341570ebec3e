"""Fitting a table to the page: wrapping its text, breaking its formulas, splitting its columns."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from beamsym.printing.boxes import extent
from beamsym.printing.breaking import break_equation
from beamsym.render.inline import as_box, breakable, inline_width
from beamsym.render.page import Column, Grid, Inline
from beamsym.working.records import Paragraph, Table

TABLE_ROOM = 46.0  # ems of the tables' smaller type
_SCALES = (1.0, 0.9, 0.8)  # the sizes of type to try before the columns are split
GUTTER = 1.25
_NARROWEST = 11.0

Cell = tuple[Inline, ...]


def fit_table(
    table: Table, set_cell: Callable[[Paragraph], Inline], share: float = 1.0
) -> Iterator[Grid]:
    """`share` is the part of the page's width that it may take."""
    room = TABLE_ROOM * share
    cells = [[set_cell(cell) for cell in row] for row in (table.header, *table.rows) if row]
    raw = list(zip(*cells, strict=True))
    cap = _widest_allowed([max(map(inline_width, column)) for column in raw], room)
    aligns = table.aligns or "".join("l" if _is_text(column) else "c" for column in raw)
    columns, contents = zip(
        *(_fit_column(column, align, cap) for column, align in zip(raw, aligns, strict=True)),
        strict=True,
    )
    sizes = [column.width + GUTTER for column in columns]
    scales = _SCALES if share == 1 else ()  # a format with outsize equations cannot shrink them
    scale = next((scale for scale in scales if sum(sizes) * scale <= room), 1.0)
    for group in _even_groups(sizes, room / scale):
        rows = list(zip(*(contents[k] for k in group), strict=True))
        header = rows.pop(0) if table.header else ()
        grouped = tuple(columns[k] for k in group)
        height = sum(max(map(_height, row, grouped)) + 0.9 for row in rows)
        yield Grid(header, tuple(rows), grouped, table.rules, scale, height * scale)


def _fit_column(cells: Sequence[Inline], align: str, cap: float) -> tuple[Column, list[Cell]]:
    if max(map(inline_width, cells)) > cap and _is_text(cells):
        return Column(cap, align, True), [(breakable(cell, cap - 1),) for cell in cells]
    broken = [(cell,) if inline_width(cell) <= cap else _lines(cell, cap) for cell in cells]
    widest = max(inline_width(line) for cell in broken for line in cell)
    return Column(round(min(widest, TABLE_ROOM - _NARROWEST), 1), align, False), broken


def _height(cell: Cell, column: Column) -> float:
    wrapped = inline_width(cell[0]) // column.width if column.wraps else 0
    return sum(sum(extent(as_box(line))) + 0.3 for line in cell) + 1.2 * wrapped


def _is_text(column: Sequence[Inline]) -> bool:
    widest = max(column[1:] or column, key=inline_width)
    words = tuple(part for part in widest if isinstance(part, str))
    return inline_width(words) > inline_width(widest) / 2


def _widest_allowed(natural: Sequence[float], room: float) -> float:
    cap = round(room, 1)
    while cap > _NARROWEST and sum(min(size, cap) + GUTTER for size in natural) > room:
        cap = round(cap - 0.5, 1)
    return cap


def _lines(cell: Inline, room: float) -> tuple[Inline, ...]:
    return tuple((line,) for line in break_equation([as_box(cell)], room))


def _even_groups(sizes: Sequence[float], room: float) -> list[list[int]]:
    """As few groups as will fit, as nearly equal as they can be."""
    fewest = _groups(sizes, room)
    while fewest[1:] and room > 1 and len(closer := _groups(sizes, room - 1)) == len(fewest):
        fewest, room = closer, room - 1
    return fewest


def _groups(sizes: Sequence[float], room: float) -> list[list[int]]:
    """Runs of columns that fit side by side, each with the first column again."""
    groups = [[0]]
    for k in range(1, len(sizes)):
        if groups[-1][1:] and sum(sizes[j] for j in (*groups[-1], k)) > room:
            groups.append([0])
        groups[-1].append(k)
    return groups
