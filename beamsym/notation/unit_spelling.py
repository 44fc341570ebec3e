"""The ways people give units: `kN/m`, `kN.m`, `kNm`, `kip-ft`, `in4`, `/°C`, or SymPy's own."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass

from sympy import Expr, S

from beamsym.errors import InputError, nearest
from beamsym.notation.units import PREFIXES, UNIT_NAMES, Dimension, Unit, unit_dimension

_OTHER_SPELLINGS = {
    "N": "newton newtons",
    "kN": "KN kn Kn kilonewton kilonewtons",
    "MN": "meganewton meganewtons",
    "kgf": "Kgf kp",
    "tf": "tonnef",
    "klb": "klbf klbs",
    "μm": "micron microns micrometre micrometres micrometer micrometers",
    "Mpsi": "Msi",
    "lb": "lbf lbs pound pounds",
    "kip": "k kips Kip Kips KIP KIPS",
    "m": "metre metres meter meters",
    "cm": "centimetre centimetres centimeter centimeters",
    "mm": "millimetre millimetres millimeter millimeters",
    "ft": "foot feet",
    "yd": "yard yards",
    "in": "inch inches",
    "kPa": "KPa kpa Kpa",
    "MPa": "Mpa mpa MPA",
    "GPa": "Gpa gpa GPA",
    "psi": "PSI Psi",
    "ksi": "KSI Ksi kpsi",
    "rad": "radian radians",
    "deg": "° degree degrees",
    "degC": "°C K",
    "degF": "°F",
}
_SINGLE = {name: name for name in UNIT_NAMES} | {
    spelling: name for name, others in _OTHER_SPELLINGS.items() for spelling in others.split()
}
_SINGLE |= {u + name[1:]: name for name in UNIT_NAMES if name[0] == "μ" for u in ("u", "μ ")}
# Each spelling is a run of units, and a written power belongs to the last: kNm^2 is kN*m^2.
_SPELLINGS: dict[str, tuple[Expr, Unit]] = {
    spelling: (S.One, Unit(name)) for spelling, name in _SINGLE.items()
}
for _force in (*(prefix + "N" for prefix in (*PREFIXES, "K", "u")), "kgf", "tf"):
    for _length in ("m", "cm", "mm", "μm", "um"):
        _SPELLINGS[_force + _length] = (Unit(_SINGLE[_force]), Unit(_SINGLE[_length]))
for _force in ("lb", "lbf", "lbs", "kip", "kips", "k"):
    for _length in ("ft", "in"):
        _SPELLINGS[_force + _length] = (Unit(_SINGLE[_force]), Unit(_length))
        _SPELLINGS[_length + _force] = (Unit(_length), Unit(_SINGLE[_force]))
for _spelling, _force in (("plf", "lb"), ("klf", "kip")):
    _SPELLINGS[_spelling] = (1 / Unit("ft"), Unit(_force))
_SPELLINGS |= {"pli": (1 / Unit("in"), Unit("lb")), "pcf": (Unit("ft") ** -3, Unit("lb"))}

# Letter case tells the rarer prefixes apart: mn is mN or MN. And k is the kip, not the kelvin.
_CASED = re.compile(r"(?:[Mmhdcμunp]|da|μ )N.*|[^cm]m|dam|[^kMG]Pa|daPa|[^k]J|daJ|K|kp|Mpsi|Msi")
_FOLDED = {name.lower(): units for name, units in _SPELLINGS.items() if not _CASED.fullmatch(name)}
_FOLDED |= {name.lower(): _SPELLINGS[name] for name in ("Nm", "Mpsi", "Msi")}
_USUAL = "N kN lb kip kgf m cm mm ft in Pa kPa MPa GPa psi ksi J rad deg degC degF"
_FROM_SYMPY = {
    "meter": "m",
    "kilometer": "km",
    "decimeter": "dm",
    "centimeter": "cm",
    "millimeter": "mm",
    "micrometer": "μm",
    "nanometer": "nm",
    "inch": "in",
    "foot": "ft",
    "newton": "N",
    "pascal": "Pa",
    "psi": "psi",
    "joule": "J",
    "radian": "rad",
    "degree": "deg",
    "kelvin": "degC",
}


def _factor(spellings: Iterable[str], flags: int = 0) -> re.Pattern[str]:
    name = "|".join(map(re.escape, sorted(spellings, key=len, reverse=True)))
    return re.compile(
        rf"(?P<name>{name})(?![A-Za-z_])(?:(?:(?<=in)|(?<=ft)|(?<=lb)|(?<=lbs))\.|\.$)?"
        r"(?:\s*\^\s*(?:[({](?P<held>-?\d)[)}]|(?P<power>-?\d))|(?P<digit>[2-4]))?(?![\d_])",
        flags | re.ASCII,
    )


_FACTORS = {False: _factor(_SPELLINGS), True: _factor(_FOLDED, re.IGNORECASE)}
_JOINT = re.compile(r"\s*(?P<sign>[*/]|per\b)\s*|(?:(?<=kN)|(?<=kip)|(?<=lb)) ?- ?|[.-]|\s*")
_PER_DEGREE = re.compile(r"(?:1\s*)?(?:/|per\b)\s*(?=°[CF]|deg[CF]|K$)")

# These are also everyday symbols, or products of them.
ONLY_WHERE_THEY_FIT = frozenset(
    {"k", "K", "Pa", "J", "nPa", "cPa", "mPa", "hPa", "dPa", "μPa", "GJ"}
)
SYMBOL_LIKE = ONLY_WHERE_THEY_FIT | {"m", "N"}


@dataclass(frozen=True)
class SpelledUnit:
    unit: Expr
    names: tuple[str, ...]
    end: int


def match_unit(text: str, start: int, any_case: bool = False) -> SpelledUnit | None:
    """The longest unit spelled from `start` on."""
    per_degree = _PER_DEGREE.match(text, start)
    position, sign = (per_degree.end(), -1) if per_degree else (start, 1)
    found = None
    unit, names = S.One, []
    while factor := _FACTORS[any_case].match(text, position):
        lead, last = _FOLDED[factor["name"].lower()] if any_case else _SPELLINGS[factor["name"]]
        power = int(factor["held"] or factor["power"] or factor["digit"] or 1)
        unit *= (lead * last**power) ** sign
        names.append(factor["name"])
        found = SpelledUnit(unit, tuple(names), factor.end())
        joint = _JOINT.match(text, factor.end())
        assert joint is not None
        position, sign = joint.end(), -1 if joint["sign"] in ("/", "per") else 1
    return found


def unit_like(word: str, dimension: Dimension | None = None) -> str | None:
    """The unit that a word is likely a slip for. One of the wrong kind is not likely."""
    names = [
        name
        for name, (lead, last) in reversed(_SPELLINGS.items())
        if not _CASED.fullmatch(name)
        and (dimension in (None, unit_dimension(lead * last)) or name in ("N", "kN", "kip"))
    ]
    meant = nearest(word, names)
    return meant and _SINGLE.get(meant, meant)


def unit_advice(word: str, dimension: Dimension | None = None) -> str:
    meant = unit_like(word, dimension)
    return f"did you mean '{meant}'?" if meant else f"use one such as {', '.join(_USUAL.split())}"


def read_unit(text: str) -> Expr:
    """A unit standing alone, as in the `units` table."""
    text = text.replace("\N{MICRO SIGN}", "μ")
    spelled = match_unit(text, 0)
    if spelled is None or spelled.end != len(text):
        raise InputError(f"'{text}' is not a known unit; {unit_advice(text)}")
    return spelled.unit


def with_our_units(value: Expr) -> Expr:
    """A value that a caller has made with `sympy.physics.units`."""
    # The module is slow to import, and a caller who has not done so has none of its units.
    units = sys.modules.get("sympy.physics.units")
    if units is None:
        return value
    value = value.xreplace({part: part.scale_factor for part in value.atoms(units.prefixes.Prefix)})
    swaps = {getattr(units, name): Unit(ours) for name, ours in _FROM_SYMPY.items()}
    if value.atoms(units.Quantity) - set(swaps):
        converted = units.convert_to(value, [units.newton, units.meter])
        if converted.atoms(units.Quantity) - set(swaps):
            strange = min(map(str, value.atoms(units.Quantity) - set(swaps)))
            raise InputError(
                f"with SymPy's unit {strange}, this is not made of forces and lengths; "
                'give it as text, such as "10 kN" or "500 lb"'
            )
        value = converted
    return value.xreplace(swaps)
