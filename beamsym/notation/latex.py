"""LaTeX mathematics, respelled as the plain text that the grammar reads."""

from __future__ import annotations

import re

from beamsym.errors import InputError
from beamsym.notation.symbols import GREEK

MAX_NESTING = 40

_FRACTIONS = ("frac", "dfrac", "tfrac", "cfrac", "nicefrac", "sfrac")
_FONTS = (
    *("text", "textrm", "textit", "textbf", "textnormal", "mbox", "operatorname", "si", "unit"),
    *("mathrm", "mathit", "mathbf", "mathsf", "boldsymbol", "bm", "num"),
)
_FUNCTIONS = ("sin", "cos", "tan", "arctan", "sinh", "cosh", "exp", "ln", "log")
_SIZES = [size + side for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r")]
_WORDS = {
    **GREEK,
    **{f"var{name}": GREEK[name] for name in ("epsilon", "theta", "phi", "rho")},
    **{name: f" {name}" for name in _FUNCTIONS},
    **dict.fromkeys((*_SIZES, "left", "right", *"!()[]"), ""),
    **dict.fromkeys(("displaystyle", "textstyle", "rm", "bf", "it"), ""),
    **dict.fromkeys(("quad", "qquad", "thinspace", *",;: "), " "),
    **dict.fromkeys(("cdot", "cdotp", "times", "ast"), "*"),
    **dict.fromkeys(("circ", "degree"), "°"),
    **dict.fromkeys(("uparrow", "Uparrow"), "↑"),
    **dict.fromkeys(("downarrow", "Downarrow"), "↓"),
    **dict.fromkeys(("circlearrowleft", "curvearrowleft"), "↺"),
    **dict.fromkeys(("circlearrowright", "curvearrowright"), "↻"),
    **dict.fromkeys(("le", "leq", "leqslant", "lt"), "<"),
    **dict.fromkeys(("ge", "geq", "geqslant", "gt"), ">"),
    **dict.fromkeys(("lvert", "rvert", "vert"), "|"),
    **dict.fromkeys(("approx", "simeq"), "≈"),
    "div": "/",
    "pm": "±",
    "langle": "⟨",
    "rangle": "⟩",
    "{": "(",
    "}": ")",
    "ell": "l",
    "max": "max",
    "min": "min",
    "prime": "'",
}
COMMANDS = frozenset({*_WORDS, *_FRACTIONS, *_FONTS, "sqrt", "boxed", "SI", "qty", "begin", "over"})

# A doubled backslash is what is left of "\\frac" when it is copied into single quotes.
_PIECE = re.compile(r"\\\\?([A-Za-z]+)\s*|\\(.)|.", re.DOTALL)
_CASES = re.compile(r"\\begin\{d?cases\}(.*?)\\end\{d?cases\}", re.DOTALL)


def from_latex(text: str) -> str:
    r"""`\frac{wL^4}{8EI}` becomes `((wL^4)/(8EI))`. Plain text comes back as it is."""
    if "\\" not in text and "$" not in text:
        return text
    text = _CASES.sub(_rows, text.replace("$", "").replace("~", " ").replace("{,}", ","))
    plain = _Respeller(text).until(None)
    return re.sub(r"\^\s*(?:°|\{\s*°\s*\})", "°", plain).replace("{}", "")


def _rows(cases: re.Match[str]) -> str:
    rows = re.split(r"\\\\(?:\[\w+\])?", cases[1])
    return "; ".join(row.replace("&", " for ") for row in rows)


class _Respeller:
    def __init__(self, text: str) -> None:
        self._pieces = list(_PIECE.finditer(text))[::-1]
        self._depth = 0

    def until(self, closer: str | None) -> str:
        plain, above = "", None
        while self._pieces and self._pieces[-1][0] != closer:
            if self._pieces[-1][1] == "over" and above is None:
                self._pieces.pop()
                plain, above = "", plain
            else:
                plain += self._piece(plain)
        if closer and not self._pieces:
            raise InputError(f"a bracket is left open; add '{closer}'")
        del self._pieces[-1:]
        return plain if above is None else f"({above})/({plain})"

    def _piece(self, before: str) -> str:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise InputError(f"brackets may nest at most {MAX_NESTING} deep; remove some")
        piece = self._pieces.pop()
        if name := piece[1] or piece[2]:
            plain = self._command(name, before)
        elif piece[0] == "_" and self._pieces and self._pieces[-1][1]:
            plain = f"_{{{self._argument('_').strip()}}}"
        else:
            plain = "{" + self.until("}") + "}" if piece[0] == "{" else piece[0]
        self._depth -= 1
        return plain

    def _command(self, name: str, before: str) -> str:
        if name in _WORDS:
            return _WORDS[name]
        if name in _FRACTIONS:
            above, below = self._argument(name), self._argument(name)
            if (above + below).isdigit() and re.search(r"(?<![\w^.])\d+\s*$", before):
                raise InputError(
                    "a number before a fraction could be a mixed number or a product; "
                    "write a decimal, or put \\cdot between them"
                )
            return f"(({above})/({below}))"
        if name == "sqrt":
            if self._pieces and self._pieces[-1][0] == "[":
                self._pieces.pop()
                index = self.until("]")
                return f"(({self._argument(name)})^(1/({index})))"
            return f"(sqrt({self._argument(name)}))"
        if name in _FONTS:
            return " " * before[-1:].isalnum() + self._argument(name)
        if name in ("SI", "qty"):
            return f"{self._argument(name)} {self._argument(name)}"
        if name == "boxed":
            return self._argument(name)
        raise InputError(f"the LaTeX command \\{name} has no meaning here; write it without")

    def _argument(self, command: str) -> str:
        while self._pieces and self._pieces[-1][0].isspace():
            self._pieces.pop()
        if not self._pieces or self._pieces[-1][0] == "}":
            raise InputError(f"\\{command} lacks an argument; add it in braces")
        braced = self._pieces[-1][0] == "{"
        plain = self._piece("")
        return plain[1:-1] if braced else plain
