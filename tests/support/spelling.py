"""Tables of spellings, and what they should mean."""

import re

from sympy import sympify

from beamsym.notation.symbols import symbol


def formula(text):
    names = set(re.findall(r"[A-Za-z]\w*", text)) - {"pi", "sin", "exp"}
    return sympify(text, {name: symbol(name) for name in names})


def table(text):
    return [line.strip().split(" -> ") for line in re.split("[;\n]", text) if line.strip()]
