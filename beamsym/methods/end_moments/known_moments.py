"""The end moments that statics alone gives."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import S

from beamsym.algebra.written import terms
from beamsym.mechanics.members import End
from beamsym.mechanics.resultants import resultants, total_moment
from beamsym.methods.end_moments.continuous_beam import ContinuousBeam
from beamsym.notation.units import MOMENT
from beamsym.steps import naming
from beamsym.working.records import Name
from beamsym.working.sentences import phrase


def write_overhangs(beam: ContinuousBeam, ends: Sequence[End]) -> None:
    """The moment at each of these ends that is the root of an overhang."""
    sheet, kind = beam.sheet, "overhang" if beam.spans else "cantilever"
    roots = [end for end in ends if end.member.free]
    for root in roots:
        loads, name, joint = root.member.loads, Name(root.member.name), Name(root.node.name)
        if not loads:
            sheet.say("The {kind} {name} carries no load, so", kind=kind, name=name)
        elif root is roots[0] or not roots[0].member.loads:
            words = (
                "The {kind} {name} is statically determinate. Taking moments of its loads about "
                "{joint},"
            )
            sheet.say(words, kind=kind, name=name, joint=joint)
        else:
            sheet.say("Likewise for {name}, about {joint},", name=name, joint=joint)
        acting = resultants(loads, beam.layout, root.sense * beam.sign(root))
        label, moment = beam.moments[root], total_moment(acting, root.node.at, beam.layout)
        beam.unknowns.define(label, beam.work_out(label, moment, MOMENT))


def write_support_moments(beam: ContinuousBeam) -> None:
    """The sagging moments at overhangs, at pinned ends and beside couples."""
    write_overhangs(beam, beam.ends)
    pinned = {node: ends for node, ends in beam.joints.items() if not node.is_fixed}
    bare = [ends[0] for node, ends in pinned.items() if not ends[1:] and node.couple() == 0]
    pins = [naming.the_support(end.node) for end in bare]
    words = phrase("The {pins} {pins:takes|take} no moment, so", pins=pins)
    beam.equate(words, {beam.moments[end]: S.Zero for end in bare})
    for node, ends in pinned.items():
        if node.couple() != 0:
            end = ends[0] if ends[-1].member.free else ends[-1]
            others = [beam.moments[other] for other in ends if other != end]
            effect = "makes the moment jump" if others else "is the only moment on that end"
            beam.sheet.say("The couple at {at} {effect}, so", at=Name(node.name), effect=effect)
            label, moment = beam.moments[end], terms(*others, -end.sense * node.couple())
            beam.unknowns.define(label, beam.work_out(label, moment, MOMENT))
