"""How the time grows with the size of the beam, and with the number of symbols."""

from __future__ import annotations

import resource
from functools import partial
from pathlib import Path

from beams import numeric_spans, point_loads, symbolic_spans
from sympy import symbols
from timing import import_sympy_time, timed

import beamsym

CASES = Path(__file__).parent.parent / "tests" / "data" / "cases"
MAXIMA = ("max_deflection", "max_slope", "max_moment", "max_shear")


def maximum(path: Path, quantity: str) -> object:
    problem = beamsym.load(path)
    try:
        return problem.beam.solve()[quantity]
    except beamsym.NoClosedFormError as refusal:
        return refusal


def main() -> None:
    print("| Beam | Time | Ten times the work | Ratio |\n| --- | --- | --- | --- |")
    for make, count in ((numeric_spans, 20), (point_loads, 100)):
        small, large = (timed(make(n).by_beamsym)[0] for n in (count, 10 * count))
        cells = (make(count).name, f"{1000 * small:.0f} ms", f"{1000 * large:.0f} ms")
        print(f"| {' | '.join(cells)} | {large / small:.1f} |", flush=True)
    print(f"\nPeak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")

    unit = import_sympy_time()
    six = timed(symbolic_spans("", symbols("L1:7", positive=True)).by_beamsym, 3)[0]
    print(f"Six symbolic spans: {six:.2f} s, {six / unit:.1f} times `import sympy`", flush=True)
    runs = {
        f"{quantity} of {path.stem}": timed(partial(maximum, path, quantity), 1)
        for path in sorted(CASES.glob("*.toml"))
        for quantity in MAXIMA
    }
    for name in sorted(runs, key=lambda name: -runs[name][0])[:3]:
        seconds = runs[name][0]
        print(f"Slow maximum: {name}, {seconds:.2f} s, {seconds / unit:.1f} times `import sympy`")
    refused = [name for name, (_, found) in runs.items() if isinstance(found, Exception)]
    print(f"Of {len(runs)} maxima, refused: {', '.join(refused) or 'none'}")


if __name__ == "__main__":
    main()
