"""`beamsym solve`."""

from __future__ import annotations

import json

import click

import beamsym
from beamsym.methods.registry import METHODS


@click.command(epilog="\b\nMethods:\n  " + "\n  ".join(METHODS))
@click.argument("file")
@click.option("-m", "--method", metavar="METHOD", help="Find the answers by this method's steps.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def solve(file: str, method: str | None, as_json: bool) -> None:
    """Print the answers to the problem in FILE."""
    results = beamsym.load(file).solve(method)
    click.echo(json.dumps(results.to_dict(), indent=2) if as_json else repr(results))
