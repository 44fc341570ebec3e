"""The cross-section of the analogous column: its area, centroid and second moment."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from sympy import Expr, S

from beamsym.algebra.written import Over, Raised, terms, times
from beamsym.figures.column import analogous_column
from beamsym.mechanics.members import End, Member
from beamsym.methods.end_moments.frame import Frame
from beamsym.notation.units import LENGTH, RIGIDITY, Dimension
from beamsym.steps.unknowns import evaluated
from beamsym.steps.values import Found
from beamsym.working.records import Name


@dataclass(frozen=True)
class Column:
    """The section's properties. A hinged one has no finite `area`."""

    span: Member
    area: Found | None
    centroid: Expr  # from the span's left end
    inertia: Found

    def fibre(self, end: End) -> Expr:
        """How far an end lies to the right of the centroid."""
        return self.span.gap(self.span.left.at + self.centroid, end.node.at)


def write_property(frame: Frame, name: str, written: Expr, size: Dimension) -> Found:
    """Work out something that belongs to the column, and has no meaning in the beam."""
    label = frame.sheet.label(name)
    value = frame.sheet.meanings[label] = frame.work_out(label, written, (), size)
    return Found(label, value)


def write_section(frame: Frame, span: Member, hinge: End | None) -> Column:
    sheet, layout = frame.sheet, frame.layout
    sheet.step("The analogous column")
    sheet.say(
        "The column's section is as long as the span, and its width is one over the rigidity."
    )
    nodes = [span.left, *span.steps, span.right]
    strips = [Member(layout, left, right) for left, right in pairwise(nodes)]
    sizes = [Over(strip.length, strip.rigidity) for strip in strips]
    middles = [span.gap(span.left.at, (s.left.at + s.right.at) / 2) for s in strips]
    # The rigidity cancels from the centroid.
    shares = [layout.tidy(strip.length / strip.ratio) for strip in strips]
    mean = Over(terms(*map(times, shares, middles)), terms(*shares))
    centroid = (
        span.gap(span.left.at, hinge.node.at) if hinge else layout.tidy(evaluated(mean, layout))
    )
    scene = frame.scene_of([span])
    assert scene is not None
    sheet.draw(
        analogous_column(scene, nodes, span.left.at + centroid, hinge.node if hinge else None)
    )
    area = None
    if hinge:
        sheet.say(
            "The beam turns freely at {}, which counts as an infinite area there. So the "
            "centroid is at {}, and the direct stress is zero.",
            *[Name(hinge.node.name)] * 2,
        )
    else:
        sheet.say("Its area is")
        area = write_property(frame, "A_col", terms(*sizes), LENGTH / RIGIDITY)
        if span.gap(span.length, 2 * centroid) == 0:
            sheet.say("The centroid is at mid-span.")
        else:
            sheet.say(
                "With {} cancelled, the distance of the centroid from {} is",
                *(layout.rigidity, Name(span.left.name)),
            )
            write_property(frame, "xbar", mean, LENGTH)
    offsets = [span.gap(centroid, at) for at in middles]
    sheet.say(
        "The second moment of area about the centroid{} is",
        ", by the parallel-axis theorem," * any(offsets),
    )
    parts = []
    for strip, size, offset in zip(strips, sizes, offsets, strict=True):
        parts.append(Over(Raised(strip.length, 3), strip.times_rigidity(S(12))))
        parts.append(times(size, Raised(offset, 2)) if offset != 0 else S.Zero)
    inertia = write_property(frame, "I_col", terms(*parts), LENGTH**3 / RIGIDITY)
    return Column(span, area, centroid, inertia)
