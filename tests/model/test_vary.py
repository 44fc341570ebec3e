"""The choices in a `vary` table, and the order in which they are dealt."""

from itertools import islice

import pytest

from beamsym.model.tables import InputTable
from beamsym.model.vary import Choices, deal, read_vary


def test_the_draw_never_changes():
    """Sheets handed out last year must match a key made again today.

    The order is that of a plain Fisher-Yates shuffle by the SHA-256 of "1/0/0/k".
    """
    digits = [[Choices("n", tuple("0123456789"))]]
    assert "".join(sheet[0]["n"] for sheet in islice(deal(digits, 1), 10)) == "4028719356"


@pytest.mark.parametrize("seed", range(20))
def test_nothing_repeats_until_it_must(seed):
    problems = [
        [Choices("a", tuple("12")), Choices("b", tuple("12"))],
        [],
        [Choices("c", ("1", "2", "3"))],
    ]
    sheets = [tuple(map(str, sheet)) for sheet in islice(deal(problems, seed), 24)]
    assert len({sheet[2] for sheet in sheets[:3]}) == 3
    assert len({sheet[0] for sheet in sheets[:4]}) == 4
    assert len(set(sheets[:12])) == len(set(sheets[12:])) == 12


@pytest.mark.parametrize(
    ("ends", "values"),
    [
        ((0.1, 0.3, 0.1), ("0.1", "0.2", "0.3")),
        (("1 m", "1.6 m", "250 mm"), ("1 m", "1.25 m", "1.5 m")),
        (("2 k/ft", "3 k/ft", "1 k/ft"), ("2 kip/ft", "3 kip/ft")),
        (("1 ft", "18 in", "4 in"), ("1 ft", "(4/3) ft")),
        (("1e-5 /degC", "1e-5 /degC", "1 /degC"), ("0.00001 /degC",)),
    ],
)
def test_stepped_ranges(ends, values):
    table = InputTable({"a": dict(zip(("from", "to", "step"), ends, strict=True))})
    assert read_vary(table) == [Choices("a", values)]
