"""The highest vectors of one weight in a model, chosen by the rule of docs/tensor.md."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

from sage_gt.algebras.classical import collect
from sage_gt.options import check_work
from sage_gt.progress import Progress
from sage_gt.tensor import weights
from sage_gt.tensor.composite_models import ProductModel, SumModel
from sage_gt.tensor.constructions import Sparse, applied
from sage_gt.tensor.limits import check_entries
from sage_gt.tensor.models import IrreducibleModel, Model, kept
from sage_gt.tensor.spreading import Spread, Walk
from sage_gt.tensor.weights import Weight

_TASK = "find the highest vectors of this weight"
_CHUNK = 100


class HighestVector(NamedTuple):
    weight: Weight
    vector: Sparse
    norm: Any


def _table(vectors: Sequence[Sparse], keys: Sequence[int]) -> Any:
    check_entries(len(vectors) * len(keys), _TASK)
    places, result = (
        {key: place for place, key in enumerate(keys)},
        matrix(QQ, len(vectors), len(keys)),
    )
    for row, vector in enumerate(vectors):
        for key, value in vector.items():
            result[row, places[key]] = value
    return result


def _vectors(table: Any, keys: Sequence[int]) -> list[Sparse]:
    rows = (table.matrix_from_rows([row]).list() for row in range(table.nrows()))
    return [{key: value for key, value in zip(keys, row) if value} for row in rows]


def _killed(model: Model, weight: Weight, exponents: Sequence[int]) -> list[Sparse]:
    """A basis of the vectors of this weight that each e_i kills, to the given power."""
    keys = model.space(weight)
    check_entries(len(keys) ** 2, _TASK)
    conditions = matrix(QQ, len(keys), 0)
    for node, exponent in zip(model.algebra.nodes(), exponents):
        if keys and (targets := model.space(Walk(True).step(model, node, weight, exponent))):
            (pair,) = model.algebra.e(node)
            images = [{key: QQ.one()} for key in keys]
            for _ in range(exponent):
                images = [applied(partial(model.column, pair), image) for image in images]
            conditions = conditions.augment(_table(images, targets))
    return _vectors(conditions.transpose().right_kernel_matrix(basis="computed"), keys)


def _in_product(model: ProductModel, first: IrreducibleModel, weight: Weight) -> list[Sparse]:
    """
    A highest vector, the sum of the u_a (x) v_a, is fixed by the v_0 beside the highest u_0.

    Any v_0 will do that e_i kills to the power 1 + (label i of the first factor). The others
    follow, since the map from a to v_a takes the transpose of e_i to -e_i.
    """
    second, rest = model.parts[1], weights.plus(weight, first.top, -1)
    seeds = _killed(second, rest, [label + 1 for label in first.top[:-1]])
    if seeds and isinstance(second, IrreducibleModel):
        # Each step down has a coefficient, whose digits grow with the steps.
        steps = weights.height(model.algebra, weights.plus(second.top, rest, -1))
        check_work(steps**2 // 4, _TASK)
    parts = [x for x, _ in model.splittings(weight)] if seeds else []
    walks, vectors = (Walk(True, is_transposed=True), Walk(True, sign=-1)), []
    with Progress("finding highest vectors", len(seeds) * len(parts)) as progress:
        for seed in seeds:
            spread, vector = Spread(first, second, walks, seed, rest), {}
            for part in parts:
                for a in first.space(part):
                    vector.update({a * second.size + b: c for b, c in spread.column(a).items()})
                progress.advance()
            vectors.append(vector)
    return vectors


def _any_basis(model: Model, weight: Weight) -> list[Sparse]:
    if isinstance(model, IrreducibleModel):
        return [{0: QQ.one()}] * (weight == model.top)
    if isinstance(model, SumModel):
        return [
            {offset + a: c for a, c in vector.items()}
            for offset, part in zip(model.construction.offsets, model.parts)
            for vector in _any_basis(part, weight)
        ]
    if isinstance(model, ProductModel) and isinstance(model.parts[0], IrreducibleModel):
        return _in_product(model, model.parts[0], weight)
    return _killed(model, weight, [1] * model.algebra.rank())


def _orthogonalized(table: Any, size: int) -> tuple[Any, list[Any]]:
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


def _forms(model: Model, vectors: list[Sparse]) -> Iterator[Sparse]:
    with Progress("finding lengths", sum(map(len, vectors))) as progress:
        for vector in vectors:
            terms, images = list(vector.items()), list[tuple[int, Any]]()
            for start in range(0, len(terms), _CHUNK):
                images += model.form(chunk := dict(terms[start : start + _CHUNK])).items()
                progress.advance(len(chunk))
            yield collect(images)


@kept
def highest_vectors(model: Model, weight: Weight) -> list[HighestVector]:
    """Orthogonal, and in echelon form with positive leading entries if paired with the basis."""
    vectors = _any_basis(model, weight)
    if not vectors:
        return []
    forms = list(_forms(model, vectors))
    keys = sorted({key for vector in vectors + forms for key in vector})
    table = _table(forms, keys).augment(_table(vectors, keys)).echelon_form()
    table, norms = _orthogonalized(table, len(keys))
    result = []
    for vector, norm in zip(_vectors(table[:, len(keys) :], keys), norms):
        first = abs(vector[min(vector)])
        scaled = {key: c / first for key, c in vector.items()}
        result.append(HighestVector(weight, scaled, norm / first**2))
    return result
