"""The conditions where two segments meet."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

from beamsym.algebra.written import terms
from beamsym.mechanics.series import Term, addends
from beamsym.methods.integration.family import Integrals
from beamsym.model.layout import Layout, Node
from beamsym.notation.quantities import MOVEMENTS
from beamsym.steps.naming import x_equals
from beamsym.steps.statics import Statics
from beamsym.steps.unknowns import Condition
from beamsym.working.records import Name, Together
from beamsym.working.sentences import phrase

# With more terms than this on both sides of a condition, they are cancelled at sight.
_MOST_SHARED = 2

Sides = tuple[Integrals, Integrals]  # to the left and to the right of a node


def is_seamless(node: Node, sides: Sides) -> bool:
    """Whether the curves differ only by their constants and by brackets that start at the node."""

    def lasting(side: Integrals) -> list[set[Term]]:
        bare = (side["slope"].series.terms[:-1], side["deflection"].series.terms[:-2])
        return [{term for term in curve if term.origin != node.at} for curve in bare]

    return not node.has_release and lasting(sides[0]) == lasting(sides[1])


def carry_over(statics: Statics, seamless: Mapping[Node, Sides]) -> None:
    """The conditions that need no arithmetic."""
    statics.sheet.say(
        "The slope and the deflection are the same on both sides of {nodes}. A bracket is zero "
        "where it starts and the other terms cancel, so the constants carry over:",
        nodes=[Name(node.name) for node in seamless],
    )
    for node, (left, right) in seamless.items():
        first, second = (
            statics.unknowns.equate(*(side[curve].series.terms[-1].size for side in (right, left)))
            for curve in MOVEMENTS
        )
        rule = phrase("At {node}:", node=Name(node.name)) if len(seamless) > 1 else None
        statics.sheet.add(Together((replace(first, rule=rule), second)))


def continuity_conditions(layout: Layout, node: Node, sides: Sides) -> Iterator[Condition]:
    for curve, released in zip(MOVEMENTS, (node.hinge, node.sliding_hinge), strict=True):
        if released:
            continue
        left, right = (side[curve] for side in sides)
        values = [addends(formula.series.at(node.at, layout.tidy)) for formula in (left, right)]
        shared = [term for term in values[0] if term in values[1]]
        shared = shared if len(shared) > _MOST_SHARED else []
        first, second = (terms(*(term for term in side if term not in shared)) for side in values)
        reason = phrase(
            "The {curve} is the same on both sides of {hinge:?the hinge at }"
            "{slides:?the sliding hinge at }{node}, so {lines} agree at {place}"
            "{shared:?, where the terms they share cancel}:",
            curve=curve,
            hinge=node.hinge,
            slides=node.sliding_hinge,
            node=Name(node.name),
            lines=[left.equation, right.equation],
            place=x_equals(layout, node.at),
            shared=shared,
        )
        yield Condition(first, second, reason, isolate=right.series.terms[-1].size)
