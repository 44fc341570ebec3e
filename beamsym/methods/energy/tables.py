"""The table of segments, limits and moments."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from sympy import Expr, S

from beamsym.algebra.written import Between, Label
from beamsym.methods.energy.trials import TrialSystem, moment_by_statics
from beamsym.methods.energy.work_terms import Portion
from beamsym.model.layout import Layout
from beamsym.notation.quantities import Side
from beamsym.working.records import Name, Paragraph, Table
from beamsym.working.sentences import inline
from beamsym.working.sheet import Sheet


@dataclass(frozen=True)
class MomentColumn:
    """`check` is what each cell must equal, found another way."""

    header: Expr | Paragraph
    cell: Callable[[Portion], Expr]
    check: Callable[[Portion], Expr]


def real_moments(header: Expr | Paragraph, values: Mapping[Label, Expr]) -> MomentColumn:
    return MomentColumn(header, lambda row: row.cut.shown(values), lambda row: row.cut.name)


def trial_moments(header: Expr, system: TrialSystem, far_side: Side | None = None) -> MomentColumn:
    """m, checked by statics from the side that it was not found from."""
    cells = {portion.stretch: portion.shown() for portion in system.portions}

    def check(row: Portion) -> Expr:
        side = far_side or ("left" if row.cut.side == "right" else "right")
        return moment_by_statics(system.body, row.stretch, side, row.cut.place)

    return MomentColumn(header, lambda row: cells.get(row.stretch, S.Zero), check)


def tabulate(sheet: Sheet, portions: Sequence[Portion], *columns: MomentColumn) -> None:
    if not portions:
        return
    stepped = any(portion.stretch.ratio != 1 for portion in portions)
    rows, checks = [], []
    for portion in portions:
        cut, limits = portion.cut, portion.limits
        cells = [portion.name, Name(cut.origin.name), Between(limits.lower, cut.s, limits.upper)]
        cells += [cut.local(cut.segment.ratio) * sheet.layout.rigidity] * stepped
        for column in columns:
            cells.append(column.cell(portion))
            checks.append(sheet.equation(cells[-1], column.check(portion), stretch=limits.within))
        rows.append(tuple(map(inline, cells)))
    titles = ["Segment", "Origin", "Limits", *["Rigidity"] * stepped]
    header = tuple(map(inline, (*titles, *(column.header for column in columns))))
    sheet.add(Table(header, tuple(rows), tuple(checks), "c" * len(header)))


def covers(portions: Sequence[Portion], beam: Layout) -> bool:
    return sum(portion.count for portion in portions) == len(beam.segments)


def note_omissions(sheet: Sheet, portions: Sequence[Portion], beam: Layout, *names: Expr) -> None:
    """Say why a table of these portions has no row for the rest of the beam."""
    if not portions:
        sheet.say("The load goes straight into the supports, and bends no part of the beam.")
        return
    if not covers(portions, beam):
        sheet.say("Parts where {m} {m:is|are} zero add nothing, and are left out.", m=list(names))
    doubled = [portion.name for portion in portions if portion.count == 2]
    if len(doubled) == len(portions):
        sheet.say("By symmetry the two halves contribute equally, so the left half counts twice.")
    elif doubled:
        sheet.say("By symmetry {doubled} {doubled:counts|count} twice.", doubled=doubled)
