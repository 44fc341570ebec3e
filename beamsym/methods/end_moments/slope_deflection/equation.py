"""The two forms of the slope-deflection equation, and their statement in general letters."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, S

from beamsym.algebra.written import Label, Over, terms, times
from beamsym.figures.members import member_signs
from beamsym.mechanics.fixed_end import stiffness
from beamsym.mechanics.members import End
from beamsym.methods.end_moments.clockwise import chord_meaning
from beamsym.methods.end_moments.frame import at_end
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet


def member_moment(factor: Expr, length: Expr, turns: Sequence[Expr], fixing: Expr) -> Expr:
    """An end's moment, given 2EI and the rotations of that end, the far end and the chord."""
    own, (near, far, chord) = stiffness(), turns
    weighted = (times(own.near / own.far, near), far, times(-own.sway / own.far, chord))
    return terms(times(Over(factor, length), terms(*weighted)), fixing)


def propped_moment(
    factor: Expr, length: Expr, turns: Sequence[Expr], fixing: Sequence[Expr], far: Expr
) -> Expr:
    """The same where the `far` end's moment is known, given 3EI and the near and chord turns."""
    bending = times(Over(factor, length), terms(turns[0], times(-1, turns[1])))
    half = Over(*stiffness().carry_over.as_numer_denom())
    if far == 0:
        return terms(bending, fixing[0], times(-1, half, fixing[1]))
    return terms(bending, fixing[0], times(half, terms(far, times(-1, fixing[1]))))


class Letters:
    """i and j stand for any member. They are checked as the first end that they are put to."""

    def __init__(self, sheet: Sheet, end: End, sways: bool) -> None:
        self._sheet, self._end, self._sways = sheet, end, sways
        self._near = sheet.label("phi_i", at_end("slope", end, -1))
        self._far = sheet.label("phi_j", at_end("slope", end.far, -1))
        self._chord = sheet.label("psi", chord_meaning(end.member)) if sways else S.Zero
        self._length = sheet.label("L_ij", end.member.length)
        self._rigidity = sheet.label("EI", end.member.rigidity)
        self._moment = sheet.label("M_ij", at_end("moment", end, end.sense))

    def state_equation(self, fixing: Expr) -> None:
        sheet, turns = self._sheet, (self._near, self._far, self._chord)
        locked = sheet.label("FEM_ij", fixing)
        sheet.say(
            "If the near end {} and the far end {} of a member turn through {} and {}{}, the "
            "moment on the near end is",
            *(Label("i"), Label("j")),
            *(*turns[:2], phrase(", and its chord through {}", turns[2]) if self._sways else ""),
        )
        factor = stiffness().far * self._rigidity
        sheet.show(self._moment, member_moment(factor, self._length, turns, locked))
        stepped = len(sheet.layout.stiffness_runs) > 1
        sheet.say(
            "where {} is the moment that its loads would cause with both ends fixed{}.",
            *(locked, phrase(", and {} is its own rigidity", self._rigidity) if stepped else ""),
        )
        sheet.draw(member_signs(sheet.scene, "i", "j", self._sways))

    def state_modified(self, fixing: Sequence[Expr], loaded: bool) -> None:
        """`fixing` is for the near and far ends. No far end has a moment unless `loaded`."""
        sheet, far = self._sheet, self._end.far
        known = sheet.label("M_ji", at_end("moment", far, far.sense)) if loaded else S.Zero
        locked = [sheet.label("FEM_ij", fixing[0]), sheet.label("FEM_ji", fixing[1])]
        sheet.say(
            "Where the far end's moment is {}, its equation gives {}. Putting that into the near "
            "end's leaves the modified equation, with one unknown fewer:",
            *("known" if loaded else "zero", self._far),
        )
        factor, turns = stiffness().propped * self._rigidity, (self._near, self._chord)
        sheet.show(self._moment, propped_moment(factor, self._length, turns, locked, known))
