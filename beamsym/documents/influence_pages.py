"""Influence lines as a handout: the beam, how each line is found, and their figure."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from sympy import Expr, Piecewise, S

from beamsym.algebra.written import Label, terms, times
from beamsym.documents.influence import load_words
from beamsym.figures.beam import beam_panel
from beamsym.figures.diagrams import influence_diagram
from beamsym.figures.trial_loads import moving_load
from beamsym.mechanics.restraints import Restraint, restraints_of
from beamsym.mechanics.series import product
from beamsym.model.layout import Layout
from beamsym.notation.quantities import MOVEMENTS, SIDES, Quantity
from beamsym.notation.symbols import x
from beamsym.notation.units import FORCE, LENGTH, unit_text
from beamsym.printing.house import PLAIN
from beamsym.solver.response import Solved
from beamsym.steps import naming
from beamsym.steps.data import data_sentences
from beamsym.steps.diagrams import proportions_note
from beamsym.steps.naming import QUANTITY_LETTERS, quantity_words
from beamsym.studies.influence.answers import SIGNS, Line, factored
from beamsym.studies.influence.lines import Effect, simpler_side
from beamsym.working.records import Boxed, Chapter, Document, Name, Paragraph, Part
from beamsym.working.sentences import phrase, plain
from beamsym.working.sheet import Sheet
from beamsym.working.verify import verify

_MOST_PANELS = 6


def influence_document(lines: Sequence[Line], title: str) -> Document:
    beam = lines[0].beam
    stated, worked, drawn = Sheet(beam, PLAIN), Sheet(beam, PLAIN), Sheet(beam, PLAIN)
    _state(stated, lines)
    writer = _LineWriter(worked)
    boxes = [writer.write(line) for line in lines]
    verify(worked, Solved(beam))
    for step, closing in zip(worked.steps, boxes, strict=True):
        step.blocks += closing
    _draw(drawn, lines)
    headed = (("", stated), ("", worked), ("Diagrams" if lines[1:] else "Diagram", drawn))
    style = replace(worked.style, decimals=not beam.length_symbols)
    parts = tuple(Part(heading, tuple(sheet.steps), style) for heading, sheet in headed)
    return Document((Chapter(title or plain("Influence {lines:line|lines}", lines=lines), parts),))


def _words(effect: Effect, beam: Layout) -> Paragraph:
    return quantity_words(Quantity(effect.name, (effect.node.name,), effect.stated_side), beam)


def _label_name(effect: Effect) -> str:
    node, letter = effect.node, QUANTITY_LETTERS[effect.name]
    # M_A is the reaction moment, so the bending moment there is marked with its side.
    clashes = effect.name == "moment" and node.support and node.support.resists_rotation
    name = f"{letter}_{node.name}"
    return f"{name},{effect.side}" if effect.jumps or clashes else name


def _release(effect: Effect, beam: Layout) -> str | None:
    """What lets go of a shear or moment at its section, if anything does."""
    node = effect.node
    if effect.name == "shear" and node.sliding_hinge:
        return "sliding hinge"
    if effect.name == "moment" and (node.has_release or node.index in (0, len(beam.segments))):
        return "hinge" if node.hinge else node.support.noun if node.support else "free end"
    return None


def _state(sheet: Sheet, lines: Sequence[Line]) -> None:
    beam, units = sheet.layout, sheet.layout.units
    sheet.step("")
    sheet.say(
        "The beam {name} carries {downward:a} unit load at a variable distance {x} from {end}.",
        name=naming.length_name(beam, S.Zero, beam.length),
        x=x,
        end=Name(beam.nodes[0].name),
    )
    if beam.redundancy or any(line.effect.name in MOVEMENTS for line in lines):
        for sentence in data_sentences(beam):
            sheet.add(sentence)
    elif beam.conditions:
        sheet.say("Here {conditions}.", conditions=beam.conditions)
    sheet.say(
        "Find the influence {lines:line|lines} for {lines}, and where the load makes "
        "{lines:it|each} largest.",
        lines=[phrase("the {effect}", effect=_words(line.effect, beam)) for line in lines],
    )
    if units.system:
        sheet.say(
            "Ordinates are for each {force} of load, and {x} is in {length}.",
            force=unit_text(units.unit(FORCE)),
            x=x,
            length=unit_text(units.unit(LENGTH)),
        )
    sheet.draw([*beam_panel(sheet.scene), *moving_load(sheet.scene)])


class _LineWriter:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet, self._beam = sheet, sheet.layout
        self._labels: dict[str, Label] = {}

    def write(self, line: Line) -> list[Paragraph | Boxed]:
        """Write the reasoning, and return the answers that end the step."""
        effect = line.effect
        self._sheet.step("{effect:capital}", effect=_words(effect, self._beam))
        if (release := _release(effect, self._beam)) and line.is_zero:
            self._sheet.say(
                "The {release} at {node} carries no {noun}, wherever the load stands:",
                release=release,
                node=Name(effect.node.name),
                noun=naming.NOUNS[effect.name],
            )
        elif effect.restraint:
            self._by_muller_breslau(effect.restraint)
        elif effect.name in MOVEMENTS:
            self._sheet.say(
                "By Maxwell's theorem, the line is the elastic curve under {turns:?{clockwise:a} "
                "unit couple|{downward:a} unit load} {place}. Solving the beam for that load gives",
                turns=effect.name == "slope",
                place=naming.place(self._beam, effect.node.at, effect.stated_side),
            )
        else:
            self._by_statics(line)
        label = self._label(line)
        closing: list[Paragraph | Boxed] = [Boxed(label, line.formula)]
        for sign, peak in line.peaks.items():
            words = "The largest {sign} value comes with the load {place}:"
            closing.append(phrase(words, sign=SIGNS[sign], place=load_words(self._beam, peak)))
            closing.append(Boxed(Label(f"{label.name},{'max' if sign > 0 else 'min'}"), peak.value))
        return closing

    def _label(self, line: Line) -> Label:
        name = _label_name(line.effect)
        if name not in self._labels:
            whole = Piecewise(*((p.formula, x <= p.end) for p in line.pieces), evaluate=False)
            self._labels[name] = self._sheet.label(name, whole)
        return self._labels[name]

    def _by_muller_breslau(self, held: Restraint) -> None:
        sheet, beam, node, turns = self._sheet, self._beam, held.node, held.is_couple
        restraints = restraints_of(beam)
        if held not in restraints:
            place = naming.place(beam, node.at)
            sheet.say("The beam is free to {turns:?turn|slide} {place}.", turns=turns, place=place)
            return
        sheet.say(
            "By Müller-Breslau's principle, the line is the shape that the beam takes when the "
            "{support} is {turns:?turned {counter_clockwise}|raised} by one unit.",
            support=naming.the_support(node),
            turns=turns,
        )
        if beam.redundancy:
            sheet.say("The other restraints make it bend, and solving for that movement gives")
            return
        releases = {
            "turning at each hinge": any(other.hinge for other in beam.nodes),
            "sliding at each sliding hinge": any(other.sliding_hinge for other in beam.nodes),
        }
        sheet.say(
            "The beam is statically determinate, so it stays straight{moves:? but for {moves}}"
            "{others:?, and does not move at {others}}:",
            moves=[move for move, happens in releases.items() if happens],
            others=[Name(r.node.name) for r in restraints if not r.is_couple and r.node != node],
        )

    def _by_statics(self, line: Line) -> None:
        sheet, beam, effect, at = self._sheet, self._beam, line.effect, line.effect.node.at
        side, arms = simpler_side(effect, beam)
        labels = [self._reaction_line(Line(line.lines, reaction)) for reaction in arms]
        sheet.say(
            "Cut the beam {place}, and {shears:?sum the vertical forces|take moments about the cut}"
            " for the part to the {side}.",
            place=naming.place(beam, at, effect.stated_side),
            shears=effect.name == "shear",
            side=side,
        )
        if 0 < effect.node.index < len(beam.segments):
            sheet.say("The unit load counts only while it stands on that part{any:?:|.}", any=arms)
        if not arms:
            sheet.say("No reaction enters, so")
            return
        held = [product(beam.tidy(arm), k) for arm, k in zip(arms.values(), labels, strict=True)]
        way = S.One if side == "left" else S.NegativeOne
        load = -way if effect.name == "shear" else times(-1, way * (at - x))
        for part, (start, end) in zip(SIDES, ((S.Zero, at), (at, beam.length)), strict=True):
            if start != end:
                self._show(self._label(line), terms(*held, load if part == side else 0), start, end)
        sheet.say("With the {labels:line|lines} for {labels} put in,", labels=labels)

    def _reaction_line(self, line: Line) -> Label:
        """Written out, unless an earlier step has it."""
        effect, beam = line.effect, self._beam
        if effect.restraint and _label_name(effect) not in self._labels:
            self._sheet.say("First the {effect} is needed.", effect=_words(effect, beam))
            self._by_muller_breslau(effect.restraint)
            for piece in line.pieces:
                value = factored(beam.tidy(piece.formula, piece.segment), beam, piece.start)
                self._show(self._label(line), value, piece.start, piece.end)
        return self._label(line)

    def _show(self, label: Label, value: Expr, start: Expr, end: Expr) -> None:
        whole = start == 0 and end == self._beam.length
        rule = None if whole else phrase("{extent}:", extent=naming.extent(self._beam, start, end))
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
            "Each value is plotted beneath the position of the unit load that causes it.{note}",
            note=proportions_note(scene),
        )
        sheet.draw(beam_panel(scene, dimensions=False), *panels, caption=caption)
