"""The Weyl group's action on rows, and characters from weight multiplicities."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from itertools import accumulate
from math import prod
from typing import Any

from sage.combinat.root_system import type_reducible
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.rings.rational_field import QQ
from sage.sets.family import Family

from sage_gt.algebras.classical import ClassicalAlgebra, Pair, SpecialLinear, collect
from sage_gt.algebras.weights import HighestWeight, Row

# Twice the last coordinate of rho.
_LAST_OF_RHO = {"A": 0, "B": 1, "C": 2, "D": 0}


def rho(last: int, length: int) -> range:
    """Twice the half-sum of the positive roots, given its last coordinate."""
    return range(last + 2 * length - 2, last - 2, -2)


@lru_cache(maxsize=1 << 12)
def weight_of(algebra: ClassicalAlgebra, pair: Pair) -> Row:
    """Twice the weight of E_ij or F_ij."""
    weight = [0] * algebra.n
    for index, step in zip(pair, (2, -2)):
        if index:
            place, sign = algebra.coordinate(abs(index))
            weight[place] += step * sign * (1 if index > 0 else -1)
    return tuple(weight)


def dominant(letter: str, weight: Row) -> Row:
    """The dominant weight in the orbit of ``weight``."""
    if letter == "A":
        return tuple(sorted(weight, reverse=True))
    result = sorted(map(abs, weight), reverse=True)
    if letter == "D" and prod(weight) < 0:
        result[-1] *= -1
    return tuple(result)


def is_weight_of(letter: str, top: Row, weight: Row) -> bool:
    """Whether ``weight`` occurs in the module of highest weight ``top``."""
    gaps = [a - b for a, b in zip(top, dominant(letter, weight))]
    if any(gap % 2 for gap in gaps):
        return False
    # The partial sums give the coefficients of top - weight on the simple roots.
    sums = list(accumulate(gap // 2 for gap in gaps))
    if not sums:
        return True
    if letter == "A" or (letter == "D" and len(top) == 1):
        return sums[-1] == 0 and min(sums) >= 0
    if letter == "D" and 2 * sums[-2] < sums[-1]:
        return False
    return min(sums) >= 0 and (letter == "B" or sums[-1] % 2 == 0)


def _straighten(letter: str, weight: Row) -> tuple[Row, int]:
    """The dominant w(weight + rho) - rho and the sign of w, which is 0 on a wall."""
    shift = rho(_LAST_OF_RHO[letter], len(weight))
    shifted = tuple(a + b for a, b in zip(weight, shift))
    sizes = shifted if letter == "A" else tuple(map(abs, shifted))
    flips_count = letter in "BC"
    if len(set(sizes)) < len(sizes) or (flips_count and 0 in sizes):
        return weight, 0
    length = sum(a < b for position, a in enumerate(sizes) for b in sizes[position + 1 :])
    if flips_count:
        length += sum(a < 0 for a in shifted)
    return tuple(a - b for a, b in zip(dominant(letter, shifted), shift)), (-1) ** length


def _character_ring(algebra: ClassicalAlgebra) -> Any:
    cartan_type = algebra.cartan_type()
    if not algebra.rank():
        # Sage's ring fails on A0 itself, but accepts it as a product with one factor.
        return WeylCharacterRing(type_reducible.CartanType([cartan_type]), prefix="A0")
    if algebra.letter == "A":
        # Sage derives this from the longest Weyl group element, which takes minutes in A99.
        opposition = Family({node: algebra.n - node for node in algebra.nodes()})
        cartan_type.opposition_automorphism.set_cache(opposition)
    return WeylCharacterRing(cartan_type)


def character(weight: HighestWeight, multiplicities: Mapping[Row, int]) -> Any:
    """The element of Sage's character ring with these Weyl-invariant multiplicities."""
    algebra = weight.algebra
    if weight.ring is not QQ:
        if not isinstance(algebra, SpecialLinear):
            raise ValueError(
                f"WeylCharacterRing holds rational weights only, and {weight} is not rational; "
                "use weight_multiplicities()"
            )
        weight = HighestWeight(algebra, weight.top, QQ, QQ.zero())
    # Racah and Speiser's rule: Sage's char_from_weights takes time quadratic in the weight.
    straightened = ((*_straighten(algebra.letter, row), m) for row, m in multiplicities.items())
    summands = collect((row, sign * m) for row, sign, m in straightened if sign)
    ring = _character_ring(algebra)
    return ring.sum_of_terms(
        (ring.space()._from_dict(dict(enumerate(weight.entries(row)))), ring.base_ring()(count))
        for row, count in summands.items()
    )
