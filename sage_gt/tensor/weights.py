"""
Weights that can be added, whatever their shifts: the Dynkin labels, and then the charge.

The charge is the sum of the coordinates in type A and for so_2, and 0 otherwise.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from sage.rings.rational_field import QQ

from sage_gt.algebras.classical import ClassicalAlgebra, collect
from sage_gt.algebras.weights import parse_number
from sage_gt.algebras.weyl import weight_of

Weight = tuple[Any, ...]


def _has_charge(algebra: ClassicalAlgebra) -> bool:
    return algebra.rank() < algebra.n


def normalized(charge: Any) -> Any:
    """One form for equal charges, since they are hashed."""
    if type(charge) is int:
        return charge
    number = parse_number(charge.expand() if hasattr(charge, "expand") else charge)
    return int(number) if number.parent() is QQ and number.denominator() == 1 else number


def plus(first: Weight, second: Weight, times: int = 1) -> Weight:
    """``first + times * second``."""
    *labels, charge = map(operator.add, first, [times * x for x in second])
    return (*labels, normalized(charge))


def zero(algebra: ClassicalAlgebra) -> Weight:
    return (0,) * (algebra.rank() + 1)


def total(algebra: ClassicalAlgebra, weights: Iterable[Weight]) -> Weight:
    *labels, charge = map(sum, zip(zero(algebra), *weights))
    return (*labels, normalized(charge))


def from_coordinates(algebra: ClassicalAlgebra, entries: Sequence[Any]) -> Weight:
    charge = sum(entries) if _has_charge(algebra) else 0
    return (*map(normalized, algebra.labels(entries)), normalized(charge))


def from_user(algebra: ClassicalAlgebra, entries: Sequence[Any]) -> Weight | None:
    """The weight with these coordinates, or ``None`` if it is not integral."""
    weight = from_coordinates(algebra, entries)
    return weight if all(type(label) is int for label in weight[:-1]) else None


def coordinates(algebra: ClassicalAlgebra, weight: Weight) -> list[Any]:
    entries = algebra.from_labels(list(map(QQ, weight[:-1])))
    if not _has_charge(algebra):
        return entries
    shift = (weight[-1] - sum(entries)) / algebra.n
    return [entry + shift for entry in entries]


@lru_cache(maxsize=64)
def simple_roots(algebra: ClassicalAlgebra) -> dict[int, Weight]:
    roots = {}
    for node in algebra.nodes():
        (pair,) = algebra.e(node)
        roots[node] = from_coordinates(algebra, [x // 2 for x in weight_of(algebra, pair)])
    return roots


def height(algebra: ClassicalAlgebra, gap: Weight) -> int:
    """About the number of simple roots that add up to ``gap``."""
    entries = coordinates(algebra, (*gap[:-1], 0))
    return int(abs(sum(entry * (algebra.n - place) for place, entry in enumerate(entries))))


def into_chamber(algebra: ClassicalAlgebra, weight: Weight, offset: int) -> tuple[Weight, int]:
    """The dominant w(weight + offset rho) - offset rho, and the sign of w."""
    roots, sign = simple_roots(algebra), 1
    while node := next((i for i in roots if weight[i - 1] + offset < 0), 0):
        weight, sign = plus(weight, roots[node], -weight[node - 1] - offset), -sign
    return weight, sign


def product_multiplicities(
    algebra: ClassicalAlgebra, highest: Mapping[Weight, int], weights: Mapping[Weight, int]
) -> dict[Weight, int]:
    """Klimyk's rule: a product's summands, from those of one factor and the other's weights."""
    terms = (
        (*into_chamber(algebra, plus(top, weight), 1), copies * count)
        for top, copies in highest.items()
        for weight, count in weights.items()
    )
    return collect((top, sign * count) for top, sign, count in terms if -1 not in top[:-1])
