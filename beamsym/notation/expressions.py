"""The grammar of expressions. Text is parsed here and never evaluated as code."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache
from itertools import pairwise
from numbers import Integral, Real
from typing import Any

import sympy
from lark import Lark, Token, Transformer, UnexpectedInput, v_args
from lark.lexer import Lexer
from sympy import (
    Add,
    Derivative,
    DiracDelta,
    Expr,
    Float,
    Heaviside,
    Max,
    Min,
    Mul,
    Piecewise,
    Rational,
    S,
    SingularityFunction,
    Symbol,
)
from sympy.concrete.expr_with_limits import ExprWithLimits
from sympy.core.function import AppliedUndef

from beamsym.errors import InputError
from beamsym.notation.bounds import MAX_BITS, MAX_EXPONENT, bits, bounded, refuse_nested_growth
from beamsym.notation.dimensions import NO_USES, Uses
from beamsym.notation.divisors import with_divisors_ended
from beamsym.notation.feet import spell_marks
from beamsym.notation.misreadings import refuse_lost_typography, refuse_slips
from beamsym.notation.symbols import GREEK, symbol, x
from beamsym.notation.tokens import normalise, read_number, tokenise
from beamsym.notation.unit_spelling import with_our_units
from beamsym.notation.units import (
    LENGTH,
    NUMBER,
    TEMPERATURE,
    Dimension,
    Unit,
    split_unit,
    unit_dimension,
    unit_powers,
)
from beamsym.notation.words import Spelling, refuse_lookalikes

_MAX_ROOT = 1000
_MAX_OPERATIONS = 200
_MOST_CHOICES = 8
# An angle needs no brackets where nothing that follows could be part of it.
_BARE_ANGLE = re.compile(
    rf"(sin|cos|tan) ?((?:{'|'.join([*GREEK, *GREEK.values()])})(?:_?\d+)?|[\d.]+ ?(?:°|deg))"
    r"(?= ?(?:$|[-+)]))"
)

# A run of juxtaposed factors binds tighter than "/", which makes PL^3/48EI read as in a book.
_GRAMMAR = """
sum: product (added | subtracted)*
?added: _PLUS product
subtracted: _MINUS product -> negate
?product: signed
    | product _TIMES signed -> multiply
    | product _OVER signed -> divide
    | product UNIT run? -> multiply
?signed: run | _MINUS signed -> negate | _PLUS signed
?run: factor | run factor -> multiply
?factor: atom | atom _POWER exponent -> power
    | _LANGLE sum _RANGLE (_POWER exponent)? -> bracket
?exponent: factor | _MINUS factor -> negate | _PLUS factor
?atom: leaf | group
    | FUNCTION group -> call
    | FUNCTION leaf -> bare_call
    | CHOICE _OPEN sum (_COMMA sum)+ _CLOSE -> choose
    | FUNCTION _POWER leaf group -> raised_call
leaf: NUMBER | SYMBOL
?group: _OPEN sum _CLOSE
%declare NUMBER SYMBOL UNIT FUNCTION _PLUS _MINUS _TIMES _OVER _POWER _OPEN _CLOSE
%declare _LANGLE _RANGLE CHOICE _COMMA
"""
_FUNCTIONS = {"sin": sympy.sin, "cos": sympy.cos, "tan": sympy.tan, "exp": sympy.exp}
_FUNCTIONS |= {"sinh": sympy.sinh, "cosh": sympy.cosh, "ln": sympy.log, "log": sympy.log}
_FUNCTIONS |= {"atan": sympy.atan, "arctan": sympy.atan}
_SWITCHES = {"abs": sympy.Abs, "sign": sympy.sign, "sgn": sympy.sign, "floor": sympy.floor}
_SWITCHES |= {"heaviside": Heaviside, "step": Heaviside, "ceil": sympy.ceiling}
_STAIRS = (sympy.floor, sympy.ceiling)


class Bracket(Expr):
    """`Bracket(x - a, n)`: the Macaulay bracket <x - a>^n of a claim."""

    is_commutative = True


def check_bracket(reach: Expr, power: Expr) -> None:
    if not (power.is_Integer and 0 <= power <= MAX_EXPONENT):
        raise InputError("a Macaulay bracket takes a whole power from 0 up, as in <x - a>^3")
    if not reach.has(x) or reach.has(Bracket) or reach.diff(x).has(x):
        raise InputError("a Macaulay bracket holds x less a position, as in <x - a>^3")


class _Tokenised(Lexer):
    def __init__(self, _: object) -> None:
        pass

    def lex(self, tokens: Any) -> Iterator[Token]:  # type: ignore[override]
        yield from tokens


@v_args(inline=True)
class _Build(Transformer[Token, Expr]):
    def leaf(self, token: Token) -> Expr:
        return token.value

    def sum(self, *terms: Expr) -> Expr:
        *others, last = terms
        amount, unit = split_unit(last) if others else (last, S.One)
        bare = [term for term in others if term.free_symbols <= {x}]
        # In "3 + 2x kN/m" the unit covers the sum; in "L - 2 m" and "x - 2 m" only the last term.
        is_offset = others == [x] and amount.is_number and unit_dimension(unit) == LENGTH
        # In "1 - x/(6 m)" it belongs to the divisor.
        is_below = all(p < 0 and base.dimension != TEMPERATURE for base, p in unit_powers(unit))
        if bare and not (is_offset or is_below or any(term.has(Unit) for term in others)):
            return Add(*others, amount) * unit
        return Add(*terms)

    def negate(self, value: Expr) -> Expr:
        return -value

    def multiply(self, *factors: Expr) -> Expr:
        return bounded(Mul(*(f.value if isinstance(f, Token) else f for f in factors)))

    def divide(self, above: Expr, below: Expr) -> Expr:
        return self.multiply(above, self.power(below, S.NegativeOne))

    def power(self, base: Expr, exponent: Expr) -> Expr:
        if base == symbol("e") and exponent.free_symbols:
            return self.call(Token("FUNCTION", "exp"), exponent)
        limit = 100 if base == 10 else MAX_EXPONENT
        coefficient = exponent.as_coeff_Mul()[0] if exponent.free_symbols else exponent
        if not coefficient.is_extended_real or abs(coefficient) > limit:
            raise InputError(f"an exponent must be real and at most {limit}; use a smaller one")
        if base == 0 and exponent.is_nonpositive:
            raise InputError("it divides by zero; check the denominator")
        if exponent.is_Rational and exponent.q > _MAX_ROOT:
            raise InputError("an exponent may have at most 3 decimals; write it as a fraction")
        if bits(base) * (abs(exponent) if exponent.is_Rational else 1) > 2 * MAX_BITS:
            raise InputError("a number in it is too large; use a smaller one")
        if not exponent.is_Rational:
            refuse_nested_growth(exponent)
        return bounded(base**exponent)

    def bracket(self, reach: Expr, power: Expr = S.One) -> Expr:
        check_bracket(reach, power)
        return Bracket(reach, power)

    def call(self, function: Token, argument: Expr) -> Expr:
        if switch := _SWITCHES.get(function.value.lower()):
            return bounded(switch(argument))
        if function.value in ("exp", "sinh", "cosh") and argument.is_number and abs(argument) > 200:
            raise InputError(f"the argument of {function.value} may be at most 200; reduce it")
        if function.value == "sqrt":
            return self.power(argument, S.Half)
        if function.value in ("sin", "cos", "tan"):
            if argument.is_Rational and abs(argument) > 7:
                raise InputError(f"say whether the angle is {argument} deg or {argument} rad")
            angles = (unit for unit in argument.atoms(Unit) if unit.dimension == NUMBER)
            argument = argument.xreplace({unit: unit.size for unit in angles})
        if function.value not in ("ln", "log"):
            refuse_nested_growth(argument)
        return bounded(_FUNCTIONS[function.value](argument))

    def choose(self, function: Token, *values: Expr) -> Expr:
        if len(values) > _MOST_CHOICES:
            raise InputError(f"max and min take at most {_MOST_CHOICES} values; use fewer")
        return bounded((Max if function.value.lower() == "max" else Min)(*map(_real, values)))

    def bare_call(self, function: Token, argument: Expr) -> Expr:
        if function.value != "sqrt":
            raise InputError(f"put the argument of {function.value} in brackets")
        return self.call(function, argument)

    def raised_call(self, function: Token, exponent: Expr, argument: Expr) -> Expr:
        return self.power(self.call(function, argument), exponent)


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, start="sum", parser="lalr", lexer=_Tokenised, transformer=_Build())


@lru_cache(maxsize=4096)
def parse(
    text: str,
    dimension: Dimension | None = None,
    names: frozenset[str] | None = None,
    uses: Uses = NO_USES,
) -> Expr:
    """The exact value of an expression, with any units as `Unit` factors.

    `names` are those that the problem is known to have as symbols.
    """
    shown = text if len(text) <= 60 else text[:57] + "..."
    try:
        plain = re.sub(r"\|([^|]+)\|", r" abs(\1)", normalise(text))
        refuse_lost_typography(text)
        plain = plain if dimension is None else spell_marks(plain)
        plain = _BARE_ANGLE.sub(r"\1(\2)", plain)
        refuse_slips(plain)
        return _read(plain, dimension, names, uses)
    except InputError as error:
        raise InputError(f"cannot read {shown!r}: {error.message}") from None


def _read(text: str, dimension: Dimension | None, names: frozenset[str] | None, uses: Uses) -> Expr:
    def value_of(tokens: Sequence[Token]) -> Expr:
        return _with_steps(build(tokens, text))

    def settled(tokens: Sequence[Token]) -> Sequence[Token]:
        refuse_lookalikes(text, tokens, names or ())
        if dimension is None and names is None:  # there is nothing to settle it by
            return tokens
        return with_divisors_ended(tokens, text, dimension, uses, value_of)

    # The k of "2 k * 3 ft" and the m of "12 m/2" are units if the value then has its dimension.
    as_symbols = list(tokenise(text, dimension, names=names or ()))
    as_units = list(tokenise(text, dimension, names=names or (), inner_units=True))
    tokens = settled(as_units)
    if len({sum(token.type == "UNIT" for token in each) for each in (as_units, as_symbols)}) > 1:
        fits = uses.fits(value_of(tokens), dimension, rarely=True)
        tokens = tokens if fits or re.search(r"\d m\b", text) else settled(as_symbols)
    Spelling(text, tokens, dimension, names, uses, value_of).refuse_words()
    return value_of(tokens)


def build(tokens: Sequence[Token], text: str = "") -> Expr:
    """The value that the tokens of `text` spell."""
    if len(tokens) == 1 and tokens[0].type in ("NUMBER", "SYMBOL"):
        return tokens[0].value
    if not tokens:
        raise InputError("it is empty; give a value")
    if sum(token.type in ("_POWER", "_MINUS", "FUNCTION") for token in tokens) > _MAX_OPERATIONS:
        raise InputError(
            f"it has more than {_MAX_OPERATIONS} powers, signs and functions; shorten it"
        )
    try:
        return _real(_parser().parse(tokens))
    except UnexpectedInput as error:
        token = getattr(error, "token", None)
        ended = token is None or token.type == "$END"
        where = "at its end" if ended else f"before '{text[error.pos_in_stream :][:12]}'"
        raise InputError(f"a value is missing {where}") from None


def _with_steps(value: Expr) -> Expr:
    """A value of the problem, with each Macaulay bracket as a step times a power."""
    value = value.replace(SingularityFunction, lambda place, at, power: Bracket(place - at, power))
    if value.has(DiracDelta) or any(part.args[1].is_negative for part in value.atoms(Bracket)):
        raise InputError("a value must be finite; add a point load or a couple as its own load")
    if any(not part.has(x) for part in value.atoms(Piecewise, Heaviside, Max, Min, *_STAIRS)):
        raise InputError("a value must be one formula unless it changes with x; give that one")
    return value.replace(Bracket, lambda reach, power: reach**power * Heaviside(reach))


def _real(value: Expr) -> Expr:
    unreal = (S.ComplexInfinity, S.NaN, S.Infinity, S.NegativeInfinity, S.ImaginaryUnit)
    if value.has(*unreal) or value.is_extended_real is False:
        raise InputError("it is not a finite real value; check its roots and denominators")
    return value


def exact(
    value: object,
    dimension: Dimension | None = None,
    names: frozenset[str] | None = None,
    uses: Uses = NO_USES,
) -> Expr:
    """Text, a Python number or a SymPy expression, as an exact expression in our symbols."""
    if isinstance(value, str):
        return parse(value, dimension, names, uses)
    if isinstance(value, Expr):
        return _adopt(value)
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise InputError(f'expected a number or an expression such as "2a", not {_kind(value)}')
    if isinstance(value, Integral | Fraction):
        return bounded(Rational(int(value.numerator), int(value.denominator)))
    if not (value.is_finite() if isinstance(value, Decimal) else math.isfinite(value)):
        raise InputError(f"{value} is not a finite number; give one")
    digits = str(value)
    if isinstance(value, float) and float(f"{value:.15g}") == float(f"{value:.11g}"):
        digits = f"{value:.15g}"  # 0.1 + 0.2 means 0.3
    return -read_number(digits[1:]) if digits.startswith("-") else read_number(digits)


def _kind(value: object) -> str:
    names = {bool: "true or false", list: "a list", tuple: "a list", dict: "a table"}
    return names.get(type(value), f"a {type(value).__name__}")


def _adopt(value: Expr) -> Expr:
    name = value.as_coeff_Mul(rational=True)[1]
    if name == 1 or (type(name) is Symbol and name == symbol(name.name)):
        return value
    if value.has(AppliedUndef, Derivative, ExprWithLimits):
        raise InputError("a value must be an explicit formula; write the function out")
    for atom in value.atoms(sympy.sin, sympy.cos, sympy.tan):
        if atom.args[0].is_Integer and atom.args[0] % 5 == 0 and atom.args[0] > 10:
            raise InputError(f"{atom} is in radians; for degrees, put the angle in sympy.rad()")
    value = with_our_units(value)
    swaps = {number: exact(float(number)) for number in value.atoms(Float)}
    for atom in value.free_symbols:
        if atom.is_nonpositive or atom.is_real is False:
            raise InputError(
                f"every symbol is taken as positive, and {atom} is declared otherwise; "
                f"declare it positive, and write -{atom}"
            )
        swaps[atom] = atom if isinstance(atom, Unit) else symbol(atom.name)
    adopted = _real(value.xreplace(swaps))
    return adopted if value.has(Bracket) else _with_steps(adopted)  # a claim keeps its brackets


def parse_inequality(
    text: str, names: frozenset[str] | None = None, uses: Uses = NO_USES
) -> list[tuple[Expr, Expr]]:
    """The (smaller, larger) pairs of a chain such as `0 < a < L/2`."""
    parts = re.split(r"([<>])=?", normalise(text))
    if len(parts) < 3:
        fix = "put it in `given`" if "=" in text else 'write one such as "a < L/2"'
        raise InputError(f"{text!r} is not an inequality; {fix}")
    # The sides with no divisor say what the others must measure.
    plain = {part: parse(part, NUMBER, names, uses) for part in parts[::2] if "/" not in part}
    shown = (uses.dimension_of(side) for side in plain.values() if side != 0)
    dimension = next(filter(None, shown), LENGTH)
    sides = [
        plain[part] if part in plain else parse(part, dimension, names, uses) for part in parts[::2]
    ]
    return [
        (left, right) if sign == "<" else (right, left)
        for (left, right), sign in zip(pairwise(sides), parts[1::2], strict=True)
    ]
