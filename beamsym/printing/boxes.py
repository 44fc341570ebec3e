"""The layout tree. Order, brackets and line breaks are settled here, before any format."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Glyphs:
    text: str
    style: Literal["italic", "upright", "number", "words", "large"] = "italic"


@dataclass(frozen=True)
class Operator:
    text: str
    kind: Literal["binary", "relation", "tight", "comma"] = "tight"


@dataclass(frozen=True)
class Row:
    items: tuple[Box, ...]


@dataclass(frozen=True)
class Fraction:
    above: Box
    below: Box


@dataclass(frozen=True)
class Script:
    base: Box
    below: Box | None = None
    above: Box | None = None


@dataclass(frozen=True)
class Fence:
    left: str
    body: Box
    right: str


@dataclass(frozen=True)
class Delimiter:
    """One side of a fence that is broken over lines."""

    text: str
    tall: bool


@dataclass(frozen=True)
class Radical:
    body: Box


@dataclass(frozen=True)
class Barred:
    """A letter with a bar, for a centroid."""

    letter: Glyphs


@dataclass(frozen=True)
class Gap:
    em: float


@dataclass(frozen=True)
class Phantom:
    """Takes the width of its body and shows nothing."""

    body: Box


Box = (
    Glyphs
    | Operator
    | Row
    | Fraction
    | Script
    | Fence
    | Delimiter
    | Radical
    | Barred
    | Gap
    | Phantom
)

PLUS = Operator("+", "binary")
MINUS = Operator("−", "binary")
NEGATIVE = Operator("−")
EQUALS = Operator("=", "relation")
ABOUT = Operator("≈", "relation")
COMMA = Operator(",", "comma")
SLASH = Operator("/")
THIN = Gap(0.17)
QUAD = Gap(1.0)
APART = Gap(2.0)  # between formulas on one line


def row(*boxes: Box) -> Row:
    """A flat row."""
    return Row(tuple(item for box in boxes for item in items_of(box)))


def items_of(box: Box) -> tuple[Box, ...]:
    return box.items if isinstance(box, Row) else (box,)


def joined(boxes: list[Box], *separator: Box) -> Row:
    return row(*[part for box in boxes for part in (*separator, box)][len(separator) :])


def words(text: str) -> Row:
    """Plain words with a space on each side."""
    return row(Gap(0.4), Glyphs(text, "words"), Gap(0.4))


def bracket(body: Box) -> Fence:
    """Round brackets, or square ones around something that has round ones."""
    inner = (item.base if isinstance(item, Script) else item for item in items_of(body))
    nested = any(isinstance(item, Fence) and item.left == "(" for item in inner)
    return Fence("[", body, "]") if nested else Fence("(", body, ")")


def is_tall(box: Box) -> bool:
    match box:
        case Row(items):
            return any(map(is_tall, items))
        case Script(body) | Fence(_, body) | Radical(body):
            return is_tall(body)
        case _:
            return isinstance(box, Fraction) or (isinstance(box, Glyphs) and box.style == "large")
