"""Flexural rigidity: as the user states it, and the one EI that a working is written in."""

from __future__ import annotations

from dataclasses import dataclass

from sympy import Expr, Mul, S, Symbol, factor

from beamsym.errors import InputError
from beamsym.model.sections import Section, read_section
from beamsym.model.tables import InputTable
from beamsym.model.values import ValueReader
from beamsym.notation.symbols import E, I, symbol, x
from beamsym.notation.units import LENGTH, RIGIDITY, STRESS, Unit

STIFFNESS_KEYS = ("EI", "E", "I", "section")


@dataclass(frozen=True)
class Stiffness:
    """What one table says of stiffness; None where it says nothing."""

    key: str
    whole: Expr | None = None
    modulus: Expr | None = None
    inertia: Expr | None = None
    section: Section | None = None

    @property
    def second_moment(self) -> Expr | None:
        return self.section.inertia if self.section else self.inertia

    @property
    def chief_key(self) -> str:
        """The key to name in a message about the beam's own stiffness."""
        return "EI" if self.whole is not None else "section" if self.section else "E or I"

    @property
    def rigidity(self) -> Expr:
        if self.whole is not None:
            return self.whole
        inertia = self.second_moment
        return (E if self.modulus is None else self.modulus) * (I if inertia is None else inertia)

    def within(self, beam: Stiffness) -> Stiffness:
        """A stretch's stiffness, with what it leaves out taken from the beam's."""
        if self.whole is not None:
            return self
        shaped = self if self.second_moment is not None else beam
        modulus = beam.modulus if self.modulus is None else self.modulus
        filled = Stiffness(self.key, None, modulus, shaped.inertia, shaped.section)
        if beam.whole is not None and any(filled.rigidity.has(s) for s in (E, I)):
            if not filled.rigidity.has(E) or not filled.rigidity.has(I):
                raise InputError("the beam's stiffness is given as EI; give EI here too", self.key)
            return Stiffness(self.key, filled.rigidity / (E * I) * beam.whole, section=self.section)
        return filled


@dataclass(frozen=True)
class Stretch:
    """A length of the beam with a stiffness of its own."""

    start: Expr
    end: Expr
    stiffness: Stiffness
    key: str


@dataclass(frozen=True)
class Definition:
    """A value that is put in as the last step, for a symbol or for the product EI."""

    name: Expr
    value: Expr
    section: Section | None = None

    @property
    def substitution(self) -> tuple[Symbol, Expr]:
        first, *others = sorted(Mul.make_args(self.name), key=str)
        return first, self.value / Mul(*others)


def read_stiffness(table: InputTable, reader: ValueReader) -> Stiffness:
    for first, second in (("EI", "E"), ("EI", "I"), ("I", "section")):
        if first in table and second in table:
            message = f"{first} and {second} both set the stiffness; keep one"
            raise InputError(message, table.path(second))
    values = (
        reader.field(table, name, dimension, varying=True) if name in table else None
        for name, dimension in (("EI", RIGIDITY), ("E", STRESS), ("I", LENGTH**4))
    )
    section = read_section(table.table("section"), reader) if "section" in table else None
    return Stiffness(table.key, *values, section=section)  # type: ignore[misc]


def reference_rigidity(
    stiffness: Stiffness, ends: tuple[Expr, ...]
) -> tuple[Expr, list[Definition]]:
    """The symbols that a working calls its EI, and what those that we chose stand for.

    The user's own symbols are kept. A number or a section gets the name E, I or EI; a taper
    gets I_0 for its value at the first of `ends` where it is not zero.
    """
    parts: list[tuple[Expr, Expr, Expr, Section | None]]
    if stiffness.whole is not None:
        parts = [(stiffness.whole, E * I, E * symbol("I_0"), None)]
    else:
        inertia = stiffness.second_moment
        parts = [
            (E if stiffness.modulus is None else stiffness.modulus, E, symbol("E_0"), None),
            (I if inertia is None else inertia, I, symbol("I_0"), stiffness.section),
        ]
    name, definitions = S.One, []
    for value, plain_name, tapered_name, section in parts:
        at_ends = (factor(value.xreplace({x: end})) for end in ends)
        level = next((v for v in at_ends if v != 0), S.One) if value.has(x) else value
        letters = level.as_coeff_Mul()[1]
        shaped = section is not None and section.shape is not None
        is_named = all(f.is_Symbol and not isinstance(f, Unit) for f in Mul.make_args(letters))
        if is_named and not shaped:
            name *= letters
            continue
        chosen = tapered_name if value.has(x) else plain_name
        name *= chosen
        if not value.has(*chosen.free_symbols):
            definitions.append(Definition(chosen, level, section if shaped else None))
    return name, definitions
