"""Whole runs of the command line, against the time to import SymPy."""

from __future__ import annotations

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from timing import import_sympy_time, process_time

BEAMSYM = str(Path(sys.executable).with_name("beamsym"))
ROOT = Path(__file__).parent.parent
PROBLEMS = (
    "examples/overhang.toml",
    "examples/timber.toml",
    "tests/data/cases/continuous-three-spans.toml",
)


def main() -> None:
    unit = import_sympy_time()
    print("| Command | Time | Times `import sympy` |\n| --- | --- | --- |")
    print(f'| `python -c "import sympy"` | {unit:.2f} s | 1 |')
    with TemporaryDirectory() as folder:
        runs = {"--help": ["--help"]}
        for name in PROBLEMS:
            runs[f"solve {name}"] = ["solve", str(ROOT / name)]
            runs[f"handout {name} -o a.pdf"] = [
                "handout",
                str(ROOT / name),
                "-o",
                f"{folder}/a.pdf",
            ]
        for shown, arguments in runs.items():
            seconds = process_time([BEAMSYM, *arguments])
            print(f"| `beamsym {shown}` | {seconds:.2f} s | {seconds / unit:.2f} |", flush=True)


if __name__ == "__main__":
    main()
