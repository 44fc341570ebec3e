"""The bending moment and shear force at chosen sections, which size the diagram's shapes."""

from __future__ import annotations

from dataclasses import dataclass

from sympy import Add, Expr, S, expand

from beamsym.algebra.written import Bracketed, Label, put, terms
from beamsym.mechanics.free_body import Reaction
from beamsym.mechanics.resultants import Resultant, ResultantCouple, ResultantForce, resultants
from beamsym.mechanics.series import product
from beamsym.methods.area.reserve import Reserve
from beamsym.model.loads import SpreadLoad
from beamsym.notation.quantities import DIMENSIONS, LETTERS, Side
from beamsym.solver.quantities import value
from beamsym.steps.naming import value_label
from beamsym.steps.statics import Statics
from beamsym.steps.unknowns import evaluated
from beamsym.working.records import Equation


def as_length(length: Expr) -> Expr:
    """A length as a factor. One that happens to be 1 stays, or the rule would seem to lack it."""
    return Bracketed(length) if length == 1 else length


@dataclass(frozen=True)
class Ordinate:
    """A moment or a shear at a section; it has a side only where it jumps."""

    curve: str
    at: Expr
    side: Side | None


@dataclass(frozen=True)
class _Sum:
    """What each action to one side adds to an ordinate, as a size and its other factors."""

    side: Side
    shares: tuple[tuple[Expr, ...], ...]
    total: Expr


class Ordinates:
    def __init__(self, statics: Statics) -> None:
        self.reserve = Reserve(statics.sheet)
        self._statics, self._unknowns = statics, statics.unknowns
        self._sheet, self._layout = statics.sheet, statics.layout
        self._sums: dict[Ordinate, list[_Sum]] = {}
        self._labels: dict[Ordinate, Expr] = {}
        self.names = dict(self._layout.names)  # the ledger adds the letters that it gives
        self._carried: dict[Expr, Label] = {}
        self._stated: dict[Ordinate, Expr] = {}

    def at(self, curve: str, at: Expr, side: Side) -> Ordinate:
        node = self._layout.node_at(at)
        if node is None or node.index in (0, len(self._layout.segments)):
            return Ordinate(curve, at, None)
        if curve == "moment":
            jumps = node.couple() != 0 or node in self._statics.couples
        else:
            jumps = node.force() != 0 or node in self._statics.forces
        return Ordinate(curve, at, side if jumps else None)

    def label(self, own: Ordinate) -> Expr:
        if own not in self._labels:
            self._labels[own] = self.lettered(own.curve, own.at, own.side)
        return self._labels[own]

    def lettered(self, curve: str, at: Expr, side: Side | None) -> Expr:
        """A label for a curve's value, by the letter of its point if the working gave it one."""
        if at in self._layout.names or at not in self.names:
            return value_label(self._sheet, curve, at, side)
        name = f"{LETTERS[curve]}_{self.names[at]}"
        return self._sheet.label(name, lambda beam: value(beam, curve, at, side))

    def carry(self, own: Ordinate, redundant: Label) -> None:
        """Let an ordinate be one of the redundants."""
        self._labels[own] = self._stated[own] = self._carried[own.at] = redundant

    def is_redundant(self, own: Ordinate) -> bool:
        return own.at in self._carried and self._labels.get(own) == self._carried[own.at]

    def value(self, own: Ordinate) -> Expr:
        return self._layout.tidy(self._unknowns.known(self._sum(own).total).expand())

    def side_taken(self, own: Ordinate) -> Side:
        return self._sum(own).side

    def _sum(self, own: Ordinate) -> _Sum:
        """From the side of the section with less on it, of those whose reactions are known."""
        node, unknowns = self._layout.node_at(own.at), self._unknowns
        if node and own.curve == "moment" and own.at in self._carried:
            held, jump = self._carried[own.at], -node.couple() if own.side == "right" else S.Zero
            return _Sum("left", ((held,), (jump,)), held + jump)
        if own not in self._sums:
            self._sums[own] = [self._one_side(own, "left"), self._one_side(own, "right")]
        usable = (s for s in self._sums[own] if not unknowns.open_in(unknowns.known(s.total)))

        def length(option: _Sum) -> tuple[int, bool]:
            sizes = (unknowns.known(size) for size, *_ in option.shares)
            return sum(len(Add.make_args(size)) for size in sizes), option.total.has(Label)

        return min(usable, key=length)

    def _one_side(self, own: Ordinate, side: Side) -> _Sum:
        way, shares = 1 if side == "left" else -1, list[tuple[Expr, ...]]()
        for action in self._actions(own, side):
            if isinstance(action, ResultantCouple):
                shares += [(-way * action.size,)] * (own.curve == "moment")
            elif own.curve == "shear":
                shares.append((way * action.size, *action.factors))
            elif arm := self._layout.tidy(expand(way * (own.at - action.at))):
                shares.append((action.size, *action.factors, as_length(arm)))
        total = evaluated(terms(*(product(*share) for share in shares)), self._layout)
        return _Sum(side, tuple(shares), expand(total))

    def _actions(self, own: Ordinate, side: Side) -> list[ResultantForce | ResultantCouple]:
        """All that acts to one side of the section, from the beam's end inward."""
        segment = self._layout.segment_at(own.at, own.side or side)
        inward = self._statics.body.cut(segment, side, own.at).inward(side)
        found: list[Resultant] = []
        for acting in sorted(inward, key=lambda acting: isinstance(acting, SpreadLoad)):
            found += (
                [acting] if isinstance(acting, Reaction) else resultants([acting], self._layout)
            )
        return [part for part in found if isinstance(part, Reaction)]

    def is_stated(self, own: Ordinate) -> bool:
        return own in self._stated

    def line(self, own: Ordinate) -> Equation | None:
        """The line that gives it, unless the page has that already or it is plainly zero."""
        now, earlier = self.value(own), self._stated.get(own)
        node, shares = self._layout.node_at(own.at), self._sum(own).shares
        nothing = not shares or (own.curve == "moment" and node and node.hinge)
        if earlier == now or self.is_redundant(own) or (now == 0 and nothing):
            return None
        self._stated[own] = now
        if earlier is None:
            self.reserve.use(*(size for size, *_ in shares))
        if earlier is not None:
            written = put(earlier, self._unknowns.values)
        elif len(shares) == 1 and len(shares[0]) == 1:
            written = shares[0][0]  # a reaction's name says more than its value again
        else:
            tidy, known = self._layout.tidy, self._unknowns.known
            written = terms(*(product(tidy(known(size)), *rest) for size, *rest in shares))
        result = self._sheet.result(now, DIMENSIONS[own.curve])
        return self._sheet.equation(self.label(own), *[written] * (written != now), result)
