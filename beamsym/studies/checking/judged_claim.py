"""Judged claims as a report gives them: their fields, and a table of them for the terminal."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from textwrap import wrap
from typing import Any

from beamsym.notation.claims import claim_text
from beamsym.printing.order import Style
from beamsym.render.inline import text_of
from beamsym.studies.checking.verdict import Verdict
from beamsym.studies.checking.wording import expected_lines

_FIELDS = ("file", "quantity", "claimed", "read_as", "expected", "verdict", "hint")
_HEADER = ("verdict", "quantity", "claimed", "read as")
_GUTTER = "  "
_LONGEST_QUOTE = 200

Paint = Callable[[str, str], str]  # from a verdict and its padded text to the text in colour


class JudgedClaim:
    """Its fields are those of `beamsym check --json`. Text that there is none of is empty."""

    def __init__(
        self,
        file: str | None,
        quantity: str,
        claimed: object,
        verdict: Verdict,
        style: Style,
        strict: bool,
    ) -> None:
        self.file = file
        self.quantity = quantity
        self.claimed = claim_text(claimed)
        self.read_as = text_of(verdict.reading, style)
        self.expected = "; ".join(expected_lines(verdict.questions))
        self.verdict: str = verdict.outcome
        self.hint = text_of(verdict.hint, style)
        self.passed = self.verdict == "correct" if strict else verdict.passes

    def to_dict(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _FIELDS}

    def __repr__(self) -> str:
        hint = f" {self.hint}" if self.hint else ""
        return f"<{self.quantity} = {self.claimed}: {self.verdict}.{hint}>"


def quoted(text: str) -> str:
    """A user's text on one line, with nothing in it that a terminal would act on."""
    plain = "".join(c if c.isprintable() else " " if c.isspace() else "\ufffd" for c in text)
    return plain if len(plain) <= _LONGEST_QUOTE else plain[: _LONGEST_QUOTE - 3] + "..."


def table(claims: Mapping[JudgedClaim, Verdict], width: int, paint: Paint) -> Iterator[str]:
    """A claim too long for its line has its reading on the next one."""
    cells = [(c.verdict, quoted(c.quantity), quoted(c.claimed), c.read_as) for c in claims]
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
    for (claim, verdict), texts in zip(claims.items(), cells, strict=True):
        yield line(texts, claim.read_as if texts in fitting else "")
        notes = [f"read as: {claim.read_as}"] if claim.read_as and texts not in fitting else []
        right = expected_lines(verdict.questions) if claim.verdict in ("sign", "wrong") else []
        notes += [f"{'' if k else 'right:':<6} {text}" for k, text in enumerate(right)]
        for note in (*notes, claim.hint):
            yield from wrap(
                note,
                width,
                initial_indent=indent,
                subsequent_indent=indent + ("" if note == claim.hint else _GUTTER),
                break_long_words=False,
                break_on_hyphens=False,
            )
