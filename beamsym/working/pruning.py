"""Leaving out the lines that nothing on the page rests on."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from sympy import Expr

from beamsym.working.records import Block, Boxed, Equation, Paragraph, Together, equations_in


def labels_under(blocks: Iterable[Block]) -> set[Expr]:
    """What these rest on: the labels in their lines and boxes, and those that lines declare."""
    found: set[Expr] = set()
    for block in blocks:
        if isinstance(block, Boxed):
            found.add(block.label)
        for line in equations_in(block):
            found.update(*(part.free_symbols for part in (*line.sides, *line.rests_on)))
    return found


def pruned(blocks: Sequence[Block], labels: Collection[Expr], used: set[Expr]) -> list[Block]:
    """Without the lines for those of `labels` that are not used, nor the words that lead to them.

    A line that stays uses what it rests on in turn. With no line left, nothing is.
    """
    kept: list[Block] = []
    for block in blocks:
        if wanted := _trimmed(block, set(labels) - used):
            kept.append(wanted)
        elif kept and isinstance(kept[-1], Paragraph):
            kept.pop()
    if further := labels_under(kept).intersection(labels) - used:
        return pruned(blocks, labels, used | further)
    return kept if any(map(equations_in, kept)) else []


def _trimmed(block: Block, unused: set[Expr]) -> Block | None:
    if isinstance(block, Together) and not block.link:
        lines = tuple(line for line in block.equations if line.sides[0] not in unused)
        return replace(block, equations=lines) if lines else None
    result = block.equations[-1] if isinstance(block, Together) else block
    return None if isinstance(result, Equation) and result.sides[0] in unused else block
