"""Lines for the reactions that follow from the redundants, kept back until something uses them."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace

from sympy import Expr

from beamsym.working.records import Block, Equation, Paragraph, Step, Together
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet


class Reserve:
    """The figures need every reaction, and the page only those that later lines are built on."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._step, self._start, self._shown = Step(phrase("")), 0, 0
        self._blocks: list[Block] = []
        self._reactions: Collection[Expr] = ()
        self._used: set[Expr] = set()

    @contextmanager
    def keeping(self, reactions: Collection[Expr]) -> Iterator[None]:
        """What is written meanwhile, in the last step, is taken off the page again."""
        self._step, self._reactions = self._sheet.steps[-1], reactions
        self._start = len(self._step.blocks)
        yield
        self._blocks = self._step.blocks[self._start :]
        del self._step.blocks[self._start :]

    def use(self, *written: Expr) -> None:
        """Put back the lines for the reactions in these, and the lines that those depend on."""
        new = {own for own in self._reactions if any(part.has(own) for part in written)}
        if new <= self._used:
            return
        self._used |= new
        kept = self._kept()
        self._step.blocks[self._start : self._start + self._shown] = kept
        self._shown = len(kept)
        self.use(*(side for line in Step(phrase(""), kept).equations for side in line.sides))

    def _kept(self) -> list[Block]:
        kept: list[Block] = []
        for block in self._blocks:
            if own := self._trimmed(block):
                kept.append(own)
            elif kept and isinstance(kept[-1], Paragraph):
                kept.pop()  # it introduced the lines that are left out
        return kept if Step(phrase(""), kept).equations else []

    def _trimmed(self, block: Block) -> Block | None:
        if isinstance(block, Together) and not block.link:
            lines = tuple(filter(self._is_wanted, block.equations))
            return replace(block, equations=lines) if lines else None
        last = block.equations[-1] if isinstance(block, Together) else block
        return None if isinstance(last, Equation) and not self._is_wanted(last) else block

    def _is_wanted(self, line: Equation) -> bool:
        return line.sides[0] in self._used or line.sides[0] not in self._reactions
