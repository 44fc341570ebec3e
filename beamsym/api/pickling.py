"""Pickling results, so that they come back exactly as they were."""

from __future__ import annotations

import io
import pickle
from collections.abc import Callable, Sequence
from functools import cache, partial
from types import MethodType
from typing import Any, TypeVar, overload

from sympy import Add, Basic, Function, Mul, Piecewise, Pow
from sympy.core.relational import Relational

_CACHE = type(cache(print))
_Item = TypeVar("_Item")


class Picklable:
    """A public object. All that it holds goes through one pickler of our own."""

    def __getstate__(self) -> Any:
        return vars(self)

    def __reduce__(self) -> tuple[Callable[[bytes], Any], tuple[bytes]]:
        data = io.BytesIO()
        _Pickler(data, pickle.HIGHEST_PROTOCOL).dump(self)
        return pickle.loads, (data.getvalue(),)


class Items(Picklable, Sequence[_Item]):
    """A public object that is also a sequence."""

    _items: Sequence[_Item]

    @overload
    def __getitem__(self, index: int) -> _Item: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[_Item]: ...

    def __getitem__(self, index: int | slice) -> _Item | Sequence[_Item]:
        return self._items[index]

    def __len__(self) -> int:
        return len(self._items)


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, Picklable):
            return _blank, (type(value),), value.__getstate__()
        if isinstance(value, _CACHE) and isinstance(value.__wrapped__, MethodType | partial):
            return cache, (value.__wrapped__,)
        if isinstance(value, Add | Mul | Pow | Function | Piecewise | Relational):
            # SymPy would evaluate it again, and turn the 2(a + b) of a page into 2a + 2b.
            return _unevaluated, (type(value), value.args)
        return NotImplemented


def _blank(kind: type) -> object:
    return object.__new__(kind)


def _unevaluated(kind: Any, parts: tuple[Basic, ...]) -> Basic:
    return kind._from_args(parts) if issubclass(kind, Add | Mul) else kind(*parts, evaluate=False)
