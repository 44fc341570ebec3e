"""Starter files."""

import re

import pytest

import beamsym
from beamsym.api.examples import new
from tests.support.paths import EXAMPLES


@pytest.mark.parametrize("name", [path.stem for path in sorted(EXAMPLES.glob("*.toml"))])
def test_every_example_is_commented_and_works(run, tmp_path, name):
    assert name in run("new").stdout
    (path,) = new(name, tmp_path)
    text = path.read_text(encoding="utf-8")
    assert re.search(r"^ *# \w", text, re.MULTILINE)
    written = beamsym.handout(path, tmp_path / "a.tex", variants=1 if "[vary]" in text else None)
    assert r"\answer{" in written[-1].read_text(encoding="utf-8").partition("{document}")[2]


def test_new_never_overwrites(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run("new", "overhang").exit_code == 0
    assert len((tmp_path / "overhang.toml").read_text().splitlines()) == 10
    (tmp_path / "overhang.toml").write_text("mine")
    for arguments in (["overhang"], ["timber", "-o", "overhang.toml"]):
        result = run("new", *arguments)
        assert result.exit_code == 2 and "never overwritten" in result.stderr
    assert (tmp_path / "overhang.toml").read_text() == "mine"
    assert "did you mean 'cantilever'" in run("new", "cantilver").stderr
