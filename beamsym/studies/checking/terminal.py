"""Judged claims as a table for the terminal."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from textwrap import wrap

_HEADER = ("verdict", "quantity", "claimed", "read as")
_GUTTER = "  "
_LONGEST_QUOTE = 200

Paint = Callable[[str, str], str]  # from a verdict and its padded text to the text in colour


@dataclass(frozen=True)
class TerminalRow:
    verdict: str
    quantity: str
    claimed: str
    read_as: str
    right: Sequence[str]
    hint: str


def quoted(text: str) -> str:
    """A user's text on one line, with nothing in it that a terminal would act on."""
    plain = "".join(c if c.isprintable() else " " if c.isspace() else "\ufffd" for c in text)
    return plain if len(plain) <= _LONGEST_QUOTE else plain[: _LONGEST_QUOTE - 3] + "..."


def table(rows: Sequence[TerminalRow], width: int, paint: Paint) -> Iterator[str]:
    """A claim too long for its line has its reading on the next one."""
    cells = [(row.verdict, quoted(row.quantity), quoted(row.claimed), row.read_as) for row in rows]
    first, second = (max(len(texts[k]) for texts in (_HEADER, *cells)) for k in (0, 1))
    second = min(second, width // 4)
    room = width - first - second - 4 * len(_GUTTER)
    fitting = [
        texts for texts in cells if len(texts[2]) <= room // 2 and len(texts[3]) <= room // 2
    ]
    third = max(len(texts[2]) for texts in (_HEADER, *fitting))
    indent = " " * (first + 2 * len(_GUTTER))

    def line(texts: Sequence[str], reading: str) -> str:
        columns = (
            paint(texts[0], texts[0].ljust(first)),
            texts[1].ljust(second),
            texts[2].ljust(third),
        )
        return _GUTTER.join(("", *columns, reading)).rstrip()

    yield line(_HEADER, _HEADER[3] if any(texts[3] for texts in fitting) else "")
    for row, texts in zip(rows, cells, strict=True):
        yield line(texts, row.read_as if texts in fitting else "")
        notes = [f"read as: {row.read_as}"] if row.read_as and texts not in fitting else []
        notes += [f"{'' if k else 'right:':<6} {text}" for k, text in enumerate(row.right)]
        for note in (*notes, row.hint):
            yield from wrap(
                note,
                width,
                initial_indent=indent,
                subsequent_indent=indent + _GUTTER * (note != row.hint),
                break_long_words=False,
                break_on_hyphens=False,
            )
