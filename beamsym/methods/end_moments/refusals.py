"""Why a beam, or a quantity, is beyond the methods that start from end moments."""

from __future__ import annotations

from collections.abc import Sequence

from beamsym.mechanics.members import spans_of
from beamsym.mechanics.restraints import restraints_of
from beamsym.methods.end_moments.curves import is_point_movement
from beamsym.model.layout import Layout
from beamsym.model.loads import TabledLoad, is_straight
from beamsym.notation.quantities import Quantity
from beamsym.notation.symbols import x


def beam_refusal(layout: Layout, takes_steps: bool = False) -> str | None:
    """`takes_steps` if the method lets the rigidity change within a span."""
    sprung = [held.node for held in restraints_of(layout) if held.spring is not None]
    for node in layout.nodes:
        if node.has_release:
            return f"it needs a continuous beam, and this one has a hinge at {node.name}"
        if node in sprung:
            return f"it needs supports that do not give, and there is a spring at {node.name}"
        if node.support and not node.support.resists_deflection:
            return f"it needs every support to hold the beam up, and {node.name} is free to slide"
    for load in layout.loads:
        if not isinstance(load, TabledLoad):
            return f"it takes forces and couples, but not a {load.noun}"
        if not is_straight(load.intensity):
            return "it takes only distributed loads that are uniform or vary linearly"
    for segment in layout.segments:
        if segment.ratio.has(x):
            return f"it needs stretches of constant EI, and {segment.name} is tapered"
    for span in spans_of(layout):
        if span.steps and not takes_steps:
            return f"it needs one EI in each span, and that of {span.name} changes along it"
    return None


def determinate_refusal(layout: Layout, wanted: Sequence[Quantity]) -> str | None:
    """For a method that also has its own way to the slope and deflection of a given point."""
    if layout.redundancy or any(map(is_point_movement, wanted)):
        return None
    return (
        "the beam is statically determinate, so all that it could find is the slope or "
        "deflection at a given point, and none is asked"
    )


def locked_refusal(layout: Layout) -> str | None:
    """For a method that starts from the fixed-end moments."""
    if all(held.node.is_fixed and not held.moves for held in restraints_of(layout)):
        return "no joint can turn, so the answer would be the fixed-end moments that it starts from"
    return None
