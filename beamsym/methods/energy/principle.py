"""The statement of a principle, with the terms that this beam needs and no others."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from sympy import Expr, Integral

from beamsym.algebra.written import Label, Over, Raised, terms, times
from beamsym.mechanics.restraints import restraints_of
from beamsym.methods.energy.moments import coordinate_name
from beamsym.model.layout import Layout
from beamsym.model.loads import Temperature
from beamsym.steps import naming
from beamsym.working.records import Equation
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet

_SUM = Label("Sigma")


@dataclass(frozen=True)
class _Kind:
    """The letters for the supports' forces, or for their couples."""

    is_couple: bool
    reaction: Label
    stiffness: Label
    movement: Label
    meanings: tuple[str, str, str]


_KINDS = (
    _Kind(
        False,
        Label("R"),
        Label("k"),
        Label("delta"),
        ("a support's reaction", "the stiffness of a spring", "the settlement of a support"),
    ),
    _Kind(
        True,
        Label("M_R"),
        Label("k_theta"),
        Label("psi"),
        (
            "a support's reaction moment",
            "the stiffness of a rotational spring",
            "the counter-clockwise rotation of a support",
        ),
    ),
)


def _kinds(layout: Layout, imposed: bool = True) -> Iterator[tuple[_Kind, bool, bool]]:
    """Each kind, whether it has a spring, and whether it has a given movement."""
    for kind in _KINDS:
        own = [r for r in restraints_of(layout) if r.is_couple == kind.is_couple]
        moved = imposed and any(r.imposed != 0 for r in own)
        yield kind, any(r.spring is not None for r in own), moved


def _heats(layout: Layout) -> list[Temperature]:
    return [load for load in layout.loads if isinstance(load, Temperature)]


def is_strained(layout: Layout) -> bool:
    """Whether heat or a moved support deforms the beam, apart from any load."""
    return bool(_heats(layout)) or any(moved for _, _, moved in _kinds(layout))


def _local_rigidity(layout: Layout) -> Expr:
    """EI at the section, which is not the working's EI where the stiffness varies."""
    return layout.rigidity if all(own.ratio == 1 for own in layout.segments) else Label("E I")


def work(sheet: Sheet, m: Expr, force: Expr, couple: Expr) -> Expr:
    """The internal work of a trial load of size 1, given its moment and its reactions."""
    layout, label = sheet.layout, sheet.label
    moment, rigidity = label("M"), _local_rigidity(layout)
    bent = Over(times(moment, m), rigidity) if m.is_Symbol else times(Over(moment, rigidity), m)
    found = [Integral(bent, label(coordinate_name(layout)))]
    if _heats(layout):
        found.append(Integral(times(label("kappa"), m), label(coordinate_name(layout))))
    for kind, sprung, moved in _kinds(layout):
        rate = couple if kind.is_couple else force
        found += [times(_SUM, Over(kind.reaction, kind.stiffness), rate)] * sprung
        found += [times(-1 if kind.is_couple else 1, _SUM, kind.movement, rate)] * moved
    return terms(*found)


def energy(sheet: Sheet, imposed: bool) -> Expr:
    """The strain energy or, with the `imposed` heat and movements, the complementary energy."""
    layout, label = sheet.layout, sheet.label
    square = Over(Raised(label("M"), 2), 2 * _local_rigidity(layout))
    found = [Integral(square, label(coordinate_name(layout)))]
    if imposed and _heats(layout):
        found.append(Integral(times(label("kappa"), label("M")), label(coordinate_name(layout))))
    for kind, sprung, moved in _kinds(layout, imposed):
        found += [times(_SUM, Over(Raised(kind.reaction, 2), times(2, kind.stiffness)))] * sprung
        found += [times(-1 if kind.is_couple else 1, _SUM, kind.movement, kind.reaction)] * moved
    return terms(*found)


def explain_letters(sheet: Sheet, law: Equation) -> None:
    """Say what the letters in its terms beyond bending stand for."""
    layout, used = sheet.layout, law.sides[-1].atoms(Label)
    meanings = [
        phrase("{} is {}", letter, meaning)
        for kind in _KINDS
        for letter, meaning in zip(
            (kind.reaction, kind.stiffness, kind.movement), kind.meanings, strict=True
        )
        if letter in used
    ]
    if meanings:
        sheet.say("Here {}.", meanings)
    if not any(letter.name.startswith("kappa") for letter in used):
        return
    sheet.say(
        "The temperature difference bends the beam with no moment, to a curvature {}:",
        sheet.label("kappa"),
    )
    for load in _heats(layout):
        sheet.show(
            sheet.label("kappa", load.value),
            Over(times(load.alpha, load.difference), load.depth),
            layout.tidy(load.value),
            stretch=(load.start, load.end),
            rule=phrase("{}:", naming.extent(layout, load.start, load.end)),
        )
