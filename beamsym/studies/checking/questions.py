"""A solved problem, and the questions about it that claims answer."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from itertools import count

from sympy import Expr, Lt, Mul, Rational, Symbol, Tuple

from beamsym.algebra.facts import Facts
from beamsym.algebra.numeric import Point, agree, evaluate
from beamsym.errors import InputError
from beamsym.figures.scene import style_of
from beamsym.model.arrange import lay_out, lay_out_in_symbols
from beamsym.model.description import Parts
from beamsym.model.layout import Layout
from beamsym.model.tables import InputTable
from beamsym.notation.clauses import Inequality
from beamsym.notation.quantities import MOVEMENTS, Quantity
from beamsym.notation.symbols import E, I, symbol, x
from beamsym.notation.tokens import Vocabulary
from beamsym.notation.units import Unit
from beamsym.printing.house import Style
from beamsym.solver.answers import Finding
from beamsym.solver.asking import quantity_named
from beamsym.solver.quantities import Branch, with_sides
from beamsym.solver.response import Solved
from beamsym.studies.checking.identity import terms_at_most
from beamsym.studies.checking.right_answer import RightAnswer, answer_near, answer_over, governing
from beamsym.studies.inverse.conditions import read_name
from beamsym.studies.inverse.solution import Inverse

# With more symbolic lengths than this, solving a beam in symbols can take minutes.
_MOST_LENGTH_SYMBOLS = 4
_MOST_TERMS_OF_A_CONDITION = 30
_FIGURES = 7
NUDGE = Rational(1, 10**6)


@dataclass(frozen=True, eq=False)
class SolvedProblem:
    """`unknowns` are the symbols that meet the `goals` of `solve_for`, by name."""

    solved: Solved
    unknowns: Mapping[str, Finding]
    stated: Layout  # the beam before they are known
    goals: InputTable
    tolerance: Decimal  # the share of an answer within which a claim is close
    _nudged: dict[tuple[object, ...], SolvedProblem] = field(default_factory=dict)

    @property
    def layout(self) -> Layout:
        return self.solved.layout

    @cached_property
    def style(self) -> Style:
        """Fractions stay fractions, and a number shows more digits than a claim will have."""
        general, parts = style_of(self.layout), self.layout.description.parts
        loads = {name for load in parts.loads for name in load.value.free_symbols}
        lengths = {name for p in (parts.length, *parts.points) for name in p.at.free_symbols}
        given = sorted(loads & set(self.layout.already_in) - lengths, key=str)
        return replace(general, loads=(*general.loads, *given), decimals=False, figures=_FIGURES)

    @cached_property
    def symbols(self) -> frozenset[Symbol]:
        layout = self.layout
        # The names for a stiffness have dimensions even in a problem that does not use them.
        stated = set(layout.units.dimensions) - {E, I, symbol("E_0"), symbol("I_0")}
        return frozenset(layout.symbols | stated | set(layout.already_in))

    def ask(self, text: str) -> list[Question]:
        """One question or, where the quantity jumps and no side is named, one for each side."""
        name = read_name(text)
        for unknown, finding in self.unknowns.items():
            if name is not None and name == read_name(unknown):
                return [Question(self, finding, self.symbols, name)]
        sides = with_sides(quantity_named(text, self.layout), self.solved)
        places = (self.layout.position(raw) for raw in sides[0].positions)
        symbols = self.symbols.union(*(at.free_symbols for at in places))
        return [Question(self, Finding.of(side, self.solved), symbols) for side in sides]

    def assuming(self, conditions: Sequence[Inequality]) -> tuple[SolvedProblem | None, list[Expr]]:
        """The problem under a claim's own conditions, if they can hold, and those as read."""
        if not conditions:
            return self, []
        layout, stated = self.layout, []
        facts = layout.facts
        for smaller, larger in conditions:
            gap = layout.units.measure(larger - smaller)
            if strange := sorted(map(str, gap.free_symbols - self.symbols)):
                raise InputError(f"the problem has no symbol {strange[0]}; remove the condition")
            if terms_at_most(gap) > _MOST_TERMS_OF_A_CONDITION:
                raise InputError("its condition is too long; give a simpler one")
            turned = larger.is_Symbol and not smaller.is_Symbol and smaller != 0
            condition = Lt(smaller, larger, evaluate=False)
            stated.append(condition.reversed if turned else condition)
            gap = gap.xreplace(layout.already_in)
            later = facts.once_pinned and facts.once_pinned.assuming(gap)
            narrower = facts.assuming(gap)
            if narrower is None or later is None:
                return None, stated
            facts = replace(narrower, once_pinned=later)
        return replace(self, solved=Solved(replace(layout, facts=facts))), stated

    @cached_property
    def in_numbers(self) -> list[Expr]:
        """The names that are given plain numbers."""
        given = self.stated.description.parts.given
        return [definition.name for definition in given if definition.value.is_number]

    def nudged(self, names: Sequence[Expr], way: int) -> SolvedProblem:
        """The problem solved afresh, with these given values a hair larger (+1) or smaller (-1)."""
        if (key := (way, *names)) not in self._nudged:
            # The golden ratio keeps the steps unlike, so that no ratio of two values stays put.
            steps = (1 + Rational(618 * k % 1000, 1000) for k in count())
            factors = {name: 1 + way * next(steps) * NUDGE for name in names}

            def scaled(parts: Parts) -> Parts:
                given = (replace(d, value=d.value * factors.get(d.name, 1)) for d in parts.given)
                return replace(parts, given=tuple(given))

            layout = lay_out(self.stated.description.changed(scaled))
            inverse = Inverse.read(self.goals, layout) if self.unknowns else None
            solved, unknowns = (
                (inverse.solved, inverse.findings) if inverse else (Solved(layout), {})
            )
            self._nudged[key] = SolvedProblem(solved, unknowns, layout, self.goals, self.tolerance)
        return self._nudged[key]

    @cached_property
    def in_symbols(self) -> Solved | None:
        """The beam with its given values held back, where it can be solved so."""
        try:
            layout = lay_out_in_symbols(self.layout)
            small = layout and len(layout.length_symbols) <= _MOST_LENGTH_SYMBOLS
            return Solved(layout) if layout and small else None
        except InputError:
            return None


@dataclass(frozen=True, eq=False)
class Question:
    """A quantity or a symbol that was solved for, with its right answer."""

    problem: SolvedProblem
    finding: Finding
    symbols: frozenset[Symbol]
    unknown: Expr | None = None
    beside: tuple[Branch, ...] = ()  # the rest of a curve, where the claim has other pieces

    @property
    def quantity(self) -> Quantity:
        return self.finding.quantity

    @property
    def layout(self) -> Layout:
        return self.finding.layout

    @property
    def solved(self) -> Solved:
        return self.problem.solved

    @property
    def bends(self) -> bool:
        """Whether the answer has the rigidity below its bar."""
        return self.quantity.kind in (*MOVEMENTS, "deviation")

    @property
    def extent(self) -> tuple[Expr, Expr]:
        """Where a curve starts and ends."""
        stretches = [branch.stretch for branch in self.finding.finished if branch.stretch]
        return stretches[0][0], stretches[-1][1]

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self.symbols | {x}, self.layout.units.system is not None)

    def instead(self, quantity: Quantity, solved: Solved | None = None) -> Question:
        """Another question whose answer a claim about this one can be compared with."""
        return replace(self, finding=Finding.of(quantity, solved or self.solved))

    @cached_property
    def answer(self) -> RightAnswer:
        """With every given value in."""
        free = self.symbols - set(self.layout.already_in)
        answer = answer_over(self.finding.finished, Facts(self.finding.facts.positives), free)
        return replace(answer, beside=self.beside)

    @cached_property
    def general(self) -> RightAnswer | None:
        """As a formula in the symbols that were given values, where there is one."""
        has_values = self.layout.already_in and not self.problem.unknowns
        if not has_values or (solved := self.problem.in_symbols) is None:
            return None
        try:
            finding = Finding.of(self.quantity, solved)
            (centre,) = finding.facts.samples(self.symbols, 1)
        except InputError:
            return None
        answer = answer_near(finding.found, Facts(finding.facts.positives), centre)
        plain = all(isinstance(case.value, Expr) for case in answer.cases)
        if not plain or len(answer.cases) != len(self.answer.cases):
            return None
        if self.quantity.extreme and self._is_on_border(answer.cases[0].value, centre):
            return None
        return replace(answer, beside=self.beside)

    def _is_on_border(self, formula: Expr, centre: Point) -> bool:
        """Whether a maximum's formula fails a hair from the given values, as it may at a = L/2."""
        for way in (1, -1):
            try:
                nearby = self.problem.nudged(self.problem.in_numbers, way)
                there = Finding.of(self.quantity, nearby.solved)
                moved = there.layout.finished(formula.xreplace(there.layout.already_in))
                right = [there.finished[k].value for k in governing(there.finished, centre)]
                sizes = (evaluate(v, centre) for v in right if not isinstance(v, Tuple))
                if not any(agree(evaluate(moved, centre), size) for size in sizes):
                    return True
            except (InputError, ArithmeticError):
                return True
        return False

    def formula_for(self, claimed: Expr) -> RightAnswer | None:
        """The general answer, for a claim that has all its symbols and so must hold generally."""
        general = self.general if self.is_general(claimed) else None
        return general if general and general.symbols <= claimed.free_symbols else None

    def is_general(self, claimed: Expr) -> bool:
        """Whether a claim is a formula in given symbols, none defined through another of them."""
        names = claimed.free_symbols
        defined = [*self.layout.description.parts.given, *self.layout.definitions]
        tied = any(d.name.has(*names) and d.value.has(*names) for d in defined)
        given = names & set(self.layout.already_in)
        beyond_rigidity = names - set(Mul.make_args(self.layout.rigidity))
        return bool(given and beyond_rigidity) and not (tied or claimed.has(Unit))
