"""The points of inflection, from the bending moment."""

from __future__ import annotations

from dataclasses import replace

from sympy import S, Tuple

from beamsym.solver.inflection import find_crossings
from beamsym.solver.quantities import Branch, pieces
from beamsym.steps import naming
from beamsym.steps.derivation import Derivation
from beamsym.steps.zeros import write_zero
from beamsym.working.records import Name
from beamsym.working.sentences import phrase


def write_inflections(derivation: Derivation) -> list[Branch]:
    sheet, layout = derivation.sheet, derivation.layout
    cases = find_crossings(pieces(derivation, "moment", []), layout.facts)
    sheet.say("The beam changes the way it curves where the bending moment changes sign.")
    for case in cases:
        if case.condition != S.true:
            sheet.add(replace(phrase("Suppose that {}.", case.condition), apart=True))
        if not case.outcome:
            cited = [derivation.formula("moment", segment).equation for segment in layout.segments]
            sheet.say("The moment in {} never does.", list(dict.fromkeys(cited)))
        for count, crossing in enumerate(case.outcome, 1):
            segment = crossing.piece.segment
            formula = derivation.formula("moment", segment)
            if crossing.root is None:
                after = derivation.formula("moment", layout.segments[segment.index + 1])
                cited = list(dict.fromkeys((formula.equation, after.equation)))
                sheet.say("By {} it does so {}.", cited, naming.place(layout, crossing.place))
                continue
            sheet.say("In {}, setting {} to zero gives", Name(segment.name), formula.equation)
            with sheet.in_case(case.example if len(cases) > 1 else None):
                write_zero(sheet, formula.series, crossing.root, segment, f"x_{count}")
    return [Branch(Tuple(*(c.place for c in case.outcome)), case.condition) for case in cases]
