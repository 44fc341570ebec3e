"""The answers of every variant, as one CSV file."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Context

from beamsym.algebra.numeric import evaluate
from beamsym.api.results import Result
from beamsym.api.variants import Variant
from beamsym.printing.house import HouseStyle
from beamsym.render.markups import printable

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
            for result in variant.problem.solve():
                writer.writerow([*map(_inert, (*about, *_answer(result, house))), _exact(result)])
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


def _answer(result: Result, house: HouseStyle) -> tuple[str, str, str]:
    """The value is left empty for a formula, a curve or a list."""
    value = ""
    if getattr(result.exact, "is_number", False):
        rounding = Context(prec=max(_FEWEST_FIGURES, house.figures), rounding=ROUND_HALF_UP)
        value = f"{rounding.normalize(evaluate(result.exact)):f}"
    return result.quantity, value, result.unit or ""


def _exact(result: Result) -> str:
    text = result.to_dict()["exact"]
    # A spreadsheet would take 3/8 for a date.
    return f"'{text}" if re.fullmatch(r"[0-9]+/[0-9]+", text) else _inert(text)


def _inert(cell: str) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe; numbers stay numbers."""
    cell = printable(cell).strip()
    return f"'{cell}" if cell.startswith(tuple("=+-@")) and not _NUMBER.fullmatch(cell) else cell
