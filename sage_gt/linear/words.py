"""Sums of products of generators, on a vector and as an operator."""

import operator
from collections.abc import Callable, Sequence
from functools import reduce
from typing import TypeVar

from sage.all import QQ

from sage_gt.linear.columns import Coordinates, Key, Letters, collect
from sage_gt.linear.sparse import SparseOperator, scalar_operator
from sage_gt.scalars.recognition import times
from sage_gt.support.limits import check_size
from sage_gt.support.sage_types import Ring, Scalar

Letter = TypeVar("Letter")
# Each word is a coefficient, and the letters that it multiplies, from left to right.
Words = Sequence[tuple[Scalar, Sequence[Letter]]]


def sum_of_words(
    words: Words[Letter], letter: Callable[[Letter], SparseOperator], size: int
) -> SparseOperator:
    check_size(size, "build a matrix")
    terms = [
        reduce(operator.mul, list(map(letter, letters)) or [scalar_operator(QQ, size, 1)]) * scalar
        for scalar, letters in words
    ]
    return reduce(operator.add, terms) if terms else scalar_operator(QQ, size, 0)


def words_on_vector(
    words: Words[Letter], letter: Letters[Letter, Key], ring: Ring, vector: Coordinates[Key]
) -> Coordinates[Key]:
    terms = []
    for scalar, letters in words:
        image, factor = vector, ring(scalar)
        for x in reversed(letters):
            image = letter(x, image)
        terms += [(key, times(ring, c, factor)) for key, c in image.items()]
    return collect(terms, ring)
