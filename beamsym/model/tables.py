"""The tables of a problem, with their keys checked."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from beamsym.errors import InputError, suggest

MAX_ITEMS = 5000


class InputTable:
    """A table whose keys match in any letter case. `key` is its path, as in `loads[2]`."""

    def __init__(self, content: object, key: str = "") -> None:
        if not isinstance(content, Mapping):
            raise InputError("expected a table, written { key = value, ... }", key or None)
        self.key = key
        self.entries: dict[str, Any] = {str(k): v for k, v in content.items() if v is not None}
        self._lowered: dict[str, Any] = {k.strip().lower(): v for k, v in self.entries.items()}

    def allow(self, known: Collection[str]) -> InputTable:
        lowered = [name.lower() for name in known]
        seen: set[str] = set()
        for name in self.entries:
            if name.strip().lower() not in lowered:
                raise InputError(f"unknown key; {suggest(name, known)}", self.path(name))
            if name.strip().lower() in seen:
                raise InputError("this key is given twice; remove one", self.path(name))
            seen.add(name.strip().lower())
        return self

    def path(self, name: str) -> str:
        return f"{self.key}.{name}" if self.key else name

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._lowered

    def __getitem__(self, name: str) -> Any:
        if name not in self:
            raise InputError(f"'{name}' is missing; add {name} = ...", self.key or None)
        return self._lowered[name.lower()]

    def get(self, name: str, default: Any = None) -> Any:
        return self._lowered.get(name.lower(), default)

    def word(self, name: str, meanings: Mapping[str, Any]) -> Any:
        """What the word under this key stands for."""
        word = unicodedata.normalize("NFKC", str(self[name])).strip().lower()
        word = re.sub(r"[\s_–]+", "-", word).replace("é", "e")
        if word not in meanings:
            message = f"unknown {name} '{self[name]}'; {suggest(word, meanings)}"
            raise InputError(message, self.path(name))
        return meanings[word]

    def text(self, name: str) -> str:
        value = self.get(name, "")
        if not isinstance(value, str):
            raise InputError("expected text; put it in quotes", self.path(name))
        return value

    def table(self, name: str) -> InputTable:
        return InputTable(self.get(name, {}), self.path(name))

    def items(self, name: str) -> Iterator[tuple[Any, str]]:
        """Each item of a list with its path, counted from 1. A lone item is a list of one."""
        value = self.get(name, ())
        listed = value if isinstance(value, list | tuple) else [value]
        if len(listed) > MAX_ITEMS:
            raise InputError(f"a list may have at most {MAX_ITEMS} items", self.path(name))
        return ((item, f"{self.path(name)}[{n}]") for n, item in enumerate(listed, 1))

    def tables(self, name: str) -> Iterator[InputTable]:
        return (InputTable(item, key) for item, key in self.items(name))
