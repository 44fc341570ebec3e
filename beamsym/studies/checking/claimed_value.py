"""A claimed value, brought into the problem's symbols and working units."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property

from sympy import Dummy, Expr, S, Symbol

from beamsym.errors import InputError
from beamsym.model.place_names import with_points
from beamsym.notation.claims import Statement
from beamsym.notation.dimensions import DimensionClashError, Dimensions, symbols_in
from beamsym.notation.expressions import Bracket
from beamsym.notation.printed import Value
from beamsym.notation.symbols import split_name, symbol, x
from beamsym.notation.units import LENGTH, NUMBER, Dimension, Unit, split_unit
from beamsym.studies.checking.questions import Question
from beamsym.studies.checking.right_answer import RightAnswer
from beamsym.working.sentences import plain


@dataclass(frozen=True)
class ClaimedValue:
    """A claimed value, and how to bring it into the terms of the answer."""

    source: Value
    convert: Callable[[Expr], Expr]
    stiffness: frozenset[Symbol]  # the symbols that a number may stand over
    factor: Expr = S.One
    origin: Expr | None = None  # the right end, for a position that was written from there

    @property
    def written(self) -> Expr:
        return self.source.written

    @cached_property
    def value(self) -> Expr:
        return self.factor * self.convert(self.written)

    def times(self, factor: Expr | int) -> ClaimedValue:
        return replace(self, factor=self.factor * factor)

    def from_its_origin(self, answer: RightAnswer) -> tuple[ClaimedValue, RightAnswer]:
        """Both measured from the end that the claim names, as its error must be."""
        if (end := self.origin) is None or self.factor != 1:
            return self, answer
        turned = replace(self, convert=lambda value: end - self.convert(value), origin=None)
        return turned, answer.changed(lambda at: end - at)

    @cached_property
    def is_numeric(self) -> bool:
        """Whether it has no symbols but x and those of the stiffness."""
        return self.stiffness.issuperset(symbols_in(self.written))

    @property
    def may_be_rounded(self) -> bool:
        """A formula in symbols and whole numbers is meant exactly."""
        return self.is_numeric or self.source.has_decimals

    @property
    def is_number(self) -> bool:
        """Whether it is one number, alone or over EI."""
        return self.is_numeric and not self.written.has(x)


@dataclass(frozen=True)
class ClaimReading:
    """`claim` has the given values in, and `general` does not."""

    claim: ClaimedValue
    general: ClaimedValue
    assumed: Expr  # the unit that a claim with none was read in; otherwise 1
    direction: str | None  # the word that it is measured along
    fits: bool  # whether its units suit the quantity
    dimension: Dimension | None = None  # what they amount to where they do not, if anything

    @property
    def mirrored(self) -> bool:
        """Whether it is a position that was written from the right end."""
        return self.claim.origin is not None

    def times(self, factor: int) -> ClaimReading:
        return replace(self, claim=self.claim.times(factor), general=self.general.times(factor))


def measure(value: Value, question: Question, statement: Statement) -> ClaimReading:
    layout, units = question.layout, question.layout.units
    named = layout.names.items() if question.quantity.kind == "position" else ()
    points = {name: at for at, name in named if symbol(name) not in question.vocabulary.symbols}
    written = value.written
    _check_symbols(written.free_symbols - written.atoms(Unit) - set(map(symbol, points)), question)
    mirrored = statement.origin is not None and _is_right_end(statement.origin, question)
    length = layout.description.parts.length.at
    has_units = _without_brackets(written).atoms(Unit)
    if units.system is None and any(unit.dimension != NUMBER for unit in written.atoms(Unit)):
        raise InputError("the problem's values have no units; leave the unit out")
    assumed = size = S.One
    if not has_units and not symbols_in(written):
        assumed = units.answer_unit(question.quantity.kind)
        size = units.measure(assumed)
    elif not has_units and units.system and not written.has(*map(symbol, points)):
        whole = question.quantity.dimension in dimensions_of(written, question)
        if not (whole or question.formula_for(written)):
            carried = units.unit_of(_without_brackets(written), question.quantity.dimension)
            assumed = carried or S.One

    @cache
    def in_units(value: Expr) -> Expr:
        measured = with_points(units.measure(value), points) * size
        return length - measured if mirrored else measured

    @cache
    def in_numbers(value: Expr) -> Expr:
        return layout.finished(in_units(value).xreplace(layout.already_in))

    stiffness = question.problem.style.stiffness
    found = dimensions_of(written, question) if has_units and units.system else None
    fits = found is None or question.quantity.dimension in found or _is_label(written, question)
    if has_units and units.system is None:
        fits = question.quantity.dimension == NUMBER
        found = [NUMBER]
    end = layout.finished(layout.length) if mirrored else None
    return ClaimReading(
        ClaimedValue(value, in_numbers, stiffness, origin=end),
        ClaimedValue(value, in_units, stiffness, origin=length if mirrored else None),
        S.One if written == 0 else assumed,
        statement.direction,
        fits,
        None if fits or not found else found[0],
    )


def _is_right_end(origin: str, question: Question) -> bool:
    if question.quantity.kind != "position":
        raise InputError("only a position is measured from somewhere; leave that out")
    first, *_, last = question.layout.names.values()
    if origin not in ("left", "right", first, last):
        raise InputError(f"a position is measured from an end of the beam; use {first} or {last}")
    return origin in ("right", last)


def _check_symbols(names: set[Symbol], question: Question) -> None:
    known = question.vocabulary.symbols
    if question.unknown is not None and names & question.unknown.free_symbols:
        raise InputError("it gives the unknown in terms of itself; give its value")
    if x in names and not question.quantity.curve:
        raise InputError(
            "x is the coordinate along the beam, and this quantity is one value; "
            "claim a curve under a name such as deflection(x)"
        )
    if strange := sorted(names - known, key=str):
        listed = ", ".join(sorted(str(name) for name in known - {x}))
        guess = _meant(strange[0], known) if not strange[1:] else None
        fix = f"did you mean {guess}?" if guess else f"its symbols are {listed}"
        raise InputError(
            plain("the problem has no symbol {names:or}; {fix}", names=strange, fix=fix)
        )


def _meant(name: Symbol, known: frozenset[Symbol]) -> str | None:
    stem, subscript = split_name(name.name)
    if subscript in "23456" and subscript and symbol(stem) in known:
        return f"{stem}^{subscript}"
    alike = [other.name for other in known if split_name(other.name)[0].lower() == stem.lower()]
    return alike[0] if len(alike) == 1 else None


def _without_brackets(written: Expr) -> Expr:
    """What has the same dimension, whether or not the places in the brackets have units."""
    return written.replace(Bracket, lambda _, power: x**power)


def dimensions_of(written: Expr, question: Question) -> list[Dimension]:
    """What the claim measures, with x as a plain number and with x as a length."""
    bare, found = _without_brackets(written), []
    for reading in (bare.xreplace({x: Dummy()}), bare):
        known = Dimensions()
        try:
            for name in symbols_in(reading):
                dimension = question.layout.units.dimensions.get(name)
                # The others are x as a number, and a position that only the quantity names.
                known.require(name, dimension or (NUMBER if name.is_Dummy else LENGTH))
            found.append(known.of(reading) or NUMBER)
        except DimensionClashError:
            continue
    return found


def _is_label(written: Expr, question: Question) -> bool:
    """In `27/EI m`, the m only says that the result is in metres once EI is put in."""
    amount, unit = split_unit(written)
    working = question.layout.units.unit(question.quantity.dimension)
    return bool(unit == (Unit("rad") if working == 1 else working) and amount.free_symbols - {x})
