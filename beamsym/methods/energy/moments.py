"""The real bending moment in each segment, in a coordinate of the segment's own."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from sympy import Expr, S, expand

from beamsym.algebra.written import Label, Terms, put, worked_out
from beamsym.figures.beam import beam_panel, free_body
from beamsym.figures.trial_loads import coordinates_panel
from beamsym.mechanics.cut_moment import moment_at_cut
from beamsym.mechanics.series import addends
from beamsym.methods.energy.powers import factored, powers_of
from beamsym.model.layout import Layout, Node, Segment
from beamsym.notation.symbols import x
from beamsym.steps.cuts import gradient_notes, strip_notes
from beamsym.steps.naming import curve_meaning
from beamsym.steps.statics import Statics
from beamsym.working.records import Equation, Name, Step
from beamsym.working.sentences import phrase


@dataclass(frozen=True, eq=False)
class Cut:
    """A section of a segment, at a distance `s` from `origin`."""

    segment: Segment
    from_right: bool  # the side whose free body is taken
    origin: Node
    way: int
    s: Label
    name: Label  # the M that the page shows
    written: Expr
    moment: Expr  # with any redundants still as their names

    @property
    def place(self) -> Expr:
        return self.origin.at + self.way * self.s

    def local(self, value: Expr) -> Expr:
        return value.xreplace({x: self.place})

    def reach(self, at: Expr) -> Expr:
        return expand(self.way * (at - self.origin.at))


def coordinate_name(layout: Layout) -> str:
    """s, unless the problem has one of its own."""
    taken = {own.name for own in layout.symbols}
    return next((name for name in "suz" if name not in taken), "s")


class Moments:
    """Only the segments that some integral turns out to need are put on the page."""

    def __init__(self, statics: Statics, step: Step, with_reactions: bool, in_x: bool) -> None:
        """`in_x` says that curves are to be found, so that limits will have x in them."""
        self._in_x = in_x
        self._statics, self._step, self._with_reactions = statics, step, with_reactions
        self._sheet, self._layout = statics.sheet, statics.layout
        self._values = dict(statics.unknowns.values)
        self._arrows = statics.arrows
        self._cuts: dict[Segment, Cut] = {}
        self._lines: dict[Segment, Equation] = {}

    def cut(self, segment: Segment) -> Cut:
        if segment not in self._cuts:
            self._cuts[segment] = self._cut(segment)
        return self._cuts[segment]

    def _cut(self, segment: Segment) -> Cut:
        sheet = self._sheet
        from_right = self._is_best_from_right(segment)
        written, series = moment_at_cut(self._statics.body, segment, from_right)
        origin, way = (segment.right, -1) if from_right else (segment.left, 1)
        if not segment.is_polynomial or (self._in_x and segment.index == 0):
            # A taper or a curved load is given in x, and reads best left so. So does a limit.
            origin, way = self._layout.nodes[0], 1
        s = sheet.label(coordinate_name(self._layout), way * (x - origin.at))
        moment = series.value.xreplace(self._values)
        if not moment.is_polynomial(x):
            moment = self._layout.tidy(moment, segment)
        local = {x: origin.at + way * s}
        name = sheet.label("M", curve_meaning("moment", segment))
        return Cut(
            segment,
            from_right,
            origin,
            way,
            s,
            name,
            written.xreplace(local),
            moment.xreplace(local),
        )

    def _is_best_from_right(self, segment: Segment) -> bool:
        layout, held = self._layout, self._statics.unknowns.held
        if not self._with_reactions:
            return layout.supported[0].index <= segment.index
        if idle := self._statics.idle:
            return bool(moment_at_cut(self._statics.body, segment)[0].has(*idle))

        def cost(from_right: bool) -> float:
            written = moment_at_cut(self._statics.body, segment, from_right)[0]
            # A reaction that stands for a formula in the redundants costs a substitution.
            indirect = [n for n in written.atoms(Label) if self._values.get(n, S.Zero).has(*held)]
            return len(addends(written)) + 1.5 * len(indirect)

        if self._statics.symmetric and segment.index * 2 < len(layout.segments):
            return False
        return cost(True) < cost(False)

    def shown(self, cut: Cut, moment: Expr) -> Expr:
        return factored(cut.s, moment, self._layout)

    def is_stated(self, segment: Segment) -> bool:
        return segment in self._lines

    def line(self, cut: Cut) -> Equation:
        self.state([cut])
        return self._lines[cut.segment]

    def _sides(self, cut: Cut) -> list[Expr]:
        """The moments about the cut, then with the reactions in if terms merge, then collected."""
        shown = self.shown(cut, cut.moment)
        if set(addends(cut.written)) == set(addends(shown)):
            return [shown]
        first, later = cut.written, self._values
        if self._sheet.scene.style.decimals and isinstance(first, Terms):
            later = {label: value for label, value in later.items() if value.has(Label)}
            first = put(first, {k: v for k, v in self._values.items() if k not in later})
        plain = [worked_out(term).xreplace(self._values) for term in addends(cut.written)]
        polynomials = [term for term in plain if term.is_polynomial(cut.s)]
        powers = [n for term in polynomials for n in powers_of(cut.s, term, self._layout)]
        merges = len(set(powers)) < len(powers) and cut.written.has(*later)
        return [first, *[put(cut.written, self._values)] * merges, shown]

    def state(self, cuts: Iterable[Cut]) -> None:
        """Have these on the page, in their order along the beam."""
        sheet = self._sheet
        new = [cut for cut in cuts if cut.segment not in self._lines]
        if not new:
            return
        for cut in new:
            own = cut.segment
            rule = phrase("{}:", Name(own.name))
            sides = (cut.name, *self._sides(cut))
            self._lines[own] = sheet.equation(*sides, stretch=(own.start, own.end), rule=rule)
        stated = [self._cuts[own] for own in self._layout.segments if own in self._lines]
        self._step.blocks.clear()
        with sheet.back_in(self._step):
            self._introduce(stated)
            for cut in stated:
                sheet.add(self._lines[cut.segment])

    def _introduce(self, cuts: list[Cut]) -> None:
        sheet, statics = self._sheet, self._statics
        sides: dict[str, list[Name]] = {}
        for cut in cuts:
            sides.setdefault("right" if cut.from_right else "left", []).append(
                Name(cut.segment.name)
            )
        parts = [
            phrase("to its {} in {}", side, names) if len(sides) > 1 else phrase("to its {}", side)
            for side, names in sides.items()
        ]
        sheet.say(
            "Cut {} at a distance {} from the origin shown. Take moments about the cut for the "
            "part {}, with a sagging moment positive.{}",
            "each segment" if cuts[1:] else Name(cuts[0].segment.name),
            cuts[0].s,
            parts[0] if len(parts) == 1 else phrase("{}, and {}", *parts),
            " That part has the free end, so no reaction acts on it." * (not self._with_reactions),
        )
        for note in (
            *gradient_notes(self._layout, (cut.segment for cut in cuts)),
            *strip_notes((c.written for c in cuts), self._layout),
        ):
            sheet.add(note)
        axes = [(cut.origin.at, cut.segment, cut.way) for cut in cuts]
        scene = statics.scene
        body = free_body(scene, self._arrows) if self._with_reactions else beam_panel(scene)
        sheet.draw(body, coordinates_panel(scene, axes, cuts[0].s))
