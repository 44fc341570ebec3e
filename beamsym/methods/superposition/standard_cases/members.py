"""Taking a beam apart into the simple spans and cantilevers that the table knows."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from sympy import Expr, expand

from beamsym.mechanics.series import Series
from beamsym.model.layout import Layout, Node, Segment
from beamsym.notation.quantities import Side


@dataclass(frozen=True, eq=False)
class Member:
    """A simple span or, if it has a `root`, a cantilever held there."""

    left: Node
    right: Node
    root: Node | None = None

    @property
    def name(self) -> str:
        joint = "" if len(self.left.name + self.right.name) == 2 else "–"
        return self.left.name + joint + self.right.name

    @property
    def length(self) -> Expr:
        return expand(self.right.at - self.left.at)

    @property
    def turns(self) -> bool:
        """Whether it is an overhang, which turns with its support as well as bending."""
        return self.root is not None and not is_fixed(self.root)

    @property
    def noun(self) -> str:
        return "overhang" if self.turns else "cantilever" if self.root else "span"

    @property
    def way(self) -> int:
        """-1 for a cantilever that reaches to the left, the mirror image of the table's."""
        return -1 if self.root is self.right else 1

    def end(self, way: int) -> Node:
        """The end from which a distance in this direction is measured."""
        return self.left if way > 0 else self.right

    def series(self, curve: Expr, layout: Layout) -> Series:
        """A curve in rising powers of the table's x."""
        return Series.about(curve.expand(), self.end(self.way).at, self.way).changed(layout.tidy)

    def holds(self, segment: Segment) -> bool:
        return self.left.index <= segment.index < self.right.index


@dataclass(frozen=True)
class Release:
    """A restraint that is taken away. `side` is for a cut beside an inner fixed support."""

    kind: str  # "reaction", "reaction_moment", or "moment" for a cut over a support
    node: Node
    side: Side | None = None


def is_fixed(node: Node) -> bool:
    return node.support is not None and node.support.kind == "fixed"


def take_apart(layout: Layout) -> tuple[list[Member], list[Release]]:
    """The members from left to right, and what was released to make them determinate."""
    held = layout.supported
    fixed = [node for node in held if is_fixed(node)]
    if len(fixed) == 1 and len(held) <= 2:
        kept = fixed
    elif len(held) == 3 and not fixed:
        kept = held[::2]
    else:
        # Removing many supports couples every redundant to every other; cutting over them does not.
        kept = held
    releases = [Release("reaction", node) for node in held if node not in kept]
    for node in kept if kept[1:] else ():
        if node in (kept[0], kept[-1]):
            releases += [Release("reaction_moment", node)] * is_fixed(node)
        elif is_fixed(node):
            releases += [Release("moment", node, "left"), Release("moment", node, "right")]
        else:
            releases.append(Release("moment", node))
    members = [
        Member(layout.nodes[0], kept[0], kept[0]),
        *(Member(left, right) for left, right in pairwise(kept)),
        Member(kept[-1], layout.nodes[-1], kept[-1]),
    ]
    return [member for member in members if member.left is not member.right], releases
