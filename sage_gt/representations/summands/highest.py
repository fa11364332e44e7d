"""The highest vectors of one weight in a model, chosen by the rule of docs/tensor.md."""

from collections.abc import Sequence
from typing import NamedTuple

from sage.all import QQ, matrix

from sage_gt.algebras import lattice
from sage_gt.algebras.lattice import Weight
from sage_gt.linear.columns import Coordinates, dense_columns, rows_of
from sage_gt.representations.composite.models import ProductModel, SumModel
from sage_gt.representations.irreducible.pattern_model import PatternModel
from sage_gt.representations.model import WeightModel
from sage_gt.representations.summands.spreading import Spread, Walk
from sage_gt.support.cache import kept
from sage_gt.support.limits import check_entries, check_work
from sage_gt.support.progress import tracked
from sage_gt.support.sage_types import SageMatrix, Scalar

_TASK = "find the highest vectors of this weight"


class HighestVector(NamedTuple):
    weight: Weight
    vector: Coordinates[int]
    norm: Scalar


def _table(vectors: Sequence[Coordinates[int]], keys: Sequence[int]) -> SageMatrix:
    check_entries(len(vectors) * len(keys), _TASK)
    return dense_columns(vectors, keys).transpose()


def _killed(model: WeightModel, weight: Weight, exponents: Sequence[int]) -> list[Coordinates[int]]:
    """A basis of the vectors of this weight that each e_i kills, to the given power."""
    keys = model.space(weight)
    check_entries(len(keys) ** 2, _TASK)
    conditions = matrix(QQ, len(keys), 0)
    for node, exponent in zip(model.algebra.nodes(), exponents):
        if keys and (targets := model.space(Walk(True).step(model, node, weight, exponent))):
            (pair,) = model.algebra.e(node)
            images = [{key: QQ.one()} for key in keys]
            for _ in range(exponent):
                images = [model.apply(pair, image) for image in images]
            conditions = conditions.augment(_table(images, targets))
    return rows_of(conditions.transpose().right_kernel_matrix(basis="computed"), keys)


def _in_product(model: ProductModel, first: PatternModel, weight: Weight) -> list[Coordinates[int]]:
    """
    A highest vector, the sum of the u_a (x) v_a, is fixed by the v_0 beside the highest u_0.

    Any v_0 will do that e_i kills to the power 1 + (label i of the first factor). The others
    follow, since the map from a to v_a takes the transpose of e_i to -e_i.
    """
    second, rest = model.parts[1], lattice.minus(model.algebra, weight, first.top)
    seeds = _killed(second, rest, [label // 2 + 1 for label in model.algebra.labels(first.top.row)])
    if seeds and isinstance(second, PatternModel):
        # Each step down has a coefficient, whose digits grow with the steps.
        steps = lattice.height(model.algebra, second.top, rest)
        check_work(steps**2 // 4, _TASK)
    parts = [x for x, _ in model.splittings(weight)] if seeds else []
    walks, vectors = (Walk(True, is_transposed=True), Walk(True, sign=-1)), []
    for seed in seeds:
        column = Spread(first, second, walks, seed, rest).column
        keys = (a for part in tracked(parts, "finding highest vectors") for a in first.space(part))
        vectors.append({a * second.size + b: c for a in keys for b, c in column(a).items()})
    return vectors


def _any_basis(model: WeightModel, weight: Weight) -> list[Coordinates[int]]:
    if isinstance(model, PatternModel):
        return [{0: QQ.one()}] * (weight == model.top)
    if isinstance(model, SumModel):
        return [
            {offset + a: c for a, c in vector.items()}
            for offset, part in zip(model.construction.offsets, model.parts)
            for vector in _any_basis(part, weight)
        ]
    if isinstance(model, ProductModel) and isinstance(model.parts[0], PatternModel):
        return _in_product(model, model.parts[0], weight)
    return _killed(model, weight, [1] * model.algebra.rank())


def _orthogonalized(table: SageMatrix, size: int) -> tuple[SageMatrix, list[Scalar]]:
    """
    Gram and Schmidt's process from the last row up, by halves; and the squared lengths.

    A row has ``size`` values of the form on a vector, and then the vector's coordinates.
    """
    half = table.nrows() // 2
    if not half:
        return table, (table[:, size:] * table[:, :size].transpose()).list()
    later, norms = _orthogonalized(table[half:, :], size)
    overlaps = table[:half, size:] * later[:, :size].transpose()
    for column, norm in enumerate(norms):
        overlaps.rescale_col(column, ~norm)
    earlier, first_norms = _orthogonalized(table[:half, :] - overlaps * later, size)
    return earlier.stack(later), first_norms + norms


@kept
def highest_vectors(model: WeightModel, weight: Weight) -> list[HighestVector]:
    """Orthogonal, and in echelon form with positive leading entries if paired with the basis."""
    vectors = _any_basis(model, weight)
    if not vectors:
        return []
    forms = list(map(model.form, vectors))
    keys = sorted({key for vector in vectors + forms for key in vector})
    table = _table(forms, keys).augment(_table(vectors, keys)).echelon_form()
    table, norms = _orthogonalized(table, len(keys))
    result = []
    for vector, norm in zip(rows_of(table[:, len(keys) :], keys), norms):
        first = abs(vector[min(vector)])
        scaled = {key: c / first for key, c in vector.items()}
        result.append(HighestVector(weight, scaled, norm / first**2))
    return result
