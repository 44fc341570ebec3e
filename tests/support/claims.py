"""Handbook beams for the checker's tests, and a reader for tables of claims about them."""

from functools import cache

import beamsym
from beamsym.model.problem_file import read_text
from tests.support.internals import from_tables
from tests.support.paths import CASES, CLAIMS

_WALL = 'supports = [{ type = "fixed", at = 0 }]\n'
_SPAN = 'supports = [{ type = "pin", at = "A" }, { type = "roller", at = "B" }]\n'
_CLAMPED = 'supports = [{ type = "fixed", at = "A" }, { type = "fixed", at = "B" }]\n'
_AB = 'points = { A = 0, B = "L" }\n'
_ACB = 'points = { A = 0, C = "a", B = "L" }\n'
_TIP = 'loads = [{ type = "point", at = "B", value = "P" }]\n'
_AT_C = 'loads = [{ type = "point", at = "C", value = "P" }]\n'
_UNIFORM = 'loads = [{ type = "distributed", value = "w" }]\n'
_LIFTED = _UNIFORM.replace("}]", '}, { type = "point", at = "B", value = "-P" }]')

BEAMS = {
    "anywhere": _ACB + _SPAN + _AT_C,
    "anywhere-given": _ACB
    + _SPAN
    + _AT_C
    + 'given = { L = "6 m", a = "3 m", P = "10 kN", EI = "9000 kN m^2" }',
    "uniform-given": _AB
    + _SPAN
    + _UNIFORM
    + 'given = { L = "6 m", w = "10 kN/m", E = "200 GPa", I = "45e6 mm^4" }',
    "unit-values": _AB + _WALL + _TIP + "given = { L = 1, P = 1, EI = 1 }",
    "cantilever": _AB + _WALL + _TIP,
    "clamped": _ACB + _CLAMPED + _AT_C,
    "triangle": _AB + _SPAN + 'loads = [{ type = "distributed", start = 0, end = "w_0" }]',
    "sine": _AB + _SPAN + 'loads = [{ type = "distributed", value = "w_0 sin(pi x/L)" }]',
    "middle-couple": 'points = { A = 0, C = "L/2", B = "L" }\n'
    + _SPAN
    + 'loads = [{ type = "moment", at = "C", value = "M_0" }]',
    "taper": _AB + _WALL + _TIP + 'I = "I_0 (2 - x/L)"',
    "wedge": 'points = { B = 0, A = "L" }\nI = "I_B (1 + x/L)^3"\n'
    + 'supports = [{ type = "fixed", at = "A" }]\n'
    + _TIP,
    "sprung": _AB
    + _UNIFORM
    + 'supports = [{ type = "fixed", at = "A" }, { type = "spring", at = "B", k = "k" }]',
    "settled": _AB + _CLAMPED.replace('at = "B"', 'at = "B", settlement = "Delta"'),
    "heated": _AB
    + _WALL
    + 'loads = [{ type = "temperature", alpha = "alpha", depth = "h", difference = "T" }]',
    "two-spans": 'points = { A = 0, B = "L", C = "2L" }\n'
    + _UNIFORM
    + _SPAN.replace("}]", '}, { type = "roller", at = "C" }]'),
    "two-loads": _AB + _WALL + _TIP.replace("}]", '}, { type = "distributed", value = "w" }]'),
    "plain-numbers": "points = { A = 0, C = 4, B = 10 }\n"
    + _SPAN
    + 'loads = [{ type = "point", at = "C", value = 30 }]',
    "metric-clamped": 'points = { A = 0, B = "6 m" }\nEI = "9000 kN m^2"\n'
    + _CLAMPED
    + 'loads = [{ type = "distributed", value = "10 kN/m" }]',
    "offset": 'points = { A = 0, C = "2 m", B = "6 m" }\nE = "200 GPa"\nI = "85e6 mm^4"\n'
    + _SPAN
    + 'loads = [{ type = "point", at = "C", value = "27 kN" }]',
    "metric-uniform": 'points = { A = 0, B = "6 m" }\nE = "200 GPa"\nI = "85e6 mm^4"\n'
    + _SPAN
    + 'loads = [{ type = "distributed", value = "10 kN/m" }]',
    "propped": _AB + _CLAMPED.replace('"fixed", at = "B"', '"roller", at = "B"') + _UNIFORM,
    "lifted": _AB + _WALL + _LIFTED,
    "twisted": "points = { A = 0, C = 3, B = 6 }\n"
    + _WALL
    + 'loads = [{ type = "moment", at = "C", value = 10 }, '
    + '{ type = "moment", at = "B", value = -5 }]',
    "hinged": "points = { A = 0, C = 2, B = 4 }\nEI = 1\nhinges = [2]\n"
    + _CLAMPED
    + 'loads = [{ type = "point", at = "C", value = 6 }]',
    "named": _ACB + _SPAN + _AT_C + 'given = { b = "L - a" }',
    "named-given": _ACB + _SPAN + _AT_C + 'given = { b = "L - a", L = 6, a = 3, P = 10 }',
    "pair": 'points = { A = 0, C = "a", D = "c", B = "L" }\n'
    + _SPAN
    + _AT_C.replace("}]", '}, { type = "point", at = "D", value = "Q" }]'),
    "clamped-given": _ACB + _CLAMPED + _AT_C + "given = { L = 6, a = 3, P = 8 }",
    "coinciding": _AB
    + _SPAN
    + 'loads = [{ type = "point", at = "a", value = "P" }, '
    + '{ type = "point", at = "c", value = "Q" }]\n'
    + "given = { L = 6, a = 2, c = 2, P = 9, Q = 9 }",
    "levelled": _AB
    + _WALL
    + _LIFTED
    + 'solve_for = { P = "deflection(B) = 0" }\ngiven = { L = "6 m", w = "10 kN/m" }',
    "best-overhang": 'length = "L"\nassume = ["a < L/2"]\n'
    + 'solve_for = { a = "moment(a) = -moment(L/2)" }\n'
    + _UNIFORM
    + 'supports = [{ type = "pin", at = "a" }, { type = "roller", at = "L - a" }]',
}


@cache
def problem(name):
    if name in BEAMS:
        return from_tables(read_text(BEAMS[name]))
    return beamsym.load(CASES / f"{name}.toml")


def rows(file):
    """`# beam` starts a beam; other lines are `verdict | claim | part of the hint`."""
    found, name = [], None
    for line in filter(None, map(str.strip, (CLAIMS / file).read_text("utf-8").splitlines())):
        if line.startswith("# "):
            name = line[2:]
        else:
            verdict, claim, *hint = line.split(" | ")
            found.append((name, claim, verdict, "".join(hint)))
    return found


def judged(name, claim, **options):
    (judgement,) = beamsym.check(problem(name), claim, **options)
    return judgement
