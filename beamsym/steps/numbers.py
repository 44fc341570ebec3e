"""Putting the given numbers in, with their units converted on the page."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import fields

from sympy import Expr, Mul, S, Symbol, Tuple

from beamsym.algebra.roots import RootBetween
from beamsym.algebra.written import Decimals, Label, Measured, Over, Rounded, Stated, Times, put
from beamsym.figures.scene import measured
from beamsym.model.display_units import Units
from beamsym.model.layout import Layout, Segment
from beamsym.model.stiffness import SHAPES, Definition, Section
from beamsym.notation.symbols import E, I, x
from beamsym.notation.units import (
    LENGTH,
    NUMBER,
    RIGIDITY,
    STRESS,
    Dimension,
    Unit,
    split_unit,
    unit_dimension,
    unit_text,
)
from beamsym.solver.answers import Finding
from beamsym.solver.quantities import section_modulus
from beamsym.steps.naming import length_name
from beamsym.working.records import Boxed, Name, Paragraph, Together
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet


class Numbers:
    """Each value is converted once, where it is first needed."""

    def __init__(self, sheet: Sheet, bends: bool = True) -> None:
        """`bends` is False where statics alone gives the answers."""
        self._bends = bends
        self._sheet, self._layout = sheet, sheet.layout
        self._units = sheet.layout.units
        self._done: set[Expr] = set()
        self._moduli: dict[Section | None, Label] = {}
        self.sought: Sequence[Symbol] = ()  # of an inverse problem, found before the last step

    def prepare(self) -> None:
        """The steps for numbers that cannot wait: odd units, and EI if it varies or is needed."""
        layout, sheet = self._layout, self._sheet
        moved = any(not s.is_rigid for s in layout.supports)
        heated = any(segment.thermal_curvature != 0 for segment in layout.segments)
        early = (moved or heated) and layout.rigidity_value != layout.rigidity
        odd = list(dict.fromkeys(self._odd_values()))
        unlike = [run for run in layout.stiffness_runs if not _is_plain(layout, run[0])]
        if odd:
            sheet.step("Units")
            sheet.say("The working is in units of {units}.", units=system_words(self._units))
            sheet.add(
                Together(tuple(sheet.equation(Stated(v), _converted(self._units, v)) for v in odd))
            )
        if not self._bends or not (early or unlike):
            return
        sheet.step("Flexural rigidity")
        if early:
            sheet.say(
                "Since {moved:?a support moves|the beam is heated}, the value of {rigidity} is "
                "needed from the start.",
                moved=moved,
                rigidity=layout.rigidity,
            )
        else:
            sheet.say(
                "The stiffness varies, so it is written as a multiple of {reference}, {rigidity}.",
                reference=_reference(layout),
                rigidity=layout.rigidity,
            )
        self.define(layout.rigidity.free_symbols)
        for run in unlike:
            self._write_multiple(run)

    def _write_multiple(self, run: list[Segment]) -> None:
        layout, stiffness = self._layout, run[0].stiffness
        stretch = (run[0].start, run[-1].end)
        name = length_name(layout, *stretch).text
        label = self._sheet.label(f"E I_{name}", run[0].ratio * layout.rigidity)
        written = self._measured(stiffness.rigidity, RIGIDITY)
        if stiffness.whole is None:
            inertia = self._measured(
                I if stiffness.second_moment is None else stiffness.second_moment, LENGTH**4
            )
            if stiffness.section and stiffness.section.shape:
                inertia = self._inertia(stiffness.section)
            written = Times(
                self._measured(E if stiffness.modulus is None else stiffness.modulus, STRESS),
                inertia,
            )
        numeric = [self._measured(stiffness.rigidity, RIGIDITY)] * layout.finished(
            stiffness.rigidity
        ).is_number
        self._sheet.show(label, written, *numeric, run[0].ratio * layout.rigidity, stretch=stretch)

    def _odd_values(self) -> Iterator[Expr]:
        parts = self._layout.description.as_written
        placed = (parts.length, *parts.points, *parts.supports, *parts.loads)
        values = [getattr(part, field.name) for part in placed for field in fields(part)]
        section = parts.stiffness.section
        if self._bends and section and section.shape and not _in_stated_unit(section):
            values += section.sizes
        for amount, unit in (split_unit(value) for value in values if isinstance(value, Expr)):
            if amount.is_number and unit != 1 and self._units.measure(unit) != 1:
                yield abs(amount) * unit

    def _dimension(self, name: Expr) -> Dimension:
        return RIGIDITY if name.is_Mul else self._units.dimensions.get(name, NUMBER)

    def _measured(self, value: Expr, dimension: Dimension) -> Expr:
        """With the given numbers in, as a decimal with its unit."""
        value = self._layout.finished(self._layout.in_working_units(value))
        shown = measured(self._layout, value, dimension)
        return Measured(value, 1) if shown.is_number else shown

    def _working_value(self, name: Expr) -> Expr:
        value = self._layout.tidy(self._layout.finished(name))
        return self._measured(value, self._dimension(name))

    def _inertia(self, section: Section) -> Expr:
        assert section.shape is not None
        sizes = {name: self._measured(size, LENGTH) for name, size in section.named_sizes.items()}
        return put(SHAPES[section.shape].inertia, sizes)

    def define(self, names: set[Symbol]) -> None:
        """Write the values that these symbols stand for, and EI if they include it."""
        layout, sheet = self._layout, self._sheet
        for definition in reversed(layout.definitions):
            if definition.name.free_symbols & names:
                names = names | definition.value.free_symbols
        due = [
            d
            for d in layout.definitions
            if d.name.free_symbols & names and d.name not in self._done
        ]
        self._done.update(definition.name for definition in due)
        lines = [
            sheet.equation(d.name, *self._conversion(d), self._working_value(d.name)) for d in due
        ]
        if short := tuple(line for line in lines if len(line.sides) == 2):
            sheet.add(Together(short))
        for line in lines:
            if len(line.sides) > 2:
                sheet.add(line)
        whole = layout.rigidity
        factors = sorted(Mul.make_args(whole), key=str)
        if whole not in self._done and whole.is_Mul and all(f in self._done for f in factors):
            self._done.add(whole)
            sheet.show(whole, Times(*map(self._working_value, factors)), self._working_value(whole))

    def _conversion(self, definition: Definition) -> list[Expr]:
        """What stands between a symbol and its value in working units."""
        value, section = definition.value, definition.section
        if section and section.shape and not section.inertia.has(x):
            return _in_stated_unit(section) or [self._inertia(section)]
        if value.free_symbols & set(self._layout.pending):
            return [value, put(value, self._values_in(value))]
        return [Stated(value)] * (self._units.measure(split_unit(value)[1]) != 1)

    def _values_in(self, value: Expr) -> dict[Expr, Expr]:
        pending = (name for name in value.free_symbols if name in self._layout.pending)
        return {name: self._working_value(name) for name in sorted(pending, key=str)}

    def section_modulus(self, segment: Segment) -> Label:
        """The label S, with its value written the first time."""
        section, modulus = segment.section, section_modulus(segment)
        if section not in self._moduli:
            assert section is not None
            several = len({other.section for other in self._layout.segments}) > 1
            label = self._sheet.label(f"S_{segment.name}" if several else "S", modulus)
            self._moduli[section] = label
            sides = [self._sheet.result(modulus, LENGTH**3)]
            if section.shape:
                sizes = {
                    name: measured(self._layout, size, LENGTH)
                    for name, size in section.named_sizes.items()
                }
                half = Over(next(iter(sizes.values())), 2)
                inertia = put(SHAPES[section.shape].inertia, sizes)
                if I in self._done and not several and section.inertia.is_number:
                    inertia = self._working_value(I)
                sides.insert(0, Over(inertia, half))
            self._sheet.say(
                "The section modulus{several:? of {segment}} is"
                "{shaped:? the second moment over half the depth:}",
                several=several,
                segment=Name(segment.name),
                shaped=section.shape,
            )
            self._sheet.show(label, *sides, stretch=(segment.start, segment.end))
        return self._moduli[section]

    def are_pending(self, finding: Finding) -> bool:
        values = (Tuple(b.value, *(b.stretch or ())) for b in finding.found)
        return any(value.has(*self._layout.pending) for value in values)

    def finish(self, answers: list[Boxed]) -> None:
        """The last step: the numbers go into the answers that were waiting for them."""
        sheet = self._sheet
        values = [branch.value for answer in answers for branch in answer.finding.found]
        names = {name for value in values for name in value.free_symbols}
        numeric = any(self._layout.finished(name).is_number for name in names)
        sheet.step("Numerical values" if numeric else "Final values")
        self._place_peaks(values)
        with sheet.aside() as data:
            self.define(names)
        if data and self._units.system:
            sheet.say("In units of {units}, the data are", units=system_words(self._units))
        else:
            sheet.say("From the data," if data else "With the values above,")
        sheet.add(*data)
        curves = [answer for answer in answers if answer.finding.quantity.curve]
        for answer in answers:
            if curves and answer is curves[0]:
                sheet.say("With these put in, the {curves:curve is|curves are}", curves=curves)
            for branch, shown in zip(answer.finding.found, answer.finding.shown, strict=True):
                single = len(answer.finding.found) == 1 and not answer.finding.quantity.curve
                if single and not isinstance(branch.value, Tuple):
                    self._put_in(answer, branch.value, shown.value)
            sheet.add(answer)

    def _place_peaks(self, values: Sequence[Expr]) -> None:
        """A peak's place that had no formula in the sought symbols is found from their values."""
        roots = (root for value in values for root in sorted(value.atoms(RootBetween), key=str))
        if places := [root for root in dict.fromkeys(roots) if root.has(*self.sought)]:
            self._sheet.say("The equation for the peak's place can now be solved numerically:")
        for root in places:
            found = measured(self._layout, self._layout.finished(root), LENGTH)
            self._sheet.show(root, Decimals(found))

    def _put_in(self, answer: Boxed, value: Expr, shown: Expr) -> None:
        layout, finding = self._layout, answer.finding
        dimension = finding.quantity.dimension
        value = layout.tidy(value)
        above = (
            layout.tidy(value * layout.rigidity)
            if value.has(*layout.rigidity.free_symbols)
            else value
        )
        if value != above and not above.has(*layout.rigidity.free_symbols):
            top = put(above, self._values_in(above))
            top = measured(layout, above, dimension * RIGIDITY) if top == above else top
            written = Over(top, self._working_value(layout.rigidity))
        else:
            written = put(value, self._values_in(value))
        result = layout.tidy(layout.finished(value))
        sides = [written]
        if result.is_number and self._units.measure(finding.unit) != 1:
            unit = self._units.unit(dimension)
            sides.append(Measured(result, Unit("rad") if unit == S.One else unit))
        sides.append(Measured(Rounded(shown) if shown.is_number else shown, finding.unit))
        self._sheet.show(answer.label, *sides)


def _reference(layout: Layout) -> Paragraph:
    """Where the beam has the rigidity that the working is written in."""
    for segment in layout.segments:
        if segment.ratio == 1:
            return phrase("its value in {segment}", segment=Name(segment.name))
        for node in (segment.left, segment.right):
            if layout.tidy(segment.ratio.xreplace({x: node.at})) == 1:
                return phrase("its value at {node}", node=Name(node.name))
    return phrase("one value")


def _is_plain(layout: Layout, segment: Segment) -> bool:
    """Whether its multiple of EI can be read straight from the statement."""
    parts = layout.description.as_written
    named = any(d not in parts.given for d in layout.definitions)
    stated = [s.stiffness for s in parts.stretches if s.key == segment.stiffness.key]
    in_numbers = any(stiffness.rigidity.has(Unit) or stiffness.section for stiffness in stated)
    return segment.ratio == 1 or not (named or in_numbers)


def system_words(units: Units) -> list[str]:
    system = units.system
    return [unit_text(system.force), unit_text(system.length)] if system else ["radians"]


def _converted(units: Units, value: Expr) -> Expr:
    unit = units.unit(unit_dimension(split_unit(value)[1]))
    return Measured(units.measure(value), Unit("rad") if unit == 1 else unit)


def _in_stated_unit(section: Section) -> list[Expr]:
    """I in the one unit that the sizes were stated in, to be converted afterwards."""
    assert section.shape is not None
    amounts, units = zip(*map(split_unit, section.sizes), strict=True)
    if len(set(units)) > 1 or units[0] == 1 or not all(amount.is_number for amount in amounts):
        return []
    sizes = {name: Stated(size) for name, size in section.named_sizes.items()}
    amount = section.inertia.xreplace({units[0]: S.One})
    return [put(SHAPES[section.shape].inertia, sizes), Measured(amount, units[0] ** 4)]
