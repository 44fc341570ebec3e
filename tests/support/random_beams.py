"""Seeded random beams, as the tables of a problem file."""

import random

import beamsym
from tests.support.internals import from_tables

PLAIN = ("point", "moment", "uniform", "linear")
EVERYTHING = (
    *PLAIN,
    "parabola",
    "temperature",
    "hinge",
    "sliding",
    "guided",
    "spring",
    "moved",
    "step",
)


def random_tables(seed, features=PLAIN, length=12):
    """A stable beam with whole-number positions, using only the named features."""
    chance = random.Random(seed)
    while True:
        tables = _draw(chance, features, length)
        try:
            from_tables(tables).beam.solve()
        except beamsym.InputError:
            continue
        return tables


def random_problem(seed, features=PLAIN, find=None):
    """By default it asks for the reactions, and the slope and deflection at two places."""
    tables = random_tables(seed, features)
    chance = random.Random(seed)
    if find is None:
        find = list(from_tables(tables).beam.solve().reactions)
        for at in chance.sample(range(tables["length"] + 1), 2):
            find += [f"deflection({at})", f"slope({at})"]
    return from_tables({**tables, "find": find})


def _draw(chance, features, length):
    places = range(length + 1)
    held = set(chance.sample(places, chance.randint(0, 2)))
    held |= {end for end in (0, length) if chance.random() < 0.7}
    tables = {
        "length": length,
        "EI": chance.randint(1, 9) * 100,
        "supports": [_support(chance, features, at, at in (0, length)) for at in sorted(held)],
    }
    kinds = [kind for kind in features if kind in (*PLAIN, "parabola", "temperature")]
    tables["loads"] = [
        _load(chance, chance.choice(kinds), places) for _ in range(chance.randint(1, 3))
    ]
    for feature, key in (("hinge", "hinges"), ("sliding", "sliding_hinges")):
        if feature in features and chance.random() < 0.4:
            tables[key] = [chance.randint(1, length - 1)]
    if "step" in features and chance.random() < 0.5:
        start, end = sorted(chance.sample(places, 2))
        tables["segments"] = [{"from": start, "to": end, "EI": tables["EI"] * chance.randint(2, 3)}]
    return tables


def _support(chance, features, at, at_end):
    kinds = [
        "pin",
        "roller",
        *["fixed"] * at_end,
        *(k for k in ("guided", "spring") if k in features),
    ]
    support = {"type": chance.choice(kinds), "at": at}
    if support["type"] == "spring":
        support["k"] = chance.randint(1, 50)
    if "spring" in features and support["type"] in ("pin", "spring") and chance.random() < 0.3:
        support["k_rot"] = chance.randint(50, 500)
    if "moved" in features and chance.random() < 0.3:
        turns = support["type"] == "guided" or (
            support["type"] == "fixed" and chance.random() < 0.5
        )
        support["rotation" if turns else "settlement"] = f"{chance.randint(1, 9)}/100"
    return support


def _load(chance, kind, places):
    size = chance.choice([-1, 1, 1, 1]) * chance.randint(1, 20)
    if kind in ("point", "moment"):
        return {"type": kind, "at": chance.choice(places), "value": size}
    start, end = sorted(chance.sample(places, 2))
    sizes = {
        "uniform": {"value": size},
        "linear": {"start": chance.choice([0, 3, 10]), "end": size},
        "parabola": {"value": f"{size}(x - {start})^2/10"},
        "temperature": {"alpha": "0.0001", "depth": "0.5", "difference": size},
    }[kind]
    return {
        "type": kind if kind == "temperature" else "distributed",
        "from": start,
        "to": end,
        **sizes,
    }
