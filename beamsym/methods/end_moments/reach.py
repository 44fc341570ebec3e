"""Why a beam, or a quantity, is beyond the methods that start from end moments."""

from __future__ import annotations

from collections.abc import Sequence

from beamsym.mechanics.members import is_fixed, spans_of
from beamsym.model.layout import Layout
from beamsym.model.loads import Distributed, Temperature, is_straight
from beamsym.notation.quantities import Quantity, is_movement
from beamsym.notation.symbols import x


def is_curved(quantity: Quantity) -> bool:
    """Whether it needs the slope or deflection all along a stretch."""
    return is_movement(quantity) and bool(quantity.curve or quantity.extreme)


def is_point_movement(quantity: Quantity) -> bool:
    return is_movement(quantity) and not is_curved(quantity)


def beam_refusal(layout: Layout) -> str | None:
    for node in layout.nodes:
        own = node.support
        if node.hinge or node.sliding_hinge:
            return f"it needs a continuous beam, and this one has a hinge at {node.name}"
        if own and (own.k is not None or own.k_rot is not None):
            return f"it needs supports that do not give, and there is a spring at {node.name}"
        if own and not own.resists_deflection:
            return f"it needs every support to hold the beam up, and {node.name} is free to slide"
    for load in layout.loads:
        if isinstance(load, Temperature):
            return "it takes forces and couples, but not a temperature difference"
        if isinstance(load, Distributed) and not is_straight(load.value):
            return "it takes only distributed loads that are uniform or vary linearly"
    for segment in layout.segments:
        if segment.ratio.has(x):
            return f"it needs stretches of constant EI, and {segment.name} is tapered"
    return None


def step_refusal(layout: Layout) -> str | None:
    for span in spans_of(layout):
        if span.steps:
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
    if all(map(is_fixed, layout.supported)) and all(own.is_rigid for own in layout.supports):
        return "no joint can turn, so the answer would be the fixed-end moments that it starts from"
    return None
