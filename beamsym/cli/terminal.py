"""What every command shows besides its answer: notes, errors and progress."""

from __future__ import annotations

import gc
import io
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import Any

import click

from beamsym.errors import BeamsymError, InputError, MethodNotApplicableError

_STATUS = {InputError: 2, MethodNotApplicableError: 3, BeamsymError: 4}


@contextmanager
def _notes() -> Iterator[None]:
    """Each warning once, as a plain line, when any progress bar is gone."""
    try:
        with warnings.catch_warnings(record=True) as notes:
            warnings.simplefilter("always", UserWarning)
            yield
    finally:
        for text, note in {str(note.message): note for note in notes}.items():
            if note.category is UserWarning:
                click.echo(f"note: {text}", err=True)
            else:
                warnings.showwarning(text, note.category, note.filename, note.lineno)


class Commands(click.Group):
    def main(self, *args: Any, **options: Any) -> Any:
        # Answers have arrows and superscripts. A file or a pipe gets them in UTF-8 whatever the
        # locale, and a terminal that cannot show one gets its escape.
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                encoding = stream.encoding if stream.isatty() else "utf-8"
                stream.reconfigure(encoding=encoding, errors="backslashreplace")
        return super().main(*args, **options)

    def invoke(self, ctx: click.Context) -> Any:
        gc.set_threshold(50_000)  # SymPy makes many small objects, and few cycles
        try:
            with _notes():
                return super().invoke(ctx)
        except BeamsymError as error:
            click.echo(f"error: {error}", err=True)
            ctx.exit(next(code for kind, code in _STATUS.items() if isinstance(error, kind)))
        except KeyboardInterrupt as interrupt:
            click.echo("\n".join(["interrupted", *getattr(interrupt, "__notes__", ())]), err=True)
            ctx.exit(130)


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None]]:
    """`progress(done, total)`. The bar is drawn only on a terminal, and for more than one item."""
    with ExitStack() as stack:

        @cache
        def bar(total: int) -> Any:
            drawn: Any = click.progressbar(
                length=total, label=label, show_pos=True, file=sys.stderr
            )
            return stack.enter_context(drawn)

        def progress(_: int, total: int) -> None:
            if total > 1 and sys.stderr.isatty():
                bar(total).update(1)

        yield progress
