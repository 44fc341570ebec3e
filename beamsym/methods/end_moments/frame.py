"""The members of one beam, the joints between them, and the moments on their ends."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from sympy import Expr

from beamsym.algebra.written import Label, Terms, put, terms, times, worked_out
from beamsym.figures.scene import Scene
from beamsym.mechanics.members import End, Member, is_fixed, members_of
from beamsym.model.layout import Node, Segment
from beamsym.model.variants import variant
from beamsym.notation.quantities import LETTERS, Side
from beamsym.notation.units import MOMENT, Dimension
from beamsym.solver.quantities import value
from beamsym.solver.response import Response
from beamsym.steps.cells import read_alike
from beamsym.steps.letters import letter_for
from beamsym.steps.unknowns import Unknowns, evaluated
from beamsym.steps.values import Found
from beamsym.working.records import Equation, Name, Paragraph
from beamsym.working.sentences import capitalised, inline, phrase
from beamsym.working.sheet import Sheet

_LEAST_WIDTH, _MOST_WIDTH, _SEGMENT_WIDTH = 80.0, 124.0, 22.0  # millimetres
_MOST_NAMED = 4


def listed(members: Sequence[Member]) -> Paragraph:
    """ "AB, BC and CD" or, for a long run of them, "the members from A to K"."""
    unbroken = all(one.right is other.left for one, other in pairwise(members))
    if unbroken and len(members) > _MOST_NAMED:
        first, last = Name(members[0].left.name), Name(members[-1].right.name)
        return phrase("the members from {} to {}", first, last)
    return inline([Name(member.name) for member in members])


def say_same(sheet: Sheet, twins: Mapping[Member, Member], what: str) -> None:
    """`twins` leads from each member that is left out of the working to the one it repeats."""
    for first in dict.fromkeys(twins.values()):
        others = [member for member, own in twins.items() if own is first]
        verb = "have" if others[1:] else "has"
        words = phrase("{} {} the same {} as {}.", listed(others), verb, what, Name(first.name))
        sheet.add(capitalised(words))


def at_end(curve: str, end: End, sign: int = 1) -> Callable[[Response], Expr]:
    """A curve's value just inside an end."""
    return lambda beam: sign * value(beam, curve, end.node.at, end.facing)


class Frame:
    """End moments are `clockwise` on their members (M_AB), or else sagging (M_A)."""

    def __init__(self, sheet: Sheet, unknowns: Unknowns, clockwise: bool) -> None:
        self.sheet, self.unknowns, self.clockwise = sheet, unknowns, clockwise
        self.layout = sheet.layout
        self.members = members_of(self.layout)
        self.spans = [member for member in self.members if not member.free]
        self.ends = [end for member in self.members for end in member.held_ends]
        self.joints = {
            node: [end for end in self.ends if end.node is node] for node in self.layout.supported
        }
        self._names: dict[Expr, str] = dict(self.layout.names)
        self._stretches = {(span.left.at, span.right.at): span for span in self.spans}
        labels: dict[str, Label] = {}
        self.moments: dict[End, Label] = {}
        for end in self.ends:
            name = f"M_{self._subscript(end)}"
            if name not in labels:
                labels[name] = unknowns.new(name, MOMENT, at_end("moment", end, self.sign(end)))
            self.moments[end] = labels[name]

    def _subscript(self, end: End) -> str:
        if self.clockwise:
            return end.name
        return f"{end.node.name},{end.facing}" if self.jumps(end.node.at) else end.node.name

    def jumps(self, at: Expr) -> bool:
        """Whether the bending moment may differ on the two sides of a position."""
        node = self.layout.node_at(at)
        inner = node is not None and 0 < node.index < len(self.layout.segments)
        return node is not None and inner and (is_fixed(node) or node.couple() != 0)

    def sign(self, end: End) -> int:
        """What turns an end's moment into a sagging one."""
        return end.sense if self.clockwise else 1

    def sagging(self, end: End, sense: int = 1) -> Expr:
        return times(sense * self.sign(end), self.moments[end])

    def balancing(self, end: End) -> Equation:
        """Find a clockwise end moment from all else on its joint. The line is not yet shown."""
        others = (-self.moments[own] for own in self.joints[end.node] if own != end)
        label, rule = self.moments[end], terms(*others, -end.node.couple())
        self.unknowns.define(label, evaluated(rule, self.layout))
        between = [put(rule, self.unknowns.values)] * isinstance(rule, Terms)
        return self.sheet.equation(label, rule, *between, self.unknowns.stated(label).sides[1])

    def end_at(self, at: Expr, side: Side | None) -> End | None:
        """The end that lies on one side of a support, or the only one there is."""
        node = self.layout.node_at(at)
        ends = self.joints.get(node, []) if node else []
        return next((end for end in ends if end.facing == side), ends[0] if ends else None)

    def mirror(self, end: End) -> End:
        return self.ends[-1 - self.ends.index(end)]

    def member_of(self, segment: Segment) -> Member:
        return next(member for member in self.members if segment in member.segments)

    def member_at(self, at: Expr) -> Member:
        return self.member_of(self.layout.segment_at(at, "left"))

    def name(self, at: Expr) -> str:
        return letter_for(self.sheet, self._names, at)

    def lettered(self, curve: str, at: Expr) -> Label:
        """v_C for a point that the problem may know only as L/2."""
        name = f"{LETTERS[curve]}_{self.name(at)}"
        return self.sheet.label(name, lambda beam: value(beam, curve, at))

    def work_out(self, label: Expr, rule: Expr, known: Sequence[Found], size: Dimension) -> Expr:
        """Write label = rule = the rule with values put in = its value, and return the value."""
        values = {**self.unknowns.values, **{found.label: found.value for found in known}}
        written = put(rule, values)
        total = self.layout.tidy(evaluated(written, self.layout))
        plain = worked_out(rule)
        trivial = total == 0 or plain.is_Symbol or (-plain).is_Symbol
        idle = rule.has(Label) and (trivial or read_alike(self.sheet, written, total))
        between = [] if idle else [written]
        self.sheet.show(label, rule, *between, self.sheet.result(total, size))
        return total

    def stretch(self, one: Expr, other: Expr) -> Member:
        """The beam between two positions, given in either order, as a member."""
        for key in ((one, other), (other, one)):
            if key in self._stretches:
                return self._stretches[key]
        cuts = {at: self.name(at) for at in (one, other) if not self.layout.node_at(at)}
        layout = variant(self.layout, cuts=cuts) if cuts else self.layout
        left, right = (node for node in layout.nodes if node.at in (one, other))
        self._stretches[left.at, right.at] = Member(layout, left, right)
        return self._stretches[left.at, right.at]

    def anchor(self, at: Expr) -> Node:
        """The nearest point that is closer to being held: a support, or a step in an overhang."""
        member = self.member_at(at)
        index = self.layout.segment_at(at, "right" if member.free == "left" else "left").index
        if member.free == "left":
            return next(node for node in (*member.steps, member.right) if node.index > index)
        return [node for node in (member.left, *member.steps) if node.index <= index][-1]

    def scene_of(self, members: Sequence[Member]) -> Scene | None:
        """A scene that members fill; none if an end is at a symbol that the question brought in."""
        scene, start, end = self.sheet.scene, members[0].left.at, members[-1].right.at
        if any(
            (m.left.at.free_symbols | m.right.at.free_symbols) - self.layout.length_symbols
            for m in members
        ):
            return None
        cuts = {n.at: n.name for m in members for n in (m.left, m.right)}
        wanted = _SEGMENT_WIDTH * sum(len(member.segments) for member in members)
        width = min(max(wanted, _LEAST_WIDTH), _MOST_WIDTH)
        scale = max(scene.scale, width / scene.number(end - start))
        return replace(scene, layout=variant(self.layout, cuts=cuts), scale=scale)
