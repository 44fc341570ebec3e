"""A handbook's lists of formulas: several to a line, beside a figure while there is room."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from beamsym.printing import boxes as b
from beamsym.printing.breaking import break_equation
from beamsym.printing.metrics import extent, width
from beamsym.printing.order import Style
from beamsym.printing.typeset import typeset
from beamsym.render.inline import as_box, inline_width, set_inline
from beamsym.render.page import Beside, Column, Grid, Inline, Item, Picture
from beamsym.render.tables import GUTTER, TABLE_ROOM
from beamsym.working.records import Listed, Listing

_APART = b.Gap(2.2)
_ABOUT = b.Operator("≈", "relation")
_WIDEST_BESIDE = 0.52  # of the page, for a figure that has formulas beside it
_EMS_PER_MILLIMETRE = 72 / 25.4 / 10
_LEADING = 0.75
_MOST_LINES_IN_A_ROW = 6  # since a row cannot break over pages


def formula_lines(formula: Listed, style: Style, room: float) -> list[b.Box]:
    lines = break_equation([typeset(side, style) for side in formula.sides], room)
    tails = [] if formula.about is None else [b.row(_ABOUT, typeset(formula.about, style))]
    tails += [b.row(b.Gap(0.6), as_box(set_inline(own, style, {}))) for own in formula.remark]
    for tail in tails:
        if width(lines[-1]) + width(tail) <= room:
            lines[-1] = b.row(lines[-1], tail)
        else:
            lines += break_equation([b.row(b.QUAD, tail)], room)
    return lines


def set_listing(listing: Listing, style: Style, share: float) -> Iterator[Item]:
    """`share` is the part of the page's width that it may take."""
    runs = [list(run.formulas) for run in listing.runs]
    headings = [set_inline(run.heading, style, {}) if run.heading else () for run in listing.runs]
    room = TABLE_ROOM * share - GUTTER
    if listing.figure:
        picture = Picture(listing.figure.drawing)
        narrow = TABLE_ROOM * share * (1 - picture.share) - GUTTER
        tall = picture.drawing.height * _EMS_PER_MILLIMETRE
        beside = _taken(runs, style, narrow, tall) if picture.share <= _WIDEST_BESIDE else []
        yield Beside(picture, _grid([((), [line]) for line in beside])) if beside else picture
    if any(headings):
        room -= max(map(inline_width, headings)) + GUTTER
        rows, rules = [], []
        for heading, run in zip(headings, runs, strict=True):
            lines = _flowed(run, style, room)
            rules.append(len(rows))
            for k in range(0, len(lines), _MOST_LINES_IN_A_ROW):
                rows.append((() if k else heading, lines[k : k + _MOST_LINES_IN_A_ROW]))
        yield _grid(rows, tuple(rules))
    elif lines := [line for run in runs for line in _flowed(run, style, room)]:
        yield _grid([((), [line]) for line in lines])


def _taken(runs: list[list[Listed]], style: Style, room: float, tall: float) -> list[b.Box]:
    """The lines that go beside a figure. Their formulas are taken out of `runs`."""
    lines: list[b.Box] = []
    for run in runs:
        whole = all(len(formula_lines(own, style, room)) == 1 for own in run)
        own = _flowed(run, style, room)
        if not whole or _height(lines) > tall or _height([*lines, *own]) > tall + 6:
            break
        lines += own
        run.clear()
    return lines


def _flowed(formulas: Sequence[Listed], style: Style, room: float) -> list[b.Box]:
    lines: list[b.Box] = []
    is_open = False
    for formula in formulas:
        own = formula_lines(formula, style, room)
        if is_open and not own[1:] and width(b.row(lines[-1], _APART, own[0])) <= room:
            lines[-1] = b.row(lines[-1], _APART, own[0])
        else:
            lines += own
        is_open = not own[1:]
    return lines


def _height(lines: Sequence[b.Box]) -> float:
    return sum(sum(extent(line)) + _LEADING for line in lines)


def _grid(rows: Sequence[tuple[Inline, Sequence[b.Box]]], rules: tuple[int, ...] = ()) -> Grid:
    """With `rules`, it has a column of headings."""
    skipped = 0 if rules else 1
    cells = [((heading,), tuple((line,) for line in lines))[skipped:] for heading, lines in rows]
    widths = (
        max(inline_width(line) for cell in own for line in cell) for own in zip(*cells, strict=True)
    )
    columns = tuple(Column(round(min(size, TABLE_ROOM), 1), "l", False) for size in widths)
    height = _height([line for _, lines in rows for line in lines])
    return Grid((), tuple(cells), columns, rules, height=height)
