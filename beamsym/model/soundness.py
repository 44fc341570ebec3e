"""Checks that a laid-out beam is one that could be built."""

from __future__ import annotations

from sympy import Expr, cos, sin, tan

from beamsym.algebra.numeric import evaluate, sign_at
from beamsym.algebra.sign_changes import numeric_roots
from beamsym.errors import InputError
from beamsym.model.layout import Layout, Segment
from beamsym.notation.symbols import x


def check_stiffness(layout: Layout) -> None:
    for support in layout.supports:
        for name, value in (("k", support.k), ("k_rot", support.k_rot)):
            if value is not None and value.is_nonpositive:
                raise InputError("a spring's stiffness must be above zero", f"{support.key}.{name}")
    if layout.rigidity_value.is_nonpositive:
        raise InputError("the stiffness must be above zero", _stiffness_key(layout))
    for segment in layout.segments:
        section = segment.section
        if section and not all(_is_positive(s, segment, layout) for s in section.must_be_positive):
            message = "each size must be above zero, and the walls must fit inside the section"
            raise InputError(message, section.key)
        if not _is_positive(segment.ratio, segment, layout):
            raise InputError(
                f"the stiffness must stay above zero within {segment.name}", _stiffness_key(layout)
            )
        for total in segment.load_totals.values():
            if total.has(x) and not _is_finite(total, segment, layout):
                raise InputError(
                    f"the load is not a finite real number all along {segment.name}; "
                    "check its roots and denominators",
                    next(load.key for load in segment.loads if not load.value.is_polynomial(x)),
                )


def _stiffness_key(layout: Layout) -> str:
    parts = layout.description.parts
    is_stepped = any(stretch.stiffness.key for stretch in parts.stretches)
    return "segments" if is_stepped else parts.stiffness.chief_key


def _is_positive(value: Expr, segment: Segment, layout: Layout) -> bool:
    """False only where the value is known to fail: other symbols may yet make it positive."""
    if not value.has(x) or value.free_symbols - layout.length_symbols - {x}:
        return not value.is_nonpositive
    point = layout.inside(segment)
    return sign_at(value, point) > 0 and not _vanishes_inside(value, segment, layout)


def _is_finite(value: Expr, segment: Segment, layout: Layout) -> bool:
    if value.is_polynomial(x):
        return True
    try:
        evaluate(value, layout.inside(segment))
    except ArithmeticError:
        return False
    below = value.replace(tan, lambda angle: sin(angle) / cos(angle)).as_numer_denom()[1]
    return not _vanishes_inside(below, segment, layout)


def _vanishes_inside(value: Expr, segment: Segment, layout: Layout) -> bool:
    start, end = (evaluate(at, layout.sample) for at in (segment.start, segment.end))
    bases = {part.as_base_exp()[0] for part in value.factor().as_ordered_factors() if part.has(x)}
    try:
        return any(numeric_roots(base, start, end, layout.sample) for base in bases)
    except ArithmeticError:
        return True
