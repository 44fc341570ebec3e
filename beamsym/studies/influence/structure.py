"""The unloaded beam that a unit load crosses, and the sections whose lines are wanted."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain, count

from sympy import Expr, S

from beamsym.errors import InputError
from beamsym.mechanics.restraints import Restraint, restraints_of
from beamsym.model.arrange import lay_out
from beamsym.model.layout import Layout, Node
from beamsym.model.loads import Force
from beamsym.model.ordering import canonical, places
from beamsym.model.parts import Place
from beamsym.model.variants import variant
from beamsym.notation.quantities import CURVES, SIDES, Quantity, Side
from beamsym.notation.units import LENGTH
from beamsym.solver.asking import quantities_named
from beamsym.solver.quantities import support_node
from beamsym.studies.influence.unloading import with_points_loosened

_NAMES = ("reaction", "reaction_moment", *CURVES)


@dataclass(frozen=True)
class Effect:
    """A quantity at a node of the unloaded beam. `side` says which side of it is meant."""

    quantity: Quantity
    node: Node
    side: Side
    jumps: bool

    @property
    def name(self) -> str:
        return self.quantity.name

    @property
    def stated_side(self) -> Side | None:
        return self.side if self.jumps else None

    @property
    def restraint(self) -> Restraint | None:
        """For a reaction, the one that it would be, whether or not the support has it."""
        is_reaction = self.name.startswith("reaction")
        return Restraint(self.node, self.name == "reaction_moment") if is_reaction else None


def read_quantities(text: str, layout: Layout) -> list[Quantity]:
    quantities = quantities_named(text, layout)
    for quantity in quantities:
        if quantity.name not in _NAMES or quantity.curve:
            raise InputError(
                f"{quantity} has no influence line; ask for a reaction, or the shear, moment, "
                "slope or deflection at one section, as in moment(B)"
            )
    return quantities


def unloaded(layout: Layout, sections: Sequence[Expr]) -> Layout:
    """The beam without its loads and support movements, with a node at each section.

    It is laid out afresh, so that no section has to be ordered against a load that is gone.
    Its points keep the letters that they have in the problem.
    """
    description = layout.description
    bare, written = (
        replace(
            parts,
            loads=(),
            supports=tuple(replace(s, settlement=S.Zero, rotation=S.Zero) for s in parts.supports),
        )
        for parts in (description.parts, description.as_written)
    )
    kept = {canonical(p.at.xreplace(layout.already_in)) for p in (*places(bare), *bare.points)}
    named = {at: name for at, name in layout.names.items() if at in kept or at in sections}
    points = tuple(Place(at, "points", name) for at, name in named.items())
    # A load of nothing makes a node, and a letter is then found for it.
    released = {node.at for node in layout.nodes if node.sliding_hinge}
    marks = tuple(Force(at, S.Zero, "") for at in sections if at not in released)
    parts = replace(bare, points=points, loads=marks)
    lengths = {name: LENGTH for at in sections for name in at.free_symbols}
    units = replace(layout.units, dimensions={**lengths, **layout.units.dimensions})
    try:
        marked = replace(description, parts=parts, as_written=written, units=units)
        beam = lay_out(with_points_loosened(marked))
    except InputError as error:
        error.key = None  # the beam itself is sound, so the fault is in a section
        raise
    taken = {*layout.names.values(), *(point.name for point in parts.loose_points)}
    spare = chain("KJNQUWYZ", (f"K{number}" for number in count(1)))
    letters = (name for name in spare if name not in taken)
    names = {at: named.get(at) or next(letters) for at in beam.names}
    return variant(replace(beam, names=names))


def effects(quantity: Quantity, at: Expr, beam: Layout) -> list[Effect]:
    """One effect or, where the quantity jumps and no side is named, one for each side."""
    node = beam.node_at(at)
    assert node is not None
    if quantity.name.startswith("reaction"):
        support_node(beam, at)
    restraints, last = restraints_of(beam), len(beam.segments)
    parted = {
        "shear": Restraint(node, False) in restraints,
        "moment": Restraint(node, True) in restraints,
        "slope": node.hinge,
        "deflection": node.sliding_hinge,
    }
    if quantity.name == "shear" and node.index in (0, last) and not parted["shear"]:
        raise InputError(
            "this end is free to deflect, so it has no shear until the load stands on the very "
            "end; ask at a section within the beam"
        )
    if not (0 < node.index < last and parted.get(quantity.name)):
        return [Effect(quantity, node, "right" if node.index == 0 else "left", False)]
    sides = [quantity.side] if quantity.side else SIDES
    return [Effect(quantity.on(side), node, side, True) for side in sides]
