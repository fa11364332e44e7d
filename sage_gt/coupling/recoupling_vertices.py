"""
The copies of one irreducible module in the product of two, as recoupling needs them.

A highest vector of a (x) b is fixed by its *seed*: its part beside the highest vector of a.
"""

from __future__ import annotations

from collections.abc import Hashable

from sage.all import QQ

from sage_gt.algebras import lattice
from sage_gt.algebras.classical import ClassicalAlgebra
from sage_gt.algebras.lattice import Row
from sage_gt.algebras.weights import HighestWeight
from sage_gt.linear.columns import Coordinates, collect
from sage_gt.representations.composite.models import ProductModel
from sage_gt.representations.irreducible.pattern_model import PatternModel
from sage_gt.representations.irreducible.weight_action import WeightAction
from sage_gt.representations.model import WeightModel
from sage_gt.representations.summands.highest import HighestVector, highest_vectors
from sage_gt.representations.summands.spreading import Spread, Walk
from sage_gt.support.cache import Keeper, kept, memo
from sage_gt.support.sage_types import Scalar

Vector = Coordinates[int]
_ZERO = QQ.zero()


@memo
def _model(algebra: ClassicalAlgebra, top: Row) -> PatternModel:
    return PatternModel(WeightAction(HighestWeight(algebra, top, QQ, _ZERO)))


@memo
def _product(algebra: ClassicalAlgebra, a: Row, b: Row) -> ProductModel:
    return ProductModel(_model(algebra, a), _model(algebra, b))


def channels(algebra: ClassicalAlgebra, a: Row, b: Row) -> list[Row]:
    """The distinct summands of a product. Here a module is its top row, without the shift."""
    rows = (weight.row for weight in _product(algebra, a, b).highest_weights())
    return [tuple(x - row[-1] for x in row) if algebra.letter == "A" else row for row in rows]


def paired(values: Vector, vector: Vector) -> Scalar:
    """The value of a linear form on a vector."""
    return sum([values[key] * vector[key] for key in values.keys() & vector.keys()], _ZERO)


class Vertex(Keeper):
    """The embeddings of c in a (x) b, by the rule for copies, in the bases xi."""

    def __init__(self, algebra: ClassicalAlgebra, a: Row, b: Row, c: Row) -> None:
        super().__init__((algebra, a, b, c))
        self.product, self._part = _product(algebra, a, b), _model(algebra, c)
        self._first, self.second = _model(algebra, a), _model(algebra, b)
        self._weight = self._part.top
        if algebra.letter == "A":
            self._weight = lattice.with_charge(algebra, self._weight, self.product.charges()[0])
        self._seed_weight = lattice.minus(algebra, self._weight, self._first.top)

    @kept
    def copies(self) -> list[HighestVector]:
        if not self.second.space(self._seed_weight):
            return []
        return highest_vectors(self.product, self._weight)

    def norms(self) -> list[Scalar]:
        return [copy.norm for copy in self.copies()]

    def _seed(self, copy: int) -> Vector:
        size = self.second.size
        return {key: c for key, c in self.copies()[copy].vector.items() if key < size}

    @kept
    def duals(self) -> list[Vector]:
        """Short vectors of b, each of which pairs to 1 with one seed and to 0 with the others."""
        duals: list[Vector] = []
        for copy in range(len(self.copies())):
            # By the rule, a seed is orthogonal to the vectors that gave the earlier copies.
            values = self.second.form(self._seed(copy))
            pivot = min(values)
            terms = [(pivot, QQ.one())]
            for earlier, dual in enumerate(duals):
                overlap = self.second.form(self._seed(earlier)).get(pivot, _ZERO)
                terms += [(key, -overlap * c) for key, c in dual.items()]
            duals.append({key: c / values[pivot] for key, c in collect(terms).items()})
        return duals

    def _spread(self, target: WeightModel, seed: Vector, copy: int, name: Hashable) -> Spread:
        weight = self._weight if target is self.product else self._seed_weight
        key = name, self.identity, copy
        return Spread(self._part, target, (Walk(False), Walk(False)), seed, weight, key)

    @kept
    def beside_highest(self, copy: int, key: int) -> Vector:
        """The part of an embedded basis vector beside the highest vector of a."""
        # No f_i leads back to that vector, so this part is lowered inside b alone.
        return self._spread(self.second, self._seed(copy), copy, "seeds").column(key)

    @kept
    def projected(self, copy: int, key: int) -> Vector:
        """The linear form on a (x) b that projects onto a copy, and pairs with a basis vector."""
        highest = self.copies()[copy]
        image = self._spread(self.product, highest.vector, copy, "vertex").column(key)
        return {b: c / highest.norm for b, c in self.product.form(image).items()}


@memo
def vertex(algebra: ClassicalAlgebra, a: Row, b: Row, c: Row) -> Vertex:
    return Vertex(algebra, a, b, c)
