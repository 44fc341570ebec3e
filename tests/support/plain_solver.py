"""A second solver, in plain floats of 50 digits, that shares nothing with beamsym.

It reads a problem's tables, in which each value is a Python expression in the given symbols.
"""

from itertools import pairwise
from math import factorial

import mpmath

mp = mpmath.mp.clone()
mp.dps = 50
ORDERS = {"shear": 3, "moment": 2, "slope": 1, "deflection": 0}
EXTREMES = {
    "max_deflection": ("deflection", 0),
    "max_slope": ("slope", 0),
    "max_moment": ("moment", 0),
    "max_shear": ("shear", 0),
    "max_sagging_moment": ("moment", 1),
    "max_hogging_moment": ("moment", -1),
    "max_upward_deflection": ("deflection", 1),
    "max_downward_deflection": ("deflection", -1),
}
TINY = mp.mpf("1e-30")


class PlainBeam:
    """With EI = 1. The deflection is a sum of terms (size, place, n): size <x - place>^n / n!."""

    def __init__(self, tables, values):
        numbers = {name: mp.mpf(v.numerator) / v.denominator for name, v in values.items()}

        def read(text):
            return mp.mpf(eval(str(text), {}, numbers))

        self.length = read(tables["length"])
        known = [term for load in tables["loads"] for term in _terms(load, read)]
        unknown, conditions = [(0, 0), (0, 1)], [(self.length, 2), (self.length, 3)]
        self.held = [read(support["at"]) for support in tables["supports"]]
        for support, at in zip(tables["supports"], self.held, strict=True):
            for order in (0, 1) if support["type"] == "fixed" else (0,):
                unknown.append((at, 3 - order))
                conditions.append((at, order))
        for at in map(read, tables.get("hinges", ())):
            unknown.append((at, 1))
            conditions.append((at, 2))
        rows = [[_sum([(1, *term)], at, order) for term in unknown] for at, order in conditions]
        sizes = mp.lu_solve(rows, [-_sum(known, at, order) for at, order in conditions])
        self.found = [(size, *term) for size, term in zip(sizes, unknown, strict=True)]
        self.terms = known + self.found
        self.nodes = []
        for at in sorted({self.length, *(at for _, at, _ in self.terms)}):
            self.nodes += [at] * (not self.nodes or at - self.nodes[-1] > TINY)

    def reaction(self, count):
        return next(size for size, at, n in self.found if (at, n) == (self.held[count], 3))

    def _polynomials(self, curve):
        """For each segment, the coefficients in x - start, from the highest power down."""
        for start, end in pairwise(self.nodes):
            sizes = [_sum(self.terms, start, ORDERS[curve] + k) / factorial(k) for k in range(6)]
            yield start, end, sizes[::-1]

    def extreme(self, name):
        """Every (place, value) that ties for it, from the left."""
        curve, way = EXTREMES[name]
        found = []
        for start, end, sizes in self._polynomials(curve):
            rate = [size * (5 - k) for k, size in enumerate(sizes[:-1])]
            for reach in (0, *_roots(rate, end - start), end - start):
                found.append((start + reach, mp.polyval(sizes, reach)))
        scores = [way * value if way else abs(value) for _, value in found]
        top = max(0, *scores) - TINY
        return [pair for pair, score in zip(found, scores, strict=True) if score >= top]

    def inflections(self):
        signs = []
        for start, end, sizes in self._polynomials("moment"):
            for left, right in pairwise((0, *_roots(sizes, end - start), end - start)):
                if abs(height := mp.polyval(sizes, (left + right) / 2)) > TINY:
                    signs.append((height > 0, start + right))
        return [at for (first, at), (second, _) in pairwise(signs) if first != second]


def _terms(load, read):
    if load["type"] != "distributed":
        return [(-read(load["value"]), read(load["at"]), 3 if load["type"] == "point" else 2)]
    start, end = read(load["from"]), read(load["to"])
    first, last = (read(load.get(key, load.get("value"))) for key in ("start", "end"))
    rise = (last - first) / (end - start)
    return [(-first, start, 4), (-rise, start, 5), (last, end, 4), (rise, end, 5)]


def _sum(terms, x, order):
    """A derivative of the deflection, just right of x."""
    acting = ((size, x - at, n - order) for size, at, n in terms if x > at - TINY and n >= order)
    return mp.fsum(size * reach**n / factorial(n) for size, reach, n in acting)


def _roots(sizes, length):
    """The real ones inside a segment, as eigenvalues, which tolerate a repeated root."""
    while sizes and abs(sizes[0]) < TINY:
        sizes = sizes[1:]
    if len(sizes) < 3:
        found = [-sizes[1] / sizes[0]] if sizes[1:] else []
    else:
        companion = mp.zeros(len(sizes) - 1)
        for k, size in enumerate(sizes[1:]):
            companion[0, k] = -size / sizes[0]
            if k:
                companion[k, k - 1] = 1
        found = mp.eig(companion, right=False)
    real = (mp.re(root) for root in found if abs(mp.im(root)) < 1e-12)
    return sorted(root for root in real if 1e-12 < root < length - 1e-12)
