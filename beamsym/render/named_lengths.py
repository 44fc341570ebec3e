"""An answer in the lengths that the problem names: Pb/L, where b is L - a."""

from __future__ import annotations

from sympy import Expr

from beamsym.algebra.rational import is_rational
from beamsym.mechanics.standard.compact import Compactor, marks
from beamsym.model.layout import Layout


def in_named_lengths(value: object, layout: Layout) -> Expr | None:
    """The same value, if it is shorter for using them."""
    described = layout.description
    lengths = {
        own.name: length
        for own in described.parts.given
        if own.name in described.named_lengths
        and (length := layout.finished(own.value.xreplace(layout.already_in))).is_Add
        and length.is_polynomial()
        and length.free_symbols <= layout.length_symbols
    }
    if not lengths or not isinstance(value, Expr) or not is_rational(value):
        return None
    if not value.free_symbols <= layout.symbols:
        return None
    short = Compactor(layout, lengths)(value)
    return short if short.has(*lengths) and marks(short) < marks(value) else None
