"""The survey's generators in the weight basis, on vectors and as sparse operators."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from sage_gt.algebras.classical import ClassicalAlgebra, Pair, collect
from sage_gt.algebras.weights import HighestWeight
from sage_gt.cache import remember
from sage_gt.formulas import general_linear, orthosymplectic
from sage_gt.formulas.local import Factor, LocalAction
from sage_gt.modules.assembly import assemble, assemble_diagonal
from sage_gt.patterns import graph, ranking
from sage_gt.patterns.rules import RULES, Level, Rows
from sage_gt.sparse import SparseOperator

Coefficients = dict[Rows, Any]


@lru_cache(maxsize=1 << 12)
def _local_action(algebra: ClassicalAlgebra, i: int, j: int) -> LocalAction | None:
    if algebra.letter == "A":
        return general_linear.local_action(algebra.n, i, j)
    return orthosymplectic.local_action(algebra.letter, algebra.n, i, j)


def _halves(i: int, j: int) -> tuple[Pair, Pair]:
    """Generators whose bracket is the one at (i, j); halving keeps the recursion quadratic."""
    middle = (abs(i) + abs(j)) // 2
    return (i, middle), (middle, j)


@lru_cache(maxsize=1 << 14)
def _terms_by_step(factor: Factor, level: Level) -> dict[int, list[tuple[Level, Any]]]:
    terms: dict[int, list[tuple[Level, Any]]] = {}
    for step, target, above, below in factor(level):
        terms.setdefault(step, []).append((target, Integer(above) / Integer(below)))
    return terms


class WeightAction:
    """The action of E_ij or F_ij, for a pair (i, j) that can occur in a Combination."""

    def __init__(self, weight: HighestWeight) -> None:
        self._weight = weight
        self._rule = RULES[weight.algebra.letter]

    def _cartan(self, k: int) -> tuple[int, int]:
        """The depth of the level that decides E_kk or F_kk, and the sign of its eigenvalue."""
        algebra = self._weight.algebra
        return algebra.n - k, algebra.coordinate(k)[1]

    def apply(self, pair: Pair, vector: Coefficients) -> Coefficients:
        i, j = pair
        if not vector:
            return {}
        if i == j:
            depth, sign = self._cartan(i)
            levels = (self._rule.level(rows, depth) for rows in vector)
            values = self._weight.entries(sign * self._rule.level_weight(x) for x in levels)
            return collect((rows, c * value) for (rows, c), value in zip(vector.items(), values))
        action = _local_action(self._weight.algebra, i, j)
        if action is not None:
            return collect(self._local_terms(action, vector))
        left, right = _halves(i, j)
        forward = self.apply(left, self.apply(right, vector))
        backward = self.apply(right, self.apply(left, vector))
        return collect([*forward.items(), *((rows, -c) for rows, c in backward.items())])

    def _local_terms(self, action: LocalAction, vector: Coefficients) -> Iterator[tuple[Rows, Any]]:
        stride = self._rule.stride
        start = action.depth * stride
        shared = start + stride
        for rows, coefficient in vector.items():
            upper = _terms_by_step(action.upper, rows[start : shared + 1])
            if action.lower is not None:
                lower = _terms_by_step(action.lower, rows[shared : shared + stride + 1])
            for step, terms in upper.items():
                for level, value in terms:
                    head, scaled = rows[:start] + level, coefficient * (action.sign * value)
                    if action.lower is None:
                        yield head + rows[shared + 1 :], scaled
                        continue
                    for next_level, factor in lower.get(step, ()):
                        yield head + next_level[1:] + rows[shared + stride + 1 :], scaled * factor

    def operator(self, pair: Pair) -> SparseOperator:
        """The generator; over QQ unless it sees the weight's shift."""

        def build() -> tuple[SparseOperator, int]:
            result = self._build_operator(*pair)
            return result, int(result.number_of_entries()) // 4

        return remember(("weight basis", self._weight, pair), build)

    def _build_operator(self, i: int, j: int) -> SparseOperator:
        weight = self._weight
        layers = graph.layers(self._rule, weight.top)
        shape = (ranking.count(self._rule, weight.top),) * 2
        if i == j:
            depth, sign = self._cartan(i)
            entries = assemble_diagonal(layers[depth], self._rule.level_weight).map(
                lambda doubled: weight.shift + sign * doubled / 2
            )
            return SparseOperator._make(weight.ring, shape, entries)
        action = _local_action(weight.algebra, i, j)
        if action is not None:
            return SparseOperator._make(QQ, shape, assemble(action, layers))
        left, right = _halves(i, j)
        return self.operator(left).commutator(self.operator(right))
