"""Answers that depend on how symbols compare: their cases, and conditions as a book puts them."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from typing import Generic, TypeVar

from sympy import Add, And, Expr, Ge, Le, Not, Or, S, Symbol, expand
from sympy.logic.boolalg import Boolean

from beamsym.algebra.facts import Facts
from beamsym.algebra.numeric import Point
from beamsym.algebra.tidy import tidy

Outcome = TypeVar("Outcome")


@dataclass(frozen=True)
class Case(Generic[Outcome]):
    """Of several whose conditions hold, as on a border, the first applies."""

    outcome: Outcome
    condition: Boolean
    example: Point


def minor_first(expr: Expr) -> list[Symbol]:
    return sorted(expr.free_symbols, key=lambda name: (name.name.startswith("L"), name.name))


def at_least_zero(value: Expr, facts: Facts) -> Boolean:
    """`value >= 0`, without the factors whose sign is known."""
    sign = facts.proved_sign(value)
    if sign is not None and (sign >= 0 or facts.strict_sign(value)):
        return S(sign >= 0)
    return inequality(facts.open_part(value)) if sign is None else Le(-value, 0, evaluate=False)


def simplest(condition: Boolean) -> Boolean:
    """Without the alternatives that the rest of it already settles."""
    parts = And.make_args(condition)
    return And(*(p for p in parts if not (isinstance(p, Or) and set(p.args) & set(parts))))


def negation(condition: Boolean) -> Boolean:
    if isinstance(condition, And | Or):
        return (Or if isinstance(condition, And) else And)(*map(negation, condition.args))
    return Not(condition)


def inequality(positive: Expr) -> Boolean:
    """`positive >= 0` as a book puts it: solved for a minor symbol, or with no minus signs."""
    names = minor_first(positive)
    for name in names[:1]:
        rest, linear = positive.as_independent(name, as_Add=True)
        slope = expand(linear / name)
        if slope.is_number and slope != 0:
            bound = tidy(-rest / slope, (), dict.fromkeys(names, Decimal(1)))
            if len(names) <= 2 or not any(s.free_symbols for s in bound.atoms(Add)):
                return (Ge if slope > 0 else Le)(name, bound, evaluate=False)
    terms = Add.make_args(expand(positive) if positive.is_polynomial() else positive)
    smaller = Add(*(-term for term in terms if term.could_extract_minus_sign()))
    larger = Add(*(term for term in terms if not term.could_extract_minus_sign()))
    return Le(smaller, larger, evaluate=False)
