"""Text and mathematics for Markdown: as browsers read it, and text as pandoc does."""

from __future__ import annotations

import re
from itertools import groupby
from string import punctuation

from beamsym.printing import boxes as b
from beamsym.printing.as_latex import as_latex
from beamsym.render.page import Inline

# MathJax looks for mathematics after Markdown has dropped the backslashes, but not across tags.
_STARTS_MATH = r"\$|\\(?=[(\[$]|begin|ref|eqref)"
_MARKS = r"[\\`*_\[\]<>#&|~^@{}]|-(?=-)|^\s*[-+=]|(?<=\d)[.)](?=\s|$)"
_SPECIAL = re.compile(f"({_STARTS_MATH})|{_MARKS}")
_IN_WORDS = {
    "\\": r"\backslash ",
    "^": r"\hat{}",
    "~": r"\sim ",
    "`": r"\grave{}",
    "*": r"\ast ",
    "{": r"\lbrace ",
    "}": r"\rbrace ",
    "_": r"\underline{\hspace{0.4em}}",
    # These have no name that both MathJax and KaTeX know, so their wide forms stand in.
    **{character: rf"\text{{{wide}}}" for character, wide in zip("$%&#", "＄％＆＃", strict=True)},
}
# GitHub reads the Markdown first, and only then looks for mathematics in what is left.
# So a formula must hold nothing that Markdown acts on, such as a backslash before a sign.
_FRAGILE = {r"\,": r"\thinspace ", "|": r"\vert ", "<": r"\lt ", ">": r"\gt ", "](": "] ("}
_OPENS_EMPHASIS = re.compile("(?<![A-Za-z0-9])_")  # unless a space follows
_STARTS_LIST = re.compile(r"^([-+]) +")
_APART = re.compile(r"[.,:;]? +")
_PIECE = re.compile(rf"(?s){_APART.pattern}|(?:(?!{_APART.pattern}).)+")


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
    return _STARTS_LIST.sub(r"\1", _OPENS_EMPHASIS.sub("_ ", text).strip()) or "{}"


def set_apart(parts: Inline) -> Inline:
    """GitHub sees a formula only between spaces or before a stop, so what touches it goes in."""
    pieces: list[str | b.Box] = []
    for part in parts:
        pieces += _PIECE.findall(part) if isinstance(part, str) else [part]
    stop = pieces.pop() if pieces[1:] and pieces[-1] in tuple(".,:;") else ""
    found: list[str | b.Box] = []
    for _, run in groupby(pieces, lambda p: isinstance(p, str) and bool(_APART.match(p))):
        word = list(run)
        if not all(isinstance(piece, str) for piece in word):
            boxes = [
                b.Glyphs(piece, "words") if isinstance(piece, str) else piece for piece in word
            ]
            found.append(b.row(*boxes) if boxes[1:] else boxes[0])
        elif found and isinstance(found[-1], str):
            found[-1] += "".join(map(str, word))
        else:
            found.append("".join(map(str, word)))
    return (*found, stop)
