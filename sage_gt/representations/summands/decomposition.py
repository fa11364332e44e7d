"""The irreducible summands of a module, and what can be computed through them."""

from collections import Counter
from collections.abc import Callable, Hashable
from functools import cache

from sage_gt.algebras import lattice
from sage_gt.algebras.lattice import Weight
from sage_gt.algebras.weights import highest_weight_of
from sage_gt.linear.columns import Coordinates, Image, Key, collect, extended, in_ring
from sage_gt.linear.sparse import SparseOperator, scalar_operator
from sage_gt.patterns.rules import Rows
from sage_gt.representations.irreducible.basis_kinds import BasisKind
from sage_gt.representations.record import Irreducible, Representation, irreducible
from sage_gt.representations.summands.component import Component
from sage_gt.scalars.rings import join_rings
from sage_gt.support.limits import check_size

LeafAction = Callable[[Irreducible, Coordinates[Rows]], Image[Rows]]
LeafOperators = Callable[[Irreducible], list[SparseOperator]]


def summand_of_weight(whole: Representation[Key], weight: Weight) -> Irreducible:
    """In the basis of the whole's leaves if they have one kind, and else in a weight basis."""
    leaves = whole.leaves()
    name = "chain" if all(x.has_chain for x in leaves) else "weight"
    kind = BasisKind(name, any(x.is_orthonormal for x in leaves))
    return irreducible(highest_weight_of(whole.algebra, weight), kind, whole.ring)


def summand_counts(
    whole: Representation[Key], wanted: Weight | None = None
) -> dict[Irreducible, int]:
    """The distinct summands in order, or those that count as ``wanted``, with their numbers."""
    if isinstance(whole, Irreducible) and wanted is None:
        return {whole: 1}
    model, algebra = whole.model, whole.algebra
    counts = model.highest_weights()
    if wanted is not None:
        counts = {x: counts[x] for x in model.matching(wanted) if x in counts}
    charges = {charge: place for place, charge in enumerate(model.charges())}

    def position(weight: Weight) -> tuple[int, list[int]]:
        mean = sum(weight.row) * (algebra.letter == "A")
        return charges[lattice.charge(algebra, weight)], [mean - algebra.n * x for x in weight.row]

    return {summand_of_weight(whole, x): counts[x] for x in sorted(counts, key=position)}


def decomposition(whole: Representation[Key], wanted: Weight | None = None) -> list[Component[Key]]:
    counts = summand_counts(whole, wanted)
    check_size(sum(counts.values()), "list this many summands")
    summands: list[Component[Key]] = []
    earlier: Counter[Hashable] = Counter()
    for part, count in counts.items():
        # For sl_n the copies are numbered through all the weights that differ by a constant.
        name = part.weight.top if whole.algebra.family == "sl" else part
        summands += (Component(whole, part, earlier[name] + copy) for copy in range(count))
        earlier[name] += count
    return summands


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
