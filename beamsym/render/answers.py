"""An answer as it is stated: signed, and then as a size with its direction."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from string import ascii_lowercase

from sympy import Add, Eq, Expr, Mul, S, Tuple

from beamsym.algebra.along import Along
from beamsym.algebra.constant import PeakPlace
from beamsym.algebra.numeric import evaluate
from beamsym.algebra.roots import HighestBetween, RootBetween
from beamsym.algebra.written import Between, Label, Measured, Rounded
from beamsym.figures.scene import measured, style_of
from beamsym.notation.symbols import x
from beamsym.notation.units import LENGTH
from beamsym.printing import boxes as b
from beamsym.printing.breaking import break_equation
from beamsym.printing.house import house
from beamsym.printing.metrics import width
from beamsym.printing.order import Style
from beamsym.printing.typeset import has_surds, is_awkward, typeset
from beamsym.render.inline import as_box
from beamsym.render.named_lengths import in_named_lengths
from beamsym.solver.answers import Finding, which_governs
from beamsym.solver.quantities import Branch

_ARROWS = {"up": "↑", "down": "↓", "ccw": "↺", "cw": "↻"}
_ORDINALS = ("first", "second", "third")
_PEAK = Label("x_m")
_ABOUT = b.Operator("≈", "relation")


def answer_style(finding: Finding, style: Style | None = None) -> Style:
    """Decimals also for a problem in symbols, once they have all been given values."""
    layout = finding.layout
    style = style or style_of(layout)
    left = {name for branch in finding.shown for name in branch.value.free_symbols} - {x}
    given = set(layout.pending) - style.stiffness
    decimals = style.decimals or bool(given and left <= style.stiffness)
    return replace(style, decimals=decimals, figures=house().figures)


def answer_lines(
    label: b.Box, finding: Finding, room: float, style: Style | None = None
) -> list[b.Box]:
    style = answer_style(finding, style)
    is_list = finding.shown[0].lies is not None
    lines: list[b.Box] = (
        [b.row(label, as_box((" is one of these candidates:",)))] if is_list else []
    )
    for count, branch in enumerate(finding.shown, 1):
        lost = _figures_lost(branch, finding) if style.decimals else 0
        precise = replace(style, figures=style.figures + lost)
        value = _value(branch.value, finding, precise)
        sides = [b.row(as_box((f"({ascii_lowercase[(count - 1) % 26]})",)), b.QUAD, value)]
        own = break_equation(sides if is_list else [label, value], room)
        for note in _notes(branch, finding, style):
            if width(own[-1]) + width(note) <= room:
                own[-1] = b.row(own[-1], note)
            else:
                own += break_equation([note], room)
        lines += own
    return [*lines, as_box((which_governs(finding.quantity),))] if is_list else lines


def _figures_lost(branch: Branch, finding: Finding) -> int:
    """To cancellation between a curve's terms, which is severe far from x = 0."""
    if branch.stretch is None:
        return 0
    point = finding.layout.sample
    start, end = (evaluate(at, point) for at in branch.stretch)
    places = [{**point, x: start + (end - start) * k / 8} for k in (1, 3, 5, 7)]
    total = max(Mul.make_args(branch.value), key=lambda part: len(Add.make_args(part)))
    largest = max(abs(evaluate(term, place)) for term in Add.make_args(total) for place in places)
    peak = max(abs(evaluate(total, place)) for place in places)
    return max(0, (largest / peak).adjusted()) if peak else 0


def answer_value(finding: Finding) -> Expr:
    """A single-valued answer with its unit, for a table."""
    value = finding.shown[0].value
    shown = Rounded(value) if answer_style(finding).decimals else value
    return shown if finding.unit == 1 or value == 0 else Measured(shown, finding.unit)


def _value(value: Expr, finding: Finding, style: Style) -> b.Box:
    if value == 0 or value == Tuple() or finding.unit == 1:
        return typeset(value, style)
    return typeset(Measured(value, finding.unit), style)


def _notes(branch: Branch, finding: Finding, style: Style) -> Iterator[b.Box]:
    """What follows the value: its decimal form, its direction, and where it holds."""
    value, layout = branch.value, finding.layout
    exact = not style.decimals and not finding.quantity.curve
    in_decimals = any(is_awkward(n) for n in _numbers(value))
    in_decimals |= finding.unit != 1 and not value.free_symbols
    if exact and has_surds(value) and not in_decimals:
        in_decimals = True
        yield b.row(_ABOUT, _value(Rounded(value), finding, style))
    if short := in_named_lengths(value, layout):
        value = short
        yield b.row(b.Operator("=", "relation"), _value(short, finding, style))
    if direction := finding.direction(branch):
        sign, word = direction
        mark = b.Operator(_ARROWS[word]) if word in _ARROWS else as_box((word,))
        if sign > 0 or value.has(PeakPlace):
            yield b.row(b.Gap(0.4), mark)
        else:
            size = _negated(value)
            shown = _value(Rounded(size) if in_decimals else size, finding, style)
            yield b.row(b.QUAD, b.bracket(b.row(shown, b.Gap(0.4), mark)))
    if branch.stretch and (len(finding.shown) > 1 or finding.quantity.positions):
        start, end = (measured(layout, layout.tidy(at), LENGTH) for at in branch.stretch)
        yield b.row(b.QUAD, b.words("for"), typeset(Between(start, x, end), style, inline=True))
    where = branch.condition if branch.stretch else branch.where
    if where != S.true:
        yield b.row(b.QUAD, b.words("if"), typeset(where, style, inline=True))
    for place in value.atoms(PeakPlace):
        named = Eq(_PEAK, place.args[0], evaluate=False)
        yield b.row(b.QUAD, b.words("where"), typeset(named, style))
    for root in (root for root in Tuple(value, where).atoms(RootBetween) if root.free_symbols):
        yield from _root_notes(root, finding, style)


def _root_notes(root: RootBetween, finding: Finding, style: Style) -> Iterator[b.Box]:
    """Which root of which equation x_m is."""
    start, end = (typeset(finding.layout.tidy(at), style, inline=True) for at in root.args[1:3])
    which, how, along = "", "", Along(root.args[1], root.args[2], finding.facts.settled(), [])
    if isinstance(root, HighestBetween):
        which = "governing "
    elif not root.way or len(along.crossings(root.equation) or ()) != 1:
        index = root.args[3]
        which = f"{_ORDINALS[index]} " if index < len(_ORDINALS) else f"{index + 1}th "
        how = {0: "", 1: ", with the left side rising,", -1: ", with the left side falling,"}[
            root.way
        ]
    said = (
        typeset(_PEAK, style),
        f" is the {which}root between ",
        start,
        " and ",
        end,
        f"{how} of",
    )
    yield b.row(b.QUAD, as_box(("where ", *said)))
    equation = Eq(root.equation.xreplace({x: _PEAK}), 0, evaluate=False)
    yield b.row(b.Gap(0.3), typeset(equation, style))


def _negated(value: Expr) -> Expr:
    """In the form that the value has, so that the two can be compared by eye."""
    number, rest = value.as_coeff_Mul()
    bracket = next((factor for factor in Mul.make_args(rest) if factor.is_Add), None)
    if number < 0 or bracket is None:
        return -value
    return Mul(*(-factor if factor == bracket else factor for factor in Mul.make_args(value)))


def _numbers(value: Expr) -> Iterator[Expr]:
    for member in value if isinstance(value, Tuple) else (value,):
        yield member.as_independent(*member.free_symbols, as_Add=False)[0]
