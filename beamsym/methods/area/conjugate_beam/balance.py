"""The conjugate beam's equilibrium, which gives its reactions and the real beam's redundants."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property

from sympy import Add, Expr

from beamsym.algebra.linear import solve_linear
from beamsym.algebra.written import Label
from beamsym.methods.area.conjugate_beam.bodies import Bodies, cut_arrows
from beamsym.methods.area.conjugate_beam.spans import Force, Span
from beamsym.methods.area.family import AreaMethod
from beamsym.steps.statics import sum_rule
from beamsym.steps.unknowns import Condition


class Balance:
    """Each span is drawn when it is first needed, with its equations beneath it."""

    def __init__(self, method: AreaMethod, bodies: Bodies, spans: Sequence[Span]) -> None:
        self._method, self._bodies = method, bodies
        self._sheet, self._ledger = method.sheet, method.ledger
        self._spans = [span for span in spans if not span.is_overhang]
        self._uses = Counter(force.label for span in self._spans for force in span.forces)
        self._drawn: list[Span] = []
        self._resuming = False  # whether the redundants were the last thing found
        self.is_one_body = len(spans) == 1 and not method.halved

    def fix_redundants(self) -> None:
        """The equations that leave out the forces which only one span has."""
        for span in self._spans:
            self._method.statics.impose(self._conditions(span, self._linking_pivots(span)))
        self._resuming = True

    def _linking_pivots(self, span: Span) -> list[Expr | None]:
        own = [force for force in span.forces if self._uses[force.label] == 1]
        if span.level:
            return [] if own else [None]
        if own:
            return [] if own[1:] else [own[0].at]
        # About the end with a shear, so that the other's stands alone.
        sheared = [force.at for force in span.forces]
        others = [at for at in (span.end, span.start) if at not in sheared]
        return [*sheared, *others] if sheared else [None, span.start]

    def _open(self, span: Span) -> list[Force]:
        return [force for force in span.forces if force.label not in self._method.unknowns.values]

    @cached_property
    def _finders(self) -> dict[Label, Span]:
        """The span whose equilibrium gives each force, once those that rest on it are solved."""
        found: dict[Label, Span] = {}
        for _ in self._spans:
            for span in self._spans:
                left = [force.label for force in self._open(span) if force.label not in found]
                if len(left) <= (1 if span.level else 2):
                    found |= dict.fromkeys(left, span)
        return found

    def find(self, forces: Iterable[Force]) -> None:
        """Write the equations for these forces, and for any that they depend on."""
        unknowns = self._method.unknowns
        for force in forces:
            if force.label in unknowns.values:
                continue
            span = self._finders[force.label]
            self.find([own for own in self._open(span) if self._finders[own.label] is not span])
            others = [own.at for own in self._open(span) if own.label != force.label]
            unknowns.apply(self._conditions(span, others or [None]))

    def value(self, force: Force) -> Expr:
        """A force's value with nothing written, for seeking maxima. The redundants are known."""
        unknowns = self._method.unknowns
        return unknowns.known(force.label).xreplace(self._solution)

    @cached_property
    def _solution(self) -> dict[Label, Expr]:
        method, residuals = self._method, []
        for span in dict.fromkeys(self._finders.values()):
            shapes = method.diagram.between(span.start, span.end)
            loads = [(shape.area / method.layout.rigidity, shape.centroid) for shape in shapes]
            loads += [(force.sign * force.label, force.at) for force in span.forces]
            own = [f for f in span.forces if self._finders.get(f.label) is span]
            residuals.append(Add(*(size for size, _ in loads)))
            residuals += [Add(*(size * at for size, at in loads))] * len(own[1:])
        labels = list(self._finders)
        known = {k: v for k, v in method.unknowns.values.items() if k not in labels}
        found = solve_linear([own.xreplace(known) for own in residuals], labels)
        return dict(zip(labels, found, strict=True))

    def _conditions(self, span: Span, pivots: Sequence[Expr | None]) -> list[Condition]:
        """Moments about each pivot, or the sum of the forces where it is None."""
        if not pivots:
            return []
        shapes = self._method.diagram.between(span.start, span.end)
        if span not in self._drawn:
            self._draw(span)
        elif self._resuming or span is not self._drawn[-1]:
            name = self._ledger.stretch(span.start, span.end)
            self._sheet.say("Return to {}{}.", name, ", whose load is now known" * self._resuming)
        self._resuming = False
        self._drawn.append(span)
        places = [at for at in pivots if at is not None]
        if span.level and self._method.is_asked("deflection", span.end):
            places.append(span.end)
        self._bodies.size_up(shapes, places)
        found = []
        for pivot in pivots:
            if pivot is None:
                total, rule = self._bodies.force_sum(shapes, span.forces), sum_rule("F")
            else:
                total = self._bodies.moment_sum(shapes, span.forces, pivot)
                rule = sum_rule(f"M_{self._ledger.letter(pivot)}")
            shared = [f.label for f in span.forces if self._uses[f.label] > 1 and f.at != pivot]
            isolate = shared[0] if len(shared) == 1 and pivot != span.end else None
            found.append(Condition(total, rule=rule, isolate=isolate))
        return found

    def _draw(self, span: Span) -> None:
        sheet, name = self._sheet, self._ledger.stretch(span.start, span.end)
        internal = []
        if span.level:
            letter = self._ledger.letter(span.end)
            internal = cut_arrows(span.end, 1, None, sheet.label(f"M'_{letter}"))
            sheet.say("Take {} alone. By symmetry there is no shear at the middle.", name)
        elif not self.is_one_body:
            first = not self._drawn and any(f.label.name[0] == "V" for f in span.forces)
            sheet.say("Take {} alone.{}", name, " A hinge passes a shear but no moment." * first)
        if not self._drawn:
            sheet.say("Each shape of the load acts as its area, at its centroid.")
        if not self.is_one_body:
            shapes = self._method.diagram.between(span.start, span.end)
            self._bodies.draw((span.start, span.end), shapes, span.forces, internal)
