"""Seeded beams in symbols, and values for them from a set so small that they often coincide."""

import random
from fractions import Fraction

SIZES = [Fraction(1), Fraction(1), Fraction(2), Fraction(1, 2), Fraction(3), Fraction(1, 8)]
SHARES = [Fraction(1, 2), Fraction(1, 3), Fraction(1, 4), Fraction(2, 3), Fraction(3, 4)]
# Supports, hinges, and the places for loads from left to right.
FRAMES = [
    ([("pin", "0"), ("roller", "L")], [], ["0", "L/3", "2*L/3", "L"]),
    ([("pin", "0"), ("roller", "L")], [], ["0", "a", "L"]),
    ([("fixed", "0")], [], ["0", "a", "L"]),
    ([("fixed", "0"), ("roller", "L")], [], ["0", "L/2", "L"]),
    ([("fixed", "0"), ("fixed", "L")], [], ["0", "a", "L"]),
    ([("fixed", "0"), ("fixed", "L")], [], ["0", "L/4", "3*L/4", "L"]),
    ([("pin", "0"), ("roller", "L")], [], ["0", "L", "L+a"]),
    ([("pin", "L/2"), ("roller", "3*L/2")], [], ["0", "L/2", "3*L/2", "2*L"]),
    ([("pin", "0"), ("roller", "L"), ("roller", "2*L")], [], ["0", "L/2", "L", "3*L/2", "2*L"]),
    ([("pin", "0"), ("roller", "L"), ("roller", "L+a")], [], ["0", "L", "L+a"]),
    ([("fixed", "0"), ("roller", "2*L")], ["L"], ["0", "L/2", "3*L/2", "2*L"]),
]
NAMES = {"point": ["P", "Q"], "moment": ["M_1", "M_2"], "spread": ["w_1", "w_2"]}


def symbolic_tables(seed):
    chance = random.Random(seed)
    supports, hinges, places = FRAMES[seed % len(FRAMES)]
    kind, loads = chance.choice(list(NAMES)), []
    for count in range(2):
        kind = kind if chance.random() < 0.65 else chance.choice(list(NAMES))
        value = chance.choice(["", "", "", "-"]) + NAMES[kind][count]
        if kind != "spread":
            loads.append({"type": kind, "at": chance.choice(places), "value": value})
            continue
        start, end = (places[k] for k in sorted(chance.sample(range(len(places)), 2)))
        sizes = chance.choice([{"value": value}] * 3 + [{"start": "w_1", "end": "w_2"}])
        loads.append({"type": "distributed", "from": start, "to": end, **sizes})
    return {
        "length": places[-1],
        "points": {f"N{k}": at for k, at in enumerate(places)},
        "supports": [{"type": kind, "at": at} for kind, at in supports],
        "hinges": hinges,
        "loads": loads,
    }


def values_for(tables, seed):
    chance, text = random.Random(seed), str(tables)
    values = {
        name: chance.choice(SIZES) for pair in NAMES.values() for name in pair if name in text
    }
    values["L"] = chance.choice([Fraction(1), Fraction(2)])
    if "'a'" in text or "+a" in text:
        values["a"] = values["L"] * chance.choice(SHARES + [1] * ("+a" in text))
    return values
