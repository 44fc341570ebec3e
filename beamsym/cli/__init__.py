"""The command line. Nothing here imports SymPy until a command runs."""

import click

from beamsym import __version__
from beamsym.cli.commands import check, compare, formulas, handout, influence, new, solve
from beamsym.cli.terminal import Commands


@click.group(
    cls=Commands,
    commands=[solve, handout, check, compare, formulas, influence, new],
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="Exit status: 0 done, 1 a claim failed, 2 bad input, 3 the method does not apply, "
    "4 a working failed beamsym's own check.",
)
@click.version_option(__version__, prog_name="beamsym", message="%(prog)s %(version)s")
def main() -> None:
    """Solve Euler-Bernoulli beams exactly, and write out the working."""
