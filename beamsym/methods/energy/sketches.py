"""The figures of trial loads."""

from __future__ import annotations

from collections.abc import Mapping

from sympy import Expr, S

from beamsym.figures.glyphs import Arrow
from beamsym.figures.shapes import Shape
from beamsym.figures.trial_loads import trial_panel
from beamsym.mechanics.restraints import Restraint
from beamsym.mechanics.symmetry import mirror_node
from beamsym.methods.energy.probe import Probe
from beamsym.methods.energy.trials import Trial
from beamsym.model.layout import Node
from beamsym.working.sheet import Sheet


def _arrows(sheet: Sheet, reactions: Mapping[Restraint, Expr], size: Expr) -> list[Arrow]:
    """Each points the way that it acts, where that is certain, and else the positive way."""
    layout, found = sheet.layout, []
    for own, value in reactions.items():
        settled = value.free_symbols <= layout.symbols
        sense = (layout.facts.sign(value) if settled else None) or 1
        found.append(
            Arrow(own.node.at, layout.tidy(sense * value * size), sense > 0, own.is_couple)
        )
    return found


def sketch(sheet: Sheet, probe: Probe) -> list[Shape]:
    load = probe.load
    arrow = Arrow(load.at, probe.size, bool(load.size > 0), load.is_couple, probe.side)
    if probe.wall:
        return trial_panel(sheet.scene, [arrow], (), [probe.wall], probe.segment)
    reactions = _arrows(sheet, probe.trial.reactions, probe.size)
    return trial_panel(sheet.scene, [arrow], reactions, (), probe.segment)


def sketch_redundant(
    sheet: Sheet, own: Restraint, trial: Trial, paired: bool, wall: Node | None
) -> list[Shape]:
    """In a symmetric beam a redundant acts together with its mirror image."""
    image = Restraint(mirror_node(sheet.layout, own.node), own.is_couple) if paired else own
    units = {k: size for k, size in trial.reactions.items() if k in (own, image)}
    if wall:
        return trial_panel(sheet.scene, _arrows(sheet, units, S.One), (), [wall])
    others = {k: size for k, size in trial.reactions.items() if k not in units}
    return trial_panel(sheet.scene, _arrows(sheet, units, S.One), _arrows(sheet, others, S.One))
