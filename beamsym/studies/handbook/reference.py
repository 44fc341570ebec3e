"""The two reference tables that close the standard sheet."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from sympy import Eq, Expr, S, factor, integrate

from beamsym.algebra.written import Label, Raised, times
from beamsym.mechanics.standard.case import StandardCase
from beamsym.mechanics.standard.catalogue import CASES
from beamsym.notation.quantities import Quantity
from beamsym.notation.symbols import symbol, x
from beamsym.studies.handbook.formula import Deriver
from beamsym.studies.handbook.general import General
from beamsym.studies.handbook.sketches import spandrel
from beamsym.working.records import Figure, Listed, Listing, Name, Paragraph, Run, Step, Table
from beamsym.working.sentences import inline, phrase

_SHAPES = ("rectangle", "triangle", "parabolic spandrel", "cubic spandrel", "quartic spandrel")


def _end_moments(case: StandardCase) -> Iterator[Paragraph]:
    derive = Deriver(General.standard(case))
    for node in case.solved.layout.supported:
        if node.support and node.support.resists_rotation:
            yield inline(derive(Quantity("reaction_moment", (node.name,))).cases[0].value)


def fixed_end_moments(title: str) -> Step:
    propped = CASES["propped-uniform"].beam["supports"]
    rows = tuple(
        (
            phrase("{} ({})", case.loading.capitalize(), case.name),
            *_end_moments(case),
            *_end_moments(replace(case, beam={**case.beam, "supports": propped})),
        )
        for case in CASES.values()
        if case.name.startswith("fixed-")
    )
    left, right = Label("M_A"), Label("M_B")
    header = (
        phrase("Load, as drawn for the case named"),
        *(inline(left), inline(right)),
        phrase("{} if {} is pinned", right, Name("A")),
    )
    words = phrase(
        "The moments that the supports apply to a span {} of length {}, positive "
        "counter-clockwise. Here {}.",
        *(Name("AB"), symbol("L"), Eq(symbol("b"), symbol("L") - symbol("a"), evaluate=False)),
    )
    return Step(inline(title), [words, Table(header, rows, aligns="lccc")])


def areas_and_centroids(title: str) -> Step:
    n, base, height, share = map(symbol, "nbhu")

    def total(body: Expr) -> Expr:
        """Along the base, with x as its share of the base."""
        return factor(base * integrate(body, (share, 0, 1)))

    y = height * share**n
    area = total(y)
    found = [area, factor(total(y * base * (1 - share)) / area), factor(total(y**2 / 2) / area)]
    rest = factor(base * height - area)
    found += [rest, factor((base**2 * height / 2 - area * found[1]) / rest)]
    rows = [
        (
            *(inline(noun.capitalize()), inline(degree)),
            *(inline(own.xreplace({n: S(degree)})) for own in found[: 5 if degree else 3]),
            *[phrase("")] * (0 if degree else 2),
        )
        for degree, noun in enumerate(_SHAPES)
    ]
    labels = [Label(name) for name in ("A", "x_G", "y_G", "A'", "x'_G")]
    curve = Eq(Label("y"), times(symbol("k"), Raised(x, n)), evaluate=False)
    words = phrase(
        "The area {} lies under {}, from its vertex to where it reaches the height {}. Its "
        "centroid is {} from the tall end and {} above the base. The rest of the rectangle, above "
        "the curve, has the area {}, with its centroid {} from the same end.",
        *(labels[0], curve, height, *labels[1:]),
    )
    general = [Listed(sides) for sides in zip(labels, found, strict=True)]
    runs = (Run(tuple(general[:3])), Run(tuple(general[3:])))
    header = tuple(inline(own) for own in ("Shape", n, *labels))
    figure = Figure(spandrel(curve, base, height, *labels[1:3]))
    return Step(inline(title), [Listing(runs, figure), words, Table(header, tuple(rows))])


# By name: the title, and what writes the table under it.
TABLES: dict[str, tuple[str, Callable[[str], Step]]] = {
    "end-moments": ("Fixed-end moments", fixed_end_moments),
    "areas": ("Areas and centroids", areas_and_centroids),
}
