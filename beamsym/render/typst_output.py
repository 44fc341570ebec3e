"""What Typst makes: the PDF, and the figures of other formats as images."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal, cast

from beamsym.errors import InputError, warn
from beamsym.figures.shapes import Drawing
from beamsym.printing.as_typst import typst_string
from beamsym.render.markups import named, printable
from beamsym.render.page import Page
from beamsym.render.templating import body_of, fill, internal

# Typst's own fonts are made for Latin, Greek, Cyrillic and signs, though they have gaps.
_OTHER_SCRIPT = re.compile("[^\x00-\u052f\u1d00-\u27ff]")
_ESCAPE = re.compile(r"\\u\{(10[0-9a-f]{4}|[0-9a-f]{1,5})\}", re.IGNORECASE)
_NO_GLYPH = re.compile('the text `"(.*?)"` could not be displayed')


def _unescaped(source: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), source)


def _without_glyphs(characters: set[str], fonts: dict[str, Any]) -> set[str]:
    """Typst leaves them out in silence, unless it is asked for an archival PDF."""
    import typst

    # Which font stands in depends on the one asked for, and some claim characters that they lack.
    lines = ['#set text(font: "New Computer Modern")']
    lines += [
        f"#par({text}) #par(strong({text}))" for text in map(typst_string, sorted(characters))
    ]
    try:
        typst.compile("\n".join(lines).encode(), pdf_standards=["a-2b"], **fonts)
    except typst.TypstError as error:
        return characters.intersection(_unescaped("".join(_NO_GLYPH.findall(error.diagnostic))))
    return set()


def _fonts_for(source: str, place: str, folder: Path | None = None) -> dict[str, Any]:
    """Options for Typst, with a warning for what no font has.

    The system's fonts are slow to search and differ between machines, so they are left out
    unless the text or a user's template may need them.
    """
    text = _unescaped(source)
    characters = {character for character in set(text) if not character.isascii()}
    fonts: dict[str, Any] = {"ignore_system_fonts": True}
    lacking = _without_glyphs(characters, fonts)
    if lacking or folder or _OTHER_SCRIPT.search(text):
        fonts = {"root": folder, "font_paths": [folder]} if folder else {}
    if lacking and (lacking := _without_glyphs(lacking, fonts)):
        warn(f"{place} cannot show {named(lacking)}; install a font that can, or reword")
    return fonts


def as_pdf(page: Page) -> bytes:
    import typst

    definitions = internal("definitions.typ", "typ", plain_title=printable(page.title))
    source, folder = fill(page, "typ", body_of(page, "typ"), definitions), page.stationery.templates
    try:
        fonts = _fonts_for(source, "the PDF", folder and folder.resolve())
        return cast(bytes, typst.compile(source.encode(), **fonts))
    except typst.TypstError as error:
        if folder is None:
            raise
        message = f"Typst stopped at '{error}'; mend the .typ templates here"
        raise InputError(message, file=str(folder)) from None


def as_images(
    drawings: Sequence[Drawing], kind: Literal["svg", "png"], ppi: int = 300
) -> dict[Drawing, bytes]:
    import typst

    if not drawings:
        return {}
    source = internal("figures.typ", "typ", drawings=drawings, plain_title="")
    fonts = _fonts_for(source, "the figures")
    made = typst.compile(source.encode(), format=kind, ppi=ppi, **fonts)
    return dict(zip(drawings, made if isinstance(made, list) else [made], strict=True))
