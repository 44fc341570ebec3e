"""`beamsym handout`."""

from __future__ import annotations

from typing import Any

import click

import beamsym
from beamsym.cli.progress import progress_bar
from beamsym.methods.registry import METHODS


@click.command(epilog="\b\nMethods:\n  " + "\n  ".join([*METHODS, "all (each one that applies)"]))
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@click.option(
    "-o", "--output", metavar="OUT", required=True, help="A .pdf .tex .html .md .ipynb or .docx."
)
@click.option("-m", "--method", "methods", metavar="METHOD", multiple=True, help="May be repeated.")
@click.option("--edition", metavar="NAME", help="questions, answers or solutions (the default).")
@click.option("--title", default="", help="For the header.")
@click.option("--course", default="", help="For the header.")
@click.option("--date", default="", help="For the header, as it is to be printed.")
@click.option("--paper", metavar="SIZE", default="a4", help="a4 (the default) or letter.")
@click.option(
    "--variants",
    metavar="N",
    type=int,
    help="Write N sheets from `vary`, their solutions and a key.",
)
@click.option("--seed", metavar="N", type=int, help="Which variants are drawn; 1 by default.")
@click.option("--templates", metavar="DIR", help="A folder of templates to use instead.")
@click.option("--deflection", metavar="LETTER", default="v", help="v (the default), y or Delta.")
@click.option("--figures", metavar="N", default=4, help="Significant figures; 4 by default.")
@click.option("--tension-side", is_flag=True, help="Draw moments on the side in tension.")
def handout(files: tuple[str, ...], output: str, methods: tuple[str, ...], **options: Any) -> None:
    """Write the worked solution of each FILE, or a problem set."""
    variants = options["variants"]
    if variants is None:
        beamsym.handout(files, output, methods, **options)
        return
    with progress_bar("Writing variants") as bar:
        written = beamsym.handout(files, output, methods, progress=bar, **options)
    click.echo(f"wrote {variants} sheets and their solutions, with the key {written[0]}")
