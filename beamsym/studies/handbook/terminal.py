"""A formula sheet as plain text, one formula to a line."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from math import inf
from textwrap import wrap

from beamsym.printing.as_text import as_text
from beamsym.printing.order import Style
from beamsym.render.inline import text_of
from beamsym.render.listings import formula_lines
from beamsym.render.markups import printable
from beamsym.working.records import Block, Document, Listing, Paragraph, Table

_WIDTH = 96


def plain(paragraph: Paragraph, style: Style) -> str:
    return printable(text_of(paragraph, style))


def as_plain_text(document: Document) -> str:
    sections = []
    for part in (part for chapter in document.chapters for part in chapter.parts):
        for step in part.steps:
            title = plain(step.title, part.style)
            lines = [title] if title else []
            for kind, run in groupby(step.blocks, key=type):
                if kind is Paragraph:
                    own = wrap(" ".join(plain(p, part.style) for p in run), _WIDTH)  # type: ignore[arg-type]
                else:
                    own = [line for block in run for line in _lines(block, part.style)]
                lines += ["  " * bool(title) + line for line in own]
            sections.append("\n".join(lines))
    return "\n\n".join(sections)


def _lines(block: Block, style: Style) -> Iterator[str]:
    if isinstance(block, Listing):
        for run in block.runs:
            if run.heading:
                yield f"For {plain(run.heading, style)}:"
            for formula in run.formulas:
                (line,) = formula_lines(formula, style, inf)
                yield "  " * bool(run.heading) + as_text(line)
    elif isinstance(block, Table):
        rows = [[plain(cell, style) for cell in row] for row in (block.header, *block.rows)]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        yield from ("   ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
