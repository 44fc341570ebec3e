"""The bending moment within a member, from a cut and the part on one side of it."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, S

from beamsym.algebra.written import terms, times
from beamsym.mechanics.cut_moment import moment_at_cut
from beamsym.mechanics.members import End, Member
from beamsym.mechanics.series import Series, Term
from beamsym.methods.end_moments.frame import Frame
from beamsym.methods.end_moments.free_bodies import FreeBodies
from beamsym.model.layout import Segment
from beamsym.model.variants import variant
from beamsym.notation.quantities import Side
from beamsym.notation.units import MOMENT
from beamsym.steps import naming
from beamsym.steps.statics import Statics
from beamsym.working.records import Name


class Sections:
    """A span is taken from its left end, and an overhang from its tip."""

    def __init__(self, frame: Frame, bodies: FreeBodies) -> None:
        self._frame, self._bodies = frame, bodies
        self._sheet, self._unknowns, self._layout = frame.sheet, frame.unknowns, frame.layout
        self._alone: dict[Member, Statics] = {}
        self._moments: dict[Segment, tuple[Expr, Series]] = {}

    def write_overhangs(self, overhangs: Sequence[Member]) -> None:
        """The moment at the root of each."""
        frame, sheet = self._frame, self._sheet
        kind = "overhang" if frame.spans else "cantilever"
        for member in overhangs:
            (root,) = member.held_ends
            names = (Name(member.name), Name(root.node.name))
            if not member.loads:
                sheet.say("The {} {} carries no load, so", kind, names[0])
            elif member is overhangs[0] or not overhangs[0].loads:
                sheet.say(
                    "The {} {} is statically determinate. Taking moments of its loads about {},",
                    *(kind, *names),
                )
            else:
                sheet.say("Likewise for {}, about {},", *names)
            actions = member.actions(member.loads, root.sense * frame.sign(root))
            total = terms(*(action.moment(root.node.at, self._layout) for action in actions))
            label = frame.moments[root]
            self._unknowns.define(label, frame.work_out(label, total, (), MOMENT))

    def moment_in(self, segment: Segment) -> tuple[Expr, Series]:
        """The sagging moment in a segment, as written and with the known values put in."""
        if segment not in self._moments:
            self._moments[segment] = self._cut(self._frame.member_of(segment), segment)
        return self._moments[segment]

    def _cut(self, member: Member, segment: Segment) -> tuple[Expr, Series]:
        if member not in self._alone:
            loaded = variant(self._layout, member.loads, ())
            self._alone[member] = Statics(self._sheet, self._unknowns, loaded)
        alone, frame = self._alone[member], self._frame
        own = alone.layout.segments[segment.index]
        written, series = moment_at_cut(alone.body, own, member.free == "right")
        if not member.free:
            end = member.ends[0]
            shear = Term(self._bodies.shears[end], end.node.at, 1)
            written = terms(self._end_moment(end), shear.written(), written)
            series = Series((Term(frame.moments[end], end.node.at), shear)) + series
            series = series.knowing({shear.size: self._bodies.shear(end)}, self._layout)
        return written, Series.of(series.knowing(self._unknowns.values, self._layout))

    def _end_moment(self, end: End) -> Expr:
        idle = self._unknowns.known(self._frame.moments[end]) == 0
        return S.Zero if idle else self._frame.sagging(end)

    def introduce_cut(self, segment: Segment) -> None:
        member = self._frame.member_of(segment)
        self._find_start_shear(member)
        self._sheet.say(
            "Cut the beam in {}, and take moments for the part from {} to the cut:",
            *(naming.in_segment(self._layout, segment), Name(member.start.name)),
        )

    def _find_start_shear(self, member: Member) -> None:
        if not member.free:
            self._bodies.find([member.ends[0]])

    def write_moment_at(self, label: Expr, at: Expr, side: Side | None) -> Expr:
        """The sagging moment at a position that is not a support."""
        frame, sheet = self._frame, self._sheet
        member, node = frame.member_at(at), self._layout.node_at(at)
        sense = 1 if member.free == "right" else -1
        if node and not node.support and node.index in (0, len(self._layout.segments)):
            moment = sense * node.couple()
            sheet.say("The free end carries {}, so", "a couple" if moment else "no couple")
            sheet.show(label, sheet.result(moment, MOMENT))
            return moment
        self._find_start_shear(member)
        stretch = frame.stretch(member.start.at, at)
        sheet.say(
            "Taking moments about {}{} for the part {}, with sagging positive,",
            f"a cut just {side} of " if side and frame.jumps(at) else "",
            *(Name(frame.name(at)), Name(stretch.name)),
        )
        held, tip = [], member.start.loads if member.free else ()
        if not member.free:
            end = member.ends[0]
            held = [self._end_moment(end), times(self._bodies.shears[end], stretch.length)]
        actions = stretch.actions([*tip, *stretch.loads], sense)
        # A couple at the cut belongs to the part if the moment is wanted on its other side.
        beyond = node.couple() if node and side == ("left" if sense > 0 else "right") else S.Zero
        moments = (action.moment(at, stretch.layout) for action in actions)
        return frame.work_out(label, terms(*held, *moments, sense * beyond), (), MOMENT)
