"""A solved beam's curve as a function of NumPy arrays."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from importlib import import_module
from importlib.util import find_spec
from operator import mul
from typing import Any

from mpmath import mp
from sympy import Dummy, Expr, Poly, Symbol, UnevaluatedExpr, horner, lambdify

from beamsym.algebra.cancellation import EPSILON, MANY_DIGITS, NUDGED_DIGIT, error_bound
from beamsym.errors import InputError
from beamsym.notation.quantities import DIMENSIONS
from beamsym.notation.symbols import symbol, x
from beamsym.notation.units import LENGTH, NUMBER, Dimension
from beamsym.render.extras import require
from beamsym.solver.response import Solved

# A position worked out as a + b may miss the end of a beam of length L by a rounding error.
_SLACK = 1e-12
_ACCURACY = 1e-9


def compiled_curve(solved: Solved, curve: str) -> Callable[..., Any]:
    require("numpy", "a curve's function")
    numpy, layout = import_module("numpy"), solved.layout

    def in_si(value: Expr, dimension: Dimension) -> Expr:
        return layout.units.to_si(layout.finished(value), dimension)

    ends = [in_si(node.at, LENGTH) for node in layout.nodes]
    pieces = [in_si(solved.piece(curve, s), DIMENSIONS[curve]) for s in layout.segments]
    symbols = sorted({name for e in (*ends, *pieces) for name in e.free_symbols} - {x}, key=str)
    rules = [rule for rule in layout.conditions if rule.free_symbols <= set(symbols)]
    margins = [in_si(rule.gts, NUMBER) - in_si(rule.lts, NUMBER) for rule in rules]
    # lambdify writes names into source code, so it never sees the user's own.
    hidden = {name: Dummy() for name in (x, *symbols)}
    modules = ["scipy", "numpy"] if find_spec("scipy") else ["numpy"]

    def compiled(*values: Expr) -> Any:
        nameless = [value.xreplace(hidden) for value in values]
        return lambdify(list(hidden.values()), nameless, modules)

    positions, slack = compiled(*ends), compiled(*margins)
    formulas = [compiled(_about(*pair)) for pair in zip(pieces, ends, strict=False)]
    if layout.may_lose_digits:
        shaping = [name not in {x, *layout.length_symbols} for name in hidden]
        formulas = [
            _guarded(
                compiled(piece, error_bound(piece)),
                lambdify(list(hidden.values()), piece.xreplace(hidden), "mpmath"),
                shaping,
            )
            for piece in pieces
        ]

    def function(x: Any, /, **values: Any) -> Any:
        given = {symbol(name): numpy.asarray(value, dtype=float) for name, value in values.items()}
        _check_names(given, symbols, layout.symbols - set(layout.pending))
        at, *numbers = numpy.asarray(x, dtype=float), *(given[name] for name in symbols)
        places = positions(at, *numbers)
        for rule, margin in zip(rules, slack(at, *numbers), strict=True):
            if numpy.any(margin < -_SLACK * places[-1]):
                raise InputError(f"the curve holds only where {rule}; give values that meet this")
        shape = numpy.broadcast_shapes(at.shape, *(value.shape for value in given.values()))
        result = numpy.full(shape, numpy.nan)
        waiting = numpy.broadcast_to((at >= 0) & (at <= places[-1] * (1 + _SLACK)), shape)
        for count, formula in enumerate(formulas, 1):
            here = waiting & (at < places[count]) if count < len(formulas) else waiting
            there = (numpy.broadcast_to(n, shape)[here] if n.ndim else n for n in (at, *numbers))
            if here.any():
                result[here] = formula(*there)[0]
            waiting = waiting & ~here
        return result[()]

    function.__name__ = function.__qualname__ = curve
    function.__doc__ = f"{curve}({', '.join(['x', *(f'{name}=...' for name in symbols)])})"
    return function


def _guarded(
    in_floats: Callable[..., Any], in_digits: Callable[..., Any], shaping: Sequence[bool]
) -> Callable[..., Any]:
    """Where floats lose the digits, as near the equal ends of a taper, many more are used."""
    numpy = import_module("numpy")

    def precisely(*values: float) -> float:
        with mp.workdps(MANY_DIGITS):
            nudges = (1 + on * mp.sqrt(k + 1) / 10**NUDGED_DIGIT for k, on in enumerate(shaping))
            return float(mp.re(in_digits(*map(mul, values, nudges))))

    def formula(*values: Any) -> list[Any]:
        with numpy.errstate(all="ignore"):
            value, error, *arrays = numpy.broadcast_arrays(*in_floats(*values), *values)
            lost = ~(error * EPSILON <= _ACCURACY * abs(value)) | ~numpy.isfinite(value)
        value = numpy.array(value, dtype=float)
        value[lost] = list(map(precisely, *(array[lost].tolist() for array in arrays)))
        return [value]

    return formula


def _about(piece: Expr, start: Expr) -> Expr:
    """A polynomial in the distance from its segment's start loses no digits on a long beam."""
    if not piece.has(x) or not piece.is_polynomial(x):
        return piece
    reach = Dummy()
    local = Poly(piece.xreplace({x: reach + start}), reach)
    return horner(local, reach).xreplace({reach: UnevaluatedExpr(x - start)})


def _check_names(given: dict[Symbol, Any], needed: list[Symbol], known: set[Symbol]) -> None:
    """A symbol of the beam that this curve lacks is let by, so that one set serves all four."""
    usage = f"it takes {', '.join(map(str, needed))}" if needed else "it takes only x"
    if strange := [str(name) for name in given if name not in known]:
        raise InputError(f"the beam has no open symbol {', '.join(strange)}; {usage}")
    if missing := [f"{name}=..." for name in needed if name not in given]:
        raise InputError(f"the curve needs a value for each symbol; add {', '.join(missing)}")
