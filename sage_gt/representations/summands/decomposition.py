"""The irreducible summands of a module, and what can be computed through them."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from functools import cache
from itertools import accumulate
from typing import cast

from sage_gt.algebras import lattice
from sage_gt.algebras.classical import ClassicalAlgebra
from sage_gt.algebras.lattice import Weight
from sage_gt.algebras.weights import highest_weight_of
from sage_gt.linear.columns import Coordinates, Image, Key, collect, extended, in_ring
from sage_gt.linear.entries import Entries, no_collections, side_by_side
from sage_gt.linear.sparse import (
    SparseOperator,
    deferred_operator,
    entries_of,
    operator_of,
    scalar_operator,
)
from sage_gt.patterns.rules import Rows
from sage_gt.representations.irreducible.basis_kinds import BasisKind
from sage_gt.representations.outer import is_plainly_simple, simple_module
from sage_gt.representations.record import Irreducible, Representation
from sage_gt.representations.summands.component import Component
from sage_gt.representations.summands.factored import matrices
from sage_gt.representations.summands.factored.copies import FactoredCopy
from sage_gt.representations.summands.sizes import check_decomposition
from sage_gt.scalars.rings import join_rings
from sage_gt.support.cache import holding, memo
from sage_gt.support.limits import check_size
from sage_gt.support.progress import tracked
from sage_gt.support.sage_types import Ring, ScipyMatrix

LeafAction = Callable[[Irreducible, Coordinates[Rows]], Image[Rows]]
LeafOperators = Callable[[Irreducible], list[SparseOperator]]


def _summand(algebra: ClassicalAlgebra, weight: Weight, kind: BasisKind, ring: Ring) -> Irreducible:
    return simple_module(highest_weight_of(algebra, weight), kind, ring)


_known_summand = memo(_summand)


def summand_of_weight(whole: Representation[Key], weight: Weight) -> Irreducible:
    """In the basis of the whole's leaves if they have one kind, and else in a weight basis."""
    leaves = whole.leaves()
    name = "chain" if all(x.has_chain for x in leaves) else "weight"
    kind = BasisKind(name, any(x.is_orthonormal for x in leaves))
    # Other shifts may be equal and yet lie in different rings.
    make = _known_summand if type(weight.shift) is int else _summand
    return make(whole.algebra, weight, kind, whole.ring)


def summand_counts(
    whole: Representation[Key], wanted: Weight | None = None
) -> dict[Irreducible, int]:
    """The distinct summands in order, or those that count as ``wanted``, with their numbers."""
    if is_plainly_simple(whole) and wanted is None:
        return {cast(Irreducible, whole): 1}
    model, algebra = whole.model, whole.algebra
    counts = model.highest_weights()
    if wanted is not None:
        counts = {x: counts[x] for x in model.matching(wanted) if x in counts}
    charges = {charge: place for place, charge in enumerate(model.charges())}

    def position(weight: Weight) -> tuple[int, list[int]]:
        mean = sum(weight.row) * (algebra.letter == "A")
        group = charges[lattice.charge(algebra, weight)] if len(charges) > 1 else 0
        return group, [mean - algebra.n * x for x in weight.row]

    return {summand_of_weight(whole, x): counts[x] for x in sorted(counts, key=position)}


def decomposition(whole: Representation[Key], wanted: Weight | None = None) -> list[Component[Key]]:
    counts = summand_counts(whole, wanted)
    check_size(sum(counts.values()), "list this many summands")
    summands: list[Component[Key]] = []
    earlier: Counter[Hashable] = Counter()
    for part, count in counts.items():
        # For sl_n the copies are numbered through all the weights that differ by a constant.
        name = lattice.class_of(whole.algebra, part.weight.highest)
        summands += (Component(whole, part, earlier[name] + copy) for copy in range(count))
        earlier[name] += count
    return summands


def decomposition_operator(
    whole: Representation[Key], summands: Callable[[], Sequence[Component[Key]]]
) -> SparseOperator:
    """The embeddings of all summands side by side. They are listed once the size is accepted."""
    check_decomposition(whole)
    ring, shape, components = whole.ring, (whole.dimension,) * 2, summands()
    if not components:
        return scalar_operator(ring, 0, 0)

    def factored() -> list[FactoredCopy]:
        found = [x.factored() for x in tracked(components, "finding highest vectors")]
        copies = [x for x in found if x is not None]
        is_uniform = len(copies) == len(found) and len({x.normalized for x in copies}) == 1
        return copies if is_uniform else []

    @holding()
    @no_collections()
    def entries() -> Entries:
        if copies := factored():
            return matrices.exact_entries(copies, ring)
        parts = [entries_of(x.embedding()) for x in tracked(components, "embedding summands")]
        return side_by_side(parts, accumulate((x.part.dimension for x in components), initial=0))

    @holding()
    @no_collections()
    def doubles() -> ScipyMatrix:
        found = matrices.doubles(copies) if (copies := factored()) else None
        return operator_of(ring, shape, entries_of(result)).to_scipy() if found is None else found

    result = deferred_operator(ring, shape, entries, doubles)
    return result


def only_summand(module: Representation[Key], remedy: str) -> Irreducible:
    count = sum(module.model.highest_weights().values())
    if count != 1:
        raise ValueError(f"this module has {count} irreducible summands; use {remedy}")
    return next(iter(summand_counts(module)))


def operators_by_summands(
    module: Representation[Key], count: int, of_summand: LeafOperators
) -> list[SparseOperator]:
    """``count`` operators at once, from theirs on each irreducible module."""
    check_size(module.dimension, "build a matrix")
    totals, known = [scalar_operator(module.ring, module.dimension, 0)] * count, cache(of_summand)
    for x in decomposition(module):
        embedding, projection = x.embedding(), x.projection()
        totals = [a + embedding * (b * projection) for a, b in zip(totals, known(x.part))]
    return totals


def image_by_summands(
    module: Representation[Key], act: LeafAction, vector: Coordinates[Key]
) -> Image[Key]:
    images = [(x, *act(x.part, x.project(vector))) for x in decomposition(module)]
    ring, one = join_rings(module.ring, *(ring for _, ring, _ in images)), module.ring.one()

    def embedded(summand: Component[Key], image: Coordinates[Rows]) -> Coordinates[Key]:
        if ring is module.ring:
            return summand.embed(image)
        return extended(lambda rows: summand.embed({rows: one}), ring, in_ring(ring, image))

    return ring, collect((t for x, _, y in images if y for t in embedded(x, y).items()), ring)
