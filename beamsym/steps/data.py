"""The sentences of a statement that give the stiffness, the values and the assumptions."""

from __future__ import annotations

from sympy import Eq, Expr

from beamsym.algebra.written import Stated
from beamsym.model.layout import Layout
from beamsym.model.loads import Temperature
from beamsym.model.ordering import canonical
from beamsym.model.sections import SHAPES, Section
from beamsym.model.stiffness import Stiffness
from beamsym.notation.symbols import E, I, symbol
from beamsym.steps.naming import length_name
from beamsym.working.records import Paragraph
from beamsym.working.sentences import phrase

_SIZES = {
    "h": "depth",
    "b": "width",
    "d": "diameter",
    "t": "wall thickness",
    "tf": "flange thickness",
    "tw": "web thickness",
}


def data_sentences(layout: Layout, every_value: bool = True) -> list[Paragraph]:
    """Without `every_value`, those that the loads and the figure already show are left out."""
    parts, found = layout.description.as_written, []
    own = _stiffness(parts.stiffness)
    for stretch, plain in zip(parts.stretches, layout.description.parts.stretches, strict=True):
        ends = (canonical(at.xreplace(layout.already_in)) for at in (plain.start, plain.end))
        name = length_name(layout, *sorted(ends, key=list(layout.names).index))
        listed = _stiffness(stretch.stiffness) or [
            phrase("rigidity {}", stretch.stiffness.rigidity)
        ]
        found.append(phrase("The length {} has {}.", name, listed))
    if not found and own:
        found.append(phrase("It has {}.", own))
    elif not found:
        found.append(phrase("Its flexural rigidity {} is constant.", layout.rigidity))
    elif own:
        found.append(phrase("Otherwise the beam has {}.", own))
    elif any(not segment.stiffness.key for segment in layout.segments):
        found.append(phrase("Elsewhere the flexural rigidity is {}.", parts.stiffness.rigidity))
    named = [item for item in parts.given if item.name in layout.description.named_lengths]
    given = [item for item in parts.given if every_value or _is_named(item.name, layout)]
    for verb, items in (("Let", named), ("Take", [item for item in given if item not in named])):
        if items:
            found.append(phrase(f"{verb} {{}}.", [_equals(own.name, own.value) for own in items]))
    if layout.conditions:
        found.append(phrase("Here {}.", layout.conditions))
    return found


def _is_named(name: Expr, layout: Layout) -> bool:
    """Whether the page still has this symbol, and not just its value."""
    parts, shown = layout.description.as_written, set(layout.symbols)
    values = [own.stiffness.rigidity for own in parts.stretches] + [parts.stiffness.rigidity]
    values += [
        v for s in parts.supports for v in (s.k, s.k_rot, s.settlement, s.rotation) if v is not None
    ]
    values += [load.value for load in parts.loads if isinstance(load, Temperature)]
    values += [item.value for item in parts.given]
    return bool(name.free_symbols & shown.union(layout.pending, *(v.free_symbols for v in values)))


def _equals(name: Expr, value: Expr) -> Expr:
    return Eq(name, Stated(value), evaluate=False)


def _stiffness(own: Stiffness) -> list[object]:
    """What a table says of stiffness, where that is more than the plain symbols."""
    found: list[object] = []
    for name, noun, value in (
        (E * I, "flexural rigidity", own.whole),
        (E, "modulus", own.modulus),
        (I, "second moment of area", own.inertia),
    ):
        if value is not None and value != name:
            in_own_terms = value.has(*name.free_symbols)
            found.append(
                phrase("{} {}", noun, Stated(value)) if in_own_terms else _equals(name, value)
            )
    return found + (_section(own.section) if own.section else [])


def _section(section: Section) -> list[object]:
    if section.shape is None:
        named = zip((I, symbol("S")), section.sizes, strict=True)
        return [_equals(name, size) for name, size in named if size not in (None, name)]
    shape = SHAPES[section.shape]
    sizes = [
        phrase("{} {}", _SIZES[n], Stated(s))
        for n, s in zip(shape.sizes, section.sizes, strict=True)
    ]
    return [phrase("{} {} section of {}", "an" if shape.noun[0] == "I" else "a", shape.noun, sizes)]
