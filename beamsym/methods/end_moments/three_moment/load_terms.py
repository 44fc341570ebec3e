"""The terms 6Ax/L that the loads bring to the three-moment equation."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr

from beamsym.algebra.written import Over, terms, times
from beamsym.mechanics.members import End, Member
from beamsym.mechanics.series import product
from beamsym.methods.end_moments.area_table import AreaTable, arm_from
from beamsym.methods.end_moments.frame import Frame, listed
from beamsym.methods.end_moments.three_moment.theorem import ARM
from beamsym.notation.units import LENGTH, MOMENT
from beamsym.steps.unknowns import evaluated
from beamsym.steps.values import Found
from beamsym.working.records import Name

_MOST_CHAINED = 3


class LoadTerms:
    """`found` has the term for each end that is the middle point of an equation."""

    def __init__(self, frame: Frame, areas: AreaTable) -> None:
        self._frame, self._areas = frame, areas
        self._sheet, self._layout = frame.sheet, frame.layout
        self._lengths: dict[Member, Found] = {}
        self.found: dict[End, Found] = {}

    def length(self, member: Member) -> Found:
        if member not in self._lengths:
            label = self._sheet.label(f"L_{member.name}", member.length)
            self._lengths[member] = Found(label, member.length)
        return self._lengths[member]

    def write(self, ends: Sequence[End], walls: Sequence[Expr] = ()) -> None:
        """`walls` are where to draw a span of zero length."""
        areas = self._areas
        members = list(dict.fromkeys(end.member for end in ends if end.member not in areas))
        bare = [member for member in members if not areas.split(member)]
        if bare != members:
            self._sheet.say(
                "Treat {} as {}, and draw the moment diagram{}.",
                listed(members),
                "simple spans" if members[1:] else "a simple span",
                " of each load alone"
                if any(m.loads[1:] for m in members)
                else "s" * bool(members[1:]),
            )
            areas.draw(members, "Simple-span moments", walls=walls)
            areas.write(members)
        if bare:
            self._sheet.say(
                "No load acts within {}, so {} no load term.",
                *(listed(bare), "they add" if bare[1:] else "it adds"),
            )
        alike: dict[Expr, list[End]] = {}
        for end in ends:
            if areas.of(end.member) and end not in self.found:
                alike.setdefault(self._written(end), []).append(end)
        if alike and self.found and not members:
            self._sheet.say("From the areas above,")
        for written, own in alike.items():
            self._write_term(written, own, len(alike) == 1)

    def moment(self, end: End) -> Expr:
        """The moment of a member's areas about its other end, as written."""
        areas = self._areas.of(end.member)
        return terms(*(product(area.size.value, arm_from(end.far, area)) for area in areas))

    def _written(self, end: End) -> Expr:
        areas, length = self._areas.of(end.member), end.member.length
        if not areas[1:]:
            return Over(times(6, areas[0].size.value, arm_from(end.far, areas[0])), length)
        if self._sheet.scene.style.decimals:
            return Over(times(6, self.moment(end)), length)
        # Fractions in symbols stay upright, outside a numerator.
        return times(Over(6, length), self.moment(end))

    def _write_term(self, written: Expr, ends: Sequence[End], only: bool) -> None:
        """One line for the ends whose terms are the same; `only` if there are no other terms."""
        sheet, first = self._sheet, ends[0]
        moment = evaluated(self.moment(first), self._layout)
        labels = [sheet.label(f"A {ARM}_{end.far.name}", moment) for end in ends]
        if not self.found:
            sheet.say(
                "In the load terms, {} is the moment of the areas of {} about {}, the end further "
                "from the equation's middle point.",
                *(labels[0], Name(first.member.name), Name(first.far.node.name)),
            )
        total = self._layout.tidy(evaluated(written, self._layout))
        for end, label in zip(ends, labels, strict=True):
            self.found[end] = Found(Over(times(6, label), self.length(end.member).label), total)
        cut_short = only and len(ends) > _MOST_CHAINED
        rules = [self.found[end].label for end in (ends[:1] if cut_short else ends)]
        sheet.show(*rules, written, sheet.result(total, MOMENT * LENGTH))
        if cut_short:
            sheet.say("The other load terms are the same.")
