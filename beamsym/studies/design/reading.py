"""Reading `deflection_limit` and `stress_limit`, and parting a beam into its spans."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass

from sympy import Expr

from beamsym.errors import InputError, blame, warn
from beamsym.mechanics.members import Member, members_of
from beamsym.mechanics.restraints import restraints_of
from beamsym.model.layout import Layout
from beamsym.model.place_names import refuse_other_case
from beamsym.model.tables import InputTable
from beamsym.notation.expressions import exact
from beamsym.notation.quantities import DIMENSIONS
from beamsym.notation.symbols import symbol, x
from beamsym.notation.units import LENGTH
from beamsym.studies.inverse.conditions import check_dimensions

SPAN = symbol("L_span")
_PROBE = symbol("Q_limit")
_EXAMPLES = {"deflection": '"span/360"', "stress": '"165 MPa"'}
_USUAL_RATIOS = (120, 150, 180, 240, 300, 350, 360, 480, 600)  # that make no round decimal


def checked_members(layout: Layout) -> list[Member]:
    """From each support that resists deflection to the next, or from the last one to an end."""
    return members_of(layout, [held.node for held in restraints_of(layout) if not held.is_couple])


def has_free_end(member: Member) -> bool:
    return member.left.support is None or member.right.support is None


@dataclass(frozen=True)
class Limit:
    """The largest size allowed, with its units still on and perhaps in terms of SPAN."""

    kind: str
    between_supports: Expr
    on_overhangs: Expr

    @property
    def key(self) -> str:
        return f"{self.kind}_limit"

    def written(self, member: Member) -> Expr:
        return self.on_overhangs if has_free_end(member) else self.between_supports

    def allowed(self, member: Member) -> Expr:
        layout = member.layout
        size = layout.in_working_units(self.written(member))
        return layout.finished(size.xreplace({SPAN: member.right.at - member.left.at}))


def read_limit(kind: str, raw: object, layout: Layout) -> Limit:
    key = f"{kind}_limit"
    if kind == "deflection" and isinstance(raw, Mapping):
        table = InputTable(raw, key).allow(("span", "overhang"))
        span, overhang = (
            _read_value(kind, table[name], table.path(name), layout)
            for name in ("span", "overhang")
        )
        return Limit(kind, span, overhang)
    value = _read_value(kind, raw, key, layout)
    return Limit(kind, value, value)


def _is_like_a_ratio(value: Expr, layout: Layout) -> bool:
    """360, or 1/360, in a problem with no units."""
    if layout.units.system or not value.is_Rational:
        return False
    length = layout.finished(layout.length)
    return not length.is_number or value >= length or (value.p == 1 and value.q in _USUAL_RATIOS)


def _is_longer_than_a_span(layout: Layout) -> bool:
    """Then a limit of L/360 may pass a span that the usual rule fails."""
    length, facts = layout.finished(symbol("L").xreplace(layout.already_in)), layout.facts
    lengths = (member.length for member in checked_members(layout) if not has_free_end(member))
    return any(facts.sign((length - layout.finished(span)).expand()) == 1 for span in lengths)


def _read_value(kind: str, raw: object, key: str, layout: Layout) -> Expr:
    names, uses = layout.description.names, layout.description.uses
    with blame(key):
        if isinstance(raw, str) and kind == "deflection":
            marked = re.sub("span", "(L_span)", raw, flags=re.IGNORECASE)
            try:
                value = exact(marked, LENGTH, names, uses)
            except InputError as error:
                raise InputError(error.message.replace("(L_span)", "span")) from None
        else:
            value = exact(raw, DIMENSIONS[kind], names, uses)
        if kind == "deflection" and symbol("L") not in layout.units.dimensions:
            value = value.xreplace({symbol("L"): SPAN})
        if kind == "deflection" and value.has(symbol("L")) and _is_longer_than_a_span(layout):
            warn(f"L in {key} is the problem's own L, and not each span; for that, write span")
        if kind == "deflection" and _is_like_a_ratio(value, layout):
            warn(f"{key} is read as a length; for a share of the span, write one such as span/360")
        refuse_other_case(value, layout.units.dimensions, layout.description.parts.length.at)
        if value.has(x) or not value.is_positive:
            raise InputError(f"a limit is one positive size, such as {_EXAMPLES[kind]}")
        known = {**layout.units.dimensions, SPAN: LENGTH, _PROBE: DIMENSIONS[kind]}
        check_dimensions(_PROBE, value, known, layout, _EXAMPLES[kind])
    return value
