"""Moment distribution: lock the joints, then free them again and again until they balance."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, S, expand

from beamsym.algebra.written import Label, Over, as_fraction, terms, times
from beamsym.mechanics.fixed_end import stiffness
from beamsym.mechanics.members import End
from beamsym.methods.end_moments.continuous_beam import length_of
from beamsym.methods.end_moments.family import EndMomentMethod, beam_refusal, locked_refusal
from beamsym.methods.end_moments.known_moments import write_overhangs
from beamsym.methods.end_moments.locked_joints import LockedJoints, balancing
from beamsym.methods.end_moments.moment_distribution.cycles import Distribution, Moments, total
from beamsym.methods.end_moments.moment_distribution.factors import ratio_refusal, write_factors
from beamsym.methods.end_moments.moment_distribution.table import write_exact, write_rounded
from beamsym.model.layout import Layout
from beamsym.notation.quantities import Quantity
from beamsym.notation.units import MOMENT, RIGIDITY
from beamsym.steps.unknowns import Condition
from beamsym.steps.values import write_mirrored
from beamsym.working.records import Name
from beamsym.working.sentences import phrase
from beamsym.working.sheet import Sheet


class MomentDistribution(EndMomentMethod):
    title = "Moment distribution"
    clockwise = True

    def __init__(self, sheet: Sheet, wanted: Sequence[Quantity]) -> None:
        super().__init__(sheet, wanted)
        self._locked = LockedJoints(self)

    @classmethod
    def refusal(cls, layout: Layout, wanted: Sequence[Quantity]) -> str | None:
        if not layout.redundancy:
            return "the beam is statically determinate, so there is nothing to distribute"
        return beam_refusal(layout) or locked_refusal(layout) or ratio_refusal(layout)

    def begin(self) -> None:
        self.write_support_movements()
        self._locked.write_chords()
        fixing = self._write_fixed_end_moments()
        distribution = write_factors(self.beam, fixing)
        self._explain(distribution)
        self._distribute(distribution)
        self._locked.mirror_moments()
        self.write_reactions_and_curves()

    def _write_fixed_end_moments(self) -> Moments:
        sheet, locked, k = self.sheet, self._locked, stiffness()
        sheet.step("Fixed-end moments")
        locked.state_convention()
        locked.lock()
        moved = {end: self._movement_terms(end) for span in locked.spans for end in span.ends}
        rigidity, span, psi, phi = map(Label, ("EI", "L", "psi", "phi"))
        if any(locked.chords.values()):
            moment = times(-1, Over(times(k.sway * rigidity, psi), span))
            sheet.say("A chord rotation {psi} adds {moment} at both ends.", psi=psi, moment=moment)
        if any(support.rotation != 0 for support in self.layout.supports):
            near, far = (Over(times(size * rigidity, phi), span) for size in (k.near, k.far))
            words = "An end turned {clockwise} by {phi} adds {near} there and {far} at the far end."
            sheet.say(words, phi=phi, near=near, far=far)
        locked.fixing.write(locked.spans, moved)
        write_overhangs(self.beam, locked.ends)
        fixing = {end: found.value for end, found in locked.fixing.found.items()}
        return {e: fixing.get(e, self.unknowns.known(self.beam.moments[e])) for e in locked.ends}

    def _movement_terms(self, end: End) -> list[Expr]:
        """Each is 6EI times ψ, or 6 times the value of EIψ where the rigidity is a number."""
        layout, span, k, found = self.layout, end.member, stiffness(), []
        turns = [(-1, k.sway, self._locked.chords[span])]
        for size, node in ((k.near, end.node), (k.far, end.far.node)):
            if node.is_fixed:
                turns.append((1, size, -self.movement("slope", node.at).value))
        for sign, size, turn in turns:
            if layout.rigidity == layout.rigidity_value:
                moment = times(span.times_rigidity(size), turn)
            else:
                moment = times(size, span.ratio, layout.tidy(layout.rigidity * turn))
            found += [times(sign, Over(moment, span.length))] if turn != 0 else []
        return found

    def _explain(self, distribution: Distribution) -> None:
        sheet, last = self.sheet, self._locked.ends[-1]
        sheet.step("Distribution")
        if not (distribution.released or distribution.inner):
            sheet.say("No joint can turn, so the fixed-end moments are final.")
            return
        sheet.say(
            "To balance a joint, add to its ends the opposite of the sum of their moments, shared "
            "by their distribution factors (DF). Then carry {half} of each addition over to the "
            "far end of its span.",
            half=as_fraction(stiffness().carry_over),
        )
        for node, couple in distribution.couples.items():
            if couple != 0:
                words = "The sum at {joint} includes the couple on it, {size} {counter_clockwise}."
                sheet.say(words, joint=Name(node.name), size=sheet.result(couple, MOMENT))
        if any(node.is_fixed for node in self.beam.joints):
            sheet.say("A fixed support never turns, so its factor is zero.")
        if self.statics.symmetric and last.side == "right" and not last.node.is_fixed:
            sheet.say("By symmetry the middle joint never turns, so its factor is zero.")
        if any(member.free for member in self.beam.members):
            sheet.say("An overhang has no stiffness, so its factor is zero.")
        if distribution.released:
            sheet.say(
                "The outer {joints:joint {joints} is|joints {joints} are} released first and left "
                "free, so nothing is carried back there.",
                joints=[Name(node.name) for node in distribution.released],
            )

    def _distribute(self, distribution: Distribution) -> None:
        sheet, tidy = self.sheet, self.layout.tidy
        rows = distribution.release(tidy)
        first = [tidy(distribution.unbalanced(rows, node)) for node in distribution.inner]
        if distribution.is_endless and any(first):
            sheet.say(
                "The cycles go on until nothing is left to balance in the last digit; rounding "
                "may leave the totals a little off their exact limit."
            )
            write_rounded(sheet, distribution)
            self._write_limit(distribution, {e: tidy(total(rows, e)) for e in self._locked.ends})
            return
        if any(first):
            sheet.say("The far ends return nothing, so one balance is exact.")
        elif distribution.inner:
            sheet.say("Here no joint between spans is out of balance.")
        write_exact(self.beam, distribution)

    def _write_limit(self, distribution: Distribution, starts: Moments) -> None:
        sheet, beam, unknowns = self.sheet, self.beam, self.unknowns
        sums = {node: unknowns.new(f"X_{node.name}", MOMENT) for node in distribution.inner}
        sheet.step("The exact limit")
        sheet.say(
            "Let {sums} be the sums of all the balances at {joints}, if the cycles never stop. "
            "Each cancels the joint's first unbalanced moment and all that is ever carried to it:",
            sums=list(sums.values()),
            joints=[Name(node.name) for node in sums],
        )
        for node, label in sums.items():
            first = terms(*(starts[end] for end in beam.joints[node]), node.couple())
            unknowns.apply([Condition(label, distribution.to_cancel(node, first, sums))])
        sheet.say(
            "Each end starts from its moment before the first balance, and gains its share of "
            "the sum at its own joint and the carry-over from the other:"
        )
        opposite = [beam.joints[node][1] for node in sums]
        for end in (end for end in starts if end not in opposite):
            label, added = beam.moments[end], distribution.added_to(end, sums)
            rule = terms(starts[end], added)
            unknowns.define(label, beam.work_out(label, rule, MOMENT) if added else rule)
        words = phrase("The other end at each of those joints is in balance with it:")
        sheet.together(words, (balancing(beam, end) for end in opposite))

    def write_point_movement(self, label: Expr, curve: str, at: Expr) -> Expr:
        """A joint's slope follows from how far the moments have moved from their locked values."""
        beam, sheet, k, rigidity = self.beam, self.sheet, stiffness(), self.layout.rigidity
        if not beam.end_at(at):
            return self.read_curve(label, curve, at)
        beside = [end for end in self._locked.span_ends if end.node.at == at]
        if not beside:
            image = self.value(curve, expand(self.layout.length - at))
            return write_mirrored(sheet, label, curve, image)
        span = beside[-1].member
        fixing = {end: self._locked.fixing.found[end] for end in (beside[-1], beside[-1].far)}
        near, far = (
            terms(beam.moments[end], times(-1, locked.label) if locked.value != 0 else S.Zero)
            for end, locked in fixing.items()
        )
        sheet.say(
            "The end moments of {span} differ from its fixed-end moments because its ends have "
            "turned. With the slope positive {counter_clockwise}, the change gives"
            if beam.sheet.is_first("slope")
            else "The change in the end moments of {span} gives",
            span=Name(span.name),
        )
        length = length_of(sheet, span)
        flexibility = Over(length.label, times((k.near**2 - k.far**2) / k.far, span.ratio))
        rule = times(-1, flexibility, terms(times(k.near / k.far, near), times(-1, far)))
        scaled = beam.work_out(times(rigidity, label), rule, RIGIDITY, length, *fixing.values())
        return scaled / rigidity
