"""The problem in words, with its data and its figure."""

from __future__ import annotations

import re
from collections.abc import Sequence

from sympy import Expr

from beamsym.algebra.calculus import value_at
from beamsym.algebra.written import Stated
from beamsym.figures.beam import beam_panel
from beamsym.figures.scene import measured
from beamsym.model.layout import Layout, Node
from beamsym.model.loads import Couple, Distributed, Force, Load, is_straight
from beamsym.notation.quantities import Quantity
from beamsym.notation.symbols import x
from beamsym.notation.units import FORCE, INTENSITY, MOMENT, Dimension
from beamsym.printing.house import HouseStyle
from beamsym.steps import naming
from beamsym.steps.data import data_sentences
from beamsym.steps.naming import NOUNS, length_name, quantity_words
from beamsym.working.records import Name, Paragraph, Part
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet

_MOST_LISTED = 6


def state_problem(
    layout: Layout,
    house: HouseStyle,
    wanted: Sequence[Quantity],
    statement: str = "",
    first: Sequence[Paragraph] = (),
    last: Sequence[Paragraph] = (),
) -> Part:
    """The user's own statement, or one written from the beam; then the data and the figure.

    `first` and `last` are further tasks, as sentences.
    """
    sheet = Sheet(layout, house)
    sheet.step("")
    data = _joined(data_sentences(layout, every_value=bool(statement.strip() or first or last)))
    if statement.strip():
        for paragraph in re.split(r"\n\s*\n", statement.strip()):
            sheet.add(Paragraph((" ".join(paragraph.split()),), apart=True))
        if data.parts:
            sheet.add(data)
    else:
        asked = _asked(layout, wanted)
        find = [phrase("Then find {}." if first else "Find {}.", asked)] if asked else []
        sheet.add(_joined([_supports(layout), _loads(layout), data, *first, *find, *last]))
    sheet.draw(beam_panel(sheet.scene))
    return Part("", tuple(sheet.steps), sheet.style)


def _joined(sentences: Sequence[Paragraph]) -> Paragraph:
    return Paragraph(tuple(p for s in sentences if s.parts for p in (" ", *s.parts))[1:])


def _supports(layout: Layout) -> Paragraph:
    groups: dict[str, list[Name]] = {}
    for node in layout.nodes:
        kinds = [node.support.noun] if node.support else []
        for kind in kinds + ["hinge"] * node.hinge + ["sliding hinge"] * node.sliding_hinge:
            groups.setdefault(kind, []).append(Name(node.name))
    listed = [
        phrase(f"{kind}s at {{}}" if names[1:] else f"a {kind} at {{}}", names)
        for kind, names in sorted(groups.items(), key=lambda group: "hinge" in group[0])
    ]
    beam = length_name(layout, layout.nodes[0].at, layout.length)
    notes = [note for node in layout.supported for note in _movements(layout, node)]
    return _joined([phrase("The beam {} has {}.", beam, listed), *notes])


def _movements(layout: Layout, node: Node) -> list[Paragraph]:
    own = node.support
    assert own is not None
    written = next(s for s in layout.description.as_written.supports if s.key == own.key)
    notes = []
    if own.k is not None:
        notes.append(phrase("has stiffness {}", Stated(written.k)))
    if own.k_rot is not None:
        notes.append(phrase("resists rotation with stiffness {} per radian", Stated(written.k_rot)))
    if own.settlement != 0:
        sign = _sign(written.settlement)
        notes.append(
            phrase(
                "settles by {}" if sign > 0 else "is raised by {}",
                Stated(sign * written.settlement),
            )
        )
    if own.rotation != 0:
        sign = _sign(written.rotation)
        notes.append(phrase("turns {} by {}", _TURNS[sign], Stated(sign * written.rotation)))
    return [phrase("The {} {}.", naming.the_support(node), notes)] if notes else []


_TURNS = {1: "counter-clockwise", -1: "clockwise"}


def _sign(value: Expr) -> int:
    return -1 if value.is_negative else 1


def _loads(layout: Layout) -> Paragraph:
    if len(layout.loads) > _MOST_LISTED and all(
        isinstance(p, Force | Couple | Distributed) for p in layout.loads
    ):
        return phrase("It carries the loads shown.")
    if not layout.loads:
        return phrase("It carries no load.")
    subject = "It" if all(support.is_rigid for support in layout.supports) else "The beam"
    return phrase("{} carries {}.", subject, [_load(layout, load) for load in layout.loads])


def _load(layout: Layout, load: Load) -> Paragraph:
    def size(value: Expr, dimension: Dimension) -> Expr:
        return Stated(measured(layout, layout.tidy(value), dimension))

    sign = _sign(load.value)
    of = " of" * (not layout.tidy(sign * load.value).is_Symbol)
    if isinstance(load, Force | Couple):
        where = naming.place(layout, load.at, load.side)
        if isinstance(load, Couple):
            kind, amount = f"a {_TURNS[sign]} couple", size(sign * load.value, MOMENT)
        else:
            kind, amount = (
                "a load" if sign > 0 else "an upward load",
                size(sign * load.value, FORCE),
            )
        return phrase("{}{} {} {}", kind, of, amount, where)
    whole = load.start == 0 and load.end == layout.length
    over = "its whole length" if whole else length_name(layout, load.start, load.end)
    if not isinstance(load, Distributed):
        # A load with a kink has several pieces under one key.
        rank = [p for p in layout.loads if p.key == load.key].index(load)
        stated = layout.description.as_written.loads
        written = [p for p in stated if p.key == load.key and p.value != 0][rank]
        values = [Stated(getattr(written, name)) for name in ("difference", "depth", "alpha")]
        template = (
            "a temperature difference of {} (bottom minus top) over {}, "
            "where the depth is {} and the coefficient of expansion {}"
        )
        return phrase(template, values[0], over, *values[1:])
    if not load.value.has(x):
        kind = "a uniform load" if sign > 0 else "an upward uniform load"
        return phrase("{}{} {} over {}", kind, of, size(sign * load.value, INTENSITY), over)
    if not is_straight(load.value):
        return phrase("a load of intensity {} over {}", size(load.value, INTENSITY), over)
    ends = [value_at(load.value, at).expand() for at in (load.start, load.end)]
    sign = -1 if all(end.is_nonpositive for end in ends) else 1
    first, last = (
        phrase("{} {}", size(sign * end, INTENSITY), naming.place(layout, at))
        for end, at in zip(ends, (load.start, load.end), strict=True)
    )
    return phrase(
        "{} that varies linearly from {} to {}",
        "a load" if sign > 0 else "an upward load",
        first,
        last,
    )


def _alike(quantity: Quantity, wanted: Sequence[Quantity], layout: Layout) -> list[Name]:
    """The named points at which this same value is wanted, if it is itself one of them."""
    names = {
        other: layout.names.get(layout.position(other.positions[0]))
        for other in wanted
        if other.name == quantity.name
        and len(other.positions) == 1
        and not (other.side or other.curve)
    }
    return [Name(name) for name in dict.fromkeys(names.values()) if name and names.get(quantity)]


def _asked(layout: Layout, wanted: Sequence[Quantity]) -> list[Paragraph]:
    asked: list[Paragraph] = []
    reactions = [q for q in wanted if q.name.startswith("reaction")]
    curves = [q for q in wanted if q.curve and not q.positions]
    restraints = sum(s.resists_deflection + s.resists_rotation for s in layout.supports)
    for quantity in wanted:
        paired = {
            Quantity(quantity.name.removesuffix("_at") + end, quantity.positions)
            for end in ("", "_at")
        }
        if quantity in reactions and len(set(reactions)) >= restraints:
            asked.append(phrase("the reactions"))
        elif len(alike := _alike(quantity, wanted, layout)) > 1:
            noun = NOUNS.get(quantity.name, quantity.name.replace("_", " "))
            asked.append(phrase("the {}s at {}", noun, alike))
        elif quantity in curves:
            asked.append(phrase("the {} along the beam", [NOUNS[q.name] for q in curves]))
        elif quantity.extreme and paired <= set(wanted):
            value = Quantity(quantity.name.removesuffix("_at"), quantity.positions)
            asked.append(phrase("the {} with its position", quantity_words(value, layout)))
        else:
            asked.append(phrase("the {}", quantity_words(quantity, layout)))
    return list(dict.fromkeys(asked))
