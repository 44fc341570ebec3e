"""A page as a Jupyter notebook: a Markdown cell for each step, with its figures attached."""

from __future__ import annotations

import json
import re
from base64 import b64encode

from beamsym.render.page import Page
from beamsym.render.templating import body_of, fill
from beamsym.render.typst_output import as_images

# Jupyter shows an attachment pixel for pixel; at this size its labels match the text.
_PPI = 120


def as_notebook(page: Page) -> bytes:
    # JupyterLab does not show SVG attachments.
    images = as_images(page.drawings, "png", _PPI)
    names = {drawing: f"figure-{count}.png" for count, drawing in enumerate(images, 1)}
    links = {drawing: f"attachment:{name}" for drawing, name in names.items()}
    text = fill(page, "md", body_of(page, "md", links=links))
    cells = []
    for count, source in enumerate(re.split(r"\n+(?=#+ )", text.strip()), 1):
        attached = {
            names[drawing]: {"image/png": b64encode(image).decode()}
            for drawing, image in images.items()
            if f"({links[drawing]})" in source
        }
        cell = {"cell_type": "markdown", "id": f"step-{count}", "metadata": {}}
        cells.append({**cell, "source": source.splitlines(True), "attachments": attached})
    notebook = {"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 5}
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()
