"""A trial load (a unit load, a dummy load or a redundant), with its reactions and its moment m."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from sympy import Add, Expr, S, expand

from beamsym.algebra.written import Label
from beamsym.figures.trial_loads import spare_letter
from beamsym.mechanics.restraints import Pointed, Restraint, as_supports
from beamsym.mechanics.resultants import Resultant, ResultantCouple, ResultantForce
from beamsym.mechanics.series import product
from beamsym.mechanics.symmetry import is_symmetric, mirror_segment
from beamsym.methods.energy.moments import Cut, Moments
from beamsym.methods.energy.powers import factored
from beamsym.model.layout import Layout, Node, Segment
from beamsym.model.variants import variant
from beamsym.notation.quantities import Side
from beamsym.notation.symbols import x
from beamsym.steps.statics import Statics
from beamsym.steps.unknowns import Unknowns
from beamsym.working.records import Block, Equation, Name, Paragraph, Step
from beamsym.working.sentences import inline, phrase
from beamsym.working.sheet import Sheet

# How far in rank a load lies from the node that it is just beside.
_BESIDE = 0.1


@dataclass(frozen=True)
class Part:
    """All or part of a segment, over which m has one formula."""

    cut: Cut
    start: Expr
    end: Expr
    rank: float
    m: Expr
    near: Segment  # where any x in m or in the limits lies
    doubled: bool = False  # it also stands for its mirror image

    def limits(self, layout: Layout) -> tuple[Expr, Expr]:
        ends = (self.start, self.end)[:: self.cut.way]
        lower, upper = (layout.tidy(self.cut.reach(at), self.near) for at in ends)
        return lower, upper

    def shown(self, layout: Layout, size: Expr = S.One) -> Expr:
        """m as the page has it, for a trial load of this size."""
        return factored(self.cut.s, self.m, layout, self.near, size)

    def name(self, layout: Layout) -> Paragraph:
        left, right = (layout.names.get(at, spare_letter(layout)) for at in (self.start, self.end))
        return inline(Name(f"{left}{'–' * (len(left + right) > 2)}{right}"))


@dataclass(frozen=True)
class Trial:
    """Everything is for a trial load of size 1. `parts` leaves out those where m is zero."""

    loads: tuple[Pointed, ...]
    reactions: Mapping[Restraint, Expr]
    parts: tuple[Part, ...]
    whole: tuple[Part, ...]  # every part, from end to end

    @property
    def term_count(self) -> int:
        return len(self.parts) + sum(own.moves for own in self.reactions)

    def moment(self, part: Part, from_right: bool) -> Expr:
        """m by statics, from the free body on one side."""
        acting = (*self.loads, *(own.acting(size) for own, size in self.reactions.items()))
        beside = (own for own in acting if (own.rank > part.rank) == from_right)
        return Add(*(own.moment_at(part.cut.place, from_right) for own in beside))

    def halved(self, layout: Layout) -> Trial:
        """For a symmetric beam: the left half doubled, if m is symmetric too."""
        shapes = {(part.start, part.end): part for part in self.parts}
        kept = []
        for part in self.parts:
            ends = (expand(layout.length - part.end), expand(layout.length - part.start))
            image = shapes.get(ends)
            if image is None or image.cut.segment is not mirror_segment(layout, part.cut.segment):
                return self
            there = image.m.xreplace({image.cut.s: image.cut.reach(layout.length - part.cut.place)})
            if expand(part.m - there).cancel() != 0:
                return self
            if part.rank <= image.rank:
                kept.append(replace(part, doubled=image is not part))
        return replace(self, parts=tuple(kept))


def trial_load(
    layout: Layout, is_couple: bool, sense: int, at: Expr, segment: Segment, side: Side | None
) -> Pointed:
    """A load of size 1 at a position in a segment, or at the general section x."""
    node = layout.node_at(at)
    beside = _BESIDE if side == "right" else -_BESIDE
    return Pointed(is_couple, S(sense), at, node.index + beside if node else segment.index + 0.5)


def _divided(moments: Moments, layout: Layout, loads: Sequence[Pointed]) -> Iterator[Part]:
    general = next((layout.segments[int(load.rank)] for load in loads if load.at == x), None)
    for own in layout.segments:
        cut, middle, near = moments.cut(own), own.index + 0.5, general or own
        inside = next((load.at for load in loads if load.rank == middle), None)
        if inside is None:
            yield Part(cut, own.start, own.end, middle, S.Zero, near)
        else:
            yield Part(cut, own.start, inside, middle - _BESIDE, S.Zero, near)
            yield Part(cut, inside, own.end, middle + _BESIDE, S.Zero, near)


def by_statics(
    moments: Moments, layout: Layout, load: Pointed, reactions: Mapping[Restraint, Expr]
) -> Trial:
    trial = Trial((load,), reactions, (), tuple(_divided(moments, layout, [load])))
    parts = (replace(part, m=trial.moment(part, False)) for part in trial.whole)
    return replace(trial, parts=_bent(parts))


def by_derivative(
    moments: Moments,
    layout: Layout,
    size: Expr,
    loads: Sequence[Pointed],
    reactions: Mapping[Restraint, Expr],
) -> Trial:
    """For a real load or a redundant, called `size` in the moments and the real `reactions`."""
    rates = {own: layout.tidy(value.diff(size)) for own, value in reactions.items()}
    whole = tuple(_divided(moments, layout, []))
    parts = (replace(part, m=part.cut.moment.diff(size)) for part in whole)
    return Trial(tuple(loads), {k: v for k, v in rates.items() if v != 0}, _bent(parts), whole)


def of_real_moments(moments: Moments, layout: Layout, known: Callable[[Expr], Expr]) -> Trial:
    """The real loads as their own trial load, so that m is M."""
    whole = tuple(_divided(moments, layout, []))
    return Trial((), {}, _bent(replace(part, m=known(part.cut.moment)) for part in whole), whole)


def _bent(parts: Iterator[Part]) -> tuple[Part, ...]:
    return tuple(part for part in parts if part.m.cancel() != 0)


class _Bare(Unknowns):
    """Reactions to a load with no unit, which have none worth printing."""

    def stated(self, label: Label) -> Equation:
        return self._sheet.equation(label, self.values[label])


@dataclass(frozen=True)
class _PushInOrder(ResultantForce):
    """A force whose side of each node is known, though its position may be x."""

    rank: float = 0

    def moment(self, about: Expr, layout: Layout) -> Expr:
        node = layout.node_at(about)
        assert node is not None
        side = 1 if self.rank > node.index else -1
        return product(side * self.size, layout.tidy(expand(side * (self.at - about))))


class TrialStatics(Statics):
    """The reactions to one trial load alone, worked aside until the page wants them."""

    def __init__(
        self,
        sheet: Sheet,
        kept: Sequence[Restraint],
        load: Pointed,
        size: Expr,
        letters: tuple[str, str],
    ) -> None:
        released = variant(sheet.layout, (), as_supports(kept))
        super().__init__(sheet, _Bare(sheet), released, letters)
        self._load, self._size = load, size
        aside = Step(phrase(""))
        with sheet.back_in(aside):
            self.use_symmetry()
            self.unknowns.apply(self.conditions())
            self.unknowns.finish()
        self.lines: list[Block] = aside.blocks
        self.per_unit: dict[Restraint, Expr] = {}
        for own in kept:
            label = (self.couples if own.is_couple else self.forces)[released.nodes[own.node.index]]
            if (value := sheet.layout.tidy(self.unknowns.known(label) / size)) != 0:
                self.per_unit[own] = value

    @cached_property
    def symmetric(self) -> bool:
        load, node = self._load, self.layout.node_at(self._load.at)
        central = not load.is_couple and expand(2 * load.at - self.layout.length) == 0
        return central and not (node and node.sliding_hinge) and is_symmetric(self.layout)

    def actions(self, cut: Node | None = None, side: Side = "left") -> list[Resultant]:
        found, load = super().actions(cut, side), self._load
        if cut is None or (load.rank < cut.index) == (side == "left"):
            size = load.size * self._size
            found.append(
                ResultantCouple(size, load.at)
                if load.is_couple
                else _PushInOrder(size, load.at, (), load.rank)
            )
        return found
