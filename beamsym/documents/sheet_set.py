"""The files of a set of variants, and what becomes of an earlier set of the same name."""

from __future__ import annotations

import os
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from beamsym.documents.answer_key import read_key
from beamsym.errors import warn
from beamsym.render.files import old_text, write_together
from beamsym.render.formats import FORMATS, side_files

_MOST_NAMED = 4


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
