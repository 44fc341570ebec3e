"""Least work: Castigliano's theorem, with the strain energy differentiated under the integral."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Eq, Expr, Integral, S, Symbol

from beamsym.algebra.written import Bracketed, Over, Raised, terms, times, worked_out
from beamsym.methods.energy import principle, tables
from beamsym.methods.energy.family import EnergyMethod
from beamsym.methods.energy.probe import Probe
from beamsym.methods.energy.redundants import Redundant
from beamsym.methods.energy.sketches import sketch
from beamsym.methods.energy.tables import Column, real_moments, tabulate
from beamsym.methods.energy.trials import Part, Trial, by_derivative, trial_load
from beamsym.model.layout import Segment
from beamsym.model.loads import Couple, Force
from beamsym.notation.quantities import Side
from beamsym.notation.symbols import x
from beamsym.solver.quantities import strain_energy
from beamsym.working.records import Paragraph
from beamsym.working.sentences import inline, phrase
from beamsym.working.sheet import Meaning

# With more integrals than this, U written out in full only repeats the table.
_MOST_INTEGRALS = 2


class LeastWork(EnergyMethod):
    title = "Least work"
    reaction_letters = ("R'", "M'")
    _in_full: Sequence[Expr] = ()  # the terms of U as last written

    @property
    def _energy(self) -> str:
        """The name of what is differentiated."""
        return "U_c" if principle.is_strained(self.layout) else "U"

    def trial_size(self, is_couple: bool) -> Expr:
        return self.sheet.label("M_Q" if is_couple else "Q", S.Zero)

    def partial(self, of: str, by: Symbol, meaning: Meaning | None = None) -> Expr:
        """∂of/∂by. For the check, its value is put in the numerator."""
        label = self.sheet.label
        return Over(label(f"∂ {label(of).name}", meaning), label(f"∂ {by.name}", S.One))

    def explain(self) -> None:
        sheet, label = self.sheet, self.sheet.label
        sheet.step("Castigliano's theorem")
        force = label("F")
        if principle.is_strained(self.layout):
            sheet.say(
                "Not all of the deformation comes from loads, so use the complementary energy"
            )
            law = sheet.law(label(self._energy), principle.energy(sheet, True))
            principle.explain_letters(sheet, law)
        else:
            self.define_strain_energy()
        sheet.say(
            "The point where a force {} acts moves along that force by the derivative of {}{}:",
            *(force, label(self._energy)),
            ", and a couple gives a rotation in the same way" * self.needs_rotations,
        )
        rates = (self.partial(name, force) for name in ("M", "R", "M_R"))
        self.law = sheet.law(self.partial(self._energy, force), principle.work(sheet, *rates))

    def introduce_redundants(self, redundants: Sequence[Redundant]) -> None:
        sheet = self.sheet
        sheet.say(
            "The beam cannot part from a support, so the derivative of {} for a redundant is "
            "zero: the redundant takes the value that makes the energy least.",
            sheet.label(self._energy),
        )
        parts = tables.parts_of(redundants)
        columns = [real_moments(self, inline(sheet.label("M")))]
        rates = [self.partial("M", own.label) for own in redundants]
        for rate, own in zip(rates, redundants, strict=True):
            columns.append(tables.redundant_column(self.layout, rate, own))
        if parts:
            tables.note_omissions(sheet, parts, redundants[0].trial, rates)
        tabulate(sheet, parts, columns)
        if len(redundants) == 1:
            self._write_energy(redundants[0].trial, columns[0])

    def _write_energy(self, trial: Trial, moments: Column) -> None:
        """U in full, where bending is all of it and it fits on a line or two."""
        sheet, layout = self.sheet, self.layout
        plain = all(own.is_polynomial and own.thermal_curvature == 0 for own in layout.segments)
        rigid = all(own.is_rigid for own in layout.supports)
        if (
            not (plain and rigid and tables.covers(trial.parts, trial))
            or trial.parts[_MOST_INTEGRALS:]
        ):
            return
        stored = []
        for part in trial.parts:
            rigidity = part.cut.segment.ratio * layout.rigidity
            twice = 2 * rigidity if part.cut.segment.ratio == 1 else times(2, Bracketed(rigidity))
            square = Over(Raised(moments.cell(part), 2), twice)
            stored.append(
                times(1 + part.doubled, Integral(square, (part.cut.s, *part.limits(layout))))
            )
        if stored != self._in_full:
            self._in_full = stored
            sheet.say("So the energy to be differentiated is")
            sheet.show(sheet.label("U", strain_energy), terms(*stored))

    def _support_rates(self, trial: Trial, by: Symbol) -> list[Expr]:
        """How the reactions of the supports that move change with a load or a redundant."""
        labels = {self.label_of(own): rate for own, rate in trial.reactions.items() if own.moves}
        return [
            Eq(self.partial(label.name, by), rate, evaluate=False)
            for label, rate in labels.items()
            if label != by
        ]

    def redundant_rule(self, redundant: Redundant) -> tuple[Paragraph, Expr]:
        rate = self.partial(self._energy, redundant.label, S.Zero)
        rates = self._support_rates(redundant.trial, redundant.label)
        reason = phrase(
            "For {} the condition is {}{}.",
            *(redundant.label, Eq(rate, 0, evaluate=False)),
            phrase(", and equilibrium gives {}", rates) if rates else "",
        )
        return reason, rate

    def probe(self, is_couple: bool, at: Expr, segment: Segment, side: Side | None) -> Probe:
        """The real load there, if it is a symbol that sizes nothing else; otherwise a dummy."""
        layout = self.layout
        own = self._load_at(is_couple, at, side)
        if own is None or not (size := abs(own.value)).is_Symbol:
            return super().probe(is_couple, at, segment, side)
        sizes = [load.value for load in layout.loads]
        sizes += [move for s in layout.supports for move in (s.settlement, s.rotation)]
        if size not in layout.load_symbols or sum(value.has(size) for value in sizes) > 1:
            return super().probe(is_couple, at, segment, side)
        sense = int(own.value / size) * (1 if is_couple else -1)
        load = trial_load(layout, is_couple, sense, at, segment, side)
        trial = by_derivative(self.moments, layout, size, [load], self.open_reactions)
        return Probe(load, segment, side, self.halved(trial), size)

    def _load_at(self, is_couple: bool, at: Expr, side: Side | None) -> Force | Couple | None:
        node = self.layout.node_at(at)
        alike = (p for p in (node.loads if node else ()) if isinstance(p, Couple) == is_couple)
        return next((load for load in alike if load.side in (None, side or "left")), None)

    def introduce(self, probe: Probe, movement: Expr) -> list[Expr]:
        sheet, size = self.sheet, probe.size
        rate = self.partial("M", size)
        columns = self._with_dummy(probe) if probe.kept else self._with_real_load(probe)
        tables.note_omissions(sheet, probe.trial.parts, probe.trial, [rate])
        derivative = Column(
            inline(rate),
            lambda part: part.shown(self.layout),
            lambda part: worked_out(columns[0].cell(part)).diff(size),
        )
        tabulate(sheet, probe.trial.parts, [columns[0], derivative, *columns[1:]])
        if probe.load.at != x:
            self._write_energy(probe.trial, columns[0])
        if probe.kept:
            sheet.say("Once the derivative is taken, put {}.", Eq(size, 0, evaluate=False))
        elif rates := self._support_rates(probe.trial, size):
            sheet.say("Equilibrium gives {}.", rates)
        return [times(self.layout.rigidity, self.partial(self._energy, size, movement))]

    def _with_real_load(self, probe: Probe) -> list[Column]:
        sheet, moment = self.sheet, self.sheet.label("M")
        sheet.say(
            "The {} {} acts {}, so differentiate with respect to it.",
            *(probe.load.noun, probe.size, tables.where(self.layout, probe)),
        )
        columns = [real_moments(self, inline(moment), solved=False)]
        if any(part.cut.moment.has(*self.unknowns.values) for part in probe.trial.parts):
            sheet.say(
                "A small change in a redundant leaves {} as it is, so a redundant is held constant "
                "in the derivative, and given its value afterwards.",
                sheet.label(self._energy),
            )
            columns.append(real_moments(self, phrase("{}, solved", moment)))
        return columns

    def _with_dummy(self, probe: Probe) -> list[Column]:
        sheet, layout, load = self.sheet, self.layout, probe.load
        noun, dummy = load.noun, phrase("{} dummy {} {}", load.direction, load.noun, probe.size)
        place = tables.where(layout, probe)
        if load.at == x:
            sheet.say("Add {} {}.", dummy, place)
        elif self._load_at(load.is_couple, load.at, probe.side):
            sheet.say(
                "The {} {} has no symbol of its own to vary, so add {} there.", noun, place, dummy
            )
        else:
            sheet.say(
                "No {} acts {}, so add {} there.",
                "couple" if load.is_couple else "point load",
                place,
                dummy,
            )
        if layout.redundancy:
            sheet.say(
                "A small change in a redundant leaves {} as it is, so {} may be carried "
                "by {} alone.",
                *(sheet.label(self._energy), probe.size, tables.carried_by(layout, probe)),
            )
        sheet.draw(sketch(sheet, probe))
        self.write_trial_reactions(probe)
        real = real_moments(self, inline(sheet.label("M")))
        if probe.trial.parts:
            sheet.say(
                "Add the moment of {} at each cut to the real moment{}.",
                *(probe.size, f", in which {self.redundants_are_known}" * bool(layout.redundancy)),
            )

        def cell(part: Part) -> Expr:
            return terms(real.cell(part), part.shown(layout, probe.size))

        return [Column(real.header, cell, real.check)]
