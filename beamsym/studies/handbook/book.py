"""A formula sheet as a document: its key to the signs, its entries and its tables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import groupby

from beamsym.algebra.written import Applied, Label
from beamsym.errors import InputError, suggest
from beamsym.figures.scene import style_of
from beamsym.mechanics.standard.catalogue import CASES, FAMILIES
from beamsym.notation.symbols import symbol, x
from beamsym.printing.house import PLAIN
from beamsym.printing.order import Style
from beamsym.studies.handbook.entry import BeamEntry
from beamsym.studies.handbook.general import General
from beamsym.studies.handbook.reference import TABLES
from beamsym.studies.handbook.writing import entry_step
from beamsym.working.records import Chapter, Document, Paragraph, Part, Step, Table
from beamsym.working.sentences import inline, phrase

_FEWEST_INDEXED = 20
_TITLES = {name: case.title for name, case in CASES.items()}
_TITLES |= {name: table.title for name, table in TABLES.items()}


@cache
def standard_entry(name: str) -> BeamEntry:
    case = CASES[name]
    return BeamEntry(name, case.title, General.standard(case))


def picked(words: Iterable[str]) -> list[str]:
    """The cases and tables that these words name; a family's name stands for all its cases."""
    known = {**FAMILIES, **{name: [name] for name in _TITLES}}
    names = []
    for word in words:
        key = str(word).strip().lower().replace("_", "-").replace("center", "centre")
        if key not in known:
            hint = suggest(key, known)
            hint = hint if hint.endswith("?") else "list them with: beamsym formulas --list"
            raise InputError(f"there is no standard case '{word}'; {hint}")
        names += known[key]
    return list(dict.fromkeys(names))


def catalogue(words: Iterable[str]) -> str:
    """The names and titles of what the words pick or, with none, of everything."""
    names = picked(words) or list(_TITLES)
    return "\n".join(f"{name:{max(map(len, names))}}  {_TITLES[name]}" for name in names)


def _signs() -> Paragraph:
    return phrase(
        "The distance {x} runs from the left end. Reactions {R} and deflections {v} are positive "
        "{upward}; slopes {theta} and reaction moments are positive {counter_clockwise}. The "
        "bending moment {M} is positive when it {sags}, and the shear force {V} is its derivative. "
        "At a fixed end {A}, {M_A} is the reaction moment and {at_end} the bending moment. "
        "A maximum is the signed value of the largest size.",
        x=x,
        at_end=Applied(Label("M"), 0),
        **{name: Label(name) for name in ("R", "v", "theta", "M", "V", "A", "M_A")},
        **vars(PLAIN.directions),
    )


@dataclass(frozen=True)
class Book:
    title: str
    entries: Sequence[BeamEntry]
    tables: Sequence[str]

    def document(self, drawn: bool = True) -> Document:
        """Without `drawn` the entries have no figures, for the terminal."""
        opening = Step(phrase(""), [_signs(), *self._index()])
        parts = [Part("", (opening,), Style())] if self.entries else []
        for entry in self.entries:
            step = entry_step(entry, self._heading(entry.name, entry.title), drawn)
            parts.append(Part("", (step,), style_of(entry.layout)))
        loads = tuple(map(symbol, ("P", "w", "w_0", "M_0")))
        for name in self.tables:
            style = replace(style_of(CASES["fixed-point"].solved.layout), loads=loads)
            step = Step(inline(self._heading(name, _TITLES[name])), TABLES[name].write())
            parts.append(Part("", (step,), style))
        return Document((Chapter(self.title, tuple(parts)),))

    @property
    def _names(self) -> list[str]:
        return [*(entry.name for entry in self.entries), *self.tables]

    def _heading(self, name: str, title: str) -> str:
        number = f"{self._names.index(name) + 1}. " if self._names[1:] else ""
        is_standard = name in TABLES or _TITLES.get(name) == title
        return number + (f"{title} ({name})" if is_standard else title)

    def _index(self) -> list[Table]:
        """Which entries each family has, on a sheet of many standard cases."""
        titles = _TITLES | {name: case.family for name, case in CASES.items()}
        if len(self._names) < _FEWEST_INDEXED or not set(self._names) <= set(titles):
            return []
        rows = []
        for title, run in groupby(enumerate(self._names, 1), key=lambda pair: titles[pair[1]]):
            numbers = [str(number) for number, _ in run]
            span = "–".join(dict.fromkeys((numbers[0], numbers[-1])))
            rows.append((inline(title), inline(span)))
        return [Table((phrase("Contents"), phrase("Entries")), tuple(rows), aligns="lr")]
