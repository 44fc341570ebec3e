"""Starter files: the example problems and the templates that ship with beamsym."""

from __future__ import annotations

import tomllib
from os import PathLike
from pathlib import Path

from beamsym.errors import InputError, suggest
from beamsym.render.files import replaceable_templates, shipped, write_new


def _examples() -> dict[str, Path]:
    return {path.stem: path for path in sorted(shipped("examples").glob("*.toml"))}


def example_titles() -> dict[str, str]:
    texts = {name: path.read_text(encoding="utf-8") for name, path in _examples().items()}
    return {name: tomllib.loads(text)["title"] for name, text in texts.items()}


def new(
    example: str | None = None,
    output: str | PathLike[str] | None = None,
    *,
    templates: str | PathLike[str] | None = None,
) -> list[Path]:
    """Write a commented problem file from a named example, and return the files written.

    It goes to `output`, by default the example's name with .toml. `templates` names a folder
    to copy the built-in templates into. No file that exists is ever replaced.
    """
    files: dict[Path, bytes] = {}
    if example is not None or output is not None or templates is None:
        known, name = _examples(), (example or "").strip().lower().removesuffix(".toml")
        if name not in known:
            fault = f"there is no example '{example}'" if example else "name an example"
            raise InputError(f"{fault}; {suggest(name, known)}")
        path = Path("." if output is None else output)
        files[path / known[name].name if path.is_dir() else path] = known[name].read_bytes()
    if templates is not None:
        copies = {Path(templates, path.name): path.read_bytes() for path in replaceable_templates()}
        for path in files.keys() & copies:
            raise InputError("is the name of a template too; choose another", file=str(path))
        files |= copies
    write_new(files)
    return list(files)
