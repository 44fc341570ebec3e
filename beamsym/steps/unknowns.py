"""Finding unknowns from linear conditions, in the order that a person would take them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from sympy import Add, Expr, Integral, S

from beamsym.algebra.calculus import definite_integral
from beamsym.algebra.linear import independent, solve_linear
from beamsym.algebra.numeric import evaluate, precise, sign_at
from beamsym.algebra.written import (
    Label,
    put,
    worked_out,
)
from beamsym.errors import VerificationError
from beamsym.model.layout import Layout
from beamsym.notation.units import Dimension
from beamsym.steps.linear_forms import collected, has_arithmetic, is_collected
from beamsym.working.records import Equation, Paragraph, Together
from beamsym.working.sheet import Meaning, Sheet


@dataclass(frozen=True, eq=False)
class Condition:
    """`left = right`, both as written. `reason` is said before it, and `rule` on its line."""

    left: Expr
    right: Expr = S.Zero
    reason: Paragraph | None = None
    rule: Paragraph | None = None
    isolate: Label | None = None  # the unknown to express in the others, if several are open


def evaluated(written: Expr, layout: Layout) -> Expr:
    """The ordinary expression that a written one stands for, with its definite integrals done."""
    plain = layout.units.measure(worked_out(written))

    def integrated(part: Integral) -> Expr:
        ((_, lower, upper),) = part.limits
        return definite_integral(part.function, lower, upper, layout.facts)

    return plain.replace(lambda part: isinstance(part, Integral), integrated)


class Unknowns:
    """`values` holds what is known of each, perhaps in terms of others that are still open."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet, self._layout = sheet, sheet.layout
        self._dimensions: dict[Label, Dimension] = {}
        self._listed: list[tuple[Equation, Expr]] = []
        self._unfinished: dict[Label, Expr] = {}  # each with its formula in the others
        self.values: dict[Label, Expr] = {}
        self.held: set[Label] = set()  # redundants, which are carried along and not solved for

    def new(self, name: str, dimension: Dimension, meaning: Meaning | None = None) -> Label:
        """An unknown. With no meaning, it is checked with the value that is found for it."""
        label = self._sheet.label(name, meaning)
        self._dimensions[label] = dimension
        return label

    def define(self, label: Label, value: Expr) -> None:
        """Record a value that has been found by other lines."""
        value = self._layout.tidy(self.known(value))
        for other, old in self.values.items():
            if old.has(label):
                self.values[other] = self._layout.tidy(old.xreplace({label: value}))
        self.values[label] = value
        self._sheet.meanings.setdefault(label, value)

    def equate(self, label: Label, other: Label) -> Equation:
        """Record that one unknown is another, and return the line that says so."""
        self.define(label, other)
        if self.open_in(self.values[label]):
            self._unfinished[label] = self.values[label]
        return self._sheet.equation(label, other, self.stated(label).sides[-1])

    def known(self, value: Expr) -> Expr:
        return value.xreplace(self.values)

    def open_in(self, value: Expr) -> list[Label]:
        names = value.free_symbols - self.held
        return [label for label in self._dimensions if label in names]

    def stated(self, label: Label) -> Equation:
        value = self._sheet.result(self.values[label], self._dimensions[label])
        return self._sheet.equation(label, value)

    def apply(self, conditions: Iterable[Condition]) -> None:
        """Write the conditions, easiest first. One that adds nothing new is left out."""
        plain = {
            c: evaluated(c.left, self._layout) - evaluated(c.right, self._layout)
            for c in conditions
        }
        while plain:
            forms = {c: self._coefficients(residual) for c, residual in plain.items()}
            condition = min(forms, key=lambda c: self._difficulty(c, forms[c], plain[c]))
            residual = plain.pop(condition)
            if self._is_new(forms[condition]):
                self._impose(condition, residual, forms[condition])

    def _difficulty(
        self, condition: Condition, form: dict[Label, Expr], residual: Expr
    ) -> tuple[float, int]:
        """By its open unknowns, and then by the sums that must be put into it."""
        if len(form) > 1 and condition.isolate in form:
            return 1.5, 0
        if condition.reason:  # these read best from left to right
            return min(len(form), 2), 0
        if any(set(form) == set(self._coefficients(listed)) for _, listed in self._listed):
            return len(form), -1  # it pairs with one that is waiting
        return len(form), sum(self.known(name).is_Add for name in residual.free_symbols)

    def _coefficients(self, residual: Expr) -> dict[Label, Expr]:
        residual = self.known(residual)
        sizes = {label: residual.diff(label) for label in self.open_in(residual)}
        return {label: size for label, size in sizes.items() if sign_at(size, self._layout.sample)}

    @precise
    def _is_new(self, form: dict[Label, Expr]) -> bool:
        """Whether it is independent of the equations that are listed and not yet solved."""
        forms = [*(self._coefficients(residual) for _, residual in self._listed), form]
        rows = [{k: evaluate(v, self._layout.sample) for k, v in f.items()} for f in forms]
        return independent(rows)[-1]

    def _impose(self, condition: Condition, residual: Expr, form: dict[Label, Expr]) -> None:
        sheet = self._sheet
        if condition.reason:
            sheet.add(condition.reason)
        sides = [put(side, self.values) for side in (condition.left, condition.right)]
        target = next(iter(form)) if len(form) == 1 else condition.isolate
        if target in form:
            assert target is not None
            others = (size * label for label, size in form.items() if label != target)
            self.define(target, -Add(self._rest(residual), *others) / form[target])
            if len(form) > 1:
                self._unfinished[target] = self.values[target]
            result = self.stated(target)
        else:
            result = sheet.equation(*collected(form, self._rest(residual), self._layout))
            if is_collected(sides, form, self._layout):
                result = sheet.show(*sides, rule=condition.rule)
                self._listed.append((result, residual))
                self._settle()
                return
            self._listed.append((result, residual))
        if target in sides and not any(has_arithmetic(side) for side in sides):
            sheet.show(*result.sides, rule=condition.rule)
        else:
            sheet.add(Together((sheet.equation(*sides, rule=condition.rule), result), "so"))
        self._settle()

    def _rest(self, residual: Expr) -> Expr:
        residual = self.known(residual)
        return residual.xreplace(dict.fromkeys(self.open_in(residual), S.Zero))

    def _settle(self) -> None:
        """Solve each group of listed equations that has as many equations as unknowns."""
        while ranks := _closed_group([set(self._coefficients(r)) for _, r in self._listed]):
            group = [self._listed[k] for k in ranks]
            self._listed = [entry for entry in self._listed if entry not in group]
            residuals = [self.known(residual) for _, residual in group]
            labels = [
                k for k in self._dimensions if any(k in self._coefficients(r) for r in residuals)
            ]
            earlier = dict(self.values)
            for label, value in zip(
                labels, solve_linear(residuals, labels, self._layout.sample), strict=True
            ):
                self.define(label, value)
            found = tuple(map(self.stated, labels))
            self._sheet.solved_together = max(self._sheet.solved_together, len(labels))
            if len(group) == 1:
                equation = group[0][0]
                self._sheet.say("Then from {line},", line=equation)
                line = self._sheet.equation(*(put(side, earlier) for side in equation.sides))
                self._sheet.add(Together((line, *found), "so"))
            else:
                self._sheet.say(
                    "Solving {lines} together gives", lines=[equation for equation, _ in group]
                )
                self._sheet.add(Together(found))

    def finish(self, used: Expr | None = None) -> None:
        """State the unknowns that were left in terms of others: all, or those in `used`."""
        asked = [label for label in self._unfinished if used is None or used.has(label)]
        self._sheet.together("Substituting back,", self._substituted(asked))

    def _substituted(self, labels: Iterable[Label]) -> Iterator[Equation]:
        """Each one's value, after any that its formula rests on."""
        for label in labels:
            if (formula := self._unfinished.pop(label, None)) is None:
                continue
            if self.open_in(self.values[label]):
                raise VerificationError("the working's conditions leave an unknown open")
            yield from self._substituted(
                [other for other in self._unfinished if formula.has(other)]
            )
            filled = formula if formula.is_Symbol else put(formula, self.values)
            yield self._sheet.equation(label, filled, self.stated(label).sides[-1])


def _closed_group(names: Sequence[set[Label]]) -> list[int]:
    """The fewest equations that have as many unknowns between them, given each one's unknowns."""
    seeds = [*names, *(set().union(*names[k:]) for k in range(len(names)))]
    for seed in sorted(seeds, key=len):
        group = [k for k, unknowns in enumerate(names) if unknowns <= seed]
        if len(group) == len(seed):
            return group
    return []
