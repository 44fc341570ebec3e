"""Paragraphs as runs of text and mathematics."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from beamsym.printing import atoms
from beamsym.printing import boxes as b
from beamsym.printing.as_text import as_text
from beamsym.printing.breaking import break_equation
from beamsym.printing.house import Style
from beamsym.printing.typeset import typeset
from beamsym.render.page import Inline
from beamsym.working.records import Equation, Name, Paragraph

_MOST_LISTED = 4


def set_inline(
    paragraph: Paragraph, style: Style, numbers: Mapping[Equation, int], stacked: bool = False
) -> Inline:
    """`stacked` keeps fractions upright, as in a table's cell."""
    parts: list[str | b.Box] = []
    for part in _with_ranges(paragraph, numbers):
        piece: str | b.Box
        if isinstance(part, Equation):
            piece = f"({numbers[part]})"
        elif isinstance(part, Name):
            piece = atoms.letters(part.text)
        else:
            piece = part if isinstance(part, str) else typeset(part, style, inline=not stacked)
        if isinstance(piece, str) and parts and isinstance(parts[-1], str):
            parts[-1] += piece
        else:
            parts.append(piece)
    return tuple(parts)


def text_of(paragraph: Paragraph, style: Style) -> str:
    """On one line, for the terminal."""
    parts = set_inline(paragraph, style, {})
    return "".join(part if isinstance(part, str) else as_text(part) for part in parts)


def _with_ranges(paragraph: Paragraph, numbers: Mapping[Equation, int]) -> list[object]:
    """Its parts, with a long list of consecutive equations cited as "(1) to (9)"."""
    parts: list[object] = list(paragraph.parts)
    for first in range(len(parts)):
        last = first
        while parts[last + 1 : last + 2] in ([", "], [" and "]) and _follows(parts[last:], numbers):
            last += 2
        if last - first >= 2 * _MOST_LISTED:
            parts[first + 1 : last] = [" to "]
    return parts


def _follows(parts: Sequence[object], numbers: Mapping[Equation, int]) -> bool:
    cited = [numbers[part] for part in parts[:3:2] if isinstance(part, Equation)]
    return len(cited) == 2 and cited[1] == cited[0] + 1


def breakable(parts: Inline, room: float = 24.0) -> Inline:
    """With long formulas in pieces, since not every format can break one at a line's end."""
    found: list[str | b.Box] = []
    for part in parts:
        if isinstance(part, str):
            found.append(part)
            continue
        first, *others = break_equation([part], room)
        found.append(first)
        for line in others:
            found += [" ", b.row(b.Gap(0), *b.items_of(line)[1:])]
    return tuple(found)


def as_box(parts: Inline) -> b.Row:
    """Text and mathematics as one piece of mathematics."""
    found: list[b.Box] = []
    for part in parts:
        if isinstance(part, str):
            words: list[b.Box] = [b.Glyphs(w, "words") if w else b.row() for w in part.split(" ")]
            found.append(b.joined(words, b.Gap(0.33)))
        else:
            found.append(part)
    return b.row(*found)


def inline_width(parts: Inline) -> float:
    return b.width(as_box(parts))
