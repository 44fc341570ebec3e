"""A progress bar for commands that work through many files."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import Any

import click


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None]]:
    """`progress(done, total)`. The bar is drawn only on a terminal, and for more than one item."""
    with ExitStack() as stack:

        @cache
        def bar(total: int) -> Any:
            own: Any = click.progressbar(length=total, label=label, show_pos=True, file=sys.stderr)
            return stack.enter_context(own)

        def progress(_: int, total: int) -> None:
            if total > 1 and sys.stderr.isatty():
                bar(total).update(1)

        yield progress
