"""Round values for a problem's symbols, so that a symbolic beam can be drawn."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from sympy import Eq, Expr, Rational, S, Symbol

from beamsym.algebra.numeric import Point, evaluate, precise, sign_at
from beamsym.algebra.written import Rounded
from beamsym.model.layout import Layout
from beamsym.model.parts import Couple, Distributed, Force
from beamsym.notation.symbols import x
from beamsym.notation.units import NUMBER, RIGIDITY


@dataclass(frozen=True)
class Proportions:
    point: Point
    stated: tuple[Expr, ...]  # equations that say what was chosen, where it shapes the drawing


def _round(value: Decimal, figures: int) -> Decimal:
    return Decimal(f"{value:.{figures - 1}e}")


@precise
def choose_proportions(layout: Layout) -> Proportions:
    facts = layout.facts.once_pinned or layout.facts
    lengths = sorted(
        {name for at in layout.names for name in layout.finished(at).free_symbols},
        key=lambda name: (not name.name.startswith("L"), name.name),
    )
    scalable = bool(lengths) and all(
        layout.finished(at).xreplace({n: 2 * n for n in lengths}) == 2 * layout.finished(at)
        for at in layout.names
    )

    def completed(point: Point) -> Point | None:
        whole = {**point, **{n: evaluate(v, point) for n, v in layout.pending.items()}}
        return whole if all(sign_at(fact, whole) > 0 for fact in facts.positives) else None

    def unevenness(point: Point) -> Decimal:
        places = [evaluate(at, point) for at in layout.names]
        gaps = [(b - a) / places[-1] * (len(places) - 1) for a, b in pairwise(places)]
        # Unequal gaps look general; equal ones would suggest a symmetry that is not there.
        return abs(min(gaps) - Decimal("0.7"))

    options = []
    for sample in layout.facts.samples(layout.symbols, 30 if lengths else 1):
        unit = sample[lengths[0]] if scalable else 1
        for figures in (1, 2, 3):
            rounded = {
                n: _round(v / unit, figures) if n in lengths else v for n, v in sample.items()
            }
            if point := completed(rounded):
                options.append((unevenness(point) + figures * Decimal("0.1"), point))
                break
    point = min(options, key=lambda option: option[0])[1] if options else layout.sample
    point = completed(_balanced(layout, point, lengths)) or point
    return Proportions(point, _stated(layout, point, lengths, scalable))


def _balanced(layout: Layout, point: Point, lengths: list[Symbol]) -> Point:
    """Size the other symbols so that every load, spring and movement has a visible effect."""
    free = set(point) - set(lengths) - set(layout.pending)
    values = {n: Decimal(1) if n in free else v for n, v in point.items()}
    span, rigidity = layout.length, layout.rigidity_value
    effects = []
    for load in layout.loads:
        if isinstance(load, Force | Couple):
            effects.append(load.value if isinstance(load, Force) else 4 * load.value / span)
            continue
        middle = load.value.xreplace({x: (2 * load.start + 3 * load.end) / 5})
        effects.append(middle * (span if isinstance(load, Distributed) else 10 * rigidity / span))
    for s in layout.supports:
        effects += [100 * rigidity * s.settlement / span**3, 20 * rigidity * s.rotation / span**2]
    effects = [layout.finished(effect) for effect in effects if effect != 0]
    sized = [e for e in effects if not e.has(*layout.load_symbols)] or effects
    target = abs(evaluate(sized[0], values)) if sized else Decimal(1)
    goals = [(effect, target, free & set(layout.load_symbols)) for effect in effects]
    for s in layout.supports:
        for spring, power, goal in ((s.k, 3, 50), (s.k_rot, 1, 4)):
            if spring is not None:
                own = layout.finished(spring)
                ratio = own * layout.finished(span**power / rigidity)
                goals.append((ratio, Decimal(goal), free & own.free_symbols))
    settled = set(layout.rigidity.free_symbols)
    for effect, goal, allowed in goals:
        names = sorted(effect.free_symbols & allowed - settled, key=str)
        if names and (size := abs(evaluate(effect, values))):
            power = effect.as_coeff_exponent(names[0])[1] or 1
            values[names[0]] = _round((goal / size) ** evaluate(1 / S(power)), 1)
        settled |= effect.free_symbols
    for k, name in enumerate(sorted(free & layout.beam_symbols - settled, key=str)):
        values[name] = Decimal(k + 2)
    return values


def _stated(
    layout: Layout, point: Point, lengths: list[Symbol], scalable: bool
) -> tuple[Expr, ...]:
    loads = [name for name in layout.load_symbols if name not in layout.pending]
    plain = [load for load in layout.loads if not layout.finished(load.value).has(*loads)]
    chief = loads[0] if loads and not plain else None
    shaping = [*lengths[scalable:], *(name for name in loads if name != chief)]
    shaping += sorted(
        layout.beam_symbols - {*lengths, *layout.pending} - layout.rigidity.free_symbols, key=str
    )
    dimensions = layout.units.dimensions

    def equation(name: Symbol) -> Expr:
        own = dimensions.get(name, NUMBER)
        for other in (*layout.rigidity.free_symbols, chief):
            if other and name not in lengths and own != NUMBER and dimensions.get(other) == own:
                return _equals(name, point, other)
        unit = S.One
        if name in loads and chief and dimensions[chief].force == own.force == 1:
            unit, own = chief, own / dimensions[chief]
        elif (
            own.force == 1
            and name not in loads
            and layout.rigidity.free_symbols - set(layout.pending)
        ):
            unit, own = layout.rigidity, own / RIGIDITY
        return _equals(name, point, unit * (lengths[0] ** Rational(own.length) if scalable else 1))

    return tuple(map(equation, shaping))


def _equals(name: Symbol, point: Point, unit: Expr) -> Expr:
    ratio = Rational(str(_round(point[name] / evaluate(unit, point), 3)))
    return Eq(name, Rounded(ratio * unit), evaluate=False)
