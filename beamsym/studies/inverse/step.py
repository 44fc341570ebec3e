"""The step of a working that solves the conditions for the unknowns."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import CRootOf, Expr, Mul, Poly, expand

from beamsym.algebra.numeric import agree, evaluate, sign_at
from beamsym.algebra.roots import RootBetween
from beamsym.algebra.written import Measured, Rounded, times
from beamsym.figures.scene import measured
from beamsym.printing.typeset import has_surds, is_awkward
from beamsym.studies.inverse.conditions import SoughtSymbol
from beamsym.studies.inverse.elimination import roots
from beamsym.studies.inverse.imposing import Imposing
from beamsym.studies.inverse.solution import Inverse
from beamsym.working.records import Equation, Step, Together
from beamsym.working.sheet import Sheet


class SolvingStep:
    def __init__(self, sheet: Sheet, inverse: Inverse, imposing: Imposing) -> None:
        self._sheet, self._inverse, self._imposing = sheet, inverse, imposing
        self._layout, self._point = sheet.layout, imposing.point

    def write(self) -> Step:
        sheet, unknowns = self._sheet, self._inverse.unknowns
        step = sheet.step(
            "The value{} of {}", "s" * (len(unknowns) > 1), [u.name for u in unknowns]
        )
        if len(unknowns) == 1:
            self._solve_alone(unknowns[0], *self._imposing.write(0, self._inverse.conditions[0]))
            return step
        cited = []
        for count, condition in enumerate(self._inverse.conditions):
            line, parts = self._imposing.write(count, condition)
            whole = Mul(*parts)
            short = self._collected(whole) if whole.is_polynomial(*self._inverse.symbols) else None
            sheet.add(Together((line, short), "that is") if short else line)
            cited.append(short or line)
        sheet.solved_together = max(sheet.solved_together, len(unknowns))
        sheet.say("Solving {} together gives", cited)
        self._convert(unknowns)
        return step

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
        return self._sheet.equation(own, self._layout.tidy(-rest))

    def _solve_alone(self, unknown: SoughtSymbol, line: Equation, parts: list[Expr]) -> None:
        sheet, name, result = self._sheet, unknown.symbol, self._result(unknown)
        if not all(part.is_polynomial(name) for part in parts):
            sheet.add(line)
            if any(root.has(name) for root in parts[0].atoms(RootBetween)):
                sheet.say("Solving this numerically, with the equation for the peak's place, gives")
            else:
                numerically = self._inverse.values[name].has(RootBetween, CRootOf)
                sheet.say("Solving this {}gives", "numerically " * numerically)
            self._convert([unknown])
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
            self._convert([unknown])

    def _choose_root(self, unknown: SoughtSymbol, parts: list[Expr]) -> None:
        sheet, name, point = self._sheet, unknown.symbol, self._point
        positive = [r for part in parts for r in roots(part, name) if sign_at(r, point) > 0]
        positive.sort(key=lambda root: evaluate(root, point))
        others = [root for root in positive if not agree(evaluate(root, point), point[name])]
        if not others:
            sheet.say("Its only positive root is")
            return
        listed = [measured(self._layout, sheet.layout.tidy(r), unknown.dimension) for r in positive]
        sheet.say("Its positive roots are {}.", [Rounded(r) if has_surds(r) else r for r in listed])
        points = [{**point, name: evaluate(root, point)} for root in others]
        facts = self._inverse.bounds.essential()
        broken = [next((f for f in facts if sign_at(f, p) <= 0), None) for p in points]
        if None in broken:
            sheet.say("Only one of them gives the peaks the places and signs that were used above:")
        else:
            rules = [self._inverse.rule(fact) for fact in dict.fromkeys(broken)]
            sheet.say("Since {},", rules)

    def _convert(self, unknowns: Sequence[SoughtSymbol]) -> None:
        """Values in the working's units, where the boxes that follow will use other ones."""
        lines = [self._result(unknown) for unknown in unknowns]
        if any(len(line.sides) > 2 for line in lines):
            self._sheet.add(Together(tuple(lines)))

    def _result(self, unknown: SoughtSymbol) -> Equation:
        finding = self._inverse.findings[unknown]
        value, shown = finding.found[0].value, finding.shown[0].value
        sides = [self._sheet.result(value, unknown.dimension)]
        if shown.is_number and self._layout.units.measure(finding.unit) != 1:
            sides.append(Measured(Rounded(shown), finding.unit))
        return self._sheet.equation(unknown.name, *sides)
