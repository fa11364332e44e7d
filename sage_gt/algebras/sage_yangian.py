"""Elements of Sage's own Yangians, as words in the generators."""

from __future__ import annotations

from sage.rings.rational_field import QQ
from sage.structure.element import parent

from sage_gt.algebras.classical import ClassicalAlgebra, Combination
from sage_gt.linear.words import Words
from sage_gt.support.sage_types import Given, SageElement, SageParent

# The r, i and j of t_ij^(r).
YangianLetter = tuple[int, int, int]


def is_yangian(candidate: Given) -> bool:
    from sage.algebras.yangian import Yangian

    return isinstance(candidate, Yangian)


def size_and_level(algebra: SageParent) -> tuple[int, int | None]:
    from sage.algebras.yangian import YangianLevel

    if not is_yangian(algebra):
        raise TypeError(f"expected an element of Sage's Yangian, not of {algebra}")
    return int(algebra._n), int(algebra.level()) if isinstance(algebra, YangianLevel) else None


def yangian_words(x: SageElement) -> Words[YangianLetter]:
    words, (n, _) = [], size_and_level(parent(x))
    for monomial, coefficient in x.monomial_coefficients().items():
        powers = sorted((tuple(map(int, key)), power) for key, power in monomial.dict().items())
        word = [(r, i, j) for (r, i, j), power in powers for _ in range(power)]
        for r, i, j in word:
            # Some versions of Sage make a generator from any three numbers.
            if r < 1 or not (1 <= i <= n and 1 <= j <= n):
                raise ValueError(f"t({r})[{i},{j}] is not a generator: indices run from 1 to {n}")
        words.append((coefficient, word))
    return words


def evaluated(algebra: ClassicalAlgebra, x: SageElement) -> Words[Combination]:
    """The image in the enveloping algebra of gl_n, by t_ij(u) -> delta_ij + E_ij / u."""
    n, _ = size_and_level(parent(x))
    if algebra.family != "gl" or algebra.n != n:
        raise ValueError(
            f"the Yangian of gl({n}) acts by evaluation on modules of 'gl{n}', "
            f"not on a module of {algebra}"
        )
    linear = ((c, word) for c, word in yangian_words(x) if all(r == 1 for r, _, _ in word))
    return [(c, [{(i, j): QQ.one()} for _, i, j in word]) for c, word in linear]
