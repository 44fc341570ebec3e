"""`beamsym influence`."""

from __future__ import annotations

import json

import click

import beamsym


@click.command()
@click.argument("file")
@click.argument("quantities", metavar="QUANTITY...", nargs=-1, required=True)
@click.option(
    "-o", "--output", metavar="OUT", help="Write the lines and their figure to a handout."
)
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def influence(file: str, quantities: tuple[str, ...], output: str | None, as_json: bool) -> None:
    """Print influence lines for the beam in FILE.

    Each QUANTITY is a reaction, or the shear, moment, slope or deflection at a section, as in
    'reaction(A)' or 'moment(L/2)'. The file's own loads are ignored.
    """
    lines = beamsym.influence_line(file, quantities)
    if output:
        lines.save(output)
    if as_json or not output:
        click.echo(json.dumps(lines.to_dict(), indent=2) if as_json else repr(lines))
