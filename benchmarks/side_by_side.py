"""Reactions, slope and deflection by beamsym, SymPy's Beam and symbeam, with answers compared."""

from __future__ import annotations

from contextlib import redirect_stdout
from functools import partial
from io import StringIO
from statistics import geometric_mean, median

import symbeam
from beams import SIDE_BY_SIDE, Case
from sympy import Expr, Piecewise, Rational, symbols
from sympy.physics.continuum_mechanics.beam import Beam
from timing import timed

import beamsym

Answer = tuple[list[Expr], Expr, Expr]
E, I = symbols("E I", positive=True)


def by_sympy(case: Case) -> Answer:
    beam = Beam(case.length, E, I, variable=beamsym.x)
    reactions = symbols(f"R:{len(case.supports)}")
    for at, reaction in zip(case.supports, reactions, strict=True):
        beam.apply_load(reaction, at, -1)
        beam.bc_deflection.append((at, 0))
    for at, size in case.points:
        beam.apply_load(-size, at, -1)
    if case.uniform:
        beam.apply_load(-case.uniform, 0, 0)
    beam.solve_for_reaction_loads(*reactions)
    return [beam.reaction_loads[name] for name in reactions], beam.slope(), beam.deflection()


def by_symbeam(case: Case) -> Answer:
    beam = symbeam.beam(case.length)
    beam.add_support(case.supports[0], "pin")
    for at in case.supports[1:]:
        beam.add_support(at, "roller")
    for at, size in case.points:
        beam.add_point_load(at, -size)
    if case.uniform:
        beam.add_distributed_load(0, case.length, -case.uniform)
    with redirect_stdout(StringIO()):
        beam.solve(output=False)
    slope, deflection = (
        Piecewise(*((getattr(s, curve), beamsym.x <= s.x_end) for s in beam.segments))
        for curve in ("rotation", "deflection")
    )
    return [p.reaction_force for p in beam.points if p.has_reaction_force()], slope, deflection


def sampled(case: Case, answer: Answer) -> list[Expr]:
    """The answer as exact numbers, with a fixed value for each symbol and at three places."""

    def put(value: Expr, place: Expr = 0) -> Expr:
        sizes = {name: Rational(sum(map(ord, name.name)), 13) for name in value.free_symbols}
        return value.xreplace(sizes | {name: place for name in sizes if name.name == "x"})

    reactions, *curves = answer
    places = [put(case.length) * Rational(share, 997) for share in (131, 487, 911)]
    return [*map(put, reactions), *(put(curve, at) for curve in curves for at in places)]


def main() -> None:
    print("| Beam | beamsym | SymPy's `Beam` | Ratio | symbeam |\n| --- | --- | --- | --- | --- |")
    ratios = []
    for case in SIDE_BY_SIDE:
        # In turns, so that a busy moment on the machine slows both alike.
        turns = [(timed(case.by_beamsym), timed(partial(by_sympy, case), 1)) for _ in range(5)]
        ours, theirs = (median(turn[k][0] for turn in turns) for k in (0, 1))
        (_, answer), (_, other) = turns[0]
        assert sampled(case, answer) == sampled(case, other), case.name
        third = "cannot solve it"  # symbeam takes determinate beams only
        if len(case.supports) == 2:
            seconds, other = timed(partial(by_symbeam, case), 1)
            assert sampled(case, answer) == sampled(case, other), case.name
            third = f"{1000 * seconds:.0f} ms"
        ratios.append(theirs / ours)
        cells = (f"{1000 * ours:.1f} ms", f"{1000 * theirs:.0f} ms", f"{ratios[-1]:.0f}", third)
        print(f"| {case.name} | {' | '.join(cells)} |", flush=True)
    print(f"\nGeometric mean of the ratios: {geometric_mean(ratios):.0f}")


if __name__ == "__main__":
    main()
