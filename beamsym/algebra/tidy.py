"""Putting a result in the form a table of formulas would give it."""

from __future__ import annotations

from collections.abc import Collection

from sympy import Add, CRootOf, Dummy, Expr, Function, Mul, Pow, S, Symbol, expand, factor, together

from beamsym.algebra.calculus import multiply_out
from beamsym.algebra.numeric import Point, sign_at
from beamsym.algebra.roots import RootBetween
from beamsym.notation.symbols import x

# Factoring a longer expression than this costs seconds and seldom shortens it.
_MAX_SIZE_TO_FACTOR = 1500


def size_of(expr: Expr) -> int:
    """The number of symbols and numbers it takes to write."""
    return sum(map(size_of, expr.args)) if expr.args and not expr.is_number else 1


def tidy(expr: Expr, loads: Collection[Symbol], point: Point) -> Expr:
    """One factored term for each load, with brackets turned to be positive at `point`."""
    if expr.is_Atom or size_of(expr) > _MAX_SIZE_TO_FACTOR:
        return expr
    held = {
        part: Dummy() for part in expr.atoms(Function, Pow, CRootOf, RootBetween) if _opaque(part)
    }
    restore = {dummy: part for part, dummy in held.items()}
    plain = expr.xreplace(held)
    # A radical keeps its own term, and so does a function of x.
    keys = [s for s in loads if plain.has(s)]
    keys += [d for part, d in held.items() if part.has(x) or (part.is_Pow and part.free_symbols)]
    keys += [part for part in plain.free_symbols if part.is_Dummy and part not in restore]
    groups: dict[Expr, Expr] = {}
    for term in Add.make_args(multiply_out(plain)) if keys else (plain,):
        size, key = term.as_independent(*keys, as_Add=False) if keys else (term, S.One)
        groups[key] = groups.get(key, S.Zero) + size
    if any(part.is_Pow and part.base.is_Add for key in groups for part in Mul.make_args(key)):
        groups = {S.One: plain}
    return Add(*(_product(key, size, restore, point) for key, size in groups.items()))


def _decimal_polynomial(size: Expr) -> Expr | None:
    """A polynomial in x with plain numbers is left multiplied out, over its symbols."""
    if not size.has(x) or not size.is_polynomial(x):
        return None
    parts = [term.as_independent(x, as_Add=False) for term in Add.make_args(multiply_out(size))]
    split = [(*own.as_independent(*own.free_symbols, as_Add=False), power) for own, power in parts]
    if len({symbols for _, symbols, _ in split}) > 1:
        return None
    return split[0][1] * Add(*(number * power for number, _, power in split))


def _opaque(part: Expr) -> bool:
    return not part.is_Pow or not (part.exp.is_Integer or part.base.is_Rational)


def _product(key: Expr, size: Expr, restore: dict[Dummy, Expr], point: Point) -> Expr:
    if (plain := _decimal_polynomial(size)) is not None:
        return (key * plain).xreplace(restore)
    powers: dict[Expr, Expr] = {}
    number = S.One
    for part in Mul.make_args(factor(together(size))):
        base, power = part.as_base_exp()
        if not base.is_Add:
            number *= part
            continue
        base = base.xreplace(restore)
        if power.is_Integer and sign_at(base, point) < 0:
            base, number = -base, number * (-1) ** power
        powers[base] = powers.get(base, 0) + power
    _join_conjugates(powers)
    lead = (number * key).xreplace(restore)
    brackets = [base**power for base, power in powers.items()]
    if lead.is_Rational and lead != 1 and len(brackets) == 1 and brackets[0].is_Add:
        # SymPy would multiply a lone number into the bracket.
        return Mul(lead, brackets[0], evaluate=False)
    return Mul(lead, *brackets)


def _join_conjugates(powers: dict[Expr, Expr]) -> None:
    """(L - b)(L + b) becomes L² - b²."""
    for base in [base for base in powers if len(base.args) == 2 and base.free_symbols]:
        first, second = base.args
        for partner in (first - second, second - first):
            if base in powers and powers.get(partner) == powers[base]:
                del powers[partner]
                powers[expand(base * partner)] = powers.pop(base)
