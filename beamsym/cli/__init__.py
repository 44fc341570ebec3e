"""The command line. Nothing here imports SymPy until a command runs."""

from __future__ import annotations

import gc
import io
import sys
from typing import Any

import click

from beamsym import __version__
from beamsym.cli import check, compare, formulas, handout, influence, new, solve
from beamsym.errors import BeamsymError, InputError, MethodNotApplicableError

_STATUS = {InputError: 2, MethodNotApplicableError: 3, BeamsymError: 4}


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        if isinstance(sys.stdout, io.TextIOWrapper):
            # Answers have arrows and superscripts, which not every terminal can encode.
            sys.stdout.reconfigure(errors="backslashreplace")
        gc.set_threshold(50_000)  # SymPy makes many small objects, and few cycles
        try:
            return super().invoke(ctx)
        except BeamsymError as error:
            click.echo(f"error: {error}", err=True)
            ctx.exit(next(code for kind, code in _STATUS.items() if isinstance(error, kind)))
        except KeyboardInterrupt:
            click.echo("interrupted", err=True)
            ctx.exit(130)


@click.group(
    cls=_Commands,
    commands=[
        solve.solve,
        handout.handout,
        check.check,
        compare.compare,
        formulas.formulas,
        influence.influence,
        new.new,
    ],
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="Exit status: 0 done, 1 a claim failed, 2 bad input, 3 the method does not apply, "
    "4 a working failed beamsym's own check.",
)
@click.version_option(__version__, prog_name="beamsym", message="%(prog)s %(version)s")
def main() -> None:
    """Solve Euler-Bernoulli beams exactly, and write out the working."""
