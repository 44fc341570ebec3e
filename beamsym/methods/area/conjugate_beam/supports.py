"""How each end, support and hinge of the real beam converts."""

from __future__ import annotations

from sympy import Eq, Expr

from beamsym.algebra.written import Label
from beamsym.figures.conjugate import Joint
from beamsym.model.layout import Layout, Node
from beamsym.working.records import Name, Paragraph, Table
from beamsym.working.sentences import inline, phrase


def joints(layout: Layout) -> list[Joint]:
    found = []
    for node in layout.nodes:
        kind = node.support.kind if node.support else None
        if node.index in (0, len(layout.segments)):
            found.append(Joint(node, None if node.is_fixed else kind or "fixed"))
        elif kind == "fixed":
            found.append(Joint(node, None, parted=True))
        elif kind or node.hinge:
            found.append(Joint(node, "roller" if node.hinge else None, hinge=kind is not None))
    return found


def conversion_table(layout: Layout) -> Table:
    """A row for each kind of point that this beam has."""
    names: dict[tuple[str, str, str], list[Name]] = {}
    for joint in joints(layout):
        names.setdefault(_conversion(joint), []).append(Name(joint.node.name))
    rows = tuple(
        (
            inline(points),
            inline(real),
            _conditions(state, "theta", "v"),
            _conditions(state, "V'", "M'"),
            inline(conjugate),
        )
        for (real, state, conjugate), points in names.items()
    )
    header = ("Point", "Real beam", "which has", "so there must be", "Conjugate beam")
    return Table(tuple(phrase(words) for words in header), rows, aligns="lllll")


def _conversion(joint: Joint) -> tuple[str, str, str]:
    """What the real beam has, the state of its slope and deflection, and what the conjugate has."""
    node: Node = joint.node
    if joint.parted:
        return "inner fixed support", "clamped", "two free ends"
    if node.hinge and node.support:
        return "hinge on a support", "kinked and held", "hinge on a support"
    if node.hinge:
        return "hinge", "kinked", "inner support"
    if joint.hinge:
        return "inner support", "held", "hinge"
    if joint.support == "fixed":
        return "free end", "free", "fixed end"
    if joint.support is None:
        return "fixed end", "clamped", "free end"
    return f"end {joint.support}", "held", f"end {joint.support}"


def _conditions(state: str, slope: str, deflection: str) -> Paragraph:
    def zero(name: str) -> Expr:
        return Eq(Label(name), 0, evaluate=False)

    words = {
        "clamped": phrase("{}, {}", zero(slope), zero(deflection)),
        "held": phrase("any {}, {}", Label(slope), zero(deflection)),
        "free": phrase("any {}, any {}", Label(slope), Label(deflection)),
        "kinked": phrase("a jump in {}", Label(slope)),
        "kinked and held": phrase("a jump in {}, {}", Label(slope), zero(deflection)),
    }
    return words[state]
