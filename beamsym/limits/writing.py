"""A check as the closing part of a handout."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from sympy import Abs, Expr, Mul, S, factor

from beamsym.algebra.written import Bracketed, Label, Measured, Over, Rounded, Stated, times
from beamsym.figures.scene import measured, style_of
from beamsym.limits.checks import Check, Row
from beamsym.limits.reading import SPAN, Limit
from beamsym.methods.shared.naming import NOUNS, length_name
from beamsym.methods.shared.numbers import Numbers
from beamsym.model.layout import Layout
from beamsym.notation.quantities import DIMENSIONS, LETTERS
from beamsym.notation.units import LENGTH, RIGIDITY, STRESS
from beamsym.render.answers import answer_value
from beamsym.solver.quantities import branches
from beamsym.working.records import Boxed, Name, Paragraph, Part, Table, phrase
from beamsym.working.sheet import Sheet
from beamsym.working.verify import verify

VERDICTS = {True: "passes", False: "fails", None: "open"}


def limit_words(limit: Limit) -> Paragraph:
    """ "1/360 of the span", "20 mm"."""

    def words(value: Expr, length: str) -> Paragraph:
        share = value / SPAN
        if share.is_Rational:
            return phrase("{}/{} of {}", str(share.p), str(share.q), length)
        if value.has(SPAN):
            return phrase("{}, where {} is {}", value, SPAN, length)
        return phrase("{}", Stated(value))

    between = words(limit.between_supports, "the span")
    if limit.on_overhangs == limit.between_supports:
        return between
    return phrase("{} ({} on an overhang)", between, words(limit.on_overhangs, "the length"))


def aim(check: Check) -> Paragraph:
    """How the statement asks for a check."""
    noun, limit = NOUNS[check.limit.kind], limit_words(check.limit)
    if check.passes is None:
        return phrase("the least {} that keeps the {} within {}", check.property_name, noun, limit)
    return phrase("whether the {} is within {}", noun, limit)


def closing_parts(checks: Sequence[Check]) -> list[Part]:
    if not checks:
        return []
    layout = checks[0].layout
    sheet = Sheet(layout)
    numbers = Numbers(sheet)
    boxes = [_Writer(sheet, numbers, check).write() for check in checks]
    limits = (row.allowed for check in checks for row in check.rows)
    verify(sheet, checks[0].beam, set().union(*(limit.free_symbols for limit in limits)))
    for step, box in zip(sheet.steps, boxes, strict=True):
        step.blocks += box
    style = style_of(layout)
    decimals = style.decimals or not any(layout.finished(at).free_symbols for at in layout.names)
    heading = "Design checks" if checks[1:] else "Design check"
    return [Part(heading, tuple(sheet.steps), replace(style, decimals=decimals))]


def span_name(layout: Layout, row: Row) -> Name:
    return length_name(layout, row.span.left.at, row.span.right.at)


class _Writer:
    def __init__(self, sheet: Sheet, numbers: Numbers, check: Check) -> None:
        self._sheet, self._numbers, self._check = sheet, numbers, check
        self._layout, self._kind = check.layout, check.limit.kind
        self._allowed = f"{LETTERS[self._kind]}_allow"

    def write(self) -> list[Boxed]:
        sheet, check = self._sheet, self._check
        sheet.step("{}", NOUNS[self._kind].capitalize())
        sheet.say("The {} may not exceed {}.", NOUNS[self._kind], limit_words(check.limit))
        limit, overhangs = check.limit, any(row.span.is_overhang for row in check.rows)
        if (
            overhangs
            and limit.on_overhangs == limit.between_supports
            and limit.on_overhangs.has(SPAN)
        ):
            sheet.say("The span of a cantilever or an overhang is taken as its own length.")
        if check.curve == "moment" and check.modulus is not None:
            self._numbers.section_modulus(self._layout.segments[0])
        self._tabulate()
        self._conclude()
        if check.least is None:
            sheet.say(
                "There is no least {} to give, since {}.", check.property_name, check.multiple
            )
            return []
        return [Boxed(self._write_least(), check.least)]

    def _largest(self, row: Row) -> Expr:
        label = self._sheet.label(
            f"{LETTERS[self._check.curve]}_max",
            lambda beam: branches(row.quantity, beam)[0].value,
        )
        return Abs(label, evaluate=False)

    def _shown(self, value: Expr, kind: str | None = None) -> Expr:
        return answer_value(self._check.amount("", value, kind))

    @property
    def _is_times_rigidity(self) -> bool:
        """Whether the beam is in numbers but for its I, so that EI·v is what can be stated."""
        check, rigidity = self._check, self._layout.finished(self._layout.rigidity)
        if self._kind != "deflection" or not check.scales or rigidity.is_number:
            return False
        return all(factor(row.found * rigidity).is_number for row in check.rows)

    def _times_rigidity(self, row: Row) -> Expr:
        product = row.found * self._layout.finished(self._layout.rigidity)
        return self._sheet.result(product, RIGIDITY * LENGTH)

    def _tabulate(self) -> None:
        sheet, check = self._sheet, self._check
        by_moment = check.curve == "moment" and check.modulus is not None
        decided = all(row.passes is not None for row in check.rows)
        by_span = any(check.limit.written(row.span).has(SPAN) for row in check.rows)
        largest = self._largest(check.rows[0])
        scale = self._layout.rigidity if self._is_times_rigidity else S.One
        header = [
            phrase("Span"),
            *[phrase("Length")] * by_span,
            phrase("{}", times(scale, largest)),
        ]
        header += [phrase("{}", Over(largest, Label("S")))] * by_moment
        header += [phrase("{}", Label(self._allowed))]
        needs = not decided and (check.scales or self._kind == "stress") and bool(check.rows[1:])
        header += [phrase("Ratio"), phrase("Check")] * decided
        header += [phrase("Least {}", check.property_name)] * needs
        rows, proofs = [], []
        for row in check.rows:
            length = self._layout.tidy(self._layout.finished(row.span.length))
            found = self._times_rigidity(row) if scale != 1 else self._shown(row.found, check.curve)
            cells: list[object] = [span_name(self._layout, row)]
            cells += [*[measured(self._layout, length, LENGTH)] * by_span, found]
            cells += [self._shown(row.size)] if by_moment else []
            cells.append(self._shown(row.allowed))
            if decided:
                cells += [Rounded(self._layout.tidy(row.demand)), VERDICTS[row.passes]]
            elif needs:
                cells.append(self._needed(row))
            rows.append(tuple(phrase("{}", cell) for cell in cells))
            proofs.append(sheet.equation(times(scale, self._largest(row)), found))
        aligns = "l" + "c" * (len(header) - 1)
        sheet.add(Table(tuple(header), tuple(rows), tuple(proofs), aligns))

    def _needed(self, row: Row) -> Expr:
        check, least = self._check, self._check.least
        assert least is not None
        value = row.demand * check.provided(row)
        unit = least.layout.units.answer_unit(least.quantity.kind)
        return answer_value(check.finding("", value, check.property_dimension, unit))

    def _conclude(self) -> None:
        sheet, check = self._sheet, self._check
        failing = [span_name(self._layout, row) for row in check.rows if row.passes is False]
        if failing:
            sheet.say("The beam fails{}.", phrase(" in {}", failing) if check.rows[1:] else "")
        elif check.passes:
            sheet.say("The beam passes{}.", " in every span" * bool(check.rows[1:]))
        if check.rows[1:] and not check.critical[1:] and (check.scales or self._kind == "stress"):
            sheet.say("The span {} governs.", span_name(self._layout, check.critical[0]))

    def _write_least(self) -> Expr:
        sheet, check = self._sheet, self._check
        least, row = check.least, check.critical[0]
        assert least is not None
        value, dimension = least.found[0].value, check.property_dimension
        stem = " ".join(sorted(str(part) for part in Mul.make_args(check.property_name)))
        label = sheet.label(f"{stem},min" if "_" in stem else f"{stem}_min", value)
        present = sheet.result(check.provided(row), dimension)
        if self._kind == "deflection":
            needed = self._layout.rigidity if self._is_times_rigidity else check.property_name
            self._numbers.define(needed.free_symbols)
        varies = any(segment.ratio != 1 for segment in self._layout.segments)
        alike = ", with every section changed in the same proportion" * varies
        if self._kind == "deflection" and not check.scales:
            sheet.say(
                "Part of the deflection does not come from bending under the loads, so it is not "
                "inversely proportional to {}. Solving the beam again with {} unknown{}, "
                "the limit is just met when",
                *(check.property_name, check.property_name, alike),
            )
            sides = []
        elif check.critical[1:]:
            sheet.say("Which span governs depends on how the symbols compare, so")
            return label
        else:
            sides = self._proportion(row, present, alike)
        shown = least.shown[0].value
        sides.append(sheet.result(value, dimension))
        if shown.is_number and self._layout.units.measure(least.unit) != 1:
            sides.append(Measured(Rounded(shown), least.unit))
        sheet.show(label, *sides)
        return label

    def _proportion(self, row: Row, present: Expr, alike: str) -> list[Expr]:
        """The rule for the least value, and the rule with this beam's values in it."""
        sheet, check, layout = self._sheet, self._check, self._layout
        allowed, largest = sheet.label(self._allowed, row.allowed), self._largest(row)
        limit = sheet.result(row.allowed, DIMENSIONS[self._kind])
        if check.curve == "moment":
            sheet.say("The limit is just met when")
            found = sheet.result(row.found, DIMENSIONS["moment"])
            return [Over(largest, allowed), Over(found, limit)]
        name = check.property_name
        if self._kind == "stress":
            name = sheet.label("S", check.provided(row))
            sheet.say("Take {} where the stress peaks.", name)
        sheet.say(
            "The {} is inversely proportional to {}{}, so the limit is just met when",
            *(NOUNS[self._kind], name, alike),
        )
        rule = times(name, Over(largest, allowed))
        if check.provided(row).is_number:
            share = Over(self._shown(row.found), self._shown(row.allowed))
            return [rule, times(Bracketed(present), share)]
        if self._is_times_rigidity and name != layout.rigidity:
            modulus = layout.rigidity / name
            below = times(sheet.result(layout.finished(modulus), STRESS), limit)
            rule = Over(times(layout.rigidity, largest), times(modulus, allowed))
            return [rule, Over(self._times_rigidity(row), below)]
        dimension = DIMENSIONS[self._kind] * check.property_dimension
        product = layout.tidy(row.found * check.provided(row))
        return [rule, Over(measured(layout, product, dimension), limit)]
