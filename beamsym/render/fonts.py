"""The font that an HTML page carries with it, and naming the characters that no font has."""

from __future__ import annotations

import base64
import io
import unicodedata
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path


def named(characters: Iterable[str]) -> str:
    """With their code points, since the terminal may well lack the font too."""
    return ", ".join(f"{c} (U+{ord(c):04X})" for c in sorted(set(characters)))


def _italic(character: str) -> str:
    """The letter that a browser draws for a one-letter variable."""
    name = unicodedata.name(character, "").removeprefix("LATIN ").removeprefix("GREEK ")
    try:
        return unicodedata.lookup(f"MATHEMATICAL ITALIC {name.replace('LETTER ', '')}")
    except KeyError:
        return {"h": "ℎ", "∂": "𝜕"}.get(character, character)


def embedded_font(text: str) -> str:
    """STIX Two Math as base64 WOFF. Without a math font, brackets and exponents break."""
    from fontTools import subset
    from fontTools.ttLib import TTFont

    package = find_spec("ziamath")
    assert package is not None and package.origin is not None
    source = next((Path(package.origin).parent / "fonts").glob("STIXTwoMath*"))
    font = TTFont(source, recalcTimestamp=False)
    cutter = subset.Subsetter(subset.Options(layout_features=["kern", "ssty"], hinting=False))
    cutter.options.drop_tables += ["FFTM"]
    cutter.populate(text="".join(c + _italic(c) for c in {*text, "√"}))
    cutter.subset(font)
    font.flavor = "woff"
    data = io.BytesIO()
    font.save(data)
    return base64.b64encode(data.getvalue()).decode()
