"""What an error offers in place of a word that is not known."""

import pytest

from beamsym.errors import suggest
from tests.support.spelling import table


@pytest.mark.parametrize(
    ("word", "meant"),
    table("position -> at; location -> at; setlement -> settlement; tpye -> type; rot -> rotation"),
)
def test_a_likely_suggestion(word, meant):
    assert suggest(word, ["type", "at", "settlement", "rotation"]) == f"did you mean '{meant}'?"


@pytest.mark.parametrize("word", ["station", "friction", "a", "min_slope"])
def test_no_unlikely_suggestion(word):
    assert suggest(word, ["at", "rotation", "max_slope"]) == "use one of at, rotation, max_slope"
