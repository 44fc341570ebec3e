"""The answers to what a problem asks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import inf
from typing import TYPE_CHECKING, Any, overload

from sympy import Expr, Rel, S

from beamsym.algebra.constant import opened_places
from beamsym.algebra.portable import portable_text, swapped, sympy_text
from beamsym.api.pickling import Picklable
from beamsym.errors import InputError, blame
from beamsym.figures.scene import style_of
from beamsym.notation.quantities import CURVES
from beamsym.notation.symbols import symbol, x
from beamsym.notation.units import NUMBER, unit_text
from beamsym.printing import boxes as b
from beamsym.printing.as_latex import as_latex
from beamsym.printing.as_text import as_text
from beamsym.printing.house import PLAIN
from beamsym.printing.typeset import typeset
from beamsym.render.answers import answer_lines, answer_style
from beamsym.solver.answers import Finding
from beamsym.solver.asking import quantity_named
from beamsym.steps.naming import x_equals
from beamsym.working.records import Boxed, Name, Part, Step
from beamsym.working.sentences import phrase

if TYPE_CHECKING:
    from beamsym.api.limits import LimitCheck
    from beamsym.studies.design.checks import Check
    from beamsym.studies.task import Task


class Result(Picklable):
    """One answer. `exact` is in `unit`; `si` is in newtons, metres and radians."""

    def __init__(self, finding: Finding) -> None:
        self._finding = finding
        self._own = finding.layout.description.own_symbols

    @property
    def quantity(self) -> str:
        return str(self._finding.quantity)

    @property
    def exact(self) -> Expr:
        return swapped(self._finding.expression(in_si=False), self._own)

    @property
    def unit(self) -> str | None:
        return None if self._finding.unit == 1 else unit_text(self._finding.unit)

    @property
    def si(self) -> Expr:
        return swapped(self._finding.expression(in_si=True), self._own)

    @property
    def latex(self) -> str:
        """The value alone, as a book would set it."""
        finding, style = self._finding, answer_style(self._finding)
        values = [as_latex(typeset(opened_places(own.value), style)) for own in finding.shown]
        if len(values) == 1:
            return values[0]
        conditions = (
            "" if own.where == S.true else as_latex(typeset(own.where, style, inline=True))
            for own in finding.shown
        )
        rows = [f"{value} & {where}" for value, where in zip(values, conditions, strict=True)]
        if finding.shown[0].lies is not None:
            rows = [*rows, rf"\text{{{finding.governs}}} &"]
        return r"\begin{cases} " + r" \\ ".join(rows) + r" \end{cases}"

    def to_dict(self) -> dict[str, Any]:
        """The entry that `beamsym solve --json` prints."""
        exact, si = self._text(in_si=False), self._text(in_si=True)
        return {
            "quantity": self.quantity,
            "exact": exact,
            "unit": self.unit,
            "si": si,
            "latex": self.latex,
        }

    def _text(self, in_si: bool) -> str:
        # Python cannot read a symbol named lambda, so SymPy spells it lamda.
        swaps = {symbol("lambda"): symbol("lamda"), **self._own}
        return portable_text(self._finding.expression(in_si), self._finding.facts.settled(), swaps)

    def __repr__(self) -> str:
        lines = answer_lines(b.Glyphs(self.quantity, "words"), self._finding, inf)
        return "\n".join(map(as_text, lines))


class Results(Picklable, Sequence[Result]):
    """In the order asked. Index by number, or by a quantity's name: `results["slope(B)"]`."""

    def __init__(
        self, findings: Sequence[Finding], task: Task, checks: Sequence[Check] = ()
    ) -> None:
        self._checks = checks
        self._results = [Result(finding) for finding in findings]
        self._layout = task.solved.layout
        self._unknowns = {name: Result(finding) for name, finding in task.unknowns.items()}

    @classmethod
    def _of(cls, task: Task, checks: Sequence[Check] = ()) -> Results:
        """As the solver finds them."""
        findings = []
        for count, asked in enumerate(task.reported, 1):
            with blame(f"find[{asked.entry or count}]" if task.find else None):
                findings += task.findings(asked)
        return cls(findings, task, checks)

    @overload
    def __getitem__(self, index: int | str) -> Result: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[Result]: ...

    def __getitem__(self, index: int | str | slice) -> Result | Sequence[Result]:
        if isinstance(index, str):
            named = {"".join(r.quantity.split()): r for r in self._listed}
            if found := self._unknowns.get(symbol(index).name) or named.get("".join(index.split())):
                return found
            try:
                return named["".join(str(quantity_named(index, self._layout)).split())]
            except InputError:
                raise KeyError(index) from None
        return self._results[index]

    def __len__(self) -> int:
        return len(self._results)

    def __iter__(self) -> Iterator[Result]:
        return iter(self._results)

    @property
    def _listed(self) -> list[Result]:
        """With any unknown that was not asked for, since the answers rest on it."""
        asked = {result.quantity for result in self}
        return [*(r for name, r in self._unknowns.items() if name not in asked), *self]

    @property
    def limits(self) -> dict[str, LimitCheck]:
        """The outcome of `deflection_limit` and of `stress_limit`, under those names."""
        if not self._checks:
            return {}
        from beamsym.api.limits import LimitCheck

        return {check.limit.key: LimitCheck(check) for check in self._checks}

    @property
    def conditions(self) -> list[Expr]:
        """The inequalities between symbols that the answers rest on."""
        own = self._layout.description.own_symbols
        return [condition.xreplace(own) for condition in self._layout.conditions]

    def to_dict(self) -> dict[str, Any]:
        """What `beamsym solve --json` prints."""
        entries: dict[str, Any] = {
            "results": [r.to_dict() for r in self],
            "conditions": list(map(sympy_text, self.conditions)),
        }
        if self._unknowns:
            entries["solved_for"] = [r.to_dict() for r in self._unknowns.values()]
        if self._checks:
            entries["limits"] = {key: check.to_dict() for key, check in self.limits.items()}
        return entries

    def __repr__(self) -> str:
        layout, style = self._layout, style_of(self._layout)
        lines = list(map(repr, self._listed))
        if layout.conditions:
            texts = (as_text(typeset(c, style, inline=True)) for c in layout.conditions)
            lines.append(f"where {', '.join(texts)}")
        lines += self._lettering()
        if layout.units.system and any(r._finding.quantity.curve for r in self):
            lines.append(f"with x in {layout.units.system.length.name}")
        if unit := layout.description.x_unit:
            lines.append(f"where a formula of the problem has x as a number, it is in {unit}")
        if measures := self._measures():
            lines.append(f"with {', '.join(measures)}")
        return "\n".join([*lines, *map(repr, self.limits.values())])

    def _lettering(self) -> list[str]:
        """Where a letter is that the problem does not name, since a book's B may be the far end."""
        layout, style = self._layout, style_of(self._layout)
        named = {point.name for point in layout.description.parts.points}
        quantities = (result._finding.quantity for result in self)
        asked = {at for own in quantities if own.kind in CURVES for at in own.positions} - named
        return [
            f"where {node.name} is at {as_text(typeset(x_equals(layout, node.at), style))}"
            for node in layout.nodes[1:-1]
            if node.name in asked
        ]

    def _measures(self) -> list[str]:
        """The units of the symbols, where an answer adds them to numbers that have units."""
        units = self._layout.units
        mixed = {
            name
            for finding in (result._finding for result in self._listed)
            for branch in finding.shown
            for part in (branch.value, *(r.lhs - r.rhs for r in branch.where.atoms(Rel)))
            if units.unit_of(part, finding.quantity.dimension) is None
            for name in part.free_symbols - {x}
        }
        own = {name: units.unit(units.dimensions.get(name, NUMBER)) for name in mixed}
        return sorted(f"{name} in {unit_text(unit)}" for name, unit in own.items() if unit != 1)

    def _part(self) -> Part:
        step = Step(phrase(""), [Boxed(Name(r.quantity), r._finding) for r in self._listed])
        if self._layout.conditions:
            step.blocks.append(phrase("Here {}.", self._layout.conditions))
        return Part("", (step,), style_of(self._layout))

    def _repr_html_(self) -> str:
        from beamsym.api.display import parts_html
        from beamsym.studies.design.writing import closing_parts

        return parts_html(self._part(), *closing_parts(self._checks, PLAIN))
