"""Influence lines as a handout: the beam, how each line is found, and their figure."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from sympy import Expr, Piecewise, S

from beamsym.algebra.written import Label, terms, times
from beamsym.figures.beam import beam_panel
from beamsym.figures.diagrams import influence_diagram
from beamsym.figures.scene import style_of
from beamsym.figures.trial_loads import moving_load
from beamsym.mechanics.series import product
from beamsym.model.layout import Layout
from beamsym.notation.quantities import LETTERS, Quantity
from beamsym.notation.symbols import x
from beamsym.notation.units import FORCE, LENGTH, unit_text
from beamsym.printing.house import PLAIN
from beamsym.solver.response import Solved
from beamsym.steps import naming
from beamsym.steps.data import data_sentences
from beamsym.steps.diagrams import proportions_note
from beamsym.steps.naming import quantity_words
from beamsym.studies.influence.answers import SIGNS, Line, factored
from beamsym.studies.influence.positions import load_words
from beamsym.studies.influence.structure import Effect
from beamsym.working.records import Boxed, Chapter, Document, Name, Paragraph, Part
from beamsym.working.sentences import capitalised, phrase
from beamsym.working.sheet import Sheet
from beamsym.working.verify import verify

_MOST_PANELS = 6


def influence_document(lines: Sequence[Line], title: str) -> Document:
    beam = lines[0].beam
    style = style_of(beam)
    style = replace(style, decimals=not beam.length_symbols)
    stated, worked, drawn = Sheet(beam, PLAIN), Sheet(beam, PLAIN), Sheet(beam, PLAIN)
    _state(stated, lines)
    writer = _Writer(worked)
    boxes = [writer.write(line) for line in lines]
    verify(worked, Solved(beam))
    for step, closing in zip(worked.steps, boxes, strict=True):
        step.blocks += closing
    _draw(drawn, lines)
    headed = (("", stated), ("", worked), ("Diagrams" if lines[1:] else "Diagram", drawn))
    parts = tuple(Part(heading, tuple(sheet.steps), style) for heading, sheet in headed)
    return Document((Chapter(title or f"Influence line{'s' * bool(lines[1:])}", parts),))


def _words(effect: Effect, beam: Layout) -> Paragraph:
    side = effect.side if effect.jumps else None
    return quantity_words(Quantity(effect.name, (effect.node.name,), side), beam)


def _label_name(effect: Effect) -> str:
    node, letter = effect.node, {"reaction": "R", "reaction_moment": "M", **LETTERS}[effect.name]
    # M_A is the reaction moment, so the bending moment there is marked with its side.
    clashes = effect.name == "moment" and node.support and node.support.resists_rotation
    return f"{letter}_{node.name}" + f",{effect.side}" * bool(effect.jumps or clashes)


def _release(effect: Effect) -> str | None:
    """What lets go of a shear or moment at its section, if anything does."""
    node = effect.node
    if effect.name == "shear":
        return "sliding hinge" if node.sliding_hinge else None
    if effect.name != "moment":
        return None
    return "hinge" if node.hinge else node.support.noun if node.support else "free end"


def _state(sheet: Sheet, lines: Sequence[Line]) -> None:
    beam, units = sheet.layout, sheet.layout.units
    sheet.step("")
    sheet.say(
        "The beam {} carries a downward unit load at a variable distance {} from {}.",
        *(naming.length_name(beam, S.Zero, beam.length), x, Name(beam.nodes[0].name)),
    )
    bends = beam.redundancy or any(line.effect.name in ("slope", "deflection") for line in lines)
    if bends:
        for sentence in data_sentences(beam):
            sheet.add(sentence)
    elif beam.conditions:
        sheet.say("Here {}.", beam.conditions)
    sheet.say(
        "Find the influence line{} for {}, and where the load makes {} largest.",
        "s" * bool(lines[1:]),
        [phrase("the {}", _words(line.effect, beam)) for line in lines],
        "each" if lines[1:] else "it",
    )
    if units.system:
        sheet.say(
            "Ordinates are for each {} of load, and {} is in {}.",
            *(unit_text(units.unit(FORCE)), x, unit_text(units.unit(LENGTH))),
        )
    sheet.draw([*beam_panel(sheet.scene), *moving_load(sheet.scene)])


class _Writer:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet, self._beam = sheet, sheet.layout
        self._labels: dict[str, Label] = {}

    def write(self, line: Line) -> list[Paragraph | Boxed]:
        """Write the reasoning, and return the answers that end the step."""
        effect, node = line.effect, line.effect.node
        self._sheet.step("{}", capitalised(_words(effect, self._beam)))
        released = node.hinge or node.sliding_hinge or node.index in (0, len(self._beam.segments))
        if released and line.is_zero and (release := _release(effect)):
            self._sheet.say(
                "The {} at {} carries no {}, wherever the load stands:",
                *(release, Name(effect.node.name), naming.NOUNS[effect.name]),
            )
        elif effect.name in ("shear", "moment"):
            self._by_statics(line)
        else:
            self._by_reciprocity(effect)
        label = self._label(line)
        closing: list[Paragraph | Boxed] = [Boxed(label, line.formula)]
        for sign, peak in line.peaks.items():
            extreme = Label(f"{label.name},{'max' if sign > 0 else 'min'}")
            where = load_words(self._beam, peak)
            closing.append(
                phrase("The largest {} value comes with the load {}:", SIGNS[sign], where)
            )
            closing.append(Boxed(extreme, peak.value))
        return closing

    def _label(self, line: Line) -> Label:
        name = _label_name(line.effect)
        if name not in self._labels:
            whole = Piecewise(*((p.formula, x <= p.end) for p in line.pieces), evaluate=False)
            self._labels[name] = self._sheet.label(name, whole)
        return self._labels[name]

    def _by_reciprocity(self, effect: Effect) -> None:
        sheet, node = self._sheet, effect.node
        where = naming.place(self._beam, node.at, effect.side if effect.jumps else None)
        if not effect.name.startswith("reaction"):
            load = "downward unit load" if effect.name == "deflection" else "clockwise unit couple"
            sheet.say(
                "By Maxwell's theorem, the line is the elastic curve under a {} {}. "
                "Solving the beam for that load gives",
                *(load, where),
            )
            return
        is_force = effect.name == "reaction"
        own = node.support
        if own is None or not (own.resists_deflection if is_force else own.resists_rotation):
            sheet.say("The beam is free to {} {}.", "slide" if is_force else "turn", where)
            return
        sheet.say(
            "By Müller-Breslau's principle, the line is the shape that the beam takes when the {} "
            "is {}.",
            naming.the_support(node),
            "raised by one unit" if is_force else "turned counter-clockwise by one unit",
        )
        if self._beam.redundancy:
            sheet.say("The other restraints make it bend, and solving for that movement gives")
        else:
            self._without_bending(effect)

    def _without_bending(self, effect: Effect) -> None:
        nodes = self._beam.nodes
        others = [
            Name(node.name)
            for node in nodes
            if node is not effect.node and node.support and node.support.resists_deflection
        ]
        moves = ["turning at each hinge"] * any(node.hinge for node in nodes)
        moves += ["sliding at each sliding hinge"] * any(node.sliding_hinge for node in nodes)
        self._sheet.say(
            "The beam is statically determinate, so it stays straight{}{}:",
            phrase(" but for {}", moves) if moves else "",
            phrase(", and does not move at {}", others) if others else "",
        )

    def _by_statics(self, line: Line) -> None:
        sheet, effect = self._sheet, line.effect
        body = line.lines.free_body(effect)
        reactions = [Line(line.lines, share.reaction) for share in body.shares]
        for reaction in reactions:
            if _label_name(reaction.effect) not in self._labels:
                sheet.say("First the {} is needed.", _words(reaction.effect, self._beam))
                self._by_reciprocity(reaction.effect)
                for piece in reaction.pieces:
                    value = self._beam.tidy(piece.formula, piece.segment)
                    value = factored(value, self._beam, piece.start)
                    self._show(self._label(reaction), value, piece.start, piece.end)
        sheet.say(
            "Cut the beam {}, and {} for the part to the {}.",
            naming.place(self._beam, effect.node.at, effect.side if effect.jumps else None),
            "sum the vertical forces" if effect.name == "shear" else "take moments about the cut",
            "left" if body.is_left else "right",
        )
        held = [
            product(self._beam.tidy(share.arm), self._label(reaction))
            for share, reaction in zip(body.shares, reactions, strict=True)
        ]
        at = effect.node.at
        direct = body.direct
        if effect.name == "moment":
            direct = times(-1, at - x if body.is_left else x - at)
        stretches = [(S.Zero, at, body.is_left), (at, self._beam.length, not body.is_left)]
        stretches = [stretch for stretch in stretches if stretch[0] != stretch[1]]
        if stretches[1:]:
            sheet.say(
                "The unit load counts only while it stands on that part{}", ":" if held else "."
            )
        if not held:
            sheet.say("No reaction enters, so")
            return
        for start, end, is_on in stretches:
            self._show(self._label(line), terms(*held, direct if is_on else S.Zero), start, end)
        sheet.say(
            "With the line{} for {} put in,",
            "s" * bool(held[1:]),
            [self._label(r) for r in reactions],
        )

    def _show(self, label: Label, value: Expr, start: Expr, end: Expr) -> None:
        whole = start == 0 and end == self._beam.length
        rule = None if whole else phrase("{}:", naming.extent(self._beam, start, end))
        self._sheet.show(label, value, stretch=(start, end), rule=rule)


def _draw(sheet: Sheet, lines: Sequence[Line]) -> None:
    sheet.step("")
    scene = sheet.scene
    for first in range(0, len(lines), _MOST_PANELS):
        group = lines[first : first + _MOST_PANELS]
        panels = [
            influence_diagram(scene, line.formula, Label(_label_name(line.effect)))
            for line in group
        ]
        caption = phrase(
            "Each value is plotted beneath the position of the unit load that causes it.{}",
            proportions_note(scene),
        )
        sheet.draw(beam_panel(scene, dimensions=False), *panels, caption=caption)
