"""Handouts: one or more problems, in one edition or in a variant for each student."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

from beamsym.api.answer_key import answer_key
from beamsym.api.chapters import EVERY_METHOD, chapter, edition_of, statement_part
from beamsym.api.problem import Problem, Source, as_problem
from beamsym.api.sheet_set import SheetSet
from beamsym.api.variants import Variant, naming, variants_of
from beamsym.errors import InputError, MethodNotApplicableError, suggest
from beamsym.methods.registry import method_name
from beamsym.printing.house import HouseStyle
from beamsym.render.files import check_not_inputs, check_writable, write_together
from beamsym.render.formats import format_of, render, side_files
from beamsym.render.page import Stationery
from beamsym.render.templating import check_templates, template_files
from beamsym.working.records import Document

__all__ = ["chapter", "handout", "statement_part"]

# With what each adds to the header.
_EDITIONS = {"questions": "", "answers": "questions and answers", "solutions": "solutions"}
_PAPERS = {"a4": "a4", "letter": "letter"}
_LETTERS = {"v": "v", "y": "y", "delta": "Delta", "δ": "Delta", "∆": "Delta"}
_FIGURES = range(2, 11)

# A file to make: where it goes, its problems, its edition and its variant's number.
_Sheet = tuple[Path, Sequence[Variant], str, int | None]


def handout(
    problems: Source | Iterable[Source],
    output: str | PathLike[str],
    methods: Iterable[str] | str = (),
    *,
    edition: str | None = None,
    title: str = "",
    course: str = "",
    date: str | datetime.date = "",
    paper: str = "a4",
    variants: int | None = None,
    seed: int | None = None,
    templates: str | PathLike[str] | None = None,
    deflection: str = "v",
    figures: int = 4,
    tension_side: bool = False,
    progress: Callable[[int, int], object] | None = None,
) -> list[Path]:
    """Write problems or problem files as one handout, and return the files written.

    The suffix of `output` names the format: .pdf, .tex, .html, .md, .ipynb or .docx.
    `edition` is "questions", "answers" or "solutions" (the default), and `paper` "a4" or "letter".
    `variants` writes that many question sheets from the problems' `vary` tables, with their
    solutions and a CSV key; the same `seed` (1 by default) gives the same sheets.
    `deflection` is its letter, "v", "y" or "Delta"; `figures` are the significant figures of
    answers; `templates` is a folder of templates that replace the built-in ones.
    `progress(done, total)` is called as each document is made. If anything fails, no file changes.
    """
    path = Path(output)
    format_of(path)
    check_writable(path, folder_may_be_new=variants is not None)
    edition = _one_of(edition or "solutions", {name: name for name in _EDITIONS}, "edition")
    names = _method_names(methods)
    style = _house_style(deflection, figures, tension_side)
    folder = None if templates is None else Path(templates)
    if folder is not None:
        check_templates(folder)
    common = Stationery(
        course=course, date=str(date), paper=_one_of(paper, _PAPERS, "paper"), templates=folder
    )
    if variants is None and seed is not None:
        raise InputError("a seed only chooses among variants; say how many variants too", "seed")

    files: dict[Path, bytes] = {}
    loaded = _loaded(problems)
    inputs = [place for problem in loaded for place in problem.beam._inputs]
    inputs += template_files(folder) if folder else []
    sheets: list[_Sheet] = [(path, [Variant(problem) for problem in loaded], edition, None)]
    if variants is not None:
        dealt = variants_of(loaded, variants, 1 if seed is None else seed)
        sheet_set = SheetSet(path, variants)
        sheets = list(_variant_sheets(sheet_set, dealt, edition))
        files[sheet_set.key] = answer_key(dealt, style)
    places = [place for place, *_ in sheets]
    check_not_inputs([*files, *places], inputs)
    for done, (place, own, kind, number) in enumerate(sheets, 1):
        document = _document(own, kind, names, title, style)
        # One worked solution with no header needs no word to say what it is.
        plain = not (document.title or course or date or number)
        words = [f"variant {number}" if number else "", "" if plain else _EDITIONS[kind]]
        subtitle = ", ".join(filter(None, words)).capitalize()
        files |= render(document, place, replace(common, subtitle=subtitle, edition=kind))
        if progress:
            progress(done, len(sheets))
    outdated = [figure for place in places for figure in side_files(place)]
    if variants is None:
        write_together(files, inputs, outdated)
    else:
        sheet_set.replace(files, inputs, outdated)
    return list(files)


def _one_of(word: str, meanings: Mapping[str, str], option: str) -> str:
    if (key := str(word).strip().lower()) not in meanings:
        raise InputError(f"'{word}' is not understood; {suggest(key, meanings.values())}", option)
    return meanings[key]


def _method_names(methods: Iterable[str] | str) -> list[str]:
    typed = [methods] if isinstance(methods, str) else methods
    names = (EVERY_METHOD if m.strip().lower() == EVERY_METHOD else method_name(m) for m in typed)
    return list(dict.fromkeys(names))


def _house_style(deflection: str, figures: int, tension_side: bool) -> HouseStyle:
    if not isinstance(figures, int) or figures not in _FIGURES:
        raise InputError(f"give a whole number from {_FIGURES[0]} to {_FIGURES[-1]}", "figures")
    return HouseStyle(_one_of(deflection, _LETTERS, "deflection"), figures, bool(tension_side))


def _loaded(problems: Source | Iterable[Source]) -> list[Problem]:
    sources = [problems] if isinstance(problems, Problem | str | PathLike) else list(problems)
    if not sources:
        raise InputError("a handout needs at least one problem")
    return [as_problem(source) for source in sources]


def _variant_sheets(
    names: SheetSet, dealt: Sequence[Sequence[Variant]], edition: str
) -> Iterator[_Sheet]:
    for number, own in enumerate(dealt, 1):
        questions, solutions = names.pair(number)
        yield questions, own, "answers" if edition == "answers" else "questions", number
        yield solutions, own, "solutions", number


def _document(
    own: Sequence[Variant], edition: str, methods: Sequence[str], title: str, house: HouseStyle
) -> Document:
    chapters = []
    for number, variant in enumerate(own, 1):
        problem = variant.problem
        try:
            with naming(variant.values):
                made = edition_of(problem, edition, methods, house)
        except MethodNotApplicableError as error:
            if own[1:]:
                error.args = (f"{problem._file or f'problem {number}'}: {error}",)
            raise
        heading = problem.title if title else made.title
        if own[1:]:
            heading = f"Problem {number}. {problem.title}" if problem.title else f"Problem {number}"
        chapters.append(replace(made, title=heading))
    return Document(tuple(chapters), title or ("Problem set" if own[1:] else ""))
