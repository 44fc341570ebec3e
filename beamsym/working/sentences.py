"""Sentences: whole, with named slots.

| Slot | Gives |
| --- | --- |
| `{name}` | the value; a list reads "a, b and c" |
| `{name:or}`, `{name:;}`, `{name:,}` | a list as "a, b or c", "a; b; c" or "a, b, and c" |
| `{name:a}`, `{name:capital}` | the value after "a" or "an", or with a capital letter |
| `{name:one|several}` | words that agree with a list or a count; `#` is the count in words |
| `{name:?if true|if false}` | words that depend on a decision; the second may be left out |

The words in the last two may hold slots of their own. A value is never read as a template.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sized
from functools import cache
from string import Formatter

from sympy import S

from beamsym.working.records import Paragraph

_COUNTS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_JOINTS = {"": (", ", " and "), "or": (", ", " or "), ";": ("; ", "; "), ",": (", ", ", and ")}


def phrase(template: str, /, **slots: object) -> Paragraph:
    """Fill a template. A str stays plain text, and an expression is set inline."""
    return _paragraph(_filled(template, slots))


def inline(value: object) -> Paragraph:
    """One value as text, as for a table's cell."""
    return _paragraph(_parts(value))


def joined(values: Iterable[object], joint: str = " ") -> Paragraph:
    """Sentences, or parts of one, run together. Empty ones are passed over."""
    texts = (text for text in map(inline, values) if text.parts)
    return Paragraph(tuple(part for text in texts for part in (joint, *text.parts))[1:])


def plain(template: str, /, **slots: object) -> str:
    """A sentence with no mathematics in it, as for a refusal."""
    return "".join(map(str, phrase(template, **slots).parts))


def capitalised(words: Paragraph) -> Paragraph:
    first, *rest = words.parts
    return Paragraph((first[0].upper() + first[1:], *rest)) if isinstance(first, str) else words


def _paragraph(parts: Iterator[object]) -> Paragraph:
    return Paragraph(tuple(part for part in parts if not (isinstance(part, str) and not part)))


def _filled(template: str, slots: Mapping[str, object]) -> Iterator[object]:
    for text, name, form, _ in Formatter().parse(template):
        yield text
        if name is not None:
            yield from _slot(slots[name], form or "", slots)


def _slot(value: object, form: str, slots: Mapping[str, object]) -> Iterator[object]:
    if form in _JOINTS:
        yield from _parts(value, form)
    elif form == "capital":
        yield from capitalised(inline(value)).parts
    elif form == "a":
        parts = inline(value).parts
        # Of the words in use, only "uniform" and "unit" begin with a vowel that is not sounded.
        vowel = str(parts[0])[0] in "aeiouI" and not str(parts[0]).startswith("uni")
        yield from ("an " if vowel else "a ", *parts)
    elif form.startswith("?"):
        yield from _filled(_alternatives(form[1:])[not value], slots)
    else:
        count = len(value) if isinstance(value, Sized) else value
        assert isinstance(count, int)
        number = _COUNTS[count] if count < len(_COUNTS) else str(count)
        yield from _filled(_alternatives(form)[count != 1].replace("#", number), slots)


@cache
def _alternatives(form: str) -> tuple[str, str]:
    """The words before and after the bar that is in no slot."""
    depth = 0
    for k, sign in enumerate(form):
        depth += (sign == "{") - (sign == "}")
        if sign == "|" and not depth:
            return form[:k], form[k + 1 :]
    return form, ""


def _parts(value: object, form: str = "") -> Iterator[object]:
    if isinstance(value, Paragraph):
        yield from value.parts
    elif isinstance(value, list):
        for k, item in enumerate(value):
            yield _JOINTS[form][k == len(value) - 1] if k else ""
            yield from _parts(item)
    else:
        yield S(value) if isinstance(value, int) else value
