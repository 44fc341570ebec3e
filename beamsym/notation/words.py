"""Telling a product of letters (`wL`, `Pab`) from a word or a name (`span`, `wmax`, `Ix`).

Letters that touch are a product only if they stand as a book would set one: a factor, a load or
a stiffness, lengths, and x last. Even then they are refused if, with each letter in its customary
meaning, it is a subscript that gives the value its dimension: `Pa` is a moment, but `P_a` a force.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from lark import Token
from sympy import Expr, pi

from beamsym.errors import InputError, nearest
from beamsym.notation.dimensions import CUSTOMARY, LETTERS, Uses, has_plain_x, stem, symbols_in
from beamsym.notation.symbols import GREEK, WARMING, split_name, symbol, x
from beamsym.notation.unit_spelling import unit_like
from beamsym.notation.units import (
    INTENSITY,
    LENGTH,
    MOMENT,
    NUMBER,
    RIGIDITY,
    STRESS,
    TEMPERATURE,
    Dimension,
)

_OFFERED = {dimension: letters.split()[0] for dimension, letters in LETTERS.items()}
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
_NUMBERED = re.compile(r"[A-Za-z]_?\d+")
_NO_UNIT = re.compile(r"(?:^|[(+] ?|(?=m ?\* ?g\b))([mNkKJ])(?!\w)")
_UNIT_LETTERS = frozenset("mNkKJx")
_TIMES = "x is the coordinate, and is written last; write * for times"


def lone_letters(texts: Iterable[str]) -> set[str]:
    """The letters that stand on their own somewhere, and so are surely symbols."""
    listed = list(texts)
    numbered = Counter(name for text in listed for name in {*map(symbol, _NUMBERED.findall(text))})
    repeated = (name for name, count in numbered.items() if count > 1)
    found = set(_LONE.findall(" ".join(listed))) - _UNIT_LETTERS
    found |= {letter for text in listed for letter in _NO_UNIT.findall(text)}
    return found | {name.name for name in repeated if _stands_alone(name, listed)}


def _stands_alone(name: Expr, texts: Iterable[str]) -> bool:
    spelled = name.name.replace("_", "_?")
    return any(re.search(rf"(?<![A-Za-z/]){spelled}(?!\w)", text) for text in texts)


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


def refuse_lookalikes(text: str, tokens: Sequence[Token], names: Collection[str]) -> None:
    """Single symbols that stand for something else: x for times, and Pi for π."""
    padded = [None, *tokens, None]
    crosses = []  # for each x, whether it could mean times
    for before, token, after in zip(padded, tokens, padded[2:], strict=False):
        written = text[token.start_pos : token.end_pos]
        if written == "Pi" and written not in names:
            raise InputError("'Pi' is a capital Greek letter; write pi for the number")
        if written == "x" or (written == "X" and before and before.end_pos != token.start_pos):
            is_in_word = before and before.type == "SYMBOL" and before.end_pos == token.start_pos
            follows = before and before.type in ("NUMBER", "SYMBOL", "_CLOSE", "UNIT")
            kind = after.type if after and follows and not is_in_word else ""
            if kind in ("NUMBER", "SYMBOL") and after and after.value != pi:
                raise InputError(_TIMES)
            is_even = len({side.isspace() for side in text[: (token.end_pos or 0) + 1][-3::2]}) == 1
            crosses.append(is_even and kind in ("SYMBOL", "FUNCTION", "CHOICE", "_OPEN"))
    # Nobody has x for times and for the coordinate in one formula, so 2x(6 - x) is a parabola.
    if crosses and all(crosses):
        raise InputError(_TIMES)


@dataclass(frozen=True)
class Spelling:
    """The tokens of a value. `names` are the problem's own, or None where there is no problem."""

    text: str
    tokens: Sequence[Token]
    dimension: Dimension | None
    names: frozenset[str] | None
    uses: Uses
    build: Callable[[Sequence[Token]], Expr]

    def refuse_words(self) -> None:
        runs = [(run, self._product_form(run)) for run in _runs(self.tokens)]
        doubtful = [run for run, form in runs if form is None]
        doubtful += [run for run, form in runs if form and self._is_name(run, form)]
        tails = {token.start_pos for run in doubtful for token in run.tokens[1:]}
        as_names = [t for t in self.tokens if t.type != "SYMBOL" or t.start_pos not in tails]
        for run in doubtful:
            if not self._is_surely_product(run, as_names):
                raise self._refusal(run)
        for run, _ in runs:
            if self._is_unit_weight(run):
                first, second = (token.value for token in run.tokens[:2])
                raise InputError(
                    f"write {first}_{second} for one symbol, or {first}*{second} for a product"
                )
        self._refuse_lost_powers()

    def _is_named(self, token: Token) -> bool:
        return token.value.name in (self.names or ())

    def _is_known(self, token: Token) -> bool:
        return self._is_named(token) or token.value == x or "_" in token.value.name

    def _shape(self, token: Token) -> str:
        letter = stem(token.value)
        if letter in GREEK or letter == WARMING:
            return "δ" if letter.lower() == "delta" else "α"
        is_unusual = letter not in (*CUSTOMARY, *_UNIT_LETTERS)
        return "§" if (is_unusual and self._is_named(token)) or letter[1:] else letter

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
        vouched = "x" not in shape and all(map(self._is_named, letters))
        return _PRODUCT.fullmatch(shape) or (plain if vouched else None)

    def _is_name(self, run: _Run, form: re.Match[str]) -> bool:
        """Whether letters in the order of a product are likelier a letter and its subscript."""
        shape, letters = form[0], run.letters
        factors = len(form.groupdict().get("factors") or "")
        head = factors + 1 + bool(re.match("EI|IE", shape[factors:]))
        if re.fullmatch(r"[kKcCδ][a-dhA]|δL", shape) or (shape[0], shape[1:2]) == ("α", "A"):
            factors, head = 0, 1  # a spring, a couple, a settlement or a rotation
        tail = letters[head:]
        if not tail or run.raised or shape.endswith("EI") or self.dimension is None:
            return False
        if shape[-1] == "x" and (
            re.search("^[ab]x|Lx(?<!^Lx)", shape)
            or _OVER_A_LENGTH.match(self.text, tail[-1].end_pos or 0)
        ):
            return False
        value = self.build(self.tokens)
        is_bare = "/" not in self.text and value.as_coeff_Mul()[1].is_Mul
        is_bare = is_bare and all(part.is_Symbol for part in value.as_coeff_Mul()[1].args)
        if re.fullmatch("[wqp]x", shape):  # in wx/6 the 6 is a length, and w_0x has its subscript
            return is_bare and "_" not in letters[0].value.name and self.dimension == INTENSITY
        unknown = self.names is not None and not all(map(self._is_known, tail))
        free = {token.value for token in letters[:factors]}
        if letters[0].value.name in "kKcC" and head == 1:
            return unknown or self.dimension == (INTENSITY if shape[0] in "kK" else MOMENT)
        if is_bare and re.search("[EIPFQWRVM]x$", shape):
            return True
        shorter = [token for token in self.tokens if all(token is not letter for letter in tail)]
        return not self._fits(value, free, tail) and (
            unknown or self._fits(self.build(shorter), free, [])
        )

    def _fits(self, value: Expr, free: set[Expr], lengths: Sequence[Token]) -> bool:
        strange = {token.value for token in lengths if stem(token.value) not in CUSTOMARY}
        free = free | {name for name in symbols_in(value) if stem(name) not in CUSTOMARY} - strange
        uses = self.uses.adding(dict.fromkeys(strange, LENGTH))
        return uses.fits(value, self.dimension, free=free)

    def _is_surely_product(self, run: _Run, as_names: Sequence[Token]) -> bool:
        """In any order: letters that all have values, or a few that have just the dimension.

        `as_names` are the tokens with what could be subscripts left out.
        """
        letters = [token.value for token in run.letters]
        word = self.text[run.tokens[0].start_pos : run.tokens[-1].end_pos]
        if len(set(letters)) < len(letters) or _BY_CHANCE.fullmatch(word):
            return False
        if self.uses.given.issuperset(letters):
            return True
        is_short = len(letters) < 4 or (len(letters) == 4 and not word[1:].islower())
        is_meant = all(
            name == x or (self.uses.meanings(name) and stem(name) != "k") for name in letters
        )
        if not (is_short and is_meant and self.dimension):
            return False
        value = self.build(self.tokens)
        if has_plain_x(value, self.dimension) or not self.uses.fits(value, self.dimension, True):
            return False
        is_shown = dict(self.uses.shown).keys() >= set(letters)
        is_strip = re.fullmatch("[pq][bsB]", word)  # a pressure on a width or a spacing
        if is_shown or is_strip:
            return True
        rivals = (letters[0], self.build(as_names))
        return not any(self.uses.fits(rival, self.dimension) for rival in rivals)

    def _is_unit_weight(self, run: _Run) -> bool:
        """`γw h` holds the unit weight of water, unless γ can be a factor on a load w."""
        first, second = (token.value for token in run.tokens[:2])
        if str(first) not in ("gamma", "rho") or str(second) not in ("w", "c"):
            return False
        as_factor = self.uses.adding({first: NUMBER}).fits(self.build(self.tokens), self.dimension)
        return not as_factor and not self._is_known(run.tokens[1])

    def _refuse_lost_powers(self) -> None:
        """`wL2/8` and `bh3/12`, pasted from a page, hold no new symbols."""
        names = self.names or frozenset()
        found = {
            token.value: (written, token.start_pos)
            for token in self.tokens
            if re.fullmatch("[A-Za-z][2-5]", written := self.text[token.start_pos : token.end_pos])
            and token.type == "SYMBOL"
            and token.value.name not in names
        }
        powers = {name: symbol(typed[0]) ** int(typed[1]) for name, (typed, _) in found.items()}
        for name, (written, start) in found.items() if self.dimension else ():
            value = self.build(self.tokens)
            readings = (value.xreplace(powers), value.xreplace({name: powers[name]}))
            is_power = not self.uses.fits(value, self.dimension) and any(
                self.uses.fits(reading, self.dimension) for reading in readings
            )
            is_stray = written[0] in names and CUSTOMARY.get(written[0]) == LENGTH
            after_load = re.search(rf"{_LOAD}\d?$", self.text[:start])
            if is_power or (is_stray and after_load):
                raise InputError(
                    f"'{written}' could have lost its power; write {written[0]}^{written[1]}, "
                    f"or {name} for a new symbol"
                )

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
    is_customary = stem == offered or dimension in (None, CUSTOMARY.get(split_name(stem)[0]))
    is_subscript = is_customary and (not word.islower() or (len(rest) < 3 and stem in "wqp"))
    if not (is_subscript or len(rest) == 1 or rest in ("max", "min", *GREEK)):
        stem, rest = offered, word
    return f"{stem}_{rest}" if re.fullmatch(r"[A-Za-z]+\d*", rest) else f"{stem}_{{{rest}}}"
