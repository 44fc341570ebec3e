"""Verdicts and hints: on textbooks' own answers, and on claims about handbook beams."""

import csv

import pytest
import sympy

import beamsym
from tests.support.claims import judged, problem, rows
from tests.support.paths import CASES

with (CASES / "verdicts.tsv").open(encoding="utf-8", newline="") as file:
    TEXTBOOK = list(csv.DictReader(file, delimiter="\t"))
HANDBOOK = rows("handbook.txt") + rows("near-misses.txt")

# What is wrong with each, found by comparing the book's line with the right formula or number.
FAULTS = {
    "P(L - a)^3/6EI + Pa(L - a)^2/2EI": "P(L − a)³/(6EI) should be P(L − a)³/(3EI)",
    "33700 psi": "10 times too large",
    "(w_0 x^4/24 + w_0 L^3 x/6 - w_0 L^4/8)/EI": "w₀x⁴/24 has the wrong sign",
    "-2055 lb*ft": "0.227 times the right value",
    "Pb^2(3a + b)/(a + b)^2": "One power of a + b too many",
    "-wL^2/12EI": "EI does not belong",
    "5PL/16": "5/3 of the right value, and its sign is opposite",
    "Pb^2(3L - b)/2L^2": "One power of L too many",
    "5/8 wL": "This is the reaction at B",
    "-wL^2/3": "8/3 of the right value",
    "sqrt((L - b)L/3)": "It has √L where √(L + b) belongs",
    "8.50e-3 rad": "4.4 % too large",
    "0.487 deg": "4.4 % too large",
}


def test_the_textbook_claims_get_their_verdicts():
    report = beamsym.check(CASES)
    found = [(claim.file, claim.quantity, claim.claimed, claim.verdict) for claim in report]
    listed = [(str(CASES / r["file"]), r["quantity"], r["claimed"], r["verdict"]) for r in TEXTBOOK]
    assert len(listed) == 120 and sorted(found) == sorted(listed)
    assert all(claim.read_as and claim.expected for claim in report)
    assert all("exact value" in claim.hint for claim in report if claim.verdict == "close")
    hints = {claim.claimed: claim.hint for claim in report if claim.verdict == "wrong"}
    assert hints.keys() == FAULTS.keys()
    assert [hint for claimed, hint in hints.items() if FAULTS[claimed] not in hint] == []


@pytest.mark.parametrize("beam", dict.fromkeys(row[0] for row in HANDBOOK))
def test_claims_about_a_handbook_beam(beam):
    claims = [row[1:] for row in HANDBOOK if row[0] == beam]
    report = beamsym.check(problem(beam), [claim for claim, _, _ in claims])
    pairs = zip(report, claims, strict=True)
    assert [
        j for j, (_, verdict, hint) in pairs if j.verdict != verdict or hint not in j.hint
    ] == []
    assert all(j.hint for j in report if j.verdict != "correct")
    assert all(j.read_as for j in report if j.verdict != "unreadable")


@pytest.mark.parametrize(
    ("beam", "claim", "hint"),
    [
        # These are no value of this beam, nor a simple multiple of one.
        ("uniform-given", "max_moment = 23.7 kN m", "Its size is 47 % too small."),
        ("uniform-given", "max_deflection = 16.1 mm down", "Its size is 14 % too small."),
        # The reaction, 30 kN, would round to this, but one digit proves nothing.
        ("uniform-given", "shear(1 m) = 7 kip", "It is 1.56 times the right value."),
        # A metric beam has no feet and inches to mix up.
        ("uniform-given", "max_moment = 540 kN m", "It is 12 times the right value."),
        ("anywhere", "reaction(A) = P(L^3 + 7a^3)/(L + 5a)^3", "No single slip explains it."),
    ],
)
def test_no_diagnosis_is_invented(beam, claim, hint):
    assert judged(beam, claim).hint.startswith(hint)


def test_the_tolerance_sets_what_is_close():
    claim = "max_moment = 46 kN m"  # 2.2 % above wL²/8 = 45 kN·m
    verdicts = [judged("uniform-given", claim, tolerance=t).verdict for t in (1, 2.2, "2.3%")]
    assert verdicts == ["wrong", "wrong", "close"]
    with pytest.raises(beamsym.InputError, match="percentage"):
        judged("uniform-given", claim, tolerance="nan")


L, P, a, X = sympy.symbols("L P a x")
LEFT, RIGHT = P * (L - a) * X / L, P * a * (L - X) / L


@pytest.mark.parametrize(
    ("quantity", "value", "verdict"),
    [
        ("reaction(A)", P - P * a / L, "correct"),
        ("reaction(A)", 0.99 * P * (L - a) / L, "close"),
        ("moment(x)", sympy.Piecewise((LEFT, a >= X), (RIGHT, True)), "correct"),
        ("moment(x)", sympy.Piecewise((LEFT, a * 999 / 1000 > X), (RIGHT, True)), "wrong"),
        ("moment(x)", sympy.Piecewise((LEFT, a >= X)), "partial"),
        ("moment(x)", sympy.Piecewise((LEFT, a > X), (RIGHT, L > X), (0, True)), "correct"),
        ("reaction(A)", sympy.Piecewise((P - P * a / L, a > X), (0, True)), "unreadable"),
        ("moment(x)", sympy.Piecewise((RIGHT, (a < X) & (X < L)), (LEFT, a > X)), "correct"),
        ("moment(x)", sympy.Piecewise((LEFT, (a / 2 < X) & (a > X)), (RIGHT, True)), "wrong"),
        ("moment(x)", sympy.Piecewise((LEFT, (a >= X) & (a < L / 2)), (RIGHT, True)), "wrong"),
        ("moment(x)", sympy.Piecewise((LEFT, a >= X), (-RIGHT, True)), "wrong"),
        ("moment(x)", LEFT - 1.00000000000002 * P * sympy.SingularityFunction(X, a, 1), "correct"),
        ("moment(x)", LEFT - P * sympy.SingularityFunction(X, a, 1), "correct"),
        ("moment(x)", LEFT - P * (X - a) * sympy.Heaviside(X - a), "correct"),
        ("max_shear", sympy.Piecewise((P - P * a / L, a < L / 2), (-P * a / L, True)), "correct"),
        ("max_shear", sympy.Piecewise((P - P * a / L, a < L * 0.501), (-P * a / L, True)), "wrong"),
        ("shear(C)", [P - P * a / L, -P * a / L], "correct"),
        ("inflection_points", [], "correct"),
        ("moment(A)", 0, "correct"),
        ("reaction(A)", sympy.Integral(P, a), "unreadable"),
        ("reaction(A)", sympy.oo, "unreadable"),
        ("reaction(A)", True, "unreadable"),
    ],
    ids=str,
)
def test_a_python_value_is_a_claim(quantity, value, verdict):
    assert beamsym.check(problem("anywhere"), {quantity: value})[0].verdict == verdict
