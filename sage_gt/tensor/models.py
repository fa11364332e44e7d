"""
The rational weight basis in which a module's linear algebra is done (docs/tensor.md).

A module's own basis vector is a radical, its scale, times a vector of its own rational basis.
That basis is the model's, except where a chain basis is involved. Vectors are known by numbers.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from functools import partial, wraps
from typing import Any, TypeVar, cast

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

from sage_gt.algebras.classical import ClassicalAlgebra, Pair
from sage_gt.algebras.weights import Row
from sage_gt.modules.pattern_action import Coefficients
from sage_gt.modules.weight_action import WeightAction
from sage_gt.options import check_size, size_limit
from sage_gt.patterns import graph, ranking
from sage_gt.patterns.rules import Rows, Rule
from sage_gt.patterns.weight_spaces import patterns_of_weight
from sage_gt.radicals.radical import Radical
from sage_gt.tensor import weights
from sage_gt.tensor.constructions import Sparse, applied
from sage_gt.tensor.weights import Weight

Method = TypeVar("Method", bound=Callable[..., Any])
# A linear map of each irreducible module inside a model, on the basis vector of this number.
Leaf = Callable[["IrreducibleModel", int], Sparse]

# Listing a module of this size costs no more than searching for a few of its weight spaces.
_LISTED_AT_ONCE = 3000


def kept(function: Method) -> Method:
    """Keep a function's values in its first argument, a model, to be dropped along with it."""

    @wraps(function)
    def lookup(model: Model, *arguments: Hashable) -> Any:
        key = (function, arguments)
        value = model.known.get(key)
        if value is None:
            value = model.known[key] = function(model, *arguments)
        return value

    return cast(Method, lookup)


class Model(ABC):
    def __init__(self, algebra: ClassicalAlgebra, size: int) -> None:
        self.algebra, self.size = algebra, size
        self.known: dict[Hashable, Any] = {}

    @abstractmethod
    def charges(self) -> Sequence[Any]:
        """The charges that its weights can have, in the order of their first appearance."""

    @abstractmethod
    def weight(self, key: int) -> Weight: ...

    @abstractmethod
    def multiplicities(self) -> dict[Weight, int]: ...

    @abstractmethod
    def highest_weights(self) -> dict[Weight, int]:
        """The number of summands of each highest weight."""

    @abstractmethod
    def space(self, weight: Weight) -> list[int]:
        """The basis vectors of this weight, in increasing order."""

    @abstractmethod
    def column(self, pair: Pair, key: int) -> Sparse:
        """A root vector applied to a basis vector."""

    @abstractmethod
    def scale(self, key: int) -> Radical: ...

    @abstractmethod
    def mapped(self, leaf: Leaf, vector: Sparse, is_form: bool = False) -> Sparse:
        """The image under the map, or the form, that those of its irreducible modules induce."""

    def form(self, vector: Sparse) -> Sparse:
        return self.mapped(IrreducibleModel.gram, vector, True)

    def own_form(self, vector: Sparse) -> Sparse:
        return self.mapped(IrreducibleModel.own_gram, vector, True)

    def from_own(self, vector: Sparse) -> Sparse:
        return self.mapped(IrreducibleModel.own_in_model, vector)

    def to_own(self, vector: Sparse) -> Sparse:
        return self.mapped(IrreducibleModel.model_in_own, vector)


class Numbering:
    """The positions of patterns, each found once."""

    def __init__(self, rule: Rule, top: Row) -> None:
        self._rule, self._top = rule, top
        self._keys: dict[Rows, int] = {}
        self._rows: dict[int, Rows] = {}

    def listed(self) -> dict[int, Rows]:
        rows = dict(enumerate(self._rule.patterns(self._top)))
        self._rows, self._keys = rows, {x: key for key, x in rows.items()}
        return rows

    def key(self, rows: Rows) -> int:
        key = self._keys.get(rows)
        if key is None:
            key = self._keys[rows] = ranking.rank(self._rule, rows)
            self._rows[key] = rows
        return key

    def rows(self, key: int) -> Rows:
        if key not in self._rows:
            self._rows[key] = ranking.unrank(self._rule, self._top, key)
        return self._rows[key]

    def numbered(self, vector: Coefficients) -> Sparse:
        return {self.key(rows): c for rows, c in vector.items()}


class IrreducibleModel(Model):
    def __init__(self, module: Any) -> None:
        super().__init__(module._algebra, int(module.dimension()))
        self._highest, self._scaling = module._weight, module._scaling
        self.is_chain = module._basis_name == "chain"
        self._action = WeightAction(module._weight) if self.is_chain else module._action
        self._rule, top = self._action._rule, module._weight.top
        self._is_orthogonal = self.algebra.letter == "A" or self._action.name != "xi"
        self.numbers = Numbering(self._rule, top)
        self.own_numbers = Numbering(module._action._rule, top) if self.is_chain else self.numbers
        self.top = weights.from_coordinates(self.algebra, module._weight.entries(top))
        self._spaces: dict[Weight, list[int]] | None = None

    def _weight_of(self, row: Row) -> Weight:
        return (*[label // 2 for label in self.algebra.labels(row)], self.top[-1])

    def charges(self) -> Sequence[Any]:
        return [self.top[-1]]

    @kept
    def weight(self, key: int) -> Weight:
        return self._weight_of(self._rule.weight(self.numbers.rows(key)))

    @kept
    def multiplicities(self) -> dict[Weight, int]:
        check_size(self.size, "count all weights")
        counts = graph.weight_multiplicities(self._rule, self._highest.top)
        return {self._weight_of(row): count for row, count in counts.items()}

    def highest_weights(self) -> dict[Weight, int]:
        return {self.top: 1}

    def spaces(self) -> dict[Weight, list[int]]:
        if self._spaces is None:
            check_size(self.size, "list the basis")
            spaces: dict[Row, list[int]] = {}
            for key, rows in self.numbers.listed().items():
                spaces.setdefault(self._rule.weight(rows), []).append(key)
            self._spaces = {self._weight_of(row): keys for row, keys in spaces.items()}
        return self._spaces

    def space(self, weight: Weight) -> list[int]:
        if self._spaces is not None or self.size <= min(_LISTED_AT_ONCE, size_limit()):
            return self.spaces().get(weight, [])
        return self._searched(weight) if weight[-1] == self.top[-1] else []

    @kept
    def _searched(self, weight: Weight) -> list[int]:
        row = self._highest.row(weights.coordinates(self.algebra, weight))
        found = [] if row is None else patterns_of_weight(self._rule, self._highest.top, row)
        return list(map(self.numbers.key, found))

    @kept
    def column(self, pair: Pair, key: int) -> Sparse:
        return self.numbers.numbered(self._action.apply(pair, {self.numbers.rows(key): QQ.one()}))

    @kept
    def scale(self, key: int) -> Radical:
        return self._scaling.scale(self.own_numbers.rows(key))

    def mapped(self, leaf: Leaf, vector: Sparse, is_form: bool = False) -> Sparse:
        return applied(partial(leaf, self), vector)

    @kept
    def gram(self, key: int) -> Sparse:
        action, rows = self._action, self.numbers.rows(key)
        if self._is_orthogonal:
            return {key: QQ(action.norm(rows))}
        return self.numbers.numbered(action.levelwise_column(action.gram_factor(), rows))

    @kept
    def own_gram(self, key: int) -> Sparse:
        if self.is_chain:
            return {key: QQ(self._scaling.action.norm(self.own_numbers.rows(key)))}
        return self.gram(key)

    def inverse_gram(self, key: int) -> Sparse:
        if self._is_orthogonal:
            return {key: ~self.gram(key)[key]}
        return self._inverse_grams(self.weight(key))[key]

    @kept
    def _inverse_grams(self, weight: Weight) -> dict[int, Sparse]:
        keys = self.space(weight)
        inverse = matrix(QQ, [[self.gram(a).get(b, 0) for b in keys] for a in keys]).inverse()
        return {a: {b: x for b, x in zip(keys, row) if x} for a, row in zip(keys, inverse.rows())}

    def inverse_own_gram(self, key: int) -> Sparse:
        return {key: ~self.own_gram(key)[key]} if self.is_chain else self.inverse_gram(key)

    @kept
    def own_in_model(self, key: int) -> Sparse:
        if not self.is_chain:
            return {key: QQ.one()}
        return self.numbers.numbered(self._scaling.action.to_xi(self.own_numbers.rows(key)))

    @kept
    def model_in_own(self, key: int) -> Sparse:
        if not self.is_chain:
            return {key: QQ.one()}
        return self.own_numbers.numbered(self._scaling.action.from_xi(self.numbers.rows(key)))
