"""Fixed-end moments and stiffness factors, against the tables."""

from beamsym.mechanics import fixed_end
from tests.support.answers import NAMES, assert_equal


def test_the_standard_results_are_those_of_the_tables():
    letters = {fixed_end.SIZE: "P", fixed_end.NEAR: "a", fixed_end.FAR: "b", fixed_end.SPAN: "L"}
    loadings, sides = ("force", "couple", "uniform", "right"), ("left", "right")
    derived = [fixed_end.fixing_formula(loading, side) for loading in loadings for side in sides]
    assert_equal(
        [moment.xreplace({k: NAMES[v] for k, v in letters.items()}) for moment in derived],
        [
            *("-P*a*b**2/L**2", "P*a**2*b/L**2", "-P*b*(2*a - b)/L**2", "-P*a*(2*b - a)/L**2"),
            *("-P*L**2/12", "P*L**2/12", "-P*L**2/30", "P*L**2/20"),
        ],
    )
    factors = fixed_end.stiffness()
    assert (factors.near, factors.far, factors.propped, factors.sway) == (4, 2, 3, 6)
