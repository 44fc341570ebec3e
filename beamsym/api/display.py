"""What a beam looks like in a notebook."""

from __future__ import annotations

from typing import TYPE_CHECKING

from beamsym.errors import InputError
from beamsym.figures.beam import beam_panel
from beamsym.figures.scene import style_of
from beamsym.printing.house import PLAIN
from beamsym.render.formats import as_html_fragment
from beamsym.working.records import Chapter, Document, Part
from beamsym.working.sheet import Sheet

if TYPE_CHECKING:
    from beamsym.api.beam import Beam


def parts_html(*parts: Part) -> str:
    return as_html_fragment(Document((Chapter("", parts),)))


def beam_html(beam: Beam) -> str | None:
    """None for a beam that is not yet complete enough to draw."""
    try:
        sheet = Sheet(beam._layout, PLAIN)
    except InputError:
        return None
    step = sheet.step("")
    sheet.draw(beam_panel(sheet.scene))
    return parts_html(Part("", (step,), style_of(sheet.layout)))
