"""The named standard cases: each family's supports, and the loads that a handbook puts on it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from beamsym.mechanics.standard.case import StandardCase

Part = Mapping[str, object]


@dataclass(frozen=True)
class _Loading:
    words: str
    loads: tuple[Part, ...]
    inner: tuple[str, ...] = ()  # the positions between the supports that get a letter


def _forces(words: str, *places: str) -> _Loading:
    loads = tuple({"type": "point", "at": at, "value": "P"} for at in places)
    return _Loading(words, loads, places)


def _couple(words: str, at: str) -> _Loading:
    return _Loading(words, ({"type": "moment", "at": at, "value": "M_0"},), (at,))


def _uniform(words: str, *ends: str) -> _Loading:
    stretches = zip(ends[::2], ends[1::2], strict=True)
    loads = tuple({"type": "distributed", "from": a, "to": b, "value": "w"} for a, b in stretches)
    return _Loading(words, loads, ends)


def _triangles(words: str, *feet_and_peaks: tuple[str, str]) -> _Loading:
    loads = tuple(
        {"type": "distributed", "from": foot, "to": peak, "start": 0, "end": "w_0"}
        for foot, peak in feet_and_peaks
    )
    return _Loading(words, loads, tuple(at for ends in feet_and_peaks for at in ends))


_ONE_SPAN = {
    "point-centre": _forces("point load at midspan", "L/2"),
    "point-end": _forces("point load at the end", "L"),
    "point": _forces("point load anywhere", "a"),
    "two-points": _forces("two equal loads placed symmetrically", "a", "L - a"),
    "couple-left": _couple("couple at the left end", "0"),
    "couple-right": _couple("couple at the right end", "L"),
    "couple-end": _couple("couple at the end", "L"),
    "couple-centre": _couple("couple at midspan", "L/2"),
    "couple": _couple("couple anywhere", "a"),
    "uniform": _uniform("uniform load", "0", "L"),
    "uniform-part": _uniform("uniform load on the left part", "0", "a"),
    "uniform-outer": _uniform("uniform load on the outer part", "a", "L"),
    "uniform-middle": _uniform("uniform load on the middle part", "a", "L - a"),
    "rising": _triangles("rising triangular load", ("0", "L")),
    "falling": _triangles("falling triangular load", ("L", "0")),
    "rising-part": _triangles("rising triangular load on the left part", ("0", "a")),
    "falling-part": _triangles("falling triangular load on the left part", ("a", "0")),
    "peaked": _triangles("triangular load peaking at midspan", ("0", "L/2"), ("L", "L/2")),
}


def _one_span(names: str) -> dict[str, _Loading]:
    return {name: _ONE_SPAN[name] for name in names.split()}


def _equal_spans(count: int) -> tuple[dict[str, str], dict[str, _Loading]]:
    supports = {"0": "pin", "L": "roller"} | {f"{k}L": "roller" for k in range(2, count + 1)}
    middles = (f"{2 * k + 1}L/2" for k in range(count))
    return supports, {
        "uniform": _uniform("uniform load", "0", f"{count}L"),
        "uniform-first": _uniform("uniform load on the first span", "0", "L"),
        "point-centres": _forces("point load at each midspan", *middles),
    }


@dataclass(frozen=True)
class _Family:
    title: str
    supports: Mapping[str, str]
    loadings: Mapping[str, _Loading]
    length: str = "L"


_SPAN = {"0": "pin", "L": "roller"}
_TWO_SPANS, _ON_TWO_SPANS = _equal_spans(2)
_FAMILIES = {
    "simple": _Family(
        "Simple span",
        _SPAN,
        _one_span(
            "point-centre point two-points couple-left couple-right couple uniform uniform-part "
            "uniform-middle rising rising-part falling-part peaked"
        ),
    ),
    "cantilever": _Family(
        "Cantilever",
        {"0": "fixed"},
        _one_span(
            "point-end point couple-end couple uniform uniform-part uniform-outer rising falling "
            "rising-part falling-part"
        ),
    ),
    "propped": _Family(
        "Propped cantilever",
        {"0": "roller", "L": "fixed"},
        _one_span(
            "point-centre point couple-left couple-centre uniform uniform-part rising falling"
        ),
    ),
    "fixed": _Family(
        "Fixed-ended beam",
        {"0": "fixed", "L": "fixed"},
        _one_span("point-centre point two-points couple uniform uniform-part rising peaked"),
    ),
    "guided": _Family(
        "Fixed and guided beam",
        {"0": "fixed", "L": "guided"},
        _one_span("point-end point couple-centre uniform uniform-part falling"),
    ),
    "pinned-guided": _Family(
        "Pinned and guided beam", {"0": "pin", "L": "guided"}, _one_span("point-end uniform")
    ),
    "overhang": _Family(
        "Overhanging beam",
        _SPAN,
        {
            "point-end": _forces("point load at the end", "L + c"),
            "point-centre": _ONE_SPAN["point-centre"],
            "point": _forces("point load anywhere in the span", "a"),
            "couple-end": _couple("couple at the end", "L + c"),
            "uniform": _uniform("uniform load", "0", "L + c"),
            "uniform-span": _uniform("uniform load on the span", "0", "L"),
            "uniform-outer": _uniform("uniform load on the overhang", "L", "L + c"),
            "falling-outer": _triangles("triangular load on the overhang", ("L + c", "L")),
        },
        "L + c",
    ),
    "two-spans": _Family(
        "Two equal spans",
        _TWO_SPANS,
        {
            **_ON_TWO_SPANS,
            "point-first": _forces("point load at the first midspan", "L/2"),
            "point": _forces("point load anywhere in the first span", "a"),
        },
        "2L",
    ),
    "three-spans": _Family("Three equal spans", *_equal_spans(3), "3L"),
    "four-spans": _Family("Four equal spans", *_equal_spans(4), "4L"),
}


def _cases() -> Iterator[StandardCase]:
    for prefix, family in _FAMILIES.items():
        supports = [{"type": kind, "at": at} for at, kind in family.supports.items()]
        for suffix, loading in family.loadings.items():
            paired = "L - a" in loading.inner
            tables = {
                "length": family.length,
                "supports": supports,
                "loads": list(loading.loads),
                "assume": ["a < L/2"] if paired else ["a < L"] * ("a" in loading.inner),
            }
            # The ends and supports take the first letters, as they do in a handbook.
            held = dict.fromkeys(("0", *family.supports, family.length))
            places = [*held, *(at for at in dict.fromkeys(loading.inner) if at not in held)]
            lengths = {"b": "L - a"} if "a" in loading.inner and not paired else {}
            yield StandardCase(
                f"{prefix}-{suffix}", family.title, loading.words, tables, places, lengths
            )


CASES = {case.name: case for case in _cases()}
FAMILIES = {
    prefix: [f"{prefix}-{suffix}" for suffix in family.loadings]
    for prefix, family in _FAMILIES.items()
}
