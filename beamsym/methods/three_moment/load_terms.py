"""The terms 6Ax/L that the loads bring to the three-moment equation."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr

from beamsym.algebra.written import Over, terms, times
from beamsym.figures.simple_spans import simple_spans
from beamsym.methods.shared.derivation import Found
from beamsym.methods.shared.terms import product
from beamsym.methods.shared.unknowns import evaluated
from beamsym.methods.spans.area_table import AreaTable, arm_from
from beamsym.methods.spans.frame import Frame
from beamsym.methods.spans.members import End, Member
from beamsym.notation.units import LENGTH, MOMENT
from beamsym.working.records import Name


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
            self._show_diagrams(members, walls)
        if bare:
            self._sheet.say(
                "No load acts within {}, so {} no load term.",
                *([Name(member.name) for member in bare], "they add" if bare[1:] else "it adds"),
            )
        for end in ends:
            if areas.of(end.member) and end not in self.found:
                self._write_term(end)

    def _show_diagrams(self, members: Sequence[Member], walls: Sequence[Expr]) -> None:
        self._sheet.say(
            "Treat {} as {}, and draw the moment diagram of each load alone.",
            [Name(member.name) for member in members],
            "simple spans" if members[1:] else "a simple span",
        )
        if scene := self._frame.scene_of(members):
            places = [end.node.at for member in members for end in member.ends]
            loads = [load for member in members for load in member.loads]
            self._sheet.draw(
                simple_spans(scene, places, loads, walls),
                *self._areas.panels(scene, members),
                caption=self._areas.caption("Simple-span moments."),
            )
        self._areas.write(members)

    def _write_term(self, end: End) -> None:
        sheet, member = self._sheet, end.member
        parts = [(area.size.value, arm_from(end.far, area)) for area in self._areas.of(member)]
        moment = terms(*(product(*part) for part in parts))
        label = sheet.label(f"A x_{end.far.name}", evaluated(moment, self._layout))
        if not self.found:
            sheet.say(
                "In the load terms, {} is the moment of the areas of {} about {}, the end further "
                "from the equation's middle point.",
                *(label, Name(member.name), Name(end.far.node.name)),
            )
        rule = Over(times(6, label), self.length(member).label)
        written = Over(times(6, moment) if parts[1:] else times(6, *parts[0]), member.length)
        total = self._layout.tidy(evaluated(written, self._layout))
        sheet.show(rule, written, sheet.result(total, MOMENT * LENGTH))
        self.found[end] = Found(rule, total)
