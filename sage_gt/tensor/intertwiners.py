"""One embedding of an irreducible module, and its projection, in the modules' own bases."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterable
from math import prod
from typing import Any

import numpy as np
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from sage_gt.arrays import Array, indices, objects
from sage_gt.cache import remember
from sage_gt.entries import Entries, combine, no_collections
from sage_gt.options import check_size
from sage_gt.progress import Progress
from sage_gt.radicals.conversion import multiplier
from sage_gt.radicals.radical import ONE, Radical
from sage_gt.sparse import SparseOperator
from sage_gt.tensor.composite_models import model_of
from sage_gt.tensor.constructions import Columns, Sparse, applied
from sage_gt.tensor.highest import HighestVector, highest_vectors
from sage_gt.tensor.labels import leaves
from sage_gt.tensor.limits import check_entries
from sage_gt.tensor.models import Model
from sage_gt.tensor.spreading import Spread, Walk
from sage_gt.tensor.weights import Weight, coordinates

# What the cache is told of a map whose columns are found on demand.
LAZY_SIZE = 200_000


def matching_weights(whole: Any, weight: Weight) -> list[Weight]:
    """The weights of ``whole`` that count as ``weight``; for sl_n the charge does not matter."""
    if whole._algebra.family != "sl":
        return [weight]
    return [(*weight[:-1], charge) for charge in model_of(whole).charges()]


def copies(whole: Any, part: Any) -> list[HighestVector]:
    model, matches = model_of(whole), matching_weights(whole, model_of(part).top)
    return [vector for weight in matches for vector in highest_vectors(model, weight)]


def _chain_classes(model: Model) -> Counter[Weight]:
    """Dimensions by what a chain vector fixes: one coordinate, and the others modulo 2."""
    classes: Counter[Weight] = Counter()
    for weight, count in model.multiplicities().items():
        *others, last = coordinates(model.algebra, weight)
        classes[(*(int(2 * x) % 4 for x in others), last)] += count
    return classes


def check_matrices(whole: Any, part: Any, is_for_all_copies: bool) -> None:
    """Refuse embeddings that are too large, before any work on them."""
    check_size(int(whole.dimension()), "build a matrix")
    model, small = model_of(whole), model_of(part)
    for top in matching_weights(whole, small.top):
        if number := model.highest_weights().get(top):
            sizes = model.multiplicities()
            count = sum(m * sizes[(*x[:-1], top[-1])] for x, m in small.multiplicities().items())
            if chains := [x for x in (part, *leaves(whole)) if x._basis_name == "chain"]:
                spread = prod(len(model_of(x).multiplicities()) for x in chains)
                classes = _chain_classes(model)
                mixed = sum(m * classes[x] for x, m in _chain_classes(small).items())
                count = max(count, min(count * spread, mixed))
            check_entries(count * (number if is_for_all_copies else 1), "build this embedding")


def entries_of(columns: Columns, keys: Iterable[int], label: str) -> Entries:
    """The matrix that has only these columns, in normal form."""
    rows, numbers, values, keys = list[int](), list[int](), list[Any](), list(keys)
    with Progress(label, len(keys)) as progress:
        for key in keys:
            column = columns(key)
            rows += column
            numbers += [key] * len(column)
            values += column.values()
            progress.advance()
    codes = indices(np.arange(len(values)))
    return Entries(indices(rows), indices(numbers), codes, objects(values)).sorted()


def _products(integers: Array, scales: list[Any], owners: Array) -> tuple[Array, Array]:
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


def _coded(scale: Callable[[int], Radical], keys: Array) -> tuple[Array, Array]:
    used, places = np.unique(keys, return_inverse=True)
    codes: dict[Any, int] = {}
    numbers = indices([codes.setdefault(scale(key).roots, len(codes)) for key in used.tolist()])
    return numbers[places], objects(Radical(*roots) for roots in codes)


def rescaled(
    entries: Entries, rows: Callable[[int], Radical], columns: Callable[[int], Radical], ring: Any
) -> Entries:
    scales = combine(np.multiply, *_coded(rows, entries.rows), *_coded(columns, entries.columns))
    product = multiplier(ring)
    with Progress("taking square roots", len(entries.codes)) as progress:

        def entry(rational: Any, scale: Radical) -> Any:
            progress.advance()
            return product(rational, scale)

        return entries.merged().map_pairs(entry, *scales)


class Intertwiner:
    """It does not depend on the base ring: columns hold radicals, and operators take a ring."""

    def __init__(self, whole: Any, part: Any, copy: int) -> None:
        self._whole, self._part = model_of(whole), model_of(part)
        self._highest = highest = copies(whole, part)[copy]
        walks = Walk(False), Walk(False)
        self._spread = Spread(self._part, self._whole, walks, highest.vector, highest.weight)
        modules = [part, *leaves(whole)]
        self._has_chain = any(module._basis_name == "chain" for module in modules)
        is_isometry = any(module._orthonormal for module in modules)
        self._is_rational = not is_isometry and not self._has_chain
        self._length = Radical.sqrt(highest.norm) if is_isometry else ONE

    def _part_scale(self, key: int) -> Radical:
        return self._part.scale(key) / self._length

    def _rational_column(self, key: int) -> Sparse:
        if not self._has_chain:
            return self._spread.column(key)
        return self._whole.to_own(self._spread.image(self._part.own_in_model(key)))

    def embedded(self, key: int, wanted: int | None = None) -> Sparse:
        """The image of a basis vector of the part, or only one of its coefficients."""
        if wanted is not None and not self._has_chain:
            weight = (*self._part.weight(key)[:-1], self._highest.weight[-1])
            if self._whole.weight(wanted) != weight:
                return {}
        # The column goes first: it is what may be refused, and the scale is slow that far down.
        column, scale = self._rational_column(key), self._part_scale(key)
        return {
            b: Radical.rational(c) * scale / self._whole.scale(b)
            for b, c in column.items()
            if wanted in (None, b)
        }

    def projected(self, key: int) -> Sparse:
        """The image of a basis vector of the whole."""
        whole, part = self._whole, self._part
        overlaps: Sparse = {}
        for b, c in whole.form(whole.from_own({key: ~self._highest.norm})).items():
            *labels, charge = whole.weight(b)
            if charge == self._highest.weight[-1] and part.space(weight := (*labels, part.top[-1])):
                keys, images = self._spread.reach(weight)
                place = bisect_left(keys, b)
                for a, (scale, integers) in images.items():
                    overlaps[a] = overlaps.get(a, 0) + c * scale * integers[place]
        image = part.to_own(applied(part.inverse_gram, overlaps))
        return {
            a: Radical.rational(c) * whole.scale(key) / self._part_scale(a)
            for a, c in image.items()
        }

    @no_collections()
    def _rational_entries(self) -> Entries:
        spaces = self._part.spaces()
        if self._has_chain:
            return entries_of(self._rational_column, range(self._part.size), "finding coefficients")
        rows, columns, integers, scales = [], [], [], [QQ.zero()] * self._part.size
        with Progress("finding coefficients", self._part.size) as progress:
            for weight in spaces:
                keys, images = self._spread.images(weight)
                table = np.array([image.integers for image in images.values()])
                own, places = np.nonzero(table)
                rows.append(indices(keys)[places])
                columns.append(indices(list(images))[own])
                integers.append(table[own, places])
                for key, image in images.items():
                    scales[key] = image.scale
                progress.advance(len(images))
        owners = np.concatenate(columns)
        values = _products(np.concatenate(integers), scales, owners)
        return Entries(np.concatenate(rows), owners, *values).sorted()

    @no_collections()
    def _over(self, ring: Any, entries: Entries, is_projection: bool) -> SparseOperator:
        shape = self._whole.size, self._part.size
        scales = [self._whole.scale, self._part_scale]
        if is_projection:
            shape, scales = shape[::-1], scales[::-1]
        if self._is_rational:
            return SparseOperator._make(QQ, shape, entries).change_ring(ring)
        scaled = rescaled(entries, lambda key: scales[0](key) ** -1, scales[1], ring)
        return SparseOperator._make(ring, shape, scaled)

    def embedding(self, ring: Any) -> SparseOperator:
        return self._over(ring, self._rational_entries(), False)

    @no_collections()
    def projection(self, ring: Any) -> SparseOperator:
        """The adjoint of the embedding, over the squared length of its highest vector."""
        entries, whole, part = self._rational_entries(), self._whole, self._part
        label, inverse_norm = "finding lengths", ~self._highest.norm
        form = entries_of(
            lambda key: whole.own_form({key: inverse_norm}), np.unique(entries.rows).tolist(), label
        )
        inverse = entries_of(part.inverse_own_gram, range(part.size), label)
        return self._over(ring, inverse.times(form.times(entries).transposed()), True)


def intertwiner(whole: Any, part: Any, copy: int) -> Intertwiner:
    """For work on single vectors, which keeps the columns that it has found."""
    key = ("intertwiner", whole._identity, part._identity, copy)
    return remember(key, lambda: (Intertwiner(whole, part, copy), LAZY_SIZE))
