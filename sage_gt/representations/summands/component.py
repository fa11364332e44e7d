"""Irreducible summands: what each kind has, and the two maps of one copy in a decomposition."""

from __future__ import annotations

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from typing import Generic

import numpy as np
from sage.all import QQ, Integer

from sage_gt.algebras.lattice import Weight
from sage_gt.linear.arrays import indices, objects
from sage_gt.linear.columns import Coordinates, Key, applied, collect, combination
from sage_gt.linear.entries import Entries, combine, no_collections
from sage_gt.linear.sparse import SparseOperator, operator_of
from sage_gt.patterns.rules import Rows
from sage_gt.representations.record import Irreducible, Representation
from sage_gt.representations.summands.factored import matrices
from sage_gt.representations.summands.factored.copies import (
    FactoredCopy,
    Triple,
    factored_copy,
    has_few_branches,
    multiplicity,
    one_coefficient,
    triple_of,
)
from sage_gt.representations.summands.highest import HighestVector, highest_vectors
from sage_gt.representations.summands.irrational import (
    IrrationalCoefficients,
    irrational_highest_vectors,
)
from sage_gt.representations.summands.sizes import check_matrices
from sage_gt.representations.summands.spreading import Spread, Walk
from sage_gt.scalars.radical import ONE, Radical
from sage_gt.support.cache import Value, holding
from sage_gt.support.limits import Budget, size_limit
from sage_gt.support.progress import tracked
from sage_gt.support.sage_types import Array, Ring, Scalar


class Inclusion(ABC, Generic[Key]):
    """A frozen record. Its two modules lie over one ring, and vectors are in their own bases."""

    @property
    @abstractmethod
    def whole(self) -> Representation[Key]: ...

    @property
    @abstractmethod
    def part(self) -> Irreducible: ...

    @abstractmethod
    def saved(self) -> tuple[object, ...]:
        """The kind under which it is saved, and the data."""

    @abstractmethod
    def embed(self, vector: Coordinates[Rows]) -> Coordinates[Key]: ...

    @abstractmethod
    def project(self, vector: Coordinates[Key]) -> Coordinates[Rows]: ...

    @abstractmethod
    def embedding(self) -> SparseOperator: ...

    @abstractmethod
    def projection(self) -> SparseOperator: ...


def copies(whole: Representation[Key], part: Irreducible) -> list[HighestVector]:
    model = whole.model
    find = highest_vectors if len(model.radicands) == 1 else irrational_highest_vectors
    return [vector for weight in model.matching(part.model.top) for vector in find(model, weight)]


def _by_either_method(
    whole: Representation[Key],
    part: Irreducible,
    task: str,
    by_factors: Callable[[Triple], Value],
    by_spaces: Callable[[], Value],
) -> Value:
    """Isoscalar factors go first. If they grow too many, weight spaces may still do."""
    modules = triple_of(whole, part)
    if modules is not None and all(map(has_few_branches, modules)):
        budget = Budget(task, whole.dimension)
        try:
            with budget:
                return by_factors(modules)
        except ValueError:
            # Weight spaces need all weights of one factor.
            if not budget.has_refused or min(x.dimension for x in modules[:2]) > size_limit():
                raise
    return by_spaces()


@holding()
@no_collections()
def count_copies(whole: Representation[Key], part: Irreducible) -> int:
    task = "find the copies of this module in the product"
    return _by_either_method(whole, part, task, multiplicity, lambda: len(copies(whole, part)))


def _products(integers: Array, scales: list[Scalar], owners: Array) -> tuple[Array, Array]:
    """Codes and values of ``integers * scales[owners]``; a rational costs more than a sort."""
    above = objects(int(scale.numerator()) for scale in scales)
    below = objects(int(scale.denominator()) for scale in scales)
    if max(abs(integers).max() * abs(above).max(), below.max()) < 1 << 63:
        integers, above, below = (x.astype(np.int64) for x in (integers, above, below))
    common = np.gcd(integers, below[owners])
    parts = []
    for numbers in (integers // common * above[owners], below[owners] // common):
        values, codes = np.unique(numbers, return_inverse=True)
        parts += [codes, objects(map(Integer, values.tolist()))]
    return combine(np.true_divide, *parts)


class _Coefficients:
    """The columns of the two maps, by numbers. They hold radicals, and only operators round."""

    def __init__(self, component: Component[Key], keeps: bool):
        whole, part, copy = component.whole, component.part, component.copy_name()
        self._model, self._small = whole.model, part.model
        self._whole, self._part = whole.frame.numbered(), part.frame.numbered()
        self._has_chain, self._part_has_chain = whole.has_chain, part.has_chain
        self._highest = highest = component.highest_vector()
        key = ("embedding", self._model.identity, self._small.identity, copy) if keeps else None
        walks = Walk(False), Walk(False)
        self._spread = Spread(self._small, self._model, walks, highest.vector, highest.weight, key)
        is_isometry = any(module.is_orthonormal for module in (part, *whole.leaves()))
        self._length = Radical.sqrt(highest.norm) if is_isometry else ONE

    def _rational_column(self, key: int) -> Coordinates[int]:
        if self._part_has_chain:
            image = self._spread.image(self._part.column("to xi", key))
        else:
            image = self._spread.column(key)
        return self._whole.from_xi(image) if self._has_chain else image

    def rational_image(self, vector: Coordinates[int]) -> Coordinates[int] | None:
        """That of a rational vector, unless a square root takes part."""
        has_roots = self._whole.is_scaled or self._part.is_scaled or self._length is not ONE
        return None if has_roots else applied(self._rational_column, vector)

    def embedded(self, key: int, wanted: int | None = None) -> Coordinates[int]:
        """The image of a basis vector of the part, or only one of its coefficients."""
        if wanted is not None and not (self._has_chain or self._part_has_chain):
            weight = Weight(self._small.weight(key).row, self._highest.weight.shift)
            if self._model.weight(wanted) != weight:
                return {}
        # The column goes first: it is what may be refused, and the scale is slow that far down.
        column, scale = self._rational_column(key), self._part.scale(key) / self._length
        return {
            b: Radical.rational(c) * scale / self._whole.scale(b)
            for b, c in column.items()
            if wanted in (None, b)
        }

    def projected(self, root: Radical, given: Coordinates[int]) -> Coordinates[int]:
        """The image of ``root`` times a vector of the whole's rational basis."""
        small, vector, overlaps = self._small, given, []
        vector = self._whole.to_xi(vector) if self._has_chain else vector
        by_weight: dict[Weight, list[tuple[int, Scalar]]] = {}
        for term in self._model.form(vector).items():
            by_weight.setdefault(self._model.weight(term[0]), []).append(term)
        for (row, shift), terms in by_weight.items():
            weight = Weight(row, small.top.shift)
            if (shift,) == (self._highest.weight.shift,) and small.space(weight):
                keys, images = self._spread.reach(weight)
                places = [(bisect_left(keys, b), c) for b, c in terms]
                for a, x in images.items():
                    overlaps.append((a, x.scale * sum(c * x.integers[k] for k, c in places)))
        image = applied(small.inverse_gram, collect(overlaps))
        image = self._part.from_xi(image) if self._part_has_chain else image
        scale = root * self._length * Radical.rational(~self._highest.norm)
        return {a: Radical.rational(c) * scale / self._part.scale(a) for a, c in image.items()}

    def _rational_entries(self) -> Entries:
        spaces, size = self._small.spaces(), self._small.size
        if self._has_chain or self._part_has_chain:
            return Entries.from_columns(self._rational_column, range(size), "finding coefficients")
        rows, columns, integers, scales = [], [], [], [QQ.zero()] * size
        for weight in tracked(spaces, "finding coefficients"):
            keys, images = self._spread.images(weight)
            table = np.array([image.integers for image in images.values()])
            own, places = np.nonzero(table)
            rows.append(indices(keys)[places])
            columns.append(indices(list(images))[own])
            integers.append(table[own, places])
            for key, image in images.items():
                scales[key] = image.scale
        owners = np.concatenate(columns)
        values = _products(np.concatenate(integers), scales, owners)
        return Entries(np.concatenate(rows), owners, *values).sorted()

    def _adjoint(self, entries: Entries) -> Entries:
        """That of the embedding, over the squared length of its highest vector."""
        label, factor = "finding lengths", ~self._highest.norm

        def form(key: int) -> Coordinates[int]:
            whole, vector = self._whole, {key: factor}
            return whole.mapped("form", vector) if self._has_chain else self._model.form(vector)

        def inverse_form(key: int) -> Coordinates[int]:
            if self._part_has_chain:
                return {key: ~self._part.column("form", key)[key]}
            return self._small.inverse_gram(key)

        forms = Entries.from_columns(form, np.unique(entries.rows).tolist(), label)
        inverse = Entries.from_columns(inverse_form, range(self._small.size), label)
        return inverse.times(forms.times(entries).transposed())

    def operator(self, ring: Ring, is_projection: bool, known: Entries | None) -> SparseOperator:
        entries = self._rational_entries() if known is None else known
        source, target = self._part, self._whole
        if is_projection:
            entries, source, target = self._adjoint(entries), target, source
        return source.operator(entries, ring, target, self._length ** (1 if is_projection else -1))


@dataclass(frozen=True)
class Component(Inclusion[Key]):
    module: Representation[Key]
    irreducible: Irreducible
    copy: int

    @property
    def whole(self) -> Representation[Key]:
        return self.module

    @property
    def part(self) -> Irreducible:
        return self.irreducible

    def saved(self) -> tuple[object, ...]:
        return "component", self.whole, self.part, self.copy

    def over(self, ring: Ring) -> Component[Key]:
        return replace(self, module=self.whole.over(ring), irreducible=self.part.over(ring))

    def highest_vector(self) -> HighestVector:
        """It fixes both maps. Another rule for copies replaces this method and the next."""
        return copies(self.whole, self.part)[self.copy]

    def copy_name(self) -> Hashable:
        """What tells it from the other copies, in the keys of the cache."""
        return self.copy

    def _choice(self) -> int | HighestVector:
        # The usual rule is known in terms of the factors, so its vector need not be written out.
        return self.copy if type(self) is Component else self.highest_vector()

    def factored(self) -> FactoredCopy | None:
        """Its isoscalar factors, if it lies in a product of two irreducible modules like itself."""
        modules = triple_of(self.whole, self.part)
        return None if modules is None else factored_copy(modules, self._choice())

    def _coefficients(self, keeps: bool) -> _Coefficients | IrrationalCoefficients:
        if len((model := self.whole.model).radicands) > 1:
            key = ("embedding", model.identity, self.part.model.identity, self.copy_name())
            return IrrationalCoefficients(self.whole, self.part, self.highest_vector(), key)
        return _Coefficients(self, keeps)

    @holding()
    @no_collections()
    def coefficient(self, row: int, column: int) -> Radical:
        return _by_either_method(
            self.whole,
            self.part,
            "find this coefficient",
            lambda modules: one_coefficient(modules, self._choice(), row, column),
            lambda: self._coefficients(True).embedded(column, row).get(row, Radical()),
        )

    @holding()
    def embed(self, vector: Coordinates[Rows]) -> Coordinates[Key]:
        found, own, ring = (
            self._coefficients(True),
            self.part.labels.numbered(vector),
            self.whole.ring,
        )
        image = (
            found.rational_image(own) if ring is QQ and isinstance(found, _Coefficients) else None
        )
        if image is None:
            image = combination(ring, ((c, found.embedded(a)) for a, c in own.items()))
        return self.whole.labels.keyed(image)

    @holding()
    def project(self, vector: Coordinates[Key]) -> Coordinates[Rows]:
        projected, own = self._coefficients(True).projected, self.whole.labels.numbered(vector)
        frame, ring = self.whole.frame.numbered(), self.whole.ring
        if (parts := frame.split(own)) is None:
            images = [(c, projected(frame.scale(a), {a: QQ.one()})) for a, c in own.items()]
        else:
            images = [(QQ.one(), projected(*part)) for part in parts]
        image = combination(ring, images)
        return self.part.labels.keyed(image)

    @holding()
    @no_collections()
    def _operator(self, is_projection: bool) -> SparseOperator:
        check_matrices(self.whole, self.part, False)
        ring, factored = self.whole.ring, self.factored()
        if factored is not None and not is_projection:
            shape = self.whole.dimension, self.part.dimension
            return operator_of(ring, shape, matrices.exact_entries([factored], ring))
        known = None if factored is None else matrices.rational_entries([factored])
        return self._coefficients(False).operator(ring, is_projection, known)

    def embedding(self) -> SparseOperator:
        return self._operator(False)

    def projection(self) -> SparseOperator:
        return self._operator(True)
