"""`beamsym check`."""

from __future__ import annotations

import json
import shutil
import sys
from pathlib import Path

import click

import beamsym
from beamsym.cli.progress import progress_bar

_COLOURS = {
    "correct": "green",
    "partial": "yellow",
    "close": "yellow",
    "sign": "yellow",
    "wrong": "red",
    "unreadable": "magenta",
}


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@click.option(
    "--claim",
    "claims",
    metavar="TEXT",
    multiple=True,
    help='Judge this, not the file\'s claims: "reaction(A) = wL/2". May be repeated.',
)
@click.option("--strict", is_flag=True, help="Fail the verdicts partial, close and sign too.")
@click.option(
    "--tolerance",
    metavar="PERCENT",
    default="1",
    show_default=True,
    help="How far off a claim may be, in per cent, and still be close.",
)
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@click.option("-o", "--output", metavar="OUT", help="Write an errata sheet in any handout format.")
def check(
    files: tuple[str, ...],
    claims: tuple[str, ...],
    strict: bool,
    tolerance: str,
    as_json: bool,
    output: str | None,
) -> None:
    """Judge the claimed answers in each FILE or folder, and say what went wrong."""
    if output is not None:
        from beamsym.render.files import check_not_inputs, check_writable
        from beamsym.render.formats import format_of

        format_of(Path(output))
        check_writable(Path(output))
        check_not_inputs([Path(output)], map(Path, files))
    with progress_bar("Checking") as progress:
        report = beamsym.check(
            files, claims or None, strict=strict, tolerance=tolerance, progress=progress
        )
    if as_json:
        text = json.dumps(report.to_dict(), indent=2)
    else:
        width = max(shutil.get_terminal_size((100, 24)).columns, 60)
        lines = report._lines(width, lambda word, text: click.style(text, fg=_COLOURS.get(word)))
        text = "\n".join(lines)
    try:
        click.echo(text)
        for error in report.errors:
            click.echo(f"error: {error}", err=True)
    finally:  # a reader that stops early, as `head` does, must not cost the sheet
        if output is not None:
            report.save(output)
    sys.exit(2 if report.errors else 0 if report.passed else 1)
