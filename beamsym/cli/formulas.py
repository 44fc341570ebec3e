"""`beamsym formulas`."""

from __future__ import annotations

import json

import click

import beamsym
from beamsym.cli.progress import progress_bar


@click.command()
@click.argument("files", metavar="[FILE...]", nargs=-1)
@click.option(
    "-o", "--output", metavar="OUT", help="A .pdf .tex .html .md .ipynb .docx .py .json or .xlsx."
)
@click.option(
    "-c",
    "--case",
    "cases",
    metavar="NAME",
    multiple=True,
    help="A standard case, a family of them, or a table. May be repeated.",
)
@click.option("--list", "listing", is_flag=True, help="List the standard cases.")
@click.option("--title", default="", help="For the header.")
@click.option("--paper", metavar="SIZE", default="a4", help="a4 (the default) or letter.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def formulas(
    files: tuple[str, ...],
    output: str | None,
    cases: tuple[str, ...],
    listing: bool,
    title: str,
    paper: str,
    as_json: bool,
) -> None:
    """Derive a handbook's formulas for each FILE or, with none, for the standard cases."""
    if listing:
        from beamsym.studies.handbook.book import catalogue

        if files or output or as_json:
            raise click.UsageError("--list only prints names; leave out FILE, -o and --json")
        click.echo(catalogue(cases))
        return
    with progress_bar("Deriving") as bar:
        sheet = beamsym.formulas(
            files or None, output, cases=cases, title=title, paper=paper, progress=bar
        )
        text = json.dumps(sheet.to_dict(), indent=2) if as_json else "" if output else repr(sheet)
    if text:
        click.echo(text)
