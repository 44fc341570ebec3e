"""Keeping places on a sheet, and pruning the lines that nothing rests on."""

import pytest

from beamsym.printing.house import HouseStyle
from beamsym.working.draft import SheetFullError
from beamsym.working.records import Equation
from beamsym.working.sheet import Sheet
from tests.support.beams import SIMPLE
from tests.support.internals import layout_of


def new_sheet(room=99):
    sheet = Sheet(layout_of(SIMPLE), HouseStyle(), room)
    sheet.step("Reactions")
    return sheet


def page_of(sheet):
    sheet.finish()
    blocks = [block for step in sheet.steps for block in step.blocks]
    return [b.sides[0].name if isinstance(b, Equation) else b.parts[0] for b in blocks]


@pytest.mark.parametrize(
    ("shown", "declared", "kept"),
    [
        ("", "", []),
        ("A", "", ["First,", "A"]),
        ("", "B", ["Second,", "B"]),
        ("C", "", ["First,", "A", "Third,", "C"]),
    ],
)
def test_a_line_stays_only_if_a_later_one_rests_on_it(shown, declared, kept):
    sheet = new_sheet()
    labels = {name: sheet.label(name) for name in "ABCM"}
    with sheet.if_used([labels[name] for name in "ABC"]):
        for words, name, value in (("First,", "A", 1), ("Second,", "B", 2), ("Third,", "C", None)):
            sheet.say(words)
            sheet.show(labels[name], value or 3 * labels["A"])
    sheet.step("Moments")
    rests_on = [labels[name] for name in declared]
    sheet.add(sheet.equation(labels["M"], labels.get(shown, 7), rests_on=rests_on))
    assert page_of(sheet) == [*kept, "M"]


def test_places_are_filled_in_order_with_what_was_decided_later():
    sheet, decided = new_sheet(), []
    sheet.say("one")
    sheet.later(lambda: sheet.say(decided[0]))
    sheet.later(lambda: sheet.say(decided[1]))
    sheet.say("four")
    decided += ["two", "three"]
    assert page_of(sheet) == ["one", "two", "three", "four"]


def test_lines_written_aside_take_no_room():
    sheet = new_sheet(room=1)
    with sheet.aside():
        for name in "AB":
            sheet.show(sheet.label(name), 1)
    sheet.show(sheet.label("C"), 1)
    with pytest.raises(SheetFullError):
        sheet.show(sheet.label("D"), 1)
