"""Reading what beamsym writes with the programs that its users would open it in."""

import html
import inspect
import os
import re
import runpy
import shutil
import subprocess

import nbformat
import openpyxl
import pytest
from markdown_it import MarkdownIt

import beamsym


def program(name, *arguments, cwd=None):
    """Its output. Without the program a test is skipped, but on CI it fails."""
    if shutil.which(name) is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
    done = subprocess.run(
        [name, *map(str, arguments)], cwd=cwd, capture_output=True, errors="replace", check=False
    )
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr
    return done.stdout


def pdflatex(path):
    """The PDF of one run, which must leave nothing overfull and no character unprinted."""
    options = ("-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape")
    program("pdflatex", *options, path.name, cwd=path.parent)
    log = path.with_suffix(".log").read_text(errors="replace")
    assert re.findall("Overfull.*|Missing character.*", log) == []
    return path.with_suffix(".pdf")


def pages(pdf):
    return program("pdftotext", "-layout", "-enc", "UTF-8", pdf, "-").split("\f")[:-1]


def as_pdf(path):
    if path.suffix == ".tex":
        return pdflatex(path)
    if path.suffix == ".docx":
        profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
        program("soffice", profile, "--headless", "--convert-to", "pdf", path, cwd=path.parent)
    return path.with_suffix(".pdf")


def visible_text(path):
    """What a reader sees, with each run of white space as one space."""
    if path.suffix in (".pdf", ".tex", ".docx"):
        return " ".join(" ".join(pages(as_pdf(path))).split())
    source = path.read_text(encoding="utf-8")
    if path.suffix == ".ipynb":
        source = "\n\n".join(cell.source for cell in nbformat.reads(source, 4).cells)
    if path.suffix != ".html":
        source = MarkdownIt().enable(["table", "strikethrough"]).render(source)
    return " ".join(html.unescape(re.sub(r"(?s)<head>.*</head>|<[^>]*>", "", source)).split())


def recalculated(book, folder):
    """A workbook with the values that LibreOffice works out for it."""
    book.save(folder / "f.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    options = ("--headless", "--convert-to", "xlsx", "--outdir", "out", "f.xlsx")
    program("soffice", profile, *options, cwd=folder)
    return openpyxl.load_workbook(folder / "out/f.xlsx", data_only=True)


def latex_of(problem, folder, method=None):
    problem.work(method).save(folder / "page.tex")
    return (folder / "page.tex").read_text(encoding="utf-8")


def module_of(beams, folder, **options):
    """The names in the Python module of these beams' formulas."""
    beamsym.formulas(beams, folder / "f.py", **options)
    return runpy.run_path(str(folder / "f.py"))


def call(function, **values):
    """With those of the values that it takes."""
    wanted = inspect.signature(function).parameters
    return function(**{name: value for name, value in values.items() if name in wanted})


def set_inputs(sheet, values):
    for label, cell in sheet.iter_rows(max_col=2):
        if label.value in values:
            cell.value = values[label.value]


def results_on(sheet):
    return {row[0]: row[1] for row in sheet.values}
