"""Telling a product of letters (`wL`, `Pab`) from a word or a name (`span`, `wmax`, `Ix`).

Letters that touch are a product only if they stand as a book would set one: a factor, a load or
a stiffness, lengths, and x last. Even then they are refused if, with each letter in its customary
meaning, it is a subscript that gives the value its dimension: `Pa` is a moment, but `P_a` a force.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from lark import Token
from sympy import Expr, pi

from beamsym.errors import InputError, nearest
from beamsym.notation.dimensions import DimensionClashError, Dimensions
from beamsym.notation.symbols import GREEK, WARMING, split_name, symbol, x
from beamsym.notation.unit_spelling import unit_like
from beamsym.notation.units import (
    FORCE,
    INTENSITY,
    LENGTH,
    MOMENT,
    NUMBER,
    RIGIDITY,
    STRESS,
    TEMPERATURE,
    Dimension,
    Unit,
)

# The first letter of each is the one to offer for a value of that dimension.
_LETTERS = {
    FORCE: "P F Q W R V",
    INTENSITY: "w q p g",
    MOMENT: "M",
    LENGTH: "L a b c d e h l r s t delta Delta",
    STRESS: "E G",
    LENGTH**2: "A",
    LENGTH**4: "I J",
    NUMBER: "theta",
}
_CUSTOMARY = {letter: own for own, letters in _LETTERS.items() for letter in letters.split()}
_OFFERED = {own: letters.split()[0] for own, letters in _LETTERS.items()}
_OFFERED |= {
    RIGIDITY: "EI",
    NUMBER: "a",
    TEMPERATURE: "T",
    TEMPERATURE**-1: "alpha",
    LENGTH**3: "S",
}

# In a run's shape, α is a Greek letter, δ is delta, and § is any other symbol of the problem.
_FACTOR = r"(?:[αδ§nkKcC]|[mM](?=g)|[abfhjmrstuv](?=[A-Zα])|[am](?=[wq]))"
_LOAD, _LENGTH = "[PFQWRVHMwqpg]", "[abcdhlLδ§]"
_PRODUCT = re.compile(
    rf"(?P<factors>{_FACTOR}{{0,2}})"
    rf"(?:(?:{_LOAD}|[EG][IJA]?|[AI]E|I|{_LENGTH}){_LENGTH}{{0,3}}x?|x|(?<=α)g?A{_LENGTH}?)"
    rf"|{_LOAD}[erst]|L[wqPF]|{_LENGTH}{{1,2}}EI|[ABm]x"
)
# Words whose letters happen to stand in that order.
_BY_CHANCE = re.compile("(?i)max|each|much|had|ccw|kg|klb|rad")
_POWERED = re.compile(rf"{_FACTOR}?E?[A-Za-zαδ§]{{1,2}}")
_OVER_A_LENGTH = re.compile(r" ?/ ?\(?\d*[Llab]\b")
_LONE = re.compile(r"(?<![^\W\d])(?<!_)[A-Za-z](?!\w)")
_UNIT_LETTERS = frozenset("mNkKJx")
_SLIPS = {
    r"(?<![\w.])[\d.]*\d\.?[Oo][\dOo.]*(?![A-Za-z_])|(?<!\w)[Oo]\.\d+": (
        "'{0}' has the letter O in it; write a zero"
    ),
    r"(?<![\w.])(?=[\d.]*[lI])(?=[lI]*\d)[\dlI.]+(?= (?:k?N|kips?|lbf?)\b)": (
        "'{0}' has a letter in place of a one; write 1"
    ),
    r"(?<![\w.])[\d.]+ ?[xX] ?\d[\d.]*": "x is the coordinate; in '{0}', write * for times",
    r"(?<!\w)[A-Za-z](?:_?\d+)?\(x\)(?!\^)": "'{0}' names a function; write out its formula in x",
    r"(?<!\w)(?:[Huδ]|delta)\((?=x ?-)": "'{0}' is not a function; a step is step(x - a)",
    r"[A-Za-z]_(?:[a-z]+[LI]|(?:o|max)x)(?![A-Za-z])": (
        "in '{0}' the subscript runs on; put * after it, or all of it in braces"
    ),
    r"(?<!\w)(?:a|arc)(?:sin|cos)h?(?=\()": "'{0}' is not a known function; for a product, use *",
}


def lone_letters(texts: Iterable[str]) -> set[str]:
    """The letters that stand on their own somewhere, and so are surely symbols."""
    return set(_LONE.findall(" ".join(texts))) - _UNIT_LETTERS


def refuse_slips(text: str) -> None:
    for pattern, message in _SLIPS.items():
        if found := re.search(pattern, text):
            raise InputError(message.format(found[0]))


@dataclass(frozen=True)
class _Run:
    """Symbols that touch. `raised` says that the last has a power."""

    tokens: tuple[Token, ...]
    before: Token | None
    raised: bool

    @property
    def letters(self) -> list[Token]:
        return [token for token in self.tokens if token.value != pi]


def _runs(tokens: Sequence[Token]) -> Iterator[_Run]:
    start = 0
    for end, (token, after) in enumerate(zip(tokens, [*tokens[1:], None], strict=False), 1):
        if token.type != "SYMBOL":
            start = end
        elif not (after and after.type == "SYMBOL" and after.start_pos == token.end_pos):
            if end - start > 1:
                raised = after is not None and after.type == "_POWER"
                yield _Run(tuple(tokens[start:end]), tokens[start - 1] if start else None, raised)
            start = end


def _stem(name: Expr) -> str:
    return split_name(name.name)[0]


@dataclass(frozen=True)
class Spelling:
    """The tokens of a value. `names` are the problem's own, or None where there is no problem."""

    text: str
    tokens: Sequence[Token]
    dimension: Dimension | None
    names: frozenset[str] | None

    def refuse_words(self, build: Callable[[Sequence[Token]], Expr]) -> None:
        runs = [(run, self._product_form(run)) for run in _runs(self.tokens)]
        for run, form in runs:
            if form is None:
                raise self._refusal(run)
        for run, form in runs:
            if form and self._is_name(run, form, build):
                raise self._refusal(run)
        self._refuse_lookalikes()

    def _is_known(self, token: Token) -> bool:
        name = token.value.name
        return name in (self.names or ()) or name == "x" or "_" in name

    def _shape(self, token: Token) -> str:
        stem = _stem(token.value)
        if stem in GREEK or stem == WARMING:
            return "δ" if stem.lower() == "delta" else "α"
        is_own = stem not in _CUSTOMARY and token.value.name in (self.names or ())
        return "§" if is_own or stem[1:] else stem

    def _product_form(self, run: _Run) -> re.Match[str] | None:
        letters = run.letters
        shape = "".join(map(self._shape, letters))
        word = self.text[run.tokens[0].start_pos : run.tokens[-1].end_pos]
        inner_greek = re.search(rf"[a-z](?!pi)(?:{'|'.join(GREEK)})", word) and word not in GREEK
        repeats = len({token.value for token in letters}) < len(letters)
        if repeats or inner_greek or _BY_CHANCE.fullmatch(word):
            return None
        if len(letters) < len(run.tokens) and re.search("pi[a-z]", word) and not run.raised:
            return _PRODUCT.fullmatch(shape) if re.fullmatch("[nk]?[abdlx]", shape) else None
        plain = re.fullmatch(".*", shape)
        if len(letters) < 2 or (run.raised and _POWERED.fullmatch(shape)):
            return plain
        vouched = "x" not in shape and all(t.value.name in (self.names or ()) for t in letters)
        return _PRODUCT.fullmatch(shape) or (plain if vouched else None)

    def _is_name(
        self, run: _Run, form: re.Match[str], build: Callable[[Sequence[Token]], Expr]
    ) -> bool:
        """Whether letters in the order of a product are likelier a letter and its subscript."""
        shape, letters = form[0], run.letters
        factors = len(form.groupdict().get("factors") or "")
        stem = factors + 1 + bool(re.match("EI|IE", shape[factors:]))
        if re.fullmatch(r"[kKcCδ][a-dhA]|δL", shape) or (shape[0], shape[1:2]) == ("α", "A"):
            factors, stem = 0, 1  # a spring, a couple, a settlement or a rotation
        tail = letters[stem:]
        if not tail or run.raised or self.dimension is None:
            return False
        if shape[-1] == "x" and (
            re.search("^[ab]x|Lx(?<!^Lx)", shape)
            or _OVER_A_LENGTH.match(self.text, tail[-1].end_pos or 0)
        ):
            return False
        value = build(self.tokens)
        is_bare = "/" not in self.text and value.as_coeff_Mul()[1].is_Mul
        is_bare = is_bare and all(part.is_Symbol for part in value.as_coeff_Mul()[1].args)
        if re.fullmatch("[wqp]x", shape):  # in wx/6 the 6 is a length, and w_0x has its subscript
            return is_bare and "_" not in letters[0].value.name and self.dimension == INTENSITY
        unknown = self.names is not None and not all(map(self._is_known, tail))
        free = {token.value for token in letters[:factors]}
        if letters[0].value.name in "kKcC" and stem == 1:
            return unknown or self.dimension == (INTENSITY if shape[0] in "kK" else MOMENT)
        if is_bare and re.search("[EIPFQWRVM]x$", shape):
            return True
        shorter = [token for token in self.tokens if all(token is not own for own in tail)]
        return not self._fits(value, free, tail) and (
            unknown or self._fits(build(shorter), free, [])
        )

    def _fits(self, value: Expr, free: set[Expr], lengths: Sequence[Token]) -> bool:
        assert self.dimension is not None
        known = Dimensions()
        for name in value.free_symbols - value.atoms(Unit) - free - {x}:
            own = _CUSTOMARY.get(_stem(name))
            if own or any(token.value == name for token in lengths):
                known.require(name, own or LENGTH)
        try:
            known.require(value, self.dimension)
        except DimensionClashError:
            return False
        return True

    def _refuse_lookalikes(self) -> None:
        """Single symbols that stand for something else: x for times, and Pi for π."""
        padded = [None, *self.tokens, None]
        for before, token, after in zip(padded, self.tokens, padded[2:], strict=False):
            written = self.text[token.start_pos : token.end_pos]
            if written == "Pi" and written not in (self.names or ()):
                raise InputError("'Pi' is a capital Greek letter; write pi for the number")
            if written == "x" and before and after and after.value != pi:
                follows = before.type in ("NUMBER", "SYMBOL", "_CLOSE", "UNIT")
                if follows and after.type in ("NUMBER", "SYMBOL"):
                    raise InputError("x is the coordinate, and is written last; write * for times")

    def _refusal(self, run: _Run) -> InputError:
        first = run.tokens[0].start_pos or 0
        start = first - len(re.findall("[A-Za-z]*$", self.text[:first])[0])
        word = re.findall(r"\w+", self.text[start:])[0][:40]
        after_number = run.before is not None and run.before.type == "NUMBER"
        if after_number and (unit := unit_like(word, self.dimension)):
            return InputError(f"'{word}' is not a known unit; did you mean '{unit}'?")
        function = nearest(word, ("sqrt", "sin", "cos", "tan", "exp", "log"))
        if function and (word.lower() == function or self.text[start + len(word) :][:1] == "("):
            return InputError(f"'{word}' is not a known function; write {function}(...)")
        name = _as_one_symbol(word, self.dimension)
        fixes = [f"{name} for one symbol"]
        if not name.endswith(word) or len(word) < 4:
            factors = (self.text[token.start_pos : token.end_pos] for token in run.tokens)
            fixes.append(f"{'*'.join(factors)} for a product")
        if self.dimension == STRESS and len(word) > 2:
            fixes.append('its value, such as "200 GPa"')
        if self.dimension == LENGTH and re.match("(?i)mid|cent|half|end|left|right|start", word):
            fixes = ["the position itself, a point's name, midspan or tip"]
        spaced = after_number and self.text[start - 1] == " "
        fault = (
            "is not a known unit or symbol"
            if spaced
            else "is no symbol, and does not read as a product"
        )
        return InputError(f"'{word}' {fault}; write {', or '.join(fixes)}")


def _as_one_symbol(word: str, dimension: Dimension | None) -> str:
    """`wmax` is w_max, `EIz` is EI_z, and a length called `span` is L_span."""
    if re.fullmatch("(?:d|δ|delta)T", word):
        return WARMING
    word = "".join(split_name(letter)[0] for letter in word)
    first = re.match(rf"EI|{'|'.join(sorted(GREEK, key=len, reverse=True))}|.", word)
    assert first is not None
    stem, rest = first[0], word[first.end() :].replace("_", "")
    offered = _OFFERED.get(dimension or LENGTH, "a")
    is_customary = stem == offered or dimension in (None, _CUSTOMARY.get(_stem(symbol(stem))))
    is_subscript = is_customary and (not word.islower() or (len(rest) < 3 and stem in "wqp"))
    if not (is_subscript or len(rest) == 1 or rest in ("max", "min", *GREEK)):
        stem, rest = offered, word
    return f"{stem}_{rest}" if re.fullmatch(r"[A-Za-z]+\d*", rest) else f"{stem}_{{{rest}}}"
