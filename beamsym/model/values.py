"""Reading a beam's values, and checking their units against one another."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from sympy import Add, Basic, Expr, Mul, S, Symbol

from beamsym.errors import InputError, blame
from beamsym.model.coordinate import is_like_the_coordinate, suits_length
from beamsym.model.landmarks import WORDS, respelled
from beamsym.model.parts import Place
from beamsym.model.point_names import (
    named_position,
    refuse_no_length,
    refuse_other_case,
    refuse_unknown_points,
    with_points,
)
from beamsym.model.tables import InputTable
from beamsym.notation.dimensions import DimensionClashError, Dimensions
from beamsym.notation.expressions import exact, parse_inequality
from beamsym.notation.meanings import Uses, has_plain_x, symbols_in
from beamsym.notation.symbols import E, I, symbol, x
from beamsym.notation.unit_spelling import SYMBOL_LIKE, read_unit, unit_advice
from beamsym.notation.units import (
    FORCE,
    LENGTH,
    MOMENT,
    NUMBER,
    SI,
    STRESS,
    TEMPERATURE,
    US_CUSTOMARY,
    Dimension,
    Unit,
    UnitSystem,
    split_unit,
    unit_dimension,
    unit_text,
)
from beamsym.notation.words import lone_letters

_NUMBER_AND_WORD = re.compile(r"[\d.eE+-]*\d\s+([A-Za-z]{2,})(?:[*/.^][\w*/.^]*)?")
_NUMBER_AND_LETTER = re.compile(r"[\d.eE+-]*\d(\s*)([MKntTCF])(?:[/. -]?(?:m|ft))?")
_POSITION_KEY = re.compile(r"(points\..*|length|.*\.(at|from|to)|.*hinges.*)$")
# For a number that lacks its unit: a usual size in SI, and the metric and US units to choose from.
_USUAL = {
    LENGTH: (5, "m mm", "ft in"),
    STRESS: (50e9, "GPa MPa Pa", "ksi psi Mpsi"),
    LENGTH**4: (1e-4, "mm^4 cm^4 m^4", "in^4"),
    LENGTH**3: (5e-4, "mm^3 cm^3 m^3", "in^3"),
}


@dataclass(frozen=True)
class _Entry:
    value: Expr
    dimension: Dimension
    key: str
    text: str
    varying: bool


class ValueReader:
    """Reads values with their units still on them, and remembers each for the unit check."""

    def __init__(self, beam: InputTable) -> None:
        self.points: dict[str, Expr] = {}
        self.x_unit: Unit | None = None  # that x was taken in, where it stands as a plain number
        leaves = list(_leaves(beam.entries, ""))
        self.own_symbols = _own_symbols(leaves)
        given = beam.table("given").entries
        texts = [raw for raw, key in leaves if isinstance(raw, str) and key[:5].lower() != "units"]
        letters = lone_letters([*texts, *given]) - set(beam.table("points").entries)
        self.names = frozenset(letters | {name.name for name in self.own_symbols})
        self.dimensions = Dimensions()
        for place in WORDS.values():
            self.dimensions.require(place, LENGTH)
        self._entries: list[_Entry] = []
        self.uses = Uses(given=frozenset(symbol(name.strip()) for name in given))
        self._learn(Add(*map(symbol, WORDS)), LENGTH)
        for name, raw in given.items():
            with suppress(InputError):  # it is reported in its turn
                amount, unit = split_unit(exact(raw, None, self.names))
                if amount.is_number and unit != 1 and not re.search(r"\d ?(k|Pa)$", str(raw)):
                    self._learn(symbol(name.strip()), unit_dimension(unit))

    def _learn(self, value: Expr, dimension: Dimension) -> None:
        """A symbol that is a whole term has the dimension of the value."""
        terms = (term.as_coeff_Mul()[1] for term in Add.make_args(value))
        if names := [own for own in terms if type(own) is Symbol and own != x]:
            self.uses = self.uses.adding(dict.fromkeys(names, dimension))

    def expression(self, raw: object, dimension: Dimension | None, key: str) -> Expr:
        is_placed = bool(_POSITION_KEY.match(key)) or key.startswith("given")
        with blame(key):
            if isinstance(raw, Expr):
                _refuse_constants(raw)
            return read_value(raw, dimension, self.names, self.uses, is_placed)

    def value(self, raw: object, dimension: Dimension, key: str, varying: bool = False) -> Expr:
        value = self.expression(raw, dimension, key)
        if value.has(x):
            if not varying:
                raise InputError("x is the coordinate along the beam; use another letter", key)
            value = self._with_x_in_units(value, dimension, key)
        if dimension == STRESS:
            _refuse_thousands_point(value, str(raw), key)
        self._entries.append(_Entry(value, dimension, key, str(raw).strip(), varying))
        if not value.has(x):
            self._learn(value, dimension)
        return value

    def field(
        self, table: InputTable, name: str, dimension: Dimension, varying: bool = False
    ) -> Expr:
        return self.value(table[name], dimension, table.path(name), varying)

    def position(self, raw: object, key: str) -> Expr:
        with blame(key):
            named = named_position(raw, self.points)
        if named is not None:
            return named
        value = self.value(raw, LENGTH, key)
        with blame(key):
            refuse_no_length(value, raw, self.points)
        return with_points(value, self.points)

    def _with_x_in_units(self, value: Expr, dimension: Dimension, key: str) -> Expr:
        """In `3x^2 kN/m`, x is a plain number: the position in the unit of the positions."""
        if not has_plain_x(value, dimension):
            return value
        amount, unit = split_unit(value)
        lengths = self._units_used(LENGTH, only_positions=True)
        if len(lengths) != 1:
            raise InputError('the unit of x is unclear; write it out, as in "3(x/(1 m)) kN/m"', key)
        for other in sorted(unit.atoms(Unit) - {*lengths}, key=str):
            if other.dimension == LENGTH and not suits_length(
                amount, self._farthest_position(), lengths[0], other
            ):
                raise InputError(
                    f"x could be in {lengths[0]} or in {other}; "
                    f"write (x/(1 {lengths[0]})) or (x/(1 {other})) in its place",
                    key,
                )
        self.x_unit = lengths[0]
        return amount.xreplace({x: x / lengths[0]}) * unit

    def _farthest_position(self) -> Expr:
        """The farthest position so far that has a size and a unit, in metres."""
        placed = (entry.value for entry in self._entries if _POSITION_KEY.match(entry.key))
        sizes = (SI.measure(at) for at in (*placed, *self.points.values()) if at.has(Unit))
        return max((size for size in sizes if size.is_number), default=S.Zero)

    @property
    def symbols(self) -> set[Symbol]:
        found = {name for entry in self._entries for name in entry.value.free_symbols}
        return {name for name in found - {x, *WORDS.values()} if not isinstance(name, Unit)}

    def inequality(self, text: str) -> list[tuple[Expr, Expr]]:
        """Its sides may be positions: `a < midspan`, `a < B`."""
        pairs = parse_inequality(str(respelled(text)), self.names.union(WORDS), self.uses)
        words = _stand_ins(self.names)
        return [(self.placed(a.xreplace(words)), self.placed(b.xreplace(words))) for a, b in pairs]

    def placed(self, value: Expr) -> Expr:
        """With each point's position in place of its name, unless that is also a symbol."""
        taken = {E, I}.union(
            *(e.value.free_symbols for e in self._entries if not _POSITION_KEY.match(e.key))
        )
        return with_points(
            value, {n: at for n, at in self.points.items() if symbol(n) not in taken}
        )

    def name_length(self, name: Symbol, key: str) -> None:
        self._entries.append(_Entry(name, LENGTH, key, name.name, False))

    @property
    def values(self) -> list[Place]:
        return [Place(entry.value, entry.key) for entry in self._entries]

    def check_letters(
        self, length: Place, points: Sequence[Place], vouched: Collection[Symbol]
    ) -> None:
        """A new symbol that looks like a point, the length or the coordinate is a slip."""
        lengths = {name for own in (length, *points) for name in own.at.free_symbols}
        known = {*lengths, *self.uses.given, *vouched, *map(symbol, self.points)}
        placed = [entry for entry in self._entries if _POSITION_KEY.match(entry.key)]
        for entry in placed:
            with blame(entry.key):
                refuse_other_case(entry.value, known, length.at)
                refuse_unknown_points(entry.value, {*known, *self.own_symbols}, self.points)
        span = Add(*length.at.free_symbols & {symbol("L"), symbol("l")})
        for entry in self._entries:
            # The l of a couple Pl is its arm.
            if entry.dimension != MOMENT or not re.fullmatch("[A-Z][lL]", entry.text):
                with blame(entry.key):
                    refuse_other_case(entry.value, known, span)
        known |= {name for e in self._entries if not e.varying for name in e.value.free_symbols}
        for entry in (entry for entry in self._entries if entry.varying):
            for name in symbols_in(entry.value):
                is_own = name in self.own_symbols and "_" in name.name
                if (
                    name not in known
                    and not is_own
                    and is_like_the_coordinate(name, entry.value, lengths)
                ):
                    raise InputError(
                        f"in '{entry.text}', {name} would be a constant; the coordinate is plain "
                        "x, measured from the beam's left end, and a power is written x^2 "
                        f'(for a constant, add assume = ["{name} > 0"])',
                        entry.key,
                    )

    def infer_dimensions(self) -> _Entry | None:
        """Learn the symbols' dimensions, and return the first value that does not fit."""
        misfit = None
        for entry in self._entries:
            try:
                self.dimensions.require(entry.value, entry.dimension)
            except DimensionClashError:
                misfit = misfit or entry
        for name, dimension in ((I, LENGTH**4), (E, STRESS)):
            if self.dimensions.of(name) is None:
                self.dimensions.require(name, dimension)
        return misfit

    def check_units(self, given: set[Symbol]) -> UnitSystem | None:
        """The system that the values mostly use, or None where they use no units."""
        misfit = self.infer_dimensions()
        used = [(unit, e) for e in self._entries for unit in e.value.atoms(Unit)]
        if all(unit.dimension == NUMBER for unit, _ in used):
            misfit = next((e for _, e in used if e.dimension != NUMBER), None)
            if misfit is None:
                return None
        self._check_unit_names(used, given)
        system = self._system({unit.name for unit, _ in used})
        if misfit:
            raise InputError(
                _misfit_message(misfit, self._likely_unit(misfit, system), self.dimensions),
                misfit.key,
            )
        return system

    def _check_unit_names(self, used: list[tuple[Unit, _Entry]], given: set[Symbol]) -> None:
        uses = Counter(name for e in set(map(_spelling, self._entries)) for name in e[1])
        for entry in self._entries:
            word = _NUMBER_AND_WORD.fullmatch(entry.text)
            loose = (
                entry.value.free_symbols
                - given
                - {E, I, x, *WORDS.values()}
                - entry.value.atoms(Unit)
            )
            if loose and (
                message := _lone_letter(entry) or _unit_as_symbol(entry, loose, self.names)
            ):
                raise InputError(message, entry.key)
            if word and any(uses[name] == 1 for name in loose):
                unknown = word[0].split(maxsplit=1)[1]
                raise InputError(
                    f"'{unknown}' is not a known unit; {unit_advice(unknown, entry.dimension)} "
                    "(for a product of symbols, leave out the space)",
                    entry.key,
                )
        for entry in self._entries:
            names = {name.name for name in entry.value.free_symbols - entry.value.atoms(Unit)}
            for unit, other in used if names & SYMBOL_LIKE else ():
                if unit.name in names & SYMBOL_LIKE:
                    raise InputError(
                        f"{unit.name} is a symbol in '{entry.text}' and a unit in '{other.text}'; "
                        "rename the symbol, or write the unit straight after its number",
                        entry.key,
                    )

    def _units_used(self, dimension: Dimension, only_positions: bool = False) -> list[Unit]:
        """Most used first; positions settle the length, and loads the force."""
        chief = _POSITION_KEY if dimension == LENGTH else re.compile("loads")
        ranked: Counter[Unit] = Counter()
        for entry in self._entries:
            weight = 1000 if chief.match(entry.key) else 0 if only_positions else 1
            if entry.key.startswith("given") and entry.dimension.length < 2:
                weight = 30
            for unit in sorted(entry.value.atoms(Unit), key=str):
                if unit.dimension == dimension and weight:
                    ranked[unit] += weight
        return [unit for unit, _ in ranked.most_common()]

    def _likely_unit(self, entry: _Entry, system: UnitSystem) -> str:
        """The unit that the positions have, or else the one that makes this a usual size."""
        is_position = _POSITION_KEY.match(entry.key) or entry.key.startswith("given")
        placed = self._units_used(LENGTH, only_positions=True)
        is_plain = entry.dimension == LENGTH and (placed or not is_position)
        reach = self._farthest_position()
        if placed and is_position and entry.value.is_Rational and reach:
            is_plain = bool(entry.value * placed[0].size < 10 * reach)  # 2000 on a beam of 6 m
        if is_plain or entry.dimension not in _USUAL:
            return unit_text(system.unit(entry.dimension))
        size, *choices = _USUAL[entry.dimension]
        units = choices[system.length.name in US_CUSTOMARY].split()
        if not entry.value.is_Rational or entry.value == 0:
            return units[0]
        ratios = {own: abs(entry.value) * SI.measure(read_unit(own)) / size for own in units}
        return min(units, key=lambda own: max(ratios[own], 1 / ratios[own]))

    def _system(self, names: set[str]) -> UnitSystem:
        lengths, forces = self._units_used(LENGTH), self._units_used(FORCE)
        first = (lengths + forces)[:1]
        customary = first[0].name in US_CUSTOMARY if first else bool(names & US_CUSTOMARY)
        force, length = ("lb" if "psi" in names else "kip", "ft") if customary else ("kN", "m")
        return UnitSystem(
            (*forces, Unit(force))[0],
            (*lengths, Unit(length))[0],
            (*self._units_used(TEMPERATURE), SI.temperature)[0],
        )


def _lone_letter(entry: _Entry) -> str | None:
    """In a file with units, a length of `6 M` or a load of `10 t` is not so many of a symbol."""
    found = _NUMBER_AND_LETTER.fullmatch(entry.text)
    if found is None or entry.key.endswith((".k", ".k_rot")):
        return None
    space, letter = found.groups()
    if entry.dimension == LENGTH and letter == "M":
        fault = "write m for metres"
    elif entry.dimension == TEMPERATURE and letter in "CF":
        fault = f"write °{letter} or deg{letter}"
    elif entry.dimension.force == 1 and letter in "Kn":
        fault = "write kip for kips" if letter == "K" else "write N for newtons"
    elif entry.dimension.force == 1 and (letter == "t" or (letter == "T" and space)):
        fault = "a tonne is a mass, so give the weight in kN or tf"
    else:
        return None
    return f"'{letter}' is not a known unit; {fault} (for a symbol, write *{letter})"


def _unit_as_symbol(entry: _Entry, loose: set[Symbol], names: Collection[str]) -> str | None:
    """In a file with units, the m of `3 m w` and the k of `2k/3` need another use to be symbols."""
    is_load = entry.key.startswith("loads") and not entry.value.has(x) and len(loose) == 1
    spelled = r"(?<![A-Za-z_])[mN](?!\w)" + r"|(?<=[\d ])k(?!\w)" * is_load
    for letter in re.findall(spelled, entry.text):
        if symbol(letter) in loose and letter not in names:
            return (
                f"in '{entry.text}', {letter} could be a unit or a symbol; put a number and its "
                f'unit in brackets, as in (2 {letter}), or add assume = ["{letter} > 0"]'
            )
    return None


def _spelling(entry: _Entry) -> tuple[str, frozenset[Symbol]]:
    """Values that differ only in their number count as one use of their letters."""
    word = _NUMBER_AND_WORD.fullmatch(entry.text)
    return word[1] if word else entry.key, frozenset(entry.value.free_symbols)


def _misfit_message(entry: _Entry, unit: str, dimensions: Dimensions) -> str:
    if entry.value.is_number:
        return f'this problem uses units, so the number needs one, as in "{entry.text} {unit}"'
    try:
        found = dimensions.of(entry.value)
    except DimensionClashError:
        return f"the terms of '{entry.text}' differ in dimension; give each number its unit"
    fix = "leave out the unit" if entry.dimension == NUMBER else f"use a unit such as {unit}"
    return f"'{entry.text}' is {found}, but {entry.dimension} is needed; {fix}"


def _leaves(content: object, key: str) -> Iterator[tuple[object, str]]:
    """Every value in nested tables and lists, with its path."""
    if isinstance(content, Mapping):
        for name, value in content.items():
            yield from _leaves(value, f"{key}.{name}" if key else str(name))
    elif isinstance(content, list | tuple):
        for count, value in enumerate(content, 1):
            yield from _leaves(value, f"{key}[{count}]")
    else:
        yield content, key


def _own_symbols(leaves: list[tuple[object, str]]) -> dict[Symbol, Symbol]:
    """The caller's SymPy symbols, by ours. Symbols are told apart by name alone."""
    found: dict[Symbol, Symbol] = {}
    for raw, key in leaves:
        for own in sorted(raw.free_symbols, key=str) if isinstance(raw, Basic) else ():
            if isinstance(own, Symbol) and not isinstance(own, Unit):
                other = found.setdefault(symbol(own.name), own)
                if other != own and symbol(own.name) != x:
                    spelled = " and ".join(dict.fromkeys((other.name, own.name)))
                    raise InputError(
                        f"two different SymPy symbols, named {spelled}, would be taken for one; "
                        "use the same Symbol throughout, or rename one",
                        key,
                    )
    return found


def _refuse_thousands_point(value: Expr, text: str, key: str) -> None:
    """A modulus of `210.000 N/mm²` is that of steel, as it is printed in much of Europe."""
    found = re.match(r"([1-9]\d{0,2})\.(\d00) ?[A-Za-z]", text)
    if found and (size := SI.measure(value)).is_number and 1e6 <= size < 1e9:
        plain = f"{found[1]}.{found[2]}".rstrip("0").rstrip(".")
        raise InputError(
            f"the point in '{text}' could mark thousands; write {found[1]}{found[2]} or {plain}",
            key,
        )


def _refuse_constants(value: Expr) -> None:
    """After `from sympy import *`, E and I are 2.718... and the root of -1."""
    factors = [own.as_base_exp()[0] for own in Mul.make_args(value) if own.is_number]
    is_scaled = S.Exp1 in factors or all(S.Exp1 in Mul.make_args(t) for t in Add.make_args(value))
    if value.has(S.ImaginaryUnit) or is_scaled:
        name, meaning = ("E", "the number 2.718...") if is_scaled else ("I", "the root of -1")
        raise InputError(f'sympy.{name} is {meaning}; use Symbol("{name}"), or the text "{name}"')


def read_value(
    raw: object, dimension: Dimension | None, names: frozenset[str], uses: Uses, is_position: bool
) -> Expr:
    """In a position, `midspan` and `tip` stay as stand-ins, unless they are the caller's names."""
    if not is_position or not isinstance(raw, str):
        return exact(raw, dimension, names, uses)
    return exact(respelled(raw), dimension, names.union(WORDS), uses).xreplace(_stand_ins(names))


def _stand_ins(names: frozenset[str]) -> dict[Symbol, Symbol]:
    return {symbol(word): place for word, place in WORDS.items() if word not in names}
