"""A handbook's lists of formulas: several to a line, beside a figure while there is room."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, partial
from math import inf

from beamsym.printing import boxes as b
from beamsym.printing.breaking import break_equation, with_remarks
from beamsym.printing.house import Style
from beamsym.printing.typeset import typeset
from beamsym.render.inline import as_box, inline_width, set_inline
from beamsym.render.page import Beside, Column, Grid, Inline, Item, Picture
from beamsym.render.tables import GUTTER, TABLE_ROOM, Cell
from beamsym.working.records import Listed, Listing

_WIDEST_BESIDE = 0.52  # of the page, for a figure that has formulas beside it
_SCALE = 0.9  # of a table's type
_EMS_PER_MILLIMETRE = 72 / 25.4 / 10 / _SCALE
_SPARE = 3.0  # ems by which the formulas may be taller than the figure beside them
# Widths are estimated generously, and a line that does turn out too wide is shrunk to fit.
_SLACK = 1.12
_LEADING = 0.75
_MOST_LINES_IN_A_ROW = 6  # since a row cannot break over pages


def formula_lines(formula: Listed, style: Style, room: float) -> list[b.Box]:
    lines = break_equation([typeset(side, style) for side in formula.sides], room)
    tails = [] if formula.about is None else [b.row(b.ABOUT, typeset(formula.about, style))]
    tails += [b.row(b.Gap(0.6), as_box(set_inline(part, style, {}))) for part in formula.remark]
    return with_remarks(lines, tails, room, b.QUAD)


class _Formula:
    def __init__(self, formula: Listed, style: Style) -> None:
        self.lines = cache(partial(formula_lines, formula, style))
        self.width = b.width(self.lines(inf)[0])


def set_listing(listing: Listing, style: Style, share: float) -> Iterator[Item]:
    """`share` is the part of the page's width that it may take."""
    runs = [[_Formula(listed, style) for listed in run.formulas] for run in listing.runs]
    headings = [set_inline(run.heading, style, {}) if run.heading else () for run in listing.runs]
    # The format that needs more room can neither set smaller type nor shrink a line.
    whole = TABLE_ROOM * share / (_SCALE if share == 1 else _SLACK)
    if listing.figure:
        picture = Picture(listing.figure.drawing)
        narrow = whole * (1 - picture.share) - GUTTER
        tall = picture.drawing.height * _EMS_PER_MILLIMETRE
        beside = _taken(runs, narrow, tall) if picture.share <= _WIDEST_BESIDE else []
        yield Beside(picture, _list(beside, narrow)) if beside else picture
    if any(headings):
        yield _ruled(headings, runs, whole)
    elif lines := _packed(runs, (whole - GUTTER) * _SLACK):
        yield _list(lines, whole - GUTTER)


def _taken(runs: list[list[_Formula]], room: float, tall: float) -> list[b.Box]:
    """The lines that go beside a figure. Their formulas are taken out of `runs`."""
    kept: list[list[_Formula]] = []
    for run in runs:
        kept.append([])
        while run and run[0].width <= room:
            if _height(_packed([*kept[:-1], [*kept[-1], run[0]]], room)) > tall + _SPARE:
                break
            kept[-1].append(run.pop(0))
        if run:
            break
    apart = [line for run in kept for line in _flowed(run, room)]
    return apart if _height(apart) <= tall + _SPARE else _packed(kept, room)


def _packed(runs: Sequence[Sequence[_Formula]], room: float) -> list[b.Box]:
    """A run starts a new line, unless all of it fits on the one before."""
    groups: list[list[_Formula]] = []
    for run in filter(None, runs):
        joined = [*groups[-1], *run] if groups else []
        if joined and len(_flowed(joined, room)) == len(_flowed(groups[-1], room)):
            groups[-1] = joined
        else:
            groups.append(list(run))
    return [line for group in groups for line in _flowed(group, room)]


def _flowed(formulas: Sequence[_Formula], room: float) -> list[b.Box]:
    lines: list[b.Box] = []
    used = inf
    for formula in formulas:
        if used + b.APART.em + formula.width <= room:
            lines[-1] = b.row(lines[-1], b.APART, *formula.lines(room))
            used += b.APART.em + formula.width
        else:
            lines += formula.lines(room)
            used = formula.width
    return lines


def _height(lines: Sequence[b.Box]) -> float:
    return sum(sum(b.extent(line)) + _LEADING for line in lines)


def _list(lines: Sequence[b.Box], room: float) -> Grid:
    rows = tuple((((line,),),) for line in lines)
    columns = (Column(round(room, 1), "l", False),)
    return Grid((), rows, columns, (), _SCALE, _height(lines) * _SCALE)


def _ruled(headings: Sequence[Inline], runs: Sequence[Sequence[_Formula]], whole: float) -> Grid:
    """Each run beside its heading, under a rule."""
    first = max(map(inline_width, headings))
    room = whole - first - 2 * GUTTER
    rows: list[tuple[Cell, Cell]] = []
    rules, height = [], 0.0
    for heading, run in zip(headings, runs, strict=True):
        lines, half = _flowed(run, room * _SLACK), len(run) // 2
        halves = [
            line for part in (run[:half], run[half:]) for line in _flowed(part, room * _SLACK)
        ]
        # Two and two read better than three and one.
        lines = halves if len(halves) == len(lines) else lines
        rules.append(len(rows))
        height += _height(lines)
        for k in range(0, len(lines), _MOST_LINES_IN_A_ROW):
            cell = tuple((line,) for line in lines[k : k + _MOST_LINES_IN_A_ROW])
            rows.append(((() if k else heading,), cell))
    columns = tuple(Column(round(size, 1), "l", False) for size in (first, room))
    return Grid((), tuple(rows), columns, tuple(rules), _SCALE, height * _SCALE)
