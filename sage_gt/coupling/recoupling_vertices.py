"""The copies of one irreducible module in the product of two, as recoupling needs them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from operator import sub

from sage.all import QQ

from sage_gt.algebras.classical import ClassicalAlgebra
from sage_gt.algebras.lattice import Row, Weight, weight_from
from sage_gt.algebras.weights import HighestWeight
from sage_gt.algebras.weyl import is_weight_of
from sage_gt.coupling.recoupling_seeds import Seed, Vector, checked_depth, completed, seeds
from sage_gt.representations.composite.models import ProductModel
from sage_gt.representations.irreducible.pattern_model import PatternModel
from sage_gt.representations.irreducible.weight_action import WeightAction
from sage_gt.representations.summands.spreading import Spread, Walk
from sage_gt.support.cache import Keeper, kept, memo
from sage_gt.support.limits import size_limit
from sage_gt.support.progress import tracked
from sage_gt.support.sage_types import Scalar

# In a larger weight space it pays to count the copies first, if a factor's weights are few enough.
_TRIED_IN_FULL, _LARGEST_COUNTED = 5, 100_000


@memo
def _model(algebra: ClassicalAlgebra, top: Row) -> PatternModel:
    return PatternModel(WeightAction(HighestWeight(algebra, top, QQ, QQ.zero())))


@memo
def _product(algebra: ClassicalAlgebra, a: Row, b: Row) -> ProductModel:
    return ProductModel(_model(algebra, a), _model(algebra, b))


def channels(algebra: ClassicalAlgebra, *products: tuple[Row, Row]) -> list[Row]:
    """
    The distinct summands of one of these products: the one with the smallest factor.

    Here a module is its top row, without the shift.
    """
    pair = min(products, key=lambda tops: min(_model(algebra, x).size for x in tops))
    rows = (weight.row for weight in _product(algebra, *pair).highest_weights())
    return [tuple(x - row[-1] for x in row) if algebra.letter == "A" else row for row in rows]


class Vertex(Keeper):
    """The embeddings of c in a (x) b, by the rule for copies, in the bases xi."""

    def __init__(self, algebra: ClassicalAlgebra, a: Row, b: Row, c: Row) -> None:
        super().__init__((algebra, a, b, c))
        self.algebra, self.tops, self.second = algebra, (a, b, c), _model(algebra, b)
        # In type A the top row of c is raised to the sum of the coordinates that the product has.
        rise, rest = divmod(sum(a) + sum(b) - sum(c), 2 * algebra.n)
        self._total = tuple(x + 2 * rise for x in c) if algebra.letter == "A" else c
        gaps = ((y, tuple(map(sub, self._total, x))) for x, y in ((a, b), (b, a)))
        self.may_occur = (algebra.letter != "A" or not rest) and all(
            is_weight_of(algebra.letter, *x) for x in gaps
        )

    def _seed_weight(self) -> Weight:
        return self._weight(tuple(map(sub, self._total, self.tops[0])))

    def check_depth(self) -> None:
        checked_depth(self.second, self._seed_weight())

    def _weight(self, row: Row) -> Weight:
        return weight_from(self.algebra, row, 0)

    @kept
    def copies(self) -> list[Seed]:
        if not self.may_occur:
            return []
        (a, b, _), weight, count = self.tops, self._seed_weight(), None
        if len(self.second.space(weight)) > _TRIED_IN_FULL:
            product = _product(self.algebra, a, b)
            if min(part.size for part in product.parts) <= min(_LARGEST_COUNTED, size_limit()):
                count = product.highest_weights().get(self._weight(self._total), 0)
        return list(islice(seeds(self.second, weight, self._total), count))

    def norms(self) -> list[Scalar]:
        return [copy.norm for copy in self.copies()]

    @kept
    def pivots(self) -> list[int]:
        """The basis vectors of b of which the duals of the seeds are made."""
        return sorted({key for copy in self.copies() for key in copy.dual})

    @kept
    def highest(self, copy: int) -> Vector:
        """The whole highest vector of a copy."""
        (a, b, _), seed = self.tops, self.copies()[copy].vector
        return completed(_product(self.algebra, a, b), a, {0: QQ.one()}, seed)

    @kept
    def projected(self, copy: int, key: int) -> Vector:
        """The linear form on a (x) b that projects onto a copy, and pairs with a basis vector."""
        (a, b, c), name = self.tops, ("vertex", self.identity, copy)
        product, walks = _product(self.algebra, a, b), (Walk(False), Walk(False))
        image, weight = self.highest(copy), self._weight(self._total)
        if key:
            image = Spread(_model(self.algebra, c), product, walks, image, weight, name).column(key)
        norm = self.copies()[copy].norm
        return {place: x / norm for place, x in product.form(image).items()}

    def trees(self, outer: Vertex) -> Iterator[Vector]:
        """For each way ((a b) c), the part of its highest vector beside that of a, in b (x) c."""
        # No f_i leads back to the highest vector of a, so taking that part commutes with them.
        model, top = _product(self.algebra, self.tops[1], outer.tops[1]), self.tops[2]
        pairs = [(x.vector, y.vector) for x in self.copies() for y in outer.copies()]
        return (completed(model, top, *pair) for pair in tracked(pairs, "recoupling"))


@memo
def vertex(algebra: ClassicalAlgebra, a: Row, b: Row, c: Row) -> Vertex:
    return Vertex(algebra, a, b, c)
