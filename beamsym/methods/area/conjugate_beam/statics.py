"""The conjugate beam's equilibrium, which gives its reactions and the real beam's redundants."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property

from sympy import Expr

from beamsym.algebra.written import Label
from beamsym.methods.area.conjugate_beam.bodies import ConjugateBody, cut_arrows
from beamsym.methods.area.conjugate_beam.spans import ConjugateForce, ConjugateSpan
from beamsym.methods.area.family import AreaMethod
from beamsym.steps.statics import sum_rule
from beamsym.steps.unknowns import Condition


class ConjugateStatics:
    """Each span is drawn when it is first needed, with its equations beneath it."""

    def __init__(self, method: AreaMethod, spans: Sequence[ConjugateSpan]) -> None:
        self._method, self._sheet, self._legend = method, method.sheet, method.legend
        # An overhang's end has both a shear and a moment, so its equilibrium fixes nothing else.
        self._spans = [span for span in spans if len(span.pinned) > 1 or span.level]
        self._uses = Counter(force.label for span in self._spans for force in span.forces)
        self._drawn: list[ConjugateSpan] = []
        self.bodies_drawn: set[tuple[object, ...]] = set()  # by their ends and their forces
        self._resuming = False  # whether the redundants were the last thing found
        self.is_one_body = len(spans) == 1 and not method.diagram.halved

    def fix_redundants(self) -> None:
        """The equations that leave out the forces which only one span has."""
        for span in self._spans:
            self._method.statics.impose(self._conditions(span, self._linking_pivots(span)))
        self._resuming = True

    def _linking_pivots(self, span: ConjugateSpan) -> list[Expr | None]:
        unshared = [force.at for force in span.forces if self._uses[force.label] == 1]
        if span.level:
            return [] if unshared else [None]
        if unshared:
            return [] if unshared[1:] else unshared
        # About the end with a shear, so that the other's stands alone.
        sheared = [force.at for force in span.forces]
        others = [at for at in (span.end, span.start) if at not in sheared]
        return [*sheared, *others] if sheared else [None, span.start]

    def _open(self, span: ConjugateSpan) -> list[ConjugateForce]:
        return [force for force in span.forces if force.label not in self._method.unknowns.values]

    @cached_property
    def _finders(self) -> dict[Label, ConjugateSpan]:
        """The span whose equilibrium gives each force, once those that rest on it are solved."""
        found: dict[Label, ConjugateSpan] = {}
        for _ in self._spans:
            for span in self._spans:
                left = [force.label for force in self._open(span) if force.label not in found]
                if len(left) <= (1 if span.level else 2):
                    found |= dict.fromkeys(left, span)
        return found

    def find(self, forces: Iterable[ConjugateForce]) -> None:
        """Write the equations for these forces, and for any that they depend on."""
        unknowns = self._method.unknowns
        for force in forces:
            if force.label not in unknowns.values:
                span = self._finders[force.label]
                self.find([f for f in self._open(span) if self._finders[f.label] is not span])
                others = [other.at for other in self._open(span) if other.label != force.label]
                unknowns.apply(self._conditions(span, others or [None]))

    def _conditions(self, span: ConjugateSpan, pivots: Sequence[Expr | None]) -> list[Condition]:
        """Moments about each pivot, or the sum of the forces where it is None."""
        if not pivots:
            return []
        shapes = self._method.diagram.between(span.start, span.end)
        body = ConjugateBody(self._method, (span.start, span.end), shapes, span.forces)
        self._introduce(span, body)
        places = [at for at in pivots if at is not None]
        if span.level and self._method.is_asked("deflection", span.end):
            places.append(span.end)
        body.tabulate(places)
        found = []
        for pivot in pivots:
            total = body.force() if pivot is None else body.moment(pivot)
            rule = sum_rule("F" if pivot is None else f"M_{self._legend.letter(pivot)}")
            shared = [f.label for f in span.forces if self._uses[f.label] > 1 and f.at != pivot]
            isolate = shared[0] if len(shared) == 1 and pivot != span.end else None
            found.append(Condition(total, rule=rule, isolate=isolate))
        return found

    def _introduce(self, span: ConjugateSpan, body: ConjugateBody) -> None:
        sheet, name, internal = self._sheet, self._legend.stretch(span.start, span.end), []
        if span not in self._drawn:
            if span.level:
                moment = sheet.label(f"M'_{self._legend.letter(span.end)}")
                internal = cut_arrows(span.end, 1, None, moment)
                sheet.say(
                    "Take {name} alone. By symmetry there is no shear at the middle.", name=name
                )
            elif not self.is_one_body:
                first = not self._drawn and any(f.label.name[0] == "V" for f in span.forces)
                words = "Take {name} alone.{first:? A hinge passes a shear but no moment.}"
                sheet.say(words, name=name, first=first)
            if not self._drawn:
                sheet.say("Each shape of the load acts as its area, at its centroid.")
            if not self.is_one_body:
                self.bodies_drawn.add((*body.ends, *body.forces))
                body.draw(internal)
        elif self._resuming or span is not self._drawn[-1]:
            words = "Return to {name}{solved:?, whose load is now known}."
            sheet.say(words, name=name, solved=self._resuming)
        self._resuming = False
        self._drawn.append(span)
