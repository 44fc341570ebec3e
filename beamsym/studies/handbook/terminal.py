"""A formula sheet as plain text, one formula to a line."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import groupby
from math import inf
from textwrap import wrap

from beamsym.printing.as_text import as_text
from beamsym.printing.house import Style
from beamsym.render.inline import text_of
from beamsym.render.listings import formula_lines
from beamsym.render.markups import printable
from beamsym.working.records import Block, Document, Listing, Paragraph, Step, Table

_WIDTH = 96


def as_plain_text(document: Document) -> str:
    parts = (part for chapter in document.chapters for part in chapter.parts)
    return "\n\n".join(_section(step, part.style) for part in parts for step in part.steps)


def _section(step: Step, style: Style) -> str:
    lines: list[str] = []
    for kind, run in groupby(step.blocks, key=type):
        texts = [line for block in run for line in _lines(block, style)]
        lines += wrap(" ".join(texts), _WIDTH) if kind is Paragraph else texts
    return "\n".join(_under(_text(step.title, style), lines))


def _lines(block: Block, style: Style) -> Iterator[str]:
    if isinstance(block, Paragraph):
        yield _text(block, style)
    elif isinstance(block, Listing):
        for run in block.runs:
            lines = (as_text(formula_lines(listed, style, inf)[0]) for listed in run.formulas)
            yield from _under(f"For {_text(run.heading, style)}:" if run.heading else "", lines)
    elif isinstance(block, Table):
        rows = [[_text(cell, style) for cell in row] for row in (block.header, *block.rows)]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        yield from ("   ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _under(heading: str, lines: Iterable[str]) -> Iterable[str]:
    return [heading, *(f"  {line}" for line in lines)] if heading else lines


def _text(words: Paragraph, style: Style) -> str:
    return printable(text_of(words, style))
