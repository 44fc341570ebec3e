"""From a derivation to the boxed answers: one short step for each thing that was asked."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, Integral, S

from beamsym.algebra.written import Over, Raised, terms, times
from beamsym.methods.shared import naming
from beamsym.methods.shared.derivation import Derivation
from beamsym.methods.shared.inflection import write_inflections
from beamsym.methods.shared.maxima import Maxima
from beamsym.methods.shared.naming import NOUNS
from beamsym.methods.shared.statement import quantity_words
from beamsym.methods.shared.unknowns import evaluated
from beamsym.notation.quantities import LETTERS, Quantity
from beamsym.notation.symbols import x
from beamsym.notation.units import LENGTH, MOMENT, unit_text
from beamsym.solver.answers import Finding
from beamsym.solver.quantities import Branch, branches, pieces, support_node
from beamsym.working.records import Boxed, Equation, Name, Step, phrase


class Answers:
    def __init__(self, derivation: Derivation) -> None:
        self._derivation = derivation
        self._sheet, self._layout = derivation.sheet, derivation.layout
        self._maxima = Maxima(derivation)
        self._waiting: list[Boxed] = []
        self._steps: dict[object, Step] = {}

    def write(self, wanted: Sequence[Quantity]) -> None:
        for quantity in dict.fromkeys(wanted):
            if quantity.name.startswith("reaction"):
                self._reaction(quantity)
                continue
            # A maximum shares its step with its place, and a jump's two sides share theirs.
            topic = (quantity.name.removesuffix("_at"), quantity.positions, quantity.curve)
            if topic not in self._steps:
                subject = Quantity(*topic[:2], curve=quantity.curve)
                title = naming.capitalised(quantity_words(subject, self._layout))
                self._steps[topic] = self._sheet.step("{}", title)
            with self._sheet.back_in(self._steps[topic]):
                self._box(quantity, *self._work(quantity))
        if self._waiting:
            self._derivation.numbers.finish(self._waiting)

    def _work(self, quantity: Quantity) -> tuple[Expr, list[Branch]]:
        derivation, sheet = self._derivation, self._sheet
        at = [self._layout.position(raw) for raw in quantity.positions]
        if quantity.curve:
            return self._curve(quantity.name, at)
        if quantity.extreme:
            return self._maxima.write(quantity)
        if quantity.name == "inflection_points":
            return sheet.label("x"), write_inflections(derivation)
        if quantity.name in LETTERS:
            found = derivation.value(quantity.name, at[0], quantity.side)
            return found.label, [Branch(found.value)]
        names = [self._layout.names.get(place, "") for place in at]
        letter = f"t_{'/'.join(names)}" if at and all(names) else "t" if at else "U"
        label = sheet.label(letter, lambda beam: branches(quantity, beam)[0].value)
        if quantity.name == "deviation":
            return label, [Branch(derivation.deviation(label, *at, quantity.side))]  # type: ignore[call-arg]
        return label, [Branch(self._strain_energy(label))]

    def _box(self, quantity: Quantity, label: Expr, found: Sequence[Branch]) -> None:
        finding = Finding(quantity, tuple(found), self._layout)
        if not self._derivation.numbers.are_pending(finding):
            self._sheet.add(Boxed(label, finding))
            return
        self._waiting.append(Boxed(label, finding))
        if quantity.curve:
            for branch in found:
                assert branch.stretch is not None
                segment = self._layout.segment_at(branch.stretch[0])
                own = self._sheet.label(label.name, naming.curve_meaning(quantity.name, segment))
                value = self._layout.tidy(branch.value, segment)
                rule = phrase("{}:", naming.extent(self._layout, *branch.stretch))
                self._sheet.show(
                    own, value, stretch=branch.stretch, rule=rule if found[1:] else None
                )
        elif len(found) == 1 and quantity.kind in ("slope", "deflection"):
            result = self._sheet.result(found[0].value, quantity.dimension)
            if not self._sheet.has_stated(label):
                self._sheet.show(label, result)

    def _reaction(self, quantity: Quantity) -> None:
        derivation = self._derivation
        node = support_node(self._layout, self._layout.position(quantity.positions[0]))
        statics, is_force = derivation.statics, quantity.name == "reaction"
        label = (statics.forces if is_force else statics.couples).get(node)
        assert derivation.reactions_step is not None
        with self._sheet.back_in(derivation.reactions_step):
            if label is None:
                label = self._sheet.label(f"{'R' if is_force else 'M'}_{node.name}", S.Zero)
                what = "force" if is_force else "moment"
                self._sheet.say(
                    "The beam is free to {} at {}, so it takes no {} there.",
                    "slide" if is_force else "turn",
                    Name(node.name),
                    what,
                )
            self._box(quantity, label, [Branch(getattr(derivation, quantity.name)(node))])

    def _curve(self, curve: str, between: list[Expr]) -> tuple[Expr, list[Branch]]:
        found, cited = [], []
        for piece in pieces(self._derivation, curve, between):
            formula = self._derivation.formula(curve, piece.segment)
            found.append(Branch(formula.value, stretch=(piece.start, piece.end)))
            cited.append(formula.equation)
        equations: list[Equation] = list(dict.fromkeys(cited))
        system = self._layout.units.system
        in_numbers = system and not self._layout.finished(self._layout.length).free_symbols
        self._sheet.say(
            "Collecting the terms of {}{} gives the {}{}:",
            equations,
            " for each segment" * (len(equations) < len(found)),
            NOUNS[curve],
            phrase(", with {} in {}", x, unit_text(self._layout.units.unit(LENGTH)))
            if in_numbers
            else "",
        )
        return self._sheet.label(LETTERS[curve]), found

    def _strain_energy(self, label: Expr) -> Expr:
        derivation, layout, sheet = self._derivation, self._layout, self._sheet
        stored, cited = [], []
        for segment in layout.segments:
            formula = derivation.formula("moment", segment)
            moment = layout.tidy(formula.value, segment)
            if moment != 0:
                cited.append(formula.equation)
                square = Over(Raised(moment, 2), 2 * segment.ratio * layout.rigidity)
                stored.append(Integral(square, (x, segment.start, segment.end)))
        for node, own in zip(layout.supported, layout.supports, strict=True):
            springs = (
                (own.k, derivation.reaction(node)),
                (own.k_rot, derivation.reaction_moment(node)),
            )
            stored += [Over(Raised(force, 2), times(2, k)) for k, force in springs if k is not None]
        sheet.say(
            "Each length {} stores {}{}.{}",
            sheet.label("d x"),
            Over(times(Raised(sheet.label("M"), 2), sheet.label("d x")), 2 * layout.rigidity),
            ", and a spring the square of its reaction over twice its stiffness"
            * (len(stored) > len(cited)),
            phrase(" With the moments from {},", list(dict.fromkeys(cited))) if cited else "",
        )
        shares = [layout.tidy(evaluated(part, layout)) for part in stored]
        total = sum(shares, S.Zero)
        sheet.show(
            label,
            terms(*stored),
            *[terms(*shares)] * (len(shares) > 1),
            sheet.result(total, MOMENT),
        )
        return total
