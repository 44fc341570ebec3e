"""The step of a working that imposes the conditions on the method's own results."""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy

from sympy import Abs, CRootOf, Eq, Expr, Mul, Poly, S, Symbol, cancel, expand

from beamsym.algebra.numeric import agree, evaluate, sign_at
from beamsym.algebra.roots import RootBetween
from beamsym.algebra.written import Measured, Over, Rounded, put, times
from beamsym.errors import NoClosedFormError, VerificationError
from beamsym.figures.scene import measured
from beamsym.inverse.conditions import Condition, Term, Unknown, in_working_units
from beamsym.inverse.elimination import factors, roots
from beamsym.inverse.pinning import Pinned
from beamsym.inverse.solution import Inverse
from beamsym.methods.shared.numbers import Numbers
from beamsym.notation.quantities import Quantity
from beamsym.notation.units import Unit, unit_text
from beamsym.printing.typeset import has_surds, is_awkward
from beamsym.working.records import Boxed, Equation, Step, Together, phrase
from beamsym.working.sheet import Sheet


def before_solving(sheet: Sheet) -> Sheet:
    """The same sheet, for lines that must not yet use the unknowns' values."""
    assert isinstance(sheet.layout, Pinned)
    view = copy(sheet)
    view.layout = sheet.layout.unpinned
    return view


def stated(condition: Condition, labels: Mapping[Quantity, Expr]) -> tuple[Expr, Expr]:
    """The condition's sides, with each quantity under its label."""
    swaps = {
        name: Abs(labels[term.quantity], evaluate=False) if term.size else labels[term.quantity]
        for name, term in condition.terms.items()
    }
    return put(condition.left, swaps), put(condition.right, swaps)


class SolvingStep:
    def __init__(self, sheet: Sheet, inverse: Inverse, reached: Mapping[Quantity, Boxed]) -> None:
        self._sheet, self._inverse, self._reached = sheet, inverse, reached
        self._view = before_solving(sheet)
        self._open = self._view.layout
        self._numbers = Numbers(self._view)
        self._point = inverse.holding_back(self._open).facts.samples(self._names(), 1)[0]

    def _names(self) -> set[Symbol]:
        conditions = self._inverse.conditions
        sides = (in_working_units(c.left - c.right, self._open) for c in conditions)
        return self._open.symbols.union(*(side.free_symbols for side in sides))

    def write(self) -> Step:
        sheet, unknowns = self._sheet, self._inverse.unknowns
        step = sheet.step(
            "The value{} of {}", "s" * (len(unknowns) > 1), [u.name for u in unknowns]
        )
        if len(unknowns) == 1:
            self._solve_alone(unknowns[0], *self._impose(0, self._inverse.conditions[0]))
            return step
        cited = []
        for count, condition in enumerate(self._inverse.conditions):
            line, parts = self._impose(count, condition)
            whole = Mul(*parts)
            short = self._collected(whole) if whole.is_polynomial(*self._inverse.symbols) else None
            sheet.add(Together((line, short), "that is") if short else line)
            cited.append(short or line)
        sheet.solved_together = max(sheet.solved_together, len(unknowns))
        sheet.say("Solving {} together gives", cited)
        sheet.add(Together(tuple(map(self._result, unknowns))))
        return step

    def _value(self, term: Term) -> Expr:
        found = self._reached[term.quantity].finding.found
        if len(found) > 1:
            raise NoClosedFormError(
                f"{term.quantity} depends on how the symbols compare; narrow them with `assume`"
            )
        sign = sign_at(found[0].value, self._point) if term.size else 1
        return self._sheet.layout.tidy(found[0].value * (sign or 1))

    def _impose(self, count: int, condition: Condition) -> tuple[Equation, list[Expr]]:
        """Lead up to the condition in the unknowns alone; return it, and its factors."""
        sheet, layout = self._sheet, self._open
        labels = {quantity: box.label for quantity, box in self._reached.items()}
        asked = Eq(*stated(condition, labels), evaluate=False)
        values = {name: self._value(term) for name, term in condition.terms.items()}
        sides = [in_working_units(side, layout) for side in (condition.left, condition.right)]
        residual = (sides[0] - sides[1]).xreplace(values)
        known = {name: v for name, v in layout.already_in.items() if name not in layout.pending}
        shown = {
            name: measured(layout, value, condition.terms[name].quantity.dimension)
            for name, value in values.items()
        }
        shown |= {n: measured(layout, v, layout.units.dimensions[n]) for n, v in known.items()}
        sheet.say(
            "The {}condition is {}. With the {} above,",
            ("first ", "second ", "next ")[min(count, 2)] * (len(self._inverse.conditions) > 1),
            asked,
            "results" if len(values) > 1 else "result",
        )
        line = sheet.equation(put(condition.left, shown), put(condition.right, shown))
        parts = self._factors(layout.finished(residual))
        waiting = set().union(
            *(f.free_symbols for f in factors(residual, [*residual.free_symbols]) or ())
        )
        waiting &= set(layout.pending)
        units = (condition.left - condition.right).atoms(Unit)
        if not waiting and all(layout.units.measure(unit) == 1 for unit in units):
            return line, parts
        sheet.add(line)
        self._write_data(residual.free_symbols & set(layout.pending))
        numeric = {name: self._with_numbers(value) for name, value in values.items()}
        numeric |= self._data(sides[0] - sides[1])
        return sheet.equation(*(put(_plain(side), numeric) for side in sides)), parts

    def _write_data(self, names: set[Symbol]) -> None:
        sheet, system = self._sheet, self._open.units.system
        units = (
            phrase("in {}", [unit_text(system.force), unit_text(system.length)]) if system else None
        )
        scratch = Step(phrase(""))
        with self._view.back_in(scratch):
            self._numbers.define(names)
        if scratch.blocks:
            sheet.say("The data{} are", phrase(", {},", units) if units else "")
            for block in scratch.blocks:
                sheet.add(block)
            sheet.say("With these the condition becomes")
        else:
            sheet.say("With the numbers {}, this is", units or "put in")

    def _data(self, value: Expr) -> dict[Expr, Expr]:
        names = sorted(value.free_symbols & set(self._open.pending), key=str)
        return {name: _plain(self._open.finished(name)) for name in names}

    def _with_numbers(self, value: Expr) -> Expr:
        rigidity = self._open.rigidity
        above = (
            self._sheet.layout.tidy(cancel(value * rigidity))
            if value.has(*rigidity.free_symbols)
            else value
        )
        if above == value or above.has(*rigidity.free_symbols):
            return put(value, self._data(value))
        return Over(put(above, self._data(above)), _plain(cancel(self._open.finished(rigidity))))

    def _factors(self, residual: Expr) -> list[Expr]:
        """The factors of the method's own equation, led by the one that the solution makes zero."""
        parts = factors(residual, self._inverse.symbols) or []
        parts.sort(key=lambda part: sign_at(part, self._point) != 0)
        if not parts or sign_at(parts[0], self._point):
            raise VerificationError(
                "the working failed its check: its equation does not give the solver's solution. "
                "This is a defect in beamsym, not in the problem"
            )
        return parts

    def _collected(self, core: Expr) -> Equation:
        """The unknowns on the left. In decimals, the leading coefficient is 1."""
        symbols = self._inverse.symbols
        lead = Poly(core, *symbols).LC()
        in_numbers = not core.free_symbols - set(symbols) or is_awkward(lead.as_coeff_Mul()[0])
        number = lead.as_independent(*lead.free_symbols, as_Add=False)[0]
        scaled = expand(core / (number if in_numbers else sign_at(lead, self._point)))
        rest, own = scaled.as_independent(*symbols, as_Add=True)
        if len(symbols) == 1:
            return self._sheet.equation(scaled, 0)
        return self._sheet.equation(own, self._sheet.layout.tidy(-rest))

    def _solve_alone(self, unknown: Unknown, line: Equation, parts: list[Expr]) -> None:
        sheet, name, result = self._sheet, unknown.symbol, self._result(unknown)
        if not all(part.is_polynomial(name) for part in parts):
            sheet.add(line)
            if any(root.has(name) for root in parts[0].atoms(RootBetween)):
                sheet.say("Solving this numerically, with the equation for the peak's place, gives")
            else:
                numerically = self._inverse.values[name].has(RootBetween, CRootOf)
                sheet.say("Solving this {}gives", "numerically " * numerically)
            sheet.add(result)
            return
        whole = expand(Mul(*parts))
        first, *middle, last = Poly(whole, name).all_coeffs()
        if not middle:
            sheet.add(Together((line, result), "so"))
        elif not any(middle):
            power = len(middle) + 1
            size = sheet.result(-last / first, unknown.dimension**power)
            sheet.add(line)
            sheet.say("Hence")
            sheet.add(Together((sheet.equation(name**power, size), result), "so"))
        else:
            sides = [self._collected(part).sides[0] for part in parts]
            sheet.add(Together((line, sheet.equation(times(*sides), 0)), "that is"))
            self._choose_root(unknown, parts)
            sheet.add(result)

    def _choose_root(self, unknown: Unknown, parts: list[Expr]) -> None:
        sheet, name, point = self._sheet, unknown.symbol, self._point
        positive = [r for part in parts for r in roots(part, name) if sign_at(r, point) > 0]
        positive.sort(key=lambda root: evaluate(root, point))
        others = [root for root in positive if not agree(evaluate(root, point), point[name])]
        if not others:
            sheet.say("Its only positive root is")
            return
        listed = [measured(self._open, sheet.layout.tidy(r), unknown.dimension) for r in positive]
        sheet.say("Its positive roots are {}.", [Rounded(r) if has_surds(r) else r for r in listed])
        points = [{**point, name: evaluate(root, point)} for root in others]
        facts = self._inverse.bounds.essential()
        broken = [next((f for f in facts if sign_at(f, p) <= 0), None) for p in points]
        if None in broken:
            sheet.say("Only one of them gives the peaks the places and signs that were used above:")
        else:
            rules = [self._inverse.rule(fact) for fact in dict.fromkeys(broken)]
            sheet.say("Since {},", rules)

    def _result(self, unknown: Unknown) -> Equation:
        finding = self._inverse.findings[unknown]
        value, shown = finding.found[0].value, finding.shown[0].value
        sides = [self._sheet.result(value, unknown.dimension)]
        if shown.is_number and self._open.units.measure(finding.unit) != 1:
            sides.append(Measured(Rounded(shown), finding.unit))
        elif has_surds(shown) and finding.unit == 1:
            sides.append(Rounded(shown))
        return self._sheet.equation(unknown.name, *sides)


def _plain(value: Expr) -> Expr:
    """A number in decimals, and with no unit."""
    return Measured(value, S.One) if value.is_number and not value.is_Integer else value
