"""Writing a maximum: each peak of the curve is found, and the peaks are compared."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from sympy import Abs, Expr, S, expand

from beamsym.algebra.calculus import value_at
from beamsym.algebra.constant import PeakPlace
from beamsym.algebra.numeric import agree, evaluate, sign_at
from beamsym.algebra.roots import is_implicit
from beamsym.algebra.written import Applied, Between, Decimals, Over, times
from beamsym.notation.quantities import DIMENSIONS, LETTERS, Quantity, Side
from beamsym.notation.symbols import x
from beamsym.notation.units import LENGTH, MOMENT, RIGIDITY, STRESS
from beamsym.printing.typeset import has_surds
from beamsym.solver.answers import answer_name
from beamsym.solver.extremes import Extreme
from beamsym.solver.pieces import Candidate
from beamsym.solver.quantities import (
    Branch,
    branches,
    extreme_branch,
    extremes,
    formula_of,
    section_modulus,
)
from beamsym.steps import naming
from beamsym.steps.derivation import Derivation
from beamsym.steps.naming import NOUNS
from beamsym.steps.zeros import write_zero
from beamsym.working.records import Name, Paragraph
from beamsym.working.sentences import phrase

# The curve whose zeros are the turning points of each.
_RATES = {"deflection": "slope", "slope": "moment", "moment": "shear"}
_DIRECTIONS = {
    ("moment", 1): "sags",
    ("moment", -1): "hogs",
    ("deflection", 1): "rises",
    ("deflection", -1): "moves down",
}


class Maxima:
    def __init__(self, derivation: Derivation) -> None:
        self._derivation = derivation
        self._sheet, self._layout = derivation.sheet, derivation.layout
        self._written: set[object] = set()
        self._roots = 0
        self._place_name = ""

    def write(self, quantity: Quantity) -> tuple[Expr, list[Branch]]:
        assert quantity.extreme is not None
        found = extremes(quantity, self._derivation)
        label = self._sheet.label(self._name(quantity), lambda b: branches(quantity, b)[0].value)
        if quantity.name == "max_stress" and len(found) == 1 and self._has_one_section():
            return label, [Branch(self._write_stress(label, quantity))]
        if (quantity.extreme, quantity.positions) not in self._written:
            self._written.add((quantity.extreme, quantity.positions))
            self._place_name = self._name(
                replace(quantity, name=quantity.name.removesuffix("_at") + "_at")
            )
            if found[0].lies is not None:
                self._sheet.say(
                    "Where it occurs depends on how the symbols compare, so each candidate is "
                    "found in turn. A peak within a segment counts only if it lies on that segment."
                )
            elif len(found) > 1:
                self._sheet.say("Where it occurs depends on how the symbols compare.")
            for extreme in _one_for_each_equation(found):
                if extreme.rivals:
                    self._write_case(*quantity.extreme, extreme, len(found) > 1)
                elif extreme.best:
                    self._write_candidate(quantity.extreme[0], extreme.best, extreme)
        return label, [extreme_branch(quantity, extreme) for extreme in found]

    def _name(self, quantity: Quantity) -> str:
        """v_max, or v_max,AB within a named stretch."""
        ends = [self._layout.names.get(self._layout.position(at)) for at in quantity.positions]
        stretch = "".join(filter(None, ends)) if all(ends) else ""
        return answer_name(quantity) + f",{stretch}" * bool(stretch)

    def _has_one_section(self) -> bool:
        first, *others = {segment.section for segment in self._layout.segments}
        return (
            not others
            and first is not None
            and first.modulus is not None
            and not first.modulus.has(x)
        )

    def _write_stress(self, label: Expr, quantity: Quantity) -> Expr:
        """The largest moment, divided once."""
        sheet, segment = self._sheet, self._layout.segments[0]
        bending = Quantity("max_moment", quantity.positions)
        (extreme,) = extremes(quantity, self._derivation)
        sheet.say(
            "The section is the same throughout, so the stress is largest where the moment is."
        )
        self._written.add((quantity.extreme, quantity.positions))
        moment, (peak, *_) = self.write(bending)
        size = self._layout.tidy(extreme.sign * peak.value)
        name, modulus = self._derivation.numbers.section_modulus(segment), section_modulus(segment)
        sheet.say("Then")
        values = Over(sheet.result(size, MOMENT), sheet.result(modulus, LENGTH**3))
        rule = Over(Abs(moment, evaluate=False), name)
        sheet.show(label, rule, values, sheet.result(size / modulus, STRESS))
        return size / modulus

    def _write_case(self, curve: str, direction: int, extreme: Extreme, several: bool) -> None:
        sheet = self._sheet
        if several:
            sheet.add(replace(phrase("Suppose that {}.", extreme.condition), apart=True))
        peaks = peaks_of(extreme, direction)
        if extreme.best is None or not peaks:
            verb = _DIRECTIONS.get((curve, direction))
            sheet.say("The beam never {}.", verb) if verb else sheet.say(
                "The {} is zero throughout.", NOUNS[curve]
            )
            return
        if len(peaks) > 1:
            sheet.say(
                "The {} has {}, which must be compared.",
                NOUNS[curve],
                naming.plural(len(peaks), "peak"),
            )
        labels = {}
        for peak in peaks:
            if curve == "stress":
                self._derivation.formula(curve, peak.piece.segment)
            with sheet.in_case(extreme.example if several or peak is not extreme.best else None):
                write = self._write_turning_point if peak.root else self._write_end
                labels[peak] = write(curve, peak, extreme, len(peaks) > 1)
        if len(peaks) > 1:
            sheet.say(
                "The {} in size is {}.", "largest" if peaks[2:] else "larger", labels[extreme.best]
            )
        if places := [naming.place(self._layout, at) for at in extreme.other_places]:
            sheet.say("The same size recurs {}.", places)
        if extreme.sign < 0:
            sheet.say(
                "The stress is given by its size, {}.", Abs(sheet.label("sigma"), evaluate=False)
            )

    def _write_candidate(self, curve: str, peak: Candidate, extreme: Extreme) -> None:
        """One of a list. Its lines can be checked only for values for which it exists."""
        sheet, segment = self._sheet, peak.piece.segment
        if extreme.lies is None:
            sheet.add(replace(phrase("Suppose that {}.", extreme.condition), apart=True))
        if curve == "stress":
            self._derivation.formula(curve, segment)
        side = self._jump_side(curve, peak)
        if not extreme.is_at_example:
            rule = "For rare proportions the {} may also peak within {}; the answer lists that too."
            sheet.say(rule, NOUNS[curve], Name(segment.name))
        elif peak.root:
            with sheet.in_case(extreme.example):
                self._write_turning_point(curve, peak, extreme, extreme.lies is not None)
        else:
            verb = "peaks" if extreme.lies is None else "may peak"
            where = naming.place(self._layout, peak.place, side)
            sheet.add(
                replace(
                    phrase("The {} {} {}.", NOUNS[curve], verb, where),
                    apart=extreme.lies is not None,
                )
            )
            self._write_at_end(curve, peak, side)

    def _jump_side(self, curve: str, peak: Candidate) -> Side | None:
        layout = self._layout
        if peak.root or not layout.node_at(peak.place):
            return None
        segments = (layout.segment_at(peak.place, side) for side in ("left", "right"))
        left, right = (
            evaluate(
                value_at(formula_of(self._derivation, curve, own), peak.place, side), layout.sample
            )
            for own, side in zip(segments, "-+", strict=True)
        )
        return None if agree(left, right) else "right" if peak.place == peak.piece.start else "left"

    def _write_turning_point(
        self, curve: str, peak: Candidate, extreme: Extreme, several: bool
    ) -> Expr:
        derivation, sheet, segment = self._derivation, self._sheet, peak.piece.segment
        assert peak.root is not None
        rate = None if curve == "slope" and segment.thermal_curvature != 0 else _RATES.get(curve)
        middle = expand(self._layout.length / 2)
        if (
            rate
            and curve != "slope"
            and derivation.statics.symmetric
            and expand(peak.place) == middle
        ):
            sheet.say(
                "By symmetry the {} is zero at the middle, so the {} peaks there.",
                NOUNS[rate],
                NOUNS[curve],
            )
            return self._value_at(curve, middle, None)
        source = derivation.formula(rate or curve, segment)
        is_sure = extreme.lies is None
        opening = phrase(
            "The {} {} within {}, where {} is zero. Setting {}{} to zero,",
            *(NOUNS[curve], "peaks" if is_sure else "may peak", Name(segment.name)),
            f"the {NOUNS[rate]}" if rate else "its derivative",
            *("" if rate else "the derivative of ", source.equation),
        )
        sheet.add(replace(opening, apart=not is_sure))
        self._roots += several
        series = source.series if rate else source.series.derivative()
        name = f"x_{self._roots}" if several else self._place_name
        root = write_zero(sheet, series, peak.root, segment, name, extreme.lies)
        return self._write_value(curve, peak, root)

    def _write_value(self, curve: str, peak: Candidate, where: Expr) -> Expr:
        """The curve's formula at a peak, whose place is called `where`."""
        sheet, segment = self._sheet, peak.piece.segment
        formula = self._derivation.formula(curve, segment)
        side = "+" if peak.place == segment.start else "-"
        label = Applied(
            sheet.label(
                LETTERS[curve], lambda b: value_at(formula_of(b, curve, segment), peak.place, side)
            ),
            where,
        )
        if is_implicit(peak.place) or peak.value.has(PeakPlace):
            written = formula.series.at(where)
        else:
            written = formula.series.at(
                peak.place, Decimals if has_surds(peak.place) else self._layout.tidy
            )
        dimension = DIMENSIONS[curve] * RIGIDITY if formula.scale != 1 else DIMENSIONS[curve]
        sheet.say(
            "At {}, {} gives",
            where if peak.root else naming.x_equals(self._layout, peak.place),
            formula.equation,
        )
        sheet.show(
            times(formula.scale, label),
            written,
            sheet.result(peak.value * formula.scale, dimension),
        )
        return label

    def _write_end(self, curve: str, peak: Candidate, extreme: Extreme, several: bool) -> Expr:
        layout = self._layout
        heights = [_height(c, extreme) for c in extreme.rivals if c.place == peak.place]
        side: Side | None = None
        if not agree(heights[0], heights[-1]):
            side = "right" if peak.place == peak.piece.start else "left"
        if peak.piece.formula.diff(x).expand() == 0:
            self._sheet.say(
                "The {} is constant along {}.", NOUNS[curve], Name(peak.piece.segment.name)
            )
        else:
            self._sheet.say(
                "The {} peaks {}{}.",
                NOUNS[curve],
                naming.place(layout, peak.place, side),
                self._reason(curve, peak, extreme, side),
            )
        return self._write_at_end(curve, peak, side)

    def _write_at_end(self, curve: str, peak: Candidate, side: Side | None) -> Expr:
        if curve == "stress":
            return self._write_value(curve, peak, naming.position(self._layout, peak.place))
        return self._value_at(curve, peak.place, side)

    def _value_at(self, curve: str, at: Expr, side: Side | None) -> Expr:
        known = self._derivation.has_value(curve, at, side)
        label = self._derivation.value(curve, at, side).label
        if known and not self._sheet.ends_with(label):
            self._sheet.say("That is {}, found above.", label)
        return label

    def _reason(
        self, curve: str, peak: Candidate, extreme: Extreme, side: Side | None
    ) -> Paragraph:
        rate = NOUNS[_RATES.get(curve, "shear")] if curve != "shear" else "load"
        if side:
            return phrase(", where it jumps")
        if peak.place in (extreme.rivals[0].place, extreme.rivals[-1].place):
            whole = peak.place in (S.Zero, self._layout.length)
            return phrase(", the end of the {}", "beam" if whole else "stretch")
        signs = {
            sign_at(value_at(c.piece.formula.diff(x), c.place, "-"), extreme.example)
            for c in extreme.rivals
            if c.place == peak.place
        }
        if 0 in signs and len(signs) > 1:
            return phrase(", on one side of which the {} is zero", rate)
        return phrase(", where the {} {}", rate, "is zero" if 0 in signs else "changes sign")


def _one_for_each_equation(found: Sequence[Extreme]) -> list[Extreme]:
    """Candidates that are nameless roots of one equation are worked together."""
    kept: dict[object, Extreme] = {}
    for count, own in enumerate(found):
        peak = own.best
        is_nameless = isinstance(own.lies, Between)
        key = (peak.piece, peak.root.factor) if peak and peak.root and is_nameless else count
        if key not in kept or not kept[key].is_at_example:
            kept[key] = own
    return list(kept.values())


def _height(candidate: Candidate, extreme: Extreme) -> Decimal:
    return evaluate(candidate.value, extreme.example)


def peaks_of(extreme: Extreme, direction: int) -> list[Candidate]:
    """The places where the curve is further from zero than on either side, ties left out."""
    if not extreme.rivals:
        return [extreme.best] if extreme.best and extreme.is_at_example else []
    runs: list[tuple[Candidate, Decimal]] = []
    for candidate in extreme.rivals:
        height = _height(candidate, extreme)
        if not runs or not agree(runs[-1][1], height):
            runs.append((candidate, height))
        elif candidate is extreme.best:
            runs[-1] = (candidate, height)
    peaks: list[tuple[Candidate, Decimal]] = []
    for k, (candidate, height) in enumerate(runs):
        sign = (height > 0) - (height < 0)
        beside = [other for _, other in runs[max(k - 1, 0) : k + 2]]
        repeated = any(agree(height.copy_abs(), other.copy_abs()) for _, other in peaks)
        is_peak = (
            sign
            and sign != -direction
            and all(o <= height if sign > 0 else o >= height for o in beside)
        )
        if is_peak and (candidate is extreme.best or not repeated):
            peaks.append((candidate, height))
    return [candidate for candidate, _ in peaks]
