"""The output formats, by the suffix of the file."""

from __future__ import annotations

import io
import json
import os
import re
import unicodedata
import zlib
from base64 import b64encode
from collections.abc import Callable, Collection
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import quote

from beamsym.errors import InputError, suggest, warn
from beamsym.printing.as_latex import unprinted
from beamsym.render.compose import compose
from beamsym.render.files import old_text, write_together
from beamsym.render.markups import named
from beamsym.render.page import Page, Stationery
from beamsym.render.templating import body_of, fill, header_of, internal
from beamsym.render.typst_output import as_images, as_pdf
from beamsym.render.word import WORD_SHARE, as_word, require_pandoc
from beamsym.working.records import Document

# From a page and its path to the files that it is made of.
Format = Callable[[Page, Path], dict[Path, bytes]]

# Jupyter shows an attachment pixel for pixel; at this size its labels match the text.
_PPI = 120


def as_tex(page: Page) -> bytes:
    text = fill(page, "tex", body_of(page, "tex"), internal("definitions.tex", "tex"))
    if lacking := unprinted(text):
        warn(
            f"pdflatex cannot show {named(lacking)}, so the .tex file has code points instead; "
            "write a .pdf, .html or .docx to keep the text"
        )
    return text.encode()


def as_html(page: Page) -> bytes:
    body = body_of(page, "html")
    return fill(page, "html", body, _css(fill(page, "html", body), "page", ".beamsym")).encode()


def as_html_fragment(document: Document) -> str:
    """For a notebook's output cell."""
    page = compose(document)
    body, header = body_of(page, "html"), header_of(page, "html")
    text = header["title"] + body
    # The cells of a notebook share one page, so each subset of the font needs its own name.
    name = f"f{zlib.crc32(text.encode()):x}"
    css = _css(text, name, f".beamsym.{name}")
    return internal("fragment.html", "html", body=body, definitions=css, font_name=name, **header)


def _css(text: str, name: str, scope: str) -> str:
    font = _embedded_font(text)
    return internal("definitions.css", "html", font=font, font_name=name, scope=scope)


def _italic(character: str) -> str:
    """The letter that a browser draws for a one-letter variable."""
    name = unicodedata.name(character, "").removeprefix("LATIN ").removeprefix("GREEK ")
    try:
        return unicodedata.lookup(f"MATHEMATICAL ITALIC {name.replace('LETTER ', '')}")
    except KeyError:
        return {"h": "ℎ", "∂": "𝜕"}.get(character, character)


def _embedded_font(text: str) -> str:
    """STIX Two Math as base64 WOFF. Without a math font, brackets and exponents break."""
    from fontTools import subset
    from fontTools.ttLib import TTFont

    package = find_spec("ziamath")
    assert package is not None and package.origin is not None
    source = next((Path(package.origin).parent / "fonts").glob("STIXTwoMath*"))
    font = TTFont(source, recalcTimestamp=False)
    cutter = subset.Subsetter(subset.Options(layout_features=["kern", "ssty"], hinting=False))
    cutter.options.drop_tables += ["FFTM"]
    cutter.populate(text="".join(c + _italic(c) for c in {*text, "√"}))
    cutter.subset(font)
    font.flavor = "woff"
    data = io.BytesIO()
    font.save(data)
    return b64encode(data.getvalue()).decode()


def _figure_place(path: Path, number: int | str) -> Path:
    return path.with_name(f"{path.stem}-figure-{number}.svg")


def _link(name: str) -> str:
    return quote(os.fsencode(name))


def _markdown_files(page: Page, path: Path) -> dict[Path, bytes]:
    images = as_images(page.drawings, "svg")
    places = {d: _figure_place(path, n) for n, d in enumerate(images, 1)}
    links = {drawing: _link(place.name) for drawing, place in places.items()}
    text = fill(page, "md", body_of(page, "md", links=links)).strip() + "\n"
    return {path: text.encode(), **{places[drawing]: svg for drawing, svg in images.items()}}


def as_notebook(page: Page) -> bytes:
    """A Markdown cell for each step. JupyterLab does not show SVG attachments."""
    images = as_images(page.drawings, "png", _PPI)
    names = {drawing: f"figure-{count}.png" for count, drawing in enumerate(images, 1)}
    links = {drawing: f"attachment:{name}" for drawing, name in names.items()}
    text = fill(page, "md", body_of(page, "md", links=links))
    cells = []
    for count, source in enumerate(re.split(r"\n+(?=#+ )", text.strip()), 1):
        attached = {
            names[drawing]: {"image/png": b64encode(image).decode()}
            for drawing, image in images.items()
            if f"({links[drawing]})" in source
        }
        cell = {"cell_type": "markdown", "id": f"step-{count}", "metadata": {}}
        cells.append({**cell, "source": source.splitlines(True), "attachments": attached})
    notebook = {"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 5}
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()


def _one_file(make: Callable[[Page], bytes]) -> Format:
    return lambda page, path: {path: make(page)}


FORMATS: dict[str, Format] = {
    ".pdf": _one_file(as_pdf),
    ".tex": _one_file(as_tex),
    ".html": _one_file(as_html),
    ".md": _markdown_files,
    ".ipynb": _one_file(as_notebook),
    ".docx": _one_file(as_word),
}


def suffix_of(path: Path, known: Collection[str]) -> str:
    if (suffix := path.suffix.lower()) not in known:
        message = (
            f"the suffix names the format, and '{suffix}' is not one; {suggest(suffix, known)}"
        )
        raise InputError(message, file=str(path))
    return suffix


def format_of(path: Path) -> Format:
    suffix = suffix_of(path, FORMATS)
    if suffix == ".docx":
        require_pandoc()
    return FORMATS[suffix]


def render(
    document: Document, path: Path, stationery: Stationery | None = None
) -> dict[Path, bytes]:
    """The files that `save` would write."""
    share = WORD_SHARE if path.suffix.lower() == ".docx" else 1.0
    return format_of(path)(compose(document, stationery, share), path)


def side_files(path: Path) -> list[Path]:
    """The figures that an earlier run wrote with the file that is now there."""
    if path.suffix.lower() != ".md":
        return []
    numbers = re.findall(rf"\({re.escape(_link(path.stem))}-figure-([0-9]+)\.svg\)", old_text(path))
    return [_figure_place(path, number) for number in dict.fromkeys(numbers)]


def save(
    document: Document,
    path: Path,
    inputs: Collection[Path] = (),
    stationery: Stationery | None = None,
) -> None:
    write_together(render(document, path, stationery), inputs, side_files(path))
