"""The form of the slope-deflection equation, and its statement in general letters."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, S

from beamsym.algebra.written import Over, terms, times
from beamsym.figures.members import member_signs
from beamsym.methods.spans.clockwise import chord_meaning
from beamsym.methods.spans.frame import at_end
from beamsym.methods.spans.members import End
from beamsym.methods.spans.standard import stiffness
from beamsym.working.records import phrase
from beamsym.working.sheet import Sheet


def member_moment(factor: Expr, length: Expr, turns: Sequence[Expr], fixing: Expr) -> Expr:
    """An end's moment, given 2EI and the rotations of that end, the far end and the chord."""
    own, (near, far, chord) = stiffness(), turns
    weighted = (times(own.near / own.far, near), far, times(-own.sway / own.far, chord))
    return terms(times(Over(factor, length), terms(*weighted)), fixing)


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
