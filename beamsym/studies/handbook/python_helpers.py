"""The functions that an exported module carries, where its formulas call them."""

from __future__ import annotations

import re

from beamsym.algebra.cancellation import MANY_DIGITS, NUDGED_DIGIT

_ONE_LINE_FUNCTIONS = {
    "sqrt": "Decimal(z).sqrt()",
    "exp": "Decimal(z).exp()",
    "sin": "_series(z, lambda k: -z * z / Decimal(2 * k * (2 * k + 1)))",
    "cos": "_series(1, lambda k: -z * z / Decimal(2 * k * (2 * k - 1)))",
    "tan": "_sin(z) / _cos(z)",
    "sinh": "(_exp(z) - _exp(-z)) / 2",
    "cosh": "(_exp(z) + _exp(-z)) / 2",
    "asin": "2 * _atan(z / (1 + _sqrt(1 - z * z)))",
    "acos": "2 * _atan(1) - _asin(z)",
    "asinh": "_log(z + _sqrt(z * z + 1))",
    "acosh": "_log(z + _sqrt(z * z - 1))",
    "erf": "_series(z, lambda k: 2 * z * z / Decimal(2 * k + 1)) * _exp(-z * z) / _sqrt(_atan(1))",
}
HELPERS = {
    "_root": '''def _root(function, lower, upper, index, way, steps=2000):
    """Where a function rises (way 1) or falls (-1) through zero: the first place for index 0."""
    shares = [1e-12, *(k / steps for k in range(1, steps)), 1 - 1e-12]
    grid = [lower + (upper - lower) * share for share in shares]
    past = [way * function(at) >= 0 for at in grid]
    changes = [k for k in range(len(grid) - 1) if past[k + 1] and not past[k]]
    if not changes:
        # On the border between two cases, the root is at one of the bounds.
        return lower if abs(function(grid[0])) <= abs(function(grid[-1])) else upper
    k = changes[min(index, len(changes) - 1)]
    lower, upper = grid[k], grid[k + 1]
    for _ in range(60):
        middle = (lower + upper) / 2
        lower, upper = (lower, middle) if way * function(middle) >= 0 else (middle, upper)
    return lower''',
    "_highest": '''def _highest(function, rate, lower, upper, steps=2000):
    """Where a function is highest between two bounds."""
    step = (upper - lower) / steps
    near = max((lower + step * (k + 0.5) for k in range(steps)), key=function)
    return _root(rate, max(lower, near - step), min(upper, near + step), 0, -1, steps)''',
    "_governing": '''def _governing(candidates, way):
    """Of (place, value) pairs, the highest (way 1), the lowest (-1) or the largest in size (0)."""
    scored = [(way * value if way else abs(value), place, value) for place, value in candidates]
    top = max([0, *(float(score) for score, _, _ in scored)]) * (1 - 1e-13)
    tied = [(place, value) for score, place, value in scored if score >= top]
    return min(tied, key=lambda pair: pair[0], default=(float("nan"), 0))''',
    "_precisely": f'''def _precisely(formula, shaping, others):
    """Near equal values a formula is 0/0, so they are parted a little and it gets many digits."""
    with localcontext(Context(prec={MANY_DIGITS})):
        nudges = (1 + Decimal(k + 1).sqrt() / 10**{NUDGED_DIGIT} for k in range(len(shaping)))
        moved = [Decimal(float(value)) * nudge for value, nudge in zip(shaping, nudges)]
        result = formula(*moved, *(Decimal(float(value)) for value in others))
    return [float(value) for value in result] if isinstance(result, list) else float(result)''',
    "_in_floats": '''def _in_floats(search, *arguments):
    """A search among floats, of functions that take decimals."""
    def adapted(given):
        if callable(given):
            return lambda x: float(given(Decimal(x)))
        return given if isinstance(given, int) else float(given)
    return Decimal(search(*map(adapted, arguments), steps=200))''',
    "_series": """def _series(first, ratio):
    total, term, k = 0, Decimal(first), 0
    while total + term != total:
        k += 1
        total, term = total + term, term * ratio(k)
    return Decimal(total)""",
    "_log": """@lru_cache(maxsize=64)
def _log(z):
    return Decimal(z).ln()""",
    "_atan": """@lru_cache(maxsize=64)
def _atan(z):
    for _ in range(4):
        z /= 1 + _sqrt(1 + z * z)
    return 16 * _series(z, lambda k: -z * z * (2 * k - 1) / (2 * k + 1))""",
    **{
        f"_{name}": f"def _{name}(z):\n    return {body}"
        for name, body in _ONE_LINE_FUNCTIONS.items()
    },
}
IMPORTS = {
    "math.": "import math",
    "Decimal(": "from decimal import Context, Decimal, localcontext",
    "@lru_cache": "from functools import lru_cache",
}


def helpers_for(code: str) -> list[str]:
    needed = [code]
    for text in needed:
        names = dict.fromkeys(re.findall(r"(?<!\w)_\w+", text))
        needed += [
            HELPERS[name] for name in names if name in HELPERS and HELPERS[name] not in needed
        ]
    return [helper for helper in HELPERS.values() if helper in needed]
