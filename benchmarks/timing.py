"""Timing shared by the benchmarks."""

from __future__ import annotations

import gc
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from functools import _lru_cache_wrapper
from typing import TypeVar

from sympy.core.cache import clear_cache

T = TypeVar("T")


def clear_caches() -> None:
    """SymPy's, and every one of beamsym's that takes arguments; the built grammar is kept."""
    clear_cache()
    for name, module in list(sys.modules.items()):
        for found in vars(module).values() if name.startswith("beamsym") else ():
            if isinstance(found, _lru_cache_wrapper) and found.__wrapped__.__code__.co_argcount:
                found.cache_clear()


def timed(work: Callable[[], T], repeats: int = 5) -> tuple[float, T]:
    """The median time in seconds, from cold caches, and the result."""
    result, times = work(), []  # the first call pays for lazy imports
    for _ in range(repeats):
        clear_caches()
        gc.collect()
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return statistics.median(times), result


def process_time(command: Sequence[str], repeats: int = 9) -> float:
    """The median wall time of a whole process."""
    return timed(lambda: subprocess.run(command, check=True, capture_output=True), repeats)[0]


def import_sympy_time() -> float:
    return process_time([sys.executable, "-c", "import sympy"])
