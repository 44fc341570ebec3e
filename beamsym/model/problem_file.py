"""Reading a problem file, as editors and people really save one."""

from __future__ import annotations

import codecs
import re
import tomllib
import unicodedata
from decimal import Decimal
from pathlib import Path
from typing import Any

from beamsym.errors import InputError
from beamsym.notation.latex import COMMANDS, MAX_NESTING
from beamsym.notation.tokens import MAX_DIGITS

MAX_BYTES = 1_000_000

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_PIECE = re.compile(
    r"(?P<comment>#[^\n]*)"
    r'|(?P<escaped>"""(?:[^"\\]|\\.|"(?!""))*+(?:"{3,5})?|"(?:[^"\\\n]|\\[^\n])*+"?)'
    r"|(?P<literal>'''(?:[^']|'(?!''))*+(?:'{3,5})?|'[^'\n]*+'?)"
    r"|(?P<bare>[\w-]+)"
    r"|(?P<mark>[][{}.=,\n])"
    r"|(?P<foreign>[^\x00-\x7f]|[\x0b\x0c\x1a])",
    re.DOTALL,
)
_ESCAPE = re.compile(r"\\(u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|[A-Za-z]+|[ \t]*\n|.)")
_VALUE = re.compile(r"=\s*([^\s\"'\[{=,}][^\"'=,}#]*?)\s*(?:[,}#]|$)")
_PLAIN_NUMBER = re.compile(r"[+-]?(?:0|[1-9][\d_]*)(?:\.\d+)?(?:[eE][+-]?\d+)?")


def read_file(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
        raise InputError(f"cannot be read ({reason}); check the path") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"a problem file may have at most {MAX_BYTES:,} bytes; is this one?")
    tables = read_text(_decode(data))
    if not tables:
        raise InputError("the file is empty; `beamsym new` writes one to start from")
    return tables


def _decode(data: bytes) -> str:
    if data.startswith((b"PK\x03\x04", b"%PDF", b"{\\rtf", b"\xd0\xcf\x11\xe0")):
        raise InputError("is a word processor's or PDF file; save the problem as plain text")
    encodings = [name for mark, name in _MARKS.items() if data.startswith(mark)][:1]
    if not encodings and b"\0" in data[:2]:
        encodings = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    for encoding in encodings or ("utf-8", "cp1252"):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text
    raise InputError("is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8")


def read_text(text: str) -> dict[str, Any]:
    text = unicodedata.normalize("NFC", re.sub(r"\r+\n?", "\n", text))
    try:
        # A Decimal keeps every digit that was typed, so 0.1 is exactly a tenth.
        return tomllib.loads(_mended(text), parse_float=Decimal)
    except tomllib.TOMLDecodeError as error:
        raise _explained(str(error), text.split("\n")) from None
    except ArithmeticError:
        raise InputError("a number's exponent is too large; use a smaller one") from None


def _mended(text: str) -> str:
    """The text without what an editor slips in unseen, and with LaTeX's backslashes kept."""
    depth = dots = 0

    def mend(piece: re.Match[str]) -> str:
        nonlocal depth, dots
        written, kind = piece[0], piece.lastgroup
        if kind == "mark":
            depth += (written in "[{") - (written in "]}")
            dots = dots + 1 if written == "." else 0
        if max(depth, dots) > MAX_NESTING:
            message = f"lists and tables may nest at most {MAX_NESTING} deep; remove some"
        elif kind == "bare" and len(written) > MAX_DIGITS:
            message = f"a key or a number may have at most {MAX_DIGITS} characters; shorten it"
        elif kind == "escaped":
            return _ESCAPE.sub(_kept_backslash, written)
        elif kind == "foreign":
            return _plain(written)
        else:
            return written
        raise InputError(message, f"line {text.count(chr(10), 0, piece.start()) + 1}")

    return _PIECE.sub(mend, text)


def _plain(character: str) -> str:
    if character == "\x1a" or unicodedata.category(character) == "Cf":
        return ""  # it cannot be seen
    return " " if character.isspace() else "-" if character in "−–" else character


def _kept_backslash(escape: re.Match[str]) -> str:
    r"""TOML would read "\frac" as a form feed and "rac", and "\theta" as a tab and "heta"."""
    after = escape[1]
    is_latex = after in COMMANDS or after[0] in "bf"
    is_toml = (
        after[0] in 'nrt"\\' or after[-1] == "\n" or re.fullmatch(r"[uU][0-9A-Fa-f]{4,}", after)
    )
    return escape[0] if is_toml and not is_latex else "\\" + escape[0]


def _explained(error: str, lines: list[str]) -> InputError:
    """The parser says where it stopped; this says why, and what to do."""
    reason, _, where = error.rpartition(" (at ")
    numbers = re.findall(r"\d+", where)
    number = (
        min(int(numbers[0]), len(lines)) if numbers else len("\n".join(lines).rstrip().split("\n"))
    )
    start = max(int(numbers[1]) - 60, 0) if numbers else 0
    line = lines[number - 1][start : start + 200].strip()
    shown = "".join(c if c.isprintable() else " " for c in line[:90]) + "..." * (len(line) > 90)
    return InputError(f"not valid TOML: {_cause(reason, line)}, in: {shown}", f"line {number}")


def _cause(reason: str, line: str) -> str:
    bare = re.sub(r"\"[^\"]*\"|'[^']*'", '""', line).partition("#")[0]
    if line.startswith("```"):
        return "this is a Markdown fence; remove the lines that start with ```"
    if re.search("[“”„‘’«»]", bare):
        return 'the quotes are curly; type straight ones (")'
    if "overwrite" in reason or "twice" in reason or "Duplicate" in reason or "mutate" in reason:
        return "a key is given twice; remove one, or use [[double brackets]] for each of a list"
    if re.search(r"=\s*[+-]?\d+,\d", bare):
        return "a comma could mark decimals or thousands; write 1.5 or 1500, with no comma"
    if re.search(r"['\"]", bare.replace('""', "")):
        return "a quote is left open; close it"
    values = [found[1] for found in _VALUE.finditer(bare)]
    for items in re.findall(r"=\s*\[([^][{}\"]*)\]", bare):
        values += filter(None, map(str.strip, items.split(",")))
    for value in values:
        if not _PLAIN_NUMBER.fullmatch(value):
            return f'{value} needs quotes; write "{value}"'
    if bare.count("{") > bare.count("}") or re.search(r",\s*}", bare):
        return "a { table } must end on the line it starts on, with no comma before the }"
    if re.match(r"[^=\x00-\x7f]|.*[{,]\s*[^\x00-\x7f]", bare):
        return 'a key that is not in plain letters needs quotes, as in "α" = ...'
    if reason == "Unclosed array":
        return "a list lacks a comma or its closing ] at or before this line; add it"
    return f"{reason[:1].lower()}{reason[1:]}; each entry is written key = value"
