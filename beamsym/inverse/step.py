"""The step of a working that imposes the conditions on the method's own results."""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy

from sympy import Abs, Eq, Expr, Poly, S, Symbol, cancel, expand

from beamsym.algebra.cases import inequality
from beamsym.algebra.numeric import agree, evaluate, sign_at
from beamsym.algebra.roots import RootBetween
from beamsym.algebra.written import Measured, Over, Rounded, put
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
        with self._view.back_in(step):
            lines = [self._impose(*pair) for pair in enumerate(self._inverse.conditions)]
        if len(unknowns) == 1:
            self._solve_alone(unknowns[0], *lines[0])
            return step
        cited = []
        for line, core in lines:
            short = self._collected(core) if core.is_polynomial(*self._inverse.symbols) else None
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
        return self._open.tidy(found[0].value * (sign or 1))

    def _impose(self, count: int, condition: Condition) -> tuple[Equation, Expr]:
        """Lead up to the condition in the unknowns alone; return it and the factor that is zero."""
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
        core = self._vanishing(layout.finished(residual))
        waiting = set().union(
            *(f.free_symbols for f in factors(residual, [*residual.free_symbols]) or ())
        )
        waiting &= set(layout.pending)
        units = (condition.left - condition.right).atoms(Unit)
        if not waiting and all(layout.units.measure(unit) == 1 for unit in units):
            return line, core
        sheet.add(line)
        self._write_data(residual.free_symbols & set(layout.pending))
        numeric = {name: self._with_numbers(value) for name, value in values.items()}
        numeric |= self._data(sides[0] - sides[1])
        return sheet.equation(*(put(_plain(side), numeric) for side in sides)), core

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
            self._open.tidy(cancel(value * rigidity))
            if value.has(*rigidity.free_symbols)
            else value
        )
        if above == value or above.has(*rigidity.free_symbols):
            return put(value, self._data(value))
        return Over(put(above, self._data(above)), _plain(cancel(self._open.finished(rigidity))))

    def _vanishing(self, residual: Expr) -> Expr:
        """The factor of the method's own equation that the solution makes zero."""
        for part in factors(residual, self._inverse.symbols) or ():
            if sign_at(part, self._point) == 0:
                return part
        raise VerificationError(
            "the working failed its check: its equation does not give the solver's solution. "
            "This is a defect in beamsym, not in the problem"
        )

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
        return self._sheet.equation(own, self._open.tidy(-rest))

    def _solve_alone(self, unknown: Unknown, line: Equation, core: Expr) -> None:
        sheet, name, result = self._sheet, unknown.symbol, self._result(unknown)
        if not core.is_polynomial(name):
            sheet.add(line)
            closed = not self._inverse.values[name].has(RootBetween) and not core.has(RootBetween)
            sheet.say("Solving this {}gives", "" if closed else "numerically ")
            sheet.add(result)
            return
        first, *middle, last = Poly(core, name).all_coeffs()
        if not middle:
            sheet.add(Together((line, result), "so"))
        elif not any(middle):
            power = len(middle) + 1
            size = sheet.result(-last / first, unknown.dimension**power)
            sheet.add(line)
            sheet.say("Hence")
            sheet.add(Together((sheet.equation(name**power, size), result), "so"))
        else:
            sheet.add(Together((line, self._collected(core)), "that is"))
            self._choose_root(unknown, core)
            sheet.add(result)

    def _choose_root(self, unknown: Unknown, core: Expr) -> None:
        name, others = unknown.symbol, []
        for root in roots(core, name):
            if sign_at(root, self._point) > 0 and not agree(
                evaluate(root, self._point), self._point[name]
            ):
                others.append(root)
        if not others:
            self._sheet.say("Its only positive root is")
            return
        points = [{**self._point, name: evaluate(root, self._point)} for root in others]
        facts = self._inverse.bounds.essential()
        broken = [next((f for f in facts if sign_at(f, p) <= 0), None) for p in points]
        if None in broken:
            self._sheet.say(
                "Of its positive roots, the one that puts the peaks where they were found is"
            )
        else:
            rules = [self._rule(fact, unknown) for fact in dict.fromkeys(broken)]
            self._sheet.say("Of its positive roots, the one with {} is", rules)

    def _rule(self, fact: Expr, unknown: Unknown) -> Expr:
        rule = inequality(fact).strict
        if rule.lhs != unknown.symbol:
            return rule
        return rule.func(
            rule.lhs, measured(self._open, rule.rhs, unknown.dimension), evaluate=False
        )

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
