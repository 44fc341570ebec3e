"""Running a method on a problem: choosing symbols or numbers, writing, and checking."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from beamsym.algebra.tidy import size_of
from beamsym.errors import MethodNotApplicableError, NoClosedFormError
from beamsym.figures.scene import style_of
from beamsym.methods.registry import METHODS, method_named
from beamsym.methods.shared.answers import Answers
from beamsym.methods.shared.diagrams import draw_diagrams
from beamsym.methods.shared.zeros import is_implicit
from beamsym.model.arrange import lay_out_in_symbols
from beamsym.model.layout import Layout
from beamsym.notation.quantities import Quantity
from beamsym.solver.quantities import answerable, branches, default_find
from beamsym.solver.response import Solved
from beamsym.working.records import Boxed, Part
from beamsym.working.sheet import Sheet
from beamsym.working.verify import verify

# Past these, a working in symbols is harder to follow than one in the given numbers.
_MOST_LENGTH_SYMBOLS = 3
_LONGEST_ANSWER = 60


@dataclass(frozen=True, eq=False)
class Worked:
    """One method's verified working. `answers` are in the order asked."""

    method: str
    sheet: Sheet
    answers: tuple[Boxed, ...]

    @property
    def part(self) -> Part:
        steps = tuple(step for step in self.sheet.steps if step.blocks)
        return Part(method_named(self.method).title, steps, style_of(self.sheet.layout))


@dataclass(frozen=True, eq=False)
class Task:
    """A solved beam and what is asked of it; with nothing asked, the usual things."""

    solved: Solved
    find: tuple[Quantity, ...] = ()
    _done: dict[str, Worked] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def asked(self) -> list[Quantity]:
        return list(self.find) or default_find(self.solved)

    @cached_property
    def beam(self) -> Solved:
        """The beam as it is worked: with given values held back until the end, where that reads well."""
        numeric = self.solved.layout
        if set(numeric.already_in) == set(numeric.pending):
            return self.solved
        layout = lay_out_in_symbols(numeric)
        if layout is None or len(layout.length_symbols) > _MOST_LENGTH_SYMBOLS:
            return self.solved
        named = {*layout.names}
        for at in (layout.position(raw) for quantity in self.asked for raw in quantity.positions):
            mixed = at.is_number and at != 0 and bool(layout.length_symbols)
            if mixed or (at not in named and layout.finished(at) in numeric.names):
                return self.solved
        try:
            symbolic = Solved(layout)
            values = [b.value for quantity in self.asked for b in branches(quantity, symbolic)]
        except NoClosedFormError:
            return self.solved
        awkward = any(
            is_implicit(v) or size_of(layout.tidy(v) if v.is_Add else v) > _LONGEST_ANSWER
            for v in values
        )
        return self.solved if awkward else symbolic

    @property
    def layout(self) -> Layout:
        return self.beam.layout

    def wanted(self, method: str) -> list[Quantity]:
        """What a method is to find. Of the usual things, it finds those within its reach."""
        asked, refusal = self.asked, method_named(method).refusal
        if not self.find:
            asked = [q for q in asked if refusal(self.layout, [q]) is None] or asked
        return answerable(asked, self.beam)

    def refusal(self, method: str) -> str | None:
        return method_named(method).refusal(self.layout, self.wanted(method))

    def work(self, method: str) -> Worked:
        if method not in self._done:
            self._done[method] = self._work(method)
        return self._done[method]

    def _work(self, method: str) -> Worked:
        if reason := self.refusal(method):
            others = [name for name in METHODS if self.refusal(name) is None]
            raise MethodNotApplicableError(method, reason, others)
        sheet, wanted = Sheet(self.layout), self.wanted(method)
        derivation = method_named(method)(sheet, wanted)
        derivation.numbers.prepare()
        derivation.begin()
        Answers(derivation).write(wanted)
        verify(sheet, self.beam)
        boxes = {answer.finding.quantity: answer for answer in sheet.answers}
        return Worked(method, sheet, tuple(boxes[quantity] for quantity in wanted))

    def diagrams(self, answers: Sequence[Boxed]) -> Part:
        sheet = Sheet(self.layout)
        sheet.step("")
        draw_diagrams(sheet, self.beam, answers)
        return Part("Diagrams", tuple(sheet.steps), style_of(self.layout))
