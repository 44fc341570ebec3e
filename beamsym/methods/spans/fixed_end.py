"""The fixed-end moments of a member's loads, clockwise on the member."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from sympy import Expr, Integral, S, expand

from beamsym.algebra.written import Label, Over, put, raised, terms, times, worked_out
from beamsym.methods.shared.derivation import Found
from beamsym.methods.shared.unknowns import evaluated
from beamsym.methods.spans import standard
from beamsym.methods.spans.cells import read_alike
from beamsym.methods.spans.frame import listed, say_same
from beamsym.methods.spans.members import End, Member, layers
from beamsym.methods.spans.standard import FAR, NEAR, SIZE, SPAN, XI
from beamsym.model.parts import Couple, Distributed
from beamsym.notation.quantities import Side
from beamsym.notation.symbols import x
from beamsym.notation.units import MOMENT
from beamsym.working.records import Equation, Paragraph, Together, phrase
from beamsym.working.sheet import Sheet

_SIDES: tuple[Side, Side] = ("left", "right")
_DISTANCES = (("a", "b"), ("c", "d"), ("p", "q"), ("r", "s"))


@dataclass(frozen=True)
class _Case:
    """A standard loading, with its moments at the left and right ends."""

    words: str
    letter: str
    formulas: tuple[Expr, Expr]


@dataclass(frozen=True)
class _Share:
    """What one load adds at the left and right ends, as written."""

    case: _Case
    written: tuple[Expr, ...]
    distances: tuple[Expr, ...] = ()  # from the two ends, where its formulas have them
    integrated: bool = False


def _force_case() -> _Case:
    left, right = map(standard.fixing_by_force, _SIDES)
    words = "a downward force {load} at distances {near} and {far} from those ends"
    return _Case(words, "P", (left, right))


def _central_case() -> _Case:
    middle = {NEAR: SPAN / 2, FAR: SPAN / 2}
    left, right = (formula.xreplace(middle) for formula in _force_case().formulas)
    return _Case("a force {load} at mid-span", "P", (left, right))


def _couple_case() -> _Case:
    left, right = map(standard.fixing_by_couple, _SIDES)
    words = "a counter-clockwise couple {load} at distances {near} and {far} from those ends"
    return _Case(words, "M", (left, right))


def _layer_case(peak: Side | None) -> _Case:
    left, right = (standard.fixing_by_layer(peak, side) for side in _SIDES)
    words = f"a triangular load that peaks at {{load}} on the {peak}"
    return _Case(words if peak else "a uniform load {load}", "w", (left, right))


def _as_written(formula: Expr, values: dict[Expr, Expr]) -> Expr:
    """A formula as one fraction in a table's order, with values in place of its letters."""
    number, rest = formula.as_coeff_Mul()
    above, below = (part.as_powers_dict() for part in rest.as_numer_denom())
    order = [*(n for n in (SIZE, NEAR, FAR, SPAN) if n in above), *(b for b in above if b.is_Add)]
    top = times(abs(number.p), *(raised(base, above[base]) for base in order))
    bottom = times(number.q, raised(SPAN, below.get(SPAN, 0)))
    return put(times(-1 if number < 0 else 1, Over(top, bottom)), values)


def _shares(member: Member) -> Iterator[_Share]:
    start, end = member.left.at, member.right.at

    def share(case: _Case, size: Expr, at: Expr = start) -> _Share:
        values = {SIZE: size, SPAN: member.length}
        values |= {NEAR: member.gap(start, at), FAR: member.gap(at, end)}
        written = tuple(_as_written(formula, values) for formula in case.formulas)
        return _Share(case, written, (values[NEAR], values[FAR]) * case.formulas[0].has(NEAR, FAR))

    for load in member.loads:
        if isinstance(load, Couple):
            yield share(_couple_case(), load.value, load.at)
        elif not isinstance(load, Distributed):
            central = expand(2 * load.at - start - end) == 0
            yield share(_central_case() if central else _force_case(), load.value, load.at)
        elif (load.start, load.end) == (start, end):
            yield from (share(_layer_case(s.peak), s.height) for s in layers(load, member.layout))
        else:
            yield _Share(_force_case(), tuple(_integrals(member, load)), integrated=True)


def _integrals(member: Member, load: Distributed) -> Iterator[Expr]:
    """A load on part of the span, as forces w dξ."""
    start, length = member.left.at, member.length
    intensity = member.layout.tidy(expand(load.value.xreplace({x: start + XI})))
    values = {SIZE: intensity, NEAR: XI, FAR: terms(length, -XI), SPAN: length}
    limits = (XI, member.gap(start, load.start), member.gap(start, load.end))
    for formula in _force_case().formulas:
        sign = -1 if formula.could_extract_minus_sign() else 1
        yield times(sign, Integral(_as_written(sign * formula, values), limits))


class FixedEndMoments:
    """Each standard result is quoted once, before its first use."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._quoted: set[object] = set()
        self.found: dict[End, Found] = {}

    def quote(self, members: Sequence[Member]) -> None:
        shares = [share for member in members for share in _shares(member)]
        cases = [c for c in dict.fromkeys(share.case for share in shares) if c not in self._quoted]
        self._quoted.update(cases)
        letters = self._letters(members, shares)
        if cases:
            self._sheet.say(
                "The fixed-end moments at the left and right ends of a length {} are "
                + "; ".join(["{}"] * len(cases))
                + ".",
                *(letters[SPAN], *(self._result(case, letters) for case in cases)),
            )
        if any(share.integrated for share in shares) and XI not in self._quoted:
            self._quoted.add(XI)
            self._sheet.say(
                "A load on part of the length is a row of forces {}, each {} from the left end, "
                "whose moments are integrated.",
                *(times(Label("w"), Label("d xi")), XI),
            )

    def _letters(self, members: Sequence[Member], shares: Sequence[_Share]) -> dict[Expr, Expr]:
        """L, a and b, unless the problem uses them for other lengths."""
        own = {symbol.name for symbol in self._sheet.layout.symbols}
        other = "L" in own and any(str(member.length) != "L" for member in members)
        placed = [tuple(map(str, share.distances)) for share in shares if share.distances]
        fitting = (
            pair
            for pair in _DISTANCES
            if own.isdisjoint(pair) or (placed and all(gaps == pair for gaps in placed))
        )
        near, far = next(fitting, _DISTANCES[0])
        return {SPAN: Label("l" if other else "L"), NEAR: Label(near), FAR: Label(far)}

    def _result(self, case: _Case, lengths: Mapping[Expr, Expr]) -> Paragraph:
        letters = {SIZE: Label(case.letter), **lengths}
        slots = {"{load}": letters[SIZE], "{near}": letters[NEAR], "{far}": letters[FAR]}
        words = case.words
        used = [label for slot, label in slots.items() if slot in words]
        for slot in slots:
            words = words.replace(slot, "{}")
        formulas = [_as_written(formula, letters) for formula in case.formulas]
        return phrase("{} for {}", formulas, phrase(words, *used))

    def write(
        self, members: Sequence[Member], movements: Mapping[End, Sequence[Expr]] | None = None
    ) -> None:
        """A line for each member. `movements` are further terms, from supports that move."""
        firsts: dict[object, Member] = {}
        twins: dict[Member, Member] = {}
        bare = []
        for member in members:
            shares = list(_shares(member))
            parts = [
                (*(share.written[k] for share in shares), *(movements or {}).get(end, ()))
                for k, end in enumerate(member.ends)
            ]
            lines = tuple(map(self._line, member.ends, parts))
            if not any(parts):
                bare.append(member)
            elif (first := firsts.setdefault(tuple(parts), member)) is member:
                self._sheet.add(Together(lines))
            else:
                twins[member] = first
        say_same(self._sheet, twins, "fixed-end moments")
        if bare:
            self._sheet.say(
                "No load acts within {}, so {} fixed-end moments are zero.",
                *(listed(bare), "their" if bare[1:] else "its"),
            )

    def _line(self, end: End, parts: Sequence[Expr]) -> Equation:
        sheet, layout = self._sheet, end.member.layout
        values = [layout.tidy(self._value(part)) for part in parts]
        total = layout.tidy(sum(values, S.Zero))
        self.found[end] = Found(sheet.label(f"FEM_{end.name}", total), total)
        stages = [terms(*parts), terms(*values), total]
        shown = [one for one, after in pairwise(stages) if not read_alike(sheet, one, after)]
        return sheet.equation(self.found[end].label, *shown, sheet.result(total, MOMENT))

    def _value(self, written: Expr) -> Expr:
        plain = worked_out(written)
        in_x = {
            part: Integral(part.function.xreplace({XI: x}), (x, *part.limits[0][1:]))
            for part in plain.atoms(Integral)
        }
        return evaluated(plain.xreplace(in_x), self._sheet.layout)
