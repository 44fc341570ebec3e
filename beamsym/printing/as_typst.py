"""Boxes and plain text, spelled for Typst."""

from __future__ import annotations

from beamsym.printing import boxes as b

_CLASSES = {"binary": "binary", "relation": "relation", "comma": "punctuation", "tight": "normal"}


def typst_string(text: str) -> str:
    """A string literal, in which nothing is markup."""
    safe = (c if c.isprintable() and c not in '\\"' else f"\\u{{{ord(c):x}}}" for c in text)
    return '"' + "".join(safe) + '"'


def _escaped(text: str) -> str:
    return " ".join(c if c.isalnum() else f"\\u{{{ord(c):x}}}" for c in text)


def _in_row(item: b.Box, before: b.Box | None) -> str:
    """An empty operand keeps the spacing of a sign that starts a continued line."""
    is_sign = isinstance(item, b.Operator) and item != b.NEGATIVE
    return ("zws " if is_sign and isinstance(before, b.Gap | b.Phantom) else "") + as_typst(item)


def as_typst(box: b.Box) -> str:
    match box:
        case b.Glyphs(text, "words"):
            # Without the empty gaps, Typst would add a space on each side.
            return f"#h(0pt)#box({typst_string(text)})#h(0pt)"
        case b.Glyphs(text, "upright"):
            return f"upright({_escaped(text)})"
        case b.Glyphs(text, "number") if "/" not in text:
            return text
        case b.Glyphs(text, _):
            return _escaped(text)
        case b.Operator(text, _) if set(text) == {"′"}:
            return f"primes(#{len(text)})"
        case b.Operator(text, kind):
            return f'class("{_CLASSES[kind]}", {_escaped(text)})'
        case b.Row(items):
            return " ".join(map(_in_row, items, (None, *items))) or "zws"
        case b.Fraction(above, below):
            return f"frac({as_typst(above)}, {as_typst(below)})"
        case b.Script(base, below, above):
            marks = ((mark, part) for mark, part in (("br", below), ("tr", above)) if part)
            scripts = ", ".join(f"{mark}: {as_typst(part)}" for mark, part in marks)
            return f"attach({as_typst(base)}, {scripts})"
        case b.Fence(left, body, right):
            size = "" if b.is_tall(body) else ", size: #1em"
            return f"lr({_escaped(left)} {as_typst(body)} {_escaped(right)}{size})"
        case b.Delimiter(text, tall):
            return f"lr({_escaped(text)}, size: #{2.4 if tall else 1.2}em)"
        case b.Radical(body):
            return f"sqrt({as_typst(body)})"
        case b.Barred(letter):
            return f"macron({as_typst(letter)})"
        case b.Gap(em):
            return f"#h({em:g}em)"
        case b.Phantom(body):
            return f"std.hide({as_typst(body)})"
