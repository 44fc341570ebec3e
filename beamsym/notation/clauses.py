"""What a claim says of where its values hold: `for 0 ≤ x ≤ a`, `if a > b`, `at x = L/2`."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from sympy import And, Expr, Piecewise

from beamsym.errors import InputError
from beamsym.notation.claims import claim_text
from beamsym.notation.expressions import exact, parse_inequality
from beamsym.notation.symbols import x
from beamsym.notation.tokens import normalise

MAX_CLAUSES = 40

Inequality = tuple[Expr, Expr]  # the smaller side and the larger

_KEYWORD = re.compile(r"\(?\b(?:for|if|when|where|provided)\b")
_RANGE = re.compile(r"(?:([^<>]+)<=? ?)?x ?<=?([^<>]+)|x ?>=?([^<>]+)")
_BETWEEN = re.compile(r"<=? ?x ?<")
_PLACE = re.compile(r"(?:^|,? \(?)(?:at |@ ?)")


@dataclass(frozen=True)
class Clause:
    """An end of the stretch is None where the claim leaves it to the quantity."""

    value: object
    stretch: tuple[object, object] | None = None
    conditions: tuple[Inequality, ...] = ()
    place: str | None = None
    # For a piece of a Piecewise: what x is above and below. They may leave it no stretch at all.
    limits: tuple[Sequence[Expr], Sequence[Expr]] = ((), ())


def read_clauses(raw: object) -> list[Clause]:
    if isinstance(raw, Piecewise):
        return list(_pieces(raw))
    if not isinstance(raw, str):
        return [Clause(raw)]
    text = normalise(claim_text(raw)).removesuffix(".").strip("; ")
    if not (_KEYWORD.search(text) or _BETWEEN.search(text)):
        return [_placed(Clause(text))]
    clauses = [_placed(clause) for part in text.split(";") for clause in _qualified(part)]
    if len(clauses) > MAX_CLAUSES:
        raise InputError(f"a claim may have at most {MAX_CLAUSES} pieces; split it")
    # In "EIv = ... for x < a; ... for x > a" the label covers every piece.
    label, equals, _ = str(clauses[0].value).rpartition("=")
    return [
        c if "=" in str(c.value) else replace(c, value=f"{label}{equals}{c.value}") for c in clauses
    ]


def _qualified(text: str) -> Iterator[Clause]:
    """A comma after a range or a condition starts the next piece."""
    while text := text.strip(" ,"):
        keyword, between = _KEYWORD.search(text), _BETWEEN.search(text)
        if keyword and not (between and between.start() < keyword.start()):
            start, end = keyword.span()
        elif between:
            start = _range_start(text, between.start())
            end = start + 1
        else:
            raise InputError(
                f"'{text[:40]}' does not say where it holds; add a range to each piece"
            )
        value, (qualifier, _, rest) = text[:start].strip(" ,"), text[end:].partition(",")
        if more := _KEYWORD.match(qualifier.strip()):
            qualifier = qualifier.strip()[more.end() :]
        yield _clause(value, _unbracketed(qualifier))
        text = rest


def _range_start(text: str, before: int) -> int:
    """The comma or the open bracket that sets a range off from its formula."""
    depth = 0
    for place in range(before, -1, -1):
        depth += (text[place] == ")") - (text[place] == "(")
        if depth < 0 or text[place] == ",":
            return place
    raise InputError("put `for` between a formula and its range, as in wx/2 for 0 < x < a")


def _unbracketed(text: str) -> str:
    text = text.strip()
    if text.count(")") > text.count("("):
        return text.removesuffix(")")
    return text[1:-1] if re.fullmatch(r"\([^()]*\)", text) else text


def _clause(value: str, qualifier: str) -> Clause:
    stretch, conditions = None, []
    for part in map(str.strip, qualifier.split(" and ")):
        if (found := _RANGE.fullmatch(part)) and stretch is None:
            start, end = ((at or "").strip() or None for at in (found[1] or found[3], found[2]))
            stretch = (start, end)
        elif re.search("[<>]", part):
            conditions += parse_inequality(part)
        else:
            raise InputError(
                f"'{part[:40]}' is not a range or an inequality; write it in the problem's own "
                "symbols, with no definitions"
            )
    return Clause(value, stretch, tuple(conditions))


def _placed(clause: Clause) -> Clause:
    value, *place = _PLACE.split(str(clause.value), maxsplit=1)
    if not place:
        return clause
    where = _unbracketed(place[0])
    return replace(clause, value=value, place=where) if value else replace(clause, value=where)


def _pieces(claimed: Expr) -> Iterator[Clause]:
    """Each piece of a Piecewise holds only where those before it do not."""
    left: list[list[Inequality]] = [[]]  # the regions that no piece has taken yet
    for value, condition in claimed.args:
        limits = [] if condition.is_Atom else And.make_args(condition)
        plain = all(hasattr(limit, "lts") for limit in limits)
        if not plain or max(len(claimed.args), len(left)) > MAX_CLAUSES:
            raise InputError(f"give at most {MAX_CLAUSES} pieces, each with plain inequalities")
        bounds = [(exact(limit.lts), exact(limit.gts)) for limit in limits]
        for region in filter(_has_room, ([*region, *bounds] for region in left)):
            conditions = tuple(pair for pair in region if x not in pair)
            yield Clause(value, None, conditions, limits=_limits_of_x(region))
        # It fails where its first limit does, or where that holds and the second fails, and so on.
        failing = [[*bounds[:k], bounds[k][::-1]] for k in range(len(bounds))]
        left = list(filter(_has_room, ([*region, *more] for region in left for more in failing)))


def _limits_of_x(region: Sequence[Inequality]) -> tuple[list[Expr], list[Expr]]:
    return [low for low, high in region if high == x], [high for low, high in region if low == x]


def _has_room(region: Sequence[Inequality]) -> bool:
    starts, ends = _limits_of_x(region)
    return not any((end - start).is_nonpositive for start in (0, *starts) for end in ends)
