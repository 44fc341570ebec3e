"""The files of a set of variants, its CSV key, and what becomes of an earlier set of that name."""

from __future__ import annotations

import csv
import io
import os
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context
from pathlib import Path

from beamsym.algebra.numeric import evaluate
from beamsym.documents.results import answer_expression, answer_source, answer_unit
from beamsym.errors import warn
from beamsym.printing.house import HouseStyle
from beamsym.render.files import old_text, write_together
from beamsym.render.formats import FORMATS, side_files
from beamsym.render.markups import printable
from beamsym.solver.answers import Finding
from beamsym.studies.variants import Variant

_MOST_NAMED = 4

_COLUMNS = ("variant", "problem", "title", "given", "quantity", "value", "unit", "exact")
_FEWEST_FIGURES = 6
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")


@dataclass(frozen=True)
class SheetSet:
    path: Path
    count: int

    @property
    def key(self) -> Path:
        return self.path.with_name(f"{self.path.stem}-key.csv")

    def pair(self, number: int) -> tuple[Path, Path]:
        """A variant's questions and its solutions."""
        stem = f"{self.path.stem}-{number:0{max(2, len(str(self.count)))}}"
        return self.path.with_stem(stem), self.path.with_stem(f"{stem}-solutions")

    def replace(
        self, files: Mapping[Path, bytes], inputs: Collection[Path], outdated: Iterable[Path]
    ) -> None:
        """No sheet may be left beside a key that does not answer it, unless the user is told.

        Only what the old key shows to be of the set is removed.
        """
        old, new = read_key(old_text(self.key)), read_key(files[self.key].decode())
        earlier = SheetSet(self.path, len(old))
        extra = [place for number in old for place in earlier.pair(number) if place not in files]
        figures = [figure for place in extra for figure in side_files(place)]
        removed = write_together(files, inputs, [*outdated, *extra, *figures], make_folder=True)
        if gone := [place for place in removed if place in extra]:
            warn(f"removed {_listed(gone)}, which belonged to the set that this one replaces")
        strays = [
            place
            for place, number in self._sheets_on_disk().items()
            if place not in files and (number not in new or new[number] != old.get(number))
        ]
        if strays:
            warn(f"{self.key.name} does not answer what an earlier run left: {_listed(strays)}")

    def _sheets_on_disk(self) -> dict[Path, int]:
        """In any format, since all share the key. A sheet is known by having solutions."""
        pattern = re.compile(rf"({re.escape(self.path.stem)}-([0-9]{{2,4}}))-solutions(\.\w+)")
        found: dict[Path, int] = {}
        for match in map(pattern.fullmatch, sorted(os.listdir(self.path.parent))):
            if match and match[3].lower() in FORMATS:
                places = map(self.path.with_name, (match[1] + match[3], match[0]))
                found |= {place: int(match[2]) for place in places if place.is_file()}
        return found


def _listed(paths: list[Path]) -> str:
    more = f" and {len(paths) - _MOST_NAMED} more" if paths[_MOST_NAMED:] else ""
    return ", ".join(path.name for path in paths[:_MOST_NAMED]) + more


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
