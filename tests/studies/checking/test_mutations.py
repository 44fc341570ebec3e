"""Right answers rewritten must all pass; right answers damaged at random must never pass."""

import random

import pytest
import sympy

import beamsym
from tests.support.beams import E, I, L, P, a, b, w
from tests.support.paths import CASES
from tests.support.random_beams import EVERYTHING, random_problem

x = beamsym.x

# From the standard tables of beam formulas.
TABLE = [
    ("simple-uniform", "deflection(x)", -w * x * (L**3 - 2 * L * x**2 + x**3) / (24 * E * I)),
    ("simple-uniform", "slope(x)", -w * (L**3 - 6 * L * x**2 + 4 * x**3) / (24 * E * I)),
    ("simple-uniform", "max_moment", w * L**2 / 8),
    ("simple-two-loads", "deflection(L/2)", -P * a * (3 * L**2 - 4 * a**2) / (24 * E * I)),
    ("cantilever-load-anywhere", "deflection(A)", -P * (L - a) ** 2 * (2 * L + a) / (6 * E * I)),
    ("fixed-load-anywhere", "reaction(A)", P * b**2 * (3 * a + b) / (a + b) ** 3),
    ("propped-load-anywhere", "reaction(A)", P * b**2 * (3 * L - b) / (2 * L**3)),
    ("overhang-general", "deflection(C)", -P * b**2 * (a + b) / (3 * E * I)),
    ("simple-load-anywhere", "max_deflection_at", sympy.sqrt((L**2 - b**2) / 3)),
    (
        "simple-load-anywhere",
        "max_deflection",
        -P * b * sympy.sqrt(L**2 - b**2) ** 3 / (9 * sympy.sqrt(3) * E * I * L),
    ),
]


def rewritings(value):
    forms = [value, sympy.expand(value), sympy.factor(value), sympy.together(sympy.expand(value))]
    for form in dict.fromkeys(forms):
        yield str(form)
        yield str(form).replace("**2", "²").replace("**", "^").replace("*", "·").replace("-", "−")
        yield f"$y_{{max}} = {sympy.latex(form)}$"


def mutant(value, chance):
    """One slip in one term: its sign, coefficient or a power, or the term dropped."""
    terms = list(sympy.Add.make_args(sympy.expand(value)))
    k = chance.randrange(len(terms))
    name = chance.choice(sorted(value.free_symbols, key=str) or [2])
    slips = [-1, 2, sympy.Rational(1, 3), sympy.Rational(1001, 1000), name, 1 / sympy.S(name), 0]
    terms[k] *= chance.choice(slips)
    return chance.choice([sympy.factor, sympy.expand])(sympy.Add(*terms))


def judged(problem, quantity, texts):
    return beamsym.check(problem, [f"{quantity} = {text}" for text in texts])


@pytest.mark.parametrize(("name", "quantity", "value"), TABLE)
def test_every_rewriting_of_a_table_formula_is_proved_correct(name, quantity, value):
    for claim in judged(CASES / f"{name}.toml", quantity, rewritings(value)):
        assert (claim.verdict, claim.hint) == ("correct", ""), claim


@pytest.mark.parametrize(("name", "quantity", "value"), TABLE)
def test_no_mutant_of_a_table_formula_is_correct(name, quantity, value):
    chance = random.Random(f"{name} {quantity}")
    mutants = {str(mutant(value, chance)) for _ in range(3)}
    for claim in judged(CASES / f"{name}.toml", quantity, sorted(mutants)):
        assert claim.verdict in ("close", "sign", "wrong"), claim
        assert claim.hint


@pytest.mark.parametrize("seed", range(4))
def test_a_number_passes_when_rounded_and_not_when_its_last_digit_is_off(seed):
    problem = random_problem(seed, EVERYTHING)
    for result in problem.solve()[-3:]:
        if result.exact != 0:
            digits, power = f"{float(result.exact):.3e}".split("e")
            texts = [f"{float(digits) + step / 1000:.3f}e{power}" for step in (0, 2, -2)]
            verdicts = [claim.verdict for claim in judged(problem, result.quantity, texts)]
            assert verdicts == ["correct", "close", "close"], texts
