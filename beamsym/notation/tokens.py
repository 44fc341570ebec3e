"""Splitting an expression into numbers, symbols, units and operators."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

from lark import Token
from sympy import Rational, Symbol, pi

from beamsym.errors import InputError
from beamsym.notation.feet import join_feet_and_inches
from beamsym.notation.latex import MAX_NESTING, from_latex
from beamsym.notation.misreadings import refuse_direction, refuse_misreadings
from beamsym.notation.symbols import GREEK, SYMBOL, symbol
from beamsym.notation.unit_spelling import ONLY_WHERE_THEY_FIT, SYMBOL_LIKE, SpelledUnit, match_unit
from beamsym.notation.units import STRESS, Dimension, unit_dimension

MAX_CHARACTERS = 2000
MAX_DIGITS = 100

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉ₒₘₐₓ", "0123456789omax")
_LOOKALIKES = str.maketrans(
    dict.fromkeys("·⋅×∙•∗", "*")
    | dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("÷⁄∕", "/")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\u2061\u2062\ufeff\ufe0f\xad", "")
    | dict.fromkeys("⟨\u2329\u3008‹", "<")
    | dict.fromkeys("⟩\u232a\u3009›", ">")
    | dict.fromkeys("′’‘´", "'")
    | dict.fromkeys("″”“", '"')
    | {"∆": "Δ", "≤": "<=", "≥": ">="}
)
_NUMBER = re.compile(r"([0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE]([+-]?[0-9]+))?")
_COEFFICIENT = re.compile(r"([0-9.]+)\s*/\s*([0-9.]+)(?=\s+[^\s\d*/^+\-)\]}])")
_FUNCTIONS = "sqrt|sinh|cosh|sin|cos|a(?:rc)?tan|tan|exp|ln|log"
_FUNCTION = re.compile(rf"{_FUNCTIONS}|(?<![A-Za-z])(?i:{_FUNCTIONS})(?= ?\()|[Aa]bs(?=\()|√")
# Functions with a kink or a jump. Only a bracket straight after makes these letters a function.
_SWITCH = re.compile(
    r"(?i:abs|sign|sgn|heaviside|step|floor|ceil"
    r"|((?<![a-z])(?:max|min)|(?:max|min)(?=.*,)))(?= ?\()"  # wmax(1 - x/L) has no function
)
_MACAULAY = re.compile(r"<[^<>]*x[^<>]*>")
_WORD = re.compile(r"(?<![A-Za-z_])[A-Za-z][a-z]+\b")
_OPERATORS = {"+": "_PLUS", "-": "_MINUS", "*": "_TIMES", "/": "_OVER", "^": "_POWER"}
_CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">"}
_TERM_END = re.compile(r"\s*(?:$|[-+)\]}>,])")
_GOES_ON = re.compile(r" ?(?:[*/] ?\(?(?:[\d.]+ ?)?|\(|(?=\d))")
_MASS = re.compile(r"(?i:kgs?|kilos?|kilograms?|tonnes?|tons?)\b")
_VALUE_ENDS = ("NUMBER", "SYMBOL", "_CLOSE", "_RANGLE")
_GROUPED_DIGITS = re.compile(r"(?<![\w.^])(?<!\^-)[1-9]\d{0,2}(?: \d{3})+(?!\d|\s*/\s*\d)")


@dataclass(frozen=True)
class Vocabulary:
    """What a problem has, which settles how a claim about it is read."""

    symbols: frozenset[Symbol]
    has_units: bool

    def spells(self, letters: str) -> bool:
        return all(symbol(letter) in self.symbols for letter in letters)


def normalise(text: str) -> str:
    """The same text in plain characters: `L³` is `L^(3)`, `w₀` is `w_0`, `−` is `-`."""
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"an expression may have at most {MAX_CHARACTERS} characters; shorten it")
    text = re.sub(r"(?<![\w.])0[·∙•](?=\d)", "0.", from_latex(text))  # a raised decimal point
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda m: f"^({m[0].translate(_SUPERSCRIPTS)})", text)
    text = re.sub("[₀-₉ₒₘₐₓ]+", lambda m: f"_{m[0].translate(_SUBSCRIPTS)}", text)
    text = re.sub(
        r"(?<!\d)(?:(\d+) ?)?([¼-¾⅐-⅞])",
        lambda m: f" ({m[1] or 0}+{unicodedata.normalize('NFKC', m[2])})",
        text,
    )
    text = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES)).translate(_LOOKALIKES)
    text = _GROUPED_DIGITS.sub(lambda m: m[0].replace(" ", ""), " ".join(text.split()))
    text = join_feet_and_inches(text)
    text = re.sub(r"(sinh?|cosh?|tan)\^\((\d)\)(?= ?\()", r"\1^\2", text)
    text = re.sub(r"(ln|log) ?(\d+)(?= ?(?:$|[-+)\]}]))", r"\1(\2)", text)
    text = re.sub(r"(ln|log) ?\|([^|]+)\|", r"\1(Abs(\2))", text).replace("**", "^")
    return re.sub(r"(?<=\d)( ?)[xX]\1(?=10\^)", "*", text)


def read_number(text: str) -> Rational:
    match = _NUMBER.fullmatch(text)
    if match is None:
        raise InputError(f"'{text}' is not a number")
    if len(text) > MAX_DIGITS or abs(int(match[2] or 0)) > MAX_DIGITS:
        raise InputError(f"a number may have at most {MAX_DIGITS} digits; use a shorter one")
    return Rational(text)


def tokenise(
    text: str,
    dimension: Dimension | None,
    vocabulary: Vocabulary | None = None,
    names: Collection[str] = (),
    inner_units: bool = False,
) -> Iterator[Token]:
    """The tokens of normalised text; `dimension` settles whether `k` and `Pa` are units.

    Only a claim has a `vocabulary`. `names` are read whole, as a caller's Symbol("span") is.
    With `inner_units`, letters such as `m` may be units though their term goes on.
    """
    refuse_misreadings(text)
    if vocabulary is None:
        refuse_direction(text)
    known = [*names, *(name.name for name in vocabulary.symbols)] if vocabulary else names
    words = sorted((name for name in known if not SYMBOL.fullmatch(name)), key=len, reverse=True)
    position, last = 0, ""
    brackets: list[str] = []
    while position < len(text):
        if text[position].isspace():
            position += 1
            continue
        if brackets[-1:] in ([","], [",)"]) and text[position] == ",":
            yield Token("_COMMA", ",", start_pos=position, end_pos=position + 1)
            position, last, brackets[-1] = position + 1, "_COMMA", ",)"
            continue
        if brackets[-1:] == [","] and text[position] == ")":
            raise InputError("max and min take two values or more, as in max(0, x - a)")
        kind, value, end = (
            _whole_name(text, position, words)
            or (inner_units and last in ("NUMBER", "_CLOSE") and _inner_unit(text, position, names))
            or _next_token(text, position, last, dimension, vocabulary)
        )
        if kind in ("_OPEN", "_LANGLE"):
            brackets.append("," if last == "CHOICE" else _CLOSERS[text[position]])
            if len(brackets) > MAX_NESTING:
                raise InputError(f"brackets may nest at most {MAX_NESTING} deep; remove some")
        elif kind in ("_CLOSE", "_RANGLE") and (
            not brackets or brackets.pop()[-1] != text[position]
        ):
            raise InputError(f"the '{text[position]}' closes no bracket; check the brackets")
        yield Token(kind, value, start_pos=position, end_pos=end)
        position, last = end, kind
    if brackets:
        raise InputError(f"a bracket is left open; add '{brackets[-1][-1].replace(',', ')')}'")


def _whole_name(text: str, start: int, words: Iterable[str]) -> tuple[str, object, int] | None:
    for word in words:
        end = start + len(word)
        if word and text.startswith(word, start) and not re.match(r"[a-z\d_]", text[end:]):
            return "SYMBOL", symbol(word), end
    return None


def _inner_unit(text: str, start: int, names: Collection[str]) -> tuple[str, object, int] | None:
    """`3 m * 5 kPa`, `12m/2` and `2k*3ft`, but not `2k/3`, nor letters that the problem has."""
    spelled = match_unit(text, start)
    if spelled is None or not SYMBOL_LIKE.issuperset(spelled.names):
        return None
    joint = _GOES_ON.match(text, spelled.end)
    if joint is None or any(letter in names for letter in spelled.names[0]):
        return None
    is_metres = spelled.names == ("m",) and not text[joint.end() :][:1].isalpha()
    if text[start - 1] == " " or is_metres or match_unit(text, joint.end()):
        return "UNIT", spelled.unit, spelled.end
    return None


def _next_token(
    text: str, start: int, last: str, dimension: Dimension | None, vocabulary: Vocabulary | None
) -> tuple[str, object, int]:
    character = text[start]
    if vocabulary is None and (switch := _SWITCH.match(text, start)):
        return "CHOICE" if switch.lastindex else "FUNCTION", switch[0], switch.end()
    if last in _VALUE_ENDS:
        spelled = match_unit(text, start)
        is_apart = last != "SYMBOL" or (spelled is not None and text[start - 1] == " ")
        other = _in_other_case(text, start, dimension, vocabulary) if is_apart else None
        if spelled and spelled.names[0] == "mPa" and dimension in (STRESS, None):
            raise InputError("mPa is a millipascal; write MPa, or give the value in Pa")
        if other and (
            spelled is None or spelled.end < other.end or unit_dimension(spelled.unit) != dimension
        ):
            return "UNIT", other.unit, other.end
        if spelled and _is_unit(spelled, text, start, last, dimension, vocabulary):
            return "UNIT", spelled.unit, spelled.end
        if (last == "NUMBER" or text[start - 1] == " ") and (mass := _MASS.match(text, start)):
            raise InputError(f"'{mass[0]}' is a mass; give the weight in N, kN, kgf, tf, lb or kip")
    if last == "_OPEN" and vocabulary and vocabulary.has_units:
        spelled = match_unit(text, start)
        if spelled and not vocabulary.spells(spelled.names[0]):
            return "SYMBOL", spelled.unit, spelled.end
    starts_term = last in ("", "_PLUS", "_MINUS", "_OPEN", "_TIMES", "_COMMA")
    if starts_term and not text[:start].endswith("^-"):
        fraction = _COEFFICIENT.match(text, start)
        if fraction and read_number(fraction[2]) != 0:
            return "NUMBER", read_number(fraction[1]) / read_number(fraction[2]), fraction.end()
    if number := _NUMBER.match(text, start):
        if last in ("NUMBER", "UNIT") or (last == "SYMBOL" and character == "."):
            if mixed := re.match(r"\d+/\d+", text[start:]):
                raise InputError(f"with {mixed[0]} it could be a mixed number; write a decimal")
            raise InputError(
                f"nothing joins '{number[0]}' to what stands before it; "
                "put an operator between them, or close up the digits"
            )
        return "NUMBER", read_number(number[0]), number.end()
    if function := _FUNCTION.match(text, start):
        return "FUNCTION", function[0].replace("√", "sqrt").lower(), function.end()
    if name := SYMBOL.match(text, start):
        _refuse_word(text, start, last, vocabulary)
        name = _known_name(name, vocabulary) if vocabulary else name
        return "SYMBOL", pi if name[0] in ("pi", "π") else symbol(name[0]), name.end()
    if character in _OPERATORS:
        return _OPERATORS[character], character, start + 1
    if character in "([{)]}":
        return "_OPEN" if character in _CLOSERS else "_CLOSE", character, start + 1
    if character in "<>" and (vocabulary or _MACAULAY.search(text)):
        return "_LANGLE" if character == "<" else "_RANGLE", character, start + 1
    if character in "'\"" and last == "NUMBER":
        raise InputError(f"write the unit as ft or in, not as {character}")
    if character == "#" and last == "NUMBER":
        raise InputError("write the unit as lb, not as #")
    if character == ",":
        raise InputError(
            "a comma could mark decimals or thousands; write 1.5 or 1500, with no comma"
        )
    raise InputError(f"{character!r} has no meaning in an expression; remove it")


def _in_other_case(
    text: str, start: int, dimension: Dimension | None, vocabulary: Vocabulary | None
) -> SpelledUnit | None:
    """`20 FT` or `5 KN-M`: letters that end a value and spell just the unit that it needs."""
    spelled = match_unit(text, start, any_case=True)
    if spelled is None or spelled.end < len(text) or unit_dimension(spelled.unit) != dimension:
        return None
    if vocabulary:
        return spelled if vocabulary.has_units and not vocabulary.spells(spelled.names[0]) else None
    letters = text[start:]
    return spelled if letters[1:] and (text[start - 1] == " " or letters.isupper()) else None


def _refuse_word(text: str, start: int, last: str, vocabulary: Vocabulary | None) -> None:
    """`10 kN load` and `wL/2 at midspan` hold words, not products of symbols."""
    word = _WORD.match(text, start)
    if word is None or _FUNCTION.search(word[0]) or any(name in word[0] for name in GREEK):
        return
    if vocabulary:
        strange = {letter for letter in word[0] if not vocabulary.spells(letter)}
        is_word = len(word[0]) > 2 and len(strange) > 1
    else:
        is_word = last == "UNIT" and word[0].islower()
    if is_word:
        raise InputError(f"'{word[0][:40]}' is not a unit or a symbol of the problem; leave it out")


def _known_name(name: re.Match[str], vocabulary: Vocabulary) -> re.Match[str]:
    """`M_AL` is M_A times L in a problem that has M_A."""
    if not name[4]:
        return name
    ends = range(name.end(), name.start(4), -1)
    shorter = (SYMBOL.match(name.string, name.start(), end) for end in ends)
    return next((head for head in shorter if head and symbol(head[0]) in vocabulary.symbols), name)


def _is_unit(
    spelled: SpelledUnit,
    text: str,
    start: int,
    last: str,
    dimension: Dimension | None,
    vocabulary: Vocabulary | None,
) -> bool:
    if last == "SYMBOL" and text[start].isalpha() and not text[start - 1].isspace():
        return False
    symbol_like = SYMBOL_LIKE.issuperset(spelled.names)
    if vocabulary:
        is_symbol = vocabulary.spells(spelled.names[0])
        if not vocabulary.has_units:
            return not (is_symbol or symbol_like)
        if not is_symbol:
            return True
    if not symbol_like:
        return True
    fits = dimension is None or unit_dimension(spelled.unit) == dimension
    if not _TERM_END.match(text, spelled.end):
        return len(spelled.names) > 1 and {"N", "m"}.issuperset(spelled.names)
    if ONLY_WHERE_THEY_FIT.intersection(spelled.names):
        return fits
    return fits or last != "SYMBOL" or len(spelled.names) > 1
