"""The README, the manual and the notebooks do what they say."""

import re
import shlex
from pathlib import Path

import nbformat
import pytest
from markdown_it import MarkdownIt
from nbclient import NotebookClient

import beamsym
from beamsym.methods.registry import METHODS
from tests.support.paths import OVERHANG_FILE, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page):
    tokens = MarkdownIt().parse(page.read_text(encoding="utf-8"))
    return [(token.info, token.content) for token in tokens if token.type == "fence"]


RUNNABLE = [page for page in PAGES if {"sh", "python"} & {kind for kind, _ in blocks(page)}]


@pytest.mark.parametrize("page", RUNNABLE, ids=lambda page: page.stem)
def test_the_code_on_a_page_runs(page, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for kind, code in blocks(page):
        if named := re.match(r"# (\S+\.toml)", code):
            Path(named[1]).write_text(code, encoding="utf-8")
        elif kind == "python":
            exec(compile(code, str(page), "exec"), names)
        elif kind == "sh":
            for line in code.replace("\\\n", " ").splitlines():
                program, *arguments = shlex.split(line, comments=True)
                assert program == "beamsym"
                result = run(*arguments)
                assert result.exit_code == 0, f"{line}\n{result.output}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    html = MarkdownIt().enable("table").render(page.read_text(encoding="utf-8"))
    for target, anchor in re.findall(r'(?:href|src)="(?!http)([^"#]*)#?([^"]*)"', html):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_every_method_and_public_name_is_documented():
    text = {page.stem: page.read_text(encoding="utf-8") for page in PAGES}
    assert [m for m in METHODS if m not in text["methods"] or m not in text["gallery"]] == []
    assert [name for name in beamsym.__all__ if name not in text["api"]] == []


def test_the_readme_shows_the_problem_that_its_first_command_uses(problem_file):
    shown = problem_file(dict(blocks(ROOT / "README.md"))["toml"])
    example = OVERHANG_FILE
    assert beamsym.load(shown).solve().to_dict() == beamsym.load(example).solve().to_dict()


@pytest.mark.parametrize("path", sorted(ROOT.glob("notebooks/*.ipynb")), ids=lambda p: p.stem)
def test_a_notebook_runs_and_shows_typeset_output(path, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    notebook = nbformat.read(path, 4)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    shown = "".join(output.get("data", {}).get("text/html", "") for output in outputs)
    assert "<math" in shown
    assert "<svg" in shown or "<img" in shown
