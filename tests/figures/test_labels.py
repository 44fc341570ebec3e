"""In every figure of every method, labels are clear of each other and of the page's edge."""

import pytest

import beamsym
from beamsym.figures.canvas import Canvas
from beamsym.figures.shapes import Text
from beamsym.methods.registry import METHODS
from beamsym.printing.atoms import letters
from beamsym.printing.boxes import width
from beamsym.render.page import ROOM, Display, Picture
from tests.support.internals import page_items
from tests.support.pages import overlaps
from tests.support.paths import HARD

CROWDED = ["close-loads", "many-labels", "mixed-units", "gerber", "fixed-couple", "inner-wall"]
TEXT_WIDTH = 164  # millimetres


def test_labels_that_want_one_place_are_moved_apart():
    canvas = Canvas()
    for name in "PQRS":
        canvas.label(letters(name), ((0, 0), "n"))
    shapes = canvas.finish()
    assert sum(isinstance(shape, Text) for shape in shapes) == 4
    assert overlaps(shapes) == []
    assert overlaps([*shapes, shapes[-1]]) == [("S", "S")]


@pytest.mark.parametrize("name", CROWDED)
def test_crowded_beams_by_every_method(name):
    workings = beamsym.compare(HARD / f"{name}.toml").workings
    assert 2 < len(workings) <= len(METHODS)
    for method, working in workings.items():
        for item in page_items(working):
            if isinstance(item, Picture):
                assert overlaps(item.drawing.shapes) == [], method
                assert item.drawing.width <= TEXT_WIDTH, method
            elif isinstance(item, Display):
                assert max(map(width, item.lines)) <= ROOM + 1, method
