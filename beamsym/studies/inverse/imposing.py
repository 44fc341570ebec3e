"""Turning a condition into an equation in the unknowns alone, with the method's own results."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from copy import copy

from sympy import Expr, Poly, S, Symbol, cancel, expand, together

from beamsym.algebra.numeric import Point, sign_at
from beamsym.algebra.written import Bracketed, Measured, Over, put, times
from beamsym.errors import NoClosedFormError, VerificationError
from beamsym.figures.scene import measured
from beamsym.model.sections import SHAPES
from beamsym.notation.quantities import Quantity
from beamsym.notation.symbols import I, x
from beamsym.notation.units import LENGTH, NUMBER, Unit, unit_text
from beamsym.printing.typeset import is_awkward
from beamsym.steps.numbers import Numbers
from beamsym.studies.inverse.conditions import Goal, GoalQuantity, in_working_units
from beamsym.studies.inverse.elimination import factors
from beamsym.studies.inverse.pinning import Pinned
from beamsym.studies.inverse.solution import Inverse
from beamsym.studies.inverse.wording import as_typed, stated
from beamsym.working.records import Boxed, Equation, Paragraph, Step, Together
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet


def before_solving(sheet: Sheet) -> Sheet:
    """The same sheet, for lines that must not yet use the unknowns' values."""
    assert isinstance(sheet.layout, Pinned)
    view = copy(sheet)
    view.layout = sheet.layout.unpinned
    return view


class Imposing:
    def __init__(
        self, sheet: Sheet, inverse: Inverse, reached: Mapping[Quantity, Boxed], later: Numbers
    ) -> None:
        """`later` puts the numbers into the other answers."""
        self._sheet, self._inverse, self._reached = sheet, inverse, reached
        self._view = before_solving(sheet)
        self._open = self._view.layout
        self._numbers, self._later = Numbers(self._view), later
        self.point: Point = inverse.holding_back(self._open).facts.samples(self._names(), 1)[0]

    def _names(self) -> set[Symbol]:
        conditions = self._inverse.conditions
        sides = (in_working_units(c.left - c.right, self._open) for c in conditions)
        return self._open.symbols.union(*(side.free_symbols for side in sides))

    def _value(self, term: GoalQuantity) -> Expr:
        found = self._reached[term.quantity].finding.found
        if len(found) > 1:
            raise NoClosedFormError(
                f"{term.quantity} depends on how the symbols compare; narrow them with `assume`"
            )
        sign = sign_at(found[0].value, self.point) if term.size else 1
        return self._sheet.layout.tidy(found[0].value * (sign or 1))

    def write(self, count: int, condition: Goal) -> tuple[Equation, list[Expr]]:
        """Lead up to the condition in the unknowns alone; return it, and its factors."""
        sheet, layout = self._sheet, self._open
        labels = {quantity: box.label for quantity, box in self._reached.items()}
        values = {name: self._value(term) for name, term in condition.terms.items()}
        sides = [in_working_units(side, layout) for side in (condition.left, condition.right)]
        residual = (sides[0] - sides[1]).xreplace(values)
        parts = self._factors(layout.finished(residual))
        sheet.say(
            "The {}condition is {}.",
            ("first ", "second ", "next ")[min(count, 2)] * (len(self._inverse.conditions) > 1),
            stated(condition, labels),
        )
        notes = []
        if scaled := self._without_rigidity(sides, values):
            values = scaled
            notes.append(phrase("multiplied by {}", layout.rigidity))
        essential = factors(residual, [*residual.free_symbols]) or ()
        waiting = {name for part in essential for name in part.free_symbols} & set(layout.pending)
        in_symbols = waiting and all(
            layout.units.unit_of(value, condition.terms[name].quantity.dimension) == 1
            for name, value in values.items()
        )
        if in_symbols:
            known = {n: v for n, v in layout.already_in.items() if n not in layout.pending}
            data = {n: measured(layout, v, layout.units.dimensions[n]) for n, v in known.items()}
            line = self._line((condition.left, condition.right), {**data, **values})
        else:
            line = self._line(sides, values)
            units = (condition.left - condition.right).atoms(Unit)
            if any(layout.units.measure(unit) != 1 for unit in units):
                notes.append(phrase("in {}", self._unit_names(units)))
        sheet.say(
            "With the result{} above,{}",
            "s" * (len(values) > 1),
            Paragraph(tuple(part for note in notes for part in (" ", *note.parts, ","))),
        )
        if not waiting:
            return line, parts
        return self._with_data(line, sides, values), parts

    def _with_data(
        self, line: Equation, sides: Sequence[Expr], values: Mapping[Symbol, Expr]
    ) -> Equation:
        """Put the given values into a line. A section's size is sought by way of its I."""
        sheet, layout = self._sheet, self._open
        residual = (sides[0] - sides[1]).xreplace(values)
        inertia, needed = self._inertia_in_sizes(), None
        data = {n: v for n, v in layout.pending.items() if n in residual.free_symbols}
        if inertia is not None and not residual.has(*self._inverse.symbols):
            others = {name: value for name, value in data.items() if name != I}
            above = Poly(together(residual.xreplace(others)).as_numer_denom()[0], I)
            if above.degree() == 1:
                data, needed = others, -above.TC() / above.LC()
        if data:
            sheet.add(line)
            self._write_data(set(data))
            numeric = {name: self._with_numbers(value, data) for name, value in values.items()}
            line = self._line(sides, numeric | _plain_values(data))
        if needed is None:
            return line
        needed = self._view.result(needed, LENGTH**4)
        sheet.add(Together((line, sheet.equation(I, needed)), "so"))
        sheet.say("In terms of the section's sizes,")
        return sheet.equation(inertia, needed)

    def _inertia_in_sizes(self) -> Expr | None:
        """The formula for the beam's I with its sizes put in, if one of them is the unknown."""
        layout, unknowns = self._open, self._inverse.symbols
        own = next((d.section for d in layout.definitions if d.name == I), None)
        if own is None or own.shape is None or own.inertia.has(x) or unknowns[1:]:
            return None
        sizes = {
            n: layout.finished(in_working_units(v, layout)) for n, v in own.named_sizes.items()
        }
        if not any(size.has(*unknowns) for size in sizes.values()):
            return None
        shown = {name: measured(layout, size, LENGTH) for name, size in sizes.items()}
        return put(SHAPES[own.shape].inertia, shown)

    def _line(self, sides: Sequence[Expr], values: Mapping[Expr, Expr]) -> Equation:
        shown = (_plain(side) if side.is_number else as_typed(side) for side in sides)
        return self._sheet.equation(*(put(side, values) for side in shown))

    def _without_rigidity(
        self, sides: Sequence[Expr], values: Mapping[Symbol, Expr]
    ) -> dict[Symbol, Expr] | None:
        """The values times EI, if that clears it from the condition and changes nothing else."""
        rigidity, difference = self._open.rigidity, sides[0] - sides[1]
        scaled = {name: self._sheet.layout.tidy(v * rigidity) for name, v in values.items()}
        if any(value.has(*rigidity.free_symbols) for value in scaled.values()):
            return None
        doubled = difference.xreplace({name: 2 * name for name in values})
        return scaled if expand(doubled - 2 * difference) == 0 else None

    def _unit_names(self, used: Collection[Unit] = ()) -> list[str]:
        system = self._open.units.system
        if system is None or (used and all(unit.dimension == NUMBER for unit in used)):
            return ["radians"]
        return [unit_text(system.force), unit_text(system.length)]

    def _write_data(self, names: set[Symbol]) -> None:
        sheet, layout = self._sheet, self._open
        units = phrase(", in {},", self._unit_names()) if layout.units.system else ""
        data = Step(phrase(""))
        with self._view.back_in(data):
            self._numbers.define(names)
        if data.blocks:
            sheet.say("The data{} are", units)
            for block in data.blocks:
                sheet.add(block)
        sheet.say("With {} the condition becomes", "these" if data.blocks else "the same data")
        # What does not depend on the unknowns need not be converted a second time.
        unknown = self._inverse.symbols
        with sheet.back_in(Step(phrase(""))):
            self._later.define({name for name in names if not layout.finished(name).has(*unknown)})

    def _with_numbers(self, value: Expr, data: Mapping[Symbol, Expr]) -> Expr:
        rigidity, numbers = self._open.rigidity, _plain_values(data)
        above = self._sheet.layout.tidy(cancel(value * rigidity))
        if not value.has(*rigidity.free_symbols) or above.has(*rigidity.free_symbols):
            return put(value, numbers)
        number, top = above.as_coeff_Mul()
        below = _plain(cancel(rigidity.xreplace(data)))
        if top.has(*data) and number.q > 1 and not is_awkward(number):
            return Over(put(number.p * top, numbers), times(number.q, Bracketed(below)))
        return Over(put(above, numbers), below)

    def _factors(self, residual: Expr) -> list[Expr]:
        """The factors of the method's own equation, led by the one that the solution makes zero."""
        found = factors(residual, self._inverse.symbols) or []
        parts = [part for part in found if not (part.is_positive or part.is_negative)]
        parts.sort(key=lambda part: sign_at(part, self.point) != 0)
        if not parts or sign_at(parts[0], self.point):
            raise VerificationError(
                "the working failed its check: its equation does not give the solver's solution. "
                "This is a defect in beamsym, not in the problem"
            )
        return parts


def _plain_values(data: Mapping[Symbol, Expr]) -> dict[Expr, Expr]:
    return {name: _plain(data[name]) for name in sorted(data, key=str)}


def _plain(value: Expr) -> Expr:
    """A number in decimals, and with no unit."""
    return Measured(value, S.One) if value.is_number and not value.is_Integer else value
