"""`beamsym handout`."""

from __future__ import annotations

import click

import beamsym
from beamsym.methods.registry import METHODS


@click.command(epilog="\b\nMethods:\n  " + "\n  ".join(METHODS))
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@click.option("-o", "--output", metavar="OUT", required=True, help="A .pdf, .tex or .html file.")
@click.option("-m", "--method", "methods", metavar="METHOD", multiple=True, help="May be repeated.")
def handout(files: tuple[str, ...], output: str, methods: tuple[str, ...]) -> None:
    """Write the worked solution of each FILE."""
    beamsym.handout(files, output, methods)
