"""The standard beams, and the symbols that answers come back in."""

from sympy import symbols

from beamsym import Beam, Problem

E, I, L, M, P, Q, T, W = symbols("E I L M P Q T W", positive=True)
a, b, c, h, k, w, w_0 = symbols("a b c h k w w_0", positive=True)
alpha, delta, sigma = symbols("alpha delta sigma", positive=True)
EI = E * I

SIMPLE = Beam("L").pin(0).roller("L")
CANTILEVER = Beam("L").fixed(0)
PROPPED = CANTILEVER.roller("L")
FIXED = CANTILEVER.fixed("L")
TWO_SPANS = Beam("2L").pin(0).roller("L").roller("2L")
PROPPED_UNIFORM = PROPPED.distributed("w")


def equal_spans(count, find):
    beam = Beam(f"{count}L").distributed("w").pin(0)
    for k in range(1, count + 1):
        beam = beam.roller(f"{k}L")
    return Problem(beam, find)
