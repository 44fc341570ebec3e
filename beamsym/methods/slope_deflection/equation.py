"""The form of the slope-deflection equation, its statement, and its use on one member."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, S

from beamsym.algebra.written import Label, Over, put, terms, times
from beamsym.figures.members import member_signs
from beamsym.methods.shared.derivation import Found
from beamsym.methods.shared.terms import product
from beamsym.methods.shared.unknowns import evaluated
from beamsym.methods.spans.clockwise import chord_meaning
from beamsym.methods.spans.frame import Frame, at_end
from beamsym.methods.spans.members import End
from beamsym.methods.spans.standard import stiffness
from beamsym.working.records import Together, phrase
from beamsym.working.sheet import Sheet


def member_moment(factor: Expr, length: Expr, turns: Sequence[Expr], fixing: Expr) -> Expr:
    """An end's moment, given 2EI and the rotations of that end, the far end and the chord."""
    own, (near, far, chord) = stiffness(), turns
    weighted = (times(own.near / own.far, near), far, times(-own.sway / own.far, chord))
    return terms(times(Over(factor, length), terms(*weighted)), fixing)


def solve_member(
    frame: Frame, moments: Sequence[Found], sides: Sequence[Expr], turn: Label, chord: Label
) -> None:
    """Find one end's rotation and the chord's from the two equations of a member.

    `moments` are its known end moments, and `sides` what the equation gives for each.
    """
    sheet, layout, unknowns = frame.sheet, frame.layout, frame.unknowns

    def settle(left: Expr, right: Expr, unknown: Label) -> None:
        gap = evaluated(right, layout) - evaluated(left, layout)
        unknowns.define(unknown, -gap.xreplace({unknown: S.Zero}) / gap.diff(unknown))
        sheet.add(Together((sheet.equation(left, right), unknowns.stated(unknown)), "so"))

    sheet.say("The slope-deflection equations for its two ends are then")
    first, second = (
        sheet.show(moment.value, side, rule=phrase("{}:", moment.label))
        for moment, side in zip(moments, sides, strict=True)
    )
    sheet.say("Subtracting {} from {} removes {}:", second, first, chord)
    gap = evaluated(sides[0], layout) - evaluated(sides[1], layout)
    rest = layout.tidy(gap.xreplace({turn: S.Zero, chord: S.Zero}))
    difference = layout.tidy(moments[0].value - moments[1].value)
    settle(difference, terms(product(layout.tidy(gap.diff(turn)), turn), rest), turn)
    sheet.say("Then from {},", first)
    settle(moments[0].value, put(sides[0], unknowns.values), chord)


def state_equation(sheet: Sheet, end: End, fixing: Expr, sways: bool) -> None:
    """Its letters are checked as the first end that it is put to, whose loads give `fixing`."""
    member = end.member
    near, far = (
        sheet.label(f"phi_{name}", at_end("slope", own, -1))
        for name, own in (("N", end), ("F", end.far))
    )
    chord = sheet.label("psi", chord_meaning(member)) if sways else S.Zero
    locked = sheet.label("FEM_NF", fixing)
    length = sheet.label("L_NF", member.length)
    rigidity = sheet.label("EI", member.rigidity)
    sheet.say(
        "If the near and far ends of a member turn through {} and {}{}, the moment on the "
        "near end is",
        *(near, far, phrase(", and its chord through {}", chord) if sways else ""),
    )
    factor = stiffness().far * rigidity
    rule = member_moment(factor, length, (near, far, chord), locked)
    sheet.show(sheet.label("M_NF", at_end("moment", end, end.sense)), rule)
    stepped = len(sheet.layout.stiffness_runs) > 1
    sheet.say(
        "where {} is the moment that its loads would cause with both ends fixed{}.",
        *(locked, phrase(", and {} is its own rigidity", rigidity) if stepped else ""),
    )
    sheet.draw(member_signs(sheet.scene, "N", "F", sways))
