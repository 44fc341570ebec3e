"""Drawing each member as the sum of its cases."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from sympy import S

from beamsym.figures.case_sum import Sketch, sums_of_cases
from beamsym.methods.superposition.standard_cases.components import Component, MemberLoad
from beamsym.methods.superposition.standard_cases.members import Member
from beamsym.working.sheet import Sheet


def draw_sums(
    sheet: Sheet, loads: Mapping[Member, Sequence[MemberLoad]], numbers: Mapping[Component, int]
) -> None:
    sums = [_sketches(sheet, member, own, numbers) for member, own in loads.items()]
    for row in sums_of_cases(sheet.scene, sums):
        sheet.draw(row)


def _sketches(
    sheet: Sheet, member: Member, loads: Sequence[MemberLoad], numbers: Mapping[Component, int]
) -> tuple[Sketch, list[Sketch]]:
    whole = Sketch(member.left, member.right, member.root, tuple(loads))
    segments = list(filter(member.holds, sheet.layout.segments))
    sketches = []
    for component, number in numbers.items():
        if component.member is member:
            # The shape is drawn for the load as its arrow shows it, whatever its size.
            known = not component.size.free_symbols - sheet.layout.symbols
            unit = replace(component, size=component.size if known else S.One)
            shape = tuple((s, unit.movement("deflection", s)) for s in segments)
            sketches.append(replace(whole, loads=(component.load,), number=number, shape=shape))
    return whole, sketches
