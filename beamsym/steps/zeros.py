"""Writing where a curve is zero: at a peak of its integral, or at a point of inflection."""

from __future__ import annotations

from sympy import Expr, S, Tuple, expand

from beamsym.algebra.roots import Root, is_implicit
from beamsym.algebra.written import Decimals, Label
from beamsym.mechanics.series import Series
from beamsym.model.layout import Segment
from beamsym.notation.symbols import x
from beamsym.notation.units import LENGTH
from beamsym.printing.typeset import has_surds
from beamsym.solver.inflection import find_crossings
from beamsym.solver.quantities import Branch, pieces
from beamsym.steps import naming
from beamsym.steps.derivation import Derivation
from beamsym.steps.naming import in_segment
from beamsym.working.records import Name, Together
from beamsym.working.sheet import Sheet


def write_zero(
    sheet: Sheet, series: Series, root: Root, segment: Segment, name: str, lies: Expr | None = None
) -> Label:
    """Set a series to zero and state its root in a segment, under a new label.

    `lies` is the condition for it to be there, if it may not be.
    """
    label = sheet.label(
        "x_m" if is_implicit(root.place) or root.may_drop_degree else name, root.place
    )
    is_open = lies is not None and lies != S.true
    line = sheet.equation(series.at(label), 0)
    result = sheet.result(root.place, LENGTH)
    decimal = (
        [Decimals(root.place)] if has_surds(root.place) and not sheet.scene.style.decimals else []
    )
    found = sheet.equation(label, result, *decimal)
    if root.factor.is_polynomial(x) and not expand(root.factor).diff(x).has(x):
        sheet.add(Together((line, found), "so"))
        if is_open:
            sheet.say("This lies in {segment} if {lies}.", segment=Name(segment.name), lies=lies)
        elif sheet.layout.segments[1:]:
            sheet.say(
                "This lies in {segment}, as it must.", segment=in_segment(sheet.layout, segment)
            )
        return label
    reduced = expand(root.factor) if root.factor.is_polynomial(x) else root.factor
    if reduced.is_polynomial(x) and sheet.scene.style.decimals:
        reduced = expand(reduced / reduced.as_poly(x).LC())
    elif reduced.is_polynomial(x) and reduced.as_poly(x).LC().could_extract_minus_sign():
        reduced = -reduced
    sheet.add(Together((line, sheet.equation(reduced.xreplace({x: label}), 0)), "that is"))
    if is_implicit(root.place):
        sheet.say(
            "This has no usable formula; {root} stands for {any:?any|its} root in {segment}.",
            root=label,
            any=is_open,
            segment=Name(segment.name),
        )
    elif is_open:
        sheet.say("The root that gives a peak is")
        sheet.add(found)
        sheet.say("It lies in {segment} if {lies}.", segment=Name(segment.name), lies=lies)
    else:
        sheet.say("The root that lies in {segment}, is", segment=in_segment(sheet.layout, segment))
        sheet.add(found)
    return label


def write_inflections(derivation: Derivation) -> list[Branch]:
    sheet, layout = derivation.sheet, derivation.layout
    cases = find_crossings(pieces(derivation, "moment", []), layout.facts)
    sheet.say("The beam changes the way it curves where the bending moment changes sign.")
    for case in cases:
        if case.condition != S.true:
            sheet.say_apart("Suppose that {condition}.", condition=case.condition)
        if not case.outcome:
            cited = [derivation.formula("moment", segment).equation for segment in layout.segments]
            sheet.say("The moment in {lines} never does.", lines=list(dict.fromkeys(cited)))
        for count, crossing in enumerate(case.outcome, 1):
            segment = crossing.piece.segment
            formula = derivation.formula("moment", segment)
            if crossing.root is None:
                after = derivation.formula("moment", layout.segments[segment.index + 1])
                cited = list(dict.fromkeys((formula.equation, after.equation)))
                where = naming.place(layout, crossing.place)
                sheet.say("By {lines} it does so {where}.", lines=cited, where=where)
                continue
            sheet.say(
                "In {segment}, setting {line} to zero gives",
                segment=Name(segment.name),
                line=formula.equation,
            )
            with sheet.in_case(case.example if len(cases) > 1 else None):
                write_zero(sheet, formula.series, crossing.root, segment, f"x_{count}")
    return [Branch(Tuple(*(c.place for c in case.outcome)), case.condition) for case in cases]
