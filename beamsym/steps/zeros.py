"""Writing where a curve is zero."""

from __future__ import annotations

from sympy import Expr, S, expand

from beamsym.algebra.roots import Root, is_implicit
from beamsym.algebra.written import Decimals, Label
from beamsym.mechanics.series import Series
from beamsym.model.layout import Segment
from beamsym.notation.symbols import x
from beamsym.notation.units import LENGTH
from beamsym.printing.typeset import has_surds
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
