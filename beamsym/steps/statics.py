"""Reactions from equilibrium."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from sympy import Eq, Expr, S

from beamsym.algebra.tidy import size_of
from beamsym.algebra.written import Label
from beamsym.figures.beam import Reactions, free_body
from beamsym.figures.scene import Scene
from beamsym.mechanics.free_body import FreeBody, Reaction
from beamsym.mechanics.restraints import Restraint, restraints_of
from beamsym.mechanics.resultants import (
    Resultant,
    ResultantCouple,
    ResultantForce,
    ResultantIntegral,
    total_force,
    total_moment,
)
from beamsym.mechanics.symmetry import is_symmetric, mirror_node
from beamsym.model.layout import Layout, Node
from beamsym.notation.quantities import Quantity, Side
from beamsym.notation.units import FORCE, MOMENT, Dimension
from beamsym.steps.unknowns import Condition, Unknowns
from beamsym.working.records import Name, Paragraph, Step, Together
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet

_LONGEST_ON_AN_ARROW = 14  # symbols and numbers


def sum_rule(name: str) -> Paragraph:
    """The words "ΣM_A = 0:" that stand before an equation."""
    return phrase("{}:", Eq(Label(f"Sigma {name}"), 0, evaluate=False))


def _fits_an_arrow(value: Expr) -> bool:
    return not value.has(Label) and size_of(value) <= _LONGEST_ON_AN_ARROW


class Statics:
    """The reactions of the sheet's beam or, given a `layout`, of a variant of it."""

    def __init__(
        self,
        sheet: Sheet,
        unknowns: Unknowns,
        layout: Layout | None = None,
        letters: tuple[str, str] = ("R", "M"),
    ) -> None:
        self.sheet, self.unknowns = sheet, unknowns
        self.layout = layout or sheet.layout
        self.step: Step | None = None  # where the reactions were found, to box them
        self.forces: dict[Node, Label] = {}
        self.couples: dict[Node, Label] = {}
        self.idle: set[Label] = set()  # reactions that nothing needs, and that are not found
        for node, support in zip(self.layout.supported, self.layout.supports, strict=True):
            if support.resists_deflection:
                self.forces[node] = self._label(letters[0], node, FORCE, "reaction")
            if support.resists_rotation:
                self.couples[node] = self._label(letters[1], node, MOMENT, "reaction_moment")

    def _label(self, letter: str, node: Node, dimension: Dimension, quantity: str) -> Label:
        real = self.layout is self.sheet.layout
        meaning = (lambda beam: getattr(beam, quantity)(node)) if real else None
        return self.unknowns.new(f"{letter}_{node.name}", dimension, meaning)

    @cached_property
    def scene(self) -> Scene:
        return replace(self.sheet.scene, layout=self.layout)

    @cached_property
    def symmetric(self) -> bool:
        return is_symmetric(self.layout)

    @property
    def arrows(self) -> Reactions:
        """What to write on the reactions in a figure: their values where known, else names."""

        def shown(labels: dict[Node, Label]) -> dict[Node, Expr]:
            values = {node: self.unknowns.known(label) for node, label in labels.items()}
            return {
                node: value
                if _fits_an_arrow(value) and labels[node] not in self.idle
                else labels[node]
                for node, value in values.items()
            }

        return Reactions(shown(self.forces), shown(self.couples))

    def are_needed(self, wanted: Sequence[Quantity]) -> bool:
        """False for a cantilever, which is cut from its free end, unless they are wanted."""
        first, *others = self.layout.supported
        at_end = first.index in (0, len(self.layout.segments))
        asked = any(quantity.name.startswith("reaction") for quantity in wanted)
        springs = any(held.spring is not None for held in restraints_of(self.layout))
        return bool(others) or asked or springs or not at_end

    def find_reactions(self) -> None:
        """The step of equilibrium; it leaves the redundants of an indeterminate beam open."""
        self.step = self.sheet.step("Equilibrium" if self.layout.redundancy else "Reactions")
        self.balance()

    def spare(self, end: Node, wanted: Sequence[Quantity]) -> None:
        """Do without the reactions at an end that is on no free body, unless they are wanted."""
        layout, own = self.layout, end.support
        released = any(node.hinge or node.sliding_hinge for node in layout.nodes)
        if own is None or released or own.k is not None or own.k_rot is not None:
            return
        asked = {
            quantity.name
            for quantity in wanted
            if quantity.name.startswith("reaction")
            and layout.position(quantity.positions[0]) == end.at
        }
        kinds = {"reaction": self.forces, "reaction_moment": self.couples}
        if not self.symmetric:
            self.idle = {
                own[end] for name, own in kinds.items() if end in own and name not in asked
            }

    @property
    def body(self) -> FreeBody:
        """The whole beam, with its reactions as their names."""
        reactions: list[Reaction] = []
        for node in self.layout.supported:
            if node in self.forces:
                reactions.append(ResultantForce(self.forces[node], node.at))
            if node in self.couples:
                reactions.append(ResultantCouple(self.couples[node], node.at))
        return FreeBody.whole(self.layout, reactions)

    def label_of(self, restraint: Restraint) -> Label:
        return (self.couples if restraint.is_couple else self.forces)[restraint.node]

    def actions(self, cut: Node | None = None, side: Side = "left") -> list[Resultant]:
        return (self.body.beside(cut, side) if cut else self.body).resultants

    def conditions(self) -> list[Condition]:
        """Every equation of equilibrium worth trying; `Unknowns` keeps the independent ones."""
        found, whole = [], self.actions()
        for node in self.layout.nodes:
            sides: tuple[Side, ...] = ("right", "left") if node.hinge or node.sliding_hinge else ()
            for side in sides:
                part = self.actions(node, side)
                name = f"M_{node.name}" if node.hinge else "F"
                total = (
                    total_moment(part, node.at, self.layout) if node.hinge else total_force(part)
                )
                rule = phrase(f"For the part {side} of {{}}, {{}}", Name(node.name), sum_rule(name))
                found.append(Condition(total, rule=rule))
        unknown = [node for node, label in self.forces.items() if label not in self.unknowns.held]
        pivots = unknown or list(self.forces) or self.layout.supported
        moments = [
            Condition(total_moment(whole, node.at, self.layout), rule=sum_rule(f"M_{node.name}"))
            for node in dict.fromkeys((pivots[0], pivots[-1]))
        ]
        forces = Condition(total_force(whole), rule=sum_rule("F"))
        if self.symmetric:
            return [forces, *found, *moments]
        return [*found, moments[0], forces, *moments[1:]]

    def balance(self) -> None:
        """Write the free body and its equations, and solve as far as they go."""
        sheet = self.sheet
        needed = [own for own in self.conditions() if not own.left.has(*self.idle)]
        sheet.say("Replace the supports by their reactions.")
        if needed:
            sheet.say(
                "Forces count as positive upward, and moments as positive counter-clockwise.{}{}",
                *(self._load_note(), self._release_note()),
            )
        sheet.draw(free_body(self.scene, self.arrows))
        self.use_symmetry()
        if idle := [k for k in (*self.forces.values(), *self.couples.values()) if k in self.idle]:
            if needed:
                sheet.say("Nothing below needs {}, so use the equation that leaves it out.", idle)
            else:
                sheet.say("Equilibrium would only give {}, and nothing below needs them.", idle)
        self.unknowns.apply(needed)

    def _load_note(self) -> str:
        actions = self.actions()
        shaped = any(isinstance(action, ResultantForce) and action.factors for action in actions)
        curved = any(isinstance(action, ResultantIntegral) for action in actions)
        return (
            " A distributed load acts as its area, at its centroid." * shaped
            + " A curved load is summed strip by strip, as an integral." * curved
        )

    def _release_note(self) -> str:
        nodes = self.layout.nodes
        notes = {
            " A hinge passes no moment": any(node.hinge for node in nodes),
            " A sliding hinge passes no shear": any(node.sliding_hinge for node in nodes),
        }
        ending = ", which gives an equation for the part to one side of it."
        return "".join(note + ending for note, applies in notes.items() if applies)

    def use_symmetry(self) -> None:
        if not self.symmetric:
            return
        lines, held = [], self.unknowns.held
        for labels, sign in ((self.forces, 1), (self.couples, -1)):
            for node, label in labels.items():
                other = mirror_node(self.layout, node)
                if other.index > node.index or (other is node and sign == 1):
                    continue
                found, kept = (labels[other], label) if label in held else (label, labels[other])
                if found not in held:
                    value = S.Zero if other is node else sign * kept
                    lines.append(self.sheet.equation(found, value))
                    self.unknowns.define(found, value)
        if lines:
            self.sheet.say("The beam and its loads are symmetric, so")
            self.sheet.add(Together(tuple(lines)))
