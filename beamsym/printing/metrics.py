"""How much room a box takes, in ems of Computer Modern; slightly generous on purpose."""

from __future__ import annotations

from unicodedata import east_asian_width

from beamsym.printing import boxes as b

_SCRIPT = 0.72
_WIDTHS = {
    character: width
    for characters, width in {
        "ijl.,′·| ": 0.32,
        "tfrI()[]⟨⟩": 0.47,
        "0123456789/°acesgoqzbvyθ": 0.52,
        "w+−=×<>≤≥≈LSFJTEPZYAB": 0.78,
        "mCDGHKNOQRUVXΔΣ": 0.87,
        "MW∫↺↻": 1.08,
    }.items()
    for character in characters
}
_SPACING = {"binary": 0.45, "relation": 0.56, "comma": 0.17, "tight": 0.0}


def _text_width(text: str) -> float:
    return sum(_WIDTHS.get(c) or (1.12 if east_asian_width(c) in "WF" else 0.6) for c in text)


def width(box: b.Box) -> float:
    match box:
        case b.Glyphs(text, style):
            return _text_width(text) * (0.9 if style == "words" else 1)
        case b.Operator(text, kind):
            return _text_width(text) + _SPACING[kind]
        case b.Row(items):
            return sum(map(width, items))
        case b.Fraction(above, below):
            return max(width(above), width(below)) + 0.26
        case b.Script(base, below, above):
            return (
                width(base) + _SCRIPT * max(width(s) for s in (below, above, b.row()) if s) + 0.05
            )
        case b.Fence(_, body, _):
            return width(body) + (1.6 if b.is_tall(body) else 0.8)
        case b.Delimiter(_, tall):
            return 0.75 if tall else 0.4
        case b.Radical(body):
            return width(body) + 1.0
        case b.Barred(letter):
            return width(letter)
        case b.Gap(em):
            return em
        case b.Phantom(body):
            return width(body)


def extent(box: b.Box) -> tuple[float, float]:
    """How far it reaches above and below the baseline."""
    match box:
        case b.Row(items) if items:
            ups, downs = zip(*map(extent, items), strict=True)
            return max(ups), max(downs)
        case b.Fraction(above, below):
            return 0.68 + extent(above)[0], max(0.69, extent(below)[0] - 0.1) + extent(below)[1]
        case b.Script(base, below, above):
            up, down = extent(base)
            return up + (0.17 if above else 0), max(down, 0.25 if below else 0)
        case b.Radical(body):
            return extent(body)[0] + 0.25, extent(body)[1] + 0.1
        case b.Fence(_, body, _):
            return max(0.75, extent(body)[0]), max(0.25, extent(body)[1])
        case b.Operator("/"):
            return 0.75, 0.25
        case _:
            return 0.7, 0.1
