"""The table of segments, limits and moments, and the words that go with a trial load."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from sympy import Expr, S

from beamsym.algebra.written import Between
from beamsym.figures.trial_loads import spare_letter
from beamsym.mechanics.restraints import restraints_of
from beamsym.methods.energy.internal_forces import ByCuts
from beamsym.methods.energy.probe import Probe
from beamsym.methods.energy.redundants import Redundant
from beamsym.methods.energy.trials import Part, Trial
from beamsym.model.layout import Layout
from beamsym.notation.symbols import x
from beamsym.steps import naming
from beamsym.working.records import Name, Paragraph, Table
from beamsym.working.sentences import inline, phrase
from beamsym.working.sheet import Sheet


@dataclass(frozen=True)
class Column:
    """`check` is what each cell must equal, found another way."""

    header: Paragraph
    cell: Callable[[Part], Expr]
    check: Callable[[Part], Expr]


def real_moments(method: ByCuts, header: Paragraph, solved: bool = True) -> Column:
    def cell(part: Part) -> Expr:
        moment = part.cut.moment
        return method.moments.shown(part.cut, method.unknowns.known(moment) if solved else moment)

    return Column(header, cell, lambda part: part.cut.name)


def tabulate(sheet: Sheet, parts: Sequence[Part], columns: Sequence[Column]) -> None:
    if not parts:
        return
    layout = sheet.layout
    stepped = any(part.cut.segment.ratio != 1 for part in parts)
    titles = ["Segment", "Origin", "Limits", *["Rigidity"] * stepped]
    rows, checks = [], []
    for part in parts:
        cut, own = part.cut, part.cut.segment
        lower, upper = part.limits(layout)
        cells = [Between(lower, cut.s, upper), *[cut.local(own.ratio) * layout.rigidity] * stepped]
        for column in columns:
            cells.append(column.cell(part))
            checks.append(
                sheet.equation(cells[-1], column.check(part), stretch=(own.start, own.end))
            )
        rest = (inline(cell) for cell in (Name(cut.origin.name), *cells))
        rows.append((part.name(layout), *rest))
    header = (*map(phrase, titles), *(column.header for column in columns))
    sheet.add(Table(header, tuple(rows), tuple(checks), "c" * len(header)))


def parts_of(redundants: Sequence[Redundant]) -> list[Part]:
    """Every segment that some redundant bends."""
    parts = {part.rank: part for redundant in redundants for part in redundant.trial.parts}
    return [parts[rank] for rank in sorted(parts)]


def redundant_column(layout: Layout, header: Expr, redundant: Redundant) -> Column:
    """The moment for a redundant of size 1, checked by statics from the far side of the cut."""
    trial = redundant.trial
    cells = {part.rank: part.shown(layout) for part in trial.parts}
    return Column(
        inline(header),
        lambda part: cells.get(part.rank, S.Zero),
        lambda part: trial.moment(part, not part.cut.from_right),
    )


def where(layout: Layout, probe: Probe) -> Paragraph:
    at, letter = probe.load.at, Name(spare_letter(layout))
    if at == x:
        return phrase(
            "at a general section {} of {}", letter, naming.in_segment(layout, probe.segment)
        )
    if at in layout.names:
        return naming.place(layout, at, probe.side)
    return phrase("at the point {} where {}", letter, naming.x_equals(layout, at))


def carried_by(layout: Layout, probe: Probe) -> list[Paragraph]:
    """The reactions that a trial load is given, in words."""
    found, kept = [], [own for own in probe.kept if probe.wall in (None, own.node)]
    for node in dict.fromkeys(own.node for own in kept):
        own = [restraint for restraint in kept if restraint.node is node]
        whole = len(own) == sum(other.node is node for other in restraints_of(layout))
        part = "couple" if own[0].is_couple else "vertical reaction"
        found.append(
            phrase("the {}", naming.the_support(node))
            if whole
            else phrase("the {} at {}", part, Name(node.name))
        )
    return found


def covers(parts: Sequence[Part], trial: Trial) -> bool:
    """Whether they make up the whole beam."""
    return sum(1 + part.doubled for part in parts) == len(trial.whole)


def note_omissions(sheet: Sheet, parts: Sequence[Part], trial: Trial, names: list[Expr]) -> None:
    """Say why a table of `parts` has no row for the rest of the beam."""
    if not parts:
        sheet.say("The load goes straight into the supports, and bends no part of the beam.")
    elif not covers(parts, trial):
        verb = "are" if names[1:] else "is"
        sheet.say("Parts where {} {} zero add nothing, and are left out.", names, verb)
    note_halving(sheet, parts)


def note_halving(sheet: Sheet, parts: Sequence[Part]) -> None:
    if all(part.doubled for part in parts) and parts:
        sheet.say("By symmetry the two halves contribute equally, so the left half counts twice.")
    elif doubled := [part.name(sheet.layout) for part in parts if part.doubled]:
        sheet.say("By symmetry {} {} twice.", doubled, "count" if doubled[1:] else "counts")
