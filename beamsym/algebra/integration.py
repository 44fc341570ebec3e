"""Integration by a fixed list of rules. Nothing searches, so every run ends, and ends alike."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from math import lcm

from sympy import (
    Add,
    Ci,
    CRootOf,
    Dummy,
    Ei,
    Expr,
    Function,
    Mul,
    Poly,
    Pow,
    S,
    Si,
    Symbol,
    acos,
    acosh,
    apart,
    asin,
    asinh,
    atan,
    cos,
    erf,
    erfc,
    erfi,
    exp,
    expand,
    factor_terms,
    fresnelc,
    fresnels,
    im,
    log,
    re,
    roots,
    sin,
    sqrt,
)
from sympy.integrals.rationaltools import ratint_ratpart

from beamsym.algebra.constant import Constant
from beamsym.algebra.numeric import Point, evaluate, sign_at
from beamsym.algebra.quadratics import integral_of_quadratic
from beamsym.algebra.rational import factored
from beamsym.algebra.waves import integral_of_waves, rate_of
from beamsym.notation.symbols import x

MOST_DEPTH = 8  # of rules that lead to further integrals
_MOST_DEGREE = 6  # of a divisor that has no rational factor
# Differentiating makes each of these simpler.
_BY_PARTS = (log, atan, asin, acos, asinh, acosh, erf, erfc, erfi, Ei, Si, Ci, fresnelc, fresnels)
_z = Symbol("z", real=True)


class NoRuleError(Exception):
    """No rule fits, which does not show that the integral has no closed form."""


def multiply_out(expr: Expr) -> Expr:
    """Expand products of sums, but leave denominators and functions' arguments whole."""
    held = {
        part: Dummy()
        for part in expr.atoms(Function, Pow)
        if not part.is_Pow or (part.base.is_Add and not (part.exp.is_Integer and part.exp > 0))
    }
    return expand(expr.xreplace(held)).xreplace({dummy: part for part, dummy in held.items()})


def shapes_of(expr: Expr) -> dict[Expr, Expr]:
    """A sum as products of functions of x, each with its multiplier."""
    shapes: dict[Expr, Expr] = {}
    for term in Add.make_args(multiply_out(expr.replace(_is_radical, _plain_radical))):
        size, shape = term.as_independent(x, as_Add=False)
        fraction = Mul(*(part for part in Mul.make_args(shape) if part.is_rational_function(x)))
        for part in _partial_fractions(fraction):
            share, plain = (part * (shape / fraction)).as_independent(x, as_Add=False)
            shapes[plain] = shapes.get(plain, S.Zero) + size * share
    return {shape: size for shape, raw in shapes.items() if (size := factored(raw))}


def _is_radical(part: Expr) -> bool:
    is_root = part.is_Pow and part.exp.is_Rational and not part.exp.is_Integer
    return bool(is_root and part.has(x) and part.base.is_polynomial(x))


def _plain_radical(power: Expr) -> Expr:
    """One spelling for √(1 - x²/L²) and √(L² - x²), so that their terms can meet."""
    above, below = expand(power.base).as_numer_denom()
    size = Mul(*(p for p in Mul.make_args(factor_terms(above)) if p.is_positive and not p.has(x)))
    if not below.is_positive:
        return power
    return (size / below) ** power.exp * expand(above / size) ** power.exp


@lru_cache(maxsize=512)
def _partial_fractions(fraction: Expr) -> tuple[Expr, ...]:
    if fraction.is_polynomial(x):
        return (fraction,)
    held = {constant: Dummy() for constant in fraction.atoms(Constant)}
    parts = apart(fraction.xreplace(held), x)
    restored = {dummy: constant for constant, dummy in held.items()}
    return tuple(Add.make_args(parts.xreplace(restored)))


def integral_of(shape: Expr, point: Point, depth: int = 0) -> Expr:
    """Of one of `shapes_of`, on the branch that is real at `point`."""
    if depth > MOST_DEPTH:
        raise NoRuleError
    for rule in (
        _power_of_line,
        integral_over_cubic,
        integral_of_logarithm,
        integral_of_quadratic,
        integral_of_waves,
    ):
        if (found := rule(shape, point)) is not None:
            return found
    for reduction in (_over_higher_degree, _by_parts, _two_roots, _root_as_variable):
        if (found := reduction(shape, point, depth + 1)) is not None:
            return found
    raise NoRuleError


def has_no_closed_form(shape: Expr) -> bool:
    """Whether Liouville's theorem is known to show it: for sin(sin x), e^(cos x) and their like."""
    if not isinstance(shape, sin | cos | exp):
        return False
    inner = shape.args[0].as_independent(x, as_Add=False)[1]
    return isinstance(inner, sin | cos) and rate_of(inner.args[0]) is not None


def _of_sum(expr: Expr, point: Point, depth: int) -> Expr:
    return Add(
        *(size * integral_of(shape, point, depth) for shape, size in shapes_of(expr).items())
    )


def _power_of_line(shape: Expr, point: Point) -> Expr | None:
    """A polynomial times any power of one linear expression."""
    factors = Mul.make_args(shape)
    others = [part.as_base_exp() for part in factors if not part.is_polynomial(x)]
    line, power = others[0][0] if others else x, Add(*(n for _, n in others))
    if power.has(x) or any(base != line for base, _ in others) or not (rate := rate_of(line)):
        return None
    polynomial = Mul(*(part for part in factors if part.is_polynomial(x)))
    shifted = polynomial.xreplace({x: (x - line.xreplace({x: S.Zero})) / rate})
    total = S.Zero
    for (k,), size in Poly(shifted, x).terms():
        if power + k == -1:
            total += size * log(sign_at(line, point) * line)
        else:
            total += size * line**power * line ** (k + 1) / (power + k + 1)
    return total / rate


def _over_higher_degree(shape: Expr, point: Point, depth: int) -> Expr | None:
    """A fraction whose divisor is repeated, or has roots that are plain radicals."""
    if not shape.is_rational_function(x):
        return None
    above, below = (Poly(part, x) for part in shape.as_numer_denom())
    if below.sqf_part().degree() > _MOST_DEGREE:
        return None
    if not below.is_sqf:
        whole, rest = ratint_ratpart(above, below, x)
        return whole + _of_sum(rest, point, depth)
    if not (share := factored(above.as_expr() / below.diff().as_expr())).has(x):
        return share * log(sign_at(below.as_expr(), point) * below.as_expr())
    found = roots(below, cubics=False, quartics=False)
    if len(found) < below.degree():
        return None
    total = S.Zero
    for root in found:
        centre, spread = root.as_real_imag()
        residue = above.as_expr(root) / below.diff().as_expr(root)
        even, odd = map(factored, expand(residue, complex=True).as_real_imag())
        if any(part.has(re, im) for part in (centre, spread, even, odd)):
            return None
        if (side := sign_at(spread, point)) == 0:
            total += even * log(sign_at(x - centre, point) * (x - centre))
        elif side > 0:
            total += even * log(expand((x - centre) ** 2 + spread**2))
            total -= 2 * odd * atan(expand((x - centre) / spread))
    return total


def _by_parts(shape: Expr, point: Point, depth: int) -> Expr | None:
    """With a logarithm, an inverse function or a special function as the part to differentiate."""
    chosen = [p for p in Mul.make_args(shape) if isinstance(p.as_base_exp()[0], _BY_PARTS)]
    if len(chosen) != 1:
        return None
    (function, power), rest = chosen[0].as_base_exp(), shape / chosen[0]
    if not (power.is_Integer and power > 0):
        return None
    if not (share := factored(rest / function.diff(x))).has(x):
        return share * function ** (power + 1) / (power + 1)
    first = _of_sum(rest, point, depth)
    if any(special.has(x) for special in first.atoms(*_BY_PARTS)):
        return None  # the two parts would only change places
    second = multiply_out(_of_sum(first * chosen[0].diff(x), point, depth))
    alike = dict.fromkeys(_multiples(function, second), function)
    return first * chosen[0] - second.xreplace(alike)


def _multiples(function: Expr, total: Expr) -> Iterator[Expr]:
    """The logarithms in an integral that differ from this one only by its constant."""
    for logarithm in total.atoms(log) if isinstance(function, log) else ():
        is_alike = logarithm.has(x) and not factored(logarithm.args[0] / function.args[0]).has(x)
        if is_alike and stands_alone(logarithm, total):
            yield logarithm


def stands_alone(logarithm: Expr, total: Expr) -> bool:
    """Whether only constants multiply it, so that rescaling it just adds a constant."""
    held = Dummy()
    return not total.xreplace({logarithm: held}).diff(held).has(x, held)


def _two_roots(shape: Expr, point: Point, depth: int) -> Expr | None:
    """√x·√(L - x) is the root of one quadratic."""
    radicals = [part for part in Mul.make_args(shape) if _is_radical(part) and part.exp.q == 2]
    if len(radicals) != 2:
        return None
    first, second = (part.base for part in radicals)
    power = min(part.exp for part in radicals)
    rest = shape / (first**power * second**power)
    return _of_sum(rest * expand(first * second) ** power, point, depth)


def _root_as_variable(shape: Expr, point: Point, depth: int) -> Expr | None:
    """The root of a linear expression becomes the variable."""
    radicals = [part for part in shape.atoms(Pow) if _is_radical(part)]
    lines = {part.base for part in radicals}
    if len(lines) != 1 or not (rate := rate_of(line := lines.pop())):
        return None
    order = lcm(*(part.exp.q for part in radicals))
    root = line ** (S.One / order)
    swaps = {part: x ** (part.exp * order) for part in radicals}
    swaps[x] = (x**order - line.xreplace({x: S.Zero})) / rate
    changed = shape.xreplace(swaps) * order * x ** (order - 1) / rate
    return _of_sum(changed, {**point, x: evaluate(root, point)}, depth).xreplace({x: root})


def integral_over_cubic(shape: Expr, point: Point) -> Expr | None:
    """By partial fractions about the cubic's exact real roots; None for any other shape.

    The cubic has no rational root, as in the I of a tapered I-section or box. It may hold one
    length, as in x³ + L²x + L³.
    """
    scale, *others = shape.free_symbols - {x} or {S.One}
    if others or not shape.is_rational_function(x):
        return None
    size, scaled = shape.xreplace({x: x * scale}).factor().as_independent(x, as_Add=False)
    above, below = (Poly(part.xreplace({x: _z}), _z) for part in scaled.as_numer_denom())
    if scaled.free_symbols != {x} or not (below.domain.is_ZZ and above.domain.is_ZZ):
        return None
    if below.degree() != 3 or above.degree() > 2 or not below.is_irreducible:
        return None
    place = x / scale
    roots = [CRootOf(below, k) for k in range(below.count_roots())]
    residues = [above.as_expr(root) / below.diff().as_expr(root) for root in roots]
    total = sum(
        Constant(residue) * log(sign_at(place - root, point) * (place - Constant(root)))
        for root, residue in zip(roots, residues, strict=True)
    )
    if len(roots) == 1:
        # What is left is (rate·z + offset)/((z - centre)² + spread²).
        (root,), (residue,) = roots, residues
        _, second, first, _ = below.monic().all_coeffs()
        top, middle = (above.nth(k) / below.LC() for k in (2, 1))
        centre = -(second + root) / 2
        spread = sqrt(first - 2 * centre * root - centre**2)
        rate = top - residue
        offset = middle + 2 * centre * residue + rate * root
        reach = (place - Constant(centre)) / Constant(spread)
        total += Constant(rate / 2) * log(1 + reach**2)
        total += Constant((offset + rate * centre) / spread) * atan(reach)
    return size * scale * total


def integral_of_logarithm(shape: Expr, point: Point) -> Expr | None:
    """Of the logarithm of a quadratic with no real root, which the first integral leaves."""
    if not isinstance(shape, log) or not shape.args[0].is_polynomial(x):
        return None
    quadratic = Poly(shape.args[0], x)
    if quadratic.degree() != 2 or not shape.has(Constant):
        return None
    a, b, c = quadratic.all_coeffs()
    scale = Mul(*shape.free_symbols - {x})
    centre = Constant(factored(-b / (2 * a) / scale)) * scale
    square = factored((c / a - (b / (2 * a)) ** 2) / scale**2)
    if sign_at(square, point) <= 0:
        return None
    spread = Constant(sqrt(square)) * scale
    return (x - centre) * shape - 2 * x + 2 * spread * atan((x - centre) / spread)
