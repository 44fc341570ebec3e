"""The coordinate as people type it: with another letter, or as a number with no unit."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from sympy import Add, Expr, Function, Symbol, log

from beamsym.notation.meanings import stem, symbols_in
from beamsym.notation.symbols import x
from beamsym.notation.units import Unit


def is_like_the_coordinate(name: Symbol, value: Expr, lengths: Collection[Symbol]) -> bool:
    """The z of `w0 z/L` is, and the spacing s of `q s` is not."""
    if stem(name) in ("x", "X"):
        return True
    if name.name not in ("y", "z", "s", "u", "xi", "zeta") or value.has(x):
        return False
    is_shaped = any(own.has(name) for own in value.atoms(Add, Function))
    is_alone = symbols_in(value) == [name] and value != name and name.name in ("y", "z")
    return is_shaped or is_alone or value.has(*lengths) or name.name == "xi"


def suits_length(amount: Expr, metres: Expr, unit: Unit, other: Unit) -> bool:
    """Whether a formula's numbers show that x is in `unit`: `1 - x/6` does on a beam of 6 m."""
    scales = list(_scales(amount)) if metres > 0 else []
    return bool(scales) and all(
        abs(log(scale * unit.size / metres).n()) < abs(log(scale * other.size / metres).n())
        for scale in scales
    )


def _scales(amount: Expr) -> Iterator[Expr]:
    """The sizes of x at which two terms are equal, or a function's argument is 1."""
    sums = [own.args for own in amount.atoms(Add)]
    sums += [(1, *own.args) for own in amount.atoms(Function) if not own.args[0].is_Add]
    for terms in sums:
        powers = [Add(term).as_coeff_exponent(x) for term in terms]
        powers = sorted(
            (own for own in powers if own[0].is_number and own[0]), key=lambda own: own[1]
        )
        if powers and (gap := powers[-1][1] - powers[0][1]):
            yield abs(powers[0][0] / powers[-1][0]) ** (1 / gap)
