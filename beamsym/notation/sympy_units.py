"""Values that a caller has made with `sympy.physics.units`."""

from __future__ import annotations

import sys

from sympy import Expr

from beamsym.errors import InputError
from beamsym.notation.units import Unit

_SAME = {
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


def with_our_units(value: Expr) -> Expr:
    # The module is slow to import, and a caller who has not done so has none of its units.
    units = sys.modules.get("sympy.physics.units")
    if units is None:
        return value
    value = value.xreplace({part: part.scale_factor for part in value.atoms(units.prefixes.Prefix)})
    swaps = {getattr(units, name): Unit(ours) for name, ours in _SAME.items()}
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
