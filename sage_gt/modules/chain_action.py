"""
The action in the rational chain basis theta, and the isomorphism from the weight basis to it.

The isomorphism is found one weight at a time: a weight space is spanned by the f_i applied to
those above it, and the f_i are known in both bases.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, product
from math import prod
from operator import sub
from typing import Any, NamedTuple, cast

import numpy as np
from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from sage_gt.algebras.classical import Combination, Pair
from sage_gt.algebras.weights import HighestWeight, Row
from sage_gt.algebras.weyl import is_weight_of, weight_of
from sage_gt.arrays import indices, objects
from sage_gt.cache import derive, remember
from sage_gt.entries import Entries
from sage_gt.formulas import chain, norms
from sage_gt.formulas.local import Factor, LocalAction, diagonal
from sage_gt.modules.assembly import assemble
from sage_gt.modules.pattern_action import Coefficients, PatternAction
from sage_gt.modules.weight_action import WeightAction
from sage_gt.options import check_work, size_limit
from sage_gt.patterns import graph
from sage_gt.patterns.chain_rules import CHAIN_RULES
from sage_gt.patterns.ranking import count
from sage_gt.patterns.rules import RULES, PrimedRule, Rows
from sage_gt.patterns.weight_spaces import patterns_of_weight
from sage_gt.progress import Progress
from sage_gt.sparse import SparseOperator

_TASK = "change between the weight basis and the chain basis this far from the highest vector"
# A column of the isomorphism has about this many times the entries of the generators' columns.
_DENSITY = 50
_GRAM = diagonal(norms.chain)
_local_action = lru_cache(maxsize=1 << 12)(chain.local_action)


class _WeightSpace(NamedTuple):
    """The vectors xi of one weight, the vectors theta that they need, and the matrix between."""

    xi: dict[Rows, int]
    theta: dict[Rows, int]
    table: Any


def _table(columns: list[Coefficients], numbers: dict[Rows, int]) -> Any:
    """The matrix with these columns; ``numbers`` numbers its rows, and grows as needed."""
    positions = [[numbers.setdefault(rows, len(numbers)) for rows in column] for column in columns]
    result = matrix(QQ, len(numbers), len(columns))
    for b, column in enumerate(columns):
        for a, value in zip(positions[b], column.values()):
            result[a, b] = value
    return result


class ChainAction(PatternAction):
    name = "theta"

    def __init__(self, weight: HighestWeight) -> None:
        super().__init__(weight, CHAIN_RULES[weight.algebra.letter])
        self._xi = WeightAction(weight)

    def local_action(self, pair: Pair) -> LocalAction | None:
        return _local_action(self._rule.letter, *pair)

    def shortcut(self, x: Combination) -> SparseOperator | None:
        # I_{2k+1,2k} has far fewer entries than the root vectors that add up to it.
        pair = min(x, default=(0, 0))
        known, action = chain.rotation(self._rule.letter, abs(pair[0]))
        if pair not in known or x != {key: x[pair] / known[pair] * c for key, c in known.items()}:
            return None

        def build() -> tuple[SparseOperator, int]:
            entries = assemble(action, self.layers()).merged()
            return self.make(entries), len(entries.codes) // 4

        key = (self.name, "rotation", self._weight, action.depth)
        return remember(key, build) * (x[pair] / known[pair])

    def gram_factor(self) -> Factor:
        return _GRAM

    def norm(self, rows: Rows) -> Any:
        doubled = sum(map(chain.root_two_exponent, self.levels(rows)))
        doubled -= sum(map(chain.root_two_exponent, self.levels(self.highest)))
        return self.levelwise_column(_GRAM, rows)[rows] * Integer(2) ** (doubled // 2)

    def _higher_weights(self, weight: Row) -> list[tuple[Pair, Row]]:
        """Lowering generators whose images span this weight space, and the weights they lower."""
        algebra, steps = self._weight.algebra, []
        for node, label in zip(algebra.nodes(), algebra.labels(weight)):
            (pair,) = algebra.f(node)
            higher = tuple(map(sub, weight, weight_of(algebra, pair)))
            if is_weight_of(algebra.letter, self._weight.top, higher):
                if label < 0:
                    return [(pair, higher)]
                steps.append((pair, higher))
        return steps

    def _column(self, pair: Pair, rows: Rows) -> Coefficients:
        def build(rows: Rows, _: Any) -> tuple[Coefficients, int]:
            column = self.apply(pair, {rows: QQ.one()})
            return column, 2 * len(column)

        return derive((self.name, "columns", self._weight, pair), rows, lambda _: (), build)

    def _lower(self, weight: Row, known: dict[Row, _WeightSpace]) -> tuple[_WeightSpace, int]:
        patterns = patterns_of_weight(self._xi._rule, self._weight.top, weight)
        xi = {rows: a for a, rows in enumerate(patterns)}
        if weight == self._weight.top:
            return _WeightSpace(xi, {self.highest: 0}, matrix(QQ, [[1]])), 1
        theta: dict[Rows, int] = {}
        span, images = matrix(QQ, len(xi), 0), []
        for pair, higher in self._higher_weights(weight):
            space = known[higher]
            longer = span.augment(_table([self._xi.apply(pair, {x: 1}) for x in space.xi], xi))
            if new := [a - span.ncols() for a in longer.pivots()[span.ncols() :]]:
                span = longer.matrix_from_columns(longer.pivots())
                lowering = _table([self._column(pair, rows) for rows in space.theta], theta)
                images.append(lowering * space.table.matrix_from_columns(new))
        whole = matrix(QQ, len(theta), 0)
        for image in images:
            whole = whole.augment(
                image.stack(matrix(QQ, len(theta) - image.nrows(), image.ncols()))
            )
        kept = {rows: a for rows, a in theta.items() if whole.row(a)}
        table = whole.matrix_from_rows(list(kept.values())) * span.inverse()
        space = _WeightSpace(xi, {rows: a for a, rows in enumerate(kept)}, table)
        return space, len(xi) * len(kept)

    def _check_reachable(self, weight: Row) -> None:
        """Estimate the work by the dominant weight that the search comes to, and those above it."""
        top = self._weight.top
        if _DENSITY * count(self._rule, top) <= size_limit():
            return

        def weights_above(weight: Row) -> int:
            return prod(abs(x) // 2 + 1 for x in accumulate(map(sub, top, weight)))

        check_work(_DENSITY**2 * weights_above(weight) // 10, _TASK)
        while min(self.algebra.labels(weight), default=0) < 0:
            ((_, weight),) = self._higher_weights(weight)
        size = len(patterns_of_weight(self._xi._rule, top, weight))
        check_work(weights_above(weight) * size**2, _TASK)

    def _space(self, weight: Row) -> _WeightSpace:
        return derive(
            (self.name, "weight spaces", self._weight),
            weight,
            lambda x: [higher for _, higher in self._higher_weights(x)],
            self._lower,
        )

    def _inverse(self, weight: Row) -> Any:
        """The orthogonal projection from the span of the space's theta, in its xi."""

        def build(weight: Row, _: Any) -> tuple[Any, int]:
            space = self._space(weight)
            adjoint = space.table.transpose()
            for rows, column in space.theta.items():
                adjoint.rescale_col(column, self.norm(rows))
            return (adjoint * space.table).inverse() * adjoint, len(space.xi) * len(space.theta)

        return derive((self.name, "inverses", self._weight), weight, lambda _: (), build)

    def _weights(self, rows: Rows) -> Iterator[Row]:
        """The weights that can occur in a vector theta, as its rows of even size allow."""
        rule = cast(PrimedRule, RULES["D"])
        ranges = []
        for lam, _, mu in (level for level in self.levels(rows) if len(level) == 3):
            low, high = (rule.level_weight((lam, nu, mu)) for nu in rule.primed_bounds(lam, 0, mu))
            ranges.append(range(low, high + 1, 4))
        check_work(prod((x.stop - x.start) // 4 + 1 for x in ranges), _TASK)
        return product(*reversed(ranges))

    def to_xi(self, rows: Rows) -> Coefficients:
        column: Coefficients = {}
        for weight in self._weights(rows):
            self._check_reachable(weight)
            space = self._space(weight)
            if rows in space.theta:
                column.update(zip(space.xi, self._inverse(weight).column(space.theta[rows])))
        return {rows: value for rows, value in column.items() if value}

    def from_xi(self, rows: Rows) -> Coefficients:
        weight = self._xi._rule.weight(rows)
        self._check_reachable(weight)
        space = self._space(weight)
        return {x: c for x, c in zip(space.theta, space.table.column(space.xi[rows])) if c}

    def xi_operator(self, is_from_xi: bool) -> SparseOperator:
        task = "build the change between the weight basis and the chain basis, which is dense"
        check_work(_DENSITY * count(self._rule, self._weight.top), task, "convert single vectors")

        def build() -> tuple[SparseOperator, int]:
            entries = self._whole_change(is_from_xi)
            return self.make(entries), len(entries.codes)

        return remember((self.name, "change", self._weight, is_from_xi), build)

    def _whole_change(self, is_from_xi: bool) -> Entries:
        top = self._weight.top
        xi, theta = (
            {rows: a for a, rows in enumerate(rule.patterns(top))}
            for rule in (self._xi._rule, self._rule)
        )
        weights = graph.weight_multiplicities(self._xi._rule, top)
        rows, columns, values = [], [], []
        with Progress("changing the basis", len(weights)) as progress:
            for weight in sorted(weights, reverse=True):
                space = self._space(weight)
                ends = [theta[x] for x in space.theta], [xi[x] for x in space.xi]
                targets, sources = ends if is_from_xi else ends[::-1]
                rows.append(np.repeat(indices(targets), len(sources)))
                columns.append(np.tile(indices(sources), len(targets)))
                values += (space.table if is_from_xi else self._inverse(weight)).list()
                progress.advance()
        codes = indices(np.arange(len(values)))
        entries = Entries(np.concatenate(rows), np.concatenate(columns), codes, objects(values))
        return entries.without_zeros().sorted()
