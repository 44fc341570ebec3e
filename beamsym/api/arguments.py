"""What the public functions take, and how they check it."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import TypeAlias

from sympy import Expr

from beamsym.errors import InputError, suggest

Value: TypeAlias = str | int | float | Expr

PAPERS = {"a4": "a4", "letter": "letter"}


def texts_in(one_or_more: str | Iterable[str]) -> tuple[str, ...]:
    return (one_or_more,) if isinstance(one_or_more, str) else tuple(one_or_more)


def check_word(word: str, known: Collection[str]) -> None:
    if word not in known:
        raise InputError(f"'{word}' is not understood; {suggest(str(word), known)}")


def meaning_of(word: str, meanings: Mapping[str, str], option: str) -> str:
    """For an option that may be typed in any letter case."""
    if (key := str(word).strip().lower()) not in meanings:
        raise InputError(f"'{word}' is not understood; {suggest(key, meanings.values())}", option)
    return meanings[key]
