"""A check as the closing part of a handout."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from sympy import Abs, Expr, Mul

from beamsym.algebra.written import Bracketed, Label, Over, Rounded, times
from beamsym.figures.scene import measured
from beamsym.model.layout import Layout
from beamsym.notation.quantities import DIMENSIONS, LETTERS
from beamsym.notation.units import LENGTH, STRESS
from beamsym.printing.house import HouseStyle
from beamsym.render.answers import answer_value
from beamsym.solver.quantities import branches
from beamsym.steps.naming import NOUNS, length_name
from beamsym.steps.numbers import Numbers
from beamsym.studies.design.checks import Check, Row
from beamsym.studies.design.reading import SPAN, Limit
from beamsym.studies.inverse.wording import as_typed
from beamsym.working.records import Boxed, Name, Paragraph, Part, Table
from beamsym.working.sentences import inline, phrase
from beamsym.working.sheet import Sheet
from beamsym.working.verify import verify

VERDICTS = {True: "passes", False: "fails"}


def limit_words(limit: Limit) -> Paragraph:
    """ "1/360 of the span", "20 mm"."""

    def words(value: Expr, length: str) -> Paragraph:
        share = value / SPAN
        if share.is_Rational:
            return phrase("{}/{} of {}", str(share.p), str(share.q), length)
        if value.has(SPAN):
            return phrase("{}, where {} is {}", value, SPAN, length)
        return inline(as_typed(value))

    between = words(limit.between_supports, "the span")
    if limit.on_overhangs == limit.between_supports:
        return between
    return phrase("{} ({} on an overhang)", between, words(limit.on_overhangs, "the length"))


def aim(check: Check) -> Paragraph:
    """How the statement asks for a check."""
    noun, limit = NOUNS[check.limit.kind], limit_words(check.limit)
    name = check.property_name
    if check.passes is None:
        return phrase("Find the least {} that keeps the {} within {}.", name, noun, limit)
    return phrase(
        "Check that the {} is within {}, and find the least {} that passes.", noun, limit, name
    )


def closing_parts(checks: Sequence[Check], house: HouseStyle) -> list[Part]:
    if not checks:
        return []
    layout = checks[0].layout
    sheet = Sheet(layout, house)
    numbers = Numbers(sheet)
    boxes = [_Writer(sheet, numbers, check).write() for check in checks]
    limits = (row.allowed for check in checks for row in check.rows)
    verify(sheet, checks[0].beam, set().union(*(limit.free_symbols for limit in limits)))
    for step, box in zip(sheet.steps, boxes, strict=True):
        step.blocks += box
    style = sheet.style
    decimals = style.decimals or checks[0].is_in_numbers
    heading = "Design checks" if checks[1:] else "Design check"
    return [Part(heading, tuple(sheet.steps), replace(style, decimals=decimals))]


def span_name(layout: Layout, row: Row) -> Name:
    return length_name(layout, row.span.left.at, row.span.right.at)


class _Writer:
    def __init__(self, sheet: Sheet, numbers: Numbers, check: Check) -> None:
        self._sheet, self._numbers, self._check = sheet, numbers, check
        self._layout, self._kind = check.layout, check.limit.kind
        self._allowed = f"{LETTERS[self._kind]}_allow"
        self._decided = all(row.passes is not None for row in check.rows)
        self._divides_moment = self._decided and check.curve == "moment"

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
        if self._divides_moment:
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

    def _cells(self, row: Row) -> Iterator[tuple[object, object]]:
        """Each column's heading, and its entry for one span."""
        check, layout, largest = self._check, self._layout, self._largest(row)
        yield "Span", span_name(layout, row)
        if any(check.limit.written(own.span).has(SPAN) for own in check.rows):
            yield "Length", measured(layout, layout.tidy(layout.finished(row.span.length)), LENGTH)
        if row.found is not None:
            yield self._found(row)
        if self._divides_moment:
            yield Over(largest, Label("S")), self._shown(row.size)
        yield Label(self._allowed), self._shown(row.allowed)
        if self._decided:
            yield "Ratio", Rounded(layout.tidy(row.demand))
            yield "Check", VERDICTS[bool(row.passes)]
        elif check.scales and check.rows[1:]:
            yield phrase("Least {}", check.property_name), answer_value(check.needed(row))

    def _found(self, row: Row) -> tuple[Expr, Expr]:
        check, largest = self._check, self._largest(row)
        if check.is_times_rigidity:
            return times(self._layout.rigidity, largest), answer_value(check.times_rigidity(row))
        return largest, self._shown(row.found, check.curve)

    def _tabulate(self) -> None:
        sheet, spans = self._sheet, self._check.rows
        columns = [list(self._cells(row)) for row in spans]
        header = tuple(inline(heading) for heading, _ in columns[0])
        rows = tuple(tuple(inline(cell) for _, cell in own) for own in columns)
        proofs = tuple(sheet.equation(*self._found(row)) for row in spans if row.found is not None)
        sheet.add(Table(header, rows, proofs, "l" + "c" * (len(header) - 1)))

    def _conclude(self) -> None:
        sheet, check = self._sheet, self._check
        failing = [span_name(self._layout, row) for row in check.rows if row.passes is False]
        if failing:
            sheet.say("The beam fails{}.", phrase(" in {}", failing) if check.rows[1:] else "")
        elif check.passes:
            sheet.say("The beam passes{}.", " in every span" * bool(check.rows[1:]))
        names = [span_name(self._layout, row) for row in check.governing]
        if check.rows[1:] and names:
            sheet.say(
                "The spans {} govern equally." if names[1:] else "The span {} governs.", names
            )

    def _write_least(self) -> Expr:
        sheet, check = self._sheet, self._check
        least, name = check.least, check.property_name
        assert least is not None
        value, shown = least.found[0].value, least.shown[0].value
        stem = " ".join(sorted(str(part) for part in Mul.make_args(name)))
        label = sheet.label(f"{stem},min" if "_" in stem else f"{stem}_min", value)
        if check.varies:
            sheet.say("Let every section change in the same proportion{}.", self._reference())
        if self._kind == "stress" and self._layout.redundancy and not check.is_rigidly_held:
            sheet.say("These moments depend on the stiffness, which is taken to stay as it is.")
        if not check.scales:
            sheet.say(
                "Part of the deflection does not come from bending under the loads, so it is not "
                "inversely proportional to {}. With the beam solved again for {} as an unknown, "
                "the limit is just met when",
                *(name, name),
            )
        elif check.critical[1:]:
            sheet.say("Which span governs depends on how the symbols compare, so")
        else:
            rule, values, in_working_units = self._proportion(check.critical[0])
            sides = [sheet.result(value, check.property_dimension)] * in_working_units
            if shown.is_number and not (sides and self._layout.units.measure(least.unit) == 1):
                sides.append(answer_value(least))
            sheet.show(label, rule, values, *sides)
        return label

    def _reference(self) -> Paragraph:
        """Which of the sections the least value is for."""
        check, layout = self._check, self._layout
        if self._kind == "stress":
            return phrase(", and take {} where the stress peaks", check.property_name)
        plain = [run for run in layout.stiffness_runs if run[0].ratio == 1]
        if not plain:
            return phrase("")
        names = [length_name(layout, run[0].start, run[-1].end) for run in plain]
        return phrase(", with {} that of {}", check.property_name, names)

    def _proportion(self, row: Row) -> tuple[Expr, Expr, bool]:
        """The rule for the least value, its values, and whether those are in working units."""
        sheet, check, layout = self._sheet, self._check, self._layout
        allowed, largest = sheet.label(self._allowed, row.allowed), self._largest(row)
        limit = sheet.result(row.allowed, DIMENSIONS[self._kind])
        if check.curve == "moment":
            sheet.say("The stress is the moment over {}, so the limit is just met when", Label("S"))
            found = sheet.result(row.found, DIMENSIONS["moment"])
            return Over(largest, allowed), Over(found, limit), True
        name, provided = check.property_name, check.provided(row)
        stem = name.name if name.is_Symbol else "E I"
        if layout.finished(name) != provided:
            name = sheet.label(stem, provided)
        sheet.say("The {} is inversely proportional to {}.", NOUNS[self._kind], name)
        modulus = layout.rigidity / check.property_name
        if check.is_times_rigidity and modulus.has(*layout.pending):
            sheet.say("The modulus is")
            self._numbers.define(modulus.free_symbols)
        sheet.say("The limit is just met when")
        if check.is_times_rigidity:
            heading, product = self._found(row)
            below = sheet.result(layout.finished(modulus), STRESS) if modulus != 1 else 1
            return Over(heading, times(modulus, allowed)), Over(product, times(below, limit)), True
        rule = times(name, Over(largest, allowed))
        if provided.is_number and row.demand.is_number and row.allowed.is_number:
            present = answer_value(check.as_property(provided))
            share = Over(self._shown(row.found), self._shown(row.allowed))
            return rule, times(Bracketed(present), share), False
        dimension = DIMENSIONS[self._kind] * check.property_dimension
        return (
            rule,
            Over(measured(layout, layout.tidy(row.found * provided), dimension), limit),
            True,
        )
