"""Text and mathematics for Markdown: as browsers read it, and text as pandoc does."""

from __future__ import annotations

import re
from string import punctuation

from beamsym.printing import boxes as b
from beamsym.printing.as_latex import as_latex

# MathJax looks for mathematics after Markdown has dropped the backslashes, but not across tags.
_STARTS_MATH = r"\$|\\(?=[(\[$]|begin|ref|eqref)"
_MARKS = r"[\\`*_\[\]<>#&|~^@{}]|-(?=-)|^\s*[-+=]|(?<=\d)[.)](?=\s|$)"
_SPECIAL = re.compile(f"({_STARTS_MATH})|{_MARKS}")
_IN_WORDS = {
    "\\": r"\backslash ",
    "^": r"\hat{}",
    "~": r"\sim ",
    "`": r"\grave{}",
    **{character: "\\" + character for character in "$%&#_{}"},
}
# Markdown may get at these before the mathematics is picked out.
_FRAGILE = {r"\,": r"\thinspace ", "|": r"\vert ", "<": r"\lt ", ">": r"\gt "}


def markdown_text(text: str) -> str:
    def escape(match: re.Match[str]) -> str:
        if match[1]:
            return f"<span>&#{ord(match[1])};</span>"
        if match[0] in ".)" and not text[: match.start()].strip().isdigit():
            return match[0]  # only a number at the start would begin a list
        return f"{match[0][:-1]}\\{match[0][-1]}"

    return _SPECIAL.sub(escape, re.sub(" +", " ", text))


def pandoc_text(text: str) -> str:
    return "".join(f"\\{c}" if c in punctuation else c for c in re.sub(" +", " ", text))


def _words(text: str) -> str:
    pieces = re.split(f"([{re.escape(''.join(_IN_WORDS) + '|<>')}])", text)
    return "".join(
        _IN_WORDS.get(piece, piece) if k % 2 else rf"\text{{{piece}}}"
        for k, piece in enumerate(pieces)
        if piece
    )


def markdown_math(box: b.Box) -> str:
    """The LaTeX that both MathJax and KaTeX read."""
    text = as_latex(box, _words)
    for fragile, safe in _FRAGILE.items():
        text = text.replace(fragile, safe)
    return text.strip() or "{}"
