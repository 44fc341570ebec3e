"""`beamsym compare`."""

from __future__ import annotations

import json

import click

import beamsym


@click.command()
@click.argument("file")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def compare(file: str, as_json: bool) -> None:
    """Run every method on FILE, and say which apply and which is shortest."""
    comparison = beamsym.compare(file)
    click.echo(json.dumps(comparison.to_dict(), indent=2) if as_json else repr(comparison))
