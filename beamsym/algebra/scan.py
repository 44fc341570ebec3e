"""Scanning the symbols' range for the different outcomes of a question."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Generic, TypeVar

from sympy import Symbol

from beamsym.algebra.facts import Facts, Region
from beamsym.algebra.numeric import Point
from beamsym.errors import NoClosedFormError

SAMPLES = 400
MOST_CASES = 6
MOST_SYMBOLS = 8  # E and I among them
_BISECTIONS = 26
_SEARCH_DEPTH = 14
_MOST_SEARCHES = 12

Outcome = TypeVar("Outcome", bound=Hashable)
# The outcome at a point, and any finer detail whose changes may hide another outcome.
# None means that the point is too extreme to judge, and it is passed over.
Question = Callable[[Point], tuple[Outcome, Hashable] | None]


@dataclass(frozen=True)
class Sample(Generic[Outcome]):
    coordinates: list[float]
    point: Point
    outcome: Outcome
    detail: Hashable


class UndecidedError(NoClosedFormError):
    def __init__(self, quantity: str = "it", symbols: Sequence[str] = ()) -> None:
        super().__init__(
            f"{quantity} depends on how {', '.join(symbols) or 'the symbols'} compare, in more "
            "ways than can be listed; give numbers in `given`, or narrow them with `assume`"
        )


class Scan(Generic[Outcome]):
    """`alike` are symbols that stay within a million times each other."""

    def __init__(
        self,
        question: Question[Outcome],
        facts: Facts,
        symbols: Collection[Symbol],
        alike: Collection[Symbol],
    ) -> None:
        self._question, self._region = question, Region(facts, symbols)
        self._most = MOST_CASES if len(set(symbols) - set(facts.pinned)) <= MOST_SYMBOLS else 1
        self.samples: list[Sample[Outcome]] = []
        self.groups: dict[Outcome, list[Sample[Outcome]]] = {}
        for wide, count in ((False, 1), (True, SAMPLES)):
            for coordinates, point in islice(self._region.scatter(wide, alike), count):
                self._take(coordinates, point)
        # A peak can win only while a rival passes through zero, in too narrow a range to hit.
        for group in list(self.groups.values()):
            first, *others = {sample.detail: sample for sample in group}.values()
            for other in others[:_MOST_SEARCHES]:
                self._search(first, other, _SEARCH_DEPTH)

    def _take(self, coordinates: list[float], point: Point | None) -> Sample[Outcome] | None:
        if point is None or (answer := self._question(point)) is None:
            return None
        self.samples.append(sample := Sample(coordinates, point, *answer))
        self.groups.setdefault(sample.outcome, []).append(sample)
        if len(self.groups) > self._most:
            raise UndecidedError
        return sample

    def _between(self, near: Sample[Outcome], far: Sample[Outcome]) -> Sample[Outcome] | None:
        middle = [(a + b) / 2 for a, b in zip(near.coordinates, far.coordinates, strict=True)]
        return self._take(middle, self._region.point(middle))

    def _search(self, near: Sample[Outcome], far: Sample[Outcome], depth: int) -> None:
        if depth and near.detail != far.detail and (middle := self._between(near, far)):
            self._search(near, middle, depth - 1)
            self._search(middle, far, depth - 1)

    def straddle(
        self, near: Sample[Outcome], far: Sample[Outcome]
    ) -> tuple[Sample[Outcome], Sample[Outcome]] | None:
        """Two points very close together on either side of a border."""
        for _ in range(_BISECTIONS):
            if (middle := self._between(near, far)) is None:
                return None
            near, far = (middle, far) if middle.outcome == near.outcome else (near, middle)
        return near, far
