"""Letters that a working gives to points and moments which the problem does not name."""

from __future__ import annotations

from itertools import chain, count
from string import ascii_uppercase

from sympy import Expr

from beamsym.mechanics.symmetry import is_middle
from beamsym.model.layout import Node
from beamsym.notation.units import MOMENT
from beamsym.steps import naming
from beamsym.steps.statics import Statics
from beamsym.working.records import Name
from beamsym.working.sheet import Sheet

# E and I would be taken for the rigidity, and the others for a moment, a reaction or a shear.
_LETTERS = [letter for letter in ascii_uppercase if letter not in "EILMORV"]


def letter_for(sheet: Sheet, names: dict[Expr, str], at: Expr) -> str:
    """A point's name. One that `names` lacks is given a letter there, and the page says so."""
    layout = sheet.layout
    if at not in names:
        taken = {*names.values(), *map(str, layout.symbols)}
        spare = chain(_LETTERS, (f"Z{k}" for k in count(1)))
        names[at] = next(letter for letter in spare if letter not in taken)
        sheet.say(
            "Let {name} be the {middle:?middle of the beam,|point} at {place}.",
            name=Name(names[at]),
            middle=is_middle(layout, at),
            place=naming.x_equals(layout, at),
        )
    return names[at]


def rename_couple(statics: Statics, node: Node) -> None:
    """Where M_A is the bending moment, the reaction moment needs another name."""
    meaning = statics.sheet.meanings[statics.couples[node]]
    statics.couples[node] = statics.unknowns.new(f"M_R,{node.name}", MOMENT, meaning)
