"""A check as the closing part of a handout."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from sympy import Abs, Expr, Mul, Tuple

from beamsym.algebra.written import Bracketed, Label, Over, Rounded, times
from beamsym.figures.scene import measured
from beamsym.notation.quantities import DIMENSIONS, LETTERS
from beamsym.notation.units import STRESS
from beamsym.printing.house import HouseStyle
from beamsym.render.answers import answer_value
from beamsym.solver.answers import Finding
from beamsym.solver.quantities import branches
from beamsym.steps.naming import NOUNS, length_name, position
from beamsym.steps.numbers import Numbers
from beamsym.studies.design.checks import Check, SpanCheck
from beamsym.studies.design.reading import SPAN, Limit, has_free_end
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
            return phrase("{share} of {length}", share=f"{share.p}/{share.q}", length=length)
        if value.has(SPAN):
            return phrase("{size}, where {span} is {length}", size=value, span=SPAN, length=length)
        return inline(as_typed(value))

    return phrase(
        "{between}{differs:? ({beyond} on an overhang)}",
        between=words(limit.between_supports, "the span"),
        differs=limit.on_overhangs != limit.between_supports,
        beyond=words(limit.on_overhangs, "the length"),
    )


def aim(check: Check) -> Paragraph:
    """How the statement asks for a check."""
    return phrase(
        "Find the least {name} that keeps the {noun} within {limit}."
        if check.passes is None
        else "Check that the {noun} is within {limit}, and find the least {name} that passes.",
        name=check.property_name,
        noun=NOUNS[check.limit.kind],
        limit=limit_words(check.limit),
    )


def closing_parts(checks: Sequence[Check], house: HouseStyle) -> list[Part]:
    if not checks:
        return []
    sheet = Sheet(checks[0].layout, house)
    numbers = Numbers(sheet)
    boxes = [_CheckWriter(sheet, numbers, check).write() for check in checks]
    allowed = Tuple(*(span.allowed for check in checks for span in check.spans))
    verify(sheet, checks[0].beam, allowed.free_symbols)
    for step, box in zip(sheet.steps, boxes, strict=True):
        step.blocks += box
    style = replace(sheet.style, decimals=sheet.style.decimals or checks[0].is_in_numbers)
    return [Part("Design checks" if checks[1:] else "Design check", tuple(sheet.steps), style)]


class _CheckWriter:
    def __init__(self, sheet: Sheet, numbers: Numbers, check: Check) -> None:
        self._sheet, self._numbers, self._check = sheet, numbers, check
        self._layout, self._kind = check.layout, check.limit.kind
        self._allowed = f"{LETTERS[self._kind]}_allow"
        self._decided = all(span.passes is not None for span in check.spans)
        self._divides_moment = self._decided and check.curve == "moment"

    def write(self) -> list[Boxed]:
        sheet, check, limit, noun = self._sheet, self._check, self._check.limit, NOUNS[self._kind]
        sheet.step("{noun:capital}", noun=noun)
        sheet.say("The {noun} may not exceed {limit}.", noun=noun, limit=limit_words(limit))
        one_share = limit.on_overhangs == limit.between_supports and limit.on_overhangs.has(SPAN)
        if one_share and any(has_free_end(span.member) for span in check.spans):
            sheet.say("The span of a cantilever or an overhang is taken as its own length.")
        if self._divides_moment:
            self._numbers.section_modulus(self._layout.segments[0])
        self._tabulate()
        self._conclude()
        if check.least is not None:
            return [Boxed(self._write_least(check.least), check.least)]
        name, reason = check.property_name, check.multiple
        sheet.say("There is no least {name} to give, since {reason}.", name=name, reason=reason)
        return []

    def _largest(self, span: SpanCheck) -> Expr:
        label = self._sheet.label(
            f"{LETTERS[self._check.curve]}_max",
            lambda beam: branches(span.quantity, beam)[0].value,
        )
        return Abs(label, evaluate=False)

    def _shown(self, value: Expr, kind: str | None = None) -> Expr:
        return answer_value(self._check.amount("", value, kind))

    def _cells(self, span: SpanCheck) -> Iterator[tuple[object, object]]:
        """Each column's heading, and its entry for one span."""
        check, layout, largest = self._check, self._layout, self._largest(span)
        yield "Span", Name(span.member.name)
        if any(check.limit.written(other.member).has(SPAN) for other in check.spans):
            yield "Length", position(layout, layout.finished(span.member.length))
        if span.found is not None:
            yield self._found(span)
        if self._divides_moment:
            yield Over(largest, Label("S")), self._shown(span.size)
        yield Label(self._allowed), self._shown(span.allowed)
        if self._decided:
            yield "Ratio", Rounded(layout.tidy(span.demand))
            yield "Check", VERDICTS[bool(span.passes)]
        elif check.scales and check.spans[1:]:
            heading = phrase("Least {name}", name=check.property_name)
            yield heading, answer_value(check.needed(span))

    def _found(self, span: SpanCheck) -> tuple[Expr, Expr]:
        check, largest = self._check, self._largest(span)
        if check.is_times_rigidity:
            return times(self._layout.rigidity, largest), answer_value(check.times_rigidity(span))
        return largest, self._shown(span.found, check.curve)

    def _tabulate(self) -> None:
        sheet, spans = self._sheet, self._check.spans
        columns = [list(self._cells(span)) for span in spans]
        header = tuple(inline(heading) for heading, _ in columns[0])
        rows = tuple(tuple(inline(cell) for _, cell in column) for column in columns)
        proofs = tuple(
            sheet.equation(*self._found(span)) for span in spans if span.found is not None
        )
        sheet.add(Table(header, rows, proofs, "l".ljust(len(header), "c")))

    def _conclude(self) -> None:
        sheet, check, spans = self._sheet, self._check, self._check.spans
        if failing := [Name(span.member.name) for span in spans if span.passes is False]:
            sheet.say("The beam fails{spans:| in {failing}}.", spans=spans, failing=failing)
        elif check.passes:
            sheet.say("The beam passes{spans:| in every span}.", spans=spans)
        if spans[1:] and (names := [Name(span.member.name) for span in check.governing]):
            sheet.say("The {names:span {names} governs|spans {names} govern equally}.", names=names)

    def _write_least(self, least: Finding) -> Expr:
        sheet, check, name = self._sheet, self._check, self._check.property_name
        value, shown = least.found[0].value, least.shown[0].value
        stem = " ".join(sorted(str(part) for part in Mul.make_args(name)))
        label = sheet.label(f"{stem},min" if "_" in stem else f"{stem}_min", value)
        if check.varies:
            runs = (run for run in self._layout.stiffness_runs if run[0].ratio == 1)
            sheet.say(
                "Let every section change in the same proportion{is_stress:?, and take {name} "
                "where the stress peaks|{plain:?, with {name} that of {plain}}}.",
                is_stress=self._kind == "stress",
                name=name,
                plain=[length_name(self._layout, run[0].start, run[-1].end) for run in runs],
            )
        if self._kind == "stress" and self._layout.redundancy and not check.is_rigidly_held:
            sheet.say("These moments depend on the stiffness, which is taken to stay as it is.")
        if not check.scales:
            sheet.say(
                "Part of the deflection does not come from bending under the loads, so it is not "
                "inversely proportional to {name}. With the beam solved again for {name} as an "
                "unknown, the limit is just met when",
                name=name,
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

    def _proportion(self, span: SpanCheck) -> tuple[Expr, Expr, bool]:
        """The rule for the least value, its values, and whether those are in working units."""
        sheet, check, layout = self._sheet, self._check, self._layout
        allowed, largest = sheet.label(self._allowed, span.allowed), self._largest(span)
        most = sheet.result(span.allowed, DIMENSIONS[self._kind])
        if check.curve == "moment":
            sheet.say(
                "The stress is the moment over {S}, so the limit is just met when", S=Label("S")
            )
            found = sheet.result(span.found, DIMENSIONS["moment"])
            return Over(largest, allowed), Over(found, most), True
        name, provided = check.property_name, check.provided(span)
        stem = name.name if name.is_Symbol else "E I"
        if layout.finished(name) != provided:
            name = sheet.label(stem, provided)
        sheet.say(
            "The {noun} is inversely proportional to {name}.", noun=NOUNS[self._kind], name=name
        )
        modulus = layout.rigidity / check.property_name
        if check.is_times_rigidity and modulus.has(*layout.pending):
            sheet.say("The modulus is")
            self._numbers.define(modulus.free_symbols)
        sheet.say("The limit is just met when")
        if check.is_times_rigidity:
            heading, product = self._found(span)
            below = sheet.result(layout.finished(modulus), STRESS) if modulus != 1 else 1
            return Over(heading, times(modulus, allowed)), Over(product, times(below, most)), True
        rule = times(name, Over(largest, allowed))
        if provided.is_number and span.demand.is_number and span.allowed.is_number:
            present = answer_value(check.as_property(provided))
            share = Over(self._shown(span.found), self._shown(span.allowed))
            return rule, times(Bracketed(present), share), False
        dimension = DIMENSIONS[self._kind] * check.property_dimension
        product = measured(layout, layout.tidy(span.found * provided), dimension)
        return rule, Over(product, most), True
