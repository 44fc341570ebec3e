"""Influence lines."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple, overload

from sympy import Expr

from beamsym.algebra.portable import sympy_text
from beamsym.api.beam import Beam, Value
from beamsym.api.pickling import Picklable
from beamsym.api.problem import Problem, Source, read_problem
from beamsym.api.results import Result
from beamsym.errors import InputError, blame, suggest
from beamsym.figures.scene import style_of
from beamsym.model.layout import Layout
from beamsym.notation.quantities import Quantity, Side
from beamsym.notation.symbols import symbol
from beamsym.notation.units import FORCE, LENGTH, unit_text
from beamsym.printing.as_text import as_text
from beamsym.render.inline import as_box, set_inline
from beamsym.solver.quantities import Branch
from beamsym.studies.influence.answers import SIGNS, Line
from beamsym.studies.influence.lines import Lines
from beamsym.studies.influence.positions import load_words, position_words
from beamsym.studies.influence.structure import effects, read_quantities, unloaded
from beamsym.studies.influence.unloading import read_unloaded
from beamsym.studies.influence.writing import influence_document
from beamsym.working.records import Paragraph
from beamsym.working.sentences import phrase


class Largest(NamedTuple):
    """An ordinate, and the load's position for it: the leftmost, if there are several."""

    value: Expr
    at: Expr


class _Drawn(Picklable):
    """What one line and several have in common."""

    _lines: Sequence[Line]
    _title: str
    _inputs: tuple[Path, ...]

    def save(self, path: str | PathLike[str]) -> None:
        """Write the formulas and the figure, in the format that the suffix names."""
        from beamsym.render.formats import save

        save(influence_document(self._lines, self._title), Path(path), self._inputs)

    def __repr__(self) -> str:
        beam = self._lines[0].beam
        texts = [text for line in self._lines for text in _described(line)]
        note = phrase("x is the position of a downward unit load")
        if beam.units.system:
            force, length = (unit_text(beam.units.unit(own)) for own in (FORCE, LENGTH))
            note = phrase("{}, in {}; ordinates are for each {} of load", note, length, force)
        if beam.conditions:
            note = phrase("{}; here {}", note, beam.conditions)
        return "\n".join([*texts, _text(note, self._lines[0])])

    def _repr_html_(self) -> str:
        from beamsym.render.formats import as_html_fragment

        return as_html_fragment(influence_document(self._lines, self._title))


class InfluenceLine(_Drawn):
    """A quantity for each unit of a downward load at x; with units, in N, m and radians."""

    def __init__(self, line: Line, title: str, inputs: tuple[Path, ...]) -> None:
        self._line, self._lines, self._title, self._inputs = line, [line], title, inputs

    @property
    def quantity(self) -> str:
        return str(self._line.effect.quantity)

    @property
    def formula(self) -> Expr:
        """An expression in x, the load's position; a Piecewise if it takes several."""
        return Result(self._line.formula).si

    def at(self, position: Value, side: Side | None = None) -> Expr:
        """The ordinate at a position. Where the line jumps, say which side the load is on."""
        if side not in (None, "left", "right"):
            raise InputError(f"'{side}' is not understood; {suggest(str(side), ('left', 'right'))}")
        line = self._line
        at = line.beam.position(position)
        sides: list[Side] = [side] if side else ["left", "right"]
        first, *others = (line.ordinate(at, own) for own in sides)
        if any((first - other).cancel() != 0 for other in others):
            raise InputError('the line jumps there; say which side, "left" or "right"')
        own = position.free_symbols if isinstance(position, Expr) else ()
        found = Result(line.finding("", [Branch(first)])).si
        return found.xreplace({symbol(name.name): name for name in own})

    @property
    def largest_positive(self) -> Largest | None:
        """None if the line is nowhere positive."""
        return self._largest(1)

    @property
    def largest_negative(self) -> Largest | None:
        """None if the line is nowhere negative."""
        return self._largest(-1)

    def _largest(self, sign: int) -> Largest | None:
        peak = self._line.peaks.get(sign)
        return None if peak is None else Largest(Result(peak.value).si, Result(peak.place).si)

    def to_dict(self) -> dict[str, Any]:
        """The entry that `beamsym influence --json` prints."""
        line, entry = self._line, Result(self._line.formula).to_dict()
        for sign, word in SIGNS.items():
            peak = line.peaks.get(sign)
            entry[f"largest_{word}"] = peak and {
                "value": Result(peak.value).to_dict(),
                "at": Result(peak.place).to_dict(),
                "load": _text(load_words(line.beam, peak, drawn=False), line),
            }
        return entry


class InfluenceLines(_Drawn, Sequence[InfluenceLine]):
    """Several lines of one beam, in the order asked. They share a figure."""

    def __init__(self, lines: Sequence[Line], title: str, inputs: tuple[Path, ...]) -> None:
        self._lines, self._title, self._inputs = lines, title, inputs

    @overload
    def __getitem__(self, index: int) -> InfluenceLine: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[InfluenceLine]: ...

    def __getitem__(self, index: int | slice) -> InfluenceLine | Sequence[InfluenceLine]:
        return [InfluenceLine(line, self._title, self._inputs) for line in self._lines][index]

    def __len__(self) -> int:
        return len(self._lines)

    def to_dict(self) -> dict[str, Any]:
        """What `beamsym influence --json` prints."""
        conditions = self._lines[0].beam.conditions
        return {
            "lines": [line.to_dict() for line in self],
            "conditions": list(map(sympy_text, conditions)),
        }


def _text(words: Paragraph, line: Line) -> str:
    style = style_of(line.beam)
    parts = (
        part
        if isinstance(part, str)
        else as_text(as_box(set_inline(Paragraph((part,)), style, {})))
        for part in words.parts
    )
    return "".join(parts)


def _described(line: Line) -> list[str]:
    texts = [repr(Result(line.formula))]
    for peak in line.peaks.values():
        values = repr(Result(peak.value)).splitlines()
        if peak.value.found[0].lies is not None:
            where = _text(load_words(line.beam, peak, drawn=False), line)
            texts += [f"  {own}" for own in (*values, f"The load is {where}.")]
            continue
        for value, own in zip(values, peak.positions, strict=True):
            where = _text(position_words(line.beam, own, drawn=False), line)
            texts.append(f"  {value}, with the load {where}" if own else f"  {value}")
    return texts


def _lines(beam: Beam, texts: Sequence[str]) -> tuple[list[Quantity], list[Line]]:
    """On the unloaded beam, unless only the loaded one gives the sections their meaning.

    With no `points`, the letter B may stand for the place of a load.
    """
    try:
        bare = read_unloaded(beam._tables, texts)
        places = _sections(bare, texts)[1]
    except InputError as error:
        try:
            return _lines_on(beam._layout, texts)
        except InputError:
            raise error from None
    letters = set(bare.names.values()) - {point.name for point in bare.description.parts.points}
    if any(letter in text for letter in letters for text in texts):
        with suppress(InputError):
            if _sections(beam._layout, texts)[1] != places:
                return _lines_on(beam._layout, texts)
    return _lines_on(bare, texts)


def _sections(layout: Layout, texts: Sequence[str]) -> tuple[list[Quantity], list[Expr]]:
    asked = [own for text in texts for own in read_quantities(text, layout)]
    return asked, [layout.position(own.positions[0]) for own in asked]


def _lines_on(layout: Layout, texts: Sequence[str]) -> tuple[list[Quantity], list[Line]]:
    asked, places = _sections(layout, texts)
    found = Lines(unloaded(layout, places))
    return asked, [
        Line(found, effect)
        for own, at in zip(asked, places, strict=True)
        for effect in effects(own, at, found.beam)
    ]


@overload
def influence_line(source: Beam | Source, quantity: str) -> InfluenceLine: ...  # type: ignore[overload-overlap]


@overload
def influence_line(source: Beam | Source, quantity: Iterable[str]) -> InfluenceLines: ...


def influence_line(
    source: Beam | Source, quantity: str | Iterable[str]
) -> InfluenceLine | InfluenceLines:
    """The influence line of a quantity such as "moment(B)"; for a list, the lines of them all.

    `source` is a beam, a problem or a problem file. Its loads and support movements are ignored.
    """
    problem = Problem(source) if isinstance(source, Beam) else source
    problem = problem if isinstance(problem, Problem) else read_problem(problem)
    beam, title = problem.beam, problem.title
    texts = [quantity] if isinstance(quantity, str) else list(dict.fromkeys(quantity))
    if not texts:
        raise InputError("name at least one quantity, such as moment(B)")
    with blame(file=beam._file):
        asked, lines = _lines(beam, list(map(str, texts)))
        for line in lines:
            line.pieces  # noqa: B018 - so that a line that cannot be integrated is reported here
    if asked[1:] or not isinstance(quantity, str):
        return InfluenceLines(lines, title, beam._inputs)
    if lines[1:]:
        sides = " or ".join(str(line.effect.quantity) for line in lines)
        raise InputError(f"{asked[0]} jumps there; ask for {sides}", file=beam._file)
    return InfluenceLine(lines[0], title, beam._inputs)
