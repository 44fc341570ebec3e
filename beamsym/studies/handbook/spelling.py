"""A formula as program text, for Python or a spreadsheet, in the order that a book gives it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from sympy import And, CRootOf, Expr, Mul, Or, S, Tuple, pi

from beamsym.algebra.numeric import evaluate
from beamsym.algebra.roots import RootBetween
from beamsym.errors import NoClosedFormError
from beamsym.notation.symbols import x
from beamsym.printing.house import Style
from beamsym.printing.order import factor_key, in_reading_order

# A spreadsheet's numbers are doubles, which hold no longer integer exactly.
_LONGEST_INTEGER = 10**15
_CIRCULAR = ("sin", "cos", "tan", "sinh", "cosh", "asin", "acos", "atan", "asinh", "acosh")
FUNCTIONS = ("sqrt", "exp", "log", "erf", "Abs", *_CIRCULAR)


@dataclass(frozen=True)
class Dialect:
    power: str
    negated: str  # with %s for a product
    pi: str
    nothing: str  # for a place that does not exist
    functions: Mapping[str, str]  # by SymPy's name
    joined: Mapping[type, tuple[str, str]]  # for And, Or and Tuple: a frame with %s, and a joint
    equals: str
    number: str = ""  # with %s, where a fraction must not become a float


def named_roots(*parts: Expr) -> list[RootBetween]:
    """Those that code must search for."""
    return sorted((root for root in Tuple(*parts).atoms(RootBetween) if root.free_symbols), key=str)


@dataclass(frozen=True)
class Speller:
    dialect: Dialect
    names: Mapping[Expr, str]  # of the symbols, and of the roots that depend on them
    style: Style

    def __call__(self, expr: Expr) -> str:
        if expr.func in self.dialect.joined:
            frame, joint = self.dialect.joined[expr.func]
            parts = [f"({self(p)})" if isinstance(p, And | Or) else self(p) for p in expr.args]
            return frame % joint.join(parts) if parts else self.dialect.nothing
        if expr.is_Relational:
            sign = self.dialect.equals if expr.rel_op == "==" else expr.rel_op
            return f"{self(expr.lhs)} {sign} {self(expr.rhs)}"
        if expr in self.names:
            return self.names[expr]
        if isinstance(expr, CRootOf | RootBetween):
            return (self.dialect.number or "(%s)") % repr(float(evaluate(expr)))
        if expr.is_Add:
            first, *others = in_reading_order(expr.args, self.style)
            signed = (self._signed(term) for term in others)
            return self(first) + "".join(f" {'-' if minus else '+'} {t}" for minus, t in signed)
        if expr.is_Mul or expr.is_Pow or expr.is_Rational:
            negative, size = self._signed(expr)
            return self.dialect.negated % size if negative else size
        if expr in (pi, S.Exp1):
            return self.dialect.pi if expr == pi else self._call("exp", S.One)
        return self._call(expr.func.__name__, *expr.args)

    def with_x(self, place: str) -> Speller:
        return replace(self, names={**self.names, x: place})

    def _call(self, name: str, *arguments: Expr) -> str:
        if name not in self.dialect.functions:
            raise NoClosedFormError(f"it needs the function {name}")
        return f"{self.dialect.functions[name]}({', '.join(map(self, arguments))})"

    def _signed(self, term: Expr) -> tuple[bool, str]:
        """Whether a product is negative, and its size."""
        factors = [f for part in Mul.make_args(term) for f in Mul.make_args(part)]
        ratio = Mul(*(f for f in factors if f.is_Rational))
        if self.dialect.number or max(abs(ratio.p), ratio.q) < _LONGEST_INTEGER:
            above, below = ([] if n == 1 else [str(n)] for n in (abs(ratio.p), ratio.q))
        else:
            above, below = [repr(float(abs(ratio)))], []
        others = (f for f in factors if not f.is_Rational)
        for part in sorted(others, key=lambda part: factor_key(part, self.style)):
            base, power = part.args if part.is_Pow else (part, S.One)
            lower = bool(power.is_Rational and power < 0)
            (below if lower else above).append(self._power(base, -power if lower else power))
        top, bottom = "*".join(above) or "1", "*".join(below)
        if self.dialect.number and below and term.is_Rational:
            top = self.dialect.number % top
        under = f"/({bottom})" if below[1:] else f"/{bottom}" if below else ""
        return bool(ratio < 0), top + under

    def _power(self, base: Expr, power: Expr) -> str:
        if power == S.Half:
            return self._call("sqrt", base)
        return self._held(base) + ("" if power == 1 else self.dialect.power + self._held(power))

    def _held(self, part: Expr) -> str:
        whole = part.is_Symbol or part.is_Function or (part.is_Integer and part >= 0) or part == pi
        return self(part) if whole or isinstance(part, CRootOf | RootBetween) else f"({self(part)})"
