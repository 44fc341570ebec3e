"""The output formats, by the suffix of the file."""

from __future__ import annotations

import zlib
from collections.abc import Callable
from pathlib import Path

from beamsym.errors import InputError, suggest
from beamsym.render.compose import compose
from beamsym.render.files import write_whole
from beamsym.render.fonts import embedded_font
from beamsym.render.page import Page
from beamsym.render.templating import fill
from beamsym.working.records import Document

# Typst's own fonts cover Latin, Greek, Cyrillic and the signs up to here.
_LAST_BUILT_IN = "\u052f"


def as_tex(page: Page) -> bytes:
    return fill("tex/document.tex", page).encode()


def as_pdf(page: Page) -> bytes:
    import typst

    source = fill("typst/document.typ", page)
    # Searching the system's fonts is slow, so it is done only for text that needs them.
    foreign = any(c > _LAST_BUILT_IN and not "\u1d00" <= c <= "\u27ff" for c in source)
    return typst.compile(source.encode(), format="pdf", ignore_system_fonts=not foreign)


def as_html(page: Page) -> bytes:
    return _html("html/document.html", page).encode()


def as_html_fragment(document: Document) -> str:
    """For a notebook's output cell."""
    return _html("html/fragment.html", compose(document))


def _html(template: str, page: Page) -> str:
    body = fill("html/body.html", page)
    # The cells of a notebook share one page, so each subset of the font needs its own name.
    name = f"f{zlib.crc32(body.encode()):x}"
    return fill(template, page, body=body, font=embedded_font(body), font_name=name)


FORMATS: dict[str, Callable[[Page], bytes]] = {".pdf": as_pdf, ".tex": as_tex, ".html": as_html}


def format_of(path: Path) -> Callable[[Page], bytes]:
    suffix = path.suffix.lower()
    if suffix not in FORMATS:
        message = (
            f"the suffix names the format, and '{suffix}' is not one; {suggest(suffix, FORMATS)}"
        )
        raise InputError(message, file=str(path))
    return FORMATS[suffix]


def save(document: Document, path: Path) -> None:
    write_whole(path, format_of(path)(compose(document)))
