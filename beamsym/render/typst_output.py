"""What Typst makes: the PDF, and the figures of other formats as images."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

from beamsym.errors import InputError
from beamsym.figures.shapes import Drawing
from beamsym.render.markups import printable
from beamsym.render.page import Page
from beamsym.render.templating import body_of, fill, internal

# Typst's own fonts cover Latin, Greek, Cyrillic and the signs up to here.
_LAST_BUILT_IN = "\u052f"


def _needs_system_fonts(source: str) -> bool:
    """Searching the system's fonts is slow, so it is done only for text that needs them."""
    return any(c > _LAST_BUILT_IN and not "\u1d00" <= c <= "\u27ff" for c in set(source))


def as_pdf(page: Page) -> bytes:
    import typst

    definitions = internal("definitions.typ", "typ", plain_title=printable(page.title))
    source, folder = fill(page, "typ", body_of(page, "typ"), definitions), page.stationery.templates
    if folder is None:
        return typst.compile(source.encode(), ignore_system_fonts=not _needs_system_fonts(source))
    try:
        root = folder.resolve()
        return typst.compile(source.encode(), root=root, font_paths=[root])  # type: ignore[misc]
    except typst.TypstError as error:
        message = f"Typst stopped at '{error}'; mend the .typ templates here"
        raise InputError(message, file=str(folder)) from None


def as_images(
    drawings: Sequence[Drawing], kind: Literal["svg", "png"], ppi: int = 300
) -> dict[Drawing, bytes]:
    import typst

    if not drawings:
        return {}
    source = internal("figures.typ", "typ", drawings=drawings, plain_title="")
    made = typst.compile(
        source.encode(), format=kind, ppi=ppi, ignore_system_fonts=not _needs_system_fonts(source)
    )
    return dict(zip(drawings, made if isinstance(made, list) else [made], strict=True))
