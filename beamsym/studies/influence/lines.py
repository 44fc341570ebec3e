"""The ordinates of an influence line, with x as the position of a downward unit load.

A reaction's line is the shape that a unit movement of its support gives (Müller-Breslau), and a
movement's is the shape under a unit load at the section (Maxwell). Shear and moment then follow
from the reactions by statics.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import pairwise

from sympy import Add, Expr, Rational, S, expand

from beamsym.algebra.calculus import multiply_out
from beamsym.algebra.numeric import agree, evaluate
from beamsym.errors import VerificationError
from beamsym.model.layout import Layout, Node, Segment
from beamsym.model.loads import Couple, Force, Load
from beamsym.model.ordering import canonical
from beamsym.model.variants import variant
from beamsym.notation.quantities import Quantity
from beamsym.notation.symbols import x
from beamsym.solver.pieces import Piece
from beamsym.solver.quantities import value
from beamsym.solver.response import Solved
from beamsym.studies.influence.structure import Effect

_TRIAL_SHARE = Rational(3, 7)


@dataclass(frozen=True)
class Share:
    """A reaction's part in a shear or moment: `arm` times the reaction."""

    reaction: Effect
    arm: Expr


@dataclass(frozen=True)
class FreeBody:
    """The part of the beam to one side of a section; `direct` is the load's own part when on it."""

    is_left: bool
    shares: tuple[Share, ...]
    direct: Expr

    def carries(self, segment: Segment, node: Node) -> bool:
        return (segment.index < node.index) == self.is_left


class Lines:
    def __init__(self, beam: Layout) -> None:
        self.beam = beam
        Solved(beam)  # a mechanism is reported as it stands, before anything is moved
        self._ordinates = cache(self._find_ordinates)

    def free_body(self, effect: Effect) -> FreeBody:
        """The side with fewer reactions on it."""
        at, cut = effect.node.at, effect.node.index + (0.5 if effect.side == "right" else -0.5)
        bodies = []
        for is_left, sense in ((True, S.One), (False, S.NegativeOne)):
            nodes = [node for node in self.beam.supported if (node.index < cut) == is_left]
            shares = (share for node in nodes for share in self._shares(effect, node, sense))
            direct = -sense if effect.name == "shear" else sense * (x - at)
            bodies.append(FreeBody(is_left, tuple(s for s in shares if s.arm != 0), direct))
        return min(bodies, key=lambda body: len(body.shares))

    def _shares(self, effect: Effect, node: Node, sense: Expr) -> Iterator[Share]:
        def reaction(name: str) -> Effect:
            return Effect(Quantity(name, (node.name,)), node, "left", False)

        assert node.support is not None
        if node.support.resists_deflection:
            arm = S.One if effect.name == "shear" else effect.node.at - node.at
            yield Share(reaction("reaction"), expand(sense * arm))
        if node.support.resists_rotation and effect.name == "moment":
            yield Share(reaction("reaction_moment"), -sense)

    def _find_ordinates(self, effect: Effect) -> list[Expr]:
        segments = self.beam.segments
        if effect.name in ("shear", "moment"):
            body = self.free_body(effect)
            return [
                Add(
                    *(share.arm * self._ordinates(share.reaction)[s.index] for share in body.shares)
                )
                + (body.direct if body.carries(s, effect.node) else 0)
                for s in segments
            ]
        moved = Solved(self._disturbed(effect))
        shapes = (moved.piece("deflection", segment) for segment in moved.layout.segments)
        return [multiply_out(self.beam.finished(shape)) for shape in shapes]

    def _disturbed(self, effect: Effect) -> Layout:
        at, own = effect.node.at, effect.node.support
        side = effect.side if effect.jumps else None
        if not effect.name.startswith("reaction"):
            # Deflections are upward and the moving load is downward, hence the clockwise couple.
            load: Load = Force(at, S.One, "", side)
            load = Couple(at, S.NegativeOne, "", side) if effect.name == "slope" else load
            return variant(self.beam, [load])
        if own and effect.name == "reaction" and own.resists_deflection:
            own = replace(own, settlement=S.NegativeOne)
        elif own and effect.name == "reaction_moment" and own.resists_rotation:
            own = replace(own, rotation=S.One)
        return variant(
            self.beam, [], [own if s.at == at and own else s for s in self.beam.supports]
        )

    def pieces(self, effect: Effect) -> list[Piece]:
        """The line, with neighbours that share a formula joined."""
        found: list[Piece] = []
        for segment, formula in zip(self.beam.segments, self._ordinates(effect), strict=True):
            formula = multiply_out(formula)
            if found and self._are_alike(found[-1].formula, formula, segment):
                found[-1] = replace(found[-1], end=segment.end)
            else:
                found.append(Piece(segment, segment.start, segment.end, formula))
        return found

    def _are_alike(self, first: Expr, second: Expr, segment: Segment) -> bool:
        point = self.beam.inside(segment)
        try:
            close = agree(evaluate(first, point), evaluate(second, point))
        except ArithmeticError:
            return False
        return close and (first - second).cancel() == 0

    @cached_property
    def _trials(self) -> list[tuple[Expr, Solved]]:
        """The beam solved directly, with the unit load standing within each segment in turn."""
        trials, following = [], dict(pairwise(self.beam.names))
        for segment in self.beam.segments:
            # Short of any named point, so that its place in the order is known.
            reach = following[segment.start] - segment.start
            at = canonical(segment.start + reach * _TRIAL_SHARE)
            trials.append((at, Solved(variant(self.beam, [Force(at, S.One, "")], cuts={at: ""}))))
        return trials

    def verify(self, effect: Effect) -> None:
        """Raise VerificationError unless each segment's formula agrees with a direct solution."""
        point = self.beam.sample
        for formula, (at, solved) in zip(self._ordinates(effect), self._trials, strict=True):
            if effect.name.startswith("reaction"):
                direct = getattr(solved, effect.name)(solved.layout.node_at(effect.node.at))
            else:
                direct = value(solved, effect.name, effect.node.at, effect.side)
            own = evaluate(formula, {**point, x: evaluate(at, point)})
            if not agree(own, evaluate(direct, point)):
                raise VerificationError(
                    f"the influence line for {effect.quantity} failed its check against the "
                    "solver. This is a defect in beamsym, not in the problem"
                )
