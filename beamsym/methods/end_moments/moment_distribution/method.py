"""Moment distribution: lock the joints, then free them again and again until they balance."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, S, expand

from beamsym.algebra.written import Label, Over, terms, times
from beamsym.mechanics.fixed_end import stiffness
from beamsym.mechanics.members import End, Member, is_fixed
from beamsym.methods.end_moments import reach
from beamsym.methods.end_moments.clockwise import LockedJointMethod
from beamsym.methods.end_moments.moment_distribution.cycles import Distribution, total
from beamsym.methods.end_moments.moment_distribution.factors import ratio_refusal, write_factors
from beamsym.methods.end_moments.moment_distribution.table import Loading, Tables
from beamsym.model.layout import Layout
from beamsym.notation.quantities import Quantity
from beamsym.notation.units import MOMENT, NUMBER, RIGIDITY
from beamsym.steps.unknowns import Condition
from beamsym.steps.values import Found
from beamsym.working.records import Name, Together
from beamsym.working.sentences import phrase


class MomentDistribution(LockedJointMethod):
    title = "Moment distribution"

    @classmethod
    def refusal(cls, layout: Layout, wanted: Sequence[Quantity]) -> str | None:
        if not layout.redundancy:
            return "the beam is statically determinate, so there is nothing to distribute"
        return (
            reach.beam_refusal(layout)
            or reach.step_refusal(layout)
            or reach.locked_refusal(layout)
            or ratio_refusal(layout)
        )

    def find_end_moments(self) -> None:
        self._distribute()
        self.mirror_moments()

    def _distribute(self) -> None:
        loading = self._write_loading()
        distribution = write_factors(self.frame, self.ends)
        sheet, tables = self.sheet, Tables(self.frame, distribution)
        sheet.step("Distribution")
        self._explain(distribution, loading)
        rows = distribution.release(loading.fixing, loading.couples, self.layout.tidy)
        first = {
            node: self.layout.tidy(distribution.unbalanced(rows, loading.couples, node))
            for node in distribution.inner
        }
        if not distribution.is_endless or not any(first.values()):
            if not distribution.inner and not distribution.released:
                sheet.say("No joint can turn, so the fixed-end moments are final.")
            elif distribution.inner and not any(first.values()):
                sheet.say("Here no joint between spans is out of balance.")
            elif distribution.inner:
                sheet.say("The far ends return nothing, so one balance is exact.")
            for end, moment in tables.write_exact(loading).items():
                self.unknowns.define(self.frame.moments[end], moment)
            return
        sheet.say(
            "The cycles go on until nothing is left to balance in the last digit; rounding "
            "may leave the totals a little off their exact limit."
        )
        tables.write_rounded(loading)
        starts = {end: self.layout.tidy(total(rows, end)) for end in self.ends}
        self._write_limit(distribution, loading, starts)

    def _write_loading(self) -> Loading:
        frame = self.frame
        self.write_chords()
        self.sheet.step("Fixed-end moments")
        self.state_convention()
        self.lock()
        moved = {end: self._movement_terms(end) for span in self.spans for end in span.ends}
        if any(moved.values()):
            self._explain_movements()
        self.fixing.write(self.spans, moved)
        self.write_overhangs()
        fixing = {
            end: self.unknowns.values[frame.moments[end]]
            if end.member.free
            else self.fixing.found[end].value
            for end in self.ends
        }
        joints = (end.node for end in self.ends if not is_fixed(end.node))
        return Loading(fixing, {node: node.couple() for node in joints})

    def _imposed_turn(self, end: End) -> Expr:
        return -self.movement("slope", end.node.at).value if is_fixed(end.node) else S.Zero

    def _movement_terms(self, end: End) -> list[Expr]:
        own, span = stiffness(), end.member
        turns = (self.chord(span), self._imposed_turn(end), self._imposed_turn(end.far))
        return [
            times(sign, Over(self._moment_to_turn(span, size, turn), span.length))
            for sign, size, turn in zip(
                (-1, 1, 1), (own.sway, own.near, own.far), turns, strict=True
            )
            if turn != 0
        ]

    def _moment_to_turn(self, span: Member, size: Expr, turn: Expr) -> Expr:
        """6EI times ψ, or 6 times the value of EIψ where the rigidity is a number."""
        layout = self.layout
        if layout.rigidity == layout.rigidity_value:
            return times(span.times_rigidity(size), turn)
        return times(size, span.ratio, layout.tidy(layout.rigidity * turn))

    def _explain_movements(self) -> None:
        own, rigidity, span = stiffness(), Label("EI"), Label("L")
        if self.chords:
            chord = Label("psi")
            moment = times(-1, Over(times(own.sway * rigidity, chord), span))
            self.sheet.say("A chord rotation {} adds {} at both ends.", chord, moment)
        if any(support.rotation != 0 for support in self.layout.supports):
            turn = Label("phi")
            near, far = (Over(times(size * rigidity, turn), span) for size in (own.near, own.far))
            self.sheet.say(
                "An end turned clockwise by {} adds {} there and {} at the far end.",
                turn,
                near,
                far,
            )

    def _explain(self, distribution: Distribution, loading: Loading) -> None:
        sheet, released = self.sheet, distribution.released
        if not (released or distribution.inner):
            return
        sheet.say(
            "To balance a joint, add to its ends the opposite of the sum of their moments, shared "
            "by their distribution factors (DF). Then carry {} of each addition over to the far "
            "end of its span.",
            Over(*stiffness().carry_over.as_numer_denom()),
        )
        for node, couple in loading.couples.items():
            if couple != 0:
                sheet.say(
                    "The sum at {} includes the couple on it, {} counter-clockwise.",
                    *(Name(node.name), sheet.result(couple, MOMENT)),
                )
        idle = {
            "A fixed support never turns": any(map(is_fixed, self.frame.joints)),
            "By symmetry the middle joint never turns": self.statics.symmetric
            and self.ends[-1].side == "right"
            and not is_fixed(self.ends[-1].node),
            "An overhang has no stiffness": any(member.free for member in self.frame.members),
        }
        for words in (words for words, applies in idle.items() if applies):
            sheet.say("{}, so its factor is zero.", words)
        if released:
            sheet.say(
                "The outer {} {} released first and left free, so nothing is carried back there.",
                phrase("joint{} {}", "s" * (len(released) > 1), [Name(n.name) for n in released]),
                "are" if released[1:] else "is",
            )

    def _write_limit(
        self, distribution: Distribution, loading: Loading, starts: dict[End, Expr]
    ) -> None:
        sheet, unknowns = self.sheet, self.unknowns
        sheet.step("The exact limit")
        sums = {node: unknowns.new(f"X_{node.name}", MOMENT) for node in distribution.inner}
        sheet.say(
            "Let {} be the sums of all the balances at {}, if the cycles never stop. Each cancels "
            "the joint's first unbalanced moment and all that is ever carried to it:",
            *(list(sums.values()), [Name(node.name) for node in sums]),
        )
        for node, label in sums.items():
            first = terms(*(starts[end] for end in self.frame.joints[node]), loading.couples[node])
            unknowns.apply([Condition(label, distribution.to_cancel(node, first, sums))])
        sheet.say(
            "Each end starts from its moment before the first balance, and gains its share of "
            "the sum at its own joint and the carry-over from the other:"
        )
        frame = self.frame
        opposite = [frame.joints[node][1] for node in sums]
        for end in (end for end in starts if end not in opposite):
            label, added = frame.moments[end], distribution.added_to(end, sums)
            rule = terms(starts[end], added)
            unknowns.define(label, frame.work_out(label, rule, (), MOMENT) if added else rule)
        sheet.say("The other end at each of those joints is in balance with it:")
        sheet.add(Together(tuple(map(frame.balancing, opposite))))

    def write_point_movement(self, label: Expr, curve: str, at: Expr) -> Expr:
        """A joint's slope follows from how far the moments have moved from their locked values."""
        frame, sheet, own = self.frame, self.sheet, stiffness()
        if not frame.end_at(at, None):
            return self.read_curve(label, curve, at)
        beside = [end for end in self.ends if end.node.at == at and not end.member.free]
        if not beside:
            image = self.value(curve, expand(self.layout.length - at))
            sheet.say("By symmetry,")
            return frame.work_out(label, -image.label, [image], NUMBER)
        near = beside[-1]
        span, fixing = near.member, [self.fixing.found[end] for end in (near, near.far)]
        first, second = (
            terms(frame.moments[end], times(-1, locked.label) if locked.value != 0 else S.Zero)
            for end, locked in zip((near, near.far), fixing, strict=True)
        )
        changes = terms(times(own.near / own.far, first), times(-1, second))
        divisor = times((own.near**2 - own.far**2) / own.far, span.ratio)
        if self.is_first("slope"):
            sheet.say(
                "The end moments of {} differ from its fixed-end moments because its ends have "
                "turned. With the slope positive counter-clockwise, the change gives",
                Name(span.name),
            )
        else:
            sheet.say("The change in the end moments of {} gives", Name(span.name))
        length = Found(sheet.label(f"L_{span.name}", span.length), span.length)
        rule, rigidity = times(-1, Over(length.label, divisor), changes), self.layout.rigidity
        return frame.work_out(times(rigidity, label), rule, [*fixing, length], RIGIDITY) / rigidity
