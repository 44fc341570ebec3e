"""Cross-sections and their properties."""

from __future__ import annotations

from dataclasses import dataclass

from sympy import Expr, pi

from beamsym.algebra.written import Over, Raised, Terms, Times, worked_out
from beamsym.errors import InputError
from beamsym.model.tables import InputTable
from beamsym.model.values import ValueReader
from beamsym.notation.symbols import symbol
from beamsym.notation.units import LENGTH

_b, _h, _d, _t, _tf, _tw = map(symbol, ("b", "h", "d", "t", "t_f", "t_w"))
_SYMBOLS = {"b": _b, "h": _h, "d": _d, "t": _t, "tf": _tf, "tw": _tw}


@dataclass(frozen=True)
class SectionShape:
    noun: str
    sizes: tuple[str, ...]  # the depth comes first
    inertia: Expr
    hollows: tuple[Expr, ...] = ()  # each must be positive


def _hollow(width: Expr, depth: Expr) -> Expr:
    return Over(Terms(Times(_b, Raised(_h, 3)), Times(-1, width, Raised(depth, 3))), 12)


_BORE, _BOX = _d - 2 * _t, (_b - 2 * _t, _h - 2 * _t)
SHAPES = {
    "rectangle": SectionShape("rectangular", ("h", "b"), Over(Times(_b, Raised(_h, 3)), 12)),
    "circle": SectionShape("circular", ("d",), Over(Times(pi, Raised(_d, 4)), 64)),
    "tube": SectionShape(
        "tubular",
        ("d", "t"),
        Over(Times(pi, Terms(Raised(_d, 4), Times(-1, Raised(_BORE, 4)))), 64),
        (_BORE,),
    ),
    "box": SectionShape("box", ("h", "b", "t"), _hollow(*_BOX), _BOX),
    "i": SectionShape(
        "I-shaped",
        ("h", "b", "tf", "tw"),
        _hollow(_b - _tw, _h - 2 * _tf),
        (_b - _tw, _h - 2 * _tf),
    ),
}


@dataclass(frozen=True)
class Section:
    """A shape with its sizes, or (with no shape) the sizes I and S themselves."""

    shape: str | None
    sizes: tuple[Expr | None, ...]
    key: str

    @property
    def named_sizes(self) -> dict[Expr, Expr]:
        names = SHAPES[self.shape].sizes if self.shape else ()
        return {_SYMBOLS[name]: size for name, size in zip(names, self.sizes, strict=False)}

    @property
    def inertia(self) -> Expr:
        if self.shape is None:
            return self.sizes[0]
        return worked_out(SHAPES[self.shape].inertia).xreplace(self.named_sizes)

    @property
    def modulus(self) -> Expr | None:
        return self.sizes[1] if self.shape is None else 2 * self.inertia / self.sizes[0]

    @property
    def must_be_positive(self) -> list[Expr]:
        hollows = SHAPES[self.shape].hollows if self.shape else ()
        sizes = [size for size in self.sizes if size is not None]
        return sizes + [hollow.xreplace(self.named_sizes) for hollow in hollows]


def read_section(table: InputTable, reader: ValueReader) -> Section:
    if "shape" not in table:
        if any(name in table for name in _SYMBOLS):
            raise InputError(f"'shape' is missing; add one of {', '.join(SHAPES)}", table.key)
        table.allow(("shape", "I", "S"))
        inertia = reader.field(table, "I", LENGTH**4, varying=True)
        modulus = reader.field(table, "S", LENGTH**3, varying=True) if "S" in table else None
        return Section(None, (inertia, modulus), table.key)
    shape = table.word("shape", {name: name for name in SHAPES})
    table.allow(("shape", *SHAPES[shape].sizes))
    sizes = (reader.field(table, name, LENGTH, varying=True) for name in SHAPES[shape].sizes)
    return Section(shape, tuple(sizes), table.key)
