"""The sentences of a statement that give the stiffness, the values and the assumptions."""

from __future__ import annotations

from sympy import Eq, Expr

from beamsym.algebra.written import Stated
from beamsym.model.layout import Layout
from beamsym.model.ordering import canonical
from beamsym.model.stiffness import SHAPES, Section, Stiffness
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
    general = _stiffness(parts.stiffness)
    for stretch, plain in zip(parts.stretches, layout.description.parts.stretches, strict=True):
        ends = (canonical(at.xreplace(layout.already_in)) for at in (plain.start, plain.end))
        name = length_name(layout, *sorted(ends, key=list(layout.names).index))
        listed = _stiffness(stretch.stiffness) or [
            phrase("rigidity {value}", value=stretch.stiffness.rigidity)
        ]
        found.append(phrase("The length {name} has {stiffness}.", name=name, stiffness=listed))
    if general:
        template = "Otherwise the beam has {stiffness}." if found else "It has {stiffness}."
        found.append(phrase(template, stiffness=general))
    elif not found:
        found.append(phrase("Its flexural rigidity {value} is constant.", value=layout.rigidity))
    elif any(not segment.stiffness.key for segment in layout.segments):
        rigidity = parts.stiffness.rigidity
        found.append(phrase("Elsewhere the flexural rigidity is {value}.", value=rigidity))
    named = [item for item in parts.given if item.name in layout.description.named_lengths]
    given = [item for item in parts.given if every_value or _is_named(item.name, layout)]
    taken = [item for item in given if item not in named]
    for words, items in (("Let {values}.", named), ("Take {values}.", taken)):
        if items:
            found.append(phrase(words, values=[_equals(d.name, d.value) for d in items]))
    if layout.conditions:
        found.append(phrase("Here {conditions}.", conditions=layout.conditions))
    return found


def _is_named(name: Expr, layout: Layout) -> bool:
    """Whether the page still has this symbol, and not just its value."""
    parts, shown = layout.description.as_written, set(layout.symbols)
    values = [stretch.stiffness.rigidity for stretch in parts.stretches] + [
        parts.stiffness.rigidity
    ]
    values += [
        v for s in parts.supports for v in (s.k, s.k_rot, s.settlement, s.rotation) if v is not None
    ]
    values += [load.curvature for load in parts.loads]
    values += [item.value for item in parts.given]
    return bool(name.free_symbols & shown.union(layout.pending, *(v.free_symbols for v in values)))


def _equals(name: Expr, value: Expr) -> Expr:
    return Eq(name, Stated(value), evaluate=False)


def _stiffness(stiffness: Stiffness) -> list[object]:
    """What a table says of stiffness, where that is more than the plain symbols."""
    found: list[object] = []
    for name, noun, value in (
        (E * I, "flexural rigidity", stiffness.whole),
        (E, "modulus", stiffness.modulus),
        (I, "second moment of area", stiffness.inertia),
    ):
        if value is not None and value != name:
            in_words = phrase("{noun} {value}", noun=noun, value=Stated(value))
            found.append(in_words if value.has(*name.free_symbols) else _equals(name, value))
    return found + (_section(stiffness.section) if stiffness.section else [])


def _section(section: Section) -> list[object]:
    if section.shape is None:
        named = zip((I, symbol("S")), section.sizes, strict=True)
        return [_equals(name, size) for name, size in named if size not in (None, name)]
    shape = SHAPES[section.shape]
    sizes = [
        phrase("{noun} {size}", noun=_SIZES[n], size=Stated(s))
        for n, s in zip(shape.sizes, section.sizes, strict=True)
    ]
    return [phrase("{shape:a} section of {sizes}", shape=shape.noun, sizes=sizes)]
