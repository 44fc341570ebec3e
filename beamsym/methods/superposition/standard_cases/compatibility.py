"""Fixing the redundants: the released beam must move as the real one does."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from sympy import Eq, Expr, S

from beamsym.algebra.written import Label, terms
from beamsym.mechanics.symmetry import mirror_node
from beamsym.methods.superposition.standard_cases.components import Component
from beamsym.methods.superposition.standard_cases.lookup import Lookup
from beamsym.methods.superposition.standard_cases.members import Member, Release
from beamsym.methods.superposition.standard_cases.released import Released
from beamsym.steps import naming
from beamsym.steps.statics import Statics
from beamsym.steps.unknowns import Condition
from beamsym.working.records import Equation, Name, Paragraph, Together
from beamsym.working.sentences import phrase


def find_redundants(
    statics: Statics,
    released: Released,
    components: Mapping[Member, Sequence[Component]],
    lookup: Lookup,
) -> None:
    sheet, layout = statics.sheet, statics.layout
    for release in _beyond_symmetry(statics, released):
        node = release.node
        curve = "deflection" if release.kind == "reaction" else "slope"
        members = released.beside(release) or [
            m for m in released.members if m.left.index <= node.index <= m.right.index
        ]
        sheet.add(Paragraph(_reason(release, members).parts, apart=True))
        sides: list[Expr] = []
        for member in members:
            segment = layout.segments[min(node.index, member.right.index - 1)]
            if members[1:]:
                sheet.say("Take {} {}.", Name(member.name), "next" if sides else "first")
            shares = lookup.at_point(components[member], curve, node.at, segment)
            sides.append(terms(*(share.value for share in shares)))
        letter = f"{'v' if curve == 'deflection' else 'theta'}_{node.name}"
        names = [Label(f"{letter},left"), Label(f"{letter},right")]
        rule = Eq(*names if members[1:] else (Label(letter), S.Zero), evaluate=False)
        statics.unknowns.apply([Condition(sides[0], terms(*sides[1:]), rule=phrase("{}:", rule))])
    statics.unknowns.finish()


def _reason(release: Release, members: Sequence[Member]) -> Paragraph:
    support = naming.the_support(release.node)
    if release.kind == "reaction":
        return phrase("The {} allows no deflection, so the cases must cancel there.", support)
    if members[1:]:
        return phrase("The beam is continuous over the {}, so both spans slope alike.", support)
    return phrase(
        "The {} allows no rotation, so the slopes of the cases on {} must cancel there.",
        *(support, Name(members[0].name)),
    )


def _beyond_symmetry(statics: Statics, released: Released) -> list[Release]:
    """The releases that need a condition, once those that mirror others are written down."""
    releases = list(released.redundants)
    lines: list[Equation] = []
    # A couple over a support parts the moments on its two sides, and only one is a redundant.
    if not statics.symmetric or any(r.kind == "moment" and r.node.couple() != 0 for r in releases):
        return releases
    flipped = {None: None, "left": "right", "right": "left"}
    for release in reversed(released.redundants):
        node = mirror_node(statics.layout, release.node)
        twin = Release(release.kind, node, flipped[release.side])  # type: ignore[arg-type]
        if twin != release and twin in releases:
            label, sign = released.redundants[release], 1 if release.kind == "moment" else -1
            lines.insert(0, statics.sheet.equation(label, sign * released.redundants[twin]))
            statics.unknowns.define(label, sign * released.redundants[twin])
            releases.remove(release)
    if lines:
        statics.sheet.say("The beam and its loads are symmetric, so")
        statics.sheet.add(Together(tuple(lines)))
    return releases
