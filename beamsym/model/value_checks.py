"""Checking a beam's values against one another: their units, and letters that look like slips."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection

from sympy import Add, Expr, Function, Symbol

from beamsym.errors import InputError, blame
from beamsym.model.place_names import WORDS, refuse_other_case, refuse_unknown_points
from beamsym.model.values import ValueEntry, ValueReader
from beamsym.notation.dimensions import DimensionClashError, Dimensions, stem, symbols_in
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
    Unit,
    UnitSystem,
    unit_text,
)

_NUMBER_AND_WORD = re.compile(r"[\d.eE+-]*\d\s+([A-Za-z]{2,})(?:[*/.^][\w*/.^]*)?")
_NUMBER_AND_LETTER = re.compile(r"[\d.eE+-]*\d(\s*)([MKntTCF])(?:[/. -]?(?:m|ft))?")
# For a number that lacks its unit: a usual size in SI, and the metric and US units to choose from.
_USUAL = {
    LENGTH: (5, "m mm", "ft in"),
    STRESS: (50e9, "GPa MPa Pa", "ksi psi Mpsi"),
    LENGTH**4: (1e-4, "mm^4 cm^4 m^4", "in^4"),
    LENGTH**3: (5e-4, "mm^3 cm^3 m^3", "in^3"),
}


def check_units(reader: ValueReader, given: set[Symbol]) -> UnitSystem | None:
    """The system that the values mostly use, or None where they use no units."""
    misfit = reader.infer_dimensions()
    used = [(unit, e) for e in reader.entries for unit in e.value.atoms(Unit)]
    if all(unit.dimension == NUMBER for unit, _ in used):
        misfit = next((e for _, e in used if e.dimension != NUMBER), None)
        if misfit is None:
            return None
    _check_unit_names(reader, used, given)
    system = _system(reader, {unit.name for unit, _ in used})
    if misfit:
        message = _misfit_message(misfit, _likely_unit(reader, misfit, system), reader.dimensions)
        raise InputError(message, misfit.key)
    return system


def _check_unit_names(
    reader: ValueReader, used: list[tuple[Unit, ValueEntry]], given: set[Symbol]
) -> None:
    uses = Counter(name for e in set(map(_spelling, reader.entries)) for name in e[1])
    for entry in reader.entries:
        word = _NUMBER_AND_WORD.fullmatch(entry.text)
        loose = entry.symbols - {*given, E, I, x, *WORDS.values()}
        message = loose and (_lone_letter(entry) or _unit_as_symbol(entry, loose, reader.names))
        if message:
            raise InputError(message, entry.key)
        if word and any(uses[name] == 1 for name in loose):
            unknown = word[0].split(maxsplit=1)[1]
            raise InputError(
                f"'{unknown}' is not a known unit; {unit_advice(unknown, entry.dimension)} "
                "(for a product of symbols, leave out the space)",
                entry.key,
            )
    for entry in reader.entries:
        spelled = SYMBOL_LIKE & {name.name for name in entry.symbols}
        for unit, other in used if spelled else ():
            if unit.name in spelled:
                raise InputError(
                    f"{unit.name} is a symbol in '{entry.text}' and a unit in '{other.text}'; "
                    "rename the symbol, or write the unit straight after its number",
                    entry.key,
                )


def _likely_unit(reader: ValueReader, entry: ValueEntry, system: UnitSystem) -> str:
    """The unit that the positions have, or else the one that makes this a usual size."""
    is_position = entry.is_position or entry.key.startswith("given")
    placed = reader.units_used(LENGTH, only_positions=True)
    is_plain = entry.dimension == LENGTH and (placed or not is_position)
    reach = reader.farthest_position
    if placed and is_position and entry.value.is_Rational and reach:
        is_plain = bool(entry.value * placed[0].size < 10 * reach)  # 2000 on a beam of 6 m
    if is_plain or entry.dimension not in _USUAL:
        return unit_text(system.unit(entry.dimension))
    size, *choices = _USUAL[entry.dimension]
    units = choices[system.length.name in US_CUSTOMARY].split()
    if not entry.value.is_Rational or entry.value == 0:
        return units[0]
    ratios = {unit: abs(entry.value) * SI.measure(read_unit(unit)) / size for unit in units}
    return min(units, key=lambda unit: max(ratios[unit], 1 / ratios[unit]))


def _system(reader: ValueReader, names: set[str]) -> UnitSystem:
    lengths, forces = reader.units_used(LENGTH), reader.units_used(FORCE)
    first = (lengths + forces)[:1]
    customary = first[0].name in US_CUSTOMARY if first else bool(names & US_CUSTOMARY)
    force, length = ("lb" if "psi" in names else "kip", "ft") if customary else ("kN", "m")
    return UnitSystem(
        (*forces, Unit(force))[0],
        (*lengths, Unit(length))[0],
        (*reader.units_used(TEMPERATURE), SI.temperature)[0],
    )


def _lone_letter(entry: ValueEntry) -> str | None:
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


def _unit_as_symbol(entry: ValueEntry, loose: set[Symbol], names: Collection[str]) -> str | None:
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


def _spelling(entry: ValueEntry) -> tuple[str, frozenset[Symbol]]:
    """Values that differ only in their number count as one use of their letters."""
    word = _NUMBER_AND_WORD.fullmatch(entry.text)
    return word[1] if word else entry.key, frozenset(entry.value.free_symbols)


def _misfit_message(entry: ValueEntry, unit: str, dimensions: Dimensions) -> str:
    if entry.value.is_number:
        return f'this problem uses units, so the number needs one, as in "{entry.text} {unit}"'
    try:
        found = dimensions.of(entry.value)
    except DimensionClashError:
        return f"the terms of '{entry.text}' differ in dimension; give each number its unit"
    fix = "leave out the unit" if entry.dimension == NUMBER else f"use a unit such as {unit}"
    return f"'{entry.text}' is {found}, but {entry.dimension} is needed; {fix}"


def check_letters(reader: ValueReader, vouched: Collection[Symbol]) -> None:
    """Refuse letters that would be new symbols, but look like a point, the length or x."""
    lengths = reader.length_symbols
    known = {*lengths, *reader.uses.given, *vouched, *map(symbol, reader.points)}
    placed = [entry for entry in reader.entries if entry.is_position]
    for entry in placed:
        with blame(entry.key):
            refuse_other_case(entry.value, known, reader.length)
            refuse_unknown_points(entry.value, {*known, *reader.caller_symbols}, reader.points)
    span = Add(*reader.length.free_symbols & {symbol("L"), symbol("l")})
    for entry in reader.entries:
        # The l of a couple Pl is its arm.
        if entry.dimension != MOMENT or not re.fullmatch("[A-Z][lL]", entry.text):
            with blame(entry.key):
                refuse_other_case(entry.value, known, span)
    known |= {name for e in reader.entries if not e.varying for name in e.value.free_symbols}
    for entry in (entry for entry in reader.entries if entry.varying):
        for name in symbols_in(entry.value):
            is_constant = name in known or (name in reader.caller_symbols and "_" in name.name)
            if not is_constant and _is_like_the_coordinate(name, entry.value, lengths):
                raise InputError(
                    f"in '{entry.text}', {name} would be a constant; the coordinate is plain "
                    "x, measured from the beam's left end, and a power is written x^2 "
                    f'(for a constant, add assume = ["{name} > 0"])',
                    entry.key,
                )


def _is_like_the_coordinate(name: Symbol, value: Expr, lengths: Collection[Symbol]) -> bool:
    """The z of `w0 z/L` is, and the spacing s of `q s` is not."""
    if stem(name) in ("x", "X"):
        return True
    if name.name not in ("y", "z", "s", "u", "xi", "zeta") or value.has(x):
        return False
    is_shaped = any(part.has(name) for part in value.atoms(Add, Function))
    is_alone = symbols_in(value) == [name] and value != name and name.name in ("y", "z")
    return is_shaped or is_alone or value.has(*lengths) or name.name == "xi"
