"""The answers of every variant, as one CSV file."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Context

from beamsym.algebra.numeric import evaluate
from beamsym.documents.results import answer_expression, answer_source, answer_unit
from beamsym.printing.house import HouseStyle
from beamsym.render.markups import printable
from beamsym.solver.answers import Finding
from beamsym.studies.variants import Variant

_COLUMNS = ("variant", "problem", "title", "given", "quantity", "value", "unit", "exact")
_FEWEST_FIGURES = 6
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")


def answer_key(sheets: Sequence[Sequence[Variant]], house: HouseStyle) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_COLUMNS)
    for number, sheet in enumerate(sheets, 1):
        for place, variant in enumerate(sheet, 1):
            about = (str(number), str(place), variant.problem.title, variant.described)
            for finding in variant.problem.solve().asked:
                writer.writerow([*map(_inert, (*about, *_answer(finding, house))), _exact(finding)])
    content = text.getvalue()
    # Excel reads a file as UTF-8 only if it starts with a byte order mark.
    return content.encode("ascii" if content.isascii() else "utf-8-sig")


def read_key(text: str) -> dict[int, list[list[str]]]:
    """The rows of each variant; none if the text is not such a key."""
    variants: dict[int, list[list[str]]] = {}
    rows = csv.reader(io.StringIO(text.removeprefix("\ufeff")))
    try:
        for row in filter(None, rows) if tuple(next(rows, ())) == _COLUMNS else ():
            variants.setdefault(int(row[0]), []).append(row)
    except (ValueError, csv.Error):
        return {}
    return variants


def _answer(finding: Finding, house: HouseStyle) -> tuple[str, str, str]:
    """The value is left empty for a formula, a curve or a list."""
    value, exact = "", answer_expression(finding, in_si=False)
    if getattr(exact, "is_number", False):
        rounding = Context(prec=max(_FEWEST_FIGURES, house.figures), rounding=ROUND_HALF_UP)
        value = f"{rounding.normalize(evaluate(exact)):f}"
    return str(finding.quantity), value, answer_unit(finding) or ""


def _exact(finding: Finding) -> str:
    text = answer_source(finding, in_si=False)
    # A spreadsheet would take 3/8 for a date.
    return f"'{text}" if re.fullmatch(r"[0-9]+/[0-9]+", text) else _inert(text)


def _inert(cell: str) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe; numbers stay numbers."""
    cell = printable(cell).strip()
    return f"'{cell}" if cell.startswith(tuple("=+-@")) and not _NUMBER.fullmatch(cell) else cell
