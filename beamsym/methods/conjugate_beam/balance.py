"""The conjugate beam's equilibrium, which gives its reactions and the real beam's redundants."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from sympy import Expr

from beamsym.methods.areas.method import AreaMethod
from beamsym.methods.conjugate_beam.bodies import Bodies, cut_arrows
from beamsym.methods.conjugate_beam.spans import Force, Span
from beamsym.methods.shared.statics import sum_rule
from beamsym.methods.shared.unknowns import Condition
from beamsym.working.records import phrase


class Balance:
    """A span's equations are first taken so as to leave out the forces that only it has."""

    def __init__(self, method: AreaMethod, bodies: Bodies, spans: Sequence[Span]) -> None:
        self._method, self._bodies = method, bodies
        self._sheet, self._ledger = method.sheet, method.ledger
        self._spans = [span for span in spans if not span.is_overhang]
        self._uses = Counter(force.label for span in self._spans for force in span.forces)
        self._drawn: set[Span] = set()
        self._apart = len(spans) > 1 or method.halved

    def _own(self, span: Span) -> list[Force]:
        return [force for force in span.forces if self._uses[force.label] == 1]

    def linking(self) -> list[Condition]:
        """The equations in the redundants and in the shears that two spans share."""
        return [condition for span in self._spans for condition in self._linking(span)]

    def _linking(self, span: Span) -> Iterator[Condition]:
        own = self._own(span)
        if span.level:
            pivots: list[Expr | None] = [] if own else [None]
        elif own:
            pivots = [] if own[1:] else [own[0].at]
        else:
            # About the end with a shear, so that the other's stands alone.
            sheared = [force.at for force in span.forces]
            pivots = [*sheared, *(at for at in (span.end, span.start) if at not in sheared)]
            pivots = pivots if sheared else [None, span.start]
        return self._conditions(span, pivots)

    def remaining(self) -> None:
        """Write the equations for the forces that only one span has."""
        for span in self._spans:
            own = self._own(span)
            pivots = [own[0].at, None] if own[1:] else [None] * len(own)
            self._method.unknowns.apply(list(self._conditions(span, pivots)))

    def _conditions(self, span: Span, pivots: Sequence[Expr | None]) -> Iterator[Condition]:
        """Moments about each pivot, or the sum of the forces where it is None."""
        if not pivots:
            return
        shapes = self._method.diagram.between(span.start, span.end)
        name = self._ledger.stretch(span.start, span.end)
        if span not in self._drawn:
            self._drawn.add(span)
            self._draw(span)
        self._ledger.tabulate_areas(shapes, self._method.layout.rigidity)
        for pivot in pivots:
            if pivot is None:
                total, rule = self._bodies.force_sum(shapes, span.forces), sum_rule("F")
            else:
                total = self._bodies.moment_sum(shapes, span.forces, pivot)
                rule = sum_rule(f"M_{self._ledger.letter(pivot)}")
            shared = [f.label for f in span.forces if self._uses[f.label] > 1 and f.at != pivot]
            yield Condition(
                total,
                rule=phrase("{}, {}", name, rule) if self._spans[1:] else rule,
                isolate=shared[0] if len(shared) == 1 and pivot != span.end else None,
            )

    def _draw(self, span: Span) -> None:
        sheet, name = self._sheet, self._ledger.stretch(span.start, span.end)
        shapes = self._method.diagram.between(span.start, span.end)
        if not span.forces and not self._apart:
            sheet.say("The conjugate beam has no supports, so its load must balance by itself.")
            return
        internal = []
        if span.level:
            letter = self._ledger.letter(span.end)
            internal = cut_arrows(span.end, 1, None, sheet.label(f"M'_{letter}"))
            sheet.say("Take {} alone. By symmetry there is no shear at the middle.", name)
        elif self._apart:
            first = len(self._drawn) == 1 and any(f.label.name[0] == "V" for f in span.forces)
            sheet.say("Take {} alone.{}", name, " A hinge passes a shear but no moment." * first)
        else:
            sheet.say("Replace its supports by their reactions, taken as upward.")
        self._bodies.draw((span.start, span.end), shapes, span.forces, internal)
