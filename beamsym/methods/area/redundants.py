"""Equilibrium with chosen redundants carried along as unknowns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from itertools import pairwise

from sympy import Expr, Matrix, Rational

from beamsym.algebra.written import Label, put, terms, times
from beamsym.mechanics.symmetry import mirror_node
from beamsym.methods.area.ordinates import Ordinates
from beamsym.model.layout import Node
from beamsym.notation.quantities import Side
from beamsym.notation.units import MOMENT
from beamsym.solver.quantities import value
from beamsym.steps import naming
from beamsym.steps.letters import rename_couple
from beamsym.steps.statics import Statics, sum_rule
from beamsym.steps.unknowns import Condition, Unknowns, evaluated
from beamsym.working.records import Name, Together
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet


class RedundantStatics(Statics):
    """Over inner supports the redundants are bending moments, so that each span has only two."""

    def __init__(self, sheet: Sheet, unknowns: Unknowns, halved: bool) -> None:
        super().__init__(sheet, unknowns)
        # Symmetry cuts down the redundants, and so only goes with conditions on half the beam.
        if self.layout.redundancy:
            self.symmetric = halved
        self.ordinates = Ordinates(self)
        self._moments_held: dict[Node, Label] = {}
        self.redundants: list[Label] = []
        self._carried: dict[Label, Expr] = {}  # the other reactions, in terms of the redundants
        for node in self._end_walls():
            rename_couple(self, node)

    def _end_walls(self) -> list[Node]:
        """The fixed ends of a continuous beam, where the redundant is the bending moment."""
        ends = (self.layout.nodes[0], self.layout.nodes[-1])
        return [node for node in ends if self.by_spans and node in self.couples]

    @property
    def reactions(self) -> list[Label]:
        return [*self.forces.values(), *self.couples.values()]

    @cached_property
    def by_spans(self) -> bool:
        """Whether the support moments size the whole diagram, so that the reactions can wait."""
        layout, supported = self.layout, self.layout.supported
        if len(supported) < 3 or any(node in self.couples for node in supported[1:-1]):
            return False
        spanned = pairwise(layout.segments[supported[0].index : supported[-1].index])
        return not any(node.hinge for node in layout.nodes) and all(
            before.ratio == after.ratio or after.left.support for before, after in spanned
        )

    def _choose_redundants(self) -> None:
        """Take the first of the candidates that equilibrium leaves open."""
        fixed = [evaluated(c.left, self.layout) for c in self.conditions()]
        fixed += self._mirror_relations()
        candidates = self._candidates()
        pivots = self._independent([*fixed, *map(self._in_reactions, candidates)])
        chosen = [candidates[index - len(fixed)] for index in pivots if index >= len(fixed)]
        nodes = sorted((own for own in chosen if isinstance(own, Node)), key=lambda own: own.index)
        self.redundants = [
            *map(self._carry, nodes),
            *(own for own in chosen if isinstance(own, Label)),
        ]
        self.unknowns.held |= set(self.redundants)

    def _in_reactions(self, candidate: Node | Label) -> Expr:
        if not isinstance(candidate, Node):
            return candidate
        if candidate in self.couples:
            return self.couples[candidate]
        return evaluated(self.body.beside(candidate, "left").moment(candidate.at), self.layout)

    def _candidates(self) -> list[Node | Label]:
        supported = self.layout.supported
        inner = [node for node in supported[1:-1] if node not in self.couples]
        props = [self.forces[node] for node in supported if node not in self.couples]
        walls = [own[node] for node in self.couples for own in (self.couples, self.forces)]
        if len(supported) == 2:
            return [*props, *walls]
        return [*inner, *self._end_walls(), *self.couples.values(), *self.forces.values()]

    def _mirror_relations(self) -> Iterator[Expr]:
        if self.symmetric:
            for labels, sign in ((self.forces, 1), (self.couples, -1)):
                for node, label in labels.items():
                    yield label - sign * labels[mirror_node(self.layout, node)]

    def _independent(self, forms: Sequence[Expr]) -> Sequence[int]:
        """Which of these linear forms in the reactions do not follow from those before them."""
        point = {name: Rational(f"{size:.12e}") for name, size in self.layout.sample.items()}
        labels = [*self.forces.values(), *self.couples.values()]
        columns = Matrix([[form.diff(label).xreplace(point) for form in forms] for label in labels])
        pivots: Sequence[int] = columns.rref()[1]
        return pivots

    def _carry(self, node: Node) -> Label:
        own = self.ordinates.at("moment", node.at, "left")
        name = f"M_{node.name}{',left' * bool(own.side)}"
        meaning = partial(value, curve="moment", at=node.at, side="left" if node.index else "right")
        label = self._moments_held[node] = self.unknowns.new(name, MOMENT, meaning)
        self.ordinates.carry(own, label)
        return label

    def conditions(self) -> list[Condition]:
        found = []
        sides: tuple[tuple[Side, int], ...] = (("left", 1), ("right", -1))
        for node, label in self._moments_held.items():
            if node in self.couples:
                total = terms(self.couples[node], node.couple(), -label if node.index else label)
                rule = phrase("Just inside {}, {}", Name(node.name), sum_rule("M"))
                found.append(Condition(total, rule=rule))
                continue
            for side, sign in sides:
                total = terms(self.body.beside(node, side).moment(node.at), times(sign, label))
                rule = phrase(
                    "For the part {} of {}, {}", side, Name(node.name), sum_rule(f"M_{node.name}")
                )
                found.append(Condition(total, rule=rule))
        if not found:
            return super().conditions()
        # The sum of the forces has no arms; after it come the parts with the least on them.
        forces = self.body.force()
        found += super().conditions()
        return sorted(found, key=lambda own: (own.left != forces, len(own.left.args)))

    def introduce_redundants(self) -> None:
        self._choose_redundants()
        extra = self.layout.redundancy
        count, moments = len(self.redundants), list(self._moments_held.values())
        self.sheet.say(
            "The beam has {} more than equilibrium can fix{}.",
            naming.plural(extra, "reaction"),
            f", and symmetry leaves {naming.plural(count, 'unknown')}" * (count < extra),
        )
        if count:
            others = [own for own in self.redundants if own not in moments]
            kind = "the bending moments {}" if moments[1:] else "the bending moment {}"
            self.sheet.say(
                "Take {} as the redundant{}, to be found from the way the beam bends.{}",
                [*[phrase(kind, moments)] * bool(moments), *others],
                "s" * (count > 1),
                " Sagging is positive." * bool(moments),
            )
        if self.by_spans and (walls := [own for own in self.redundants if own not in moments]):
            self.sheet.say(
                "A fixed support's couple, {}, is positive when counter-clockwise.",
                phrase("{} or {}", *walls) if walls[1:] else walls[0],
            )

    def impose(self, conditions: Sequence[Condition]) -> None:
        """Write conditions on the redundants. Those that stay open are carried on."""
        unknowns = self.unknowns
        if unknowns.held == set(self.redundants):
            self._carried = {
                label: unknowns.values[label]
                for label in self.reactions
                if label in unknowns.values and unknowns.values[label].has(Label)
            }
        unknowns.held.clear()
        unknowns.apply(conditions)
        unknowns.held |= {label for label in self.redundants if label not in unknowns.values}

    def state_other_reactions(self) -> None:
        sheet, unknowns = self.sheet, self.unknowns
        if self._carried:
            sheet.say("Equilibrium then gives")
            lines = (
                sheet.equation(label, put(form, unknowns.values), unknowns.stated(label).sides[1])
                for label, form in self._carried.items()
            )
            sheet.add(Together(tuple(lines)))
