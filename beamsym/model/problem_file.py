"""Reading a problem file from disk."""

from __future__ import annotations

import codecs
import tomllib
from decimal import Decimal
from pathlib import Path
from typing import Any

from beamsym.errors import InputError

MAX_BYTES = 1_000_000


def read_file(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror}); check the path") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"a problem file may have at most {MAX_BYTES:,} bytes; is this one?")
    return read_text(_decode(data))


def _decode(data: bytes) -> str:
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return data.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError:
        raise InputError("is not UTF-8 text; save it as UTF-8") from None


def read_text(text: str) -> dict[str, Any]:
    try:
        # A Decimal keeps every digit that was typed, so 0.1 is exactly a tenth.
        return tomllib.loads(text, parse_float=Decimal)
    except (ValueError, RecursionError) as error:
        raise InputError(
            f'is not valid TOML: {error}; anything but a plain number goes in quotes, as in "2a"'
        ) from None
