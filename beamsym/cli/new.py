"""`beamsym new`."""

from __future__ import annotations

import click


@click.command()
@click.argument("example", required=False)
@click.option("-o", "--output", metavar="FILE", help="Where to write it; EXAMPLE.toml by default.")
@click.option("--templates", metavar="DIR", help="Copy the built-in templates to DIR, to edit.")
def new(example: str | None, output: str | None, templates: str | None) -> None:
    """Write a commented problem file from EXAMPLE; with none, list the examples."""
    from beamsym.api import examples

    if (example, output, templates) == (None, None, None):
        click.echo("Start from one of these with: beamsym new EXAMPLE\n")
        for name, title in examples.example_titles().items():
            click.echo(f"  {name:<14}{title}")
        return
    for path in examples.new(example, output, templates=templates):
        click.echo(f"wrote {path}")
