"""The reactions of any beam, as far as equilibrium goes: in terms of its redundants."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, S

from beamsym.algebra.written import Label, put
from beamsym.mechanics.releases import release_reactions
from beamsym.mechanics.restraints import Restraint, restraints_of
from beamsym.model.layout import Node
from beamsym.notation.quantities import Quantity, is_movement
from beamsym.steps.statics import Statics, asked_reactions
from beamsym.working.records import Equation, Paragraph
from beamsym.working.sentences import phrase


class PrimaryStructure:
    """The determinate beam that is left once the redundants are taken for loads."""

    def __init__(self, statics: Statics, wanted: Sequence[Quantity]) -> None:
        self.statics, self.unknowns, self.wanted = statics, statics.unknowns, wanted
        self.sheet, self.layout = statics.sheet, statics.layout
        self.restraints, layout = restraints_of(self.layout), self.layout
        self.released = release_reactions(layout, statics.symmetric) if layout.redundancy else []
        self.has_reactions = statics.are_needed(wanted) or any(r.moves for r in self.restraints)
        self.wall: Node | None = None  # a support that holds it alone, and is on no free body
        self.open_values: dict[Label, Expr] = {}  # the reactions, in terms of the redundants

    def find_reactions(self) -> None:
        """The step of equilibrium, which a cantilever cut from its free end can do without."""
        if not self.has_reactions:
            return
        sheet, statics, unknowns = self.sheet, self.statics, self.unknowns
        names = list(map(statics.label_of, self.released))
        unknowns.held = set(names)
        self._spare_wall()
        if names and len(statics.idle) == 2:  # the next step draws the same free body
            sheet.step("Choice of {names:redundant|redundants}", names=names)
            sheet.add(self._choice(names))
            statics.solve([])
        else:
            statics.find_reactions(self._choice(names) if names else None)
        unknowns.finish()
        with sheet.aside():  # the checks of m still need the idle reactions
            unknowns.apply(statics.conditions() if statics.idle else ())
        self.open_values = dict(unknowns.values)

    def _spare_wall(self) -> None:
        """A wall at an end that holds all but the redundants need be on no free body."""
        kept = [held for held in self.restraints if held not in self.released]
        node, statics = kept[0].node, self.statics
        at_end = node.at in (0, self.layout.length)
        if at_end and all(held.node is node and not held.moves for held in kept):
            statics.spare(node, self.wanted)
            statics.idle -= {statics.label_of(held) for held in kept if self.is_needed(held)}
            self.wall = node if statics.idle else None

    def _choice(self, names: list[Label]) -> Paragraph:
        return phrase(
            "The beam has {extra:# reaction|# reactions} more than equilibrium can fix"
            "{fewer:?, and symmetry leaves {names:# unknown|# unknowns}}. Take {names} as the "
            "{names:redundant|redundants}{idle:?|, and find the others in terms of "
            "{names:it|them}}.",
            extra=self.layout.redundancy,
            fewer=len(names) < self.layout.redundancy,
            names=names,
            idle=self.statics.idle,
        )

    def substitute_back(self) -> None:
        """Once the redundants are known, give those other reactions that are needed."""
        sheet, unknowns, label_of = self.sheet, self.unknowns, self.statics.label_of
        lines: list[Equation] = []
        alike: dict[Expr, Label] = {}
        for label in map(label_of, filter(self.is_needed, self.restraints)):
            formula = self.open_values.get(label, S.Zero)
            if formula.has(*map(label_of, self.released)):
                filled = formula if formula.is_Symbol else put(formula, unknowns.values)
                result = unknowns.stated(label).sides[-1]
                lines.append(sheet.equation(label, alike.get(formula, filled), result))
                alike.setdefault(formula, label)
        sheet.together("The equations of equilibrium then give", lines)

    def reaction(self, held: Restraint) -> Expr:
        return self.unknowns.known(self.statics.label_of(held))

    def is_end_couple(self, held: Restraint) -> bool:
        """Whether it is a couple that alone makes up the bending moment at an end."""
        return (
            held.is_couple and held.node.at in (0, self.layout.length) and held.node.couple() == 0
        )

    def is_needed(self, held: Restraint) -> bool:
        """Whether a reaction is asked for, or is a spring's and so enters a later sum."""
        layout, wanted = self.layout, self.wanted
        cuts = (q.positions[0] for q in wanted if q.name == "moment" and not q.curve)
        has_sums = any(is_movement(q) or q.name == "strain_energy" for q in wanted)
        return (
            held in asked_reactions(layout, wanted)
            or (self.is_end_couple(held) and held.node.at in map(layout.position, cuts))
            or (held.spring is not None and has_sums)
        )

    @property
    def needs_rotations(self) -> bool:
        """Whether any movement or redundant is found with a couple."""
        curves = {q.extreme[0] if q.extreme else q.name for q in self.wanted if not q.curve}
        return any(held.is_couple for held in self.released) or bool(
            {"slope", "deviation"} & curves
        )

    @property
    def redundants_are_known(self) -> Paragraph:
        clause = "the {count:redundant now has its value|redundants now have their values}"
        return phrase(clause, count=max(len(self.released), 1))
