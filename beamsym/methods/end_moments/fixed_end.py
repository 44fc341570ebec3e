"""Quoting and working out the fixed-end moments, clockwise on the member."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise

from sympy import Eq, Expr, S

from beamsym.algebra.written import Label, terms, times
from beamsym.mechanics.areas import XI
from beamsym.mechanics.fixed_end import FAR, NEAR, SIZE, SPAN
from beamsym.mechanics.members import End, Member
from beamsym.methods.end_moments.frame import listed, say_same
from beamsym.methods.end_moments.loadings import Case, Share, as_written, intensity_of, shares_of
from beamsym.notation.symbols import x
from beamsym.notation.units import MOMENT
from beamsym.steps import naming
from beamsym.steps.cells import read_alike
from beamsym.steps.unknowns import evaluated
from beamsym.steps.values import Found
from beamsym.working.records import Equation, Paragraph, Together
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet

_DISTANCES = (("a", "b"), ("c", "d"), ("p", "q"), ("r", "s"))


def differently_loaded(members: Sequence[Member]) -> list[Member]:
    """Those that have loads, leaving out any that repeats an earlier one."""
    firsts: dict[object, Member] = {}
    for member in members:
        if written := tuple(share.written for share in shares_of(member)):
            firsts.setdefault(written, member)
    return list(firsts.values())


class FixedEndMoments:
    """Each standard result is quoted once, before its first use."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._quoted: set[object] = set()
        self.found: dict[End, Found] = {}

    def quote(self, members: Sequence[Member]) -> bool:
        """Returns whether there was anything new to say."""
        before = len(self._quoted)
        shares = [share for member in members for share in shares_of(member)]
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
        if any(share.spread for share in shares) and XI not in self._quoted:
            self._quoted.add(XI)
            self._sheet.say(
                "A load on part of the length is a row of forces {}, each {} from the left end, "
                "whose moments are integrated.",
                *(times(Label("w"), Label("d xi")), XI),
            )
        return len(self._quoted) > before

    def _letters(self, members: Sequence[Member], shares: Sequence[Share]) -> dict[Expr, Expr]:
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

    def _result(self, case: Case, lengths: Mapping[Expr, Expr]) -> Paragraph:
        letters = {SIZE: Label(case.letter), **lengths}
        slots = {"{load}": letters[SIZE], "{near}": letters[NEAR], "{far}": letters[FAR]}
        words = case.words
        used = [label for slot, label in slots.items() if slot in words]
        for slot in slots:
            words = words.replace(slot, "{}")
        formulas = [as_written(formula, letters) for formula in case.formulas]
        return phrase("{} for {}", formulas, phrase(words, *used))

    def write(
        self, members: Sequence[Member], movements: Mapping[End, Sequence[Expr]] | None = None
    ) -> None:
        """A line for each member. `movements` are further terms, from supports that move."""
        firsts: dict[object, Member] = {}
        twins: dict[Member, Member] = {}
        bare = []
        for member in members:
            shares = list(shares_of(member))
            moved = [(movements or {}).get(end, ()) for end in member.ends]
            parts = [(*(share.written[k] for share in shares), *moved[k]) for k in (0, 1)]
            lines = tuple(
                self._line(
                    end, parts[k], [(s.primitives or s.written)[k] for s in shares], moved[k]
                )
                for k, end in enumerate(member.ends)
            )
            if not any(parts):
                bare.append(member)
            elif (first := firsts.setdefault(tuple(parts), member)) is member:
                self._say_intensities(member, shares)
                self._sheet.add(Together(lines))
            else:
                twins[member] = first
        say_same(self._sheet, twins, "fixed-end moments")
        if bare:
            self._sheet.say(
                "No load acts within {}, so {} fixed-end moments are zero.",
                *(listed(bare), "their" if bare[1:] else "its"),
            )

    def _say_intensities(self, member: Member, shares: Sequence[Share]) -> None:
        for load in (share.spread for share in shares):
            if load and load.value.has(x):
                self._sheet.say(
                    "Over {} the varying load is {}.",
                    naming.length_name(member.layout, load.start, load.end),
                    Eq(Label("w"), intensity_of(member, load), evaluate=False),
                )

    def _line(
        self, end: End, parts: Sequence[Expr], integrated: Sequence[Expr], moved: Sequence[Expr]
    ) -> Equation:
        """`integrated` is the loads' parts with their integrals done."""
        sheet, layout = self._sheet, end.member.layout
        values = [layout.tidy(evaluated(part, sheet.layout)) for part in (*integrated, *moved)]
        total = layout.tidy(sum(values, S.Zero))
        self.found[end] = Found(sheet.label(f"FEM_{end.name}", total), total)
        stages = [terms(*parts), terms(*integrated, *moved), terms(*values), total]
        shown = [one for one, after in pairwise(stages) if not read_alike(sheet, one, after)]
        return sheet.equation(self.found[end].label, *shown, sheet.result(total, MOMENT))
