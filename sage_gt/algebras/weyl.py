"""The Weyl group's action on rows, and characters from weight multiplicities."""

from collections.abc import Iterable, Mapping
from itertools import accumulate
from math import prod

from sage.all import QQ, Family
from sage.combinat.root_system import type_reducible
from sage.combinat.root_system.weyl_characters import WeylCharacterRing

from sage_gt.algebras.classical import ClassicalAlgebra, Pair, SpecialLinear
from sage_gt.algebras.lattice import Row, Weight
from sage_gt.algebras.weights import highest_weight_of, sage_weight
from sage_gt.linear.columns import collect
from sage_gt.support.cache import memo
from sage_gt.support.sage_types import Given, SageElement, SageParent
from sage_gt.support.wording import shown

# Twice the last coordinate of rho.
LAST_OF_RHO = {"A": 0, "B": 1, "C": 2, "D": 0}


def rho(last: int, length: int) -> range:
    """Twice the half-sum of the positive roots, given its last coordinate."""
    return range(last + 2 * length - 2, last - 2, -2)


@memo
def weight_of(algebra: ClassicalAlgebra, pair: Pair) -> Row:
    """Twice the weight of E_ij or F_ij."""
    weight = [0] * algebra.n
    for index, step in zip(pair, (2, -2)):
        if index:
            place, sign = algebra.coordinate(abs(index))
            weight[place] += step * sign * (1 if index > 0 else -1)
    return tuple(weight)


@memo
def simple_roots(algebra: ClassicalAlgebra) -> dict[int, Row]:
    """Twice the simple roots, by node."""
    return {node: weight_of(algebra, *algebra.e(node)) for node in algebra.nodes()}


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
    shift = rho(LAST_OF_RHO[letter], len(weight))
    shifted = tuple(a + b for a, b in zip(weight, shift))
    sizes = shifted if letter == "A" else tuple(map(abs, shifted))
    flips_count = letter in "BC"
    if len(set(sizes)) < len(sizes) or (flips_count and 0 in sizes):
        return weight, 0
    length = sum(a < b for position, a in enumerate(sizes) for b in sizes[position + 1 :])
    if flips_count:
        length += sum(a < 0 for a in shifted)
    return tuple(a - b for a, b in zip(dominant(letter, shifted), shift)), (-1) ** length


def _character_ring(algebra: ClassicalAlgebra, style: str) -> SageParent:
    cartan_type = algebra.cartan_type()
    if not algebra.rank():
        # Sage's ring fails on A0 itself, but accepts it as a product with one factor.
        return WeylCharacterRing(type_reducible.CartanType([cartan_type]), prefix="A0")
    if algebra.letter == "A":
        # Sage derives this from the longest Weyl group element, which takes minutes in A99.
        opposition = Family({node: algebra.n - node for node in algebra.nodes()})
        cartan_type.opposition_automorphism.set_cache(opposition)
    return WeylCharacterRing(cartan_type, **{"style": style} if style == "coroots" else {})


def straightened(
    algebra: ClassicalAlgebra, terms: Iterable[tuple[Weight, int]]
) -> dict[Weight, int]:
    """
    The rule of Racah and Speiser: from the weights of a module, those of its highest vectors.

    With a highest weight added to each weight it is Klimyk's rule, for a product.
    """
    found = ((*_straighten(algebra.letter, row), shift, m) for (row, shift), m in terms)
    return collect((Weight(row, shift), sign * m) for row, sign, shift, m in found if sign)


def character(
    algebra: ClassicalAlgebra, summands: Mapping[Weight, int], style: Given = "lattice"
) -> SageElement:
    """The element of Sage's character ring that has summands of these highest weights."""
    if style not in ("lattice", "coroots"):
        raise ValueError(f"the style must be 'lattice' or 'coroots', not {shown(style)}")
    if style == "coroots" and not algebra.rank():
        raise ValueError(f"{algebra} has no coroots; use the default style")
    ring, terms = _character_ring(algebra, style), []
    if style == "coroots":
        labels = (
            (highest_weight_of(algebra, top).dynkin_labels(), m) for top, m in summands.items()
        )
        return ring.sum(count * ring(x) for x, count in labels)
    for top, count in summands.items():
        weight = highest_weight_of(algebra, top)
        if weight.ring is not QQ and not isinstance(algebra, SpecialLinear):
            raise ValueError(
                f"WeylCharacterRing holds rational weights only, and {weight} is not rational; "
                "use weight_multiplicities()"
            )
        coordinates = (weight if weight.ring is QQ else weight.unshifted()).entries(weight.top)
        terms.append((sage_weight(ring.space(), coordinates), ring.base_ring()(count)))
    return ring.sum_of_terms(terms)
