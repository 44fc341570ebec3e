"""A page as a Word file with native equations, made by pandoc."""

from __future__ import annotations

import io
import re
from base64 import b64encode
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo, is_zipfile

from beamsym.errors import BeamsymError, InputError
from beamsym.render.extras import lacking, require
from beamsym.render.page import TEXT_WIDTH, Page
from beamsym.render.templating import WORD_REFERENCE, body_of, header_of, internal
from beamsym.render.typst_output import as_images

# LibreOffice sets every equation at 12 points, so less of one fits on a line.
WORD_SHARE = 0.8
_PANDOC = "pypandoc-binary"
_READER = "markdown-smart-implicit_figures-auto_identifiers"
_PAPERS = {"a4": (11906, 16838), "letter": (12240, 15840)}  # in twentieths of a point
_TEXT_WIDTH = round(TEXT_WIDTH / 25.4 * 1440)
_OFFICE = "http://schemas.openxmlformats.org"
_FOOTER = (
    f'<w:ftr xmlns:w="{_OFFICE}/wordprocessingml/2006/main"><w:p><w:pPr><w:pStyle w:val="Footer"/>'
    '</w:pPr><w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple></w:p></w:ftr>'
)
_FOOTER_LINK = (
    f'<Relationship Id="rId99" Type="{_OFFICE}/officeDocument/2006/relationships/footer" '
    'Target="footer1.xml"/></Relationships>'
)
_RULE = '<w:tcBorders><w:top w:val="single" w:sz="4"/></w:tcBorders>'
_CENTRED = '<w:vAlign w:val="center"/>'


def require_pandoc() -> None:
    require("pypandoc", "a Word file", _PANDOC)


def as_word(page: Page) -> bytes:
    links = {
        drawing: f"data:image/png;base64,{b64encode(image).decode()}"
        for drawing, image in as_images(page.drawings, "png").items()
    }
    body = body_of(page, "word", links=links)
    source = internal("document.word", "word", body=body, **header_of(page, "word"))
    parts = _unpacked(_convert(source, _reference(page)))
    parts["word/document.xml"] = _finished(parts["word/document.xml"].decode()).encode()
    return _packed(parts)


def _convert(source: str, reference: bytes | None) -> bytes:
    import pypandoc

    with TemporaryDirectory() as folder:
        made, model = Path(folder, "made.docx"), Path(folder, WORD_REFERENCE)
        # With one column to a line, every table takes the widths that it is given.
        options = ["--columns=1"]
        if reference:
            model.write_bytes(reference)
            options.append(f"--reference-doc={model}")
        try:
            pypandoc.convert_text(
                source, "docx", _READER, options, outputfile=str(made), verify_format=False
            )
        except (OSError, RuntimeError) as error:
            if "No pandoc was found" in str(error):  # pypandoc also comes without the program
                raise lacking(_PANDOC, "a Word file") from None
            raise BeamsymError(f"pandoc could not make the Word file: {error}") from None
        return made.read_bytes()


def _reference(page: Page) -> bytes:
    """The Word file whose styles, paper, header and footer the new one takes."""
    folder = page.stationery.templates
    if folder is None or not (folder / WORD_REFERENCE).is_file():
        return _built_in_reference(page.stationery.paper)
    if not is_zipfile(folder / WORD_REFERENCE):
        message = "is not a Word file; start from a .docx that beamsym wrote"
        raise InputError(message, file=str(folder / WORD_REFERENCE))
    return (folder / WORD_REFERENCE).read_bytes()


@cache
def _built_in_reference(paper: str) -> bytes:
    parts = _unpacked(_convert("", None))
    width, height = _PAPERS[paper]
    side = (width - _TEXT_WIDTH) // 2
    section = (
        '<w:sectPr><w:footerReference w:type="default" r:id="rId99"/>'
        f'<w:pgSz w:w="{width}" w:h="{height}"/><w:pgMar w:top="1300" w:right="{side}" '
        f'w:bottom="1300" w:left="{side}" w:header="650" w:footer="650" w:gutter="0"/></w:sectPr>'
    )
    for name, old, new in (
        ("word/document.xml", r"(?s)(<w:sectPr.*)?</w:body>", f"{section}</w:body>"),
        ("word/_rels/document.xml.rels", "</Relationships>", _FOOTER_LINK),
    ):
        parts[name] = re.sub(old, new, parts[name].decode(), count=1).encode()
    parts["word/footer1.xml"] = _FOOTER.encode()
    parts["word/styles.xml"] = internal("styles.xml", "word").strip().encode()
    return _packed(parts)


def _finished(document: str) -> str:
    """What Markdown cannot ask of a table: inner rules, whole rows and centred cells."""
    ruled = r"(?s)<w:tcPr ?/>((?:(?!</w:tc>).)*?)<!--ruled-->"
    document = re.sub(ruled, rf"<w:tcPr>{_RULE}{_CENTRED}</w:tcPr>\1", document)
    document = re.sub("<w:tr>(?!<w:trPr)", "<w:tr><w:trPr><w:cantSplit/></w:trPr>", document)
    return re.sub("<w:tcPr ?/>", f"<w:tcPr>{_CENTRED}</w:tcPr>", document)


def _unpacked(data: bytes) -> dict[str, bytes]:
    with ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _packed(parts: Mapping[str, bytes]) -> bytes:
    data = io.BytesIO()
    with ZipFile(data, "w") as archive:
        for name, content in parts.items():
            archive.writestr(ZipInfo(name), content, ZIP_DEFLATED)
    return data.getvalue()
