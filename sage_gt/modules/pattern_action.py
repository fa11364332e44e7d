"""The survey's generators in a basis where they are rational, on vectors and as operators."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache, reduce
from typing import Any, ClassVar

from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from sage_gt.algebras.classical import Combination, Pair, collect
from sage_gt.algebras.weights import HighestWeight
from sage_gt.cache import remember
from sage_gt.entries import Entries
from sage_gt.formulas.local import Factor, LocalAction
from sage_gt.modules.assembly import assemble
from sage_gt.patterns import graph, ranking
from sage_gt.patterns.rules import Level, Rows, Rule
from sage_gt.sparse import SparseOperator

Coefficients = dict[Rows, Any]


def halves(i: int, j: int) -> tuple[Pair, Pair]:
    """Generators whose bracket is the one at (i, j); halving keeps the recursion quadratic."""
    middle = (abs(i) + abs(j)) // 2
    return (i, middle), (middle, j)


def apply_bracket(
    apply: Callable[[Pair, Coefficients], Coefficients], pair: Pair, vector: Coefficients
) -> Coefficients:
    """A generator that has no local formula, from two that are nearer to having one."""
    left, right = halves(*pair)
    forward, backward = apply(left, apply(right, vector)), apply(right, apply(left, vector))
    return collect([*forward.items(), *((rows, -c) for rows, c in backward.items())])


@lru_cache(maxsize=1 << 14)
def _terms_by_step(factor: Factor, level: Level) -> dict[int, list[tuple[Level, Any]]]:
    terms: dict[int, list[tuple[Level, Any]]] = {}
    for step, target, above, below in factor(level):
        terms.setdefault(step, []).append((target, Integer(above) / Integer(below)))
    return terms


class PatternAction(ABC):
    """The action of E_ij or F_ij, for a pair (i, j) that can occur in a Combination."""

    name: ClassVar[str]

    def __init__(self, weight: HighestWeight, rule: Rule) -> None:
        self._weight = weight
        self._rule = rule
        self._cuts = rule.cuts(weight.top)
        self.algebra = weight.algebra

    @cached_property
    def highest(self) -> Rows:
        return next(self.patterns())

    def patterns(self) -> Iterator[Rows]:
        return self._rule.patterns(self._weight.top)

    @abstractmethod
    def local_action(self, pair: Pair) -> LocalAction | None: ...

    @abstractmethod
    def gram_factor(self) -> Factor:
        """One level's part of the form, in the survey's basis that has these patterns."""

    @abstractmethod
    def norm(self, rows: Rows) -> Any:
        """The squared length of a basis vector."""

    @abstractmethod
    def to_xi(self, rows: Rows) -> Coefficients:
        """A basis vector, in the weight basis xi."""

    @abstractmethod
    def from_xi(self, rows: Rows) -> Coefficients:
        """A vector of the weight basis xi, in this basis."""

    @abstractmethod
    def xi_operator(self, is_from_xi: bool) -> SparseOperator:
        """The whole of ``to_xi``, or of ``from_xi``."""

    def layers(self) -> list[graph.Layer]:
        return graph.layers(self._rule, self._weight.top)

    def levels(self, rows: Rows) -> Iterator[Level]:
        return (rows[start : end + 1] for start, end in zip(self._cuts, self._cuts[1:]))

    def make(self, entries: Entries, ring: Any = QQ) -> SparseOperator:
        shape = (ranking.count(self._rule, self._weight.top),) * 2
        return SparseOperator._make(ring, shape, entries)

    def apply(self, pair: Pair, vector: Coefficients) -> Coefficients:
        if not vector:
            return {}
        action = self.local_action(pair)
        if action is None:
            return apply_bracket(self.apply, pair, vector)
        return collect(self.local_terms(action, vector))

    def local_terms(self, action: LocalAction, vector: Coefficients) -> Iterator[tuple[Rows, Any]]:
        start, shared = self._cuts[action.depth], self._cuts[action.depth + 1]
        end = shared + self._rule.stride + 1
        for rows, coefficient in vector.items():
            upper = _terms_by_step(action.upper, rows[start : shared + 1])
            if action.lower is not None:
                lower = _terms_by_step(action.lower, rows[shared:end])
            for step, terms in upper.items():
                for level, value in terms:
                    head, scaled = rows[:start] + level, coefficient * (action.sign * value)
                    if action.lower is None:
                        yield head + rows[shared + 1 :], scaled
                        continue
                    for next_level, factor in lower.get(step, ()):
                        yield head + next_level[1:] + rows[end:], scaled * factor

    def operator(self, pair: Pair) -> SparseOperator:
        """The generator; over QQ unless it sees the weight's shift."""

        def build() -> tuple[SparseOperator, int]:
            result = self._build_operator(pair)
            return result, int(result.number_of_entries()) // 4

        return remember((self.name, self._weight, pair), build)

    def shortcut(self, x: Combination) -> SparseOperator | None:
        """The operator of ``x``, if there is a better way than adding up its generators."""
        return None

    def _build_operator(self, pair: Pair) -> SparseOperator:
        action = self.local_action(pair)
        if action is not None:
            return self.make(assemble(action, self.layers()))
        left, right = halves(*pair)
        return self.operator(left).commutator(self.operator(right))

    def levelwise_column(self, factor: Factor, rows: Rows) -> Coefficients:
        """The image of a basis vector under ``factor`` on every level; it keeps the shared rows."""
        column: Coefficients = {rows[:1]: QQ.one()}
        for level in self.levels(rows):
            terms = _terms_by_step(factor, level)[0]
            column = {head + x[1:]: c * value for head, c in column.items() for x, value in terms}
        return column

    def levelwise_operator(self, factor: Factor) -> SparseOperator:
        layers = self.layers()
        actions = (LocalAction(depth, 1, factor, None) for depth in reversed(range(len(layers))))
        return self.make(reduce(Entries.times, (assemble(x, layers) for x in actions)))
