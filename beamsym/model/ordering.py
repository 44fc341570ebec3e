"""Putting positions in order along the beam. The order is proved, never guessed."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cmp_to_key
from itertools import pairwise

from sympy import Add, Expr, S, cancel, expand

from beamsym.algebra.facts import Facts
from beamsym.errors import InputError
from beamsym.model.description import Parts
from beamsym.model.display_units import Units
from beamsym.model.loads import PointLoad, SpreadLoad
from beamsym.model.parts import Place
from beamsym.model.stiffness import Stretch
from beamsym.notation.units import LENGTH, unit_text


def canonical(position: Expr) -> Expr:
    """One form for each position, so that equal positions compare equal."""
    if all(term.as_coeff_Mul()[1].is_Atom for term in Add.make_args(position)):
        return position
    return expand(position if position.is_polynomial() else cancel(position))


def position_text(position: Expr, units: Units) -> str:
    """A position as it could be typed."""
    if position.is_number:
        unit = f" {unit_text(units.unit(LENGTH))}" if units.system and position != 0 else ""
        return f"{float(position):.6g}{unit}"
    ordered = sorted(position.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign())
    texts = (position_text(t, units) if t.is_number else str(t) for t in ordered)
    return " + ".join(texts).replace("+ -", "- ").replace("**", "^")


def extents(parts: Parts) -> list[SpreadLoad | Stretch]:
    return [*(load for load in parts.loads if isinstance(load, SpreadLoad)), *parts.stretches]


def places(parts: Parts) -> list[Place]:
    """Every position at which something starts, ends or acts."""
    found = [Place(S.Zero, "length"), parts.length, *parts.hinges, *parts.sliding_hinges]
    pointed = [load for load in parts.loads if isinstance(load, PointLoad)]
    found += [Place(part.at, f"{part.key}.at") for part in (*parts.supports, *pointed)]
    for extent in extents(parts):
        found += [Place(extent.start, f"{extent.key}.from"), Place(extent.end, f"{extent.key}.to")]
    return [Place(canonical(place.at), place.key) for place in found]


def on_beam(place: Place, length: Expr, facts: Facts, units: Units) -> Facts:
    """The facts, with the one that this place lies on the beam."""
    after_start = facts.assuming(place.at)
    before_end = after_start and after_start.assuming(length - place.at)
    if before_end is None:
        raise InputError(
            f"{position_text(place.at, units)} is off the beam, which runs from 0 to "
            f"{position_text(length, units)}; move it, or lengthen the beam",
            place.key,
        )
    return before_end


def stated_facts(parts: Parts, units: Units) -> Facts:
    """What follows from `assume`, the order of `points`, and everything lying on the beam."""
    length = canonical(parts.length.at)
    facts = Facts().assuming(length)
    if facts is None or length == 0:
        fix = "; list the points from left to right" if parts.length in parts.points[1:] else ""
        raise InputError(f"the beam's length must be above zero{fix}", parts.length.key)
    for assumed in parts.assumed:
        facts = facts.assuming(expand(assumed.at))
        if facts is None:
            message = "this contradicts `given` or another assumption; correct one of them"
            raise InputError(message, assumed.key)
    for left, right in pairwise(parts.points):
        facts = facts.assuming(canonical(right.at - left.at))
        if facts is None:
            message = f"{right.name} lies left of {left.name}; list the points from left to right"
            raise InputError(message, right.key)
    for place in (*parts.points, *places(parts)):
        facts = on_beam(Place(canonical(place.at), place.key), length, facts, units)
    return facts


def with_extents_forward(parts: Parts, facts: Facts) -> Facts:
    """Where nothing else orders `from` and `to`, they come in that order."""
    for extent in extents(parts):
        reach = canonical(extent.end - extent.start)
        if reach == 0:
            raise InputError("from and to are the same place; make them differ", extent.key)
        facts = facts.assuming(reach) or facts
    return facts


def compare(first: Place, second: Place, facts: Facts, units: Units) -> int:
    sign = facts.sign(first.at - second.at)
    if sign is None:
        one, other = (position_text(place.at, units) for place in (second, first))
        raise InputError(
            f"nothing says whether {one} lies left or right of {other}; "
            f'add assume = ["{one} < {other}"], or the reverse',
            first.key or second.key,
        )
    return sign


def in_order(found: Iterable[Place], facts: Facts, units: Units) -> list[Expr]:
    """The distinct positions, left to right."""
    distinct: dict[Expr, Place] = {}
    for place in found:
        distinct.setdefault(at := canonical(place.at), Place(at, place.key))
    if all(at.is_Rational for at in distinct):
        return sorted(distinct, key=lambda at: at.p / at.q if at.q == 1 else at)
    order = cmp_to_key(lambda a, b: compare(a, b, facts, units))  # type: ignore[arg-type]
    return [place.at for place in sorted(distinct.values(), key=order)]
