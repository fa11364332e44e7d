"""
A direct sum of classical algebras, in which a factor gl_1 is a charge.

Its coordinates and its nodes are those of the factors in turn. The indices of a generator of
factor k are the factor's own, plus k times a number that is larger than any of them.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import islice
from operator import or_

from sage.all import CartanType

from sage_gt.algebras.classical import (
    SUM_LETTER,
    ClassicalAlgebra,
    Combination,
    DefiningMatrix,
    Pair,
    SpecialLinear,
)
from sage_gt.scalars.numbers import index_in
from sage_gt.support.sage_types import Given, SageCartanType, Scalar

_STRIDE = 10_000


def factor_number(pair: Pair) -> int:
    return (pair[0] + _STRIDE // 2) // _STRIDE


def moved_pair(pair: Pair, factors: int) -> Pair:
    """The same generator, so many factors later."""
    return pair[0] + factors * _STRIDE, pair[1] + factors * _STRIDE


def in_factor(k: int, x: Combination) -> Combination:
    return {moved_pair(pair, k): c for pair, c in x.items()}


def by_factor(x: Combination) -> dict[int, Combination]:
    parts: dict[int, Combination] = {}
    for pair, c in x.items():
        parts.setdefault(k := factor_number(pair), {})[moved_pair(pair, -k)] = c
    return parts


@dataclass(frozen=True)
class AlgebraSum(ClassicalAlgebra):
    parts: tuple[ClassicalAlgebra, ...]

    letter = SUM_LETTER
    family = "direct sum"

    def __str__(self) -> str:
        return "x".join(map(str, self.parts))

    def latex(self) -> str:
        return r" \oplus ".join(part.latex() for part in self.parts)

    def factors(self) -> tuple[ClassicalAlgebra, ...]:
        return self.parts

    def rank(self) -> int:
        return sum(part.rank() for part in self.parts)

    def cartan_type(self) -> SageCartanType:
        return CartanType([part.cartan_type() for part in self.parts])

    def generator(self, i: Given, j: Given) -> Combination:
        raise ValueError(f"{self} has several factors, so a generator needs factor=0, 1, ...")

    def _at_node(self, node: int, name: str) -> Combination:
        for k, part in enumerate(self.parts):
            if node <= part.rank():
                return in_factor(k, part.chevalley(name, node))
            node -= part.rank()
        raise AssertionError

    def e(self, node: int) -> Combination:
        return self._at_node(node, "e")

    def f(self, node: int) -> Combination:
        return self._at_node(node, "f")

    def indices(self) -> Sequence[int]:
        return [i + k * _STRIDE for k, part in enumerate(self.parts) for i in part.indices()]

    def _factorwise(self, x: Combination, method: str) -> Combination:
        found = (in_factor(k, getattr(self.parts[k], method)(y)) for k, y in by_factor(x).items())
        return reduce(or_, found, {})

    def matrix(self, x: Combination) -> DefiningMatrix:
        return self._factorwise(x, "matrix")

    def expand(self, matrix: DefiningMatrix) -> Combination:
        return self._factorwise(matrix, "expand")

    def from_matrix_form(self, entries: dict[Pair, Scalar]) -> DefiningMatrix:
        raise AssertionError("Sage's matrix forms are those of the factors")

    def coordinate(self, k: int) -> tuple[int, int]:
        number, index = divmod(k, _STRIDE)
        place, sign = self.parts[number].coordinate(index)
        return self.spans()[number].start + place, sign

    def diagonal(self) -> list[Pair]:
        return [moved_pair(x, k) for k, part in enumerate(self.parts) for x in part.diagonal()]

    def centre(self) -> list[Combination]:
        return [in_factor(k, x) for k, part in enumerate(self.parts) for x in part.centre()]

    def survey_row(self, row: Sequence[Scalar]) -> list[Scalar]:
        return [
            x for part, span in zip(self.parts, self.spans()) for x in part.survey_row(row[span])
        ]

    def from_labels(self, labels: Sequence[Scalar]) -> list[Scalar]:
        rest = iter(labels)
        return [x for part in self.parts for x in part.from_labels(list(islice(rest, part.rank())))]

    def labels(self, weight: Sequence[Scalar]) -> list[Scalar]:
        return [
            x for part, span in zip(self.parts, self.spans()) for x in part.labels(weight[span])
        ]


def algebra_sum(algebras: Iterable[ClassicalAlgebra]) -> ClassicalAlgebra:
    parts = tuple(factor for algebra in algebras for factor in algebra.factors())
    return AlgebraSum(sum(part.n for part in parts), parts) if parts[1:] else parts[0]


def factor_of(algebra: ClassicalAlgebra, factor: Given) -> int:
    """The user's number of a factor, checked."""
    return index_in(factor, range(len(algebra.factors())), "the number of a factor")


def semisimple_part(algebra: ClassicalAlgebra) -> ClassicalAlgebra:
    """It has the same nodes; the algebra must have some."""
    return algebra_sum(
        SpecialLinear(x.n) if x.letter == "A" else x for x in algebra.factors() if x.rank()
    )
