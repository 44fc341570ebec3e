"""The released beam: its members, its redundants, and the loads that each member carries."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from sympy import Expr, S

from beamsym.algebra.written import Label, terms
from beamsym.mechanics.free_body import FreeBody, spread_between
from beamsym.methods.superposition.standard_cases.components import MemberLoad
from beamsym.methods.superposition.standard_cases.members import (
    Member,
    Release,
    is_fixed,
    take_apart,
)
from beamsym.model.layout import Node
from beamsym.model.loads import Couple, Distributed, Force, of_kind
from beamsym.notation.quantities import Side
from beamsym.notation.units import MOMENT
from beamsym.solver.quantities import value
from beamsym.steps import naming
from beamsym.steps.statics import Statics, sum_rule
from beamsym.steps.unknowns import Condition, evaluated
from beamsym.working.records import Name, Paragraph
from beamsym.working.sentences import phrase


class Released:
    def __init__(self, statics: Statics) -> None:
        self._statics, self._layout = statics, statics.layout
        self.members, releases = take_apart(self._layout)
        self.spans = [member for member in self.members if not member.root]
        self.redundants = {release: self._label(release) for release in releases}

    def _label(self, release: Release) -> Label:
        node, statics = release.node, self._statics
        if release.kind != "moment":
            return (statics.forces if release.kind == "reaction" else statics.couples)[node]
        side = release.side or ("left" if node.couple() != 0 else None)
        meaning = partial(value, curve="moment", at=node.at, side=side)
        return statics.unknowns.new(f"M_{node.name}{f',{side}' if side else ''}", MOMENT, meaning)

    def words(self) -> Iterator[Paragraph]:
        """Sentences that say what is released, and what acts in its place."""
        for kind, action, result in (
            ("reaction", "Remove the {}", "and apply its reaction {} as an upward load"),
            ("reaction_moment", "Let the {} turn", "and apply {} as a counter-clockwise couple"),
        ):
            own = {r.node: label for r, label in self.redundants.items() if r.kind == kind}
            if len(own) > 1:
                yield phrase(
                    "Let the fixed supports at {} turn, and apply {} as counter-clockwise couples.",
                    *([Name(node.name) for node in own], list(own.values())),
                )
            for node, label in own.items() if len(own) == 1 else ():
                yield phrase(f"{action}, {result}.", naming.the_support(node), label)
        cuts = {r: label for r, label in self.redundants.items() if r.kind == "moment"}
        if cuts:
            yield phrase(
                "Cut the beam at {} into simple spans, and apply the sagging moment{} {} "
                "to their ends as couples.",
                [Name(node.name) for node in dict.fromkeys(release.node for release in cuts)],
                *("s" * (len(cuts) > 1), list(cuts.values())),
            )

    def own_loads(self, member: Member) -> list[MemberLoad]:
        """The beam's loads that bend a member. A force on a support goes straight into it."""
        found: list[MemberLoad] = [
            *of_kind(
                spread_between(self._layout.loads, self._layout, member.left, member.right),
                Distributed,
            )
        ]
        for node in self._layout.nodes[member.left.index : member.right.index + 1]:
            borne = node is member.root or (not member.root and node in (member.left, member.right))
            for load in node.loads:
                is_couple = isinstance(load, Couple) and self._takes_couple(member, node)
                if load.value != 0 and (not borne or is_couple):
                    found.append(load)
        rank = {node.at: node.index for node in self._layout.nodes}
        return sorted(found, key=lambda p: rank[p.start if isinstance(p, Distributed) else p.at])

    def _takes_couple(self, member: Member, support: Node) -> bool:
        """A couple over an inner support goes to the span on its right, or into the clamp."""
        if member.root:
            return False
        outer = support in (self.spans[0].left, self.spans[-1].right)
        return outer or (support is member.left and not is_fixed(support))

    def overhang_moment(self, overhang: Member) -> Expr:
        """The counter-clockwise moment of its loads about its support, as written."""
        assert overhang.root is not None
        return FreeBody(self._layout, (), self.own_loads(overhang)).moment(overhang.root.at)

    def loads(self, member: Member) -> list[MemberLoad]:
        """Its own loads, the couples from overhangs, and the redundants."""
        found, ends = self.own_loads(member), (member.left, member.right)
        for other in () if member.root else self.members:
            if other.root and other.root in ends:
                moment = self._layout.tidy(evaluated(self.overhang_moment(other), self._layout))
                found += [Couple(other.root.at, moment, "")] * (moment != 0)
        for release, label in self.redundants.items():
            node = release.node
            if release.kind == "reaction" and member.left.index <= node.index <= member.right.index:
                found.append(Force(node.at, -label, ""))
            elif member in self.beside(release):
                # A sagging moment turns the left end of a span clockwise.
                turned = release.kind == "moment" and node is member.left
                found.append(Couple(node.at, -label if turned else label, ""))
        return found

    def beside(self, release: Release) -> list[Member]:
        """The spans whose ends a released moment acts on."""
        left = [s for s in self.spans if s.right is release.node and release.side != "right"]
        return left + [s for s in self.spans if s.left is release.node and release.side != "left"]

    def equilibrium(self) -> list[Condition]:
        """ΣF, then moments about each cut for the part to either side of it, shortest first."""
        statics, found = self._statics, []
        for release, label in self.redundants.items():
            node = release.node
            sides: tuple[Side, ...] = ("left", "right") if release.kind == "moment" else ()
            for side in sides:
                actions = statics.actions(node, side)
                moments = [action.moment(node.at, self._layout) for action in actions]
                # `actions` cuts just left of a node; a cut just right of it moves its couples over.
                way = S.One if side == "left" else S.NegativeOne
                if release.side == "right":
                    there = [
                        statics.couples[node],
                        *(p.value for p in node.loads if type(p) is Couple),
                    ]
                    moments = [*moments, *there] if way > 0 else _without(moments, there)
                rule = phrase(
                    f"For the part {side} of {{}}, {{}}",
                    Name(node.name),
                    sum_rule(f"M_{node.name}"),
                )
                found.append((len(actions), Condition(terms(*moments, way * label), rule=rule)))
        forces = Condition(terms(*(a.force() for a in statics.actions())), rule=sum_rule("F"))
        return [forces, *(condition for _, condition in sorted(found, key=lambda pair: pair[0]))]


def _without(moments: list[Expr], removed: list[Expr]) -> list[Expr]:
    kept = list(moments)
    for moment in removed:
        kept.remove(moment)
    return kept
