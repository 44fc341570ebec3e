"""Boxes and plain text, spelled for stock pdflatex."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable

from beamsym.notation.symbols import GREEK
from beamsym.printing import boxes as b

_SIGNS = {letter: f"\\{name} " for name, letter in GREEK.items()} | {
    "−": "-",
    "×": r"\times ",
    "·": r"{\cdot}",
    "≤": r"\le ",
    "≥": r"\ge ",
    "≠": r"\ne ",
    "≈": r"\approx ",
    "±": r"\pm ",
    "′": r"\prime ",
    "″": r"\prime\prime ",
    "∫": r"\int ",
    "∂": r"\partial ",
    "√": r"\surd ",
    "∞": r"\infty ",
    "°": r"{}^{\circ}",
    "⟨": r"\langle ",
    "⟩": r"\rangle ",
    "↑": r"{\uparrow}",
    "↓": r"{\downarrow}",
    "←": r"\leftarrow ",
    "→": r"\rightarrow ",
    "↔": r"\leftrightarrow ",
    "⇒": r"\Rightarrow ",
    "↺": r"{\circlearrowleft}",
    "↻": r"{\circlearrowright}",
    "µ": r"\mu ",
    "∆": r"\Delta ",
    "÷": r"\div ",
    "•": r"\bullet ",
}
_LONGEST_WORD = 22
_TEXT = {
    **{character: "\\" + character for character in "&%#"},
    **{c: rf"{{\ttfamily\char{ord(c)}}}" for c in '\\{}_^~"'},
    **{c: rf"\ensuremath{{{c}}}" for c in "<>|"},
    **{c: rf"\ensuremath{{{sign}}}" for c, sign in _SIGNS.items()},
    **{c: rf"\textsuperscript{{{d}}}" for c, d in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-", strict=True)},
    **{c: rf"\textsubscript{{{d}}}" for d, c in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{c: c for c in "–—‘’“”ßæÆœŒøØłŁ¡¿ı"},
    **{c: c + "{}" for c in "!?"},
    **{c: "{" + c + "}" for c in "[]*"},
    "$": r"{\char36}",
    "£": r"\ensuremath{\mathsterling}",
    "§": r"\ensuremath{\mathsection}",
    "…": r"\dots{}",
    "-": "-{}",
    "'": "'{}",
    "`": r"\`{}",
    "✓": r"\ensuremath{\checkmark}",
    "\u00a0": "~",
}
# The accents that the default font encoding can build.
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0323",
        "`'^~=u.\"rHvcd",
        strict=True,
    )
)


def latex_text(text: str) -> str:
    """Text that prints as typed. A character the stock fonts lack prints as its code point."""
    words = re.split(r"(\s+)", unicodedata.normalize("NFC", text))
    # A word that may be wider than the line can break anywhere, at a price.
    joints = (r"\penalty900{}" if len(word) > _LONGEST_WORD else "" for word in words)
    return "".join(joint.join(map(_character, w)) for joint, w in zip(joints, words, strict=True))


def _character(character: str) -> str:
    if character in _TEXT:
        return _TEXT[character]
    if character.isspace():
        return " "
    if character.isascii() and character.isprintable():
        return character
    if unicodedata.category(character) == "Cf" or "\ufe00" <= character <= "\ufe0f":
        return ""  # soft hyphens, joiners and the like have no shape
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        letter = r"\i" if base == "i" and marks[0] < "\u0320" else base
        return f"\\{_ACCENTS[marks[0]]}{{{letter}}}"
    plain = unicodedata.normalize("NFKC", character).replace("⁄", "/")
    return latex_text(plain) if plain != character else rf"\mbox{{[U+{ord(character):04X}]}}"


def unprinted(latex: str) -> list[str]:
    """The characters that stand in it as code points."""
    return [chr(int(code, 16)) for code in re.findall(r"\\mbox\{\[U\+([0-9A-F]{4,6})]}", latex)]


def _signs(text: str) -> str:
    return "".join(_SIGNS.get(character, character) for character in text)


def _words(text: str) -> str:
    return rf"\text{{{latex_text(text)}}}"


def as_latex(box: b.Box, words: Callable[[str], str] = _words) -> str:
    """`words` spells plain words, which is where TeX and its imitators in browsers differ."""

    def spell(part: b.Box) -> str:
        return as_latex(part, words)

    match box:
        case b.Glyphs(text, "words"):
            return words(text)
        case b.Glyphs(text, "upright") if text.isascii() or "°" in text:
            return rf"\mathrm{{{_signs(text)}}}"
        case b.Glyphs(text, style):
            return _signs(" ".join(text) if style == "italic" else text)
        case b.Operator(text, _):
            return _signs(text)
        case b.Row(items):
            return _row(items, spell)
        case b.Fraction(above, below):
            return rf"\frac{{{spell(above)}}}{{{spell(below)}}}"
        case b.Script(base, below, above):
            marks = ((mark, part) for mark, part in (("_", below), ("^", above)) if part)
            scripts = "".join(f"{mark}{{{spell(part)}}}" for mark, part in marks)
            body = spell(base).strip()
            return (f"{{{body}}}" if isinstance(base, b.Row | b.Script) else body) + scripts
        case b.Fence(left, body, right):
            grow = (r"\left", r"\right") if b.is_tall(body) else ("", "")
            return f"{grow[0]}{_signs(left)}{spell(body)}{grow[1]}{_signs(right)}"
        case b.Delimiter(text, tall):
            side = "l" if text in "([⟨" else "r"
            return (rf"\bigg{side}" if tall else rf"\big{side}") + _signs(text)
        case b.Radical(body):
            return rf"\sqrt{{{spell(body)}}}"
        case b.Barred(letter):
            return rf"\bar{{{spell(letter)}}}"
        case b.Gap(em):
            return r"\," if box == b.THIN else rf"\hspace{{{em:g}em}}"
        case b.Phantom(body):
            return rf"\hphantom{{{spell(body)}}}"


def _row(items: tuple[b.Box, ...], spell: Callable[[b.Box], str]) -> str:
    text = ""
    for before, item in zip((None, *items), items, strict=False):
        # After a gap, TeX cannot tell a sign that continues a sum from one that starts it.
        apart = isinstance(before, b.Gap)
        text += " {}" if apart and item in (b.PLUS, b.MINUS) else ""
        tight = before in (None, b.NEGATIVE) or text.endswith(" ")
        text += ("" if tight else " ") + ("{-}" if apart and item == b.NEGATIVE else spell(item))
    return text.strip()
