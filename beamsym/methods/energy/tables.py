"""The table of segments, limits and moments, and the words that go with a trial load."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from sympy import Eq, Expr, Integral, S

from beamsym.algebra.written import Between, Label, Over, Raised, times
from beamsym.methods.energy.method import EnergyMethod, Probe
from beamsym.methods.energy.redundants import Redundant
from beamsym.methods.energy.restraints import Restraint, restraints_of
from beamsym.methods.energy.trials import Part, Trial
from beamsym.methods.shared import naming
from beamsym.model.layout import Layout
from beamsym.model.parts import Temperature
from beamsym.notation.symbols import x
from beamsym.working.records import Name, Paragraph, Table, phrase
from beamsym.working.sheet import Sheet


@dataclass(frozen=True)
class Column:
    """`check` is what each cell must equal, found another way."""

    header: Paragraph
    cell: Callable[[Part], Expr]
    check: Callable[[Part], Expr]


def real_moments(method: EnergyMethod, header: Paragraph, solved: bool = True) -> Column:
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
        lower, upper = map(layout.tidy, part.limits)
        cells = [Between(lower, cut.s, upper), *[cut.local(own.ratio) * layout.rigidity] * stepped]
        for column in columns:
            cells.append(column.cell(part))
            checks.append(
                sheet.equation(cells[-1], column.check(part), stretch=(own.start, own.end))
            )
        rest = (phrase("{}", cell) for cell in (Name(cut.origin.name), *cells))
        rows.append((part.name(layout), *rest))
    header = (*map(phrase, titles), *(column.header for column in columns))
    sheet.add(Table(header, tuple(rows), tuple(checks), "c" * len(header)))
    if stepped:
        sheet.say("Each integrand is divided by its segment's multiple of {}.", layout.rigidity)


def parts_of(redundants: Sequence[Redundant]) -> list[Part]:
    """Every segment that some redundant bends."""
    parts = {part.rank: part for redundant in redundants for part in redundant.trial.parts}
    return [parts[rank] for rank in sorted(parts)]


def m_in(redundant: Redundant, part: Part) -> Expr:
    return next((own.m for own in redundant.trial.parts if own.rank == part.rank), S.Zero)


def where(layout: Layout, probe: Probe) -> Paragraph:
    if probe.load.at != x:
        return naming.place(layout, probe.load.at, probe.side)
    return phrase("at a general section {} of {}", x, naming.in_segment(layout, probe.segment))


def carried_by(method: EnergyMethod, kept: Sequence[Restraint]) -> list[Paragraph]:
    """The reactions that a trial load is given, in words."""
    found = []
    for node in dict.fromkeys(own.node for own in kept):
        own = [restraint for restraint in kept if restraint.node is node]
        whole = len(own) == sum(other.node is node for other in restraints_of(method.layout))
        part = "couple" if own[0].is_couple else "vertical reaction"
        found.append(
            phrase("the {}", naming.the_support(node))
            if whole
            else phrase("the {} at {}", part, Name(node.name))
        )
    return found


def covers(trial: Trial) -> bool:
    """Whether it bends every part of the beam."""
    return sum(1 + part.doubled for part in trial.parts) == len(trial.whole)


def note_omissions(sheet: Sheet, trial: Trial, name: Expr) -> None:
    """Say why the table has no row for some parts of the beam."""
    if not trial.parts:
        sheet.say("It goes straight into the supports, and bends no part of the beam.")
    elif not covers(trial):
        sheet.say("Where {} is zero there is nothing to integrate.", name)
    note_halving(sheet, trial.parts)


def note_halving(sheet: Sheet, parts: Sequence[Part]) -> None:
    if all(part.doubled for part in parts) and parts:
        sheet.say("By symmetry the two halves contribute equally, so the left half counts twice.")
    elif doubled := [part.name(sheet.layout) for part in parts if part.doubled]:
        sheet.say("By symmetry {} {} twice.", doubled, "count" if doubled[1:] else "counts")


def local_rigidity(sheet: Sheet) -> Expr:
    """EI at the section, which is not the working's EI where the stiffness varies."""
    layout = sheet.layout
    return layout.rigidity if all(own.ratio == 1 for own in layout.segments) else Label("E I")


def stored_energy(sheet: Sheet, name: Expr) -> Expr:
    square = Over(Raised(sheet.label("M"), 2), 2 * local_rigidity(sheet))
    return Eq(name, law_integral(sheet, square), evaluate=False)


def law_integral(sheet: Sheet, integrand: Expr) -> Expr:
    """An integral along the whole beam, for the statement of a principle."""
    return Integral(integrand, sheet.label("s"))


def explain_other_terms(sheet: Sheet, m: Expr, force: Expr, couple: Expr) -> None:
    """What springs, moving supports and heat add. The three are the trial load's, per unit."""
    layout, label = sheet.layout, sheet.label
    restraints = restraints_of(layout)
    for is_couple, rate in ((False, force), (True, couple)):
        own = [r for r in restraints if r.is_couple == is_couple]
        real, stiffness = (Label("M"), Label("k_theta")) if is_couple else (Label("R"), Label("k"))
        real = Label("M_R") if is_couple else real
        if any(r.spring is not None for r in own):
            sheet.say(
                "A {}spring of stiffness {} with reaction {} adds {}.",
                *("rotational " * is_couple, stiffness, real, times(Over(real, stiffness), rate)),
            )
        if any(r.imposed != 0 for r in own) and is_couple:
            angle = Label("theta")
            sheet.say(
                "A support that turns counter-clockwise by {} adds {}.",
                angle,
                times(-1, angle, rate),
            )
        elif any(r.imposed != 0 for r in own):
            sheet.say(
                "A support that settles by {} adds {}.", Label("delta"), times(Label("delta"), rate)
            )
    heats = [load for load in layout.loads if isinstance(load, Temperature)]
    if heats:
        sheet.say(
            "A temperature difference gives a curvature {} with no moment, and adds {}. Here",
            *(label("kappa"), law_integral(sheet, times(label("kappa"), m))),
        )
    for load in heats:
        sheet.show(
            *(label("kappa", load.value), Over(times(load.alpha, load.difference), load.depth)),
            layout.tidy(load.value),
            stretch=(load.start, load.end),
            rule=phrase("{}:", naming.extent(layout, load.start, load.end)),
        )
