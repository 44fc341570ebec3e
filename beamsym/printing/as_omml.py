"""Boxes as Office Math, in the part of it that both Word and LibreOffice set."""

from __future__ import annotations

from html import escape

from beamsym.printing import boxes as b

_EM_SPACE, _THIN_SPACE, _NOTHING = "\u2003", "\u2009", "\u200b"


def _run(text: str) -> str:
    return f"<m:r><m:t>{escape(text)}</m:t></m:r>"


def _plain(text: str) -> str:
    """Upright text. LibreOffice parses every other run, and drops or rejects much of it."""
    text = escape(text.replace('"', "”"), quote=False)
    return f'<m:r><m:rPr><m:nor/></m:rPr><m:t xml:space="preserve">{text}</m:t></m:r>'


def _element(name: str, properties: str = "", **parts: b.Box | None) -> str:
    inner = "".join(f"<m:{tag}>{as_omml(box)}</m:{tag}>" for tag, box in parts.items() if box)
    return f"<m:{name}>{properties and f'<m:{name}Pr>{properties}</m:{name}Pr>'}{inner}</m:{name}>"


def as_omml(box: b.Box) -> str:
    match box:
        case b.Glyphs(text, "italic" | "number"):
            return _run(text)
        case b.Operator(text, kind) if kind in ("binary", "relation") or box == b.NEGATIVE:
            return _run(text)
        case b.Glyphs(text) | b.Operator(text) | b.Delimiter(text):
            return _plain(text + " " * (box == b.COMMA))
        case b.Row(items):
            return _row(items)
        case b.Fraction(above, below):
            return _element("f", num=above, den=below)
        case b.Script(base, below, b.Operator(text)) if set(text) == {"′"}:
            return as_omml(b.Script(base, below) if below else base) + _plain(text)
        case b.Script(base, below, above):
            name = "sSubSup" if below and above else "sSub" if below else "sSup"
            return _element(name, e=base, sub=below, sup=above)
        case b.Fence(left, body, right) if not b.is_tall(body):
            # LibreOffice draws brackets that may grow too thin to tell ( from ⟨.
            return _plain(left) + as_omml(b.row(body)) + _plain(right)
        case b.Fence(left, body, right):
            return _element("d", f'<m:begChr m:val="{left}"/><m:endChr m:val="{right}"/>', e=body)
        case b.Radical(body):
            square = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
            return f"<m:rad>{square}<m:e>{as_omml(body)}</m:e></m:rad>"
        case b.Barred(letter):
            return _element("bar", '<m:pos m:val="top"/>', e=letter)
        case b.Gap() | b.Phantom():
            whole, rest = divmod(round(5 * b.width(box)), 5)
            return _plain(_EM_SPACE * whole + _THIN_SPACE * rest or _NOTHING)


def _row(items: tuple[b.Box, ...]) -> str:
    if not items:
        return _plain(_NOTHING)
    if isinstance(items[0], b.Operator) and items[0].kind in ("binary", "relation"):
        return _row((b.Gap(0), *items))
    for k, item in enumerate(items):
        sign = item if isinstance(item, b.Script) else b.Script(item)
        if isinstance(sign.base, b.Glyphs) and sign.base.style == "large":
            return "".join(map(as_omml, items[:k])) + _integral(sign, b.row(*items[k + 1 :]))
    hanging = isinstance(items[-1], b.Operator) and items[-1].kind in ("binary", "relation")
    return "".join(map(as_omml, items)) + _plain(_NOTHING) * hanging


def _integral(sign: b.Script, rest: b.Box) -> str:
    """Office Math draws the sign large only around an operand, so it takes the rest of the row."""
    ends = (("sub", sign.below), ("sup", sign.above))
    hidden = "".join(f'<m:{name}Hide m:val="1"/>' for name, end in ends if end is None)
    properties = f'<m:chr m:val="∫"/><m:limLoc m:val="subSup"/>{hidden}'
    return _element(
        "nary", properties, sub=sign.below or b.row(), sup=sign.above or b.row(), e=rest
    )
