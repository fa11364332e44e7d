"""
The summands of a module whose model has square roots among its entries.

Over the rationals it is a larger model, with a basis vector for each old one times each root. Its
highest vectors and its embeddings are found there.
"""

from collections.abc import Callable, Hashable

from sage.all import QQ

from sage_gt.algebras.classical import Pair
from sage_gt.algebras.lattice import Weight
from sage_gt.linear.columns import Coordinates, Key, applied, collect
from sage_gt.linear.entries import Entries
from sage_gt.linear.sparse import SparseOperator, operator_of
from sage_gt.representations.model import WeightModel
from sage_gt.representations.record import Irreducible, Representation
from sage_gt.representations.summands.highest import HighestVector, highest_vectors
from sage_gt.representations.summands.spreading import Spread, Walk
from sage_gt.scalars.conversion import converter
from sage_gt.scalars.radical import ONE, Radical
from sage_gt.scalars.surd import Surd, surd_root, terms_of
from sage_gt.support.cache import kept
from sage_gt.support.sage_types import Ring, Scalar


class RationalForm(WeightModel):
    """Its form is the rational part of the model's."""

    def __init__(self, inner: WeightModel) -> None:
        self._inner, self._roots, self.degree = inner, inner.radicands, len(inner.radicands)
        super().__init__(inner.identity, inner.algebra, inner.field, inner.size * self.degree)

    def weight(self, key: int) -> Weight:
        return self._inner.weight(key // self.degree)

    @kept
    def multiplicities(self) -> dict[Weight, int]:
        return {weight: m * self.degree for weight, m in self._inner.multiplicities().items()}

    @kept
    def space(self, weight: Weight) -> list[int]:
        return [a * self.degree + j for a in self._inner.space(weight) for j in range(self.degree)]

    @kept
    def column(self, pair: Pair, key: int) -> Coordinates[int]:
        a, j = divmod(key, self.degree)
        root, column = surd_root(QQ(self._roots[j])), self._inner.column(pair, a).items()
        return {
            b * self.degree + self._roots.index(d): x
            for b, c in column
            for d, x in terms_of(root * c).items()
        }

    def by_roots(self, vector: Coordinates[int]) -> dict[int, Coordinates[int]]:
        parts: dict[int, Coordinates[int]] = {}
        for key, c in vector.items():
            parts.setdefault(self._roots[key % self.degree], {})[key // self.degree] = c
        return parts

    def mapped(
        self, move: Callable[[Coordinates[int]], Coordinates[int]], vector: Coordinates[int]
    ) -> Coordinates[int]:
        """The image under a rational map into the model, of a vector with the same roots."""
        images = ((self._roots.index(d), move(x)) for d, x in self.by_roots(vector).items())
        return {b * self.degree + j: c for j, image in images for b, c in image.items()}

    def form(self, vector: Coordinates[int]) -> Coordinates[int]:
        images = ((d, self._inner.form(part)) for d, part in self.by_roots(vector).items())
        return {
            b * self.degree + self._roots.index(d): c * abs(d)
            for d, x in images
            for b, c in x.items()
        }


@kept
def irrational_highest_vectors(model: WeightModel, weight: Weight) -> list[HighestVector]:
    """As vectors of the rational form, where each is followed by its multiples by the roots."""
    rational = RationalForm(model)
    found = highest_vectors(rational, weight)[:: rational.degree]
    for highest in found:
        parts = rational.by_roots(highest.vector).items()
        terms = (
            (0, surd_root(QQ(d)).conjugate() * surd_root(QQ(e)) * (c * y.get(b, 0)))
            for d, x in parts
            for b, c in model.form(x).items()
            for e, y in parts
        )
        if isinstance(collect(terms)[0], Surd):
            raise ValueError(
                "a summand of this module has a highest vector whose squared length is irrational, "
                "which is not supported; restrict to a smaller module or subalgebra"
            )
    return found


class IrrationalCoefficients:
    """The columns of a summand's two maps, by numbers, as radicals."""

    def __init__(
        self, whole: Representation[Key], part: Irreducible, highest: HighestVector, key: Hashable
    ) -> None:
        self._model, self._small, self._highest = RationalForm(whole.model), part.model, highest
        self._whole, self._part = whole.frame.numbered(), part.frame.numbered()
        self._inner, self._has_chain, self._part_has_chain = (
            whole.model,
            whole.has_chain,
            part.has_chain,
        )
        self._spread = Spread(
            self._small, self._model, (Walk(False),) * 2, highest.vector, highest.weight, key
        )
        is_isometry = any(module.is_orthonormal for module in (part, *whole.leaves()))
        self._length = Radical.sqrt(highest.norm) if is_isometry else ONE

    def embedded(self, key: int, wanted: int | None = None) -> Coordinates[int]:
        vector = self._part.column("to xi", key) if self._part_has_chain else {key: QQ.one()}
        scale, terms = self._part.scale(key) / self._length, list[tuple[int, Radical]]()
        for d, part in self._model.by_roots(self._spread.image(vector)).items():
            own, unit = (
                self._whole.from_xi(part) if self._has_chain else part,
                scale * Radical.sqrt(d),
            )
            terms += (
                (b, Radical.rational(c) * unit / self._whole.scale(b)) for b, c in own.items()
            )
        return collect(terms)

    def projected(self, root: Radical, vector: Coordinates[int]) -> Coordinates[int]:
        small, degree = self._small, self._model.degree
        overlaps: list[list[tuple[int, Scalar]]] = [[] for _ in range(degree)]
        for b, c in self._inner.form(
            self._whole.to_xi(vector) if self._has_chain else vector
        ).items():
            row, shift = self._inner.weight(b)
            if (shift,) == (self._highest.weight.shift,):
                for a in small.space(Weight(row, small.top.shift)):
                    column = self._spread.column(a)
                    for j, found in enumerate(overlaps):
                        found.append((a, c * column.get(b * degree + j, 0)))
        scale = root * self._length * Radical.rational(~self._highest.norm)
        terms = list[tuple[int, Radical]]()
        for d, found in zip(self._inner.radicands, overlaps):
            image, unit = (
                applied(small.inverse_gram, collect(found)),
                scale * Radical.sqrt(d).conjugate(),
            )
            image = self._part.from_xi(image) if self._part_has_chain else image
            terms += (
                (a, Radical.rational(c) * unit / self._part.scale(a)) for a, c in image.items()
            )
        return collect(terms)

    def operator(self, ring: Ring, is_projection: bool, known: Entries | None) -> SparseOperator:
        shape = (self._inner.size, self._small.size)[:: -1 if is_projection else 1]

        def columns(key: int) -> Coordinates[int]:
            if is_projection:
                return self.projected(self._whole.scale(key), {key: QQ.one()})
            return self.embedded(key)

        entries = Entries.from_columns(columns, range(shape[1]), "finding coefficients")
        return operator_of(ring, (shape[0], shape[1]), entries.map(converter(ring)))
