"""Any input gives a result or an InputError. BEAMSYM_FUZZ=50 runs fifty times as many."""

import os
import random
import re
from contextlib import suppress

import pytest

import beamsym
from beamsym.notation.expressions import parse
from beamsym.notation.units import FORCE, LENGTH
from tests.support.claims import judged, rows
from tests.support.paths import CASES, problem_files

SEEDS = range(int(os.environ.get("BEAMSYM_FUZZ", "1")))
PIECES = str.split(
    r"( ) [ ] { } < > ^ ** / * - + ± , ; = | _ ' . $ \ ° ² ½ √ ↓ 0 1 2 .5 1e99 1e-99 x L a P E I w "
    r"pi sqrt( ln( sin( exp( ^x ^0 ^-1 ^40 ^.5 m mm kN deg for if at from and A B down \frac \sqrt "
    "\\left \\over <x-a> (a-L) (L-L) 0<x<a a<L/2 \t \0 \ud800 ٣",
    " ",
)
VALUES = str.split(
    'true [] {} [[1]] {a=1} 1979-05-27 inf nan -1 0 1e400 0x10 "" "x" "1/0" "-L" "A" "E" "5kN" '
    '"5m" "5deg" "L^x" "sqrt(-1)" "a<b" ["a","b"] "sin(2m)" "2m+L" "L^a"',
)
ATOMS = ["P", "L", "a", "E", "I", "x", "0", "2", "0.5", "pi", "<x-a>", "(L-a)", "(a-L)"]


def damaged(text, chance, pieces):
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(text) + 1)
        text = text[:at] + chance.choice(pieces) + text[at + chance.choice([0, 0, 1, 3]) :]
    return text


def formula(chance, depth):
    if depth == 0:
        return chance.choice(ATOMS)
    shape = chance.choice(["({}+{})", "({}-{})", "{}*{}", "{}/{}", "sqrt({})", "ln({})", "({})^2"])
    return shape.format(*(formula(chance, chance.randrange(depth)) for _ in range(2)))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_grammar(seed):
    chance = random.Random(seed)
    for _ in range(800):
        text = "".join(chance.choices(PIECES, k=chance.randint(1, 8)))
        with suppress(beamsym.InputError):
            assert parse(text, chance.choice([None, LENGTH, FORCE])).is_extended_real is not False


@pytest.mark.parametrize("seed", SEEDS)
def test_damaged_claims(seed):
    chance = random.Random(seed)
    for beam, claim, _, _ in chance.sample(rows("handbook.txt"), 30):
        quantity, _, value = claim.partition("=")
        judgement = judged(beam, {quantity: damaged(value, chance, PIECES)})
        assert judgement.hint or judgement.verdict == "correct"


@pytest.mark.parametrize("seed", SEEDS)
def test_random_formulas_are_not_correct(seed):
    chance = random.Random(seed)
    for _ in range(4):
        quantity = chance.choice(["deflection(x)", "slope(A)", "max_deflection", "strain_energy"])
        claim = judged("anywhere", {quantity: formula(chance, 3)})
        assert claim.verdict in ("wrong", "unreadable") and claim.hint, claim


@pytest.mark.parametrize("seed", SEEDS)
def test_damaged_files(tmp_path, seed):
    chance, path = random.Random(seed), tmp_path / "beam.toml"
    texts = [file.read_text("utf-8") for file in problem_files(CASES)]
    for text in chance.choices(texts, k=80):
        value = chance.choice(list(re.finditer(r'(?<== )("[^"]*"|\d+|\{[^{}]*\})', text)))
        swapped = text[: value.start()] + chance.choice(VALUES) + text[value.end() :]
        data = text.encode(chance.choice(["utf-8", "utf-16"]))
        broken = damaged(data, chance, [bytes([byte]) for byte in range(256)])
        path.write_bytes(chance.choice([swapped.encode(), broken]))
        try:
            beamsym.load(path).beam.solve()
        except beamsym.InputError as error:
            assert error.file == str(path) and "\n" not in str(error)
