"""A document as the templates see it: numbered, typeset and broken into lines."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from beamsym.figures.shapes import Drawing
from beamsym.printing.boxes import Box

TEXT_WIDTH = 164.0  # millimetres; A4 and Letter both have room for it
ROOM = 37.5  # ems for a displayed line, between its indent and its number

Inline = tuple[str | Box, ...]  # plain text and mathematics


@dataclass(frozen=True)
class Prose:
    kind: ClassVar[str] = "prose"
    parts: Inline
    leads: bool = False  # whether it must stay on one page with the next item


@dataclass(frozen=True)
class Display:
    kind: ClassVar[str] = "display"
    lines: tuple[Box, ...]
    number: int | None = None
    leads: bool = False


@dataclass(frozen=True)
class Grid:
    """A cell is a tuple of lines. A column with a width, in ems, holds text that wraps."""

    kind: ClassVar[str] = "table"
    header: tuple[tuple[Inline, ...], ...]
    rows: tuple[tuple[tuple[Inline, ...], ...], ...]
    widths: tuple[float | None, ...]
    aligns: str  # l, c or r for each column
    rules: tuple[int, ...] = ()  # the rows that have a line above them


@dataclass(frozen=True)
class Picture:
    kind: ClassVar[str] = "figure"
    drawing: Drawing
    caption: Inline = ()
    leads: bool = False

    @property
    def scale(self) -> float:
        """Below 1 only where the drawing would not fit on the page."""
        return min(1.0, TEXT_WIDTH / self.drawing.width, 215 / self.drawing.height)


@dataclass(frozen=True)
class Frames:
    """Boxed answers side by side, each a tuple of lines."""

    kind: ClassVar[str] = "answers"
    frames: tuple[tuple[Box, ...], ...]


@dataclass(frozen=True)
class Heading:
    """Level 1 is a problem, 2 a method and 3 a step."""

    kind: ClassVar[str] = "heading"
    level: int
    parts: Inline


Item = Heading | Prose | Display | Grid | Picture | Frames


@dataclass(frozen=True)
class Page:
    title: str
    items: tuple[Item, ...]
