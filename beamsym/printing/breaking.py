"""Breaking an equation into lines: first at = signs, then at + and −, then inside brackets."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from beamsym.printing import boxes as b
from beamsym.printing.atoms import TIMES, digits, to_power

_LONGEST_HANG = 7.0
_SHORTEST_LINE = 1.0


def break_equation(sides: Sequence[b.Box], room: float) -> list[b.Box]:
    whole = b.joined(list(sides), b.EQUALS)
    if b.width(whole) <= room:
        return [whole]
    first, *others = sides
    hangs = bool(others) and b.width(first) <= _LONGEST_HANG
    margin: b.Box = b.Phantom(first) if hangs else b.QUAD
    indent = b.row(margin, b.Gap(1.6))
    # A short last side such as "= 0" stays with the term before it.
    if others and b.width(others[-1]) <= _SHORTEST_LINE and b.width(sides[-2]) > room / 2:
        return break_equation([*sides[:-2], b.row(sides[-2], b.EQUALS, sides[-1])], room)
    lines = _fill(b.row(), first, b.QUAD, room)
    crowded = len(lines) > 1
    for count, side in enumerate(others):
        tail = b.row(b.EQUALS, side)
        fits = b.width(lines[-1]) + b.width(tail) <= room
        if fits and not (crowded and b.width(side) > room / 3):
            lines[-1] = b.row(lines[-1], tail)
            continue
        start = lines.pop() if hangs and count == 0 else margin
        broken = _fill(b.row(start, b.EQUALS), side, indent, room)
        lines += broken
        crowded = len(broken) > 1
    return lines


def with_remarks(
    lines: list[b.Box], remarks: Iterable[b.Box], room: float, indent: b.Box | None = None
) -> list[b.Box]:
    """Each remark runs on from the last line if it fits there."""
    for remark in remarks:
        if b.width(lines[-1]) + b.width(remark) <= room:
            lines[-1] = b.row(lines[-1], remark)
        else:
            lines += break_equation([b.row(indent, remark) if indent else remark], room)
    return lines


def _fill(start: b.Box, body: b.Box, indent: b.Box, room: float) -> list[b.Box]:
    chunks = _chunks(body, room - b.width(indent) - b.width(TIMES))
    lines: list[b.Box] = [b.row(start, chunks[0])]
    for chunk in chunks[1:]:
        if b.width(lines[-1]) + b.width(chunk) <= room:
            lines[-1] = b.row(lines[-1], chunk)
        else:
            joint = TIMES if _continues_product(lines[-1], chunk) else b.row()
            lines.append(b.row(indent, joint, chunk))
    return lines


def _continues_product(line: b.Box, chunk: b.Box) -> bool:
    last, first = b.items_of(line)[-1], b.items_of(chunk)[0]
    words = any(isinstance(end, b.Glyphs) and end.style == "words" for end in (last, first))
    return (
        not words and not isinstance(last, b.Operator | b.Gap) and not isinstance(first, b.Operator)
    )


def _chunks(box: b.Box, room: float) -> list[b.Box]:
    """The pieces between which a line may break; one too wide is opened up."""
    runs: list[list[b.Box]] = [[]]
    for item in b.items_of(box):
        is_word = isinstance(item, b.Glyphs) and item.style == "words"
        if item in (b.PLUS, b.MINUS) or (is_word and not item.text.startswith((":", ","))):  # type: ignore[union-attr]
            runs.append([])
        runs[-1].append(item)
        if item == b.COMMA:
            runs.append([])
    return [chunk for run in runs if run for chunk in _opened(run, room)] or [box]


def _opened(run: list[b.Box], room: float) -> list[b.Box]:
    if b.width(b.row(*run)) <= room:
        return [b.row(*run)]
    at = max(range(len(run)), key=lambda k: b.width(run[k]))
    before, widest, after = run[:at], run[at], run[at + 1 :]
    if isinstance(widest, b.Fraction) and widest.above != digits(1):
        return _opened([*before, *_unstacked(widest), *after], room)
    if isinstance(widest, b.Fraction) and b.width(widest.below) > room:
        return _opened([*before, to_power(b.bracket(widest.below), -1), *after], room)
    if isinstance(widest, b.Radical):
        half = b.row(digits(1), b.SLASH, digits(2))
        widest = b.Script(b.bracket(widest.body), above=half)
    fence = widest.base if isinstance(widest, b.Script) else widest
    if not isinstance(fence, b.Fence):
        return [b.row(*run)]
    closer: b.Box = b.Delimiter(fence.right, b.is_tall(fence))
    if isinstance(widest, b.Script):
        closer = b.Script(closer, widest.below, widest.above)
    inner = _chunks(fence.body, room - 2)
    inner[0] = b.row(b.Delimiter(fence.left, b.is_tall(fence)), inner[0])
    inner[-1] = b.row(inner[-1], closer)
    head = _opened(before, room) if before else []
    tail = _opened(after, room) if after else []
    if head and b.width(head[-1]) + b.width(inner[0]) <= room:
        inner[0] = b.row(head.pop(), inner[0])
    return [*head, *inner, *tail]


def _unstacked(fraction: b.Fraction) -> list[b.Box]:
    """A long numerator taken off its bar: P(…)/6EI becomes P/6EI (…)."""
    items = b.items_of(fraction.above)
    if any(item in (b.PLUS, b.MINUS) for item in items):
        return [b.Fraction(digits(1), fraction.below), b.bracket(fraction.above)]
    short = next((k for k, item in enumerate(items) if b.width(item) > 6), 0)
    lead = b.row(*items[:short]) if short else digits(1)
    return [b.Fraction(lead, fraction.below), *items[short:]]
