"""Sums of square roots of integers that mix with rationals, for the entries of a model."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import reduce
from math import gcd
from operator import add

from sage.all import QQ

from sage_gt.scalars.conversion import converter
from sage_gt.scalars.radical import Radical
from sage_gt.scalars.roots import quadratic_field, with_all_roots, with_roots
from sage_gt.support.footprint import measured_by
from sage_gt.support.sage_types import Ring, Scalar


def root_product(a: int, b: int) -> tuple[int, int]:
    """(c, d) such that sqrt(a) sqrt(b) = c sqrt(d), where all radicands are squarefree."""
    common = gcd(a, b)
    return -common if a < 0 and b < 0 else common, a * b // common**2


class Surd:
    """It is never rational: an operation that has a rational result returns that."""

    def __init__(self, terms: dict[int, Scalar]) -> None:
        self.terms = terms

    def __add__(self, other: Scalar) -> Scalar:
        return _from_terms([*self.terms.items(), *terms_of(other).items()])

    def __mul__(self, other: Scalar) -> Scalar:
        pairs = (
            (root_product(a, b), x * y)
            for a, x in self.terms.items()
            for b, y in terms_of(other).items()
        )
        return _from_terms((d, c * x) for (c, d), x in pairs)

    def __truediv__(self, other: Scalar) -> Scalar:
        return self * ~QQ(other)

    def __neg__(self) -> Scalar:
        return self * -1

    def conjugate(self) -> Surd:
        return Surd({d: -c if d < 0 else c for d, c in self.terms.items()})

    __radd__, __rmul__ = __add__, __mul__


def terms_of(x: Scalar) -> dict[int, Scalar]:
    """The coefficient of each root in a surd or a rational."""
    return x.terms if isinstance(x, Surd) else {1: x}


def _from_terms(terms: Iterable[tuple[int, Scalar]]) -> Scalar:
    total: dict[int, Scalar] = {}
    for d, c in terms:
        total[d] = total.get(d, 0) + c
    total = {d: c for d, c in total.items() if c}
    return QQ(total.get(1, 0)) if total.keys() <= {1} else Surd(total)


def surd_root(x: Scalar) -> Scalar:
    radicand = x.squarefree_part()
    return _from_terms([(int(radicand), (x / radicand).sqrt())])


def as_radical(x: Scalar) -> Radical:
    roots = (Radical.rational(c) * Radical.sqrt(d) for d, c in terms_of(x).items())
    return reduce(add, roots, Radical())


def closed_radicands(radicands: Iterable[int]) -> tuple[int, ...]:
    """Those of a basis of the field that their roots generate, with 1 first."""
    found = {1}
    for d in radicands:
        found |= {root_product(d, other)[1] for other in found}
    return tuple(sorted(found, key=lambda d: (abs(d), -d)))


def with_radicands(ring: Ring, radicands: Sequence[int]) -> Ring:
    """``ring`` with the roots of a closed set of radicands: a quadratic field, if enough."""
    with suppress(ValueError):
        for d in radicands:
            converter(ring)(Radical.sqrt(d))
        return ring
    if ring is QQ and len(radicands) == 2:
        return quadratic_field(radicands[1])
    if set(radicands) <= {1, -1, 2, -2}:
        return with_roots(ring, *(d for d in (-1, 2) if {d, -2} & set(radicands)))
    return with_all_roots(ring, is_complex=min(radicands) < 0)


measured_by(Surd)
