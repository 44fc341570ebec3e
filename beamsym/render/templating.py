"""Filling the Jinja2 templates. Each markup has its own way to spell text and mathematics."""

from __future__ import annotations

import html
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from jinja2 import FileSystemLoader, StrictUndefined
from jinja2.sandbox import SandboxedEnvironment

from beamsym.figures.shapes import COLOURS, Drawing
from beamsym.printing.as_latex import as_latex, latex_text
from beamsym.printing.as_mathml import as_mathml
from beamsym.printing.as_typst import as_typst, typst_string
from beamsym.printing.boxes import Box
from beamsym.render.drawings import drawing_as_html, drawing_as_tikz, drawing_as_typst
from beamsym.render.page import Inline, Page

_PACKAGE = Path(__file__).parent.parent
# Inside the package once installed, and beside it in a checkout.
TEMPLATES = next(d for d in (_PACKAGE / "templates", _PACKAGE.parent / "templates") if d.is_dir())


@dataclass(frozen=True)
class Markup:
    text: Callable[[str], str]
    math: Callable[[Box], str]
    inline_math: str  # a pattern with {} for the mathematics
    drawing: Callable[[Drawing], str]

    def inline(self, parts: Inline | str) -> str:
        return "".join(
            self.text(part) if isinstance(part, str) else self.inline_math.format(self.math(part))
            for part in ((parts,) if isinstance(parts, str) else parts)
        )


MARKUPS = {
    "tex": Markup(latex_text, as_latex, "${}$", drawing_as_tikz),
    "typst": Markup(lambda text: f"#{typst_string(text)};", as_typst, "${}$", drawing_as_typst),
    "html": Markup(html.escape, as_mathml, "<math>{}</math>", drawing_as_html),
}


@cache
def _environment(name: str) -> SandboxedEnvironment:
    # One set of delimiters that none of the markups uses.
    environment = SandboxedEnvironment(
        *("<%", "%>", "<<", ">>", "<#", "#>"),
        loader=FileSystemLoader(TEMPLATES),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    markup = MARKUPS[name]
    environment.filters.update(
        text=markup.inline, math=markup.math, drawing=markup.drawing, typst_string=typst_string
    )
    environment.globals["colours"] = COLOURS
    return environment


def fill(template: str, page: Page, **values: object) -> str:
    """`template` is a path such as `tex/document.tex`, whose folder names its markup."""
    environment = _environment(template.partition("/")[0])
    return environment.get_template(template).render(page=page, **values)
