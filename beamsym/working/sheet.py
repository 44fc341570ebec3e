"""The sheet that a method writes its working on."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, takewhile
from math import inf
from typing import TypeAlias

from sympy import Expr, S

from beamsym.algebra.numeric import Point
from beamsym.algebra.written import Label, Measured
from beamsym.figures.scene import Scene, measured, style_of
from beamsym.figures.shapes import Shape, stack
from beamsym.model.layout import Layout
from beamsym.notation.units import Dimension
from beamsym.printing.house import HouseStyle
from beamsym.printing.order import Style
from beamsym.solver.response import Response
from beamsym.working.pruning import labels_under, pruned
from beamsym.working.records import (
    Block,
    Boxed,
    Equation,
    Figure,
    Paragraph,
    Step,
    Together,
    lines_in,
)
from beamsym.working.sentences import phrase

# A label for something physical says how to read it from a solved beam. The method never sees
# that value; the check reads it from the solver, so each line is tested against the solver.
Meaning: TypeAlias = Expr | Callable[[Response], Expr]


class SheetFullError(Exception):
    """The working is longer than the sheet has room for."""


@dataclass
class _Place:
    """Where blocks are to go: those that `write` makes, or those for the `labels` in use."""

    step: Step
    index: int
    write: Callable[[], object] | None = None
    labels: Collection[Expr] = ()
    blocks: list[Block] = field(default_factory=list)


class Sheet:
    """Steps in order, and what each label stands for, which is how the steps are checked."""

    def __init__(self, layout: Layout, house: HouseStyle, room: float = inf) -> None:
        """`room` is the most lines that it takes."""
        self.layout, self.house, self._room = layout, house, room
        self.steps: list[Step] = []
        self.meanings: dict[Label, Meaning] = {}
        self.solved_together = 1  # the largest set of simultaneous equations
        self._current = Step(phrase(""))
        self._example: Point | None = None
        self._places: list[_Place] = []

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), "meanings": {}}  # closures, which only the check had a use for

    @cached_property
    def scene(self) -> Scene:
        return Scene.of(self.layout, self.house)

    @property
    def style(self) -> Style:
        return style_of(self.layout, self.house)

    @property
    def answers(self) -> list[Boxed]:
        return [b for step in self.steps for b in step.blocks if isinstance(b, Boxed)]

    def ends_with(self, label: Expr) -> bool:
        """Whether the last thing written is a line that gives this label's value."""
        last = self._current.blocks[-1] if self._current.blocks else None
        last = last.equations[-1] if isinstance(last, Together) else last
        return isinstance(last, Equation) and last.sides[0] == label

    def label(self, name: str, meaning: Meaning | None = None) -> Label:
        """A new label. It is primed if it would look like one of the user's symbols."""
        if any(name == symbol.name for symbol in self.layout.symbols):
            stem, joint, subscript = name.partition("_")
            name = f"{stem}'{joint}{subscript}"
        label = Label(name)
        if meaning is not None:
            self.meanings[label] = S(meaning) if isinstance(meaning, int) else meaning
        return label

    def step(self, title: str, /, *values: object, **slots: object) -> Step:
        self._current = Step(self.phrase(title, *values, **slots))
        self.steps.append(self._current)
        return self._current

    @contextmanager
    def back_in(self, step: Step) -> Iterator[None]:
        """Add to an earlier step, for a line that turns out to be needed."""
        later, self._current = (self._current, self._example), step
        self._example = None
        yield
        self._current, self._example = later

    @contextmanager
    def aside(self) -> Iterator[list[Block]]:
        """Write off the page, into the list that this gives."""
        step = Step(phrase(""))
        with self.back_in(step):
            yield step.blocks

    def later(self, write: Callable[[], object]) -> None:
        """Keep this place for what `write` puts there, once the rest of the page is decided."""
        self._places.append(_Place(self._current, len(self._current.blocks), write))

    @contextmanager
    def if_used(self, labels: Collection[Expr]) -> Iterator[None]:
        """Write lines that give these labels. Only those that the page rests on will stay."""
        place = _Place(self._current, len(self._current.blocks), labels=labels)
        self._places.append(place)
        with self.aside() as place.blocks:
            yield

    def finish(self) -> None:
        """Fill the places that were kept, and prune."""
        places, self._places = self._places, []
        for place in places:
            if place.write:
                with self.aside() as place.blocks:
                    place.write()
        for place in reversed(places):
            if not place.write:
                place.blocks = pruned(place.blocks, place.labels, self._used_after(place))
            place.step.blocks[place.index : place.index] = place.blocks

    def _used_after(self, place: _Place) -> set[Expr]:
        """A line can only rest on those before it."""
        steps = takewhile(lambda step: step is not place.step, reversed(self.steps))
        return labels_under(chain(place.step.blocks[place.index :], *(s.blocks for s in steps)))

    @contextmanager
    def in_case(self, example: Point | None) -> Iterator[None]:
        """Write lines that hold only in the case that this point belongs to."""
        self._example = example
        yield
        self._example = None

    def add(self, block: Block) -> None:
        self._current.blocks.append(block)
        self._room -= lines_in(block)
        if self._room < 0:
            raise SheetFullError

    def add_worked(self, blocks: Iterable[Block]) -> None:
        """Put on the page what was written aside, and so has been counted already."""
        self._current.blocks += blocks

    def phrase(self, template: str, /, *values: object, **slots: object) -> Paragraph:
        """A sentence that may also use the direction words: {upward}, {clockwise}, {sagging}."""
        return phrase(template, *values, **vars(self.house.directions), **slots)

    def say(self, template: str, /, *values: object, **slots: object) -> None:
        self.add(self.phrase(template, *values, **slots))

    def say_apart(self, template: str, /, **slots: object) -> None:
        """Start a new paragraph, where `say` would run on from the one before."""
        self.add(replace(self.phrase(template, **slots), apart=True))

    def equation(
        self,
        *sides: Expr,
        stretch: tuple[Expr, Expr] | None = None,
        rule: Paragraph | None = None,
        rests_on: Iterable[Expr] = (),
    ) -> Equation:
        """An equation that is not yet on the sheet."""
        with_units = [side.args[0] for side in sides[1:] if isinstance(side, Measured)]
        kept = [sides[0], *(side for side in sides[1:] if S(side) not in with_units)]
        return Equation(tuple(map(S, kept)), stretch, self._example, rule, rests_on=(*rests_on,))

    def show(
        self, *sides: Expr, stretch: tuple[Expr, Expr] | None = None, rule: Paragraph | None = None
    ) -> Equation:
        equation = self.equation(*sides, stretch=stretch, rule=rule)
        self.add(equation)
        return equation

    def law(self, *sides: Expr) -> Equation:
        """Show a principle. It cannot be checked, so it may hold nothing of this beam's."""
        particular = self.layout.symbols - self.layout.rigidity.free_symbols
        assert not any(side.has(*particular) for side in sides)
        equation = Equation(sides, general=True)
        self.add(equation)
        return equation

    def draw(self, *panels: list[Shape], caption: Paragraph | None = None) -> None:
        self.add(Figure(stack(panels), caption))

    def result(self, value: Expr, dimension: Dimension) -> Expr:
        """A value tidied, with its unit once no unknown is left in it."""
        tidied = self.layout.tidy(value)
        return tidied if tidied.has(Label) else measured(self.layout, tidied, dimension)
