"""The stiffnesses of the spans, and the share that each end takes of a joint's moment."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from sympy import Expr, S

from beamsym.algebra.written import Label, Over, terms
from beamsym.mechanics.fixed_end import stiffness
from beamsym.mechanics.members import End, Member, is_fixed, spans_of
from beamsym.mechanics.symmetry import is_symmetric
from beamsym.methods.end_moments.frame import Frame
from beamsym.methods.end_moments.moment_distribution.cycles import Distribution
from beamsym.model.layout import Layout, Node
from beamsym.steps.cells import worked_cell
from beamsym.steps.unknowns import evaluated
from beamsym.working.records import Equation, Name, Table
from beamsym.working.sentences import inline, phrase


def _turning_joints(layout: Layout) -> tuple[list[Node], list[Node]]:
    """The joints that are free to turn: those at the outer supports, and those between.

    Of a symmetric beam, only those left of the middle.
    """
    joints = layout.supported
    worked = joints[: len(joints) // 2] if is_symmetric(layout) else joints
    free = [node for node in worked if not is_fixed(node)]
    outer = [node for node in free if node in (joints[0], joints[-1])]
    return outer, [node for node in free if node not in outer]


def write_factors(frame: Frame, ends: Sequence[End]) -> Distribution:
    sheet, layout, own = frame.sheet, frame.layout, stiffness()
    released, inner = _turning_joints(layout)
    factors = {end: S(int(end.node in released and not end.member.free)) for end in ends}
    if not inner:
        return Distribution(frame.joints, released, inner, factors)
    sheet.step("Stiffnesses and distribution factors")
    propped = any(end.far.node in released for node in inner for end in frame.joints[node])
    sheet.say(
        "The moment that turns one end of a span through a unit angle is its stiffness {}, "
        "which is {} with the far end locked{}. The ends at a joint share a moment in "
        "proportion to their stiffnesses; each share is a distribution factor, DF.",
        *(Label("K"), Over(own.near * Label("EI"), Label("L"))),
        phrase(" and {} of that with the far end pinned", Over(own.propped, own.near))
        if propped
        else "",
    )
    if ends[-1].far not in ends and not ends[-1].member.free:
        sheet.say(
            "The ends of the middle span {} turn equally and oppositely, so its stiffness is {} "
            "and it carries nothing over.",
            *(Name(ends[-1].member.name), Over(own.mirrored * Label("EI"), Label("L"))),
        )

    def multiple(end: End) -> Expr:
        if end.far not in ends:
            return own.mirrored
        return own.propped if end.far.node in released else own.near

    rows, checks = [], list[Equation]()
    for node in inner:
        written = {
            end: Over(
                end.member.times_rigidity(multiple(end)),
                end.member.length,
            )
            for end in frame.joints[node]
        }
        sizes = {end: layout.tidy(evaluated(k, layout)) for end, k in written.items()}
        for k, (end, size) in enumerate(sizes.items()):
            factors[end] = layout.tidy(size / sum(sizes.values()))
            share = Over(size, terms(*sizes.values()))
            rows.append(
                (
                    phrase("") if k else inline(Name(node.name)),
                    inline(Name(end.name)),
                    worked_cell(sheet, written[end], size, checks),
                    worked_cell(sheet, share, factors[end], checks),
                )
            )
    header = (phrase("Joint"), phrase("End"), inline(Label("K")), phrase("DF"))
    sheet.add(Table(header, tuple(rows), tuple(checks), "cccc", tuple(range(2, len(rows), 2))))
    return Distribution(frame.joints, released, inner, factors)


def ratio_refusal(layout: Layout) -> str | None:
    """Cycles without end can be run only on numbers."""
    inner, spans = _turning_joints(layout)[1], spans_of(layout)
    if not any(span.left in inner and span.right in inner for span in spans):
        return None

    def relative(span: Member) -> Expr:
        return layout.finished(span.ratio / span.length)

    for before, after in pairwise(spans):
        if before.right in inner and layout.tidy(relative(before) / relative(after)).free_symbols:
            return (
                f"its cycles need numbers for the distribution factors, and the stiffnesses of "
                f"{before.name} and {after.name} are not in a known ratio"
            )
    return None
