"""Reading the table: a case's formula in general symbols, and then with this beam's values."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from sympy import Eq, Expr, Symbol, fraction

from beamsym.algebra.written import Label, Over, put, terms, times
from beamsym.figures.scene import measured
from beamsym.methods.superposition.standard_cases.components import Component, L, a, b
from beamsym.model.layout import Layout, Segment
from beamsym.model.loads import Couple, Distributed, Force
from beamsym.notation.quantities import DIMENSIONS, LETTERS
from beamsym.notation.symbols import split_name, x
from beamsym.notation.units import FORCE, INTENSITY, LENGTH, MOMENT, RIGIDITY
from beamsym.steps.unknowns import Unknowns
from beamsym.working.records import Equation, Name, Paragraph, Table
from beamsym.working.sentences import inline, phrase
from beamsym.working.sheet import Sheet

_SIZES = {Force: FORCE, Couple: MOMENT, Distributed: INTENSITY}


@dataclass(frozen=True)
class Share:
    """What one case adds: `scaled` is EI times its label, and `value` what that comes to."""

    scaled: Expr
    value: Expr
    equation: Equation


def shown_length(length: Expr, layout: Layout) -> Expr:
    """Tidied, except that a distance to x stays x - a, whichever segment it is used in."""
    return length.expand() if length.has(x) else layout.tidy(length)


class Lookup:
    """Numbers the cases, and writes each formula the first time that it is needed."""

    def __init__(self, sheet: Sheet, unknowns: Unknowns, components: Sequence[Component]) -> None:
        self._sheet, self._layout, self._unknowns = sheet, sheet.layout, unknowns
        self.numbers = {component: k for k, component in enumerate(components, 1)}
        self._names = {own: dict(self._symbols(own)) for own in components}
        self._shares: dict[object, Share] = {}

    def _symbols(self, component: Component) -> Iterator[tuple[Symbol, Expr]]:
        """The table's letters, with a subscript on any that the problem uses for something else."""
        for name, value in component.values.items():
            text = name.name
            if name in self._layout.symbols:
                mark = component.member.name if name == L else self.numbers[component]
                text = f"{split_name(text)[0]}_{mark}"
            yield name, name if value == name else self._sheet.label(text, value)

    def table(self) -> Table:
        members = dict.fromkeys(component.member for component in self.numbers)
        lengths = [name for name in (a, b, L) if any(name in c.values for c in self.numbers)]
        rows = [
            (
                inline(str(number)),
                *[inline(Name(component.member.name))] * (len(members) > 1),
                _title(component),
                *(self._cell(component, name) for name in (component.load_symbol, *lengths)),
            )
            for component, number in self.numbers.items()
        ]
        header = ["Case", *["Part"] * (len(members) > 1), "Standard case", "Load", *lengths]
        checks = tuple(
            self._sheet.equation(
                terms(*(c.intensity(segment) for c in self.numbers if c.member is member)),
                segment.intensity,
                stretch=(segment.start, segment.end),
            )
            for member in members
            for segment in filter(member.holds, self._layout.segments)
        )
        aligns = "".join("l" if title in ("Standard case", "Load") else "c" for title in header)
        return Table(tuple(inline(title) for title in header), tuple(rows), checks, aligns)

    def _cell(self, component: Component, name: Symbol) -> Paragraph:
        """A symbol's value, with its letter unless that heads the column."""
        if name not in component.values:
            return phrase("")
        is_load, shown = name == component.load_symbol, self._names[component][name]
        dimension = _SIZES[type(component.load)] if is_load else LENGTH
        value = self._sheet.result(component.values[name], dimension)
        headed = shown == value or (not is_load and shown.name == name.name)
        # The empty text keeps a fraction on one line.
        return Paragraph((value if headed else Eq(shown, value, evaluate=False), ""))

    def at_point(
        self,
        components: Sequence[Component],
        curve: str,
        at: Expr,
        segment: Segment,
        whole: Expr | None = None,
    ) -> list[Share]:
        """Each case's share of a slope or deflection. A lone case's is called `whole`."""
        keys = {component: (component, curve, at) for component in components}
        self._introduce(keys, curve, at, segment)
        for component, key in keys.items():
            if key not in self._shares:
                value = component.movement(curve, segment).xreplace({x: at})
                value = self._layout.tidy(self._unknowns.known(value).expand())
                name, number = self._layout.names.get(at), self.numbers[component]
                label = self._label(curve, f"{name},{number}" if name else str(number), value)
                label = whole if whole is not None and len(keys) == 1 else label
                result = self._sheet.result(value, DIMENSIONS[curve] * RIGIDITY)
                sides = self._sides(component, curve, segment, at)
                line = self._sheet.show(label, *sides, result, rule=self._rule(component))
                self._shares[key] = Share(label, value, line)
        return [self._shares[key] for key in keys.values()]

    def along(
        self, components: Sequence[Component], segment: Segment, whole: Expr | None
    ) -> list[Share]:
        """Each case's share of the elastic curve in a segment."""
        keys = {own: (own, own.table_segment(segment)) for own in components}
        self._introduce(keys, "deflection", x, segment)
        for component, key in keys.items():
            if key not in self._shares:
                value = self._unknowns.known(component.movement("deflection", segment))
                series = component.member.series(value, self._layout)
                label = self._label("deflection", str(self.numbers[component]), value)
                label = whole if whole is not None and len(keys) == 1 else label
                line = self._sheet.show(
                    *(label, *self._sides(component, "deflection", segment, x), series.written()),
                    stretch=(segment.start, segment.end),
                    rule=self._rule(component),
                )
                self._shares[key] = Share(label, series.written(), line)
        return [self._shares[key] for key in keys.values()]

    def _label(self, curve: str, subscript: str, value: Expr) -> Expr:
        rigidity = self._layout.rigidity
        return times(rigidity, self._sheet.label(f"{LETTERS[curve]}_{subscript}", value / rigidity))

    def _rule(self, component: Component) -> Paragraph | None:
        return phrase("Case {}:", str(self.numbers[component])) if len(self.numbers) > 1 else None

    def _introduce(
        self, keys: Mapping[Component, object], curve: str, at: Expr, segment: Segment
    ) -> None:
        """Cite the formulas that are already written, and say what x is in the others."""
        old = [component for component, key in keys.items() if key in self._shares]
        new = [component for component in keys if component not in old]
        if old:
            self._sheet.say(
                "{} {} {} given by {}.",
                *("Cases" if old[1:] else "Case", [str(self.numbers[own]) for own in old]),
                *("are" if old[1:] else "is", [self._shares[keys[own]].equation for own in old]),
            )
        distances = {}
        for own in new:
            if self._formula(own, curve, segment, at).has(x):
                label = self._distance(own, at)
                length = shown_length(own.local(at), self._layout)
                shown = length if at == x else measured(self._layout, length, LENGTH)
                stated = Eq(label, shown, evaluate=False)
                if own.local(x) != x:
                    distances[own.origin] = phrase("{} from {}", stated, Name(own.origin.name))
                elif at != x:
                    distances[own.origin] = inline(stated)
        if distances:
            self._sheet.say("With {}, the table gives", list(distances.values()))
        elif new:
            self._sheet.say("The table gives")

    def _distance(self, component: Component, at: Expr) -> Expr:
        """The table's x: the beam's own, or a distance named for the point it starts from."""
        if component.local(x) != x:
            return self._sheet.label(f"x_{component.origin.name}", component.local(at))
        return x if at == x else self._sheet.label("x", at)

    def _formula(self, component: Component, curve: str, segment: Segment, at: Expr) -> Expr:
        place = x if at == x else component.table_place(at)
        return component.case.formula(curve, component.table_segment(segment), place)

    def _sides(self, component: Component, curve: str, segment: Segment, at: Expr) -> list[Expr]:
        # As a Label the load is printed first, and as an Over the fraction stays a fraction.
        load = {component.load_symbol: Label(component.load_symbol.name)}
        formula = self._formula(component, curve, segment, at).xreplace(load)
        above, below = fraction(component.sign(curve) * formula)
        written = above if below == 1 else Over(above, below)
        names = {**self._names[component], x: self._distance(component, at)}
        values = {**component.values, x: component.local(at)}
        values = {n: shown_length(self._unknowns.known(v), self._layout) for n, v in values.items()}
        return [
            put(written, {load.get(name, name): v for name, v in swaps.items()})
            for swaps in (names, values)
        ]


def _title(component: Component) -> Paragraph:
    notes = ["mirrored"] * (component.way < 0) + ["reversed"] * (component.sense < 0)
    case = component.case
    return inline(", ".join([f"{case.loading} ({case.name})", *notes]))
