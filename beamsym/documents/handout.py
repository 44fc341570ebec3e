"""A handout's files: one document, or a pair for each variant with their key."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from beamsym.documents.chapters import edition_of
from beamsym.documents.sheet_set import SheetSet, answer_key
from beamsym.errors import MethodNotApplicableError
from beamsym.printing.house import HouseStyle
from beamsym.render.files import check_not_inputs, write_together
from beamsym.render.formats import render, side_files
from beamsym.render.page import Stationery
from beamsym.studies.engine import Engine
from beamsym.studies.variants import Variant, naming
from beamsym.working.records import Document

# With what each adds to the header.
EDITIONS = {"questions": "", "answers": "questions and answers", "solutions": "solutions"}


@dataclass(frozen=True)
class Handout:
    """What all its documents have in common."""

    title: str
    methods: Sequence[str]
    house: HouseStyle
    stationery: Stationery
    inputs: Sequence[Path]  # no output may replace one
    progress: Callable[[int, int], object]

    def write(self, path: Path, problems: Sequence[Engine], edition: str) -> list[Path]:
        check_not_inputs([path], self.inputs)
        files = self._render(path, [Variant(problem) for problem in problems], edition)
        self.progress(1, 1)
        write_together(files, self.inputs, side_files(path))
        return list(files)

    def write_variants(
        self, path: Path, dealt: Sequence[Sequence[Variant]], edition: str
    ) -> list[Path]:
        sheet_set = SheetSet(path, len(dealt))
        editions = ("answers" if edition == "answers" else "questions", "solutions")
        sheets = {
            place: (number, kind)
            for number in range(1, len(dealt) + 1)
            for place, kind in zip(sheet_set.pair(number), editions, strict=True)
        }
        files = {sheet_set.key: answer_key(dealt, self.house)}
        check_not_inputs([*files, *sheets], self.inputs)
        for done, (place, (number, kind)) in enumerate(sheets.items(), 1):
            files |= self._render(place, dealt[number - 1], kind, f"variant {number}")
            self.progress(done, len(sheets))
        outdated = [figure for place in sheets for figure in side_files(place)]
        sheet_set.replace(files, self.inputs, outdated)
        return list(files)

    def _render(
        self, path: Path, variants: Sequence[Variant], edition: str, name: str = ""
    ) -> dict[Path, bytes]:
        document, stationery = self._document(variants, edition), self.stationery
        # One worked solution with no header needs no word to say what it is.
        has_header = document.title or stationery.course or stationery.date or name
        words = filter(None, [name, EDITIONS[edition]] if has_header else [])
        subtitle = ", ".join(words).capitalize()
        return render(document, path, replace(stationery, subtitle=subtitle, edition=edition))

    def _document(self, variants: Sequence[Variant], edition: str) -> Document:
        chapters, several = [], len(variants) > 1
        for number, variant in enumerate(variants, 1):
            problem = variant.problem
            try:
                with naming(variant.values):
                    made = edition_of(problem, self.house, edition, self.methods)
            except MethodNotApplicableError as error:
                if several:
                    error.args = (f"{problem.file or f'problem {number}'}: {error}",)
                raise
            heading = problem.title if self.title else made.title
            if several:
                heading = ". ".join(filter(None, [f"Problem {number}", problem.title]))
            chapters.append(replace(made, title=heading))
        return Document(tuple(chapters), self.title or ("Problem set" if several else ""))
