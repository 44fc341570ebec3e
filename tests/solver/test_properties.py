"""Laws that every beam obeys, on seeded random beams, and an outside solver's answers."""

import random

import pytest
from Pynite import FEModel3D
from sympy import Add, Rational, expand, integrate

from beamsym import InputError, x
from tests.support.internals import from_tables
from tests.support.random_beams import EVERYTHING, PLAIN, random_tables

SEEDS = range(30)


def solve(tables):
    return from_tables(tables).beam.solve()


def intensity(load):
    """Downward, in x, read from the table without the code under test."""
    start, end = load["from"], load["to"]
    if "start" in load:
        return load["start"] + (load["end"] - load["start"]) * (x - start) / Rational(end - start)
    size, parabola, _ = str(load["value"]).partition("(")
    return int(size) * ((x - start) ** 2 / 10 if parabola else Rational(1))


def stiffness(tables, at):
    steps = [step["EI"] for step in tables.get("segments", ()) if step["from"] < at < step["to"]]
    return steps[0] if steps else tables["EI"]


@pytest.mark.parametrize("seed", SEEDS)
def test_equilibrium(seed):
    tables = random_tables(seed, EVERYTHING)
    solution = solve(tables)
    force = moment = 0
    for at in (support["at"] for support in tables["supports"]):
        force += solution.reaction(at)
        moment += solution.reaction(at) * at + solution.reaction_moment(at)
    for load in tables["loads"]:
        if load["type"] == "point":
            force, moment = force - load["value"], moment - load["value"] * load["at"]
        elif load["type"] == "moment":
            moment += load["value"]
        elif load["type"] == "distributed":
            limits = (x, load["from"], load["to"])
            force -= integrate(intensity(load), limits)
            moment -= integrate(expand(intensity(load) * x), limits)
    assert force == moment == 0


@pytest.mark.parametrize("seed", SEEDS)
def test_the_curves_are_each_others_derivatives(seed):
    tables = random_tables(seed, EVERYTHING)
    solution = solve(tables)
    for start in range(tables["length"]):
        shear, moment, slope, deflection = (
            solution[f"{curve}(x, {start}, {start + 1})"]
            for curve in ("shear", "moment", "slope", "deflection")
        )
        over = [load for load in tables["loads"] if load.get("from", 99) <= start < load["to"]]
        heat = Add(*(Rational(p["difference"], 5000) for p in over if "difference" in p))
        load = Add(*(intensity(p) for p in over if "difference" not in p))
        assert expand(deflection.diff(x) - slope) == 0
        assert expand(stiffness(tables, start + 0.5) * (slope.diff(x) - heat) - moment) == 0
        assert expand(moment.diff(x) - shear) == 0
        assert expand(shear.diff(x) + load) == 0


@pytest.mark.parametrize("seed", SEEDS)
def test_supports_releases_and_continuity(seed):
    tables = random_tables(seed, EVERYTHING)
    solution = solve(tables)
    for support in tables["supports"]:
        at, kind = support["at"], support["type"]
        if kind != "guided":
            give = solution.reaction(at) / support["k"] if "k" in support else 0
            assert solution.deflection(at) == -give - Rational(support.get("settlement", 0))
        if kind in ("fixed", "guided") or "k_rot" in support:
            give = solution.reaction_moment(at) / support["k_rot"] if "k_rot" in support else 0
            assert solution.slope(at) == Rational(support.get("rotation", 0)) - give
    for at in range(1, tables["length"]):
        for key, free, zero in (
            ("hinges", "slope", "moment"),
            ("sliding_hinges", "deflection", "shear"),
        ):
            if at in tables.get(key, ()):
                assert solution[f"{zero}({at})"] == 0
            else:
                assert solution[f"{free}({at}, left)"] == solution[f"{free}({at}, right)"]


@pytest.mark.parametrize("seed", SEEDS)
def test_reciprocity(seed):
    tables = random_tables(seed, [f for f in EVERYTHING if f != "moved"])
    here, there = (Rational(2 * k + 1, 2) for k in random.Random(seed).sample(range(12), 2))
    force = solve({**tables, "loads": [{"type": "point", "at": here, "value": -1}]})
    other = solve({**tables, "loads": [{"type": "point", "at": there, "value": -1}]})
    couple = solve({**tables, "loads": [{"type": "moment", "at": there, "value": 1}]})
    assert force.deflection(there) == other.deflection(here)
    assert force.slope(there) == couple.deflection(here)


def mirrored(part, length):
    part = {k: length - v if k in ("at", "from", "to") else v for k, v in part.items()}
    if part.get("type") == "moment":
        part["value"] *= -1
    elif isinstance(part.get("value"), str):
        part["value"] = part["value"].replace("x", f"{length} - x")
    if "rotation" in part:
        part["rotation"] = "-" + part["rotation"]
    return part


@pytest.mark.parametrize("seed", SEEDS)
def test_mirror_symmetry(seed):
    tables = random_tables(seed, EVERYTHING)
    length, image = tables["length"], dict(tables)
    for key, parts in tables.items():
        if isinstance(parts, list):
            image[key] = [length - p if isinstance(p, int) else mirrored(p, length) for p in parts]
    solution, reflection = solve(tables), solve(image)
    for at in (Rational(k, 4) for k in (1, 13, 22, 35, 47)):
        for curve, sign in (("deflection", 1), ("slope", -1), ("moment", 1), ("shear", -1)):
            assert getattr(solution, curve)(at) == sign * getattr(reflection, curve)(length - at)


@pytest.mark.parametrize("seed", range(12))
def test_no_sampled_value_beats_a_maximum(seed):
    solution = solve(random_tables(seed, EVERYTHING))
    for curve in ("deflection", "slope", "moment", "shear"):
        largest = abs(float(solution[f"max_{curve}"]))
        formula = getattr(solution, curve)()
        near = [k / 10 + side for k in range(121) for side in (-1e-9, 1e-9)][1:-1]
        sampled = max(abs(float(formula.xreplace({x: Rational(at)}))) for at in near)
        assert sampled * (1 - 1e-7) <= largest <= sampled * 1.01


@pytest.mark.parametrize("seed", range(10))
def test_singularity_form_is_the_same_curve(seed):
    solution = solve(random_tables(seed, EVERYTHING))
    for curve in (solution.shear, solution.moment, solution.slope, solution.deflection):
        for at in (Rational(k, 4) for k in (1, 13, 22, 47)):
            assert curve(form="singularity").subs(x, at).doit() == curve(at)


def finite_elements(tables):
    """The same beam in PyNite, with a node at each whole number."""
    model, length = FEModel3D(), tables["length"]
    model.add_material("material", 1.0, 1.0, 0.3, 0.0)
    for at in range(length + 1):
        model.add_node(f"N{at}", at, 0, 0)
        model.def_support(f"N{at}", True, False, True, True, True, False)
    for at in range(length):
        model.add_section(f"S{at}", 1.0, 1.0, float(stiffness(tables, at + 0.5)), 1.0)
        model.add_member(f"M{at}", f"N{at}", f"N{at + 1}", "material", f"S{at}")
    for at in tables.get("hinges", ()):
        model.def_releases(f"M{at - 1}", Rzj=True)
    for support in tables["supports"]:
        node, kind = f"N{support['at']}", support["type"]
        holds = kind in ("pin", "roller", "fixed"), kind in ("fixed", "guided")
        model.def_support(node, True, holds[0], True, True, True, holds[1])
        for key, freedom in (("k", "DY"), ("k_rot", "RZ")):
            if key in support:
                model.def_support_spring(node, freedom, support[key])
    for load in tables["loads"]:
        if load["type"] != "distributed":
            direction, sign = ("FY", -1) if load["type"] == "point" else ("MZ", 1)
            model.add_node_load(f"N{load['at']}", direction, sign * load["value"])
            continue
        for at in range(load["from"], load["to"]):
            ends = (-float(intensity(load).subs(x, end)) for end in (at, at + 1))
            model.add_member_dist_load(f"M{at}", "FY", *ends)
    model.analyze_linear(check_stability=False, sparse=False)
    return [model.nodes[f"N{at}"] for at in range(length + 1)]


@pytest.mark.parametrize("seed", SEEDS)
def test_an_outside_solver_agrees(seed):
    tables = random_tables(seed, (*PLAIN, "hinge", "guided", "spring", "step"))
    solution = solve(tables)
    for at, node in enumerate(finite_elements(tables)):
        pairs = [(solution.deflection(at), node.DY), (solution.slope(at, "right"), node.RZ)]
        if any(s["at"] == at and s["type"] != "spring" for s in tables["supports"]):
            pairs.append((solution.reaction(at), node.RxnFY))
        for ours, other in pairs:
            assert float(ours) == pytest.approx(other["Combo 1"], rel=1e-6, abs=1e-7)


def test_a_jump_needs_its_side():
    tables = {
        "length": 2,
        "supports": [{"type": "fixed", "at": 0}],
        "loads": [{"type": "point", "at": 1, "value": 1}],
    }
    with pytest.raises(InputError, match="say which side"):
        solve(tables).shear(1)
