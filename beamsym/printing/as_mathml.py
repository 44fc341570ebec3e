"""Boxes as MathML Core, which every current browser sets."""

from __future__ import annotations

from html import escape

from beamsym.printing import boxes as b

_SPACE = {"binary": (0.22, 0.22), "relation": (0.28, 0.28), "comma": (0, 0.17), "tight": (0, 0)}


def _sign(text: str, attributes: str = 'stretchy="false"') -> str:
    return f'<mo lspace="0" rspace="0" {attributes}>{escape(text)}</mo>'


def as_mathml(box: b.Box) -> str:
    match box:
        case b.Glyphs(text, "italic"):
            single = "".join(f"<mi>{escape(letter)}</mi>" for letter in text)
            return single if len(text) == 1 else f"<mrow>{single}</mrow>"
        case b.Glyphs(text, "upright"):
            return f'<mi mathvariant="normal">{escape(text)}</mi>'
        case b.Glyphs(text, style):
            tag = {"number": "mn", "words": "mtext", "large": "mo"}[style]
            return f"<{tag}>{escape(text)}</{tag}>"
        case b.Operator(text, kind):
            left, right = _SPACE[kind]
            sign = escape(text.replace("′′", "″"))
            return f'<mo lspace="{left}em" rspace="{right}em" stretchy="false">{sign}</mo>'
        case b.Row(items):
            return f"<mrow>{''.join(map(as_mathml, items))}</mrow>"
        case b.Fraction(above, below):
            return f"<mfrac>{as_mathml(above)}{as_mathml(below)}</mfrac>"
        case b.Script(base, below, b.Operator(text) as primes) if set(text) == {"′"}:
            # The font's primes are already raised, and browsers would raise them again.
            return as_mathml(b.Row((b.Script(base, below) if below else base, primes)))
        case b.Script(base, below, above):
            tag = "msubsup" if below and above else "msub" if below else "msup"
            return f"<{tag}>{''.join(as_mathml(p) for p in (base, below, above) if p)}</{tag}>"
        case b.Fence(left, body, right):
            grow = f'stretchy="{str(b.is_tall(body)).lower()}"'
            return f"<mrow>{_sign(left, grow)}{as_mathml(body)}{_sign(right, grow)}</mrow>"
        case b.Delimiter(text, tall):
            size = "2.4em" if tall else "1.2em"
            sign = _sign(
                text, f'stretchy="true" symmetric="true" minsize="{size}" maxsize="{size}"'
            )
            return f"<mrow>{sign}<mspace></mspace></mrow>"
        case b.Radical(body):
            return f"<msqrt>{as_mathml(body)}</msqrt>"
        case b.Barred(letter):
            return f'<mover accent="true">{as_mathml(letter)}{_sign("¯")}</mover>'
        case b.Gap(em):
            return f'<mspace width="{em:g}em"></mspace>'
        case b.Phantom(body):
            return f"<mphantom>{as_mathml(body)}</mphantom>"
